"""A size that holds a letter, such as n or 2m + 1, and the sizes that it stands for."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count

import sympy

from workbench.errors import InputError
from workbench.models.core.reading import read_size

_LINEAR = re.compile(r"(?:(\d{1,3})\*?)?([A-Za-z])(?:\*(\d{1,3}))?([+-]\d{1,3})?")
_EXAMPLES = 'A size is a positive integer, a letter such as "n", or linear text such as "2m+1"'


@dataclass(frozen=True)
class Sizes:
    """The sizes step·letter + rest."""

    step: int
    letter: sympy.Symbol
    rest: int

    @staticmethod
    def read(given: str | sympy.Expr) -> Sizes:
        """Return the sizes that text or a SymPy expression stands for.

        >>> Sizes.read("2m + 1").expression
        2*m + 1
        """
        typed = given.replace(" ", "").replace("−", "-") if isinstance(given, str) else ""
        if match := _LINEAR.fullmatch(typed):
            step = int(match[1] or 1) * int(match[3] or 1)
            given = step * sympy.Symbol(match[2]) + int(match[4] or 0)
        line = None if isinstance(given, str) or len(given.free_symbols) != 1 else given.as_poly()
        if (
            line is None
            or not line.gen.is_Symbol
            or line.degree() != 1
            or not line.domain.is_ZZ
            or line.LC() < 0
        ):
            raise InputError(f"{_EXAMPLES}; got {repr(given)[:60]}.")
        sizes = Sizes(int(line.LC()), line.gen, int(line.TC()))
        if sizes.letter.name in ("k", "x"):
            raise InputError(
                "k is the position and x the shift. Choose another letter for the size."
            )
        if sizes.letter.name == "n" and sizes.expression != sizes.letter:
            raise InputError(
                f"n is the size itself, as in s[n]. Write {given} with another letter, such as m."
            )
        return sizes

    @property
    def expression(self) -> sympy.Expr:
        """The size, in its letter."""
        return self.step * self.letter + self.rest

    def from_on(self, least: int) -> Iterator[int]:
        """Yield each of the sizes that is at least this."""
        return count(least + (self.rest - least) % self.step, self.step)

    def values(self, size: object) -> dict[sympy.Symbol, sympy.Integer]:
        """Return the value that the letter has at a size."""
        value, misfit = divmod(read_size(size) - self.rest, self.step)
        if misfit:
            raise InputError(f"The size {size} is not of the form {self.expression}.")
        return {self.letter: sympy.Integer(value)}
