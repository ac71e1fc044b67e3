"""The values at which a claim was checked or refuted, as words and as plain data."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import sympy

from workbench.display import elided, text


def plain(case: Mapping[str, Any]) -> dict[str, int | str]:
    """Return the case as data for JSON."""
    return {
        name: int(value) if _is_short_integer(value) else _written(value)
        for name, value in case.items()
    }


def _is_short_integer(value: object) -> bool:
    """Return whether JSON takes the value as a number. Python's writer refuses a very long one."""
    return isinstance(value, int | sympy.Integer) and abs(int(value)) < 10**4000


def _written(value: object) -> str:
    return text(value) if type(value) is int or isinstance(value, sympy.Basic) else str(value)


def assignment(case: Mapping[str, Any]) -> str:
    """Return the case as "k = 1, n = 2"."""
    return ", ".join(f"{name} = {_written(value)}" for name, value in case.items())


def listed_cases(cases: Sequence[Mapping[str, Any]]) -> str:
    """List the cases, as a product of ranges when they form one."""
    distinct = {assignment(case): plain(case) for case in cases if case}
    rows = list(distinct.values())
    if all(row.keys() == rows[0].keys() for row in rows):
        axes = {name: list(dict.fromkeys(row[name] for row in rows)) for name in rows[0]}
        if sympy.prod(map(len, axes.values())) == len(rows):
            return " and ".join(f"{name} = {_run(values)}" for name, values in axes.items())
    shown = list(distinct)
    listing = "; ".join("..." if at is None else shown[at] for at in elided(len(shown), 8))
    return listing if len(shown) <= 8 else f"{len(shown)} cases: {listing}"


def _run(values: list[int | str]) -> str:
    first = values[0]
    if (
        len(values) > 4
        and isinstance(first, int)
        and values == [*range(first, first + len(values))]
    ):
        return f"{first}, ..., {values[-1]}"
    return ", ".join(map(str, values))
