"""The Gauss rule of a three-term recurrence, with every digit certified.

Let p and q be the monic polynomials of degrees n and n − 1. The nodes are the zeros of p, which
``exact.isolation`` refines from the floating-point eigenvalues of the recurrence. By
Christoffel–Darboux, the weight at a node z is

    w = ‖q‖² / (r·p'(z)²),    where r = q(z)/p'(z).

The coefficients of p and q cancel, so their values on an interval around z would be worthless.
They are evaluated only at one exact point x near z. With g = p/(x − z), and all other nodes at
least d away from x:

| | because |
|---|---|
| g(x) = p'(x) ± p(x)·n/d | p'/p = Σ 1/(x − zᵢ) |
| r·g(x) = q(x) ± p(x)/d | q/p = Σ rᵢ/(x − zᵢ), where the rᵢ are positive and add up to 1 |
| p'(z) = g(x)·(1 ± (z − x)/d)ⁿ | p'(z) = g(z), and g is the product of the other x − zᵢ |

No eigenvector is computed, and a weight of 10⁻³⁰⁰ has as many right digits as any other.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from math import prod

from flint import arb, arb_poly, ctx

from workbench.exact import ONE, ZERO
from workbench.exact.isolation import RealZeros, jacobi_eigenvalues, point_of
from workbench.exact.numbers import precisions
from workbench.polynomials.recurrence import Recurrence
from workbench.precision import working_precision

# The bounds above cost about log(n) bits each.
_SPARE_BITS = 32


def gauss_rule(recurrence: Recurrence, bits: int) -> Iterator[tuple[arb, arb]]:
    """Yield each node, from the largest, with its weight. Both are right to so many bits.

    The weights add up to 1. The recurrence is real, and each a_(k+1)·c_k is positive.

    >>> legendre = wb.model("Legendre", 3).recurrence
    >>> [f"{float(node):.4f}: {float(weight):.4f}" for node, weight in gauss_rule(legendre, 64)]
    ['0.7746: 0.2778', '0.0000: 0.4444', '-0.7746: 0.2778']
    """
    monic = _Monic(recurrence)
    for working in precisions(2 * len(recurrence.b) + 128):
        with working_precision(working):
            estimates = jacobi_eigenvalues(*monic.coefficients())
            if zeros := RealZeros.near(lambda: monic.enclosed()[0], estimates):
                break
    assert zeros is not None
    for k in range(len(estimates)):
        for wanted in precisions(bits + _SPARE_BITS):
            node = zeros.ball(k, wanted)
            if 0 in node and monic.vanishes_at_zero:
                node = arb(0)
            with zeros.evaluation(wanted) as (_, derivative):
                weight = _weight(node, zeros.gaps[k], derivative, *monic.enclosed())
            if min(node.rel_accuracy_bits(), weight.rel_accuracy_bits()) >= bits:
                yield node, weight
                break


def _weight(z: arb, gap: arb, derivative: arb_poly, p: arb_poly, q: arb_poly, norm: arb) -> arb:
    def up_to(bound: arb) -> arb:
        return arb(0, bound.abs_upper())

    x, n = point_of(z), p.degree()
    error = p(x) / gap
    g = derivative(x) + up_to(n * error)
    r = (q(x) + up_to(error)) / g
    slope = g * (1 + up_to((z - x) / gap)) ** n
    return norm / (r * slope**2)


class _Monic:
    """The same recurrence for monic polynomials: p_(k+1) = (x − b_k)·p_k − β_k·p_(k−1)."""

    def __init__(self, recurrence: Recurrence) -> None:
        self._diagonal = recurrence.b
        self._products = [a * c for a, c in zip(recurrence.a[1:], recurrence.c, strict=False)]
        self._recurrence = recurrence
        self._enclosed: dict[int, tuple[arb_poly, arb_poly, arb]] = {}

    def coefficients(self) -> tuple[list[arb], list[arb]]:
        """Return the b and the β, at FLINT's working precision."""
        diagonal, products = (
            [value.enclosure(ctx.prec).real for value in values]
            for values in (self._diagonal, self._products)
        )
        return diagonal, products

    def enclosed(self) -> tuple[arb_poly, arb_poly, arb]:
        """Return p, q and ‖q‖², at FLINT's working precision."""
        if ctx.prec not in self._enclosed:
            diagonal, products = self.coefficients()
            p, q = arb_poly([1]), arb_poly([])
            for b, beta in zip(diagonal, [arb(0), *products], strict=True):
                p, q = p.left_shift(1) - p * b - q * beta, p
            self._enclosed[ctx.prec] = p, q, prod(products, start=arb(1))
        return self._enclosed[ctx.prec]

    @cached_property
    def vanishes_at_zero(self) -> bool:
        """Whether 0 is a node, which no interval can show."""
        value, earlier, recurrence = ONE, ZERO, self._recurrence
        for a, b, c in zip(recurrence.a, recurrence.b, recurrence.c, strict=True):
            value, earlier = (-(b * value + a * earlier) / c).simplified(), value
        return not value
