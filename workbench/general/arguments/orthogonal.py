"""The weights of a general model: their proof, and their lines in a derivation."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

import sympy

from workbench.display import Equation, Formula, Words
from workbench.exact import x
from workbench.general.arguments.by_position import pattern_check
from workbench.general.arguments.filled import Shown, method_of
from workbench.general.arguments.opening import alpha
from workbench.general.arguments.step import Step
from workbench.general.extension import narrow
from workbench.general.methods.by_position import Defined
from workbench.general.methods.determinant import Determinant
from workbench.general.methods.related import Filter, Reversed
from workbench.general.methods.rows import Rows
from workbench.general.methods.weights import OnRing, Weighted
from workbench.general.norms import Weights
from workbench.general.varying import Varying
from workbench.models.core.shift import POSITION as k
from workbench.models.formulas import Formulas
from workbench.proof import Proof, deduce
from workbench.proof.arguing import cited, every

_TOPIC = "orthogonal form"


class Orthogonality:
    """The argument that some weights make the transform orthogonal."""

    def __init__(self, formulas: Formulas, shown: Shown, weights: Weights) -> None:
        self.formulas, self.inner, self.weights = formulas, narrow(formulas), weights
        self.shown, (letter,) = shown, formulas.problem.size.free_symbols
        # With one mark, the first weight and the last are the same one.
        if weights.branches and formulas.problem.size.subs(letter, shown.least) < 2:
            self.shown = shown._replace(least=shown.least + 1)

    @cached_property
    def method(self) -> OnRing | Weighted:
        """The method that concludes it: of the narrow shift, unless the model is a ring."""
        weights, shown = self.weights, self.shown
        if not weights.branches:
            known = method_of(self.formulas, shown)
            assert isinstance(known, Rows | Filter | Reversed)
            return OnRing(known.line, known, weights.columns, *weights.rows)
        known = method_of(
            self.inner, shown if self.inner is self.formulas else shown.of(self.inner)
        )
        assert isinstance(known, Rows | Determinant | Defined)
        rows = tuple(zip(weights.branches, weights.rows, strict=True))
        return Weighted(known.line, known, weights.columns, rows, weights.closed)

    @cached_property
    def proof(self) -> Proof:
        """The proof, together with whatever says that these are the model's rows."""
        proof = self.method.proof()
        if isinstance(self.formulas, Varying) and self.shown.spectrum:
            return deduce(proof.claim, [proof, pattern_check(self.formulas)], "", valid=proof.valid)
        if isinstance(self.method, OnRing) or self.inner is self.formulas:
            return proof
        spectrum = cited(method_of(self.formulas, self.shown).proof(), "The rows")
        return every(spectrum, proof, reason="The wide shift has the rows of the narrow one.")

    def steps(self) -> Iterator[Step]:
        """Yield E, and then D."""
        problem, weights, proof = self.inner.problem, self.weights, self.method.proof()
        D, E, P = (sympy.IndexedBase(problem.fresh(letter)) for letter in "DEP")
        columns, last = Equation((E[problem.letters.l], weights.columns)), problem.size - 1
        if not weights.branches:
            statement: Words = columns, ", and ", Equation((D[k], *weights.rows))
            yield Step(_TOPIC, statement, weights.reasons[0], proof)
            return
        reason = "the weights of the columns, which make the shift matrix symmetric"
        yield Step(_TOPIC, columns, reason, proof)
        slope = weights.last_factor * E[last] * P[last], Formula("*p'(x)", r"\,p'(x)")
        statement = Equation((1 / D[k], slope)), " at ", Equation((x, alpha(problem)))
        reason = (
            "the squared norm of a row that begins with 1, by Christoffel–Darboux; where the "
            "weights are positive, their roots scale those rows to an orthogonal matrix"
        )
        yield Step(_TOPIC, statement, reason, proof)
        for branch, weight, why in zip(
            weights.branches, weights.rows, weights.reasons, strict=True
        ):
            if why:
                at = " at ", Equation((alpha(problem), branch.eigenvalue))
                statement = Equation((D[k], weight)), at if weights.rows[1:] else ""
                yield Step(_TOPIC, statement, why, proof)
