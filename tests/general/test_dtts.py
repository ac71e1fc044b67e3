"""The DTTs for symbolic n, against the paper's tables and against the models at single sizes."""

import pytest
import sympy
from sympy import cos, pi, sin

import workbench as wb
from workbench.exact import x
from workbench.general.dtts import k, l, n, symbolic_dtt, symbolic_dtts, symbolic_form, theta
from workbench.general.spectrum import entries_at
from workbench.notation import KINDS, T, U, V, W
from workbench.paper.chebyshev import symbolic_kinds

h = sympy.S.Half
FIRST, LAST = (0,), (n - 1,)
# Tables VIII, IX and VI, and Table XII with its misprints in DST-2 and DST-3 corrected.
PAPER = {
    "DCT-1": (cos, 0, 0, n - 1, 2 * (x**2 - 1) * U(n - 2), 2 * n - 2, FIRST + LAST, FIRST + LAST),
    "DCT-2": (cos, 0, h, n, 2 * (x - 1) * U(n - 1), 2 * n, FIRST, ()),
    "DCT-3": (cos, h, 0, n, T(n), 4 * n, (), FIRST),
    "DCT-4": (cos, h, h, n, 2 * T(n), 4 * n, (), ()),
    "DCT-5": (cos, 0, 0, n - h, (x - 1) * W(n - 1), 2 * n - 1, FIRST, FIRST),
    "DCT-6": (cos, 0, h, n - h, 2 * (x - 1) * W(n - 1), 2 * n - 1, FIRST, LAST),
    "DCT-7": (cos, h, 0, n - h, (x + 1) * V(n - 1), 4 * n - 2, LAST, FIRST),
    "DCT-8": (cos, h, h, n + h, V(n), 4 * n + 2, (), ()),
    "DST-1": (sin, 1, 1, n + 1, U(n), 2 * n + 2, (), ()),
    "DST-2": (sin, 1, h, n, 2 * (x + 1) * U(n - 1), 2 * n, LAST, ()),
    "DST-3": (sin, h, 1, n, 2 * T(n), 4 * n, (), LAST),
    "DST-4": (sin, h, h, n, 2 * T(n), 4 * n, (), ()),
    "DST-5": (sin, 1, 1, n + h, W(n), 2 * n + 1, (), ()),
    "DST-6": (sin, 1, h, n + h, W(n), 2 * n + 1, (), ()),
    "DST-7": (sin, h, 1, n + h, V(n), 4 * n + 2, (), ()),
    "DST-8": (sin, h, h, n - h, 2 * (x + 1) * V(n - 1), 4 * n - 2, LAST, LAST),
}


def test_solving_for_monomial_extensions_finds_the_sixteen():
    assert sorted(dtt.name for dtt in symbolic_dtts()) == sorted(PAPER)


@pytest.mark.parametrize("name", PAPER)
def test_derived_data_are_the_papers(name):
    wave, a, c, span, p, period, rows, columns = PAPER[name]
    dtt = symbolic_dtt(name)
    assert dtt.entry.func == wave
    assert sympy.cancel(dtt.entry.args[0] - (k + a) * (l + c) * pi / span) == 0
    assert dtt.scaling == wave(c * theta)
    assert sympy.expand(dtt.polynomial - p) == 0
    assert dtt.period == period
    assert sympy.cancel(dtt.scale_squared * span) == 2
    assert (dtt.halved_rows, dtt.halved_columns) == (rows, columns)


@pytest.mark.parametrize("dtt", symbolic_dtts(), ids=lambda dtt: dtt.name)
def test_a_model_is_the_symbolic_one_at_its_size(dtt):
    model = wb.model(dtt.name, 5)
    phi = 2 * model.shift_matrix
    assert symbolic_form(model) == dtt
    assert model.period == dtt.period.subs(n, 5)
    assert dtt.betas == (phi[0, 0], phi[1, 0], phi[3, 4], phi[4, 4])
    assert entries_at(dtt.transpose, 5) == model.fourier().T
    assert dtt.smallest == (2 if dtt.name == "DCT-1" else 1)


def test_groups():
    assert all(dtt.polynomial.has(KINDS[dtt.group]) for dtt in symbolic_dtts())
    groups = {g: sorted(d.name for d in symbolic_dtts() if d.group == g) for g in "TUVW"}
    assert groups == {
        group: [f"{wave}-{kind}" for wave in ("DCT", "DST") for kind in kinds]
        for group, kinds in {"T": "34", "U": "12", "V": "78", "W": "56"}.items()
    }


def test_the_rows_of_table_16():
    kinds = symbolic_kinds()
    assert [kind.symmetry for kind in kinds.values()] == [T(n), -U(n - 2), V(n - 1), -W(n - 1)]
    assert [kind.at_end(1) for kind in kinds.values()] == [1, n + 1, 1, 2 * n + 1]
    assert kinds["W"].zero == cos((k + 1) * pi / (n + h))
    assert (kinds["T"].leading, kinds["V"].leading) == (2 ** (n - 1), 2**n)


def test_other_models_have_no_symbolic_form():
    assert symbolic_form(wb.model("DCT-4", 3, r="1/3")) is None
    assert symbolic_form(wb.model("DCT-2", 4, field="Q")) is None
    with pytest.raises(wb.InputError, match="not one of the 16"):
        symbolic_dtt("DFT")


def test_display():
    assert "V[n] - V[n - 1] = 2*(x - 1)*U[n - 1]" in str(symbolic_dtt("dct2"))
    assert "U_{n - 1}" in symbolic_dtt("dct2").to_latex()
