"""Coq accepts what we write for it, rejects near misses, and is told what the claim says."""

import random
import re
import subprocess

import pytest
import sympy

import workbench as wb
from workbench.errors import LimitExceeded
from workbench.notation import parse_side
from workbench.proof import coq
from workbench.proof.coq.syntax import Printer, comment

needs_coq = pytest.mark.needs("coqc")
CLOSED = "Closed under the global context"

# Each true claim, with the change that makes it false.
LAWS = [
    ("V[n] - V[n-1] = 2*(x-1)*U[n-1]", "x-1", "x+1"),
    ("V[n+j] = V[n-1-j] mod V[n] - V[n-1] for n >= 1", "n-1-j", "n-j"),
    ("T[k]*C[n] = (C[n+k] + C[n-k])/2", "/2", "/3"),
    ("T[2n] = 2*T[n]^2 - 1 = 1 + 2*(x^2-1)*U[n-1]^2", "U[n-1]", "U[n]"),
    ("V[l](-y/2) = (-1)^l*W[l](y/2)", "^l", "^(l+1)"),
    ("2n + 1 = W[n](1) = (-1)^n*V[n](-1)", "2n + 1", "2n - 1"),
    ("sum(U[k]*U[k](y), k, 0, n) = (U[n](y)*U[n+1] - U[n]*U[n+1](y))/(2*(x-y))", "0, n", "1, n"),
    ("T[n] = 0 mod U[n] - U[n-2]", "n-2", "n-1"),
]
MORE = [
    "2*T[2n+j-1]*U[4n+l-2] = U[6n+l+j-3] + U[2n+l-j-1]",
    "T[3n] = 0 = U[2n-1] mod T[n]",
    "T[6] = 0 mod T[2]",
    "T[2](T[n]) = T[2n] for n > 1/2",
    "n = U[n-1](1)",
    "sum(k, k, m, n) = (n*(n+1) - m*(m-1))/2",
    "k*sum(V[k], k, 0, n-1) = k*U[n-1] = -k*U[-n-1]",
    "(a - 1)^2/c^2*T[n] = (a^2 - 2a + 1)*T[-n]/c^2",
    "T[n](θ)*(R + Z + S + O + N + H + β + λ + δ + a_1) = T[-n](θ)*(R+Z+S+O+N+H+β+λ+δ+a_1)",
    "-1 = -T[0]",
]


@pytest.fixture
def coqc(tmp_path):
    def run(source):
        (tmp_path / "claim.v").write_text(source, "ascii")
        done = subprocess.run(["coqc", "claim.v"], cwd=tmp_path, capture_output=True, text=True)
        return (done.stdout + done.stderr).strip()

    return run


@needs_coq
def test_coq_proves_true_claims_without_axioms(coqc):
    claims = [law for law, _, _ in LAWS] + MORE
    assert coqc(coq.document([coq.theorem(claim) for claim in claims])) == CLOSED


@needs_coq
@pytest.mark.slow
def test_coq_proves_what_the_prover_hands_over(coqc):
    proofs = [wb.prove(claim) for claim in [law for law, _, _ in LAWS] + MORE]
    source = wb.Proof("All of these", "proved", tuple(proofs)).to_coq()
    assert source.count("Theorem claim_") == len(proofs)
    assert coqc(source) == CLOSED


@needs_coq
@pytest.mark.parametrize(
    ("law", "old", "new"),
    [*LAWS[:2], *(pytest.param(*law, marks=pytest.mark.slow) for law in LAWS[2:])],
)
def test_coq_rejects_a_near_miss(coqc, law, old, new):
    hint = wb.prove(law).cofactor
    miss = coq.theorem(law.replace(old, new), hint, rehearse=False)
    assert "not a valid ring equation" in coqc(coq.document([miss]))


@pytest.mark.parametrize(("law", "old", "new"), LAWS)
def test_a_near_miss_is_not_written(law, old, new):
    with pytest.raises(coq.BeyondCoq):
        coq.theorem(law.replace(old, new), wb.prove(law).cofactor)


@needs_coq
@pytest.mark.slow
def test_an_assumption_in_any_claim_would_show(coqc):
    source = coq.document([coq.theorem("T[n] = T[-n]"), coq.theorem("U[-1] = 0")])
    before, _, after = source.rpartition("Qed.")
    assert coqc(f"{before}Admitted.{after}").startswith("Axioms:\nclaim_2")


