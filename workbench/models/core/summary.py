"""A model in full, with its transform: what a command prints and an explorer exports."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

from workbench import limits
from workbench.display import Fact, FactSheet, Formula
from workbench.errors import NoFourierTransform
from workbench.exact import ExactMatrix
from workbench.models.core import facts
from workbench.models.core.base import SignalModel
from workbench.models.core.spelling import Named

_ROWS_IN_A_TERMINAL = 16
_LARGEST_WITHOUT_NAMES = 8


@dataclass(frozen=True, repr=False)
class Summary(FactSheet):
    """A model's display, which ends with the transform in this form."""

    model: SignalModel
    form: str

    _gap: ClassVar[str] = "\n\n"

    @cached_property
    def _transform(self) -> tuple[ExactMatrix | None, str]:
        """The transform if there is one, and what to say of it."""
        limits.DENSE_SIZE.check(self.model.n)
        try:
            fourier = self.model.fourier(self.form)
        except NoFourierTransform as error:
            return None, error.args[0].removesuffix(" See model.components.")
        is_choice = any(len(rows) > 1 for rows in self.model.eigenspaces)
        where = "a repeated eigenvalue" if self.model.is_diagonalising else "a block"
        return fourier, f"Inside {where} the rows are a choice." if is_choice else ""

    def _heading(self) -> Formula:
        return self.model._heading()

    def _facts(self) -> Sequence[Fact]:
        return self.model._facts()

    def _exhibits(self, as_latex: bool) -> list[tuple[str, str]]:
        fourier, _ = self._transform
        matrices = facts.shift_matrices(self.model)
        if fourier is not None:
            matrices.append((f"{self.form} transform", fourier))
        return facts.exhibited(matrices, as_latex, None if as_latex else _ROWS_IN_A_TERMINAL)

    def _remark(self) -> str:
        return self._transform[1]

    def to_dict(self) -> dict[str, object]:
        """Return the model and the transform as plain data for JSON.

        The entries of a large transform may hold names, and "where" then has their formulas.
        """
        fourier, note = self._transform
        spelling = fourier.spelling if fourier and self.model.n > _LARGEST_WITHOUT_NAMES else None
        if isinstance(spelling, Named):
            entries, where = spelling.as_data()
        else:
            entries, where = facts.plain(fourier), {}
        extra = {"form": self.form, "fourier": entries, "note": note or None}
        return self.model.to_dict() | extra | ({"where": where} if where else {})
