"""Table XV: every finite model of the paper, with its Fourier transforms."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import sympy

from workbench.display import Formula, prose
from workbench.exact import ExactMatrix, x
from workbench.general import faces
from workbench.general.dtts import SymbolicDTT, k, n, symbolic_dtt, symbolic_dtts
from workbench.general.model import GeneralModel
from workbench.general.spectrum import transform
from workbench.models import SignalModel, from_polynomial, model
from workbench.models.alternative import alternative_model
from workbench.models.core.boundary import Boundary
from workbench.models.core.names import SKEW_NAMES
from workbench.notation import T, U, V, W
from workbench.paper.assertion import Erratum
from workbench.paper.proofs import neighbours
from workbench.paper.proofs.trigonometric.dtts import fourier_transforms
from workbench.paper.tables.recipe import Derivation, Misprint, Recipe, refute
from workbench.polynomials import chebyshev
from workbench.proof import Proof, Words, arguing, check, combine

Row = tuple[Words, ...]

a, r = sympy.symbols("a r")
P = sympy.IndexedBase("P")

_SIZES = (5, 6)
_REAL = ("RDFT", "RDFT-2", "DHT", "DHT-2", "RDFT-3", "RDFT-4", "DHT-3", "DHT-4")
_NONE, _NO_OTHER = "none", "–"
_SCALED_DFT = Formula("DFT·D", r"\text{DFT} \cdot D")
_HALF_SUM = Formula("⟨(x + 1/x)/2⟩", r"\langle (x + x^{-1})/2 \rangle")


def _bar(name: str) -> Formula:
    """Return the name of the polynomial form of a transform."""
    return Formula(f"polynomial {name}", rf"\overline{{\text{{{name}}}}}")


def _ring_polynomial(name: str) -> sympy.Expr:
    """Return xⁿ - a, with the a that the named model has at each of the sizes."""
    (constant,) = {sympy.expand(model(name, size).polynomial - x**size) for size in _SIZES}
    return x**n + constant


def _diagonalises(F: ExactMatrix, of: SignalModel) -> bool:
    rows = (F @ of.shift_matrix @ F.inv()).rows()
    return all(set(row) <= {index} for index, row in enumerate(rows))


def _complex_time() -> Iterator[tuple[Row, Proof]]:
    def is_other(half: str, whole: str, n: int) -> bool:
        F, ring = model(half, n).fourier(), model(whole, n)
        return _diagonalises(F, ring) and ring.fourier("polynomial") != F

    ring = faces.derive("time", n, right="s[n] = a*s[0]")
    yield (x**k, ring.polynomial, "regular", _SCALED_DFT, _NO_OTHER), arguing.cited(ring.proof)
    for half in ("DFT-2", "DFT-4"):
        general = faces.model(half, n)
        p = general.polynomial
        whole = str(from_polynomial(p.subs(n, _SIZES[0])).name)
        claim = f"The {half} is a Fourier transform of the model of the {whole}, and not that one"
        other = check(claim, partial(is_other, half, whole), n=_SIZES)
        proof = combine(claim, [arguing.cited(general.proof), other])
        yield (x**k, p, "regular", whole, half), proof


def _real_time() -> Iterator[tuple[Row, Proof]]:
    def splits_over_the_reals(name: str, n: int) -> bool:
        ring = from_polynomial(_ring_polynomial(name).subs("n", n))
        F = model(name, n).fourier()
        blocks = {
            frozenset({i, *row}) for i, row in enumerate((F @ ring.shift_matrix @ F.inv()).rows())
        }
        return F.H == F.T and max(map(len, blocks)) == 2 and sum(map(len, blocks)) == n

    for name in _REAL:
        claim = f"The {name} is real and splits the shift into blocks of size 1 and 2"
        yield (
            (x**k, _ring_polynomial(name), "regular", _NONE, name),
            check(claim, partial(splits_over_the_reals, name), n=_SIZES),
        )


def _space_row(dtt: SymbolicDTT, p: sympy.Expr, name: str) -> Row:
    forms = (name, _NO_OTHER) if dtt.scaling == 1 else (_bar(name), name)
    return dtt.basis(k), p, "regular", *forms


def skew_model(plain: SymbolicDTT) -> GeneralModel:
    """Return the general model of a plain DTT, with Tₙ − cos rπ in the place of Tₙ."""
    corner = plain.polynomial / T(n) * sympy.cos(r * sympy.pi)
    (condition,) = plain.general.right.equations
    return replace(
        plain.general, right=Boundary("right", ({**condition, (0, 0): -corner},))
    ).checked()


def _space() -> Iterator[tuple[Row, Proof]]:
    def is_skew(dtt: SymbolicDTT, n: int, r: str) -> bool:
        skew = model(dtt.name, n, r=r)
        p = chebyshev("T", n) - sympy.cos(sympy.Rational(r) * sympy.pi)
        same_scaling = skew.fourier() == skew.fourier("polynomial")
        return (
            from_polynomial(p, dtt.kind).shift_matrix == skew.shift_matrix
            and _diagonalises(skew.fourier(), skew)
            and same_scaling == (dtt.scaling == 1)
        )

    for left in dict.fromkeys(dtt.left for dtt in symbolic_dtts()):
        group = [dtt for dtt in symbolic_dtts() if dtt.left == left]
        for dtt in group:
            monic = dtt.polynomial.as_coeff_Mul()[1]
            yield _space_row(dtt, monic, dtt.name), arguing.cited(transform(dtt))
        (plain,) = (dtt for dtt in group if dtt.name in SKEW_NAMES)
        general = skew_model(plain)
        p = sympy.factor_terms(general.formulas.product or general.polynomial).as_coeff_Mul()[1]
        claim = prose(
            f"The skew {plain.name} is a Fourier transform for the basis ${plain.kind}$ and ", p
        )
        named = check("The catalogue has that model", partial(is_skew, plain), n=(3, 4), r=("1/3",))
        yield (
            _space_row(plain, p, f"{plain.name}(r)"),
            combine(claim, [arguing.cited(general.proof), named]),
        )


def _alternative() -> Iterator[tuple[Row, Proof]]:
    def is_fourier(name: str, n: int) -> bool:
        ring = alternative_model(n, -_ring_polynomial(name).subs("n", n).subs(x, 0))
        return not ring.is_regular and _diagonalises(model(name, n).fourier(), ring)

    for name in _REAL:
        claim = prose(f"The {name} diagonalises $(x + 1/x)/2$, which generates a smaller algebra")
        yield (
            (x**k, _ring_polynomial(name), _HALF_SUM, _NONE, name),
            check(claim, partial(is_fourier, name), n=_SIZES),
        )


def _neighbours() -> Iterator[tuple[Row, Proof]]:
    yield (P[k], P[n], "regular", "no name", _NO_OTHER), arguing.cited(neighbours.diagonalisation())


def _models() -> Derivation:
    groups = {
        "complex time": _complex_time,
        "real time": _real_time,
        "space": _space,
        "alternative space": _alternative,
        "nearest neighbour": _neighbours,
    }
    rows, proofs = [], []
    for title, group in groups.items():
        found, steps = zip(*group(), strict=True)
        rows += [(title if not at else "", *row) for at, row in enumerate(found)]
        proofs.append(combine(f"The {title} models", steps))
    return Derivation(rows, combine("Each transform belongs to the model beside it", proofs))


def _misnamed(printed: str, correct: str) -> Proof:
    dtt = symbolic_dtt(correct)
    (p,) = dtt.polynomial.atoms(T, U, V, W)

    def module(size: int) -> SignalModel:
        return from_polynomial(chebyshev(p.kind, size), dtt.kind)

    def found(n: int) -> Words:
        F = model(printed, n).fourier()
        image = F @ module(n).shift_matrix @ F.inv()
        return f"The {printed} takes the shift matrix to ", image, ", which is not diagonal."

    claim = prose(f" diagonalises the shift for the basis ${dtt.kind}$ and the polynomial ", p)
    return refute(
        (f"The {printed}", claim),
        lambda n: _diagonalises(model(printed, n).fourier(), module(n)),
        found,
        range(1, 5),
    ).corrected(fourier_transforms([dtt]))


def _wrong_name(row: int, printed: str, correct: str) -> Misprint:
    _, marks, p, *_ = _PRINTED[row]
    erratum = Erratum(
        f"Table XV, {marks.kind}-basis",
        "misprint",
        prose("The marks ", marks, " modulo ", p, f" have the {printed} as their transform"),
        f"They have the {correct}, as Table IX says",
        partial(_misnamed, printed, correct),
        page=52,
        about="statement",
    )
    return Misprint(
        erratum, {(row, 4): (_bar(printed), _bar(correct)), (row, 5): (printed, correct)}
    )


_skew = T(n) - sympy.cos(r * sympy.pi)

# The paper also gives some transforms a second name, such as DFT-1 or DWT-1.
_PRINTED: list[tuple[Any, ...]] = [
    (None, x**k, x**n - a, "regular", _SCALED_DFT, _NO_OTHER),
    (None, x**k, x**n - 1, "regular", "DFT", "DFT-2"),
    (None, x**k, x**n + 1, "regular", "DFT-3", "DFT-4"),
    (None, x**k, x**n - 1, "regular", _NONE, "RDFT"),
    (None, x**k, x**n - 1, "regular", _NONE, "RDFT-2"),
    (None, x**k, x**n - 1, "regular", _NONE, "DHT"),
    (None, x**k, x**n - 1, "regular", _NONE, "DHT-2"),
    (None, x**k, x**n + 1, "regular", _NONE, "RDFT-3"),
    (None, x**k, x**n + 1, "regular", _NONE, "RDFT-4"),
    (None, x**k, x**n + 1, "regular", _NONE, "DHT-3"),
    (None, x**k, x**n + 1, "regular", _NONE, "DHT-4"),
    (None, T(k), (x**2 - 1) * U(n - 2), "regular", "DCT-1", _NO_OTHER),
    (None, T(k), T(n), "regular", "DCT-3", _NO_OTHER),
    (None, T(k), (x - 1) * W(n - 1), "regular", "DCT-5", _NO_OTHER),
    (None, T(k), (x + 1) * V(n - 1), "regular", "DCT-7", _NO_OTHER),
    (None, T(k), _skew, "regular", "DCT-3(r)", _NO_OTHER),
    (None, U(k), T(n), "regular", _bar("DST-3"), "DST-3"),
    (None, U(k), U(n), "regular", _bar("DST-1"), "DST-1"),
    (None, U(k), V(n), "regular", _bar("DCT-7"), "DCT-7"),
    (None, U(k), W(n), "regular", _bar("DST-5"), "DST-5"),
    (None, U(k), _skew, "regular", _bar("DST-3(r)"), "DST-3(r)"),
    (None, V(k), (x - 1) * W(n - 1), "regular", _bar("DCT-6"), "DCT-6"),
    (None, V(k), V(n), "regular", _bar("DCT-8"), "DCT-8"),
    (None, V(k), (x - 1) * U(n - 1), "regular", _bar("DCT-2"), "DCT-2"),
    (None, V(k), T(n), "regular", _bar("DCT-4"), "DCT-4"),
    (None, V(k), _skew, "regular", _bar("DCT-4(r)"), "DCT-4(r)"),
    (None, W(k), (x + 1) * V(n - 1), "regular", _bar("DST-8"), "DST-8"),
    (None, W(k), W(n), "regular", _bar("DST-6"), "DST-6"),
    (None, W(k), T(n), "regular", _bar("DCT-4"), "DCT-4"),
    (None, W(k), (x + 1) * U(n - 1), "regular", _bar("DST-2"), "DST-2"),
    (None, W(k), _skew, "regular", _bar("DST-4(r)"), "DST-4(r)"),
    (None, x**k, x**n - 1, _HALF_SUM, _NONE, "RDFT"),
    (None, x**k, x**n - 1, _HALF_SUM, _NONE, "RDFT-2"),
    (None, x**k, x**n - 1, _HALF_SUM, _NONE, "DHT"),
    (None, x**k, x**n - 1, _HALF_SUM, _NONE, "DHT-2"),
    (None, x**k, x**n + 1, _HALF_SUM, _NONE, "RDFT-3"),
    (None, x**k, x**n + 1, _HALF_SUM, _NONE, "RDFT-4"),
    (None, x**k, x**n + 1, _HALF_SUM, _NONE, "DHT-3"),
    (None, x**k, x**n + 1, _HALF_SUM, _NONE, "DHT-4"),
    (None, P[k], P[n], "regular", "no name", _NO_OTHER),
]

MODELS = Recipe(
    "XV",
    "XIII",
    "The finite models and their Fourier transforms",
    "The module is the polynomials modulo $p$, with the marks as its basis. Its coefficients are "
    "real for the real time models. The algebra of filters is the module itself where the table "
    "says regular. A bar marks the polynomial form of a transform, where that differs from the "
    "usual one.",
    ("Model", "Marks", "p", "Algebra", "Polynomial transform", "Other transform"),
    _PRINTED,
    _models,
    (_wrong_name(18, "DCT-7", "DST-7"), _wrong_name(28, "DCT-4", "DST-4")),
)
