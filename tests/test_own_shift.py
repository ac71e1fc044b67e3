"""What the notebook "Your own shift" leaves behind: a page, and plots for either theme."""

import subprocess
from pathlib import Path

import nbformat
import pytest
from matplotlib import style
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib_inline.backend_inline import _fetch_figure_metadata

import workbench as wb

NOTEBOOK = Path(__file__).parents[1] / "notebooks" / "10-your-own-shift.ipynb"


def export(page):
    """Run the notebook's own cell."""
    cells = nbformat.read(NOTEBOOK, as_version=4).cells
    (source,) = (cell.source for cell in cells if "standalone=True" in cell.source)
    exec(source, {"page": page})  # noqa: S102


def test_the_export_leaves_a_file_of_the_user_alone(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "robin-ends.tex").write_text("mine")
    export(wb.paper.derivation("k-fold shift"))
    assert (tmp_path / "robin-ends.tex").read_text() == "mine"
    assert "left as it is" in capsys.readouterr().out


@pytest.mark.slow
@pytest.mark.needs("pdflatex")
def test_the_exported_page_compiles_within_its_margins(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    both = wb.derive("space", "n", left="s[-1] = a*s[0]", right="s[n] = b*s[n-1]")
    export(wb.derivation(both.subs({"b": "1/a"})))
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "robin-ends.tex"]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    assert run.returncode == 0 and "Overfull" not in run.stdout, run.stdout


def luminance(colour):
    """By WCAG 2."""
    linear = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in to_rgb(colour))
    return sum(weight * c for weight, c in zip((0.2126, 0.7152, 0.0722), linear, strict=True))


def test_a_plot_in_the_notebook_style_has_no_slab_and_shows_on_either_ground():
    with style.context("workbench.notebook"):
        figure = Figure()
        ax = figure.subplots()
        inks = [line.get_color() for line in ax.plot([[0, 1, 2], [1, 2, 3]])]
        inks += [ax.get_xticklabels()[0].get_color(), ax.set_title("a").get_color()]
        assert figure.get_facecolor()[3] == ax.get_facecolor()[3] == 0
        assert _fetch_figure_metadata(figure) is None
    for ink in map(luminance, inks):
        assert (luminance("white") + 0.05) / (ink + 0.05) > 3
        assert (ink + 0.05) / (luminance("#111111") + 0.05) > 3
