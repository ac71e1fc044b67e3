"""The textbook methods that prove a general model's formulas. ``proof.textbook`` states them.

A method holds the formulas that are shown, and a few more that make the argument short: a
certificate. It does not ask where any of them came from. Its premises are identities between them,
which the prover decides, and its conclusion is a sentence made of the same terms. This package is
trusted as the kernel is, and ``general.arguments``, which fills in the formulas, is not.

=============== ========================================================================
``line``        the recurrence, the conditions and the range; what a premise is
``letters``     a letter in the place of whatever the prover cannot take
``determinant`` the basis, and p as the determinant of the conditions
``zeros``       p as a product, which lists all the eigenvalues
``rows``        the rows, and the whole spectrum
``related``     a polynomial in a narrower shift, and the marks in reverse order
``by_position`` coefficients that do not repeat
``outliers``    Hurwitz's theorem
``extension``   the marks outside, and the dual
``weights``     the diagonals that make the transform orthogonal
=============== ========================================================================
"""
