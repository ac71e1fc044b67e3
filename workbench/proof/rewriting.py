"""Finding the product form of an expression in Chebyshev polynomials."""

from __future__ import annotations

import contextlib
import itertools
from dataclasses import dataclass, replace

import sympy

from workbench import polynomials, stored
from workbench.display import Displayable, words
from workbench.errors import InputError, Undecided
from workbench.notation import C, Chebyshev
from workbench.notation.nodes import x
from workbench.proof.algebra.forms import product_form, sum_form
from workbench.proof.algebra.preparing import prepared, size
from workbench.proof.algebra.ring import OutOfReach
from workbench.proof.domain import may_be_empty
from workbench.proof.kernel.rules import prover
from workbench.proof.posing import posed
from workbench.proof.problem import Problem
from workbench.proof.reading import read_expression
from workbench.proof.record import Proof
from workbench.proof.rules.identities import require_conditions


@dataclass(frozen=True, repr=False)
class Rewriting(Displayable):
    """An expression in its shortest form found, and the proof that nothing has changed.

    Attributes
    ----------
    expression : sympy.Expr
        The new form.
    proof : Proof
        That it equals the expression that was given.

    Methods
    -------
    to_dict()
        Plain data for JSON.

    See Also
    --------
    rewrite : returns one.

    Examples
    --------
    >>> short = wb.rewrite("U[n] - U[n-2]")
    >>> short.expression, short.proof.status
    (2*T[n], 'proved')
    """

    expression: sympy.Expr
    proof: Proof

    def __reduce__(self) -> stored.Call:
        return stored.call("Rewriting", self.expression, self.proof)

    def __repr__(self) -> str:
        return self.to_text()

    def to_text(self) -> str:
        """Return the new form as text that ``prove`` reads."""
        return words.text(self.expression)

    def to_latex(self) -> str:
        """Return the new form as LaTeX for math mode."""
        return words.math(self.expression)

    def to_dict(self) -> dict[str, object]:
        """Return the new form and its proof as plain data for JSON."""
        return {"expression": self.to_text(), "proof": self.proof.to_dict()}


def rewrite(expression: str | sympy.Expr) -> Rewriting:
    """Return the shortest product form that is found for an expression, with its proof.

    Parameters
    ----------
    expression : str or sympy.Expr
        An expression in Chebyshev polynomials, written as one side of a claim for ``prove``.

    Returns
    -------
    Rewriting
        The new form and its proof. If nothing shorter is found, the form is the expression itself.

    Raises
    ------
    InputError
        If the expression cannot be read, or is outside what the prover handles.

    See Also
    --------
    prove : decides an identity of which you know both sides.

    Examples
    --------
    >>> wb.rewrite("V[n] - V[n-1]")
    2*(x - 1)*U[n - 1]
    >>> wb.rewrite("sum(U[2*k], k, 0, n)")
    U[n]**2
    """
    claim, declared = read_expression(expression)
    (original,) = claim.sides
    unchanged = replace(claim, sides=(original, original))
    try:
        (problem,) = posed(unchanged)
    except OutOfReach as error:
        raise InputError(str(error)) from None
    if may_be_empty(problem):
        return Rewriting(original.xreplace(declared.symbols), prover(unchanged))
    for form in sorted(_forms(problem), key=_preference):
        if _preference(form) <= _preference(original):
            # Posed anew, since the form may divide by what the original does not.
            with contextlib.suppress(OutOfReach, InputError):
                proof = prover(replace(claim, sides=(original, form)))
                if proof.status == "proved":
                    return Rewriting(form.xreplace(declared.symbols), proof)
    proof = prover(unchanged)
    if proof.status == "proved":
        proof = replace(proof, steps=(), reason="No shorter form was found.")
    return Rewriting(original.xreplace(declared.symbols), proof)


def _forms(problem: Problem) -> list[sympy.Expr]:
    try:
        ring = problem.ring()

        def both() -> list[sympy.Expr | None]:
            value = ring.value(prepared(problem.left))
            return [
                product_form(ring, value, _general_factors(problem.left)),
                sum_form(ring, value),
            ]

        forms = ring.run(both)
        require_conditions(problem, ring)
    except Undecided:
        return []
    except ZeroDivisionError:
        raise InputError(f"{words.text(problem.left)} divides by zero.") from None
    if not problem.letters and forms[0] is not None and forms[0].is_polynomial(x):
        with contextlib.suppress(InputError):
            forms.append(polynomials.product_form(polynomials.read_polynomial(forms[0])))
    return [form for form in forms if form is not None]


def _general_factors(expression: sympy.Expr) -> list[C]:
    """Return each C that lies halfway between two of those in ``expression``."""
    nodes = sorted(expression.atoms(C), key=str)
    pairs = itertools.combinations_with_replacement(nodes[:8], 2)
    middles = dict.fromkeys(C((p.index + q.index) / 2, p.argument) for p, q in pairs)
    return [
        node
        for node in middles
        if node.free_symbols <= expression.free_symbols
        and not node.index.is_number
        and all(c.is_Integer for c in node.index.as_coefficients_dict().values())
    ]


def _preference(form: sympy.Expr) -> tuple[int, ...]:
    """Prefer no Sum and no derivative, then few added Chebyshev polynomials, then brevity."""
    sums = [part for part in sympy.Mul.make_args(form) if part.as_base_exp()[0].is_Add]
    summands = sum(part.count(Chebyshev) for part in sums)
    return form.has(sympy.Sum, sympy.Derivative), summands, size(form)
