"""Section IX: the skew DTTs."""

from __future__ import annotations

from fractions import Fraction
from functools import partial
from math import prod

import sympy

from workbench.display import prose
from workbench.exact import ExactMatrix, Polynomial, X, cos_pi, sin_pi
from workbench.general import skew as general
from workbench.general.dtts import k, l, symbolic_dtt
from workbench.models import DTT_NAMES
from workbench.paper.equations.base_changes import half_sums, sums
from workbench.paper.equations.space import shift_pattern
from workbench.paper.patterns import HALF, at_size, dense, diagonal, named, sparse, transform
from workbench.paper.proofs.trigonometric import skew, skew_matrices
from workbench.paper.settling import (
    Register,
    agree,
    condition,
    illustrated,
    misprint,
    refute,
    remark,
)
from workbench.polynomials import FAMILIES
from workbench.proof import Proof, Words, check, combine
from workbench.proof.arguing import cited

register = Register()

NAMES = ("DCT-3", "DST-3", "DCT-4", "DST-4")
THIRD = Fraction(1, 3)
_SIZES = range(2, 6)
_ANGLES = (THIRD, Fraction(3, 4))
CASES = [{"model": model, "n": n, "r": THIRD} for model in NAMES for n in (2, 3, 8)]


def by_formula(entry: sympy.Expr, model: str, n: int, r: Fraction) -> ExactMatrix:
    """Return the matrix that an entry of the proofs stands for, in one case."""
    filled = skew_matrices.COLUMNS.term(entry, symbolic_dtt(model))
    return at_size(filled.xreplace({general.r: sympy.Rational(r)}), n)


def x_matrix(name: str, n: int, r: Fraction) -> ExactMatrix:
    """Return the X(r) of Lemma 26. Where its two lines cross, their entries add."""
    start = {"DCT-3": Fraction(0), "DST-3": Fraction(1)}.get(name, HALF)
    angles = [(HALF - r) * (l + start) / n for l in range(n)]
    sign, last = 1 if name.startswith("DCT") else -1, n - int(2 * start)
    crossing = [(last - l, l, sign * sin_pi(angles[l])) for l in range(n) if 0 <= last - l < n]
    return sparse(n, [*((l, l, cos_pi(angle)) for l, angle in enumerate(angles)), *crossing])


def scaling(name: str, n: int, r: Fraction) -> ExactMatrix:
    """Return D(r), the scaling function at the zeros: the first column of the transform."""
    return diagonal(transform(name, n, r=r).entry(k, 0) for k in range(n))


def scales_to_orthogonal(F: ExactMatrix) -> bool:
    """Return whether weights on the columns, none of them 0, make the rows of F orthogonal."""
    n = F.shape[0]
    products = [
        {l: F.entry(k, l) * F.entry(m, l).conjugate() for l in range(n)}
        for k in range(n)
        for m in range(k)
    ]
    kernel = ExactMatrix.from_rows(products, n).kernel()
    return all(any(vector.get(l) for vector in kernel) for l in range(n))


def _inverse(name: str, n: int, r: Fraction) -> ExactMatrix:
    """Return the inverse skew DTT of Definition 27."""
    doubled = {"DCT-3": 0, "DST-3": n - 1}.get(name)
    weights = diagonal(Fraction(n, 2) * (2 if l == doubled else 1) for l in range(n))
    return weights @ transform(name, n, r=r).inv()


def sign_slip(printed: Words, kind: str, sign: int) -> Proof:
    """Refute C[n] = sign·C[n - 1] - 2cos rπ."""

    def sides(n: int, r: Fraction) -> tuple[Polynomial, Polynomial]:
        family, p = FAMILIES[kind], FAMILIES["T"][n] - cos_pi(r)
        return family[n] % p, (family[n - 1] * sign - 2 * cos_pi(r)) % p

    def last_mark(model: str, n: int, r: Fraction) -> tuple[Polynomial, Polynomial]:
        family = FAMILIES[symbolic_dtt(model).kind]
        marks = named(model, n, r=r).exact_extension(n).items()
        remainder = family[n] % (FAMILIES["T"][n] - cos_pi(r))
        return remainder, sum((family[i] * weight for i, weight in marks), X * 0)

    instances = agree("The models have these conditions", last_mark, CASES)
    fixed = illustrated(skew.boundary_conditions(), instances)
    return agree(printed, sides, n=_SIZES, r=_ANGLES).corrected(fixed)


