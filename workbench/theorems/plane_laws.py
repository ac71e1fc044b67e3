"""The laws of a model on the plane: its four conditions, and its factored structure.

Away from the sides a constant stencil gives the same column everywhere, and along a side nearly so.
A large rectangle is therefore checked in the columns near its corners and its middle.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache, partial
from itertools import product

from workbench.exact import (
    ONE,
    ExactMatrix,
    Number,
    Rational,
    Vector,
    combination,
    exp_pi,
    number,
    total,
)
from workbench.models.plane import Edge, Flip, PlaneModel, Product, Twist
from workbench.models.plane.stencil import SIZES, Point, oriented
from workbench.theorems.duality import dual
from workbench.theorems.laws import Law

_LARGEST_IN_FULL = 1024


def plane_laws(model: PlaneModel) -> Iterator[Law]:
    """Yield the laws that need no transform."""
    where = "" if model.n <= _LARGEST_IN_FULL else ", near the corners and the middle"
    yield (
        f"The extension meets the conditions on all four sides{where}",
        lambda: all(_is_met(model, edge) for edge in model.edges),
    )
    if (law := structure_law(model)) is not None:
        yield law
    if model.n <= _LARGEST_IN_FULL:
        backwards = range(model.n - 1, -1, -1)
        yield (
            "The dual model has the shift matrix J·φ·J",
            lambda: dual(model).shift_matrix == model.shift_matrix.take(backwards, backwards),
        )


def structure_law(model: PlaneModel) -> Law | None:
    """Return the law that ties the structure to the shift matrix, if there is a structure."""
    structure = model.structure
    where = "" if model.n <= _LARGEST_IN_FULL else ", near the corners and the middle"
    if isinstance(structure, Product):
        claim = "The shift is the filter h(x, y) on the product of two lines (Section XIV)"
        identity = ExactMatrix.identity(model.shape[1])
        return claim + where, partial(_acts_as, model, structure, 0, identity)
    if isinstance(structure, Flip):
        claim = "On even and on odd signals the shift is a filter on the product of two lines"
        axis, parts = structure.axis, structure.parts
        return claim + where, lambda: all(_acts_as(model, p, axis, p.unfolding) for p in parts)
    if isinstance(structure, Twist):
        claim = "The shift multiplies a plane wave by its response"
        return claim + ", at the lowest and the highest frequencies", partial(
            _has_waves, model, structure
        )
    return None


def _places(model: PlaneModel, axis: int) -> Sequence[int]:
    """Return the positions along an axis that are looked at."""
    size, room = model.shape[axis], max(model.shift.reach(axis, d) for d in (-1, 1)) + 2
    if model.n <= _LARGEST_IN_FULL:
        return range(size)
    ends = {*range(room), *range(size // 2 - 1, size // 2 + 2), *range(size - room, size)}
    return sorted(at for at in ends if 0 <= at < size)


def _is_met(model: PlaneModel, edge: Edge) -> bool:
    for along, equation in product(_places(model, 1 - edge.axis), edge.equations):
        values = dict(zip((*SIZES, edge.along), (*model.shape, along), strict=True))
        exact: dict[object, Number] = {letter: Rational(v) for letter, v in values.items()}
        if combination(
            (number(c, exact), model.border[int(k.xreplace(values)), int(l.xreplace(values))])
            for (k, l), c in equation.items()
        ):
            return False
    return True


def _acts_as(model: PlaneModel, part: Product, axis: int, fold: ExactMatrix) -> bool:
    """Decide whether folding after the shift is the same as filtering after folding."""
    images, width = fold.T.rows(), part.lines[1].n

    def folded(point: Point) -> list[tuple[Number, Point]]:
        across, along = oriented(axis, *point)
        return [(c, oriented(axis, across, at)) for at, c in images[along].items()]

    @cache
    def k_fold(axis: int, k: int) -> list[Vector]:
        line = part.lines[axis]
        return line.filter_matrix(line.k_fold_shift(k)).T.rows()

    def filtered(k: int, l: int) -> Vector:
        return combination(
            (tap * c, {i * width + j: d for j, d in k_fold(1, b)[l].items()})
            for (a, b), tap in part.taps.items()
            for i, c in k_fold(0, a)[k].items()
        )

    for point in product(_places(model, 0), _places(model, 1)):
        shifted = combination(
            (c * sign, {k * width + l: ONE})
            for at, c in model.column(point).items()
            for sign, (k, l) in folded(divmod(at, model.shape[1]))
        )
        if shifted != combination((sign, filtered(*at)) for sign, at in folded(point)):
            return False
    return True


def _has_waves(model: PlaneModel, twist: Twist) -> bool:
    n, m = model.shape
    points = product(_places(model, 0), _places(model, 1))
    columns = {point: model.column(point) for point in points}
    for row in product({0, 1 % n, n - 1}, {0, 1 % m, m - 1}):
        (theta, phi), value = twist.angles(row), twist.response(row)
        for (k, l), column in columns.items():
            phases = ((at // m - k) * theta + (at % m - l) * phi for at in column)
            if total(c * exp_pi(a) for c, a in zip(column.values(), phases, strict=True)) != value:
                return False
    return True
