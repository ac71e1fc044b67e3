"""Models with boundaries of their own: the data transform and the exact zeros, against LAPACK."""

import tracemalloc
from functools import partial

import numpy as np
import scipy.fft
from scipy.linalg import eigh_tridiagonal

import workbench as wb
from benchmarks.timing import at_least, at_most, check, least_times, once

# The a and b of s[-1] = a·s[0] and s[n] = b·s[n-1]. The second pair has two outliers.
ENDS = [(0.5, -0.3), (1.002, -1.001)]


def model(n, a, b):
    return wb.derive("space", n, f"s[-1] = {a}*s[0]", f"s[n] = {b}*s[n-1]")


def matrix(n, a, b):
    return np.r_[a, np.zeros(n - 2), b] / 2, np.full(n - 1, 0.5)


def by_lapack(data, a, b, **selection):
    vectors = eigh_tridiagonal(*matrix(len(data), a, b), **selection)[1]
    return (data @ vectors * np.sign(vectors[0]))[::-1]


def first_call(a, b, n=4095):
    data = np.random.default_rng(0).normal(size=n)
    wb.transform(model(300, a, b), data[:300])  # This loads SciPy's FFT.
    fresh = (partial(wb.transform, model(n, a, b), data, form="orthogonal") for _ in range(5))
    runs = [once(call) for call in fresh]
    peer_runs = [once(partial(by_lapack, data, a, b)) for _ in range(2)]
    check("the first call", abs(runs[0][1] - peer_runs[0][1]).max(), 1e-8)
    ours, theirs = (min(seconds for seconds, _ in each) for each in (runs, peer_runs))
    ratio = theirs / ours
    yield (
        f"n = {n}, first call",
        f"{ours:.4f}",
        "eigh_tridiagonal ÷ ours",
        f"{ratio:.0f}",
        at_least(ratio, 100),
    )


def later_calls(a, b, n=2**20 - 1):
    data = np.random.default_rng(0).normal(size=n)
    transform = partial(wb.transform, model(n, a, b), form="orthogonal")
    tracemalloc.start()
    spectrum = transform(data)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    for k in (n // 3, 3 * n // 4):
        (expected,) = by_lapack(data, a, b, select="i", select_range=(n - 1 - k,) * 2)
        check(f"row {k}", abs(spectrum[k] - expected), 1e-7)
    error = abs(transform(spectrum, inverse=True) - data).max()
    *both, theirs = least_times(
        [
            partial(transform, data),
            partial(transform, data, inverse=True),
            partial(scipy.fft.dst, data, 1),
        ]
    )
    for title, ours in zip(("later calls", "inverse"), both, strict=True):
        ratio = ours / theirs
        yield (
            f"n = 2^20 - 1, {title}",
            f"{ours:.3f}",
            "ours ÷ DST-1",
            f"{ratio:.1f}",
            at_most(ratio, 25),
        )
    yield "", "", "error of the round trip", f"{error:.0e}", at_most(error, 1e-12)
    yield "", "", "peak bytes for each sample", f"{peak / n:.0f}", ""


def exact_zeros(a, b):
    def seconds(n):
        taken, zeros = once(lambda: model(n, a, b).zeros)
        expected = eigh_tridiagonal(*matrix(n, a, b), eigvals_only=True)[::-1]
        check("the zeros", abs(np.array(zeros, float) - expected).max(), 1e-13)
        return taken

    _, small, large = map(seconds, (20, 64, 640))  # The first loads what the others need.
    growth = large / small
    yield (
        "exact zeros, n = 640",
        f"{large:.2f}",
        "growth from n = 64",
        f"{growth:.0f}",
        at_most(growth, 150),
    )


def compare():
    """Yield a row for each figure. Answers that disagree stop the run."""
    yield "a, b", "work", "seconds", "figure", "", "target"
    for measure, pairs in (first_call, ENDS), (later_calls, ENDS), (exact_zeros, [(0.5, 0)]):
        for a, b in pairs:
            yield from ((f"{a}, {b}", *row) for row in measure(a, b))