@misprint(
    "Equation (115)",
    r"$W_n = W_{n-1} - 2\cos r\pi$",
    r"$W_n = W_{n-1} + 2\cos r\pi$. The other three conditions are right as printed",
    page=44,
    about="statement",
    quoted=True,
)
def _w_condition(printed: Words, correction: Words) -> Proof:
    return sign_slip(printed, "W", 1)


register.noted("eq115", "IX-A", "The right conditions of the skew models", _w_condition)


@remark(
    "Section IX-A, after (115)",
    r"For $r \ne 1/2$ the extension of a skew model is not monomial",
    r"This holds for $n \ge 3$",
    page=44,
    about="statement",
)
def _monomial(printed: Words, correction: Words) -> Proof:
    reason = r"There $T_2 = \cos r\pi \cdot T_0$, and every mark is a multiple of $T_0$ or $T_1$."
    refutation = refute(
        printed,
        lambda: bool(named("DCT-3", 2, r=THIRD).is_monomial),
        reason,
        model="DCT-3",
        n=2,
        r=THIRD,
    )
    return refutation.corrected(_not_monomial())


@register.remark("skew-extension", "IX-A, after (115)", "Skew models are not monomial", _monomial)
def _not_monomial() -> Proof:
    return check(
        prose(r"For $n \ge 3$ and $r = 1/3$ the extension of a skew model is not monomial"),
        lambda model, n: not named(model, n, r=THIRD).is_monomial,
        model=NAMES,
        n=range(3, 6),
    )


@register.equation(116, "IX-B", r"The factors of $T_n - \cos r\pi$")
def _factors() -> Proof:
    def sides(n: int, r: Fraction) -> tuple[Polynomial, Polynomial]:
        factors = (X - cos_pi((r + 2 * i) / n) for i in range(n))
        return FAMILIES["T"][n] - cos_pi(r), prod(factors, start=X**0 * 2 ** (n - 1))

    instances = agree(
        "Also at the ends of the range", sides, n=range(1, 5), r=(Fraction(0), THIRD, Fraction(1))
    )
    return illustrated(cited(skew.factorisation(), "", "This is part of Lemma 24."), instances)


@register.remark(
    "skew-example", "IX-B, after Definition 25", "The skew DCT-4 for $n = 3$ and $r = 1/3$"
)
def _example() -> Proof:
    eighteenths = [[1, 3, 5], [5, 15, 11], [7, 15, 1]]
    printed = dense(3, lambda k, l: cos_pi(Fraction(eighteenths[k][l], 18)))
    rows = r" \\ ".join(" & ".join(map(str, row)) for row in eighteenths)
    claim = rf"The entries are the cosines of $\begin{{bmatrix}} {rows} \end{{bmatrix}} \pi/18$"
    return agree(claim, lambda n, r: (printed, transform("DCT-4", n, r=r)), n=[3], r=[THIRD])


def _shift(model: str, n: int, r: Fraction) -> tuple[ExactMatrix, ExactMatrix]:
    corner = sparse(n, [(0, n - 1, cos_pi(r) * (1 if model == "DCT-3" else 2))])
    return (shift_pattern(model, n) + corner) / 2, named(model, n, r=r).shift_matrix


@register.equation(117, "IX-C", "The shift matrix of a skew DTT")
def _shift_matrix() -> Proof:
    def proved(model: str, n: int, r: Fraction) -> tuple[ExactMatrix, ExactMatrix]:
        return by_formula(skew_matrices.phi(k, l), model, n, r), named(model, n, r=r).shift_matrix

    instances = [
        agree("The printed matrix", _shift, model=NAMES, n=_SIZES, r=_ANGLES),
        agree("The formula above", proved, CASES),
    ]
    return illustrated(skew_matrices.diagonalisation(), combine("In the models", instances))


