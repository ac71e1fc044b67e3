"""Every result is typeset, and one that is a tuple, a list or a dict is still just that."""

import copy
import json
import pickle
import re
import subprocess
import unicodedata
from collections import namedtuple
from dataclasses import asdict, make_dataclass
from fractions import Fraction
from functools import cache

import numpy as np
import pytest
import sympy
from IPython.lib.pretty import pretty
from sympy.combinatorics import CyclicGroup

import workbench as wb
from workbench.display import Listing, words

a, b = sympy.symbols("a b")
HOSTILE = r"50% of $x_1$ & {#2} \undefined ^~<b> é π 漢"
ROBIN = "space", "n", "s[-1] = a*s[0]", "s[n] = b*s[n-1]"
OF_A_MODEL = (
    "basis components eigenvalues zeros shift_matrices variables polynomial minimal_polynomial"
)


def robin(n):
    return wb.derive("space", n, left="s[-1] = a*s[0]")


def dct(n=4):
    return wb.model("DCT-2", n)


def interrupted(n):
    if n == 2:
        raise KeyboardInterrupt
    return n


# What the reference lists: how to make each thing, its attributes, and calls of its methods.
SUBJECTS = {
    "named": (dct, f"{OF_A_MODEL} shift left right", {
        "extension": [-2], "frequency_response": ["1 + x"], "convolve": ["x", [1, 0, 0, 2]],
        "fourier": [],
    }),
    "parametric": (lambda: robin(5), OF_A_MODEL, {"extension": [-3], "frequency_response": ["x"]}),
    "Jordan": (lambda: wb.from_polynomial("x^2*(x^3 - x - 1)"), OF_A_MODEL, {"extension": [7]}),
    "matrix": (lambda: wb.from_matrix([[0, 1], [1, 1]], [HOSTILE, "b"]), f"{OF_A_MODEL} labels", {
        "extension": [1],
    }),
    "real": (lambda: wb.model("DFT", 5, field="R"), f"{OF_A_MODEL} blocks", {"extension": [-1]}),
    "rational": (lambda: wb.model("DFT", 6, field="Q"), "components blocks", {}),
    "alternative": (lambda: wb.model("alternative", 4), "frequencies eigenvalues", {}),
    "Legendre": (lambda: wb.model("Legendre", 7), "zeros", {"gauss_rule": []}),
    "Hermite": (lambda: wb.model("Hermite", 4), "", {"gauss_rule": [12]}),
    "Jacobi": (lambda: wb.model("Jacobi", 1, alpha="alpha"), "zeros", {"gauss_rule": []}),
    "tensor": (lambda: wb.tensor(dct(2), dct(3)), f"{OF_A_MODEL} factors labels", {
        "extension": [(-1, 4)], "frequency_response": ["x + y"],
    }),
    "hexagonal": (lambda: wb.model("hexagonal", 2), f"{OF_A_MODEL} positions", {
        "extension": [(2, 1)],
    }),
    "quincunx": (lambda: wb.model("quincunx", 2), OF_A_MODEL, {"extension": [(-1, 1)]}),
    "plane": (
        lambda: wb.derive("t[k+1,l] + t[k,l+1]", (2, 2), right="s[n,l] = s[0,m-1-l]"),
        "shift_matrices zeros shift right top", {"extension": [(3, 1)]},
    ),
    "group": (lambda: wb.from_group(CyclicGroup(3)), f"{OF_A_MODEL} labels", {}),
    "infinite": (lambda: wb.infinite("space", "s[-1] = a*s[0]"), "isolated_eigenvalues", {
        "extension": [-2], "shifted": [0], "convolve": ["x", [1, 2]],
    }),
    "general": (lambda: wb.derive(*ROBIN), "spectrum outliers special_values small_sizes", {}),
    "small": (lambda: wb.model("DCT-1", "n"), "outliers special_values small_sizes", {}),
    "every shape": (lambda: wb.derive("t[k-1,l] + t[k+1,l] + t[k,l-1] + t[k,l+1]", ("n", "m")),
                    "spectrum lines", {}),
    "derivation": (lambda: wb.derivation(dct(2)), "steps", {}),
    "weights": (lambda: wb.orthogonalize(dct()), "row_weights column_weights", {}),
    "base change": (lambda: wb.base_change(dct(), "DCT-4"), "left right factors", {}),
    "algorithm": (lambda: wb.fast_algorithm(dct()), "factors scaling steps", {}),
    "step": (lambda: wb.fast_algorithm(dct()).steps[0], "matrices equation", {}),
    "refuted": (lambda: wb.prove("T[2n] = 2*T[n]^2 + 1"), "counterexample", {}),
    "checked": (lambda: wb.verify(dct(2)), "steps cases rests_on", {}),
    "rewriting": (lambda: wb.rewrite("T[n+1] - T[n-1]"), "", {}),
    "chain": (
        lambda: wb.markov_chain(wb.from_matrix([["a", 1], [1, 0]], [HOSTILE, (1, 2)])),
        "states column_sums assumptions classes closed_classes periods stationary",
        {"after": [2, HOSTILE], "limit": [HOSTILE], "time_average": [HOSTILE]},
    ),
    "field": (lambda: wb.gmrf(dct(), "1/4"), "scaling variances", {"coding_gain": ["DFT"]}),
    "identification": (
        lambda: wb.identify(dct().fourier()),
        "order row_scaling column_scaling alternatives recurrence", {},
    ),
    "points": (lambda: wb.classify("space", 4, "s[-1] = a*s[0] + b*s[1]"), "", {}),
    "family": (lambda: wb.classify("a*t[k-1] + b*t[k+1]", 3, "HS", "HS", "stochastic"), "", {}),
    "no solution": (lambda: wb.classify("space", 3, "s[-1] = 3*s[0]"), "", {}),
    "sweep": (lambda: wb.sweep(lambda n: wb.model("DCT-1", n), [1, 2]), "cases failures", {}),
    "interrupted": (lambda: wb.sweep(interrupted, range(4)), "unfinished", {}),
    "anything": (lambda: wb.sweep(lambda value: value, [
        HOSTILE, None, True, 1e-20, 1 - 2j, float("nan"), Fraction(1, 3), np.eye(2), np.arange(3),
        {HOSTILE: [a**2], 2: {3}}, range(3), dct().zeros, dct(2).fourier(), sympy.eye(2), (),
        wb.prove("T[1] = x"), wb.paper.errata()[0], b"$", "[1]\n\nnext", np.zeros((0, 2)),
    ]), "", {}),
    "errata": (wb.paper.errata, "", {}),
    "table": (lambda: wb.paper.table("III"), "differences", {}),
}  # fmt: skip

