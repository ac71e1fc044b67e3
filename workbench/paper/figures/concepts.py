"""The figures that show concepts and no particular model: 1 to 3, 6 to 9 and 22."""

from __future__ import annotations

import cmath
from itertools import accumulate, pairwise

import networkx as nx

from workbench.drawing.curves import Curve
from workbench.drawing.scene import Scene, row
from workbench.drawing.style import BLUE, DASHED, GREY, LINE, PAPER, SHADE, SMALL, TINT, Pen
from workbench.drawing.typesetting import Markup, math
from workbench.paper.figures.diagram import BOLD, Block, block, connect, write


def signal_model() -> Scene:
    """Figure 1."""
    scene = Scene()
    space = block(scene, "vector space $V$", 0, 84 + 34j)
    module = block(scene, r"module $\mathcal{M}$", 165, 78 + 34j, BOLD, TINT)
    algebra = block(scene, r"algebra $\mathcal{A}$", 165 + 72j, 78 + 34j, BOLD, TINT)
    connect(scene, space, module, "bijective\nlinear map $\\Phi$", pen=Pen(width=1.3))
    connect(scene, algebra, module, "acts on")
    for words, box in (("filters", algebra), ("signals", module)):
        scene.label(words, box.centre + 39, 1, gap=9, colour=GREY)
    scene.label("samples", -42, -1, gap=9, colour=GREY)
    return scene


def consequences() -> Scene:
    """Figure 2."""
    scene = Scene()
    block(scene, "signal model", 0, 84 + 30j, BOLD, TINT)
    notions = ["signals and filters", "spectrum", "frequency response", "Fourier transform", "…"]
    for k, words in enumerate(notions):
        end = complex(112, 19 * (2 - k))
        scene.arrow(Curve.arc(complex(46, 4 * (2 - k)), end))
        scene.label(words, end, 1, gap=5)
    return scene


def derivation() -> Scene:
    """Figure 3."""
    scene = Scene()
    shift = block(scene, "shift, or shifts", 0, 84 + 30j)
    model = block(scene, "signal model", 185, 84 + 30j, BOLD, TINT)
    connect(scene, shift, model, "1. linear extension\n2. realization")
    return scene


def decomposition() -> Scene:
    """Figure 6."""
    scene = Scene()
    algebra, right = math(r"\mathcal{A}"), 190
    module = block(scene, math(r"\mathcal{M}"), 0, 100 + 26j, fill=TINT)
    connect(scene, block(scene, algebra, 62j, 100 + 26j), module, "acts on")
    block(scene, algebra, right + 62j, 100 + 26j)
    for x in (right - 22, right, right + 22):
        connect(scene, Block(x + 62j, 26j + 14), block(scene, "", x, 15 + 26j, fill=TINT))
    for x in (right - 43, right + 43):
        scene.label("…", x + 2j)
    connect(scene, module, Block(right, 112 + 26j), math(r"\Delta"))
    for x in (0, right):
        scene.label("filters", x + 75j, 1j, colour=GREY)
    write(scene, "signals", -24j)
    write(scene, r"spectrum $\mathcal{M}_\omega,\ \omega \in W$", right - 24j)
    return scene


def convolution() -> Scene:
    """Figure 7."""
    scene = Scene()
    side, right = 104, 184
    dense = block(scene, math(r"\phi(h)"), 0, side * (1 + 1j), fill=TINT)
    sparse = block(scene, "", right, side * (1 + 1j), DASHED)
    cuts = list(accumulate((13, 13, 13, 26, 39), initial=-side / 2))
    for low, high in pairwise(cuts):
        scene.rectangle((right + low, -high, right + high, -low), fill=TINT)
    scene.label(math(r"\oplus_\omega\,\phi_\omega(h)"), right + 20 + 35j)
    connect(scene, dense, sparse, math(r"\mathcal{F}\,(\,\cdot\,)\,\mathcal{F}^{-1}"))
    level = -72j
    vectors = ((0, cuts[::5], r"\mathbf{s}"), (right, cuts, r"(\mathbf{s}_\omega)_{\omega \in W}"))
    for x, ticks, words in vectors:
        scene.line([x + level + cuts[0], x + level + cuts[-1]])
        for tick in ticks:
            scene.line([x + tick + level - 2.5j, x + tick + level + 2.5j])
        scene.label(math(words), x + level - 13j)
    signal, spectrum = (Block(x + level, side + 8 + 1j) for x in (0, right))
    connect(scene, signal, spectrum, math(r"\mathcal{F}"))
    return scene


_SPACE, _ALGEBRA, _GROUP = LINE, BOLD, DASHED

