"""Time may run out at any step. The clock here counts steps, so no test depends on the machine."""

import itertools
from types import SimpleNamespace

import pytest
from flint import fmpq_mpoly_ctx

import workbench as wb
from workbench.proof import deciding, sampling
from workbench.proof.algebra import clock
from workbench.proof.algebra.ratio import collect

HOUR = 3600


@pytest.fixture
def watch(monkeypatch):
    """A clock that stands still, but for jumping an hour at its reading number ``jump``."""
    state = SimpleNamespace(now=0.0, readings=0, jump=None)

    def read():
        state.readings += 1
        state.now += HOUR * (state.readings == state.jump)
        return state.now

    monkeypatch.setattr(clock, "time", SimpleNamespace(thread_time=read))
    return state


@pytest.mark.parametrize(
    ("claim", "status"),
    [
        ("sum(1/(k*(k+1)), k, 1, n) = n/(n+1) for n>=0", "proved"),
        ("U[n](1) = n**2 + 1", "refuted"),
        ("T[n]/U[n-1] = 2*T[n]/(2*U[n-1]) = T[-n]/U[n-1] for n>=1", "proved"),
        ("T[n]/U[n-1] = 2*T[n]/U[n-1] = T[-n]/U[n-1] for n>=1", "refuted"),
        ("1/(x - 1) = 1/(x + 1)", "refuted"),
        ("cos(k*pi/n) != cos(m*pi/n) for 0 <= k < m < n", "proved"),
        ("sin(k*pi/n) != 0 for 0 <= k < n", "refuted"),
    ],
)
def test_running_out_of_time_at_any_step_can_only_leave_a_claim_undecided(watch, claim, status):
    assert wb.prove(claim).status == status
    steps, seen = watch.readings, set()
    for jump in {*range(2, 8), *range(2, steps + 1, 1 + steps // 12), steps}:
        watch.readings, watch.jump = 0, jump
        proof = wb.prove(claim)
        assert proof.status == status or "in the time" in str(proof)
        seen.add(proof.status)
    assert seen <= {status, "undecided"}


def test_a_step_that_overruns_takes_no_time_from_the_search(watch, monkeypatch):
    def overrun(*_):
        watch.now += HOUR
        clock.check()

    monkeypatch.setattr(sampling, "contradiction", lambda problem: None)
    monkeypatch.setattr(deciding._Search, "_by_rules", overrun)
    proof = wb.prove("sum(cot(y + k*pi/n), k, 0, n-2) = n*cot(n*y) for n>=1")
    assert (proof.status, proof.counterexample) == ("refuted", {"n": 1})


@pytest.mark.parametrize(("spent", "left"), [(1, 7), (6, 2), (7, 2), (HOUR, 2)])
def test_a_share_leaves_the_rest(watch, spent, left):
    with clock.allowing(8):
        with clock.sharing(0.75):
            watch.now += spent
        watch.now += left
        clock.check()
        watch.now += 0.5
        with pytest.raises(clock.OutOfTime):
            clock.check()
    clock.check()


def test_a_long_polynomial_is_not_sorted_to_the_end_after_the_time_is_up(watch):
    ring = fmpq_mpoly_ctx.get(("u", "v"))
    long = ring.from_dict(dict.fromkeys(itertools.product(range(100), repeat=2), 1))
    with clock.allowing(1), pytest.raises(clock.OutOfTime):
        watch.jump = watch.readings + 3
        collect(long, [0])
