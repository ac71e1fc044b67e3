"""Reading the sizes and positions that users hand in."""

from __future__ import annotations

import numbers
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeGuard

import numpy as np
import sympy
from numpy.typing import NDArray

from workbench import limits
from workbench.errors import InputError, unknown
from workbench.exact import number

_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii")
_BETWEEN_SIZES = re.compile(r"(?<=[\w)]) ?[xX×,] ?(?=[\w(])")
_INFINITY = ("inf", "infinite", "infinity", "oo", "∞")


def is_list(value: object) -> TypeGuard[Sequence[Any] | NDArray[Any]]:
    """Whether the value is a list of taps or samples, in one of the forms that users write."""
    is_array = isinstance(value, np.ndarray) and value.ndim > 0
    return is_array or isinstance(value, list | tuple | range)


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


def split_sizes(n: Any) -> Any:
    """Return text such as "4x6" or "nxm" as a tuple of sizes, and anything else as it is."""
    if not isinstance(n, str) or len(parts := _BETWEEN_SIZES.split(n)) == 1:
        return n
    sizes = (part.strip("() ") for part in parts)
    return tuple(int(size) if size.isdecimal() and len(size) < 20 else size for size in sizes)


def is_infinite(n: object) -> bool:
    """Whether a size is given as infinity."""
    return isinstance(n, str | float | sympy.Expr) and str(n).casefold() in _INFINITY


def has_letter(n: object) -> bool:
    """Whether a size is given with a letter in it, rightly or not."""
    if isinstance(n, str):
        return not is_infinite(n) and any(character.isalpha() for character in n)
    return isinstance(n, sympy.Expr) and bool(n.free_symbols)


def read_parameter(value: object, what: str) -> sympy.Expr:
    """Return the value of a model's parameter, which may hold free symbols."""
    exact = number(value).simplified()
    check_letters(exact.parameters, what)
    return exact.to_sympy()


def check_letters(parameters: Iterable[sympy.Symbol], what: str) -> None:
    """Refuse a parameter whose letter already means something in a model on a line."""
    if taken := sorted({"k", "n", "x"} & set(map(str, parameters))):
        raise InputError(
            f"{what} cannot hold {taken[0]}: k is the position, n the size and x the shift. "
            "Choose another letter."
        )


def read_values(values: object, free: Iterable[sympy.Symbol]) -> dict[sympy.Symbol, sympy.Expr]:
    """Return the values by symbol, once each is seen to belong to a free parameter."""
    if not isinstance(values, Mapping):
        raise InputError(f'Give values as a dict, such as {{"a": 1}}; got {repr(values)[:60]}.')
    symbols, exact = {str(symbol): symbol for symbol in free}, {}
    for name, value in values.items():
        key = str(name) if str(name) in symbols else re.sub("[{}]", "", str(name))  # a_{left}
        if key not in symbols:
            raise unknown("parameter", name, sorted(symbols))
        exact[symbols[key]] = read_parameter(value, key)
    return exact


def with_values(expression: sympy.Expr, values: Mapping[sympy.Symbol, sympy.Expr]) -> sympy.Expr:
    """Return the expression with values for parameters, unless it then divides by zero."""
    result = expression.xreplace(values)
    if result.has(sympy.S.ComplexInfinity, sympy.S.NaN):
        raise InputError(f"With these values {expression} divides by zero.")
    # SymPy turns cos(I*b) into cosh(b), which the notation does not have.
    hyperbolic = result.atoms(sympy.cosh, sympy.sinh, sympy.tanh)
    return result.xreplace({each: each.rewrite(sympy.exp) for each in hyperbolic})


def spelling(name: str) -> str:
    """Return the same word for every spelling of a name: dct2, DCT-II, DCT type 2."""
    word = re.sub(r"[\W_]|type|skew", "", name.casefold())
    if match := re.fullmatch(rf"(d[cs]t|r?dft|dht)({'|'.join(_ROMAN)})", word):
        word = f"{match[1]}{_ROMAN.index(match[2]) + 1}"
    return re.sub(r"^(r?dft|dht)1$", r"\1", word)
