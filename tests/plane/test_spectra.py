"""Spectra and transforms on the plane, against NumPy and SciPy."""

import json
import random
from dataclasses import replace

import numpy as np
import pytest
import sympy
from scipy import fft

import workbench as wb
from workbench.models.plane import Flip, Product, Twist

LAPLACIAN = "4t[k,l] - t[k-1,l] - t[k+1,l] - t[k,l-1] - t[k,l+1]"
FLIP = "s[-1,l] = s[n-1,m-1-l]", "s[n,l] = s[0,m-1-l]"
TWIST = "s[-1,l] = s[n-1,l-2]", "s[n,l] = s[0,l+2]"
RING = "periodic", "periodic"
NAMES = "HS", "HA", "WS", "WA", "zero"


def random_model(seed, typed):
    draw = random.Random(seed)
    reach, weights = draw.choice([1, 1, 2]), {}
    mirrored = [draw.choice([(1,), (1, -1), (1, -1)]) for _ in range(2)]
    for _ in range(4):
        (i, j), c = (draw.randint(-reach, reach) for _ in range(2)), draw.randint(1, 3)
        weights |= {(a * i, b * j): c for a in mirrored[0] for b in mirrored[1]}
    ring, same = [draw.choice(["periodic", "antiperiodic"])] * 2, [draw.choice(NAMES)] * 2
    sides = draw.choice(
        [
            draw.choices(NAMES, k=4),
            [*ring, *draw.choices(NAMES, k=2)],
            [*FLIP, *same],
            [*same, "s[k,-1] = -s[n-1-k,m-1]", "s[k,m] = -s[n-1-k,0]"],
            [*FLIP, *ring],
            ["s[-1,l] = s[n-1,-l]", "s[n,l] = s[0,-l]", *ring],
            [*TWIST, *ring],
            [*ring, "s[k,-1] = s[k+1,m-1]", "s[k,m] = s[k-1,0]"],
        ]
    )
    return wb.derive(typed(weights), (draw.randint(2, 3), draw.randint(2, 4)), *sides)


def check_against_numpy(model, same_spectrum):
    phi, data = np.asarray(model.shift_matrix), np.random.default_rng(0).normal(size=model.shape)
    assert same_spectrum(model.exact_eigenvalues, phi)
    if any(component.dimension > 1 for component in model.components):
        with pytest.raises(wb.NoFourierTransform):
            model.fourier()
        return
    values = np.array([complex(value) for value in model.exact_eigenvalues])
    for form in ("polynomial", "unscaled"):
        F, spectrum = np.asarray(model.fourier(form)), wb.transform(model, data, form=form)
        assert np.allclose(F @ phi, values[:, None] * F)
        assert np.allclose(spectrum, (F @ data.ravel()).reshape(model.shape))
        assert np.allclose(wb.transform(model, spectrum, form=form, inverse=True), data)


@pytest.mark.parametrize(
    "seed", [*range(24), *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(24, 200))]
)
def test_random_stencils_and_sides(seed, typed, same_spectrum):
    check_against_numpy(random_model(seed, typed), same_spectrum)


@pytest.mark.parametrize(
    ("stencil", "sides", "kind"),
    [
        (LAPLACIAN, ("WS", "HA", *RING), Product),
        (LAPLACIAN, ("s[-1,l] = s[0,l]/2", "HS", "WS", "zero"), Product),
        ("t[k-1,l] + 4t[k+1,l] + t[k,l-1] + t[k,l+1]", (), Product),
        ("k*t[k-1,l] + (n-1-k)*t[k+1,l] + t[k,l-1] + t[k,l+1]", (), Product),
        (LAPLACIAN + " + t[k,l-2] + t[k,l+2]", (*FLIP, "WS", "WS"), Flip),
        (LAPLACIAN, (*FLIP, "s[k,-1] = 2s[k,0]", "s[k,m] = 2s[k,m-1]"), Flip),
        (LAPLACIAN, ("s[-1,l] = s[n-1,m-l]", "s[n,l] = s[0,m-l]", *RING), Flip),
        (LAPLACIAN + " + t[k+1,l+1]", (*TWIST, *RING), Twist),
        (LAPLACIAN, (*FLIP, "s[k,-1] = s[n-1-k,m-1]", "s[k,m] = s[n-1-k,0]"), type(None)),
    ],
)
def test_each_structure(stencil, sides, kind, same_spectrum):
    model = wb.derive(stencil, (3, 4), *sides)
    assert type(model.structure) is kind
    check_against_numpy(model, same_spectrum)
    Q, data = np.asarray(model.fourier("orthogonal")), np.arange(12.0).reshape(3, 4)
    assert np.allclose(Q @ Q.conj().T, np.eye(12))
    assert np.allclose(wb.transform(model, data, form="orthogonal").ravel(), Q @ data.ravel())
    assert wb.verify(model).status == wb.derivation(model).status == "checked"


