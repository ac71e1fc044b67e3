"""What the paper numbers, but that needs no proof of its own.

A definition or a diagram has a call that shows it. An equation that is a part of another item
names that item, and is not counted twice. Titles may have LaTeX between dollar signs.
"""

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
    22: Definition("$2$-monomial extension", 'wb.model("DCT-4", 3, r="1/3").extension(7)'),
    25: Definition("Skew DTT", 'wb.model("DCT-4", 3, r="1/3").fourier()'),
    27: Definition("Inverse skew DTT", 'wb.model("DCT-4", 3, r="1/3").inverse_skew_transform()'),
    38: Definition("Algebra", 'wb.from_polynomial("x^4 - 1")'),
    39: Definition("Module", 'wb.model("DFT", 4).convolve("1 + x", [1, 2, 3, 4])'),
    40: Definition("Homomorphism of algebras", 'wb.model("DFT", 4).filter_matrix("1 + x")'),
    41: Definition("Homomorphism of modules", 'wb.model("DFT", 4).fourier()'),
    42: Definition("Direct sum", 'wb.model("DFT", 4).components'),
    44: Definition("Graph", "wb.graph(wb.from_matrix([[0, 1], [2, 0]]))"),
}


_RING, _LINE, _REAL = 'wb.model("DFT", 4)', 'wb.model("DCT-2", 4)', 'wb.model("RDFT", 4)'
_TIME, _SPACE = 'wb.infinite("time")', 'wb.infinite("space")'
_FILTERED = f'{_RING}.convolve("1 + x", [1, 2, 3, 4])'
_FIBONACCI = 'wb.derive("time", 2, right="s[n] = s[0] + s[1]")'
_PATH_FIELD, _RING_FIELD = f'wb.gmrf({_LINE}, "1/4")', f'wb.gmrf({_RING}, "1/2")'

DEFINING_EQUATIONS = {
    1: Definition("Filtering in finite time", _FILTERED),
    2: Definition("The time shift", f"{_TIME}.shifted(0)"),
    3: Definition("The space shift", f"{_SPACE}.shifted(0)"),
    4: Definition("The Fourier transform of a polynomial algebra", f"{_RING}.components"),
    # For a single input or output, some G or H meets either condition exactly in a regular model.
    5: Definition("Kalman's controllability", "wb.from_matrix([[1, 1], [0, 1]]).is_regular"),
    6: Definition("Kalman's observability", "wb.from_matrix([[1, 0], [1, 1]]).is_regular"),
    7: Definition("A filter as a block diagram", _FILTERED),
    8: Definition("How a filter acts on a signal", _FILTERED),
    9: Definition("The laws of a module", f"wb.verify({_RING})"),
    10: Definition("A filter as a linear map", f'{_RING}.filter_matrix("1 + x")'),
    11: Definition("The representation", f'{_RING}.filter_matrix("a + b*x")'),
    12: Definition(
        "Filtering in coordinates", f'{_RING}.filter_matrix("1 + x") @ wb.matrix([1, 2, 3, 4])'
    ),
    13: Definition("The Fourier transform of a module", f"{_REAL}.components"),
    14: Definition("The Fourier transform as a homomorphism", f'{_REAL}.block_response("1 + x")'),
    16: Definition("The spectrum in coordinates", f"{_REAL}.fourier() @ wb.matrix([1, 2, 3, 4])"),
    17: Definition("The Fourier transform in coordinates", f"{_REAL}.fourier()"),
    18: Definition("An irreducible representation", f'{_REAL}.block_response("1 + x")'),
    19: Definition("The frequency response", f'{_RING}.frequency_response("1 + x")'),
    20: Definition("The direct sum of matrices", 'wb.model("QDFT", 4).block_response("2 + x")'),
    22: Definition("The product of two series", f"{_TIME}.convolve([1, 2], [3, 4, 5])"),
    23: Definition("The spectral components in infinite time", f"{_TIME}.fourier([1, 2, 3])"),
    25: Definition("A signal model", _LINE),
    26: Definition("The signal model of a basis", f"{_LINE}.basis"),
    27: Definition("The $z$-transform", f"{_TIME}.transform([1, 2, 3])"),
    28: Definition("Filtering in infinite time", f"{_TIME}.convolve([1, 2], [3, 4, 5])"),
    33: Definition("The signal model of a group", "wb.from_group([[1, 2, 0], [1, 0, 2]])"),
    36: Definition("A commutative diagram", 'wb.base_change(wb.model("DCT-3", 4), "DCT-4")'),
    38: Definition("The signal model of a polynomial algebra", 'wb.from_polynomial("x^2 - 1")'),
    39: Definition("Filtering in a polynomial algebra", _FILTERED),
    40: Definition("Filtering in coordinates", f'{_LINE}.filter_matrix("1 + x")'),
    43: Definition("The polynomial transform", f'{_LINE}.fourier("polynomial")'),
    50: Definition("The $z$-transform", f"{_TIME}.transform([1, 2, 3])"),
    51: Definition("The time shift", f"{_TIME}.shifted(0)"),
    52: Definition("The time shift, realized", 'wb.paper.table("IV")'),
    56: Definition("A right boundary condition in time", f"{_FIBONACCI}.polynomial"),
    57: Definition("The right extension in time", f"{_FIBONACCI}.extension(10)"),
    68: Definition("The real time model", _REAL),
    77: Definition("The rational time model", 'wb.model("QDFT", 8)'),
    80: Definition("The space shift", f"{_SPACE}.shifted(0)"),
    81: Definition("The $k$-fold space shift", f'{_SPACE}.convolve("T_3", [1])'),
    89: Definition(
        "A right boundary condition in space",
        'wb.derive("space", 3, "WS", "s[n] = a*s[0] + b*s[2]").polynomial',
    ),
    124: Definition(
        "The nearest-neighbour shift",
        'wb.derive("(a + k)*t[k-1] + b*t[k] + c*t[k+1]", 4).shift_matrix',
    ),
    131: Definition("A separable model", f"wb.tensor({_LINE}, {_LINE}).polynomial"),
    134: Definition("A random field", _PATH_FIELD),
    135: Definition("A random field in vector form", f"{_PATH_FIELD}.matrix"),
    139: Definition("White noise", f"{_RING_FIELD}.covariance"),
    142: Definition("The random field of the space shift", _PATH_FIELD),
    145: Definition("The process of the time shift", _RING_FIELD),
    149: Definition("The Chebyshev recurrence", 'wb.chebyshev("T", 5)'),
}

EQUATIONS_WITHIN = {
    41: "thm43", 45: "thm4", 47: "thm5", 70: "eq69", 75: "eq74", 88: "lem46", 90: "lem10",
    91: "lem11", 92: "eq93", 94: "thm12", 96: "eq82", 100: "thm15", 101: "thm16", 102: "thm16",
    107: "eq108", 112: "eq111", 126: "eq127", 129: "eq32", 150: "table16", 151: "table16",
    152: "table16", 153: "adjusted-darboux",
}  # fmt: skip
"""The key of the item that states or proves each of these equations."""
