"""Models without a name, and what is refused."""

import numpy as np
import pytest
import sympy

import workbench as wb

x, a = sympy.symbols("x a")


def test_a_free_parameter_stays_free():
    model = wb.derive("space", 3, left="s[-1] = a*s[0]")
    assert model.polynomial == sympy.expand(sympy.chebyshevu(3, x) - a * sympy.chebyshevu(2, x))
    F = model.fourier()
    assert F @ model.shift_matrix == sympy.diag(*model.eigenvalues) @ F
    assert (model.name, model.is_monomial, model.period) == (None, False, None)
    assert [model.subs({"a": value}).name for value in (1, 0, -1, 2)] == [
        "DCT-8",
        "DST-1",
        "DST-6",
        None,
    ]


def test_any_right_condition_on_the_time_shift_gives_a_vandermonde_matrix():
    model = wb.derive("time", 3, right="s[n] = 6s[0] - 11s[1] + 6s[2]")
    assert model.zeros == (3, 2, 1)
    assert model.fourier() == np.vander([3, 2, 1], increasing=True)
    assert model.extension(-1) == {0: sympy.Rational(11, 6), 1: -1, 2: sympy.Rational(1, 6)}
    with pytest.raises(wb.InputError, match="No orthogonal form"):
        model.fourier("orthogonal")


@pytest.mark.parametrize(
    ("value", "period"), [("1", 4), ("-1", 8), ("I", 16), ("2", None), ("a", None)]
)
def test_x_to_the_n_equals_a(value, period):
    model = wb.derive("time", 4, right=f"s[n] = {value}*s[0]")
    assert (model.is_monomial, model.period) == (True, period)
    assert model.extension(-7) == {1: sympy.sympify(value) ** -2}
    assert model.fourier() @ model.shift_matrix == sympy.diag(*model.zeros) @ model.fourier()
    if value != "a":
        Q = model.fourier("orthogonal")
        assert Q @ Q.H == sympy.eye(4)


def test_the_walk_on_an_11_cycle():
    model = wb.derive("space", 11, "periodic", "periodic")
    assert not model.is_regular
    assert model.basis is None
    assert str(model.eigenvalues[:3]) == "(1, cos(2*pi/11), cos(2*pi/11))"
    expected = sorted(np.cos(2 * np.pi * np.arange(11) / 11), reverse=True)
    np.testing.assert_allclose([float(value) for value in model.eigenvalues], expected)
    Q = model.fourier("orthogonal")
    assert Q @ Q.T == sympy.eye(11)
    assert Q @ model.shift_matrix @ Q.T == sympy.diag(*model.eigenvalues)


def test_no_fourier_transform():
    with pytest.raises(wb.NoFourierTransform, match=r"p\(x\) = x\*\*4 has the repeated zero 0"):
        wb.derive("time", 4).fourier()
    constant = wb.derive("time", 4, right="s[n] = s[n-1]")
    assert [part.polynomial for part in constant.components] == [x - 1, x**3]
    assert constant.extension(10**9) == {3: 1}
    with pytest.raises(wb.InputError, match="not invertible"):
        constant.extension(-1)


def test_a_period_that_no_monomial_extension_shows():
    assert wb.derive("time", 2, right="s[n] = s[1] - s[0]").period == 6
    assert wb.derive("time", 2, right="s[n] = 2s[1] - s[0]").period is None
    assert wb.model("DCT-4", 3, r="1/3").period == 18


def test_coefficients_that_depend_on_the_position():
    model = wb.derive("(k t[k-1] + (k + 1) t[k+1])/(2k + 1)", 6)
    assert model.polynomial == sympy.legendre(6, x)
    nodes, _ = np.polynomial.legendre.leggauss(6)
    np.testing.assert_allclose([float(zero) for zero in model.zeros], nodes[::-1])
    Q = model.fourier("orthogonal")
    assert Q @ Q.T == sympy.eye(6)


def test_far_marks_use_the_period():
    model = wb.model("DCT-4", 5)
    for k in (-3, 2, 7, 13):
        assert (
            model.extension(k + 20 * 10**12)
            == model.extension(k - 20 * 10**12)
            == model.extension(k)
        )


