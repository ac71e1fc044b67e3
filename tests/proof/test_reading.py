"""One name is one symbol, in text and in SymPy objects, and the verdict shows what was read."""

import pytest
import sympy
from sympy import Eq, chebyshevt, chebyshevu

import workbench as wb
from workbench.display import words

n, x = sympy.symbols("n x")
positive = sympy.Symbol("n", integer=True, positive=True)


@pytest.mark.parametrize(
    ("true", "false"),
    [
        (r"\frac{\mathrm{d}}{\mathrm{d}x} x^2 = 2x", r"\frac{\mathrm{d}}{\mathrm{d}x} x^2 = x"),
        (r"\sin\pi(n+\frac{1}{2}) = (-1)^n", r"\sin\pi(n+\frac{1}{2}) = 0"),
        ("T_m[T_n(x)] = T_{mn}(x)", "2T_m[T_n(x)] = T_{m+n}(x) + T_{m-n}(x)"),
        (r"T_{2n}(x) = 2T_n(x)^2 - 1 \qquad (3)", r"T_{2n}(x) = 2T_n(x)^2 - 3 \qquad (1)"),
        ("x^(m+n) = 0 mod x^2 for m, n >= 1", "x^(m+n) = 0 mod x^3 for m, n >= 1"),
        ("T[2N](-1) = cos(2*N*pi) = 1", "T[2](-1) = cos(2*N*pi) = 1"),
        ("cos(2*N*pi) + 0*T[N] = 1", "cos(N*pi) + 0*T[N] = 1"),
        ("exp(x/(2+I)^2) = exp(x*(3-4*I)/25)", "exp(x/(2+I)^2) = exp(x*(3+4*I)/25)"),
    ],
)
def test_a_claim_and_its_near_miss(true, false):
    assert (wb.prove(true).status, wb.prove(false).status) == ("proved", "refuted")


def test_exponents_that_add_up_are_not_taken_as_independent():
    assert wb.prove("exp(x/pi)*exp(-x/(pi+1)) = exp(x/(pi*(pi+1)))").status != "refuted"


def test_a_letter_means_the_same_in_the_modulus():
    assert wb.prove("x^(2i) = 1", modulo="x^i - 1")
    assert wb.prove("(x - i)*T[n] = 0 for i >= 0", modulo="x - i")
    proof = wb.prove(Eq(x**positive, 1), modulo="x**n-1")
    assert (proof.status, words.text(proof.valid)) == ("proved", "for every integer n with n >= 1")
    real = sympy.Symbol("x", real=True)
    assert wb.prove("x^(2n) = 1", modulo=real**positive - 1).cofactor == real**positive + 1


def test_two_declarations_of_one_name_are_refused():
    with pytest.raises(wb.InputError, match="Two symbols are called n"):
        wb.prove(Eq(x**positive, x ** sympy.Symbol("n", negative=True)))
    assert str(wb.prove(Eq(sympy.Dummy("x"), x))).startswith("Refuted: x1 = x")


def test_a_counterexample_is_a_value_that_the_symbol_can_take():
    size, even = sympy.Symbol("N", positive=True), sympy.Symbol("n", even=True)
    assert wb.prove(Eq(chebyshevu(size, x), 0)).counterexample == {"N": 1}
    assert (
        wb.prove(Eq(chebyshevt(even, -x, evaluate=False), chebyshevt(even, x))).status != "refuted"
    )


def test_sympys_polynomials_are_ours():
    before, this, after = (chebyshevt(positive + step, x) for step in (-1, 0, 1))
    recurrence = Eq(after, 2 * x * this - before)
    for claim in (recurrence, str(recurrence), sympy.latex(recurrence)):
        assert wb.prove(claim)
    assert not wb.prove(Eq(after, 2 * x * this + before))
    assert wb.prove(Eq(after, -before), modulo=this)
    form = wb.rewrite(after + before).expression
    assert form.subs(positive, 1).doit() == 2 * x**2


def test_the_order_of_a_derivative_may_be_a_letter():
    proof = wb.prove(Eq(sympy.Derivative(x**3, (x, n)), 0, evaluate=False))
    assert (proof.status, proof.counterexample) == ("refuted", {"n": 0})


def test_what_sympy_can_say_and_the_prover_cannot_is_refused():
    claim = Eq(sympy.Symbol("A", commutative=False) * x, 0, evaluate=False)
    with pytest.raises(wb.InputError):
        wb.prove(claim)


def test_x_is_shown_wherever_another_argument_is():
    proof = wb.prove("T[m](T[n]) = T[m*n]")
    assert words.text(proof.claim) == "T[m](T[n](x)) = T[m*n](x)"
    assert words.math(proof.claim).endswith(r"T_{m n}\!\left(x\right)")
    assert words.text(wb.prove("T_n(x) = T_{-n}(x)").claim) == "T[n] = T[-n]"


def test_the_argument_leaves_the_users_names_alone():
    proof = wb.prove("diff(T[n], x) = n*U[n-1] = (u + v)*n*U[n-1]/(u + v)")
    assert "u**" not in str(proof) and "v**" not in str(proof) and "d/dw" in str(proof)
