"""A signal model on a line, for every size at once, with its proof."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar

from workbench import display, stored
from workbench.display import Fact, FactSheet, Formula
from workbench.errors import InputError, Undecided
from workbench.exact import number
from workbench.general import facts
from workbench.general.arguments import Shown, Step, argument, method_of
from workbench.general.arguments.by_position import pattern_check
from workbench.general.arguments.orthogonal import Orthogonality
from workbench.general.norms import Weights, weights
from workbench.general.solved import SolvedModel, pointing_to_one_size
from workbench.general.varying import Varying
from workbench.models.core.reading import read_values, with_values
from workbench.precision import sympy_evaluation
from workbench.progress import TICKER
from workbench.proof import Proof, deduce

_PUBLIC = (
    "at", "basis", "free_symbols", "is_monomial", "left", "n", "name", "outliers", "period",
    "polynomial", "proof", "right", "shift", "small_sizes", "special_values", "spectrum", "subs",
    "to_dict", "to_latex", "to_text", "valid",
)  # fmt: skip


@dataclass(frozen=True, repr=False)
class GeneralModel(SolvedModel, FactSheet):
    """A shift between two conditions, with its spectrum and its transform as formulas in n.

    ``derive`` and ``model`` return one when the size is a letter, or a form such as ``"2m+1"``. An
    attribute that is out of reach raises ``Undecided``. ``docs/every-n.md`` explains how to read
    the formulas.

    Attributes
    ----------
    name : str or None
        The name in the catalogue.
    n : sympy.Expr
        The size.
    shift, left, right
        The shift and the two conditions. Each prints, and ``derive`` takes it.
    free_symbols : frozenset of sympy.Symbol
        The parameters that have no value.
    polynomial : sympy.Expr
        p(x), whose zeros are the eigenvalues. It is monic if there is no basis.
    basis : sympy.Expr or None
        The polynomial that the mark l stands for.
    spectrum : tuple of Branch
        The eigenvalues and the rows of the transform. The counts of the branches add up to n.
    outliers : tuple of Outlier
        The points outside the band that eigenvalues approach as n grows.
    is_monomial : bool
        Whether, at every size, each mark outside is a multiple of one inside.
    period : sympy.Expr or None
        The period of the extension.
    valid : SymPy condition
        The sizes and the values of the parameters for which the formulas hold.
    small_sizes : dict
        For each size below ``valid``, its own p; None where there is no model.
    special_values : tuple of SpecialValue
        Where the spectrum gains a closed form, or an eigenvalue lies on an edge of the band.
    proof : Proof
        That p, the basis, the eigenvalues and the rows are right in all of ``valid``.

    Methods
    -------
    at(size)
        The signal model of one size.
    subs(values)
        The general model with values for its parameters.
    to_dict()
        Plain data for JSON.

    See Also
    --------
    derivation, dual, orthogonalize, verify, draw : each takes a general model.

    Examples
    --------
    >>> m = wb.derive("space", "n", left="s[-1] = a*s[0]", right="s[n] = b*s[n-1]")
    >>> m.basis
    -a*U[l - 1] + U[l]
    >>> m.subs({"b": "1/a"}).spectrum
    (a**2 + 1)/(2*a), once; cos(pi*(k + 1)/n) for 0 ≤ k < n - 1
    """

    _gap: ClassVar[str] = "\n\n"

    def subs(self, values: Mapping[Any, object]) -> GeneralModel:
        """Return the model with values for its free parameters, derived afresh.

        Parameters
        ----------
        values : dict
            Numbers or expressions, by the parameter's name or symbol. For the size, use ``at``.

        Returns
        -------
        GeneralModel
            The new model. So a value that ``valid`` excludes gets formulas of its own.

        Examples
        --------
        >>> wb.derive("space", "n", left="s[-1] = a*s[0]").subs({"a": 1}).name
        'DCT-8'
        """
        if isinstance(values, Mapping) and self.sizes.letter.name in map(str, values):
            raise InputError(f"{self.sizes.letter} is in the size. For one size, use at(8).")
        exact, line = read_values(values, self.free_symbols), self.sample.subs(values)
        named = self.named and self.named._replace(
            values=tuple((name, with_values(value, exact)) for name, value in self.named.values)
        )
        return GeneralModel(line.shift, self.sizes, line.left, line.right, named).checked()

    def mirrored(self) -> GeneralModel:
        """Return the model from its other end, which may be out of reach."""
        shift = self.shift.mirrored(self.n)
        return GeneralModel(shift, self.sizes, self.right.mirrored(), self.left.mirrored())

    # The proof

    @cached_property
    def shown(self) -> Shown:
        """The formulas and their range, as the argument takes them."""
        ((_, least),) = self.sizes.values(self.least).items()
        shown = Shown(int(least), self.nonzero, self.basis)
        with suppress(Undecided):
            shown = shown._replace(polynomial=self.polynomial)
        with suppress(Undecided):
            shown = shown._replace(spectrum=tuple(self.spectrum))
        return shown

    @cached_property
    @TICKER.during("Proving")
    def steps(self) -> tuple[Step, ...]:
        """The argument, line by line."""
        with sympy_evaluation():
            return argument(self.formulas, self.shown)

    @cached_property
    @TICKER.during("Proving")
    def proof(self) -> Proof:
        """That p, the basis, the spectrum and the rows are right in all of ``valid``."""
        with sympy_evaluation():
            proof = method_of(self.formulas, self.shown).proof()
            if isinstance(self.formulas, Varying) and self.shown.spectrum:
                premises = [proof, pattern_check(self.formulas)]
                return deduce(facts.claim(self), premises, "", valid=proof.valid)
        return replace(proof, label=self.name or "")

    @cached_property
    def weights(self) -> Weights:
        """The diagonals that make the transform orthogonal."""
        with sympy_evaluation(), pointing_to_one_size():
            found = weights(self.formulas)
            if not self.free_symbols and not self._are_weights_at_sample(found):
                raise Undecided(
                    "The weights that make the shift matrix symmetric are not positive."
                )
            return found

    @cached_property
    def orthogonality(self) -> Orthogonality:
        """The argument that they do."""
        return Orthogonality(self.formulas, self.shown, self.weights)

    def _are_weights_at_sample(self, found: Weights) -> bool:
        at_size = found.columns.xreplace(self.sizes.values(self.sample.n))
        values = [
            number(at_size.subs(self.problem.letters.l, l).doit()) for l in range(self.sample.n)
        ]
        return all(value.is_real and value.sign() > 0 for value in values)

    # Showing and storing

    def _heading(self) -> Formula:
        title = self.name or "Signal model"
        size = "for every n" if str(self.n) == "n" else ("for every size ", self.n)
        bold = Formula(title, rf"\textbf{{{display.escape_latex(title)}}}")
        return facts.line((bold, ", ", size))

    def _facts(self) -> list[Fact]:
        return list(facts.lines(self))

    def _remark(self) -> str:
        return " ".join(self.formulas.remarks)

    def to_dict(self) -> dict[str, object]:
        """Return the model as plain data for JSON. What is not settled is "undecided"."""
        return facts.plain(self) | {"status": self.proof.status}

    def __repr__(self) -> str:
        return f"<GeneralModel {self.name or 'without a name'}, size {self.n}>"

    def __dir__(self) -> list[str]:
        return display.completions(self, _PUBLIC)

    def __reduce__(self) -> stored.Call:
        if self.named is not None:
            return stored.call("model", self.named.title, self.n, **dict(self.named.values))
        return stored.call("derive", self.shift, self.n, self.left, self.right)
