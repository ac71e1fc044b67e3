"""The kernel's Gröbner bases, against SymPy's."""

import sympy
from flint import fmpq_mpoly_ctx
from hypothesis import given
from hypothesis import strategies as st

from workbench.proof.kernel.ideals import groebner, remainder

CONTEXT, LETTERS = fmpq_mpoly_ctx.get(("z", 3), "degrevlex"), sympy.symbols("z:3")
POWERS = st.tuples(*[st.integers(0, 2)] * 3)
TERMS = st.dictionaries(POWERS, st.sampled_from([-2, -1, 1, 3]), min_size=1, max_size=2)


@given(st.lists(TERMS, min_size=1, max_size=3), TERMS)
def test_division_leaves_the_normal_form(equations, terms):
    basis = groebner([CONTEXT.from_dict(each) for each in equations])
    left = remainder(CONTEXT.from_dict(terms), basis)
    *generators, dividend = (sympy.Poly(each, LETTERS) for each in (*equations, terms))
    theirs = sympy.groebner(generators, *LETTERS, order="grevlex", domain="QQ")
    _, expected = theirs.reduce(dividend.as_expr())
    assert {powers: str(c) for powers, c in left.terms()} == {
        powers: str(c) for powers, c in sympy.Poly(expected, LETTERS).as_dict().items()
    }


def test_a_chain_of_definitions_stays_within_the_limits():
    """These are the equations of a step of Theorem 17."""
    z = fmpq_mpoly_ctx.get(("z", 22), "degrevlex").gens()
    equations = [
        z[12] * z[13] * z[15] - z[10], z[9] - z[6] * z[8] * z[10], z[13] ** 2 - z[14],
        z[6] ** 2 - z[7], z[21] - z[9], z[5] - z[4] * z[6] * z[13], z[4] - z[8] * z[12],
        z[3] - z[16], z[18] - z[2] * z[5], z[2] - z[1], z[15] - z[1],
    ]  # fmt: skip
    basis = groebner(equations)
    assert not remainder(z[21] - z[18], basis)
    assert remainder(z[21] + z[18], basis)
