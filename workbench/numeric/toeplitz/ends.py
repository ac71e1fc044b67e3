"""The normal form of a constant three-term shift, in which only the two ends are left to choose.

Let the shift be a·t[k−1] + b·t[k] + c·t[k+1], with real coefficients and ac > 0. Rescaling the
marks makes its matrix b + √(ac)·J, where J is symmetric and tridiagonal::

    p g
    g 0 1
      1 0 1
        . . .
          1 0 g'
            g' p'

For the space shift, s[−1] = α·s[0] + β·s[1] gives p = α and g² = 1 + β. The eigenvalues of J are
in the order of the shift's, and those in the band [−2, 2] are written 2·cos θ.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from workbench.exact import ZERO, Number, Rational, sqrt
from workbench.models import LineModel, SignalModel
from workbench.numeric.phases import Array
from workbench.precision import working_precision

# An end that barely holds on to the rest resonates over a range g² of frequencies, and the rows in
# that range lose a factor 1/g² of their accuracy.
_WEAKEST_LINK = Rational(1, 10**6)


@dataclass(frozen=True, eq=False)
class End:
    """The corner of J at one end."""

    loop: Number
    """The entry p on the diagonal."""
    link: Number
    """The square g² of the entry beside it."""


@dataclass(frozen=True, eq=False)
class Chain:
    """The matrix J, on the marks 0, ..., m."""

    m: int
    left: End
    right: End

    def negated(self) -> Chain:
        """Return the chain with the opposite eigenvalues, whose rows are these times (−1)ˡ.

        Whatever is said of the upper half of the spectrum holds for the lower half through it.
        """
        return Chain(self.m, *(End(-end.loop, end.link) for end in (self.left, self.right)))


@dataclass(frozen=True, eq=False)
class NormalForm:
    """A model's chain, and the coefficients a, b and c that lead back from it to the model."""

    chain: Chain
    a: Number
    b: Number
    c: Number

    def signs(self) -> Array:
        """Return the sign by which each mark is rescaled."""
        return np.where(np.arange(self.chain.m + 1) % 2, self.c.sign(), 1.0)

    def scales(self) -> Array:
        """Return the size √E by which each mark is rescaled. It overflows unless a is near c."""
        with working_precision(128):
            growth = float((self.c / self.a).enclosure(128).real.log() / 2)
        scales: Array = np.exp(growth * np.arange(self.chain.m + 1))
        scales[1:] *= math.sqrt(self.chain.left.link)
        scales[-1] /= math.sqrt(self.chain.right.link)
        return scales


def normal_form(model: SignalModel) -> NormalForm | None:
    """Return the normal form, in a time that does not depend on n, or None if there is none.

    >>> left = normal_form(wb.derive("space", 9, "s[-1] = s[0]/2 + s[1]/3")).chain.left
    >>> left.loop, left.link
    (1/2, 4/3)
    >>> normal_form(wb.derive("space", 9, "s[-1] = s[2]")) is None
    True
    """
    if not isinstance(model, LineModel) or not model.shift.is_constant or model.n < 3:
        return None
    m = model.n - 1
    terms, first, last = model.shift.at(0, model.n), model.column(0), model.column(m)
    if terms.keys() - {0} != {-1, 1} or first.keys() - {0} != {1} or last.keys() - {m} != {m - 1}:
        return None
    if not all(value.is_real for column in (terms, first, last) for value in column.values()):
        return None
    a, b, c = terms[-1], terms.get(0, ZERO), terms[1]
    if a.sign() != c.sign():
        return None
    unit = sqrt(a * c)
    left = End((first.get(0, ZERO) - b) / unit, first[1] / c)
    right = End((last.get(m, ZERO) - b) / unit, last[m - 1] / a)
    if any((end.link - _WEAKEST_LINK).sign() < 0 for end in (left, right)):
        return None
    return NormalForm(Chain(m, left, right), a, b, c)
