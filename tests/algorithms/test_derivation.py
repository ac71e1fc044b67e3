import subprocess

import pytest

import workbench as wb


def derived(name, n):
    return wb.fast_algorithm(wb.model(name, n))


def test_a_step_is_an_equation_between_its_matrices():
    step = derived("DCT-2", 8).steps[0]
    assert (step.rule, step.transform) == ("factorisation", "DCT-2₈")
    assert str(step.equation) == "DCT-2₈ = P₁·(DCT-2₄ ⊕ DCT-4₄)·B₁"
    assert "C[x]/((x - 1)·U[7]) → C[x]/((x - 1)·U[3]) ⊕ C[x]/T[4]" in step.reason
    even, odd = (wb.model(name, 4).fourier() for name in ("DCT-2", "DCT-4"))
    middle = wb.matrix([[1, 0], [0, 0]]).kron(even) + wb.matrix([[0, 0], [0, 1]]).kron(odd)
    assert step.matrices["P"] @ middle @ step.matrices["B"] == wb.model("DCT-2", 8).fourier()


def test_raders_step_names_the_algebra_and_is_an_equation():
    rader, winograd = derived("DST-5", 3).steps[:2]
    assert str(rader.equation) == "DST-5₃ = P₁ᵀ·H₂·P₁"
    assert "powers of 3" in rader.reason
    assert "C[z]/(z**3 + 1) → C[z]/(z + 1) ⊕ C[z]/(z**2 - z + 1)" in winograd.reason
    P = rader.matrices["P"]
    H = wb.matrix([[f"sin({2 * 3 ** (i + j)}*pi/7)" for j in range(3)] for i in range(3)])
    assert wb.model("DST-5", 3).fourier() == P.T @ H @ P


def test_the_search_uses_every_kind_of_rule():
    cases = [("DST-7", 13), ("DCT-4", 4), ("DFT", 15), ("DCT-3", 7)]
    used = {step.rule for case in cases for step in derived(*case).steps}
    assert {"factorisation", "decomposition", "base change", "duality", "transposition"} < used


def test_long_derivations_are_elided_on_screen_but_not_in_print():
    algorithm = derived("DCT-3", 32)
    steps = algorithm.steps
    for shown in (str(algorithm), algorithm._repr_latex_(), steps._repr_markdown_()):
        assert f"and {len(steps) - 24} more steps" in shown
    assert steps[-1].equation.to_latex() in algorithm.to_latex()
    assert [step.number for step in steps[2:4]] == [3, 4]


@pytest.mark.needs("pdflatex")
def test_the_latex_compiles(tmp_path):
    cases = [("DST-8", 5), ("DCT-4(1/3)", 4), ("DFT", 6), ("DFT", 3), ("DHT", 4), ("DFT", 7)]
    algorithms = [derived(*case) for case in cases]
    algorithms.append(wb.fast_algorithm(wb.model("DCT-2", 12), scaled=True))
    body = "".join(rf"\[{x.to_latex()}\]" + "\n" for a in algorithms for x in (a, a.steps))
    preamble = r"\documentclass{article}\usepackage{amsmath,amssymb}\begin{document}"
    (tmp_path / "a.tex").write_text(preamble + body + r"\end{document}", encoding="ascii")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-draftmode", "a.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=60)
    assert run.returncode == 0, run.stdout[-800:]
