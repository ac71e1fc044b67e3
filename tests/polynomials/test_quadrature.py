"""Rounded Gauss rules, against mpmath, closed forms and the exact rule."""

from math import comb

import mpmath
import pytest
import sympy
from flint import arb

import workbench as wb
from workbench.polynomials import quadrature
from workbench.precision import working_precision


def agree(found, expected, digits):
    """Whether each value has so many digits of its own right, however small it is."""
    with mpmath.workdps(digits + 20):
        pairs = zip(found, map(mpmath.mpmathify, expected), strict=True)
        return all(abs(mpmath.mpmathify(a) - b) <= abs(b) / 10**digits for a, b in pairs)


@pytest.mark.parametrize(
    ("name", "values", "kind", "arguments"),
    [
        ("Legendre", {}, "legendre", ()),
        ("Hermite", {}, "hermite", ()),
        ("Laguerre", {"alpha": "-9/10"}, "glaguerre", ("-9/10",)),
        ("Jacobi", {"alpha": "1/3", "beta": 40}, "jacobi", ("1/3", "40")),
        ("Jacobi", {"alpha": "-1/4", "beta": "-3/4"}, "jacobi", ("-1/4", "-3/4")),
        ("Jacobi", {"alpha": "pi", "beta": "sqrt(2)"}, "jacobi", ("pi", "sqrt(2)")),
        ("Gegenbauer", {"alpha": "-1/4"}, "jacobi", ("-3/4", "-3/4")),
    ],
)
def test_every_digit_against_mpmath(name, values, kind, arguments):
    with mpmath.workdps(70):
        given = [mpmath.mpf(sympy.N(sympy.S(each), 70)) for each in arguments]
        nodes, weights = (list(part)[::-1] for part in mpmath.gauss_quadrature(24, kind, *given))
        spoiled = [weights[0] * (1 + mpmath.mpf(10) ** -28), *weights[1:]]
    rule = wb.model(name, 24, **values).gauss_rule(30)
    assert agree(rule.nodes, nodes, 30) and agree(rule.weights, weights, 30)
    assert not agree(rule.weights, spoiled, 30)


def test_the_balls_hold_the_true_values_even_when_they_are_wide():
    n = 41
    with working_precision(3000):
        expected = [arb.legendre_p_root(n, k, weight=True) for k in range(n)]
        for bits in (1, 53, 200):
            found = list(quadrature.gauss_rule(wb.model("Legendre", n).recurrence, bits))
            for (node, share), (x, weight) in zip(found, expected, strict=True):
                assert node.contains(x) and (2 * share).contains(weight)
                assert not (2 * share).contains(weight * (1 + arb(2) ** (2 - bits)))


def test_a_weight_is_enclosed_from_a_rough_node():
    """The bounds that stand in for the unknown node are needed, and are enough."""
    with working_precision(300):
        p, q, norm = quadrature._Monic(wb.model("Legendre", 9).recurrence).enclosed()
        x, weight = arb.legendre_p_root(9, 0, weight=True)
        for error in (1e-4, -1e-4, 1e-9, -1e-9):
            rough = arb((x + error).mid(), 1.01 * abs(error))
            found = 2 * quadrature._weight(rough, arb(1) / 16, p.derivative(), p, q, norm)
            assert found.contains(weight) and found.rad() < 1e4 * abs(error)


def test_tiny_weights_keep_their_digits():
    n, p = 90, sympy.Rational(1, 1000)
    nodes, weights = wb.model("Krawtchouk", n, p=p).gauss_rule(20)
    points = range(n - 1, -1, -1)
    assert agree(nodes, points, 20) and nodes[-1] is sympy.S.Zero
    assert agree(weights, [comb(n - 1, t) * p**t * (1 - p) ** (n - 1 - t) for t in points], 20)


@pytest.mark.parametrize("n", [1, 2, 3])
@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("Hermite", {}),
        ("Gegenbauer", {"alpha": "sqrt(2)"}),
        ("Jacobi", {"alpha": "-1 + 10^(-40)", "beta": "-1 + 10^(-40)"}),
        ("Jacobi", {"alpha": "10^(-40)"}),  # A node is nearly zero.
        ("Hahn", {"alpha": "1/3", "beta": "-1/3"}),
        ("discrete Chebyshev", {}),
    ],
)
def test_the_digits_are_those_of_the_exact_rule(name, values, n):
    model = wb.model(name, n, **values)
    for rounded, exact in zip(model.gauss_rule(25), model.gauss_rule(), strict=True):
        assert agree(rounded, [sympy.N(value, 120) for value in exact], 25)


def test_nodes_that_agree_to_more_digits_than_a_float_has():
    alpha = 10**50
    nodes, weights = wb.model("Laguerre", 6, alpha=alpha).gauss_rule(60)
    with mpmath.workdps(150):
        nodes, weights = ([mpmath.mpf(v) for v in part] for part in (nodes, weights))
        mass = mpmath.gamma(alpha + 1)
        variance = mpmath.fdot(weights, [(x - alpha - 1) ** 2 for x in nodes]) / mass
        assert abs(sum(weights) / mass - 1) < 1e-59 and abs(variance / (alpha + 1) - 1) < 1e-33


def test_a_rule_that_is_too_long_is_refused_at_once():
    with pytest.raises(wb.LimitExceeded, match="2,048"):
        wb.model("Legendre", 10**6).gauss_rule(16)