each_subject = pytest.mark.parametrize("name", SUBJECTS)


@cache
def results(name):
    """Return the subject, what it gives, and the first item of each list of whole results."""
    make, attributes, calls = SUBJECTS[name]
    subject = make()
    found = {"itself": subject} | {each: getattr(subject, each) for each in attributes.split()}
    found |= {each: getattr(subject, each)(*arguments) for each, arguments in calls.items()}
    for key, value in list(found.items()):
        if isinstance(value, tuple | list) and value and hasattr(value[0], "to_latex"):
            found[f"{key}[0]"] = value[0]
    return {key: value for key, value in found.items() if not isinstance(value, sympy.Basic)}


def plain(result):
    return next((kind(result) for kind in (dict, list, tuple) if isinstance(result, kind)), None)


def is_a_page(result):
    return hasattr(result, "_repr_markdown_")


@each_subject
def test_a_result_has_text_and_latex_and_a_notebook_typesets_it(name):
    for key, result in results(name).items():
        assert result.to_text().strip() and result.to_latex().strip(), key
        assert "**" not in result.to_latex(), key
        shown = result._repr_markdown_() if is_a_page(result) else result._repr_latex_()
        assert shown and not re.search(r"\w\*\*\d", shown), key
        assert not pretty(result).startswith("{"), key


@each_subject
def test_a_container_is_still_the_plain_one(name):
    for key, result in results(name).items():
        if (bare := plain(result)) is None:
            continue
        assert result == bare and bare == result and str(result) == repr(result), key
        if key != "spectrum" and not hasattr(result, "_fields"):
            assert repr(result).startswith(repr(bare)), key
        assert copy.copy(result).to_text() == result.to_text(), key
        if name not in ("anything", "errata", "table"):  # An erratum holds a function.
            again = pickle.loads(pickle.dumps(result))
            assert type(again) is type(result) and len(again) == len(result), key
            assert repr(vars(again)) == repr(vars(result)), key


