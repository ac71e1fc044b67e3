"""The rules by which a statement becomes proved. There are no others.

=============== ==============================================================================
``prover``      the prover decides a formula. ``working`` is a line of its argument
``decided``     the same, for a range that implies the one which the prover used
``textbook``    a law from the list of textbook facts
``by_method``   a textbook method from that list, whose formulas are all proved
``assumed``     a statement holds if it is assumed
``follows``     by cases and algebra, from other statements
``instance``    what holds for all values holds for these
``generalised`` what follows for arbitrary letters from some hypotheses holds for all such
``witnessed``   what holds for these values holds for some
``chosen``      if some values will do, let the letters be such
``induction``   from the first values and the step
=============== ==============================================================================

A rule says which statement it yields, and raises ``Unjustified`` if it does not apply. ``_rule``
makes the ``Proof`` from that: the printed claim comes from the statement, and the warrant records
the call, so that ``recheck`` can repeat it.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import wraps
from typing import Any, ClassVar, ParamSpec

import sympy

from workbench.display import words
from workbench.display.words import Equation
from workbench.errors import InputError
from workbench.notation import Claim
from workbench.notation.nodes import ITERATED, x
from workbench.notation.poles import Pole
from workbench.proof import textbook as facts
from workbench.proof.kernel.consequence import entails
from workbench.proof.logic import AllOf, Exists, ForAll, Statement, at_least, terms, unequal
from workbench.proof.logic.grammar import require_meaning, shape_of
from workbench.proof.logic.statements import (
    bound_by,
    contents,
    free_letters,
    substituted,
    terms_of,
)
from workbench.proof.logic.terms import Applied, Letter, Unjustified, sort_of
from workbench.proof.logic.wording import claim_and_range, flattened, is_bound, phrase
from workbench.proof.record import RULES, Choice, Proof, Warrant
from workbench.proof.verdicts import verdict

_Arguments = ParamSpec("_Arguments")
Assumptions = frozenset[Statement | Choice]


@dataclass
class _Result:
    """What a rule yields, unless there is an objection."""

    statement: Statement
    premises: Sequence[Proof] = ()
    objection: str = ""
    assumptions: Assumptions | None = None
    """By default, all that the premises assume."""
    facts: set[str] = field(default_factory=set)


def _rule(infer: Callable[_Arguments, _Result]) -> Callable[_Arguments, Proof]:
    @wraps(infer)
    def apply(*arguments: Any) -> Proof:
        result = infer(*arguments)  # type: ignore[call-arg]
        premises = tuple(result.premises)
        failed = tuple(each for each in premises if not _is_proved(each))
        objection = "A step of the argument is not proved." if failed else result.objection
        assumed = _assumed_by(premises) if result.assumptions is None else result.assumptions
        used = frozenset(result.facts).union(*(each.rests_on for each in premises))
        claim, valid = claim_and_range(result.statement)
        status = "undecided" if objection else "proved"
        warrant = Warrant(infer.__name__, arguments, premises, assumed, used)
        proof = Proof(claim, status, failed, objection, valid)  # type: ignore[arg-type]
        return replace(proof, statement=result.statement, warrant=warrant)

    RULES[infer.__name__] = apply
    return apply  # type: ignore[return-value]


def _is_proved(proof: Proof) -> bool:
    warrant = proof.warrant
    return proof.status == "proved" and warrant is not None and warrant.rule != "working"


def _assumed_by(proofs: Iterable[Proof]) -> Assumptions:
    return frozenset().union(*(each.warrant.assumptions for each in proofs if each.warrant))


def _unless(holds: bool, objection: str) -> str:
    return "" if holds else objection


# Formulas


def prover(claim: Claim) -> Proof:
    """Return the prover's verdict, with its working as the steps."""

    def warranted(proof: Proof, path: tuple[int, ...]) -> Proof:
        steps = tuple(warranted(step, (*path, at)) for at, step in enumerate(proof.steps))
        warrant = Warrant("working", (claim, path)) if path else Warrant("prover", (claim,))
        return replace(proof, steps=steps, warrant=warrant)

    return warranted(verdict(claim), ())


