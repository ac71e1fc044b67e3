"""The sparse relation between two DTTs at a given size (Theorem 21)."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, reduce
from operator import matmul

import sympy

from workbench import display, limits
from workbench.errors import InputError
from workbench.exact import ONE, ExactMatrix, Number, Rational, combination, cos_pi, sin_pi
from workbench.models import SKEW_NAMES, LineModel, SignalModel, model
from workbench.models.names import DTT
from workbench.polynomials import Mirror
from workbench.proof import Proof, deduce, exhaust, words
from workbench.theorems import skew
from workbench.theorems.routes import Move, proof_of, route
from workbench.theorems.steps import fact
from workbench.theorems.symbolic import SymbolicDTT, symbolic_dtt, symbolic_form

LARGEST_MULTIPLIED_OUT = 48


@dataclass(frozen=True)
class _Factor:
    """A sparse matrix. Reciprocals of cosines are long sums, so they are taken last."""

    shape: tuple[int, int]
    entries: dict[tuple[int, int], Number]
    is_reciprocal: bool = False

    def transposed(self) -> _Factor:
        entries = {(j, i): value for (i, j), value in self.entries.items()}
        return replace(self, shape=self.shape[::-1], entries=entries)

    def padded(self, count: int) -> _Factor:
        rows, columns = self.shape
        corner = {(rows + i, columns + i): ONE for i in range(count)}
        return replace(self, shape=(rows + count, columns + count), entries=self.entries | corner)

    def to_matrix(self) -> ExactMatrix:
        if not self.is_reciprocal:
            return ExactMatrix.from_entries(self.shape, self.entries)
        limits.ALGORITHM_SIZE.check(min(self.shape), "The proof and the counts go further.")
        # A row has at most one entry. As the scale of its row, that still prints as 1/cos.
        scales = {i: value.inverse() for (i, _), value in self.entries.items()}
        pattern = ExactMatrix.from_entries(self.shape, dict.fromkeys(self.entries, ONE))
        return pattern.scaled(rows=[scales.get(i, ONE) for i in range(self.shape[0])])


@dataclass(frozen=True)
class _Relation:
    """The product left·(F ⊕ I)·right, around a transform F or its transpose."""

    left: tuple[_Factor, ...] = ()
    right: tuple[_Factor, ...] = ()
    padding: int = 0
    is_transposed: bool = False

    def transposed(self) -> _Relation:
        left, right = (
            tuple(f.transposed() for f in side[::-1]) for side in (self.right, self.left)
        )
        return _Relation(left, right, self.padding, not self.is_transposed)

    def inside(self, outer: _Relation) -> _Relation:
        left, right = ([f.padded(outer.padding) for f in side] for side in (self.left, self.right))
        padding = self.padding + outer.padding
        return _Relation((*outer.left, *left), (*right, *outer.right), padding, self.is_transposed)


def _duality(size: int) -> _Relation:
    signs = {(i, i): Rational((-1) ** i) for i in range(size)}
    reversal = {(i, size - 1 - i): ONE for i in range(size)}
    return _Relation((_Factor((size, size), dict(signs)),), (_Factor((size, size), reversal),))


def _skewing(transform: SignalModel, is_undone: bool = False) -> _Relation:
    """Return X(r) of a skew DTT or its inverse (Lemma 26), and nothing for a plain one."""
    if not isinstance(transform, LineModel) or not transform.parameters:
        return _Relation()
    X = transform.x_matrix.inv() if is_undone else transform.x_matrix
    return _Relation(right=(_Factor(X.shape, X.entries()),))


def _value(mirror: Mirror, angle: Fraction, index: int = 0) -> Number:
    """Return the mirror's wave of frequency π·angle, ``index`` samples from the end."""
    return (cos_pi if mirror.sign > 0 else sin_pi)(angle * (index + mirror.offset))


