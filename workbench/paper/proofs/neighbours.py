"""The nearest-neighbour model, for any sequences of coefficients a, b and c (Section XII)."""

from __future__ import annotations

from collections import defaultdict
from functools import cache

import sympy
from sympy import KroneckerDelta

from workbench.display import prose
from workbench.exact import x
from workbench.proof import Equation, Proof
from workbench.proof.arguing import Given, Premises, at, proving
from workbench.proof.logic import (
    Iff,
    all_of,
    at_least,
    equal,
    for_all,
    function,
    implies,
    index,
    relation,
    unequal,
)
from workbench.proof.textbook.numbers import EMPTY_SUM, LAST_TERM, total
from workbench.proof.textbook.polynomials import EVALUATION

j, k, l, m, n, alpha = sympy.symbols("j k l m n alpha")
a, b, c, e, f, mu = (function(name, 1) for name in ("a", "b", "c", "e", "f", "mu"))
P = function("P", 1, of_x=True)

_MODEL = a(k), b(k), c(k), P(k, x)


def shift_entry(row: sympy.Expr, column: sympy.Expr) -> sympy.Expr:
    """Return the share of one mark in the image of another, which is an entry of (128)."""
    shares = zip((-1, 0, 1), (a, b, c), strict=True)
    return sum(share(column) * KroneckerDelta(row, column + step) for step, share in shares)


def _moved(marks: dict[int, sympy.Expr], centre: sympy.Expr) -> dict[int, sympy.Expr]:
    """Apply the shift to a combination of marks, given by their distance from a centre."""
    image: dict[int, sympy.Expr] = defaultdict(lambda: sympy.S.Zero)
    for place, value in marks.items():
        for to in (place - 1, place, place + 1):
            image[to] += value * shift_entry(centre + to, centre + place)
    return image


def _combined(marks: dict[int, sympy.Expr], centre: sympy.Expr) -> sympy.Expr:
    return sum(value * P(centre + place, x) for place, value in marks.items())


def recurrence(place: sympy.Expr) -> Equation:
    """Return (124) at one position, with x for the shift."""
    return equal(x * P(place, x), _combined(_moved({0: sympy.S.One}, place), place))


FOLLOWING = (x - b(k)) / c(k) * P(k, x) - a(k) / c(k) * P(k - 1, x)
"""The right side of (125), as printed."""


@cache
def realisation() -> Proof:
    """Prove (125), and that the recurrence also runs backwards."""
    previous = (x - b(k)) / a(k) * P(k, x) - c(k) / a(k) * P(k + 1, x)
    solved = equal(P(k + 1, x), FOLLOWING), equal(P(k - 1, x), previous)
    both = all_of(*(Iff(recurrence(k), each) for each in solved))
    reason = prose("Solve for an outer mark. Neither form divides by $x$.")
    statement = for_all((*_MODEL, k), unequal(a(k)), unequal(c(k)), both)
    return proving(statement, reason)(lambda _: None)


@cache
def no_k_fold_shift() -> Proof:
    """Prove what the coefficients must obey, if a polynomial in x moves a mark by 2 or 3 places."""
    u, v, w = sympy.symbols("u v w")

    def obstacle(lower: list[sympy.Expr], loops: dict[sympy.Expr, int]) -> list[Equation]:
        """Return the image under a monic polynomial, and that its inner shares are 0."""
        polynomial, image = sympy.S.One, {0: sympy.S.One}
        for coefficient in lower:  # by Horner's rule
            polynomial, image = x * polynomial + coefficient, _moved(image, n)
            image[0] += coefficient
        image = {place: sympy.expand(value.xreplace(loops)) for place, value in image.items()}
        product = sympy.expand(polynomial) * P(n, x)
        inner = (equal(image[place], 0) for place in (-1, 1))
        return [equal(product, _combined(image, n)), *inner]

    loops = {b(n + place): 0 for place in range(-2, 3)}
    (twice, *inner), (thrice, *further) = obstacle([u, v], {}), obstacle([u, v, w], loops)
    twofold = all_of(twice, implies(*inner, equal(b(n + 1), b(n - 1))))
    balanced = equal(a(n + 2) * c(n + 1), a(n - 1) * c(n - 2))
    no_loops = for_all(k, equal(b(k), 0))
    threefold = implies(no_loops, all_of(thrice, implies(*further, balanced)))
    hypotheses = for_all(k, recurrence(k)), unequal(a(n)), unequal(c(n))
    reason = prose(
        r"A $k$-fold shift leaves no share at $P_{n-1}$ and $P_{n+1}$. So there is no $2$-fold "
        "shift for generic coefficients, and even without loops no $3$-fold one."
    )

    @proving(for_all((*_MODEL, n, u, v, w), *hypotheses, all_of(twofold, threefold)), reason)
    def obstacles(given: Given) -> Premises:
        steps = [at(given[0], n + place) for place in range(-2, 3)]

        @given.proving(threefold)
        def without_loops(given: Given) -> Premises:
            return steps, [at(given[0], n + place) for place in range(-2, 3)]

        return given.so(twofold, steps), without_loops

    return obstacles


