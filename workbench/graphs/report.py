"""What kind of model a graph has, on one screen."""

from __future__ import annotations

from collections import Counter
from functools import cached_property

import sympy

from workbench import display, limits, models
from workbench.display import FactSheet, Formula, briefly
from workbench.exact import ExactMatrix, Polynomial, factor
from workbench.exact.elements import TowerElement
from workbench.graphs.repeated import repeated_eigenvalues

_LINES_SHOWN = 8


class GraphReport(FactSheet):
    """The algebra and the spectrum of a model with one shift, and with a ``form`` its transform.

    Of a large graph with no name it holds only what the repeated eigenvalues decide. Where the
    ``shift`` is not the adjacency matrix, ``weights`` is, and the heading counts its edges.
    """

    def __init__(
        self,
        model: models.SignalModel,
        form: str | None = None,
        *,
        shift: str = "adjacency",
        weights: ExactMatrix | None = None,
    ) -> None:
        if model.name is None:
            limits.GRAPH_STRUCTURE_SIZE.check(model.n, "For data use wb.transform.")
            if form is not None:
                limits.GRAPH_TRANSFORM_SIZE.check(model.n, "For data use wb.transform.")
        limits.DENSE_SIZE.check(model.n)
        self.model, self.form, self._shift = model, form, shift
        self._weights = model.shift_matrix if weights is None else weights
        self._is_whole = model.name is not None or model.n <= limits.GRAPH_SIZE.maximum

    @cached_property
    def _spectrum(self) -> list[tuple[sympy.Expr, list[int]]]:
        """The eigenvalues, each with the sizes of its Jordan blocks."""
        model = self.model
        if not self._is_whole:
            return [(v.to_sympy(), sizes) for v, sizes in repeated_eigenvalues(model)]
        values = (root.value.to_sympy() for root in model.exact_roots)
        return list(zip(values, model.block_sizes, strict=True))

    @property
    def _minimal_degree(self) -> int:
        return self.model.n - sum(sum(sizes[1:]) for _, sizes in self._spectrum)

    @property
    def _obstacle(self) -> str | None:
        """Why there is no Fourier transform, if there is none."""
        for value, sizes in self._spectrum:
            if sizes[0] > 1:
                return (
                    f"No Fourier transform: the shift has a Jordan block of size {sizes[0]} at "
                    f"the eigenvalue {briefly([value]).text}."
                )
        return None

    @property
    def _basis(self) -> tuple[Polynomial, ...] | None:
        """The basis, unless the graph is so large that its coefficients would fill pages."""
        is_small = self.model.n <= limits.GRAPH_TRANSFORM_SIZE.maximum
        return self.model.exact_basis if is_small else None

    def _heading(self) -> str:
        model = self.model
        cells, is_undirected = self._weights.entries(), self._weights == self._weights.T
        edges = sum(j >= l for j, l in cells) if is_undirected else len(cells)
        kind = "Undirected" if is_undirected else "Directed"
        nodes = f"{model.n} node{'s' * (model.n > 1)}"
        shift = f", by its {self._shift.replace('lapl', 'Lapl')}" * (self._shift != "adjacency")
        return f"{kind} graph with {nodes} and {edges} edge{'s' * (edges != 1)}{shift}"

    def _facts(self) -> list[tuple[str, object]]:
        model = self.model
        if self._minimal_degree == model.n:
            kind = "regular: the minimal and the characteristic polynomial agree"
        else:
            kind = f"not regular: the minimal polynomial has degree {self._minimal_degree}"
        facts: list[tuple[str, object]] = [
            ("model", kind),
            ("nodes", tuple(map(str, model.labels))),
        ]
        if model.name is not None:
            facts.insert(0, ("name", model.name))
        elif isinstance(model, models.MatrixModel) and (fact := model.reordering()):
            facts.insert(0, ("name", fact))
        if isinstance(model, models.MatrixModel) and model.grid is not None:
            facts.append(("grid", model.grid.in_words()))
        if self._is_whole:
            facts.append(("factors of p", _factors(model.exact_polynomial)))
        if basis := self._basis:
            for l in display.elided(model.n, _LINES_SHOWN):
                line = "…" if l is None else briefly([basis[l].to_sympy()])
                facts.append(("basis" if l == 0 else "", line))
        if self._is_whole:
            facts.append(("eigenvalues", briefly(model.eigenvalues)))
        else:
            count = model.n - sum(sum(sizes) for _, sizes in self._spectrum)
            most = limits.GRAPH_SIZE.maximum
            facts.append(("eigenvalues", f"{count} simple ones, not listed above {most} nodes"))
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
        model, basis, is_whole = self.model, self._basis, self._is_whole
        fourier = None
        if self.form and not self._obstacle:
            # Each entry spells out the polynomial of its zero, once for every power of that zero.
            unsolved = (root for root in model.exact_roots if isinstance(root.value, TowerElement))
            degree = max((root.factor.degree for root in unsolved), default=0)
            limits.GRAPH_WRITTEN_DEGREE.check(degree, "Use --format text, or wb.transform.")
            fourier = model.fourier(self.form)
        return {
            "name": model.name,
            "n": model.n,
            "labels": list(map(str, model.labels)),
            "is_regular": self._minimal_degree == model.n,
            "is_symmetric": model.is_symmetric,
            "polynomial": display.text(model.polynomial) if is_whole else None,
            "basis": basis and list(map(str, basis)),
            "eigenvalues": list(map(display.text, model.eigenvalues)) if is_whole else None,
            "form": self.form,
            "fourier": None
            if fourier is None
            else [list(map(display.text, row)) for row in fourier],
            "minimal_polynomial": display.text(model.minimal_polynomial) if is_whole else None,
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


def _blocks(value: sympy.Expr, sizes: list[int]) -> Formula:
    counts = ", ".join(f"{count} of size {size}" for size, count in Counter(sizes).items())
    blocks = f"; Jordan blocks: {counts}" if sizes[0] > 1 else ""
    return briefly([value]) + Formula.plain(f", {sum(sizes)} times{blocks}")
