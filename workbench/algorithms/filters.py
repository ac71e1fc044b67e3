"""The fast algorithm of a shift that is a filter on a DTT or on a DFT.

Its transform is the named one between two sparse factors: a diagonal that rescales the marks, and
a matrix that sorts the rows by eigenvalue and mixes those that share one.
"""

from __future__ import annotations

from workbench import limits
from workbench.algorithms import formulas
from workbench.algorithms.derivation import Step
from workbench.algorithms.formulas import TIMES, letter
from workbench.algorithms.narration import narrate
from workbench.algorithms.search import cheapest
from workbench.algorithms.tree import absorb_free, grow
from workbench.display import Formula
from workbench.exact import Sparse
from workbench.exact.sparse import total_cost
from workbench.models.core.diagonalisation import Diagonalisation


def by_named_transform(
    found: Diagonalisation, subject: Formula, first: int
) -> tuple[list[Sparse], list[Step]] | None:
    """Return the factors and the steps, unless the named transform does not split."""
    plain, scaled = (found.waves.with_basis(found.waves.basis, each) for each in (False, True))
    # Dividing the rows of the scaled form by their first entries takes up to n multiplications.
    is_cheaper = cheapest(plain).cost.operations <= cheapest(scaled).cost.operations + found.n
    whole = plain if is_cheaper and found.n <= limits.POLYNOMIAL_BLOCK.maximum else scaled
    if (root := grow(whole)).rewriting.rule == "dense":
        return None

    mixing = found.mixing.to_sparse()
    if whole.is_scaled:
        mixing @= Sparse.diagonal(first_entry.inverse() for first_entry in whole.scaling())
    rescaling = Sparse.diagonal(found.columns)
    factors = absorb_free([mixing, *root.factors, rescaling])

    named = {name: m for name, m in (("M", mixing), ("D", rescaling)) if not m.is_identity}
    before, after = ([letter(name).indexed(first)] * (name in named) for name in "MD")
    product = TIMES.join([*before, formulas.name_of(whole), *after])
    reason = f"The shift is a filter on the model of the {found.name}"
    reason += ", once the marks are rescaled." if found.is_rescaled else "."
    step = Step(first, "filter", subject, product, reason, named, total_cost(factors))
    return factors, [step, *narrate(root, first + 1)]
