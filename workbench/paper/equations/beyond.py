"""A result that the paper does not have, found by its method: all trigonometric two-term ends.

The paper asks which conditions give a monomial extension, and finds 16 pairs. Asking instead for
equally spaced frequencies, as those 16 have, admits whole families.
"""

from __future__ import annotations

from functools import cache

import sympy

from workbench.discovery.classification import closed_forms
from workbench.display import Formula, align, latex, latex_array, prose, text
from workbench.display.words import listed
from workbench.general import faces, facts
from workbench.general.arguments.filled import determinant_of
from workbench.general.model import GeneralModel
from workbench.models.formulas.three_term import ThreeTerm
from workbench.paper.assertion import Assertion
from workbench.polynomials import solutions
from workbench.polynomials.solutions import Family, merged
from workbench.precision import sympy_evaluation
from workbench.proof import Proof, check, deduce
from workbench.proof.arguing import cited

_B = sympy.Symbol("b")
_ENDS = "s[-1] = a*s[0] + b*s[1]", "s[n] = c*s[n-1] + d*s[n-2]"


def _table(members: list[tuple[Family, GeneralModel]]) -> Formula:
    """Return each family with its frequencies, and how many eigenvalues stay apart from them."""
    rows: list[list[sympy.Expr | str]] = [[*sympy.symbols("a b c d theta_k"), "isolated", ""]]
    for family, model in members:
        *isolated, band = model.spectrum
        count = sympy.Add(*(branch.count for branch in isolated))
        rows.append(
            [*map(sympy.factor, family.solution().values()), band.angle, count, model.name or ""]
        )
    cells = [
        [Formula.plain(c) if isinstance(c, str) else Formula(text(c), latex(c)) for c in row]
        for row in rows
    ]
    plain = align([[cell.text for cell in row] for row in cells])
    return Formula(
        f"\n{plain}\n", latex_array([[cell.latex for cell in row] for row in cells], "lllllll")
    )


def _member(family: Family, model: GeneralModel) -> Proof:
    return cited(model.proof, ("For ", facts.assignment(family.solution())))


def _is_covered(family: Family, model: GeneralModel, families: list[Family]) -> bool:
    """Whether the values that a member's proof leaves out lie in a family with b = −1."""
    holes = (
        family.at(hole)
        for part in model.nonzero
        for hole in solutions.families([part], family.free)
    )
    others = [other for other in families if other is not family and other.point[_B] == -1]
    return all(any(other.contains(hole) for other in others) for hole in holes if hole)


@cache
def trigonometric_ends() -> Proof:
    """Find every pair of two-term conditions whose spectrum has a closed form, and prove that."""
    general = faces.derive("space", "n", *_ENDS)
    assert isinstance(general.formulas, ThreeTerm)
    with sympy_evaluation():
        solved = list(closed_forms(general))
        families = merged(solved)
    members = [(family, general.subs(family.solution())) for family in families]
    ends = listed(
        (Formula(end.to_text(), end.to_latex()) for end in (general.left, general.right)), " and "
    )
    claim = prose(
        r"For $n \ge 4$ and under ", ends,
        ", the space shift has a $p$ that is a fixed polynomial times one Chebyshev polynomial "
        f"$T$, $U$, $V$ or $W$, at every $n$, exactly in these {len(families)} families. A letter "
        "in its own column is free, except where it makes a denominator zero. The eigenvalues are "
        "the cosines of the angles, and the isolated ones: ", _table(members),
    )  # fmt: skip
    no_others = prose(
        "Write $p$ as $A U_n + B U_{n-1}$. It is a multiple of $K_{n+j}$ only where "
        "$A K_{j-1} + B K_j = 0$, and the degrees of $A$ and $B$ bound $j$. Every solution of "
        "these systems, and of those for $b = -1$, where the marks are no polynomials, lies in "
        "one of the families"
    )
    each_is_one = prose(
        "No family needs a secular equation, and what the range of its proof leaves out lies in "
        "another family, with $b = -1$"
    )

    def are_closed() -> bool:
        is_closed = all(b.equation is None for _, model in members for b in model.spectrum)
        return is_closed and all(_is_covered(*member, families) for member in members)

    steps = [
        cited(determinant_of(general.formulas, general.shown).proof(), "For all values"),
        check(no_others, lambda: all(any(f.contains(s) for f in families) for s in solved), [{}]),
        *(_member(*member) for member in members),
        check(each_is_one, are_closed, [{}]),
    ]
    reason = (
        "The spectrum of each family is proved. That there are no others comes from solving "
        "polynomial systems exactly, outside the kernel."
    )
    return deduce(claim, steps, reason)


ENTRY = Assertion(
    "trigonometric-ends",
    "Beyond the paper",
    "beyond",
    "All two-term conditions with a trigonometric spectrum",
    trigonometric_ends,
)
