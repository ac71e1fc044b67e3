"""The x-shaped matrices, which join each row of a DFT to its conjugate (Sections VI-G and XI-B).

Those two rows, k and n - s - k, are the only ones with the same eigenvalue cos((2k + s)π/n) of the
space shift. So a matrix is x-shaped exactly when it commutes with the diagonal of these, and all
claims about the real DFTs come from that. Here s is 0 for the types 1 and 2, and 1 for 3 and 4.
"""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cache

import sympy
from sympy import I, KroneckerDelta, cos, exp, pi, sin

from workbench.display import prose
from workbench.exact import x
from workbench.general.dtts import k, l, n
from workbench.paper.proofs.alternative import ring_entry, time_entry
from workbench.proof import Proof
from workbench.proof.arguing import Given, Premises, at, cited, decide, each_row, parts, proving
from workbench.proof.entrywise import DELTA, UNIT, Array, product
from workbench.proof.logic import (
    Exists,
    ForAll,
    Iff,
    Notion,
    Statement,
    all_of,
    at_least,
    equal,
    exists,
    for_all,
    function,
    implies,
    index,
    letter,
    unequal,
)
from workbench.proof.logic.terms import substituted
from workbench.proof.tabulating import Columns
from workbench.proof.textbook import matrices as law
from workbench.proof.textbook.matrices import (
    cell,
    diag,
    has_entries,
    inverse,
    invertible,
    of_entries,
    of_matrix,
    real,
)
from workbench.trigonometric import DFT, DFTS

F, G, Q, S, W, X = (letter(name, "matrix") for name in "FGQSWX")
u, alpha = letter("u", "vector"), letter("alpha", "vector")
h, f, w, weight = function("h", of_x=True), function("f", 2), function("w", 2), function("D", 1)
a, b, c = sympy.symbols("a b c")
s = sympy.Symbol("s", integer=True)
L = diag(u)
_SIZE = at_least(n, 1)

_decided = cache(decide)  # The types with one s share formulas.


def _frequency(offset: sympy.Expr | int) -> sympy.Expr:
    return pi * (2 * k + offset) / n


@dataclass(frozen=True)
class Periodic:
    """The DFT, the RDFT or the DHT of one type, as the paper defines its entries."""

    family: str
    dft: DFT

    @property
    def name(self) -> str:
        """The name of the model."""
        return self.dft.name.replace("DFT", self.family)

    @property
    def offset(self) -> int:
        """The s of the frequencies."""
        return int(self.dft.r)

    @property
    def wave(self) -> sympy.Expr:
        """The entry (k, l), with letters for its two amplitudes and the offset of l."""
        angle = pi * sympy.factor(-self.dft.angle(k, n)) * (l + c)
        return exp(-I * angle) if self.family == "DFT" else a * cos(angle) + b * sin(angle)

    @property
    def values(self) -> dict[sympy.Expr, sympy.Expr]:
        """What these letters are. The RDFT has cosines in its first half, and then sines."""
        is_sine = sympy.Min(1, sympy.Max(0, 2 * k - n + self.offset + self.dft.basis.lag))
        one, place = sympy.S.One, {c: sympy.Rational(self.dft.basis.offset)}
        amplitudes = {"RDFT": {a: 1 - is_sine, b: -is_sine}, "DHT": {a: one, b: one}}
        return amplitudes.get(self.family, {}) | place

    @property
    def entry(self) -> sympy.Expr:
        """The entry (k, l)."""
        return substituted(self.wave, self.values)

    @property
    def weight(self) -> sympy.Expr:
        """One over the squared norm of row k."""
        alone = sum(KroneckerDelta(2 * k + self.offset, end) for end in (0, n))
        return (2 - alone) / n if self.family == "RDFT" else 1 / n

    @property
    def undoing(self) -> sympy.Expr:
        """The entry (k, l) of the inverse: the conjugate transpose, with the weights."""
        return substituted((self.weight * self.entry).xreplace({I: -I}), {k: l, l: k})


def real_dfts() -> list[Periodic]:
    """Return the RDFTs and the DHTs."""
    return [Periodic(family, dft) for family in ("RDFT", "DHT") for dft in DFTS.values()]


def of_type_1() -> list[Periodic]:
    """Return the DFT, the RDFT and the DHT."""
    return [Periodic(family, DFTS["DFT"]) for family in ("DFT", "RDFT", "DHT")]


