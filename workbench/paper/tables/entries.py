"""Tables VIII and XII: the entries of the unscaled and of the orthogonal DTTs."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import sympy
from sympy import cos, pi, sin

from workbench.display import prose
from workbench.exact import ExactMatrix, number, sqrt
from workbench.general.dtts import SymbolicDTT, k, l, n, symbolic_dtt
from workbench.general.spectrum import entries_at
from workbench.general.weights import orthogonal_form
from workbench.models import DTT_NAMES
from workbench.paper.assertion import Erratum
from workbench.paper.proofs.trigonometric.dtts import orthogonal_at, orthogonal_forms, theorem_12
from workbench.paper.settling import illustrated
from workbench.paper.tables.recipe import Derivation, Misprint, Recipe, refute
from workbench.proof import Equation, Proof, Words, check

a, c, d = map(sympy.IndexedBase, "acd")
half = sympy.S.Half

_SAMPLE_SIZE = 5


def _by_type(entry: Callable[[SymbolicDTT], Words]) -> list[tuple[Words, ...]]:
    return [
        (str(kind), entry(symbolic_dtt(f"DCT-{kind}")), entry(symbolic_dtt(f"DST-{kind}")))
        for kind in range(1, 9)
    ]


def _unscaled() -> Derivation:
    return Derivation(_by_type(lambda dtt: dtt.entry), theorem_12())


def _scaled(radicand: sympy.Expr, *factors: sympy.Expr) -> sympy.Expr:
    """Return √radicand times the factors and the unscaled entry, in that order."""
    return sympy.Mul(sympy.Pow(radicand, half, evaluate=False), *factors, a[k, l], evaluate=False)


def _orthogonal_entry(dtt: SymbolicDTT) -> sympy.Expr:
    factors = [
        letter[index]
        for letter, end in ((c, 0), (d, n - 1))
        for index, halved in ((k, dtt.halved_rows), (l, dtt.halved_columns))
        if end in halved
    ]
    return _scaled(dtt.scale_squared, *factors)


def _matrix(entry: sympy.Expr, dtt: SymbolicDTT, size: int) -> ExactMatrix:
    """Return the matrix that an entry of Table XII describes, at one size."""
    root, *factors = entry.args

    def squares(index: sympy.Symbol) -> list[sympy.Expr]:
        first, last = c[index] in factors, d[index] in factors
        return [half ** (first * (at == 0) + last * (at == size - 1)) for at in range(size)]

    rows = [sqrt(number(root.base.subs(n, size) * square)) for square in squares(k)]
    return entries_at(dtt, size).scaled(rows, [sqrt(number(square)) for square in squares(l)])


def _orthogonal() -> Derivation:
    def agrees(model: str, n: int) -> bool:
        dtt = symbolic_dtt(model)
        return _matrix(_orthogonal_entry(dtt), dtt, n) == orthogonal_at(dtt, n)

    claim = "The entries of the table give these matrices"
    proof = illustrated(orthogonal_forms(), check(claim, agrees, model=DTT_NAMES, n=[_SAMPLE_SIZE]))
    return Derivation(_by_type(_orthogonal_entry), proof)


def _not_orthogonal(name: str, printed: sympy.Expr) -> Proof:
    dtt = symbolic_dtt(name)

    def gram(size: int) -> ExactMatrix:
        Q = _matrix(printed, dtt, size)
        return Q @ Q.T

    return refute(
        (f"The {name} with entries ", printed, " is orthogonal"),
        lambda n: gram(n) == ExactMatrix.identity(n),
        lambda n: ("The matrix times its transpose is ", gram(n), "."),
        range(1, 5),
    ).corrected(orthogonal_form(dtt))


def _wrong_end(kind: int, index: sympy.Symbol, line: str) -> Misprint:
    name, printed, correct = f"DST-{kind}", _scaled(2 / n, c[index]), _scaled(2 / n, d[index])
    erratum = Erratum(
        f"Table XII, {name}",
        "misprint",
        prose(printed, f", which scales the first {line}"),
        prose(correct, f", which scales the last {line}"),
        partial(_not_orthogonal, name, printed),
        page=39,
        about="statement",
    )
    return Misprint(erratum, {(kind - 1, 2): (printed, correct)})


UNSCALED = Recipe(
    "VIII",
    "VIII-B",
    "The unscaled DCTs and DSTs",
    ("The entry in row ", k, " and column ", l, ", both counted from 0, at size ", n, "."),
    ("Type", "DCT", "DST"),
    [
        ("1", cos(k * l * pi / (n - 1)), sin((k + 1) * (l + 1) * pi / (n + 1))),
        ("2", cos(k * (l + half) * pi / n), sin((k + 1) * (l + half) * pi / n)),
        ("3", cos((k + half) * l * pi / n), sin((k + half) * (l + 1) * pi / n)),
        ("4", cos((k + half) * (l + half) * pi / n), sin((k + half) * (l + half) * pi / n)),
        ("5", cos(k * l * pi / (n - half)), sin((k + 1) * (l + 1) * pi / (n + half))),
        ("6", cos(k * (l + half) * pi / (n - half)), sin((k + 1) * (l + half) * pi / (n + half))),
        ("7", cos((k + half) * l * pi / (n - half)), sin((k + half) * (l + 1) * pi / (n + half))),
        (
            "8",
            cos((k + half) * (l + half) * pi / (n + half)),
            sin((k + half) * (l + half) * pi / (n - half)),
        ),
    ],
    _unscaled,
)

ORTHOGONAL = Recipe(
    "XII",
    "VIII-F",
    "The orthogonal DCTs and DSTs",
    (
        "Here ",
        a[k, l],
        " is the entry from Table VIII. The factors $c$ and $d$ are $1$, except that ",
        Equation((c[0], d[n - 1], sympy.sqrt(half))),
        ".",
    ),
    ("Type", "DCT", "DST"),
    [
        ("1", _scaled(2 / (n - 1), c[k], c[l], d[k], d[l]), _scaled(2 / (n + 1))),
        ("2", _scaled(2 / n, c[k]), _scaled(2 / n, c[k])),
        ("3", _scaled(2 / n, c[l]), _scaled(2 / n, c[l])),
        ("4", _scaled(2 / n), _scaled(2 / n)),
        ("5", _scaled(2 / (n - half), c[k], c[l]), _scaled(2 / (n + half))),
        ("6", _scaled(2 / (n - half), c[k], d[l]), _scaled(2 / (n + half))),
        ("7", _scaled(2 / (n - half), d[k], c[l]), _scaled(2 / (n + half))),
        ("8", _scaled(2 / (n + half)), _scaled(2 / (n - half), d[k], d[l])),
    ],
    _orthogonal,
    (_wrong_end(2, k, "row"), _wrong_end(3, l, "column")),
)
