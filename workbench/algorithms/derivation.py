"""A derivation as it is shown: numbered steps, each with its equation, reason and matrices."""

from __future__ import annotations

import textwrap
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, NamedTuple, overload

from workbench import display
from workbench.algorithms.formulas import EQUALS, letter, stacked
from workbench.display import Formula, words
from workbench.display.sheet import ROWS_SHOWN
from workbench.exact import Cost, ExactMatrix, Sparse
from workbench.exact.sparse import Counted
from workbench.progress import TICKER
from workbench.proof import Words

_STEPS_SHOWN = 24
# A constant stands in a step and again in a factor, and a long sum is slow to print.
_text = lru_cache(maxsize=4096, typed=True)(display.text)


def counted(cost: Cost) -> str:
    """Return the cost in words.

    >>> counted(Cost(2, 1))
    '2 additions and 1 multiplication'
    """
    counts = {"addition": cost.additions, "multiplication": cost.multiplications}
    return " and ".join(f"{count:,} {noun}{'s' * (count != 1)}" for noun, count in counts.items())


class Telling(NamedTuple):
    """What a step says: subject = product, why, and the matrices that have letters there."""

    subject: Formula
    product: Formula
    reason: Words
    named: Mapping[str, Sparse | ExactMatrix]


@dataclass(frozen=True, eq=False, repr=False)
class Step(Counted, display.Displayable):
    """One line of the derivation of a fast algorithm: a rule, applied to one transform.

    Attributes
    ----------
    number : int
        The place of the step in the derivation.
    rule : str
        The name of the rule.
    transform : str
        The name of the transform that the step computes.
    equation : formula
        The transform as a product of this step's matrices and of other transforms.
    reason : str
        Why the equation holds.
    matrices : dict of ExactMatrix
        The matrices that the equation names, by their letters.
    additions, multiplications : int
        The cost of the transform, with all later steps applied.

    See Also
    --------
    FastAlgorithm.steps : lists the lines.

    Examples
    --------
    >>> step = wb.fast_algorithm(wb.model("DCT-2", 4)).steps[0]
    >>> step.number, step.transform, step.additions
    (1, 'DCT-2₄', 9)
    """

    number: int
    rule: str
    _cost: Cost
    _tell: Callable[[], Telling]
    """Called when the step is first read: to write out thousands takes longer than to find them."""

    @cached_property
    def _told(self) -> Telling:
        return self._tell()

    def __getstate__(self) -> dict[str, Any]:
        told = {f"_{field}": value for field, value in self._told._asdict().items()}
        return {"number": self.number, "rule": self.rule, "_cost": self._cost, **told}

    def __setstate__(self, state: dict[str, Any]) -> None:
        subject, product, reason, named = (state[f"_{field}"] for field in Telling._fields)
        # Format 1 holds a sparse matrix as the list of its rows.
        named = {name: Sparse.square(m) if isinstance(m, list) else m for name, m in named.items()}
        vars(self).update({field: state[field] for field in ("number", "rule", "_cost")})
        vars(self)["_told"] = Telling(subject, product, reason, named)

    @property
    def transform(self) -> str:
        """The name of the transform that the step computes."""
        return self._told.subject.text

    @property
    def equation(self) -> Formula:
        """The transform as a product of this step's matrices and of other transforms."""
        return self._told.subject + EQUALS + self._told.product

    @property
    def reason(self) -> str:
        """Why the equation holds."""
        return words.text(self._told.reason)

    @cached_property
    def matrices(self) -> dict[str, ExactMatrix]:
        """The matrices that the equation names, by their letters."""
        return display.Lookup(
            (name, ExactMatrix.from_sparse(factor) if isinstance(factor, Sparse) else factor)
            for name, factor in self._told.named.items()
        )

    def __repr__(self) -> str:
        return f"<Step {self.number}, {self.rule}: {self.equation}>"

    def _definitions(self) -> Iterator[tuple[Formula, ExactMatrix]]:
        for name, matrix in self.matrices.items():
            yield letter(name).indexed(self.number), matrix

    def _typeset_definitions(self) -> list[Formula]:
        return [
            name + EQUALS + Formula("", matrix.to_latex(ROWS_SHOWN))
            for name, matrix in self._definitions()
        ]

    def to_text(self) -> str:
        lines = [self.equation.text, self.reason]
        for name, matrix in self._definitions():
            lines += [f"{name.text} =", textwrap.indent(matrix.to_text(ROWS_SHOWN), "  ")]
        body = textwrap.indent("\n".join(lines), "   ")
        return f"{self.number}. {self.rule.capitalize()}: {counted(self._cost)}\n{body}"

    def to_latex(self) -> str:
        title = words.math(f"{self.number}. {self.rule.capitalize()}: {counted(self._cost)}")
        lines = [title, self.equation.latex, words.math(self._told.reason)]
        lines += [definition.latex for definition in self._typeset_definitions()]
        return stacked(lines)

    def to_dict(self) -> dict[str, object]:
        """Return the step as plain data for JSON."""
        return {
            "rule": self.rule,
            "transform": self.transform,
            "equation": self.equation.text,
            "latex": self.equation.latex,
            "reason": self.reason,
            "additions": self.additions,
            "multiplications": self.multiplications,
            "matrices": {name.text: plain(matrix) for name, matrix in self._definitions()},
        }

    def _repr_markdown_(self) -> str:
        title = f"**{self.number}. {self.rule.capitalize()}** ({counted(self._cost)})"
        matrices = words.listed(self._typeset_definitions(), ",  ")
        paragraphs = map(words.markdown, (self.equation, self._told.reason, matrices))
        return "\n\n".join([title, *filter(None, paragraphs)])


def plain(matrix: ExactMatrix) -> list[tuple[int, int, str]]:
    """Return the row, column and value of each entry that is not zero."""
    return [(i, j, _text(matrix[i, j])) for i, j in sorted(matrix.entries())]


class Derivation(Sequence[Step], display.Displayable):
    """The steps from a transform down to sparse matrices. It is indexed like a tuple."""

    def __init__(self, steps: Sequence[Step]) -> None:
        self._steps = tuple(steps)

    def __len__(self) -> int:
        return len(self._steps)

    @overload
    def __getitem__(self, index: int) -> Step: ...
    @overload
    def __getitem__(self, index: slice) -> Derivation: ...
    def __getitem__(self, index: int | slice) -> Step | Derivation:
        return Derivation(self._steps[index]) if isinstance(index, slice) else self._steps[index]

    def __repr__(self) -> str:
        return f"<Derivation in {len(self)} steps>"

    def opening(self) -> tuple[tuple[Step, ...], list[str]]:
        """Return the steps that fit on a screen, and a remark if there are more."""
        rest = len(self) - _STEPS_SHOWN
        return self._steps[:_STEPS_SHOWN], [f"... and {rest:,} more steps"] * (rest > 0)

    @TICKER.during("Writing the formulas")
    def to_text(self) -> str:
        return "\n\n".join(step.to_text() for step in self)

    @TICKER.during("Writing the formulas")
    def to_latex(self) -> str:
        return stacked((step.to_latex() for step in self), gap="3ex")

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        steps, remark = self.opening()
        printer.text("\n\n".join([*map(str, steps), *remark]))

    def _repr_markdown_(self) -> str:
        steps, remark = self.opening()
        return "\n\n".join([*(step._repr_markdown_() for step in steps), *remark])

    def _repr_latex_(self) -> None:
        """Leave notebooks to the Markdown, whose sentences wrap."""
