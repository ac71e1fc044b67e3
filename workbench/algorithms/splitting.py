"""Rules that apply the Chinese remainder theorem in steps, and so lead to smaller transforms.

If N = k·m, the equation of the zeros is one in y = T_m(x), or in y = x**m for a time model. Each of
its solutions y = cos(ρπ) leaves a module of degree m, the *inner* transform. Reducing a signal
modulo all of them is cheap in the basis C_i(x)·Q_j(y): for each *track* i it is a small polynomial
transform in y, the *outer* one.

A DTT has each inner zero with y = ±1 once, not twice as T_m ∓ 1 has. These *ends* are smaller DTTs,
and the factors of p that are not polynomials in y. A track whose outer transform has no row for an
end reaches it by plain reduction.
"""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from functools import cache, partial
from math import gcd

from sympy import divisors, isprime

from workbench.algorithms.rewriting import Factor, Rewriting, Rule
from workbench.exact import ONE, J, Sparse, Vector
from workbench.exact.sparse import add_to_column
from workbench.trigonometric import MIRRORS, Powers, Transform
from workbench.trigonometric.transforms import Basis, basis_with, transform

T, U, POWERS = MIRRORS["WS"], MIRRORS["WA"], Powers()
COPY = transform(T, 1, Fraction(0), False)
"""The 1 × 1 identity."""


