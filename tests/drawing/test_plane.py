"""The pictures of a model on the plane."""

import numpy as np
import pytest

import workbench as wb
from workbench.drawing import figure
from workbench.drawing.matrix import colours
from workbench.drawing.style import INK, VERMILION
from workbench.drawing.views import scene_of

FIVE = "4t[k,l] - t[k-1,l] - t[k+1,l] - t[k,l-1] - t[k,l+1]"
NINE = FIVE + " + (t[k-1,l-1] + t[k-1,l+1] + t[k+1,l-1] + t[k+1,l+1])/3"
FLIP = "s[-1,l] = s[n-1,m-1-l]", "s[n,l] = s[0,m-1-l]"
RING = "periodic", "periodic"


def seam_arrows(model):
    """The directions of the black arrowheads, from left to right and then upwards."""
    heads = (
        s.path.vertices @ [1, 1j]
        for s in scene_of(model, "graph").shapes
        if s.fill == INK and s.layer == 2
    )
    heads = sorted(heads, key=lambda head: (round(head[0].real), head[0].imag))
    return [complex(np.round((head[0] - head[2]) / abs(head[0] - head[2]))) for head in heads]


def added_edges(model):
    """The marks at which each curved edge starts and ends."""
    scene = scene_of(model, "graph")
    curves = (
        s.path.vertices / scene.unit for s in scene.shapes if s.pen and s.pen.colour == VERMILION
    )
    return {tuple(map(tuple, curve[[0, -1]].round().astype(int).tolist())) for curve in curves}


@pytest.mark.parametrize(
    ("sides", "arrows"),
    [
        (("HS",) * 4, []),
        ((*RING, "HS", "HS"), [1j, 1j]),
        ((*FLIP, "HS", "HS"), [1j, -1j]),
        ((*FLIP, *RING), [1j, 1, 1, 1, 1, -1j]),
        (("zero", "zero", "s[k,-1] = s[n-1-k,m-1]", "s[k,m] = s[n-1-k,0]"), [-1, -1, 1, 1]),
    ],
)
@pytest.mark.parametrize("shape", [(5, 4), (4000, 300)])
def test_glued_sides_have_arrows_which_a_flip_opposes(sides, arrows, shape):
    assert seam_arrows(wb.derive(FIVE, shape, *sides)) == arrows


def test_a_side_that_the_shift_never_crosses_is_glued_all_the_same():
    assert seam_arrows(wb.derive("t[k+1,l] + t[k,l+1]", (4, 3), right=FLIP[1])) == [1j, -1j]


def test_each_mirror_adds_its_own_edges(words):
    model = wb.derive(FIVE, (3, 2), "WS", "zero", "zero", "s[k,m] = a*s[k,m-1]")
    loops, steps = {((k, 1), (k, 1)) for k in range(3)}, {((0, l), (1, l)) for l in range(2)}
    assert added_edges(model) == loops | steps
    labels = words(figure(model))
    assert "the curved edges come from the sides, with weight $-a$ unless marked" in labels
    assert labels.count("−1") == 4 + 2  # The stencil, and the two steps.
    assert {"WS", "zero", "own rule", "4"} <= set(labels)


@pytest.mark.parametrize(
    "model",
    [
        (FIVE, (1, 1), "HS", "HS", "HS", "HS"),
        (FIVE, (2, 2), *RING, "antiperiodic", "antiperiodic"),
        (FIVE, (30_000, 512), *FLIP, "HA", "HA"),
        (NINE, (5, 40), "HS", "WS", "HS", "zero"),
        (FIVE + " + t[k-20,l] + t[k+20,l]", (50, 2), "HS", "WS"),
        ("(k+1)*t[k+1,l] + l*t[k,l-1] + t[k-1,l]", (3, 3), "s[-1,l] = s[0,m-1-l]", "HS"),
    ],
)
@pytest.mark.parametrize("view", ["graph", "extension"])
def test_no_label_is_clipped_or_touches_another(model, view, faults):
    picture = figure(wb.derive(*model), view)
    assert faults(picture) == []
    assert view == "extension" or max(picture.get_size_inches()) < 8


def test_the_extension_of_a_moebius_strip():
    scene = scene_of(wb.derive(FIVE, (3, 2), *FLIP, "HA", "HA"), "extension")
    cells = {label.centre: label.words for label in scene.labels}
    # The table begins at k = -2 and l = 3.
    assert cells[scene.at(5, 3)] == "$s_{0,1}$" and cells[scene.at(5, 4)] == "$-s_{0,1}$"


@pytest.mark.parametrize("sides", [("zero", "HS", "zero", "HS"), (*FLIP, "zero", "zero")])
def test_basis_images_are_rows_of_the_transform_with_l_upwards(sides):
    model = wb.derive(FIVE, (4, 3), *sides)
    row = np.asarray(model.fourier(), complex)[1 * 3 + 1].reshape(4, 3)
    image = (row / abs(row).max()).real.T[::-1]
    drawn = scene_of(model, "basis").rasters[1 * 3 + 1].colours
    assert abs(drawn.astype(int) - colours(image, 1)).max() <= 2


def test_the_other_views_work_or_say_why_not(words):
    assert "×2" in words(figure(wb.derive(FIVE, (2, 2)), "spectrum"))
    assert "$k = 5$" in words(figure(wb.derive(FIVE + " + t[k+1,l+1]", (2, 3)), "basis"))
    large = wb.derive(FIVE, (100, 50))
    assert "64 of the 5000 rows of the transform" in words(figure(large, "basis"))
    for view in ("spectrum", "matrix", "markov"):
        with pytest.raises(wb.LimitExceeded, match="Draw a smaller model"):
            figure(large, view)


def test_a_model_for_every_shape(words, faults):
    strip = wb.derive(FIVE, ("n", "m"), *FLIP, "HS", "HS")
    assert seam_arrows(strip) == [1j, -1j] and len(added_edges(strip)) == 12
    assert {"$n - 1$", "$m - 1$"} <= set(words(figure(strip))) and faults(figure(strip)) == []
    with pytest.raises(wb.InputError, match=r"model.at\(4, 6\)"):
        figure(strip, "spectrum")
    with pytest.raises(wb.InputError, match="depend on the position or the size"):
        figure(wb.derive(f"n^2*({FIVE})", ("n", "m"), "HS", "HS"))
    with pytest.raises(wb.InputError, match="one shape at a time"):
        wb.explore(strip)
