"""Reading the sizes and positions that users hand in."""

from __future__ import annotations

import numbers
import re

import sympy

from workbench import limits
from workbench.errors import InputError
from workbench.exact import number

_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii")


def read_integer(value: object, what: str) -> int:
    """Return a Python, NumPy or SymPy integer as an int."""
    if isinstance(value, bool) or not isinstance(value, numbers.Integral):
        raise InputError(f"{what} must be an integer, got {repr(value)[:60]}.")
    return int(value)


def read_size(n: object) -> int:
    """Return the size of a model."""
    if isinstance(n, bool) or not isinstance(n, numbers.Integral) or int(n) < 1:
        raise InputError(f"The size n must be a positive integer, got {repr(n)[:60]}.")
    limits.MODEL_SIZE.check(int(n))
    return int(n)


def read_parameter(value: object, what: str) -> sympy.Expr:
    """Return the value of a model's parameter, which may hold free symbols."""
    exact = number(value).simplified()
    if taken := sorted({"k", "n", "x"} & set(map(str, exact.parameters))):
        raise InputError(
            f"{what} cannot hold {taken[0]}: k is the position, n the size and x the shift. "
            "Choose another letter."
        )
    return exact.to_sympy()


def spelling(name: str) -> str:
    """Return the same word for every spelling of a name: dct2, DCT-II, DCT type 2."""
    word = re.sub(r"[\W_]|type|skew", "", name.casefold())
    if match := re.fullmatch(rf"(d[cs]t|r?dft|dht)({'|'.join(_ROMAN)})", word):
        word = f"{match[1]}{_ROMAN.index(match[2]) + 1}"
    return re.sub(r"^(r?dft|dht)1$", r"\1", word)
