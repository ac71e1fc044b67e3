"""Claims that hold on a range only: the orthogonality of the transforms, and their edges."""

import numpy as np
import pytest

import workbench as wb
from workbench.proof import prover

# The paper's Table III: entry (k, l) is f((k + p)(l + q)π/(n + r)).
DTTS = {
    "DCT-1": ("cos", 0, 0, -1), "DCT-2": ("cos", 0, 0.5, 0),
    "DCT-3": ("cos", 0.5, 0, 0), "DCT-4": ("cos", 0.5, 0.5, 0),
    "DCT-5": ("cos", 0, 0, -0.5), "DCT-6": ("cos", 0, 0.5, -0.5),
    "DCT-7": ("cos", 0.5, 0, -0.5), "DCT-8": ("cos", 0.5, 0.5, 0.5),
    "DST-1": ("sin", 1, 1, 1), "DST-2": ("sin", 1, 0.5, 0),
    "DST-3": ("sin", 0.5, 1, 0), "DST-4": ("sin", 0.5, 0.5, 0),
    "DST-5": ("sin", 1, 1, 0.5), "DST-6": ("sin", 1, 0.5, 0.5),
    "DST-7": ("sin", 0.5, 1, 0.5), "DST-8": ("sin", 0.5, 0.5, -0.5),
}  # fmt: skip


def orthogonality(name, bounds="0 <= k, m < n"):
    """Return the claim. A point that lies on a mirror counts half, and NumPy confirms that."""
    f, p, q, r = DTTS[name]

    def on_mirrors(offset):
        return ["0"] * (offset == 0) + ["n - 1"] * (offset - 1 == r)

    def weights(offset):
        return np.array([0.5 if i + offset in (0, 5 + r) else 1 for i in range(5)])

    matrix = getattr(np, f)(np.outer(np.arange(5) + p, np.arange(5) + q) * np.pi / (5 + r))
    assert np.allclose(matrix * weights(q) @ matrix.T, np.diag((5 + r) / 2 / weights(p)))
    weight = "".join(f" - delta(l, {end})/2" for end in on_mirrors(q))
    norm = "".join(f" + delta(k, {end})" for end in on_mirrors(p))
    row, other = (f"{f}(({k} + {p})*(l + {q})*pi/(n + {r}))" for k in "km")
    total = f"sum((1{weight})*{row}*{other}, l, 0, n - 1)"
    return f"{total} = (n + {r})/2*(1{norm})*delta(k, m) for {bounds} and n >= {1 + (r == -1)}"


@pytest.mark.parametrize(
    "name",
    [
        pytest.param(name, marks=[] if name in ("DCT-3", "DST-6") else [pytest.mark.slow])
        for name in DTTS
    ],
)
def test_a_dtt_is_orthogonal_and_one_more_row_is_not(name, monkeypatch):
    monkeypatch.setattr(prover, "_SECONDS", 60)  # They take up to a second on a fast machine.
    assert wb.prove(orthogonality(name)).status == "proved"
    wider = wb.prove(orthogonality(name, "0 <= k, m <= n"))
    assert wider.status == "refuted"
    assert wider.counterexample["n"] in (wider.counterexample["k"], wider.counterexample["m"])


@pytest.mark.parametrize(
    ("claim", "counterexample"),
    [
        ("sum(exp(2*pi*I*k/n), k, 0, n-1) = 0 for n >= 1", {"n": 1}),
        ("sum(exp(2*pi*I*k*l/n), l, 0, n-1) = 0 for 0 < k <= n, n >= 90", {"k": 90, "n": 90}),
        ("U[n-1](cos(k*pi/n)) = 0 for n < k <= 0", {"k": 0, "n": -1}),
        ("min(n, 1000) = n", {"n": 1001}),
        ("sum(delta(k, 70), k, 0, n) = 0", {"n": 70}),
        ("prod(k - 5, k, 1, n) = 0 for n >= 4", {"n": 4}),
        ("sqrt(1/n)*sqrt(n) = 1", {"n": -1}),
        ("prod(2*cos(2*k*pi/(2*n+1)), k, 1, n) = 1", {"n": 1}),
    ],
)
def test_a_claim_is_refuted_at_the_edge_of_its_range(claim, counterexample):
    proof = wb.prove(claim)
    assert (proof.status, proof.counterexample) == ("refuted", counterexample)


def test_the_proof_says_why_a_divisor_is_not_zero():
    text = wb.prove("sum(exp(2*pi*I*k*l/n), l, 0, n-1) = 0 for 0 < k < n").to_text()
    assert "exp(2*I*pi*k/n) - 1 != 0" in text
    assert "0 < k/n < 1" in text


def test_a_term_without_a_value_far_out_stops_an_induction():
    claim = "sum(1/((k-90)*(k-89)), k, 1, n) = -1/89 - 1/(n-89) for 0 <= n"
    assert wb.prove(claim).status == "undecided"
    assert wb.prove(f"{claim} <= 88").status == "proved"


@pytest.mark.parametrize(
    "claim",
    [
        "sqrt(x-1)*sqrt(x+1) = sqrt(x^2-1)",
        "sinh(acosh(x)) = sqrt(x^2-1)",
        "sqrt(x^2) = x for x >= 0",
        "sqrt(x^2) = -x for x <= 0",
    ],
)
def test_what_holds_on_one_branch_gets_no_verdict(claim):
    assert wb.prove(claim).status == "undecided"


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        (r", \quad k = 1, \ldots, n.", " for 1 <= k <= n"),
        (r", \qquad k = 0, 1, \dots, n, \; n = 2, 3, \ldots", " for 0 <= k <= n and n >= 2"),
        (r" \quad \forall k, n \in \mathbb{N}_0", " for k, n >= 0"),
        (r" \text{ for } n \in \mathbb{Z}, k \geq 1", " for k >= 1"),
        (r", {\text{ if }} |x| \leq 1", ""),
    ],
)
def test_a_range_is_read_as_papers_write_it(written, meant):
    claim = r"2T_k(x)T_n(x) = T_{n+k}(x) + T_{n-k}(x)"
    assert wb.prove(claim + written).to_dict() == wb.prove(claim + meant).to_dict()


@pytest.mark.parametrize(
    ("written", "advice"),
    [
        (r"n \in \mathbb{N}", "start at 0 or at 1"),
        (r"n \in \mathbb{R}", "are integers"),
        (r"x \in \mathbb{Z}", "are integers"),
        (r"n = 1, 3, \ldots", "steps of 1"),
        ("n = 1, 2", "steps of 1"),
    ],
)
def test_a_range_that_could_mean_something_else_is_refused(written, advice):
    with pytest.raises(wb.InputError, match=advice):
        wb.prove(f"T[n] = T[-n] for {written}")
