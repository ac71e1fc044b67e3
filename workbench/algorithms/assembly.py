"""From a signal model to the transforms that the rules know, and back to factors and steps."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial, reduce
from math import prod

from workbench.algorithms import formulas
from workbench.algorithms.derivation import Step, Telling
from workbench.algorithms.direct import dense_tally
from workbench.algorithms.formulas import KRONECKER, TIMES, letter
from workbench.algorithms.narration import REASONS, narrate, why_dense
from workbench.algorithms.rewriting import Goal
from workbench.algorithms.search import cheapest
from workbench.algorithms.splitting import symmetry
from workbench.algorithms.tree import Node, absorb_free, grow, side_by_side
from workbench.algorithms.verification import direct_sum, matrix_of, multiplies_to, tree_holds
from workbench.display import Formula
from workbench.exact import ONE, Cost, ExactMatrix, Number, Sparse, exp_pi
from workbench.exact.sparse import total_cost
from workbench.models import LineModel, SignalModel
from workbench.models.core.diagonalisation import Diagonalisation
from workbench.models.real import RealModel
from workbench.proof import Words
from workbench.trigonometric import Powers, Transform
from workbench.trigonometric.transforms import transform


@dataclass(frozen=True)
class Assembly:
    """The factors of a model's transform, and the steps that lead to them."""

    factors: Sequence[Sparse]
    """Empty if the matrix is left whole."""
    steps: Sequence[Step]
    steps_hold: Callable[[], bool]
    """Checks the equation of each step exactly."""
    scaling: Sequence[Number] = ()
    """The diagonal that is left to the user, if there is one."""


def assemble(model: SignalModel, scaled: bool = False, first: int = 1) -> Assembly:
    """Derive the factors, numbering the steps from ``first``."""
    if len(model.factors) > 1:
        return _by_rows_and_columns(model, scaled, first)
    if isinstance(model, RealModel) and model.n > 2:
        return _by_symmetry(model, scaled, first)
    if whole := transform_of(model):
        return _by_rules(model, whole, scaled, first)
    if isinstance(model, LineModel) and _has_turned_roots_of_unity(model):
        return _by_substitution(model, scaled, first)
    if (found := model.inherited) and model.fourier() is found.transform:
        return _by_named_transform(model, found, scaled, first)
    return _whole(model, first, "No rule covers this model, so this is the dense form.")


def transform_of(model: SignalModel) -> Transform | None:
    """Return the model's transform, if it is a matrix of waves."""
    if not isinstance(model, LineModel) or model.waves is None:
        return None
    return model.waves.with_kind(model.waves.kind)


def cost_of_matrix(model: SignalModel) -> Cost:
    """Return the cost of multiplying by the transform as it stands."""
    whole = transform_of(model)
    return dense_tally(whole).cost if whole else model.fourier().to_sparse().cost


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
    M = model.fourier()
    told = Telling(name_of(model), letter("M").indexed(number), reason, {"M": M})
    step = Step(number, "dense", cost_of_matrix(model), lambda: told)
    return Assembly([], [step], lambda: M == model.fourier())


def _with_scaling(assembly: Assembly, deferred: Sparse) -> Assembly:
    """Leave the user a diagonal alone: the order and the signs go into the factors."""
    scaling, signs = [], []
    for row in deferred.rows:
        ((j, value),) = row.items()
        sign = -ONE if complex(value).real < 0 else ONE
        scaling.append((sign * value).simplified())
        signs.append({j: sign})
    factors = absorb_free([Sparse.square(signs), *assembly.factors])
    return replace(assembly, factors=factors, scaling=scaling)


def _holds(model: SignalModel, left: list[Sparse], roots: list[Node], right: list[Sparse]) -> bool:
    """Decide whether the transform is left·(direct sum of the roots)·right, and the roots hold."""
    middle = direct_sum([matrix_of(root.whole) for root in roots])
    factors = [*map(ExactMatrix.from_sparse, left), middle, *map(ExactMatrix.from_sparse, right)]
    return multiplies_to(factors, model.fourier()) and all(map(tree_holds, roots))


def _by_rules(model: SignalModel, whole: Transform, scaled: bool, first: int) -> Assembly:
    if model.n == 1:
        return _whole(model, first, "Nothing splits at size 1, so this is the dense form.")
    root = grow(whole, scaled)
    if root.rewriting.rule == "dense":
        return _whole(model, first, (why_dense(whole), ", so this is the dense form."))
    steps, hold = list(narrate(root, first)), partial(_holds, model, [], [root], [])
    return _with_scaling(Assembly(root.factors, steps, hold), root.deferred)


def _by_rows_and_columns(model: SignalModel, scaled: bool, first: int) -> Assembly:
    """Apply each factor of a separable model along its own axis."""
    sizes = [factor.n for factor in model.factors]
    # Equal models may scale their bases differently, so the transforms are compared too.
    known: list[tuple[SignalModel, Assembly]] = []
    factors: list[Sparse] = []
    scaling = [ONE]
    steps: list[Step] = []
    written = []
    for axis, factor in enumerate(model.factors):
        F = factor.fourier()
        alike = (each for other, each in known if other == factor and other.fourier() == F)
        if (part := next(alike, None)) is None:
            part = assemble(factor, scaled, first + 1 + len(steps))
            known.append((factor, part))
            steps += part.steps
        before, after = prod(sizes[:axis]), prod(sizes[axis + 1 :])
        factors += [m.between_identities(before, after) for m in part.factors or [F.to_sparse()]]
        scaling = [outer * inner for outer in scaling for inner in part.scaling or [ONE] * factor.n]
        left, right = ([letter("I").indexed(size)] * (size > 1) for size in (before, after))
        written.append(KRONECKER.join([*left, name_of(factor), *right]).bracketed())
    reason = "A separable transform acts along one axis after another."
    told = Telling(name_of(model), TIMES.join(written), reason, {})
    opening = Step(first, "tensor product", total_cost(factors), lambda: told)

    def steps_hold() -> bool:
        product = reduce(ExactMatrix.kron, (factor.fourier() for factor in model.factors))
        return product == model.fourier() and all(part.steps_hold() for _, part in known)

    return Assembly(absorb_free(factors), [opening, *steps], steps_hold, scaling)


