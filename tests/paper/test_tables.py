"""The 16 tables against the print, and against oracles that did not produce them."""

import json
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
import scipy.fft
import scipy.special
import sympy

import workbench as wb
from workbench.notation import T, U
from workbench.paper.tables import TABLES, derive_table
from workbench.paper.tables.comparison import same
from workbench.paper.tables.recipe import Derivation
from workbench.proof import Equation

k, l, n, u, theta = sympy.symbols("k l n u theta")
table = cache(wb.paper.table)

MISPRINTED = {
    "X": [(8, 5), (10, 5)],
    "XII": [(1, 2), (2, 2)],
    "XV": [(18, 4), (18, 5), (28, 4), (28, 5)],
}
NOT_PROVED = {"I": "checked", "II": "checked", "III": "cited", "XV": "checked"}


def compared(numeral, printed=None, rows=None):
    """Compare again with other entries on one side, without running the derivation again."""
    recipe, derived = TABLES[numeral], table(numeral)
    derivation = Derivation(rows or derived.rows, derived.proof)
    return derive_table(
        replace(recipe, printed=printed or recipe.printed, derive=lambda: derivation)
    )


def with_cell(rows, at, value):
    return [[value if (i, j) == at else c for j, c in enumerate(row)] for i, row in enumerate(rows)]


def near_miss(cell):
    if isinstance(cell, tuple):
        return (*cell[:-1], near_miss(cell[-1]))
    if isinstance(cell, Equation):
        return Equation(near_miss(cell.sides))
    if isinstance(cell, sympy.Expr):
        return cell.subs(n, n + 1) if cell.has(n) else cell + 1
    return cell + 1 if isinstance(cell, int) else cell and f"{cell}?"


@pytest.mark.parametrize("numeral", TABLES)
def test_only_the_known_misprints_differ(numeral):
    derived = table(numeral)
    assert [(d.row, d.column) for d in derived.differences] == MISPRINTED.get(numeral, [])
    assert all(difference.erratum for difference in derived.differences)
    assert derived.proof.status == NOT_PROVED.get(numeral, "proved")
    assert {len(row) for row in derived.rows} == {len(derived.header)}


@pytest.mark.parametrize("numeral", TABLES)
def test_a_near_miss_is_seen_in_every_printed_cell(numeral):
    printed = TABLES[numeral].printed
    cells = [
        (i, j) for i, row in enumerate(printed) for j, c in enumerate(row) if c not in (None, "")
    ]
    found = compared(numeral, [list(map(near_miss, row)) for row in printed]).differences
    assert [(d.row, d.column) for d in found if d.erratum is None] == cells


def test_an_erratum_does_not_excuse_a_wrong_derivation_of_its_cell():
    found = compared("X", rows=with_cell(table("X").rows, (8, 5), 4 * n + 4)).differences
    assert [difference.erratum is None for difference in found] == [True, False]


def test_a_missing_row_is_a_difference():
    assert len(compared("VI", rows=table("VI").rows[:-1]).differences) == 5


def test_the_comparison_sees_through_spelling_only():
    half = sympy.S.Half
    assert same(sympy.sqrt(2 / (n - half)), sympy.sqrt(4 / (2 * n - 1)))
    assert same(2 * U(n) * (wb.x**2 - 1), 2 * U(n) * (wb.x - 1) * (wb.x + 1))
    assert not same(sympy.sqrt(n**2), n)
    assert not same(T(n), U(n))
    assert not same("n", n)
    assert not same(Equation((n, k)), Equation((n, k), "!="))


@pytest.mark.parametrize("numeral", ["X", "XII", "XV"])
def test_each_erratum_has_a_counterexample_and_a_proved_correction(numeral):
    assert TABLES[numeral].misprints
    for erratum, _ in TABLES[numeral].misprints:
        assert erratum.proof.status == "refuted"
        assert erratum.counterexample["n"] <= 2
        assert erratum.proof.correction.status == "proved"


def test_the_orthogonal_entries_are_scipys():
    size = 6
    c, d, a = map(sympy.IndexedBase, "cda")
    ends = {c: 0, d: size - 1}
    for kind in (1, 2, 3, 4):
        for column, oracle in ((1, scipy.fft.dct), (2, scipy.fft.dst)):
            entry = table("XII").rows[kind - 1][column]
            entry = entry.subs(a[k, l], table("VIII").rows[kind - 1][column]).subs(n, size)
            entry = entry.replace(
                sympy.Indexed,
                lambda base, i: sympy.Piecewise((0.5**0.5, sympy.Eq(i, ends[base])), (1, True)),
            )
            values = sympy.lambdify((k, l), entry)(*np.indices((size, size)))
            expected = oracle(np.eye(size), kind, axis=0, norm="ortho")
            np.testing.assert_allclose(values, expected, atol=1e-14)


def test_the_strokes_and_labels_are_those_of_the_models():
    size = 4
    for name, *strokes, _, end in table("X").rows:
        expected = [{index: 1} for index in range(size)]
        for stroke in strokes:
            marks = [part.subs(n, size) for part in stroke if not isinstance(part, str)]
            (sign, first), (_, last) = (mark.as_coeff_Mul() for mark in marks if mark != 0)
            step = 1 if first.index < last.index else -1
            expected += [{}] * (marks[0] == 0)
            expected += [{index: sign} for index in range(first.index, last.index + step, step)]
            expected += [{}] * (marks[-1] == 0)
        model = wb.model(name, size)
        assert [model.extension(at) for at in range(end.subs(n, size) + 1)] == expected


def test_the_chebyshev_zeros_and_forms_are_scipys():
    exponents = [(-0.5, -0.5), (0.5, 0.5), (-0.5, 0.5), (0.5, -0.5)]
    for row, (alpha, beta) in zip(table("XVI").rows, exponents, strict=True):
        _, _, closed, power, _, zero, weight = row
        zeros = [float(zero.subs({n: 5, k: index})) for index in range(5)]
        np.testing.assert_allclose(
            zeros[::-1], scipy.special.roots_jacobi(5, alpha, beta)[0], atol=1e-14
        )
        assert float(weight.subs(wb.x, 0.3)) == pytest.approx(0.7**alpha * 1.3**beta)
        on_circle = complex(power.subs({n: 5, u: np.exp(0.4j)}))
        assert on_circle == pytest.approx(float(closed.subs({n: 5, theta: 0.4})))


def test_every_form_marks_the_cells_that_differ():
    derived = table("XII")
    assert derived.to_markdown().count(" † |") == derived.to_text().count(" *\n") == 2
    assert derived.to_latex().startswith(r"\begin{tabular}{lll}")
    data = json.loads(json.dumps(derived.to_dict()))
    assert [each["erratum"] for each in data["differences"]] == [
        "Table XII, DST-2",
        "Table XII, DST-3",
    ]
