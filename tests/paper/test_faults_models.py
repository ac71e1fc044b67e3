"""The time, neighbour, separable, chain and field entries, and Tables IV to VI, X and XVI.

Each is proved by the kernel, and loses that status if a model or a formula has one wrong sign.
"""

import pickle
from functools import cached_property

import pytest
import sympy

import workbench as wb
from workbench.general.dtts import SymbolicDTT, n, symbolic_dtt, symbolic_dtts
from workbench.graphs import RandomField
from workbench.models import LineModel, SignalModel
from workbench.models.infinite import InfiniteModel
from workbench.models.product import TensorModel
from workbench.paper import contents, patterns
from workbench.paper.chebyshev import SymbolicKind, symbolic_kinds
from workbench.paper.equations import fields
from workbench.paper.proofs import kinds, neighbours, shifts
from workbench.paper.proofs.trigonometric import chains, periods
from workbench.proof import Equation
from workbench.trigonometric import DFT

PROVED = """
    eq15 eq30 eq31 eq37 eq42 eq44 eq48 eq49 eq53 eq54 eq55 inverse-shift eq58 eq59 eq61 eq62 eq63
    eq64 eq66 eq67 k-fold-gnn eq125 gnn-conjecture eq128 gnn-orthogonal eq133 dtt-chains eq136
    eq137 eq138 eq140 eq143 eq144 eq146 eq147 IV V VI X XVI
""".split()  # noqa: SIM905
COSTLY = {"dtt-chains", "eq143", "eq144", "eq147", "VI", "X"}
FAILED = ("refuted", "undecided")


def settled(name, *, afresh=False):
    if name.isupper():
        return wb.paper.table(name).proof
    argue = contents.assertion(name).argue
    return argue.__wrapped__() if afresh else argue()


def case(*values):
    return pytest.param(*values, marks=[pytest.mark.slow] if values[-1] in COSTLY else [])


def lines(proof):
    yield proof
    for step in proof.steps:
        yield from lines(step)


@pytest.mark.parametrize("name", [case(name) for name in PROVED if not name.isupper()])
def test_it_is_proved(name):
    assert settled(name).status == "proved"


@pytest.mark.slow
@pytest.mark.parametrize("name", PROVED)
def test_it_can_be_checked_again(name):
    proof = pickle.loads(pickle.dumps(settled(name)))
    assert proof.recheck()
    for formula in sorted({line.formula for line in lines(proof)} - {None}, key=len)[:4]:
        assert wb.prove(formula).status == "proved"


def negated(value):
    if isinstance(value, dict):
        return {key: -each for key, each in value.items()}
    return tuple(-each for each in value) if isinstance(value, tuple | list) else -value


@pytest.fixture
def spoil(monkeypatch):
    """Change the sign of what an attribute gives. A finite model is wrong only from size 8 on."""

    def patch(owner, name):
        right = getattr(owner, name)
        is_value = isinstance(right, property | cached_property)
        compute = getattr(right, "func", None) or getattr(right, "fget", right)

        def wrong(self, *arguments, **named):
            value = compute(self, *arguments, **named)
            is_small = isinstance(self, SignalModel) and self.n < 8
            return value if is_small or value is None else negated(value)

        monkeypatch.setattr(owner, name, property(wrong) if is_value else wrong)

    patterns.named.cache_clear()
    yield patch
    patterns.named.cache_clear()


FAULTS = [
    (LineModel, "shift_matrices", "inverse-shift eq49 eq64 eq128 eq146 dtt-chains"),
    (SignalModel, "filter_matrix", "eq15 eq48 eq66 eq143 eq144"),
    (SignalModel, "exact_response", "eq42"),
    (SignalModel, "fourier", "eq44 eq59 eq61 eq62 eq63 eq67"),
    (SignalModel, "extension", "X"),
    (LineModel, "period", "VI"),
    (DFT, "angle", "eq58 eq59 eq62"),
    (InfiniteModel, "mark", "eq53 IV V"),
    (InfiniteModel, "k_fold_shift", "IV V"),
    (TensorModel, "shift_matrices", "eq132 eq133"),
    (RandomField, "covariance", "eq136 eq137 eq138 eq140"),
    (RandomField, "potential", "eq147"),
]


