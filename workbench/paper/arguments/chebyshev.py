"""The Chebyshev polynomials as the marks of the space shift (Section VII-A and Appendix C)."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

import sympy

from workbench.display.words import listed
from workbench.exact import x
from workbench.general.dtts import (
    SymbolicDTT,
    k,
    l,
    n,
    symbolic_dtts,
    theta,
)
from workbench.general.reflections import left_reflections
from workbench.general.spectrum import closed_form, distinct_zeros
from workbench.models import derive
from workbench.notation import C, Chebyshev, T, U
from workbench.polynomials import FAMILIES, Mirror, chebyshev
from workbench.proof import Equation, Proof, combine, deduce
from workbench.proof.steps import equation, fact

u = sympy.Symbol("u")
_t = sympy.IndexedBase("t")


def _shifted(marks: sympy.Expr) -> sympy.Expr:
    """Return the space shift applied to a combination of marks."""
    stencil = derive("space", 2).shift.coefficients.items()
    images = {
        mark: sum(c * _t[mark.indices[0] + offset] for offset, c in stencil)
        for mark in marks.atoms(sympy.Indexed)
    }
    return sympy.expand(marks.xreplace(images))


@cache
def lemma_9() -> Proof:
    """Prove that the k-fold space shift is T_k of the space shift."""

    def fold(distance: sympy.Expr | int) -> sympy.Expr:
        return (_t[n + distance] + _t[n - distance]) / 2

    step = 2 * _shifted(fold(k)) - fold(k - 1)
    return deduce(
        (
            "The k-fold space shift, which takes ",
            _t[n],
            " to ",
            fold(k),
            ", is T[k] of the shift q",
        ),
        [
            fact(
                "The 0-fold shift is 1 = T[0], and the 1-fold shift is q = T[1]",
                (fold(0), fold(1), chebyshev("T", 0), chebyshev("T", 1))
                == (_t[n], _shifted(_t[n]), 1, x),
            ),
            fact(
                ("2q times the k-fold shift, less the (k − 1)-fold one, gives ", fold(k + 1)),
                sympy.expand(step - fold(k + 1)) == 0,
            ),
            equation("T has the same recurrence: ", T(k + 1), 2 * x * T(k) - T(k - 1)),
        ],
        "By induction on k.",
        valid="for k ≥ 0",
    )


def _degrees() -> Proof:
    # In units of x**(n - 1), C_n is A·x + B and C_(n-1) is D, with B and D bounded for large x.
    lead, rest, lower = sympy.symbols("A B D")
    grown = sympy.Poly(2 * x * (lead * x + rest) - lower, x)
    return fact(
        "A step of the recurrence raises the degree by one, and doubles the leading coefficient",
        (grown.degree(), grown.LC()) == (2, 2 * lead),
    )


@cache
def lemma_46() -> Proof:
    """Prove the four properties of any Chebyshev sequence, whatever its C_0 and C_1."""
    first, second = sympy.symbols("C_0 C_1")

    def general(index: sympy.Expr | int) -> sympy.Expr:
        return second * U(index - 1) - first * U(index - 2)

    step = sympy.Matrix([[2 * x, -1], [1, 0]])
    determined = fact(
        "i) Two successive polynomials determine the sequence",
        step.det() == 1,
        "The recurrence takes one pair of neighbours to the next by a matrix of determinant 1.",
    )
    degrees = deduce(
        "ii) If C[0] has degree 0 and C[1] degree 1, then C[n] has degree n for n ≥ 0",
        [_degrees()],
        "By induction on n.",
    )
    formula = deduce(
        ("iii) ", Equation((C(n), general(n))), " for any first two polynomials"),
        [
            equation("At n = 0: ", general(0), first),
            equation("At n = 1: ", general(1), second),
            equation("The recurrence: ", general(n + 1), 2 * x * general(n) - general(n - 1)),
        ],
        "By i).",
    )
    sides = T(k) * C(n), (C(n + k) + C(n - k)) / 2
    left, right = (side.replace(C, lambda index, *_: general(index)) for side in sides)
    product = deduce(
        ("iv) ", Equation(sides)),
        [equation("", left, right)],
        "By iii).",
    )
    claim = (
        "A Chebyshev sequence is determined by two successive members, its degrees rise by one, ",
        Equation((C(n), general(n))),
        ", and ",
        Equation(sides),
    )
    return combine(claim, [determined, degrees, formula, product])


@dataclass(frozen=True)
class SymbolicKind:
    """One row of Table XVI, from the mirror that the polynomials have on the left.

    >>> symbolic_kinds()["U"].closed_form
    sin(theta*(n + 1))/sin(theta)
    """

    mirror: Mirror

    @property
    def node(self) -> type[Chebyshev]:
        """The polynomials."""
        return left_reflections()[self.mirror]

    @property
    def name(self) -> str:
        """T, U, V or W."""
        return self.node.__name__

    @property
    def dtt(self) -> SymbolicDTT:
        """The DTT whose p is C_n itself."""
        return next(dtt for dtt in symbolic_dtts() if dtt.boundary_polynomial == self.node(n))

    @property
    def initial(self) -> tuple[sympy.Expr, sympy.Expr]:
        """C_0 and C_1."""
        return chebyshev(self.name, 0), chebyshev(self.name, 1)

    @property
    def closed_form(self) -> sympy.Expr:
        """C_n at x = cos θ."""
        return FAMILIES[self.name].closed_form(n)

    @property
    def power_form(self) -> sympy.Expr:
        """C_n at x = (u + 1/u)/2."""
        return FAMILIES[self.name].power_form(n)

    @property
    def symmetry(self) -> sympy.Expr:
        """C_(-n), as a polynomial on the other side of the mirror."""
        return self.mirror.sign * self.node(n - self.mirror.lag)

    @property
    def zero(self) -> sympy.Expr:
        """The k-th zero of C_n."""
        return self.dtt.zero

    @property
    def weight(self) -> sympy.Expr:
        """The weight for which the polynomials are orthogonal on (-1, 1)."""
        return FAMILIES[self.name].weight

    @property
    def leading(self) -> sympy.Expr:
        """The leading coefficient of C_n, for n ≥ 1."""
        return sympy.powsimp(self.initial[1].coeff(x) * 2 ** (n - 1))

    def at_end(self, end: int) -> sympy.Expr:
        """Return C_n(±1). There the recurrence has the double characteristic root ±1."""
        return sympy.S(end) ** n * (1 + n * (end * self.initial[1].subs(x, end) - 1))


def symbolic_kinds() -> dict[str, SymbolicKind]:
    """Return the four kinds by letter."""
    return {kind.name: kind for kind in map(SymbolicKind, left_reflections())}


@cache
def symmetry(mirror: Mirror) -> Proof:
    """Prove the reflection on the left, at every distance."""
    kind = SymbolicKind(mirror)
    return equation(f"{mirror.name}: ", kind.node(-n), kind.symmetry)


@cache
def lemma_47() -> Proof:
    """Prove the leading coefficients and the values at ±1. At n = 0, T does not fit the first."""
    kinds = symbolic_kinds().values()

    def fits(kind: SymbolicKind, index: int) -> bool:
        return bool(sympy.Poly(kind.initial[index], x).LC() == kind.leading.subs(n, index))

    exceptions = ", ".join(kind.name for kind in kinds if not fits(kind, 0))
    leading = deduce(
        (
            "i) The leading coefficients of T, U, V, W are ",
            listed(kind.leading for kind in kinds),
            f", for n ≥ 0, except that {exceptions} needs n ≥ 1",
        ),
        [fact("They are right at n = 1", all(fits(kind, 1) for kind in kinds)), _degrees()],
        "By induction on n.",
    )
    ends = [
        combine(
            (f"{label} At x = {end} the values are ", listed(kind.at_end(end) for kind in kinds)),
            [equation("", kind.node(n, end), kind.at_end(end)) for kind in kinds],
        )
        for label, end in (("ii)", 1), ("iii)", -1))
    ]
    return combine(listed((part.claim for part in (leading, *ends)), ". "), [leading, *ends])
