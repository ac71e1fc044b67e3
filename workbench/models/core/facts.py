"""The lines of a model's display, with polynomials in the product forms that the paper prints."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import sympy

from workbench import display
from workbench.display import Fact, Formula, brief, briefly
from workbench.display.legend import ITEMS_SHOWN
from workbench.errors import LimitExceeded, Undecided
from workbench.exact import ExactMatrix, Polynomial
from workbench.models.core.closed_forms import ClosedForms, fresh_letter, with_short_argument
from workbench.models.core.representation import Representation
from workbench.models.core.spectrum import Component
from workbench.notation import KINDS
from workbench.polynomials import FAMILIES, product_form

LARGEST_DERIVED = 128
"""Looking at a model must be quick, so past this size a display derives nothing by itself."""

_LABELS_SHOWN = 16
_LARGEST_EXPANDED = 6


def title(name: str, n: int) -> Formula:
    """Return the name in bold, with the size."""
    bold = (rf"\textbf{{{display.escape_latex(part)}}}" for part in name.split(" ⊗ "))
    return Formula(f"{name}, n = {n}", r" \otimes ".join(bold) + rf",\ n = {n}")


def some_of(labels: Sequence[object], most: int = _LABELS_SHOWN) -> str:
    """Return labels as words, with the middle of a long list left out."""
    return ", ".join(
        "..." if i is None else str(labels[i]) for i in display.elided(len(labels), most)
    )


def of_algebra(model: Representation, is_defined: bool) -> list[Fact]:
    """Return p and the basis. That of a large bare matrix is costly, and is left out."""
    z, meanings = fresh_letter("z", model.free_symbols), set[sympy.Expr]()

    def listed(forms: Sequence[sympy.Expr | None]) -> Formula:
        pairs = [(None, None) if f is None else with_short_argument(f, z) for f in forms]
        meanings.update(meaning for _, meaning in pairs if meaning is not None)
        return briefly([form for form, _ in pairs])

    p = listed([_written(model.exact_polynomial, model.closed_forms)])
    lines: list[Fact] = [("algebra", Formula("p(x) = ", "p(x) = ") + p)]
    if not model.is_regular:
        minimal = _written(model.exact_minimal_polynomial, ClosedForms())
        lines.append(("minimal polynomial", briefly([minimal])))
        lines.append(("basis", "none of polynomials: the model is not regular"))
    elif model.recurrence is not None or is_defined or model.n <= ITEMS_SHOWN:
        lines.append(("basis", listed(_basis(model.exact_basis or (), model.closed_forms))))
    return [*lines, *(("where", display.Equation((z, meaning))) for meaning in meanings)]


def _written(p: Polynomial, forms: ClosedForms) -> sympy.Expr:
    if (product := product_form(p)) is not None:
        return product
    form = forms.polynomial(p) if _has_many_terms(p) else None
    return form if form is not None and _is_shorter(form, p) else p.to_sympy()


def _basis(basis: Sequence[Polynomial], forms: ClosedForms) -> list[sympy.Expr | None]:
    for kind, family in FAMILIES.items():
        if len(basis) > 2 and all(p == family[l] for l, p in enumerate(basis)):
            return [KINDS[kind](l) for l in range(len(basis))]
    *first, last = (l for l in display.elided(len(basis), ITEMS_SHOWN) if l is not None)
    form = forms.member(last, basis[last]) if _has_many_terms(basis[last]) else None
    if form is not None and _is_shorter(form, basis[last]):
        shown = {l: forms.member(l, basis[l]) for l in first} | {last: form}
        if None not in shown.values():
            return [shown.get(l) for l in range(len(basis))]
    return [p.to_sympy() if l in (*first, last) else None for l, p in enumerate(basis)]


def _has_many_terms(p: Polynomial) -> bool:
    return sum(map(bool, p.coefficients)) > 2


def _is_shorter(form: sympy.Expr, p: Polynomial) -> bool:
    """Whether a closed form is shorter than the powers of x, which past a small degree it is."""
    return p.degree > _LARGEST_EXPANDED or len(display.text(form)) < len(str(p))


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
