"""The arguments for the time shift, for its mirror image, and for filters."""

from __future__ import annotations

from collections.abc import Iterator

import sympy

from workbench.display import Equation, Formula, Words
from workbench.exact import Vector, X, x
from workbench.general.arguments.letters import with_roots_named
from workbench.general.arguments.opening import Marks, p, recurrences
from workbench.general.arguments.step import Step, holds
from workbench.general.arguments.zeros import (
    counted,
    eigenvalues,
    entry,
    roots_of_twist,
    takes_value,
)
from workbench.models.formulas import Branch, written
from workbench.models.formulas.circle import polar_roots
from workbench.models.formulas.filters import Filtered
from workbench.models.formulas.one_way import Mirrored, OneWay
from workbench.proof import Proof
from workbench.proof.steps import fact


def one_way(formulas: OneWay) -> Iterator[Step]:
    """Yield the steps from the recurrence to p."""
    problem, marks = formulas.problem, Marks(formulas.problem, "P")
    yield from recurrences(marks, "x stands for the shift, and each mark is a polynomial in x")
    yield Step("left condition", Equation((marks[0], 1)), "the shift needs no left condition")
    # The power z**i is common to the terms of the recurrence, and z**cells is the letter R.
    start, R = sympy.S.Zero, problem.letters.R
    premises = [holds(problem, formulas.marks(start, 0), 1)]
    for place, stencil in enumerate(problem.stencils):
        moved = written.combination(
            (c, formulas.marks(start, place + j)) for j, c in stencil.items()
        )
        premises.append(holds(problem, x * formulas.marks(start, place), moved))
    basis = Equation((marks[problem.letters.l], formulas.basis))
    yield Step.shown_by("basis", basis, "this obeys the recurrence", premises)
    definition = Equation((p, marks.sum(marks.terms(formulas.condition))))
    yield Step("right condition", definition, "the right condition says that this is zero")
    (near, far), (A, C) = formulas.condition, map(written.by_powers, formulas.determinant)
    whole = written.combination((c, formulas.marks(start, l)) for l, c in near.items())
    whole += R * written.combination((c, formulas.marks(start, l)) for l, c in far.items())
    lag = written.by_powers(formulas.z) ** (formulas.exponent - problem.cells)
    premise = holds(problem, whole, R * lag * A + C)
    yield Step.shown_by(
        "p", Equation((p, formulas.polynomial)), "by the formula of the basis", [premise]
    )


def one_way_zeros(formulas: OneWay) -> Iterator[Step]:
    """Yield the zeros, and then the rows."""
    problem = formulas.problem
    for branch in formulas.spectrum:
        if branch.angle is None:
            value, (A, C) = branch.origin, formulas.determinant
            premise = fact("Both parts of p vanish", not C(value) and not (A * formulas.z)(value))
            yield Step.shown_by(
                "zeros",
                eigenvalues([branch], problem),
                "a zero that does not move with n",
                [premise],
            )
        else:
            reason = (
                "the zeros lie on a circle"
                if formulas.ring
                else "the secular equation; θ is complex"
            )
            yield Step.shown_by(
                "zeros", eigenvalues([branch], problem), reason, _moving(formulas, branch)
            )
    yield counted(problem, formulas.spectrum)
    for branch in formulas.spectrum:
        statement = entry(branch, problem), " at ", Equation((x, branch.eigenvalue))
        yield Step.shown_by(
            "transform", statement, "the basis at the zero", [_is_basis(formulas, branch)]
        )


def _is_basis(formulas: OneWay, branch: Branch) -> Proof:
    """Prove that a row begins as the basis does, and that each period multiplies it by z."""
    assert branch.row is not None
    l, period = formulas.problem.letters.l, formulas.period
    cell = sympy.Dummy(integer=True, nonnegative=True)
    z = formulas.z(branch.origin).to_sympy() if branch.angle is None else None
    if z is None:
        radius = polar_roots(formulas.ring.twist, branch.count)[0] if formulas.ring else 1
        z = radius * sympy.exp(-sympy.I * branch.angle)
    misses = []
    for place in range(period):
        first, this, following = (
            branch.row.subs(l, period * i + place) for i in (0, cell, cell + 1)
        )
        misses += [
            first - formulas.marks(sympy.S.Zero, place, branch.eigenvalue),
            following - z * this,
        ]
    return fact(
        "The row is a power of z", all(sympy.simplify(sympy.expand(miss)) == 0 for miss in misses)
    )


