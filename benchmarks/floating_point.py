"""Time ``wb.transform`` against SciPy, and against pxdct where it is installed.

Types 1-4 are compared with ``scipy.fft.dct`` and ``dst``. SciPy has no types 5-8, so these are
compared with one real FFT of length 2n ± 1. pxdct runs from a plan made beforehand, as ours and
SciPy's do after their first call. All figures are ratios of times taken in one run.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import partial
from importlib import import_module
from importlib.util import find_spec
from typing import NamedTuple

import numpy as np
import scipy.fft

import workbench as wb
from benchmarks.timing import least_times
from workbench.display import align
from workbench.models import DTT_NAMES

TARGET = 1.3


class Row(NamedTuple):
    """Our time for one transform, as a multiple of the time that others take."""

    name: str
    n: int
    reference: str
    ratio: float
    ratio_to_pxdct: float | None


def run(exponents: Iterable[int] = (16, 20)) -> list[Row]:
    """Return one row for each DTT at each size n = 2**exponent."""
    return [_measure(name, 2**exponent) for exponent in exponents for name in DTT_NAMES]


def reference(name: str, data: np.ndarray) -> tuple[str, Callable[..., np.ndarray]]:
    """Return the call of SciPy's that a DTT is timed against, with its title."""
    n, function, kind = len(data), name[:3].lower(), int(name[4:])
    if kind <= 4:
        return f"scipy.fft.{function}", partial(getattr(scipy.fft, function), data, kind)
    is_shorter = (function == "dct") != (kind == 8)
    period = np.resize(data, 2 * n + (-1 if is_shorter else 1))
    return f"rfft of 2n {'-' if is_shorter else '+'} 1", partial(scipy.fft.rfft, period)


def _measure(name: str, n: int) -> Row:
    data = np.random.default_rng(0).normal(size=n)
    title, scipys = reference(name, data)
    rivals = [partial(wb.transform, wb.model(name, n), data), scipys]
    if find_spec("pxdct"):
        rivals.append(partial(import_module("pxdct").plan(name.replace("-", "").lower(), n), data))
    ours, theirs, *pxdct = least_times(rivals)
    return Row(name, n, title, ours / theirs, ours / pxdct[0] if pxdct else None)


def main() -> None:
    """Print the table, and name the transforms that miss the target."""
    rows = run()
    table = [["transform", "n", "reference", "ours/reference", "ours/pxdct"]]
    for name, n, reference, ratio, to_pxdct in rows:
        last = "not installed" if to_pxdct is None else f"{to_pxdct:.2f}"
        table.append([name, f"2^{n.bit_length() - 1}", reference, f"{ratio:.2f}", last])
    print(align(table))
    missed = [f"{row.name} at n = {row.n}" for row in rows if row.ratio > TARGET]
    print(f"Above {TARGET} times the reference: {', '.join(missed) or 'none'}.")
