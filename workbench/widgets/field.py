"""A Gauss–Markov random field: move the weight a, and see samples, covariance and KLT."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction

import numpy as np
import sympy

from workbench import limits, models
from workbench.display import prose
from workbench.drawing.basis import stems_scene
from workbench.drawing.matrix import heat_scene
from workbench.drawing.scene import Scene
from workbench.drawing.style import AXIS, GREY, PAPER, SMALL, Pen, shift_colour, shift_pen
from workbench.drawing.typesetting import decimal
from workbench.errors import InputError, WorkbenchError
from workbench.exact import ExactMatrix
from workbench.graphs import gmrf
from workbench.graphs.field import RandomField
from workbench.models import DTT_NAMES, SignalModel
from workbench.proof import Equation, Words
from workbench.widgets.controls import Field, Parameter, choice, slider
from workbench.widgets.panel import Line, Panel
from workbench.widgets.topic import AS_GIVEN, FIRST_SIZE, LARGEST_SIZE, Topic, read_model

_MODELS = (*DTT_NAMES, "alternative(1)", "DFT")
_FIRST_WEIGHT = Fraction(9, 20)
_CASES = {
    1: prose("$I - A$ is positive definite"),
    2: prose("$A$ is symmetric, and $I - A$ has a negative eigenvalue"),
    3: prose("$A$ is not symmetric"),
}
_SAMPLES = 3
_PLOT = 380 + 90j
_ROWS_DRAWN = 16


class FieldTopic(Topic[RandomField]):
    """The field s = A·s + ν on a model, with one weight for each distance."""

    def __init__(self, given: object = None) -> None:
        if isinstance(given, RandomField):
            source, weights, self._options = given.arguments()
        else:
            source = read_model("DCT-2" if given is None else given)
            weights, self._options = [sympy.Symbol("a")], {}
        size = source.n if isinstance(source, SignalModel) else source.shape[0]
        limits.DRAWING_NODES.check(size, "Explore a smaller field.")
        if source.free_symbols if isinstance(source, SignalModel) else source.parameters:
            raise InputError("Only the weights of a field may be free here. Give the rest values.")
        self._given = source
        name = source.name if isinstance(source, SignalModel) else None
        is_listed = name in _MODELS and source == models.model(str(name), size)
        self._model = (
            choice("Model", _MODELS, name) if is_listed else choice("Model", (AS_GIVEN, *_MODELS))
        )
        self._size = slider("Size n", size if is_listed else FIRST_SIZE, 2, LARGEST_SIZE)
        # Just inside the range of case 1, for a shift whose eigenvalues reach 1.
        shifts = len(source.variables) if isinstance(source, SignalModel) else 1
        first = _FIRST_WEIGHT / (shifts * len(weights))
        self._weights = [
            Parameter(
                "a" if len(weights) == 1 else f"a{distance}",
                str(first if weight.free_symbols else weight),
                1,
                Fraction(1, 100),
                "",
            )
            for distance, weight in enumerate(weights, 1)
        ]
        self._seed = slider("Seed", 0, 0, 20)
        self._seed.view = "Samples"
        self.react(self._model)

    def fields(self) -> Sequence[Field]:
        return [self._model, self._size, *self._weights, self._seed]

    def react(self, changed: Field) -> None:
        self._size.is_shown = self._model.value != AS_GIVEN
        if changed in (self._model, self._size):
            # Moving a weight keeps the model, and with it the spectrum and the transform.
            name = self._model.value
            self._source = self._given if name == AS_GIVEN else models.model(name, self._size.value)

    def build(self) -> RandomField:
        weights = [weight.read() for weight in self._weights]
        with self._weights[0].blamed():
            field = gmrf(self._source, weights, **self._options)
        self._seed_shown = self._seed.value
        return field

    def headline(self, result: RandomField) -> Sequence[Line]:
        case = prose(f"$n = {result.n}$; case {result.case}: ", _CASES[result.case])
        title = Line(case, "Random field")
        return [title, Line(self._definite_range(result))]

    def _definite_range(self, field: RandomField) -> Words:
        if field.case == 3:
            return prose(r"The covariance is $\sigma^2 (I - A)^{-1} (I - A^\top)^{-1}$.")
        if not field.matrix.entries():
            return prose("$A = 0$, so the samples are independent.")
        if not isinstance(span := field.definite_range, sympy.Interval):
            return ""
        a = sympy.Symbol(self._weights[0].label)
        ends = [end.evalf(4) if len(str(end)) > 24 else end for end in (span.left, span.right)]
        rounded = " (rounded)" * any(end.is_Float for end in ends)
        return ("Case 1 holds for ", Equation((ends[0], a, ends[1]), "<"), rounded)

    def python(self, result: RandomField) -> str:
        source, weights, options = result.arguments()
        if isinstance(source, ExactMatrix):
            written = str([[str(entry) for entry in row] for row in source])
        else:
            written = source.to_python()
        a = [str(weight) for weight in weights]
        rest = "".join(f", {name}={value!r}" for name, value in options.items())
        return f"wb.gmrf({written}, {a[0] if len(a) == 1 else a!r}{rest})".replace("'", '"')

    def views(self) -> Mapping[str, Callable[[RandomField], Panel]]:
        return {
            "Samples": self._samples,
            "Covariance": _covariance,
            "KLT": _klt,
            "Potential": _potential,
        }

    def _samples(self, field: RandomField) -> Panel:
        samples = field.sample(_SAMPLES, seed=self._seed_shown)
        top = float(np.ceil(abs(samples).max()))
        scene = Scene((_PLOT.real / max(field.n - 1, 1), _PLOT.imag / top))
        scene.line([0, _PLOT.real], AXIS, faint=True)
        scene.line([scene.at(0, -top) - 8, scene.at(0, top) - 8], AXIS, faint=True)
        for level in (-top, 0, top):
            scene.label(decimal(level), scene.at(0, level) - 8, -1, size=SMALL, colour=GREY)
        for index, sample in enumerate(samples):
            points = [scene.at(k, value) for k, value in enumerate(sample)]
            scene.line(points, shift_pen(index))
            for point in points if field.n <= LARGEST_SIZE else ():
                scene.dot(point, 2, PAPER, Pen(shift_colour(index)))
        scene.note(f"{_SAMPLES} draws of the field, at the positions 0 to {field.n - 1}")
        return Panel(scene=scene, source=field)


def _covariance(field: RandomField) -> Panel:
    return Panel(scene=heat_scene(np.asarray(field.covariance, complex)), source=field.covariance)


def _klt(field: RandomField) -> Panel:
    F, source = field.klt(), field.arguments()[0]
    rows = np.asarray(F, complex)
    variances = (
        1 / np.einsum("ki,ij,kj->k", rows, np.asarray(field.potential, complex), rows.conj()).real
    )
    shown = ", ".join(map(decimal, variances[:_ROWS_DRAWN])) + ", …" * (field.n > _ROWS_DRAWN)
    lines = [Line(f"≈ {shown}", "Variances:")]
    with suppress(WorkbenchError):  # A model need not have an orthogonal form.
        if isinstance(source, SignalModel) and source.name and field.is_klt(source):
            lines.insert(0, Line(f"The orthogonal {source.name} is a KLT of this field, exactly."))
    return Panel(lines, stems_scene(rows[:_ROWS_DRAWN]), F)


def _potential(field: RandomField) -> Panel:
    remark = Line("The inverse of the covariance. A zero means conditional independence.")
    return Panel([remark, Line(field.potential)], source=field.potential)
