"""Every formula of a general model against NumPy's matrix, and each checker against a near miss."""

from dataclasses import replace
from itertools import islice

import pytest
import sympy

import workbench as wb
from tests.general.numpy_oracle import compare, compare_weights
from tests.general.random_models import random_model
from workbench.general import norms
from workbench.models.formulas import Spectrum, angles, one_way, three_term, transfer

k, n = sympy.symbols("k n")
VALUES = {"a": "5/2", "b": "3/10", "c": "2/3", "phi": "2/5", "v": "1/2", "w": "3/2"}
KINDS = [
    ("space", "n", "s[-1] = a*s[n-1]", "s[n] = b*s[0]"),
    ("space", "n", "s[-1] = exp(-I*phi)*s[n-1]", "s[n] = exp(I*phi)*s[0]"),
    ("space", "n", "s[-1] = s[n-1]", "zero"),
    ("space", "n", "HS", "s[n] = s[0]"),
    ("space", "n", "WS", "s[n] = c*s[0]"),
    ("t[k-1] + 3t[k+1]", "n", "s[-1] = 2s[n-1]", "s[n] = s[0]/2"),
    ("2t[k-1] + t[k] + 4t[k+1]", "n", "s[-1] = -s[0]", "s[n] = 3s[n-1]"),
    ("n^2*(t[k-1] - 2t[k] + t[k+1])", "n", "WA", "HS"),
    ("4t[k] + 3t[k+1]", "n", None, "s[n] = s[0]/2"),
    ("time", "n", None, "s[n] = s[1] + 2s[n-2]"),
    ("time", "n", None, "s[n] = s[n-1]"),
    ("t[k-1] + 2t[k]", "n", "s[-1] = 3s[n-1]", None),
    ("cycle(1, 2)*t[k+1]", "2m", None, "periodic"),
    ("cycle(w, v)*t[k-1] + cycle(v, w)*t[k+1]", "2m", "periodic", "periodic"),
    ("t[k-1] + cycle(1, 2)*t[k] + t[k+1]", "2m", "HS", "HS"),
    ("t[k-1] + cycle(1, 2, 3)*t[k] + t[k+1]", "3m+2", None, None),
    ("t[k-2] + a*t[k] + 3t[k+1]", "n", "periodic", "periodic"),
    ("t[k-2] + a*t[k-1] + a*t[k+1] + t[k+2]", "n", "HS", "HA"),
    ("t[k-1] + (k + a)*t[k+1]", "n", "HS", "HS"),
    ("t[k-1] + a*delta(k, 0)*t[k] + t[k+1]", "n", None, None),
    ("k^2*t[k]", "n", None, None),
]


def examine(arguments):
    """Compare at the first sizes that the model claims, and where the ends are apart."""
    model = wb.derive(*arguments)
    values = {symbol.name: VALUES[symbol.name] for symbol in model.free_symbols}
    story = wb.derivation(model)
    assert story.status == model.proof.status == wb.verify(model).status in ("proved", "checked")
    has_weights = any(step.topic == "orthogonal form" for step in story.steps)
    for size in (*islice(model.sizes.from_on(model.least), 2), next(model.sizes.from_on(6))):
        is_weighted = has_weights and size > 1 and model.formulas.has_spectrum
        (compare_weights if is_weighted else compare)(model, size, values)


@pytest.mark.slow
@pytest.mark.parametrize("arguments", KINDS, ids=str)
def test_each_kind_of_model(arguments):
    examine(arguments)


@pytest.mark.parametrize(
    "seed", [*(0, 1, 3, 5), *(pytest.param(s, marks=pytest.mark.slow) for s in range(6, 60))]
)
def test_a_random_model(seed):
    examine(random_model(seed))


@pytest.mark.parametrize("part", ["eigenvalue", "row"])
def test_the_comparison_rejects_a_near_miss(part):
    model = wb.derive("space", "n", "HS", "WA")
    (branch,) = model.spectrum
    vars(model)["spectrum"] = Spectrum(
        [replace(branch, **{part: getattr(branch, part).subs(n, n + 1)})]
    )
    with pytest.raises(AssertionError):
        compare(model, 5)


def _moved_grid(original):
    return property(lambda grid: original.fget(grid).subs(k, k + sympy.Rational(1, 3)))


def _changed(change):
    return lambda original: property(lambda self: change(original.func(self)))


ROBIN = "space", "n", "s[-1] = a*s[0]", "s[n] = s[n-1]/a"
FAULTS = {
    "an angle": (angles.Grid, "angle", _moved_grid, ROBIN),
    "p": (three_term.ThreeTerm, "bracket", _changed(lambda p: p.subs(n, n + 1)), ROBIN),
    "the scale of z": (transfer.Transfer, "z_written", _changed(lambda z: 2 * z), ROBIN),
    "the twist of a ring": (
        three_term.ThreeTerm,
        "ring",
        _changed(lambda ring: ring._replace(twist=-ring.twist)),
        ("space", "n", "periodic", "periodic"),
    ),
    "a twist": (
        one_way.OneWay,
        "ring",
        _changed(lambda ring: ring._replace(twist=-ring.twist)),
        ("time", "n", None, "periodic"),
    ),
}


@pytest.mark.parametrize("name", FAULTS)
def test_a_wrong_formula_is_not_proved(name, monkeypatch):
    owner, attribute, fault, arguments = FAULTS[name]
    assert wb.derive(*arguments).proof.status == "proved"
    monkeypatch.setattr(owner, attribute, fault(vars(owner)[attribute]))
    assert wb.derive(*arguments).proof.status != "proved"


@pytest.mark.parametrize("attribute", ["closed", "excess"])
def test_a_wrong_weight_is_not_proved(attribute, monkeypatch):
    arguments = "space", "n", "s[-1] = a*s[0]", "WS"
    assert wb.orthogonalize(wb.derive(*arguments)).proof.status == "proved"
    owner = norms._Constant if attribute == "closed" else norms._Tridiagonal
    monkeypatch.setattr(owner, attribute, _changed(lambda value: 2 * value)(vars(owner)[attribute]))
    assert wb.orthogonalize(wb.derive(*arguments)).proof.status != "proved"
