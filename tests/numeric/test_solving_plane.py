"""wb.solve on the plane, against matrices that NumPy builds by padding each unit image."""

import numpy as np
import pytest
from scipy import ndimage, sparse
from scipy.linalg import LinAlgWarning
from scipy.sparse.linalg import spsolve

import workbench as wb

pytestmark = pytest.mark.filterwarnings("error")

FIVE = [[0, -1, 0], [-1, 4, -1], [0, -1, 0]]
NINE = [[1, 2, 1], [3, 20, 3], [1, 2, 1]]
SKEW = [[1, 0, 2], [3, 20, -1], [0, 2, 1]]

# For each axis: its two conditions, and the two rows of ghosts that they give.
ENDS = {
    "zero": (("zero", "zero"), lambda u: (0 * u[0], 0 * u[0])),
    "WS": (("WS", "WS"), lambda u: (u[1], u[-2])),
    "HS": (("HS", "HS"), lambda u: (u[0], u[-1])),
    "mixed": (("WS", "HA"), lambda u: (u[1], -u[-1])),
    "ring": (("periodic", "periodic"), lambda u: (u[-1], u[0])),
    "anti": (("antiperiodic", "antiperiodic"), lambda u: (-u[-1], -u[0])),
    "Robin": (("s[-1,l] = s[0,l]/2", "s[n,l] = s[n-1,l]/2"), lambda u: (u[0] / 2, u[-1] / 2)),
    "flip": (
        ("s[-1,l] = s[n-1,m-1-l]", "s[n,l] = s[0,m-1-l]"),
        lambda u: (u[-1, ::-1], u[0, ::-1]),
    ),
    "twist": (
        ("s[-1,l] = s[n-1,l-2]", "s[n,l] = s[0,l+2]"),
        lambda u: (np.roll(u[-1], 2), np.roll(u[0], -2)),
    ),
}


def stencil(weights):
    terms = np.ndenumerate(weights)
    return " + ".join(f"({w})*t[k+({i - 1}),l+({j - 1})]" for (i, j), w in terms if w)


def exchanged(condition):
    """The same condition, for the other axis."""
    if "[" not in condition:
        return condition
    sides = (part.translate(str.maketrans("klnm", "lkmn")) for part in condition.split("s["))
    first, *marks = sides
    marks = ((*mark.split("]")[0].split(","), mark.split("]")[1]) for mark in marks)
    return first + "".join(f"s[{j},{i}]{rest}" for i, j, rest in marks)


def model_and_matrix(weights, shape, across, along):
    model = wb.derive(stencil(weights), shape, *ENDS[across][0], *map(exchanged, ENDS[along][0]))

    def image(u):
        order = (1, 0) if along in ("flip", "twist") else (0, 1)
        for axis in order:
            u = u.swapaxes(0, axis)
            before, after = ENDS[(across, along)[axis]][1](u)
            u = np.vstack([before, u, after]).swapaxes(0, axis)
        return ndimage.correlate(u, np.array(weights, float))[1:-1, 1:-1].ravel()

    return model, np.array([image(unit.reshape(shape)) for unit in np.eye(model.n)]).T


GLUED = [("flip", "HS"), ("flip", "WS"), ("flip", "ring"), ("twist", "ring")]
FAST = [
    ("zero", "zero"),
    ("WS", "mixed"),
    ("anti", "WS"),
    ("Robin", "ring"),
    ("flip", "Robin"),
    ("flip", "anti"),
    *GLUED,
]


