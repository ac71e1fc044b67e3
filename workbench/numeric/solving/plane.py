"""Solving on the plane, where the shift is itself a filter on a product of two lines.

A flip splits the signals into even and odd ones. The two kinds are orthogonal, so each has its own
solution of least norm. On a twisted torus the modes are plane waves XᵏYˡ. Y belongs to the ring
along the seam, and X is an eigenvalue of the ring across it, turned by w = Y^(twist/n).
"""

from __future__ import annotations

from functools import partial

import numpy as np
import sympy
from flint import acb, fmpq

from workbench.exact import x
from workbench.models.plane import Flip, PlaneModel, Product, Twist
from workbench.models.plane.stencil import oriented
from workbench.numeric.conditioning import EPSILON
from workbench.numeric.operators import floats, from_rows, times
from workbench.numeric.phases import Array, exp_pi
from workbench.numeric.signals import along
from workbench.numeric.solving.modes import Spectrum, fast_modes
from workbench.numeric.solving.solution import Solution, Solver
from workbench.numeric.solving.spectral import Spectral, on_product


def on_plane(model: PlaneModel, h: sympy.Expr) -> Solver | None:
    """Return the solver through the model's structure, if it has one that is near to orthogonal."""
    structure = model.structure
    if isinstance(structure, Product):
        return on_product(structure.lines, structure.variables, h.xreplace({x: structure.filter}))
    if isinstance(structure, Flip):
        return _with_flip(structure, h)
    return _Twisted(structure, h) if structure else None


def _with_flip(flip: Flip, h: sympy.Expr) -> Solver | None:
    halves, folded_axis = [], 2 - flip.axis  # The first axis counts the signals.
    for part in flip.parts:
        lengths = floats(part.norms)
        weights = oriented(flip.axis, np.ones(1), lengths)
        half = on_product(part.lines, part.variables, h.xreplace({x: part.filter}), weights)
        if half is None:
            return None
        unfolding = from_rows(part.unfolding.rows(), part.unfolding.shape[1])
        halves.append((half, (unfolding / lengths[:, None]).tocsr()))

    def solver(data: Array) -> Solution:
        solutions = []
        for half, fold in halves:
            solution = half(along(folded_axis, partial(times, fold), data))
            samples = along(folded_axis, partial(times, fold.T), solution.samples)
            solutions.append(solution._replace(samples=samples))
        parts, errors, missed, gains = zip(*solutions, strict=True)
        return Solution(np.sum(parts, 0), np.sum(errors, 0), np.hypot.reduce(missed), max(gains))

    return solver


class _Twisted(Spectral):
    """The two rings of a torus, with the phases wᵏ between their transforms."""

    def __init__(self, twist: Twist, h: sympy.Expr) -> None:
        torus, self._across = twist.untwisted, twist.axis
        axes = [modes for line in torus.lines if (modes := fast_modes(line))]
        ring, seam = oriented(twist.axis, *torus.lines)
        assert seam.dft is not None
        # The modes of the seam begin at the principal root of its factor, and run anticlockwise.
        first = -seam.dft.r if seam.dft.r < 1 else 2 - seam.dft.r
        half_turn = first.denominator * seam.n * ring.n
        steps = [
            int((first + 2 * q) * first.denominator) * twist.twist % (2 * half_turn)
            for q in range(seam.n)
        ]
        phases = exp_pi(np.outer(np.arange(ring.n), steps), half_turn)
        self._phases = phases.T if twist.axis else phases

        def enclosures(places: Array) -> list[acb]:
            return [acb(fmpq(steps[q], half_turn)).exp_pi_i() for q in places.tolist()]

        w, X = sympy.Dummy("w"), torus.variables[twist.axis]
        spectra = enumerate(modes.spectrum for modes in axes)
        variables = dict(zip(torus.variables, spectra, strict=True))
        turns = Spectrum(exp_pi(np.array(steps), half_turn), 4 * EPSILON, enclosures)
        variables[w] = 1 - twist.axis, turns
        super().__init__(axes, h.xreplace({x: torus.filter.xreplace({X: X * w})}), variables)

    def _analysed(self, signals: Array) -> Array:
        ring, seam = oriented(self._across, *self._axes)
        waves = along(2 - self._across, seam.analysis, signals) * self._phases.conj()
        return along(1 + self._across, ring.analysis, waves)

    def _synthesised(self, signals: Array) -> Array:
        ring, seam = oriented(self._across, *self._axes)
        waves = along(1 + self._across, ring.synthesis, signals) * self._phases
        return along(2 - self._across, seam.synthesis, waves)
