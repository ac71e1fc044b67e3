"""The lines of a model's display, with polynomials in the product forms that the paper prints."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from workbench import display
from workbench.display import Fact, Formula, brief, briefly
from workbench.display.legend import ITEMS_SHOWN, UNSOLVED
from workbench.errors import LimitExceeded, Undecided
from workbench.exact import ExactMatrix
from workbench.models.core.author import Author, fresh_letter
from workbench.models.core.representation import Representation
from workbench.models.core.spectrum import Component, Components
from workbench.polynomials import product_form

LARGEST_DERIVED = 128
"""Looking at a model must be quick, so past this size a display derives nothing by itself."""

_LABELS_SHOWN = 16


def title(name: str, n: int) -> Formula:
    """Return the name in bold, with the size."""
    bold = (rf"\textbf{{{display.escape_latex(part)}}}" for part in name.split(" ⊗ "))
    return Formula(f"{name}, n = {n}", r" \otimes ".join(bold) + rf",\ n = {n}")


def kronecker(names: Iterable[str]) -> Formula:
    """Return names joined by ⊗."""
    return Formula(" ⊗ ", r" \otimes ").join(map(Formula.plain, names))


def dimensions(shape: Iterable[int]) -> Formula:
    """Return sizes joined by ×."""
    return Formula(" × ", r" \times ").join(Formula(str(n), str(n)) for n in shape)


def some_of(labels: Sequence[object], most: int = _LABELS_SHOWN) -> str:
    """Return labels as words, with the middle of a long list left out."""
    return ", ".join(
        "..." if i is None else str(labels[i]) for i in display.elided(len(labels), most)
    )


def of_algebra(model: Representation, is_defined: bool) -> list[Fact]:
    """Return p and the basis. That of a large bare matrix is costly, and is left out."""
    author = Author(model.closed_forms, model.free_symbols)
    p = briefly([author.polynomial(model.exact_polynomial)])
    lines: list[Fact] = [("algebra", Formula("p(x) = ", "p(x) = ") + p)]
    if not model.is_regular:
        minimal = model.exact_minimal_polynomial
        lines.append(("minimal polynomial", briefly([product_form(minimal) or minimal.to_sympy()])))
        lines.append(("basis", "none of polynomials: the model is not regular"))
    elif model.recurrence is not None or is_defined or model.n <= ITEMS_SHOWN:
        basis = model.exact_basis or ()
        members = author.members(basis, display.elided(len(basis), ITEMS_SHOWN))
        lines.append(("basis", briefly([members.get(l) for l in range(len(basis))])))
    return [*lines, *(("where", definition) for definition in author.definitions)]


def of_spectrum(model: Representation) -> list[Fact]:
    """Return the zeros, those that repeat, and the components if one is not a single row."""
    lines: list[Fact] = [("zeros", briefly(model.zeros))]
    if model.zeros is not model.eigenvalues:
        lines.append(("eigenvalues", briefly(model.eigenvalues)))
    repeated = [
        f"{brief(root.value.to_sympy()).text} ({root.multiplicity} times)"
        for root in model.exact_roots
        if root.multiplicity > 1
    ]
    if repeated:
        lines.append(("repeated", some_of(repeated, ITEMS_SHOWN)))
    if any(component.dimension > 1 for component in model.components):
        lines.append(("components", _direct_sum(model.components)))
    return lines


def of_diagonalisation(model: Representation) -> list[Fact]:
    """Return which named transform diagonalises the shift, and the eigenvalue at its rows."""
    if (found := model.diagonalisation) is None:
        return []
    rescaled = ", once the marks are rescaled" if found.is_rescaled else ""
    lines: list[Fact] = [("transform", f"the {found.name} diagonalises the shift{rescaled}")]
    needs_a_long_root = found.is_ring and found.is_rescaled and model.n > LARGEST_DERIVED
    if not (found.kind.is_skew or needs_a_long_root or len(found.stencil) > ITEMS_SHOWN):
        k = fresh_letter("k", model.free_symbols)
        words = Formula.plain(f"its row {k} has the eigenvalue ")
        lines.append(("", words + brief(found.response(k))))
    return lines


def _direct_sum(parts: Sequence[Component]) -> Formula:
    if any(part.polynomial.has(*UNSOLVED) for part in parts):
        return Components(parts)._typeset(ITEMS_SHOWN)  # It names the zeros, in a legend.

    def quotient(part: Component) -> Formula:
        p = brief(part.polynomial)
        return Formula(f"{part.field}[x]/({p.text})", rf"\mathbf{{{part.field}}}[x]/({p.latex})")

    shown = display.elided(len(parts), ITEMS_SHOWN)
    dots, plus = Formula("…", r"\dots"), Formula(" ⊕ ", r" \oplus ")
    return plus.join(dots if i is None else quotient(parts[i]) for i in shown)


def settled(question: Callable[[], Any]) -> Any:
    """Return the answer, or "undecided"."""
    try:
        return question()
    except (Undecided, LimitExceeded):
        return "undecided"


def of_extension(is_monomial: Callable[[], Any], period: Callable[[], Any]) -> list[Fact]:
    """Return what the extension is like, if the model has one."""
    if (verdict := settled(is_monomial)) is None:
        return []
    shape = {True: "monomial", False: "not monomial"}.get(verdict, "undecided if monomial")
    length = settled(period)
    if isinstance(length, tuple):  # One for each axis.
        length = f"({', '.join(str(along or 'none') for along in length)})"
    return [
        ("extension", f"{shape}, " + ("not periodic" if length is None else f"period {length}"))
    ]


def shift_matrices(model: Representation) -> list[tuple[str, ExactMatrix]]:
    """Return each shift matrix with its label."""
    if len(model.variables) == 1:
        return [("shift matrix", model.shift_matrix)]
    pairs = zip(model.variables, model.shift_matrices, strict=True)
    return [(f"shift {variable} matrix", phi) for variable, phi in pairs]


def exhibited(
    matrices: Iterable[tuple[str, ExactMatrix]], as_latex: bool, most: int | None
) -> list[tuple[str, str]]:
    """Return the matrices written out, with at most so many rows."""
    return [(label, m.to_latex(most) if as_latex else m.to_text(most)) for label, m in matrices]


def plain(value: Any) -> Any:
    """Return a formula as text, and a matrix or a sequence of formulas as lists of text."""
    if isinstance(value, tuple | list | ExactMatrix):
        return [plain(part) for part in value]
    if isinstance(value, display.Displayable):
        return value.to_text()
    return None if value is None else display.text(value)
