"""The convolution theorems of the 16 DTTs (Section VIII-E).

A filter is written in the T-basis, whatever the basis of the signals. So its frequency response
is the transform of its taps by the DCT of the same group that has the T-basis. That DCT may be
larger: then the taps are padded with zeros, and its rows at θ = 0 or π are dropped.
"""

from __future__ import annotations

from workbench.exact import ExactMatrix
from workbench.general.dtts import SymbolicDTT, n, symbolic_dtts
from workbench.general.spectrum import entries_at


def filter_transform(dtt: SymbolicDTT) -> tuple[SymbolicDTT, int, int]:
    """Return the DCT for the taps, how many zeros pad them, and how many leading rows are dropped.

    >>> from workbench.general.dtts import symbolic_dtt
    >>> filter_transform(symbolic_dtt("DCT-2"))
    (<DCT-1 of size n>, 1, 0)
    """
    (partner,) = (each for each in symbolic_dtts() if (each.kind, each.group) == ("T", dtt.group))
    return partner, int(partner.size_for(dtt.span) - n), int(dtt.phase - partner.phase)


def response_matrix(dtt: SymbolicDTT, size: int) -> ExactMatrix:
    """Return the matrix that takes ``size`` taps to the frequency response."""
    partner, padding, dropped = filter_transform(dtt)
    return entries_at(partner, size + padding).take(range(dropped, dropped + size), range(size))
