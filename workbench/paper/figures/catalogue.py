"""The title and caption of each figure. Captions have LaTeX between dollar signs, for ``prose``."""

from __future__ import annotations

from typing import NamedTuple


class Entry(NamedTuple):
    """A figure's words, and the function of this package that lays it out."""

    title: str
    drawn_by: str
    caption: str


_HALF = "An edge without a label has weight $1/2$."

FIGURES = {
    1: Entry(
        "The parts of a signal model",
        "concepts.signal_model",
        r"The map $\Phi$ turns a list of samples into an element of the module $\mathcal{M}$. "
        r"Only there can it be filtered, by the elements of the algebra $\mathcal{A}$.",
    ),
    2: Entry(
        "What a signal model determines",
        "concepts.consequences",
        "Once the model is chosen, the familiar notions of signal processing are derived from it.",
    ),
    3: Entry(
        "From a shift to a signal model",
        "concepts.derivation",
        "First the shift is extended to linear combinations of marks. Then shift and marks are "
        "realized as polynomials.",
    ),
    4: Entry(
        "Three shifts in one dimension",
        "shifts.one_dimensional",
        "Where each shift sends the mark $t_n$, and with which weights.",
    ),
    5: Entry(
        "Four pairs of shifts in two dimensions",
        "shifts.two_dimensional",
        "The edges that leave an inner mark of each model, solid for one shift and dashed for "
        "the other, without their weights. Models (a) and (b) are products of one-dimensional "
        "ones; (c) and (d) are not.",
    ),
    6: Entry(
        "The Fourier transform as a decomposition",
        "concepts.decomposition",
        r"$\Delta$ splits the signal module into the smallest parts that every filter maps to "
        "themselves. These parts make up the spectrum.",
    ),
    7: Entry(
        "The convolution theorem",
        "concepts.convolution",
        r"In the coordinates that $\mathcal{F}$ gives, the matrix of any filter $h$ falls into "
        r"blocks. Each block $\phi_\omega(h)$ acts on one spectral component.",
    ),
    8: Entry(
        "Sets of series in discrete time",
        "concepts.series",
        "The usual sets of signals and filters, ordered by inclusion and marked with their "
        "algebraic structure. The shaded ones lie among the signals of finite energy, where the "
        "Fourier transform exists.",
    ),
    9: Entry(
        "Group algebras and polynomial algebras",
        "concepts.group_algebras",
        "A group algebra is a polynomial algebra exactly when the group commutes. With a single "
        r"generator this leaves $\mathbb{C}[x]/(x^n - 1)$, the algebra of the DFT.",
    ),
    10: Entry(
        "The infinite time model",
        "lines.infinite_time",
        "The graph of the $z$-transform, with $x = z^{-1}$: a directed line without ends.",
    ),
    11: Entry("The time shift", "shifts.time", "The shift $q$ moves each mark to the next one."),
    12: Entry(
        "The extension of the finite time model",
        "extensions.time",
        "With $x^n = a$, the marks repeat after $n$ steps and gain a factor $a$ each time. The "
        "heavy line is the model's own scope, and height tells which of its marks appears.",
    ),
    13: Entry(
        "The finite time model",
        "lines.finite_time",
        "The condition $x^n = a$ closes the line with an edge of weight $a$. The others have "
        "weight 1.",
    ),
    14: Entry(
        "The space shift",
        "shifts.space",
        "The shift $q$ sends half of a mark to each of its neighbours.",
    ),
    15: Entry(
        "The space model before it is realized",
        "lines.abstract_space",
        "The space shift on marks that go on in both directions. The paper omits the weights.",
    ),
    16: Entry(
        "The four infinite space models",
        "lines.infinite_space",
        "The bases $T$, $U$, $V$ and $W$ differ only in what becomes of the step from mark 0 to "
        f"the left: it lands on mark 1, vanishes, stays, or stays with its sign changed. {_HALF} "
        "The paper omits that factor, draws the edge of weight 1 as two arrows, and adds the "
        "mark $U_{-1} = 0$ with two arrows that cancel.",
    ),
    17: Entry(
        "The models of the DCT-1 to DCT-4",
        "lines.cosine_models",
        f"Each end shows one boundary condition. {_HALF} The paper omits that factor, and draws "
        "an edge of weight 1 as two arrows.",
    ),
    18: Entry(
        "The symmetric model of the orthogonal DCT-3",
        "lines.symmetric_model",
        r"Dividing $T_0$ by $\sqrt{2}$ gives the first edge one weight in both directions. "
        f"{_HALF} The paper omits that factor.",
    ),
    19: Entry(
        "The alternative space model",
        "lines.alternative_space",
        r"The shift $(x + x^{-1})/2$ on $\mathbb{C}[x]/(x^n - a)$ gives a ring that can be "
        rf"walked both ways, here for $a = 1$ and $a = -1$. {_HALF}",
    ),
    20: Entry(
        "The generic nearest-neighbour shift",
        "shifts.nearest_neighbour",
        "A mark goes to its two neighbours and to itself, with weights that may change from one "
        "position to the next.",
    ),
    21: Entry(
        "The model of the two-dimensional DCT-2",
        "lines.cosine_grid",
        r"The $8 \times 8$ block of JPEG is the product of two DCT-2 graphs. One shift runs "
        "along the rows and the other along the columns, and the loops are the symmetric "
        "boundary conditions.",
    ),
    22: Entry(
        "Matrices, graphs, Markov chains and signal models",
        "concepts.matrix_relations",
        "A solid arrow is a translation that always works, and a dashed one needs the condition "
        "beside it. Here $m_A$ is the minimal and $p_A$ the characteristic polynomial.",
    ),
}

TABLE_PICTURES = {
    "X": Entry(
        "The extensions of the 16 DCTs and DSTs",
        "extensions.trigonometric",
        "Position runs to the right, and height tells which mark of the model appears there. The "
        "heavy line is the model's own scope. Dashed lines and hollow dots carry a minus sign, "
        "and 0 stands where the extension vanishes.",
    ),
    "XIII": Entry(
        "The extensions of the four skew transforms",
        "extensions.skew",
        "Each position to the right of the scope holds at most two marks. A line is scaled by the "
        r"constant beside it, where $u_k = U_k(\cos r\pi)$ and $c_k = \cos kr\pi$. Dashed lines "
        "and hollow dots are those with a minus sign. Where two lines cross on a mark, their "
        "constants add.",
    ),
}
