"""The pictures of signal extensions: Figure 12, and Tables X and XIII.

Each is drawn from the derived extension at one size, large enough that a position such as
4n - 4 can be read off from its value.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from fractions import Fraction

import sympy

from workbench.display import latex
from workbench.drawing.extension import Run, Terms, runs, trace
from workbench.drawing.scene import Scene, column
from workbench.drawing.style import DOTTED, GREY, SMALL, TINY
from workbench.drawing.typesetting import Markup, math
from workbench.exact import Number, cos_pi, number, sin_pi
from workbench.models import SignalModel, derive, model

_N = 10
_SKEW = Fraction(1, 13)  # any r at which the constants below all differ


def _position(k: int, size: int) -> str:
    periods = (k + size // 2) // size
    return latex(periods * sympy.Symbol("n") + k - periods * size).replace(" ", "")


def _traced(
    terms: Terms, unit: tuple[float, float], ticks: Iterable[int], caption: Callable[[Run], str]
) -> Scene:
    """Return the lines of an extension over its ``ticks``, with neighbouring ones paired."""
    scene = Scene(unit)
    size = 1 + max(i for marks in terms.values() for i in marks)
    if not trace(scene, terms, size, caption, radius=1.7, every_dot=False):
        raise RuntimeError("A constant of the extension found no room in its picture.")
    depth = 15 if all(terms.values()) else 22  # a zero is written under its position
    groups: list[list[int]] = []
    for k in sorted(ticks):
        if not groups or k - groups[-1][-1] > 2:
            groups.append([])
        groups[-1].append(k)
    for near in groups:
        words = math(r",\ ".join(_position(k, size) for k in near))
        scene.write(
            words, scene.at(sum(near) / len(near), 0) - depth * 1j, size=TINY + 0.5, colour=GREY
        )
    return scene


def _terms(line: SignalModel, positions: range) -> Terms:
    return {k: line.extension(k) for k in positions}


def time() -> Scene:
    """Figure 12."""
    terms = _terms(derive("time", _N, right="s[n] = a*s[0]"), range(-2 * _N, 4 * _N))

    def factor(run: Run) -> str:
        base, power = run.coefficient.as_base_exp()
        return "" if base == 1 else math(f"{base}^{{{power}}}" if power != 1 else str(base))

    scene = _traced(terms, (4.2, 3.6), range(-2 * _N, 4 * _N, _N), factor)
    for start, way in ((-2.3 * _N, -1), (4.1 * _N, 1)):
        scene.line([scene.at(start, 4.5), scene.at(start + way * 0.6 * _N, 4.5)], DOTTED)
    return scene


def trigonometric() -> Scene:
    """Table X."""
    halves = []
    for kind in ("DCT", "DST"):
        scenes = []
        for name in (f"{kind}-{k}" for k in range(1, 9)):
            terms = _terms(model(name, _N), range(5 * _N))
            returns = [k for k in terms if 0 in terms[k]]
            # Four sweeps of the scope end where the first mark comes back for the second time.
            end = next(k for k in returns if k > 3 * _N)
            end += not terms[end + 1]
            shown = {k: terms[k] for k in range(end + 1)}
            middle = [k for k in returns if _N < k < 3 * _N]
            zeros = [k for k in range(middle[0], middle[-1]) if not terms[k]]
            ticks = [0, *(zeros or middle), end]
            scenes.append(scene := _traced(shown, (4.6, 3.0), ticks, lambda run: ""))
            scene.label(name, scene.at(0, 4.5), -1, gap=14, size=SMALL)
        halves.append(scenes)
    return column((_pair(*scenes) for scenes in zip(*halves, strict=True)), 8)


def _pair(left: Scene, right: Scene) -> Scene:
    left.insert(right, 256)
    return left


def skew() -> Scene:
    """Table XIII."""
    r = _SKEW
    constants: dict[str, Number] = {f"u_{k}": sin_pi((k + 1) * r) / sin_pi(r) for k in range(5)}
    constants |= {f"c_{k}": cos_pi(k * r) for k in range(1, 6)}

    def constant(run: Run) -> str:
        if run.first == (0, 0):
            return ""
        value = number(run.coefficient)
        signs = {"": value, "-": -value}
        return next(math(s + c) for s in signs for c in constants if constants[c] == signs[s])

    scenes = []
    # At these sizes two lines cross between positions, so that their constants stay apart.
    for name, size in (("DCT-3", 9), ("DST-3", 9), ("DCT-4", 10), ("DST-4", 10)):
        terms = _terms(model(name, size, r=_SKEW), range(5 * size + (name == "DCT-3")))
        ticks = {k for run in runs(terms, size) for k, i in (run.first, run.last) if i == 0}
        scenes.append(scene := _traced(terms, (80 / size, 60 / size), ticks, constant))
        scene.label(Markup(f"{name}($r$)"), scene.at(0, 4.5), -1, gap=14, size=SMALL)
    return column(scenes, 14)
