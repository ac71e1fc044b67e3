"""The transform of a finite model, as an author would give it: by its entry, where it has one."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import sympy

from workbench.display import Displayable, Equation, Formula, Words, briefly, fresh_stem, prose
from workbench.display.legend import UNSOLVED, as_formula, brief
from workbench.errors import NoFourierTransform, WorkbenchError
from workbench.exact import x
from workbench.general.dtts import symbolic_form
from workbench.models import LineModel, SignalModel
from workbench.models.core.author import Author, fresh_letter
from workbench.models.core.spectrum import is_hessenberg
from workbench.numeric import transform
from workbench.widgets.panel import Line, Panel, Rounded

_LARGEST_SPELLED_OUT = 4


def transform_panel(model: SignalModel, form: str) -> Panel:
    """Return the entry as a formula, if it has one, and the matrix, unless it is all letters."""
    try:
        return _shown(model, form)
    except NoFourierTransform as error:
        return Panel([refusal(error, model)])


def refusal(error: WorkbenchError, model: SignalModel) -> Line:
    """Return why a model has no such view. A Jordan block is named with its eigenvalue typeset."""
    if isinstance(error, NoFourierTransform) and len(model.variables) == 1:
        for root, sizes in zip(model.exact_roots, model.block_sizes, strict=True):
            if sizes[0] > 1:
                block = f"No Fourier transform: the shift has a Jordan block of size {sizes[0]} at "
                return Line((block, "the eigenvalue ", brief(root.value.to_sympy()), "."))
    return Line(str(error))


def _shown(model: SignalModel, form: str) -> Panel:
    if any(len(rows) > 1 for rows in model.eigenspaces) or not model.is_diagonalising:
        lines = [Line(f"The {form} form. Rows that share a component are a choice.")]
    else:
        lines = [Line(prose(f"The {form} form. Row $k$ belongs to eigenvalue $k$."))]
    if form == "unscaled" and (dtt := symbolic_form(model)) is not None:
        entry = entry_of(*sympy.symbols("k l"))
        lines.append(Line(Equation((entry, dtt.entry.subs("n", model.n)))))
    elif isinstance(model, LineModel) and _is_basis_at_zeros(model):
        lines += map(Line, _basis_at_zeros(model, form))
        if model.free_symbols and model.n > _LARGEST_SPELLED_OUT:
            return Panel(lines)
    elif isinstance(model, LineModel) and _is_all_letters(model):
        law = r"Row $k$ is the left eigenvector at the zero $\alpha_k$ of $p$. "
        advice = "The entries are too long to show. “Every n” has their formula, if any."
        return Panel([Line(prose(law, advice))], source=_ExactTransform(model, form))
    if _has_long_entries(model):
        lines.append(Line("The entries are rounded here. The LaTeX gives them exactly."))
        lines.append(Line(Rounded(transform(model, np.eye(model.n), 0, form))))
    else:
        lines.append(Line(model.fourier(form)))
    return Panel(lines, source=_ExactTransform(model, form))


def entry_of(k: sympy.Symbol, l: sympy.Symbol) -> sympy.Expr:
    """Return the name of the transform's entry in row k and column l."""
    return sympy.IndexedBase("F")[k, l]


def _is_basis_at_zeros(model: LineModel) -> bool:
    """Whether the transform has no scaling of its own, and each mark is a polynomial."""
    is_plain = type(model).unscaled_transform is LineModel.unscaled_transform
    if not is_plain or model.waves is not None:
        return False
    if model.inherited is not None and not model.inherited.is_rescaled:
        return False  # Its entries are those of a named transform, and short.
    return is_hessenberg(model.shift_matrix) and model.is_diagonalising


def _is_all_letters(model: LineModel) -> bool:
    """Whether each entry is a long expression in a parameter, its roots, or a zero of p."""
    if model.n <= _LARGEST_SPELLED_OUT or not model.free_symbols or not model.is_diagonalising:
        return False
    if model.inherited is not None:
        return model.inherited.is_rescaled
    return any(zero.has(*UNSOLVED) for zero in model.eigenvalues)


def _basis_at_zeros(model: LineModel, form: str) -> Iterator[Words]:
    """Yield the entry as P_l(α_k), with its factors in the orthogonal form, and what they are."""
    taken = model.free_symbols
    k, l = sympy.Symbol("k"), fresh_letter("l", taken)
    zero, factor, weight, mark = (
        sympy.IndexedBase(fresh_stem(stems, taken))
        for stems in (["alpha", "zeta"], "cdg", "EW", "PQR")
    )
    closed = model.closed_forms.basis(l, model.exact_basis or ())
    if closed is None:
        value: Words = as_formula(mark[l]) + as_formula(zero[k]).bracketed()
    else:
        value = closed.xreplace({x: zero[k]})
    if form != "orthogonal":
        yield Equation((entry_of(k, l), value))
    else:
        weights = [each.to_sympy() for each in model.exact_column_weights]
        is_even = set(weights) == {1}
        scale = factor[k] if is_even else factor[k] * sympy.sqrt(weight[l])
        yield Equation((entry_of(k, l), (scale, Formula("·(", r"\,("), value, Formula(")", ")"))))
        if taken:  # A parameter has no conjugate, and so a row has no length.
            yield factor[k], " makes the squares in row ", k, " add up to 1."
        else:
            yield factor[k], " gives row ", k, " the length 1."
        if not is_even:
            yield Equation((weight[l], briefly(weights))), " make the rows orthogonal."
    if closed is None:
        yield (
            mark[l],
            " is the polynomial of the mark ",
            sympy.IndexedBase("t")[l],
            ".",
        )
    author = Author(model.closed_forms, taken)
    p = briefly([author.polynomial(model.exact_polynomial)])
    where = [(", with ", definition) for definition in author.definitions]
    yield "The ", zero[k], prose(f" are the {model.n} zeros of $p(x) =$ "), p, *where, "."


@dataclass(frozen=True)
class _ExactTransform(Displayable):
    """A transform that is computed only if it is exported."""

    model: SignalModel
    form: str

    def to_text(self) -> str:
        return self.model.fourier(self.form).to_text()

    def to_latex(self) -> str:
        return self.model.fourier(self.form).to_latex()


def _has_long_entries(model: SignalModel) -> bool:
    """Return whether the exact entries are polynomials in irrational zeros, too long to read."""
    if model.n <= _LARGEST_SPELLED_OUT or model.free_symbols or not model.is_diagonalising:
        return False
    if len(model.variables) > 1 or (isinstance(model, LineModel) and model.waves is not None):
        return False
    return any(zero.as_fraction() is None for zero in model.exact_eigenvalues)
