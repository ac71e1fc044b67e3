"""The theorems on the DTTs are proved, and a wrong sign in a model takes that away."""

import pickle

import numpy as np
import pytest
import sympy

import workbench as wb
from workbench.exact import ExactMatrix
from workbench.general import moves
from workbench.general.dtts import k, l, n, symbolic_dtt
from workbench.general.spectrum import COLUMNS, at_every_size, c, sigma
from workbench.graphs import RandomField
from workbench.models import SignalModel, real
from workbench.paper import contents, patterns
from workbench.paper.proofs.trigonometric import dtt_filters, dtts, klts, relations
from workbench.proof.logic.statements import terms_of
from workbench.proof.tabulating import Columns
from workbench.trigonometric import moves as formulas

EQUATIONS = [f"eq{number}" for number in (86, 87, 93, 95, 97, 99, 103, 104, 105, 108, 109, 110)]
EQUATIONS += ["eq111", "eq113", "eq114", "transposes", "dct-2-convolution", "dual-basis"]
EQUATIONS += ["dct-3-inverse", "polynomial-dct-1", "dct-1-weights"]


def true_form(name):
    proof = wb.paper.statement(name)
    return proof if proof.correction is None else proof.correction


@pytest.mark.parametrize("name", [12, 17, 20, 33, 34, *EQUATIONS])
def test_it_is_proved(name):
    proof = true_form(name)
    assert proof.status == "proved" and not proof.assumptions
    assert "?" not in proof.to_latex()


@pytest.mark.parametrize("numeral", ["VII", "VIII", "IX", "XI", "XII"])
def test_the_table_is_proved(numeral):
    assert wb.paper.table(numeral).proof.status == "proved"


@pytest.mark.slow
@pytest.mark.parametrize("name", [20, "eq99", "eq110"])
def test_a_stored_proof_passes_the_recheck(name):
    assert pickle.loads(pickle.dumps(true_form(name))).recheck()


def test_each_move_of_theorem_21_is_proved_and_its_count_is_checked():
    proof = wb.paper.statement(21)
    assert proof.status == "checked"
    assert [step.status for step in proof.steps] == ["proved"] * 5 + ["checked"] * 2


@pytest.mark.parametrize(("key", "number"), [("eq94", 12), ("eq100", 15), ("(102)", 16)])
def test_the_formula_of_a_theorem_is_not_counted_again(key, number):
    assert wb.paper.statement(key) is wb.paper.statement(number)
    assert [item.key for item in contents.select([key])] == [f"thm{number}"]
    assert key not in {item.key for item in contents.items()}


@pytest.mark.parametrize("target", ["DCT-2", "DCT-1", "DST-4"])
def test_the_proofs_of_a_result_pass_the_recheck(target):
    relation = wb.base_change(wb.model("DCT-2", 6), target)
    assert relation.proof.recheck() and wb.orthogonalize(relation.target).proof.recheck()


def negated_from_8(monkeypatch, owner, name):
    right = getattr(owner, name)
    read = getattr(right, "func", None) or getattr(right, "fget", right)

    def wrong(model, *given):
        return read(model, *given) * (-1 if model.n >= 8 else 1)

    monkeypatch.setattr(owner, name, wrong if read is right else property(wrong))


def wrong_shift(monkeypatch):
    negated_from_8(monkeypatch, SignalModel, "shift_matrix")


def wrong_transform(monkeypatch):
    negated_from_8(monkeypatch, SignalModel, "fourier")


def wrong_dual(monkeypatch):
    monkeypatch.setattr(relations, "dual", lambda model: model)


def never_a_klt(monkeypatch):
    monkeypatch.setattr(RandomField, "is_klt", lambda *_: False)


def always_a_klt(monkeypatch):
    monkeypatch.setattr(RandomField, "is_klt", lambda *_: True)


def wrong_hartley(monkeypatch):
    right = real._fusing_matrix

    def wrong(waves, is_hartley):
        X = right(waves, is_hartley)
        return X.H.T if is_hartley else X

    monkeypatch.setattr(real, "_fusing_matrix", wrong)


def wrong_base_change(monkeypatch):
    right = formulas.BasisChange.matrix

    def wrong(*given):
        return (-ExactMatrix.from_sparse(right(*given))).to_sparse()

    monkeypatch.setattr(formulas.BasisChange, "matrix", wrong)


@pytest.fixture
def fresh():
    def forget():
        patterns.named.cache_clear()
        dtts.as_computed.cache_clear()

    forget()
    yield
    forget()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("theorem", "fault"),
    [
        (dtts.theorem_12, wrong_shift),
        (dtts.theorem_12, wrong_transform),
        (dtts.corners, wrong_shift),
        (dtt_filters.diagonalisations, wrong_shift),
        (dtts.theorem_17, wrong_shift),
        (dtts.orthogonal_forms, wrong_transform),
        (relations.theorem_20, wrong_dual),
        (relations.theorem_21, wrong_base_change),
        (klts.theorem_33, never_a_klt),
        (klts.theorem_33, always_a_klt),
        (klts.theorem_34, never_a_klt),
        (klts.theorem_34, wrong_hartley),
    ],
    ids=lambda each: each.__name__,
)
def test_a_fault_in_a_model_changes_the_status(theorem, fault, monkeypatch, fresh):
    assert theorem().status in ("proved", "checked")
    patterns.named.cache_clear()
    dtts.as_computed.cache_clear()
    fault(monkeypatch)
    assert theorem.__wrapped__().status in ("refuted", "undecided")


@pytest.mark.parametrize(("head", "value"), [(sigma, -1), (c, 0)], ids=str)
def test_theorem_33_needs_the_extension_of_the_transform(head, value):
    wrong = Columns({**COLUMNS.readers, head: lambda _: value}, COLUMNS.name)
    given = at_every_size(klts._MIRRORED_KLT), symbolic_dtt("DCT-2"), klts._mirrored_fields()
    assert (COLUMNS.prove(*given).status, wrong.prove(*given).status) == ("proved", "undecided")


def test_the_formula_of_a_change_of_basis_holds_in_floating_point():
    proof = moves.change_of_basis(symbolic_dtt("DCT-1"), symbolic_dtt("DST-1"))
    left, right = list(terms_of(proof.steps[0].statement))[-2:]
    rows, columns = np.mgrid[:9, :9]
    values = [sympy.lambdify((k, l, n), side)(rows, columns, 9) for side in (left, right)]
    assert np.allclose(*values) and not np.allclose(values[0], 0)
