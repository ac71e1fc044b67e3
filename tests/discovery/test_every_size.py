"""Classifying for every n."""

import itertools
from fractions import Fraction

import numpy as np
import pytest
import sympy

import workbench as wb

a, b, c, d = sympy.symbols("a b c d")
ENDS = "s[-1] = a*s[0]", "s[n] = b*s[n-1]"
TWO_TERMS = "s[-1] = a*s[0] + b*s[1]", "s[n] = c*s[n-1] + d*s[n-2]"


def test_closed_forms_are_reciprocal_ends_and_the_mirrors():
    model = wb.derive("space", "n", *ENDS)
    family, *points = wb.classify("space", "n", model.left, model.right, where="trigonometric")
    assert (family, family.conditions) == ({"a": 1 / b, "b": b}, (sympy.Ne(b, 0),))
    mirrors = set(itertools.product((-1, 0, 1), repeat=2))
    assert {tuple(point.values()) for point in points} == mirrors - {(1, 1), (-1, -1)}


@pytest.mark.parametrize(
    ("arguments", "where", "expected"),
    [
        (("space", "n", *ENDS), "stochastic", [{"a": 1, "b": 1}]),
        (("space", "n", *TWO_TERMS), "symmetric", [{"a": a, "b": 0, "c": c, "d": 0}]),
        (("(k + a)*t[k-1] + (k + b)*t[k+1]", "n"), "symmetric", [{"a": b - 1, "b": b}]),
        (("space", "n", "s[-1] = a*s[n-1]", "s[n] = s[0]/a"), "degenerate", [{"a": -1}, {"a": 1}]),
        (("space", "n", ENDS[0]), "monomial", [{"a": -1}, {"a": 0}, {"a": 1}]),
        (
            ("time", "n", None, "s[n] = a*s[0] + b*s[1]"),
            "trigonometric",
            [{"a": 0, "b": b}, {"a": a, "b": 0}],
        ),
        (
            ("cycle(1, a)*t[k-1] + cycle(a, 1)*t[k+1]", "2m"),
            "trigonometric",
            [{"a": -1}, {"a": 0}, {"a": 1}],
        ),
    ],
)
def test_a_property_at_every_size(arguments, where, expected):
    assert wb.classify(*arguments, where=where) == expected


def test_what_holds_at_one_size_only_is_dropped():
    assert wb.classify("space", 3, ENDS[0], where="degenerate")
    assert wb.classify("space", "n", ENDS[0], where="degenerate") == []


def test_a_closed_form_needs_a_letter_for_the_size():
    with pytest.raises(wb.InputError, match='"n"'):
        wb.classify("space", 6, *ENDS, where="trigonometric")


def has_equal_spacing(a, b, c, d, n=24):
    """Decide by NumPy whether all but four eigenvalues are cosines on one of the grids."""
    phi = np.eye(n, k=1) + np.eye(n, k=-1)
    phi[:2, 0] += [a, b]
    phi[-2:, -1] += [d, c]
    zeros = np.linalg.eigvals(phi / 2)
    spans = n + np.arange(-6, 3) / 2
    grids = (
        np.cos((np.arange(n - 4) + phase) * np.pi / span) for span in spans for phase in (0.5, 1)
    )
    return any(np.abs(zeros[:, None] - grid).min(axis=0).max() < 1e-9 for grid in grids)


@pytest.mark.slow
def test_the_two_term_families_are_what_numpy_finds_on_a_grid_of_values():
    families = wb.classify("space", "n", *TWO_TERMS, where="trigonometric")
    assert len(families) == 26

    def is_listed(point):
        return any(
            all(v.xreplace(point) == point[sympy.Symbol(name)] for name, v in f.items())
            for f in families
        )

    values = [sympy.Rational(Fraction(v)) for v in ("-2", "-1", "-1/2", "0", "1/2", "1", "2", "3")]
    for numbers in itertools.product(values, repeat=4):
        point = dict(zip((a, b, c, d), numbers, strict=True))
        assert is_listed(point) == has_equal_spacing(*map(float, numbers)), point
