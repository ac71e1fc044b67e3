"""What the explorer shows of a finite model."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from workbench.display import Equation, Formula, Words, formula, prose
from workbench.display.words import listed
from workbench.drawing.scene import Scene
from workbench.drawing.views import scene_of
from workbench.errors import LimitExceeded, NoFourierTransform, Undecided, WorkbenchError
from workbench.models import LineModel, SignalModel
from workbench.models.core.author import Author
from workbench.polynomials import product_form
from workbench.theorems.derivations import derivation
from workbench.widgets.model.story import told
from workbench.widgets.model.transform import refusal, transform_panel
from workbench.widgets.panel import Line, Panel

P_OF_X = formula("p(x)")
_HEADLINE_ROOM = 80
_PANEL = 400 + 210j  # in points
_MOST_CROWDED = 1.9


@dataclass(frozen=True, eq=False)
class OneSize:
    """The headline, the Python line and the tabs of ``model``."""

    model: SignalModel

    @cached_property
    def headline(self) -> list[Line]:
        model = self.model
        title = Line((formula(f"n = {model.n}"), _extension(model)), model.name or "Unnamed model")
        return [title, Line(algebra(model))]

    def python(self) -> str:
        return self.model.to_python()

    def overview(self) -> Panel:
        """Return the graph and the basis, arranged in the way that leaves them larger."""
        model, graph = self.model, scene_of(self.model, "graph")
        try:
            basis = scene_of(model, "basis")
        except WorkbenchError as error:
            return Panel([refusal(error, model)], graph, model)
        stacked, beside = Scene(), Scene()
        stacked.insert(graph)
        stacked.below(basis, 14)
        (_, low, edge, high), (left, bottom, _, top) = graph.bounds(), basis.bounds()
        beside.insert(graph)
        beside.insert(basis, complex(edge - left + 24, (low + high - bottom - top) / 2))
        if _crowding(both := min(stacked, beside, key=_crowding)) > _MOST_CROWDED:
            remark = Line("The graph is too large to show here too. It has a tab.")
            return Panel([remark], basis, model)
        return Panel(scene=both, source=model)

    def picture(self, view: str) -> Panel:
        try:
            return drawn(self.model, view)
        except NoFourierTransform as error:
            return Panel([refusal(error, self.model)])

    def shift_matrix(self) -> Panel:
        matrices = self.model.shift_matrices
        meaning = prose(r"Column $l$ holds the coordinates of $q \diamond t_l$.")
        lines = [Line(meaning), *map(Line, matrices)]
        if len(matrices) > 1:
            return Panel(lines)
        lines.append(Line(("Its eigenvalues are the zeros of ", algebra(self.model, math.inf))))
        return Panel(lines, source=matrices[0])

    def transform(self, form: str) -> Panel:
        return transform_panel(self.model, form)

    @cached_property
    def derivation(self) -> Panel:
        return told(derivation(self.model))


def _extension(model: SignalModel) -> str:
    with suppress(Undecided, LimitExceeded):
        if (is_monomial := model.is_monomial) is not None:
            shape = "monomial" if is_monomial else "not monomial"
            period = "" if model.period is None else f", with period {model.period}"
            return f"; the extension is {shape}{period}"
    return ""


def algebra(model: SignalModel, room: float = _HEADLINE_ROOM) -> Words:
    """Return p(x) in its shortest form, and by its ends if even that needs more characters."""
    if len(model.variables) > 1:
        return f"{len(model.variables)} shifts"
    form = product_form(model.exact_polynomial)
    if form is None and isinstance(model, LineModel):
        author = Author(model.closed_forms, model.free_symbols)
        if isinstance(in_chebyshev_form := author.polynomial(model.exact_polynomial), Formula):
            return listed([Equation((P_OF_X, in_chebyshev_form)), *author.definitions], ", with ")
    p = model.polynomial if form is None else form
    if not p.is_Add or len(p.args) < 4 or len(str(p)) <= room:
        return Equation((P_OF_X, p))
    first, second, *_, last = p.as_ordered_terms()
    sign, last = ("-", -last) if last.could_extract_minus_sign() else ("+", last)
    return Equation((P_OF_X, first + second)), formula(rf"{{}} + \dots {sign} {{}}"), last


def drawn(model: SignalModel, view: str) -> Panel:
    """Return one of the model's pictures. Its LaTeX is the model's summary."""
    return Panel(scene=scene_of(model, view), source=model)


def _crowding(scene: Scene) -> float:
    """Return by how much a scene must shrink to fit the panel on a laptop."""
    left, bottom, right, top = scene.bounds()
    return max((right - left) / _PANEL.real, (top - bottom) / _PANEL.imag)