def _by_symmetry(model: RealModel, scaled: bool, first: int) -> Assembly:
    """Split a real DFT into a DCT of the even part of the signal and a DST of the odd part."""
    dft = transform_of(model.complex_model)
    rewriting = symmetry(dft) if dft else None
    assert rewriting is not None
    euler, units, fold = (factor.matrix for factor in rewriting.factors)
    # The x-shaped matrix from the DFT to the real transform undoes most of Euler's formula.
    left = model.x_matrix @ ExactMatrix.from_sparse(euler)
    mix = (left @ ExactMatrix.from_sparse(units)).to_sparse()
    parts = list(rewriting.parts)
    # An RDFT only orders the two halves. A DHT adds them, which no diagonal passes through.
    defers = scaled and mix.is_free
    roots = [grow(part, defers) for part in parts]
    factors = [*side_by_side([root.factors for root in roots]), fold]
    if defers:
        deferred = mix @ Sparse.direct_sum(*(root.deferred for root in roots))
    else:
        deferred, factors = Sparse.identity(model.n), [mix, *factors]
    product = TIMES.join(
        [letter("X").indexed(first), formulas.direct_sum_of(parts), letter("B").indexed(first)]
    )
    told = Telling(name_of(model), product, REASONS["symmetry"], {"X": mix, "B": fold})
    steps = [Step(first, "symmetry", total_cost(factors), lambda: told)]
    for root in roots:
        steps += narrate(root, first + len(steps))
    hold = partial(_holds, model, [mix], roots, [fold])
    return _with_scaling(Assembly(factors, steps, hold), deferred)


def _has_turned_roots_of_unity(model: LineModel) -> bool:
    """Return whether p = x**n - a decomposes, with its zeros in the order of the DFT's."""
    if model.wrap is None or not model.is_diagonalising or model.n <= 2:
        return False
    zeros = model.exact_eigenvalues
    return all(z == zeros[0] * exp_pi(Fraction(-2 * k, model.n)) for k, z in enumerate(zeros))


def _by_substitution(model: SignalModel, scaled: bool, first: int) -> Assembly:
    """Substitute c·x for x, where c is the first zero of x**n - a."""
    dft = transform(Powers(), model.n, Fraction(0), False)
    root = grow(dft, scaled)
    powers = Sparse.diagonal(model.fourier().entry(0, l) for l in range(model.n))
    factors = [*root.factors, powers]
    product = formulas.name_of(dft) + TIMES + letter("D").indexed(first)
    reason = "The zeros of p are one of them times the roots of unity."
    told = Telling(name_of(model), product, reason, {"D": powers})
    step = Step(first, "translation", total_cost(factors), lambda: told)
    steps, hold = [step, *narrate(root, first + 1)], partial(_holds, model, [], [root], [powers])
    return _with_scaling(Assembly(factors, steps, hold), root.deferred)


def _by_named_transform(
    model: SignalModel, found: Diagonalisation, scaled: bool, first: int
) -> Assembly:
    """Rescale the marks, apply a DTT or a DFT, then sort its rows and mix those that are alike."""
    forms = [found.waves.with_basis(found.waves.basis, each) for each in (False, True)]
    plain, with_scaling = (cheapest(Goal(form)).tally.cost.operations for form in forms)
    # Dividing the rows of the scaled form by their first entries takes up to n multiplications.
    whole = forms[0] if plain <= with_scaling + found.n else forms[1]
    mixing, rescaling = found.mixing.to_sparse(), Sparse.diagonal(found.columns)
    if whole.is_scaled:
        mixing @= Sparse.diagonal(entry.inverse() for entry in whole.scaling())
    defers = scaled and all(len(row) == 1 for row in mixing.rows)
    if (root := grow(whole, defers)).rewriting.rule == "dense":
        reason = f"The {found.name} diagonalises the shift, but does not split at this size."
        return _whole(model, first, reason + " So this is the dense form.")
    if defers:
        deferred, factors = mixing @ root.deferred, [*root.factors, rescaling]
    else:
        deferred, factors = Sparse.identity(model.n), [mixing, *root.factors, rescaling]

    named = {name: m for name, m in (("M", mixing), ("D", rescaling)) if not m.is_identity}
    before, after = ([letter(name).indexed(first)] * (name in named) for name in "MD")
    reason = f"The shift is a filter on the model of the {found.name}"
    reason += ", once the marks are rescaled." if found.is_rescaled else "."
    told = Telling(
        name_of(model), TIMES.join([*before, formulas.name_of(whole), *after]), reason, named
    )
    steps = [Step(first, "filter", total_cost(factors), lambda: told), *narrate(root, first + 1)]
    hold = partial(_holds, model, [mixing], [root], [rescaling])
    return _with_scaling(Assembly(factors, steps, hold), deferred)
