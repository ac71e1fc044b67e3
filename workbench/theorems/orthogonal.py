"""The diagonal scalings that make a polynomial transform orthogonal (Theorems 16 and 17)."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property
from typing import Any, overload

import sympy

from workbench import display, limits, stored
from workbench.display import Listing, prose
from workbench.errors import InputError, Undecided
from workbench.exact import ONE, ExactMatrix, Number, Rational, sqrt
from workbench.exact.cyclotomic import Cyclotomic
from workbench.general.darboux import orthogonal_scaling
from workbench.general.dtts import symbolic_form
from workbench.general.model import GeneralModel
from workbench.general.weights import polynomial_form, weights_at
from workbench.models import LineModel, SignalModel, from_matrix
from workbench.progress import TICKER
from workbench.proof import Proof, arguing, check, deduce
from workbench.theorems import spectral
from workbench.theorems.general_orthogonal import CLAIM, GeneralOrthogonalization

# Beyond this size the reciprocal of a polynomial in a zero is far longer than the polynomial.
_LARGEST_RATIONALISED = 4


class Orthogonalization(display.Displayable):
    """Positive diagonals D and E for which √D·P·√E is orthogonal, at one size.

    Attributes
    ----------
    model : SignalModel
        The model, whose polynomial transform is P.
    row_weights : tuple of sympy.Expr
        The diagonal of D.
    column_weights : tuple of sympy.Expr
        The diagonal of E, which begins with 1.
    symmetric_model : SignalModel
        The model with each mark multiplied by its √E, whose transform is the orthogonal one.
    proof : Proof
        Why the scaled transform is orthogonal; for a DTT, at every size.

    See Also
    --------
    orthogonalize : returns one.

    Examples
    --------
    >>> scaling = wb.orthogonalize(wb.model("DCT-3", 3))
    >>> scaling.column_weights, scaling.symmetric_model.is_symmetric
    ((1, 2, 2), True)
    """

    def __init__(self, model: SignalModel) -> None:
        self.model = model
        self._dtt = symbolic_form(model)
        if self._dtt is not None:
            limits.SPARSE_SIZE.check(model.n)
            weights = weights_at(self._dtt, model.n)[1]
            self._columns = [weight / weights[0] for weight in weights]
        else:
            self._columns = _column_weights(model)
            groups = model.eigenspaces if model.is_diagonalising else [[*range(model.n)]]
            shared = [rows for rows in groups if len(rows) > 1]
            if shared and not spectral.are_orthogonal_inside(
                self._transform, self._columns, shared
            ):
                raise InputError(
                    "No scaling makes this transform orthogonal: inside a spectral component its "
                    'rows are a choice, and they are not orthogonal. fourier("orthogonal") has '
                    "rows that are."
                )

    @cached_property
    def _transform(self) -> ExactMatrix:
        return self.model.fourier("polynomial" if self.model.is_diagonalising else "unscaled")

    @cached_property
    def _rows(self) -> list[tuple[Number, Number]]:
        """For each entry |f|²/norm of D, the factor f of the unscaled row and its norm."""
        model, weights = self.model, self._columns
        if isinstance(model, LineModel) and model.waves is not None:
            scales = model.waves.scaling()
            if self._dtt is not None:
                D, E = weights_at(self._dtt, model.n)
                return [(f, (d * E[0]).inverse()) for f, d in zip(scales, D, strict=True)]
            return list(zip(scales, spectral.norms(model.fourier(), weights), strict=True))
        if (kernel := spectral.darboux_kernel(model, weights)) is not None:
            return [(ONE, kernel(zero)) for zero in model.exact_eigenvalues]
        return [(ONE, norm) for norm in spectral.norms(self._transform, weights)]

    def _row_weight(self, k: int) -> sympy.Expr:
        scale, norm = self._rows[k]
        if isinstance(scale, Cyclotomic) and scale.is_real:
            square = scale.to_sympy(sines=self._dtt is not None and self._dtt.left.sign < 0) ** 2
        else:
            square = (scale * scale.conjugate()).to_sympy()
        if self.model.n <= _LARGEST_RATIONALISED and not norm.parameters:
            return square * _shown(norm.inverse())
        return square / _shown(norm)

    @cached_property
    def row_weights(self) -> tuple[sympy.Expr, ...]:
        """The diagonal of D."""
        return Listing(map(self._row_weight, range(self.model.n)), "D")

    @cached_property
    def column_weights(self) -> tuple[sympy.Expr, ...]:
        """The diagonal of E, which begins with 1."""
        return Listing(map(_shown, self._columns), "E")

    @cached_property
    def symmetric_model(self) -> SignalModel:
        """The model with each mark multiplied by its √E, whose transform is the orthogonal one."""
        roots = [sqrt(weight) for weight in self._columns]
        phi = self.model.shift_matrix.scaled([root.inverse() for root in roots], roots)
        if phi != phi.T:
            raise InputError(
                "The rescaled shift matrix is normal but not symmetric: the model has a direction. "
                "Only a model with a real shift matrix and a real spectrum can be made symmetric."
            )
        return (
            self.model
            if phi == self.model.shift_matrix
            else from_matrix(phi, self.model.node_names)
        )

    @cached_property
    def proof(self) -> Proof:
        """Why the scaled transform is orthogonal; for a DTT, at every size."""
        model, weights = self.model, self._columns
        valid = "wherever the weights are positive" if model.free_symbols else ""
        if self._dtt is not None:
            reason = prose(
                r"So $\sqrt{D} \cdot P \cdot \sqrt{E}$ is orthogonal. Dividing $E$ by its first "
                r"entry, and multiplying $D$ by it, changes nothing."
            )
            proof = polynomial_form(self._dtt)
            return replace(proof, reason=reason) if proof.status == "proved" else proof
        if spectral.darboux_kernel(model, weights) is not None:
            steps = [
                arguing.cited(orthogonal_scaling(), "Theorem 16"),
                check(spectral.DARBOUX, lambda: spectral.darboux_holds(model, weights)),
            ]
            return deduce(CLAIM, steps, "", valid=valid)
        step = check(
            "The rows of P are orthogonal under the weights E",
            lambda: spectral.has_orthogonal_rows(model, self._transform, weights),
        )
        return deduce(CLAIM, [step], "D holds the reciprocals of their norms.", valid=valid)

    def _lines(self, as_latex: bool) -> list[list[str]]:
        write = display.latex if as_latex else display.text
        dots, near = (r"\dots", r"\approx ") if as_latex else ("…", "≈")
        template = r"{} = \mathrm{{diag}}\left({}\right)" if as_latex else "{} = diag({})"

        def row(k: int) -> str:
            scale, norm = self._rows[k]
            if (
                isinstance(norm, Rational)
                or norm.parameters
                or self.model.n <= _LARGEST_RATIONALISED
            ):
                return write(self._row_weight(k))
            return f"{near}{abs(complex(scale)) ** 2 / float(norm):.6g}"

        places = display.elided(self.model.n, 8)
        return [
            [template.format(letter, ", ".join(dots if i is None else cell(i) for i in places))]
            for letter, cell in (("D", row), ("E", lambda l: write(_shown(self._columns[l]))))
        ]

    def to_text(self) -> str:
        """Return the two diagonals."""
        return "\n".join([f"{CLAIM}, with", *(line for (line,) in self._lines(False))])

    def to_latex(self) -> str:
        """Return the two diagonals."""
        title = r"\sqrt{D}\,P\,\sqrt{E} \text{ is orthogonal, with}"
        return display.latex_array([[title], *self._lines(True)], "l")

    def __reduce__(self) -> stored.Call:
        return stored.call("orthogonalize", self.model)

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(vars(Orthogonalization(state["model"])))  # From a pickle of format 1.

    def __repr__(self) -> str:
        return f"<Orthogonalization of {self.model!r}>"


def _shown(value: Number) -> sympy.Expr:
    return sympy.factor(value.to_sympy()) if value.parameters else value.to_sympy()


def _column_weights(model: SignalModel) -> list[Number]:
    try:
        return model.exact_column_weights
    except (InputError, Undecided) as error:
        if (edge := _obstruction(model)) is None:
            raise
        raise InputError(f"No diagonal scaling makes the transform orthogonal: {edge}") from error


def _obstruction(model: SignalModel) -> str | None:
    """Return why no positive scaling makes the shift Hermitian, as a real spectrum would need."""
    if len(model.variables) > 1 or model.free_symbols:
        return None
    if not all(value.is_real for value in model.exact_eigenvalues):
        return None
    phi = model.shift_matrix
    need = "the spectrum is real, so the scaled shift matrix would have to be symmetric, and "
    for (i, j), value in phi.entries().items():
        back = phi.entry(j, i)
        if not back:
            return f"{need}φ[{i}, {j}] = {value} while φ[{j}, {i}] = 0."
        if not (both := value * back).is_real or both.sign() < 0:
            return f"{need}φ[{i}, {j}]·φ[{j}, {i}] = {both}, which scaling keeps, is not positive."
    return f"{need}around some cycle its weights multiply differently in the two directions."


@overload
def orthogonalize(model: SignalModel) -> Orthogonalization: ...
@overload
def orthogonalize(model: GeneralModel) -> GeneralOrthogonalization: ...
@TICKER.during("Orthogonalizing")
def orthogonalize(
    model: SignalModel | GeneralModel,
) -> Orthogonalization | GeneralOrthogonalization:
    """Return D and E such that √D·P·√E is orthogonal, where P is the polynomial transform.

    For a tridiagonal shift they come from the Christoffel–Darboux formula (Theorem 16). A complex
    transform becomes unitary.

    Parameters
    ----------
    model : SignalModel or GeneralModel
        The model. With free parameters, the result holds wherever the weights are positive.

    Returns
    -------
    Orthogonalization or GeneralOrthogonalization
        The diagonals of D and E, with their proof.

    Raises
    ------
    InputError
        If no such scaling exists. The message says why.
    Undecided
        If that cannot be settled exactly.

    See Also
    --------
    SignalModel.fourier : with ``"orthogonal"``, the scaled matrix itself.

    Examples
    --------
    >>> scaling = wb.orthogonalize(wb.model("DCT-1", 4))
    >>> scaling.row_weights, scaling.column_weights
    ((1/6, 1/3, 1/3, 1/6), (1, 2, 2, 1))
    >>> wb.orthogonalize(wb.model("DST-1", "n")).row_weights
    (2*sin(pi*(k + 1)/(n + 1))**2/(n + 1),)
    """
    if isinstance(model, GeneralModel):
        return GeneralOrthogonalization(model)
    if not isinstance(model, SignalModel):
        raise InputError(f"orthogonalize needs a finite signal model, not {type(model).__name__}.")
    return Orthogonalization(model)
