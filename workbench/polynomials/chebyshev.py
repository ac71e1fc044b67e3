"""Sequences with C_(n+1) = 2x·C_n - C_(n-1), C_0 = 1 and C_1 = ax + b (Appendix C).

T, U, V and W are defined by their C_1 alone. Their symmetry is found, and the closed form and
the power form follow from it.
"""

from __future__ import annotations

import numbers
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, TypeVar

import sympy
from flint import fmpq_poly, fmpz_poly

from workbench import limits
from workbench.errors import InputError, unknown
from workbench.exact import Polynomial, X, number, x
from workbench.notation import KINDS

theta, u = sympy.symbols("theta u")

Element = TypeVar("Element")


@dataclass(frozen=True)
class Mirror:
    """The symmetry C_(-n) = sign·C_(n - lag), or its like at the right end of a signal."""

    sign: int
    lag: int

    @property
    def offset(self) -> Fraction:
        """How far beyond the end sample the mirror stands."""
        return Fraction(self.lag, 2)

    @property
    def name(self) -> str:
        """WS, WA, HS or HA: whole or half sample, symmetric or antisymmetric."""
        return "WH"[self.lag % 2] + ("S" if self.sign > 0 else "A")

    @property
    def condition(self) -> tuple[int, int]:
        """The pair (depth, factor): the first mark outside is factor times the one so far in."""
        return (1 - self.lag, self.sign) if self.lag < 2 else (0, 0)

    @property
    def wave(self) -> Literal["cos", "sin"]:
        """The wave that has this symmetry about the mirror."""
        return "cos" if self.sign > 0 else "sin"

    def wave_of(self, argument: sympy.Expr) -> sympy.Expr:
        """Return that wave at a symbolic argument."""
        return (sympy.cos if self.sign > 0 else sympy.sin)(argument)

    def power_quotient(self, root: Element, power: Element) -> tuple[Element, Element]:
        """Return the numerator and denominator of C_n, from u and ``power``, which is u**n.

        This is the one power form, in any ring where u has an inverse. Both u**n and u**-n obey
        the recurrence. The combination u**(n + lag) + sign·u**-n has the symmetry of this mirror,
        and its value at n = 0 divides it, so that C_0 = 1.
        """
        up: Any = root
        un: Any = power
        rising, falling = up ** ((self.lag + 1) // 2), up ** -(self.lag // 2) * self.sign
        return un * rising + un**-1 * falling, rising + falling


@dataclass(frozen=True, eq=False)
class ChebyshevFamily:
    """The sequence that begins with 1 and ``first``; index it with any integer.

    >>> FAMILIES["V"][2], FAMILIES["U"][-3], FAMILIES["W"].mirror
    (4*x**2 - 2*x - 1, -2*x, Mirror(sign=-1, lag=1))
    """

    first: Polynomial
    kind: str = "C"

    def __getitem__(self, n: int) -> Polynomial:
        limits.INDEX.check(abs(n))
        last, before = (Polynomial(fmpq_poly(second_kind(n - lag))) for lag in (1, 2))
        return self.first * last - before  # Lemma 46

    @cached_property
    def mirror(self) -> Mirror | None:
        """The symmetry, if there is one. Two successive members determine a sequence."""
        for lag in range(3):
            for sign in (1, -1):
                if all(self[-n] == sign * self[n - lag] for n in (0, 1)):
                    return Mirror(sign, lag)
        return None

    def closed_form(self, n: sympy.Expr | int) -> sympy.Expr:
        """Return C_n in theta, where x = cos(theta)."""
        if (mirror := self.mirror) is None:
            first = self.first.to_sympy().subs(x, sympy.cos(theta))
            return (first * sympy.sin(n * theta) - sympy.sin((n - 1) * theta)) / sympy.sin(theta)
        return mirror.wave_of((n + mirror.offset) * theta) / mirror.wave_of(mirror.offset * theta)

    def power_form(
        self, n: sympy.Expr | int, root: sympy.Symbol = u, *, balanced: bool = True
    ) -> sympy.Expr:
        """Return C_n in u, where x = (u + 1/u)/2.

        The balanced form is that of Table XVI, which has half-integer powers for V and W.

        >>> FAMILIES["V"].power_form(2), FAMILIES["V"].power_form(2, balanced=False)
        ((u**(5/2) + u**(-5/2))/(sqrt(u) + 1/sqrt(u)), (u**3 + u**(-2))/(u + 1))
        """
        if (mirror := self.mirror) is None:
            first = self.first.to_sympy().subs(x, (root + 1 / root) / 2)
            return ((first - 1 / root) * root**n - (first - root) * root**-n) / (root - 1 / root)
        top, bottom = mirror.power_quotient(root, root**n)
        scale = 1 / sympy.sqrt(root) if balanced and mirror.lag % 2 else 1

        def tidy(binomial: sympy.Expr) -> sympy.Expr:
            # SymPy keeps u*u**n as two factors.
            terms = ((term * scale).as_powers_dict() for term in sympy.Add.make_args(binomial))
            return sympy.Add(*(sympy.Mul(*map(pow, term, term.values())) for term in terms))

        return tidy(top) / tidy(bottom)

    @property
    def weight(self) -> sympy.Expr:
        """The weight on (-1, 1), up to a constant: √(1 - x²) over abs(C_1 - u)².

        It is the whole measure of orthogonality for T, U, V and W. Another sequence has point
        masses too, wherever C_1 = u inside the unit circle.
        """
        rest = self.first * self.first - 2 * X * self.first + 1
        weight = sympy.S.One
        for end in (1 - X, 1 + X):
            power = sympy.S.Half
            while rest.degree > 0 and not rest % end:
                rest, power = rest // end, power - 1
            weight *= end.to_sympy() ** power
        return weight / rest.to_sympy() if rest.degree > 0 else weight


def second_kind(n: int) -> fmpz_poly:
    """Return U_n for any integer n: U_(-1) is 0, and U_(-n) is -U_(n-2)."""
    if n < 0:
        return fmpz_poly() if n == -1 else -second_kind(-n - 2)
    return fmpz_poly.chebyshev_u(n)


FAMILIES = {
    kind: ChebyshevFamily(KINDS[kind].first[0] * X + KINDS[kind].first[1], kind) for kind in "TUVW"
}


def family(a: object, b: object) -> ChebyshevFamily:
    """Return the sequence with C_1 = ax + b, under its own letter if it has one."""
    first = Polynomial([number(b), number(a)])
    if first.degree != 1:
        raise InputError("C_1 = ax + b needs a ≠ 0, or C_n would not have degree n.")
    return next((f for f in FAMILIES.values() if f.first == first), ChebyshevFamily(first))


def chebyshev(kind: str, n: int | sympy.Expr, form: str = "polynomial") -> sympy.Expr:
    """Return a Chebyshev polynomial, at any integer index.

    Parameters
    ----------
    kind : {"T", "U", "V", "W", "C"}
        One of the four kinds, or the general sequence C, which has C₀ = 1 and C₁ = ax + b.
    n : int or sympy.Expr
        The index, which may be negative. In the closed and the power form it may be a symbol.
    form : {"polynomial", "closed", "power"}, default "polynomial"
        The polynomial in x; the closed form, with x = cos θ; or the power form, with
        x = (u + 1/u)/2.

    Returns
    -------
    sympy.Expr
        An expression in ``wb.x``, in ``theta`` or in ``u``.

    See Also
    --------
    prove : decides identities among these polynomials, for every n.

    Examples
    --------
    >>> wb.chebyshev("W", 2), wb.chebyshev("U", -3), wb.chebyshev("C", 2)
    (4*x**2 + 2*x - 1, -2*x, 2*a*x**2 + 2*b*x - 1)
    >>> import sympy
    >>> wb.chebyshev("V", sympy.Symbol("n"), form="closed")
    cos(theta*(n + 1/2))/cos(theta/2)
    """
    letter = str(kind).strip().upper()
    if letter not in (*FAMILIES, "C"):
        raise unknown("kind of Chebyshev polynomial", kind, [*FAMILIES, "C"])
    sequence = FAMILIES[letter] if letter in FAMILIES else family(*sympy.symbols("a b"))
    if form not in ("polynomial", "closed", "power"):
        raise unknown("form", form, ["polynomial", "closed", "power"])
    variables = {"theta", "u", "a", "b"} if letter == "C" else {"theta", "u"}
    if isinstance(n, numbers.Integral) and not isinstance(n, bool):
        n = int(n)
    elif form == "polynomial" or not isinstance(n, sympy.Expr) or n.is_number:
        raise InputError(f"The index of a Chebyshev polynomial must be an integer, got {n!r}.")
    elif taken := variables.intersection(symbol.name for symbol in n.atoms(sympy.Symbol)):
        raise InputError(f"{min(taken)} is a variable of the result. Choose another letter for n.")
    if form == "polynomial":
        return sequence[n].to_sympy()
    return sequence.closed_form(n) if form == "closed" else sequence.power_form(n)
