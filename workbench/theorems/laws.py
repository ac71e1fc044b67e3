"""The laws of a model's algebra, module and extension."""

from __future__ import annotations

import random
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import accumulate, combinations
from typing import TypeAlias

from sympy import primefactors

from workbench.errors import InputError, Undecided
from workbench.exact import ONE, ExactMatrix, Polynomial, Rational, Vector, X, combination
from workbench.models import LineModel, SignalModel
from workbench.models.core.extension import NoExtension
from workbench.models.core.marks import at_size
from workbench.theorems.duality import dual

Law: TypeAlias = tuple[str, Callable[[], bool | ExactMatrix]]
"""A claim and its test. A matrix stands for the claim that it is zero."""

_MARKS_BEYOND = 8


def module_laws(model: SignalModel) -> Iterator[Law]:
    """Yield the laws that need no transform."""
    shifts = model.shift_matrices
    yield "The components fill the module", lambda: _dimension(model) == model.n
    if len(shifts) > 1:
        yield "The shifts commute", lambda: all(a @ b == b @ a for a, b in combinations(shifts, 2))
        return
    if model.is_regular and model.is_basis_in_reach:
        yield "The basis polynomials are a basis modulo p", partial(_is_basis, model)
        yield (
            "Modulo p, and so at a generic zero of each factor, x acts on them by the shift matrix",
            partial(_realises_shift, model),
        )
    elif not model.is_regular:
        yield (
            "The minimal polynomial is the least that the shift satisfies",
            partial(_is_minimal, model),
        )
    if isinstance(model, LineModel):
        yield from _boundary_laws(model)


def defect_laws(model: SignalModel) -> Iterator[Law]:
    """Yield the laws of a model that has no Fourier transform."""
    if len(model.shift_matrices) > 1:
        return
    m = model.exact_minimal_polynomial
    yield (
        "The minimal polynomial has a repeated zero, so there is no Fourier transform",
        lambda: m.gcd(m.derivative()).degree > 0,
    )
    yield (
        "Each zero of p has the multiplicity of its components",
        partial(_has_multiplicities, model),
    )


def _dimension(model: SignalModel) -> int:
    return sum(component.dimension for component in model.components)


def _rank(polynomials: list[Polynomial], width: int) -> int:
    return ExactMatrix.from_rows(
        [dict(enumerate(p.coefficients)) for p in polynomials], width
    ).rank()


def _is_basis(model: SignalModel) -> bool:
    basis, p = model.exact_basis or (), model.exact_polynomial
    if not p.degree == len(basis) == model.n:
        return False
    is_graded = all(member.degree == l for l, member in enumerate(basis))
    return is_graded or _rank([member % p for member in basis], model.n) == model.n


def _realises_shift(model: SignalModel) -> bool:
    basis, p = model.exact_basis or (), model.exact_polynomial
    return not any(
        (X * member - sum((basis[j] * c for j, c in column.items()), Polynomial())) % p
        for member, column in zip(basis, model.shift_matrix.T.rows(), strict=True)
    )


def _is_minimal(model: SignalModel) -> bool:
    phi, m, n = model.shift_matrix, model.exact_minimal_polynomial, model.n
    p = model.exact_polynomial
    if p.degree != n or p % m or not phi.substituted_into(m).is_zero():
        return False
    # Independent images of one vector show that no polynomial of lower degree will do.
    draw = random.Random(0).randrange
    start = ExactMatrix.from_rows([{l: Rational(draw(1, 2**20)) for l in range(n)}], n)
    orbit = accumulate(range(m.degree - 1), lambda row, _: row @ phi, initial=start)
    if ExactMatrix.from_rows([row.rows()[0] for row in orbit], n).rank() == m.degree:
        return True
    powers = accumulate(range(m.degree - 1), lambda A, _: A @ phi, initial=ExactMatrix.identity(n))
    flat = [{i * n + j: c for (i, j), c in power.entries().items()} for power in powers]
    return ExactMatrix.from_rows(flat, n * n).rank() == m.degree


def _has_multiplicities(model: SignalModel) -> bool:
    for root, sizes in zip(model.exact_roots, model.block_sizes, strict=True):
        derivative = model.exact_polynomial
        for _ in range(sum(sizes)):
            if derivative(root.value):
                return False
            derivative = derivative.derivative()
        if not derivative(root.value):
            return False
    return True


def _boundary_laws(model: LineModel) -> Iterator[Law]:
    marks: dict[int, Vector] = {l: {l: ONE} for l in range(model.n)} | model.outside
    for direction, first in ((1, model.n), (-1, -1)):
        places = range(first, first + direction * _MARKS_BEYOND, direction)
        with suppress(NoExtension):
            for k in places:
                marks[k] = model.exact_extension(k)
    columns = model.shift_matrix.T.rows()

    def conditions_hold() -> bool:
        equations = (
            at_size(e, model.n) for end in (model.left, model.right) for e in end.equations
        )
        return not any(
            combination((c, marks[k]) for k, c in equation.items())
            for equation in equations
            if equation.keys() <= marks.keys()
        )

    def is_shifted(k: int) -> bool:
        try:
            terms = model.shift.at(k, model.n)
        except InputError:  # a coefficient has a pole here, beyond the end
            return not 0 <= k < model.n
        outward = -model.shift.reach(-1) if k < 0 else model.shift.reach(1)
        if outward and outward not in terms and not 0 <= k < model.n:
            return True  # The extension stops here, and nothing says what the shift does.
        if not all(k + j in marks for j in terms):
            return not 0 <= k < model.n
        moved = combination((c, columns[l]) for l, c in marks[k].items())
        return moved == combination((c, marks[k + j]) for j, c in terms.items())

    yield "The extension meets the boundary conditions", conditions_hold
    yield (
        f"The shift acts as defined, inside and on up to {_MARKS_BEYOND} marks beyond each end",
        lambda: all(map(is_shifted, marks)),
    )
    with suppress(Undecided):
        if model.is_monomial:
            yield "Those marks are monomial", lambda: all(len(mark) <= 1 for mark in marks.values())
        if (period := model.period) is not None:
            yield (
                f"The least period of the extension is {period}",
                partial(_has_period, model, period),
            )
    yield "The dual model has the shift matrix J·φ·J", partial(_dual_residual, model)


def _has_period(model: LineModel, period: int) -> bool:
    """With constant coefficients, as many marks as the recurrence has terms fix all the others."""
    window = range(max(1, model.shift.reach(-1) + model.shift.reach(1)))

    def returns(after: int) -> bool:
        return all(model.exact_extension(k + after) == model.exact_extension(k) for k in window)

    return returns(period) and not any(returns(period // p) for p in primefactors(period))


def _dual_residual(model: LineModel) -> ExactMatrix:
    backwards = range(model.n - 1, -1, -1)
    return dual(model).shift_matrix - model.shift_matrix.take(backwards, backwards)
