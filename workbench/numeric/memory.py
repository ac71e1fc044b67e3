"""Remembering work for each model object.

Equality will not do as a key: it may be costly, and equal models may scale their bases differently.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from typing import Any, TypeVar

Result = TypeVar("Result")


class _Same:
    def __init__(self, held: object) -> None:
        self.held = held

    def __hash__(self) -> int:
        return id(self.held)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Same) and other.held is self.held


def remembered(count: int) -> Callable[[Callable[..., Result]], Callable[..., Result]]:
    """Keep the last ``count`` results of a function, telling its first argument by identity."""

    def decorate(function: Callable[..., Result]) -> Callable[..., Result]:
        @lru_cache(maxsize=count)
        def cached(key: _Same, *rest: Any) -> Result:
            return function(key.held, *rest)

        return lambda model, *rest: cached(_Same(model), *rest)

    return decorate
