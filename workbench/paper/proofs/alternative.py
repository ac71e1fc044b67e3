"""The alternative space model: its shift q = (x + 1/x)/2, and Lemma 28 (Sections X and XI).

Modulo x**n - a the inverse of x is x**(n-1)/a. Two polynomials are congruent if they agree at each
n-th root z of a, and there q is (z + 1/z)/2.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

import sympy
from sympy import I, KroneckerDelta, S, cos, exp

from workbench.display import prose
from workbench.exact import x
from workbench.general.dtts import SymbolicDTT, k, l, n, symbolic_dtts, theta
from workbench.models.core.names import SPACE
from workbench.notation import T
from workbench.paper.proofs.polynomials import cofactor_of, congruent
from workbench.proof import Proof
from workbench.proof.arguing import NOTHING, Given, Premises, at, decide, every, parts, proving
from workbench.proof.entrywise import everywhere, product
from workbench.proof.logic import (
    ForAll,
    Iff,
    Notion,
    all_of,
    any_of,
    at_least,
    equal,
    exists,
    for_all,
    function,
    implies,
    index,
    relation,
    unequal,
)
from workbench.proof.logic.terms import substituted
from workbench.proof.tabulating import Columns, Reasons
from workbench.proof.textbook.polynomials import DISTINCT_FACTORS, EVALUATION, SAME_AT_ROOTS

a, m, w, z, omega = sympy.symbols("a m w z omega")
h, p, u, cofactor = (function(name, of_x=True) for name in "hpuv")
angle = function("theta", 1)

MODULUS = x**n - a
_RING = unequal(a), at_least(n, 1)


def shift(point: sympy.Expr) -> sympy.Expr:
    """Return the space shift, where the marks are the powers of ``point``."""
    return sympy.Add(*(c * point**step for step, c in SPACE.coefficients.items()))


def ring_shift(point: sympy.Expr) -> sympy.Expr:
    """Return the same as a polynomial, modulo point**n - a."""
    return substituted(shift(w).xreplace({1 / w: w ** (n - 1) / a}), {w: point})


def time_entry(corner: sympy.Expr) -> sympy.Expr:
    """Return the entry (k, l) of the matrix of x modulo x**n - corner."""
    return KroneckerDelta(k, l + 1) + corner * KroneckerDelta(k, 0) * KroneckerDelta(l, n - 1)


def ring_entry(corner: sympy.Expr) -> sympy.Expr:
    """Return the entry (k, l) of the matrix (123). Entries that meet, for n ≤ 2, are added."""
    return (time_entry(corner) + substituted(time_entry(1 / corner), {k: l, l: k})) / 2


@cache
def collapsing_frequencies() -> Proof:
    """Prove that a filter has the response h(cos ω)."""

    @proving(for_all((h(x), omega), equal(h(shift(exp(I * omega))), h(cos(omega)))))
    def response(_: Given) -> Premises:
        return decide(equal(shift(exp(I * omega)), cos(omega)), reason="The shift's response.")

    return response


@cache
def shift_matrix() -> Proof:
    """Prove (123), and that it is symmetric just for a = ±1."""
    phi = ring_entry(a)
    shifts = equal(ring_shift(x) * x**l, product(x**l, phi), MODULUS)
    reason = prose(r"The factor of $x^j$ is the entry $(j, l)$ of $\phi(q)$.")
    columns = decide(unequal(a), index(l), shifts, reason=reason)

    mirrored = substituted(phi, {k: l, l: k})
    symmetric, is_unit = everywhere(equal(phi, mirrored)), equal(a**2, 1)
    is_symmetric = Notion(("the shift matrix is symmetric",), symmetric)
    corner = KroneckerDelta(k, 0) * KroneckerDelta(l, n - 1)
    corners = (a - 1 / a) * (corner - substituted(corner, {k: l, l: k})) / 2

    @proving(for_all((a, n), unequal(a), at_least(n, 2), Iff(is_symmetric, is_unit)))
    def symmetry(given: Given) -> Premises:
        gap = decide(unequal(a), equal(phi - mirrored, corners), reason="Only the corners differ.")
        return (
            given.proving(implies(symmetric, is_unit))(
                lambda inner: [at(inner[0], 0, n - 1), at(gap, k=0, l=n - 1)]
            ),
            given.proving(implies(is_unit, symmetric))(lambda inner: inner.so(symmetric, gap)),
        )

    return every(columns, symmetry)


# Lemma 28


@cache
def _at_a_root() -> tuple[Proof, ...]:
    """Prove that a root z is not 0, and that q is (z + 1/z)/2 there."""
    power = decide(at_least(n, 1), equal(z**n, z * z ** (n - 1)))
    claims = unequal(z), equal(ring_shift(z), shift(z))
    reason = prose("The inverse of a root $z$ is $z^{n-1}/a$.")
    statements = (for_all((z, a, n), *_RING, equal(z**n, a), claim) for claim in claims)
    return tuple(NOTHING.so(each, power, reason=reason) for each in statements)


def _shift_at(root: sympy.Expr) -> list[Proof]:
    return [at(each, root) for each in _at_a_root()]


def _values(given: Given, at_roots: ForAll, *premises: Premises) -> Proof:
    """Conclude the values at all roots at once, from a congruence and ``_by_roots``."""
    return parts(given.so(all_of(at_roots), premises))[0]


def _by_roots(left: sympy.Expr, right: sympy.Expr | int, given: Given) -> tuple[Proof, ForAll]:
    """Return that a congruence holds exactly when it does at the roots, and the latter."""
    law = given.using(at(SAME_AT_ROOTS, left, right, a, n))
    assert isinstance(law.statement, Iff) and isinstance(law.statement.right, ForAll)
    return law, law.statement.right


@dataclass(frozen=True)
class Collapse:
    """A ring with a = ±1, and the DCT whose frequencies are the ring's in [0, π]."""

    sign: int
    dtt: SymbolicDTT

    @property
    def size(self) -> sympy.Expr:
        """The n of the ring. The mirrors of the DCT of size m stand half the ring apart."""
        return 2 * self.dtt.formulas.span(m)

    def of_size_m(self, formula: sympy.Expr) -> sympy.Expr:
        """Return a formula of the DCT with m for its size."""
        return substituted(formula, {n: m})


