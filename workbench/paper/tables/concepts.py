"""Tables I to III, which list concepts. The words are ours, and the models supply what they can."""

from __future__ import annotations

from collections.abc import Iterable

import sympy

from workbench.display import Formula, prose
from workbench.display.words import listed
from workbench.exact import ExactMatrix, matrix, x
from workbench.general.dtts import k
from workbench.models import SignalModel, derive
from workbench.models.infinite import InfiniteModel, infinite
from workbench.notation import C, T
from workbench.paper.tables.recipe import Derivation, Recipe
from workbench.proof import Proof, Words, check, cited, combine
from workbench.theorems.verification import verify
from workbench.trigonometric import MIRRORS


def _families(models: Iterable[SignalModel]) -> str:
    return " and ".join(dict.fromkeys(str(model.name)[:3] + "s" for model in models))


def _four_models() -> Derivation:
    time, spaces = infinite("time"), [infinite("space", left) for left in MIRRORS]
    rings = [derive("time", 4, right=right) for right in ("periodic", "antiperiodic")]
    lines = [derive("space", 4, left, right) for left in MIRRORS for right in MIRRORS]
    kinds = ", ".join(str(space.name)[0] + "-" for space in spaces) + "transform"
    series, polynomials = "series in ", "polynomials in "
    rows: list[tuple[Words, ...]] = [
        ("infinite time", str(time.name), (series, x**k), (series, x**k), "DTFT", time.eigenvalue),
        (
            "finite time",
            f"finite {time.name}",
            (polynomials, x**k),
            (polynomials, x**k),
            _families(rings),
            "n-th roots",
        ),
        ("infinite space", kinds, (series, T(k)), (series, C(k)), "DSFTs", spaces[0].eigenvalue),
        (
            "finite space",
            f"finite {kinds}",
            (polynomials, T(k)),
            (polynomials, C(k)),
            _families(lines),
            "cosines",
        ),
    ]
    models: list[SignalModel | InfiniteModel] = [time, rings[0], spaces[0], lines[0]]
    examples = {row[0]: model for row, model in zip(rows, models, strict=True)}
    claim = "A model of each of the four kinds obeys the laws of the general theory"
    return Derivation(
        rows, check(claim, lambda model: bool(verify(examples[model])), model=examples)
    )


def _dictionary() -> Derivation:
    model, h, samples = derive("space", 3, "HS", "HS"), 1 + 2 * x, (3, 1, 4)
    F, phi, s = model.fourier(), model.filter_matrix(h), matrix(list(samples))
    impulse = matrix([1, 0, 0])

    def polynomial(column: ExactMatrix) -> sympy.Expr:
        return sympy.expand(
            sum(c * mark for (c,), mark in zip(column, model.basis or (), strict=True))
        )

    def vector(column: ExactMatrix) -> Words:
        return "(", listed(value for (value,) in column), ")"

    def is_product(column: ExactMatrix) -> bool:
        return bool(
            sympy.rem(h * polynomial(column), model.polynomial, x) == polynomial(phi @ column)
        )

    response = list(model.frequency_response(h))
    rows: list[tuple[Words, ...]] = [
        ("filter", ("element ", _H, " of the algebra"), ("matrix ", _PHI), phi),
        ("signal", ("element ", _S, " of the module"), ("vector ", _VECTOR), vector(s)),
        (
            "filtering",
            ("product ", Formula("h·s", r"h \cdot s")),
            Formula("φ(h)·s", r"\phi(h) \cdot \mathbf{s}"),
            vector(phi @ s),
        ),
        ("impulse", ("basis element ", _MARK), "unit vector", vector(impulse)),
        (
            "impulse response",
            ("product ", Formula("h·b[i]", r"h \cdot b_i")),
            ("column of ", _PHI),
            vector(phi @ impulse),
        ),
        ("Fourier transform", "split into irreducible parts", ("matrix ", _FOURIER), F),
        (
            "spectrum",
            ("the parts of ", _S),
            Formula("F·s", r"\mathcal{F} \cdot \mathbf{s}"),
            vector(F @ s),
        ),
        (
            "frequency response",
            "needs coordinates",
            (_PHI, " on each part"),
            vector(matrix(response)),
        ),
    ]
    steps: list[Proof] = [
        check(
            prose("Filtering in coordinates is multiplication modulo $p$"),
            lambda: is_product(s) and is_product(impulse),
        ),
        check(
            "The transform turns the filter into its response",
            lambda: F @ phi == F.scaled(model.exact_response(h)),
        ),
    ]
    return Derivation(rows, combine("The two descriptions agree on the example", steps))


def _series() -> Derivation:
    rows = [
        (
            Formula("Φ(V)", r"\Phi(V)"),
            "Laurent series with coefficients from V",
            Formula("Σ a[n]/z**n over all n", r"\sum_{n \in \mathbb{Z}} a_n z^{-n}"),
        ),
        (
            Formula("C[[1/z]]", r"\mathbb{C}[[z^{-1}]]"),
            "power series",
            Formula("Σ a[n]/z**n over n ≥ 0", r"\sum_{n \ge 0} a_n z^{-n}"),
        ),
        (
            Formula("C(1/z)", r"\mathbb{C}(z^{-1})"),
            "quotients of polynomials",
            Formula("p(1/z)/q(1/z)", r"p(z^{-1}) / q(z^{-1})"),
        ),
        (
            Formula("C[1/z, z]", r"\mathbb{C}[z^{-1}, z]"),
            "Laurent polynomials",
            Formula("Σ a[n]/z**n over -l ≤ n ≤ k", r"\sum_{-l \le n \le k} a_n z^{-n}"),
        ),
        (
            Formula("C[1/z]", r"\mathbb{C}[z^{-1}]"),
            "polynomials",
            Formula("Σ a[n]/z**n over 0 ≤ n ≤ k", r"\sum_{0 \le n \le k} a_n z^{-n}"),
        ),
    ]
    return Derivation(rows, cited("The names of the sets", "The table only fixes notation."))


_H, _S = sympy.symbols("h s")
_PHI = Formula("φ(h)", r"\phi(h)")
_VECTOR = Formula("s", r"\mathbf{s}")
_MARK = Formula("b[i]", "b_i")
_FOURIER = Formula("F", r"\mathcal{F}")

FOUR_MODELS = Recipe(
    "I",
    "I",
    "Four instances of one theory",
    ("Time and space, each infinite and finite. For time, ", Formula("x = 1/z", "x = z^{-1}"), "."),
    ("Model", "Map from samples", "Filters", "Signals", "Fourier transform", "Response of x"),
    [
        (None, "z-transform", None, None, None, None),
        (None, "finite z-transform", None, None, "DFTs", None),
        (None, None, None, None, None, None),
        (None, None, None, None, "DCTs and DSTs", None),
    ],
    _four_models,
)

DICTIONARY = Recipe(
    "II",
    "II-B",
    "Signal processing in the words of algebra",
    ("The last column is our example: the DCT-2 model of size 3, with the filter ", 1 + 2 * x, "."),
    ("Concept", "In algebra", "In coordinates", "Example"),
    [(None,) * 4] * 8,
    _dictionary,
)

SERIES = Recipe(
    "III",
    "II-B",
    "The sets of series in Figure 8",
    "The coefficients are complex numbers.",
    ("Set", "Its elements", "A typical one"),
    [(None,) * 3] * 5,
    _series,
)