def working(claim: Claim, path: Sequence[int]) -> Proof:
    """Return the line of the prover's working that these step numbers lead to."""
    proof = prover(claim)
    for at in path:
        proof = proof.steps[at] if at < len(proof.steps) else Proof(proof.claim, "undecided")
    return proof


def decided(statement: Statement) -> Proof:
    """Have the prover decide an equation, or one that holds for all letters in a range."""
    whole = statement if isinstance(statement, ForAll) else ForAll((), (), statement)
    equation, given = whole.conclusion, [*flattened(whole.hypotheses)]
    if not isinstance(equation, Equation) or sympy.Tuple(*terms_of(whole)).has(Applied):
        raise Unjustified(f"This is no formula: {words.text(phrase(statement))}.")
    bounds = [each for each in given if isinstance(each, Equation) and is_bound(each)]
    claim = Claim(
        equation.sides,
        equation.modulus,
        tuple((b.sides[0], b.relation, b.sides[1]) for b in bounds if b.relation != "!="),
        tuple(Pole(b.sides[0] - b.sides[1]) for b in bounds if b.relation == "!="),
        equation.relation,
    )
    try:
        require_meaning(statement)
        proof = verdict(claim)
    except (InputError, Unjustified) as error:  # such as an empty range
        proof = Proof(equation, "undecided", reason=str(error))
    if proof.status == "proved" and (gap := _unmet(proof.statement, equation, given)):
        proof = Proof(equation, "undecided", reason=("The prover needs ", gap, "."))
    shown, valid = claim_and_range(statement)
    if proof.status == "proved":
        # A cofactor with no closed form only repeats the claim, as a quotient by the modulus.
        is_quotient = proof.cofactor is not None and sympy.denom(proof.cofactor).has(x)
        proof = Proof(shown, "proved", cofactor=None if is_quotient else proof.cofactor)
    warrant = Warrant("decided", (statement,))
    return replace(proof, claim=shown, valid=valid, steps=(), statement=statement, warrant=warrant)


def _unmet(used: Statement | None, equation: Equation, given: list[Statement]) -> words.Words:
    """Return a condition that the prover has used, and that the stated ones do not imply."""
    assert isinstance(used, ForAll)
    if used.conclusion != equation:
        return "a letter to be declared an integer"
    for condition in used.hypotheses:
        if entails(given, condition):
            continue
        is_divisor = isinstance(condition, Equation) and condition.relation == "!="
        bounds = tuple(each for each in given if getattr(each, "relation", "!=") != "!=")
        if not is_divisor or condition == equation:
            return phrase(condition)
        if decided(ForAll((), bounds, condition)).status != "proved":
            return phrase(condition)
    return ""


RULES.update(prover=prover, working=working, decided=decided)


# Textbook facts


@_rule
def textbook(law: Statement) -> _Result:
    """Take a law from the list of textbook facts."""
    name = facts.NAME_OF_LAW.get(law)
    objection = _unless(name is not None, "This is not in the list of textbook facts.")
    return _Result(law, objection=objection, facts={name} if name else set())


class Method(ABC):
    """A textbook method, as applied to some formulas. Both functions read those same formulas."""

    fact: ClassVar[str]
    """Its name in the list of textbook facts."""

    @abstractmethod
    def premises(self) -> Iterable[Proof]:
        """Return the proof of each thing that the method asks of the formulas."""

    @abstractmethod
    def conclusion(self) -> Statement:
        """Return what the method then says of them."""


@_rule
def by_method(method: Method) -> _Result:
    """Conclude what a textbook method says, once all that it asks for is proved."""
    objection = _unless(method.fact in facts.METHODS, "This is not in the list of textbook facts.")
    return _Result(method.conclusion(), tuple(method.premises()), objection, facts={method.fact})


# Reasoning


