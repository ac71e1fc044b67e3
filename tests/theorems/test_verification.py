import numpy as np
import pytest

import workbench as wb
from workbench.exact import ONE, ExactMatrix, X
from workbench.models import DTT_NAMES

WITH_TRANSFORM = {
    "DCT": lambda: wb.model("DCT-2", 6),
    "DFT": lambda: wb.model("DFT-4", 5),
    "skew": lambda: wb.model("DST-4", 4, r="1/3"),
    "Legendre": lambda: wb.model("Legendre", 6),
    "parameter": lambda: wb.derive("space", 3, "s[-1] = a*s[0]"),
    "basis": lambda: wb.from_polynomial("x^3 - x", ["x^2", "1 + x", "3"]),
    "ring": lambda: wb.derive("space", 6, "periodic", "periodic"),
    "star": lambda: wb.from_matrix([[0, 1, 1, 1], [1, 0, 0, 0], [1, 0, 0, 0], [1, 0, 0, 0]]),
    "real": lambda: wb.model("DHT-3", 5),
    "rational": lambda: wb.model("QDFT", 6),
    "alternative": lambda: wb.model("alternative", 5, a=-1),
    "hexagonal": lambda: wb.model("hexagonal", 2),
    "tensor": lambda: wb.tensor(wb.model("DCT-2", 3), wb.model("RDFT", 4)),
    "group": lambda: wb.from_group([[1, 0, 2, 3], [0, 1, 3, 2]]),
}
OTHERS = {
    "nilpotent": lambda: wb.from_polynomial("x^4"),
    "two blocks": lambda: wb.from_matrix([[1, 1, 0], [0, 1, 0], [0, 0, 1]]),
    "shift-variant": lambda: wb.from_group([[1, 2, 0], [1, 0, 2]]),
    "infinite": lambda: wb.infinite("space", "HS"),
    "image": lambda: wb.tensor(*[wb.model("DCT-2", 50)] * 2),
    "Legendre 64": lambda: wb.model("Legendre", 64),
}


def failed(proof):
    assert proof.status == "refuted" and proof.counterexample
    return " | ".join(step.claim for step in proof.steps if step.status == "refuted")


def nudged(F):
    n = F.shape[0]
    return F + ExactMatrix.from_entries((n, n), {(1, n - 1): ONE / 10**30})


@pytest.mark.parametrize("kind", WITH_TRANSFORM | OTHERS)
def test_every_kind_of_model_obeys_its_laws(kind):
    proof = wb.verify((WITH_TRANSFORM | OTHERS)[kind]())
    assert proof.status == "checked" and proof.steps


@pytest.mark.parametrize("name", DTT_NAMES)
def test_every_dtt_obeys_its_laws_at_the_smallest_sizes(name):
    for n in (1, 3)[name == "DCT-1" :]:
        assert wb.verify(wb.model(name, n)).status == "checked"


@pytest.mark.parametrize("kind", WITH_TRANSFORM)
def test_a_corrupted_transform_is_rejected(kind):
    model = WITH_TRANSFORM[kind]()
    F = model.fourier()
    assert wb.verify(model, transform=3 * F).status == "checked"
    assert failed(wb.verify(model, transform=nudged(F)))
    assert "invertible" in failed(wb.verify(model, transform=np.zeros(F.shape, dtype=int)))
    vars(model)["unscaled_transform"] = nudged(F)
    assert failed(wb.verify(model))


def test_a_repeated_row_inside_an_eigenvalue_is_rejected():
    ring = WITH_TRANSFORM["ring"]()
    repeated = ring.fourier().take([0, 1, 1, 3, 4, 5], range(6))
    assert failed(wb.verify(ring, transform=repeated)) == "F is invertible"