def collapses() -> list[Collapse]:
    """Return the four cases of Lemma 28: the DCTs with the T-basis."""
    dcts = sorted((dtt for dtt in symbolic_dtts() if dtt.kind == "T"), key=lambda dtt: dtt.name)
    return [Collapse(-1 if dtt.phase else 1, dtt) for dtt in dcts]


def _cofactor(case: Collapse) -> sympy.Expr:
    """Return the v with 2·x**m·p(q) = (x**n - a)·v."""
    excess = 2 * m - case.size
    return x**excess - case.sign if excess else S.One


_COLLAPSES = Columns(
    {
        a: lambda case: case.sign,
        n: lambda case: case.size,
        p(x): lambda case: case.of_size_m(case.dtt.boundary_polynomial),
        angle(k): lambda case: case.of_size_m(case.dtt.frequency),
        cofactor(x): _cofactor,
    },
    name=lambda case: case.dtt.name,
)


@cache
def generation(smallest: int) -> Proof:
    """Prove that the shift generates C[x]/(x**n - a) exactly when a is not ±1, from a size on."""
    q = ring_shift(x)
    reaches_x = exists(h(x), equal(h(q), x, MODULUS))
    generates = Notion((q, " generates the algebra"), reaches_x)
    others = all_of(unequal(a, 1), unequal(a, -1))

    @proving(for_all((a, n), unequal(a), at_least(n, smallest), Iff(generates, others)))
    def generators(given: Given) -> Premises:
        @given.proving(implies(others, reaches_x))
        def sufficient(given: Given) -> Premises:
            scale, lift = 2 * a / (a**2 - 1), a * x - T(n - 1)
            undone = substituted(scale * lift, {x: q})
            law, at_roots = _by_roots(undone, x, given)
            miss = (z**n - a) * (z ** (1 - n) / a - 1 / z) / 2
            line = decide(
                unequal(a),
                unequal(z),
                equal(substituted(lift, {x: shift(z)}), (a - 1 / a) * z / 2 + miss),
                reason=prose("The power form of $T$. The last term is $0$ at a root."),
            )
            values = given.so(at_roots, _shift_at(z), line, reason="Divide by its factor.")
            return given.example(reaches_x, scale * lift, law, values)

        def necessary(sign: int) -> Proof:
            root = exp(I * sympy.pi * (2 if sign > 0 else 1) / n)

            @given.proving(implies(reaches_x, unequal(a, sign)))
            def collapsing(given: Given) -> Premises:
                law, at_roots = _by_roots(h(q), x, given)
                values = _values(given, at_roots, given.choose(given[0], h(x)), law)
                reason = prose("Yet $q$ has one value at both, and so has $h(q)$.")
                return (
                    [decide(at_least(n, 1), equal(each**n, sign)) for each in (root, 1 / root)],
                    decide(at_least(n, smallest), unequal(root, 1 / root), reason=reason),
                    [(at(values, each), _shift_at(each)) for each in (root, 1 / root)],
                )

            return collapsing

        return _at_a_root(), sufficient, necessary(1), necessary(-1)

    return generators


