"""The fields of the main explorer, and the model that they describe."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import cast

from workbench import models
from workbench.display import prose
from workbench.errors import WorkbenchError
from workbench.exact import Number
from workbench.general.model import GeneralModel
from workbench.general.sizes import Sizes
from workbench.models import FORMS, Boundary, LineModel, Shift, SignalModel
from workbench.widgets.controls import (
    Field,
    Mistake,
    Parameters,
    PickOrType,
    choice,
    slider,
    switch,
    text_box,
)
from workbench.widgets.model.every_size import EverySize
from workbench.widgets.model.family import Family
from workbench.widgets.model.one_size import OneSize
from workbench.widgets.model.sizes import for_every_size, sizes_like
from workbench.widgets.panel import Line, Panel
from workbench.widgets.topic import FIRST_SIZE, LARGEST_SIZE, Topic, read_model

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
_WITH_PARAMETER = {"left": "s[-1] = a*s[0]", "right": "s[n] = b*s[n-1]"}

Result = SignalModel | GeneralModel


class ModelTopic(Topic[Result]):
    """A model on a line can be edited, for one size or for all. Any other is shown as it is."""

    def __init__(self, given: object = None) -> None:
        self._sizes: Sizes | None = None
        if isinstance(given, GeneralModel):
            self._sizes = given.sizes
            given = given.at(next(given.sizes.from_on(max(FIRST_SIZE, given.least))))
        self._given = model = read_model("DCT-2" if given is None else given)
        self._form = choice("Form", FORMS, "unscaled")
        self._form.view = "Transform"
        # The parameters of a general model stay free, so that the result is the model given.
        self._parameters = Parameters(free=model.free_symbols if self._sizes else ())
        # What the tabs show. These change only together, when a model has been built.
        self._shown: OneSize | EverySize = OneSize(model)
        self._plotted: tuple[Family, Number | None] | None = None
        if not isinstance(model, LineModel):
            return
        shifts = {name: example[0] for name, example in _SHIFTS.items()}
        is_listed = {"space": model.shift.is_space, "time": model.shift.is_time}
        shift = next((shifts[name] for name in is_listed if is_listed[name]), str(model.shift))
        self._shift = PickOrType("Shift", text_box("q·t[k] =", shift), shifts)
        self._left, self._right = _end(model.left), _end(model.right)
        self._size = slider("Size n", model.n, 1, LARGEST_SIZE)
        self._every = switch("every n", self._sizes is not None)
        self._against = choice("Plot", [""])
        self._against.view, self._against.is_shown = "Parameter", False
        self._first_texts = self._texts()

    def _texts(self) -> tuple[str, ...]:
        return tuple(field.value.strip() for field in (self._shift, self._left, self._right))

    def fields(self) -> Sequence[Field]:
        if not isinstance(self._given, LineModel):
            return [self._form]
        line = [self._shift, self._left, self._right, self._size, self._every]
        return [*line, *self._parameters.fields, self._against, self._form]

    def react(self, changed: Field) -> None:
        if isinstance(changed, PickOrType) and changed is self._shift and changed.was_picked:
            _, self._left.value, self._right.value, _ = _SHIFTS[changed.menu.value]

    # From the fields to the model

    def build(self) -> Result:
        if not isinstance(self._given, LineModel):
            return self._given
        try:
            free = self._with_free_parameters(self._given)
            values = self._parameters.values_for(free.free_symbols)
            families = self._families(free, values)
            model = free.subs(values) if values else free
        except WorkbenchError as error:
            # The two conditions are solved together, and the error says which one is at fault.
            for side, field in (("left", self._left), ("right", self._right)):
                if str(error).startswith(f"{side}="):
                    raise Mistake(field, error) from error
            raise
        shown = self._for_every_size(model, families) if self._every.value else OneSize(model)
        _ = shown.headline  # If this fails, the tabs must keep the last good model.
        name = self._against.value
        self._shown = shown
        self._plotted = (families[name], values.get(name)) if name in families else None
        return shown.model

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

    def _families(self, free: LineModel, values: Mapping[str, Number]) -> dict[str, Family]:
        """Let each parameter move while the others keep their values, and mark its slider."""
        symbols = {str(symbol): symbol for symbol in free.free_symbols}
        families = {}
        for field in self._parameters.fields:
            others = {name: value for name, value in values.items() if name != field.label}
            detents = []
            with suppress(WorkbenchError):  # The model itself reports values that leave none.
                model = free.subs(others) if others else free
                if symbols[field.label] in model.free_symbols:
                    families[field.label] = Family.of(model, symbols[field.label])
                    detents = families[field.label].detents
            field.mark(detents)
        self._offer_plots(sorted(symbols))
        return families

    def _offer_plots(self, names: Sequence[str]) -> None:
        menu, chosen = self._against.control, self._against.value
        options = tuple((f"against {name}", name) for name in names)
        if options != menu.options:
            menu.options = options
            menu.value = chosen if chosen in names else next(iter(names), None)
        self._against.is_shown = len(names) > 1

    def _for_every_size(self, model: LineModel, families: Mapping[str, Family]) -> EverySize:
        with self._every.blamed():
            general = for_every_size(model, sizes_like(model, self._sizes))
        detents = [(f.parameter, detent) for f in families.values() for detent in f.detents]
        return EverySize(general, OneSize(model), detents)

    # From the model to the page

    def headline(self, result: Result) -> Sequence[Line]:
        return self._shown.headline

    def python(self, result: Result) -> str:
        return self._shown.python()

    def views(self) -> Mapping[str, Callable[[Result], Panel]]:
        views: dict[str, Callable[[Result], Panel]] = {
            "Overview": lambda _: self._shown.overview(),
            "Graph": lambda _: self._shown.picture("graph"),
            "Extension": lambda _: self._shown.picture("extension"),
            "Spectrum": lambda _: self._shown.picture("spectrum"),
            "Parameter": lambda _: self._plot(),
            "Basis": lambda _: self._shown.picture("basis"),
            "Shift matrix": lambda _: self._shown.shift_matrix(),
            "Transform": lambda _: self._shown.transform(self._form.value),
            "Derivation": lambda _: self._shown.derivation,
        }
        if not isinstance(self._given, LineModel):
            del views["Parameter"]
        return views

    def _plot(self) -> Panel:
        if self._plotted is not None:
            family, value = self._plotted
            return family.plot(value)
        if name := self._against.value:
            return Panel([Line(f"With the other values as they are, nothing depends on {name}.")])
        advice = (
            "This tab plots the spectrum against a parameter, and the model has none. Type a "
            "letter such as $a$ into the shift or a rule, or pick “with a parameter” for an end."
        )
        return Panel([Line(prose(advice))])


def _end(boundary: Boundary) -> PickOrType:
    side = boundary.side
    examples = {label: str(Boundary.read(name, side, 1)) for name, label in CONDITIONS.items()}
    examples["with a parameter"] = _WITH_PARAMETER[side]
    box = text_box(f"{side} rule", str(boundary), "zero, if one is needed")
    return PickOrType(side.title(), box, examples | {"none": ""})
