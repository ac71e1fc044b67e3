"""The transform of a model on the plane, from the transforms of its lines.

Each kernel follows the exact transform in :mod:`workbench.models.plane.structure`, step for step.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

import numpy as np

from workbench.models import LineModel
from workbench.models.plane import Flip, Product, Structure, Twist
from workbench.models.plane.stencil import oriented
from workbench.numeric.operators import floats, from_rows, times
from workbench.numeric.phases import Array, wave_at
from workbench.numeric.plan import Kernel, Plan
from workbench.numeric.signals import along
from workbench.trigonometric import Ratios

LinePlans = Callable[[LineModel], Plan]


def plane_plan(
    structure: Structure, shape: tuple[int, int], form: str, inverse: bool, plan_of: LinePlans
) -> Plan:
    """Return the plan for samples in row-major order, given a way to plan for a line."""
    plans = [[plan_of(line) for line in part.lines] for part in structure.parts]
    kernels = [[plan.kernel for plan in pair] for pair in plans]
    if isinstance(structure, Product):
        on_grid = _of_product(kernels[0])
    elif isinstance(structure, Flip):
        on_grid = _across(structure.axis, _of_flip(structure, kernels, form, inverse))
    else:
        on_grid = _across(structure.axis, _of_twist(structure, kernels[0], inverse))

    def kernel(data: Array) -> Array:
        return on_grid(data.reshape(*data.shape[:-1], *shape)).reshape(data.shape)

    condition = max(math.prod(plan.condition for plan in pair) for pair in plans)
    doubt = next((plan.doubt for pair in plans for plan in pair if plan.doubt), None)
    return Plan(kernel, condition, doubt)


def _of_product(kernels: Sequence[Kernel]) -> Kernel:
    first, second = kernels
    return lambda grid: second(along(-2, first, grid))


def _across(axis: int, kernel: Kernel) -> Kernel:
    """Return the kernel for a seam across this axis, given that for one across the first."""
    return (lambda grid: kernel(grid.swapaxes(-1, -2)).swapaxes(-1, -2)) if axis else kernel


def _of_flip(flip: Flip, kernels: Sequence[Sequence[Kernel]], form: str, inverse: bool) -> Kernel:
    steps = []
    for part, pair in zip(flip.parts, kernels, strict=True):
        power = 1 if form == "orthogonal" else 2 if inverse else 0
        unfolding = from_rows(part.unfolding.rows(), part.unfolding.shape[1])
        fold = (unfolding / floats(part.norms)[:, None] ** power).tocsr()
        steps.append((_of_product(oriented(flip.axis, *pair)), fold, np.array(part.places)))
    order = np.argsort(np.concatenate([places for *_, places in steps]))

    def forward(grid: Array) -> Array:
        halves = [product(times(fold, grid)) for product, fold, _ in steps]
        return np.asarray(np.concatenate(halves, axis=-1)[..., order])

    def backward(grid: Array) -> Array:
        wholes = [times(fold.T, product(grid[..., places])) for product, fold, places in steps]
        return sum(wholes[1:], wholes[0])

    return backward if inverse else forward


def _of_twist(twist: Twist, kernels: Sequence[Kernel], inverse: bool) -> Kernel:
    around, at_seam = oriented(twist.axis, *kernels)
    ring, seam = oriented(twist.axis, *twist.untwisted.lines)
    assert seam.dft is not None
    angles = seam.dft.angle(Ratios.counting(seam.n), seam.n)
    # The products are reduced as integers, so that a large twist costs no digits.
    whole_turn = 2 * angles.denominator * ring.n
    steps = angles.numerators * (twist.twist % whole_turn) % whole_turn
    phases = wave_at("exp", Ratios(np.outer(np.arange(ring.n), steps), whole_turn // 2))
    if inverse:
        return lambda grid: at_seam(along(-2, around, grid) * phases.conj())
    return lambda grid: along(-2, around, at_seam(grid) * phases)
