"""The four skew DTTs for symbolic n and r (Section IX).

Each is a DTT on C[x]/T_n with the modulus changed to T_n - c, where c = cos rπ. In the formulas
c is a free symbol wherever its being a cosine does not matter.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

import sympy
from sympy import S, cos, pi

from workbench.exact import x
from workbench.general.dtts import (
    SymbolicDTT,
    k,
    l,
    n,
    symbolic_dtts,
    theta,
)
from workbench.general.moves import transposition
from workbench.general.skew import (
    SKEW_RANGE,
    m,
    r,
    skew_angle,
    skew_change_of_basis,
    skew_translation,
)
from workbench.general.weights import orthogonal_form
from workbench.notation import T, U
from workbench.proof import Equation, Proof, combine, deduce
from workbench.proof.steps import equation, fact, summarised

j, c = sympy.symbols("j c")
MODULUS = T(n) - c


def skew_dtts() -> list[SymbolicDTT]:
    """Return the DTTs that have a skew form: those whose p is a multiple of T_n."""
    return sorted((dtt for dtt in symbolic_dtts() if dtt.group == "T"), key=lambda dtt: dtt.name)


def _corner(dtt: SymbolicDTT) -> sympy.Expr:
    """Return what the right condition gains, which is also twice the corner of φ(x)."""
    return c * dtt.formulas.multiple_of_first_kind


@cache
def boundary_conditions() -> Proof:
    """Prove (115): the right condition of each skew DTT says that T_n = c."""
    steps = [
        equation(f"{dtt.name}: ", dtt.boundary_polynomial, _corner(dtt), MODULUS)
        for dtt in skew_dtts()
    ]
    claim = (
        "With c = cos rπ, a skew DTT adds c·s[0] to the right condition for T, 2c·s[0] otherwise"
    )
    return combine(claim, steps, valid="for n ≥ 1")


@dataclass(frozen=True)
class SkewExtension:
    """C_(kn+j) ≡ direct·C_j + mirrored·C_image modulo T_n - c, for all integers k and j."""

    dtt: SymbolicDTT

    @property
    def direct(self) -> sympy.Expr:
        """The coefficient of C_j."""
        return U(k, c)

    @property
    def mirrored(self) -> sympy.Expr:
        """The coefficient of the image, which has the sign of the left mirror reversed."""
        return -self.dtt.left.sign * U(k - 1, c)

    @property
    def image(self) -> sympy.Expr:
        """The index that j - n has after reflection in the left mirror."""
        return n - j - self.dtt.left.lag

    def proof(self) -> Proof:
        """Prove the congruence, and that it has at most two marks of the model for 0 ≤ j < n."""
        C, name = self.dtt.basis, self.dtt.name
        value = self.direct * C(j) + self.mirrored * C(self.image)
        steps = [equation("", C(k * n + j), value, MODULUS)]
        if self.image.subs(j, 0) == n:
            steps.append(equation("At j = 0: ", C(k * n), T(k, c), MODULUS))
        if self.image.subs(j, n - 1) == -1:
            steps.append(equation("At j = n − 1: ", C(k * n + n - 1), U(k, c) * C(n - 1), MODULUS))
        reason = "For any other j from 0 to n − 1, both indices on the right are inside the signal."
        return deduce(f"The skew {name} has a 2-monomial extension", steps, reason)


def skew_extensions() -> dict[str, SkewExtension]:
    """Return the four extensions of Table XIII, by the name of the transform."""
    return {dtt.name: SkewExtension(dtt) for dtt in skew_dtts()}


@cache
def lemma_23() -> Proof:
    """Prove that the four skew models have 2-monomial extensions, at every distance."""
    return combine(
        "C[x]/(Tₙ − c) with the T-, U-, V- or W-basis has a 2-monomial extension",
        (extension.proof() for extension in skew_extensions().values()),
        valid="for n ≥ 1 and every c",
    )


def _is_positive(value: sympy.Expr) -> bool:
    """Decide value > 0 for 0 < r < 1, by writing r = t/(1 + t) with t > 0."""
    t = sympy.Dummy(positive=True)
    return bool(sympy.factor(value.subs(r, t / (1 + t))).is_positive)


@cache
def lemma_24() -> Proof:
    """Prove the zeros of T_n - cos rπ, and their order."""
    even, odd = (skew_angle(skew_dtts()[0], parity) for parity in (0, 1))
    gaps = even.subs(m, 0), odd - even, even.subs(m, m + 1) - odd
    last = pi - even.subs(m, (n - 1) / 2), pi - odd.subs(m, n / 2 - 1)
    modulus = MODULUS.subs(c, cos(r * pi))
    product = 2 ** (n - 1) * sympy.Product(x - cos(even), (m, 0, n - 1))
    steps = [
        equation("At n = 1: ", modulus.subs(n, 1), product.subs(n, 1).doit()),
        equation("", T(n, cos(theta)), cos(n * theta)),
        *(equation("", cos(n * theta), cos(r * pi), where={theta: at}) for at in (even, odd)),
        fact(
            ("The angles ", even, " and ", odd, " of rows 2m and 2m + 1 increase inside (0, π)"),
            all(_is_positive(sympy.expand(gap * n / pi)) for gap in (*gaps, *last)),
            "Each gap is a positive multiple of r or of 1 − r, so the n cosines are distinct.",
        ),
        equation("The odd rows are the second half, reversed: ", *_reversed_half(even, odd)),
        equation(
            "The leading coefficient doubles at each step: ", T(n + 1), 2 * x * T(n) - T(n - 1)
        ),
    ]
    return deduce(
        (Equation((modulus, product)), ", and the zeros interleave"),
        steps,
        "A polynomial of degree n is fixed by n zeros and its leading coefficient. The product "
        "holds at r = 0 and r = 1 too, by continuity, but there zeros repeat.",
        valid=SKEW_RANGE,
    )


def _reversed_half(even: sympy.Expr, odd: sympy.Expr) -> tuple[sympy.Expr, sympy.Expr]:
    return cos(even.subs(m, n - 1 - m), evaluate=False), cos(odd)


@cache
def diagonalisation() -> Proof:
    """Prove Definition 25's entries and (117): the skew DTT diagonalises φ(x) with its corner."""
    steps = [summarised(lemma_24()), summarised(boundary_conditions())]
    for dtt in skew_dtts():
        neighbours = (dtt.wave(l - 1) + dtt.wave(l + 1)) / 2
        parts = [
            equation("Entries: ", dtt.scaling * dtt.basis(l, cos(theta)), dtt.wave(l)),
            equation("Any column: ", cos(theta) * dtt.wave(l), neighbours),
            equation(
                "Last column: ",
                dtt.boundary_wave,
                _corner(dtt).subs(c, cos(n * theta)) * dtt.scaling,
            ),
        ]
        steps.append(combine((f"The skew {dtt.name} has the entries ", dtt.wave(l)), parts))
    return deduce(
        "A skew DTT diagonalises the plain shift matrix with c/2 (DCT-3) or c added in its corner",
        steps,
        "At each zero cos nθ = c, and the left condition is that of the plain DTT. At n = 1 both "
        "neighbours of the DCT-3's one mark are T[1], so its corner is c too.",
        valid="for n ≥ 2 and 0 < r < 1",
    )