def _change_of_basis(move: Move, span: sympy.Expr, shared: dict[str, sympy.Expr]) -> _Relation:
    source, target = move.ends
    old, new = (int(end.size_for(span)) for end in move.ends)
    extension = model(source.name, old, **shared).exact_extension
    skewed = DTT(target.name, Fraction(shared["r"])) if shared else None
    angles = skewed.waves(new).angles if skewed else target.angles(new)
    basis = {
        (j, l): value
        for l in range(new)
        for j, value in combination(
            (Rational(sign), extension(l + i)) for i, sign in move.terms.items()
        ).items()
    }
    divisors, padding = {}, 0
    for k, angle in enumerate(angles):
        if 0 <= (row := k + int(target.phase - source.phase)) < old:
            divisors[k, row] = 2 * _value(move.multiplier, angle)
        else:
            basis |= {(old + padding, l): _value(target.left, angle, l) for l in range(new)}
            divisors[k, old + padding] = ONE
            padding += 1
    width = old + padding
    return _Relation(
        (_Factor((new, width), divisors, True),), (_Factor((width, new), basis),), padding
    )


class BaseChange(display.Displayable):
    """The relation target = left·(source ⊕ I)·right between two unscaled transforms.

    ``left`` and ``right`` are tuples of sparse matrices, the identity has size ``padding``, and
    the source is transposed if ``is_transposed``. See :func:`base_change`.
    """

    def __init__(self, source: SignalModel, target: SignalModel, moves: tuple[Move, ...]) -> None:
        self.source, self.target, self._moves = source, target, moves

    @cached_property
    def _relation(self) -> _Relation:
        span, shared = _span(self.source), _shared_skew(self.source, self.target)
        relation = _Relation() if shared else _skewing(self.source, is_undone=True)
        for move in self._moves:
            if move.kind == "transposition":
                relation = relation.transposed()
                continue
            if move.kind == "duality":
                outer = _duality(int(move.source.size_for(span)))
            else:
                outer = _change_of_basis(move, span, shared)
            relation = relation.inside(outer.transposed() if move.on_rows else outer)
        return relation if shared else relation.inside(_skewing(self.target))

    @cached_property
    def left(self) -> tuple[ExactMatrix, ...]:
        """The sparse factors to the left of the source transform."""
        return tuple(factor.to_matrix() for factor in self._relation.left)

    @cached_property
    def right(self) -> tuple[ExactMatrix, ...]:
        """The sparse factors to the right of the source transform."""
        return tuple(factor.to_matrix() for factor in self._relation.right)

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
            core = _Factor(core.shape, core.entries()).padded(self.padding).to_matrix()
        return (*self.left, core, *self.right)

    @property
    def additions(self) -> int:
        """The additions and subtractions that the sparse factors cost."""
        factors = self._relation.left + self._relation.right
        return sum(c - 1 for f in factors for c in Counter(i for i, _ in f.entries).values())

    @property
    def multiplications(self) -> int:
        """The multiplications by numbers other than ±1 that the sparse factors cost."""
        factors = self._relation.left + self._relation.right
        return sum(v.as_fraction() not in (1, -1) for f in factors for v in f.entries.values())

    @cached_property
    def proof(self) -> Proof:
        """The identities behind the relation, for every n; at small sizes, its product too."""
        if _shared_skew(self.source, self.target):
            steps = [skew.change_of_basis(move.source, move.target) for move in self._moves]
        else:
            steps = [step for move in self._moves for step in proof_of(move)]
            ends = (end for end in (self.source, self.target) if end.parameters)
            steps += map(skew.translation, dict.fromkeys(map(_dtt, ends)))
        if not steps:
            return fact(self._equation(as_latex=False), self.source.name == self.target.name)
        if self.source.n <= LARGEST_MULTIPLIED_OUT:
            steps.append(
                exhaust("The factors multiply out to the target", lambda: multiplies_out(self))
            )
        return deduce(self._equation(as_latex=False), steps, "")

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

    def _cost(self) -> str:
        return f"Extra cost: {self.additions} additions, {self.multiplications} multiplications"

    def _shown(self) -> list[tuple[tuple[str, int], ExactMatrix]]:
        if self.source.n > LARGEST_MULTIPLIED_OUT:
            return []
        return list(zip(self._names(), self.left + self.right, strict=True))

    def to_text(self) -> str:
        """Return the equation and its cost, and at small sizes the factors."""
        matrices = [f"{letter}{display.subscript(i)} =\n{m}" for (letter, i), m in self._shown()]
        return "\n".join([self._equation(as_latex=False), self._cost(), *matrices])

    def to_latex(self) -> str:
        """Return the equation and its cost, and at small sizes the factors."""
        matrices = [
            rf"\text{{{letter}}}_{i} = {m.to_latex(12)}" for (letter, i), m in self._shown()
        ]
        lines = [self._equation(as_latex=True), words.math(self._cost()), *matrices]
        return display.latex_array([[line] for line in lines], "l")

    def __repr__(self) -> str:
        return f"<BaseChange: {self._equation(as_latex=False)}>"


