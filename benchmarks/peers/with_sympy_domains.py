"""The jobs in SymPy at its best: DomainMatrix over a cyclotomic field, and Poly."""

import cmath

import sympy
from sympy.polys.matrices import DomainMatrix

from benchmarks.peers.protocol import serve, spectral_sum, weighted_sum


def matrices(job):
    order, n = job["order"], job["n"]
    field = sympy.QQ.cyclotomic_field(order)
    powers = [field.one]
    while len(powers) < order:
        powers.append(powers[-1] * field.unit)
    return [
        DomainMatrix(
            [
                [
                    powers[r * c % order] + each["sign"] * powers[-r * c % order]
                    for c in each["columns"]
                ]
                for r in each["rows"]
            ],
            (n, n),
            field,
        )
        for each in job["matrices"]
    ]


def fingerprint(result, job):
    def value():
        rows = result.to_list()
        total = weighted_sum(lambda i, j: rows[i][j], job["n"])
        terms = enumerate(reversed(total.to_list()))
        return sum(float(c) * cmath.exp(2j * cmath.pi * e / job["order"]) for e, c in terms)

    return value


def gram(job):
    (F,) = matrices(job)
    return fingerprint(F * F.transpose(), job)


def product(job):
    F, G = matrices(job)
    return fingerprint(F * G, job)


def inverse(job):
    (F,) = matrices(job)
    return fingerprint(F.inv(), job)


def legendre(job):
    """Take nroots, which is faster than certified refinement, and check Christoffel–Darboux."""
    n, (x, y) = job["n"], sympy.symbols("x y")
    p = sympy.legendre_poly(n, x, polys=True)
    zeros = p.nroots(n=50, maxsteps=500)
    ring, X, Y = sympy.ring([x, y], sympy.QQ)
    P, Q = ([ring(sympy.legendre_poly(l, v)) for l in range(n + 1)] for v in (x, y))
    kernel = sum((2 * l + 1) * P[l] * Q[l] for l in range(n))
    assert (X - Y) * kernel == n * (P[n] * Q[n - 1] - P[n - 1] * Q[n])
    return lambda: spectral_sum(zeros)


if __name__ == "__main__":
    serve(gram=gram, product=product, inverse=inverse, legendre=legendre)
