"""Every text gives a proof, a form or a WorkbenchError, and whatever comes back can be shown."""

import random

import pytest

import workbench as wb

PIECES = [
    "0",
    "1",
    "2",
    "-1",
    "1/2",
    "x",
    "y",
    "a",
    "n",
    "k",
    "I",
    "pi",
    "T[n]",
    "U[k]",
    "C[n]",
    "T[2]",
    "(-1)^n",
    "x^n",
    "cos(x)",
    "sqrt(2)",
    "+",
    "-",
    "*",
    "/",
    "^",
]
SEEDS = [
    "T[ 2 * n ] = 2 * T[n] ^ 2 - 1",
    "sum( U[ 2 * k ] , k , 0 , n ) = U[n] ^ 2",
    "diff( T[n]( y ) , y ) = n * U[ n - 1 ]( y )",
    "V[ n + 1 ] = V[ n - 2 ] mod V[n] - V[ n - 1 ]",
    "U[n]( 1 ) = n + 1 for n >= 0",
]


def mutated(rng):
    pieces = rng.choice(SEEDS).split()
    for _ in range(rng.randint(1, 2)):
        pieces[rng.randrange(len(pieces))] = rng.choice(PIECES)
    return " ".join(pieces)


@pytest.mark.parametrize(
    "settle",
    [wb.prove, lambda text: wb.rewrite(text.split("=")[0]).proof],
    ids=["prove", "rewrite"],
)
def test_mutated_claims_give_a_proof_or_a_workbench_error(settle):
    rng, outcomes = random.Random(0), set()
    for _ in range(150):
        try:
            proof = settle(mutated(rng))
        except wb.WorkbenchError:
            outcomes.add("refused")
        else:
            assert proof.to_text() and proof.to_latex() and proof.to_dict()
            outcomes.add(proof.status)
    assert {"proved", "refused"} <= outcomes
