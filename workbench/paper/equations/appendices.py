"""Appendix A, and the left extension of any Chebyshev sequence, which rests on Appendix C."""

from __future__ import annotations

from itertools import product
from math import gcd

import sympy

from workbench.display import prose
from workbench.paper.settling import Register
from workbench.polynomials.chebyshev import family
from workbench.proof import Proof, check

register = Register()


@register.equation(85, "VII-A", "The left extension of any Chebyshev sequence")
def _left_extension() -> Proof:
    marks = family(*sympy.symbols("a b"))
    claim = prose(
        r"For $C_1 = ax + b$, the mark $C_{-n}$ has a degree of at most $n$, and so is a "
        r"combination of $C_0, \dots, C_n$"
    )
    return check(claim, lambda n: marks[-n].degree <= n == marks[n].degree, n=range(1, 9))


@register.equation(148, "A", "The Chinese remainder theorem for integers")
def _integers() -> Proof:
    def is_bijective(p: int, q: int) -> bool:
        return {(k % p, k % q) for k in range(p * q)} == set(product(range(p), range(q)))

    claim = prose(
        r"$k \mapsto (k \bmod p, k \bmod q)$ is one to one from $\mathbb{Z}/pq\mathbb{Z}$ onto "
        r"$\mathbb{Z}/p\mathbb{Z} \times \mathbb{Z}/q\mathbb{Z}$ exactly when $\gcd(p, q) = 1$"
    )
    sizes = range(2, 10)
    return check(claim, lambda p, q: is_bijective(p, q) == (gcd(p, q) == 1), p=sizes, q=sizes)
