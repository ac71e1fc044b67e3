"""Section VI-G: the real time model, the RDFTs and the DHTs."""

from __future__ import annotations

from fractions import Fraction
from functools import partial

import sympy
from sympy import I, cos, exp, pi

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
)
from workbench.paper.arguments import real
from workbench.paper.equations.time import OFFSETS, generalised_dft
from workbench.paper.patterns import HALF, dense, has_pattern, named, transform
from workbench.paper.settling import Register, agree, illustrated, misprint, refute
from workbench.proof import Proof, Words, check, combine, deduce
from workbench.proof.steps import equation, summarised

register = Register()

_SIZES = range(1, 8)
_RDFT_BLOCK = ((1, 1), (-I, I))
_DHT_BLOCK = ((1 + I, 1 - I), (1 - I, 1 + I))

_a, _b = sympy.symbols("a b")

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

    return agree(printed, sides, n=range(3, 6), k=[1]).corrected(real.real_factors())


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

    claim = "The RDFT and the DHT are X·DFT, for an invertible X of shape (70)"
    general = deduce(claim, [summarised(real.x_shaped_relations())], "", valid="for n ≥ 1")
    return illustrated(general, check("As matrices", holds, n=_SIZES))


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
        return _fused(1, n, block, rdft(1, n))

    theta, l = sympy.symbols("theta l")
    z, mirrored = exp(-I * theta * l), (2 * pi - theta) * l
    steps = [
        equation("Row k: ", (z + 1 / z) / 2, cos(theta * l)),
        equation("Row n − k: ", I * (z - 1 / z) / 2, -sympy.sin(mirrored)),
    ]
    general = deduce(correction, steps, "Here θ = 2kπ/n.", valid="for n ≥ 3")
    instances = agree("As matrices", partial(sides, ((1, 1), (I, -I))), n=range(3, 8))
    says = "of these two rows the block gives {} and the RDFT has {}"
    refutation = agree(printed, partial(sides, _RDFT_BLOCK), says=says, n=range(3, 8))
    return refutation.corrected(illustrated(general, instances))


register.noted("eq71", "VI-G", "From the DFT to the RDFT", _rdft_block)


@register.equation(72, "VI-G", "From the DFT to the DHT")
def _dht_block() -> Proof:
    images = sympy.Matrix(_DHT_BLOCK) * sympy.Matrix([_a + I * _b, _a - I * _b]) / 2
    general = deduce(
        "The block ½[[1 + j, 1 − j], [1 − j, 1 + j]] takes rows k and n − k of the DFT to those of "
        "the DHT",
        [equation("", images[0], _a - _b), equation("", images[1], _a + _b)],
        "Row k of the DFT is a + bj with a = cos and b = −sin, and row n − k is its conjugate.",
        valid="for n ≥ 3",
    )
    instances = agree("As matrices", lambda n: _fused(1, n, _DHT_BLOCK, dht(1, n)), n=range(3, 8))
    return illustrated(general, instances)


@register.equation(73, "VI-G", "Real DFTs are x-shaped multiples of the RDFT")
def _real_freedom() -> Proof:
    def holds(n: int) -> bool:
        X = _fusing(dht(1, n), 1) @ _fusing(rdft(1, n), 1).inv()
        return X @ rdft(1, n) == dht(1, n) and is_x_shaped(X) and X.T == X.H

    return check("DHT = X·RDFT, and X is real and of shape (70)", holds, n=range(1, 7))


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

    parts = [agree("DHT² = n·I", square, n=_SIZES), check("cos − sin", is_another, n=range(3, 8))]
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

    claim = (
        "The methods of (71) and (72) give the RDFTs and DHTs of the other types. Type 3 takes the "
        "blocks of type 1. In types 2 and 4 a row's partner is its negated conjugate, so they take "
        "½[[1, −1], [−j, −j]] and ½[[1 + j, −1 + j], [−1 + j, 1 + j]]"
    )
    return check(claim, holds, kind=(2, 3, 4), n=range(3, 7))


@register.equation(74, "VI-G", "The RDFTs and DHTs of all four types")
def _all_types() -> Proof:
    def are_derived(kind: int, n: int) -> bool:
        return (rdft(kind, n), dht(kind, n)) == tuple(
            transform(f"{F}-{kind}", n) for F in ("RDFT", "DHT")
        )

    def have_shape(kind: int, n: int) -> bool:
        return all(is_x_shaped(_fusing(F(kind, n), kind), kind) for F in (rdft, dht))

    instances = combine(
        "X has the shape (70) for types 1 and 2, and the shape (75) for types 3 and 4",
        [
            check("The shapes", have_shape, kind=OFFSETS, n=range(1, 7)),
            check(
                "The definitions are the derived transforms",
                are_derived,
                kind=OFFSETS,
                n=range(1, 7),
            ),
        ],
    )
    return illustrated(real.x_shaped_relations(), instances)


@register.equation(76, "VI-G", "Real DFTs bring circulants into x-shape")
def _almost_diagonal() -> Proof:
    def holds(kind: int, n: int) -> bool:
        phi = named(f"DFT-{kind}", n).shift_matrix
        images = (F(kind, n) @ phi @ F(kind, n).inv() for F in (rdft, dht))
        return all(is_x_shaped(X, kind) and X.T == X.H for X in images)

    claim = "For the shift, and the transforms as the paper defines them"
    return illustrated(
        real.block_diagonalisation(), check(claim, holds, kind=OFFSETS, n=range(2, 6))
    )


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
        agree("The RDFTs", partial(sides, HALF), kind=OFFSETS, n=range(1, 7)),
        agree("The DHTs", hartley, kind=OFFSETS, n=range(1, 7)),
    ]
    says = "the matrix times its transpose has {} and not {}"
    refutation = agree(printed, partial(sides, 2), says=says, kind=OFFSETS, n=range(2, 7))
    return refutation.corrected(illustrated(real.orthogonal_forms(), combine("As matrices", parts)))


register.noted("orthogonal-rdft", "VI-G", "The orthogonal RDFTs and DHTs", _orthogonal_rdft)