COLUMNS = Columns(
    {
        s: lambda each: each.offset,
        f(k, l): lambda each: each.entry,
        w(k, l): lambda each: Periodic("DFT", each.dft).entry,
        weight(k): lambda each: each.weight,
    },
    name=lambda each: each.name,
)


def x_shaped(matrix: sympy.Expr, offset: sympy.Expr | int) -> Notion:
    """Return that the matrix has the shape (70), or with the offset 1 the shape (75)."""
    off_the_lines = index(k), index(l), unequal(k, l), unequal(k + l, n - offset)
    meaning = for_all((k, l), *off_the_lines, equal(cell(matrix, k, l), 0))
    return Notion((matrix, " is x-shaped about ", n - offset), meaning)


def _eigenvalues(offset: sympy.Expr | int) -> ForAll:
    return has_entries(u, cos(_frequency(offset)))


def _ring(offset: int) -> tuple[ForAll, ForAll]:
    """Return that Q is the matrix (123) of the space shift, and u lists the cosines."""
    return has_entries(Q, ring_entry(sympy.S.NegativeOne**offset)), _eigenvalues(offset)


def _some_ring(offset: int) -> list[Proof]:
    shift = Array.named(Q, ring_entry(sympy.S.NegativeOne**offset))
    return [shift.proof, Array.named(u, cos(_frequency(offset))).proof]


def _time_shift(offset: sympy.Expr | int) -> ForAll:
    return has_entries(S, time_entry(sympy.S.One - 2 * offset))


def _diagonalises(matrix: sympy.Expr) -> Statement:
    return all_of(invertible(matrix), equal(matrix * Q, L * matrix))


def _mixes(offset: sympy.Expr | int) -> Exists:
    return exists(X, invertible(X), x_shaped(X, offset), equal(F, X * W))


@cache
def _commuting(offset: int) -> Proof:
    """Prove that the x-shaped matrices are those that commute with the cosines."""
    commutes, shape = equal(X * L, L * X), x_shaped(X, offset)
    cosine = cos(_frequency(offset))
    assert isinstance(shape.meaning, ForAll)
    zeros = shape.meaning

    @proving(for_all((X, u), _eigenvalues(offset), _SIZE, Iff(commutes, shape)), label="The shape")
    def commuting(given: Given) -> Premises:
        cosines = given[0]

        @given.proving(implies(commutes, zeros))
        def necessary(given: Given) -> Premises:
            apart = decide(*zeros.hypotheses, unequal(cosine, substituted(cosine, {k: l})))
            reason = prose("The entry $(k, l)$ times $u_k - u_l$ is $0$.")
            known = at(law.BETWEEN_DIAGONALS, X, u, u), at(cosines), at(cosines, l), apart
            return given.so(zeros, known, reason=reason)

        @given.proving(implies(zeros, commutes))
        def sufficient(given: Given) -> Premises:
            partner = substituted(cosine, {k: n - offset - k})
            mirrored = decide(index(k), equal(partner, cosine), reason="Conjugate rows agree.")
            mixing = Array(given.so(has_entries(X, cell(X, k, l))))
            return (mixing @ Array(cosines)).equals(Array(cosines) @ mixing, given[0], mirrored)

        return necessary, sufficient

    return commuting


def _orthogonality(transform: Periodic) -> Proof:
    undone = equal(product(transform.entry, transform.undoing), DELTA)
    return _decided(index(k), index(l), undone, reason="The rows are orthogonal.")


@cache
def ring_transform(transform: Periodic) -> Proof:
    """Prove that a DFT, an RDFT or a DHT is invertible, and diagonalises the space shift."""
    ring = _ring(transform.offset)

    @proving(for_all((F, Q, u), has_entries(F, transform.entry), *ring, _SIZE, _diagonalises(F)))
    def diagonalises(given: Given) -> Premises:
        matrix, shift, cosines = map(Array, given.own[:3])
        wave = transform.wave
        formula = equal(product(wave, shift.formula), cosines.formula * wave)
        line = _decided(index(k), index(l), formula, reason="Any such wave is an eigenvector.")
        row = at(line, **{str(name): value for name, value in transform.values.items()})
        undoing = Array.named(G, transform.undoing)
        return (
            (matrix @ shift).equals(cosines @ matrix, row),
            (matrix @ undoing).equals(UNIT, _orthogonality(transform)),
            at(law.ONE_SIDED_INVERSE, F, G),
        )

    return diagonalises


