"""Every rule, whether or not the search ever picks it, against matrices that NumPy builds."""

from fractions import Fraction
from functools import cache, reduce

import numpy as np
import pytest
from scipy.linalg import block_diag, hankel

import workbench as wb
from workbench.algorithms import search
from workbench.algorithms.assembly import transform_of
from workbench.algorithms.convolution import rader
from workbench.algorithms.counting import tally
from workbench.algorithms.formulas import module_of, name_of
from workbench.algorithms.hankel import Hankel
from workbench.algorithms.relations import duality
from workbench.algorithms.rewriting import Factor, Goal
from workbench.algorithms.tree import grow
from workbench.exact import ONE
from workbench.models import DTT_NAMES
from workbench.trigonometric import KINDS, Powers
from workbench.trigonometric.transforms import transform

T, U, V, W = KINDS
POWERS, HALF_POWERS = Powers(0), Powers(1)
WAVES = {"cos": np.cos, "sin": np.sin, "exp": lambda angle: np.exp(1j * angle)}


def solutions(whole):
    """Return the angles that solve the equation, where the scaling function is not 0."""
    n, r = whole.degree, float(whole.r)
    if whole.is_time:
        return -np.pi * (r + 2 * np.arange(n)) / n
    turns = {Fraction(2 * k + sign * whole.r, n) for k in range(n + 1) for sign in (1, -1)}
    angles = np.pi * np.array(sorted(turn for turn in turns if 0 <= turn <= 1), dtype=float)
    return angles[abs(WAVES[whole.basis.wave](angles * whole.basis.lag / 2)) > 1e-9]


@cache
def floats(whole):
    if isinstance(whole, Hankel):
        values = [float(whole.h(t)) for t in range(2 * whole.n - 1)]
        inside = hankel(values[: whole.n], values[whole.n - 1 :])
        return np.pad(inside, (int(whole.is_bordered), 0), constant_values=1)
    angles = solutions(whole)
    waves = WAVES[whole.basis.wave](np.outer(angles, np.arange(whole.size) + whole.basis.lag / 2))
    return waves if whole.is_scaled else waves / waves[:, :1]


def layer_floats(layer):
    if not isinstance(layer, Factor):
        return block_diag(*map(floats, layer))
    return layer.matrix.to_numpy()


def rules_that_hold(whole):
    """Check each rule that applies, and return their names."""
    applied = set()
    for rewriting in filter(None, (rule(whole) for rule in search.rules_for(whole))):
        product = reduce(np.matmul, map(layer_floats, rewriting.layers))
        product = product.T if rewriting.is_transposed else product
        assert abs(product - floats(whole)).max() < 1e-11, (whole, rewriting.rule)
        for factor in rewriting.factors:
            assert factor.estimate in (None, tally([factor.matrix])), (whole, rewriting.rule)
        applied.add(rewriting.rule)
    return applied


def predicted(whole, detours=search.DETOURS):
    return search.cheapest(Goal(whole), detours).tally


@pytest.mark.parametrize("basis", [T, U, V, W, POWERS, HALF_POWERS])
@pytest.mark.parametrize("r", ["0", "1", "2/3", "1/4"])
def test_each_rule_is_an_identity_and_knows_its_cost(basis, r):
    applied = set()
    for degree in (3, 4, 6) if "/" in r else (4, 5, 6, 9, 12, 15):
        for whole in {transform(basis, degree, Fraction(r), scaled) for scaled in (False, True)}:
            applied |= rules_that_hold(whole)
    assert {"dense", "decomposition"} < applied


@pytest.mark.parametrize("prime", [5, 7, 11, 17, 23, 41])
def test_raders_rule(prime):
    for basis in (T, U):
        assert "Rader" in rules_that_hold(transform(basis, prime, Fraction(0), True))
    assert rader(transform(T, 3 * prime, Fraction(0), True)) is None


@pytest.mark.parametrize(("wrap", "is_bordered"), [(0, False), (-1, False), (1, False), (1, True)])
def test_each_rule_for_hankel_matrices(wrap, is_bordered):
    values = np.random.default_rng(0).integers(100, 1000, 40).tolist()
    applied = set()
    for n in (2, 3, 4, 5, 6, 7, 9, 10, 12, 15):
        whole = Hankel.of(n, wrap, lambda t: ONE * values[t] / 97, is_bordered)
        assert np.allclose(np.asarray(whole.matrix()), floats(whole), 0, 1e-13)
        applied |= rules_that_hold(whole)
    assert ("Winograd" in applied, "Karatsuba" in applied) == (wrap != 0, not is_bordered)


@pytest.mark.parametrize("name", DTT_NAMES)
def test_a_transform_agrees_with_its_model(name):
    model = wb.model(name, 5)
    whole = transform_of(model)
    assert name_of(whole).text == f"{name}₅"
    assert whole.matrix() == model.fourier()
    assert whole.with_basis(whole.basis, False).matrix() == model.fourier("polynomial")
    assert all(whole.reduce(l) == model.exact_extension(l) for l in range(-12, 24))
    assert next(duality(whole).parts) == transform_of(wb.dual(model))


@pytest.mark.parametrize("name", ["DCT-3", "DCT-4", "DST-3", "DST-4"])
def test_a_skew_transform_extends_as_its_model_does(name):
    model = wb.model(name, 3, r="2/5")
    assert all(transform_of(model).reduce(l) == model.exact_extension(l) for l in range(-8, 12))


@pytest.mark.parametrize(
    ("name", "p"),
    [
        ("DCT-1", "((x - 1)·(x + 1)·U[2])"),
        ("DCT-2", "((x - 1)·U[3])"),
        ("DCT-4", "T[4]"),
        ("DCT-5", "((x - 1)·W[3])"),
        ("DCT-7", "((x + 1)·V[3])"),
        ("DST-1", "U[4]"),
        ("DST-6", "W[4]"),
        ("DST-7", "V[4]"),
        ("DST-3(1/3)", "(T[4] - 1/2)"),
        ("DFT-3", "(x**4 + 1)"),
    ],
)
def test_modules_are_those_of_the_paper(name, p):
    assert module_of(transform_of(wb.model(name, 4))).text == f"C[x]/{p}"


@pytest.mark.parametrize("basis", [T, U, V, W, POWERS])
@pytest.mark.parametrize("r", [0, 1])
def test_the_search_predicts_the_cost_of_the_factors(basis, r):
    for degree in (19, 24):
        whole = transform(basis, degree, Fraction(r), True)
        assert tally(grow(whole).factors) == predicted(whole)


def test_the_narrower_search_of_large_sizes_keeps_the_classical_counts():
    n, m = 256, 8
    assert n > 2 * search.EXHAUSTIVE
    expected = {"DCT-2": 2 * n * m - n + 1, "DCT-3": 2 * n * m - n + 1, "DCT-4": 2 * n * m + n}
    for name, operations in expected.items():
        assert predicted(transform_of(wb.model(name, n))).cost.operations == operations


def test_more_detours_find_nothing_cheaper():
    for whole in (transform(b, n, Fraction(1), True) for b in (T, U, V, W) for n in (15, 18, 27)):
        assert predicted(whole, search.DETOURS + 3) == predicted(whole)


def test_an_algorithm_has_the_name_of_its_model():
    # At this size the DST-1 is also the skew DST-3(2/3).
    assert wb.fast_algorithm(wb.model("DST-1", 2)).steps[0].transform == "DST-1₂"
