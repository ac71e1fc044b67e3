"""What the methods are about: a recurrence with its conditions, for a range of sizes and values.

A premise is an identity that the prover decides. It may leave out the zeros of a divisor. If that
holds x or the angle, the identity extends by continuity to wherever both sides have a value. Any
other divisor has to be shown not to vanish in the range.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, fields, replace
from functools import cached_property, lru_cache, reduce
from itertools import count
from typing import Any, ClassVar, TypeAlias

import sympy

from workbench import stored
from workbench.display import Equation, Formula, Words
from workbench.display.words import listed
from workbench.exact import x
from workbench.general.methods.letters import Lettered, as_integers
from workbench.models.core.shift import POSITION as k
from workbench.notation.poles import is_never_zero, poles_of
from workbench.proof import Proof, undecided
from workbench.proof.algebra import clock
from workbench.proof.arguing import decide
from workbench.proof.kernel import rules
from workbench.proof.logic import ForAll, Notion, Statement, at_least, implies, unequal
from workbench.proof.logic.statements import renamed
from workbench.proof.logic.terms import Head, Unjustified, exponents_of, is_integer_letter
from workbench.proof.textbook import methods

Terms: TypeAlias = tuple[tuple[sympy.Expr, sympy.Expr], ...]
"""A combination of marks: each position or offset, with its coefficient."""
Bound: TypeAlias = tuple[Any, Any]
"""That the first is at least the second."""

P_OF_X = Formula("p(x)", "p(x)")
_EQUALS = Head("#1 = #2", "#1 = #2", ("point", "point"), is_fixed=True)
_SECONDS = 5  # for one premise
_CELL = sympy.Dummy("j")


@dataclass(frozen=True)
class Line(stored.Storable):
    """The recurrence x·y_l = Σ c_j·y_(l+j) for 0 ≤ l < ``size``, with its conditions.

    Its solutions other than zero are the left eigenvectors of the shift matrix.
    """

    size: sympy.Expr
    stencils: tuple[Terms, ...]
    """The coefficients by offset, at each place of one period. They may hold the position k."""
    conditions: tuple[tuple[sympy.Expr, Terms], ...]
    """Each mark outside, from the left to the right, with the combination that it equals."""
    least: int
    """The least value of the letter in the size, if it has one."""
    nonzero: tuple[sympy.Expr, ...]
    l: sympy.Symbol
    theta: sympy.Symbol

    # Its letters

    @property
    def letter(self) -> sympy.Symbol | None:
        """The letter in the size."""
        return next(iter(self.size.free_symbols), None)

    @property
    def integers(self) -> dict[sympy.Symbol, sympy.Symbol]:
        """Each letter for an integer, with the name by which the prover knows it as one."""
        names = {k: "k", self.l: "l", _CELL: "j"}
        names |= {each: "m" if each.name == "m" else "n" for each in self.size.free_symbols}
        return {old: sympy.Symbol(new) for old, new in names.items()}

    @property
    def parameters(self) -> set[sympy.Symbol]:
        """The letters in the coefficients that stand for numbers."""
        given = sympy.Tuple(self.stencils, self.conditions, self.nonzero)
        return set(given.free_symbols - self.integers.keys())

    def fresh(self, stem: str) -> sympy.Symbol:
        """Return a symbol whose name is not taken."""
        taken = set(map(str, (*self.parameters, *self.size.free_symbols, self.l, self.theta)))
        names = (f"{stem}_{number}" if number else stem for number in count())
        return sympy.Symbol(next(name for name in names if name not in taken))

    # A formula in l, as a sequence

    @property
    def offsets(self) -> set[int]:
        """Where the shift moves a mark."""
        return {int(j) for stencil in self.stencils for j, _ in stencil}

    @property
    def places(self) -> list[sympy.Expr]:
        """A position at each place of any one cell."""
        period = len(self.stencils)
        return [period * _CELL + at for at in range(period)] if period > 1 else [self.l]

    def whole(self, formula: Any) -> Any:
        """Return a formula with its cases and integer parts settled, as far as they can be."""
        return as_integers(formula, self.integers)

    def at(self, sequence: sympy.Expr, position: sympy.Expr | int) -> sympy.Expr:
        """Return one member of a sequence."""
        return self.whole(sequence.xreplace({self.l: sympy.S(position)}))

    def combined(self, sequence: sympy.Expr, terms: Terms, start: Any = 0) -> sympy.Expr:
        """Return a combination of the members of a sequence."""
        return sympy.Add(*(c * self.at(sequence, start + j) for j, c in terms))

    def miss(self, sequence: sympy.Expr, condition: tuple[sympy.Expr, Terms]) -> sympy.Expr:
        """Return by how much a sequence fails a condition."""
        mark, terms = condition
        return self.at(sequence, mark) - self.combined(sequence, terms)

    def solves(self, sequence: sympy.Expr, name: Words, point: sympy.Expr = x) -> Iterator[Proof]:
        """Prove that a sequence obeys the recurrence, at one x or at all."""
        for position, stencil in zip(self.places, self.stencils, strict=True):
            sides = point * self.at(sequence, position), self.combined(sequence, stencil, position)
            onward = [] if min(self.offsets) < 0 else [(position, 0)]
            yield from self.holds((name, " obeys the recurrence"), *sides, given=onward)

    def obeys(self, sequence: sympy.Expr, name: Words, end: int) -> Iterator[Proof]:
        """Prove that a sequence obeys the first condition (0) or the last (-1)."""
        mark, terms = self.conditions[end]
        label = name, f" obeys the {'right' if end else 'left'} condition"
        return self.holds(label, self.at(sequence, mark), self.combined(sequence, terms))

    # Premises

    @property
    def _bounds(self) -> list[Bound]:
        return [] if self.letter is None else [(self.letter, self.least)]

    def formula(
        self,
        *sides: Any,
        given: Iterable[Bound] = (),
        sign: str = "=",
        modulo: Any = None,
        label: Words = "",
    ) -> Proof:
        """Return the prover's verdict on a formula, away from the zeros of its divisors."""
        proof, _ = _decided(self, sympy.Tuple(*sides), tuple(given), sign, modulo)
        equation = getattr(proof.statement, "conclusion", proof.statement)
        says_nothing = isinstance(equation, Equation) and len(set(equation.sides)) == 1
        return proof if says_nothing else replace(proof, label=label)

    def holds(
        self, label: Words, *sides: Any, given: Iterable[Bound] = (), modulo: Any = None
    ) -> Iterator[Proof]:
        """Prove an identity throughout the range."""
        given = tuple(given)
        yield self.formula(*sides, given=given, modulo=modulo, label=label)
        for divisor in _decided(self, sympy.Tuple(*sides), given, "=", modulo)[1]:
            if divisor.free_symbols.isdisjoint({x, self.theta}):
                yield from self.is_nonzero(divisor, given)

    def is_nonzero(self, value: sympy.Expr, given: Iterable[Bound] = ()) -> Iterator[Proof]:
        """Prove that a value is zero nowhere in the range."""
        for part in factors(sympy.factor(value)):
            if part.free_symbols <= self.integers.keys():
                yield self.formula(part, 0, given=given, sign="!=")
            else:
                yield _follows_from_range(self, part)

    def is_natural(self, value: Any) -> Proof:
        """Prove that an integer is negative nowhere in the range."""
        known = (at_least(*bound) for bound in self._bounds)
        return rules.follows(renamed(implies(*known, at_least(value)), self.integers))

    def is_polynomial(self, formula: sympy.Expr) -> Iterator[Proof]:
        """Prove that a formula is a polynomial in x, whose coefficients have a value."""
        try:
            exponents = set(exponents_of(formula.xreplace(self.integers)))
        except Unjustified:
            exponents = {-1}
        names = {new: old for old, new in self.integers.items()}
        for exponent in sorted(map(sympy.S, exponents), key=str):
            if not exponent.is_nonnegative:
                yield self.is_natural(exponent.xreplace(names))

    def is_determined(self) -> Iterator[Proof]:
        """Prove that the conditions give each mark outside by those inside, at every size."""
        reach = range(min(0, *self.offsets), 0), range(max(0, *self.offsets))
        outside = [*map(sympy.Integer, reach[0]), *(self.size + j for j in reach[1])]
        marks = [mark for mark, _ in self.conditions]
        yield self.is_natural(self.size - 1)
        yield from required(marks == outside, "There is one condition for each mark outside.")
        named = [at for _, terms in self.conditions for at, _ in terms]
        room = [gap for at in named for gap in (at, self.size - 1 - at)]
        yield from required(
            all((gap - self.size).is_Integer or gap.is_Integer for gap in room),
            "Each condition names marks near an end.",
        )
        for value in count(self.least):
            at_size = dict.fromkeys(self.size.free_symbols, sympy.Integer(value))
            gaps = [(gap.xreplace(at_size), gap.is_Integer) for gap in room]
            if any(gap < 0 for gap, _ in gaps):
                yield from self.is_determined_at(value)
            if all(gap >= 0 or is_fixed for gap, is_fixed in gaps):
                yield from required(
                    self.letter is None or all(gap >= 0 for gap, _ in gaps),
                    "The conditions name marks inside.",
                )
                return

    def system(self, value: int) -> tuple[sympy.Matrix, sympy.Matrix] | None:
        """Return A and B with A·outside = B·inside at one size, unless a mark is further out."""
        at_size = dict.fromkeys(self.size.free_symbols, sympy.Integer(value))
        size, conditions = sympy.Tuple(self.size, self.conditions).xreplace(at_size)
        order = [*(mark for mark, _ in conditions), *range(size)]
        rows = sympy.zeros(len(conditions), len(order))
        for row, (_, terms) in enumerate(conditions):
            for at, c in terms:
                if at not in order:
                    return None
                rows[row, order.index(at)] += c
        return sympy.eye(rows.rows) - rows[:, : rows.rows], rows[:, rows.rows :]

    def is_determined_at(self, value: int) -> Iterator[Proof]:
        """Prove the same at a size where the conditions name each other's marks."""
        system = self.system(value)
        yield from required(system is not None, "The conditions name no mark further out.")
        if system is not None:
            yield from self.is_nonzero(system[0].det())

    # The conclusion

    def described(self) -> Words:
        """Return the recurrence and its conditions."""
        y = sympy.IndexedBase(self.fresh("y"))

        def combination(terms: Terms, start: Any = 0) -> sympy.Expr:
            return sympy.Add(*(c.xreplace({k: self.l}) * y[start + j] for j, c in terms))

        places = (at.xreplace({_CELL: self.fresh("j")}) for at in self.places)
        recurrence = (
            Equation((x * y[at], combination(stencil, at)))
            for at, stencil in zip(places, self.stencils, strict=True)
        )
        ends = [Equation((y[mark], combination(terms))) for mark, terms in self.conditions]
        with_ends = (" with ", listed(ends, " and ")) if ends else ""
        return listed(recurrence), with_ends, " on ", self.size, " marks"

    def statement(self, claim: Words) -> Statement:
        """Return that the model is as claimed, throughout the range."""
        return in_range(notion(("The model ", self.described(), " ", claim)), self)


