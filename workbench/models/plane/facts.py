"""What the display of a model on the plane says: its definition, its structure and its spectrum."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import sympy

from workbench.display import Fact, Formula, brief, text
from workbench.models.core.author import fresh_letter
from workbench.models.line import LineModel
from workbench.models.plane.axes import Taps
from workbench.models.plane.edges import Edge
from workbench.models.plane.stencil import Stencil
from workbench.models.plane.structure import Flip, Product, Structure, Twist

_IN_WORDS = Formula.plain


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
    if isinstance(structure, Flip):
        yield "structure", "an even and an odd part, each a filter on a product"
    elif isinstance(structure, Twist):
        yield "structure", "a twisted torus, whose rows are plane waves"
        value = response(structure.untwisted.taps, structure.angles((p, q)), (True, True))
        yield "", _IN_WORDS(f"row ({p}, {q}) has the eigenvalue ") + brief(value)
        return
    for label, part in zip(labels(structure), structure.parts, strict=False):
        yield label, _IN_WORDS("the filter ") + brief(part.filter) + _IN_WORDS(f" on {name(part)}")
        for variable, line in zip(part.variables, part.lines, strict=True):
            if line.name is None:
                yield "", brief(variable) + _IN_WORDS(" is ") + described(line)
        value, is_in_order = eigenvalue(part, (p, q))
        if value is not None:
            words = f"row ({p}, {q}) has the eigenvalue " if is_in_order else "the eigenvalues are "
            yield "", _IN_WORDS(words) + brief(value)


def labels(structure: Structure) -> tuple[str, ...]:
    """Return what each of the parts is called."""
    if isinstance(structure, Flip):
        return tuple("even part" if part.sign > 0 else "odd part" for part in structure.parts)
    return ("structure",)


def name(part: Product) -> str:
    """Return the names and the sizes of the two lines."""
    first, second = part.lines
    names = " ⊗ ".join(line.name or "a line" for line in part.lines)
    return f"{names}, of {first.n} × {second.n} marks"


def described(line: Any) -> Formula:
    """Return the shift of a line with its conditions."""
    parts = [line.shift, *(end for end in (line.left, line.right) if end.equations)]
    return Formula("; ", r";\ ").join(Formula(part.to_text(), part.to_latex()) for part in parts)


def eigenvalue(part: Product, row: Sequence[sympy.Symbol]) -> tuple[sympy.Expr | None, bool]:
    """Return the eigenvalues of a product as one formula, and whether it follows the rows."""
    angles, zeros, is_in_order = [], {}, True
    for axis, (line, at) in enumerate(zip(part.lines, row, strict=True)):
        if line.waves is not None and line.gain == 1 and not line.waves.is_skew:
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
    thetas, zeros = (sympy.Dummy(), sympy.Dummy()), zeros or {}

    def wave(axis: int, k: int) -> sympy.Expr:
        if axis in zeros:
            return thetas[axis] ** k
        # A ring's angles are negative, and SymPy would move the sign about.
        sine = -sympy.I * sympy.sin(k * thetas[axis]) if are_rings[axis] else 0
        return sympy.cos(k * thetas[axis]) + sine

    terms = (c.to_sympy() * wave(0, a) * wave(1, b) for (a, b), c in taps.items())
    formula = sympy.expand_mul(sympy.Add(*terms))
    waves = sorted(formula.atoms(sympy.cos, sympy.sin), key=sympy.default_sort_key)
    formula = sympy.collect(formula, [each for each in waves if each.has(*thetas)])
    values = {
        theta: zeros[axis] if axis in zeros else sympy.pi * angle * (-1 if is_ring else 1)
        for axis, (theta, angle, is_ring) in enumerate(zip(thetas, angles, are_rings, strict=True))
    }
    written = {
        each: each.func(sympy.factor(each.args[0].xreplace(values)), evaluate=False)
        for each in waves
        if each.has(*thetas)
    }
    return formula.xreplace(written | values)


def plain(structure: Structure) -> dict[str, object]:
    """Return the structure as plain data for JSON."""
    parts = [
        {"filter": text(part.filter), "lines": [line.to_python() for line in part.lines]}
        for part in structure.parts
    ]
    return {"kind": type(structure).__name__.lower(), "parts": parts}
