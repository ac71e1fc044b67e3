"""Shift matrices and extensions on the plane, against SciPy and against surfaces glued by hand."""

import itertools
import pickle

import numpy as np
import pytest
import sympy
from scipy import ndimage

import workbench as wb

LAPLACIAN = "4t[k,l] - t[k-1,l] - t[k+1,l] - t[k,l-1] - t[k,l+1]"
FLIP = "s[-1,l] = s[n-1,m-1-l]", "s[n,l] = s[0,m-1-l]"
TWIST = "s[-1,l] = s[n-1,l-1]", "s[n,l] = s[0,l+1]"
RING = "periodic", "periodic"
MODES = {"reflect": "HS", "mirror": "WS", "wrap": "periodic", "constant": "zero"}


def weights_of(kernel):
    reach = len(kernel) // 2
    return {(i - reach, j - reach): c for (i, j), c in np.ndenumerate(kernel) if c}


def matrix_of(operation, shape):
    """Samples obey the transpose, so row l of φ is the image of the impulse at l."""
    impulses = np.eye(np.prod(shape)).reshape(-1, *shape)
    return np.array([operation(impulse).ravel() for impulse in impulses])


@pytest.mark.parametrize("mode", [*MODES, "nearest"])
@pytest.mark.parametrize(("width", "shape"), [(3, (4, 6)), (5, (5, 3)), (5, (2, 3))])
def test_every_mode_of_ndimage(mode, width, shape, typed):
    kernel = np.random.default_rng(width).integers(1, 10, (width, width))
    if mode == "nearest":
        forms = "s[-{0},l] = s[0,l]", "s[n-1+{0},l] = s[n-1,l]"
        forms += "s[k,-{0}] = s[k,0]", "s[k,m-1+{0}] = s[k,m-1]"
        sides = [[form.format(d + 1) for d in range(width // 2)] for form in forms]
    else:
        sides = [MODES[mode]] * 4
    model = wb.derive(typed(weights_of(kernel)), shape, *sides)
    expected = matrix_of(lambda image: ndimage.correlate(image, kernel, mode=mode), shape)
    assert np.array_equal(np.asarray(model.shift_matrix), expected)


@pytest.mark.parametrize("modes", list(itertools.permutations(MODES, 2)))
def test_a_mode_for_each_axis(modes, typed):
    first, second = [1, 2, 4], [3, 1, 5]
    sides = [MODES[mode] for mode in modes for _ in range(2)]
    model = wb.derive(typed(weights_of(np.outer(first, second))), (3, 4), *sides)

    def filtered(image):
        image = ndimage.correlate1d(image, first, 0, mode=modes[0])
        return ndimage.correlate1d(image, second, 1, mode=modes[1])

    assert np.array_equal(np.asarray(model.shift_matrix), matrix_of(filtered, (3, 4)))
    assert model.structure is not None


@pytest.mark.parametrize(
    ("sides", "turn", "mode"),
    [
        ((*FLIP, "HS", "HS"), lambda image, _: image[:, ::-1], "symmetric"),
        ((*FLIP, *RING), lambda image, _: image[:, ::-1], "wrap"),
        ((*TWIST, *RING), lambda image, way: np.roll(image, -way, 1), "wrap"),
    ],
    ids=["Möbius strip", "Klein bottle", "twisted torus"],
)
def test_glued_surfaces(sides, turn, mode, typed):
    def padded(image):
        band = np.vstack([turn(image, -1), image, turn(image, 1)])[2:-2]
        return np.pad(band, [(0, 0), (2, 2)], mode)

    rng = np.random.default_rng(1)
    kernel, image = rng.integers(1, 10, (5, 5)), rng.normal(size=(4, 5))
    model = wb.derive(typed(weights_of(kernel)), (4, 5), *sides)
    expected = matrix_of(lambda s: ndimage.correlate(padded(s), kernel)[2:-2, 2:-2], (4, 5))
    assert np.array_equal(np.asarray(model.shift_matrix), expected)
    assert np.array_equal(wb.pad(model, image, 2), padded(image))
    assert np.allclose(wb.apply_filter(model, "x", image).ravel(), expected @ image.ravel())


def test_a_flip_under_a_stencil_with_a_direction():
    image = np.arange(12.0).reshape(3, 4)
    strip = wb.derive("t[k+1,l] + t[k,l-1] + 3t[k,l+2]", (3, 4), *FLIP, "HS", "HS")
    assert np.array_equal(wb.pad(strip, image, 3)[3:6], np.pad(image, 3, "symmetric")[3:6])
    assert wb.derive("t[k+1,l+1]", (3, 4), right=FLIP[1]).extension((3, 4)) == {}


def test_coefficients_that_vary():
    model = wb.derive("k*l*t[k-1,l] + t[k,l+1]/(l + m)", (2, 2), top="s[k,m] = (k + 1)*s[k,0]")
    model_matrix = [[0, "1/3", 0, 0], ["1/2", 0, 0, 1], [0, 0, 0, "2/3"], [0, 0, "1/2", 0]]
    assert model.shift_matrix == wb.matrix(model_matrix)
    expected = np.asarray(wb.matrix(model_matrix)) @ [1, 2, 3, 4]
    assert np.allclose(wb.apply_filter(model, "x", [[1, 2], [3, 4]]).ravel(), expected)


def test_far_marks_and_periods():
    strip = wb.derive(LAPLACIAN, (4, 6), *FLIP, "HA", "HA")
    assert strip.extension((4 * 10**9 + 5, -2)) == {(1, 4): -1}
    assert (strip.period, strip.is_monomial) == ((8, 12), True)
    assert wb.derive(LAPLACIAN, (4, 6), *TWIST, *RING).period == (24, 6)
    robin, a = wb.derive(LAPLACIAN, (4, 6), "s[-1,l] = a*s[0,l]"), sympy.Symbol("a")
    # t[-2] = 2x·t[-1] - t[0], and 2x·t[0] = a·t[0] + t[1].
    assert robin.extension((-2, 3)) == {(0, 3): a**2 - 1, (1, 3): a}
    assert robin.is_monomial is False


@pytest.mark.parametrize(
    ("sides", "corner"),
    [
        ((*FLIP, "HS", "HA"), "bottom left"),
        ((*TWIST, "HS", "HS"), "bottom left"),
        (("HS", FLIP[1], "HS", "zero"), "bottom right"),
        (("s[-1,l] = l*s[0,l]", "HS", "zero", "HS"), "top left"),
    ],
)
def test_corners_that_disagree(sides, corner):
    with pytest.raises(wb.InputError, match=f"disagree at the {corner} corner"):
        wb.derive(LAPLACIAN, (4, 6), *sides)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((LAPLACIAN, 4), "two sizes"),
        (("space", (4, 6)), "shift on the plane"),
        (("t[k+1]", (4, 6)), "two indices"),
        (("t[l,k]", (4, 6)), "k plus an integer"),
        (("k*t[i+1,j]", (4, 6)), "k has no meaning"),
        ((LAPLACIAN, (4, 6, 8)), "two sizes"),
        ((LAPLACIAN, (4, 0)), "positive integer"),
        (("space", 4, None, None, "HS"), "for the plane"),
        ((LAPLACIAN, (4, 6), "s[k,-1] = s[k,0]"), "l runs along the left side"),
        ((LAPLACIAN, (4, 6), "s[n,l] = s[n-1,l]"), "beyond that side"),
        ((LAPLACIAN, (4, 6), "s[-1,l] = s[-1,l+1]"), "one outermost mark"),
        ((LAPLACIAN, (4, 6), "s[-1,l] = s[9,l]"), "out of range"),
        ((LAPLACIAN, (4, 6), "s[-1,l] = k*s[0,l]"), "k is fixed"),
        (("t[k-2,l]", (4, 6), "s[-1,l] = s[0,l]"), r"s\[-2,l\] is left open"),
        ((LAPLACIAN, (1, 6), "WS", "WS"), "never lead"),
    ],
)
def test_bad_input(arguments, cause):
    with pytest.raises(wb.InputError, match=cause):
        wb.derive(*arguments)


def test_a_seam_that_is_given_on_one_side_only():
    with pytest.warns(UserWarning, match=r"left=\"s\[-1,l\] = s\[n-1,m-1-l\]\""):
        model = wb.derive(LAPLACIAN, (4, 6), right=FLIP[1])
    assert model.extension((-1, 0)) == {}


@pytest.mark.parametrize(
    ("stencil", "shape", "left", "right"),
    [
        ("t_{i-1,j} + 2t_{i+1,j}", (4, 6), "s_{-1,j} = s_{N-1,M-1-j}", "s[n,m-1-l] = s[0,l]"),
        (r"q \diamond t_{k,\ell} = t_{k-1,\ell} + 2 t_{k+1,\ell}", "4x6", FLIP[1], FLIP[0]),
        ("t[x-1][y] + 2t[x+1][y]", [4, 6], "s[-1,l] = s[3,5-l]", "s[4,l] = s[0,5-l]"),
    ],
)
def test_other_spellings(stencil, shape, left, right):
    model = wb.derive(stencil, shape, left, right)
    assert model.shift_matrix == wb.derive("t[k-1,l] + 2t[k+1,l]", (4, 6), *FLIP).shift_matrix
    assert model.left.is_flipped


@pytest.mark.parametrize("shape", [(3, 4), (512, 512), ("n", "m")])
def test_a_model_is_rebuilt(shape):
    model = wb.derive(f"a*({LAPLACIAN})", shape, *FLIP, "WS", "s[k,m] = s[k,m-2]")
    assert pickle.loads(pickle.dumps(model)) == model == eval(model.to_python())  # noqa: S307
    assert model.subs({"a": 1}) == wb.derive(LAPLACIAN, shape, *FLIP, "WS", "WS")
    assert model.subs({"a": 1}) != wb.derive(LAPLACIAN, shape, *FLIP, "HS", "HS")