@_rule
def assumed(statement: Statement) -> _Result:
    """Assume a statement, until ``generalised`` makes it a hypothesis."""
    require_meaning(statement)
    return _Result(statement, assumptions=frozenset({statement}))


@_rule
def follows(statement: Statement, *premises: Proof) -> _Result:
    """Conclude a statement from others, by cases and algebra."""
    known = [each.statement for each in premises if each.statement is not None]
    try:
        # Methods speak of a user's own formulas, which may at least be quoted together.
        if statement != AllOf(tuple(known)):
            require_meaning(statement)
    except Unjustified as error:
        return _Result(statement, premises, str(error))
    holds = all(map(_is_proved, premises)) and entails(known, statement)
    return _Result(statement, premises, _unless(holds, "It was not seen to follow from the steps."))


@_rule
def instance(general: Proof, *values: sympy.Expr) -> _Result:
    """Give values to the letters of a statement "for all"."""
    statement = general.statement
    if not isinstance(statement, ForAll):
        raise Unjustified(f"{general!r} binds no letters.")
    require_meaning(statement)
    body, conditions = _at(replace(statement, letters=()), statement.letters, values)
    assert isinstance(body, ForAll)
    hypotheses = tuple(dict.fromkeys((*body.hypotheses, *conditions)))
    return _Result(
        ForAll((), hypotheses, body.conclusion) if hypotheses else body.conclusion, [general]
    )


@_rule
def witnessed(statement: Exists, values: tuple[sympy.Expr, ...], *premises: Proof) -> _Result:
    """Conclude that some values will do, since it follows from the premises that these do."""
    require_meaning(statement)
    body, conditions = _at(statement.body, statement.letters, values)
    shown = follows(AllOf((body, *conditions)), *premises)
    objection = _unless(_is_proved(shown), "These values were not seen to do.")
    return _Result(statement, premises, objection)


@_rule
def chosen(existence: Proof, *letters: sympy.Expr) -> _Result:
    """Let these letters have values that make an existence statement true."""
    statement = existence.statement
    if not isinstance(statement, Exists):
        raise Unjustified(f"{existence!r} is no existence statement.")
    named = Exists(letters, _at(statement.body, statement.letters, letters)[0])
    require_meaning(named)
    if [*map(_kind, letters)] != [*map(_kind, statement.letters)]:
        raise Unjustified(f"{letters} are not letters of the same sorts as {statement.letters}.")
    are_new = free_letters(statement).isdisjoint(bound_by(named))
    choice = Choice(named, _assumed_by([existence]))
    return _Result(
        named.body, [existence], _unless(are_new, "A letter is in use."), frozenset({choice})
    )


@_rule
def generalised(statement: ForAll, conclusion: Proof) -> _Result:
    """Turn assumptions into hypotheses, and arbitrary letters into "for all"."""
    require_meaning(statement)
    rest = _without_choices(_assumed_by([conclusion]), statement.conclusion)
    rest -= frozenset(statement.hypotheses)
    if conclusion.statement != statement.conclusion:
        return _Result(statement, [conclusion], "Something else was concluded.")
    are_arbitrary = _letters_in(rest).isdisjoint(bound_by(statement))
    objection = _unless(are_arbitrary, "Something more was assumed of a letter.")
    return _Result(statement, [conclusion], objection, rest)


@_rule
def induction(statement: ForAll, order: int, *premises: Proof) -> _Result:
    """Conclude a statement for all n ≥ n₀, or all n ≤ n₀, from ``order`` cases and the step."""
    shown = follows(AllOf(induction_premises(statement, order)), *premises)
    objection = _unless(_is_proved(shown), "The first cases or the step are missing.")
    return _Result(statement, premises, objection)


