"""Undoing a stencil: the samples u with φ(h)ᵀ·u = data.

Samples obey the transpose of the shift matrix, whose eigenvectors are the rows of the transform.
So the data are written as a combination of those rows, and each coefficient is divided by the
frequency response. Where the rows are far from orthogonal that would lose digits which the problem
itself does not, and the sparse matrix is factored instead.

| module | step |
|---|---|
| ``modes`` | the rows along one axis, with their eigenvalues to any accuracy |
| ``response`` | the response at every mode, accurate also where it is nearly zero |
| ``spectral`` | divide by it |
| ``plane`` | the same for a model on the plane, which may be glued with a flip or a twist |
| ``factored`` | the sparse route |
| ``rational`` | settle exactly what that route cannot tell from singular |
| ``routes`` | choose among these, by what the model is |
| ``solution`` | what each route hands back |
| ``samples`` | read the data, and warn of what the solution is worth |
"""

from workbench.numeric.solving.samples import solve

__all__ = ["solve"]
