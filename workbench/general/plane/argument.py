"""The argument for a model on the plane, at every size. Each line is an identity that is proved.

Where both factors of a row are waves, the row that is shown is put into the stencil and into each
condition. Otherwise the stencil is shown to be the filter, and the lines bring their own proofs.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import sympy

from workbench.display import Equation, Formula, Words
from workbench.display.words import listed
from workbench.exact import x
from workbench.general.arguments import Step
from workbench.general.methods.letters import Lettered
from workbench.general.plane.solved import SolvedPlane
from workbench.general.plane.spectrum import Factor, PlaneBranch
from workbench.models.plane import Edge, Flip, Product, facts
from workbench.models.plane.stencil import POSITIONS
from workbench.proof import Proof, combine, identity
from workbench.proof.arguing import every

_ROW = sympy.IndexedBase("v")


def argument(model: SolvedPlane) -> Iterator[Step]:
    """Yield the lines, from what is given to the spectrum."""
    yield from given(model.shift.action(), model.edges)
    for axis, line in enumerate(model.lines):
        statement = f"along {POSITIONS[axis]}, ", line.name or facts.described(line)
        reason = "a model on a line, with the proof of its own spectrum"
        yield Step("lines", statement, reason, line.proof)
    if all(model.kinds):
        (branch,) = model.spectrum
        yield from _by_waves(model, branch)
        return
    if model.shift.is_constant:
        yield _as_filter(model)
    else:
        yield Step("filter", "h(x, y) = x + y", "each arm of the stencil is the shift of a line")
    for branch, pair in zip(model.spectrum, model.pairs, strict=True):
        reason = "h at the zeros of the two lines (Section XIV)"
        yield Step("spectrum", branch.sentence(), reason, _at_the_zeros(model, branch, pair))


def together(label: Words, proofs: Sequence[Proof]) -> Proof:
    """Return the proof of all these statements, which the kernel joins if it has proved each."""
    if any(proof.status != "proved" for proof in proofs):
        return combine(label, proofs)
    return every(*proofs, label=label)


def given(action: Formula, edges: Sequence[Edge]) -> Iterator[Step]:
    """Yield the shift and the conditions."""
    yield Step("shift", action, "given")
    for edge in (edge for edge in edges if edge.equations):
        yield Step(f"{edge.side} condition", Formula(edge.to_text(), edge.to_latex()), "given")


def _by_waves(model: SolvedPlane, branch: PlaneBranch) -> Iterator[Step]:
    row, (k, l) = branch.row, POSITIONS
    assert row is not None
    yield Step("rows", Equation((_ROW[k, l], row)), "a wave along each axis")

    def at(first: sympy.Expr, second: sympy.Expr) -> sympy.Expr:
        place = sympy.Tuple(first, second).xreplace(model.in_letters)
        return row.xreplace(dict(zip(POSITIONS, place, strict=True)))

    for edge in (edge for edge in model.edges if _is_reached(model, edge)):
        proofs = []
        for equation in edge.equations[: model.shift.reach(edge.axis, edge.direction)]:
            subject, *others = (c * at(*place) for place, c in equation.items())
            proofs += _holds(model, subject, -sympy.Add(*others))
        statement = Formula(edge.to_text(), edge.to_latex()), " holds of the row"
        yield Step("rows", statement, "by its frequencies", together(statement, proofs))
    image = sympy.Add(*(c.to_sympy() * at(k + i, l + j) for (i, j), c in model.terms.items()))
    proof = together(
        ("The stencil multiplies the row by ", branch.eigenvalue),
        _holds(model, image, branch.eigenvalue * row),
    )
    yield Step("spectrum", branch.sentence(), "the stencil multiplies the row by this", proof)


def _is_reached(model: SolvedPlane, edge: Edge) -> bool:
    return model.shift.reach(edge.axis, edge.direction) > 0


def _holds(model: SolvedPlane, left: sympy.Expr, right: sympy.Expr) -> list[Proof]:
    """Prove an equation for all sizes and rows. Under a flip, even and odd rows are two cases."""
    integers = (*model.indices, *model.least)
    letters = {each: sympy.Symbol(each.name, integer=True) for each in integers}
    cases: list[dict[sympy.Expr, sympy.Expr]] = [{}]
    if isinstance(structure := model.sample.structure, Flip):
        index = model.indices[1 - structure.axis]
        half = letters[index]
        cases = [{sympy.Mod(index, 2): sympy.Integer(r), index: 2 * half + r} for r in (0, 1)]
    sizes = [sympy.Ge(letters[letter], least) for letter, least in model.least.items()]
    return [
        identity(*sympy.Tuple(left, right).xreplace(letters | case), given=sizes) for case in cases
    ]


def _as_filter(model: SolvedPlane) -> Step:
    """Return that the stencil is h, when u and w stand for a step along each axis."""
    steps = [sympy.Symbol(f"{letter}_0") for letter in "uw"]
    while any(step in model.free_symbols for step in steps):
        steps = [sympy.Symbol(f"{step}0") for step in steps]
    u, w = steps

    def k_fold(axis: int, k: int) -> sympy.Expr:
        shift, step = model.axes[axis].shift, steps[axis]
        if shift.is_space:
            return (step**k + step**-k) / 2
        return sympy.Add(*(c * step**j for j, c in shift.coefficients.items())) ** k

    stencil = sympy.Add(*(c.to_sympy() * u**i * w**j for (i, j), c in model.terms.items()))
    taps = model.taps.items()
    h = sympy.Add(*(c.to_sympy() * k_fold(0, a) * k_fold(1, b) for (a, b), c in taps))
    statement: Words = Equation((Formula("h(x, y)", "h(x, y)"), filter_of(model)))
    reason = "with the lines' shifts for x and y, this is the stencil"
    return Step("filter", statement, reason, identity(h, stencil))


def _at_the_zeros(model: SolvedPlane, branch: PlaneBranch, pair: Sequence[Factor]) -> Proof:
    """Prove that the eigenvalue which is shown is the filter at a zero of each line."""

    def k_fold(factor: Factor, k: int) -> sympy.Expr:
        if factor.zero is not None:
            return factor.zero**k
        phase = sympy.pi * k * factor.angle
        return sympy.exp(sympy.I * phase) if factor.is_ring else sympy.cos(phase)

    (first, second), taps = pair, model.taps.items()
    value = sympy.Add(*(c.to_sympy() * k_fold(first, a) * k_fold(second, b) for (a, b), c in taps))
    integers = {each: each for each in (*model.indices, *model.least)}
    sides = sympy.Tuple(*Lettered(sympy.Tuple(branch.eigenvalue, value, x), integers).parts[:2])
    # The line holds whatever a root is, unless two of them have been multiplied out.
    roots = (power for power in sides.atoms(sympy.Pow) if power.exp == sympy.S.Half)
    named = {root: sympy.Dummy("root") for root in roots if root.free_symbols}
    return together(branch.sentence(), _holds(model, *sides.xreplace(named)))


def filter_of(model: SolvedPlane) -> sympy.Expr:
    """Return h(x, y)."""
    first, second = (line.sample for line in model.lines)
    return Product((first, second), model.taps).filter


def validity(model: SolvedPlane) -> Words:
    """Return ``valid`` in words."""
    sizes = [(letter, f" ≥ {least}") for letter, least in model.least.items()]
    return listed([*sizes, *((part, " ≠ 0") for part in model.nonzero)])
