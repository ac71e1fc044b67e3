"""Each statement has the status it should, and each argument fails on a near miss."""

from fractions import Fraction
from functools import partial

import pytest
import sympy

import workbench as wb
from workbench.general import convolution, moves, spectrum, weights
from workbench.general.dtts import SymbolicDTT, n, symbolic_dtt, symbolic_dtts, theta
from workbench.general.reflections import left_reflections, right_factors
from workbench.proof import identity
from workbench.trigonometric import DTT


def test_the_cofactors_of_the_right_reflections():
    row = [dtt for dtt in symbolic_dtts() if dtt.kind == "V"]
    j = sympy.Symbol("j")
    images = [dtt.right.sign * dtt.basis(2 * dtt.centres[1] - n - j) for dtt in row]
    cofactors = [
        str(identity(dtt.basis(n + j), image, modulo=dtt.boundary_polynomial).cofactor)
        for dtt, image in zip(row, images, strict=True)
    ]
    assert cofactors == ["U[j]", "2*T[j]", "W[j]", "V[j]"]


def test_lemma_11_has_exceptions_at_two_samples():
    assert wb.derive("space", 2, "WA", "s[n] = 7*s[0]").is_monomial
    assert wb.derive("space", 2, "WS", "s[n] = 7*s[0]").is_monomial
    assert not wb.derive("space", 3, "WS", "s[n] = 7*s[1]").is_monomial


@pytest.mark.parametrize("left", left_reflections(), ids=lambda mirror: mirror.name)
def test_the_solved_conditions_agree_with_a_search(left):
    for at in range(4):
        conditions = {a: f"s[n] = {a}*s[{at}]" for a in (-2, -1, 1, 2)}
        found = {
            a for a, c in conditions.items() if wb.derive("space", 4, left.name, c).is_monomial
        }
        assert right_factors(left, sympy.Integer(4), sympy.Integer(at)) == found | {0}


def altered(name, **changes):
    dtt = symbolic_dtt(name)
    of_formulas = {"phase": changes.pop("phase")} if "phase" in changes else {}
    formulas = type("Altered", (DTT,), of_formulas)(dtt.left, dtt.right)
    return type("Altered", (SymbolicDTT,), changes)(formulas)


@pytest.mark.parametrize(
    ("argument", "name", "changes"),
    [
        (spectrum.transform, "DCT-2", {"phase": Fraction(1, 2)}),
        (spectrum.transform, "DCT-2", {"phase": Fraction(1)}),
        (partial(spectrum.COLUMNS.prove, spectrum.CORNERS), "DCT-4", {"betas": (1, 1, 1, 1)}),
        (moves.duality, "DCT-3", {"dual": symbolic_dtt("DST-4")}),
        (moves.transposition, "DCT-6", {"transpose": symbolic_dtt("DCT-3")}),
        (weights.orthogonal_form, "DCT-1", {"halved_columns": (sympy.S.Zero,)}),
        (weights.orthogonal_form, "DST-2", {"halved_rows": (sympy.S.Zero,)}),
    ],
)
def test_a_near_miss_is_not_proved(argument, name, changes):
    assert argument(altered(name, **changes)).status in ("refuted", "undecided")


def test_the_dct_2_convolves_through_a_padded_dct_1():
    taps, signal, model = [3, 1, 4, 1], wb.matrix([2, 7, 1, 8]), wb.model("DCT-2", 4)
    response = (wb.model("DCT-1", 5).fourier() @ wb.matrix([*taps, 0]))[:4, :]
    assert convolution.response_matrix(symbolic_dtt("DCT-2"), 4) @ wb.matrix(taps) == response
    F, diagonal = model.fourier(), wb.matrix(sympy.diag(*response.to_sympy()))
    assert F.inv() @ diagonal @ F @ signal == model.filter_matrix(taps) @ signal


def test_a_scaling_function_with_a_zero_at_a_frequency_is_not_accepted():
    assert spectrum.transform(altered("DCT-3", scaling=sympy.cos(theta))).status != "proved"