@cache
def mirrored_extension() -> Proof:
    """Prove that any family gets a monomial left extension from mirrored coefficients."""
    mirrored = all_of(equal(a(-k), c(k)), equal(b(-k), b(k)), equal(c(-k), a(k)), unequal(c(k)))
    even = for_all(k, at_least(k), equal(P(-k, x), P(k, x)))
    hypotheses = for_all(k, recurrence(k)), for_all(k, at_least(k, 1), mirrored)

    @proving(for_all(_MODEL, *hypotheses, equal(P(-1, x), P(1, x)), even))
    def extension(given: Given) -> Premises:
        @given.by_induction(even, 2, None)
        def step(_: Given) -> Premises:
            return at(given[0], k + 1), at(given[0], -k - 1), at(given[1], k + 1)

        return step

    return extension


@cache
def short_sum() -> Proof:
    """Prove the value of a sum whose terms are 0, but for the term j and its two neighbours."""
    apart = [unequal(k, j + step) for step in (-1, 0, 1)]
    others = for_all(k, index(k), *apart, equal(f(k), 0))
    before, after = (1 - KroneckerDelta(j, 0)) * f(j - 1), f(j + 1)
    whole = equal(total(f(k)), before + f(j) + (1 - KroneckerDelta(j, n - 1)) * after)
    so_far = all_of(
        implies(relation(m, "<", j), equal(total(f(k), m), 0)),
        implies(equal(m, j), equal(total(f(k), m), before)),
        implies(equal(m, j + 1), equal(total(f(k), m), before + f(j))),
        implies(at_least(m, j + 2), equal(total(f(k), m), before + f(j) + after)),
    )
    partial_sums = for_all(m, at_least(m), implies(relation(m, "<=", n), so_far))

    @proving(for_all((f(k), j, n), index(j), others, whole))
    def three_terms(given: Given) -> Premises:
        @given.by_induction(partial_sums, 1, at(EMPTY_SUM))
        def step(_: Given) -> Premises:
            return at(LAST_TERM, f(k), m), at(given[1], m)

        return at(step, n)

    return three_terms


@cache
def diagonalisation() -> Proof:
    """Prove that the values of the marks at a zero of P_n are a left eigenvector of (128)."""
    term = P(k, alpha) * shift_entry(k, l)
    # The left boundary condition is already a part of b_0 and c_0.
    hypotheses = for_all(k, index(k), recurrence(k)), equal(a(0), 0), equal(P(n, alpha), 0)
    column = equal(total(term), alpha * P(l, alpha))
    reason = prose(
        r"The bracket is the entry $(k, l)$ of $\phi(x)$, so this is $\mathcal{F} \phi(x) = "
        r"\operatorname{diag}(\alpha) \mathcal{F}$, entry by entry."
    )

    @proving(for_all((*_MODEL, n, alpha, l), *hypotheses, index(l), column), reason)
    def eigenvector(given: Given) -> Premises:
        value = at(EVALUATION, *recurrence(l).sides, alpha)
        return (
            given.using(at(short_sum(), term, l, n), reason="At most three terms are not zero."),
            given.using(value, at(given[0], l), reason="The recurrence, at the zero."),
        )

    return eigenvector


@cache
def symmetric_marks() -> Proof:
    """Prove that the marks P_k/√μ_k have a symmetric shift."""
    norms = equal(c(k) * mu(k + 1), a(k + 1) * mu(k))
    scaled = [equal(e(place) ** 2 * mu(place), 1) for place in (k, k + 1)]
    onward, back = c(k) * e(k) / e(k + 1), a(k + 1) * e(k + 1) / e(k)
    reason = prose(
        r"For the marks $e_k P_k$, these are the entries $(k+1, k)$ and $(k, k+1)$ of the shift."
    )
    statement = for_all((a(k), c(k), mu(k), e(k), k), norms, *scaled, equal(onward, back))
    return proving(statement, reason)(lambda _: None)
