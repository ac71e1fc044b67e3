"""Chebyshev families, three-term recurrences, and the product forms that the paper prints."""

from workbench.polynomials.chebyshev import FAMILIES, ChebyshevFamily, Mirror, chebyshev, family
from workbench.polynomials.classical import CLASSICAL
from workbench.polynomials.expressions import as_expression, evaluate, read_polynomial
from workbench.polynomials.products import product_form
from workbench.polynomials.recurrence import Recurrence

__all__ = [
    "CLASSICAL",
    "FAMILIES",
    "ChebyshevFamily",
    "Mirror",
    "Recurrence",
    "as_expression",
    "chebyshev",
    "evaluate",
    "family",
    "product_form",
    "read_polynomial",
]
