"""Writing p and the basis as an author would: as V[8] - a*V[7], and not in powers of x."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import count
from typing import TypeAlias

import sympy

from workbench.display import Formula, text, words
from workbench.display.legend import as_formula, by_falling_power
from workbench.exact import Polynomial, x
from workbench.models.core.closed_forms import ClosedForms
from workbench.notation import KINDS, Chebyshev
from workbench.polynomials import FAMILIES, product_form

Written: TypeAlias = "sympy.Expr | Formula"

LARGEST_WRITTEN_OUT = 3
"""Up to this n, powers of x are as easy to read as any other form."""

_LARGEST_COMPARED = 6


class Author:
    """Chooses a form for each polynomial of one display, and keeps the letters that it brings in.

    ``taken`` are the user's symbols.
    """

    def __init__(self, forms: ClosedForms, taken: Iterable[sympy.Symbol]) -> None:
        self._forms, self._taken = forms, set(taken)
        self._arguments: dict[sympy.Expr, sympy.Symbol] = {}
        self.definitions: list[Formula] = []
        """What the argument z of the Chebyshev polynomials written so far stands for."""

    def polynomial(self, p: Polynomial) -> Written:
        """Return p."""
        if (product := product_form(p)) is not None:
            return product
        is_long = p.degree > LARGEST_WRITTEN_OUT and _has_many_terms(p)
        form = self._forms.polynomial(p) if is_long else None
        return p.to_sympy() if form is None or not _is_shorter(form, p) else self._write(form)

    def members(self, basis: Sequence[Polynomial], at: Iterable[int | None]) -> dict[int, Written]:
        """Return the basis polynomials at these places, all in the same form."""
        places = [l for l in at if l is not None]
        if kind := chebyshev_kind(basis):
            return {l: KINDS[kind](l) for l in places}
        last = basis[-1]
        is_long = len(basis) > LARGEST_WRITTEN_OUT and _has_many_terms(last)
        form = self._forms.member(len(basis) - 1, last) if is_long else None
        if form is not None and _is_shorter(form, last):
            forms = {l: self._forms.member(l, basis[l]) for l in places if basis[l] is not last}
            if None not in forms.values():
                return {l: self._write(forms.get(l, form)) for l in places}
        return {l: basis[l].to_sympy() for l in places}

    def basis(self, basis: Sequence[Polynomial], l: sympy.Symbol) -> Formula | None:
        """Return one formula in l for the whole basis, if there is one."""
        form = self._forms.basis(l, basis)
        return None if form is None else self._write(form)

    def _write(self, form: sympy.Expr) -> Formula:
        nodes = [node for node in form.atoms(Chebyshev) if node.argument != x]
        for argument in {node.argument for node in nodes} - self._arguments.keys():
            z = fresh_letter("z", [*self._taken, *self._arguments.values()])
            meaning = by_falling_power(argument) if argument.is_Add else _in_sentence(argument)
            self._arguments[argument] = z
            self.definitions.append(as_formula(z) + Formula(" = ", " = ") + meaning)
        short = {node: node.func(node.index, self._arguments[node.argument]) for node in nodes}
        return _in_sentence(form.xreplace(short))


def chebyshev_kind(basis: Sequence[Polynomial]) -> str | None:
    """Return T, U, V or W, if the basis is the Chebyshev polynomials of that kind."""
    for kind, family in FAMILIES.items():
        if len(basis) > 2 and all(p == family[l] for l, p in enumerate(basis)):
            return kind
    return None


def fresh_letter(letter: str, taken: Iterable[sympy.Symbol]) -> sympy.Symbol:
    """Return the letter, doubled as often as it takes to be none of the user's."""
    names = set(map(str, taken))
    return sympy.Symbol(next(name for i in count(1) if (name := letter * i) not in names))


def _in_sentence(form: sympy.Expr) -> Formula:
    return Formula(words.text(form), words.math(form))


def _has_many_terms(p: Polynomial) -> bool:
    return sum(map(bool, p.coefficients)) > 2


def _is_shorter(form: sympy.Expr, p: Polynomial) -> bool:
    """Whether a closed form is shorter than the powers of x, which past a small degree it is."""
    return p.degree > _LARGEST_COMPARED or len(text(form)) < len(str(p))
