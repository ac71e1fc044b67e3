"""The lectures: each printed line is what was proved, and a wrong line is not."""

import json
import pickle
import re
import subprocess
from dataclasses import replace

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import workbench as wb
from workbench.paper.lectures import TOPICS, board, terms
from workbench.paper.lectures.board import Board, Row
from workbench.paper.lectures.terms import C, chain, equal, letters, term, when
from workbench.proof import logic

each_topic = pytest.mark.parametrize("topic", TOPICS)
a, b, n = letters("a b n")


@each_topic
def test_each_line_is_proved_or_only_defines_or_supposes(topic):
    lecture = wb.paper.derivation(topic)
    assert lecture.status == "proved"
    for step in lecture.steps:
        assert (step.proof is None) == step.to_text().startswith(("Let ", "Suppose "))
        assert step.reason


@pytest.mark.slow
@each_topic
def test_the_kernel_accepts_each_line_again(topic):
    assert all(step.proof.recheck() for step in wb.paper.derivation(topic).steps if step.proof)


@pytest.mark.slow
@each_topic
def test_no_line_would_pass_with_one_side_off_by_one(topic, monkeypatch):
    """A line under an empty range, or under suppositions that contradict each other, would."""
    decide, conclude, verdicts = board.decide, Board.conclude, []

    def also_missed(*statements):
        *bounds, line = statements
        left, right = line.sides
        verdicts.append(decide(*bounds, replace(line, sides=(left, right + 1))).status)
        return decide(*statements)

    def also_absurd(self, claim, reason, *premises):
        condition = getattr(claim.statement, "hypotheses", ())
        verdicts.append(
            self.given.so(logic.implies(*condition, logic.equal(0, 1)), premises).status
        )
        return conclude(self, claim, reason, *premises)

    monkeypatch.setattr(board, "decide", also_missed)
    monkeypatch.setattr(Board, "conclude", also_absurd)
    TOPICS[topic]()
    assert verdicts and "proved" not in verdicts


def test_a_wrong_line_says_so_and_the_lecture_does_not_claim_a_proof():
    wrong = Board("Wrong")
    wrong.show(equal(C(n + 1), 2 * terms.x * C(n) + C(n - 1)), "a sign")
    wrong.suppose(equal(a * b, 0), "one of them")
    wrong.conclude(when(chain(b, "!=", 0), equal(a, 0)), "the other")
    wrong.conclude(equal(a, 0), "too much")
    wrong.tabulate("Cases", "one is off", ["a"], [Row([a], [equal(a, a), equal(2 * a, a)])])
    statuses = [step.status for step in wrong.steps]
    assert statuses == ["refuted", "given", "proved", "undecided", "undecided"]
    shown = board.Lecture("wrong", wrong.title, tuple(wrong.steps)).to_text()
    assert "a sign (refuted)" in shown and "proved" not in shown


def combined(parts):
    pairs = st.tuples(parts, parts)
    divisible = pairs.filter(lambda pair: sympy.expand(pair[1].value) != 0)
    return st.one_of(
        pairs.map(lambda pair: pair[0] + pair[1]),
        pairs.map(lambda pair: pair[0] - pair[1]),
        pairs.map(lambda pair: pair[0] * pair[1]),
        divisible.map(lambda pair: pair[0] / pair[1]),
        divisible.map(lambda pair: pair[0].over(pair[1])),
        parts.map(lambda part: -part),
        parts.map(lambda part: part**2),
    )


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.recursive(st.sampled_from([a, b, term(2), term(-3), terms.HALF]), combined, max_leaves=6))
def test_python_reads_the_latex_of_a_term_as_its_value(written):
    text = re.sub(r"\\left|\\right", "", written.latex).replace(r" \cdot ", "*")
    text = text.replace("}{", "}/{").replace("^", "**")
    while fraction := re.search(r"\\t?frac(?!.*frac)\{", text):  # The last one holds no other.
        end = closing(text, closing(text, fraction.end() - 1) + 1)
        text = f"{text[: fraction.start()]}({text[fraction.end() - 1 : end]}){text[end:]}"
    text = re.sub(r"(?<=[\w)]) (?=[\w(])", "*", text.replace("{", "(").replace("}", ")"))
    point = {"a": 0.7310585, "b": -1.9021604}
    read = eval(text, {}, point)  # noqa: S307
    assert read == pytest.approx(float(written.value.subs(point)), abs=1e-9)


def closing(text, start):
    """Return the place after the brace that closes the one at ``start``."""
    depths = np.cumsum([(each == "{") - (each == "}") for each in text[start:]])
    return start + int(np.argmin(depths != 0)) + 1


def test_the_table_of_norms_is_that_of_the_transforms_in_floating_point():
    def values(cell):
        return [] if cell == "–" else eval(f"[{cell.replace('−', '-')}]", {"n": 5})  # noqa: S307

    _, *table = wb.paper.derivation("row norms").to_dict()["steps"][-1]["table"]
    assert len(table) == 16
    for name, _, span, columns, rows in table:
        weights, expected = np.ones(5), np.full(5, values(span)[0] / 2)
        weights[values(columns)] /= 2
        expected[values(rows)] *= 2
        transform = np.array(wb.model(name, 5).fourier(), dtype=float)
        assert transform**2 @ weights == pytest.approx(expected), name


def test_the_mirror_is_argued_as_on_a_board():
    assert [step.to_text() for step in wb.paper.derivation("mirrors").steps[1:7]] == [
        "Let p = C_n − C_(n−1)",
        "Let D_j = C_(n+j) − C_(n−1−j)",
        "D_(j+1) = 2xD_j − D_(j−1)",
        "D₀ = p and D₋₁ = −p",
        "D_j = W_j·p",
        "C_(n+j) ≡ C_(n−1−j) (mod p)",
    ]


def test_a_lecture_is_stored_and_exported_with_its_tables():
    lecture = wb.paper.derivation("left ends")
    assert pickle.loads(pickle.dumps(lecture)) == lecture
    assert pickle.loads(pickle.dumps(lecture.steps[-1])).table == lecture.steps[-1].table
    table = json.loads(json.dumps(lecture.to_dict()))["steps"][-1]["table"]
    assert table[3][:3] == ["HS", "2", "−1"]
    assert "| HS | $2$ | $-1$ |" in lecture.to_markdown()
    assert "HS & $2$ & $-1$ &" in lecture.to_latex()


def test_a_topic_is_found_in_any_spelling_and_anything_else_is_refused():
    assert wb.paper.derivation("christoffel–darboux").topic == "Christoffel-Darboux"
    with pytest.raises(wb.InputError, match='Did you mean "mirrors"'):
        wb.paper.derivation("mirror")
    with pytest.raises(wb.InputError, match=r"wb\.derivation\(model\)"):
        wb.paper.derivation(wb.model("DCT-2", 4))


@pytest.mark.slow
@pytest.mark.needs("pdflatex")
def test_the_lectures_compile_within_their_margins(tmp_path):
    first, *others = map(wb.paper.derivation, TOPICS)
    ending = r"\end{document}"
    rest = "\n".join([*(lecture.to_latex() for lecture in others), ending])
    (tmp_path / "page.tex").write_text(first.to_latex(standalone=True).replace(ending, rest))
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "page.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert run.returncode == 0 and "Overfull" not in run.stdout, run.stdout
