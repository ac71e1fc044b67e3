"""A spectrum that is carried over from another model.

Reversing the order of the marks is a similarity. And if the stencil is a polynomial h in a narrow
one, whose extension obeys all the conditions, then the shift matrix is h of the narrow one.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import sympy

from workbench.display import Words
from workbench.display.words import listed
from workbench.exact import x
from workbench.general.methods.determinant import Basis, Determinant, Solutions, polynomial_in_words
from workbench.general.methods.line import Line, OnLine, Terms, required
from workbench.general.methods.rows import Rows, spectrum_in_words
from workbench.models.core.shift import POSITION as k
from workbench.models.formulas import Branch
from workbench.proof import Proof


@dataclass(frozen=True)
class _CarriedOver(OnLine):
    polynomial: sympy.Expr | None
    branches: tuple[Branch, ...]

    def claim(self) -> Words:
        parts = [] if self.polynomial is None else [polynomial_in_words(self.polynomial)]
        if self.branches:
            parts.append(spectrum_in_words(self.line, self.branches, is_last=bool(parts)))
        return "has ", listed(parts, "; ")

    def _has_range_of(self, other: Line) -> Iterator[Proof]:
        same = replace(other, stencils=self.line.stencils, conditions=self.line.conditions)
        return required(same == self.line, "Both models have the same range and letters.")


@dataclass(frozen=True)
class Filter(_CarriedOver):
    """The spectrum of h(y), where y is a narrow shift."""

    narrow: Rows
    response: sympy.Expr
    """h(x)."""
    solutions: Basis | Solutions
    quotients: tuple[tuple[sympy.Expr, ...], ...]
    """Each condition, as a combination of the narrow ones."""

    def premises(self) -> Iterator[Proof]:
        line, narrow = self.line, self.narrow.line
        yield from self._has_range_of(narrow)
        yield from required(self._has_shape(), "The branches are those of the narrow shift.")
        yield from self.narrow.premises()
        yield from line.is_determined()
        ((stencil,), (thin,)) = line.stencils, narrow.stencils
        label = "The stencil is a polynomial in the narrow one"
        yield from line.holds(label, symbol(stencil), self.response.xreplace({x: symbol(thin)}))
        yield from are_implied(line, narrow, self.solutions, self.quotients, self.response)
        for branch, other in zip(self.branches, self.narrow.branches, strict=False):
            value = self.response.xreplace({x: other.eigenvalue})
            yield from line.holds("That polynomial maps the eigenvalues", branch.eigenvalue, value)

    def _has_shape(self) -> bool:
        narrow = self.narrow
        values = (branch.eigenvalue for branch in self.branches)
        images = (replace(b, eigenvalue=v) for b, v in zip(narrow.branches, values, strict=False))
        return (
            len(narrow.branches) == len(self.branches)
            and tuple(images) == self.branches
            and not sympy.Tuple(self.line.stencils).has(k, x)
            and self.polynomial in (None, _product(self.branches))
        )


@dataclass(frozen=True)
class Reversed(_CarriedOver):
    """The spectrum of a model, from that of its mirror image."""

    image: Determinant | Rows | Filter
    constant: sympy.Expr
    """The image's p over this one."""

    def premises(self) -> Iterator[Proof]:
        line, image = self.line, self.image
        yield from self._has_range_of(image.line)
        yield from is_mirror_image(line, image.line)
        yield from image.premises()
        if self.polynomial is not None:
            known = image.zeros.determinant if isinstance(image, Rows) else image
            yield from required(not self.constant.has(x), "The factor is a constant.")
            sides = known.polynomial, self.constant * self.polynomial
            yield from (
                line.holds("Both have one polynomial", *sides) if sides[0] != sides[1] else ()
            )
        turned = {line.l: line.size - 1 - line.l}
        others = () if isinstance(image, Determinant) else image.branches
        branches = tuple(replace(b, row=b.row and b.row.xreplace(turned)) for b in others)
        yield from required(branches == self.branches, "Each row is that of the image, backwards.")


def is_mirror_image(line: Line, image: Line) -> Iterator[Proof]:
    """Prove that one line is the other, with its marks in the reverse order."""
    last, period = line.size - 1, len(line.stencils)
    rest = line.whole(sympy.Mod(last, period))
    is_alike = line.size == image.size and period == len(image.stencils) and rest.is_Integer
    marks = [last - mark for mark, _ in reversed(image.conditions)]
    is_alike &= marks == [mark for mark, _ in line.conditions]
    yield from required(is_alike, "Both models have the same marks.")
    if not is_alike:
        return
    y = sympy.IndexedBase(line.fresh("y"))
    pairs = [
        (
            stencil,
            [(-j, c.xreplace({k: last - k})) for j, c in image.stencils[(rest - at) % period]],
        )
        for at, stencil in enumerate(line.stencils)
    ]
    for (_, terms), (_, other) in zip(line.conditions, reversed(image.conditions), strict=True):
        pairs.append((terms, [(last - at, c) for at, c in other]))
    for one, other in ((dict(one), dict(other)) for one, other in pairs):
        for at in sorted(one.keys() | other.keys(), key=str):
            sides = one.get(at, 0), other.get(at, 0)
            if line.whole(sympy.S(sides[0] - sides[1])) != 0:
                yield from line.holds(("The coefficient of ", y[at]), *sides)


def are_implied(
    line: Line,
    narrow: Line,
    solutions: Basis | Solutions,
    quotients: tuple[tuple[sympy.Expr, ...], ...],
    response: sympy.Expr,
) -> Iterator[Proof]:
    """Prove that the narrow shift's extension obeys the conditions, and that h may be put to it."""
    is_general = solutions.line == narrow and len(solutions.sequences) == len(narrow.conditions)
    yield from required(is_general, "These are all the solutions of the narrow recurrence.")
    yield from solutions.premises()
    # Where the narrow shift is the time shift and has an inverse, x may be divided by.
    factors = [response, *(q for row in quotients for q in row)]
    lags = [sympy.degree(sympy.denom(sympy.together(factor)), x) for factor in factors]
    if any(lags):
        yield from required(narrow.stencils == (((1, 1),),), "The narrow shift is the time shift.")
        terms = narrow.conditions[0][1]
        yield from line.is_nonzero(dict(terms).get(sympy.S.Zero, sympy.S.Zero))
        yield from (line.is_natural(at - 1) for at, _ in terms if at != 0)
    for factor, lag in zip(factors, lags, strict=True):
        yield from line.is_polynomial(sympy.expand(factor * x**lag))
    for condition, row in zip(line.conditions, quotients, strict=True):
        for y in solutions.sequences:
            pairs = zip(row, narrow.conditions, strict=False)
            combination = sympy.Add(*(q * narrow.miss(y, each) for q, each in pairs))
            label = "A condition follows from the narrow ones"
            yield from line.holds(label, line.miss(y, condition), combination)


def symbol(stencil: Terms) -> sympy.Expr:
    """Return what a constant stencil multiplies the powers of x by."""
    return sympy.Add(*(c * x**j for j, c in stencil))


def _product(branches: tuple[Branch, ...]) -> sympy.Expr | None:
    if any(branch.equation is not None for branch in branches):
        return None
    return sympy.Mul(
        *(
            (x - b.eigenvalue) ** b.count
            if b.is_isolated
            else sympy.Product(x - b.eigenvalue, (k, 0, b.count - 1))
            for b in branches
        )
    )
