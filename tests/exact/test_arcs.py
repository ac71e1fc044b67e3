"""Cosines of a part of an arccosine, against the values of Python's own functions."""

import cmath

import pytest
import sympy

import workbench as wb
from workbench.exact import number, total


def arc(level, parts, k):
    return sympy.cos((sympy.acos(sympy.S(level)) + 2 * sympy.pi * k) / parts)


@pytest.mark.parametrize("level", ["1/3", "-3", "5/2", "1 + 2*I", "sqrt(2)/3"])
@pytest.mark.parametrize("parts", [3, 4])
def test_values_and_conjugates(level, parts):
    for k in range(parts):
        expected = complex(arc(level, parts, k).evalf(30))
        value = number(arc(level, parts, k))
        assert cmath.isclose(complex(value), expected)
        assert cmath.isclose(complex(value.to_sympy()), expected)
        assert cmath.isclose(complex(value.conjugate()), expected.conjugate())
        assert value.is_real == (abs(expected.imag) < 1e-12)


@pytest.mark.parametrize("parts", [7, 8, 16])
def test_sums_over_all_the_zeros_collapse(parts):
    zeros = [number(arc("a", parts, k)) for k in range(parts)]
    assert total(zeros) == 0
    assert 2 * total(z * z for z in zeros) == parts
    assert 2 * total(z * z for z in zeros[1:]) != parts
    assert [number(z.to_sympy()) for z in zeros] == zeros


def test_the_product_of_the_zeros():
    first, second, *_ = zeros = [number(arc("a", 4, k)) for k in range(4)]
    assert 8 * first * second * zeros[2] * zeros[3] == 1 - number("a")
    assert first != second and first != -second


def test_a_real_zero_is_written_without_imaginary_parts():
    assert number(arc(-2, 5, 2)).to_sympy() == -sympy.cos(sympy.acos(2) / 5)


def test_another_phase_is_refused():
    with pytest.raises(wb.InputError, match="hold exactly"):
        number(sympy.cos(sympy.acos(sympy.Rational(1, 3)) / 5 + sympy.pi / 7))
