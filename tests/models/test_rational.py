"""Rational transforms against the recursion (79) and SymPy's factoring and division."""

import numpy as np
import pytest
import scipy.linalg
import sympy

import workbench as wb
from workbench.models import DTT_NAMES

x = wb.x


def test_qdft_obeys_the_recursion():
    expected = np.ones((1, 1), dtype=int)
    for m in (1, 2, 4, 8, 16):
        butterfly = np.kron([[1, 1], [1, -1]], np.eye(m, dtype=int))
        expected = scipy.linalg.block_diag(expected, np.eye(m, dtype=int)) @ butterfly
        assert wb.model("QDFT", 2 * m).fourier() == wb.matrix(expected)


@pytest.mark.parametrize("n", [1, 3, 6, 12, 15])
def test_blocks_are_remainders_modulo_cyclotomic_polynomials(n):
    model = wb.model("DFT", n, field="Q")
    factors = [component.polynomial for component in model.components]
    assert set(factors) == {sympy.cyclotomic_poly(d, x) for d in sympy.divisors(n)}
    F = model.fourier()
    for f, rows in zip(factors, model.blocks, strict=True):
        for l in range(n):
            assert sum(F[k, l] * x**i for i, k in enumerate(rows)) == sympy.rem(x**l, f, x)
        assert all(abs(complex(f.subs(x, model.eigenvalues[k]))) < 1e-9 for k in rows)
    assert model.name == "QDFT"


@pytest.mark.parametrize("name", DTT_NAMES)
def test_each_dtt_has_a_rational_transform(name):
    model = wb.model(name, 5, field="Q")
    expected = {sympy.monic(f, x) for f, _ in sympy.factor_list(model.polynomial)[1]}
    assert {component.polynomial for component in model.components} == expected
    F = model.fourier().to_sympy()
    assert all(entry.is_Rational for entry in F)
    blocks = (F * model.shift_matrix.to_sympy() * F.inv()).get_diag_blocks()
    assert [b.charpoly(x).as_expr() for b in blocks] == [c.polynomial for c in model.components]
    assert wb.model(model.name, 5) == model != wb.model(name, 5)


@pytest.mark.parametrize("name", ["QDFT", "rational DFT-4", "rational DCT-1", "rational Legendre"])
def test_verifies(name):
    assert wb.verify(wb.model(name, 6)).status == "checked"


def test_the_complex_transform_is_not_a_rational_one():
    model = wb.model("QDFT", 4)
    assert not model.is_in_field(wb.model("DFT", 4).fourier())
    assert wb.verify(model, transform=np.eye(4)).status == "refuted"


def test_an_irrational_shift_is_refused():
    with pytest.raises(wb.InputError, match="not rational"):
        wb.model("DCT-4", 4, r="1/4", field="Q")
