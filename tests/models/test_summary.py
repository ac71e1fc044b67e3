from IPython.lib.pretty import pretty

import workbench as wb


def test_ipython_shows_the_whole_model_but_keeps_lists_short():
    model = wb.model("DCT-2", 4)
    assert "2*(x - 1)*U[3]" in pretty(model)
    assert pretty([model]) == "[<SignalModel DCT-2, n = 4>]"


def test_a_parameter_reads_well():
    model = wb.derive("space", 3, "HS", "s[n] = a*s[n-1]")
    assert "p(x) = 8*x**3 - (4*a + 4)*x**2 + (2*a - 4)*x + a + 1" in str(model)
    assert "alpha0, alpha1, alpha2  (no closed form found)" in str(model)
    assert "Zero" not in model.to_latex()


def test_a_line_of_long_formulas_is_elided():
    assert max(map(len, str(wb.model("hexagonal", 3)).splitlines())) < 400


def test_ipython_breaks_a_long_tuple_into_lines_and_prints_any_integer():
    lines = pretty(wb.model("DFT", 8, field="R").components).splitlines()
    assert [line.count("R[x]") for line in lines] == [3, 2]
    assert "0" * 5000 in pretty(wb.from_polynomial(wb.x - 10**5000).zeros)