@cache
def _freedom(offset: int) -> Proof:
    """Prove that two matrices which diagonalise Q to the cosines differ by an x-shaped one."""
    mixes, quotient = _mixes(offset), F * inverse(W)
    claim = Iff(_diagonalises(F), mixes)

    @proving(for_all((F, W, Q, u), _SIZE, _eigenvalues(offset), _diagonalises(W), claim))
    def freedom(given: Given) -> Premises:
        @given.proving(implies(mixes, _diagonalises(F)))
        def sufficient(given: Given) -> Premises:
            mixing = given.choose(given[0], X)
            commutes = given.so(equal(X * L, L * X), mixing, at(_commuting(offset)))
            regular = at(law.ONE_SIDED_INVERSE, F, inverse(W) * inverse(X))
            return given.so(equal(F * Q, L * F), mixing, commutes), given.using(regular, mixing)

        @given.proving(implies(_diagonalises(F), mixes))
        def necessary(given: Given) -> Premises:
            reason = "Both diagonalise the shift."
            commutes = given.so(equal(quotient * L, L * quotient), reason=reason)
            shape = given.so(x_shaped(quotient, offset), commutes, at(_commuting(offset), quotient))
            regular = given.using(at(law.ONE_SIDED_INVERSE, quotient, W * inverse(F)))
            return given.example(mixes, quotient, shape, regular)

        return sufficient, necessary

    return freedom


def _dft_diagonalises(dft: DFT) -> Proof:
    return at(cited(ring_transform(Periodic("DFT", dft)), "The DFT diagonalises the shift"), W)


def _as_for_122(offset: int) -> Proof:
    return at(cited(_freedom(offset), "As for (122)"))


_FIRST = Periodic("DFT", DFTS["DFT"])


@cache
def fourier_freedom() -> Proof:
    """Prove (122), with its converse: the Fourier transforms for a = 1 are the matrices X·DFT."""
    entries = _SIZE, has_entries(W, _FIRST.entry), *_ring(0)
    reason = prose("$W$ is the DFT, and $Q$ is the shift matrix (123) for $a = 1$.")

    @proving(for_all((F, W, Q, u), *entries, Iff(_diagonalises(F), _mixes(0))), reason)
    def transforms(given: Given) -> Premises:
        dft = given.using(at(ring_transform(_FIRST), W))
        return given.using(at(_freedom(0)), dft)

    return transforms


@cache
def ring_spectrum() -> Proof:
    """Prove that the DFT, the RDFT and the DHT diagonalise the matrix (123) for a = 1."""
    transforms = of_type_1()
    template = for_all((F, Q, u), has_entries(F, f(k, l)), *_ring(0), _SIZE, _diagonalises(F))
    return each_row(COLUMNS.table(template, transforms), lambda i, _: ring_transform(transforms[i]))


@cache
def x_shaped_relations() -> Proof:
    """Prove (74): each RDFT and DHT is an invertible x-shaped matrix times the DFT of its type."""
    transforms = real_dfts()
    entries = has_entries(F, f(k, l)), has_entries(W, w(k, l))
    template = for_all((F, W), _SIZE, *entries, _mixes(s))

    def row(place: int, statement: ForAll) -> Proof:
        transform = transforms[place]

        @proving(statement)
        def mixes(given: Given) -> Premises:
            ring = _some_ring(transform.offset)
            both = at(ring_transform(transform)), _dft_diagonalises(transform.dft)
            own, dft = (given.using(each, ring) for each in both)
            return own, given.using(_as_for_122(transform.offset), ring, dft)

        return mixes

    return each_row(COLUMNS.table(template, transforms), row)


_FILTER = of_matrix(h(x), S)
_IMAGE = F * _FILTER * inverse(F)


def _zeros(dft: DFT) -> sympy.Expr:
    return exp(I * pi * dft.angle(k, n))


def _time_spectrum(dft: Array, shift: Array, zeros: Array) -> Proof:
    left, right = dft @ shift, zeros @ dft
    line = _decided(index(k), index(l), equal(left.formula, right.formula))
    return left.equals(right, line, reason="The DFT diagonalises the time shift.")