def splitting_rules(whole: Transform, only_primes: bool) -> Iterator[Rule]:
    """Yield the rules for each way to write N as a product, the smallest radix first.

    A mark at m/2 can have a track of its own kind or an ordinary one. Either may be cheaper.
    """
    n = whole.degree
    for k in divisors(n)[1:-1]:
        # T_n = 0 is written T_2n = -1, so halving it takes k = 4.
        if isprime(k) or k == 4 or not only_primes:
            yield partial(split, k=k, fold_middle=False)
            if not whole.is_time and (n // k - whole.basis.lag) % 2 == 0:
                yield partial(split, k=k, fold_middle=True)
        if whole.basis == POWERS and not whole.r and k < n // k and gcd(k, n // k) == 1:
            yield partial(prime_factors, k=k)


def split(whole: Transform, k: int, fold_middle: bool) -> Rewriting | None:
    """Factor or decompose p, by way of the equation of degree k in y."""
    m, basis = whole.degree // k, whole.basis
    in_y = transform(POWERS if whole.is_time else T, k, whole.r, False)
    inner = {
        turn: part
        for turn, rho in zip(in_y.turns, in_y.angles, strict=True)
        if (part := transform(basis, m, abs(rho), whole.is_scaled)).size
    }
    parts = tuple(inner.values())
    if whole in parts:
        return None
    with_basis = cache(partial(in_y.with_basis, is_scaled=False))
    skew_parts = k if whole.is_time else with_basis(U).size
    count = max(part.size for part in parts) if skew_parts else 0
    outer = [with_basis(_track_basis(basis, m, i, fold_middle)) for i in range(count)]

    tracks = [track for track in outer if track.size]
    tracks += [COPY] * (whole.size - sum(track.size for track in tracks))
    is_one_layer = len(tracks) == whole.size
    routes = cache(partial(_routes, whole, m, inner, outer))

    def reduction() -> Sparse:
        rows, order = routes()
        return Sparse.square([rows[at] for at in order] if is_one_layer else rows)

    # Without ends, B never reduces modulo p, and so is the same for every r.
    pattern = basis, k, m, fold_middle, None if whole.is_skew else whole.r
    B = Factor.with_pattern("B", reduction, pattern)
    gather = Factor.permuting("P", partial(_in_order_of_zeros, whole, parts))
    # With at most one factor T_m - cos(ρπ), nothing is composed.
    rule = "decomposition" if skew_parts > 1 else "factorisation"
    if is_one_layer:
        return Rewriting(rule, (gather, parts, B), inner_degree=m)
    shuffle = Factor.permuting("L", lambda: routes()[1])
    return Rewriting(rule, (gather, parts, shuffle, tuple(tracks), B), inner_degree=m)


def _routes(
    whole: Transform, m: int, inner: dict[int, Transform], outer: list[Transform]
) -> tuple[list[Vector], list[int]]:
    """Return the rows that feed the tracks, and where each inner input is among their outputs."""
    # A value between the two layers is known by its solution y and its track.
    wanted = [(turn, i) for turn, part in inner.items() for i in range(part.size)]
    reached = [(turn, i) for i, track in enumerate(outer) for turn in track.turns]
    left_out = sorted(set(wanted).difference(reached))
    remainders = {end: _remainders(whole, inner[end]) for end in {turn for turn, _ in left_out}}
    rows = _track_coordinates(whole, m, outer) + [remainders[end][i] for end, i in left_out]
    place = {value: at for at, value in enumerate(reached + left_out)}
    return rows, [place[value] for value in wanted]


def _track_basis(basis: Basis, m: int, i: int, fold_middle: bool) -> Basis:
    """Return the polynomials Q_j(y) of track i.

    A mark at a multiple of m/2 is its own mirror image, and then C_(jm+i) = C_i·Q_j(T_m) with a
    single term. The U_j serve any other track.
    """
    if basis.wave == "exp":
        return POWERS
    halves, rest = divmod(2 * i + basis.lag, m)
    if not rest and (fold_middle or halves != 1):
        return basis_with(basis.wave, Fraction(halves, 2))
    return U


def _track_coordinates(whole: Transform, m: int, outer: list[Transform]) -> list[Vector]:
    """Return the matrix that writes the marks in the bases C_i·Q_j(y), modulo the outer p."""
    basis = whole.basis
    sign = -1 if basis.wave == "sin" else 1
    rows: list[list[Vector]] = [[{} for _ in range(track.size)] for track in outer]
    for l in range(whole.size):
        j, i = divmod(l, m)
        if i < len(outer):
            add_to_column(rows[i], l, outer[i].reduce(j))
            # C_(jm+i) = C_i·U_j(T_m) - C_(i-m)·U_(j-1)(T_m), and C_(i-m) is a mirror image.
            if outer[i].basis == U and j and (image := m - i - basis.lag) >= 0:
                add_to_column(rows[image], l, outer[image].reduce(j - 1), -sign)
    return [row for track in rows for row in track]


def _remainders(whole: Transform, part: Transform, lag: int = 0) -> list[Vector]:
    """Return the matrix that reduces the marks modulo a factor of p."""
    rows: list[Vector] = [{} for _ in range(part.size)]
    for l in range(whole.size):
        add_to_column(rows, l, part.reduce(l + lag))
    return rows


def _in_order_of_zeros(whole: Transform, parts: tuple[Transform, ...]) -> list[int]:
    place = {angle: at for at, angle in enumerate(a for part in parts for a in part.angles)}
    return [place[angle] for angle in whole.angles]


def prime_factors(whole: Transform, k: int) -> Rewriting:
    """Use C[x]/(x**N - 1) = C[y]/(y**k - 1) ⊗ C[z]/(z**m - 1), for coprime k and m.

    With y = x**m and z = x**k the monomials y**j·z**i are the powers of x in another order, so
    there is nothing to multiply between the two layers (Good and Thomas).
    """
    n, m = whole.degree, whole.degree // k
    by_y, by_z = (transform(POWERS, size, Fraction(0), False) for size in (k, m))
    monomials = [whole.reduce(m * j + k * i) for i in range(m) for j in range(k)]
    shuffle = Sparse.permutation(i * k + j for j in range(k) for i in range(m))
    gather = Sparse.permutation(zero % k * m + zero % m for zero in range(n))
    layers = Factor.monomial("P", gather), (by_z,) * k, Factor.of("L", shuffle), (by_y,) * m
    return Rewriting(
        "prime factors", (*layers, Factor.of("B", Sparse.square(monomials))), inner_degree=m
    )


def symmetry(whole: Transform) -> Rewriting | None:
    """Split C[x]/(x**N ∓ 1) into what x ↦ 1/x keeps and what it negates: a DCT and a DST."""
    if not whole.is_time or whole.is_skew or not whole.is_unscaled_form or whole.size <= 2:
        return None
    offset = whole.basis.offset
    parts = tuple(whole.with_basis(basis_with(wave, offset), True) for wave in ("cos", "sin"))
    euler: list[Vector] = [{} for _ in range(whole.size)]
    fold: list[Vector] = []
    for part in parts:
        # Row k is cos - j·sin at an angle θ in [0, 2), and 2 - θ has the same waves up to sign.
        column = {angle: len(fold) + j for j, angle in enumerate(part.angles)}
        for k, angle in enumerate(map(abs, whole.angles)):
            if (j := column.get(min(angle, 2 - angle))) is not None:
                sign = -1 if angle > 1 and (part.basis.wave == "sin") != bool(offset) else 1
                add_to_column(euler, j, {k: ONE}, sign)
        fold += _remainders(whole, part, int(offset - part.basis.offset))
    units = Sparse.diagonal([ONE] * parts[0].size + [-J] * parts[1].size)
    layers = (
        Factor.of("X", Sparse.square(euler)),
        Factor.of("D", units),
        parts,
        Factor.of("B", Sparse.square(fold)),
    )
    return Rewriting("symmetry", layers)
