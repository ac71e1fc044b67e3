"""The paper's numbered definitions, each with a call that shows the thing defined."""

from __future__ import annotations

from typing import NamedTuple


class Definition(NamedTuple):
    """What is defined, and an example of it."""

    title: str
    call: str


DEFINITIONS = {
    1: Definition("Signal model", 'wb.derive("space", 8, left="HS", right="HS")'),
    2: Definition("The graph of a model", 'wb.graph(wb.model("DCT-2", 8))'),
    7: Definition("Signal extension", 'wb.model("DCT-2", 8).extension(-3)'),
    13: Definition("Polynomial DTT", 'wb.model("DCT-2", 8).fourier("polynomial")'),
    18: Definition("Symmetric model", 'wb.model("DCT-2", 8).is_symmetric'),
    19: Definition("Duality", 'wb.dual(wb.model("DCT-3", 8))'),
    22: Definition("2-monomial extension", 'wb.model("DCT-4", 3, r="1/3").extension(7)'),
    25: Definition("Skew DTT", 'wb.model("DCT-4", 3, r="1/3").fourier()'),
    27: Definition("Inverse skew DTT", 'wb.model("DCT-4", 3, r="1/3").inverse_skew_transform()'),
    38: Definition("Algebra", 'wb.from_polynomial("x^4 - 1")'),
    39: Definition("Module", 'wb.model("DFT", 4).convolve("1 + x", [1, 2, 3, 4])'),
    40: Definition("Homomorphism of algebras", 'wb.model("DFT", 4).filter_matrix("1 + x")'),
    41: Definition("Homomorphism of modules", 'wb.model("DFT", 4).fourier()'),
    42: Definition("Direct sum", 'wb.model("DFT", 4).components'),
    44: Definition("Graph", "wb.graph(wb.from_matrix([[0, 1], [2, 0]]))"),
}