@pytest.mark.needs("pdflatex")
def test_pdflatex_sets_every_result(tmp_path):
    shown = [result for name in SUBJECTS for result in results(name).values()]
    latin = "".join(map(chr, range(0xA1, 0x250)))
    shown.append(Listing([latin, *sympy.symbols("ω é ж ω_é")]))
    formulas = [rf"\[{each.to_latex()}\]" for each in shown if not is_a_page(each)]
    preamble = r"\documentclass{article}\usepackage{amsmath,amssymb}\begin{document}"
    (tmp_path / "all.tex").write_text(
        "\n\n".join([preamble, *formulas, r"\end{document}"]), "utf-8"
    )
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-draftmode", "all.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert run.returncode == 0, run.stdout[-1500:]


def test_other_libraries_take_them_as_before():
    model = dct()
    assert hash(model.zeros) == hash(tuple(model.zeros))
    assert np.array(model.zeros, dtype=float).shape == (4,)
    assert sympy.Matrix(model.zeros).shape == (4, 1)
    assert sympy.latex(model.extension(-1)) == sympy.latex({0: 1})
    assert json.dumps(model.extension(-1), default=int) == '{"0": 1}'
    assert json.dumps(wb.sweep(abs, [-1, 2])) == "[1, 2]"
    assert (a + b).subs(results("points")["itself"][0]) == -1
    nodes, weights = rule = wb.model("Legendre", 1).gauss_rule()
    assert repr(rule) == "GaussRule(nodes=(0,), weights=(2,))"
    assert rule._asdict() == {"nodes": nodes, "weights": weights}


@pytest.mark.parametrize(
    ("name", "key", "latex"),
    [
        ("named", "extension", "s_{-2} = s_{1}"),
        ("tensor", "extension", "s_{-1,4} = s_{0,1}"),
        ("infinite", "extension", r"s_{-2} = \left(a^{2} - 1\right)\,s_{0} + a\,s_{1}"),
        ("infinite", "shifted", r"q \diamond t_{0} = \frac{a}{2}\,t_{0} + \frac{1}{2}\,t_{1}"),
        ("named", "zeros", r"\alpha_{1} = \frac{\sqrt{2}}{2}"),
        ("named", "frequency_response", r"h(\alpha_{0}) = 2"),
        ("rational", "components", r"\mathbf{Q}[x]/\left(x - 1\right) \oplus "),
        ("Jacobi", "zeros", r"\lambda_{0} = "),
        ("points", "itself[0]", r"a = -1,\ b = 0"),
        ("family", "itself", r"a = 1 - b,\ \text{any }b\text{ with }0 \leq b"),
        ("sweep", "itself", r"n & \text{result} \\ \hline 1 & \text{InputError: "),
        ("chain", "after", r"\text{50\% of \$x\_1\$ \& \{\#2\} \textbackslash{}undefined"),
    ],
)
def test_a_result_is_written_as_an_author_would(name, key, latex):
    assert latex in results(name)[key].to_latex()


def test_the_text_of_an_extension_is_a_condition_that_gives_the_same_model():
    model = wb.derive("space", 4, left="s[-1] = -a*s[0] + (1 - b)*s[1] - s[2]/2")
    assert wb.derive("space", 4, left=model.extension(-1).to_text()) == model
    assert wb.model("DST-1", 3).extension(-1).to_text() == "s[-1] = 0"


def test_a_zero_with_no_closed_form_is_named_by_its_own_place():
    model = wb.model("Legendre", 7)
    for shown in (model.zeros.to_text(), model.gauss_rule().to_text()):
        for k, node in enumerate(np.polynomial.legendre.leggauss(7)[0][::-1]):
            assert k == 3 or f"alpha{k} ≈ {node:.6f}"[:-1] in shown
    assert "h(alpha4) = alpha4**2" in model.frequency_response("x^2").to_text()
    assert "C[x]/(x**2) ⊕ C[x]/(x - alpha3)" in results("Jordan")["components"].to_text()


