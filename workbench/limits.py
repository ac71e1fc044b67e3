"""Every size limit of the workbench. Input past one is refused before any work starts."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from workbench.errors import LimitExceeded


@dataclass(frozen=True)
class Limit:
    """An upper bound on one quantity."""

    quantity: str
    maximum: int

    def check(self, value: int | float, advice: str = "") -> None:
        """Refuse ``value`` if it is above the bound.

        >>> NESTING.check(10_000)
        Traceback (most recent call last):
        workbench.errors.LimitExceeded: The limit on the nesting depth ... is 50; got 10,000.
        """
        if value > self.maximum:
            got = f"{int(value):,}" if value < 10**18 else "more than 10^18"
            raise LimitExceeded(
                f"The limit on {self.quantity} is {self.maximum:,}; got {got}. {advice}".strip()
            )


TEXT_LENGTH = Limit("the characters in typed text", 20_000)
NESTING = Limit("the nesting depth of typed text", 50)
EXPONENT = Limit("the size of an exponent", 10_000)
INDEX = Limit("the size of a polynomial's index or degree", 10_000)
DIGITS = Limit("the digits in a typed number", 4_000)
TERMS = Limit("the terms of an expanded expression", 200_000)
RADICAND_DIGITS = Limit("the digits of a number under a root", 300)
PROOF_TERMS = Limit("the terms of a polynomial in a proof", 2_000_000)
PROOF_VARIABLES = Limit("the independent variables in a proof", 256)
COQ_COFACTOR = Limit("the terms of a cofactor that is multiplied out for Coq", 200)
COQ_PRODUCTS = Limit("the products of terms in a proof for Coq", 1_000_000)
SUMMAND_DEGREE = Limit("the power of its counter in a sum", 100)
DERIVATIVE_SIZE = Limit("the symbols in a derivative that is written out", 5_000)
SHIFT_WIDTH = Limit("the reach of a shift", 64)
CYCLE_LENGTH = Limit("the values of a cycle", 64)

MODEL_SIZE = Limit("the size n of a model", 2**30)
SPARSE_SIZE = Limit("the size n of an exact shift matrix", 100_000)
DENSE_SIZE = Limit("the size n of a dense exact matrix", 2_048)
BASIS_SIZE = Limit("the polynomials that a recurrence builds", 2_048)
EXTENSION_STEPS = Limit("the steps taken along an extension", 200_000)
GROWING_EXTENSION = Limit("the steps along an extension that does not repeat", 10_000)
PLANE_CROSSINGS = Limit("the sides that one mark crosses in turn, on the plane", 100)
ROOT_ORDER = Limit("the order of a root of unity", 1_000_000)
FIELD_DEGREE = Limit("the degree of a number field", 4_096)
PRECISION = Limit("the bits used to tell two exact numbers apart", 2**18)
CHAIN_MOVES = Limit("the steps of a Markov chain times its edges", 5_000_000)
SWEEP_CASES = Limit("the cases of a sweep", 10_000_000)
IDENTIFY_SIZE = Limit("the size n of a matrix to identify", 1_024)
GENERAL_PERIOD = Limit("the period of a shift, in a model for every n", 8)
GENERAL_DEPTH = Limit("the distance of a mark from its end, in a model for every n", 12)
CLASSIFY_SIZE = Limit("the size n of a model to classify", 32)
CLASSIFY_PARAMETERS = Limit("the free parameters of a model to classify", 8)
DISCRIMINANT_TERMS = Limit("the terms of the equation for a repeated zero", 500)
GRAPH_SIZE = Limit("the nodes of a graph whose exact spectrum is reported", 256)
CHARACTERISTIC_SIZE = Limit("the size n of a general matrix whose p(x) is computed", 512)
CYCLIC_BASIS_SIZE = Limit("the size n of a general matrix whose basis is computed", 128)
PLANE_BASIS_SIZE = Limit("the marks on a plane with parameters whose basis is computed", 9)
PLANE_JORDAN_SIZE = Limit("the marks of a product of lines whose Jordan blocks are computed", 256)
EIGENVECTOR_DEGREE = Limit("the degree of a zero in the transform of a general matrix", 64)
GRAPH_STRUCTURE_SIZE = Limit("the nodes of a graph whose Jordan structure is reported", 1_024)
GRAPH_REPEATED_DEGREE = Limit("the degree of a repeated eigenvalue of a large graph", 32)
GRAPH_JORDAN_BLOCK = Limit("the size of a Jordan block of a large graph", 32)
GRAPH_WRITTEN_DEGREE = Limit("the degree of a zero in a graph's transform as JSON", 12)
GRAPH_TRANSFORM_SIZE = Limit("the nodes of a graph whose exact transform is printed", 40)
LATTICE_DEGREE = Limit("the degree of a polynomial of the hexagonal lattice", 40)
DENSE_EXTENSION = Limit("the distance along an infinite extension that is not monomial", 500)
K_FOLD = Limit("the k of a k-fold shift other than those of time and space", 16)
GROUP_ORDER = Limit("the order of a group", 2_048)
ALGORITHM_SIZE = Limit("the size n of a derived fast algorithm", 1_024)

FLOAT_MATRIX_SIZE = Limit("the size n of a dense floating-point matrix", 8_192)
NONUNIFORM_SIZE = Limit("the size n of a fast transform with boundaries of its own", 2**22)
ARRAY_SIZE = Limit("the values in a padded or sampled array", 2**28)
PLANE_PADDING = Limit("the samples padded across a flip, a twist or the like", 2**20)
FILE_BYTES = Limit("the bytes in a file", 256 * 2**20)
SHEET_CELLS = Limit("the cells in a sheet of a workbook", 5_000_000)
LISTED_EDGES = Limit("the edges or sparse entries in a binary file", 5_000_000)
DRAWING_NODES = Limit("the nodes in a drawing", 1_024)
DRAWING_EDGES = Limit("the edges in a drawing", 20_000)
EXPLORED_SAMPLES = Limit("the samples in the signal explorer", 128)


def check_angle(angle: Fraction | int) -> int:
    """Return the denominator of a multiple of π, unless it is past the limit."""
    if angle.denominator > ROOT_ORDER.maximum:
        # Most often a float, such as Python's 1/3, has been given for a fraction.
        near = Fraction(angle).limit_denominator(10_000)
        advice = f'A decimal means what it says. For the fraction, write "{near}".'
        ROOT_ORDER.check(angle.denominator, advice if abs(near - angle) < abs(near) / 10**9 else "")
    return angle.denominator