@remark(
    "Section IX-D, after Lemma 26",
    "No scaling of rows and columns makes a skew DTT orthogonal",
    r"This holds for $n \ge 3$ and $r \ne 1/2$",
    page=45,
    about="statement",
)
def _small_orthogonal(printed: Words, correction: Words) -> Proof:
    def is_orthogonal() -> bool:
        Q = transform("DCT-3", 2, "orthogonal", r=THIRD)
        return Q @ Q.T == ExactMatrix.identity(2)

    reason = "This model has an orthogonal form."
    refutation = refute(printed, is_orthogonal, reason, model="DCT-3", n=2, r=THIRD)
    return refutation.corrected(_not_orthogonal())


@register.remark(
    "skew-scaling", "IX-D, after Lemma 26", "Skew DTTs are not orthogonal", _small_orthogonal
)
def _not_orthogonal() -> Proof:
    instances = check(
        prose("For $r = 1/3$ no weights on the columns make the rows orthogonal"),
        lambda model, n: not scales_to_orthogonal(transform(model, n, r=THIRD)),
        model=NAMES,
        n=(3, 4),
    )
    return illustrated(skew_matrices.no_orthogonal_form(), instances)


def _base_change(form: str) -> Proof:
    def sides(n: int, r: Fraction) -> tuple[ExactMatrix, ExactMatrix]:
        third = transform("DCT-3", n, r=r)
        scaled = scaling("DCT-4", n, r) @ third if form == "unscaled" else third
        return scaled, transform("DCT-4", n, form, r=r) @ at_size(skew_matrices.HALF_SUMS, n)

    def printed(n: int) -> tuple[ExactMatrix, ExactMatrix]:
        return at_size(skew_matrices.HALF_SUMS, n), half_sums(n)

    instances = [
        agree("The matrix (107)", printed, n=_SIZES),
        agree("The transforms", sides, n=(2, 3, 8), r=_ANGLES),
    ]
    proof = skew_matrices.third_from_fourth(is_scaled=form == "unscaled")
    return illustrated(proof, combine("As matrices", instances))


@register.equation(118, "IX-E", "The skew DCT-3 from the polynomial skew DCT-4")
def _polynomial_change() -> Proof:
    return _base_change("polynomial")


@register.equation(119, "IX-E", "The skew DCT-3 from the skew DCT-4")
def _scaled_change() -> Proof:
    return _base_change("unscaled")


@misprint(
    "Section IX-E, before Definition 27",
    r"For DCT-4 and DST-4, $\mathrm{DTT}_n^{-1} = n/2 \cdot \mathrm{DTT}_n$",
    r"For DCT-4 and DST-4, $\mathrm{DTT}_n^{-1} = 2/n \cdot \mathrm{DTT}_n$. The inverses of "
    "DCT-3 and DST-3 above it are right as printed",
    page=46,
    about="statement",
)
def _inverse_factor(printed: Words, correction: Words) -> Proof:
    def sides(power: int, model: str, n: int) -> tuple[ExactMatrix, ExactMatrix]:
        return transform(model, n).inv(), transform(model, n) * Fraction(n, 2) ** power

    def third_type(model: str, n: int) -> tuple[ExactMatrix, ExactMatrix]:
        return _inverse(model, n, HALF), transform(model.replace("3", "2"), n)

    instances = [
        agree("Type 4", partial(sides, -1), model=NAMES[2:], n=(2, 3, 8)),
        agree("Type 3", third_type, model=NAMES[:2], n=(2, 3, 8)),
    ]
    fixed = illustrated(skew_matrices.plain_inverses(), combine("As matrices", instances))
    return agree(printed, partial(sides, 1), model=NAMES[2:], n=_SIZES).corrected(fixed)


@misprint(
    "Definition 27, last line",
    r"$\text{iDST-3}_n(r) = n/2 \cdot \text{DST-4}_n(r)^{-1}$",
    r"This line defines $\text{iDST-4}_n(r)$. Likewise the next sentence, which has the DCT-4 "
    r"twice, should end with $\text{iDST-4}_n(1/2) = \text{DST-4}_n$",
    page=46,
    quoted=True,
)
def _inverse_name(printed: Words, correction: Words) -> Proof:
    def sides(n: int, r: Fraction) -> tuple[ExactMatrix, ExactMatrix]:
        return _inverse("DST-3", n, r), _inverse("DST-4", n, r)

    says = "the second line of the definition gives {} and the last line {}"
    fixed = agree(
        correction, lambda n: (_inverse("DST-4", n, HALF), transform("DST-4", n)), n=_SIZES
    )
    return agree(printed, sides, says=says, n=_SIZES, r=[HALF]).corrected(fixed)


