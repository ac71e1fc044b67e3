"""The orthogonal form of a general model, as the user sees it."""

from __future__ import annotations

from functools import cached_property

import sympy

from workbench import stored
from workbench.display import Fact, FactSheet, Formula, Listing, words
from workbench.general import facts
from workbench.general.model import GeneralModel
from workbench.precision import sympy_evaluation
from workbench.proof import Proof

CLAIM = "√D·P·√E is orthogonal"


class GeneralOrthogonalization(FactSheet):
    """Diagonals D and E for which √D·P·√E is orthogonal, as formulas for every n.

    P has the rows of the spectrum, each divided by its first entry.

    Attributes
    ----------
    model : GeneralModel
        The model.
    row_weights : tuple of sympy.Expr
        The entry of D for each branch of the spectrum, in its k or its θ.
    column_weights : sympy.Expr
        The entry of E in column l.
    proof : Proof
        Why the scaled transform is orthogonal.

    See Also
    --------
    orthogonalize : returns one for a general model.

    Examples
    --------
    >>> scaling = wb.orthogonalize(wb.model("DCT-4", "n"))
    >>> scaling.row_weights, scaling.column_weights
    ((2*cos(pi*(k + 1/2)/(2*n))**2/n,), 1)
    """

    def __init__(self, model: GeneralModel) -> None:
        self.model, self._weights = model, model.weights

    @property
    def row_weights(self) -> tuple[sympy.Expr, ...]:
        """The entry of D for each branch of the spectrum, in its k or its θ."""
        return Listing(self._weights.rows)

    @property
    def column_weights(self) -> sympy.Expr:
        """The entry of E in column l."""
        return self._weights.columns

    @cached_property
    def proof(self) -> Proof:
        """Why the scaled transform is orthogonal."""
        with sympy_evaluation():
            return self.model.orthogonality.proof

    def _heading(self) -> Formula:
        return Formula(f"{CLAIM}, with", r"\sqrt{D}\,P\,\sqrt{E} \text{ is orthogonal, with}")

    def _facts(self) -> list[Fact]:
        rows = [case for weight in self.row_weights for case in facts.cases(weight)]
        return [*facts.labelled("D", rows), *facts.labelled("E", facts.cases(self.column_weights))]

    def __reduce__(self) -> stored.Call:
        return stored.call("orthogonalize", self.model)

    def __repr__(self) -> str:
        return f"<Orthogonalization of {self.model!r}>"

    def to_dict(self) -> dict[str, object]:
        """Return the model and its weights as plain data for JSON."""
        rows, columns = list(map(words.text, self.row_weights)), words.text(self.column_weights)
        return self.model.to_dict() | {"row_weights": rows, "column_weights": columns}