@pytest.mark.parametrize(
    ("owner", "attribute", "name"),
    [case(owner, attribute, name) for owner, attribute, names in FAULTS for name in names.split()],
)
def test_a_wrong_sign_in_a_model_is_noticed(spoil, owner, attribute, name):
    assert all(dtt.period for dtt in symbolic_dtts())  # They are derived while all is well.
    spoil(owner, attribute)
    assert settled(name, afresh=True).status in FAILED


def altered(name, **changes):
    return type("Altered", (SymbolicDTT,), changes)(symbolic_dtt(name).formulas)


@pytest.mark.parametrize(("period", "holds"), [(4 * n, True), (8 * n, False), (2 * n, False)])
def test_a_multiple_of_the_period_is_not_the_least(period, holds):
    proof = periods.periods([altered("DCT-4", period=period)])
    assert (proof.status == "proved") == holds


def test_the_period_need_not_be_the_least_at_one_sample():
    assert (wb.model("DCT-2", 1).period, symbolic_dtt("DCT-2").period.subs(n, 1)) == (1, 2)


@pytest.mark.parametrize("column", ["closed_form", "power_form", "symmetry", "zero", "weight"])
def test_a_cell_of_another_kind_is_not_proved(column):
    V, W = (symbolic_kinds()[letter] for letter in "VW")
    wrong = type("Altered", (SymbolicKind,), {column: getattr(W, column)})(V.mirror)
    assert kinds.four_kinds([wrong]).status in FAILED


@pytest.mark.slow
def test_four_dtts_are_chains_and_five_more_become_so():
    tables = wb.paper.statement("dtt-chains").statement.parts
    stochastic, scaled, signed = ({name for name, _ in table.rows} for table in tables)
    assert stochastic == {"DCT-1", "DCT-2", "DCT-5", "DCT-6"}
    assert scaled == {"DCT-3", "DCT-8", "DST-1", "DST-3", "DST-7"}
    assert len(signed) == 7


@pytest.mark.parametrize(
    "order", [("DCT-3", "DST-1", "DCT-4"), ("DCT-1", "DCT-2", "DCT-4"), ("DCT-1", "DCT-3", "DST-1")]
)
@pytest.mark.slow
def test_a_dtt_in_the_wrong_group_is_not_proved(order, monkeypatch):
    groups = [[symbolic_dtt(name)] for name in order]
    monkeypatch.setattr(chains, "sorted_by_corners", lambda _: groups)
    assert chains.dtt_chains([]).status in FAILED


def test_a_wrong_recurrence_is_not_proved(monkeypatch):
    k = sympy.Symbol("k")
    monkeypatch.setattr(
        neighbours, "FOLLOWING", neighbours.FOLLOWING.subs(neighbours.a(k), -neighbours.a(k))
    )
    assert neighbours.realisation.__wrapped__().status in FAILED


def test_anticommuting_shifts_do_not_give_an_anticommutative_algebra(monkeypatch):
    monkeypatch.setattr(shifts, "commute", lambda A, B: Equation((A * B, -B * A)))
    monkeypatch.setattr(shifts, "_with_all_filters", shifts._with_all_filters.__wrapped__)
    assert shifts.several_shifts.__wrapped__().status in FAILED


@pytest.mark.slow
def test_a_field_with_a_wrong_corner_is_not_proved(monkeypatch):
    monkeypatch.setattr(fields, "_PATH", fields._PATH - 2 * fields._a * fields._ENDS)
    assert settled("eq143", afresh=True).status in FAILED