def turned_back(formulas: Mirrored) -> Iterator[Step]:
    """Yield the rows with the marks in their own order."""
    problem, l = formulas.problem, formulas.problem.letters.l
    for branch, image in (
        zip(formulas.spectrum, formulas.image.spectrum, strict=True)
        if formulas.has_spectrum
        else ()
    ):
        if branch.row is not None and image.row is not None:
            premise = fact(
                "It is that row backwards",
                branch.row.subs(l, problem.size - 1 - l).expand() == image.row.expand(),
            )
            statement = entry(branch, problem), " at ", Equation((x, branch.eigenvalue))
            yield Step.shown_by(
                "transform", statement, "with the marks in their own order", [premise]
            )


def _moving(formulas: OneWay, branch: Branch) -> Iterator[Proof]:
    problem, z = formulas.problem, formulas.z
    pairs = zip(formulas.determinant, formulas.in_z, strict=True)
    (A, a), (C, c) = ((whole, part.compose(z) * formulas.common) for whole, part in pairs)
    yield fact(
        "p is its fixed factor times a function of z", A * c == C * a and A.monic() == a.monic()
    )
    radius = sympy.S.One
    (A, C), ring = formulas.in_z, formulas.ring
    if ring is None:
        z_letter, N = sympy.exp(-sympy.I * problem.letters.theta), formulas.exponent
        moving = written.by_powers(A, z_letter) * sympy.exp(-sympy.I * N * problem.letters.theta)
        yield holds(problem, moving + written.by_powers(C, z_letter), branch.equation)
    else:
        is_binomial = A == X**A.degree and not C + ring.twist
        yield fact(
            "That function has two terms",
            is_binomial and ring.count == formulas.exponent + A.degree,
        )
        yield roots_of_twist(problem, ring)
        radius = polar_roots(ring.twist, ring.count)[0]
    level = written.times(z.leading.inverse(), radius * sympy.exp(-sympy.I * branch.angle))
    yield takes_value(problem, z.monic(), branch.eigenvalue, level)


def as_filter(formulas: Filtered) -> Step:
    """Return the step that writes the stencil as a polynomial in a narrow shift."""
    problem, base = formulas.problem, formulas.base
    (narrow,), y = base.problem.stencils, problem.fresh("y")

    def symbol(stencil: Vector) -> sympy.Expr:
        return written.combination((c, x**j) for j, c in stencil.items())

    premises = [
        holds(problem, formulas.response(symbol(narrow)), symbol(problem.stencils[0])),
        fact(
            "Each condition is a combination of those of the narrow shift",
            all(base.implies(problem.relation(mark)) for mark in problem.equations),
        ),
    ]
    shift = base.problem.shift
    action = Formula(
        f"{y} t[k] = {shift.to_text()}", rf"{sympy.latex(y)} \diamond t_k = {shift.to_latex()}"
    )
    statement: Words = Equation((sympy.Symbol("q"), formulas.response(y))), ", where ", action
    reason = (
        "its extension obeys every condition; x and p in the next lines belong to this narrow shift"
    )
    return Step.shown_by("shift", statement, reason, premises)


def responses(formulas: Filtered) -> Iterator[Step]:
    """Yield the eigenvalues of the wide shift."""
    problem = formulas.problem
    for branch, narrow in zip(formulas.spectrum, formulas.base.spectrum, strict=True):
        sides = with_roots_named(branch.eigenvalue, formulas.response(narrow.eigenvalue))
        premise = holds(problem, *sides)
        reason = "the eigenvalues of q, which has the same rows"
        yield Step.shown_by("transform", ("q has ", branch.sentence()), reason, [premise])
