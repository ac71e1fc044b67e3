"""wb.solve, against SciPy's sparse solver, NumPy's pseudo-inverse and scipy.ndimage."""

import networkx as nx
import numpy as np
import pytest
from scipy import ndimage, sparse
from scipy.linalg import LinAlgWarning
from scipy.sparse.linalg import spsolve

import workbench as wb
from workbench.trigonometric import DTTS

pytestmark = pytest.mark.filterwarnings("error")

SECOND = "-t[k-1] + 2t[k] - t[k+1]"
FOURTH = "t[k-2] - 4t[k-1] + 6t[k] - 4t[k+1] + t[k+2]"
MODES = {"WS": "mirror", "HS": "reflect", "periodic": "wrap", "zero": "constant"}


def noise(*shape):
    return np.random.default_rng(1).normal(size=shape)


def stencil_matrix(n, back, centre, forth, left=(), right=()):
    """The stencil over samples whose ghosts are these combinations of the nearest ones."""
    matrix = sparse.diags_array(
        [back, centre, forth], offsets=[-1, 0, 1], shape=(n, n), dtype=complex
    )
    matrix = matrix.tolil()
    for j, weight in enumerate(left):
        matrix[0, j] += back * weight
    for j, weight in enumerate(right):
        matrix[n - 1, n - 1 - j] += forth * weight
    return matrix.tocsc()


def assert_near(found, expected, tolerance=1e-10):
    assert found.shape == expected.shape
    assert abs(found - expected).max() <= tolerance * abs(expected).max()


@pytest.fixture
def no_elimination(monkeypatch):
    monkeypatch.delattr("workbench.numeric.solving.routes.Factored")


GHOSTS = {"WS": (0, 1), "HS": (1,), "WA": (), "HA": (-1,)}


@pytest.mark.parametrize("name", DTTS)
def test_each_dtt_against_spsolve(name, no_elimination):
    ends = GHOSTS[DTTS[name].left.name], GHOSTS[DTTS[name].right.name]
    expected = spsolve(stencil_matrix(37, -0.5, 1.25, -0.5, *ends), noise(37))
    assert_near(wb.solve(wb.model(name, 37), noise(37), "5/4 - x"), expected)


def test_transforming_and_dividing_is_not_the_answer_at_a_whole_sample_mirror():
    model, data = wb.model("DCT-1", 8), noise(8)
    naive = wb.apply_filter(model, "1/(2 - x)", data)
    assert abs(wb.solve(model, data, "2 - x") - naive).max() > 0.01


@pytest.mark.parametrize("end", MODES)
@pytest.mark.parametrize(
    "weights", [(1, 4, 1), (1, 5, 2), (-1, 3, 1), (1, 2, 9, 2, 1), (3, 0, 9, 1, 2)]
)
def test_undoing_ndimage(end, weights):
    reach = len(weights) // 2
    shift = " + ".join(f"({w})*t[k+({j})]" for j, w in enumerate(weights, -reach))
    samples = noise(3, 60)
    data = ndimage.correlate1d(samples, weights, mode=MODES[end])
    found = wb.solve(wb.derive(shift, 60, end, end), data)
    assert found.dtype == float
    assert_near(found, samples)


@pytest.mark.parametrize(("first", "second"), [("WS", "HS"), ("periodic", "WS"), ("HS", "HS")])
def test_undoing_ndimage_in_three_dimensions(first, second, no_elimination):
    ends, samples = (first, second, "WS"), noise(6, 7, 5)
    model = wb.tensor(*(wb.derive("space", n, e, e) for n, e in zip((6, 7, 5), ends, strict=True)))
    data = ndimage.uniform_filter(samples, 3, mode=[MODES[e] for e in ends]) + samples
    assert_near(wb.solve(model, data, "1 + (1 + 2x)*(1 + 2y)*(1 + 2z)/27"), samples)


