import json
import pickle
from dataclasses import replace
from functools import reduce
from operator import matmul

import numpy as np
import pytest
import scipy.fft

import workbench as wb
from workbench.algorithms import algorithm as module
from workbench.algorithms.assembly import assemble
from workbench.algorithms.verification import multiplies_to
from workbench.models import DTT_NAMES, SKEW_NAMES


def derived(name, n, **parameters):
    return wb.fast_algorithm(wb.model(name, n, **parameters))


def product(algorithm):
    return reduce(np.matmul, map(np.asarray, algorithm.factors))


def counts(matrices):
    """Count additions and multiplications in floating point, apart from the product's code."""
    arrays = [np.asarray(matrix) for matrix in matrices]
    present = [abs(array) > 1e-12 for array in arrays]
    units = [np.isclose(array, 1) | np.isclose(array, -1) for array in arrays]
    additions = sum(int(entries.sum()) - len(entries) for entries in present)
    return additions, sum(int((a & ~b).sum()) for a, b in zip(present, units, strict=True))


def assert_sound(algorithm):
    transform = algorithm.model.fourier()
    assert abs(product(algorithm) - np.asarray(transform)).max() < 1e-11
    assert algorithm.proof.status == "checked"
    cost = algorithm.additions, algorithm.multiplications
    assert cost == counts(algorithm.factors)
    assert cost == (algorithm.steps[0].additions, algorithm.steps[0].multiplications)
    assert (algorithm.dense_additions, algorithm.dense_multiplications) == counts([transform])
    assert sum(cost) <= sum(counts([transform]))


def saving(algorithm):
    dense = algorithm.dense_additions + algorithm.dense_multiplications
    return dense - algorithm.additions - algorithm.multiplications


