"""Typed text to SymPy expressions.

Text is cut into tokens and parsed against a whitelist. It never reaches ``eval``, ``sympify`` or
``parse_expr``, which run code.
"""

from workbench.notation.claims.reading import Claim, parse_claim, parse_side
from workbench.notation.expressions import parse_number, parse_polynomial
from workbench.notation.linear import (
    parse_condition,
    parse_shift,
    parse_side_condition,
    parse_stencil,
)
from workbench.notation.nodes import KINDS, C, Chebyshev, T, U, V, W
from workbench.notation.recurrent import Definition, Recurrent
from workbench.notation.substitution import substitute
from workbench.stored import let_functions_pickle

__all__ = [
    "KINDS",
    "C",
    "Chebyshev",
    "Claim",
    "Definition",
    "Recurrent",
    "T",
    "U",
    "V",
    "W",
    "parse_claim",
    "parse_condition",
    "parse_number",
    "parse_polynomial",
    "parse_shift",
    "parse_side",
    "parse_side_condition",
    "parse_stencil",
    "substitute",
]

let_functions_pickle()