register.noted(
    "dtt-inverses", "IX-E", "The inverses of types 3 and 4", _inverse_factor, _inverse_name
)


@register.equation(120, "IX-E", "The inverse skew DTTs")
def _inverses() -> Proof:
    def holds(model: str, n: int, r: Fraction) -> bool:
        of = named(model, n, r=r)
        inverse = of.inverse_skew_transform()  # type: ignore[attr-defined]
        entries = skew_matrices.norm(k) * sympy.KroneckerDelta(k, l), skew_matrices.g(k, l)
        norms, transposed = (by_formula(entry, model, n, r) for entry in entries)
        is_defined = inverse @ of.fourier() == norms
        return bool(is_defined and x_matrix(model, n, r) @ inverse == transposed)

    claim = prose("The models' inverses obey Definition 27, and (120) with the printed $X(r)$")
    return illustrated(skew_matrices.inverse_transforms(), check(claim, holds, CASES))


@register.remark("x-inverse", "IX-E, after (120)", "The inverse of a block of $X(r)$")
def _x_inverse() -> Proof:
    def printed(n: int, r: Fraction) -> tuple[ExactMatrix, ExactMatrix]:
        delta = (HALF - r) / n
        cosines = [(l, l, cos_pi(delta * (n - l))) for l in range(n)]
        sines = [(n - l, l, -sin_pi(delta * l)) for l in range(1, n)]
        product = sparse(n, cosines + sines) @ x_matrix("DCT-3", n, r)
        return product, ExactMatrix.identity(n) * cos_pi(HALF - r)

    instances = agree("So the DCT-3 has the printed inverse", printed, n=(2, 3, 8), r=_ANGLES)
    return illustrated(skew_matrices.block_inverse(), instances)


@register.remark(
    "inverse-base-change", "IX-E, last display", "The inverse skew DCT-4 from the DCT-3"
)
def _inverse_base_change() -> Proof:
    def sides(n: int) -> tuple[ExactMatrix, ExactMatrix]:
        scaled = _inverse("DCT-4", n, THIRD) @ scaling("DCT-4", n, THIRD) * 2
        return sums(n) @ _inverse("DCT-3", n, THIRD), scaled

    claim = r"$S \cdot \text{iDCT-3}(r) \cdot D(r)^{-1}/2 = \text{iDCT-4}(r)$, here with $r = 1/3$"
    return agree(claim, sides, n=range(1, 5))


@condition(
    "Section XIII",
    "Each transform of Table XV becomes orthogonal when its rows or columns are scaled",
    r"The exceptions are the skew DTTs with $n \ge 3$ and $r \ne 1/2$, as Section IX-D points out",
    page=51,
    about="statement",
)
def _overview(printed: Words, correction: Words) -> Proof:
    def has_orthogonal_form(model: str) -> bool:
        Q = transform(model, 3, "orthogonal")
        return Q @ Q.H == ExactMatrix.identity(3) and scales_to_orthogonal(transform(model, 3))

    periodic = [f"{stem}-{kind}" for stem in ("DFT", "RDFT", "DHT") for kind in range(1, 5)]
    others = check(
        prose("At $n = 3$ these do"), has_orthogonal_form, model=[*DTT_NAMES, *periodic, "Legendre"]
    )
    refutation = refute(
        printed,
        lambda: not scales_to_orthogonal(transform("DCT-3", 3, r=THIRD)),
        "Weights on the columns that make the three rows orthogonal would have to include a zero.",
        model="DCT-3",
        n=3,
        r=THIRD,
    )
    return refutation.corrected(combine(correction, [others, _not_orthogonal()]))


register.noted("orthogonal-overview", "XIII", "Which transforms have an orthogonal form", _overview)
