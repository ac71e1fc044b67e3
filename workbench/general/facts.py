"""What a general model shows of itself: its fact sheet, its claim, and its plain data."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import Any

import sympy

from workbench.display import Equation, Fact, Formula, Words, words
from workbench.display.words import listed
from workbench.errors import LimitExceeded, Undecided
from workbench.exact import x
from workbench.general.arguments.opening import p as p_of_x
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


def validity(model: SolvedModel, smallest: int = 1) -> Words:
    """Return ``valid`` in words, without the sizes below ``smallest``."""
    ((letter, least),) = model.sizes.values(
        next(model.sizes.from_on(max(model.least, smallest)))
    ).items()
    return listed([(letter, f" ≥ {least}"), *((part, " ≠ 0") for part in model.nonzero)])


def claim(model: SolvedModel) -> Words:
    """Return what the proof shows."""
    spectrum = _settled(lambda: model.spectrum)
    if spectrum == "undecided":
        return f"{model.name or 'The model'} has ", Equation((p_of_x, model.polynomial))
    branches = listed((branch.sentence() for branch in spectrum), "; ")
    return f"{model.name or 'The model'} has the eigenvalues ", branches


def assignment(values: Solution) -> Words:
    """Return the parameters of a family that are not free."""
    fixed = [(sympy.Symbol(name), value) for name, value in values.items()]
    return listed(Equation(pair) for pair in fixed if pair[0] != pair[1]) or "any values"


def labelled(label: str, items: Iterable[Words]) -> Iterator[Fact]:
    return (("" if at else label, line(item)) for at, item in enumerate(items))


def cases(formula: sympy.Expr) -> list[tuple[sympy.Expr, Words]]:
    """Return each value of a formula, with the words that say when it has it."""
    folded = sympy.piecewise_fold(formula)
    if not isinstance(folded, sympy.Piecewise):
        return [(formula, "")]
    parities = {0: "even", 1: "odd"}

    def when(condition: sympy.Basic) -> Words:
        if condition is sympy.true:
            return " otherwise"
        if isinstance(condition, sympy.Eq) and isinstance(condition.lhs, sympy.Mod):
            (position, period), rest = condition.lhs.args, condition.rhs
            if period == 2:
                return f" for {parities[rest]} ", position
            return " for ", Equation((position, rest), modulus=period)
        return " if ", listed(
            condition.args if isinstance(condition, sympy.Or) else [condition], " or "
        )

    return [(value, when(condition)) for value, condition in folded.args]


def lines(model: SolvedModel) -> Iterator[Fact]:
    """Yield the lines of the display."""
    formulas = model.formulas
    brief = formulas.brief
    yield from model.sample.definition()
    yield "valid", line(validity(model))
    if model.basis is not None:
        yield from labelled("basis", cases(brief(model.basis)))
    if (p := _settled(lambda: model.polynomial)) != "undecided":
        forms = (p,) if formulas.product is None else (p, formulas.product)
        yield "algebra", line(Equation((p_of_x, *map(brief, forms))))
    yield from labelled("where", formulas.definitions)
    try:
        spectrum = model.spectrum
    except Undecided as error:
        yield "eigenvalues", line(error.args[0].partition(". ")[0] + ".")
    else:
        yield from labelled("eigenvalues", [branch.sentence() for branch in spectrum])
        rows = dict.fromkeys(row for b in spectrum if (row := b.brief_row) is not None)
        yield from labelled("rows", [case for row in rows for case in cases(row)])
        if any(row.has(x) for row in rows):
            yield "", line(("at the eigenvalue ", x))
        yield from _changes(model)
    yield "extension", line(extension(model))
    small = model.small_sizes.items()
    yield from labelled(
        "small sizes",
        [(f"n = {n}: ", "no model" if p is None else Equation((p_of_x, p))) for n, p in small],
    )


def _changes(model: SolvedModel) -> Iterator[Fact]:
    """Yield where eigenvalues leave the band, and where the secular equation has a closed form."""
    outliers: list[Words] = ["undecided"]
    with suppress(Undecided):
        outliers = [("for large n, near ", outlier.sentence()) for outlier in model.outliers]
    yield from labelled("outside the band", outliers)
    if model.free_symbols:
        edges = [
            (point, " is an eigenvalue where ", Equation((zero, 0)))
            for point, zero in model.formulas.crossings
        ]
        yield from labelled("on its edge", edges)
    if len(model.free_symbols) > _MOST_PARAMETERS:
        if any(branch.equation is not None for branch in model.spectrum):
            yield "special values", line("see special_values")
    elif (found := _settled(lambda: model.special_values)) != "undecided":
        yield from labelled("special values", [(assignment(v), f": {what}") for v, what in found])


def extension(model: SolvedModel) -> Words:
    """Return whether the extension is monomial, and its period."""
    monomial = {True: "monomial", False: "not monomial", "undecided": "undecided if monomial"}
    period = _settled(lambda: model.period)
    periodic = {None: "not periodic", "undecided": "undecided if periodic"}.get(
        period, ("period ", period)
    )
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
        "outliers": _settled(lambda: [outlier.to_text() for outlier in model.outliers]),
        "small_sizes": {
            str(n): None if p is None else words.text(p) for n, p in model.small_sizes.items()
        },
        "is_monomial": _settled(lambda: model.is_monomial),
        "period": text(lambda: model.period),
        "remarks": list(model.formulas.remarks),
    }
