"""The jobs in plain SymPy: Matrix, simplify, diagonalize and CRootOf."""

import sympy

from benchmarks.peers.protocol import serve, spectral_sum, weighted_sum


def matrices(job):
    turn = 2 * sympy.pi / job["order"]
    waves = {
        1: lambda angle: 2 * sympy.cos(angle),
        -1: lambda angle: 2 * sympy.I * sympy.sin(angle),
    }
    return [
        sympy.Matrix(
            [[waves[each["sign"]](turn * r * c) for c in each["columns"]] for r in each["rows"]]
        )
        for each in job["matrices"]
    ]


def fingerprint(result):
    return lambda: weighted_sum(lambda i, j: complex(result[i, j]), result.rows)


def gram(job):
    (F,) = matrices(job)
    return fingerprint(sympy.simplify(F * F.T))


def product(job):
    F, G = matrices(job)
    return fingerprint(sympy.simplify(F * G))


def inverse(job):
    (F,) = matrices(job)
    return fingerprint(F.inv())


def spectrum(job):
    _, eigenvalues = (sympy.Matrix(job["doubled"]).T / 2).diagonalize()
    return lambda: spectral_sum(eigenvalues.diagonal())


def legendre(job):
    n, (x, y) = job["n"], sympy.symbols("x y")
    zeros = [zero.evalf(50) for zero in sympy.real_roots(sympy.legendre(n, x))]
    P, Q = ([sympy.legendre(l, v) for l in range(n + 1)] for v in (x, y))
    kernel = sum((2 * l + 1) * P[l] * Q[l] for l in range(n))
    assert sympy.expand((x - y) * kernel - n * (P[n] * Q[n - 1] - P[n - 1] * Q[n])) == 0
    return lambda: spectral_sum(zeros)


if __name__ == "__main__":
    serve(gram=gram, product=product, inverse=inverse, spectrum=spectrum, legendre=legendre)
