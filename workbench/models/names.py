"""What the literature calls a shift with its boundary conditions, and the waves that fit them.

A name is only a label: the frequencies below come from the two mirrors, not from a table.
"""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

import sympy

from workbench.errors import InputError
from workbench.exact import ONE, Number, Vector, angle_of_cosine, combination, cos_pi, number
from workbench.models.boundary import MIRRORS, Boundary
from workbench.models.marks import solve_outside
from workbench.models.shift import Shift
from workbench.models.transforms import Waves
from workbench.polynomials import FAMILIES
from workbench.polynomials.chebyshev import ChebyshevFamily

SPACE, TIME = Shift.read("space"), Shift.read("time")

# The kind of Chebyshev polynomial that each left mirror makes of the marks.
KINDS = {
    name: kind
    for name, mirror in MIRRORS.items()
    for kind, sequence in FAMILIES.items()
    if sequence.mirror == mirror
}

# The left and the right condition of each transform.
DTT_CONDITIONS = {
    "DCT-1": ("WS", "WS"), "DCT-2": ("HS", "HS"), "DCT-3": ("WS", "WA"), "DCT-4": ("HS", "HA"),
    "DCT-5": ("WS", "HS"), "DCT-6": ("HS", "WS"), "DCT-7": ("WS", "HA"), "DCT-8": ("HS", "WA"),
    "DST-1": ("WA", "WA"), "DST-2": ("HA", "HA"), "DST-3": ("WA", "WS"), "DST-4": ("HA", "HS"),
    "DST-5": ("WA", "HA"), "DST-6": ("HA", "WA"), "DST-7": ("WA", "HS"), "DST-8": ("HA", "WS"),
}  # fmt: skip
DTT_NAMES = tuple(DTT_CONDITIONS)
SKEW_NAMES = ("DCT-3", "DCT-4", "DST-3", "DST-4")
HALF = Fraction(1, 2)


@dataclass(frozen=True)
class DTT:
    """One of the 16 pairs of mirrors; with r ≠ 1/2, its skew form on C[x]/(T_n - cos rπ)."""

    family: str
    r: Fraction = HALF

    def boundaries(self) -> tuple[Boundary, Boundary]:
        """Return the left and the right condition."""
        names = DTT_CONDITIONS[self.family]
        left, right = Boundary.read(names[0], "left", 1), Boundary.read(names[1], "right", 1)
        if self.r == HALF:
            return left, right
        constant = (-self.multiple_of_first_kind * cos_pi(self.r)).to_sympy()
        return left, Boundary("right", ({**right.equations[0], (0, 0): constant},))

    @property
    def basis(self) -> ChebyshevFamily:
        """The Chebyshev polynomials that have the symmetry of the left mirror."""
        return FAMILIES[KINDS[DTT_CONDITIONS[self.family][0]]]

    @property
    def multiple_of_first_kind(self) -> int:
        """p/T_n for a transform that has a skew form: only T_1 begins with x, and not 2x."""
        return 1 if DTT_CONDITIONS[self.family][0] == "WS" else 2

    def check_size(self, n: int) -> None:
        """Refuse the size at which the two mirrors stand on the same mark."""
        if not self._mirror_distance(n):
            raise InputError(f"{self.family} needs n >= 2, got {n}: its frequencies are k·π/(n-1).")

    def _mirror_distance(self, n: int) -> Fraction:
        left, right = (MIRRORS[name] for name in DTT_CONDITIONS[self.family])
        return n - 1 + left.offset + right.offset

    def waves(self, n: int) -> Waves:
        """Return the waves that are symmetric about both mirrors, by increasing frequency."""
        left, right = (MIRRORS[name] for name in DTT_CONDITIONS[self.family])
        if self.r != HALF:
            # cos(nθ) = cos(rπ), in the order of Lemma 24.
            angles = ((k + (1 - self.r if k % 2 else self.r)) / n for k in range(n))
            return Waves(left.wave, tuple(angles), left.offset)
        first = HALF if left.sign != right.sign else Fraction(left.sign < 0)
        distance = self._mirror_distance(n)
        return Waves(left.wave, tuple((k + first) / distance for k in range(n)), left.offset)


def dtt_as_typed(left: Boundary, right: Boundary) -> DTT | None:
    """Return the transform whose conditions these are at every size."""
    names = tuple("WA" if b.name == "zero" else b.name for b in (left, right))
    for family, conditions in DTT_CONDITIONS.items():
        if names == conditions:
            return DTT(family)
    for dtt in (DTT(f) for f in SKEW_NAMES if DTT_CONDITIONS[f][0] == names[0]):
        rest = dict(right.equations[0])
        constant = rest.pop((0, 0), sympy.S.Zero)
        if rest == dtt.boundaries()[1].equations[0] and constant.is_number:
            return skew(dtt, -number(constant))
    return None


def dtt_as_solved(n: int, outside: dict[int, Vector]) -> DTT | None:
    """Return a transform whose conditions have this solution at this size."""
    if any(len(mark) > 2 for mark in outside.values()):
        return None
    solved = {
        family: solve_outside(SPACE, n, *DTT(family).boundaries())
        for family in DTT_NAMES
        if n > 1 or DTT_CONDITIONS[family] != ("WS", "WS")
    }
    if family := next((family for family, marks in solved.items() if marks == outside), None):
        return DTT(family)
    for family in SKEW_NAMES:
        extra = combination([(ONE, outside[n]), (-ONE, solved[family][n])])
        if solved[family][-1] == outside[-1] and extra.keys() == {0}:
            return skew(DTT(family), extra[0])
    return None


def skew(dtt: DTT, constant: Number) -> DTT | None:
    """Return the skew form whose right condition has this multiple of s[0] added, if any."""
    r = angle_of_cosine(constant / dtt.multiple_of_first_kind)
    return DTT(dtt.family, r) if r is not None and 0 < r < 1 else None
