"""The two lattices, against their defining formulas in floating point."""

from itertools import permutations, product

import numpy as np
import pytest
import sympy

import workbench as wb

x, y = sympy.symbols("x y")


def hexagonal_values(n, k, l):
    i, j = np.array(list(product(range(n), repeat=2))).T
    z1, z2 = np.exp(-2j * np.pi * i / n), np.exp(-2j * np.pi * (1 + 3 * j) / (3 * n))
    return sum(a**k * b**-l for a, b in permutations((z1, z2, 1 / (z1 * z2)), 2)) / 6


@pytest.mark.parametrize("n", [1, 2, 3, 4])
def test_hexagonal(n):
    model = wb.model("hexagonal", n)
    F = np.array([hexagonal_values(n, *label) for label in model.labels]).T
    assert np.allclose(model.fourier(), F)
    zeros = np.array(model.zeros, dtype=complex).T
    assert np.allclose(zeros, [hexagonal_values(n, 1, 0), hexagonal_values(n, 0, 1)])
    for member, values in zip((*model.basis, *model.polynomial), (*F.T, 0, 0), strict=True):
        assert np.allclose(sympy.lambdify((x, y), member)(*zeros), values)
    for point in product((-7, n, 2 * n + 1, 40), repeat=2):
        terms = (float(c) * hexagonal_values(n, *at) for at, c in model.extension(point).items())
        assert np.allclose(sum(terms), hexagonal_values(n, *point))
    assert wb.verify(model).status == "checked"


def test_an_inner_hexagonal_mark_has_six_neighbours_at_distance_one():
    model = wb.model("hexagonal", 5)
    place = dict(zip(model.labels, np.array(model.positions), strict=True))
    neighbours = wb.graph(model)[2, 2]
    assert len(neighbours) == 6
    assert np.allclose([np.linalg.norm(place[end] - place[2, 2]) for end in neighbours], 1)
    with pytest.raises(wb.InputError, match="No orthogonal form"):
        model.fourier("orthogonal")


@pytest.mark.parametrize("n", [2, 4, 6])
def test_quincunx(n):
    model = wb.model("quincunx", n)
    a, b = np.arccos(np.array(model.zeros, dtype=float)).T
    assert (
        model.n == len({(round(s, 9), round(t, 9)) for s, t in zip(a, b, strict=True)}) == n**2 / 2
    )
    assert np.allclose(np.cos(n * np.array([a, b])), 0)
    F = np.array([np.cos(i * a) * np.cos(j * b) for i, j in model.labels]).T
    assert np.allclose(model.fourier(), F)
    eigenvalues = np.array(model.eigenvalues, dtype=float).T
    assert np.allclose(eigenvalues, [np.cos(2 * a), np.cos(a) * np.cos(b)])
    assert model.filter_matrix("2x^2 - 1 + x y") == model.filter_matrix("u + v")
    assert wb.verify(model).status == "checked"


def test_what_is_off_the_quincunx_lattice():
    with pytest.raises(wb.InputError, match="even n"):
        wb.model("quincunx", 3)
    with pytest.raises(wb.InputError, match="leaves the quincunx"):
        wb.model("quincunx", 4).frequency_response("x")
    with pytest.raises(wb.InputError, match="must be even"):
        wb.model("quincunx", 4).extension((0, 1))
