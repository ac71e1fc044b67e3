"""What one kind of explorer has to supply."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from typing import Generic, TypeVar

from workbench import limits, models
from workbench.drawing.scene import Scene
from workbench.errors import InputError
from workbench.general.plane import GeneralPlane
from workbench.models import SignalModel
from workbench.widgets.controls import Field
from workbench.widgets.panel import Line, Panel

Result = TypeVar("Result")

AS_GIVEN = "as given"
FIRST_SIZE = 8
LARGEST_SIZE = 32


class Topic(ABC, Generic[Result]):
    """Fields, the result that their values determine, and views of that result."""

    is_wide = False
    """Whether the fields need the whole width, above the result."""

    @abstractmethod
    def fields(self) -> Sequence[Field]:
        """Return the fields that apply now."""

    def react(self, changed: Field) -> None:
        """Bring the other fields into line with one that has changed."""

    @abstractmethod
    def build(self) -> Result:
        """Return the result for the values in the fields."""

    @abstractmethod
    def headline(self, result: Result) -> Sequence[Line]:
        """Return the two lines that stay in sight whichever view is open."""

    @abstractmethod
    def python(self, result: Result) -> str:
        """Return the expression that gives the same result."""

    @abstractmethod
    def views(self) -> Mapping[str, Callable[[Result], Panel]]:
        """Return the function that computes each tab."""

    def chart(self, result: Result) -> Scene | None:
        """Return a picture of a field that its value alone would not show."""
        return None


def read_model(given: object, size: int = FIRST_SIZE) -> SignalModel:
    """Return a finite model that is small enough to draw. A name gets the given size."""
    model = models.model(given, size) if isinstance(given, str) else given
    if isinstance(model, GeneralPlane):
        raise InputError("An explorer shows one shape at a time. Give it model.at(4, 6), say.")
    if not isinstance(model, SignalModel):
        raise InputError(
            f"This explorer takes a finite model or its name, not {type(model).__name__}. Make "
            'one, as with wb.model("DCT-2", 8), wb.from_graph(G) or wb.from_matrix(A).'
        )
    limits.DRAWING_NODES.check(model.n, "Explore a smaller model of the same kind.")
    return model
