"""The sparse relation between two DTTs at a given size (Theorem 21).

A route is a chain of moves, each of which puts sparse factors around the transform so far. A skew
DTT is first translated into its plain one, unless both ends share their r and so their module.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, reduce
from operator import matmul
from typing import Any

from workbench import display, limits, stored
from workbench.display import Formula, prose, words
from workbench.display.sheet import ROWS_SHOWN
from workbench.errors import InputError
from workbench.exact import (
    ONE,
    Cost,
    ExactMatrix,
    Sparse,
    wave_at,
)
from workbench.exact.sparse import Counted, total_cost
from workbench.general.dtts import SymbolicDTT, n, symbolic, symbolic_dtt
from workbench.general.routes import Move, proof_of, route
from workbench.general.skew import skew_change_of_basis, skew_translation
from workbench.models import LineModel, SignalModel, model
from workbench.polynomials import Mirror
from workbench.progress import TICKER
from workbench.proof import Proof, check
from workbench.proof.arguing import decide, every
from workbench.proof.evidence import illustrated
from workbench.proof.logic import at_least, equal
from workbench.trigonometric import DTT, HALF, Transform, moves

LARGEST_MULTIPLIED_OUT = 48


class _Divisors(Sparse):
    """A factor that holds the reciprocals of its entries, which as long sums are taken last.

    A number and its reciprocal cost the same. A row has at most one entry.
    """


def _to_matrix(factor: Sparse) -> ExactMatrix:
    if not isinstance(factor, _Divisors):
        return ExactMatrix.from_sparse(factor)
    limits.ALGORITHM_SIZE.check(min(factor.shape), "The proof and the counts go further.")
    # As the scale of its row, a reciprocal still prints as 1/cos.
    scales = [next(iter(row.values()), ONE).inverse() for row in factor.rows]
    pattern = [dict.fromkeys(row, ONE) for row in factor.rows]
    return ExactMatrix.from_rows(pattern, factor.width).scaled(rows=scales)


@dataclass(frozen=True)
class _Relation:
    """The product left·(F ⊕ I)·right, around a transform F or its transpose."""

    left: tuple[Sparse, ...] = ()
    right: tuple[Sparse, ...] = ()
    padding: int = 0
    is_transposed: bool = False

    def transposed(self) -> _Relation:
        left, right = (
            tuple(f.transposed() for f in side[::-1]) for side in (self.right, self.left)
        )
        return _Relation(left, right, self.padding, not self.is_transposed)

    def inside(self, outer: _Relation) -> _Relation:
        bypass = Sparse.identity(outer.padding)
        left, right = ([f.direct_sum(bypass) for f in side] for side in (self.left, self.right))
        padding = self.padding + outer.padding
        return _Relation((*outer.left, *left), (*right, *outer.right), padding, self.is_transposed)


def _skewing(end: LineModel, is_undone: bool = False) -> _Relation:
    """Return X(r) of a skew DTT or its inverse (Lemma 26), and nothing for a plain one."""
    if not _formulas(end).is_skew:
        return _Relation()
    X = end.x_matrix.inv() if is_undone else end.x_matrix
    return _Relation(right=(X.to_sparse(),))


def _change_of_basis(source: Transform, target: Transform) -> _Relation:
    """Return the factors of one base change. A row that the source lacks bypasses it."""
    assert isinstance(source.basis, Mirror) and isinstance(target.basis, Mirror)
    change = moves.BasisChange(source.basis, target.basis)
    g, row_of = change.multiplier, {angle: k for k, angle in enumerate(source.angles)}
    basis, divisors = list(change.matrix(source, target.size).rows), []
    for angle in target.angles:
        if angle in row_of:
            divisors.append({row_of[angle]: 2 * wave_at(g.wave, angle * g.offset)})
        else:
            divisors.append({len(basis): ONE})
            basis.append({l: target.wave(l, angle) for l in range(target.size)})
    padding = len(basis) - source.size
    return _Relation((_Divisors(divisors, len(basis)),), (Sparse(basis, target.size),), padding)


class BaseChange(Counted, display.Displayable):
    """The relation target = left·(source ⊕ I)·right between two unscaled transforms.

    Attributes
    ----------
    source, target : SignalModel
        The two models.
    left, right : tuple of ExactMatrix
        The sparse factors on each side of the source transform.
    padding : int
        The size of I: how many values bypass the source transform.
    is_transposed : bool
        Whether the relation uses the transpose of the source transform.
    factors : tuple of ExactMatrix
        All the matrices. Their product, left to right, is ``target.fourier()``.
    additions, multiplications : int
        The cost of ``left`` and ``right``. Multiplying by ±1 is free.
    proof : Proof
        The identities behind the relation, for every n; at small sizes, its product too.

    See Also
    --------
    base_change : returns one.

    Examples
    --------
    >>> relation = wb.base_change(wb.model("DCT-2", 3), "DCT-4")
    >>> left, middle, right = relation.factors
    >>> left
    [1  1  0]
    [0  1  1]
    [0  0  1]
    >>> left @ middle @ right == wb.model("DCT-4", 3).fourier()
    True
    """

    def __init__(self, source: LineModel, target: LineModel, route: tuple[Move, ...]) -> None:
        self.source, self.target, self._route = source, target, route

    def __reduce__(self) -> stored.Call:
        return stored.call("base_change", self.source, self.target)

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(vars(base_change(state["source"], state["target"])))  # From format 1.

    @cached_property
    def _relation(self) -> _Relation:
        start, is_shared = _formulas(self.source), _share_their_skew(self.source, self.target)
        span, r = start.span(self.source.n), start.r if is_shared else HALF

        def at_span(dtt: SymbolicDTT) -> Transform:
            return Transform(dtt.formulas.skewed(r), int(dtt.formulas.size_for(span)))

        relation = _Relation() if is_shared else _skewing(self.source, is_undone=True)
        for move in self._route:
            if move.kind == "transposition":
                relation = relation.transposed()
                continue
            if move.kind == "duality":
                signs, reversal = moves.duality_factors(at_span(move.source).size)
                outer = _Relation((signs,), (reversal,))
            else:
                outer = _change_of_basis(*map(at_span, move.ends))
            relation = relation.inside(outer.transposed() if move.on_rows else outer)
        return relation if is_shared else relation.inside(_skewing(self.target))

    @cached_property
    def _cost(self) -> Cost:
        return total_cost(self._relation.left + self._relation.right)

    @cached_property
    def left(self) -> tuple[ExactMatrix, ...]:
        """The sparse factors to the left of the source transform."""
        return display.Listing(map(_to_matrix, self._relation.left))

    @cached_property
    def right(self) -> tuple[ExactMatrix, ...]:
        """The sparse factors to the right of the source transform."""
        return display.Listing(map(_to_matrix, self._relation.right))

    @property
    def padding(self) -> int:
        """How many values bypass the source transform."""
        return self._relation.padding

    @property
    def is_transposed(self) -> bool:
        """Whether the relation uses the transpose of the source transform."""
        return self._relation.is_transposed

    @cached_property
    def factors(self) -> tuple[ExactMatrix, ...]:
        """All the matrices. Their product, left to right, is ``target.fourier()``."""
        core = self.source.fourier().T if self.is_transposed else self.source.fourier()
        if self.padding:
            core = _to_matrix(core.to_sparse().direct_sum(Sparse.identity(self.padding)))
        return display.Listing([*self.left, core, *self.right])

    @cached_property
    def proof(self) -> Proof:
        """The identities behind the relation, for every n; at small sizes, its product too."""
        if _share_their_skew(self.source, self.target):
            steps = [skew_change_of_basis(move.source, move.target) for move in self._route]
        else:
            steps = [step for move in self._route for step in proof_of(move)]
            ends = (end for end in (self.source, self.target) if _formulas(end).is_skew)
            steps += map(skew_translation, dict.fromkeys(map(_dtt, ends)))
        if not steps:
            first, second = _dtt(self.source), _dtt(self.target)
            steps = [decide(at_least(n, first.smallest), equal(second.entry, first.entry))]
        distinct = {step.statement: step for step in steps}.values()
        reason = prose("These identities give the factors of ", self._formula(), ".")
        proof = every(*distinct, reason=reason)
        if self.source.n > LARGEST_MULTIPLIED_OUT:
            return proof
        claim = "The factors multiply out to the target"
        return illustrated(proof, check(claim, lambda: multiplies_out(self)))

    def _formula(self) -> Formula:
        return Formula(self._equation(as_latex=False), self._equation(as_latex=True))

    def _names(self) -> list[tuple[str, int]]:
        relation = self._relation
        sides = (("L", relation.left), ("R", relation.right))
        return [(letter, i + 1) for letter, side in sides for i in range(len(side))]

    def _equation(self, as_latex: bool) -> str:
        def named(letters: str, index: int) -> str:
            if as_latex:
                return rf"\text{{{letters}}}_{{{index}}}"
            return letters + display.subscript(index)

        def transform(of: SignalModel) -> str:
            return named(str(of.name), of.n) if as_latex else f"{of.name}({of.n})"

        core = transform(self.source) + ("^T" if as_latex else "ᵀ") * self.is_transposed
        if self.padding:
            core = "({} {} {})".format(
                core, r"\oplus" if as_latex else "⊕", named("I", self.padding)
            )
        factors = [named(*name) for name in self._names()]
        factors.insert(len(self._relation.left), core)
        return f"{transform(self.target)} = " + (r" \cdot " if as_latex else " · ").join(factors)

    def _cost_in_words(self) -> str:
        return f"Extra cost: {self.additions} additions, {self.multiplications} multiplications"

    def _shown(self) -> list[tuple[tuple[str, int], ExactMatrix]]:
        if self.source.n > LARGEST_MULTIPLIED_OUT:
            return []
        return list(zip(self._names(), self.left + self.right, strict=True))

    def to_text(self) -> str:
        """Return the equation and its cost, and at small sizes the factors."""
        matrices = [
            f"{letter}{display.subscript(i)} =\n{m.to_text(ROWS_SHOWN)}"
            for (letter, i), m in self._shown()
        ]
        return "\n".join([self._equation(as_latex=False), self._cost_in_words(), *matrices])

    def to_latex(self) -> str:
        """Return the equation and its cost, and at small sizes the factors."""
        matrices = [
            rf"\text{{{letter}}}_{i} = {m.to_latex(ROWS_SHOWN)}" for (letter, i), m in self._shown()
        ]
        lines = [self._equation(as_latex=True), words.math(self._cost_in_words()), *matrices]
        return display.latex_array([[line] for line in lines], "l")

    def __repr__(self) -> str:
        return f"<BaseChange: {self._equation(as_latex=False)}>"


def multiplies_out(relation: BaseChange) -> bool:
    """Decide whether the product of the factors is the target transform."""
    return reduce(matmul, relation.factors) == relation.target.fourier()


def _share_their_skew(source: LineModel, target: LineModel) -> bool:
    """Return whether both are skew with the same r, and so share their module."""
    return _formulas(source).is_skew and _formulas(source).r == _formulas(target).r


def _formulas(end: SignalModel) -> DTT:
    if not isinstance(end, SignalModel):
        raise InputError(f"Expected a model or the name of one, got {type(end).__name__}.")
    if not isinstance(end, LineModel) or end.dtt is None:
        raise InputError(
            f"base_change relates the 16 DCTs and DSTs, and {end.name or 'this model'} is "
            "not one of them. For two other transforms F and G of one module, use F.inv() @ G."
        )
    return end.dtt


def _dtt(end: SignalModel | str) -> SymbolicDTT:
    """Return the plain DTT of a model or a name."""
    if isinstance(end, str):
        return symbolic_dtt(end.partition("(")[0])
    return symbolic(_formulas(end).plain)


@TICKER.during("Finding the base change")
def base_change(source: SignalModel | str, target: SignalModel | str) -> BaseChange:
    """Return the sparse factors that turn one DCT or DST into another (Theorem 21).

    Parameters
    ----------
    source, target : SignalModel or str
        Two DTTs, both of types 1 to 4 or both of types 5 to 8. One of the two may be just a name,
        and then takes the size that fits the other. Either may be a skew DTT, such as
        ``"DCT-4(1/3)"``.

    Returns
    -------
    BaseChange
        The relation target = left·(source ⊕ I)·right, with its cost and its proof.

    Raises
    ------
    InputError
        If the two are not related, or their sizes do not fit each other.

    See Also
    --------
    dual : the DTT with the two ends exchanged.
    fast_algorithm : factors a transform all the way.

    Examples
    --------
    >>> relation = wb.base_change(wb.model("DCT-2", 8), "DCT-1")
    >>> relation
    <BaseChange: DCT-1(9) = L₁ · (DCT-2(8) ⊕ I₁) · R₁>
    >>> relation.additions, relation.proof.status
    (16, 'proved')
    """
    first, second = _dtt(source), _dtt(target)
    if (chain := route(first, second)) is None:
        raise InputError(
            f"{first.name} and {second.name} have no base change: types 1 to 4 divide π into a "
            "whole number of steps, and types 5 to 8 do not. Choose both from one of the two sets."
        )
    given = next((end for end in (source, target) if isinstance(end, SignalModel)), None)
    if given is None:
        raise InputError(f'A size is needed. Give one as a model: wb.model("{first.name}", 8).')
    limits.SPARSE_SIZE.check(given.n, "The proof at any smaller size holds for every n.")
    ends: list[Any] = []
    for dtt, end in ((first, source), (second, target)):
        size = int(dtt.formulas.size_for(_formulas(given).span(given.n)))
        if size < dtt.smallest:
            raise InputError(f"{given.name} of size {given.n} is too small to match a {dtt.name}.")
        if isinstance(end, SignalModel) and end.n != size:
            raise InputError(
                f"{given.name} of size {given.n} has the frequencies of {dtt.name} of size {size}, "
                f'not {end.n}. Use that size, or give just the name "{dtt.name}".'
            )
        ends.append(end if isinstance(end, SignalModel) else model(end, size))
    if first != second and _share_their_skew(*ends):
        chain = (Move("basis", first, second),)
    return BaseChange(ends[0], ends[1], chain)
