"""Group algebras, against SymPy's own multiplication of permutations."""

import numpy as np
import pytest
from sympy.combinatorics import (
    AbelianGroup,
    CyclicGroup,
    DihedralGroup,
    Permutation,
    PermutationGroup,
    SymmetricGroup,
)

import workbench as wb

TURN = Permutation([*range(1, 12), 0])
COMMUTATIVE = [
    AbelianGroup(2, 2, 3),
    PermutationGroup(TURN**3, TURN**2),
    PermutationGroup(TURN**4, TURN, TURN**6),
]


def test_cyclic_groups_and_their_products_give_dfts():
    assert wb.from_group(CyclicGroup(5)) == wb.model("DFT", 5)
    model, torus = (
        wb.from_group(AbelianGroup(4, 3)),
        wb.tensor(wb.model("DFT", 4), wb.model("DFT", 3)),
    )
    assert model == torus
    assert model.fourier() == torus.fourier()


@pytest.mark.parametrize("group", [*COMMUTATIVE, DihedralGroup(4), SymmetricGroup(3)])
def test_the_graph_is_the_cayley_graph(group):
    model = wb.from_group(group)
    assert set(model.labels) == set(group.elements)
    assert set(wb.graph(model).edges) == {
        (h, g * h) for g in group.generators for h in model.labels
    }
    assert model.is_shift_invariant == group.is_abelian
    assert wb.verify(model).status == "checked"


@pytest.mark.parametrize("group", COMMUTATIVE)
def test_rows_are_all_the_characters(group):
    model = wb.from_group(group)
    F, labels = np.asarray(model.fourier()), list(model.labels)
    for i, g in enumerate(labels):
        assert np.allclose(F[:, [labels.index(g * h) for h in labels]], F[:, [i]] * F)
    assert np.allclose(F @ F.conj().T, model.n * np.eye(model.n))
    assert all(model.filter_matrix(relation).is_zero() for relation in model.polynomial)
    taps = [3, 1, 4, 1, 5]
    assert np.allclose(np.array(model.frequency_response(taps), dtype=complex), F[:, :5] @ taps)


def test_a_shift_variant_model_filters_but_has_no_transform():
    model = wb.model("dihedral group", 3)
    g, h = DihedralGroup(3).generators
    assert model.filter_matrix({g * h: 1}) == model.shift_matrices[0] @ model.shift_matrices[1]
    assert "shift-variant" in model.to_text()
    assert model.to_dict()["eigenvalues"] is None
    with pytest.raises(wb.NoFourierTransform, match="shift-variant"):
        model.fourier()
    with pytest.raises(wb.InputError, match="in which order"):
        model.filter_matrix("x y")


@pytest.mark.parametrize("given", ["S3", [], [[0, 0]], [[]], [[[0]]]])
def test_what_is_not_a_group(given):
    with pytest.raises(wb.InputError, match="PermutationGroup"):
        wb.from_group(given)


def test_a_huge_group_is_refused():
    with pytest.raises(wb.LimitExceeded):
        wb.from_group(SymmetricGroup(50))
