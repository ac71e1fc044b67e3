"""A wrong sign in a model takes "proved" away from each lemma that speaks of that model."""

import pytest

import workbench as wb
from workbench import models
from workbench.exact import ExactMatrix
from workbench.graphs import RandomField
from workbench.models import LineModel, SignalModel
from workbench.paper import patterns
from workbench.paper.instances import algebras, matrices, sequences
from workbench.paper.settling import illustrated
from workbench.polynomials import FAMILIES


def negate(monkeypatch, owner, name, negative=lambda value: -value):
    right = getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *given: negative(right(*given)))


def wrong_extension(monkeypatch):
    negate(monkeypatch, LineModel, "extension", lambda marks: {l: -c for l, c in marks.items()})


def wrong_shift(monkeypatch):
    monkeypatch.setattr(SignalModel, "shift_matrix", property(lambda m: -m.shift_matrices[0]))


def wrong_filter(monkeypatch):
    negate(monkeypatch, SignalModel, "filter_matrix")


def wrong_coefficient(monkeypatch):
    def wrong(model):
        entries = model.shift_matrices[0].entries()
        corner = model.n - 2, model.n - 1
        return ExactMatrix.from_entries((model.n,) * 2, entries | {corner: -entries[corner]})

    monkeypatch.setattr(SignalModel, "shift_matrix", property(wrong))


def wrong_polynomials(monkeypatch):
    negate(monkeypatch, type(FAMILIES["T"]), "__getitem__")


def wrong_matrix_model(monkeypatch):
    right = models.from_matrix
    monkeypatch.setattr(models, "from_matrix", lambda A: right(-A))


def wrong_potential(monkeypatch):
    monkeypatch.setattr(RandomField, "potential", property(lambda f: f.matrix @ f.matrix.T))


def no_klt(monkeypatch):
    monkeypatch.setattr(RandomField, "is_klt", lambda *_: False)


@pytest.mark.parametrize(
    ("number", "instances", "fault"),
    [
        (3, algebras.lemma_3, wrong_extension),
        (4, algebras.theorem_4, wrong_shift),
        (5, algebras.theorem_5, wrong_shift),
        (6, algebras.theorem_6, wrong_shift),
        (8, sequences.lemma_8, wrong_extension),
        (9, sequences.lemma_9, wrong_filter),
        (10, sequences.extensions, wrong_extension),
        (11, sequences.extensions, wrong_extension),
        (14, algebras.lemma_14, wrong_filter),
        (15, sequences.darboux, wrong_coefficient),
        (16, sequences.darboux, wrong_coefficient),
        (29, matrices.lemma_29, wrong_matrix_model),
        (31, matrices.lemma_31, wrong_matrix_model),
        (32, matrices.lemma_32, wrong_matrix_model),
        (35, matrices.theorem_35, wrong_potential),
        (37, matrices.theorem_37, no_klt),
        (46, sequences.lemma_46, wrong_polynomials),
        (47, sequences.lemma_47, wrong_polynomials),
    ],
    ids=lambda value: getattr(value, "__name__", None),
)
def test_a_fault_changes_the_status(number, instances, fault, monkeypatch):
    proof = wb.paper.statement(number)
    proof = proof if proof.correction is None else proof.correction
    assert instances() in (proof, *proof.steps[-1:])
    # Models that are made under the fault must not stay in the cache.
    monkeypatch.setattr(sequences, "named", patterns.named.__wrapped__)
    fault(monkeypatch)
    faulty = getattr(instances, "__wrapped__", instances)()
    assert illustrated(proof, faulty).status == "undecided"
