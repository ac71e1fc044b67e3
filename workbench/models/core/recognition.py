"""Finding the DTT or the DFT on which a shift is a filter, perhaps after rescaling the marks.

The stencil says how the marks would have to be rescaled, and a corner of the shift matrix says how
a ring would have to be twisted. Those are only guesses. A guess is kept if the stencil, run over
the named model's extension, gives exactly the columns at both ends. Columns in between are the
stencil itself, so the work does not grow with n.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from workbench.errors import Undecided
from workbench.exact import ONE, ZERO, ExactMatrix, Number, Vector, combination
from workbench.exact.closed_forms import simplest_root
from workbench.models.core import names
from workbench.models.core.diagonalisation import Diagonalisation
from workbench.trigonometric import DFT, DTT, DTTS, SKEW_DTTS, Transform

Columns = Mapping[int, Vector]


def of_stencil(
    n: int, stencil: Vector, column: Callable[[int], Vector], likely: DTT | None = None
) -> Diagonalisation | None:
    """Recognise a shift whose columns are the stencil wherever that stays inside.

    At the smallest sizes several DTTs may fit. ``likely`` is tried first.
    """
    low, high = -min([0, *stencil]), max([0, *stencil])
    ends = {l: column(l) for l in (*range(min(low, n)), *range(max(n - high, 0), n))}
    # Two roots of a parameter may be equal on one branch only, and then nothing is recognised.
    with suppress(Undecided):
        return _on_a_ring(n, stencil, ends) or _between_mirrors(n, stencil, ends, likely)
    return None


def of_matrix(phi: ExactMatrix) -> Diagonalisation | None:
    """Recognise a bare shift matrix, whose middle column is taken for the stencil."""
    n, columns = phi.shape[0], phi.T.rows()
    if n == 1:
        return None
    found = _of_columns(columns)
    if n == 2 and found and found.is_rescaled:
        return None  # Any matrix with equal diagonal entries would pass for a twisted ring.
    if found is None and n > 3 and _is_path(phi):
        with suppress(Undecided):
            return _of_uneven_path(columns)
    return found


def constant_stencil(columns: Sequence[Vector]) -> Vector | None:
    """Return the middle column by offset, if each column that has room for that is the same."""
    n = len(columns)
    stencil = {i - n // 2: c for i, c in columns[n // 2].items()}
    inner = range(-min([0, *stencil]), n - max([0, *stencil]))
    is_constant = all(columns[l] == {l + j: c for j, c in stencil.items()} for l in inner)
    return stencil if is_constant else None


def symmetrising_ratio(back: Number, forth: Number, offset: int = 1) -> Number:
    """Return a ρ with back/ρ**offset = forth·ρ**offset, and a positive one if there is one."""
    if back == forth:
        return ONE
    if back.parameters or forth.parameters:
        # This puts √(ac) into the eigenvalues, where an author would have it.
        ratio = simplest_root(back * forth ** (2 * offset - 1), 2 * offset) / forth
    else:
        ratio = simplest_root(back / forth, 2 * offset)
    return _positive(ratio)


def _positive(value: Number) -> Number:
    return (-value if value.enclosure(64).real < 0 else value).simplified()


def _of_columns(columns: Sequence[Vector]) -> Diagonalisation | None:
    stencil = constant_stencil(columns)
    return None if stencil is None else of_stencil(len(columns), stencil, columns.__getitem__)


def _fits(stencil: Vector, ends: Columns, mark: Callable[[int], Vector]) -> bool:
    """Decide whether the stencil gives these columns, if the marks are extended in this way."""
    return all(
        combination((c, mark(l + j)) for j, c in stencil.items()) == column
        for l, column in ends.items()
    )


def _on_a_ring(n: int, stencil: Vector, ends: Columns) -> Diagonalisation | None:
    """Try t_(l+n) = wrap·t_l."""
    low, high = min([0, *stencil]), max([0, *stencil])
    if high - low >= n:
        return None
    if high:
        wrap = ends[n - 1].get(high - 1, ZERO) / stencil[high]
    elif low:
        corner = ends[0].get(n + low, ZERO)
        wrap = stencil[low] / corner if corner else ZERO
    else:
        wrap = ONE
    if not wrap or not _fits(stencil, ends, lambda m: {m % n: wrap ** (m // n)}):
        return None
    if wrap == -1:
        return Diagonalisation(DFT(Fraction(1)), n, stencil, ONE)
    return Diagonalisation(DFT(Fraction(0)), n, stencil, wrap.simplified())


def _between_mirrors(
    n: int, stencil: Vector, ends: Columns, likely: DTT | None
) -> Diagonalisation | None:
    """Try each DTT, with the marks rescaled so that the stencil is symmetric."""
    offsets = sorted(j for j in stencil if j > 0)
    if not offsets or stencil.keys() != {-j for j in stencil}:
        return None
    ratio = _ratio_at_an_end(stencil, ends) if offsets == [1] else None
    ratio = ratio or symmetrising_ratio(stencil[-offsets[0]], stencil[offsets[0]], offsets[0])
    if any(stencil[-j] != stencil[j] * ratio ** (2 * j) for j in offsets):
        return None
    may_be_skew = offsets == [1] and n > 2 and ratio == 1
    skew_forms = _skew_forms(n, stencil, ends) if may_be_skew else ()
    for dtt in (*([likely] if likely else []), *DTTS.values(), *skew_forms):
        if _fits(stencil, ends, _rescaled_extension(Transform(dtt, n), ratio)):
            return Diagonalisation(dtt, n, stencil, ratio)
    return None


def _rescaled_extension(waves: Transform, ratio: Number) -> Callable[[int], Vector]:
    return lambda m: {i: c * ratio ** (m - i) for i, c in waves.reduce(m).items()}


def _ratio_at_an_end(stencil: Vector, ends: Columns) -> Number | None:
    """Return ρ as a half-sample mirror spells it: √(a/c) and √(ac)/c are not one function."""
    for l, column in ends.items():
        guess = (column.get(l, ZERO) - stencil.get(0, ZERO)) / stencil[1]
        if guess.parameters and guess * guess * stencil[1] == stencil[-1]:
            return _positive(guess)
    return None


def _skew_forms(n: int, stencil: Vector, ends: Columns) -> Iterator[DTT]:
    """Yield the skew DTTs that have the same entry in the upper right corner."""
    if corner := ends[n - 1].get(0):
        yield from filter(None, (names.skew(d, corner / stencil[1]) for d in SKEW_DTTS.values()))


def _is_path(phi: ExactMatrix) -> bool:
    """Whether each mark reaches both of its neighbours, and no other."""
    steps = [abs(i - j) for i, j in phi.entries() if i != j]
    return steps == [1] * (2 * phi.shape[0] - 2)


def _of_uneven_path(columns: Sequence[Vector]) -> Diagonalisation | None:
    """Recognise a tridiagonal matrix whose marks each need a factor of their own.

    Rescaling keeps the product of two opposite entries. For a DTT that product is the same all
    along, except that a whole-sample symmetric mirror doubles it.
    """
    n, middle = len(columns), len(columns) // 2
    products = [columns[l][l + 1] * columns[l + 1][l] for l in range(n - 1)]
    if any(product != products[1] for product in products[2:-1]):
        return None
    back, forth = columns[middle][middle - 1], columns[middle - 1][middle]
    step = forth * symmetrising_ratio(back, forth)
    # Rescale so that each mark reaches the next by that step, which the left mirror may double.
    gauge, even = [ONE], [dict(column) for column in columns]
    for l, product in enumerate(products):
        even[l][l + 1] = step if l else product / step
        even[l + 1][l] = product / even[l][l + 1]
        gauge.append((gauge[-1] * even[l][l + 1] / columns[l][l + 1]).simplified())
    found = _of_columns(even)
    return found and replace(found, gauge=tuple(gauge))
