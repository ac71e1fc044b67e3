"""Rules for a prime N, where the equation of the zeros neither factors usefully nor decomposes.

The residues 1, ..., N - 1 are then the powers of one of them, g. With k = g**i and l = g**j, the
wave at k·l depends only on i + j, so the transform is a Hankel matrix in another order (Rader).
Since g**m = -1 for m = (N - 1)/2, the cosines multiply in C[z]/(z**m - 1), and the sines in
C[z]/(z**m + 1). The Chinese remainder theorem applies to these algebras in turn (Winograd), and
where it ends, Karatsuba's identity goes on.

Each rule has the form Aᵀ·(smaller Hankel matrices)·A, where A holds only 0 and ±1. All divisions
fall on the constants, which are computed beforehand.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import combinations

from sympy import isprime, primefactors, primitive_root

from workbench.algorithms.counting import Tally
from workbench.algorithms.hankel import Hankel
from workbench.algorithms.rewriting import DirectSum, Factor, Rewriting, Rule
from workbench.exact import ONE, Cost, Number, Sparse, Vector, wave_at
from workbench.exact.numbers import total
from workbench.trigonometric import Transform

LARGEST_PRIME = 300
"""The largest N for Rader's rule. Its constants are sums of up to N roots of unity, and the time
to compute and check them grows nearly as the cube of N."""


def rader(whole: Transform) -> Rewriting | None:
    """Order the rows and columns of a DCT-5 or DST-5 by the powers of a primitive root.

    Duality and transposition lead to these two from the other DTTs of types 5 to 8.
    """
    prime, basis = whole.degree, whole.basis
    is_fifth = not whole.is_time and not whole.r and whole.is_unscaled_form and basis.lag % 2 == 0
    if not is_fifth or not 3 < prime <= LARGEST_PRIME or not isprime(prime):
        return None
    g, m, is_cosine = int(primitive_root(prime)), prime // 2, basis.wave == "cos"

    def h(t: int) -> Number:
        return wave_at(basis.wave, Fraction(2 * pow(g, t, prime), prime))

    # Zero is no power of g. The sines vanish there, and the cosines make a border of ones.
    places = [0] * is_cosine + [pow(g, j, prime) for j in range(m)]
    order = Sparse.square([whole.reduce(place - int(basis.offset)) for place in places])
    product = Hankel.of(m, 1 if is_cosine else -1, h, is_bordered=is_cosine)
    return _between("Rader", Factor.monomial("P", order), (product,))


def hankel_rules(whole: Hankel) -> Iterator[Rule]:
    """Yield the rules that split a Hankel matrix."""
    if whole.wrap:
        for k in primefactors(whole.n):
            if k > 2 or whole.wrap > 0:
                yield partial(winograd, k=k)
    if not whole.is_bordered:
        yield from (partial(karatsuba, k=k) for k in (2, 3) if k <= whole.n)


def winograd(whole: Hankel, k: int) -> Rewriting:
    """Reduce modulo z**d ∓ 1 and modulo its cofactor in z**n ∓ 1, for n = k·d.

    The mean of h over k steps of d lives in the first factor, and the rest of h in the second. A
    border of ones sees only the sum of the inputs, and so goes with the first.
    """
    d, wrap, first = whole.n // k, whole.wrap, int(whole.is_bordered)
    signs = [ONE * wrap**block for block in range(k)]

    def mean(t: int) -> Number:
        return (total(sign * whole.h(t + b * d) for b, sign in enumerate(signs)) / k).simplified()

    factor = Hankel.of(d, wrap, mean, whole.is_bordered)
    # Only for k = 2 is the cofactor a binomial again, z**d + 1.
    cofactor = Hankel.of(whole.n - d, -1 if k == 2 else 0, lambda t: whole.h(t) - factor.h(t))

    last = first + whole.n - d
    rows: list[Vector] = [{0: ONE}] * first
    rows += [{first + i + b * d: sign for b, sign in enumerate(signs)} for i in range(d)]
    rows += [{first + i: ONE, last + i % d: -signs[i // d]} for i in range(whole.n - d)]
    reduction = Factor.of("B", Sparse.square(rows))
    return replace(_between("Winograd", reduction, (factor, cofactor)), inner_degree=d)


def karatsuba(whole: Hankel, k: int) -> Rewriting:
    """Sort the indices by their residues modulo k, and multiply k·(k + 1)/2 blocks in place of k².

    The blocks (a, b) and (b, a) are the same matrix H_(a+b). One product H_(a+b)·(s_a + s_b) serves
    both, and the blocks on the diagonal take back what it adds too much.
    """
    n = whole.n
    wrap = 0 if n % k else whole.wrap
    classes = [range(a, n, k) for a in range(k)]

    def shared(a: int, b: int, t: int) -> Number:
        return whole.h(k * t + a + b)

    def own(a: int, t: int) -> Number:
        return shared(a, a, t) - total(shared(a, b, t) for b in range(k) if b != a)

    rows: list[Vector] = [{i: ONE} for indices in classes for i in indices]
    parts = [Hankel.of(len(classes[a]), wrap, partial(own, a)) for a in range(k)]
    for a, b in combinations(range(k), 2):
        rows += [{j: ONE for j in (i, i + b - a) if j < n} for i in classes[a]]
        parts.append(Hankel.of(len(classes[a]), wrap, partial(shared, a, b)))
    return _between("Karatsuba", Factor.of("A", Sparse(rows, n)), parts)


def _between(rule: str, outer: Factor, parts: Sequence[Hankel]) -> Rewriting:
    """Return outerᵀ·(direct sum of the parts)·outer, with parts that are numbers as a diagonal."""
    middle: Factor | DirectSum = tuple(parts)
    if all(part.size == 1 for part in parts):
        estimate = Tally.of(Cost(0, len(parts)))
        middle = Factor.diagonal("D", lambda: (part.h(0) for part in parts), estimate)
    return Rewriting(rule, (outer.transposed(), middle, outer))
