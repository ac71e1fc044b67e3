"""The module C[x]/(T_n - cos rπ): its right conditions, its extension and its zeros (Section IX).

The letter c stands for cos rπ wherever its being a cosine does not matter.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

import sympy
from sympy import cos, pi

from workbench.display import prose
from workbench.display.words import listed
from workbench.exact import x
from workbench.general.dtts import SymbolicDTT, k, l, n
from workbench.general.skew import COLUMNS, C, m, r, skew_angle, skew_dtts
from workbench.notation import T, U
from workbench.proof import Proof
from workbench.proof.arguing import Given, Premises, at, cited, decide, each_row, every, proving
from workbench.proof.logic import (
    ForAll,
    Statement,
    all_of,
    at_least,
    equal,
    exists,
    for_all,
    implies,
    index,
    relation,
    statements,
)
from workbench.proof.logic.terms import substituted
from workbench.proof.tabulating import Columns
from workbench.proof.textbook.numbers import POSITIVE_PRODUCT, POSITIVE_SUM, positive
from workbench.proof.textbook.polynomials import SAME_AT_COSINES

c, j, p, s, u, v, z = sympy.symbols("c j p s u v z")
MODULUS = T(n) - c
PROPER = relation(0, "<", r), relation(r, "<", 1)


def corner(dtt: SymbolicDTT) -> sympy.Expr:
    """Return what the right condition gains, which is also twice the corner of φ(x)."""
    return cos(r * pi) * dtt.formulas.multiple_of_first_kind


@cache
def boundary_conditions() -> Proof:
    """Prove (115): the right condition of each skew DTT says that T_n = cos rπ."""
    beta = sympy.Symbol("beta")
    columns = Columns({p: lambda dtt: dtt.boundary_polynomial, beta: corner}, COLUMNS.name)
    template = for_all((n, r), at_least(n, 1), equal(p, beta, T(n) - cos(r * pi)))
    reason = prose("The right condition of the plain DTT is $p = 0$.")
    return columns.prove_all(template, skew_dtts(), reason=reason)


# Lemma 23


@dataclass(frozen=True)
class Stretch:
    """For first ≤ j ≤ last and all k, C_(kn+j) ≡ direct·C_j + mirrored·C_image."""

    dtt: SymbolicDTT
    first: sympy.Expr
    last: sympy.Expr
    direct: sympy.Expr
    mirrored: sympy.Expr = sympy.S.Zero
    image: sympy.Expr = j


def stretches(dtt: SymbolicDTT) -> list[Stretch]:
    """Return the positions with two marks, and then the position with one, if there is any.

    The second mark is where the left mirror takes j - n. Where that is n or -1, it is a multiple of
    the first mark or it is 0.
    """
    zero, image = sympy.S.Zero, n - j - dtt.left.lag
    lines = U(k, c), -dtt.left.sign * U(k - 1, c), image
    if image.subs(j, 0) == n:
        return [Stretch(dtt, zero + 1, n - 1, *lines), Stretch(dtt, zero, zero, T(k, c))]
    if image.subs(j, n - 1) == -1:
        return [Stretch(dtt, zero, n - 2, *lines), Stretch(dtt, n - 1, n - 1, U(k, c))]
    return [Stretch(dtt, zero, n - 1, *lines)]


_FIRST, _LAST = sympy.symbols("j_0 j_1", integer=True)
_STRETCHES = Columns(
    {
        C(l, x): lambda each: each.dtt.basis(l),
        _FIRST: lambda each: each.first,
        _LAST: lambda each: each.last,
        u: lambda each: each.direct,
        v: lambda each: each.mirrored,
        l: lambda each: each.image,
    },
    name=lambda each: each.dtt.name + (", one mark" if each.mirrored == 0 else ""),
)
_TWO_MARKS = equal(C(k * n + j, x), u * C(j, x) + v * C(l, x), MODULUS)
_WITHIN = at_least(n, 1), relation(_FIRST, "<=", j), relation(j, "<=", _LAST)
_STRETCH = for_all((c, j, k, n), *_WITHIN, all_of(_TWO_MARKS, index(l)))


@cache
def _stretch(stretch: Stretch) -> Proof:
    congruence = _STRETCHES.filled(_TWO_MARKS, stretch)
    if stretch.first == stretch.last:
        congruence = statements.substituted(congruence, {j: stretch.first})
    return proving(_STRETCHES.filled(_STRETCH, stretch))(lambda _: decide(_WITHIN[0], congruence))


@cache
def extensions() -> Proof:
    """Prove Table XIII: the marks at each position, with their weights."""
    cases = [each for dtt in skew_dtts() for each in stretches(dtt)]
    return each_row(_STRETCHES.table(_STRETCH, cases), lambda row, _: _stretch(cases[row]))


@cache
def lemma_23() -> Proof:
    """Prove that the four skew models have 2-monomial extensions, at every distance."""
    some_marks = exists((l, u, v), index(l), _TWO_MARKS)
    table = COLUMNS.table(for_all((c, j, k, n), index(j), some_marks), skew_dtts())

    def row(place: int, statement: ForAll) -> Proof:
        def within(each: Stretch, given: Given) -> Proof:
            known = at(cited(_stretch(each), "A row of the first table"))
            weights = each.image, each.direct, each.mirrored
            bounds = (_STRETCHES.filled(bound, each) for bound in _WITHIN)
            return given.proving(implies(*bounds, statement.conclusion))(
                lambda inner: inner.example(statement.conclusion, weights, known)
            )

        cases = stretches(skew_dtts()[place])
        proof = proving(statement)(lambda given: [within(each, given) for each in cases])
        return cited(proof, "", prose("Its rows in the first table cover every $j$."))

    reason = prose(
        r"Here $c = \cos r\pi$. Each position is $kn + j$ for an integer $k$ and $0 \le j < n$."
    )
    return every(extensions(), each_row(table, row), reason=reason)


# Lemma 24


def _angle(place: sympy.Expr, parity: int) -> sympy.Expr:
    """Return the frequency of row 2·place + parity, as a multiple of π."""
    return sympy.together(sympy.expand(skew_angle(skew_dtts()[0], 2 * place + parity, parity)))


@cache
def factorisation() -> Proof:
    """Prove (116), for every r."""

    def factors(start: sympy.Expr) -> sympy.Expr:
        return 2 ** (n - 1) * sympy.Product(x - cos(start + 2 * pi * k / n), (k, 0, n - 1))

    first = pi * _angle(sympy.S.Zero, 0)
    sides = T(n) - cos(r * pi), factors(first)

    @proving(for_all((n, r), at_least(n, 1), equal(*sides)))
    def factorised(given: Given) -> Premises:
        at_cosine = (substituted(each, {x: cos(z)}) for each in (T(n) - cos(n * s), factors(s)))
        reason = prose(r"Each factor splits in two, and these run over the $n$ roots of unity.")
        line = decide(at_least(n, 1), equal(*at_cosine), reason=reason)
        reason = "Polynomials that agree at every cosine are equal."
        return given.using(at(SAME_AT_COSINES, *sides), at(line, s=first), reason=reason)

    return factorised


def _less(given: Given, low: sympy.Expr, high: sympy.Expr) -> Proof:
    """Conclude low < high, where n times the gap is r, 1 - r or twice that, plus an integer."""
    gap = sympy.expand(n * (high - low))
    times = gap.coeff(r)
    part = r if times > 0 else 1 - r
    whole = sympy.expand(gap - abs(times) * part)
    laws = (
        at(POSITIVE_PRODUCT, abs(times), part),
        at(POSITIVE_SUM, abs(times) * part, whole),
        at(POSITIVE_PRODUCT, gap, n),
    )
    rising = given.so(positive(gap), laws[:2])
    reason = prose("$n$ times the gap is ", gap, ".")
    return given.so(relation(low, "<", high), rising, laws[2], reason=reason)


@cache
def _order() -> Proof:
    """Prove that the rows have the zeros of (116), with their angles rising inside (0, π)."""
    zero, one = sympy.S.Zero, sympy.S.One
    even, odd, following = _angle(m, 0), _angle(m, 1), _angle(m + 1, 0)
    gaps = (zero, even), (even, odd), (odd, following)
    ends = {relation(2 * m + parity, "<", n): _angle(m, parity) for parity in (0, 1)}
    inside = [implies(is_row, relation(angle, "<", 1)) for is_row, angle in ends.items()]

    def factor(place: sympy.Expr) -> sympy.Expr:
        return cos(pi * (r + 2 * place) / n)

    zeros: list[Statement] = [equal(cos(pi * odd), factor(n - 1 - m))]
    rising = (relation(low, "<", high) for low, high in gaps)
    statement = for_all(
        (m, n, r), at_least(m), at_least(n, 1), *PROPER, all_of(*rising, *inside, *zeros)
    )
    reason = prose(
        "Rows $2m$ and $2m + 1$ have the angles ",
        listed([pi * even, pi * odd], " and "),
        ". So the even rows are the first half of the factors, and the odd rows the second half in "
        "reverse.",
    )

    @proving(statement, reason)
    def interleaved(given: Given) -> Premises:
        def below_one(claim: ForAll, angle: sympy.Expr) -> Proof:
            return given.proving(claim)(lambda inner: _less(inner, angle, one))

        return (
            [_less(given, *gap) for gap in gaps],
            list(map(below_one, inside, ends.values())),
            [decide(at_least(n, 1), each) for each in zeros],
        )

    return interleaved


@cache
def lemma_24() -> Proof:
    """Prove the zeros of T_n - cos rπ, and their order."""
    return every(factorisation(), _order())