@dataclass(frozen=True)
class OnLine(rules.Method):
    """A method whose conclusion is about one line."""

    fact: ClassVar[str] = methods.RECURRENCES

    line: Line

    @abstractmethod
    def claim(self) -> Words:
        """Return what the model has or does."""

    def conclusion(self) -> Statement:
        return self.line.statement(self.claim())

    def proof(self) -> Proof:
        """Return the kernel's verdict, with the premises that say something as its steps."""
        return self._proof

    @cached_property
    def _proof(self) -> Proof:
        proof = rules.by_method(self)
        assert proof.warrant is not None
        if proof.status != "proved":
            # A premise may be a stronger claim, so its counterexample is none to this one.
            failed = {step.claim: _unconfirmed(step) for step in proof.steps}
            return replace(proof, steps=tuple(failed.values()))
        steps: dict[object, Proof] = {}
        for step in (step for step in proof.warrant.premises if step.label):
            steps.setdefault(step.statement, step)
        return replace(proof, steps=tuple(steps.values()))

    def __reduce__(self) -> stored.Call:
        given = {field.name: getattr(self, field.name) for field in fields(self)}
        return stored.call(type(self).__name__, **given)


def in_range(claim: Notion, *lines: Line, others: Iterable[sympy.Symbol] = ()) -> Statement:
    """Return a claim for all sizes and values that the lines allow, and for all of the others."""
    bounds = (at_least(line.letter, line.least) for line in lines if line.letter is not None)
    conditions = (unequal(part) for line in lines for part in line.nonzero)
    sizes = dict.fromkeys(line.letter for line in lines if line.letter is not None)
    parameters = set(others).union(*(line.parameters for line in lines)) - sizes.keys()
    letters = (*sizes, *sorted(parameters, key=str))
    whole = ForAll(letters, tuple(dict.fromkeys((*bounds, *conditions))), claim)
    declared = {n: sympy.Symbol(n.name, integer=True) for n in sizes if not is_integer_letter(n)}
    return renamed(whole, declared) if letters else claim


