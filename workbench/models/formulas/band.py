"""The eigenvalues that leave the band.

Put z = (u + 1/u)/2. Then Σ c_j·K_(i+j) is a multiple of α(u)·u**i ± α(1/u)·u**-i, where α is
Σ c_j·u**j. Outside the unit circle the first term outgrows everything else. So by Hurwitz's
theorem, each zero of α there attracts as many zeros of p as its multiplicity, and no other point
does.
"""

from __future__ import annotations

import sympy

from workbench.exact import ZERO, Number, Polynomial
from workbench.models.formulas import written
from workbench.models.formulas.branches import Outlier
from workbench.models.formulas.transfer import Pair, Transfer, common_factor
from workbench.models.formulas.waves import Waves


def outliers_of(waves: Waves, transfer: Transfer) -> tuple[Outlier, ...]:
    """Return the points outside the band at which the waves decay."""
    indices = range(min(waves.moving), waves.top + 1)
    alpha = Polynomial(waves.moving.get(j, ZERO) for j in indices)
    found = []
    for root in written.zeros_of(alpha):
        if (condition := is_outside(root.value)) is not sympy.false:
            z = (root.value + root.value.inverse()) / 2
            for point in written.zeros_of(transfer.z - z):
                count = root.multiplicity * point.multiplicity
                found.append(Outlier(written.tidy(point.value), condition, count))
    return tuple(found)


def decaying(sequence: Pair, transfer: Transfer) -> tuple[Outlier, ...]:
    """Return each x at which A·U_i + B·U_(i-1) is the power A·u**-i, with abs(u) > 1.

    This is the same question where A and B are polynomials in x, and u = -B/A.
    """
    common, found = common_factor(sequence), []
    for root in written.zeros_of(common):  # Here the whole sequence is zero.
        z = transfer.z(root.value)
        if z.parameters or not z.is_real or is_outside(z):
            condition = is_outside(z) if z.parameters else sympy.true
            found.append(Outlier(written.tidy(root.value), condition, root.multiplicity))
    A, B = sequence.over(common)
    norm = A * A + transfer.z * A * B * 2 + B * B
    for root in written.zeros_of(norm):
        if (
            A(root.value)
            and (condition := is_outside(B(root.value) / A(root.value))) is not sympy.false
        ):
            found.append(Outlier(written.tidy(root.value), condition, root.multiplicity))
    return tuple(found)


def is_outside(u: Number) -> sympy.Basic:
    """Return whether abs(u) > 1; with parameters, the inequality itself."""
    if u.parameters:
        return sympy.Gt(sympy.Abs(_unsigned(written.tidy(u)), evaluate=False), 1, evaluate=False)
    excess = u * u.conjugate() - 1
    return sympy.true if excess and excess.sign() > 0 else sympy.false


def edge_equations(waves: Waves, transfer: Transfer) -> tuple[tuple[sympy.Expr, sympy.Expr], ...]:
    """Return each edge of the band, with what is zero when it is an eigenvalue."""
    cells, found = transfer.problem.cells, []
    for edge in (1, -1):
        value = waves.at_edge(cells, edge)
        if not waves.fixed:
            value = sympy.powsimp(value / sympy.Integer(edge) ** cells)
        if not value.is_number:
            found += [(point, value) for point in _points(transfer, ZERO + edge)]
    return tuple(found)


def _points(transfer: Transfer, z: Number) -> list[sympy.Expr]:
    return [written.tidy(root.value) for root in written.zeros_of(transfer.z - z)]


def _unsigned(value: sympy.Expr) -> sympy.Expr:
    return -value if value.could_extract_minus_sign() else value