@needs_coq
def test_the_definitions_are_the_usual_ones(coqc):
    """In the ring of integers, Coq computes what SymPy does."""
    u = {n: sympy.chebyshevu(n, 3) for n in range(-6, 6)}
    values = {
        "T ring n 3": lambda n: sympy.chebyshevt(n, 3),
        "U ring n 3": u.get,
        "V ring n 3": lambda n: u[n] - u[n - 1],
        "W ring n 3": lambda n: u[n] + u[n - 1],
        "C ring 5 7 n 3": lambda n: 22 * u[n - 1] - u[n - 2],
        "sign Z 0 1 Z.add Z.mul Z.opp n": lambda n: sympy.S.NegativeOne**n,
        "sum Z 0 1 Z.add Z.mul Z.opp (fun k => k * k) (-3) n": (
            lambda n: sum(k * k for k in range(-3, n + 1))
        ),
    }
    ring = "Z 0 1 Z.add Z.mul Z.sub Z.opp"
    definitions = coq.document([]).partition("(** * Lemmas")[0] + "End AnyCommutativeRing.\n"
    checks = (
        f"Goal let n := {n} in {term.replace('ring', ring)} = {value(n)}. reflexivity. Qed.\n"
        for term, value in values.items()
        for n in range(-4, 5)
    )
    assert coqc(definitions + "".join(checks)) == ""


@pytest.mark.parametrize(
    ("claim", "statement"),
    [
        (
            "V[n] - V[n-1] = 2*(x-1)*U[n-1]",
            "forall (n : Z) (x : R), V n x - V (n - 1) x = 2 * (x - 1) * U (n - 1) x.",
        ),
        (
            "T[n+1] = -T[n-1] mod 2*T[n] for n > 0",
            "forall (n : Z) (x : R), (n > 0)%Z -> exists cofactor, "
            "T (n + 1) x - (-T (n - 1) x) = cofactor * (2 * T n x).",
        ),
        (
            "sum(U[2k], k, 0, n)/a = U[n]^2/a",
            "forall (n : Z) (a x : R), (n >= -1)%Z -> invertible a -> "
            "sum (fun k => U (2 * k) x) 0 n / a = U n x ^ 2 / a.",
        ),
        ("n = U[n-1](1) = -U[-n-1](1)", "forall (n : Z), (n = U (n - 1) 1 :> R) /\\ "
         "(U (n - 1) 1 = -U (-n - 1) 1)."),
    ],
)  # fmt: skip
def test_the_statement_is_the_claim(claim, statement):
    assert " ".join(coq.theorem(claim).statement.split()) == statement


def test_a_cofactor_is_used_if_it_is_right():
    claim = "V[n+j] = V[n-1-j] mod V[n] - V[n-1]"
    assert "exists (W j x)." in coq.theorem(claim, parse_side("W[j]")).script
    for wrong in ("V[j]", "W[j]*z", "W[j*n]", "1/x"):
        assert coq.theorem(claim, parse_side(wrong)) == coq.theorem(claim)


@pytest.mark.parametrize(
    ("claim", "named"),
    [
        ("T[m](T[n]) = T[m*n]", "T[m](T[n]) is a composition"),
        ("U[m*n-1] = 0 mod U[n-1]", "the index m*n - 1 of U[m*n - 1] is not linear"),
        ("T[n](cos(theta)) = cos(n*theta)", "cos(theta) is not a polynomial"),
        ("diff(T[n], x) = n*U[n-1]", "is a derivative"),
        ("T[n]'(1) = n^2", "T[n]'(1) is a derivative"),
        ("P[n](1) = 1", "P[n](1) is not a polynomial in T, U, V, W and C"),
        ("sqrt(2)*T[n] = sqrt(2)*T[-n]", "sqrt(2) is not a rational number"),
        ("x^n = 1 mod x^n - 1", "x**n is a power with a letter in its exponent"),
        ("U[2n-1]/T[n] = 2*U[n-1]", "the division by T[n]"),
        ("T[n]/a = 0 mod T[n]", "the division by a in a congruence"),
        ("T[n] = 1 mod x - 1", "the cofactor of the modulus x - 1"),
        ("sum(T[n-2k], k, 0, n) = U[n]", "does not grow by one term at a time"),
        ("T[n] = x^0 + n*(x - 1) for 0 <= n <= 1", "does not follow from the addition formulas"),
        ("T[n] <= 1", "the relation <="),
    ],
)
def test_other_claims_are_refused_by_name(claim, named):
    with pytest.raises(coq.BeyondCoq, match=re.escape(named)):
        coq.theorem(claim)


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        (["T[n] = U[n]"], "this one is refuted"),
        (["sqrt(x^2) = x"], "this one is undecided"),
        (["L[n] = 1", None, "L[n+1] = L[n], L[0] = 1"], "a sequence of your own"),
        (["T[n]'(1) = n^2 = n*U[n-1](1)"], "is a derivative"),
    ],
)
def test_a_proof_says_why_it_has_no_file(arguments, named):
    with pytest.raises(wb.InputError, match=named):
        wb.prove(*arguments).to_coq()