def test_an_extra_condition_must_agree():
    assert wb.derive("space", 6, ["s[-1] = s[0]", "s[-2] = s[1]"], "HS").name == "DCT-2"
    assert wb.derive("time", 6, "s[-1] = s[n-1]", "s[n] = s[0]").name == "DFT"
    with pytest.raises(wb.InputError, match=r"determine: s\[-2\] = s\[1\]"):
        wb.derive("space", 6, ["s[-1] = s[0]", "s[-2] = s[2]"], "HS")


def test_conditions_as_they_are_pasted_from_a_paper():
    model = wb.derive("½(t_{n−1} + t_{n+1})", 8, "s_0 == s_{-1}", "s[8] + s[7] = 0")
    assert model.name == "DCT-4"


def test_from_polynomial():
    assert wb.from_polynomial(x**4 + 1).name == "DFT-3"
    assert wb.from_polynomial("T_5", "U").name == "DST-3"
    assert wb.from_polynomial("T_3 - 1/2", "V").name == "DCT-4(1/3)"
    assert wb.from_polynomial("3x^2 - 3").polynomial == 3 * x**2 - 3
    model = wb.from_polynomial("x^2 - 4", ["x + 1", "x - 1"])
    assert model.fourier() == [[3, 1], [-1, -3]]
    with pytest.raises(wb.InputError, match="dependent"):
        wb.from_polynomial("x^2 - 4", ["x^2", "1"])


@pytest.mark.parametrize(
    ("p", "basis"), [(x**3 - 1, [x, 1, x**2]), (x**3 - x, [2, 4 * x, x**2]), (x**2 - 4, [x, 3])]
)
def test_a_chosen_basis_is_kept(p, basis):
    model = wb.from_polynomial(p, basis)
    expected = wb.matrix([[sympy.sympify(b).subs(x, zero) for b in basis] for zero in model.zeros])
    assert model.fourier("polynomial") == expected
    np.testing.assert_allclose(wb.transform(model, np.eye(model.n), axis=0), expected, atol=1e-12)
    assert wb.verify(model)


def test_the_shift_is_no_parameter():
    with pytest.raises(wb.InputError, match="x is the shift"):
        wb.from_matrix([[x, 1], [1, 0]])
    with pytest.raises(wb.InputError, match="cannot hold x"):
        wb.derive("space", 3, left="s[-1] = a*s[0]").subs({"a": x})


def test_filters():
    model = wb.model("DCT-2", 4)
    assert (
        model.filter_matrix([1, 0, 2])
        == model.filter_matrix("1 + 2T_2")
        == model.filter_matrix(4 * x**2 - 1)
    )
    assert model.frequency_response("h + x")[0] == 1 + sympy.Symbol("h")
    with pytest.raises(wb.InputError, match="not invertible"):
        model.filter_matrix("1/x")
    with pytest.raises(wb.InputError, match="not a polynomial"):
        model.filter_matrix("sqrt(x)")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("space", 8, None, "s[n] = s[n+1]"), r"may use only s\[0\] … s\[n-1\]"),
        (("space", 8, "s[-1] = s[8]"), r"s\[8\] is out of range"),
        (("space", 8, "s[-1] = s[0]*s[1]"), "linear"),
        (("space", 8, ["s[-1] = s[0]", "s[-1] = s[1]"]), "contradictory"),
        (("space", 8, "s[n] = 0"), "a left condition must define"),
        (("space", 8, "reflect"), "WS in NumPy and HS in scipy.ndimage"),
        (("space", 8, "perodic"), 'Did you mean "periodic"'),
        (("space", 8, "s[-1] = k s[0]"), "k is the position"),
        (("space", 8, 3), "must be an equation"),
        (("t[k-2] + t[k+2]", 8, "s[-1] = 0"), r"s\[-2\] is left open"),
        (("t[k+1]/k", 8), "divides by zero at k = 0"),
        (("spase", 8), 'Did you mean "space"'),
        (("import os", 8), "shift="),
        (("space", 0), "positive integer"),
        (("space", 2.5), "positive integer"),
        (("space", True), "positive integer"),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises(wb.InputError, match=message):
        wb.derive(*arguments)


@pytest.mark.parametrize(
    ("name", "parameters", "message"),
    [
        ("DCT-9", {}, "Did you mean"),
        ("DCT", {}, "eight types"),
        ("DCT-2", {"r": "1/3"}, "no parameters"),
        ("DCT-4", {"r": 1}, "0 < r < 1"),
        (2, {}, "is text"),
    ],
)
def test_bad_names(name, parameters, message):
    with pytest.raises(wb.InputError, match=message):
        wb.model(name, 4, **parameters)
