"""The files of a report, and the judgement of what counts as reproduced."""

import base64
import io
import json
import posixpath
import re
import runpy
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest
import sympy
from fontTools.ttLib import TTFont

from workbench.display import Formula, prose
from workbench.display.mathml import to_html
from workbench.paper import contents
from workbench.paper.assertion import Assertion, Erratum
from workbench.paper.report import Report, examine, paging, report_files
from workbench.proof import check, cited, undecided

FORMULA = r"(?<!\\)\$[^$\n]+\$"

HOLDS = check("Small squares are small", lambda n: n * n < 10, n=range(3))
FAILS = check("All squares are small", lambda n: n * n < 10, n=range(9))
FIXED = FAILS.corrected(HOLDS)
OPEN = undecided("Squares are nice", "Nobody knows.")


def judged(monkeypatch, proof, *refutations, kind="misprint", about="text"):
    errata = tuple(
        Erratum("Here", kind, "a", "b", lambda p=p: p, page=1, about=about) for p in refutations
    )
    theorem = Assertion("thm20", "Theorem 20", "VIII", "Squares", lambda: proof, errata)
    monkeypatch.setitem(contents.STATEMENTS, 20, theorem)
    return examine(*contents.select(["thm20"]))


@pytest.mark.parametrize(
    ("proofs", "verdict"),
    [
        ((HOLDS,), "checked"),
        ((cited("It converges", "Analysis."),), "cited"),
        ((HOLDS, FIXED), "checked, with 1 erratum"),
        ((FIXED, FIXED), "failed"),
        ((FIXED,), "failed"),
        ((OPEN,), "failed"),
        ((FAILS, FIXED), "failed"),
        ((FAILS.corrected(FAILS), FIXED), "failed"),
        ((FAILS.corrected(OPEN), FIXED), "failed"),
        ((HOLDS, HOLDS), "failed"),
        ((HOLDS, FAILS), "failed"),
    ],
)
def test_only_a_known_and_corrected_fault_is_excused(monkeypatch, proofs, verdict):
    finding = judged(monkeypatch, *proofs)
    assert finding.verdict == verdict
    assert json.loads(report_files(Report((finding,)))["results.json"])["reproduced"] == (
        verdict != "failed"
    )


@pytest.mark.parametrize("kind", ["misprint", "condition", "remark"])
@pytest.mark.parametrize("about", ["statement", "proof", "text"])
def test_only_a_fault_in_the_statement_itself_refutes_it(monkeypatch, kind, about):
    finding = judged(monkeypatch, HOLDS, FIXED, kind=kind, about=about)
    counts = {title: count for title, count, _ in Report((finding,)).tally()}
    if kind == "remark":
        assert (finding.verdict, "Errata" in counts) == ("checked", False)
    elif about == "statement":
        assert finding.verdict == "refuted as printed, checked as corrected"
    else:
        assert (finding.verdict, counts["Errata"]) == ("checked, with 1 erratum", 1)


def test_an_erratum_does_not_excuse_a_false_corrected_form(monkeypatch):
    assert judged(monkeypatch, FAILS, FIXED, about="statement").verdict == "failed"


def test_a_summary_of_many_failures_fits_on_one_screen(monkeypatch):
    summary = Report((judged(monkeypatch, OPEN),) * 100).to_text()
    assert len(summary.splitlines()) < 20
    assert "94 more" in summary


@pytest.fixture(scope="module")
def files():
    names = ["table2", "table3", "table6", "table15", "table16", "fig11", "lem11", "thm20"]
    report = Report(tuple(map(examine, contents.select(names))))
    assert not report.failures
    return report_files(report)


def test_each_markdown_link_leads_to_a_file_and_a_heading(files):
    pages = {name: content.decode() for name, content in files.items() if name.endswith(".md")}
    links = {
        (posixpath.normpath(posixpath.join(posixpath.dirname(name), path)), anchor)
        for name, page in pages.items()
        for path, anchor in re.findall(r"[^\\]\]\(([^)#]+)#?(.*?)\)", re.sub(FORMULA, "", page))
    }
    assert any(
        anchor == "table-vi-the-periods-of-the-16-monomial-extensions" for _, anchor in links
    )
    assert set(pages) <= {path for path, _ in links}
    for path, anchor in links:
        headings = re.findall(r"^#+ (.*)", files[path].decode(), flags=re.MULTILINE)
        assert anchor in [
            "",
            *(re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings),
        ]


def test_no_markdown_page_has_more_formulas_than_github_typesets(files):
    counts = [
        len(re.findall(FORMULA, content.decode()))
        for name, content in files.items()
        if name.endswith(".md")
    ]
    assert max(counts) <= 200 < sum(counts) / 2