def test_a_proof_hands_over_its_range_and_its_cofactor():
    n = sympy.Symbol("n", integer=True, positive=True)
    source = wb.prove(sympy.Eq(sympy.chebyshevu(2 * n - 1, wb.x), 0), modulo="T[n]").to_coq()
    assert "(n >= 1)%Z ->" in source
    assert "exists (2 * U (n - 1) x)." in source


def test_a_longer_proof_names_the_steps_that_are_left_out():
    claims = ["T[n] = T[-n]", "T[m](T[n]) = T[m*n]", "T[n] = T[-n]"]
    steps = (*map(wb.prove, claims), wb.Proof("It is so *)", "proved"))
    header, _, body = wb.Proof("Three things", "proved", steps).to_coq().partition("Require")
    assert "T[m](T[n]) is a composition" in " ".join(header.split())
    assert "no formula: It is so * )" in header
    assert body.count("Theorem claim") == 1
    with pytest.raises(coq.BeyondCoq, match="composition"):
        wb.Proof("One thing", "proved", steps[1:2]).to_coq()
    with pytest.raises(coq.BeyondCoq, match="no formula"):
        steps[-1].to_coq()


def test_a_claim_that_would_take_coq_too_long_is_refused():
    with pytest.raises(LimitExceeded, match="Coq would take too long"):
        coq.theorem("T[2000n] = 2*T[1000n]^2 - 1")


@needs_coq
def test_text_stays_text(coqc):
    texts = ["fun", "forall", "Qed", "sum", "int", "R", "θ", "theta", "ж", "_", "2", "a b", "x'"]
    texts += ["cofactor", "pell_1", '*) Axiom a : False. (* "', "(*)", "x.\nAxiom"]
    printer = Printer(map(sympy.Symbol, texts))
    names = list(printer.names.values())
    assert len(set(names)) == len(texts)
    total = printer.sum(sympy.Add(*printer.names))
    statement = f"forall ({' '.join(names)} : R), {total} = 1 * ({total})."
    script = (f"intros {' '.join(names)}.", "ring.")
    source = coq.document([coq.Theorem(" ".join(texts), statement, script)], texts)
    assert coqc(source) == CLOSED


def test_a_comment_has_one_beginning_and_one_end():
    for text in ("(*)", "(**)", "((**))", "*", "(", ")", "⋄)", "(⋄", "a*\n)"):
        written = comment(text)
        assert (written.count("(*"), written.count("*)")) == (1, 1)


def random_law(chance):
    """Return an instance of a textbook law, at random linear indices and a random argument."""
    letters = chance.sample("jklmn", chance.randint(1, 3))

    def index():
        chosen = chance.sample(letters, chance.randint(1, min(2, len(letters))))
        terms = "".join(f"{chance.choice([-2, -1, 1, 1, 2, 4]):+}*{n}" for n in chosen)
        return f"({chance.randint(-3, 3)}{terms})"

    i, j, k, kind = index(), index(), index(), chance.choice("TUVWC")
    y = chance.choice(["x", "x", "x", "y", "-x", "1", "-1", "x/2", "a*x"])
    one, other = chance.choice(["TT", "UU", "VW", "WV"])
    four = "+".join(f"S[{j}{p}{i}{q}{k}]" for p in "+-" for q in "+-")
    law = chance.choice(
        [
            f"T[{i}]*S[{j}] = (S[{j}+{i}] + S[{j}-{i}])/2",
            f"T[{i}]*T[{k}]*S[{j}] = ({four})/4",
            f"S[{i}+{j}] = S[{i}]*U[{j}] - S[{i}-1]*U[{j}-1]",
            f"(-1)^{i}*{one}[{i}]/c = {other}[{i}](-({y}))/c",
            f"S[{j}+{i}] = -S[{j}-{i}] mod 3*T[{i}]",
            f"sum(S[{i}+2p+2] - S[{i}+2p], p, 1, q) = S[{i}+2q+2] - S[{i}+2]",
        ]
    )
    return re.sub(r"\](?!\()", f"]({y})", law.replace("S[", f"{kind}["))


@needs_coq
@pytest.mark.slow
def test_coq_proves_random_laws(coqc):
    chance = random.Random(1)
    assert coqc(coq.document([coq.theorem(random_law(chance)) for _ in range(16)])) == CLOSED
