"""Tables IV, V and XIV: what shifts and marks become when an infinite model is realized."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import sympy

from workbench.display import Formula
from workbench.exact import x
from workbench.general.dtts import k, n
from workbench.models.infinite import InfiniteModel, infinite
from workbench.notation import C, T
from workbench.paper.tables.recipe import Derivation, Recipe
from workbench.polynomials import read_polynomial
from workbench.proof import Proof, Words, combine, exhaust
from workbench.proof.steps import equation

q = sympy.Symbol("q")
h, s, t = map(sympy.IndexedBase, "hst")


@dataclass(frozen=True)
class _Realization:
    """An infinite model with its marks in closed form."""

    model: InfiniteModel

    def mark(self, at: sympy.Expr) -> sympy.Expr:
        return x**at if self.model.is_two_sided else C(at)

    def moved(
        self, mark: Callable[[sympy.Expr], sympy.Expr], at: sympy.Expr, by: sympy.Expr
    ) -> sympy.Expr:
        """Return the mark ``at`` under the shift, with the shift's steps stretched ``by``."""
        return sum(c * mark(at + j * by) for j, c in self.model.shift.coefficients.items())

    @property
    def shift(self) -> sympy.Expr:
        """The polynomial that the shift multiplies by. With a boundary, that is x by choice."""
        return self.moved(self.mark, sympy.S.Zero, sympy.S.One) if self.model.is_two_sided else x

    def k_fold(self, shift: sympy.Expr) -> sympy.Expr:
        return shift**k if self.model.shift.is_time else T(k, shift)

    @property
    def realized_k_fold(self) -> sympy.Expr:
        return self.moved(self.mark, sympy.S.Zero, k) if self.model.is_two_sided else self.k_fold(x)

    def proof(self) -> Proof:
        def agrees(k: int) -> bool:
            mine = read_polynomial(self.k_fold(x).subs("k", k), "h")
            return bool(mine == read_polynomial(self.model.k_fold_shift(k), "h"))

        steps = [
            equation(
                "The shift: ", self.shift * self.mark(n), self.moved(self.mark, n, sympy.S.One)
            ),
            equation(
                "The k-fold shift: ",
                self.realized_k_fold * self.mark(n),
                self.moved(self.mark, n, k),
            ),
            exhaust("The model's own k-fold shifts agree up to k = 4", agrees, k=range(5)),
        ]
        if self.model.is_two_sided and self.model.shift.is_space:
            steps.append(
                equation("In terms of the shift: ", self.k_fold(self.shift), self.realized_k_fold)
            )
        return combine("Multiplying the marks does what the shift says", steps)

    def derivation(self) -> Derivation:
        image = self.moved(t.__getitem__, n, sympy.S.One)
        rows: list[tuple[Words, ...]] = [
            ("shift", q, self.shift),
            ("its action", Formula("⋄", r"\diamond"), "multiplication"),
            ("mark", t[n], self.mark(n)),
            ("k-fold shift", self.k_fold(q), self.realized_k_fold),
            ("image of a mark", image, self.moved(self.mark, n, sympy.S.One)),
            ("term of a signal", s[n] * t[n], s[n] * self.mark(n)),
            ("term of a filter", h[k] * self.k_fold(q), h[k] * self.realized_k_fold),
        ]
        return Derivation(rows, self.proof())


def _time() -> Derivation:
    return _Realization(infinite("time")).derivation()


def _space() -> Derivation:
    return _Realization(infinite("space", "WS")).derivation()


def _both_spaces() -> Derivation:
    models = {"space": infinite("space", "WS"), "alternative space": infinite("space")}
    forms = {name: _Realization(model) for name, model in models.items()}
    rows = [(name, form.mark(n), form.shift, form.realized_k_fold) for name, form in forms.items()]
    proofs = (form.proof() for form in forms.values())
    return Derivation(rows, combine("Both realize the space shift", proofs))


_HEADER = "Concept", "Abstract", "Realized"

TIME = Recipe(
    "IV",
    "V-A",
    "The time model, realized",
    "Once the marks are the powers of $x$, the time shift is multiplication by $x$.",
    _HEADER,
    [
        (None, q, x),
        (None, None, None),
        (None, t[n], x**n),
        (None, q**k, x**k),
        (None, t[n + 1], x ** (n + 1)),
        (None, s[n] * t[n], s[n] * x**n),
        (None, h[k] * q**k, h[k] * x**k),
    ],
    _time,
)

SPACE = Recipe(
    "V",
    "VII-A",
    "The space model, realized",
    "Once the marks are Chebyshev polynomials $C$ of any kind, the space shift is multiplication "
    "by $x$. The filters are built from $T$ whatever the marks are.",
    _HEADER,
    [
        (None, q, x),
        (None, None, None),
        (None, t[n], C(n)),
        (None, T(k, q), T(k)),
        (None, (t[n + 1] + t[n - 1]) / 2, (C(n + 1) + C(n - 1)) / 2),
        (None, s[n] * t[n], s[n] * C(n)),
        (None, h[k] * T(k, q), h[k] * T(k)),
    ],
    _space,
)

ALTERNATIVE = Recipe(
    "XIV",
    "X",
    "Two realizations of the space shift",
    "One keeps the shift simple, and the other the marks.",
    ("Model", "Marks", "Shift", "k-fold shift"),
    [(None, C(n), x, T(k)), (None, x**n, (x**-1 + x) / 2, (x**-k + x**k) / 2)],
    _both_spaces,
)