def notion(sentence: Words) -> Notion:
    """Return a sentence as a statement, which only a method can conclude."""
    return Notion(tuple(_flat(sentence)))


def required(holds: bool, what: str) -> Iterator[Proof]:
    """Yield an objection, unless the formulas have the shape that a method asks for."""
    if not holds:
        yield undecided(what, "The method asks for this, and it is not so.")


def factors(value: sympy.Expr) -> Iterator[sympy.Expr]:
    """Yield the bases in a product of powers, apart from those that are plainly not zero."""
    for part in sympy.Mul.make_args(value):
        if part.is_Pow:
            yield from factors(part.base)
        elif not is_never_zero(part) and not (part.is_Rational and part != 0):
            yield part


def _unconfirmed(step: Proof) -> Proof:
    reason = step.reason if step.status == "undecided" else "The prover did not confirm this line."
    return Proof(step.claim, "undecided", (), reason, step.valid, label=step.label)


def _flat(sentence: Words) -> Iterator[Words]:
    """Yield the words and the terms one by one, which is how the kernel sees the terms."""
    if isinstance(sentence, Equation):
        sentence = reduce(_EQUALS, sentence.sides)
    if isinstance(sentence, tuple):
        yield from (each for part in sentence for each in _flat(part))
    elif sentence != "":
        yield sentence


