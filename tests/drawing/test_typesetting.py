import numpy as np
import pytest
import sympy
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.patheffects import Normal

from workbench.drawing.typesetting import Lettering, Markup, math, number


def ink(artist):
    """Return the box of the dark pixels that the artist leaves."""
    canvas = FigureCanvasAgg(Figure(figsize=(3, 1), dpi=150))
    artist.set_position((0.5, 0.5))
    canvas.figure.subplots().add_artist(artist).axes.set_axis_off()
    canvas.draw()
    rows, columns = np.nonzero(np.asarray(canvas.buffer_rgba())[..., 0] < 160)
    return np.array([columns.min(), columns.max(), rows.min(), rows.max()])


@pytest.mark.parametrize(
    "label", ["New York", "$5_a and $6", math(r"-\frac{1}{2}"), Markup(r"\$5: $x^{n-1}$")]
)
def test_kept_outlines_fall_where_matplotlib_sets_the_text(label):
    # A path effect has Matplotlib set the text from outlines, as it does in SVG. Before 3.11, its
    # bitmap of a formula loses the space before a leading sign, and so lies off the centre.
    restyled = Lettering(label, 14)
    restyled.set_path_effects([Normal()])
    assert abs(ink(Lettering(label, 14)) - ink(restyled)).max() <= 2


def test_a_label_can_be_changed_afterwards():
    label = Lettering("i", 14)
    label.set_text("a much longer label")
    left, right, _, _ = ink(label)
    assert right - left > 150


@pytest.mark.parametrize(
    ("value", "shown"),
    [
        (sympy.Integer(-3), "−3"),
        (sympy.Rational(1, 5), r"$\frac{1}{5}$"),
        (sympy.exp(-3 * sympy.I * sympy.pi / 4), r"$e^{-3 \mathrm{j} \pi/4}$"),
        (sympy.Rational(1, 3) + sympy.Rational(1, 10**40), "≈ 0.333"),
        (sympy.Integer(10) ** 400, "≈ 1.00e+400"),
    ],
)
def test_a_number_is_exact_or_says_that_it_is_rounded(value, shown):
    assert number(value) == shown
