"""Table X: the extensions of the 16 DTTs, with the positions that label the pictures.

A picture is four strokes through the marks: up, down, up and down. It is written here as the
sign of each stroke, followed by how that stroke ends: "." if it shares its last mark with the
next, "," if the two stand side by side, and "0" if a zero lies between.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import chain, pairwise

import sympy

from workbench.display import prose
from workbench.display.words import listed
from workbench.exact import x
from workbench.general.dtts import SymbolicDTT, l, n, symbolic_dtt
from workbench.models import DTT_NAMES, model
from workbench.notation import C
from workbench.paper.assertion import Erratum
from workbench.paper.settling import illustrated
from workbench.paper.tables.recipe import Derivation, Misprint, Recipe, refute
from workbench.proof import Proof, Words, check, identity
from workbench.proof.arguing import decide_all, each_row, every
from workbench.proof.logic import Table, all_of, at_least, equal, for_all, function

_JOINTS = ".,0"  # by the distance from the end of one stroke to the start of the next


def _row(name: str, picture: str, valley: list[sympy.Expr], end: sympy.Expr) -> tuple[Words, ...]:
    """Spell a picture out as the marks that each stroke adds to the one before it."""
    strokes = picture.split()
    cells: list[Words] = []
    for index, (before, stroke) in enumerate(pairwise(strokes), start=1):
        sign, shared = -1 if stroke[0] == "-" else 1, int(before[1] == ".")
        first, last = (n - 1 - shared, 0) if index % 2 else (shared, n - 1)
        marks = [*[sympy.S.Zero] * (before[1] == "0"), sign * C(first), "…", sign * C(last)]
        cells.append(listed(marks + [sympy.S.Zero] * (index == 3 and stroke[1:] == "0")))
    return name, *cells, listed(valley), end


def _strokes(dtt: SymbolicDTT) -> Iterator[tuple[int, sympy.Expr]]:
    """Yield the sign of each stroke, and the position at which it has the mark l."""
    left, right = dtt.centres
    sign, position = 1, l
    for crossed, mirror in enumerate((dtt.right, dtt.left, dtt.right, dtt.left)):
        yield sign, position
        centre = right + crossed * (right - left)
        sign, position = sign * mirror.sign, sympy.expand(2 * centre - position)


def _derived_row(dtt: SymbolicDTT) -> tuple[Words, ...]:
    signs, positions = zip(*_strokes(dtt), strict=True)
    top = (positions[1] - positions[0]).subs(l, n - 1)
    falls_to, rises_from, ends_at = (position.subs(l, 0) for position in positions[1:])
    bottom = rises_from - falls_to
    picture = " ".join(
        "+-"[sign < 0] + _JOINTS[gap] for sign, gap in zip(signs, (top, bottom) * 2, strict=True)
    )
    if _JOINTS[bottom] == "0":
        return _row(dtt.name, picture, [falls_to + 1], ends_at + 1)
    return _row(dtt.name, picture, list(dict.fromkeys((falls_to, rises_from))), ends_at)


def _zeros(dtt: SymbolicDTT) -> Iterator[sympy.Expr]:
    """Yield the position of each zero in the picture, which follows a stroke that ends on one."""
    for place, (_, position) in enumerate(_strokes(dtt)):
        mirror, last = (dtt.left, 0) if place % 2 else (dtt.right, n - 1)
        if not mirror.condition[1]:
            yield position.subs(l, last) + 1


def _proof(dtts: list[SymbolicDTT]) -> Proof:
    """Prove where each stroke has the mark l, and with which sign, and where the zeros are."""
    marks, p = function("C", 1, of_x=True), function("p", of_x=True)
    signs, places = sympy.symbols("s_2:5"), sympy.symbols("k_2:5", integer=True)
    module = marks(l, x), p(x)
    copies = [equal(marks(k, x), s * marks(l, x), p(x)) for s, k in zip(signs, places, strict=True)]

    def cells(dtt: SymbolicDTT, *others: object) -> tuple[Words, tuple[sympy.Expr, ...]]:
        return dtt.name, tuple(sympy.Tuple(dtt.basis(l), dtt.boundary_polynomial, *others))

    strokes = Table(
        for_all((n, l), at_least(n, 1), all_of(*copies)),
        (*module, *chain(*zip(signs, places, strict=True))),
        tuple(cells(dtt, *chain(*[*_strokes(dtt)][1:])) for dtt in dtts),
    )
    zero = sympy.Symbol("k")
    zeros = Table(
        for_all(n, at_least(n, 1), equal(marks(zero, x), 0, p(x))),
        (*module, zero),
        tuple(cells(dtt, position) for dtt in dtts for position in _zeros(dtt)),
    )
    reason = prose("Stroke $i$ has the mark $l$ at position $k_i$, with the sign $s_i$.")
    tables = (each_row(table, lambda _, row: decide_all(row)) for table in (strokes, zeros))
    return every(*tables, reason=reason)


def _is_the_models(dtt: SymbolicDTT, size: int) -> bool:
    of = dtt.model(size)
    expected: dict[int, dict[int, int]] = {int(at.subs(n, size)): {} for at in _zeros(dtt)}
    for sign, position in _strokes(dtt):
        first, step = int(position.subs({n: size, l: 0})), int(position.coeff(l))
        expected |= {first + step * mark: {mark: sign} for mark in range(size)}
    return all(of.extension(at) == expected.get(at) for at in range(max(expected) + 1))


def _extensions() -> Derivation:
    dtts = {name: symbolic_dtt(name) for name in sorted(DTT_NAMES)}
    instances = check(
        "The models have these extensions",
        lambda model, n: _is_the_models(dtts[model], n),
        model=dtts,
        n=(3, 8),
    )
    rows = list(map(_derived_row, dtts.values()))
    return Derivation(rows, illustrated(_proof([*dtts.values()]), instances))


def _not_a_zero(name: str, printed: sympy.Expr, correct: sympy.Expr) -> Proof:
    def extension(size: int) -> dict[int, sympy.Expr]:
        return model(name, size).extension(printed.subs(n, size))

    def found(n: int) -> Words:
        return "That position holds ", sum(c * C(at) for at, c in extension(n).items()), "."

    dtt = symbolic_dtt(name)
    claim = f"The extension of the {name} is zero at ", printed
    refutation = refute(claim, lambda n: not extension(n), found, range(2, 6))
    return refutation.corrected(identity(dtt.basis(correct), 0, modulo=dtt.boundary_polynomial))


def _wrong_label(row: int, name: str, printed: sympy.Expr, correct: sympy.Expr) -> Misprint:
    erratum = Erratum(
        f"Table X, {name}",
        "misprint",
        prose("The last zero is labelled ", printed),
        prose("It stands at ", correct, ". The printed label belongs to the mark before it"),
        partial(_not_a_zero, name, printed, correct),
        page=37,
        about="statement",
    )
    return Misprint(erratum, {(row, 5): (printed, correct)})


EXTENSIONS = Recipe(
    "X",
    "VIII-B",
    "The extensions of the 16 DTTs",
    (
        "After its own marks ",
        r"$C_0, \dots, C_{n-1}$",
        ", each model runs through them three more times. The last two columns are the labels "
        "under the picture: the position at which the second stroke meets the third, and that of "
        "the last entry.",
    ),
    ("Transform", "Second stroke", "Third stroke", "Fourth stroke", "Middle", "End"),
    [
        _row("DCT-1", "+. +. +. +", [2 * n - 2], 4 * n - 4),
        _row("DCT-2", "+, +, +, +", [2 * n - 1, 2 * n], 4 * n - 1),
        _row("DCT-3", "+0 -. -0 +", [2 * n], 4 * n),
        _row("DCT-4", "+, -, -, +", [2 * n - 1, 2 * n], 4 * n - 1),
        _row("DCT-5", "+, +. +, +", [2 * n - 1], 4 * n - 2),
        _row("DCT-6", "+. +, +. +", [2 * n - 2, 2 * n - 1], 4 * n - 3),
        _row("DCT-7", "+, -. -, +", [2 * n - 1], 4 * n - 2),
        _row("DCT-8", "+0 -, -0 +", [2 * n, 2 * n + 1], 4 * n + 1),
        _row("DST-1", "+0 -0 +0 -0", [2 * n + 1], 4 * n + 2),
        _row("DST-2", "+, -, +, -", [2 * n - 1, 2 * n], 4 * n - 1),
        _row("DST-3", "+. +0 -. -0", [2 * n - 1], 4 * n - 2),
        _row("DST-4", "+, +, -, -", [2 * n - 1, 2 * n], 4 * n - 1),
        _row("DST-5", "+, -0 +, -0", [2 * n], 4 * n + 1),
        _row("DST-6", "+0 -, +0 -", [2 * n, 2 * n + 1], 4 * n + 1),
        _row("DST-7", "+, +0 -, -0", [2 * n], 4 * n + 1),
        _row("DST-8", "+. +, -. -", [2 * n - 2, 2 * n - 1], 4 * n - 3),
    ],
    _extensions,
    (
        _wrong_label(8, "DST-1", 4 * n + 2, 4 * n + 3),
        _wrong_label(10, "DST-3", 4 * n - 2, 4 * n - 1),
    ),
)
