"""Tables IV, V and XIV: what shifts and marks become when an infinite model is realized."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import sympy

from workbench.display import Formula, prose
from workbench.exact import x
from workbench.general.dtts import k, n
from workbench.models.infinite import InfiniteModel, infinite
from workbench.notation import C, T
from workbench.paper.settling import illustrated
from workbench.paper.tables.recipe import Derivation, Recipe
from workbench.proof import Proof, Words, check
from workbench.proof.arguing import decide_all, every
from workbench.proof.logic import all_of, equal, for_all, unequal
from workbench.proof.logic.statements import free_letters

q = sympy.Symbol("q")
h, s, t = map(sympy.IndexedBase, "hst")


@dataclass(frozen=True)
class _Realization:
    """An infinite model with its marks in closed form."""

    model: InfiniteModel

    def mark(self, at: sympy.Expr) -> sympy.Expr:
        return x**at if self.model.is_two_sided else C(at)

    @property
    def own_mark(self) -> sympy.Expr:
        """The mark k of this very model. One with a boundary is taken to be the T-transform."""
        return x**k if self.model.is_two_sided else T(k)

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
            fold, mark = (each.subs("k", k).doit() for each in (self.k_fold(x), self.own_mark))
            gaps = fold - self.model.k_fold_shift(k), mark - self.model.mark(k)
            return all(sympy.expand(gap) == 0 for gap in gaps)

        actions = [
            equal(self.shift * self.mark(n), self.moved(self.mark, n, sympy.S.One)),
            equal(self.realized_k_fold * self.mark(n), self.moved(self.mark, n, k)),
        ]
        if self.model.is_two_sided and self.model.shift.is_space:
            actions.append(equal(self.k_fold(self.shift), self.realized_k_fold))
        # Negative powers ask for x ≠ 0, and the marks C are built from any a and b.
        letters = tuple(sorted(free_letters(all_of(*actions)) - {x}, key=str))
        conditions = [unequal(x)] if self.model.is_two_sided else []
        reason = prose("Multiplying a mark does what the shift and the $k$-fold shift say.")
        proof = decide_all(for_all(letters, *conditions, all_of(*actions)), reason)
        claim = prose("The model computes with these marks and $k$-fold shifts")
        return illustrated(proof, check(claim, agrees, k=range(9)))

    def derivation(self) -> Derivation:
        image = self.moved(t.__getitem__, n, sympy.S.One)
        rows: list[tuple[Words, ...]] = [
            ("shift", q, self.shift),
            ("its action", Formula("⋄", r"\diamond"), "multiplication"),
            ("mark", t[n], self.mark(n)),
            (prose("$k$-fold shift"), self.k_fold(q), self.realized_k_fold),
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
    return Derivation(rows, every(*proofs, reason="Both realize the space shift."))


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
    ("Model", "Marks", "Shift", prose("$k$-fold shift")),
    [(None, C(n), x, T(k)), (None, x**n, (x**-1 + x) / 2, (x**-k + x**k) / 2)],
    _both_spaces,
)
