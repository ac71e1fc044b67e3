"""A general model's proof is about what is shown: change any of that, and the proof fails."""

import pickle
from dataclasses import replace

import pytest
import sympy

import workbench as wb
from tests.general.test_published import CLOSED, ROBIN, SSH
from workbench.general.arguments import method_of, outside
from workbench.general.arguments.filled import approached, determinant_of
from workbench.general.arguments.orthogonal import Orthogonality
from workbench.models.formulas import Spectrum

a, k, l, n, x = sympy.symbols("a k l n x")
slow = pytest.mark.slow
MODELS = {name: arguments for name, (arguments, _) in CLOSED.items()} | {
    "two free ends": ("space", "n", *ROBIN),
    "even chain": (SSH, "2m"),
    "twisted time": ("time", "n", None, "s[n] = 2*s[0]"),
    "secular time": ("time", "n", None, "s[n] = 2*s[n-1] + s[0]"),
    "backwards": ("t[k-1] + 2t[k]", "n", "s[-1] = 3s[n-1]", None),
    "two grids": ("t[k-1] + t[k+1]", "n", "HS", "s[n] = s[0]"),
    "two bands": ("t[k-1] + cycle(1, 2)*t[k] + t[k+1]", "2m", "HS", "HS"),
}
QUICK = "Strang", "reciprocal ends", "twisted time"
EACH = [name if name in QUICK else pytest.param(name, marks=slow) for name in MODELS]


def near_misses(model):
    """Yield what is shown, with one thing changed."""
    shown, letter = model.shown, model.sizes.letter
    yield "p", shown._replace(polynomial=shown.polynomial + 1)
    yield "the sizes", shown._replace(least=shown.least - 1)
    if shown.basis is not None:
        yield "the basis", shown._replace(basis=shown.basis.subs(l, l + 1))
    for at, part in enumerate(shown.nonzero):
        yield f"{part} != 0", shown._replace(nonzero=shown.nonzero[:at] + shown.nonzero[at + 1 :])
    for at, branch in enumerate(shown.spectrum):
        changes = {
            "eigenvalue": branch.eigenvalue + 1,
            "count": branch.count + 1,
            "row": branch.row * 2**l,
        }
        if branch.equation is not None:
            changes["equation"] = branch.equation.subs(letter, letter + 1)
        wrong = {part: replace(branch, **{part: value}) for part, value in changes.items()}
        if branch.angle is not None and branch.angle.has(k):
            # These rows are still eigenvectors, but half of them are missing.
            parts = ("eigenvalue", "row", "angle")
            wrong["k"] = replace(branch, **{p: getattr(branch, p).subs(k, 2 * k) for p in parts})
        for part, other in wrong.items():
            yield (
                part,
                shown._replace(spectrum=(*shown.spectrum[:at], other, *shown.spectrum[at + 1 :])),
            )


@pytest.mark.parametrize("name", EACH)
def test_no_near_miss_is_proved(name):
    model = wb.derive(*MODELS[name])
    assert model.proof.status == "proved"
    for part, shown in near_misses(model):
        premises = method_of(model.formulas, shown).premises()
        assert any(premise.status != "proved" for premise in premises), part


@pytest.mark.parametrize("name", EACH)
def test_a_proof_can_be_stored_rechecked_and_read_back(name):
    proof = pickle.loads(pickle.dumps(wb.derive(*MODELS[name]).proof))
    assert proof.recheck()
    assert proof.rests_on == ("linear recurrences with boundary conditions",)
    assert {wb.prove(step.formula).status for step in proof.steps} == {"proved"}


def test_the_proof_is_of_the_spectrum_that_the_model_shows():
    model = wb.model("DCT-2", "n")
    (branch,) = model.spectrum
    vars(model)["spectrum"] = Spectrum([replace(branch, row=branch.row.subs(l, l + 1))])
    assert model.proof.status == wb.derivation(model).status == "undecided"
    assert wb.verify(model).status == wb.orthogonalize(model).proof.status == "undecided"


def test_a_branch_that_is_left_out_is_missed():
    model = wb.derive(*MODELS["reciprocal ends"])
    shown = model.shown._replace(spectrum=model.shown.spectrum[1:])
    assert method_of(model.formulas, shown).proof().status == "undecided"