# The place (column, half rows from the top), structure, symbol and description of each set.
_SETS = {
    (0, 1): (_SPACE, r"ℂ(z^{-1})", "expanded rational functions\nstate-space models"),
    (0, 7): (_ALGEBRA, r"ℂ(z^{-1}) \cap \Phi(\ell^1(ℤ))", "stable rational filters"),
    (0, 9): (_GROUP, "", "minimum-phase filters"),
    (1, 0): (_SPACE, r"\Phi(ℂ^{ℤ})", "Laurent series\nLTI systems, IIR filters"),
    (1, 2): (_SPACE, r"\Phi(\ell^\infty(ℤ))", "bounded signals"),
    (1, 4): (_SPACE, r"\Phi(\ell^2(ℤ))", "square-summable series\nsignals of finite energy"),
    (1, 6): (_ALGEBRA, r"\Phi(\ell^1(ℤ))", "absolutely summable series\nBIBO-stable filters"),
    (1, 8): (_ALGEBRA, r"ℂ[z^{-1}, z]", "Laurent polynomials\nFIR filters, finite support"),
    (1, 10): (_GROUP, r"\{z^{-k} \mid k \in ℤ\}", "monomials\ndelays, unit impulses"),
    (2, 1): (_ALGEBRA, r"\Phi(ℂ^{ℕ}) = ℂ[[z^{-1}]]",
             "formal power series\ncausal filters, one-sided signals"),
    (2, 3): (_SPACE, r"\Phi(\ell^\infty(ℕ))", "bounded one-sided signals"),
    (2, 5): (_SPACE, r"\Phi(\ell^2(ℕ))", "one-sided signals\nof finite energy"),
    (2, 7): (_ALGEBRA, r"\Phi(\ell^1(ℕ))", "stable causal filters"),
    (2, 9): (_ALGEBRA, r"ℂ[z^{-1}]", "polynomials\ncausal FIR filters"),
    (2, 11): (_ALGEBRA, r"ℂ \cdot z^0", "filters without memory\nimpulses at time 0"),
}  # fmt: skip
_FINITE_ENERGY = (1, 4)


def _inclusions() -> nx.DiGraph:
    """Return the graph in which each set points to its largest subsets."""
    order = nx.DiGraph([((1, 0), (0, 1)), ((1, 6), (0, 7)), ((0, 7), (1, 8))])
    for column in range(3):
        nx.add_path(order, [place for place in _SETS if place[0] == column])
    order.add_edges_from(((1, depth), (2, depth + 1)) for depth in range(0, 10, 2))
    return order


def series() -> Scene:
    """Figure 8."""
    scene, order = Scene(), _inclusions()
    transformable = {_FINITE_ENERGY, *nx.descendants(order, _FINITE_ENERGY)}
    blocks = {}
    for place, (pen, symbol, description) in _SETS.items():
        centre = complex(166 * place[0], -36 * place[1])
        fill = TINT if place in transformable else PAPER
        blocks[place] = block(scene, "", centre, 132 + 50j, pen, fill)
        if symbol:
            write(scene, math(symbol), centre + 14j)
        write(scene, description, centre - 9j * bool(symbol), SMALL)
    for larger, smaller in order.edges:
        connect(scene, blocks[larger], blocks[smaller])
    for column, words in enumerate(("rational", "two-sided", "one-sided")):
        scene.label(words, 166 * column + 38j, colour=GREY)
    key = [
        (_ALGEBRA, PAPER, "algebra"),
        (_SPACE, PAPER, "vector space only"),
        (_GROUP, PAPER, "multiplicative group"),
        (None, TINT, "has a Fourier transform"),
    ]
    entries = [Scene() for _ in range(len(key) + 1)]
    for entry, (outline, fill, words) in zip(entries, key, strict=False):
        block(entry, "", 0, 16 + 10j, outline, fill)
        entry.label(words, 8, 1, gap=4, size=SMALL)
    entries[-1].arrow(Curve.arc(0, 18))
    entries[-1].label("contains", 18, 1, gap=4, size=SMALL)
    scene.below(row(entries, 12), 16)
    return scene


def group_algebras() -> Scene:
    """Figure 9."""
    scene = Scene()
    rim = [cmath.rect(1, cmath.pi * k / 60) for k in range(120)]
    left, right = ([complex(x + 100 * z.real, 46 * z.imag) for z in rim] for x in (-50, 50))
    lens = [z for z in left[80:] + left[:40] if z.real >= -1e-9]
    for oval in (left, right):
        scene.polygon(oval, None, SHADE)
    scene.polygon(lens + [-z for z in lens], None, TINT)
    scene.polygon(left, Pen(BLUE, 1.0), None)
    scene.polygon(right, LINE, None)
    write(scene, "group\nalgebras\n$ℂ[G]$", -98)
    write(scene, "polynomial\nalgebras", 98)
    scene.label(Markup("$G$ commutative"), 0)
    return scene


def matrix_relations() -> Scene:
    """Figure 22."""
    scene = Scene()
    matrix = block(scene, "matrix $A$", 0, 74 + 34j, BOLD, TINT)
    graph = block(scene, "weighted\ngraph", -160, 66 + 34j)
    chain = block(scene, "Markov chain", -88j, 84 + 30j)
    regular = "regular signal model\n$\\mathcal{A} = \\mathcal{M} = ℂ[x]/p(x)$"
    model = block(scene, regular, 92j, 118 + 38j)
    connect(scene, graph, matrix, "adjacency matrix", heads=2)
    connect(scene, model, matrix, math(r"\phi(x)"), lane=8)
    connect(scene, matrix, model, math("m_A(x) = p_A(x)"), pen=DASHED, lane=8)
    connect(scene, chain, matrix, "transition\nprobabilities", lane=8)
    connect(scene, matrix, chain, "$A \\geq 0$ and no\nzero column", pen=DASHED, lane=8)
    return scene
