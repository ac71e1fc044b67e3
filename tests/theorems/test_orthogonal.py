import numpy as np
import pytest
import scipy.special
import sympy

import workbench as wb
from workbench.models import DTT_NAMES


def diagonals(scaling):
    return (
        np.array([complex(v) for v in w]) for w in (scaling.row_weights, scaling.column_weights)
    )


def assert_unitary(model, status="proved"):
    scaling = wb.orthogonalize(model)
    D, E = diagonals(scaling)
    Q = np.sqrt(D)[:, None] * np.asarray(model.fourier("polynomial")) * np.sqrt(E)
    assert np.allclose(Q @ Q.conj().T, np.eye(model.n))
    assert (D.real > 0).all() and (E.real > 0).all() and scaling.column_weights[0] == 1
    assert scaling.proof.status == status
    assert "D = diag(" in str(scaling) and "diag" in scaling.to_latex()


@pytest.mark.parametrize("name", DTT_NAMES)
def test_every_dtt(name):
    for n in (1, 3)[name == "DCT-1" :]:
        assert_unitary(wb.model(name, n))
    symmetric = wb.orthogonalize(model := wb.model(name, 4)).symmetric_model
    Q = model.fourier("orthogonal")
    assert symmetric.is_symmetric
    assert Q @ symmetric.shift_matrix @ Q.T == wb.matrix(sympy.diag(*model.eigenvalues))


@pytest.mark.parametrize(
    "model",
    [
        wb.model("DFT-4", 5),
        wb.model("DCT-4", 2, r="1/3"),
        wb.model("Laguerre", 5),
        wb.from_polynomial("x^3 - 2"),
        wb.from_polynomial("x^2 - 3", ["2", "2x"]),
        wb.derive("t[k+1] - 4t[k-1]", 4),
        wb.derive("space", 4, "s[-1] = 3s[0]", "s[n] = 2s[n-2] - s[n-1]"),
        wb.derive("space", 6, "periodic", "periodic"),
        wb.model("quincunx", 4),
    ],
    ids=repr,
)
def test_other_models(model):
    assert_unitary(model, "checked")


def test_appendix_d():
    scaling = wb.orthogonalize(wb.model("DCT-1", 6))
    assert [10 * d for d in scaling.row_weights] == [1, 2, 2, 2, 2, 1]
    assert scaling.column_weights == (1, 2, 2, 2, 2, 1)


def test_legendre_gives_the_weights_of_gauss_quadrature():
    D, E = diagonals(wb.orthogonalize(wb.model("Legendre", 9)))
    assert np.allclose(2 * D, scipy.special.roots_legendre(9)[1])
    assert np.array_equal(E, 2 * np.arange(9) + 1)


def test_krawtchouk_gives_the_binomial_distribution_for_every_p():
    scaling, p = wb.orthogonalize(wb.model("Krawtchouk", 4, p="p")), sympy.Symbol("p")
    expected = {sympy.expand(sympy.binomial(3, k) * p**k * (1 - p) ** (3 - k)) for k in range(4)}
    assert set(map(sympy.expand, scaling.row_weights)) == expected
    assert "positive" in scaling.proof.valid


@pytest.mark.parametrize(
    ("model", "reason"),
    [
        (wb.model("DCT-4", 5, r="1/3"), r"φ\[0, 4\] = 1/2 while φ\[4, 0\] = 0"),
        (wb.from_matrix([[0, -1], [1, 5]]), "= -1, which scaling keeps, is not positive"),
        (wb.from_matrix([[0, 1, 1], [1, 5, 1], [2, 1, 9]]), "cycle"),
        (wb.from_matrix([[0, 1, 1, 1], [1, 0, 0, 0], [1, 0, 0, 0], [1, 0, 0, 0]]), "a choice"),
        ("DCT-2", "not str"),
    ],
    ids=["one-way edge", "negative product", "cycle", "repeated eigenvalue", "no model"],
)
def test_a_refusal_says_why(model, reason):
    with pytest.raises(wb.InputError, match=reason):
        wb.orthogonalize(model)


def test_time_has_no_symmetric_model():
    with pytest.raises(wb.InputError, match="not symmetric"):
        _ = wb.orthogonalize(wb.model("DFT", 4)).symmetric_model


def test_a_rational_dtt_is_scaled_by_the_norms_of_its_own_rows():
    model = wb.model("DCT-2", 4, field="Q")
    gram = (model.fourier() @ model.fourier().T).to_sympy()
    assert gram.is_diagonal()
    assert list(wb.orthogonalize(model).row_weights) == [1 / norm for norm in gram.diagonal()]