@pytest.mark.parametrize("shape", [(3, 4), (4, 5), (512, 512)])
def test_the_moebius_strip(shape):
    (n, m), pi = shape, sympy.pi
    model = wb.derive(LAPLACIAN, shape, *FLIP, "HS", "HS")
    for j, q in [(j, q) for j in {0, 1, 2, n - 1} for q in {0, 1, 2, m - 2, m - 1}]:
        expected = 4 - 2 * sympy.cos(q * pi / m) - 2 * sympy.cos((2 * j + q % 2) * pi / n)
        assert wb.matrix([model.eigenvalues[j * m + q]]) == wb.matrix([expected])


def test_a_large_product_stays_factored():
    model = wb.derive(LAPLACIAN, (512, 512), "HS", "HS", "HS", "HS")
    image = np.random.default_rng(0).normal(size=(512, 512))
    assert np.allclose(wb.transform(model, image, form="orthogonal"), fft.dctn(image, norm="ortho"))
    assert "DCT-2 ⊗ DCT-2" in model.to_text()
    assert len(model.eigenvalues) == 512**2
    assert model.is_symmetric
    assert "shift_matrices" not in vars(model)
    assert not wb.derive(LAPLACIAN, (512, 512), top="WS").is_symmetric


def test_parameters():
    model = wb.derive("a*(t[k-1,l] + t[k+1,l]) + t[k,l-1] + t[k,l+1]", (2, 3), "s[-1,l] = b*s[0,l]")
    expected = model.shift_matrix.to_sympy().charpoly(wb.x).as_expr()
    assert sympy.expand(model.polynomial - expected) == 0
    assert wb.verify(model).status == "checked"


def test_a_jordan_block_of_a_line():
    with pytest.raises(wb.NoFourierTransform, match="line along k"):
        wb.derive("t[k+1,l] + t[k,l+1]", (30, 30)).fourier()
    # This shift never moves along l, so the block of that line does not matter.
    hidden = wb.derive(
        "t[k-1,l] + t[k+1,l]", (2, 3), bottom="s[k,-1] = s[k,0]/2", top="antiperiodic"
    )
    expected = np.asarray(hidden.fourier()) @ np.arange(6)
    assert np.allclose(wb.transform(hidden, np.arange(6)), expected)


@pytest.mark.parametrize("sides", [("HS", "HS"), FLIP, (*TWIST, *RING)])
@pytest.mark.parametrize("shape", [(3, 4), (40, 41)])
def test_a_wrong_structure_is_refuted(sides, shape):
    from workbench.theorems.plane_laws import structure_law

    model = wb.derive(LAPLACIAN, shape, *sides)
    assert structure_law(model)[1]()
    other = replace(model)
    vars(other)["structure"] = wb.derive(LAPLACIAN + " - t[k,l]/9", shape, *sides).structure
    assert not structure_law(other)[1]()


def test_graph_chain_and_field():
    walk = "(t[k-1,l] + t[k+1,l] + t[k,l-1] + t[k,l+1])/4"
    model = wb.derive(walk, (3, 4), *FLIP, "HS", "HS")
    assert wb.graph(model).has_edge((2, 0), (0, 3))
    assert wb.markov_chain(model).stationary == ((sympy.Rational(1, 12),) * 12,)
    assert wb.gmrf(model, "1/2").definite_range.sup == 1


def test_a_product_has_its_name_and_its_algorithm():
    model = wb.derive(LAPLACIAN, (4, 8), "HS", "HS", "HS", "HS")
    assert wb.identify(model).name == "DCT-2 ⊗ DCT-2"
    assert wb.fast_algorithm(model).multiplications == 8 * 4 + 4 * 12


def test_the_commands(command):
    sides = "--bottom", "HS", "--top", "s[k,m] = a*s[k,m-1]", "--set", "a=1"
    status, output, _ = command("derive", LAPLACIAN, "2x2", *sides, "--format", "json")
    found = json.loads(output)
    assert (status, found["shape"], found["eigenvalues"]) == (0, [2, 2], ["1", "3", "3", "5"])
    assert "DST-1 ⊗ DCT-2" in command("derive", LAPLACIAN, "512x512", *sides)[1]
    assert "0 ≤ q < m" in command("derive", LAPLACIAN, "nxm", *sides, "--steps")[1]
    assert "DCT-2 of size 2, DFT of size 3" in command("show", "DCT-2 x DFT", "2x3")[1]
    assert command("derive", LAPLACIAN, "4", "--top", "HS")[0] == 2
