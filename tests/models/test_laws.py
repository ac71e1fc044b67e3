"""Laws that every model obeys, on random shifts and random conditions."""

import pickle

import numpy as np
import pytest
import sympy
from hypothesis import assume, given
from hypothesis import strategies as st

import workbench as wb
from workbench.exact import ExactMatrix

COEFFICIENTS = st.sampled_from(["1", "1/2", "-1", "2", "(k + 1)", "0"])
NAMES = st.sampled_from(["WS", "WA", "HS", "HA", "zero", "periodic", "antiperiodic"])
TAPS = st.lists(st.integers(-3, 3), min_size=1, max_size=4)


@st.composite
def models(draw):
    offsets = draw(st.sampled_from([(-1, 1), (-1, 0, 1), (0, 1), (-2, 0, 2), (-1, 1, 2)]))
    terms = [f"{draw(COEFFICIENTS)}*t[k{j:+}]" for j in offsets]
    typed = st.builds("s[-1] = {}*s[0] + {}*s[n-1]".format, st.integers(-1, 2), st.integers(0, 1))
    left = None if offsets[0] == 0 else draw(NAMES | typed if offsets[0] == -1 else NAMES)
    try:
        return wb.derive(" + ".join(terms), draw(st.integers(1, 5)), left, draw(NAMES))
    except wb.InputError:
        assume(False)


def transform_of(model, form="unscaled"):
    try:
        return model.fourier(form)
    except wb.NoFourierTransform:
        assert not model.shift_matrix.to_sympy().is_diagonalizable()
        assume(False)


@given(models(), TAPS)
def test_the_transform_diagonalises_every_filter(model, h):
    F = transform_of(model)
    assert F @ model.shift_matrix == sympy.diag(*model.eigenvalues) @ F
    assert F @ model.filter_matrix(h) == sympy.diag(*model.frequency_response(h)) @ F
    assert F @ model.shift_matrix != (sympy.diag(*model.eigenvalues) + sympy.eye(model.n)) @ F
    floats = np.asarray(F)
    np.testing.assert_allclose(np.asarray(F.inv()) @ floats, np.eye(model.n), atol=1e-7)


@given(models())
def test_polynomials_against_sympy(model):
    phi = model.shift_matrix.to_sympy()
    assert sympy.Poly(model.polynomial, wb.x).monic() == sympy.Poly(
        phi.charpoly(wb.x), wb.x, domain="QQ"
    )
    powers = sympy.Matrix([list(phi**i) for i in range(model.n + 1)])
    assert sympy.degree(model.minimal_polynomial, wb.x) == powers.rank()
    assert model.filter_matrix(model.minimal_polynomial) == sympy.zeros(model.n)
    assert model.is_regular == (powers.rank() == model.n)
    assert sum(component.dimension for component in model.components) == model.n
    if model.is_regular:
        moved = wb.x * sympy.Matrix([model.basis]) - sympy.Matrix([model.basis]) * phi
        assert all(sympy.rem(sympy.expand(entry), model.polynomial, wb.x) == 0 for entry in moved)


@given(models(), TAPS, TAPS)
def test_filters_multiply_as_polynomials(model, g, h):
    g, h = (sympy.Poly(taps, wb.x).as_expr() for taps in (g, h))
    assert model.filter_matrix(sympy.expand(g * h)) == model.filter_matrix(g) @ model.filter_matrix(
        h
    )


@given(models())
def test_an_orthogonal_form_is_orthogonal(model):
    try:
        Q = np.asarray(transform_of(model, "orthogonal"))
    except (wb.InputError, wb.Undecided):
        phi = model.shift_matrix
        assert phi @ phi.T != phi.T @ phi
        return
    np.testing.assert_allclose(Q @ Q.conj().T, np.eye(model.n), atol=1e-10)


@given(models())
def test_the_extension_obeys_the_shift(model):
    def mark(k):
        return sympy.Matrix([model.extension(k).get(i, 0) for i in range(model.n)])

    phi = model.shift_matrix.to_sympy()
    for k in range(-4, model.n + 4):
        terms = model.shift.coefficients.items()
        try:
            moved = [c.subs("k", k) * mark(k + j) for j, c in terms]
            assert phi * mark(k) == sum(moved, sympy.zeros(model.n, 1))
        except wb.InputError:
            assert not 0 <= k < model.n


@given(models())
def test_period_and_monomial_against_stepping(model):
    assume(model.shift.is_constant)
    try:
        marks = [model.extension(k) for k in range(-3, 70)]
        marks += [model.extension(-k) for k in range(4, 12)]
    except wb.InputError:
        assert model.period is None
        return
    assert model.is_monomial == all(len(mark) <= 1 for mark in marks)
    periods = [p for p in range(1, 60) if marks[p : p + 10] == marks[:10]]
    assert model.period == min(periods, default=None) or model.period >= 60


@given(models())
def test_models_pickle_hash_and_rebuild(model):
    for copy in (pickle.loads(pickle.dumps(model)), eval(model.to_python())):  # noqa: S307
        assert copy == model
        assert hash(copy) == hash(model)
    assert wb.from_matrix(model.shift_matrix) == model
    assert wb.from_matrix(model.shift_matrix + ExactMatrix.identity(model.n)) != model
    with pytest.raises(AttributeError):
        model.n = 3
