"""What SymPy is given and what it hands back mean the same number."""

import numpy as np
import pytest
import sympy

import workbench as wb
from workbench import x


def test_a_real_zero_is_sympys_own():
    ours, theirs = wb.model("Legendre", 6).zeros[0], sympy.CRootOf(sympy.legendre(6, x), 5)
    assert ours == theirs and theirs == ours and ours - theirs == 0
    assert hash(ours) == hash(theirs)
    assert ours != sympy.CRootOf(sympy.legendre(6, x), 4)


def test_zeros_that_agree_to_a_hundred_digits_keep_their_places():
    # SymPy numbers real zeros from the smallest up.
    zeros = wb.from_polynomial("x^7 - 2(10^30 x - 1)^2").zeros
    real = [zero for zero in zeros if zero.is_real]
    assert [zero.index for zero in real] == [2, 1, 0]
    assert real[1].evalf(200) > real[2].evalf(200)


def test_the_conjugate_of_an_imaginary_symbol():
    q = sympy.Symbol("q", imaginary=True)
    assert wb.matrix([[q]]).H.to_sympy() == sympy.Matrix([[-q]])
    assert wb.matrix([[q]]).H == wb.matrix([[-q]])


def test_huge_entries_are_shown_but_do_not_become_infinite():
    assert repr(wb.matrix([[sympy.Integer(10) ** 5000]])) == "[≈1.00000e+5000]"
    with pytest.raises(wb.InputError, match="too large"):
        np.asarray(wb.matrix([["10^400*sqrt(2)"]]))


@pytest.mark.parametrize(
    "call",
    [
        lambda: wb.matrix([[1]]) ** 0.5,
        lambda: wb.matrix([[1]])["a", 0],
        lambda: wb.matrix([[1]])[::0, 0],
        lambda: wb.matrix([[sympy.Symbol("A", commutative=False)]]),
        lambda: wb.matrix([[sympy.root(2, 10**9)]]),
    ],
)
def test_refusals(call):
    with pytest.raises(wb.WorkbenchError):
        call()