def induction_premises(statement: ForAll, order: int) -> tuple[Statement, ...]:
    """Return the first cases, and last the step, which has the range of the statement."""
    require_meaning(statement)
    match statement:
        case ForAll((n,), (Equation((counted, first), ">=" | "<=" as sign) as bound,), claim):
            if counted == n and sort_of(n) == sort_of(first) == "integer" and not first.has(n):
                moves = [j if sign == ">=" else -j for j in range(order + 1)]
                *known, following = (_moved(claim, n, n + j) for j in moves)
                cases = (_moved(claim, n, first + j) for j in moves[:-1])
                return (*cases, ForAll((n,), (bound, *known), following))
    raise Unjustified("An induction is on one integer with one bound.")


def _moved(claim: Statement, letter: sympy.Symbol, value: sympy.Expr) -> Statement:
    moved, conditions = _at(claim, [letter], [value])
    if conditions:
        raise Unjustified(f"A divisor cancels where {letter} is {value}.")
    return moved


# What the rules ask of letters and their values


def _at(
    body: Statement, letters: Sequence[sympy.Expr], values: Sequence[sympy.Expr]
) -> tuple[Statement, list[Statement]]:
    """Return the statement at these values, and the conditions under which they may be put in."""
    changed = {p: value for p, value in zip(letters, values, strict=True) if p != value}
    conditions: list[Statement] = []
    for pattern, value in changed.items():
        _require_value(pattern, value)
        conditions += [at_least(each) for each in terms.exponents_of(value) if not each.is_Integer]
    cancelled: list[sympy.Expr] = []
    result = substituted(body, changed, cancelled)
    require_meaning(result)
    if any(free_letters(each) & _counters(changed) for each in conditions):
        raise Unjustified("A value is a polynomial only for some of its indices.")
    if cancelled and terms.letters_of(sympy.Tuple(*cancelled)) & _bound_within(result):
        raise Unjustified(f"One of {cancelled} has cancelled, which may be 0 for some indices.")
    return result, [*conditions, *map(unequal, cancelled)]


def _require_value(pattern: sympy.Expr, value: sympy.Expr) -> None:
    shape_of(value)
    allowed = {"number": ("integer", "number"), "point": ("integer", "number", "point")}
    sort, formal = sort_of(pattern), pattern.args
    is_pattern = all(each.is_Symbol for each in formal) and len(set(formal)) == len(formal)
    takes_numbers = not formal or "polynomial" not in pattern.head.takes
    if not (is_pattern and takes_numbers and sort_of(value) in allowed.get(sort, (sort,))):
        raise Unjustified(f"{value} is no value for {pattern}.")
    if any(each.is_negative for each in terms.exponents_of(value)):
        raise Unjustified(f"{value} is no polynomial in x.")


def _kind(pattern: sympy.Expr) -> object:
    """Return what a letter shares with each letter that has the same values."""
    return sort_of(pattern), pattern.args, pattern.head.takes if pattern.args else ()


def _counters(values: terms.Values) -> set[Letter]:
    """Return the letters that are bound in the values: formal indices, and counters of sums."""
    formal = {each for pattern in values for each in pattern.args if each != x}
    return formal | _summed_over(values.values())


def _summed_over(expressions: Iterable[sympy.Expr]) -> set[Letter]:
    return {k for node in sympy.Tuple(*expressions).atoms(*ITERATED) for k in node.variables}


def _bound_within(statement: Statement) -> set[Letter]:
    own, parts = contents(statement)
    return bound_by(statement).union(_summed_over(own), *map(_bound_within, parts))


def _letters_in(assumptions: Iterable[Statement | Choice]) -> set[Letter]:
    found: set[Letter] = set()
    for each in assumptions:
        if isinstance(each, Choice):
            found |= free_letters(each.statement.body) | _letters_in(each.needs)
        else:
            found |= free_letters(each)
    return found


def _without_choices(assumptions: Assumptions, conclusion: Statement) -> Assumptions:
    """Put its existence statement's assumptions in place of each choice that has done its work."""
    for choice in (each for each in assumptions if isinstance(each, Choice)):
        rest = (assumptions - {choice}) | choice.needs
        if bound_by(choice.statement).isdisjoint(free_letters(conclusion) | _letters_in(rest)):
            return _without_choices(rest, conclusion)
    return assumptions