@pytest.mark.parametrize("shape", [(6, 5), (3, 4)])
@pytest.mark.parametrize("sides", FAST + [pair[::-1] for pair in GLUED], ids="-".join)
def test_through_the_transform_against_spsolve(sides, shape, monkeypatch):
    monkeypatch.delattr("workbench.numeric.solving.routes.Factored")
    model, matrix = model_and_matrix(SKEW if "twist" in sides else NINE, shape, *sides)
    data = np.random.default_rng(0).normal(size=(2, *shape))
    expected = spsolve(sparse.csc_array(matrix), data.reshape(2, -1).T).T.reshape(data.shape)
    found = wb.solve(model, data)
    assert found.dtype == float and np.allclose(found, expected, 0, 1e-13)
    stepped = np.linalg.solve(np.eye(model.n) + matrix @ matrix / 4, data[0].ravel())
    assert np.allclose(wb.solve(model, data[0].ravel(), "1 + x^2/4"), stepped, 0, 1e-13)


@pytest.mark.parametrize("sides", [("WS", "HS"), ("flip", "HS"), ("zero", "ring")], ids="-".join)
def test_a_stencil_with_no_structure(sides):
    model, matrix = model_and_matrix(SKEW, (5, 4), *sides)
    data = np.random.default_rng(0).normal(size=(5, 4))
    assert model.structure is None
    assert np.allclose(
        wb.solve(model, data).ravel(), spsolve(sparse.csc_array(matrix), data.ravel())
    )


@pytest.mark.parametrize(
    "sides", [("WS", "WS"), ("HS", "ring"), ("WS", "flip"), *GLUED], ids="-".join
)
def test_a_surface_that_holds_its_heat_is_singular(sides):
    model, matrix = model_and_matrix(FIVE, (5, 7), *sides)
    data = np.random.default_rng(0).normal(size=35)
    with pytest.warns(LinAlgWarning, match="admit no solution"):
        assert np.allclose(wb.solve(model, data), np.linalg.pinv(matrix) @ data, 0, 1e-12)
    assert np.allclose(wb.solve(model, matrix @ data), data - data.mean(), 0, 1e-12)


@pytest.mark.parametrize("factor", ["-1", "I", "-I"])
def test_a_twist_beside_a_seam_with_a_phase(factor):
    ends = "s[-1,l] = -s[n-1,l-3]", "s[n,l] = -s[0,l+3]"
    sides = f"s[k,-1] = s[k,m-1]/({factor})", f"s[k,m] = ({factor})*s[k,0]"
    model = wb.derive(stencil(SKEW), (4, 5), *ends, *sides)
    data = np.random.default_rng(0).normal(size=20)
    expected = np.linalg.solve(np.asarray(model.shift_matrix, complex).T, data)
    assert np.allclose(wb.solve(model, data), expected, 0, 1e-13)


@pytest.mark.parametrize(
    ("end", "mode"),
    [("WS", "mirror"), ("HS", "reflect"), ("periodic", "wrap"), ("zero", "constant")],
)
def test_deblurring_a_large_image_builds_no_matrix(end, mode, monkeypatch):
    monkeypatch.delattr("workbench.numeric.solving.routes.Factored")
    image = np.random.default_rng(0).random((300, 200), "f4")
    blurred = ndimage.correlate(image, np.array(NINE, float), mode=mode)
    found = wb.solve(wb.derive(stencil(NINE), (300, 200), *[end] * 4), blurred)
    assert found.dtype == "f4" and np.allclose(found, image, 0, 1e-6)


def test_a_conductivity_that_varies():
    shift = "-(k+1)*t[k-1,l] - (k+2)*t[k+1,l] + (2k+5)*t[k,l] - t[k,l-1] - t[k,l+1]"
    model, u = wb.derive(shift, (9, 6)), np.random.default_rng(0).normal(size=(9, 6))
    p, k = np.pad(u, 1), np.arange(9)[:, None]
    data = (
        (2 * k + 5) * u
        - (k + 1) * p[:-2, 1:-1]
        - (k + 2) * p[2:, 1:-1]
        - p[1:-1, :-2]
        - p[1:-1, 2:]
    )
    assert np.allclose(wb.solve(model, data), u, 0, 1e-12)


def test_the_plane_has_one_shift():
    with pytest.raises(wb.InputError, match="y is free"):
        wb.solve(wb.derive(stencil(FIVE), (3, 3)), np.ones((3, 3)), "x + y")
