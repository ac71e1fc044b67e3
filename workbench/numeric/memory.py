"""Remembering work for each model object.

Equality will not do as a key: it may be costly, and equal models may scale their bases differently.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from typing import Any, TypeVar

Result = TypeVar("Result")


def remembered(count: int) -> Callable[[Callable[..., Result]], Callable[..., Result]]:
    """Keep the last ``count`` results of a function, telling its first argument by identity."""

    def decorate(function: Callable[..., Result]) -> Callable[..., Result]:
        @lru_cache(maxsize=count)
        def slot(*key: object) -> list[tuple[object, Result]]:
            return []

        def recalled(model: object, *rest: Any) -> Result:
            kept = slot(id(model), *rest)
            if not kept:
                # While the slot holds the model, no other object can have its id.
                kept.append((model, function(model, *rest)))
            return kept[0][1]

        return recalled

    return decorate