@pytest.mark.parametrize(
    ("kind", "attribute", "corrupt", "law"),
    [
        ("DCT", "unscaled_transform", lambda F: 2 * F, "entries of DCT-2"),
        ("DCT", "polynomial_transform", lambda F: 2 * F, "basis at the zeros"),
        ("DCT", "orthogonal_transform", lambda F: 2 * F, "orthogonal"),
        ("DCT", "orthogonal_transform", nudged, "orthogonal"),
        ("DCT", "period", lambda period: 2 * period, "least period"),
        ("DCT", "period", lambda period: period + 1, "least period"),
        ("DCT", "exact_polynomial", lambda p: p + 1, "generic zero"),
        ("DCT", "exact_spectra", lambda spectra: (spectra[0][::-1],), "Theorem 5"),
        ("DFT", "shift_matrices", lambda shifts: (nudged(shifts[0]),), "acts as defined"),
        ("Legendre", "is_monomial", lambda _: True, "monomial"),
        ("Legendre", "exact_column_weights", lambda E: [*E[:-1], ONE], "orthogonal"),
        ("Legendre", "exact_basis", lambda basis: (*basis[:-1], basis[0]), "are a basis"),
        ("ring", "exact_minimal_polynomial", lambda m: m * (X - ONE / 2), "least"),
        ("ring", "exact_minimal_polynomial", lambda m: m // (X - 1), "least"),
        ("ring", "exact_polynomial", lambda p: p * (X - 5), "least"),
        ("real", "polynomial_transform", nudged, "polynomial form"),
        ("rational", "exact_spectra", lambda spectra: (spectra[0][::-1],), "eigenvalues"),
        ("ring", "components", lambda parts: parts[1:], "fill"),
        ("hexagonal", "shift_matrices", lambda shifts: (shifts[0], nudged(shifts[1])), "commute"),
        ("nilpotent", "block_sizes", lambda _: [[3]], "multiplicity"),
    ],
)
def test_each_law_can_fail(kind, attribute, corrupt, law):
    model = (WITH_TRANSFORM | OTHERS)[kind]()
    wb.verify(model)
    vars(model)[attribute] = corrupt(getattr(model, attribute))
    assert law in failed(wb.verify(model))


def test_a_large_tensor_model_is_rejected_through_its_factor():
    factor = wb.model("Krawtchouk", 10, p="1/2")
    vars(factor)["unscaled_transform"] = nudged(factor.fourier())
    assert "Krawtchouk" in failed(wb.verify(wb.tensor(wb.model("DFT", 10), factor)))


def test_a_tensor_model_is_rejected_through_a_factor_equal_to_a_sound_one():
    sound, broken = wb.model("DFT", 9), wb.model("DFT", 9)
    vars(broken)["unscaled_transform"] = nudged(broken.fourier())
    assert failed(wb.verify(wb.tensor(sound, broken)))


def test_refusals():
    with pytest.raises(wb.InputError, match="got str"):
        wb.verify("DCT-2")
    with pytest.raises(wb.InputError, match="must be 3 × 3"):
        wb.verify(wb.model("DFT", 3), transform=[[1]])
    with pytest.raises(wb.LimitExceeded):
        wb.verify(wb.model("DCT-2", 2**20))


def test_no_step_calls_a_singular_matrix_invertible():
    proof = wb.verify(wb.model("DCT-2", 2), transform=[[1, 1], [1, 1]])
    assert [step.status for step in proof.steps] == ["refuted"]


def test_a_block_transform_needs_the_models_field_and_order():
    real, rational = wb.model("RDFT", 5), wb.model("QDFT", 3)
    assert "lie in R" in failed(wb.verify(real, transform=wb.model("DFT", 5).fourier()))
    assert "lie in Q" in failed(wb.verify(rational, transform=wb.model("RDFT", 3).fourier()))
    exchanged = real.fourier().take([0, 2, 1, 4, 3], range(5))
    assert "eigenvalues" in failed(wb.verify(real, transform=exchanged))
    assert wb.verify(real, transform=wb.model("DHT", 5).fourier()).status == "checked"


def test_a_refutation_of_floats_mentions_rounding():
    model = wb.model("DCT-2", 3)
    assert "rounding" in wb.verify(model, transform=np.asarray(model.fourier())).reason
    assert not wb.verify(model, transform=np.eye(3, dtype=int)).reason


def test_a_basis_that_is_not_reduced_modulo_p_obeys_the_laws():
    model = wb.from_polynomial("x^2 - 1", ["1", "x^3"])
    assert wb.verify(model).status == wb.orthogonalize(model).proof.status == "checked"
