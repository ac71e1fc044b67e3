"""Published results for every n, as they are printed and against NumPy."""

import pytest
import sympy
from sympy import I, cos, exp, pi, sin, sqrt

import workbench as wb
from tests.general.numpy_oracle import compare, compare_weights
from workbench.notation import U

a, b, c, k, l, m, n, r, v, w, theta = sympy.symbols("a b c k l m n r v w theta")
ROBIN = "s[-1] = a*s[0]", "s[n] = b*s[n-1]"
SSH = "cycle(w, v)*t[k-1] + cycle(v, w)*t[k+1]"
BAND = sqrt(v**2 + w**2 + 2 * v * w * cos((k + 1) * pi / (m + 1)))
VALUES = {"a": "5/2", "b": "3/10", "c": "2/3", "r": "1/3", "v": "1/2", "w": "3/2", "p": "1/3"}

CLOSED = {
    "Strang": (("-t[k-1] + 2t[k] - t[k+1]", "n", "HS", "HS"), [(2 - 2 * cos(k * pi / n), n)]),
    "Toeplitz": (
        ("a*t[k-1] + b*t[k] + c*t[k+1]", "n"),
        [(b + 2 * sqrt(a * c) * cos((k + 1) * pi / (n + 1)), n)],
    ),
    "Yueh": (
        ("2t[k-1] + t[k] + 3t[k+1]", "n", "zero", "s[n] = -sqrt(6)/3*s[n-1]"),
        [(1 + 2 * sqrt(6) * cos(2 * (k + 1) * pi / (2 * n + 1)), n)],
    ),
    "reciprocal ends": (
        ("space", "n", ROBIN[0], "s[n] = s[n-1]/a"),
        [((a + 1 / a) / 2, 1), (cos((k + 1) * pi / n), n - 1)],
    ),
    "anti-reflective": (
        ("space", "n", "s[-1] = 2s[0] - s[1]", "s[n] = 2s[n-1] - s[n-2]"),
        [(1, 2), (cos((k + 1) * pi / (n - 1)), n - 2)],
    ),
    "Hatano-Nelson": (
        ("t[k-1] + 2t[k+1]", "n", "periodic", "periodic"),
        [(2 * exp(-2 * pi * I * k / n) + exp(2 * pi * I * k / n), n)],
    ),
    "Gover": ((SSH, "2m+1"), [(0, 1), (BAND, m), (-BAND, m)]),
    "fourth difference": (
        ("t[k-2] - 4t[k-1] + 6t[k] - 4t[k+1] + t[k+2]", "n", "WA", "WA"),
        [(16 * sin((k + 1) * pi / (2 * n + 2)) ** 4, n)],
    ),
}
PATTERNS = {
    "Sylvester-Kac": ("k*t[k-1] + (n-1-k)*t[k+1]", n - 1 - 2 * k),
    "Krawtchouk": ("(1-p)*k*t[k-1] + (p*k + (1-p)*(n-1-k))*t[k] + p*(n-1-k)*t[k+1]", k),
    "radial": ("k/(k+1)*t[k-1] + (k+2)/(k+1)*t[k+1]", 2 * cos((k + 1) * pi / (n + 1))),
}


def values_for(model):
    return {symbol.name: VALUES[symbol.name] for symbol in model.free_symbols}


def is_same(one, other):
    tidied = sympy.S(one - other).replace(
        lambda e: e.is_Function, lambda e: e.func(sympy.cancel(e.args[0]))
    )
    return sympy.expand(tidied) == 0


@pytest.mark.parametrize("name", CLOSED)
def test_a_closed_form_is_the_published_one(name):
    arguments, published = CLOSED[name]
    model = wb.derive(*arguments)
    assert model.proof.status == "proved"
    for branch, (eigenvalue, count) in zip(model.spectrum, published, strict=True):
        assert branch.equation is None
        assert is_same(branch.eigenvalue, eigenvalue)
        assert branch.count == count
    for size in (3, 7):
        compare(model, size, values_for(model))


@pytest.mark.parametrize("name", PATTERNS)
def test_a_pattern_from_some_sizes_is_only_checked(name):
    shift, eigenvalue = PATTERNS[name]
    model = wb.derive(shift, "n")
    (branch,) = model.spectrum
    assert is_same(branch.eigenvalue, eigenvalue)
    assert model.proof.status == wb.verify(model).status == wb.derivation(model).status == "checked"
    compare_weights(model, 3, values_for(model))


def test_two_free_ends():
    model = wb.derive("space", "n", *ROBIN)
    assert sympy.expand(model.polynomial - (U(n) - (a + b) * U(n - 1) + a * b * U(n - 2))) == 0
    assert model.basis == U(l) - a * U(l - 1)
    outliers = {outlier.to_text() for outlier in model.outliers}
    assert outliers == {f"({p}**2 + 1)/(2*{p}) if abs({p}) > 1" for p in "ab"}
    assert model.special_values[0].values == {"a": 1 / b, "b": b}
    assert (model.is_monomial, model.period) == (False, None)
    compare_weights(model, 6, values_for(model))
    largest = model.at(40).subs({"a": 3, "b": 0}).eigenvalues[0]
    assert float(largest) == pytest.approx(5 / 3, abs=1e-12)


def test_the_klt_of_a_markov_source():
    shift = "-r*t[k-1] + (1+r^2)*t[k] - r*t[k+1]"
    model = wb.derive(shift, "n", "s[-1] = r*s[0]", "s[n] = r*s[n-1]")
    (branch,) = model.spectrum
    assert branch.eigenvalue == 1 + r**2 - 2 * r * cos(theta)
    assert branch.equation == sin((n + 1) * theta) - 2 * r * sin(n * theta) + r**2 * sin(
        (n - 1) * theta
    )
    assert model.proof.status == "proved"
    compare_weights(model, 5, values_for(model))


def test_the_even_chain_has_two_edge_states():
    model = wb.derive(SSH, "2m")
    assert [outlier.to_text() for outlier in model.outliers] == ["0 (twice) if abs(w/v) > 1"]
    compare_weights(model, 6, values_for(model))


@pytest.mark.parametrize(
    ("shift", "left", "isolated"),
    [
        ("space", "s[-1] = 3*s[0]", ["5/3"]),
        ("space", "s[-1] = s[0]/3", []),
        ("space", "HS", []),
        ("space", "s[-1] = a*s[0]", ["(a**2 + 1)/(2*a) if abs(a) > 1"]),
        (SSH, "zero", ["0 if abs(w/v) > 1"]),
    ],
)
def test_the_isolated_eigenvalues_of_an_infinite_model(shift, left, isolated):
    model = wb.infinite(shift, left)
    assert [each.to_text() for each in model.isolated_eigenvalues] == isolated
    assert model.to_dict().get("isolated_eigenvalues", []) == isolated
