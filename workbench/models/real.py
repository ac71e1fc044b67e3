"""The real time models, whose transforms are the RDFTs and the DHTs (Section VI-G).

The conjugate of a row of a DFT is, up to sign, another row. So taking real and imaginary parts is
multiplying by an x-shaped matrix, and a real transform is that matrix times the DFT of its type.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from math import prod
from typing import ClassVar

from workbench import limits
from workbench.display import Listing
from workbench.exact import ONE, ExactMatrix, J, Polynomial, Vector, X, combination
from workbench.models.blocks import BlockModel
from workbench.models.core.base import SignalModel
from workbench.models.line import LineModel
from workbench.trigonometric import DFT, Transform


@dataclass(frozen=True, eq=False, repr=False)
class RealModel(BlockModel):
    """An RDFT or a DHT: R[x]/(xⁿ ∓ 1), with cosines and sines, or their sums, as its rows.

    It has all that a ``BlockModel`` has, and the following.

    Attributes
    ----------
    x_matrix : ExactMatrix
        The x-shaped X with F = X·DFT, as in (74).

    See Also
    --------
    model : returns one for the names ``"RDFT"`` and ``"DHT"``, of types 1 to 4.

    Examples
    --------
    >>> dht = wb.model("DHT", 4)
    >>> dht.x_matrix @ wb.model("DFT", 4).fourier() == dht.fourier()
    True
    """

    is_hartley: bool

    field: ClassVar[str] = "R"

    @property
    def family(self) -> str | None:
        return str(self.complex_model.family).replace("DFT", "DHT" if self.is_hartley else "RDFT")

    @property
    def variant(self) -> str:
        return str(self.family)

    @property
    def _waves(self) -> Transform:
        limits.SPARSE_SIZE.check(self.n)
        assert self.complex_model.waves is not None
        return self.complex_model.waves

    @cached_property
    def blocks(self) -> tuple[tuple[int, ...], ...]:
        pairs = enumerate(_conjugate_rows(self._waves))
        return Listing((k,) if k == m else (k, m) for k, m in pairs if k <= m)

    @cached_property
    def block_polynomials(self) -> list[Polynomial]:
        zeros = self.exact_eigenvalues
        return [prod((X - zeros[k] for k in block), start=X**0) for block in self.blocks]

    @cached_property
    def x_matrix(self) -> ExactMatrix:
        """The x-shaped X with F = X·DFT, as in (74)."""
        return _fusing_matrix(self._waves, self.is_hartley)

    @cached_property
    def unscaled_transform(self) -> ExactMatrix:
        return self.x_matrix @ self._waves.matrix()

    @cached_property
    def polynomial_transform(self) -> ExactMatrix:
        waves = Transform(DFT(self._waves.r), self.n)
        return _fusing_matrix(waves, self.is_hartley) @ waves.matrix()

    recipe = SignalModel.recipe

    def public(self) -> list[str]:
        return [*super().public(), "x_matrix"]

    def is_in_field(self, matrix: ExactMatrix) -> bool:
        return matrix.T == matrix.H

    def laws(self) -> Iterable[tuple[str, Callable[[], bool]]]:
        yield from super().laws()
        yield (
            "No block of size 2 splits over R: its zeros are not real.",
            lambda: not any(self.exact_eigenvalues[b[0]].is_real for b in self.blocks if b[1:]),
        )


def _conjugate_rows(waves: Transform) -> list[int]:
    row = {angle % 2: k for k, angle in enumerate(waves.angles)}
    return [row[-angle % 2] for angle in waves.angles]


def _fusing_matrix(waves: Transform, is_hartley: bool) -> ExactMatrix:
    """Return X for rows a + bj. The DHT takes a - b; the RDFT takes a first, and b from then on."""
    scaling, rows = waves.scaling(), list[Vector]()
    for k, m in enumerate(_conjugate_rows(waves)):
        sign = scaling[k].conjugate() / scaling[m]
        real = combination([(ONE / 2, {k: ONE}), (sign / 2, {m: ONE})])
        imaginary = combination([(-J / 2, {k: ONE}), (sign * J / 2, {m: ONE})])
        if is_hartley:
            rows.append(combination([(ONE, real), (-ONE, imaginary)]))
        else:
            rows.append(real if k <= m and real else imaginary)
    return ExactMatrix.from_rows(rows, len(rows))


def real_model(dft: LineModel, is_hartley: bool = False) -> RealModel:
    """Return the real counterpart of a DFT of any type."""
    return RealModel(dft.n, dft.shift, dft.left, dft.right, dft, is_hartley)
