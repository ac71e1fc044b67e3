"""The check of large algorithms, which goes step by step, and what it must reject."""

from dataclasses import replace
from fractions import Fraction
from functools import reduce

import numpy as np
import pytest
import scipy.fft

import workbench as wb
from workbench.algorithms import algorithm as module
from workbench.algorithms.assembly import assemble, transform_of
from workbench.algorithms.rewriting import Factor
from workbench.algorithms.tree import grow
from workbench.algorithms.verification import (
    LARGEST_MULTIPLIED_OUT,
    is_factorisation,
    matrix_of,
    tree_holds,
)
from workbench.exact import Sparse
from workbench.trigonometric import KINDS, Powers
from workbench.trigonometric.transforms import transform

N = 37
BARELY_MORE = 1 + Fraction(1, 10**30)


def nudged(matrix):
    """Return the matrix with one entry changed by less than floating point can see."""
    *rows, last = matrix.rows
    j = max(last)
    return Sparse([*rows, last | {j: last[j] * BARELY_MORE}], matrix.width)


def test_large_algorithms_against_scipy():
    assert N > LARGEST_MULTIPLIED_OUT
    identity = np.eye(N)
    expected = {"DFT": scipy.fft.fft(identity), "DCT-4": scipy.fft.dct(identity, 4, axis=0) / 2}
    for name, matrix in expected.items():
        factors = wb.fast_algorithm(wb.model(name, N)).factors
        assert np.allclose(reduce(np.matmul, map(np.asarray, factors)), matrix, 0, 1e-12)


@pytest.mark.parametrize(("name", "n"), [("DCT-4", 19), ("DFT", 18), ("DCT-3(1/5)", 12)])
def test_a_near_miss_in_any_step_is_rejected(name, n):
    root = grow(transform_of(wb.model(name, n)))
    assert tree_holds(root)
    # One node for each rule, among those that are multiplied out and among those that are not.
    nodes = {(node.rewriting.rule, node.whole.size > 8): node for node in root.walk()}
    for node in nodes.values():
        layers = node.rewriting.layers
        for at, layer in enumerate(layers):
            if isinstance(layer, Factor):
                wrong = replace(layer, build=lambda layer=layer: nudged(layer.matrix))
                rewriting = replace(node.rewriting, layers=(*layers[:at], wrong, *layers[at + 1 :]))
                assert not tree_holds(replace(node, rewriting=rewriting)), (node.whole, at)


def test_a_true_step_does_not_excuse_a_wrong_part():
    root = grow(transform_of(wb.model("DCT-2", 18)))
    (goal, first), (_, second) = root.children.items()
    wrong = replace(first, rewriting=second.rewriting, children=second.children)
    assert not tree_holds(replace(root, children=root.children | {goal: wrong}))


def test_factors_that_stray_from_their_derivation_are_rejected():
    model = wb.model("DFT", N)
    assembly = assemble(model)
    factors = [*map(wb.ExactMatrix.from_sparse, assembly.factors)]
    assert is_factorisation(factors, model.fourier(), assembly.steps_hold)
    assert not is_factorisation(factors, model.fourier(), lambda: False)
    for at, factor in enumerate(assembly.factors):
        wrong = [*factors[:at], wb.ExactMatrix.from_sparse(nudged(factor)), *factors[at + 1 :]]
        assert not is_factorisation(wrong, model.fourier(), lambda: True)


@pytest.mark.parametrize("n", [8, 36])
def test_a_wrong_scaling_is_never_returned(monkeypatch, n):
    right = assemble(wb.model("DCT-2", n), scaled=True)
    wrong = replace(right, scaling=[*right.scaling[:-1], right.scaling[-1] * BARELY_MORE])
    monkeypatch.setattr(module, "assemble", lambda *_: wrong)
    with pytest.raises(RuntimeError, match="wrong"):
        wb.fast_algorithm(wb.model("DCT-2", n), scaled=True)


@pytest.mark.parametrize("basis", [*KINDS, Powers(1)])
@pytest.mark.parametrize("r", ["0", "1", "2/5"])
def test_a_polynomial_transform_is_the_waves_over_their_first_column(basis, r):
    whole = transform(basis, 7, Fraction(r), False)
    assert matrix_of(whole) == whole.matrix()
