"""Models over a field in which p does not split, so that spectral components fuse into blocks."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from math import prod
from typing import ClassVar

from workbench import limits
from workbench.display import Fact, Formula
from workbench.exact import ExactMatrix, Number, Polynomial, Root, X
from workbench.models.core.spectrum import Component, Components
from workbench.models.line import LineModel
from workbench.trigonometric import DFT, DTT


@dataclass(frozen=True, eq=False, repr=False)
class BlockModel(LineModel):
    """A model over R or Q, whose transform leaves one block for each component.

    The RDFTs, the DHTs and the rational models are of this kind. It has all that a ``LineModel``
    has, and the following.

    Attributes
    ----------
    field : str
        ``"R"`` or ``"Q"``.
    complex_model : SignalModel
        The same model over C.
    blocks : tuple of tuples
        The rows of the transform that belong to each component.

    Methods
    -------
    block_response(h)
        A filter in the frequency domain.

    See Also
    --------
    model : returns one with ``field="R"`` or ``field="Q"``.

    Examples
    --------
    >>> m = wb.model("DFT", 4, field="R")
    >>> m.name, m.blocks, m.complex_model.name
    ('RDFT', ((0,), (1, 3), (2,)), 'DFT')
    """

    complex_model: LineModel

    is_diagonalising: ClassVar[bool] = False
    field: ClassVar[str]

    @property
    @abstractmethod
    def blocks(self) -> tuple[tuple[int, ...], ...]:
        """The rows of the transform that belong to each of the ``components``."""

    @property
    @abstractmethod
    def block_polynomials(self) -> list[Polynomial]:
        """The monic irreducible factor of p for each block."""

    @abstractmethod
    def is_in_field(self, matrix: ExactMatrix) -> bool:
        """Decide whether every entry lies in the field."""

    # The closed forms of the complex transform say nothing of this one.

    @cached_property
    def dtt(self) -> DTT | None:
        return None

    @cached_property
    def dft(self) -> DFT | None:
        return None

    @cached_property
    def exact_roots(self) -> list[Root]:
        return self.complex_model.exact_roots

    @cached_property
    def exact_spectra(self) -> tuple[tuple[Number, ...], ...]:
        return self.complex_model.exact_spectra

    @cached_property
    def eigenspaces(self) -> list[list[int]]:
        return [list(block) for block in self.blocks]

    @cached_property
    def components(self) -> tuple[Component, ...]:
        return Components(
            Component(
                f.to_sympy(), f.degree, None if f.degree > 1 else (-f[0]).to_sympy(), self.field
            )
            for f in self.block_polynomials
        )

    def block_response(self, h: object) -> ExactMatrix:
        """Return F·φ(h)·F⁻¹, whose blocks are the frequency response at each component.

        Parameters
        ----------
        h : str, sympy.Expr or list
            The filter, as ``SignalModel.filter_matrix`` takes it.

        Returns
        -------
        ExactMatrix
            A matrix that is zero outside the ``blocks``.

        Examples
        --------
        >>> wb.model("QDFT", 4).block_response("2 + x")
        [3  0  0   0]
        [0  1  0   0]
        [0  0  2  -1]
        [0  0  1   2]
        """
        limits.DENSE_SIZE.check(self.n)
        return self.fourier() @ self.filter_matrix(h) @ self._inverse

    @cached_property
    def _inverse(self) -> ExactMatrix:
        return self.fourier().inv()

    def laws(self) -> Iterable[tuple[str, Callable[[], bool]]]:
        def has_blocks() -> bool:
            response = self.block_response("x")
            home = {k: block for block in self.blocks for k in block}
            return all(home[i] is home[j] for i, j in response.entries()) and all(
                response.take(block, block).characteristic_polynomial() == f
                for block, f in zip(self.blocks, self.block_polynomials, strict=True)
            )

        yield f"The entries of F lie in {self.field}.", lambda: self.is_in_field(self.fourier())
        yield (
            "The polynomials of the components multiply to p.",
            lambda: prod(self.block_polynomials, start=X**0) == self.exact_polynomial.monic(),
        )
        yield "F·φ(x)·F⁻¹ has one block for each component, with its polynomial.", has_blocks

    def public(self) -> list[str]:
        return [*super().public(), "block_response", "blocks", "complex_model", "field"]

    def definition(self) -> list[Fact]:
        return [*super().definition(), ("field", Formula(self.field, rf"\mathbf{{{self.field}}}"))]
