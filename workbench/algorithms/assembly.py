"""From a signal model to the transforms that the rules know, and back to factors and steps."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import prod

import sympy

from workbench.algorithms import formulas
from workbench.algorithms.derivation import Step
from workbench.algorithms.direct import dense_cost
from workbench.algorithms.filters import by_named_transform
from workbench.algorithms.formulas import KRONECKER, TIMES, letter
from workbench.algorithms.narration import REASONS, narrate
from workbench.algorithms.splitting import symmetry
from workbench.algorithms.tree import absorb_free, grow, side_by_side
from workbench.display import Formula
from workbench.exact import Cost, ExactMatrix, Sparse, exp_pi
from workbench.exact.sparse import total_cost
from workbench.models import LineModel, SignalModel
from workbench.models.real import RealModel
from workbench.proof import Equation, Words
from workbench.trigonometric import Powers, Transform
from workbench.trigonometric.transforms import transform


@dataclass(frozen=True)
class Assembly:
    """The factors of a model's transform, and the steps that lead to them."""

    factors: Sequence[Sparse]
    """Empty if the matrix is left whole."""
    steps: Sequence[Step]


def assemble(model: SignalModel, first: int = 1) -> Assembly:
    """Derive the factors, numbering the steps from ``first``."""
    if len(model.factors) > 1:
        return _by_rows_and_columns(model, first)
    if isinstance(model, RealModel) and model.n > 2:
        return _by_symmetry(model, first)
    if whole := transform_of(model):
        return _by_rules(model, whole, first)
    if isinstance(model, LineModel) and _has_turned_roots_of_unity(model):
        return _by_substitution(model, first)
    if (found := model.inherited) and model.fourier() is found.transform:
        if derived := by_named_transform(found, name_of(model), first):
            return Assembly(*derived)
        reason = f"The {found.name} diagonalises the shift, but does not split at this size."
        return _whole(model, first, reason + " So this is the dense form.")
    return _whole(model, first, "No rule covers this model, so this is the dense form.")


def transform_of(model: SignalModel) -> Transform | None:
    """Return the model's transform, if it is a matrix of waves."""
    if not isinstance(model, LineModel) or model.waves is None:
        return None
    return model.waves.with_kind(model.waves.kind)


def cost_of_matrix(model: SignalModel) -> Cost:
    """Return the cost of multiplying by the transform as it stands."""
    whole = transform_of(model)
    return dense_cost(whole) if whole else model.fourier().to_sparse().cost


def name_of(model: SignalModel) -> Formula:
    """Return the name of the model's transform in formulas."""
    if len(model.factors) > 1:
        return KRONECKER.join(map(name_of, model.factors))
    if (whole := transform_of(model)) and model.n > 1:
        return formulas.name_of(whole)
    name = formulas.upright(model.family) if model.family else letter("F")
    values = letter(", ").join(map(formulas.expression, model.parameters.values()))
    return name.indexed(model.n) + (values.bracketed() if model.parameters else letter(""))


def _whole(model: SignalModel, number: int, reason: Words) -> Assembly:
    product, named = letter("M").indexed(number), {"M": model.fourier()}
    step = Step(number, "dense", name_of(model), product, reason, named, cost_of_matrix(model))
    return Assembly([], [step])


def _by_rules(model: SignalModel, whole: Transform, first: int) -> Assembly:
    if model.n == 1:
        return _whole(model, first, "Nothing splits at size 1, so this is the dense form.")
    if sympy.isprime(whole.degree) and (whole.is_time or not whole.is_skew):
        n = sympy.Symbol("n")
        length = n if whole.is_time else 2 * n + whole.degree - 2 * model.n
        prime = Equation((length, sympy.Integer(whole.degree)))
        reason = "Nothing splits, as ", prime, " is prime, so this is the dense form."
        return _whole(model, first, reason)
    root = grow(whole)
    if root.rewriting.rule == "dense":
        return _whole(model, first, "Nothing splits to any advantage, so this is the dense form.")
    return Assembly(root.factors, list(narrate(root, first)))


def _by_rows_and_columns(model: SignalModel, first: int) -> Assembly:
    """Apply each factor of a separable model along its own axis."""
    sizes = [factor.n for factor in model.factors]
    # Equal models may scale their bases differently, so the transforms are compared too.
    known: list[tuple[SignalModel, Sequence[Sparse]]] = []
    factors: list[Sparse] = []
    steps: list[Step] = []
    written = []
    for axis, factor in enumerate(model.factors):
        F = factor.fourier()
        alike = (each for other, each in known if other == factor and other.fourier() == F)
        if (found := next(alike, None)) is None:
            part = assemble(factor, first + 1 + len(steps))
            known.append((factor, found := part.factors or [F.to_sparse()]))
            steps += part.steps
        before, after = prod(sizes[:axis]), prod(sizes[axis + 1 :])
        factors += [matrix.between_identities(before, after) for matrix in found]
        left, right = ([letter("I").indexed(size)] * (size > 1) for size in (before, after))
        written.append(KRONECKER.join([*left, name_of(factor), *right]).bracketed())
    reason = "A separable transform acts along one axis after another."
    product = TIMES.join(written)
    opening = Step(
        first, "tensor product", name_of(model), product, reason, {}, total_cost(factors)
    )
    return Assembly(absorb_free(factors), [opening, *steps])


def _by_symmetry(model: RealModel, first: int) -> Assembly:
    """Split a real DFT into a DCT of the even part of the signal and a DST of the odd part."""
    dft = transform_of(model.complex_model)
    rewriting = symmetry(dft) if dft else None
    assert rewriting is not None
    euler, units, fold = (factor.matrix for factor in rewriting.factors)
    # The x-shaped matrix from the DFT to the real transform undoes most of Euler's formula.
    left = model.x_matrix @ ExactMatrix.from_sparse(euler)
    mix = (left @ ExactMatrix.from_sparse(units)).to_sparse()
    parts = list(rewriting.parts)
    roots = [grow(part) for part in parts]
    factors = absorb_free([mix, *side_by_side([root.factors for root in roots]), fold])
    product = TIMES.join(
        [letter("X").indexed(first), formulas.direct_sum_of(parts), letter("B").indexed(first)]
    )
    reason = REASONS["symmetry"]
    named = {"X": mix, "B": fold}
    steps = [Step(first, "symmetry", name_of(model), product, reason, named, total_cost(factors))]
    for root in roots:
        steps += narrate(root, first + len(steps))
    return Assembly(factors, steps)


def _has_turned_roots_of_unity(model: LineModel) -> bool:
    """Return whether p = x**n - a decomposes, with its zeros in the order of the DFT's."""
    if model.wrap is None or not model.is_diagonalising or len(sympy.divisors(model.n)) <= 2:
        return False
    zeros = model.exact_eigenvalues
    return all(z == zeros[0] * exp_pi(Fraction(-2 * k, model.n)) for k, z in enumerate(zeros))


def _by_substitution(model: SignalModel, first: int) -> Assembly:
    """Substitute c·x for x, where c is the first zero of x**n - a."""
    dft = transform(Powers(), model.n, Fraction(0), False)
    root, powers = grow(dft), Sparse.diagonal(model.fourier().entry(0, l) for l in range(model.n))
    factors = absorb_free([*root.factors, powers])
    product = formulas.name_of(dft) + TIMES + letter("D").indexed(first)
    reason = "The zeros of p are one of them times the roots of unity."
    step = Step(
        first, "translation", name_of(model), product, reason, {"D": powers}, total_cost(factors)
    )
    return Assembly(factors, [step, *narrate(root, first + 1)])
