"""A result that the paper does not have, found by its method: all trigonometric two-term ends.

The paper asks which conditions give a monomial extension, and finds 16 pairs. Asking instead for
equally spaced frequencies, as those 16 have, admits whole families.
"""

from __future__ import annotations

from functools import cache

import sympy

from workbench.discovery.classification import closed_forms
from workbench.display import Formula, Words, align, latex, latex_array, text
from workbench.display.words import listed
from workbench.general import faces, facts
from workbench.general.model import GeneralModel
from workbench.paper.assertion import Assertion
from workbench.polynomials import solutions
from workbench.polynomials.solutions import Family, merged
from workbench.precision import sympy_evaluation
from workbench.proof import Proof, deduce
from workbench.proof.steps import fact, summarised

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


def _member(family: Family, model: GeneralModel, families: list[Family]) -> Proof:
    is_closed = all(branch.equation is None for branch in model.spectrum)
    claim = (
        "For ",
        facts.assignment(family.solution()),
        ": ",
        listed((b.sentence() for b in model.spectrum), "; "),
    )
    holes = (
        family.at(hole)
        for part in model.nonzero
        for hole in solutions.families([part], family.free)
    )
    others = [other for other in families if other is not family and other.point[_B] == -1]
    premises = [
        model.proof,
        fact("No secular equation is left", is_closed),
        fact(
            "What this proof leaves out lies in a family with b = −1",
            all(any(o.contains(hole) for o in others) for hole in holes if hole),
        ),
    ]
    return summarised(deduce(claim, premises, "", valid=model.proof.valid))


@cache
def trigonometric_ends() -> Proof:
    """Find and prove every pair of two-term conditions whose spectrum has a closed form."""
    general = faces.derive("space", "n", *_ENDS)
    with sympy_evaluation():
        solved = list(closed_forms(general))
        families = merged(solved)
    members = [(family, general.subs(family.solution())) for family in families]
    ends = listed(
        (Formula(end.to_text(), end.to_latex()) for end in (general.left, general.right)), " and "
    )
    claim: Words = (
        "For n ≥ 4 and under ", ends,
        ", the space shift has a p that is a fixed polynomial times one Chebyshev "
        f"polynomial T, U, V or W, at every n, exactly in these {len(families)} families. A letter "
        "in its own column is free, except where it makes a denominator zero. The eigenvalues are "
        "the cosines of the angles, and the isolated ones: ", _table(members),
    )  # fmt: skip
    steps = [
        *(
            summarised(step.proof)
            for step in general.steps
            if step.topic == "p" and step.proof is not None
        ),
        fact(
            "Write p as A·U[n] + B·U[n − 1]. It is a multiple of K[n + j] only where A·K[j − 1] + "
            "B·K[j] = 0, and the degrees of A and B bound j. Every solution of these systems, and "
            "of those for b = −1, where the marks are no polynomials, lies in one of the families",
            all(any(family.contains(each) for family in families) for each in solved),
        ),
        *(_member(family, model, families) for family, model in members),
    ]
    reason = (
        "The first two steps show that there are no others, and the rest that each is one. What "
        "the range of one step leaves out has b = −1, and is covered by another."
    )
    return deduce(claim, steps, reason)


ENTRY = Assertion(
    "trigonometric-ends",
    "Beyond the paper",
    "beyond",
    "All two-term conditions with a trigonometric spectrum",
    trigonometric_ends,
)
