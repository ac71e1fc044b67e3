"""Models on the plane for every shape, against NumPy at small ones."""

import itertools
import pickle
from dataclasses import replace

import numpy as np
import pytest
import sympy

import workbench as wb

LAPLACIAN = "4t[k,l] - t[k-1,l] - t[k+1,l] - t[k,l-1] - t[k,l+1]"
FLIP = "s[-1,l] = s[n-1,m-1-l]", "s[n,l] = s[0,m-1-l]"
RING = "periodic", "periodic"
k, l, m, n, p, q = sympy.symbols("k l m n p q")
slow = pytest.mark.slow


def test_the_moebius_strip():
    model = wb.derive(LAPLACIAN, ("n", "m"), *FLIP, "HS", "HS")
    (branch,) = model.spectrum
    cos, pi = sympy.cos, sympy.pi
    assert branch.eigenvalue == 4 - 2 * cos(q * pi / m) - 2 * cos((2 * p + q % 2) * pi / n)
    assert (branch.counts, model.proof.status) == ((n, m), "proved")


@pytest.mark.parametrize(
    ("stencil", "sides"),
    [
        (LAPLACIAN, ("WS", "HA", *RING)),
        (LAPLACIAN, (*FLIP, *RING)),
        ("t[k-1,l] + 4t[k+1,l] + t[k,l-1] + t[k,l+1]", ()),
        (LAPLACIAN + " + t[k+1,l+1]", ("s[-1,l] = s[n-1,l-1]", "s[n,l] = s[0,l+1]", *RING)),
        pytest.param(LAPLACIAN, (*FLIP, "antiperiodic", "antiperiodic"), marks=slow),
        pytest.param(
            LAPLACIAN, ("WA", "WA", "s[k,-1] = -s[n-1-k,m-1]", "s[k,m] = -s[n-1-k,0]"), marks=slow
        ),
        pytest.param(f"(n+1)^2*({LAPLACIAN}) + t[k-2,l] + t[k+2,l]", ("WA", "HS"), marks=slow),
        pytest.param(LAPLACIAN, ("s[-1,l] = 2s[0,l]", "s[n,l] = s[n-1,l]/2"), marks=slow),
    ],
)
def test_the_rows_are_a_transform(stencil, sides):
    model = wb.derive(stencil, ("n", "m"), *sides)
    assert model.proof.status in ("proved", "checked")
    for shape in ((2, 3), (3, 4)):
        sizes, values, rows = dict(zip((n, m), shape, strict=True)), [], []
        for branch in model.spectrum:
            formulas = sympy.Tuple(branch.eigenvalue, branch.row).subs(sizes)
            at = sympy.lambdify((p, q, k, l), list(formulas))
            for row in itertools.product(*(range(count.subs(sizes)) for count in branch.counts)):
                values.append(at(*row, 0, 0)[0])
                rows.append([at(*row, *mark)[1] for mark in np.ndindex(shape)])
        F, phi = np.array(rows), np.asarray(model.at(shape).shift_matrix)
        assert np.linalg.matrix_rank(F) == len(F) == len(phi)
        assert np.allclose(F @ phi, np.diag(values) @ F)


@pytest.mark.parametrize("part", ["eigenvalue", "row"])
def test_a_near_miss_is_not_proved(part):
    model = wb.derive(LAPLACIAN, ("n", "m"), *FLIP, "HS", "HS")
    (branch,) = model.spectrum
    wrong = getattr(branch, part).xreplace({sympy.Mod(q, 2): sympy.S.Zero})
    vars(model)["spectrum"] = (replace(branch, **{part: wrong}),)
    assert model.proof.status == "refuted"


def test_forms_of_sizes():
    assert wb.derive(LAPLACIAN, (4, "2j+1")).at(4, 5) == wb.derive(LAPLACIAN, (4, 5))
    with pytest.raises(wb.InputError, match="not of the form"):
        wb.derive(LAPLACIAN, ("n", "n")).at(3, 4)
    with pytest.raises(wb.InputError, match="first size"):
        wb.derive(LAPLACIAN, ("m", "n"))
    with pytest.raises(wb.Undecided, match="no filter on a product"):
        wb.derive(LAPLACIAN + " + t[k+1,l+1]", ("n", "m"))


@pytest.mark.parametrize("part", ["eigenvalue", "row", "counts"])
def test_the_spectrum_on_two_lines_is_proved_as_it_is_shown(part):
    arguments = LAPLACIAN, ("n", "m"), "s[-1,l] = a*s[0,l]", "HS", *RING
    model = wb.derive(*arguments)
    (branch,) = model.spectrum
    wrong = {"eigenvalue": -branch.eigenvalue, "row": branch.row * (-1) ** l, "counts": (n, n)}
    vars(model)["spectrum"] = (replace(branch, **{part: wrong[part]}),)
    assert (model.proof.status, wb.derive(*arguments).proof.status) == ("undecided", "proved")


def test_the_lines_must_have_the_conditions_of_the_plane():
    model = wb.derive(LAPLACIAN, ("n", "m"), "HS", "HS", *RING)
    other = wb.derive(LAPLACIAN, ("n", "m"), "HS", "HA", *RING)
    assert pickle.loads(pickle.dumps(model.proof)).recheck()
    vars(other).update(lines=model.lines, spectrum=model.spectrum)
    assert other.proof.status == "undecided"
