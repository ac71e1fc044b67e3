"""Detents and the plot against a parameter. NumPy has the eigenvalues of matrices built here."""

import numpy as np
import pytest

import workbench as wb
from workbench.drawing.style import BLUE, TINT, VERMILION
from workbench.numeric.loci import Loci

ROBIN = "s[-1] = a*s[0]"


def detents(user, name):
    return {detent["value"]: detent["label"] for detent in user.control(name).detents}


def robin_matrix(n, a, b):
    return (np.eye(n, k=1) + np.eye(n, k=-1) + np.diag([a, *[0] * (n - 2), b])) / 2


@pytest.mark.parametrize(
    ("shift", "left", "right", "expected"),
    [
        ("space", ROBIN, "HS", {"-1": "DST-4", "0": "DST-7", "1": "DCT-2"}),
        (
            "space",
            "s[-1] = a^2*s[0]/2",
            "HA",
            {"-sqrt(2)": "DCT-4", "0": "DST-5", "sqrt(2)": "DCT-4"},
        ),
        ("space", ROBIN, "s[n] = sqrt(3)*s[n-1]", {"sqrt(3)/3": "closed form"}),
        ("space", "s[-1] = s[0]/a", "WA", {"-1": "DST-6", "1": "DCT-8"}),
        ("time", None, "s[n] = a*s[0]", {"-1": "DFT-3", "0": "one point", "1": "DFT"}),
        ("(1-a)*t[k-1] + a*t[k+1]", "HS", "HS", {"1/2": "DCT-2"}),
        (
            "2t[k] - t[k-1] - t[k+1]",
            ROBIN,
            "WA",
            {"-1": "by DST-6", "0": "by DST-1", "1": "by DCT-8"},
        ),
        ("a*t[k-2] + t[k+1]", None, None, {}),
        ("space", "s[-1] = (a - n/3)*s[0]", "HS", {"0": "DST-4", "1": "DST-7", "2": "DCT-2"}),
    ],
)
def test_detents_are_derived_and_lead_to_what_they_name(explore, shift, left, right, expected):
    user = explore(wb.derive(shift, 3, left, right), view="Shift matrix")
    assert list(detents(user, "a").items()) == list(expected.items())
    for value, label in expected.items():
        user["a"] = value
        assert user["a ="] == value
        assert user.explorer.result.name == (label if label.startswith("D") else None)


def test_detents_follow_the_other_parameter(explore):
    user = explore(wb.derive("space", 5, ROBIN, "s[n] = b*s[n-1]"), view="Shift matrix")
    assert (detents(user, "b"), user.control("b").span) == ({"4": "closed form"}, 4)
    user["a"] = "2/3"
    assert detents(user, "b") == {"3/2": "closed form"}
    cosines = np.cos(np.pi * np.arange(1, 5) / 5)
    assert np.allclose(np.linalg.eigvalsh(robin_matrix(5, 2 / 3, 3 / 2))[-2::-1], cosines)
    user["a"] = "1"
    assert detents(user, "b") == {"-1": "DCT-4", "0": "DCT-8", "1": "DCT-2"}
    user["a ="] = ""
    assert detents(user, "b") == {}


@pytest.mark.parametrize("typed", ["I", "z", "1/0", "10^400", "1 +"])
def test_a_value_off_the_real_line_has_no_place_on_the_slider(explore, typed):
    user = explore(wb.derive("space", 2, ROBIN), view="Parameter")
    user["a ="] = typed
    assert user.control("a").position is None
    assert user.error("a =") or "not on this axis" in user.reads("text")


def test_a_robin_end_sends_one_eigenvalue_out_of_the_band():
    loci = Loci(wb.derive("space", 12, ROBIN, "HS"), 2)
    expected = [np.linalg.eigvalsh(robin_matrix(12, a, 1)) for a in loci.at]
    assert np.allclose(loci.eigenvalues, expected)
    assert np.allclose(loci.bands, [-1, 1])
    assert ((loci.eigenvalues.real > 1 + 1e-9).sum(axis=1) == (loci.at > 1)).all()


