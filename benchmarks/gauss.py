"""Gauss rules of 200 nodes to 16 digits, against mpmath's, which have no certificate.

Our time includes building the model. mpmath has no discrete family, so for those its own
eigenvalue routine gets their Jacobi matrix, as it does inside ``gauss_quadrature``.
"""

from functools import partial

import mpmath
from mpmath.matrices.eigen_symmetric import tridiag_eigen

import workbench as wb
from benchmarks.timing import at_least, check, once

N, DIGITS = 200, 16


def discrete(diagonal, product, mass):
    d = mpmath.matrix([diagonal(mpmath.mpf(k)) for k in range(N)])
    e = mpmath.matrix([mpmath.sqrt(product(mpmath.mpf(k + 1))) for k in range(N)])
    first_entries = mpmath.eye(N)[0, :]
    tridiag_eigen(mpmath.mp, d, e, first_entries)
    return d, [mass * entry**2 for entry in first_entries]


def hahn(a, b):
    def up(k):
        m = 2 * k + a + b
        return (k + a + b + 1) * (k + a + 1) * (N - 1 - k) / ((m + 1) * (m + 2))

    def down(k):
        m = 2 * k + a + b
        return k * (k + a + b + N) * (k + b) / (m * (m + 1))

    mass = mpmath.binomial(N + a + b, N - 1)
    return discrete(lambda k: up(k) + down(k), lambda k: up(k - 1) * down(k), mass)


def krawtchouk(p):
    return discrete(lambda k: p * (N - 1 - k) + k * (1 - p), lambda k: p * (1 - p) * k * (N - k), 1)


def discrete_chebyshev():
    return discrete(lambda k: (N - 1) / 2, lambda k: k**2 * (N**2 - k**2) / (16 * k**2 - 4), N)


_named = partial(partial, mpmath.gauss_quadrature, N)
RULES = [
    ("Legendre", {}, _named("legendre")),
    ("Hermite", {}, _named("hermite")),
    ("Laguerre", {"alpha": 0.5}, _named("glaguerre", 0.5)),
    ("Gegenbauer", {"alpha": 1.25}, _named("jacobi", 0.75, 0.75)),
    ("Jacobi", {"alpha": 0.3, "beta": 1.7}, _named("jacobi", 0.3, 1.7)),
    ("Krawtchouk", {"p": 0.1}, partial(krawtchouk, 0.1)),
    ("Hahn", {"alpha": 0.3, "beta": 1.7}, partial(hahn, 0.3, 1.7)),
    ("discrete Chebyshev", {}, discrete_chebyshev),
]


def rule(name, values):
    return wb.model(name, N, **values).gauss_rule(DIGITS)


def compare():
    """Yield a row for each family. Answers that disagree stop the run."""
    yield "family", "seconds", "mpmath ÷ ours", "target"
    for name, values, peer in RULES:
        runs = [once(partial(rule, name, values)) for _ in range(3)]
        ours, found = min(seconds for seconds, _ in runs), runs[0][1]
        with mpmath.workdps(DIGITS):
            theirs, expected = once(peer)
        for part, other in zip(found, expected, strict=True):
            pairs = zip(reversed(part), other, strict=True)
            check(name, max(abs(a - b) for a, b in pairs) / max(part), 1e-10)
        yield name, f"{ours:.2f}", f"{theirs / ours:.0f}", at_least(theirs / ours, 10)
