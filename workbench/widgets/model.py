"""The main explorer: a shift and two boundary conditions, and all that follows from them."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import cast

import numpy as np
import sympy

from workbench import models
from workbench.display import Displayable
from workbench.drawing.scene import Scene
from workbench.drawing.views import scene_of
from workbench.errors import LimitExceeded, Undecided, WorkbenchError
from workbench.models import FORMS, Boundary, LineModel, Shift, SignalModel
from workbench.numeric import transform
from workbench.polynomials import product_form
from workbench.proof import Equation, Words
from workbench.widgets.controls import (
    Field,
    Mistake,
    Parameters,
    PickOrType,
    choice,
    slider,
    text_box,
)
from workbench.widgets.panel import Line, Panel, Rounded
from workbench.widgets.topic import LARGEST_SIZE, Topic, read_model

# Each shift of the menu comes with conditions that suit it, and may belong to a named family.
_SHIFTS = {
    "space": ("(t[k-1] + t[k+1])/2", "s[-1] = s[0]", "s[n] = s[n-1]", None),
    "time": ("t[k+1]", "", "s[n] = s[0]", None),
    "biased walk": ("(1-p)*t[k-1] + p*t[k+1]", "s[-1] = s[0]", "s[n] = s[n-1]", None),
    "second difference": ("-t[k-1] + 2*t[k] - t[k+1]", "s[-1] = s[0]", "s[n] = s[n-1]", None),
    "two neighbours each way": ("(t[k-2] + t[k-1] + t[k+1] + t[k+2])/4", "HS", "HS", None),
    "Legendre": ("(k*t[k-1] + (k+1)*t[k+1])/(2*k+1)", "s[-1] = 0", "s[n] = 0", "Legendre"),
    "Hermite": ("k*t[k-1] + t[k+1]/2", "s[-1] = 0", "s[n] = 0", "Hermite"),
}
CONDITIONS = {
    "WS": "WS: even about the end sample",
    "WA": "WA: zero beyond the end",
    "HS": "HS: even about a half sample",
    "HA": "HA: odd about a half sample",
    "periodic": "periodic",
    "antiperiodic": "antiperiodic",
}
_P = sympy.Symbol("p(x)")
_HEADLINE_ROOM = 80
_LARGEST_SPELLED_OUT = 4
_PANEL = 400 + 210j  # in points
_MOST_CROWDED = 1.9
_PICTURES = ("graph", "extension", "spectrum", "basis")
_WITH_PARAMETER = {"left": "s[-1] = a*s[0]", "right": "s[n] = b*s[n-1]"}


class ModelTopic(Topic[SignalModel]):
    """A model on a line can be edited. Any other is shown as it is."""

    def __init__(self, given: object = None) -> None:
        self._given = model = read_model("DCT-2" if given is None else given)
        self._form = choice("Form", FORMS, "unscaled")
        self._form.view = "Transform"
        self._parameters = Parameters()
        if not isinstance(model, LineModel):
            return
        shifts = {name: example[0] for name, example in _SHIFTS.items()}
        is_listed = {"space": model.shift.is_space, "time": model.shift.is_time}
        shift = next((shifts[name] for name in is_listed if is_listed[name]), str(model.shift))
        self._shift = PickOrType("Shift", text_box("q·t[k] =", shift), shifts)
        self._left, self._right = _end(model.left), _end(model.right)
        self._size = slider("Size n", model.n, 1, LARGEST_SIZE)
        self._first_texts = self._texts()

    def _texts(self) -> tuple[str, ...]:
        return tuple(field.value.strip() for field in (self._shift, self._left, self._right))

    def fields(self) -> Sequence[Field]:
        if not isinstance(self._given, LineModel):
            return [self._form]
        ends = [self._left, self._right]
        return [self._shift, *ends, self._size, *self._parameters.fields, self._form]

    def react(self, changed: Field) -> None:
        if isinstance(changed, PickOrType) and changed is self._shift and changed.was_picked:
            _, self._left.value, self._right.value, _ = _SHIFTS[changed.menu.value]

    def build(self) -> SignalModel:
        if not isinstance(self._given, LineModel):
            return self._given
        try:
            model = self._with_free_parameters(self._given)
            values = self._parameters.values_for(model.free_symbols)
            return model.subs(values) if values else model
        except WorkbenchError as error:
            # The two conditions are solved together, and the error says which one is at fault.
            for side, field in (("left", self._left), ("right", self._right)):
                if str(error).startswith(f"{side}="):
                    raise Mistake(field, error) from error
            raise

    def _with_free_parameters(self, given: LineModel) -> LineModel:
        texts, n = self._texts(), int(self._size.value)
        # A name can say more than shift and conditions do: the DHT has those of the DFT.
        names: dict[tuple[str, ...], str | None] = {
            example[:3]: example[3] for example in _SHIFTS.values()
        }
        if texts == self._first_texts and n == given.n:
            return given
        is_special = texts == self._first_texts and type(given) is not LineModel
        if name := (given.name if is_special else names.get(texts)):
            return cast(LineModel, models.model(name, n))
        with self._shift.blamed():
            shift = given.shift if texts[0] == self._first_texts[0] else Shift.read(texts[0])
        with self._left.blamed():
            left = Boundary.read(texts[1] or None, "left", shift.reach(-1))
        with self._right.blamed():
            right = Boundary.read(texts[2] or None, "right", shift.reach(1))
        return models.derive(shift, n, left, right)

    def headline(self, result: SignalModel) -> Sequence[Line]:
        title = Line(f"n = {result.n}{_extension(result)}", result.name or "Unnamed model")
        return [title, Line(algebra(result))]

    def python(self, result: SignalModel) -> str:
        return result.to_python()

    def views(self) -> Mapping[str, Callable[[SignalModel], Panel]]:
        return {
            "Overview": _overview,
            **{view.title(): partial(drawn, view=view) for view in _PICTURES},
            "Shift matrix": _shift_matrices,
            "Transform": self._transform,
        }

    def _transform(self, model: SignalModel) -> Panel:
        form = self._form.value
        lines = [Line(f"The {form} form. Row k belongs to eigenvalue k.")]
        if _has_long_entries(model):
            lines.append(Line("The entries are rounded here. Save LaTeX gives them exactly."))
            lines.append(Line(Rounded(transform(model, np.eye(model.n), 0, form))))
        else:
            lines.append(Line(model.fourier(form)))
        if any(len(rows) > 1 for rows in model.eigenspaces) or not model.is_diagonalising:
            lines[0] = Line(f"The {form} form. Rows that share a component are a choice.")
        return Panel(lines, source=_ExactTransform(model, form))


@dataclass(frozen=True)
class _ExactTransform(Displayable):
    """A transform that is computed only if it is exported."""

    model: SignalModel
    form: str

    def to_text(self) -> str:
        return self.model.fourier(self.form).to_text()

    def to_latex(self) -> str:
        return self.model.fourier(self.form).to_latex()


def _has_long_entries(model: SignalModel) -> bool:
    """Return whether the exact entries are polynomials in irrational zeros, too long to read."""
    if model.n <= _LARGEST_SPELLED_OUT or model.free_symbols or not model.is_diagonalising:
        return False
    if len(model.variables) > 1 or (isinstance(model, LineModel) and model.waves is not None):
        return False
    return any(zero.as_fraction() is None for zero in model.exact_eigenvalues)


def _end(boundary: Boundary) -> PickOrType:
    side = boundary.side
    examples = {label: str(Boundary.read(name, side, 1)) for name, label in CONDITIONS.items()}
    examples["with a parameter"] = _WITH_PARAMETER[side]
    box = text_box(f"{side} rule", str(boundary), "zero, if one is needed")
    return PickOrType(side.title(), box, examples | {"none": ""})


def _extension(model: SignalModel) -> str:
    with suppress(Undecided, LimitExceeded):
        if (is_monomial := model.is_monomial) is not None:
            shape = "monomial" if is_monomial else "not monomial"
            period = "" if model.period is None else f", with period {model.period}"
            return f"; the extension is {shape}{period}"
    return ""


def algebra(model: SignalModel, room: float = _HEADLINE_ROOM) -> Words:
    """Return p(x): in product form if it has one, and by its ends if it needs more characters."""
    if len(model.variables) > 1:
        return f"{len(model.variables)} shifts"
    form = product_form(model.exact_polynomial)
    p = model.polynomial if form is None else form
    if not p.is_Add or len(p.args) < 4 or len(str(p)) <= room:
        return Equation((_P, p))
    first, second, *_, last = p.as_ordered_terms()
    sign, last = ("−", -last) if last.could_extract_minus_sign() else ("+", last)
    return (Equation((_P, first + second)), f" + … {sign} ", last)


def drawn(model: SignalModel, view: str) -> Panel:
    """Return one of the model's pictures. Its LaTeX is the model's summary."""
    return Panel(scene=scene_of(model, view), source=model)


def _overview(model: SignalModel) -> Panel:
    """Return the graph and the basis, arranged in the way that leaves them larger."""
    graph = scene_of(model, "graph")
    try:
        basis = scene_of(model, "basis")
    except WorkbenchError as error:
        return Panel([Line(str(error))], graph, model)
    stacked, beside = Scene(), Scene()
    stacked.insert(graph)
    stacked.below(basis, 14)
    (_, low, edge, high), (left, bottom, _, top) = graph.bounds(), basis.bounds()
    beside.insert(graph)
    beside.insert(basis, complex(edge - left + 24, (low + high - bottom - top) / 2))
    if _crowding(both := min(stacked, beside, key=_crowding)) > _MOST_CROWDED:
        return Panel([Line("The graph is too large to show here too. It has a tab.")], basis, model)
    return Panel(scene=both, source=model)


def _crowding(scene: Scene) -> float:
    """Return by how much a scene must shrink to fit the panel on a laptop."""
    left, bottom, right, top = scene.bounds()
    return max((right - left) / _PANEL.real, (top - bottom) / _PANEL.imag)


def _shift_matrices(model: SignalModel) -> Panel:
    matrices = model.shift_matrices
    lines = [Line("Column l holds the coordinates of q·t[l]."), *map(Line, matrices)]
    if len(matrices) > 1:
        return Panel(lines)
    lines.append(Line(("Its eigenvalues are the zeros of ", algebra(model, math.inf))))
    return Panel(lines, source=matrices[0])
