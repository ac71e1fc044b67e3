"""The values of the parameters at which a spectrum has a closed form, or changes its kind.

Write p as A·U_m + B·U_(m-1) + C. Since K_(m+j) = K_j·U_m - K_(j-1)·U_(m-1) for each kind K, the
part in m is a multiple of one K_(m+j) exactly when A·K_(j-1) + B·K_j = 0. The spectrum is then
trigonometric if C is zero, or makes p a multiple of T_(m+j) - γ, or lets a half wave divide it.

Comparing the coefficients of x turns each case into polynomial equations in the parameters. The
degrees of A and B bound j, so there are finitely many cases.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import combinations

import sympy

from workbench.errors import Undecided
from workbench.exact import Number, Polynomial
from workbench.models.formulas import Formulas
from workbench.models.formulas.angles import Grid
from workbench.models.formulas.one_way import OneWay
from workbench.models.formulas.three_term import ThreeTerm
from workbench.polynomials import FAMILIES
from workbench.polynomials.solutions import Family, families, numerator


def _solved(formulas: Formulas, zeros: Iterable[Number]) -> Iterator[Family]:
    """Yield the values that make all of these zero, for every n."""
    problem = formulas.problem
    equations: list[sympy.Expr] = []
    others = sorted({*problem.size.free_symbols, problem.letters.R}, key=str)
    for value in filter(None, zeros):
        top = numerator(value)
        equations += sympy.Poly(top, *others).coeffs() if top.has(*others) else [top]
    return families(equations, sorted(problem.parameters, key=str))


def _proportional(one: Polynomial, other: Polynomial) -> list[Number]:
    powers = range(max(one.degree, other.degree) + 1)
    return [one[i] * other[j] - one[j] * other[i] for i, j in combinations(powers, 2)]


def single_wave_cases(formulas: ThreeTerm) -> Iterator[tuple[str, int, Polynomial]]:
    """Yield each K and j, with what is zero when the part of p in m is a multiple of K_(m+j)."""
    (A, B, _), z = formulas.determinant, formulas.transfer.z
    # K_j and K_(j-1) have no common factor, so one divides A and the other B.
    most = max(A.degree, B.degree) // z.degree + 1
    for kind, K in FAMILIES.items():
        for j in range(-most - 1, most + 1):
            yield kind, j, A * K[j - 1].compose(z) + B * K[j].compose(z)


def trigonometric(formulas: Formulas) -> Iterator[Family]:
    """Yield families that together hold all values at which every branch has a closed form."""
    if isinstance(formulas, OneWay):
        yield from _on_one_circle(formulas)
        return
    if not isinstance(formulas, ThreeTerm):
        raise Undecided("Closed forms are classified for shifts whose coefficients repeat.")
    (A, B, C), z = formulas.determinant, formulas.transfer.z

    def member(kind: str, j: int) -> Polynomial:
        return FAMILIES[kind][j].compose(z)

    T, U = partial(member, "T"), partial(member, "U")
    for kind, j, miss in single_wave_cases(formulas):
        if C and not any(_solved(formulas, miss.coefficients)):
            continue
        cases = [list(C.coefficients)]
        if C and kind == "T":
            cases.append(_proportional(C * T(j), A) + _proportional(C * T(j - 1), B))
        width = (C.degree // z.degree + abs(j) + 3) if C else 0
        for lag in range(-width, width):
            folded = A * U(-lag) + B * U(-lag - 1)
            cases += [list((C + folded * turn).coefficients) for turn in (1, -1)]
        for case in cases:
            yield from _solved(formulas, [*miss.coefficients, *case])


def _on_one_circle(formulas: OneWay) -> Iterator[Family]:
    """Yield the values at which A·z**N + C is a fixed polynomial times z**N' - γ."""
    (A, C), z = formulas.determinant, formulas.z
    for power in range(max(A.degree, C.degree) // z.degree + 1):
        yield from _solved(formulas, _proportional(A, C * z**power))
        yield from _solved(formulas, _proportional(A * z**power, C))


def at_edges(formulas: Formulas) -> Iterator[Family]:
    """Yield the values at which an eigenvalue comes to lie on an edge of the band for every n."""
    if isinstance(formulas, OneWay) and formulas.determinant[1] and formulas.ring:
        yield from _solved(formulas, [formulas.ring.twist])
    if (
        not isinstance(formulas, ThreeTerm)
        or formulas.waves is None
        or formulas.transfer.period > 1
    ):
        return
    z = formulas.transfer.z
    for edge in (1, -1):
        if (value := formulas.common((edge - z[0]) / z[1])).parameters:
            yield from _solved(formulas, [value])
        if any(isinstance(part, Grid) and part.factor.is_Add for part in formulas.parts[1]):
            level = -formulas.waves.fixed[0] / formulas.waves.moving[formulas.waves.top]
            if level.parameters:
                yield from _solved(formulas, [level - edge])


def has_repeated_zero(formulas: Formulas) -> bool:
    """Whether p is seen to have a repeated zero at every size from 3 on."""
    if not formulas.has_spectrum:
        return False
    if any(branch.is_isolated and branch.count != 1 for branch in formulas.spectrum):
        return True
    if not isinstance(formulas, ThreeTerm) or formulas.waves is None:
        return False
    # T_N = ±1 only where T_N turns round.
    waves = formulas.waves
    is_level = waves.kind == "T" and len(waves.moving) == 1 and waves.fixed.degree == 0
    return is_level and waves.fixed[0] ** 2 == waves.moving[waves.top] ** 2
