import json

import networkx as nx
import numpy as np
import pytest
import scipy.fft
import scipy.linalg
import scipy.stats
import sympy
from numpy.polynomial import hermite, legendre
from typer.testing import CliRunner

import workbench as wb
from workbench.cli import app
from workbench.models import DTT_NAMES


def scrambled(F, seed=0):
    generator = np.random.default_rng(seed)
    return (generator.uniform(0.1, 9, len(F)) * generator.choice([-1, 1], len(F)) * F.T).T[
        generator.permutation(len(F))
    ]


def rebuilt(found):
    """Return the matrix that the result describes."""
    G = np.asarray(found.model.fourier())[list(found.order)]
    rows, columns = (np.array(s, complex) for s in (found.row_scaling, found.column_scaling))
    return rows[:, None] * G * columns


@pytest.mark.parametrize("name", [*DTT_NAMES, "DFT", "DFT-3", "RDFT", "DHT-3", "DCT-4(1/3)"])
def test_an_exact_transform_is_named_and_rebuilt_exactly(name):
    model, order = wb.model(name, 5), (3, 0, 4, 1, 2)
    F = model.fourier("unscaled" if model.parameters else "orthogonal").to_sympy()
    F = wb.matrix(sympy.diag(2, -1, "1/3", 5, -7) * F[list(order), :])
    found = wb.identify(F)
    assert (found.name, found.error, found.is_exact, found.order) == (name, 0, True, order)
    rows, columns = (wb.matrix(sympy.diag(*s)) for s in (found.row_scaling, found.column_scaling))
    assert rows @ model.fourier().take(order, range(5)) @ columns == F


@pytest.mark.parametrize("norm", [None, "ortho"])
@pytest.mark.parametrize("kind", [1, 2, 3, 4])
@pytest.mark.parametrize("stem", ["dct", "dst"])
def test_scipys_matrices_are_named_but_not_called_exact(stem, kind, norm):
    F = scrambled(getattr(scipy.fft, stem)(np.eye(6), kind, axis=0, norm=norm))
    found = wb.identify(F)
    assert (found.name, found.is_exact) == (f"{stem.upper()}-{kind}", False)
    assert 0 < found.error < 1e-14
    assert np.allclose(rebuilt(found), F)


def test_names_that_differ_only_in_scaling_are_told_apart_by_it():
    found = wb.identify(wb.model("DFT-2", 4).fourier())
    assert (found.name, found.alternatives) == ("DFT-2", ("DFT",))
    assert wb.identify(np.fft.ifft(np.eye(4))).order == (0, 3, 2, 1)


def test_r_is_found_from_floats():
    r, n = 3 / 11, 9
    angles = np.pi * (r + 2 * np.arange(n)) / n
    F = np.cos(np.outer(angles, np.arange(n)))
    assert wb.identify(scrambled(F)).name == wb.identify(F.round(4)).name == "DCT-3(3/11)"


@pytest.mark.parametrize("n", [4, 8, 32])
@pytest.mark.parametrize("name", ["DCT-2", "DST-7", "DCT-8"])
def test_a_codecs_tuned_integers_are_near_but_not_exact(name, n):
    ideal = 64 * np.sqrt(n) * np.asarray(wb.model(name, n).fourier("orthogonal"))
    # Equal moduli are moved alike, as codecs do, which keeps the symmetries.
    F = np.sign(ideal.round(6)) * (abs(ideal.round()) + abs(ideal.round()) % 3 - 1)
    for given in (F.astype(int).tolist(), F / 100.3):
        found = wb.identify(given)
        assert (found.name, found.is_exact, found.order) == (name, False, tuple(range(n)))
        assert 0.001 < found.error < 0.02
        assert found.deviation == pytest.approx(abs(rebuilt(found) - given).max(), rel=1e-4)


def test_the_tolerance_bounds_the_error_of_a_name():
    F = [[1, 1, 1, 1], [2, 1, -1, -2], [1, -1, -1, 1], [1, -2, 2, -1]]
    assert wb.identify(F).name == "DCT-2"
    strict = wb.identify(F, tolerance=0.01)
    assert (strict.name, strict.nearest, strict.is_exact) == (None, "DCT-2", True)


def test_an_error_that_floats_cannot_see_is_not_exact():
    F = wb.model("DCT-2", 5).fourier().to_sympy()
    F[2, 3] += sympy.Rational(1, 10**30)
    found = wb.identify(F)
    assert (found.name, found.is_exact) == ("DCT-2", False) and found.error > 0


@pytest.mark.parametrize("n", [2, 3, 4, 8])
def test_a_random_matrix_gets_no_name(n):
    generator = np.random.default_rng(n)
    orthogonal = scipy.stats.ortho_group.rvs(n, random_state=generator)
    for F in (generator.normal(size=(n, n)), generator.integers(-99, 99, (n, n)), orthogonal):
        found = wb.identify(F)
        assert (found.name, found.is_exact) == (None, False) and found.error > 0
        assert found.model is None or n < 4


def test_classical_polynomials_are_named():
    nodes = legendre.leggauss(12)[0]
    P = legendre.legvander(nodes, 11)
    assert wb.identify(P).name == wb.identify(P * np.sqrt(np.arange(12) + 0.5)).name == "Legendre"
    assert wb.identify(hermite.hermvander(hermite.hermgauss(10)[0], 9)).name == "Hermite"
    for name in ("Krawtchouk(1/10)", "Jacobi(1/3, 2)"):
        found = wb.identify(wb.model(name, 6).fourier())
        assert (found.name, found.error) == (name, 0)


