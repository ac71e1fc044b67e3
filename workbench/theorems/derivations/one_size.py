"""The derivation of a finite model. Each line is computed exactly, at that size.

The lines up to p come from the argument for every n, where that reaches this model. The zeros and
the transform are always the model's own, so the rows are in its order.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

import sympy

from workbench import limits
from workbench.display import Equation, Formula, Words, elided
from workbench.display.words import listed
from workbench.errors import InputError, NoFourierTransform, WorkbenchError
from workbench.exact import ExactMatrix, Polynomial, X, combination
from workbench.exact.zeros import PolynomialZero
from workbench.general.arguments import Shown, Step, argument
from workbench.general.arguments.opening import p
from workbench.general.dtts import symbolic_form
from workbench.models import LineModel, SignalModel
from workbench.models.formulas import Problem, solve
from workbench.polynomials import read_polynomial
from workbench.polynomials.solutions import vanishing_parts
from workbench.proof import Proof, check
from workbench.theorems.derivations.every_size import mirrored
from workbench.theorems.general_orthogonal import CLAIM
from workbench.theorems.orthogonal import orthogonalize
from workbench.theorems.transform_laws import diagonalisation

_LISTED = 6  # zeros or polynomials
_LARGEST_MATRIX = 4  # that fits beside its reason
_ALPHA, _F, _P = map(sympy.IndexedBase, ("alpha", "F", "P"))


def finite_steps(model: SignalModel) -> Iterator[Step]:
    """Yield every line that the model has."""
    if len(model.variables) > 1:
        raise InputError("A derivation follows one shift. Take each of model.factors in turn.")
    limits.DENSE_SIZE.check(model.n, 'For every size at once, give the size as "n".')
    yield from _by_formulas(model) or _by_matrix(model)
    yield from _transform(model)
    if isinstance(model, LineModel):
        with suppress(WorkbenchError):
            yield from _extension(model)
    with suppress(WorkbenchError):
        scaling = orthogonalize(model)
        reason = "the weights E of the columns, and the reciprocals D of the norms of the rows"
        statement: Words = scaling
        if model.free_symbols or _is_unsolved(model):  # D would fill the page.
            columns = (
                "…" if l is None else scaling.column_weights[l] for l in elided(model.n, _LISTED)
            )
            statement = f"{CLAIM}, with E = diag(", listed(columns), ")"
        yield Step("orthogonal form", statement, reason, scaling.proof)
    if isinstance(model, LineModel):
        yield mirrored(model)


def _computed(claim: str, holds: bool) -> list[Proof]:
    return [check(claim, lambda: holds, [{}])]


def _by_formulas(model: SignalModel) -> list[Step]:
    """Return the steps up to p in Chebyshev form, if they hold at this size."""
    if not isinstance(model, LineModel) or not any(map(model.shift.reach, (-1, 1))):
        return []
    problem = Problem(model.shift, model.left, model.right, sympy.Integer(model.n))
    with suppress(WorkbenchError):
        formulas = solve(problem)
        is_narrow = max(problem.reach) == problem.reach[1] == 1
        if is_narrow and read_polynomial(formulas.polynomial.doit()) == model.exact_polynomial:
            divisors = (value for value in formulas.divisors if value.parameters)
            nonzero = tuple(part for value in divisors for part in vanishing_parts(value))
            shown = Shown(0, tuple(dict.fromkeys(nonzero)), formulas.basis, formulas.polynomial)
            steps = argument(formulas, shown)
            return list(steps) if all(s.status in ("given", "proved") for s in steps) else []
    return []


def _by_matrix(model: SignalModel) -> Iterator[Step]:
    """Yield the same from the columns of the shift matrix."""
    phi, n = model.shift_matrix, model.n
    if isinstance(model, LineModel):
        yield Step("shift", model.shift.action(), f"on {n} marks")
        for end in (end for end in (model.left, model.right) if end.equations):
            yield Step(f"{end.side} condition", Formula(end.to_text(), end.to_latex()), "given")
    yield Step(
        "shift matrix",
        Equation((Formula("φ(q)", r"\phi(q)"), phi)),
        "column l holds the shift of mark l",
    )
    with suppress(WorkbenchError):
        if (basis := model.exact_basis) is not None:
            marks = (
                "…" if l is None else Equation((_P[l], sympy.factor(basis[l].to_sympy())))
                for l in elided(n, 4)
            )
            moved = (
                sum((basis[i] * c for i, c in column.items()), Polynomial())
                for column in phi.T.rows()
            )
            obeys = all(
                not (X * mark - image) % model.exact_polynomial
                for mark, image in zip(basis, moved, strict=True)
            )
            yield Step.shown_by(
                "basis",
                listed(marks),
                "x·P is column l, for each mark",
                _computed("Modulo p", obeys),
            )
    is_right = model.exact_polynomial.monic() == phi.characteristic_polynomial()
    reason = "a multiple of the characteristic polynomial"
    yield Step.shown_by(
        "p", Equation((p, model.polynomial)), reason, _computed("It is one", is_right)
    )


def _is_unsolved(model: SignalModel) -> bool:
    return any(value.has(PolynomialZero, sympy.CRootOf) for value in model.eigenvalues)


def _transform(model: SignalModel) -> Iterator[Step]:
    zeros, n = model.exact_eigenvalues, model.n
    if _is_unsolved(model):
        statement: Words = _ALPHA[0], ", …, ", _ALPHA[n - 1], " are the zeros of p"
        reason = "they have no closed form, and are held exactly by p and their place"
    else:
        values = ("…" if k is None else model.eigenvalues[k] for k in elided(n, _LISTED))
        statement, reason = (
            Equation((Formula("α", r"\alpha"), listed(values))),
            "in the order of the rows",
        )
    vanishes = not any(model.exact_polynomial(zero) for zero in zeros)
    yield Step.shown_by("zeros", statement, reason, _computed("p vanishes at each", vanishes))
    try:
        F = model.fourier()
    except NoFourierTransform as error:
        yield Step(
            "transform", "there is none", error.args[0].removesuffix(" See model.components.")
        )
        return
    if model.is_diagonalising:
        outcome = diagonalisation(model, F)
        premises = _computed(
            "Entry by entry", outcome if isinstance(outcome, bool) else outcome.is_zero()
        )
        law = Formula("F·φ(q) = diag(α)·F", r"F\,\phi(q) = \operatorname{diag}(\alpha)\,F")
        yield Step.shown_by("transform", _entries(model, F), ("then ", law), premises)


def _entries(model: SignalModel, F: ExactMatrix) -> Words:
    k, l = sympy.symbols("k l")
    if isinstance(model, LineModel) and (dtt := symbolic_form(model)) is not None:
        return Equation((_F[k, l], dtt.entry.subs("n", model.n)))
    if model.n <= _LARGEST_MATRIX and len(F.to_latex()) < 400:
        return Equation((Formula("F", "F"), F))
    if model.is_regular and F == model.fourier("polynomial"):
        return Equation((_F[k, l], (_P[l], Formula("(α[k])", r"(\alpha_k)"))))
    return "row k of F is a left eigenvector at ", _ALPHA[k]


def _extension(model: LineModel) -> Iterator[Step]:
    t = sympy.IndexedBase("t")
    outside = [at for side, at in ((-1, -2), (1, model.n + 1)) if model.shift.reach(side)]
    for at in outside:
        value = sympy.Add(*(sympy.factor(c) * t[l] for l, c in model.extension(at).items()))
        inner = at + 1 if at < 0 else at - 1
        if len(sympy.Add.make_args(value)) <= _LISTED and max(map(model.shift.reach, (-1, 1))) == 1:
            image = combination(
                (c, model.column(l)) for l, c in model.exact_extension(inner).items()
            )
            moved = combination(
                (c, model.exact_extension(inner + j))
                for j, c in model.shift.at(inner, model.n).items()
            )
            premises = _computed("The shift of its neighbour", image == moved)
            yield Step.shown_by(
                "extension", Equation((t[at], value)), "the recurrence, run past the end", premises
            )
    kind = "monomial" if model.is_monomial else "not monomial"
    period = model.period
    if period is None:
        yield Step("extension", f"{kind}, and not periodic", "by running it further")
    else:
        repeats = all(
            model.exact_extension(l + period) == model.exact_extension(l) for l in range(model.n)
        )
        yield Step.shown_by(
            "extension",
            f"{kind}, with the period {period}",
            "by running it further",
            _computed("The marks repeat", repeats),
        )
