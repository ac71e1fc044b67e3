"""The jobs in the workbench."""

from fractions import Fraction

import numpy as np

from benchmarks.peers.protocol import serve, spectral_sum, weighted_sum
from workbench import from_matrix, model, orthogonalize
from workbench.theorems import transform_laws


def transforms(job):
    return [model(each["name"], job["n"]).fourier() for each in job["matrices"]]


def fingerprint(result):
    return lambda: weighted_sum(np.asarray(result).item, result.shape[0])


def gram(job):
    (F,) = transforms(job)
    return fingerprint(F @ F.T)


def product(job):
    F, G = transforms(job)
    return fingerprint(F @ G)


def inverse(job):
    (F,) = transforms(job)
    return fingerprint(F.inv())


def spectrum(job):
    found = from_matrix([[Fraction(entry, 2) for entry in row] for row in job["doubled"]])
    eigenvalues, F = found.eigenvalues, found.fourier()
    return lambda: spectral_sum(eigenvalues) if np.linalg.matrix_rank(F) == job["n"] else 0


def legendre(job):
    found = model("Legendre", job["n"])
    zeros = [zero.evalf(50) for zero in found.zeros]
    assert orthogonalize(found).proof
    return lambda: spectral_sum(zeros)


def diagonalisation(job):
    found = model(job["name"], job["n"])
    assert transform_laws.diagonalisation(found, found.fourier()) is True
    return lambda: 0


if __name__ == "__main__":
    serve(
        gram=gram,
        product=product,
        inverse=inverse,
        spectrum=spectrum,
        legendre=legendre,
        diagonalisation=diagonalisation,
    )
