"""Pickles of undefined functions such as h(x), which SymPy can make only from 1.14 on."""

from __future__ import annotations

import copyreg
from functools import partial
from typing import Any

from sympy.core import function


def let_functions_pickle() -> None:
    """Have SymPy 1.13 store such functions, and open those that a later SymPy has stored."""
    if not hasattr(function, "_rebuild_undef"):
        copyreg.pickle(function.UndefinedFunction, _as_call)
        function._rebuild_undef = _rebuilt


def _as_call(undefined: Any) -> tuple[Any, tuple[str]]:
    return partial(function.Function, **undefined._kwargs), (undefined.name,)


def _rebuilt(name: str, assumptions: dict[str, bool]) -> Any:
    return function.Function(name, **assumptions)
