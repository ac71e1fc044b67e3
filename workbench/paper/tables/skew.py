"""Table XIII: the extensions of the four skew transforms, with their weights and labels."""

from __future__ import annotations

import sympy

from workbench.display.words import listed
from workbench.exact import ONE, Vector, combination, number
from workbench.general.dtts import k, n, symbolic_dtt
from workbench.general.skew import r, skew_dtts
from workbench.notation import T, U, V, W
from workbench.paper.patterns import named
from workbench.paper.proofs.trigonometric import skew
from workbench.paper.proofs.trigonometric.skew import Stretch, j, stretches
from workbench.paper.settling import agree, illustrated
from workbench.paper.tables.recipe import Derivation, Recipe
from workbench.polynomials import chebyshev
from workbench.proof import Equation, Proof, Words

c, u = map(sympy.IndexedBase, "cu")

_BLOCKS = range(1, 5)  # of n positions each, that the picture shows beyond the model's own


def _weights(coefficient: sympy.Expr) -> Words:
    weight = coefficient.replace(U, lambda index, *_: u[index])
    return listed(weight.subs(k, block) for block in _BLOCKS)


def _labels(extension: Stretch) -> Words:
    """Return the positions at which the lines have the mark 0, or the zero that lies between."""
    (reach,) = sympy.solve(extension.image, j)
    places = [reach + 1 - n, reach + 1] if n - reach == 2 else [0, reach]
    return listed(dict.fromkeys(block * n + at for block in _BLOCKS for at in places))


def _row(extension: Stretch) -> tuple[Words, ...]:
    basis, is_shared = extension.dtt.basis, extension.image.subs(j, n) == 0
    return (
        f"{extension.dtt.name}(r)",
        basis(j),
        _weights(extension.direct),
        basis(extension.image),
        _weights(extension.mirrored),
        listed(c[block] for block in (*_BLOCKS, _BLOCKS.stop)) if is_shared else "–",
        _labels(extension),
    )


def in_the_models() -> Proof:
    """Check that the named models have the marks and the weights that were proved."""
    cosine = sympy.cos(sympy.pi / 5)

    def value(weight: sympy.Expr) -> sympy.Expr:
        for kind in (T, U):
            weight = weight.replace(
                kind, lambda i, *_, name=kind.__name__: chebyshev(name, i).subs("x", cosine)
            )
        return weight

    def sides(model: str, size: int) -> tuple[list[Vector], list[Vector]]:
        proved: dict[int, Vector] = {}
        for each in stretches(symbolic_dtt(model)):
            for place in range(each.first.subs(n, size), each.last.subs(n, size) + 1):
                at = {n: size, k: 2, j: place}
                terms = (each.direct, j), (each.mirrored, each.image)
                proved[place] = combination(
                    (number(value(weight.subs(at))), {int(mark.subs(at)): ONE})
                    for weight, mark in terms
                )
        of = named(model, size, r="1/5")
        found = [of.exact_extension(2 * size + i) for i in range(size)]
        return [proved[i] for i in range(size)], found

    claim = "For $r = 1/5$ the models have these marks from position $2n$ to $3n - 1$"
    names = [dtt.name for dtt in skew_dtts()]
    return agree(claim, lambda model, n: sides(model, n), model=names, n=(3, 8))


def _extensions() -> Derivation:
    rows = [_row(stretches(dtt)[0]) for dtt in sorted(skew_dtts(), key=lambda dtt: dtt.kind)]
    return Derivation(rows, illustrated(skew.extensions(), in_the_models()))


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
        r"listed for $k = 1, \dots, 4$, with ",
        Equation((u[k], U(k, sympy.cos(r * sympy.pi)))),
        ". Where the lines share the mark 0, it has the weight ",
        Equation((c[k], sympy.cos(k * r * sympy.pi))),
        ". The labels are the paper's: the positions at which a line has the mark 0, or for the "
        "DST-3 those between two such ends.",
    ),
    ("Transform", "Rising", "Rising weights", "Falling", "Falling weights", "Shared", "Labels"),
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