def test_named_results_of_a_sweep_become_columns():
    Row = namedtuple("Row", "square is_even")
    for function in (lambda n: Row(n * n, n == 2), lambda n: {"square": n * n, "is_even": n == 2}):
        header, _, *rows = wb.sweep(function, [2, 3]).to_text().splitlines()
        assert header.split() == ["n", "square", "is_even"]
        assert [row.split() for row in rows] == [["2", "4", "yes"], ["3", "9", "no"]]


def test_a_sweep_that_was_sorted_pairs_no_result_with_the_wrong_case():
    swept = wb.sweep(lambda n: -n, [1, 2])
    swept.sort()
    assert swept.to_text() == "(-2, -1)"


@pytest.mark.parametrize(
    "change",
    [
        lambda swept: swept.__setitem__(slice(None), sorted(swept)),
        lambda swept: swept.append(swept.pop(0)),
        lambda swept: (swept.remove(-1), swept.append(-1)),
        lambda swept: (swept.__delitem__(0), swept.append(-1)),
        lambda swept: (swept.clear(), swept.extend([-2, -1])),
    ],
)
def test_nor_does_a_sweep_that_was_reordered_in_another_way(change):
    swept = wb.sweep(lambda n: -n, [1, 2])
    assert pickle.loads(pickle.dumps(swept)).to_text().startswith("n  result")
    change(swept)
    assert swept.to_text() == "(-2, -1)"


def test_a_distribution_that_has_lost_its_states_makes_none_up():
    chain = wb.markov_chain(wb.from_matrix([[0, 1], [1, 0]], [1, 2]))
    record = asdict(make_dataclass("Record", ["masses"])(chain.stationary))
    assert record["masses"].to_text() == "(1/2, 1/2)"


def test_durations_and_masked_entries_are_shown_as_numpy_shows_them():
    values = [np.timedelta64(3, "D"), np.ma.array([1, 2], mask=[False, True])]
    rows = wb.sweep(values.__getitem__, [0, 1]).to_text().splitlines()[2:]
    assert [row.split(maxsplit=1)[1] for row in rows] == ["3 days", "(1, --)"]


def test_a_rounded_number_does_not_pass_for_an_integer():
    assert Listing([0.9999999, 1.0, -123456.7, 0.5, {}]).to_text() == "(≈1, 1, ≈-123457, 0.5, {})"


def test_no_two_letters_are_exported_as_one():
    letters = [chr(code) for code in (*range(33, 0x530), *range(0x1E00, 0x1F00), 0x5317, 0x5357)]
    letters = [c for c in letters if c.isalpha() and unicodedata.is_normalized("NFC", c)]
    exported = {words.latex(letter) for letter in letters}
    assert len(exported) == len(letters) and all(map(str.isascii, exported))
    assert words.latex("n\u0303™") == r"\~{n}(U+2122)"


def test_a_parameter_beyond_ascii_is_exported_for_math_mode():
    values = sympy.symbols("ω é ж")
    assert Listing(values).to_latex() == r"\left({\omega},\ \text{\'{e}},\ \text{(U+0436)}\right)"


def test_a_list_that_holds_itself_is_shown():
    loop = []
    loop.append(loop)
    assert "…" in wb.sweep(lambda _: loop, [0]).to_text()


@pytest.mark.slow
@pytest.mark.parametrize(
    "make",
    [
        lambda: dct(300).zeros,
        lambda: dct(120).basis,
        lambda: robin(20).extension(-12),
        lambda: wb.from_polynomial(wb.x - 10**5000).zeros,
        lambda: wb.sweep(lambda n: np.ones((n, n)), range(200)),
        lambda: wb.sweep(lambda n: "word " * 10**5, [1]),
        lambda: wb.model("DFT x DCT-2", (20, 20)).components,
    ],
)
def test_a_notebook_elides_a_long_result(make):
    assert len(make()._repr_latex_()) < 13_000


def test_an_export_leaves_nothing_out():
    zeros = dct(40).zeros
    assert r"\dots" in zeros._repr_latex_() and r"\dots" not in zeros.to_latex()
    assert all(rf"\alpha_{{{k}}} = " in zeros.to_latex() for k in range(40))
