"""A transform written as the basis at named zeros must still say what its entries are."""

# Python itself is the independent reader of what the workbench prints.
# ruff: noqa: S307

import pickle
import re

import numpy as np
import pytest
import sympy
from scipy.special import eval_chebyu

import workbench as wb
from workbench.models.core.summary import Summary

ROBIN = "s[-1] = s[0]/2", "s[n] = s[n-1]/3"


def read(shown):
    """Return the numbers that a printed matrix stands for, from its legend alone."""
    names = {"U": lambda l: eval_chebyu(l, names["x"]), "sqrt": np.emath.sqrt, "I": 1j}
    names |= {"cos": np.cos, "pi": np.pi}

    def value(formula):
        code = re.sub(r"U\[(.*?)\](\(z\))?", r"chebyu(\1, z)", formula)
        z = eval(arguments[0], names) if arguments else names.get("x")
        return eval(code, {**names, "chebyu": eval_chebyu, "z": z})

    def member(formula, l):
        def at(point):
            names.update(x=point, l=l)
            return value(formula)

        return at

    arguments = re.findall(r"^z = (.*)$", shown, re.MULTILINE)
    names["x"] = 0.0
    for name, formula in re.findall(r"(\w+) ≈ ([^,:]+)", shown):
        names[name] = value(formula)
    for name, formula in re.findall(r"^((?:alpha|c)\d+) = (.*)$", shown, re.MULTILINE):
        names[name] = value(formula)
    for index, formula in re.findall(r"^P_?(\w+)\(x\) = (.*)$", shown, re.MULTILINE):
        for l in range(20) if index == "l" else [int(index)]:
            names[f"P{l}"] = member(formula, l)
    rows = re.findall(r"^\[(.*)\]$", shown, re.MULTILINE)
    return np.array([[value(cell) for cell in re.split("  +", row.strip())] for row in rows])


MODELS = {
    "Robin": lambda: wb.derive("space", 6, *ROBIN),
    "not symmetric": lambda: wb.derive("2t[k-1] + t[k] + 3t[k+1]", 7, *ROBIN),
    "Legendre": lambda: wb.model("Legendre", 5),
    "period two": lambda: wb.derive("cycle(2, 1)*t[k-1] + cycle(1, 2)*t[k+1]", 8),
    "closed but long": lambda: wb.derive("cycle(2, 1)*t[k-1] + cycle(1, 2)*t[k+1]", 13),
}


@pytest.mark.parametrize(
    "key", [key if key == "Robin" else pytest.param(key, marks=pytest.mark.slow) for key in MODELS]
)
def test_the_legend_determines_the_matrix(key):
    model = MODELS[key]()
    F, Q = model.fourier(), model.fourier("orthogonal")
    assert "c0*P2(alpha0)" in Q.to_text()
    for matrix in (F, Q, Q.inv(), F.inv()):
        np.testing.assert_allclose(read(matrix.to_text()), np.asarray(matrix), atol=2e-6, rtol=2e-6)
    shown, phi = read(F.to_text()), np.asarray(model.shift_matrix)
    values = np.sort(np.linalg.eigvals(phi).real)[::-1]
    np.testing.assert_allclose(shown @ phi, values[:, None] * shown, atol=1e-4)


def test_a_matrix_that_is_no_recurrence_has_a_basis_too():
    F = wb.from_matrix([[1, 2, 0, 1], [0, 1, 3, 0], [1, 0, 0, 2], [1, 1, 1, 5]]).fourier()
    assert "P3(alpha0)" in F.to_text()
    np.testing.assert_allclose(read(F.to_text()), np.asarray(F), atol=1e-5)


def test_an_orthogonal_transform_of_size_16_fits_on_a_few_pages():
    Q = wb.derive("space", 16, *ROBIN).fourier("orthogonal")
    assert len(Q.to_text()) < 6_000 and len(Q.to_latex()) < 12_000
    assert "c15*P15(alpha15)]" in repr(Q)
    assert r"P_{l}(x) = U_{l} - \frac{U_{l - 1}}{2}" in Q.to_latex()


def test_a_pickle_shows_what_the_matrix_showed():
    Q = wb.derive("space", 4, *ROBIN).fourier("orthogonal")
    assert str(pickle.loads(pickle.dumps(Q))) == str(Q)


def test_the_names_give_way_to_parameters():
    model = wb.derive("space", 4, "s[-1] = c*s[0]", "s[n] = (P2 + l)*s[n-1]")
    shown = model.fourier("orthogonal").to_text()
    assert "d3*Q3(alpha3)" in shown and "Q_ll(x) = U[ll] - c*U[ll - 1]" in shown


def test_an_entry_in_json_stands_alone():
    data = Summary(wb.derive("space", 9, *ROBIN), "polynomial").to_dict()
    assert sympy.sympify(data["fourier"][0][3]).is_number
