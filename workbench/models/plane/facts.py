"""What the display of a model on the plane says: its definition, its structure and its spectrum."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import sympy

from workbench.display import Fact, Formula, brief, text
from workbench.exact import ZERO, Number
from workbench.models.core.author import fresh_letter
from workbench.models.core.facts import dimensions, kronecker
from workbench.models.line import LineModel
from workbench.models.plane.axes import Taps, is_symmetric, written
from workbench.models.plane.edges import Edge
from workbench.models.plane.stencil import Point, Stencil
from workbench.models.plane.structure import Flip, Product, Structure, Twist

_IN_WORDS = Formula.plain
SUMMARIES: dict[type, str] = {
    Flip: "an even and an odd part, each a filter on a product",
    Twist: "a twisted torus, whose rows are plane waves",
}


def definition(shift: Stencil, edges: Iterable[Edge]) -> list[Fact]:
    """Return the shift and the conditions."""
    lines: list[Fact] = [("shift", shift.action())]
    for edge in edges:
        condition = Formula(edge.to_text(), edge.to_latex())
        if (kind := _kind(edge)) is not None:
            condition += Formula("  ", r" \quad ") + _IN_WORDS(f"({kind})")
        if edge.equations:
            lines.append((edge.side, condition))
    return lines


def _kind(edge: Edge) -> str | None:
    if edge.is_flipped:
        return "glued with a flip"
    if edge.twist != 0:
        return "glued with a twist"
    return None if edge.name == "zero" else edge.name


def of_structure(structure: Structure, taken: Iterable[sympy.Symbol]) -> Iterator[Fact]:
    """Yield which filter on which lines the shift is, and the eigenvalue of each row."""
    p, q = (fresh_letter(letter, frozenset(taken)) for letter in "pq")
    if not isinstance(structure, Product):
        yield "structure", SUMMARIES[type(structure)]
    if isinstance(structure, Twist):
        value = response(structure.untwisted.taps, structure.angles((p, q)), (True, True))
        yield "", _of_row(p, q) + brief(value)
        return
    for label, part in zip(labels(structure), structure.parts, strict=False):
        yield label, _IN_WORDS("the filter ") + brief(part.filter) + _IN_WORDS(" on ") + _name(part)
        for variable, line in zip(part.variables, part.lines, strict=True):
            if line.name is None:
                yield "", brief(variable) + _IN_WORDS(" is ") + described(line)
        value, is_in_order = eigenvalue(part, (p, q))
        if value is not None:
            its = _IN_WORDS("its ") if isinstance(structure, Flip) else Formula("", "")
            words = its + _of_row(p, q) if is_in_order else _IN_WORDS("the eigenvalues are ")
            yield "", words + brief(value)


def _of_row(p: sympy.Symbol, q: sympy.Symbol) -> Formula:
    return _IN_WORDS("row ") + brief(sympy.Tuple(p, q)) + _IN_WORDS(" has the eigenvalue ")


def labels(structure: Structure) -> tuple[str, ...]:
    """Return what each of the parts is called."""
    if isinstance(structure, Flip):
        return tuple("even part" if part.sign > 0 else "odd part" for part in structure.parts)
    return ("structure",)


def _name(part: Product) -> Formula:
    """Return the names and the sizes of the two lines."""
    names = kronecker(line.name or "a line" for line in part.lines)
    return names + _IN_WORDS(", of ") + dimensions(f.n for f in part.lines) + _IN_WORDS(" marks")


def described(line: Any) -> Formula:
    """Return the shift of a line with its conditions."""
    parts = [line.shift, *(end for end in (line.left, line.right) if end.equations)]
    return Formula("; ", r";\ ").join(Formula(part.to_text(), part.to_latex()) for part in parts)


def eigenvalue(part: Product, row: Sequence[sympy.Symbol]) -> tuple[sympy.Expr | None, bool]:
    """Return the eigenvalues of a product as one formula, and whether it follows the rows."""
    angles, zeros, is_in_order = [], {}, True
    for axis, (line, at) in enumerate(zip(part.lines, row, strict=True)):
        if line.waves and line.gain == 1 and (line.waves.is_time or not line.waves.is_skew):
            angles.append(line.waves.kind.angle(at, line.n))
            continue
        if (found := line.diagonalisation) is None or found.kind.is_skew or found.is_ring:
            return None, False
        angles.append(None)
        zeros[axis] = found.response(at)
        is_in_order &= found.direction == 1
    return response(part.taps, angles, list(map(_is_ring, part.lines)), zeros), is_in_order


def _is_ring(line: LineModel) -> bool:
    return line.shift.is_time


def response(
    taps: Taps,
    angles: Sequence[Any],
    are_rings: Sequence[bool],
    zeros: dict[int, sympy.Expr] | None = None,
) -> sympy.Expr:
    """Return a filter at two frequencies, in multiples of π; or at ``zeros``, along those axes."""
    zeros = zeros or {}
    rings = [axis for axis in (0, 1) if are_rings[axis] and axis not in zeros]
    # Along a ring on which the filter is symmetric, opposite taps add up to a cosine.
    directed = [axis for axis in rings if not is_symmetric(taps, axis)]

    def cosine(angle: sympy.Expr) -> sympy.Expr:
        angle = sympy.factor(sympy.pi * angle)
        angle = -angle if angle.could_extract_minus_sign() else angle
        return sympy.cos(angle, evaluate=angle.is_number)

    def wave(at: Point) -> sympy.Expr:
        value = sympy.S.One
        for axis in {0, 1} - set(directed):
            value *= zeros[axis] ** at[axis] if axis in zeros else cosine(at[axis] * angles[axis])
        phase = sympy.Add(*(at[axis] * angles[axis] for axis in directed))
        a, b = (-at[axis] if axis in directed else at[axis] for axis in (0, 1))
        if taps.get((a, b), ZERO) == taps[at]:
            return value * cosine(phase)
        return value * sympy.exp(sympy.I * sympy.factor(sympy.pi * phase))

    terms: dict[sympy.Expr, Number] = {}
    for at, c in taps.items():
        value = wave(at)
        terms[value] = terms.get(value, ZERO) + c
    return sympy.Add(*(written(c) * value for value, c in terms.items()))


def plain(structure: Structure) -> dict[str, object]:
    """Return the structure as plain data for JSON."""
    parts = [
        {"filter": text(part.filter), "lines": [line.to_python() for line in part.lines]}
        for part in structure.parts
    ]
    return {"kind": type(structure).__name__.lower(), "parts": parts}