def multiplies_out(relation: BaseChange) -> bool:
    """Decide whether the product of the factors is the target transform."""
    return reduce(matmul, relation.factors) == relation.target.fourier()


def _shared_skew(source: SignalModel, target: SignalModel) -> dict[str, sympy.Expr]:
    """Return r by name if both are skew with the same r, and so share their module."""
    return source.parameters if source.parameters == target.parameters else {}


def _span(transform: SignalModel) -> sympy.Expr:
    return _dtt(transform).span_at(transform.n)


def _dtt(transform: SignalModel | str) -> SymbolicDTT:
    if isinstance(transform, str):
        return symbolic_dtt(transform.partition("(")[0])
    if not isinstance(transform, SignalModel):
        raise InputError(f"Expected a model or the name of one, got {type(transform).__name__}.")
    if transform.family in SKEW_NAMES:
        return symbolic_dtt(str(transform.family))
    if (dtt := symbolic_form(transform)) is None:
        raise InputError(
            f"base_change relates the 16 DCTs and DSTs, and {transform.name or 'this model'} is "
            "not one of them. For two other transforms F and G of one module, use F.inv() @ G."
        )
    return dtt


def base_change(source: SignalModel | str, target: SignalModel | str) -> BaseChange:
    """Return the sparse factors that turn one DCT or DST into another (Theorem 21).

    Both must be of types 1 to 4, or both of types 5 to 8. One of the two may be just a name, and
    then takes the size that fits the other. Either may be a skew DTT, such as "DCT-4(1/3)".

    >>> relation = base_change(wb.model("DCT-2", 8), "DCT-1")
    >>> relation
    <BaseChange: DCT-1(9) = L₁ · (DCT-2(8) ⊕ I₁) · R₁>
    >>> relation.additions, relation.proof.status
    (16, 'proved')
    """
    first, second = _dtt(source), _dtt(target)
    if (moves := route(first, second)) is None:
        raise InputError(
            f"{first.name} and {second.name} have no base change: types 1 to 4 divide π into a "
            "whole number of steps, and types 5 to 8 do not. Choose both from one of the two sets."
        )
    given = next((end for end in (source, target) if isinstance(end, SignalModel)), None)
    if given is None:
        raise InputError(f'A size is needed. Give one as a model: wb.model("{first.name}", 8).')
    limits.SPARSE_SIZE.check(given.n, "The proof at any smaller size holds for every n.")
    ends = []
    for dtt, end in ((first, source), (second, target)):
        size = int(dtt.size_for(_span(given)))
        if size < dtt.smallest:
            raise InputError(f"{given.name} of size {given.n} is too small to match a {dtt.name}.")
        if isinstance(end, SignalModel) and end.n != size:
            raise InputError(
                f"{given.name} of size {given.n} has the frequencies of {dtt.name} of size {size}, "
                f'not {end.n}. Use that size, or give just the name "{dtt.name}".'
            )
        ends.append(end if isinstance(end, SignalModel) else model(end, size))
    if first != second and _shared_skew(*ends):
        moves = (Move("basis", first, second),)
    return BaseChange(ends[0], ends[1], moves)
