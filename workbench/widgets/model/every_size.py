"""What the explorer shows of a general model: formulas in n, and pictures of one size."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

import sympy

from workbench.display import Equation, Words, formula, prose, words
from workbench.display.signs import with_signs
from workbench.drawing.views import scene_of
from workbench.errors import LimitExceeded, Undecided, WorkbenchError
from workbench.exact import x
from workbench.general import facts
from workbench.general.model import GeneralModel
from workbench.general.varying import Varying
from workbench.models.core.shift import POSITION as k
from workbench.theorems.derivations import derivation
from workbench.widgets.model.one_size import P_OF_X, OneSize
from workbench.widgets.model.sizes import as_python
from workbench.widgets.model.story import headed, told
from workbench.widgets.model.transform import entry_of, refusal
from workbench.widgets.panel import Line, Panel
from workbench.widgets.slider import Detent

_HEADLINE_ROOM = 60  # characters; a longer p has fractions that are too tall for it
_MOST_FREE = 2  # parameters, for which special values are looked for unasked


@dataclass(frozen=True, eq=False)
class EverySize:
    """The headline, the Python line and the tabs of ``model``.

    ``sample`` is the size that is drawn. ``detents`` are those of the parameters that have a value.
    """

    model: GeneralModel
    sample: OneSize
    detents: Sequence[tuple[sympy.Symbol, Detent]]

    @cached_property
    def headline(self) -> list[Line]:
        model = self.model
        size = "for every " if model.n.is_Symbol else ("for every size ", model.n, ", ")
        title = Line(with_signs((size, facts.validity(model))), model.name or "Unnamed model")
        try:
            p = model.polynomial
        except Undecided:
            return [title, Line(prose("$p(x)$ is the product over the eigenvalues."))]
        forms = [model.formulas.brief(form) for form in (model.formulas.product, p) if form]
        for form in forms:
            if len(words.text(form)) <= _HEADLINE_ROOM:
                where = [(", with ", definition) for definition in model.formulas.definitions]
                return [title, Line((Equation((P_OF_X, form)), *where))]
        return [title, Line(prose("$p(x)$ is in the Overview."))]

    def python(self) -> str:
        return as_python(self.model)

    # The tabs

    def overview(self) -> Panel:
        lines = [*self._basis(), *self._polynomial(), *self._where(), *self._spectrum()]
        lines += [*self._special_values(), *self._extension(), *self._small_sizes()]
        return Panel(lines, source=self.model)

    def picture(self, view: str) -> Panel:
        if view == "graph":
            return Panel(scene=scene_of(self.model, view), source=self.model)
        parts = {
            "extension": [self._extension],
            "spectrum": [self._spectrum],
            "basis": [self._basis, self._where],
        }
        lines = [line for part in parts[view] for line in part()]
        try:
            scene = scene_of(self.sample.model, view)
        except WorkbenchError as error:
            return Panel([*lines, refusal(error, self.sample.model)], source=self.model)
        return Panel([Line(("Drawn at ", self._size, ".")), *lines], scene, self.model)

    def shift_matrix(self) -> Panel:
        panel = self.sample.shift_matrix()
        remark = Line(("Shown at ", self._size, ". The Graph has both ends for every size."))
        return Panel([remark, *panel.lines], source=panel.source)

    def transform(self, form: str) -> Panel:
        model = self.model
        if not model.formulas.has_spectrum or any(b.row is None for b in model.spectrum):
            panel = self.sample.transform(form)
            remark = Line(("No formula is known for every size. This is ", self._size, "."))
            return Panel([remark, *panel.lines], source=panel.source)
        if form == "polynomial" and model.basis is not None:
            at_zero = prose(r"$F_{k,l} = P_l(\alpha_k)$, the basis at the eigenvalues $\alpha_k$.")
            return Panel([Line(at_zero), *self._basis(), *self._where(), *self._eigenvalues()])
        lines = [Line("The rows for each branch of the spectrum, each up to a factor.")]
        if form == "orthogonal":
            claim = r"$\sqrt{D}\,P\,\sqrt{E}$ is orthogonal where the weights are positive. "
            lines = [Line(prose(claim, "$P$ has these rows, each divided by its first entry."))]
            lines += headed("columns", _in_cases(formula("E_l"), model.weights.columns))
        for at, branch in enumerate(model.spectrum):
            row = branch.brief_row
            parts = _in_cases(entry_of(k, model.problem.letters.l), row)
            if row is not None and row.has(x):
                parts.append(prose("where $x$ is the eigenvalue"))
            if form == "orthogonal":
                parts += _in_cases(formula("D_k"), model.weights.rows[at])
            lines += [*headed("eigenvalue", [branch.sentence()]), *headed("row", parts)]
        remarks = [Line(with_signs(remark)) for remark in model.formulas.remarks]
        return Panel([*lines, *self._where(), *remarks])

    @cached_property
    def derivation(self) -> Panel:
        return told(derivation(self.model))

    # Their lines

    @property
    def _size(self) -> Words:
        return formula(f"n = {self.sample.model.n}")

    def _basis(self) -> list[Line]:
        model = self.model
        if model.basis is None:
            return headed("basis", [prose("no formula that gives $t_l$ the degree $l$")])
        mark = sympy.IndexedBase("P")[model.problem.letters.l]
        basis = model.formulas.brief(model.basis)
        if words.text(basis) == words.text(mark):
            return headed("basis", [(mark, ", by the recurrence of the shift")])
        return headed("basis", _in_cases(mark, basis))

    def _polynomial(self) -> list[Line]:
        formulas = self.model.formulas
        with suppress(Undecided):
            forms = dict.fromkeys(filter(None, (self.model.polynomial, formulas.product)))
            return headed("algebra", [Equation((P_OF_X, formulas.brief(p))) for p in forms])
        return []

    def _where(self) -> list[Line]:
        return headed("where", self.model.formulas.definitions)

    def _eigenvalues(self) -> list[Line]:
        branches = self.model.spectrum
        sentences = [
            branch.sentence()
            if branch.equation is None
            else (branch.eigenvalue, " at ", branch.count, " angles, which may be complex")
            for branch in branches
        ]
        if isinstance(self.model.formulas, Varying):
            sentences.append("a pattern that is checked at some sizes, and not proved")
        equations = dict.fromkeys(b.equation for b in branches if b.equation is not None)
        secular = [Equation((equation, 0)) for equation in equations]
        return [*headed("eigenvalues", sentences), *headed("secular equation", secular)]

    def _spectrum(self) -> list[Line]:
        model = self.model
        try:
            lines = self._eigenvalues()
        except Undecided as error:
            return headed("eigenvalues", [error.args[0].partition(". ")[0] + "."])
        outliers: list[Words] = ["undecided"]
        with suppress(Undecided):
            outliers = [
                (prose("outside the band, for large $n$ near "), each.sentence())
                for each in model.outliers
            ]
        crossings = model.formulas.crossings if model.free_symbols else ()
        edges = [
            (point, " is an eigenvalue where ", Equation((zero, 0))) for point, zero in crossings
        ]
        return [*lines, *headed("outliers", outliers), *headed("band edges", edges)]

    def _special_values(self) -> list[Line]:
        found: list[Words] = [
            (Equation((parameter, detent.value.to_sympy())), f": {detent.meaning}")
            for parameter, detent in self.detents
        ]
        if 1 < len(self.model.free_symbols) <= _MOST_FREE:
            with suppress(Undecided, LimitExceeded):
                joint = self.model.special_values
                found = [(facts.assignment(values), f": {meaning}") for values, meaning in joint]
        return headed("special values", found)

    def _extension(self) -> list[Line]:
        return headed("extension", [facts.extension(self.model)])

    def _small_sizes(self) -> list[Line]:
        sizes = [
            (formula(f"n = {n}"), ": ", "no model" if p is None else Equation((P_OF_X, p)))
            for n, p in self.model.small_sizes.items()
        ]
        return headed("small sizes", sizes)


def _in_cases(name: Words, value: sympy.Expr) -> list[Words]:
    return [(Equation((name, case)), when) for case, when in facts.cases(value)]
