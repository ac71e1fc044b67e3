"""A model on one screen: as aligned text, as LaTeX and as plain data."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import sympy

from workbench import display, limits
from workbench.errors import LimitExceeded, NoFourierTransform, Undecided
from workbench.exact import ExactMatrix, Legend, Polynomial, Root, x
from workbench.exact.symbols import Zero
from workbench.notation import KINDS, Chebyshev
from workbench.polynomials import FAMILIES, product_form

if TYPE_CHECKING:
    from workbench.models.base import SignalModel

_ITEMS_SHOWN = 8
_ROWS_SHOWN = 12
_LONGEST_FORMULA = 160
# Looking at a model must be quick, so past this size a display derives nothing by itself.
_LARGEST_DERIVED = 128


class Fact(NamedTuple):
    """One line of a display."""

    label: str
    text: str
    latex: str

    @staticmethod
    def words(label: str, words: str) -> Fact:
        """Return a line of plain words."""
        return Fact(label, words, rf"\text{{{display.escape_latex(words)}}}")

    @staticmethod
    def formulas(label: str, items: Sequence[Any], prefix: str = "") -> Fact:
        """Return a line that lists SymPy expressions, eliding a long list."""
        for most in range(_ITEMS_SHOWN, 2, -1):
            shown = [i if i is None else items[i] for i in display.elided(len(items), most)]
            if len(text := _listed(shown, False)) <= _LONGEST_FORMULA:
                break
        return Fact(label, prefix + text, prefix + _listed(shown, True))


def _listed(items: Sequence[Any], as_latex: bool) -> str:
    legend, dots = Legend(), r"\dots" if as_latex else "…"
    parts = [dots if item is None else _short(item, as_latex, legend) for item in items]
    remark = r" \quad \text{(no closed form found)}" if as_latex else "  (no closed form found)"
    return (display.latex_list(parts) if as_latex else ", ".join(parts)) + (
        remark if legend else ""
    )


def _short(item: Any, as_latex: bool, legend: Legend | None = None) -> str:
    """Write a formula; a zero with no closed form as digits or by name, a long sum by its ends."""
    write = display.latex if as_latex else display.text
    if isinstance(item, tuple):
        return "(" + ", ".join(_short(part, as_latex, legend) for part in item) + ")"
    if item.is_number and item.has(sympy.CRootOf, Zero):
        return (r"\approx " if as_latex else "≈") + write(item.evalf(8))
    if legend is not None:
        item = legend.shorten(item)
    if not item.is_Add:
        return write(item)
    terms = _terms(item, as_latex)
    if len(terms) > 4 and len(display.text(item)) > _LONGEST_FORMULA:
        terms[2:-1] = [r"\dots" if as_latex else "…"]
    return " + ".join(terms).replace("+ -", "- ").replace("-  ", "- ")


def _terms(total: sympy.Expr, as_latex: bool) -> list[str]:
    """Write the terms of a sum; those of a polynomial in x by decreasing power."""
    write = display.latex if as_latex else display.text
    if x not in total.free_symbols or total.has(Chebyshev, sympy.Symbol("y")):
        return list(map(write, total.as_ordered_terms()))
    by_power = sympy.collect(total, x, evaluate=False)
    if not all(power == 1 or power.as_base_exp()[0] == x for power in by_power):
        return list(map(write, total.as_ordered_terms()))
    constant = by_power.pop(1, None)
    powers = sorted(by_power, key=lambda power: -power.as_base_exp()[1])
    terms = [
        write(c * power)
        if (c := by_power[power]).is_Rational
        else display.linear_combination([(c, write(power))], as_latex)
        for power in powers
    ]
    return terms + ([] if constant is None else list(map(write, constant.as_ordered_terms())))


def _written(p: Polynomial) -> sympy.Expr:
    return p.to_sympy() if (form := product_form(p)) is None else form


def _basis(basis: Sequence[Polynomial]) -> list[sympy.Expr]:
    for kind, family in FAMILIES.items():
        if len(basis) > 2 and all(p == family[l] for l, p in enumerate(basis)):
            return [KINDS[kind](l) for l in range(len(basis))]
    shown = display.elided(len(basis), _ITEMS_SHOWN)
    return [p.to_sympy() if l in shown else None for l, p in enumerate(basis)]


def jordan_block(model: SignalModel, root: Root, size: int) -> str:
    """Return why a model with this Jordan block has no Fourier transform."""
    zero = _short(root.value.to_sympy(), False)
    if model.is_regular:
        cause = f"p(x) = {_short(model.polynomial, False)} has the repeated zero {zero}"
    else:
        cause = f"the shift has a Jordan block of size {size} at the eigenvalue {zero}"
    return f"No Fourier transform: {cause}. See model.components."


def derived_facts(model: SignalModel) -> list[Fact]:
    """Return the algebra, the spectrum and the extension of a model."""
    if model.n > _LARGEST_DERIVED:
        return []
    if len(model.variables) > 1:
        return [Fact.formulas("eigenvalues", model.eigenvalues)]
    facts = [Fact.formulas("algebra", [_written(model.exact_polynomial)], "p(x) = ")]
    if not model.is_regular:
        minimal = _written(model.exact_minimal_polynomial)
        facts.append(Fact.formulas("minimal polynomial", [minimal]))
        facts.append(Fact.words("basis", "none of polynomials: the model is not regular"))
    elif model.recurrence is not None or model.definition() or model.n <= _ITEMS_SHOWN:
        facts.append(Fact.formulas("basis", _basis(model.exact_basis or ())))
    facts.append(Fact.formulas("zeros", model.zeros))
    if model.zeros is not model.eigenvalues:
        facts.append(Fact.formulas("eigenvalues", model.eigenvalues))
    repeated = [
        f"{_short(root.value.to_sympy(), False)} ({root.multiplicity} times)"
        for root in model.exact_roots
        if root.multiplicity > 1
    ]
    if repeated:
        shown = display.elided(len(repeated), _ITEMS_SHOWN)
        facts.append(
            Fact.words("repeated", ", ".join("..." if i is None else repeated[i] for i in shown))
        )
    if any(component.dimension > 1 for component in model.components):
        parts = [model.components[i] for i in range(len(model.components))]
        facts.append(_components(parts))
    if extension := _extension(model):
        facts.append(Fact.words("extension", extension))
    return facts


def _components(parts: Sequence[Any]) -> Fact:
    shown = [i if i is None else parts[i] for i in display.elided(len(parts), _ITEMS_SHOWN)]
    texts = ("…" if c is None else f"{c.field}[x]/({_short(c.polynomial, False)})" for c in shown)
    latexes = (
        r"\dots" if c is None else rf"\mathbf{{{c.field}}}[x]/({_short(c.polynomial, True)})"
        for c in shown
    )
    return Fact("components", " ⊕ ".join(texts), r" \oplus ".join(latexes))


def _settled(question: Callable[[], Any]) -> Any:
    try:
        return question()
    except (Undecided, LimitExceeded):
        return "undecided"


def _extension(model: SignalModel) -> str:
    if (is_monomial := _settled(lambda: model.is_monomial)) is None:
        return ""
    period = _settled(lambda: model.period)
    shape = {True: "monomial", False: "not monomial"}.get(is_monomial, "undecided if monomial")
    return f"{shape}, " + ("not periodic" if period is None else f"period {period}")


@dataclass(frozen=True, repr=False)
class Summary(display.Displayable):
    """A model's display. With a ``form`` it is in full, and ends with that transform."""

    model: SignalModel
    form: str | None = None

    def _title(self) -> tuple[str, str]:
        name, n = self.model.name or "Signal model", self.model.n
        bold = (rf"\textbf{{{display.escape_latex(part)}}}" for part in name.split(" ⊗ "))
        return f"{name}, n = {n}", r" \otimes ".join(bold) + rf",\ n = {n}"

    def _transform(self) -> tuple[ExactMatrix | None, str]:
        """Return the transform if there is one, and what to say of it."""
        assert self.form is not None
        try:
            fourier = self.model.fourier(self.form)
        except NoFourierTransform as error:
            return None, str(error).removesuffix(" See model.components.")
        is_choice = any(len(rows) > 1 for rows in self.model.eigenspaces)
        where = "a repeated eigenvalue" if self.model.is_diagonalising else "a block"
        return fourier, f"Inside {where} the rows are a choice." if is_choice else ""

    def _parts(self) -> tuple[list[Fact], list[tuple[str, ExactMatrix]], str]:
        model, matrices, note = self.model, [], ""
        if self.form is not None:
            limits.DENSE_SIZE.check(model.n)
        if self.form is not None or model.n <= _LARGEST_DERIVED:
            names = [f"shift {v}" if len(model.variables) > 1 else "shift" for v in model.variables]
            matrices = [
                (f"{n} matrix", m) for n, m in zip(names, model.shift_matrices, strict=True)
            ]
        if self.form is not None:
            fourier, note = self._transform()
            matrices += [] if fourier is None else [(f"{self.form} transform", fourier)]
        facts = model.definition() + model.facts()
        if model.node_names is not None and model.node_names != tuple(range(model.n)):
            shown = (
                "..." if i is None else str(model.labels[i]) for i in display.elided(model.n, 16)
            )
            facts.insert(0, Fact.words("marks", ", ".join(shown)))
        return facts, matrices, note

    def to_text(self) -> str:
        facts, matrices, note = self._parts()
        blocks = [
            self._title()[0],
            display.align([(f.label, f.text) for f in facts]) if facts else "",
        ]
        most = 16 if self.form else _ROWS_SHOWN
        blocks += [f"{label}\n{matrix.to_text(most)}" for label, matrix in matrices]
        return "\n\n".join(block for block in [*blocks, note] if block)

    def to_latex(self) -> str:
        facts, matrices, note = self._parts()
        rows = [[rf"\text{{{fact.label}}}", fact.latex] for fact in facts]
        most = None if self.form else _ROWS_SHOWN
        rows += [[rf"\text{{{label}}}", matrix.to_latex(most)] for label, matrix in matrices]
        lines = [[self._title()[1]], *([[display.latex_array(rows, "ll")]] if rows else [])]
        return display.latex_array(lines + [[Fact.words("", note).latex]] * bool(note), "l")

    def to_dict(self) -> dict[str, object]:
        """Return everything, with formulas as text. What is not settled is "undecided"."""
        model = self.model
        limits.DENSE_SIZE.check(model.n)
        has_one_shift = len(model.variables) == 1
        data = {
            "name": model.name,
            "n": model.n,
            **{
                side: _plain(getattr(model, side, None)) or None
                for side in ("shift", "left", "right")
            },
            "labels": [label if isinstance(label, int) else str(label) for label in model.labels],
            "polynomial": _plain(model.polynomial) if has_one_shift else None,
            "basis": _plain(model.basis) if has_one_shift else None,
            "zeros": _plain(model.zeros) if model.is_shift_invariant else None,
            "eigenvalues": _plain(model.eigenvalues) if model.is_shift_invariant else None,
            "is_regular": model.is_regular,
            "is_symmetric": model.is_symmetric,
            "is_monomial": _settled(lambda: model.is_monomial),
            "period": _settled(lambda: model.period),
            "shift_matrices": _plain(model.shift_matrices),
        }
        if self.form is not None:
            fourier, note = self._transform()
            data |= {"form": self.form, "fourier": _plain(fourier), "note": note or None}
        return data


def _plain(value: Any) -> Any:
    if isinstance(value, tuple | list | ExactMatrix):
        return [_plain(part) for part in value]
    return None if value is None else str(value)