def test_rounding_does_not_make_a_biased_walk_complex():
    loci = Loci(wb.derive("(1-p)*t[k-1] + p*t[k+1]", 32), 2)
    p, cosines = loci.at, np.cos(np.pi * np.arange(1, 33) / 33)
    is_walk = (p >= 0) & (p <= 1)
    expected = 2 * np.outer(np.sqrt(abs(p * (1 - p))), np.sort(cosines))
    assert not loci.eigenvalues[is_walk].imag.any()
    assert np.allclose(np.sort(loci.eigenvalues[is_walk].real), expected[is_walk])
    assert np.allclose(np.sort(loci.eigenvalues[~is_walk].imag), expected[~is_walk])
    assert np.allclose(loci.bands[is_walk, 0, 1], 2 * np.sqrt((p * (1 - p))[is_walk]))
    assert np.isnan(loci.bands[~is_walk]).all()


def test_a_chain_of_period_two_has_two_bands():
    loci = Loci(wb.derive("cycle(w, 1)*t[k-1] + cycle(1, w)*t[k+1]", 5), 2)
    assert np.allclose(loci.bands[-1], [[-3, -1], [1, 3]])


@pytest.mark.slow
def test_what_floating_point_cannot_place_is_left_out(explore):
    user = explore(wb.derive("a*t[k-2] + t[k-1] + 30t[k+1] + t[k+2]", 32), view="Parameter")
    assert "loating point cannot place" in user.reads("text")


@pytest.mark.parametrize(
    ("weight", "poles"),
    [
        ("1/a", [0]),
        ("1/(a^2 - 2a + 1)", [1]),
        ("1/(a^2 - 2)", [-(2**0.5), 2**0.5]),
        ("1/(a^2 + 1)", []),
    ],
)
def test_no_curve_is_joined_across_a_pole(weight, poles):
    loci = Loci(wb.derive("space", 3, f"s[-1] = {weight}*s[0]"), 2)
    assert loci.poles == pytest.approx(poles)
    assert np.isfinite(loci.eigenvalues).all()
    assert loci.at[:-1][~loci.are_joined] == pytest.approx(poles, abs=0.01)


def test_the_plot_marks_the_present_value_the_band_and_the_special_values(explore):
    user = explore(wb.derive("space", 6, ROBIN, "HS"), view="Parameter")
    user["a"] = "3/2"
    shapes = user.explorer._panel.scene.shapes
    (band,) = (shape.path.get_extents() for shape in shapes if shape.fill == TINT)
    dots = np.array(
        [shape.path.get_extents().corners().mean(0) for shape in shapes if shape.layer == 3]
    )
    heights = 2 * (dots[:, 1] - band.y0) / band.height - 1
    assert np.allclose(heights, np.linalg.eigvalsh(robin_matrix(6, 1.5, 1)))
    assert np.allclose(4 * (dots[:, 0] - band.x0) / band.width - 2, 1.5)
    assert sum(shape.pen is not None and shape.pen.colour == BLUE for shape in shapes) == 6
    assert {"DST-4", "DST-7", "DCT-2"} <= set(user.labels)
    assert not any("Im" in label for label in user.labels)


def test_complex_eigenvalues_and_poles_are_shown_as_such(explore):
    user = explore(wb.derive("space", 4, "s[-1] = s[1]/a"), view="Parameter")
    scene = user.explorer._panel.scene
    assert {"pole", r"$\mathrm{Re}\,\lambda$", r"$\mathrm{Im}\,\lambda$"} <= set(user.labels)
    assert any(shape.pen and shape.pen.colour == VERMILION for shape in scene.shapes)
    _, bottom, _, top = scene.bounds()
    assert top - bottom < 250


def test_one_of_several_parameters_is_chosen(explore):
    user = explore(wb.derive("space", 3, ROBIN, "s[n] = b*s[n-1]"), view="Shift matrix")
    user["Plot"] = "b"
    assert "$b$" in user.labels
    user["a ="] = ""
    assert "Give a value to a" in user.reads("text")
    user["left rule"] = "HS"
    assert "Plot" not in [getattr(widget, "description", None) for widget in user.widgets]
    assert "$b$" in user.labels
    user["right rule"] = "HS"
    assert "the model has none" in user.reads("text")


def test_a_ring_with_a_bias_has_no_real_band():
    loci = Loci(wb.derive("a*t[k-1] + t[k+1]", 12, "periodic", "periodic"), 2)
    bands = dict(zip(loci.at.tolist(), loci.bands, strict=True))
    assert np.isnan(bands[0.5]).all()  # Its eigenvalues lie on an ellipse.
    assert np.allclose(bands[1.0], [[-2, 2]])
