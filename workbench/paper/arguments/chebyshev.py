"""The Chebyshev polynomials as the marks of the space shift (Section VII-A and Appendix C)."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

import sympy

from workbench.exact import x
from workbench.general.dtts import (
    SymbolicDTT,
    l,
    n,
    symbolic_dtts,
    theta,
)
from workbench.general.reflections import left_reflections
from workbench.general.spectrum import closed_form, distinct_zeros
from workbench.models import derive
from workbench.notation import C, Chebyshev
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
def recurrence() -> Proof:
    """Derive the Chebyshev recurrence from the space shift, with x for the shift."""
    (following,) = sympy.solve(x * _t[n] - _shifted(_t[n]), _t[n + 1])
    as_polynomials = following.replace(sympy.Indexed, lambda _, index: C(index))
    return deduce(
        ("Polynomials realise the space shift exactly when ", Equation((C(n + 1), as_polynomials))),
        [
            fact(
                ("Solving ", Equation((x * _t[n], _shifted(_t[n]))), " gives ", following),
                sympy.expand(_shifted(_t[n]).subs(_t[n + 1], following)) == x * _t[n],
            ),
            equation("This is the Chebyshev recurrence: ", C(n + 1), as_polynomials),
        ],
        "",
        valid="for every integer n",
    )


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


def _orthogonality(kind: SymbolicKind) -> Proof:
    dtt, m = kind.dtt, sympy.Symbol("m")
    powers = kind.weight.as_powers_dict()
    below, above = (powers[end] + sympy.S.Half for end in (1 - x, 1 + x))
    density = (1 - sympy.cos(theta)) ** below * (1 + sympy.cos(theta)) ** above
    constant = (density / dtt.scaling**2).subs(theta, sympy.pi / 2)
    total = m + l + kind.mirror.lag
    cosines = sympy.cos((m - l) * theta) + kind.mirror.sign * sympy.cos(total * theta)
    j = sympy.Symbol("j", integer=True, positive=True)
    antiderivative = sympy.sin(j * theta) / j
    return deduce(
        ("The polynomials are orthogonal on (−1, 1) for the weight ", kind.weight),
        [
            equation("The weight times sin θ is ", density, constant * dtt.scaling**2),
            equation("", 2 * dtt.wave(m) * dtt.wave(l), cosines),
            fact(
                "For a whole j > 0, cos(jθ) has integral 0 from 0 to π",
                (antiderivative.diff(theta), antiderivative.subs(theta, sympy.pi))
                == (sympy.cos(j * theta), 0),
            ),
        ],
        "Substitute x = cos θ. For m > l ≥ 0 both frequencies are whole and positive.",
    )


@cache
def table_16_row(letter: str) -> Proof:
    """Prove the closed form, power form, symmetry, zeros and weight of one kind."""
    kind = symbolic_kinds()[letter]
    on_circle = kind.power_form.replace(
        lambda node: node.is_Pow and node.base == u,
        lambda node: sympy.exp(sympy.I * theta * node.exp),
    ).subs(u, sympy.exp(sympy.I * theta))
    steps = [
        closed_form(kind.mirror),
        equation("The closed form: ", kind.closed_form * kind.dtt.scaling, kind.dtt.wave(n)),
        equation("The power form, with u = exp(jθ): ", on_circle, kind.closed_form),
        symmetry(kind.mirror),
        equation("The zeros: ", kind.dtt.wave(n), 0, where={theta: kind.dtt.angle}),
        distinct_zeros(kind.dtt),
        _orthogonality(kind),
    ]
    return combine(f"{letter} has the forms, symmetry, zeros and weight of Table XVI", steps)
