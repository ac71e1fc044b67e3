"""The fields of a model on the plane: a stencil, its four sides and two sizes."""

from __future__ import annotations

from collections.abc import Sequence

import ipywidgets

from workbench.errors import WorkbenchError, collected_warnings
from workbench.models.plane import Edge, Flip, PlaneModel, Product, Stencil, Twist, derive
from workbench.models.plane.edges import SIDES
from workbench.widgets.controls import Field, Mistake, Parameters, PickOrType, slider, text_box
from workbench.widgets.model import CONDITIONS
from workbench.widgets.panel import Line

_STENCILS = {
    "five points": "4t[k,l] - t[k-1,l] - t[k+1,l] - t[k,l-1] - t[k,l+1]",
    "four neighbours": "(t[k-1,l] + t[k+1,l] + t[k,l-1] + t[k,l+1])/4",
    "four diagonals": "(t[k-1,l-1] + t[k-1,l+1] + t[k+1,l-1] + t[k+1,l+1])/4",
    "anisotropic": "t[k-1,l] + t[k+1,l] + c*(t[k,l-1] + t[k,l+1])",
    "directed": "(t[k+1,l] + t[k,l+1])/2",
}
# The left, right, bottom and top condition for each entry of the menus.
_SIDES = {
    "zero": ("zero",) * 4,
    **{label: (name,) * 4 for name, label in CONDITIONS.items()},
    "glued with a flip": (
        "s[-1,l] = s[n-1,m-1-l]", "s[n,l] = s[0,m-1-l]",
        "s[k,-1] = s[n-1-k,m-1]", "s[k,m] = s[n-1-k,0]",
    ),
    "glued with a twist": (
        "s[-1,l] = s[n-1,l-1]", "s[n,l] = s[0,l+1]", "s[k,-1] = s[k-1,m-1]", "s[k,m] = s[k+1,0]",
    ),
    "with a parameter": (
        "s[-1,l] = a*s[0,l]", "s[n,l] = a*s[n-1,l]", "s[k,-1] = b*s[k,0]", "s[k,m] = b*s[k,m-1]",
    ),
    "none": ("",) * 4,
}  # fmt: skip
_SEAMS = {"periodic", "antiperiodic", "glued with a flip", "glued with a twist"}
_FIRST_SHAPE = 5, 4


class StencilForm:
    """What ``derive`` takes on the plane. ``warnings`` holds those of the last model built."""

    def __init__(self, given: PlaneModel | None, longest_side: int) -> None:
        stencil, texts, shape = _STENCILS["five points"], ["HS"] * 4, _FIRST_SHAPE
        if given is not None:
            listed = (text for text in _STENCILS.values() if Stencil.read(text) == given.shift)
            stencil, shape = next(listed, str(given.shift)), given.shape
            texts = [edge.name or str(edge) if edge.equations else "" for edge in given.edges]
        box = ipywidgets.Textarea(stencil, description="q·t[k,l] =", rows=3).add_class("wb-code")
        self._stencil = PickOrType("Stencil", box, _STENCILS)
        self._sides = [
            PickOrType(
                side.title(),
                text_box(f"{side} rule", text, "zero, if one is needed"),
                {label: conditions[at] for label, conditions in _SIDES.items()},
            )
            for at, (side, text) in enumerate(zip(SIDES, texts, strict=True))
        ]
        self._sizes = [
            slider(f"Size {letter}", size, 1, longest_side)
            for letter, size in zip("nm", shape, strict=True)
        ]
        self._parameters = Parameters()
        self.warnings: list[str] = []
        for field in self.fields():
            field.widget.add_class("wb-close")

    def fields(self) -> Sequence[Field]:
        """Return the fields, with one for each free parameter."""
        return [self._stencil, *self._sides, *self._sizes, *self._parameters.fields]

    def react(self, changed: Field) -> None:
        """Make or cut a seam on both of its sides, when one of them is picked from a menu."""
        for at, side in enumerate(self._sides):
            opposite = self._sides[at ^ 1]
            is_seam = not _SEAMS.isdisjoint((side.menu.value, opposite.menu.value))
            if changed is side and side.was_picked and is_seam:
                opposite.menu.value = side.menu.value

    def build(self) -> PlaneModel:
        """Return the model for the values in the fields."""
        with self._stencil.blamed():
            stencil = Stencil.read(self._stencil.value.strip())
        shape = [int(size.value) for size in self._sizes]
        conditions = [side.value.strip() or None for side in self._sides]
        try:
            with collected_warnings() as messages:
                model = derive(stencil, shape, *conditions)
                values = self._parameters.values_for(model.free_symbols)
                model = model.subs(values) if values else model
        except WorkbenchError as error:
            for name, side in zip(SIDES, self._sides, strict=True):
                if str(error).startswith(f"{name}="):
                    raise Mistake(side, error) from error
            raise
        self.warnings = messages
        return model


def plane_headline(model: PlaneModel) -> list[Line]:
    """Return the surface that the sides make of the rectangle, and how the model factors."""
    (n, m), structure = model.shape, model.structure
    title = Line(f"{n} × {m} marks", _surface(model.edges))
    if isinstance(structure, Twist):
        return [title, Line("the rows of the transform are plane waves")]
    if isinstance(structure, Flip):
        kinds = (f"{'even' if p.sign > 0 else 'odd'} part on {_name(p)}" for p in structure.parts)
        return [title, Line("; ".join(kinds))]
    if structure is None:
        return [title, Line("no filter on a product of lines was found")]
    return [title, Line(("the filter ", structure.filter, f" on {_name(structure)}"))]


def _name(part: Product) -> str:
    return " × ".join(line.name or "an unnamed line" for line in part.lines)


def _surface(edges: Sequence[Edge]) -> str:
    seams = [
        glued[0] for pair in (edges[:2], edges[2:]) if (glued := [e for e in pair if e.is_glued])
    ]
    flips = sum(seam.is_flipped for seam in seams)
    if len(seams) < 2:
        return ("Rectangle", "Cylinder", "Möbius strip")[len(seams) + flips]
    if not flips and any(seam.twist != 0 for seam in seams):
        return "Twisted torus"
    return ("Torus", "Klein bottle", "Projective plane")[flips]
