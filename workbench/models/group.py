"""Group algebras C[G], with one shift for each generator (Section II-D)."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, product
from numbers import Integral
from typing import Any

import sympy
from sympy import combinatorics
from sympy.combinatorics import Permutation, PermutationGroup

from workbench import limits, stored
from workbench.display import Fact, Listing
from workbench.errors import InputError, NoFourierTransform
from workbench.exact import ONE, ExactMatrix, Number, number
from workbench.exact.waves import mean_of_roots
from workbench.models.core import characters
from workbench.models.core.base import SignalModel
from workbench.models.core.characters import Element
from workbench.models.core.multivariate import MultivariateModel, shift_variables
from workbench.models.core.reading import is_list
from workbench.models.line import derive

_SHIFT_VARIANT = "the group is not commutative, so the model is shift-variant"


@dataclass(frozen=True, eq=False, repr=False)
class GroupModel(MultivariateModel):
    """The marks are the elements h, and the shift of a generator g takes t_h to t_(g*h)."""

    generators: tuple[Element, ...]
    title: tuple[str, int] | None = None

    @property
    def family(self) -> str | None:
        return self.title[0] if self.title else super().family

    @property
    def variables(self) -> tuple[sympy.Symbol, ...]:
        return shift_variables(len(self.generators))

    @cached_property
    def is_shift_invariant(self) -> bool:
        pairs = combinations(self.generators, 2)
        return all(characters.product(g, h) == characters.product(h, g) for g, h in pairs)

    @cached_property
    def _places(self) -> dict[Element, int]:
        if self.is_shift_invariant:
            elements, _ = characters.commutative_elements(self.generators)
        else:
            elements = characters.elements_by_distance(self.generators)
        return {g: l for l, g in enumerate(elements)}

    @cached_property
    def labels(self) -> Sequence[Hashable]:
        return Listing(Permutation(list(g)) for g in self._places)

    def _regular(self, taps: Iterable[tuple[Element, Number]]) -> ExactMatrix:
        """Return the matrix of multiplying by Σ c·g from the left."""
        places = self._places
        entries = {
            (places[characters.product(g, h)], l): c for g, c in taps for h, l in places.items()
        }
        return ExactMatrix.from_entries((self.n, self.n), entries)

    @cached_property
    def shift_matrices(self) -> tuple[ExactMatrix, ...]:
        return Listing(self._regular([(g, ONE)]) for g in self.generators)

    # Filters are elements of C[G]: a list in the order of the labels, or a dict by element.

    def _taps(self, h: object) -> dict[Element, Number] | None:
        if is_list(h):
            if len(h) > self.n:
                raise InputError(f"The group has {self.n} elements, but the filter has {len(h)}.")
            return dict(zip(self._places, map(number, h), strict=False))
        if not isinstance(h, Mapping):
            return None
        return {self._element(g): number(c) for g, c in h.items()}

    def _element(self, g: object) -> Element:
        degree = len(self.generators[0])
        if isinstance(g, Permutation):
            element = (*g.array_form, *range(g.size, degree))
            if element in self._places:
                return element
        raise InputError(f"{repr(g)[:60]} is not an element of the group. See model.labels.")

    def filter_matrix(self, h: object) -> ExactMatrix:
        if (taps := self._taps(h)) is not None:
            return self._regular(taps.items())
        if not self.is_shift_invariant:
            raise InputError(
                f"A polynomial does not say in which order the shifts act, and {_SHIFT_VARIANT}. "
                "Give the filter as a dict from elements of the group to coefficients."
            )
        return super().filter_matrix(h)

    def filter_expression(self, h: object) -> sympy.Expr:
        taps = self._taps(h)
        return super().filter_expression(h if taps is None else taps)

    def filter_member(self, label: Any) -> sympy.Expr:
        return self._monomials[self._places[label]]

    # The algebra and its spectrum, for a commutative group.

    @cached_property
    def _steps(self) -> list[int]:
        if not self.is_shift_invariant:
            raise NoFourierTransform(f"No Fourier transform is offered: {_SHIFT_VARIANT}.")
        return characters.commutative_elements(self.generators)[1]

    @cached_property
    def _monomials(self) -> tuple[sympy.Expr, ...]:
        powers = (
            [v**e for e in range(d)] for v, d in zip(self.variables, self._steps, strict=True)
        )
        return Listing((sympy.Mul(*factors) for factors in product(*powers)), "P")

    @cached_property
    def basis(self) -> tuple[sympy.Expr, ...] | None:
        return self._monomials if self.is_shift_invariant else None

    @cached_property
    def polynomial(self) -> Any:
        """The relations among the generators, or None for a shift-variant model."""
        if not self.is_shift_invariant:
            return None
        rows = zip(self.variables, self.generators, self._steps, strict=True)
        return Listing(
            v**d - self.filter_member(self._element(Permutation(list(g)) ** d)) for v, g, d in rows
        )

    @cached_property
    def minimal_polynomial(self) -> Any:
        pairs = zip(self.variables, self.generators, strict=True)
        return Listing(v ** Permutation(list(g)).order() - 1 for v, g in pairs)

    @cached_property
    def polynomial_transform(self) -> ExactMatrix:
        exponents = characters.character_exponents(self.generators[: len(self._steps)])
        return mean_of_roots(-2 * exponents[:, :, None], self.n)

    @cached_property
    def exact_spectra(self) -> tuple[tuple[Number, ...], ...]:
        fourier, columns = self.fourier(), (self._places[g] for g in self.generators)
        return tuple(tuple(fourier.entry(k, l) for k in range(self.n)) for l in columns)

    def laws(self) -> Iterable[tuple[str, Callable[[], bool]]]:
        pairs = list(product(zip(self.generators, self.shift_matrices, strict=True), repeat=2))
        yield (
            "The shifts multiply as the generators do.",
            lambda: all(
                a @ b == self._regular([(characters.product(g, h), ONE)])
                for (g, a), (h, b) in pairs
            ),
        )
        yield (
            f"The shifts {'commute' if self.is_shift_invariant else 'do not commute'}.",
            lambda: all(a @ b == b @ a for (_, a), (_, b) in pairs) == self.is_shift_invariant,
        )

    def to_python(self) -> str:
        if self.title:
            return f'wb.model("{self.title[0]}", {self.title[1]})'
        return f"wb.from_group({[list(g) for g in self.generators]})"

    def recipe(self) -> stored.Call:
        if self.title:
            return stored.call("model", *self.title)
        return stored.call("from_group", [list(g) for g in self.generators])

    def definition(self) -> list[Fact]:
        pairs = zip(self.variables, self.generators, strict=True)
        shifts = ", ".join(f"{v} = {_cycles(g)}" for v, g in pairs)
        kind = "the group is commutative, so the model is shift-invariant"
        verdict = kind if self.is_shift_invariant else _SHIFT_VARIANT
        return [("generators", shifts), ("shifts", verdict)]

    def facts(self) -> list[Fact]:
        return super().facts() if self.is_shift_invariant else []


def _cycles(g: Element) -> str:
    cycles = Permutation(list(g)).cyclic_form
    return "".join(f"({' '.join(map(str, cycle))})" for cycle in cycles) or "()"


def from_group(G: object) -> SignalModel:
    """Return the group algebra of a permutation group, with one shift for each generator.

    The shift of a generator g takes the element h to ``g*h``, so the model's graph is the Cayley
    graph. A filter may be a dict of coefficients by element.

    Parameters
    ----------
    G : sympy.combinatorics.PermutationGroup, or list of permutations
        The group, or its generators.

    Returns
    -------
    SignalModel
        A model whose ``labels`` are the elements. For a commutative group its transform is the
        character table, and with one generator that is the DFT. Any other group has no transform,
        polynomial or basis.

    See Also
    --------
    graph : the Cayley graph, for networkx.

    Examples
    --------
    >>> from sympy.combinatorics import AbelianGroup, DihedralGroup
    >>> wb.from_group(AbelianGroup(2, 3)).polynomial
    (x**2 - 1, y**3 - 1)
    >>> wb.from_group(DihedralGroup(3)).is_shift_invariant
    False
    """
    group = _read_group(G)
    generators = tuple(tuple(g.array_form) for g in group.generators)
    n = len(characters.elements_by_distance(generators))
    model = GroupModel(n, generators)
    if len(generators) > 1:
        return model
    return replace(derive("time", n, right="periodic"), node_names=tuple(model.labels))


def _is_list_of_images(g: object) -> bool:
    if not isinstance(g, list | tuple) or not all(isinstance(i, Integral) for i in g):
        return False
    return sorted(g) == list(range(max(len(g), 1)))


def _read_group(G: object) -> PermutationGroup:
    if isinstance(G, PermutationGroup):
        return G
    if isinstance(G, list | tuple) and G:
        if all(isinstance(g, Permutation) for g in G):
            return PermutationGroup(list(G))
        if all(map(_is_list_of_images, G)):
            return PermutationGroup([Permutation(list(g)) for g in G])
    raise InputError(
        "from_group takes a SymPy PermutationGroup, or a list of permutations that generate one; "
        f"got {repr(G)[:60]}."
    )


GROUPS = {
    "cyclic group": combinatorics.CyclicGroup,
    "dihedral group": combinatorics.DihedralGroup,
    "symmetric group": combinatorics.SymmetricGroup,
    "alternating group": combinatorics.AlternatingGroup,
}


def named_group(title: str, points: int) -> SignalModel:
    """Return the algebra of a group that permutes so many points."""
    limits.GROUP_ORDER.check(points)
    model = from_group(GROUPS[title](points))
    return replace(model, title=(title, points)) if isinstance(model, GroupModel) else model