@pytest.mark.parametrize(
    ("terms", "left", "right"),
    [
        ((-1, 2, -1), (0.5,), (-0.25,)),
        ((-1, 2, -1), (3,), (0.5, 0.25)),  # An eigenvalue on each side of the band.
        ((1, 0.5, 1), (-2,), (2.5,)),
        ((-1, 2.5, -1.01), (0, 1), (0.5,)),
    ],
)
def test_boundaries_of_ones_own(terms, left, right, no_elimination):
    n, (a, b, c) = 300, terms
    model = wb.derive(
        f"({a})*t[k-1] + ({b})*t[k] + ({c})*t[k+1]",
        n,
        "s[-1] = " + " + ".join(f"({w})*s[{j}]" for j, w in enumerate(left)),
        "s[n] = " + " + ".join(f"({w})*s[n-1-{j}]" for j, w in enumerate(right)),
    )
    assert_near(
        wb.solve(model, noise(n)), spsolve(stencil_matrix(n, *terms, left, right), noise(n))
    )


def line(shift, n, *ends):
    return lambda: wb.derive(shift, n, *ends)


def named(name, n, **values):
    return lambda: wb.model(name, n, **values)


def graph(G, shift="adjacency"):
    return lambda: wb.from_graph(G, shift=shift)


def walk(G):
    adjacency = nx.to_numpy_array(G, dtype=int, weight=None)
    degrees = adjacency.sum(axis=0)
    return lambda: wb.from_matrix(
        [[f"{a}/{d}" for a, d in zip(row, degrees, strict=True)] for row in adjacency]
    )


def product(*makers):
    return lambda: wb.tensor(*(make() for make in makers))


REGULAR = {
    "one mark": (line("3t[k]", 1), "x"),
    "DFT-4": (named("DFT-4", 6), "2 + x"),
    "RDFT": (named("RDFT", 6), [3, 1, -1]),
    "DHT-3": (named("DHT-3", 5), "2 + 1/x"),
    "QDFT": (named("QDFT", 8), "2 + x"),
    "skew": (named("DCT-4", 6, r="1/5"), "x + 2"),
    "taps": (named("DCT-1", 9), [9, *[1] * 7, "1/2"]),
    "Chebyshev": (named("DST-7", 12), "2 + T_40 + U_3/9"),
    "complex filter": (named("DCT-3", 6), "x + I"),
    "fraction": (named("DCT-1", 6), "(3 + x)/(2 - x)"),
    "constant": (named("DCT-1", 6), 3),
    "twisted ring": (line("time", 7, None, "s[n] = -3*s[0]"), "x + 1/2"),
    "complex ring": (line("time", 7, None, "s[n] = I*s[0]"), "x + 3"),
    "complex shift": (line("I*t[k-1] + 3t[k] - I*t[k+1]", 7), "x"),
    "Hermite": (named("Hermite", 12), "x + 1/7"),
    "sparse fraction": (named("Legendre", 6), "x/(2 - x) + 1/(x + 3) + 1"),
    "Jordan block": (line("time", 9, None, "zero"), "1 - 2x"),
    "anti-reflective": (
        line("space", 9, "s[-1] = 2s[0] - s[1]", "s[n] = 2s[n-1] - s[n-2]"),
        "2 + x",
    ),
    "path": (graph(nx.path_graph(7)), "3 + x"),
    "Petersen": (graph(nx.petersen_graph()), "x"),
    "random walk": (walk(nx.wheel_graph(7)), "2 - x"),
    "digraph": (graph(nx.gn_graph(9, seed=1)), "1 + 3x"),
    "hexagonal": (named("hexagonal", 3), "3 + x + 2y"),
    "quincunx": (named("quincunx", 4), "3 + u + v"),
    "even filter": (named("quincunx", 4), "3 + x^2 + x*y"),
    "dense factor": (product(named("Legendre", 5), named("DFT", 4)), "3 + x*y"),
    "graph factor": (product(graph(nx.star_graph(3)), named("DCT-1", 4)), "4 + x + y"),
    "Jordan factor": (product(line("time", 3, None, "zero"), named("DCT-1", 4)), "(2 + x)*(y + 3)"),
    "array of taps": (product(named("DCT-1", 4), named("DFT", 3)), [[5, 1], [2, -1]]),
    "one variable": (product(named("DCT-1", 4), named("DFT", 3)), "2 + y"),
}