def test_a_letter_in_place_of_a_root_is_explained():
    text = str(wb.derive(*MODELS["twisted time"]).proof)
    assert "r stands for 2**(1/n)" in text
    assert "F[k, l] = (2**(1/n))**l" in text


def test_a_size_where_the_ends_may_contradict_each_other_is_left_out():
    model = wb.derive("space", "n", "s[-1] = a*s[1]", "s[n] = b*s[n-2]")
    assert (model.least, model.proof.status) == (2, "proved")
    assert method_of(model.formulas, model.shown._replace(least=1)).proof().status == "undecided"


@pytest.mark.parametrize("arguments", [("k*t[k-1] + t[k+1]", "n", "HS"), ("k^2*t[k]", "n")])
def test_coefficients_that_depend_on_the_position(arguments):
    model = wb.derive(*arguments)
    wrong = model.shown._replace(polynomial=model.polynomial.subs(n, n + 1))
    assert model.proof.recheck()
    assert method_of(model.formulas, wrong).proof().status == "undecided"


@pytest.mark.parametrize(
    "arguments",
    [
        ("space", "n", "WS", "WS"),
        ("time", "n", None, "s[n] = 2*s[0]"),
        pytest.param(("space", "n", *ROBIN), marks=slow),
        pytest.param(MODELS["reciprocal ends"], marks=slow),
        pytest.param((SSH, "2m+1"), marks=slow),
        pytest.param(("k*t[k-1] + t[k+1]", "n"), marks=slow),
    ],
    ids=str,
)
def test_no_wrong_weight_is_proved(arguments):
    model = wb.derive(*arguments)
    weights = model.weights
    assert pickle.loads(pickle.dumps(wb.orthogonalize(model).proof)).recheck()
    rows = [
        [w * (1 + (i == at)) for i, w in enumerate(weights.rows)] for at in range(len(weights.rows))
    ]
    wrong = [replace(weights, rows=tuple(each)) for each in rows]
    wrong.append(replace(weights, columns=weights.columns * 2**l))
    if isinstance(weights.rows[0], sympy.Piecewise):  # Without the cases at the edges of the band.
        wrong.append(replace(weights, rows=(weights.rows[0].args[-1].expr,)))
    for each in wrong:
        premises = Orthogonality(model.formulas, model.shown, each).method.premises()
        assert any(premise.status != "proved" for premise in premises)


def test_each_line_of_a_derivation_is_rechecked():
    story = wb.derivation(wb.derive("space", "n", "HS", "WA"))
    proofs = {id(step.proof): step.proof for step in story.steps if step.proof is not None}
    assert all(proof.recheck() for proof in pickle.loads(pickle.dumps([*proofs.values()])))


def test_no_wrong_outlier_is_proved():
    model = wb.derive("space", "n", "s[-1] = a*s[0]")
    (outlier,), determinant = model.outliers, determinant_of(model.formulas, model.shown)
    changes = [{}, {"eigenvalue": a}, {"count": 2}, {"condition": abs(a + 1) > 1}]
    methods = (approached(model.formulas, determinant, replace(outlier, **c)) for c in changes)
    assert [method.proof().status for method in methods] == ["proved", *["undecided"] * 3]


def test_no_wrong_extension_or_dual_is_proved():
    model, other = (wb.derive("space", "n", "HS", end) for end in ("WA", "s[n] = 2*s[n-1]"))
    formulas, shown = model.formulas, model.shown
    monomial = outside.monomial(formulas, shown)
    combination = outside.combination(other.sample)
    right = [
        monomial,
        combination,
        outside.repeating(formulas, shown, model.period),
        outside.mirror_image(model.mirrored().problem, model.problem, shown),
    ]
    wrong = [
        replace(monomial, line=determinant_of(other.formulas, other.shown).line),
        replace(combination, position=-2),
        outside.repeating(formulas, shown, model.period / 2),
        outside.mirror_image(model.problem, model.problem, shown),
    ]
    assert {method.proof().status for method in right} == {"proved"}
    assert {method.proof().status for method in wrong} == {"undecided"}
