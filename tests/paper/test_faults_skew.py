"""The skew, real and alternative models: what is proved, and that a fault takes that away."""

import pickle
from dataclasses import replace

import pytest
import sympy

import workbench as wb
from workbench.general.dtts import symbolic_dtt
from workbench.models import LineModel, SignalModel, real
from workbench.models.alternative import AlternativeModel
from workbench.paper import patterns
from workbench.paper.equations import alternative as rings
from workbench.paper.equations import real as real_dfts
from workbench.paper.equations import skew as skew_dtts
from workbench.paper.proofs import alternative
from workbench.paper.proofs.trigonometric import skew, x_shapes
from workbench.paper.statements import skew as lemmas
from workbench.paper.tables import skew as tables
from workbench.proof.logic import at_least
from workbench.trigonometric import DFTS

EQUATIONS = [f"eq{number}" for number in (69, 71, 72, 74, 76, 78, *range(115, 124))]
EQUATIONS += ["skew-scaling", "dtt-inverses", "x-inverse", "real-factors", "orthogonal-rdft"]
EQUATIONS += ["alternative-response", "ring-spectrum"]
SLOW = [pytest.param(name, marks=pytest.mark.slow) for name in EQUATIONS]


def true_form(name):
    proof = wb.paper.statement(name)
    return proof if proof.correction is None else proof.correction


@pytest.mark.parametrize("name", [23, 24, 26, 28, *SLOW])
def test_it_is_proved(name):
    proof = true_form(name)
    assert proof.status == "proved" and not proof.assumptions
    assert "?" not in proof.to_latex()


@pytest.mark.parametrize("name", ["rational-factors", "eq79"])
def test_what_needs_irreducibility_over_the_rationals_is_checked(name):
    assert true_form(name).status == "checked"


@pytest.mark.slow
@pytest.mark.parametrize("name", [24, 28, "eq122"])
def test_a_stored_proof_passes_the_recheck(name):
    assert pickle.loads(pickle.dumps(true_form(name))).recheck()


def negated_from_8(owner, name):
    def fault(monkeypatch):
        right = getattr(owner, name)
        read = getattr(right, "func", None) or getattr(right, "fget", right)

        def wrong(model, *given):
            value, sign = read(model, *given), -1 if model.n >= 8 else 1
            if isinstance(value, dict):
                return {place: weight * sign for place, weight in value.items()}
            return [each * sign for each in value] if isinstance(value, list) else value * sign

        monkeypatch.setattr(owner, name, wrong if read is right else property(wrong))

    fault.__name__ = name
    return fault


def wrong_hartley(monkeypatch):
    right = real._fusing_matrix

    def wrong(waves, is_hartley):
        X = right(waves, is_hartley)
        return X.H.T if is_hartley else X

    monkeypatch.setattr(real, "_fusing_matrix", wrong)


X_MATRIX, SHIFT = negated_from_8(LineModel, "x_matrix"), negated_from_8(SignalModel, "shift_matrix")
FOURIER = negated_from_8(SignalModel, "fourier")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("argument", "fault"),
    [
        (lemmas._extensions, negated_from_8(LineModel, "exact_extension")),
        (tables.in_the_models, negated_from_8(LineModel, "exact_extension")),
        (lemmas._zeros, negated_from_8(LineModel, "exact_eigenvalues")),
        (lemmas._translations, X_MATRIX),
        (lemmas._translations, FOURIER),
        (lemmas._corrected_algebras, negated_from_8(AlternativeModel, "exact_minimal_polynomial")),
        (skew_dtts._shift_matrix, SHIFT),
        (skew_dtts._inverses, X_MATRIX),
        (real_dfts._real_dfts, SHIFT),
        (real_dfts._dht_block, wrong_hartley),
        (real_dfts._all_types, wrong_hartley),
        (real_dfts._almost_diagonal, FOURIER),
        (rings._freedom, SHIFT),
        (rings._shift_matrix, SHIFT),
        (rings._spectrum, wrong_hartley),
    ],
    ids=lambda each: each.__name__,
)
def test_a_fault_in_a_model_changes_the_status(argument, fault, monkeypatch):
    assert argument().status in ("proved", "checked")
    patterns.named.cache_clear()
    fault(monkeypatch)
    try:
        assert getattr(argument, "__wrapped__", argument)().status in ("refuted", "undecided")
    finally:
        patterns.named.cache_clear()


def test_lemma_28_is_not_proved_from_n_2_on():
    assert alternative.generation(smallest=2).status == "undecided"


def test_lemma_28_is_not_proved_with_the_printed_dimension(monkeypatch):
    class Printed(alternative.Collapse):
        size = 2 * alternative.m - 2

    monkeypatch.setattr(alternative, "collapses", lambda: [Printed(-1, symbolic_dtt("DCT-3"))])
    assert alternative.algebras.__wrapped__().status == "undecided"


def test_an_extension_needs_its_sign_and_a_mark_inside_the_signal():
    two_marks, _ = skew.stretches(symbolic_dtt("DCT-3"))
    slips = replace(two_marks, mirrored=-two_marks.mirrored), replace(two_marks, first=0)
    assert [skew._stretch(each).status for each in slips] == ["undecided"] * 2


def test_the_block_printed_in_71_is_not_proved():
    assert real_dfts._pairs(real_dfts._RDFT_BLOCK, "RDFT").status == "undecided"


@pytest.mark.slow
def test_a_transform_with_the_wrong_eigenvalues_is_not_proved():
    class Shifted(x_shapes.Periodic):
        offset = 1

    assert x_shapes.ring_transform(Shifted("DHT", DFTS["DFT"])).status == "undecided"


@pytest.mark.slow
def test_the_shift_matrix_117_needs_two_samples():
    corners = [wb.model("DCT-3", size, r="1/3").shift_matrix[0, size - 1] for size in (1, 3)]
    assert corners == [sympy.S.Half, sympy.Rational(1, 4)]
    assert at_least(sympy.Symbol("n"), 2) in true_form("eq117").statement.template.hypotheses