def exact_matrix(model, h):
    return np.asarray(model.filter_matrix(h), complex).T


@pytest.mark.parametrize("case", REGULAR)
def test_every_kind_of_model_against_its_exact_matrix(case):
    make, h = REGULAR[case]
    model = make()
    matrix, data = exact_matrix(model, h), noise(model.n, 2)
    found = wb.solve(model, data, h, axis=0)
    assert np.iscomplexobj(found) == matrix.imag.any()
    assert_near(found, np.linalg.solve(matrix, data))
    assert_near(wb.solve(model, data @ [1, 1j], h), found @ [1, 1j])


def test_a_group_that_is_not_commutative():
    from sympy.combinatorics import SymmetricGroup

    model = wb.from_group(SymmetricGroup(3))
    h = dict(zip(model.labels, [7, 1, 2, 0, 3, 0], strict=True))
    assert_near(wb.solve(model, noise(6), h), np.linalg.solve(exact_matrix(model, h), noise(6)))


SINGULAR = {
    "HS": (line(SECOND, 9, "HS", "HS"), "x"),
    "WS": (line(SECOND, 9, "WS", "WS"), "x"),
    "ring": (named("DFT", 8), "1 + x^2"),
    "inside the band": (named("DCT-1", 7), "x*(2x - 1)"),
    "irrational": (named("DST-1", 7), "x - sqrt(2)/2"),
    "twisted ring": (line("time", 3, None, "s[n] = 8*s[0]"), "x - 2"),
    "outlier": (line("space", 9, "s[-1] = 2*s[0]", "s[n] = s[n-1]/2"), "x - 5/4"),
    "own band": (line("space", 8, "s[-1] = 2*s[0]", "s[n] = s[n-1]/2"), "x"),
    "skew": (named("DCT-3", 3, r="1/3"), "T_3 - 1/2 + (x - cos(pi/9))"),
    "drift": (line("-3t[k-1] + 4t[k] - t[k+1]", 30, "HS", "HS"), "x"),
    "Jordan block": (line("time", 6, None, "zero"), "x^2"),
    "anti-reflective": (line(SECOND, 9, "s[-1] = 2s[0] - s[1]", "s[n] = 2s[n-1] - s[n-2]"), "x"),
    "Laplacian": (graph(nx.disjoint_union(nx.wheel_graph(5), nx.star_graph(4)), "laplacian"), "x"),
    "random walk": (walk(nx.lollipop_graph(4, 3)), "1 - x"),
    "star": (graph(nx.star_graph(20)), "x"),
    "fraction": (walk(nx.star_graph(4)), "(1 - x)/(3 + x)"),
    "cancelling": (lambda: wb.from_matrix([["1/10", 1], [0, "1/10"]]), "(x - 1/10)^2*x + x - 1/10"),
    "Neumann": (product(named("DCT-1", 5), named("DCT-5", 4)), "2 - x - y"),
    "many null modes": (product(named("DCT-1", 6), named("DCT-1", 6)), "x - y"),
    "a plane of them": (product(named("DCT-1", 4), named("DFT", 3)), "1 - x"),
    "dense factor": (product(walk(nx.star_graph(3)), named("DCT-1", 4)), "2 - x - y"),
}


