"""Table XIII: the extensions of the four skew transforms, with their weights and labels."""

from __future__ import annotations

import sympy

from workbench.display.words import listed
from workbench.exact import number
from workbench.general.dtts import k, n
from workbench.general.skew import r
from workbench.models import model
from workbench.notation import T, U, V, W
from workbench.paper.arguments.skew import SkewExtension, j, lemma_23, skew_extensions
from workbench.paper.tables.recipe import Derivation, Recipe
from workbench.polynomials import chebyshev
from workbench.proof import Equation, Words, combine, exhaust

c, u = map(sympy.IndexedBase, "cu")

_BLOCKS = range(1, 5)  # of n positions each, that the picture shows beyond the model's own


def _weights(coefficient: sympy.Expr) -> Words:
    named = coefficient.replace(U, lambda index, *_: u[index])
    return listed(named.subs(k, block) for block in _BLOCKS)


def _labels(extension: SkewExtension) -> Words:
    """Return the positions at which the lines have the mark 0, or the zero that lies between."""
    (reach,) = sympy.solve(extension.image, j)
    places = [reach + 1 - n, reach + 1] if n - reach == 2 else [0, reach]
    return listed(dict.fromkeys(block * n + at for block in _BLOCKS for at in places))


def _row(extension: SkewExtension) -> tuple[Words, ...]:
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


def _is_catalogued(name: str) -> bool:
    extension, at = skew_extensions()[name], {n: 5, k: 2, j: 1}
    cosine = sympy.cos(sympy.pi / 5)

    def value(coefficient: sympy.Expr) -> sympy.Expr:
        return coefficient.subs(at).replace(U, lambda i, *_: chebyshev("U", i).subs("x", cosine))

    terms = {1: value(extension.direct), extension.image.subs(at): value(extension.mirrored)}
    found = model(name, 5, r="1/5").exact_extension(11)
    return found == {index: number(weight) for index, weight in terms.items()}


def _extensions() -> Derivation:
    catalogued = exhaust(
        "At n = 5 and r = 1/5 the named models have these two marks at position 2n + 1",
        _is_catalogued,
        name=skew_extensions(),
    )
    rows = list(map(_row, sorted(skew_extensions().values(), key=lambda each: each.dtt.kind)))
    return Derivation(rows, combine("Each extension has the two lines", (lemma_23(), catalogued)))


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