@cache
def lemma_26() -> Proof:
    """Prove the translation into the plain DTTs, which holds for the unscaled transforms."""
    return combine(
        "Each unscaled skew DTT is its plain DTT times an invertible x-shaped matrix X(r)",
        map(skew_translation, skew_dtts()),
        "With D(r) the scaling of the rows, the polynomial transforms satisfy "
        "P(r) = D(r)⁻¹·D(1/2)·P·X(r).",
        valid=SKEW_RANGE,
    )


@cache
def inverse_transforms() -> Proof:
    """Prove (120), and so that the inverse skew DTTs of Definition 27 generalise the transposes."""
    steps = [summarised(lemma_26())]
    for dtt in skew_dtts():
        lone = [end for end in (S.Zero, n - 1) if end + dtt.left.offset in (0, n)]
        steps += [
            summarised(orthogonal_form(dtt)),
            transposition(dtt),
            fact(
                f"{dtt.name} has equal row norms, and X(r) pairs no column whose norm differs",
                not dtt.halved_rows
                and list(dtt.halved_columns) == lone
                and dtt.scale_squared == 2 / n,
            ),
        ]
    return deduce(
        "iDTT(r) = X(r)⁻¹·DTTᵀ, which at r = 1/2 is DCT-2, DCT-4, DST-2 or DST-4",
        steps,
        "The factor N of Definition 27 is DTTᵀ·DTT and commutes with X(r). So "
        "N·DTT(r)⁻¹ = X(r)⁻¹·N·DTT⁻¹ = X(r)⁻¹·DTTᵀ.",
        valid=SKEW_RANGE,
    )


@cache
def base_changes() -> Proof:
    """Prove (119) and its like, for each ordered pair of skew DTTs."""
    pairs = ((a, b) for a in skew_dtts() for b in skew_dtts() if a != b)
    return combine(
        "Any two skew DTTs with the same r differ by a diagonal and a sparse matrix",
        (summarised(skew_change_of_basis(*pair)) for pair in pairs),
        valid=SKEW_RANGE,
    )


@cache
def no_orthogonal_form() -> Proof:
    """Prove that no diagonal scaling makes a properly skew DTT orthogonal."""
    zeros = sympy.solveset(cos(r * pi), r, sympy.Interval.open(0, 1))
    return deduce(
        "No diagonal matrices D and E make D·DTT(r)·E orthogonal",
        [
            summarised(diagonalisation()),
            fact(
                "The corner is 0 only where cos rπ is, at r = 1/2",
                zeros == sympy.FiniteSet(S.Half)
                and all((_corner(dtt) / c).is_positive for dtt in skew_dtts()),
            ),
        ],
        "The eigenvalues are real, so E⁻¹·φ(x)·E would be symmetric. But the upper right corner of "
        "φ(x) is not 0, and for n ≥ 3 the lower left one is.",
        valid="for n ≥ 3, 0 < r < 1 and r ≠ 1/2",
    )