@pytest.mark.parametrize("case", SINGULAR)
def test_a_singular_filter_gives_what_the_pseudo_inverse_does(case):
    make, h = SINGULAR[case]
    model = make()
    matrix, data = exact_matrix(model, h), noise(model.n)
    inverse = np.linalg.pinv(matrix, 1e-11)
    assert np.linalg.matrix_rank(matrix, 1e-11) < model.n
    with pytest.warns(LinAlgWarning, match="admit no solution") as caught:
        assert_near(wb.solve(model, data, h), inverse @ data)
    assert [warning.filename for warning in caught] == [__file__]
    assert_near(wb.solve(model, matrix @ data, h), inverse @ matrix @ data)


@pytest.mark.parametrize(
    ("model", "h"),
    [
        (wb.model("DST-1", 5), "U_5"),
        (wb.model("DCT-2", 5), 0),
        (wb.from_matrix([["1/10", 1], [0, "1/10"]]), "x^2 - x/5 + 1/100"),
    ],
)
def test_a_filter_that_is_zero_is_not_taken_for_its_rounding_error(model, h):
    with pytest.warns(LinAlgWarning, match="relative size 1.0e"):
        assert abs(wb.solve(model, noise(model.n), h)).max() < 1e-12


@pytest.mark.parametrize(
    "make", [line(SECOND, 50, "HS", "HS"), graph(nx.wheel_graph(50), "laplacian")]
)
def test_a_small_inconsistency_is_seen_and_rounding_is_not(make):
    model, data = make(), noise(50) - noise(50).mean()
    assert abs(wb.solve(model, data).mean()) < 1e-12
    assert wb.solve(model, data.astype("f4")).dtype == "f4"
    with pytest.warns(LinAlgWarning, match="admit no solution"):
        wb.solve(model, [1e9 * data, data + 1e-8])


@pytest.mark.parametrize("n", [2**15 - 1, pytest.param(2**20, marks=pytest.mark.slow)])
def test_the_least_eigenvalue_of_a_long_rod_is_not_zero(n):
    l = np.arange(1.0, n + 1)
    assert_near(wb.solve(wb.derive(SECOND, n), np.ones(n)), l * (n + 1 - l) / 2, 1e-12)
    # The parabola with u(0) = u(1)/2 and u(n + 1) = 0.
    robin = (n + 1 - l) * (l + n / (n + 2)) / 2
    assert_near(wb.solve(wb.derive(SECOND, n, "s[-1] = s[0]/2"), np.ones(n)), robin, 1e-11)


def test_an_eigenvalue_far_below_rounding_error_keeps_its_digits():
    n = 2**16 - 1
    wave = np.sin(np.pi * np.arange(1, n + 1) / (n + 1))
    least = 16 * np.sin(np.pi / (2 * n + 2)) ** 4
    assert least < 1e-17
    assert_near(wb.solve(wb.derive(FOURTH, n, "WA", "WA"), wave), wave / least, 1e-12)
    assert_near(wb.solve(wb.model("DCT-2", 4), np.ones(4), "1 + 10^-60 - x"), np.full(4, 1e60))


def test_a_shift_far_from_normal():
    n, data = 200, abs(noise(200))
    model = wb.derive("-t[k-1] + 5t[k] - 4t[k+1]", n)  # Its marks are rescaled by 2**200.
    assert_near(wb.solve(model, data), spsolve(stencil_matrix(n, -1, 5, -4), data))
    growing = wb.solve(wb.derive("time", n, right="zero"), np.ones(n), "1 - 2x")
    assert np.allclose(growing, 2.0 ** np.arange(n, 0, -1) - 1, 1e-14, 0)
    with pytest.raises(wb.LimitExceeded, match="grows past floating point"):
        wb.solve(wb.derive("time", 2000, right="zero"), np.ones(2000), "1 - 2x")


def test_a_regular_filter_that_rounding_makes_singular():
    # Each step u[l] − u[l+1] is 1 more than twice the one before it.
    shift, n = "-2t[k-1] + 3t[k] - t[k+1]", 200
    steps = 2.0 ** np.arange(1, n + 1) - 1
    assert_near(wb.solve(wb.derive(shift, n, "HS"), np.ones(n)), steps[::-1].cumsum()[::-1], 1e-14)
    for n in (200, 600):  # Data within rounding error of these have wholly other solutions.
        data = stencil_matrix(n, -2, 3, -1, (1,)).real @ noise(n)
        with pytest.warns(LinAlgWarning, match="all 15 digits|1[45] of 15"):
            wb.solve(wb.derive(shift, n, "HS"), data)


