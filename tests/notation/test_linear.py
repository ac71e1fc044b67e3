import pytest
from sympy import I, Rational, symbols

from workbench import InputError
from workbench.notation import parse_condition, parse_shift

a, k, n, q = symbols("a k n q")
half = Rational(1, 2)


@pytest.mark.parametrize(
    "text",
    [
        "space",
        " Space ",
        "(t[k-1] + t[k+1])/2",
        "0.5*t[k+1] + 1/2t[k-1]",
        "1/2(t(k-1) + t(k+1))",
        "½·(t_{n−1} + t_{n+1})",
        "(tₖ₋₁ + tₖ₊₁)/2",
        r"q \diamond t_n = \frac{1}{2}\left(t_{n+1} + t_{n-1}\right)",
        "(t[j-1] + t[j+1])/2 == x*t[j]",
        "2xT_n = T_{n-1} + T_{n+1}",
    ],
)
def test_spellings_of_the_space_shift(text):
    assert parse_shift(text) == {-1: half, 1: half}


def test_coefficients_depend_on_position_size_and_parameters():
    assert parse_shift("k/n t[k-1] + j q t[k] + t[k+2]") == {-1: k / n, 0: I * q, 2: 1}
    assert parse_shift("(N - n) t_{n+1}") == {1: n - k}


def test_conditions():
    assert parse_condition("s_{-1} == s_0") == [{(0, -1): 1, (0, 0): -1}]
    assert parse_condition("a s₀ = s_N") == [{(0, 0): a, (1, 0): -1}]
    assert parse_condition("2(s[2n-1] + s0/n) = 0") == [{(2, -1): 2, (0, 0): 2 / n}]
    chained = parse_condition("s[-2] = s[-1] = 0")
    assert chained == [{(0, -2): 1, (0, -1): -1}, {(0, -1): 1}]
    for joint in (",", ";", " and ", ", and "):
        assert parse_condition(f"s[-2] = s[-1]{joint}s[-1] = 0") == chained


@pytest.mark.parametrize(
    ("parse", "text", "reason"),
    [
        (parse_shift, "spcae", 'Did you mean "space"'),
        (parse_shift, "t[k]*t[k+1]", "not linear"),
        (parse_shift, "t[k+1] + 1", "every term"),
        (parse_shift, "t[2k]", "k plus an integer"),
        (parse_shift, "t[n+1] + k t[n]", "k has no meaning"),
        (parse_shift, "a_k t[k+1]", "not a known sequence"),
        (parse_shift, "(s[k-1] + s[k+1])/2", "written with the marks t"),
        (parse_condition, "t[-1] = t[0]", "written with the samples s"),
        (parse_condition, "s[n] = t_{n-1}", "written with the samples s"),
        (parse_shift, "t[k] = t[k+1]", "one side"),
        (parse_shift, "t[k] - t[k]", "combination of marks"),
        (parse_shift, "x t[k+1]", "variable of the algebra"),
        (parse_shift, 3, "must be text"),
        (parse_condition, "s[-1] = 1", "every term"),
        (parse_condition, "s_n = s_n-1", "bracket the index"),
        (parse_condition, "s[-1] = s[0]**2", "not linear"),
        (parse_condition, "s[-1] = 1/s[0]", "not linear"),
        (parse_condition, "s[-1] = cos(s[0])", "not linear"),
        (parse_condition, "s[-1]", "an equation"),
        (parse_condition, "s[0] = s[0]", "says nothing"),
        (parse_condition, "s[n/2] = 0", "an index must be"),
        (parse_condition, "s[-k] = s[k]", "an index must be"),
        (parse_condition, "", "the text ends"),
    ],
)
def test_bad_input(parse, text, reason):
    with pytest.raises(InputError, match=reason):
        parse(text)
