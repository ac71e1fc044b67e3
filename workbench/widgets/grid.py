"""Two dimensions: a model along each axis, a typed stencil with four sides, or a lattice."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from workbench import models
from workbench.display import words
from workbench.drawing.views import lattice_rows_scene
from workbench.errors import InputError, warn
from workbench.models import DTT_NAMES, SignalModel
from workbench.models.lattice import LatticeModel
from workbench.models.plane import PlaneModel
from workbench.models.product import tensor
from workbench.widgets.controls import Field, choice, slider
from workbench.widgets.model import algebra, drawn
from workbench.widgets.panel import Line, Panel
from workbench.widgets.plane import StencilForm, plane_headline
from workbench.widgets.topic import AS_GIVEN, Topic, read_model

_RECTANGULAR, _STENCIL = "rectangular", "stencil and sides"
_AXIS_MODELS = (*DTT_NAMES, "DFT", "DFT-3", "DHT", "RDFT", "Legendre", "Hermite", "Krawtchouk(1/2)")
_IMAGES = "Basis images"
_ROOM = 30
_FIRST_SIDE = 4
_LONGEST_SIDE = 12


def is_planar(subject: object) -> bool:
    """Return whether this is a model on the plane, a lattice or a product of two, or names one."""
    if isinstance(subject, str):
        subject = models.model(subject, _FIRST_SIDE)
    is_product = isinstance(subject, SignalModel) and len(subject.factors) == 2
    return is_product or isinstance(subject, LatticeModel | PlaneModel)


class _Axis:
    """A model by name and size. One that its name does not rebuild is offered as it was given."""

    def __init__(self, label: str, size_label: str, model: SignalModel) -> None:
        self._given = model
        is_listed = model.name in _AXIS_MODELS and model == models.model(model.name, model.n)
        options = _AXIS_MODELS if is_listed else (AS_GIVEN, *_AXIS_MODELS)
        self.name = choice(label, options, model.name if is_listed else AS_GIVEN)
        self.size = slider(size_label, model.n, 2, _LONGEST_SIDE)

    def build(self) -> SignalModel:
        if self.name.value == AS_GIVEN:
            return self._given
        with self.size.blamed():
            return models.model(self.name.value, int(self.size.value))


class GridTopic(Topic[SignalModel]):
    """A separable model, a model on the plane, or a lattice."""

    def __init__(self, given: object = None) -> None:
        plain = models.model("DCT-2", _FIRST_SIDE)
        model = plain if given is None else read_model(given, _FIRST_SIDE)
        if len(model.factors) > 2:
            raise InputError(f'A grid has two axes, not {len(model.factors)}. Use topic="model".')
        if isinstance(model, LatticeModel):
            kind, side, factors = model.family, model.side, (plain, plain)
        elif isinstance(model, PlaneModel):
            kind, side, factors = _STENCIL, _FIRST_SIDE, (plain, plain)
        else:
            kind, side, factors = _RECTANGULAR, _FIRST_SIDE, (model.factors[0], model.factors[-1])
        self._lattice = choice("Lattice", (_RECTANGULAR, _STENCIL, "hexagonal", "quincunx"), kind)
        self._side = slider("Side", side, 2, _LONGEST_SIDE)
        self._first_row = slider("From row", 0, 0, 1)
        self._first_row.view = _IMAGES
        self._axes = [_Axis("Across", "Columns", factors[0]), _Axis("Down", "Rows", factors[1])]
        self._typed = StencilForm(model if isinstance(model, PlaneModel) else None, _LONGEST_SIDE)
        self.react(self._lattice)

    def fields(self) -> Sequence[Field]:
        along = (field for axis in self._axes for field in (axis.name, axis.size))
        return [self._lattice, *along, self._side, self._first_row, *self._typed.fields()]

    def react(self, changed: Field) -> None:
        is_product = self._lattice.value == _RECTANGULAR
        for axis in self._axes:
            axis.name.is_shown = is_product
            axis.size.is_shown = is_product and axis.name.value != AS_GIVEN
        is_typed = self._lattice.value == _STENCIL
        self._typed.react(changed)
        for field in self._typed.fields():
            field.is_shown = is_typed
        self._side.is_shown = not (is_product or is_typed)
        step = 2 if self._lattice.value == "quincunx" else 1
        self._side.control.step = step
        self._side.value += self._side.value % step
        self._first_row.is_shown = self._side.is_shown

    def build(self) -> SignalModel:
        if self._lattice.value == _RECTANGULAR:
            return tensor(*(axis.build() for axis in self._axes))
        if self._lattice.value == _STENCIL:
            return self._typed.build()
        lattice = models.model(self._lattice.value, int(self._side.value))
        self._first_row.control.max = lattice.n - 1
        return lattice

    def headline(self, result: SignalModel) -> Sequence[Line]:
        if isinstance(result, PlaneModel):
            return plane_headline(result)
        if isinstance(result, LatticeModel):
            shifts = "two shifts, and not a product of two models on a line"
            return [Line(f"side {result.side}, {result.n} marks", str(result.family)), Line(shifts)]
        name = " × ".join(factor.name or "unnamed" for factor in result.factors)
        shape = " × ".join(str(factor.n) for factor in result.factors)
        ways = zip(("across ", "down "), (algebra(f, _ROOM) for f in result.factors), strict=True)
        return [Line(f"{shape} marks", name), Line(words.listed(ways, "; "))]

    def python(self, result: SignalModel) -> str:
        return result.to_python()

    def views(self) -> Mapping[str, Callable[[SignalModel], Panel]]:
        views = {"Grid": "graph", _IMAGES: "basis", "Spectrum": "spectrum"}
        return {title: partial(self._drawn, view=view) for title, view in views.items()}

    def _drawn(self, result: SignalModel, view: str) -> Panel:
        for message in self._typed.warnings if isinstance(result, PlaneModel) else ():
            warn(message)
        if isinstance(result, LatticeModel) and view == "basis":
            return Panel(scene=lattice_rows_scene(result, self._first_row.value), source=result)
        return drawn(result, view)
