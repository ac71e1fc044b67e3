"""Time ``wb.transform`` against SciPy, and against pxdct where it is installed.

Types 1-4 are compared with ``scipy.fft.dct`` and ``dst``. SciPy has no types 5-8, so these are
compared with one real FFT of length 2n ± 1. pxdct runs from a plan made beforehand, as ours and
SciPy's do after their first call. All figures are ratios of times taken in one run.
"""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable
from functools import partial
from importlib import import_module
from importlib.util import find_spec
from typing import NamedTuple

import numpy as np
import scipy.fft

import workbench as wb
from workbench.display import align
from workbench.models import DTT_NAMES

TARGET = 1.3
# Each comparison gets at least this much. The first round makes the plans, so it is the slowest.
_ROUNDS, _SECONDS = 4, 0.5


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


def _measure(name: str, n: int) -> Row:
    samples, function, kind = np.random.default_rng(0).normal, name[:3].lower(), int(name[4:])
    data = samples(size=n)
    rivals = [partial(wb.transform, wb.model(name, n), data)]
    if kind <= 4:
        reference = f"scipy.fft.{function}"
        rivals.append(partial(getattr(scipy.fft, function), data, kind))
    else:
        is_shorter = (function == "dct") != (kind == 8)
        reference = f"rfft of 2n {'-' if is_shorter else '+'} 1"
        rivals.append(partial(scipy.fft.rfft, samples(size=2 * n + (-1 if is_shorter else 1))))
    if find_spec("pxdct"):
        rivals.append(partial(import_module("pxdct").plan(f"{function}{kind}", n), data))
    ours, theirs, *pxdct = _least_times(rivals)
    return Row(name, n, reference, ours / theirs, ours / pxdct[0] if pxdct else None)


def _least_times(functions: list[Callable[[], object]]) -> list[float]:
    """Return the least processor time of each function. They take turns, to share any noise."""
    least = [float("inf")] * len(functions)
    rounds, deadline = 0, time.process_time() + _SECONDS
    while rounds < _ROUNDS or time.process_time() < deadline:
        rounds += 1
        for i, function in enumerate(functions):
            start = time.process_time()
            function()
            least[i] = min(least[i], time.process_time() - start)
    return least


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