def test_lost_digits_are_announced():
    samples, blur = noise(200), np.poly([-1] * 8) / 256
    with pytest.warns(LinAlgWarning, match="ill-conditioned"):
        data = ndimage.correlate1d(samples, blur, mode="reflect")
        wb.solve(wb.model("DCT-2", 200), data, "((1 + x)/2)^4")
    # A clamped beam has no fast transform, and at this length rounding hides its lowest modes.
    with pytest.warns(LinAlgWarning, match="all 15 digits"):
        wb.solve(wb.derive(FOURTH, 15_000), np.ones(15_000))


@pytest.mark.parametrize("factor", ["DCT-1", "Laguerre"])
def test_axes_batches_and_types(factor):
    model, h = wb.tensor(wb.model(factor, 12), wb.model("DFT", 3)), "50 + x + y"
    data = noise(2, 12, 3)
    expected = np.linalg.solve(exact_matrix(model, h).real, data.reshape(2, 36).T).T
    assert_near(wb.solve(model, data.reshape(2, 36), h), expected)
    expected = expected.reshape(data.shape)
    assert_near(wb.solve(model, data.T, h, axis=(1, 0)), expected.T)
    for dtype in ("f4", "c8", "c16"):
        found = wb.solve(model, data.astype(dtype), h)
        assert found.dtype == dtype
        assert_near(found, expected, 1e-6)
    assert wb.solve(model, data[:0], h).shape == (0, 12, 3)
    found = wb.solve(model, [data[0] * np.nan, data[1] * 1e300, data[1] * 1e-300, data[1] * 0], h)
    assert np.isnan(found[0]).all() and not found[3].any()
    assert_near(found[1:3] * np.reshape([1e-300, 1e300], (2, 1, 1)), expected[[1, 1]])
    assert (data == noise(2, 12, 3)).all()


@pytest.mark.parametrize("name", ["DST-1", "Legendre"])
@pytest.mark.parametrize(
    ("h", "cause"), [("1/x", "divides by"), ("x + a", "a is free"), ("sin(x)", "not a polynomial")]
)
def test_refused_filters(name, h, cause):
    with pytest.raises(wb.InputError, match=cause):
        wb.solve(wb.model(name, 5), noise(5), h)


def test_refused_models_and_data():
    with pytest.raises(wb.InputError, match="takes 5 samples"):
        wb.solve(wb.model("DFT", 5), noise(4))
    with pytest.raises(wb.InputError, match="finite signal model"):
        wb.solve(wb.model("DCT-2", "n"), noise(4))
    with pytest.raises(wb.InputError, match="leaves the quincunx"):
        wb.solve(wb.model("quincunx", 4), noise(8))


def test_a_model_for_every_n_is_told_to_pick_a_size():
    with pytest.raises(wb.InputError, match=r"Pick a size with model\.at"):
        wb.solve(wb.model("DCT-2", "n"), [1, 2, 3])
    with pytest.raises(wb.InputError, match=r"got 'DCT-2'\.$"):
        wb.solve("DCT-2", [1, 2, 3])


@pytest.mark.parametrize(
    ("word", "advice"),
    [("Dirichlet", '"zero".*"HA"'), ("neumann", '"WS".*"HS"'), ("Robin", r"s\[-1\] = a")],
)
def test_the_names_of_differential_equations_lead_to_ours(word, advice):
    for shift, size in [("space", 4), ("t[k-1,l] + t[k+1,l]", (4, 4))]:
        with pytest.raises(wb.InputError, match=advice):
            wb.derive(shift, size, left=word)
