"""The formula that is proved is the one that computes: change it, and everything changes."""

import sys
from fractions import Fraction

import numpy as np
import pytest

import workbench as wb
from workbench.algorithms import relations
from workbench.exact import ExactMatrix
from workbench.general import moves as proofs
from workbench.general import skew, spectrum, weights
from workbench.general.dtts import SymbolicDTT
from workbench.trigonometric import DTT, DTTS, Ratios, Transform, moves

SKEW = DTTS["DCT-4"].skewed(Fraction(1, 3))


def status(argument, *names):
    return argument.__wrapped__(*(SymbolicDTT(DTTS[name]) for name in names)).status


def exactly(name, form="unscaled"):
    return np.asarray(wb.model(name, 5).fourier(form))


def in_floats(name, form="unscaled"):
    return wb.transform(wb.model(name, 5), np.eye(5), axis=0, form=form)


def factor(rewriting, place):
    return np.asarray(ExactMatrix.from_sparse(rewriting.factors[place].matrix))


def right_factors(source, target):
    return np.asarray(wb.base_change(wb.model(source, 5), target).right[0])


def negated_second(terms):
    return lambda *given: (terms(*given)[0], moves.Term(-terms(*given)[1][0], terms(*given)[1][1]))


MUTATIONS = {
    "translation": (
        (moves, "translation", negated_second(moves.translation)),
        lambda: status(skew.skew_translation, "DCT-4"),
        lambda: np.asarray(wb.model("DCT-4(1/3)", 5).x_matrix),
        lambda: in_floats("DCT-4(1/3)"),
        lambda: factor(relations.translation(Transform(SKEW, 5)), 0),
    ),
    "base change": (
        (moves.BasisChange, "terms", negated_second(moves.BasisChange.terms)),
        lambda: status(proofs.change_of_basis, "DCT-3", "DCT-4"),
        lambda: right_factors("DCT-3", "DCT-4"),
        lambda: factor(relations.base_change(Transform(SKEW, 5), DTTS["DCT-3"].left, False), 1),
    ),
    "duality": (
        (moves, "duality", lambda k, l, n: moves.Term(-((-1) ** k), n - 1 - l)),
        lambda: status(proofs.duality, "DCT-3"),
        lambda: np.asarray(wb.base_change(wb.model("DCT-3", 5), "DST-3").left[0]),
        lambda: factor(relations.duality(Transform(DTTS["DCT-3"], 5)), 0),
    ),
    "frequencies": (
        (DTT, "angle", lambda dtt, k, n: (k + dtt.phase + Fraction(1, 2)) / dtt.span(n)),
        lambda: status(spectrum.transform, "DCT-2"),
        lambda: exactly("DCT-2"),
        lambda: in_floats("DCT-2"),
    ),
    "scaling": (
        (DTT, "scale_squared", lambda dtt, n: 1 / dtt.span(n)),
        lambda: status(weights.orthogonal_form, "DCT-2"),
        lambda: np.array(wb.orthogonalize(wb.model("DCT-2", 5)).row_weights, float),
        lambda: in_floats("DCT-2", "orthogonal"),
    ),
}


def forget_floats():
    for value in vars(sys.modules["workbench.numeric.fast.trigonometric"]).values():
        getattr(value, "cache_clear", lambda: None)()


@pytest.mark.parametrize("name", MUTATIONS)
def test_a_wrong_formula_is_not_proved_and_shows_in_every_use(name, monkeypatch):
    change, proof, *uses = MUTATIONS[name]
    right = [use() for use in uses] + [in_floats("DCT-2")]
    assert proof() == "proved"
    with monkeypatch.context() as patch:
        patch.setattr(*change)
        forget_floats()
        try:
            assert proof() != "proved"
            assert not any(np.allclose(use(), was) for use, was in zip(uses, right, strict=False))
        finally:
            forget_floats()


@pytest.mark.parametrize("dtt", [*DTTS.values(), SKEW], ids=lambda dtt: dtt.name)
def test_a_formula_gives_an_array_what_it_gives_each_integer(dtt):
    angles = dtt.angle(Ratios.counting(7), 7)
    together = [Fraction(int(turn), angles.denominator) for turn in angles.numerators]
    assert together == [dtt.angle(k, 7) for k in range(7)]
