from types import SimpleNamespace

import numpy as np
import pytest
import scipy.fft

import workbench as wb
from workbench.drawing import figure
from workbench.drawing.dataflow import stages


def follow(factors):
    """Return the matrix that a reader gets by following the lines of the picture."""
    steps, outputs = stages(factors)
    values = dict(enumerate(np.eye(factors[-1].shape[1])))
    for stage in steps:
        after = {}
        for source, target, weight in stage.flows:
            after[target] = after.get(target, 0) + complex(weight) * values[source]
        values = after
    return np.array([values[wire] for wire in outputs])


@pytest.mark.parametrize(
    ("name", "n", "expected"),
    [
        ("DFT", 6, scipy.fft.fft(np.eye(6), axis=0)),
        ("DFT", 7, scipy.fft.fft(np.eye(7), axis=0)),
        ("DCT-2", 8, scipy.fft.dct(np.eye(8), 2, axis=0) / 2),
    ],
)
def test_following_the_lines_gives_the_transform(name, n, expected, faults):
    algorithm = wb.fast_algorithm(wb.model(name, n))
    np.testing.assert_allclose(follow(algorithm.factors), expected, atol=1e-12)
    assert faults(figure(algorithm, "dataflow")) == []


def test_the_outputs_of_a_scaled_algorithm_are_not_called_the_transform(words):
    labels = words(figure(wb.fast_algorithm(wb.model("DCT-2", 4), scaled=True)))
    assert "$u_{3}$" in labels
    assert "$y_{3}$" not in labels
    assert any("scaling[$k$]" in label for label in labels)


def test_factors_need_not_be_square():
    factors = [wb.matrix([[1, 0, 1], [0, 2, -1]]), wb.matrix([[1, 0], [0, 1], [3, 3]])]
    np.testing.assert_allclose(follow(factors), [[4, 3], [-3, -1]])


def test_a_permutation_shows_only_in_the_order_of_the_outputs():
    assert stages([wb.matrix([[0, 1, 0], [0, 0, 1], [1, 0, 0]])]) == ([], [1, 2, 0])


def test_wide_constants_are_numbered_and_explained(words):
    rotation = wb.matrix([["cos(pi/8)", "-cos(3*pi/8)"], ["cos(3*pi/8)", "cos(pi/8)"]])
    labels = words(figure(SimpleNamespace(factors=[rotation])))
    assert labels.count("$c_{1}$") == 2
    assert labels.count("$c_{2}$") == 2
    assert any("a dashed line changes the sign" in label for label in labels)
    assert any(label.startswith(r"$c_{1}$ = $\cos") for label in labels)


def test_a_factor_too_dense_to_label_is_named(words):
    dense = wb.matrix([[2 + i + j for j in range(17)] for i in range(17)])
    labels = words(figure(SimpleNamespace(factors=[dense])))
    assert "$A_{0}$" in labels
    assert any("factors[$k$]" in label for label in labels)
