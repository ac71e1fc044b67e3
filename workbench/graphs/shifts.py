"""The shifts that a graph gives rise to.

W holds the weight of the edge l → j at [j, l], and D is the diagonal of its column sums: the weight
that leaves each node, loops included. So each matrix here is the transpose of the one that networkx
writes, which has a row for each source.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence

from workbench.errors import InputError, unknown, warn
from workbench.exact import ONE, ZERO, ExactMatrix, Number, sqrt

Labels = Sequence[Hashable]


def column_sums(phi: ExactMatrix) -> list[Number]:
    """Return the total weight that leaves each node."""
    sums = [ZERO] * phi.shape[1]
    for (_, l), value in phi.entries().items():
        sums[l] += value
    return [value.simplified() for value in sums]


def may_be_probability(value: Number) -> bool:
    """Return whether a weight is not negative. One with a free parameter is taken to be so."""
    return bool(value.parameters) or (value.is_real and value.sign() >= 0)


def _loops(W: ExactMatrix) -> dict[tuple[int, int], Number]:
    return {(j, l): weight for (j, l), weight in W.entries().items() if j == l}


def _laplacian(W: ExactMatrix, labels: Labels) -> ExactMatrix:
    """Return D - W, in which a loop cancels."""
    if loops := _loops(W):
        others = f" and at {len(loops) - 1} more" * (len(loops) > 1)
        warn(
            f"The Laplacian drops the loop at node {labels[min(loops)[0]]}{others}. "
            'Loops count in the shift "generalized laplacian".'
        )
    return ExactMatrix.diagonal(column_sums(W)) - W


def _generalized_laplacian(W: ExactMatrix, labels: Labels) -> ExactMatrix:
    """Return D - W, with the loops added to its diagonal."""
    return ExactMatrix.diagonal(column_sums(W)) - W + ExactMatrix.from_entries(W.shape, _loops(W))


def _normalized_laplacian(W: ExactMatrix, labels: Labels) -> ExactMatrix:
    """Return D^(-1/2)·(D - W)·D^(-1/2). An isolated node has a row and a column of zeros."""
    degrees, touched = column_sums(W), {node for cell in W.entries() for node in cell}
    for l in sorted(touched):
        if not degrees[l] or not may_be_probability(degrees[l]):
            leaves = any(source == l for _, source in W.entries())
            cause = (
                f"the weights that leave it sum to {degrees[l]}" if leaves else "no edge leaves it"
            )
            raise InputError(
                f"No normalized Laplacian: it divides by the root of the degree of node "
                f'{labels[l]}, and {cause}. The shift "laplacian" needs no positive degrees.'
            )
    scaling = [sqrt(degree).inverse() if degree else ONE for degree in degrees]
    entries = (ExactMatrix.diagonal(degrees) - W).entries().items()
    scaled = {(j, l): (scaling[j] * value * scaling[l]).simplified() for (j, l), value in entries}
    return ExactMatrix.from_entries(W.shape, scaled)


def _random_walk(W: ExactMatrix, labels: Labels) -> ExactMatrix:
    """Return W·D⁻¹, whose column l holds the probabilities of leaving node l."""
    for (j, l), value in sorted(W.entries().items()):
        if not may_be_probability(value):
            raise InputError(
                f"No random walk: the edge {labels[l]} → {labels[j]} has the weight {value}, "
                "which cannot be a probability."
            )
    degrees = column_sums(W)
    for label, degree in zip(labels, degrees, strict=True):
        if not degree:
            raise InputError(
                f"No random walk: no weight leaves node {label}, so a walker there has no move. "
                "Remove the node, or give it a loop to make it absorbing."
            )
    moves = {(j, l): (value / degrees[l]).simplified() for (j, l), value in W.entries().items()}
    return ExactMatrix.from_entries(W.shape, moves)


SHIFTS: dict[str, Callable[[ExactMatrix, Labels], ExactMatrix]] = {
    "adjacency": lambda W, labels: W,
    "laplacian": _laplacian,
    "generalized laplacian": _generalized_laplacian,
    "normalized laplacian": _normalized_laplacian,
    "random walk": _random_walk,
}


def shift_named(name: object) -> str:
    """Return the key in ``SHIFTS``, whatever the case and whatever joins the words.

    >>> shift_named("Normalised-Laplacian")
    'normalized laplacian'
    """
    key = str(name).lower().replace("-", " ").replace("_", " ").replace("ised", "ized")
    if key not in SHIFTS:
        raise unknown("shift", name, SHIFTS)
    return key