@cache
def algebras() -> Proof:
    """Prove that for a = ±1 the relations of the shift are the multiples of the p of a DCT."""
    sizes = at_least(m, 1), at_least(n, 1)
    is_relation, is_multiple = equal(h(ring_shift(x)), 0, MODULUS), equal(h(x), 0, p(x))
    claim = for_all(h(x), *sizes, Iff(is_relation, is_multiple))
    zero, root, scale = cos(angle(k)), exp(I * angle(k)), 2 ** (1 - m)
    factors = sympy.Product(x - zero, (k, 0, m - 1))
    apart = index(k, l), relation(l, "<", m), unequal(zero, cos(angle(l)))
    multiple = (z**n - a) * cofactor(z) / (2 * z**m)
    reasons: Reasons = {
        for_all(k, *sizes, equal(root**n, a)): "The frequencies of the DCT give roots.",
        for_all((k, l), *sizes, *apart): "The shift has different values at them.",
        implies(*sizes, equal(factors, scale * p(x))): prose("These are the zeros of $p$."),
        for_all(z, *sizes, unequal(z), equal(p(shift(z)), multiple)): "The power form.",
        unequal(a): "",
    }

    @proving(for_all(tuple(_COLLAPSES.readers), *reasons, claim))
    def general(given: Given) -> Premises:
        roots, distinct, factored, power_form, _ = given

        @given.proving(claim)
        def relations(given: Given) -> Premises:
            law, at_roots = _by_roots(h(ring_shift(x)), 0, given)

            @given.proving(implies(is_relation, is_multiple))
            def necessary(given: Given) -> Premises:
                cosine = decide(equal(shift(exp(I * theta)), cos(theta)))
                zeros = given.so(
                    for_all(k, index(k, m), equal(h(zero), 0)),
                    [at(_values(given, at_roots, law), root), at(roots), _shift_at(root)],
                    at(cosine, angle(k)),
                    reason="Evaluate at these roots.",
                )
                theorem = at(DISTINCT_FACTORS, h(x), zero, m)
                divides = given.using(theorem, zeros, at(distinct))
                quotient = given.choose(divides, u(x), reason="The factor theorem.")
                return congruent(given, (h(x), 0), p(x), scale * u(x), quotient, factored)

            @given.proving(implies(is_multiple, is_relation))
            def sufficient(given: Given) -> Premises:
                quotient = cofactor_of(given, given[0], u(x))
                evaluated = at(EVALUATION, h(x), u(x) * p(x), ring_shift(z))
                known = quotient, evaluated, _shift_at(z), at(power_form)
                return law, given.so(at_roots, known, reason=prose("At each root $p(q)$ is $0$."))

            return necessary, sufficient

        return relations

    reason = prose(
        r"So the shift generates $\mathbb{C}[x]/p$, the algebra of that DCT of size $m$."
    )
    return _COLLAPSES.conclude_all(general, collapses(), reasons, reason)


@cache
def proportional_shifts() -> Proof:
    """Prove the step in the paper's proof at which two of the k-fold shifts are compared."""
    alpha = sympy.Symbol("alpha")
    solvable = exists(alpha, equal(1 / a, alpha), equal(1, alpha / a))
    is_unit = any_of(equal(a, 1), equal(a, -1))
    reason = prose(r"These two equations compare the terms in $x^{n-k}$ and $x^k$, for $2k \ne n$.")

    @proving(for_all(a, unequal(a), Iff(solvable, is_unit)), reason)
    def proportional(given: Given) -> Premises:
        return (
            given.proving(implies(solvable, is_unit))(lambda inner: inner.choose(inner[0], alpha)),
            given.proving(implies(is_unit, solvable))(lambda inner: inner.example(solvable, 1 / a)),
        )

    return proportional


@cache
def lemma_28() -> Proof:
    """Prove which subalgebra of C[x]/(x**n - a) the space shift generates."""
    return every(generation(smallest=3), algebras())
