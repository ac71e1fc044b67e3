"""A signal model on the plane, for every size at once, with its proof."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

import sympy

from workbench import display, stored
from workbench.display import Fact, FactSheet, Formula, words
from workbench.errors import InputError
from workbench.general.arguments import Step
from workbench.general.facts import labelled, line
from workbench.general.plane.argument import argument, filter_of, together, validity
from workbench.general.plane.product import on_lines
from workbench.general.plane.solved import SolvedPlane
from workbench.general.sizes import Sizes
from workbench.models.core.facts import kronecker
from workbench.models.core.reading import has_letter, read_size
from workbench.models.plane import Stencil, facts
from workbench.models.plane.edges import SIDES, Condition
from workbench.models.plane.rectangle import as_python, read_edges, with_parameters
from workbench.models.plane.stencil import SIZES
from workbench.precision import sympy_evaluation
from workbench.progress import TICKER
from workbench.proof import Proof, combine

_PUBLIC = (
    "at", "lines", "proof", "shape", "shift", "spectrum", "subs", "to_dict", "to_latex",
    "to_python", "to_text", "valid", *SIDES,
)  # fmt: skip


@dataclass(frozen=True, repr=False)
class GeneralPlane(SolvedPlane, FactSheet):
    """A stencil between four sides, with its spectrum and its rows as formulas in two sizes.

    ``derive`` returns one for a pair of sizes with a letter in it. See ``docs/plane.md``.

    Attributes
    ----------
    shape : tuple of sympy.Expr
        The two sizes.
    shift, left, right, bottom, top
        The stencil and the four sides. Each prints, and ``derive`` takes it.
    lines : tuple
        The models along the two axes, on which the stencil is a filter.
    spectrum : tuple of PlaneBranch
        The eigenvalues and the rows of the transform.
    valid : SymPy condition
        The sizes and the values of the parameters for which the formulas hold.
    proof : Proof
        That these are all the eigenvalues, with their rows. Under a flip or a twist, or with one
        size fixed, it says only that the rows are eigenvectors.

    Methods
    -------
    at(n, m)
        The signal model of one shape.
    subs(values)
        The model with values for its parameters.
    to_python()
        The expression that rebuilds the model.
    to_dict()
        Plain data for JSON.

    See Also
    --------
    derivation, dual, verify : each takes a model for every shape.

    Examples
    --------
    >>> wb.derive("t[k-1,l] + t[k+1,l] + t[k,l-1] + t[k,l+1]", ("n", "m"), "HS", "HS").spectrum
    2*cos(pi*p/n) + 2*cos(pi*(q + 1)/(m + 1)) for 0 ≤ p < n, 0 ≤ q < m
    """

    name: ClassVar[None] = None
    _gap: ClassVar[str] = "\n\n"

    def subs(self, values: Mapping[Any, object]) -> GeneralPlane:
        """Return the model with values for its free parameters, derived afresh.

        Parameters
        ----------
        values : dict
            Numbers or expressions, by the parameter's name or symbol. For the sizes, use ``at``.

        Returns
        -------
        GeneralPlane
            The new model.

        Examples
        --------
        >>> torus = wb.derive("a*t[k+1,l] + t[k,l+1]", ("n", "m"), right="periodic", top="periodic")
        >>> torus.subs({"a": 2}).spectrum
        2*exp(-2*I*pi*p/n) + exp(-2*I*pi*q/m) for 0 ≤ p < n, 0 ≤ q < m
        """
        if isinstance(values, Mapping) and not set(map(str, self.least)).isdisjoint(
            map(str, values)
        ):
            raise InputError("That letter is in a size. For one shape, use at(4, 6).")
        shift, edges = with_parameters(self.shift, self.edges, values)
        return derive(shift, self.shape, *edges)

    def mirrored(self) -> GeneralPlane:
        """Return the model turned by half a turn."""
        left, right, bottom, top = (edge.mirrored() for edge in self.edges)
        return derive(self.shift.mirrored(SIZES), self.shape, right, left, top, bottom)

    @cached_property
    @TICKER.during("Proving")
    def steps(self) -> tuple[Step, ...]:
        """The argument, line by line."""
        with sympy_evaluation():
            return tuple(argument(self))

    @cached_property
    def proof(self) -> Proof:
        """That these are all the eigenvalues, with their rows.

        Under a flip or a twist, or with a fixed size, only that the rows are eigenvectors.
        """
        with sympy_evaluation():
            if (method := on_lines(self)) is not None:
                return method.proof()
        proofs = [(step.topic, step.proof) for step in self.steps if step.proof is not None]
        if all(self.kinds):
            label = "Each row obeys the conditions, and the stencil multiplies it by its eigenvalue"
            return together(label, [proof for topic, proof in proofs if topic != "lines"])
        claim = "The eigenvalues are those of the filter at the zeros of the two lines"
        return combine(claim, [proof for _, proof in proofs])

    def to_python(self) -> str:
        """Return the expression that rebuilds the model."""
        first, second = (int(size) if size.is_Integer else str(size) for size in self.shape)
        return as_python(self.shift, (first, second), self.edges)

    def _heading(self) -> Formula:
        title = Formula("Signal model", r"\textbf{Signal model}")
        return line((title, ", for every shape ", *self._bracketed_shape))

    @property
    def _bracketed_shape(self) -> tuple[Any, ...]:
        first, second = (("(", size, ")") if size.is_Add else size for size in self.shape)
        return first, " × ", second

    def _facts(self) -> list[Fact]:
        lines = [*facts.definition(self.shift, self.edges), ("valid", line(validity(self)))]
        if self.glued_axis is None:
            names = kronecker(each.name or "a line" for each in self.lines)
            h = filter_of(self)
            lines.append(("structure", line(("the filter ", h, " on ", names))))
            for axis, each in zip("kl", self.lines, strict=True):
                if each.name is None:
                    lines.append(("", line((f"along {axis}: ", facts.described(each)))))
        else:
            assert self.sample.structure is not None
            lines.append(("structure", facts.SUMMARIES[type(self.sample.structure)]))
        lines += labelled("eigenvalues", [branch.sentence() for branch in self.spectrum])
        lines += labelled("rows", [b.row for b in self.spectrum if b.row is not None])
        return lines

    def to_dict(self) -> dict[str, object]:
        """Return the model as plain data for JSON."""
        return {
            "shape": list(map(str, self.shape)),
            "shift": self.shift.to_text(),
            **{str(edge.side): edge.to_text() or None for edge in self.edges},
            "valid": words.text(validity(self)),
            "spectrum": [branch.to_dict() for branch in self.spectrum],
            "status": self.proof.status,
        }

    def __repr__(self) -> str:
        return f"<GeneralModel on the plane, shape {self.shape}>"

    def __dir__(self) -> list[str]:
        return display.completions(self, _PUBLIC)

    def __reduce__(self) -> stored.Call:
        return stored.call("derive", self.shift, self.shape, **{e.side: e for e in self.edges})


def derive(shift: str | Stencil, shape: Sequence[Any], *conditions: Condition) -> GeneralPlane:
    """Return the model for every shape of a form, given the conditions on all four sides."""
    shift = Stencil.read(shift)
    sizes = tuple(map(_read_size, shape, SIZES))
    fixed = [None if isinstance(size, Sizes) else size for size in sizes]
    model = GeneralPlane(shift, sizes, *read_edges(shift, conditions, fixed))
    for letter in sympy.Tuple(*model.shape).free_symbols:
        if letter.name in ("l", "y", *map(str, model.free_symbols)):
            raise InputError(f"{letter} has a meaning already. Give the size another letter.")
        if letter in SIZES and model.shape[SIZES.index(letter)] != letter:
            raise InputError(
                "n is the first size and m the second, as in s[n,l] and s[k,m]. Write other sizes "
                "with other letters."
            )
    with sympy_evaluation():
        _ = model.sample, model.spectrum
    return model


def _read_size(given: Any, own: sympy.Symbol) -> Sizes | int:
    if not has_letter(given):
        return read_size(given)
    sizes = Sizes.read(given)
    # A SymPy symbol with assumptions would be another n than that of the conditions.
    return Sizes(sizes.step, own, sizes.rest) if sizes.letter.name == own.name else sizes
