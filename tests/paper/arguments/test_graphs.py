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


def test_a_wrong_sign_is_not_proved():
    k, u = sympy.Symbol("k", integer=True), sympy.Symbol("u")
    left, right = sympy.sin(k * sympy.pi + u), sympy.sin(k * sympy.pi - u)
    assert statements._identity(left, -right).status == "proved"
    assert statements._identity(left, right).status == "undecided"
