import pickle

import pytest
import sympy
from sympy import I, Rational, cos, exp, pi, sqrt, symbols

from workbench import InputError, LimitExceeded
from workbench.notation import T, U, parse_claim, parse_number, parse_polynomial, parse_side

a, b, j, k, m, n, x, y, theta = symbols("a b j k m n x y theta")
cos8 = cos(pi / 8, evaluate=False)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("0.1", Rational(1, 10)),
        ("1e-30", Rational(1, 10**30)),
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2**-1", Rational(1, 2)),
        ("1/2/3", Rational(1, 6)),
        ("1 - -1", 2),
        ("−½", Rational(-1, 2)),
        (r"\frac12 + \tfrac{1}{3}", Rational(5, 6)),
        ("1/2 a", a / 2),
        ("1+2j", 1 + 2 * I),
        ("√2/2", sqrt(2) / 2),
        (r"\sqrt[3]{8}", 2),
        ("cos(π/8)", cos8),
        ("cos π/8", cos8),
        (r"$2\cos^2\left(\frac{\pi}{8}\right)$.", 2 * cos8**2),
        (r"e^{-j2\pi/7}", exp(-2 * I * pi / 7)),
        ("2ab", 2 * a * b),
        ("a(b+1)", a * (b + 1)),
        ("α·β₁ + b2", sympy.Symbol("alpha") * sympy.Symbol("beta_1") + sympy.Symbol("b2")),
        ("1/(sqrt(2) + 10^-30 - sqrt(2))", 10**30),
    ],
)
def test_numbers_read_as_meant(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2xT_n − T_{n−1}", 2 * x * T(n) - T(n - 1)),
        ("2𝑥Tₙ₊₁²", 2 * x * T(n + 1) ** 2),
        ("T_mT_n", T(m) * T(n)),
        ("T[mn]", T(m * n)),
        ("T[m](T[n])", T(m, T(n))),
        ("T_n^2(y)", T(n, y) ** 2),
        ("T[n]**2 (x + 1)", T(n) ** 2 * (x + 1)),
        ("T_n'(1)", T(n, 1, 1)),
        ("1/2(T[n] + U[2j])", (T(n) + U(2 * j)) / 2),
        ("(-1)^n 2 U_n(-x)", 2 * (-1) ** n * U(n, -x)),
        (r"\sum_{k=0}^n U_{2k} + 1", sympy.Sum(U(2 * k), (k, 0, n)) + 1),
        ("diff(T[n], x, 2)", sympy.Derivative(T(n), x, x)),
        (r"\sin n\theta/\sin\theta", sympy.sin(n * theta) / sympy.sin(theta)),
        ("T[n](i)", T(n, I)),
    ],
)
def test_sides_read_as_meant_and_print_back(text, value):
    assert parse_side(text) == value
    assert pickle.loads(pickle.dumps(value)) == value
    if not value.has(sympy.Derivative):
        assert parse_side(str(value)) == value


@pytest.mark.parametrize(
    ("claim", "reason"),
    [
        ("T_n+1 = 2xT_n - T_n-1", "where this index ends"),
        ("x^2n = 1", "where this exponent ends"),
        ("T_n^2(2x) = 1", "value or a product"),
        ("T_n^{(2)}(1) = 1", "power or a derivative"),
        ("U_{2n-1}/2T_n = U_{n-1}", "could mean"),
        ("sin(n+1)t = 0", "where the argument ends"),
        ("e^(j*t) = cos(t) + j*sin(t)", "j is an integer"),
        ("n = 4 for n > pi", "must be rational"),
    ],
)
def test_a_claim_that_reads_two_ways_is_refused(claim, reason):
    with pytest.raises(InputError, match=reason):
        parse_claim(claim)


def test_a_claim_remembers_a_divisor_that_cancelled():
    assert parse_claim("n/n == 1").divisors == (n,)


@pytest.mark.parametrize(
    ("text", "reason", "place"),
    [
        ("1/2x", "could mean", "/2x"),
        ("U[3] (x - 1)", "value or a product", "U[3] (x - 1)"),
        ("cos(n+1)θ", "where the argument ends", "cos(n+1)θ"),
        ("T_2n", "where this index ends", "T_2n"),
        ("1½", "sum or a product", "1½"),
        ("1 + f(x)", "not a known function", "f"),
        ("ln(2)", "unknown name", "ln"),
        ("atan(1)", "unknown name", "atan"),
        ("acos(1)", "only in a claim", "acos"),
        ("sqr(2)", 'Did you mean "sqrt"', "sqr"),
        ("2 3", "an operator", "3"),
        ("2*(x + 1", "never closed", "("),
        ("x @ 2", "not part of the notation", "@"),
        ("T[1/2]", "must be an integer", "T[1/2]"),
        ("T[n]", "must be an integer", "T[n]"),
        ("1/0", "divides by zero", "/0"),
        ("1/(2cos(pi/3) - 1)", "divides by zero", "/(2cos(pi/3) - 1)"),
        ("1/((a+1)^2 - a^2 - 2a - 1)", "divides by zero", "/((a+1)^2 - a^2 - 2a - 1)"),
        ("tan(pi/2)", "infinite", "tan(pi/2)"),
        ("1 + nan", "finite", "nan"),
        ("__import__('os')", "unknown name", "import"),
    ],
)
def test_errors_say_why_and_point_at_the_place(text, reason, place):
    with pytest.raises(InputError, match=reason) as caught:
        parse_polynomial(text)
    *_, line, carets = str(caught.value).splitlines()
    assert line[carets.index("^") : len(carets)] == place


@pytest.mark.parametrize(
    "text",
    [
        "9**9**9",
        "(9**999)**999",
        "1e999999999",
        "9" * 5000,
        "T[10**9]",
        "T[5000](T[5000])",
        "cos(pi/10**9)",
        "(-1)**(1/10**9)",
        "2**(a + 10**9)",
        "pi**pi**pi**pi",
        "exp(exp(exp(10)))",
        "sqrt(10**3000 + 1)",
        "(x+y+a+b)**9999",
        "(x**9999)**9999",
        "*".join(f"(a{i}+b{i})" for i in range(40)),
        "*".join(["10**3000"] * 1000),
        "(" * 10_000,
        "(" * 10_000 + "1" + ")" * 10_000,
        "x^" * 5000 + "x",
        "cos " * 4000 + "x",
    ],
    ids=lambda text: text[:24],
)
def test_short_text_cannot_start_long_work(text):
    with pytest.raises(LimitExceeded, match="The limit on"):
        parse_polynomial(text)


def test_large_input_within_the_limits_is_read():
    assert parse_polynomial("(x + 1)**5000 + T[10000]").has(T(10_000))
    assert len(parse_polynomial("+".join(f"x^{i}/3" for i in range(1000))).args) == 1000
    assert parse_number("(" * 50 + "2" + ")" * 50) == 2
