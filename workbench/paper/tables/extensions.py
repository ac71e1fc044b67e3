"""Table X: the extensions of the 16 DTTs, with the positions that label the pictures.

A picture is four strokes through the marks: up, down, up and down. It is written here as the
sign of each stroke, followed by how that stroke ends: "." if it shares its last mark with the
next, "," if the two stand side by side, and "0" if a zero lies between.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import pairwise

import sympy

from workbench.display import prose
from workbench.display.words import listed
from workbench.general.dtts import SymbolicDTT, l, n, symbolic_dtt
from workbench.models import DTT_NAMES, model
from workbench.notation import C
from workbench.paper.assertion import Erratum
from workbench.paper.tables.recipe import Derivation, Misprint, Recipe, refute
from workbench.proof import Proof, Words, combine, deduce, identity
from workbench.proof.steps import equation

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


def _stroke_identities(dtt: SymbolicDTT) -> Proof:
    basis, p = dtt.basis, dtt.boundary_polynomial
    steps = [equation("", basis(at), sign * basis(l), p) for sign, at in list(_strokes(dtt))[1:]]
    return deduce(f"The three strokes of {dtt.name} beyond its own marks", steps, "")


def _extensions() -> Derivation:
    dtts = [symbolic_dtt(name) for name in sorted(DTT_NAMES)]
    proof = combine(
        "Each stroke holds modulo p",
        map(_stroke_identities, dtts),
        "A zero is the case l = −1 or l = n, whose mark the boundary condition makes 0.",
    )
    return Derivation(list(map(_derived_row, dtts)), proof)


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