@cache
def _circulants(offset: int) -> Proof:
    """Prove that whatever diagonalises the space shift makes each time filter x-shaped."""
    known = _time_shift(offset), *_ring(offset), _SIZE, _diagonalises(F)
    plain = Periodic("DFT", DFT(Fraction(offset)))

    @proving(for_all((F, Q, S, u, h(x)), *known, x_shaped(_IMAGE, offset)))
    def circulants(given: Given) -> Premises:
        dft, zeros = Array.named(W, plain.entry), Array.named(alpha, _zeros(plain.dft))
        shifts = given.so(
            equal(Q * S, S * Q),
            given.using(_dft_diagonalises(plain.dft), dft.proof),
            _time_spectrum(dft, Array(given[0]), zeros),
            at(law.DIAGONALS_COMMUTE, u, alpha),
            reason="Diagonal matrices commute.",
        )
        filters = given.using(at(law.INTERTWINING, h(x), Q, S, S), shifts)
        commutes = given.so(equal(_IMAGE * L, L * _IMAGE), filters, reason="So do their images.")
        return commutes, at(cited(_commuting(offset), "As for (122)"), _IMAGE)

    return circulants


def _stays_real(given: Given, *premises: Premises) -> Proof:
    laws = (
        at(law.REAL_PRODUCT, F, _FILTER),
        at(law.REAL_INVERSE, F),
        at(law.REAL_PRODUCT, F * _FILTER, inverse(F)),
    )
    return given.so(implies(real(F), real(_FILTER), real(_IMAGE)), laws, premises)


@cache
def real_transforms() -> Proof:
    """Prove (69): any real X·DFT, with X invertible and x-shaped, decomposes the real model."""
    entries = has_entries(W, _FIRST.entry), _time_shift(0), has_entries(alpha, _zeros(_FIRST.dft))
    response = diag(of_entries(h(x), alpha))
    fused = equal(_IMAGE, X * response * inverse(X))
    statement = for_all(
        (F, W, S, X, alpha, h(x)),
        *entries,
        _SIZE,
        _mixes(0).body,
        real(F),
        real(_FILTER),
        all_of(invertible(F), real(_IMAGE), x_shaped(_IMAGE, 0), fused),
    )
    reason = prose(
        "$W$ is the DFT, $S$ is the time shift, and $h(S)$ is a real filter. So $F$ makes each "
        "such filter block diagonal over the reals, and the block at $k$ and $n - k$ fuses its "
        "responses at these two zeros."
    )

    @proving(statement, reason)
    def transforms(given: Given) -> Premises:
        dft, shift, zeros = map(Array, given.own[:3])
        ring = _some_ring(0)
        regular = given.using(_dft_diagonalises(_FIRST.dft), ring)
        freedom = given.using(_as_for_122(0), ring, regular)
        own = given.so(_diagonalises(F), freedom, given.example(_mixes(0), X))
        filters = given.so(
            equal(W * _FILTER, response * W),
            _time_spectrum(dft, shift, zeros),
            at(law.INTERTWINING, h(x), W, S, diag(alpha)),
            at(law.OF_DIAGONAL, h(x), alpha),
            reason="So it diagonalises each filter.",
        )
        inverted = parts(own)[0]
        return (
            inverted,
            given.so(fused, filters, inverted),
            given.using(at(_circulants(0)), ring, own),
            _stays_real(given, inverted),
        )

    return transforms


@cache
def block_diagonalisation() -> Proof:
    """Prove (76): each RDFT and DHT takes the filter matrices of its time model to x-shape."""
    transforms = real_dfts()
    stays_real = implies(real(F), real(_FILTER), real(_IMAGE))
    claim = all_of(invertible(F), x_shaped(_IMAGE, s), stays_real)
    template = for_all((F, S, h(x)), _SIZE, has_entries(F, f(k, l)), _time_shift(s), claim)

    def row(place: int, statement: ForAll) -> Proof:
        transform = transforms[place]

        @proving(statement)
        def reduces(given: Given) -> Premises:
            ring = _some_ring(transform.offset)
            own = given.using(at(cited(ring_transform(transform), "As for (74)")), ring)
            shape = given.using(at(cited(_circulants(transform.offset), "As for (69)")), ring, own)
            return own, shape, _stays_real(given, own)

        return reduces

    reason = prose(r"$S$ is the time shift modulo $x^n \mp 1$, and $h(S)$ is any filter.")
    return each_row(COLUMNS.table(template, transforms), row, reason)


@cache
def orthogonal_forms() -> Proof:
    """Prove the scaling that makes each RDFT and DHT orthogonal."""
    transforms = real_dfts()
    rows = equal(product(f(k, l), weight(l) * f(l, k)), DELTA)
    table = COLUMNS.table(for_all((k, l, n), index(k), index(l), rows), transforms)
    reason = prose(r"So the matrix with the entries $\sqrt{D_k} f_{k,l}$ is orthogonal.")
    return each_row(table, lambda place, _: _orthogonality(transforms[place]), reason)