@pytest.mark.parametrize("m", range(1, 6))
def test_classical_counts(m):
    n = 2**m
    for name in ("DCT-2", "DCT-3", "DST-2", "DST-3"):
        algorithm = derived(name, n)
        assert algorithm.additions + algorithm.multiplications == 2 * n * m - n + 1
        assert algorithm.multiplications == n * m // 2
    for name in ("DCT-4", "DST-4"):
        algorithm = derived(name, n)
        assert algorithm.additions + algorithm.multiplications == 2 * n * m + n
    fft = derived("DFT", n)
    assert (fft.additions, fft.multiplications) == (n * m, n * m // 2 - n + 1)


def test_the_product_is_exactly_the_transform():
    algorithm = derived("DCT-2", 8)
    assert (algorithm.additions, algorithm.multiplications) == (29, 12)
    assert reduce(matmul, algorithm.factors) == algorithm.model.fourier()


@pytest.mark.parametrize("n", [6, 11, 12, 13, 15])
def test_against_scipy(n):
    identity = np.eye(n)
    assert np.allclose(product(derived("DFT", n)), scipy.fft.fft(identity))
    for kind in (2, 4):
        assert np.allclose(
            2 * product(derived(f"DCT-{kind}", n)), scipy.fft.dct(identity, kind, axis=0)
        )
        assert np.allclose(
            2 * product(derived(f"DST-{kind}", n)), scipy.fft.dst(identity, kind, axis=0)
        )


@pytest.mark.parametrize("name", DTT_NAMES)
def test_every_dtt_is_fast(name):
    for n in (2, 4, 5, 7, 8):
        algorithm = derived(name, n)
        assert_sound(algorithm)
        if n > 3:
            assert saving(algorithm) > 0


@pytest.mark.parametrize("name", SKEW_NAMES)
@pytest.mark.parametrize(("n", "r"), [(4, "1/3"), (6, "3/5"), (9, "2/3"), (11, "3/4")])
def test_skew_dtts(name, n, r):
    algorithm = derived(name, n, r=r)
    assert_sound(algorithm)
    assert saving(algorithm) > 0


@pytest.mark.parametrize("name", ["DFT", "DFT-2", "DFT-3", "DFT-4"])
def test_the_dft_is_fast_at_every_size(name):
    for n in (4, 5, 6, 7, 9, 14, 15):
        algorithm = derived(name, n)
        assert_sound(algorithm)
        assert saving(algorithm) > 0


def test_coprime_sizes_need_no_twiddles():
    whole, three, five = (derived("DFT", n) for n in (15, 3, 5))
    assert whole.steps[0].rule == "prime factors"
    assert whole.multiplications <= 5 * three.multiplications + 3 * five.multiplications


@pytest.mark.parametrize("family", ["RDFT", "DHT"])
@pytest.mark.parametrize("kind", [1, 2, 3, 4])
def test_real_dfts(family, kind):
    for n in (1, 2, 3, 4, 7, 12):
        algorithm = derived(f"{family}-{kind}", n)
        assert_sound(algorithm)
        assert all(np.isrealobj(np.asarray(factor)) for factor in algorithm.factors)
    assert saving(algorithm) > 0


def test_dst_7_of_hevc():
    assert (derived("DST-7", 4).additions, derived("DST-7", 4).multiplications) == (10, 8)
    assert saving(derived("DST-7", 13)) > 200


@pytest.mark.parametrize(
    ("name", "n", "published"),
    [("DST-7", 8, 97), ("DCT-2", 13, 102), ("DFT", 5, 44), ("DFT", 7, 88), ("DFT", 13, 228)],
)
def test_prime_sizes_reach_the_published_counts(name, n, published):
    algorithm = derived(name, n)
    assert_sound(algorithm)
    assert algorithm.real_additions + algorithm.real_multiplications <= published
    assert {"Rader", "Winograd", "Karatsuba"} & {step.rule for step in algorithm.steps} > {"Rader"}


@pytest.mark.parametrize("m", range(1, 7))
def test_the_search_finds_split_radix(m):
    n = 2**m
    fft = derived("DFT", n)
    assert fft.real_additions + fft.real_multiplications == 4 * n * m - 6 * n + 8


def test_a_real_transform_has_one_count():
    dct = derived("DCT-2", 8)
    assert (dct.real_additions, dct.real_multiplications) == (29, 12)
    assert dct.scaling == (1,) * 8


def test_a_root_of_a_parameter_counts_as_complex():
    turned, dft = wb.fast_algorithm(wb.derive("time", 3, right="s[n] = a*s[0]")), derived("DFT", 3)
    assert turned.to_dict()["real_multiplications"] == dft.real_multiplications + 2 * 4
    assert "in real numbers" in str(turned)


def test_the_scaled_dct_of_jpeg():
    algorithm = wb.fast_algorithm(wb.model("DCT-2", 8), scaled=True)
    assert (algorithm.additions, algorithm.multiplications) == counts(algorithm.factors) == (29, 5)
    rows = np.array(algorithm.scaling, dtype=float)[:, None] * product(algorithm)
    assert np.allclose(2 * rows, scipy.fft.dct(np.eye(8), axis=0), 0, 1e-13)
    assert "cos(7*pi/16)" in str(algorithm)
    assert algorithm.to_dict()["scaling"][4] == "sqrt(2)/2"
    copy = pickle.loads(pickle.dumps(algorithm))
    assert (copy.scaling, copy.factors) == (algorithm.scaling, algorithm.factors)


@pytest.mark.parametrize(
    "model",
    [
        lambda: wb.model("DCT-4", 6),
        lambda: wb.model("DCT-2", 36),
        lambda: wb.model("DST-7", 5),
        lambda: wb.model("DFT-4", 4),
        lambda: wb.model("RDFT-2", 8),
        lambda: wb.model("DHT", 8),
        lambda: wb.model("Legendre", 3),
        lambda: wb.derive("time", 5, right="s[n] = 32*s[0]"),
        lambda: wb.tensor(wb.model("DCT-2", 4), wb.model("DCT-4", 2), wb.model("DCT-5", 2)),
    ],
)
def test_the_scaling_times_the_factors_is_the_transform(model):
    scaled, plain = wb.fast_algorithm(model(), scaled=True), wb.fast_algorithm(model())
    rows = np.array(scaled.scaling, dtype=complex)[:, None] * product(scaled)
    assert np.allclose(rows, np.asarray(model().fourier()), 0, 1e-12)
    assert counts(scaled.factors) == (scaled.steps[0].additions, scaled.steps[0].multiplications)
    assert saving(scaled) >= saving(plain)


def test_separable_models_go_by_rows_and_columns():
    dct = wb.model("DCT-2", 8)
    square = wb.fast_algorithm(wb.tensor(dct, dct))
    assert (square.additions, square.multiplications) == (16 * 29, 16 * 12)
    mixed = wb.fast_algorithm(wb.tensor(wb.model("DST-7", 4), wb.model("DFT", 3), dct))
    assert_sound(mixed)
    assert [step.number for step in mixed.steps] == list(range(1, len(mixed.steps) + 1))


@pytest.mark.parametrize(
    "model",
    [
        lambda: wb.derive("t[k-1] + t[k+1]", 6, left="HS", right="HA"),
        lambda: wb.derive("time", 6, right="s[n] = j*s[0]"),
        lambda: wb.derive("time", 6, right="s[n] = 64*s[0]"),
    ],
)
def test_models_that_were_derived_and_not_named(model):
    algorithm = wb.fast_algorithm(model())
    assert_sound(algorithm)
    assert not algorithm.is_dense


@pytest.mark.parametrize(
    ("name", "n", "why"),
    [
        ("DST-7", 153, "Rader's rule is applied only up to 300"),
        ("DCT-2", 1, "size 1"),
        ("DCT-3(1/5)", 3, "Nothing splits"),
        ("Legendre", 3, "No rule covers"),
    ],
)
def test_the_dense_form_says_so(name, n, why):
    algorithm = derived(name, n)
    assert algorithm.is_dense
    assert algorithm.factors == (algorithm.model.fourier(),)
    for shown in (str(algorithm), algorithm.to_latex()):
        assert why in shown
        assert "dense form" in shown


def test_the_check_rejects_near_misses():
    algorithm = derived("DCT-4", 6)
    factors, transform = list(algorithm.factors), algorithm.model.fourier()
    assert multiplies_to(factors, transform)
    assert not multiplies_to(factors[::-1], transform)
    for at, factor in enumerate(factors):
        (cell, value), *_ = factor.entries().items()
        wrong = wb.ExactMatrix.from_entries(factor.shape, factor.entries() | {cell: -value})
        assert not multiplies_to([*factors[:at], wrong, *factors[at + 1 :]], transform)


def test_wrong_factors_are_never_returned(monkeypatch):
    right = assemble(wb.model("DCT-2", 4))
    monkeypatch.setattr(module, "assemble", lambda *_: replace(right, factors=right.factors[1:]))
    with pytest.raises(RuntimeError, match="wrong"):
        derived("DCT-2", 4)


def test_bad_input():
    with pytest.raises(wb.InputError, match="signal model"):
        wb.fast_algorithm("DCT-2")
    with pytest.raises(wb.LimitExceeded, match=r"wb\.transform"):
        derived("DCT-2", 2**20)
    with pytest.raises(wb.InputError, match="True or False"):
        wb.fast_algorithm(wb.model("DCT-2", 4), scaled="no")
    with pytest.raises(wb.NoFourierTransform):
        wb.fast_algorithm(wb.derive("time", 4))


def test_pickles_and_goes_to_json():
    algorithm = derived("DST-7", 4)
    assert pickle.loads(pickle.dumps(algorithm)).factors == algorithm.factors
    data = json.loads(json.dumps(algorithm.to_dict()))
    for listed, factor in zip(data["factors"], algorithm.factors, strict=True):
        rows = [[0] * 4 for _ in range(4)]
        for i, j, value in listed:
            rows[i][j] = value
        assert wb.matrix(rows) == factor


def test_equal_factors_of_a_tensor_model_keep_their_own_scales():
    plain, doubled = (wb.from_polynomial("x^2 - 1", basis) for basis in (["1", "x"], ["2", "2x"]))
    model = wb.tensor(doubled, plain)
    product = np.linalg.multi_dot([np.eye(4), *map(np.asarray, wb.fast_algorithm(model).factors)])
    assert np.allclose(product, np.kron([[2, 2], [2, -2]], [[1, 1], [1, -1]]))
