import itertools
import json
import pickle
import subprocess

import pytest
import sympy

import workbench as wb
from workbench import Undecided
from workbench.notation import T, V
from workbench.proof import Equation, check, cited, combine, deduce, undecided

n = sympy.Symbol("n")
BY_STRENGTH = [
    check("false", lambda n: n < 3, n=range(9)),
    undecided("unknown", "Out of reach."),
    cited("analysis", "By a book."),
    check("true", lambda n: n < 9, n=range(9)),
    wb.prove("(n + 1)^2 = n^2 + 2n + 1"),
]
AWKWARD = combine(
    ("Püschel's φ(x)ᵀ ≠ α₁ for ", Equation((V(n) - V(n - 1), T(n, 1, 1) ** 2), "<=")),
    [
        BY_STRENGTH[0].corrected(BY_STRENGTH[3]),
        cited(r"[a](b) <script> 100% $x_1$ \input{/dev/null} 漢", "A & B."),
        combine("a", [combine("b", [combine("c", [combine("d", [combine("e", BY_STRENGTH)])])])]),
    ],
)


def test_a_combination_has_the_weakest_status():
    assert [p.status for p in BY_STRENGTH] == ["refuted", "undecided", "cited", "checked", "proved"]
    for i, j in itertools.product(range(5), repeat=2):
        both = combine("both", [BY_STRENGTH[i], BY_STRENGTH[j]])
        assert both.status == BY_STRENGTH[min(i, j, 3)].status  # words join them
        assert both.counterexample == (None if min(i, j) else {"n": 3})


def test_a_false_premise_refutes_nothing():
    proof = deduce("claim", BY_STRENGTH, "It follows.")
    assert (proof.status, proof.counterexample) == ("undecided", None)


def test_nothing_run_is_nothing_shown():
    assert combine("claim", []).status == "undecided"
    assert check("claim", lambda n: True, n=[]).status == "undecided"
    with pytest.raises(TypeError, match="True or False"):
        check("claim", lambda n: [False], n=[1])


def test_truth_value_is_known_or_raises():
    assert [bool(BY_STRENGTH[i]) for i in (0, 3, 4)] == [False, True, True]
    for proof in BY_STRENGTH[1:3]:
        with pytest.raises(Undecided):
            bool(proof)


def test_checked_lists_its_cases():
    grid = check("claim", lambda n, name: True, n=range(2, 9), name=["DCT-1", "DCT-2"])
    assert "Checked at n = 2, ..., 8 and name = DCT-1, DCT-2." in str(grid)
    diagonal = check("claim", lambda m, n: True, [{"m": 1, "n": 1}, {"m": 2, "n": 2}])
    assert "Checked at m = 1, n = 1; m = 2, n = 2." in str(diagonal)


def test_only_a_refuted_claim_has_a_correction():
    with pytest.raises(ValueError, match="Only a refuted"):
        BY_STRENGTH[3].corrected(BY_STRENGTH[4])


def test_exports():
    data = json.loads(json.dumps(AWKWARD.to_dict()))
    assert data["steps"][0]["correction"]["status"] == "checked"
    assert "V[n](x) - V[n - 1](x) <= T[n]'(1)**2" in data["claim"]
    assert pickle.loads(pickle.dumps(AWKWARD)) == AWKWARD
    assert r"[a\](b) &lt;script> 100% \$x\_1\$" in AWKWARD.to_markdown()


def test_a_notebook_elides_a_long_proof_and_an_export_does_not():
    proof = combine("many", [BY_STRENGTH[4]] * 100)
    assert "77 more steps" in proof._repr_markdown_()
    assert proof.to_markdown().count("for every integer") == 100


@pytest.mark.needs("pdflatex")
def test_latex_compiles(tmp_path):
    preamble = r"\documentclass{article}\usepackage{amsmath}\begin{document}"
    (tmp_path / "p.tex").write_text(f"{preamble}\n{AWKWARD.to_latex()}\n\\end{{document}}", "ascii")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "p.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=60)
    assert run.returncode == 0, run.stdout


def test_no_term_is_typeset_where_it_could_belong_to_a_sum():
    k = sympy.Symbol("k")
    typeset = Equation((1 + 2 * sympy.Sum(T(k), (k, 1, n)), 0)).to_latex()
    assert typeset == r"1 + 2 \sum_{k=1}^{n} T_{k} = 0"
