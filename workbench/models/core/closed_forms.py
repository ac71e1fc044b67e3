"""What a model of one size may know from formulas that hold for every size.

Such formulas only ever suggest. A form is handed out after it has been expanded and found equal to
the model's own polynomial, and ``roots_of`` confirms the eigenvalues against p in the same way.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

import sympy

from workbench.errors import InputError, LimitExceeded, Undecided
from workbench.exact import Number, Polynomial
from workbench.polynomials import read_polynomial

OUT_OF_REACH = InputError, LimitExceeded, Undecided
"""What may stop a suggestion. The model then does without it."""


class ClosedForms:
    """The suggestions for one model. This class has none; see ``models.repeating``."""

    def eigenvalues(self) -> Sequence[Number]:
        """Return numbers that are likely to be zeros of p."""
        return ()

    def suggested_polynomial(self) -> sympy.Expr | None:
        """Return what is likely to be a multiple of p."""
        return None

    def suggested_member(self, l: sympy.Expr) -> sympy.Expr | None:
        """Return what is likely to be the basis polynomial at l, which may be a symbol."""
        return None

    def polynomial(self, p: Polynomial) -> sympy.Expr | None:
        """Return p in Chebyshev form, if it has one."""
        if (form := self.suggested_polynomial()) is None:
            return None
        with suppress(*OUT_OF_REACH):
            expanded = read_polynomial(form)
            if expanded and expanded * (scale := p.leading / expanded.leading) == p:
                return scale.simplified().to_sympy() * form
        return None

    def member(self, l: int, member: Polynomial) -> sympy.Expr | None:
        """Return the basis polynomial at l in Chebyshev form, if it has one."""
        if member.degree == 0:
            return member.to_sympy()
        form = self.suggested_member(sympy.Integer(l))
        return form if form is not None and _expands_to(form, member) else None

    def basis(self, l: sympy.Symbol, members: Sequence[Polynomial]) -> sympy.Expr | None:
        """Return one formula in l for the whole basis, if there is one without cases."""
        form = self.suggested_member(l)
        if form is None or form.has(sympy.Piecewise, sympy.floor):
            return None
        is_right = all(_expands_to(form.subs(l, at), p) for at, p in enumerate(members))
        return form if is_right else None


def _expands_to(form: sympy.Expr, p: Polynomial) -> bool:
    with suppress(*OUT_OF_REACH):
        return read_polynomial(form) == p
    return False
