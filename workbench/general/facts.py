"""What a general model shows of itself: its fact sheet, its claim, and its plain data."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

import sympy

from workbench.display import Equation, Fact, Formula, Words, words
from workbench.display.words import listed
from workbench.errors import LimitExceeded, Undecided
from workbench.exact import x
from workbench.general.solved import SolvedModel
from workbench.polynomials.solutions import Solution

_MOST_PARAMETERS = 2  # for which the display looks for special values by itself


def line(parts: Words) -> Formula:
    """Return words and formulas as one entry of a sheet."""
    return Formula(words.text(parts), words.math(parts))


def _settled(get: Callable[[], Any]) -> Any:
    try:
        return get()
    except (Undecided, LimitExceeded):
        return "undecided"


def validity(model: SolvedModel) -> Words:
    """Return ``valid`` in words."""
    ((letter, least),) = model.sizes.values(model.least).items()
    return listed([(letter, f" ≥ {least}"), *((part, " ≠ 0") for part in model.nonzero)])


def claim(model: SolvedModel) -> Words:
    """Return what the proof shows."""
    spectrum = _settled(lambda: model.spectrum)
    if spectrum == "undecided":
        return f"{model.name or 'The model'} has ", Equation((sympy.Symbol("p"), model.polynomial))
    branches = listed((branch.sentence() for branch in spectrum), "; ")
    return f"{model.name or 'The model'} has the eigenvalues ", branches


def assignment(values: Solution) -> Words:
    """Return the parameters of a family that are not free."""
    fixed = [(sympy.Symbol(name), value) for name, value in values.items()]
    return listed(Equation(pair) for pair in fixed if pair[0] != pair[1]) or "any values"


def _labelled(label: str, items: list[Words]) -> Iterator[Fact]:
    return (("" if at else label, line(item)) for at, item in enumerate(items))


def cases(formula: sympy.Expr) -> list[Words]:
    """Return a formula on one line for each of its cases."""
    folded = sympy.piecewise_fold(formula)
    if not isinstance(folded, sympy.Piecewise):
        return [formula]
    return [(value, " otherwise" if case is sympy.true else (" if ", case)) for value, case in folded.args]


def lines(model: SolvedModel) -> Iterator[Fact]:
    """Yield the lines of the display."""
    formulas = model.formulas
    brief = formulas.brief
    yield from model.sample.definition()
    yield "valid", line(validity(model))
    if model.basis is not None:
        yield from _labelled("basis", cases(brief(model.basis)))
    if (p := _settled(lambda: model.polynomial)) != "undecided":
        forms = (p,) if formulas.product is None else (p, formulas.product)
        yield "algebra", line(Equation((Formula("p(x)", "p(x)"), *map(brief, forms))))
    yield from _labelled("where", formulas.definitions)
    try:
        spectrum = model.spectrum
    except Undecided as error:
        yield "eigenvalues", line(error.args[0].partition(". ")[0] + ".")
    else:
        yield from _labelled("eigenvalues", [branch.sentence() for branch in spectrum])
        rows = [b.row for b in spectrum if b.row is not None]
        yield from _labelled("rows", [case for row in rows for case in cases(row)])
        yield from _changes(model)
    yield "extension", line(_extension(model))
    small = model.small_sizes.items()
    yield from _labelled("small sizes", [(f"n = {n}: ", "no model" if p is None else Equation((Formula("p", "p"), p))) for n, p in small])


def _changes(model: SolvedModel) -> Iterator[Fact]:
    """Yield where eigenvalues leave the band, and where the secular equation has a closed form."""
    outliers = [("for large n, near ", outlier.sentence()) for outlier in model.outliers]
    yield from _labelled("outside the band", outliers)
    if model.free_symbols:
        edges = [(point, " is one where ", Equation((zero, 0))) for point, zero in model.formulas.crossings]
        yield from _labelled("on its edge", edges)
    if len(model.free_symbols) > _MOST_PARAMETERS:
        if any(branch.equation is not None for branch in model.spectrum):
            yield "special values", line("see special_values")
    elif (found := _settled(lambda: model.special_values)) != "undecided":
        yield from _labelled("special values", [(assignment(v), f": {what}") for v, what in found])


def _extension(model: SolvedModel) -> Words:
    monomial = {True: "monomial", False: "not monomial", "undecided": "monomial or not: undecided"}
    period = _settled(lambda: model.period)
    periodic = "not periodic" if period is None else ("period ", period)
    return monomial[_settled(lambda: model.is_monomial)], ", ", periodic


def plain(model: SolvedModel) -> dict[str, object]:
    """Return the model as data for JSON."""

    def text(get: Callable[[], sympy.Expr | None]) -> str | None:
        return None if (value := _settled(get)) is None else words.text(value)

    return {
        "name": model.name,
        "n": str(model.n),
        "shift": model.shift.to_text(),
        "left": model.left.to_text() or None,
        "right": model.right.to_text() or None,
        "valid": words.text(validity(model)),
        "polynomial": text(lambda: model.polynomial),
        "basis": text(lambda: model.basis),
        "definitions": [words.text(each) for each in model.formulas.definitions],
        "spectrum": _settled(lambda: [branch.to_dict() for branch in model.spectrum]),
        "outliers": [outlier.to_text() for outlier in model.outliers],
        "small_sizes": {str(n): None if p is None else words.text(p) for n, p in model.small_sizes.items()},
        "is_monomial": _settled(lambda: model.is_monomial),
        "period": text(lambda: model.period),
        "remarks": list(model.formulas.remarks),
    }