def test_a_long_section_and_a_long_table_go_on_over_the_page_and_lose_nothing():
    rows = [(f"$a_{{{i}}}$", "row") for i in range(450)]
    long = paging.Section("long", "Long", [*paging.grids(("$x$", "y"), rows)])
    last = paging.Section("last", "Long", [paging.link("back", "long")])
    pages = paging.paged(
        [
            paging.Chapter("README", "Index", [paging.link("on", "last")], []),
            paging.Chapter("proofs/a", "A", [], [long, last]),
        ]
    )
    assert list(pages) == ["README.md", "proofs/a.md", "proofs/a-2.md", "proofs/a-3.md"]
    assert re.findall(r"a_\{(\d+)", "".join(pages.values())) == [*map(str, range(450))]
    assert all("| $x$ | y |" in page for name, page in pages.items() if name != "README.md")
    assert "[on](proofs/a-3.md#long)" in pages["README.md"]
    assert "[back](a.md#long)" in pages["proofs/a-3.md"]
    assert "[Index](../README.md)" in pages["proofs/a-2.md"]


def test_the_files_of_the_first_release_keep_their_names(files):
    names = ["README.md", "tables.md", "figures.md", "space.md", "errata.md", "tables.tex"]
    names += ["statements.tex", "errata.tex"]
    assert {"index.html", "results.json", *(f"theory/{name}" for name in names)} <= set(files)


def test_a_fact_beside_a_status_links_to_its_statement(files):
    (name, *_) = contents.assertion("lem11").proof.rests_on
    space = "".join(text.decode() for path, text in files.items() if "theory/space" in path)
    page, anchor = re.search(rf"rests on: \[{name}\]\((facts.*?)#(.*?)\)", space).groups()
    entry = files[f"theory/{page}"].decode().split(f"## {name.capitalize()}\n")[1].split("## ")[0]
    assert anchor == name.replace(" ", "-")
    assert "$" in entry and "[Lemma 11]" in entry
    assert f'href="#fact-{anchor}"' in files["index.html"].decode()
    assert f"rests on: {name}" in files["theory/statements.tex"].decode()


def test_a_statement_has_numbered_hypotheses_and_a_real_table_in_each_format(files):
    formats = {"theory/space.md": "| DST-2 |", "theory/statements.tex": "\nDST-2 & "}
    for name, row in (formats | {"index.html": '<table class="derived instances">'}).items():
        text = re.search(r'(?s)(Lemma 11: Monomial[^"]*?\n|id="lem11").*', files[name].decode())[0]
        assert text.index("(H1)") < text.index("(H2)") < text.index(row)


def test_remarks_stand_apart_from_the_errata(files):
    assert "### Lemma 11" in files["theory/remarks.md"].decode()
    assert "### Lemma 11" not in files["theory/errata.md"].decode()


def test_the_font_in_the_page_has_a_math_table_and_every_character_of_the_formulas(files):
    page = files["index.html"].decode()
    (data,) = re.findall(r'url\("data:font/woff;base64,([^"]+)"', page)
    font = TTFont(io.BytesIO(base64.b64decode(data)))
    formulas = map(ElementTree.fromstring, re.findall(r"<math>.*?</math>", page))
    used = {character for formula in formulas for character in "".join(formula.itertext())}
    assert "MATH" in font
    assert {character for character in used if ord(character) not in font.getBestCmap()} == set()


def test_the_page_needs_nothing_from_outside(files):
    page = files["index.html"].decode()
    names = re.findall(r' id="([^"]+)"', page)
    assert len(names) == len(set(names))
    for address in re.findall(r'(?:href|src)="([^"]*)"', page):
        assert address.startswith("data:") or address.removeprefix("#") in names
    assert not re.search(r'<script|url\((?!"data:)|@import', page)


def test_no_mathematics_is_left_as_plain_text(files):
    script = runpy.run_path(Path(__file__).parents[2] / "scripts/proofread.py")
    assert script["untypeset"](files["index.html"].decode()) == []


def test_no_latex_is_left_on_the_page(files):
    formulas = re.findall(r"<math>.*?</math>", files["index.html"].decode())
    assert len(formulas) > 100
    assert not [f for f in formulas if "\\" in "".join(ElementTree.fromstring(f).itertext())]


def test_words_stay_words_in_html():
    assert to_html(("<b>", Formula("", r"\text{<i> \& c}"))).count("&lt;") == 2
    assert to_html(prose("a & $b$")).startswith("a &amp; <math>")


def test_a_sign_is_spaced_by_what_stands_before_it():
    a, b = sympy.symbols("a b")
    assert 'form="prefix"' in to_html(-a)
    assert 'form="prefix"' not in to_html(sympy.cos(a) - b).partition("−")[0][-30:]


@pytest.mark.needs("pdflatex")
@pytest.mark.parametrize("name", ["tables", "statements", "errata"])
def test_the_latex_compiles(files, tmp_path, name):
    (tmp_path / "main.tex").write_bytes(files[f"theory/{name}.tex"])
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-draftmode", "main"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, timeout=120)
    assert run.returncode == 0, run.stdout[-2000:]


def test_each_markdown_formula_stands_apart(files):
    for name in ("tables", "proofs/space", "errata"):
        between = files[f"theory/{name}.md"].decode().split("$")[::2]
        assert len(between) > 5
        assert all(text.endswith((" ", "(", "\n")) for text in between[:-1])
