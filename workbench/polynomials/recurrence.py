"""Three-term recurrences, and the norms that the Christoffel–Darboux formula needs."""

from __future__ import annotations

from dataclasses import dataclass

from workbench.exact import ONE, Number, Polynomial, X


@dataclass(frozen=True, eq=False)
class Recurrence:
    """x·P_k = a_k·P_(k-1) + b_k·P_k + c_k·P_(k+1) for 0 <= k < n, with P_0 = 1 and a_0 = 0.

    No c_k is zero. Both boundary conditions are folded in, so P_n is the model's p.
    """

    a: tuple[Number, ...]
    b: tuple[Number, ...]
    c: tuple[Number, ...]

    def polynomials(self) -> list[Polynomial]:
        """Return P_0, ..., P_n."""
        sequence = [Polynomial(), X**0]
        for a, b, c in zip(self.a, self.b, self.c, strict=True):
            sequence.append(((X - b) * sequence[-1] - sequence[-2] * a) / c)
        return sequence[1:]

    def norms(self) -> list[Number]:
        """Return μ_0 = 1, ..., μ_(n-1): the squared norms under which x is self-adjoint.

        >>> half = ONE / 2
        >>> Recurrence((0 * half, half, half), (0 * half,) * 3, (ONE, half, half)).norms()
        [1, 1/2, 1/2]
        """
        norms = [ONE]
        for a, c in zip(self.a[1:], self.c, strict=False):
            norms.append((norms[-1] * a / c).simplified())
        return norms
