"""Section XV: Markov chains."""

from __future__ import annotations

import itertools

import sympy

from workbench.errors import InputError
from workbench.exact import ExactMatrix, matrix, total
from workbench.general.dtts import symbolic_dtts
from workbench.graphs import markov_chain
from workbench.paper.patterns import at_size, column, diagonal, is_diagonal, named, transform
from workbench.paper.proofs.trigonometric import chains
from workbench.paper.settling import Register, agree, condition, illustrated, misprint, refute
from workbench.proof import Proof, Words, check

register = Register()


def _column_sums(Q: ExactMatrix) -> list[sympy.Expr]:
    return [total(line.values()).to_sympy() for line in Q.T.rows()]


@misprint(
    "Section XV-A, the definition",
    "The columns of $Q$ sum to $1$, and the row vector $a_k$ of probabilities moves on to "
    "$a_{k+1} = a_k Q$",
    "With $a_k$ as a column vector, $a_{k+1} = Q a_k$",
    page=54,
    about="statement",
)
def _step(printed: Words, correction: Words) -> Proof:
    def total_probability(Q: list[list[object]], a: list[int]) -> tuple[sympy.Expr, int]:
        return _column_sums(matrix(Q).T @ column(a))[0], 1

    def sides(n: int) -> tuple[ExactMatrix, ExactMatrix]:
        p = sympy.Matrix(n, n, lambda m, l: sympy.Symbol(f"p{m}{l}"))
        a = sympy.symbols(f"a:{n}")
        by_cases = (sum(p[m, l] * a[l] for l in range(n)) for m in range(n))
        return column(by_cases), matrix(p) @ column(a)

    says = "the entries of $aQ$ sum to {} and not to {}"
    refutation = agree(
        printed,
        total_probability,
        says=says,
        Q=[[[sympy.S.Half, 1], [sympy.S.Half, 0]]],
        a=[[1, 0]],
    )
    return refutation.corrected(agree(correction, sides, n=range(1, 4)))


register.noted("chain-step", "XV-A", "One step of a Markov chain", _step)


@condition(
    "Section XV-B, matrix and Markov chain",
    r"If $A \ge 0$ has no zero row, its columns can be scaled to give a stochastic matrix",
    r"The columns of $A \ge 0$ can be scaled to give a stochastic matrix, in the sense of Section "
    "XV-A, exactly if $A$ has no zero row and no zero column",
    page=55,
    about="statement",
)
def _zero_row(printed: Words, correction: Words) -> Proof:
    def can_be_scaled(A: list[list[int]]) -> bool:
        try:
            Q = markov_chain(A, normalize=True).transition_matrix
        except ValueError:
            return False
        # Section XV-A calls a matrix stochastic only if it also has no zero row.
        return _column_sums(Q) == [1] * len(A) and all(any(row.values()) for row in Q.rows())

    def holds(A: list[list[int]]) -> bool:
        return can_be_scaled(A) == all(map(any, [*A, *zip(*A, strict=True)]))

    rows = [[1, 0], [1, 0]]
    reason = "It has no zero row, but no scaling gives its second column the sum $1$."
    matrices = [[[a, b], [c, d]] for a, b, c, d in itertools.product((0, 2), repeat=4)]
    refutation = refute(printed, lambda: not can_be_scaled(rows), reason, A=rows)
    return refutation.corrected(check(correction, holds, A=matrices))


register.noted("chain-condition", "XV-B", "Which matrices are Markov chains", _zero_row)


@register.remark("dtt-chains", "XV-A, the DTTs", "Which DTT models are Markov chains")
def _dtt_chains() -> Proof:
    def is_another_model(model: str, n: int) -> bool:
        phi, F = named(model, n).shift_matrix, transform(model, n)
        Q = phi @ diagonal(_column_sums(phi)).inv()
        return not is_diagonal(F @ Q @ F.inv())

    dtts = {dtt.name: dtt for dtt in symbolic_dtts()}
    groups = chains.sorted_by_corners(symbolic_dtts())

    def is_as_proved(model: str, n: int) -> bool:
        dtt, of = dtts[model], named(model, n)
        try:
            group = groups[markov_chain(of, normalize=True).was_normalized]
        except InputError:
            group = groups[2]
        entry = chains.ENTRY.subs(zip(chains.BETAS, dtt.betas, strict=True))
        return dtt in group and at_size(entry, n) == of.shift_matrix

    same = "The models have these matrices, and are taken or refused as chains accordingly"
    other = "A DTT need not diagonalise its shift once that is normalised"
    proof = illustrated(
        chains.dtt_chains(symbolic_dtts()), check(same, is_as_proved, model=dtts, n=(2, 8))
    )
    return illustrated(proof, check(other, is_another_model, model=["DCT-3"], n=[3]))
