"""Section VI-G: the real time model, the RDFTs and the DHTs."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from functools import partial

import sympy
from sympy import I, cos, exp, pi

from workbench.display import prose
from workbench.exact import (
    ExactMatrix,
    Polynomial,
    X,
    cos_pi,
    exp_pi,
    matrix,
    number,
    sin_pi,
    sqrt,
    x,
)
from workbench.general.dtts import k, l, n
from workbench.paper.equations.time import OFFSETS, generalised_dft
from workbench.paper.patterns import HALF, at_size, dense, has_pattern, named, transform
from workbench.paper.proofs.alternative import time_entry
from workbench.paper.proofs.trigonometric import x_shapes
from workbench.paper.settling import Register, agree, illustrated, misprint, refute
from workbench.proof import Proof, Words, check, combine
from workbench.proof.arguing import decide_all
from workbench.proof.logic import all_of, equal, for_all, relation, unequal
from workbench.trigonometric import DFTS

register = Register()

_SIZES = range(1, 8)
_RDFT_BLOCK = ((1, 1), (-I, I))
_DHT_BLOCK = ((1 + I, 1 - I), (1 - I, 1 + I))

_HAS_A_PARTNER = relation(0, "<", k), relation(2 * k, "<", n)

Block = tuple[tuple[object, object], tuple[object, object]]


def rdft(kind: int, n: int) -> ExactMatrix:
    """Return the RDFT of a type, as the paper defines it."""
    last = {1: n / 2, 2: (n - 1) / 2, 3: (n - 1) / 2, 4: n / 2 - 1}[kind]
    angle = partial(_angle, kind, n)
    return dense(n, lambda k, l: cos_pi(angle(k, l)) if k <= last else -sin_pi(angle(k, l)))


def dht(kind: int, n: int, sign: int = 1) -> ExactMatrix:
    """Return the DHT of a type, as the paper defines it; with sign -1, cos - sin in its place."""
    angle = partial(_angle, kind, n)
    return dense(n, lambda k, l: cos_pi(angle(k, l)) + sign * sin_pi(angle(k, l)))


def is_x_shaped(X: ExactMatrix, kind: int = 1) -> bool:
    """Return whether X has the shape (70), or for types 3 and 4 the shape (75)."""
    return has_pattern(X, lambda i, j: j in (i, _partner(kind, X.shape[0], i)))


def have_the_entries(transforms: Iterable[x_shapes.Periodic]) -> Proof:
    """Check that the formulas of the proofs are the transforms of the models."""
    entries = {each.name: each.entry for each in transforms}

    def sides(model: str, n: int) -> tuple[ExactMatrix, ExactMatrix]:
        return at_size(entries[model], n), transform(model, n)

    return agree("The models have these entries", sides, model=entries, n=(3, 8))


def _has_the_shift(*kinds: int) -> Proof:
    def sides(kind: int, n: int) -> tuple[ExactMatrix, ExactMatrix]:
        entry = time_entry(sympy.Integer(1 if kind <= 2 else -1))
        return at_size(entry, n), named(f"RDFT-{kind}", n).shift_matrix

    return agree("The models have this shift", sides, kind=kinds, n=(3, 8))


def _pairs(block: Block, family: str) -> Proof:
    """Prove that half the block takes the rows k and n - k of the DFT to those of a real one."""
    dft, real = (x_shapes.Periodic(each, DFTS["DFT"]).entry for each in ("DFT", family))
    partner = {k: n - k}
    images = (u * dft / 2 + v * dft.xreplace(partner) / 2 for u, v in sympy.Tuple(*block))
    # Row k lies in the RDFT's half of cosines, and its partner in the half of sines.
    first, second = (real.xreplace(dict.fromkeys(real.atoms(sympy.Min), half)) for half in (0, 1))
    rows = map(equal, images, (first, second.xreplace(partner)))
    reason = prose(f"These are the entries $(k, l)$ and $(n - k, l)$ of the {family}.")
    return decide_all(for_all((k, l, n), *_HAS_A_PARTNER, all_of(*rows)), reason)


def _angle(kind: int, n: int, k: int, l: int) -> Fraction:
    c, d = OFFSETS[kind]
    return Fraction(2 * (k + c) * (l + d), n)


def _partner(kind: int, n: int, k: int) -> int:
    return -k % n if kind <= 2 else n - 1 - k


def _fused(kind: int, n: int, block: Block, F: ExactMatrix) -> tuple[ExactMatrix, ExactMatrix]:
    """Return half the block applied to each pair of conjugate rows, and those rows of F."""
    pairs = [(k, m) for k in range(n) if k < (m := _partner(kind, n, k))]
    rows = [row for pair in pairs for row in pair]
    blocks = ExactMatrix.identity(len(pairs)).kron(matrix(block) / 2)
    return blocks @ generalised_dft(kind, n).take(rows, range(n)), F.take(rows, range(n))


def _fusing(F: ExactMatrix, kind: int) -> ExactMatrix:
    return F @ generalised_dft(kind, F.shape[0]).H / F.shape[0]


def _real_factor(printed: Words, linear: int, constant: int) -> Proof:
    def sides(n: int, k: int) -> tuple[Polynomial, Polynomial]:
        zero, cosine = exp_pi(Fraction(-2 * k, n)), cos_pi(Fraction(2 * k, n))
        return (X - zero) * (X - zero.conjugate()), X**2 - (X * linear + constant) * cosine + 1

    zero, conjugate = (exp(-2 * pi * I * row / n) for row in (k, n - k))
    fused = equal((x - zero) * (x - conjugate), x**2 - 2 * cos(2 * pi * k / n) * x + 1)
    statement = for_all((k, n), *_HAS_A_PARTNER, all_of(fused, unequal(zero, conjugate)))
    fixed = decide_all(statement, "The two conjugate zeros differ, so neither is real.")
    return agree(printed, sides, n=range(3, 6), k=[1]).corrected(fixed)


@misprint(
    "Section VI-G, before (69)",
    r"$(x - \omega_n^k)(x - \omega_n^{n-k}) = x^2 - \cos(2k\pi/n) x + 1$",
    r"$(x - \omega_n^k)(x - \omega_n^{n-k}) = x^2 - 2\cos(2k\pi/n) x + 1$",
    page=28,
    about="statement",
    quoted=True,
)
def _missing_two(printed: Words, correction: Words) -> Proof:
    return _real_factor(printed, 1, 0)


@misprint(
    "Section VI-G, the components before (69)",
    r"The components of dimension 2 are $\mathbb{R}[x]/(x^2 - 2\cos(2k\pi/n) + 1)$",
    r"They are $\mathbb{R}[x]/(x^2 - 2\cos(2k\pi/n) x + 1)$",
    page=28,
    about="statement",
)
def _missing_x(printed: Words, correction: Words) -> Proof:
    return _real_factor(printed, 0, 2)


register.noted(
    "real-factors", "VI-G", "The real factors of the time model", _missing_two, _missing_x
)


@register.equation(69, "VI-G", "Real DFTs are x-shaped multiples of the DFT")
def _real_dfts() -> Proof:
    def holds(n: int) -> bool:
        return all(
            is_x_shaped(X) and X.rank() == n for X in (_fusing(F(1, n), 1) for F in (rdft, dht))
        )

    instances = [check("The RDFT and the DHT are such", holds, n=_SIZES), _has_the_shift(1)]
    return illustrated(x_shapes.real_transforms(), combine("As matrices", instances))


@misprint(
    "Equation (71)",
    r"The block $\frac{1}{2} \begin{bmatrix} 1 & 1 \\ -j & j \end{bmatrix}$ takes rows $k$ and "
    "$n - k$ of the DFT to those of the RDFT",
    r"The block $\frac{1}{2} \begin{bmatrix} 1 & 1 \\ j & -j \end{bmatrix}$ gives the RDFT as it "
    "is defined. As an identity (71) is true, but it gives row $n - k$ with the opposite sign",
    page=28,
    about="statement",
)
def _rdft_block(printed: Words, correction: Words) -> Proof:
    def sides(block: Block, n: int) -> tuple[ExactMatrix, ExactMatrix]:
        return _fused(1, n, block, transform("RDFT", n))

    fixed: Block = (1, 1), (I, -I)
    instances = agree("As matrices", partial(sides, fixed), n=range(3, 9))
    says = "of these two rows the block gives {} and the RDFT has {}"
    refutation = agree(printed, partial(sides, _RDFT_BLOCK), says=says, n=range(3, 8))
    return refutation.corrected(illustrated(_pairs(fixed, "RDFT"), instances))


register.noted("eq71", "VI-G", "From the DFT to the RDFT", _rdft_block)


@register.equation(72, "VI-G", "From the DFT to the DHT")
def _dht_block() -> Proof:
    def sides(n: int) -> tuple[ExactMatrix, ExactMatrix]:
        return _fused(1, n, _DHT_BLOCK, transform("DHT", n))

    return illustrated(_pairs(_DHT_BLOCK, "DHT"), agree("As matrices", sides, n=range(3, 9)))


@register.equation(73, "VI-G", "Real DFTs are x-shaped multiples of the RDFT")
def _real_freedom() -> Proof:
    def holds(n: int) -> bool:
        X = _fusing(dht(1, n), 1) @ _fusing(rdft(1, n), 1).inv()
        return X @ rdft(1, n) == dht(1, n) and is_x_shaped(X) and X.T == X.H

    claim = prose(r"$\mathrm{DHT} = X \cdot \mathrm{RDFT}$, and $X$ is real and of shape (70)")
    return check(claim, holds, n=range(1, 7))


@misprint(
    "Section VI-G, after (73)",
    "Up to the signs of its rows, the DHT is the only real DFT that is its own inverse",
    r"The DHT is its own inverse, up to the factor $n$. So is the matrix with $\cos - \sin$ for "
    r"$\cos + \sin$, which is the DHT with rows $k$ and $n - k$ exchanged, and for $n \ge 3$ is "
    "another real DFT",
    page=28,
    about="statement",
)
def _involution(printed: Words, correction: Words) -> Proof:
    def is_another(n: int) -> bool:
        other, X = dht(1, n, -1), dht(1, n, -1) @ dht(1, n) / n
        is_dht = has_pattern(X, lambda i, j: i == j)
        return other @ other == ExactMatrix.identity(n) * n and is_x_shaped(X) and not is_dht

    def square(n: int) -> tuple[ExactMatrix, ExactMatrix]:
        return dht(1, n) @ dht(1, n), ExactMatrix.identity(n) * n

    parts = [
        agree(r"$\mathrm{DHT}^2 = nI$", square, n=_SIZES),
        check(prose(r"With $\cos - \sin$"), is_another, n=range(3, 8)),
    ]
    reason = (
        r"The matrix of $\cos - \sin$ has the square of the DHT, and its rows in another order."
    )
    return refute(printed, lambda: is_another(3), reason, n=3).corrected(combine(correction, parts))


register.noted("dht-inverse", "VI-G", "The DHT as its own inverse", _involution)


@register.remark("real-types", "VI-G, before (74)", "The real DFTs of types 2 to 4")
def _other_blocks() -> Proof:
    def holds(kind: int, n: int) -> bool:
        blocks: tuple[Block, Block] = ((1, 1), (I, -I)), _DHT_BLOCK
        if kind != 3:
            blocks = ((1, -1), (-I, -I)), ((1 + I, -1 + I), (-1 + I, 1 + I))
        pairs = (_fused(kind, n, B, F(kind, n)) for B, F in zip(blocks, (rdft, dht), strict=True))
        return all(left == right for left, right in pairs)

    claim = prose(
        "The methods of (71) and (72) give the RDFTs and DHTs of the other types. Type 3 takes the "
        "blocks of type 1. In types 2 and 4 a row's partner is its negated conjugate, so they take "
        r"$\frac{1}{2} \begin{bmatrix} 1 & -1 \\ -j & -j \end{bmatrix}$ and "
        r"$\frac{1}{2} \begin{bmatrix} 1 + j & -1 + j \\ -1 + j & 1 + j \end{bmatrix}$"
    )
    return check(claim, holds, kind=(2, 3, 4), n=range(3, 7))


@register.equation(74, "VI-G", "The RDFTs and DHTs of all four types")
def _all_types() -> Proof:
    def are_derived(kind: int, n: int) -> bool:
        return (rdft(kind, n), dht(kind, n)) == tuple(
            transform(f"{F}-{kind}", n) for F in ("RDFT", "DHT")
        )

    instances = [
        have_the_entries(x_shapes.real_dfts()),
        check("So have the paper's definitions", are_derived, kind=OFFSETS, n=range(1, 7)),
    ]
    return illustrated(x_shapes.x_shaped_relations(), combine("As matrices", instances))


@register.equation(76, "VI-G", "Real DFTs bring circulants into x-shape")
def _almost_diagonal() -> Proof:
    instances = [have_the_entries(x_shapes.real_dfts()), _has_the_shift(*OFFSETS)]
    return illustrated(x_shapes.block_diagonalisation(), combine("As matrices", instances))


@misprint(
    "Section VI-G, the orthogonal RDFT",
    r"$\sqrt{2/n} \, D \cdot \mathrm{RDFT}_n$ is orthogonal, where the diagonal $D$ has "
    r"$\sqrt{2}$ in the rows that have no partner",
    r"$D$ has $1/\sqrt{2}$ in those rows. The orthogonal DHT is right as printed",
    page=29,
    about="statement",
)
def _orthogonal_rdft(printed: Words, correction: Words) -> Proof:
    def sides(square: Fraction | int, kind: int, n: int) -> tuple[ExactMatrix, ExactMatrix]:
        alone = [_partner(kind, n, k) == k for k in range(n)]
        Q = rdft(kind, n).scaled([sqrt(number(Fraction(2, n) * square**each)) for each in alone])
        return Q @ Q.T, ExactMatrix.identity(n)

    def hartley(kind: int, n: int) -> tuple[ExactMatrix, ExactMatrix]:
        return dht(kind, n) @ dht(kind, n).T / n, ExactMatrix.identity(n)

    parts = [
        have_the_entries(x_shapes.real_dfts()),
        agree("The RDFTs", partial(sides, HALF), kind=OFFSETS, n=range(1, 7)),
        agree("The DHTs", hartley, kind=OFFSETS, n=range(1, 7)),
    ]
    says = "the matrix times its transpose has {} and not {}"
    refutation = agree(printed, partial(sides, 2), says=says, kind=OFFSETS, n=range(2, 7))
    return refutation.corrected(
        illustrated(x_shapes.orthogonal_forms(), combine("As matrices", parts))
    )


register.noted("orthogonal-rdft", "VI-G", "The orthogonal RDFTs and DHTs", _orthogonal_rdft)
