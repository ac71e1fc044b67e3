"""What kind of model a graph has, on one screen."""

from __future__ import annotations

from collections import Counter
from functools import cached_property

import sympy

from workbench import display, limits, models
from workbench.exact import Polynomial, factor
from workbench.graphs.summary import Summary
from workbench.models import summary

_LINES_SHOWN = 8


class GraphReport(Summary):
    """The algebra and the spectrum of a model with one shift, and with a ``form`` its transform."""

    def __init__(self, model: models.SignalModel, form: str | None = None) -> None:
        if model.name is None:
            limits.GRAPH_SIZE.check(model.n)
            if form is not None:
                limits.GRAPH_TRANSFORM_SIZE.check(model.n, "For data use wb.transform.")
        limits.DENSE_SIZE.check(model.n)
        self.model, self.form = model, form

    @cached_property
    def _obstacle(self) -> str | None:
        """Why there is no Fourier transform, if there is none."""
        for root, sizes in zip(self.model.exact_roots, self.model.block_sizes, strict=True):
            if sizes[0] > 1:
                reason = summary.jordan_block(self.model, root, sizes[0])
                return reason.removesuffix(" See model.components.")
        return None

    @property
    def _basis(self) -> tuple[Polynomial, ...] | None:
        """The basis, unless the graph is so large that its coefficients would fill pages."""
        is_small = self.model.n <= limits.GRAPH_TRANSFORM_SIZE.maximum
        return self.model.exact_basis if is_small else None

    @property
    def _spectrum(self) -> list[tuple[sympy.Expr, list[int]]]:
        values = (root.value.to_sympy() for root in self.model.exact_roots)
        return list(zip(values, self.model.block_sizes, strict=True))

    def _heading(self) -> str:
        model = self.model
        cells = model.shift_matrix.entries()
        edges = sum(j >= l for j, l in cells) if model.is_symmetric else len(cells)
        kind = "Undirected" if model.is_symmetric else "Directed"
        nodes = f"{model.n} node{'s' * (model.n > 1)}"
        return f"{kind} graph with {nodes} and {edges} edge{'s' * (edges != 1)}"

    def _facts(self) -> list[tuple[str, object]]:
        model = self.model
        if model.is_regular:
            kind = "regular: the minimal and the characteristic polynomial agree"
        else:
            degree = model.exact_minimal_polynomial.degree
            kind = f"not regular: the minimal polynomial has degree {degree}"
        facts: list[tuple[str, object]] = [
            ("model", kind),
            ("nodes", tuple(map(str, model.labels))),
        ]
        if model.name is not None:
            facts.insert(0, ("name", model.name))
        elif isinstance(model, models.MatrixModel) and (fact := model.reordering()):
            facts.insert(0, ("name", fact.text))
        facts.append(("factors of p", _factors(model.exact_polynomial)))
        if basis := self._basis:
            for l in display.elided(model.n, _LINES_SHOWN):
                line = "…" if l is None else summary.Fact.formulas("", [basis[l].to_sympy()])
                facts.append(("basis" if l == 0 else "", line))
        facts.append(("eigenvalues", summary.Fact.formulas("", model.eigenvalues)))
        repeated = sorted(self._spectrum, key=lambda pair: -sum(pair[1]))
        repeated = [pair for pair in repeated if sum(pair[1]) > 1]
        for i in display.elided(len(repeated), _LINES_SHOWN):
            facts.append(("repeated", "…" if i is None else _blocks(*repeated[i])))
        if self._obstacle:
            return [*facts, ("transform", self._obstacle)]
        if repeated:
            facts.append(
                ("transform", "exists; inside a repeated eigenvalue the rows are a choice")
            )
        else:
            facts.append(
                ("transform", "exists, and is unique up to the order and scale of its rows")
            )
        return facts + ([(self.form, model.fourier(self.form))] if self.form else [])

    def to_dict(self) -> dict[str, object]:
        """Return the model as plain data for JSON, with formulas as text."""
        model, basis = self.model, self._basis
        fourier = model.fourier(self.form) if self.form and not self._obstacle else None
        return {
            "name": model.name,
            "n": model.n,
            "labels": list(map(str, model.labels)),
            "is_regular": model.is_regular,
            "is_symmetric": model.is_symmetric,
            "polynomial": display.text(model.polynomial),
            "basis": basis and list(map(str, basis)),
            "eigenvalues": list(map(display.text, model.eigenvalues)),
            "form": self.form,
            "fourier": None
            if fourier is None
            else [list(map(display.text, row)) for row in fourier],
            "minimal_polynomial": display.text(model.minimal_polynomial),
            "is_diagonalizable": self._obstacle is None,
            "reason": self._obstacle,
            "spectrum": [
                {"eigenvalue": display.text(value), "blocks": sizes}
                for value, sizes in self._spectrum
            ],
        }


def _factors(p: Polynomial) -> tuple[object, ...]:
    """Return the short factors themselves, and the long ones by their degrees."""
    shown: list[object] = []
    for f, times, _ in sorted(factor(p), key=lambda part: (part[0].degree, -part[1])):
        power = f" to the power {times}" * (times > 1)
        shown.append(f.to_sympy() ** times if f.degree <= 4 else f"one of degree {f.degree}{power}")
    return tuple(shown)


def _blocks(value: sympy.Expr, sizes: list[int]) -> summary.Fact:
    counts = ", ".join(f"{count} of size {size}" for size, count in Counter(sizes).items())
    blocks = f"; Jordan blocks: {counts}" if sizes[0] > 1 else ""
    zero = summary.Fact.formulas("", [value])
    words = summary.Fact.words("", f", {sum(sizes)} times{blocks}")
    return summary.Fact("", zero.text + words.text, zero.latex + words.latex)
