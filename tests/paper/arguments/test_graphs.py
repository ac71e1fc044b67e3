import pytest
import sympy

from workbench.paper.arguments import graphs as statements

STATUSES = {
    "theorem_33": "proved",
    "theorem_34": "proved",
}


@pytest.mark.parametrize(("name", "status"), STATUSES.items())
def test_each_statement_claims_what_was_run(name, status):
    assert getattr(statements, name)().status == status


def test_four_dtts_are_chains_and_five_more_become_so():
    proof = statements.dtt_chains()
    assert proof.status == "proved"
    assert "of DCT-1, DCT-2, DCT-5, DCT-6 are stochastic" in proof.claim
    assert "of DCT-3, DCT-8, DST-1, DST-3, DST-7 become" in proof.claim


def test_a_wrong_sign_is_not_proved():
    k, u = sympy.Symbol("k", integer=True), sympy.Symbol("u")
    left, right = sympy.sin(k * sympy.pi + u), sympy.sin(k * sympy.pi - u)
    assert statements._identity(left, -right).status == "proved"
    assert statements._identity(left, right).status == "undecided"