@pytest.mark.parametrize("form", ["unscaled", "orthogonal"])
def test_an_unnamed_recurrence_is_recovered(form):
    model = wb.derive("space", 6, left="s[-1] = 9*s[0]/10", right="s[n] = s[n-1]")
    found = wb.identify(F := model.fourier(form))
    assert (found.name, found.nearest, found.model, found.error) == (None, "DCT-2", model, 0)
    half = sympy.Rational(1, 2)
    assert found.recurrence[:2] == ((0, sympy.Rational(9, 20), half), (half, 0, half))
    for rounded in (scrambled(np.asarray(F)), np.asarray(F).round(5)):
        found = wb.identify(rounded)
        assert (found.model, found.is_exact) == (model, False)
        assert np.allclose(rebuilt(found), rounded, atol=1e-4)


def test_a_vandermonde_matrix_belongs_to_the_powers_of_x():
    found = wb.identify([[node**l for l in range(14)] for node in range(14)])
    assert found.is_exact and found.model.basis == tuple(wb.x**l for l in range(14))
    assert found.model.zeros == tuple(range(13, -1, -1))
    assert wb.identify([[1, "a"], [1, "b"]]).model == wb.from_polynomial("(x - a)*(x - b)")


def test_the_walsh_transform_belongs_to_a_cube():
    found = wb.identify(scipy.linalg.hadamard(8))
    assert (found.name, found.recurrence, found.is_exact) == (None, None, True)
    assert nx.is_isomorphic(nx.Graph(wb.graph(found.model)), nx.hypercube_graph(3))


@pytest.mark.parametrize("shift", ["adjacency", "laplacian"])
def test_a_graph_is_recovered_from_its_eigenvectors(shift):
    G = nx.florentine_families_graph()
    A = np.asarray(wb.from_graph(G, shift=shift).shift_matrix)
    M = np.asarray(wb.identify(scrambled(np.linalg.eigh(A)[1].T)).model.shift_matrix)
    assert np.array_equal(M - np.diag(np.diag(M)), nx.to_numpy_array(G))


def test_eigenvectors_given_as_columns_get_a_hint():
    vectors = np.linalg.eigh(np.diag([1.0, 5, 2, 7, 3]) + np.eye(5, k=1) + np.eye(5, k=-1))[1]
    assert "the transpose has" in str(wb.identify(vectors))
    assert "hint" not in str(wb.identify(vectors.T))


def test_a_lattice_is_named():
    assert wb.identify(wb.model("hexagonal", 3).fourier()).name == "hexagonal"
    assert wb.identify(wb.model("quincunx", 4).fourier("orthogonal")).name == "quincunx"


def test_row_factors_are_recognised_under_nested_radicals():
    F = sympy.Matrix(4, 4, lambda k, l: 3 * sympy.cos(sympy.pi * k * (2 * l + 1) / 8))
    assert wb.identify(F).row_scaling == (3, 3, 3, 3)


def test_any_exact_matrix_is_the_transform_of_some_shift():
    F = wb.matrix([[3, 1, 4], [1, 5, 9], [2, 6, "5/3"]])
    image = F @ wb.identify(F).model.shift_matrix @ F.inv()
    assert image.to_sympy().is_diagonal() and len({image[k, k] for k in range(3)}) == 3


@pytest.mark.parametrize(
    ("F", "message"),
    [
        ([[1, 2], [2, 4]], "singular"),
        (np.ones((3, 3)), "singular"),
        (np.zeros((2, 2)), "singular"),
        ([[1, 2, 3], [4, 5, 6]], r"shape \(2, 3\)"),
        (np.array([[1, np.nan], [0, 1]]), "not finite"),
    ],
)
def test_bad_input_is_explained(F, message):
    with pytest.raises(wb.InputError, match=message):
        wb.identify(F)


@pytest.mark.parametrize(
    ("content", "status", "name", "is_exact"),
    [
        ("1,1\n1,-1/2\n", 0, "DCT-5", True),
        ("1,1\n1,-0.5\n", 0, "DCT-5", False),
        ("3 1 4\n1 5 9\n2 6 5\n", 1, None, False),
    ],
)
def test_the_command(content, status, name, is_exact):
    result = CliRunner().invoke(app, ["identify", "-", "--format", "json"], input=content)
    data = json.loads(result.stdout)
    assert (result.exit_code, data["name"], data["is_exact"]) == (status, name, is_exact)
    assert (data["error"] == 0) == is_exact
    text = CliRunner().invoke(app, ["identify", "-"], input=content).stdout
    assert text.startswith("Exactly") == is_exact


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(("family", "r"), [("DST-3", "1/3"), ("DCT-4", "9/20")])
def test_noise_is_not_fitted_by_a_fine_r(family, r, seed):
    F = np.asarray(wb.model(family, 6, r=r).fourier())
    noise = 1e-4 * np.random.default_rng(seed).standard_normal(F.shape)
    assert wb.identify(F + noise).name == f"{family}({r})"


def test_decimals_given_as_text_are_never_exact():
    assert not wb.identify([["1.0", "1.0"], ["1.0", "-1.0"]]).is_exact


def test_a_flat_table_is_told_how_to_become_square():
    flat = [64, 64, 64, 64, 83, 36, -36, -83, 64, -64, -64, 64, 36, -83, 83, -36]
    with pytest.raises(wb.InputError, match="4 × 4 matrix row after row"):
        wb.identify([flat])
    with pytest.raises(wb.InputError, match=r"shape \(1, 15\)\.$"):
        wb.identify([flat[:-1]])
