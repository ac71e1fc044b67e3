"""Fast algorithms, derived from the polynomial algebra by the Chinese remainder theorem.

``transforms`` is the family that the rules stay inside; ``splitting``, ``relations`` and ``direct``
are the rules; ``search`` picks among them and ``tree`` applies its choices.
"""

from workbench.algorithms.algorithm import FastAlgorithm, fast_algorithm

__all__ = ["FastAlgorithm", "fast_algorithm"]