@lru_cache(maxsize=512)
def _decided(
    line: Line, sides: sympy.Tuple, given: tuple[Bound, ...], sign: str, modulo: Any
) -> tuple[Proof, tuple[sympy.Expr, ...]]:
    """Return the verdict on a formula, and what it divides by."""
    bounds = [b for b in line._bounds if sympy.Tuple(sides, given).has(b[0])] + list(given)
    moduli = [] if modulo is None else [modulo]
    whole = line.whole(sympy.Tuple(*sides, *(a - b for a, b in bounds), *moduli))
    lettered = Lettered(whole, line.integers)
    equation = lettered.equation(len(sides), sign)
    if moduli:
        equation = replace(equation, modulus=lettered.parts[-1])
    gaps = lettered.parts[len(sides) :][: len(bounds)]
    poles = list(poles_of(sympy.Tuple(*equation.sides, equation.modulus or 0)))
    bases = [part for pole in poles for part in factors(pole.base)]
    bases += [p.base for p in poles if not p.is_divisor and not p.base.is_polynomial()]
    is_congruence = equation.modulus is not None
    left_out = [
        b for b in dict.fromkeys(bases) if b.free_symbols and not (is_congruence and b.has(x))
    ]
    ranges = (at_least(gap - gap.as_coeff_Add()[0], -gap.as_coeff_Add()[0]) for gap in gaps)
    with clock.allowing(_SECONDS):
        proof = decide(*ranges, *map(unequal, left_out), equation)
    if proof.status == "proved" and (legend := list(lettered.legend())):
        proof = replace(proof, reason=("Here ", listed(legend, ", and "), "."))
    # A base that is no divisor is left out for the prover's sake, and continuity brings it back.
    below = {part for pole in poles if pole.is_divisor for part in factors(pole.base)}
    divisors = (b for b in left_out if b in below or all(map(is_integer_letter, b.free_symbols)))
    return proof, tuple(part.xreplace(lettered.originals) for part in divisors)


@lru_cache(maxsize=512)
def _follows_from_range(line: Line, value: sympy.Expr) -> Proof:
    known = [each for each in line.nonzero if each.free_symbols & value.free_symbols]
    *known, value = Lettered(
        sympy.Tuple(*map(sympy.expand_trig, (*known, value)), x), line.integers
    ).parts[:-1]
    return rules.follows(implies(*map(unequal, known), unequal(value)))
