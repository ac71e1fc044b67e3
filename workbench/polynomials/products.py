"""Writing a polynomial as the paper does, such as 2(x - 1)·U_7 or T_8 - 1/2."""

from __future__ import annotations

from itertools import product

import sympy

from workbench import limits
from workbench.exact import Polynomial, X
from workbench.notation import KINDS
from workbench.polynomials.chebyshev import FAMILIES

_ENDS = (X**0, X - 1, X + 1, X**2 - 1)


def product_form(p: Polynomial) -> sympy.Expr | None:
    """Return p in terms of one Chebyshev polynomial, if it has such a form.

    >>> V = FAMILIES["V"]
    >>> product_form(V[8] - V[7]), product_form(FAMILIES["T"][3] - 2)
    (2*(x - 1)*U[7], T[3] - 2)
    """
    if not 2 <= p.degree <= limits.INDEX.maximum:
        return None
    for end, (kind, family) in product(_ENDS, FAMILIES.items()):
        index = p.degree - end.degree
        candidate = end * family[index]
        scale = p.leading / candidate.leading
        if index and p == candidate * scale:
            factors = [f for f in (scale.to_sympy(), end.to_sympy()) if f != 1]
            return sympy.Mul(*factors, KINDS[kind](index), evaluate=False)
    first_kind = FAMILIES["T"][p.degree]
    scale = p.leading / first_kind.leading
    if p.degree > 2 and (rest := p - first_kind * scale).degree == 0:
        return scale.to_sympy() * KINDS["T"](p.degree) + rest.to_sympy()
    return None
