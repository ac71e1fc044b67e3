"""The derivation of a model on the plane, at its own size. Each line is checked exactly."""

from __future__ import annotations

from collections.abc import Iterator

import sympy

from workbench.display import Equation, Formula, Words, elided
from workbench.display.words import listed
from workbench.general.arguments import Step
from workbench.general.plane.argument import given
from workbench.models.core.author import fresh_letter
from workbench.models.plane import Flip, PlaneModel, Product, Twist, facts
from workbench.proof import Proof, check
from workbench.theorems.derivations.one_size import finite_steps
from workbench.theorems.plane_laws import structure_law
from workbench.theorems.transform_laws import diagonalisation

_LISTED = 6
_LARGEST_WHOLE = 256  # whose transform is multiplied out
_LAW = Formula("F·φ(q) = diag(α)·F", r"F\,\phi(q) = \operatorname{diag}(\alpha)\,F")
_TRANSFORMS = {
    Product: "the Kronecker product of the transforms of the two lines",
    Flip: "fold into the even and the odd part, and transform each as a product",
    Twist: "a DFT along the seam, a phase for the twist, and a DFT across it",
}


def plane_steps(model: PlaneModel) -> Iterator[Step]:
    """Yield every line that the model has."""
    yield from given(model.shift.action(), model.edges)
    structure, law = model.structure, structure_law(model)
    if structure is None or law is None:
        yield Step(
            "structure", "no filter on a product of lines was found", "so the matrix is solved"
        )
        yield from finite_steps(model)
        return
    claim, test = law
    proof = check(claim, test, [{}])  # type: ignore[arg-type]
    p, q = row = tuple(fresh_letter(letter, model.free_symbols) for letter in "pq")
    if isinstance(structure, Twist):
        value = facts.response(structure.untwisted.taps, structure.angles((p, q)), (True, True))
        yield Step("spectrum", _of_row(row, value), "the response to a plane wave", proof)
    else:
        for label, part in zip(facts.labels(structure), structure.parts, strict=True):
            yield from _of_product(label, part, row, proof)
    if model.n > _LARGEST_WHOLE:
        yield Step("transform", _TRANSFORMS[type(structure)], "if each line has a transform")
    elif model.factored_rows is None:
        yield from (step for step in finite_steps(model) if step.topic in ("zeros", "transform"))
    else:
        values = ("…" if k is None else model.eigenvalues[k] for k in elided(model.n, _LISTED))
        eigenvalues = Equation((Formula("α", r"\alpha"), listed(values)))
        yield Step("spectrum", eigenvalues, "in the order of the rows")
        holds = check(_LAW, lambda: diagonalisation(model, model.fourier()) is True, [{}])
        yield Step("transform", _TRANSFORMS[type(structure)], ("then ", _LAW), holds)


def _of_product(
    label: str, part: Product, row: tuple[sympy.Symbol, ...], proof: Proof
) -> Iterator[Step]:
    for variable, line in zip(part.variables, part.lines, strict=True):
        name = f"the {line.name}" if line.name else "a line"
        yield Step(label, (variable, " is ", facts.described(line)), f"{name} of size {line.n}")
    statement = "the shift is the filter ", part.filter
    yield Step(label, statement, "on the product of these lines (Section XIV)", proof)
    value, is_in_order = facts.eigenvalue(part, row)
    if value is not None:
        words = _of_row(row, value) if is_in_order else ("the eigenvalues are ", value)
        yield Step(label, words, "the filter at the zeros of the two lines")


def _of_row(row: tuple[sympy.Symbol, ...], value: sympy.Expr) -> Words:
    return "row (", listed(row), ") has the eigenvalue ", value
