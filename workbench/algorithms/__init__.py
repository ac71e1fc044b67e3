"""Fast algorithms, derived from the polynomial algebra by the Chinese remainder theorem.

``splitting``, ``relations``, ``convolution`` and ``direct`` are the rules. They stay inside the
transforms of ``trigonometric`` and the matrices of ``hankel``. ``search`` picks among them,
``tree`` applies its choices, and ``verification`` checks the result.
"""

from workbench.algorithms.algorithm import FastAlgorithm, fast_algorithm

__all__ = ["FastAlgorithm", "fast_algorithm"]
