import pytest

import workbench as wb
from workbench.paper.figures import FIGURES, figure, table_picture


@pytest.mark.parametrize("number", range(1, 23))
def test_every_figure_is_fit_to_print(number, faults):
    drawn = figure(number)
    assert faults(drawn) == []
    assert drawn.get_figwidth() <= 7.2  # two columns of a journal
    assert min(text.get_fontsize() for text in drawn.axes[0].texts) >= 8
    assert FIGURES[number].title in drawn.get_label()


@pytest.mark.parametrize(
    ("number", "printed"),
    [
        (10, ["$x^{-2}$", "$x^{3}$"]),
        (12, ["$a^{-2}$", "$a^{-1}$", "$a$", "$a^{2}$", "$a^{3}$", "$-2n$", "$3n$"]),
        (13, ["$a$", "$x^{0}$", "$x^{n-1}$"]),
        (16, ["$T_{0}$", "$U_{0}$", "$V_{0}$", "$W_{4}$", r"$-\frac{1}{2}$"]),
        (17, ["$T_{n-1}$", "$V_{n-1}$", r"$-\frac{1}{2}$"]),
        (18, [r"$\frac{\sqrt{2}}{2}$"]),
        (20, ["$a_{n}$", "$b_{n}$", "$c_{n}$"]),
    ],
)
def test_a_figure_carries_the_papers_labels(number, printed, words):
    assert set(printed) <= set(words(figure(number)))


def test_the_doubled_edges_of_figure_17(words):
    # Two in the DCT-1, and one in the DCT-3.
    assert words(figure(17)).count("1") == 3


def test_table_x_ends_where_the_extensions_do(words, faults):
    drawn = table_picture("X")
    assert faults(drawn) == []
    ends = [label.strip("$") for label in words(drawn) if label.startswith("$4n")]
    # As printed, but for the last zeros of the DST-1 and DST-3, which the print labels one less.
    assert ends[0::2] == ["4n-4", "4n-1", "4n", "4n-1", "4n-2", "4n-3", "4n-2", "4n+1"]
    assert ends[1::2] == ["4n+3", "4n-1", "4n-1", "4n-1", "4n+1", "4n+1", "4n+1", "4n-3"]


def test_table_xiii_names_its_constants(words, faults):
    drawn = table_picture("XIII")
    assert faults(drawn) == []
    assert [words(drawn).count(c) for c in ("$u_4$", "$-u_3$", "$u_0$", "$c_2$")] == [4, 2, 2, 1]


@pytest.mark.parametrize("number", [0, 23, 2.5, True, None])
def test_other_numbers_are_refused(number):
    with pytest.raises(wb.InputError, match="1 to 22"):
        figure(number)
