"""Table XIII: the extensions of the four skew transforms, with their weights and labels."""

from __future__ import annotations

import sympy

from workbench.exact import cos_pi, number
from workbench.models import model
from workbench.notation import T, U, V, W
from workbench.paper.tables.recipe import Derivation, Recipe
from workbench.polynomials import FAMILIES
from workbench.proof import Equation, Proof, Words, combine, exhaust
from workbench.proof.words import listed
from workbench.theorems.steps import equation
from workbench.theorems.symbolic import SymbolicDTT, k, n, symbolic_dtts

j, r, cosine = sympy.symbols("j r c")
c, u = map(sympy.IndexedBase, "cu")

_BLOCKS = range(1, 5)  # of n positions each, that the picture shows beyond the model's own


def _falling(dtt: SymbolicDTT) -> tuple[int, sympy.Expr]:
    """Return the sign and the index of the mark that -C_(j-n) is, by the left mirror."""
    return -dtt.left.sign, n - j - 2 * dtt.left.offset


def _labels(dtt: SymbolicDTT) -> Words:
    """Return the positions at which the lines have the mark 0, or the zero that lies between."""
    (reach,) = sympy.solve(_falling(dtt)[1], j)
    gap = n - reach
    if gap == 2:
        return listed(block * n - 1 for block in (*_BLOCKS, _BLOCKS.stop))
    ends = {block * n + at for block in _BLOCKS for at in (0, reach)}
    return listed(sorted(ends, key=lambda end: (end.coeff(n), end.subs(n, 0))))


def _row(dtt: SymbolicDTT) -> tuple[Words, ...]:
    sign, index = _falling(dtt)
    is_shared = index.subs(j, n) == 0
    return (
        f"{dtt.name}(r)",
        dtt.basis(j),
        listed(u[block] for block in _BLOCKS),
        dtt.basis(index),
        listed(sign * u[block - 1] for block in _BLOCKS),
        listed(c[block] for block in (*_BLOCKS, _BLOCKS.stop)) if is_shared else "–",
        _labels(dtt),
    )


def _proof(dtt: SymbolicDTT) -> Proof:
    (sign, index), basis, p = _falling(dtt), dtt.basis, T(n) - cosine
    lines = U(k, cosine) * basis(j) + sign * U(k - 1, cosine) * basis(index)

    def agrees(n: int, r: str) -> bool:
        u1, u2 = (FAMILIES["U"][block](cos_pi(number(r).as_fraction())) for block in (1, 2))
        found = model(dtt.name, n, r=r).exact_extension(2 * n + 1)
        return found == {1: u2, int(index.subs({"n": n, "j": 1})): sign * u1}

    steps = [equation("", basis(k * n + j), lines, p)]
    if index.subs(j, n) == 0:
        steps.append(equation("Where the lines meet: ", basis(k * n), T(k, cosine), p))
    steps.append(
        exhaust(
            "At n = 5 and r = 1/5 the named model has this at position 2n + 1",
            agrees,
            n=[5],
            r=["1/5"],
        )
    )
    return combine(f"The two lines of {dtt.name}(r)", steps)


def _extensions() -> Derivation:
    dtts = [dtt for dtt in symbolic_dtts() if dtt.group == "T"]
    claim = "Each extension has the two lines, where ", Equation((cosine, sympy.cos(r * sympy.pi)))
    return Derivation(list(map(_row, dtts)), combine(claim, map(_proof, dtts)))


_RISING = listed([u[1], u[2], u[3], u[4]])
_PLUS, _MINUS = listed([u[0], u[1], u[2], u[3]]), listed([-u[0], -u[1], -u[2], -u[3]])
_PAIRS = listed([n, 2 * n - 1, 2 * n, 3 * n - 1, 3 * n, 4 * n - 1, 4 * n, 5 * n - 1])

EXTENSIONS = Recipe(
    "XIII",
    "IX",
    "The extensions of the four skew transforms",
    (
        "Position ",
        k * n + j,
        " holds two marks, one on a rising line and one on a falling line. Their weights are "
        "listed for k = 1, …, 4, with ",
        Equation((u[k], U(k, sympy.cos(r * sympy.pi)))),
        ". Where the lines share the mark 0, it has the weight ",
        Equation((c[k], sympy.cos(k * r * sympy.pi))),
        ". The labels are the positions under the picture.",
    ),
    ("Transform", "Rising", "Its weights", "Falling", "Its weights", "Shared", "Labels"),
    [
        (
            "DCT-3(r)", T(j), _RISING, T(n - j), _MINUS,
            listed([c[1], c[2], c[3], c[4], c[5]]), listed([n, 2 * n, 3 * n, 4 * n, 5 * n]),
        ),
        (
            "DST-3(r)", U(j), _RISING, U(n - 2 - j), _PLUS,
            "–", listed([n - 1, 2 * n - 1, 3 * n - 1, 4 * n - 1, 5 * n - 1]),
        ),
        ("DCT-4(r)", V(j), _RISING, V(n - 1 - j), _MINUS, "–", _PAIRS),
        ("DST-4(r)", W(j), _RISING, W(n - 1 - j), _PLUS, "–", _PAIRS),
    ],
    _extensions,
)  # fmt: skip
