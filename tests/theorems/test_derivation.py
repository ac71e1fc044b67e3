"""The worked steps of a model."""

import json
import pickle
import subprocess

import pytest

import workbench as wb
from workbench.theorems.derivations import one_size

STORY = [
    "shift", "recurrence", "left condition", "basis", "right condition", "p", "zeros", "transform",
    "extension", "orthogonal form", "dual",
]  # fmt: skip
ENDS = "s[-1] = a*s[0]", "s[n] = b*s[n-1]"


def topics(story):
    return list(dict.fromkeys(step.topic for step in story.steps))


def test_a_notebook_is_shown_no_sign_outside_a_formula():
    shown = wb.derivation(wb.derive("space", "n", "HS", "HS"))._repr_markdown_()
    between_formulas = "".join(shown.split("$")[::2])
    assert r"\theta = 0" in shown
    assert not set(between_formulas) & set("θπ≥≠₀")


@pytest.mark.parametrize("model", [("n", *ENDS), ("n", "HS", "HS"), (6, "HS", "WA"), (3, ENDS[0])])
def test_the_story_is_whole_and_every_conclusion_is_settled(model):
    story = wb.derivation(wb.derive("space", *model))
    assert topics(story) == STORY
    # The zeros and the rows at one size are computed exactly, outside the kernel.
    status = "proved" if model[0] == "n" else "checked"
    assert story.status == status
    conclusions = [
        s for s in story.steps if s.topic in ("basis", "p", "zeros", "transform", "dual")
    ]
    assert all(step.status in ("proved", status) and step.reason for step in conclusions)
    assert all(step.status == "proved" for step in conclusions if step.topic in ("basis", "p"))
    assert json.loads(json.dumps(story.to_dict()))["status"] == status


def test_a_finite_model_shows_p_in_its_basis():
    story = wb.derivation(wb.derive("space", 8, "HS", "s[n] = s[n-1]/2"))
    assert "p(x) = V[8] - V[7]/2" in story.to_text()
    assert pickle.loads(pickle.dumps(story)).to_text() == story.to_text()


def test_a_matrix_has_a_story_too():
    assert topics(wb.derivation(wb.from_matrix([[1, 2], [3, 0]])))[:3] == [
        "shift matrix",
        "basis",
        "p",
    ]
    assert "there is none" in wb.derivation(wb.derive("time", 3)).to_text()
    with pytest.raises(wb.InputError, match="one shift"):
        wb.derivation(wb.model("DCT-2 x DCT-2", 2))
    with pytest.raises(wb.InputError, match="finite or a general model"):
        wb.derivation("DCT-2")


def test_a_wrong_transform_shows(monkeypatch):
    right = one_size.diagonalisation
    monkeypatch.setattr(one_size, "diagonalisation", lambda model, F: right(model, F.T))
    story = wb.derivation(wb.model("DCT-2", 4))
    assert story.status == "undecided"
    assert "(undecided)" in story.to_text()


def test_markdown_has_one_row_for_each_step():
    story = wb.derivation(wb.derive("space", "n", *ENDS))
    rows = [line for line in story.to_markdown().splitlines() if line.startswith("|")]
    assert len(rows) == len(story.steps) + 2
    assert {row.count("|") for row in rows} == {4}


@pytest.mark.needs("pdflatex")
@pytest.mark.parametrize(
    "model",
    [("space", "n", *ENDS), ("cycle(w, v)*t[k-1] + cycle(v, w)*t[k+1]", "2m+1"), ("space", 4)],
)
def test_the_latex_fits_on_a_page_or_two(model, tmp_path):
    (tmp_path / "story.tex").write_text(wb.derivation(wb.derive(*model)).to_latex(standalone=True))
    run = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "story.tex"]
    log = subprocess.run(run, cwd=tmp_path, capture_output=True, text=True, check=True).stdout
    assert "(1 page" in log or "(2 pages" in log
    assert "Overfull" not in log
