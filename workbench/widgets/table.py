"""The 16 DTTs as a table of buttons, with what is known of the chosen one for every n."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

import ipywidgets
import sympy

from workbench import models
from workbench.display import Words, prose, words
from workbench.display.signs import with_signs
from workbench.display.words import Formula
from workbench.drawing.scene import Scene, column
from workbench.drawing.style import BLUE, GREY, INK, PAPER, SHADE, SMALL, TINT, VERMILION, Pen
from workbench.drawing.views import scene_of
from workbench.errors import InputError
from workbench.general.arguments import Step
from workbench.general.dtts import SymbolicDTT, l, symbolic_dtt, symbolic_dtts, symbolic_form
from workbench.general.moves import duality
from workbench.general.routes import translation
from workbench.general.weights import orthogonal_form
from workbench.models import SignalModel
from workbench.proof import Equation
from workbench.theorems import dual, orthogonalize
from workbench.theorems.derivations.page import case_by_case
from workbench.widgets.controls import Field, slider
from workbench.widgets.model import drawn
from workbench.widgets.panel import Line, Panel, claim_lines
from workbench.widgets.topic import LARGEST_SIZE, Topic, read_model

_P, _THETA = sympy.symbols("p(x) theta_k")
_CELL = (52.0, -19.0)
_KEY = (
    "Rows are the left condition, columns the right. W or H: the mirror is on a whole or a half "
    "sample. S or A: symmetric or antisymmetric. <span class='wb-kin'>Tinted</span>: the same "
    "group. <span class='wb-dual'>Dashed</span>: the dual."
)


class _Table(Field):
    """One button for each pair of mirrors."""

    def __init__(self, name: str) -> None:
        dtts = symbolic_dtts()
        self._buttons = {dtt: _button(dtt) for dtt in dtts}
        cells = [ipywidgets.HTML(""), *(ipywidgets.HTML(dtt.right.name) for dtt in dtts[:4])]
        for index, (dtt, button) in enumerate(self._buttons.items()):
            cells += [button] if index % 4 else [ipywidgets.HTML(dtt.left.name), button]
            button.on_click(lambda button: setattr(self, "value", button.description))
        table = ipywidgets.GridBox(cells).add_class("wb-table")
        # The buttons have no value of their own, so a hidden label holds the choice.
        chosen = ipywidgets.Label(name).add_class("wb-hidden")
        chosen.observe(lambda change: self._mark(change.new), "value")
        super().__init__(
            "Transform", chosen, table, ipywidgets.HTML(_KEY).add_class("wb-key"), chosen
        )
        self._mark(name)

    def _mark(self, name: str) -> None:
        chosen = symbolic_dtt(name)
        for dtt, button in self._buttons.items():
            marks = {"wb-kin": dtt.group == chosen.group, "wb-dual": dtt == chosen.dual}
            with button.hold_sync():
                button.button_style = "primary" if dtt == chosen else ""
                for mark, applies in marks.items():
                    (button.add_class if applies else button.remove_class)(mark)


def _button(dtt: SymbolicDTT) -> Any:
    tooltip = f"{dtt.left.name} on the left, {dtt.right.name} on the right"
    return ipywidgets.Button(description=dtt.name, tooltip=tooltip)


class TableTopic(Topic[SignalModel]):
    """One of the 16, at one size."""

    def __init__(self, given: object = None) -> None:
        model = read_model("DCT-2" if given is None else given)
        if (dtt := symbolic_form(model)) is None:
            raise InputError(
                f"The table holds the 16 DCTs and DSTs, and {model.name or 'this model'} is not "
                'one. Use topic="model".'
            )
        self._table, self._size = _Table(dtt.name), slider("Size n", model.n, 2, LARGEST_SIZE)

    def fields(self) -> Sequence[Field]:
        return [self._table, self._size]

    def build(self) -> SignalModel:
        return models.model(self._table.value, int(self._size.value))

    def headline(self, result: SignalModel) -> Sequence[Line]:
        dtt = _symbolic(result)
        ends = f"{dtt.left.name} on the left, {dtt.right.name} on the right"
        forms = dict.fromkeys((_P, dtt.boundary_polynomial, dtt.polynomial))
        return [
            Line(f"{ends}; dual {dtt.dual.name}; {dtt.group}-group", dtt.name),
            Line(Equation(tuple(forms))),
        ]

    def python(self, result: SignalModel) -> str:
        return result.to_python()

    def views(self) -> Mapping[str, Callable[[SignalModel], Panel]]:
        return {
            "Definition": _definition,
            "Dual": _dual,
            "Group": _group,
            "Orthogonal form": _orthogonal,
            "Basis": partial(drawn, view="basis"),
        }

    def chart(self, result: SignalModel) -> Scene:
        chosen, scene = _symbolic(result), Scene(_CELL)
        for index, dtt in enumerate(symbolic_dtts()):
            row, place = divmod(index, 4)
            low, high = scene.at(place - 0.46, row + 0.4), scene.at(place + 0.46, row - 0.4)
            fill = BLUE if dtt == chosen else TINT if dtt.group == chosen.group else SHADE
            pen = Pen(VERMILION, 1, (3, 2)) if dtt == chosen.dual else None
            scene.rectangle((low.real, low.imag, high.real, high.imag), pen, fill)
            ink = PAPER if dtt == chosen else INK
            scene.label(dtt.name, scene.at(place, row), size=SMALL, colour=ink)
            if not place:
                scene.label(dtt.left.name, scene.at(-0.75, row), size=SMALL, colour=GREY)
            if not row:
                scene.label(dtt.right.name, scene.at(place, -0.85), size=SMALL, colour=GREY)
        return scene


def _symbolic(model: SignalModel) -> SymbolicDTT:
    dtt = symbolic_form(model)
    assert dtt is not None
    return dtt


def _definition(model: SignalModel) -> Panel:
    dtt = _symbolic(model)
    lines = [
        Line(("the left mirror selects ", dtt.basis(l)), "Basis:"),
        Line((sympy.cos(_THETA), " with ", Equation((_THETA, dtt.angle))), "Zeros:"),
        Line((dtt.entry, prose(" in row $k$ and column $l$")), "Entries:"),
        Line(prose("row $k$ of the polynomial transform times ", dtt.wave(0, _THETA)), "Scaling:"),
        Line(("monomial, with period ", dtt.period), "Extension:"),
        Line(dtt.transpose.name, "Transpose:"),
    ]
    return Panel(lines, scene_of(model, "graph"))


def _dual(model: SignalModel) -> Panel:
    mirrored = dual(model)
    scenes: list[Scene] = []
    for each in dict.fromkeys((model, mirrored)):
        scenes.append(scene_of(each, "graph"))
        scenes[-1].note(str(each.name))
    relation = (
        f"Exchanging the two ends gives the {mirrored.name}{' again' * (mirrored == model)}. "
        f"Negate every other row of the {model.name}, and you have the {mirrored.name} with its "
        "columns in reverse order (Theorem 20)."
    )
    return Panel([Line(relation), *claim_lines(duality(_symbolic(model)))], column(scenes))


def _group(model: SignalModel) -> Panel:
    dtt = _symbolic(model)
    others = [other for other in symbolic_dtts() if other.group == dtt.group and other != dtt]
    names = ", ".join(other.name for other in others)
    lines = [Line(f"The polynomials of {names} have a factor {dtt.group} too.")]
    for other in others:
        basis = ("basis ", other.basis(l), ", ", Equation((_P, other.polynomial)))
        moves = translation(dtt, other)
        lines += [
            Line(basis, f"{other.name}:"),
            Line(
                ("the identities of each move. ", moves.reason), f"{moves.status.capitalize()}:", 1
            ),
        ]
    return Panel(lines)


def _with_reason(step: Step) -> Words:
    return words.listed(case_by_case(step.statement), "; "), " (", with_signs(step.reason), ")"


def _orthogonal(model: SignalModel) -> Panel:
    dtt, scaling = _symbolic(model), orthogonalize(model)
    steps = enumerate(dtt.general.orthogonality.steps(), start=1)
    halved = [("row ", at) for at in dtt.halved_rows]
    halved += [("column ", at) for at in dtt.halved_columns]
    ends = (prose(r", and by $1/\sqrt{2}$ in "), words.listed(halved)) if halved else ""
    factor = sympy.sqrt(dtt.scale_squared, evaluate=False)
    diagonal = scaling.column_weights
    weights = Formula(
        f"E = diag({words.text(words.listed(diagonal))})",
        rf"E = \operatorname{{diag}}\left({', '.join(map(words.math, diagonal))}\right)",
    )
    symmetric = prose(r" makes $\phi \cdot E$ symmetric, and the orthogonal form is")
    return Panel(
        [
            *(Line(_with_reason(step), f"{at}.") for at, step in steps),
            Line((f"So the {dtt.name} is orthogonal when multiplied by ", factor, ends, ".")),
            *claim_lines(orthogonal_form(dtt)),
            Line((weights, symmetric), f"At n = {model.n}:"),
            Line(model.fourier("orthogonal")),
        ]
    )
