"""Theorems that are applied as methods. ``general.methods`` has the formulas that each asks for."""

from __future__ import annotations

from workbench.display import prose
from workbench.display.words import Words

RECURRENCES = "linear recurrences with boundary conditions"
HURWITZ = "Hurwitz's theorem"
ORTHOGONALITY = "orthogonality of the eigenvectors of a Jacobi or a circulant matrix"

METHODS: dict[str, Words] = {
    RECURRENCES: prose(
        r"Let $x y_l = a_l y_{l-1} + b_l y_l + c_l y_{l+1}$ for $0 \le l < n$, where each $c_l$ "
        r"is not zero, and let linear conditions determine the marks outside. The left "
        r"eigenvectors of the shift matrix are the solutions other than zero that obey the "
        r"conditions. The determinant of the conditions, on a fundamental system of solutions, "
        r"is a constant multiple of the characteristic polynomial. If that is a product of "
        r"factors whose zeros are known, such as $\sin N\theta$ at $z = \cos\theta$, and whose "
        r"degrees add up to $n$, then these are all the eigenvalues. Reversing the marks keeps "
        r"the eigenvalues, and a polynomial in the matrix maps them and keeps the eigenvectors. "
        r"The same holds of a polynomial in two such matrices that act along the two axes of a "
        r"rectangle. The marks outside continue as the solutions do."
    ),
    HURWITZ: prose(
        r"If analytic functions converge, uniformly near a point, to one that has a zero of "
        r"order $m$ there, then $m$ of their zeros approach that point. Off the band, "
        r"$z = (u + 1/u)/2$ with $|u| > 1$, and $(A U_n(z) + B U_{n-1}(z) + C)/u^n$ converges to "
        r"a multiple of $A u + B$."
    ),
    ORTHOGONALITY: prose(
        r"If positive weights $E_l$ make a real tridiagonal matrix symmetric, then its "
        r"eigenvalues are simple, and its eigenvectors $P_l(\alpha)$ are orthogonal under these "
        r"weights. By the formula of Christoffel and Darboux, the norm of each is "
        r"$E_{n-1} c_{n-1} P_{n-1}(\alpha) p'(\alpha)$. On a ring, the powers of the $n$-th roots "
        r"of unity are orthogonal, with the norm $n$."
    ),
}
