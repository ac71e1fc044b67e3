"""Equations: bring both sides into power form, and write down why they agree."""

from __future__ import annotations

import contextlib
from dataclasses import replace
from functools import lru_cache, partial

import sympy
from flint import fmpq_mpoly

from workbench.display import prose, words
from workbench.display.words import Equation, Formula, Words
from workbench.errors import InputError
from workbench.notation import KINDS, Chebyshev, Recurrent, substitute
from workbench.notation.nodes import ITERATED
from workbench.polynomials import FAMILIES
from workbench.proof.algebra import chebyshev
from workbench.proof.algebra.powers import PowerForms
from workbench.proof.algebra.preparing import prepared
from workbench.proof.algebra.ratio import Ratio, places
from workbench.proof.algebra.region import Region
from workbench.proof.algebra.ring import OutOfReach, Role
from workbench.proof.logic import equal
from workbench.proof.problem import Problem
from workbench.proof.record import Proof
from workbench.proof.rules.joining import as_consequence, joined

_SHOWN_TERMS = 10  # about one line of a page


def by_power_form(problem: Problem, ring: PowerForms, *, is_brief: bool = False) -> Proof | None:
    """Return the proof that the two sides are equal, if their power forms are.

    A brief one, which is a step of a longer argument, does not write the forms out.
    """
    left, right = ring.value(prepared(problem.left)), ring.value(prepared(problem.right))
    if not ring.is_zero(left - right):
        return None
    require_conditions(problem, ring)
    claim = Equation((problem.left, problem.right))
    why = _reason(problem, ring, left - right)
    if is_brief:
        return Proof(claim, "proved", tuple(_nonzero_divisors(ring)), why)
    with contextlib.suppress(OutOfReach, InputError, ZeroDivisionError):
        if (induction := _induction(problem)) is not None:
            return induction
    steps = [*_power_forms(problem, ring), *_nonzero_divisors(ring), *_closed_sums(problem, ring)]
    expansions = [step for side in claim.sides if (step := expansion(ring, side)) is not None]
    steps += expansions
    if not expansions and (count := len(left.top) + len(right.top)) > 2 * _SHOWN_TERMS:
        reason = f"The {count} terms of the two numerators are too many to show."
        steps.append(Proof(Equation((problem.left - problem.right, 0)), "proved", reason=reason))
    return Proof(claim, "proved", tuple(steps), why, problem.valid)


def require_conditions(problem: Problem, ring: PowerForms) -> None:
    """Give up if the power form divided by something that the claim allows to be zero."""
    # A divisor whose own power form may rest on a condition cannot vouch for it.
    plain = tuple(
        each for each in problem.divisors if not each.has(*ITERATED, Chebyshev, Recurrent)
    )
    for value, _, doubt in ring.conditions:
        rest = uncovered(replace(problem, divisors=plain), ring, value.cancelled().top)
        factors = (ring.generators[place] for place in places(rest))
        if len(rest) != 1 or any(
            g.role is not Role.POWER or g.base in ring.letters for g in factors
        ):
            raise doubt


def why_left(ring: PowerForms) -> str:
    """Return what stands in the way, if it is a root, or a sum or product with no closed form."""
    for node in (each.base for each in ring.generators if isinstance(each.base, ITERATED)):
        if node.has(sympy.binomial, sympy.factorial) and not node.function.free_symbols.isdisjoint(
            node.limits[-1][2].free_symbols
        ):
            return "The prover has no method for binomial sums, whose terms depend on their limit."
        kind = "sum" if isinstance(node, sympy.Sum) else "product"
        return (
            f"No closed form or induction was found for the {kind} of {words.text(node.function)}."
        )
    if any(
        each.role is Role.ROOT and each.base.free_symbols - ring.letters for each in ring.generators
    ):
        return "The sides were not shown to agree on every branch of the root."
    return ""


def uncovered(problem: Problem, ring: PowerForms, polynomial: fmpq_mpoly) -> fmpq_mpoly:
    """Return ``polynomial`` without the factors that the claim requires not to be zero."""
    rest = ring.normal(polynomial)
    for divisor in problem.divisors:
        # In lowest terms, since the power form of U has factors u ± 1 that U itself lacks.
        allowed = ring.normal(ring.value(prepared(divisor)).cancelled().top)
        while not rest.is_zero() and not (common := rest.gcd(allowed)).is_constant():
            rest /= common
    return rest


def expansion(ring: PowerForms, side: sympy.Expr) -> Proof | None:
    """Return the step that equates ``side`` with its power form, unless that says nothing new."""
    value = ring.value(prepared(side))
    if len(value.top) > 40 * _SHOWN_TERMS:
        return None
    value = Ratio(ring.normal(value.top), value.bottom).cancelled()
    if len(value.top) > _SHOWN_TERMS:
        return None
    unit = value.bottom.term_content()
    scale, factors = (value.bottom / unit).factor()
    divisors = [ring.to_sympy(factor) ** -times for factor, times in factors]
    form = sympy.Mul(ring.to_sympy(value.top / scale, unit), *divisors)
    if form == side:
        return None
    statement = None
    if all(z.is_Symbol for z in ring.roots):
        meant = prepared(side).xreplace({z: (u + 1 / u) / 2 for z, u in ring.roots.items()})
        statement = Problem(meant, form, None, ring.region.bounds, (), ring.letters).statement()
    return Proof(Equation((side, form)), "proved", statement=statement)


def _in_letter(text: str, latex: str, name: str) -> Formula:
    """Return a formula with the variable of the power forms in the place of each @."""
    return Formula(text.replace("@", name), latex.replace("@", words.math(sympy.Symbol(name))))


def _putting(point: sympy.Expr, u: object) -> Equation:
    return Equation((point, _in_letter("(@ + 1/@)/2", "(@ + 1/@)/2", str(u))))


def methods(problem: Problem, ring: PowerForms) -> Words:
    """Return the sentences that say how the sides were brought into the ring."""
    used = {generator.base for generator in ring.generators}
    puts: list[Words] = [_putting(z, u) for z, u in ring.roots.items() if u in used]
    if any(g.base is sympy.E and g.turns is None for g in ring.generators):
        puts.append(prose(r"$\cos$ and $\sin$ in terms of $\exp$"))
    opening: list[Words] = ["Put ", words.listed(puts, " and "), ". "] if puts else []
    nodes = sympy.Tuple(*map(prepared, problem.equation.sides)).atoms(Chebyshev)
    nodes = {node for node in nodes if not node.index.is_Integer}
    u = ring.names[0]
    if any(node.order for node in nodes):
        by_u, slope = _in_letter("d/d@", "d/d@", u), _in_letter("(1 - 1/@²)/2", "(1 - 1/@^2)/2", u)
        opening += prose("By the chain rule, $d/dx$ is ", by_u), " divided by ", slope, ". "
    if any(node.argument in (1, -1) for node in nodes):
        limit = r"The value at $\pm 1$ is the limit as ", sympy.Symbol(u), r" tends to $\pm 1$. "
        opening.append(prose(*limit))
    bases = [each.base for each in ring.generators]
    members = sympy.Tuple(problem.left, problem.right).atoms(Recurrent)
    if letters := sorted({node.kind for node in members}):
        opening += "Apply the recurrence of ", words.listed(map(sympy.Symbol, letters), " and of ")
        is_derived = any(isinstance(base, Recurrent) and base.order for base in bases)
        opening.append(", and its derivatives. " if is_derived else ". ")
    if any(isinstance(base, ITERATED) for base in bases):
        opening.append("Split the last terms off each sum or product. ")
    if any(each.role is Role.GAMMA for each in ring.generators):
        opening.append(prose(r"Use $(z + 1)! = (z + 1) \cdot z!$. "))
    if any(each.role is Role.ROOT for each in ring.generators):
        opening.append("Of a root, only its equation is used, so either branch will do. ")
    return tuple(opening)


def _nonzero_divisors(ring: PowerForms) -> list[Proof]:
    """Return a step for each denominator that the range keeps from 0."""
    return [
        Proof(
            Equation((shown, 0), "!="), "proved", reason=("In the range, ", words.listed(why), ".")
        )
        for shown, why in ring.facts.items()
    ]


def _reason(problem: Problem, ring: PowerForms, difference: Ratio) -> Words:
    opening = methods(problem, ring)
    if difference.top.is_zero():
        return opening, "Both sides expand to the same expression."
    if any(g.turns is not None and g.letters for g in ring.generators):
        return opening, "The expansions agree for each value that their roots of unity take."
    return opening, "The expansions agree, by the relations between the quantities in them."


def _power_forms(problem: Problem, ring: PowerForms) -> list[Proof]:
    nodes = sympy.Tuple(problem.left, problem.right).atoms(Chebyshev)
    kinds = {node.kind for node in nodes if not node.index.is_Integer}
    steps = [power_form(kind, ring.names[0]) for kind in sorted(kinds - {"C"})]
    return [_general_sequence(ring.names[0]), *steps] if "C" in kinds else steps


@lru_cache(maxsize=16)
def power_form(kind: str, name: str) -> Proof:
    """Return the proof of the power form of one kind, from the recurrence that defines it."""
    n, u = sympy.symbols(["n", name])
    ring = PowerForms(Region(frozenset({n})), ())

    def solves_recurrence() -> bool:
        root, power, (a, b) = ring.value(u), ring.value(u**n), KINDS[kind].first
        x, form = (root + root.inverse()) / 2, partial(chebyshev.power_form, kind)
        step = form(root, power * root) - x * form(root, power) * 2 + form(root, power / root)
        starts = form(root, ring.constant(1)) - 1, form(root, root) - x * a - b
        return all(map(ring.is_zero, (step, *starts)))

    claim = Equation((KINDS[kind](n), FAMILIES[kind].power_form(n, u, balanced=False)))
    putting = _putting(sympy.Symbol("x"), u)
    reason = "With ", putting, " it has the right first two values and obeys the recurrence."
    status = "proved" if solves_recurrence() else "undecided"
    statement = equal(KINDS[kind](n, (u + 1 / u) / 2), claim.sides[1])
    return Proof(claim, status, reason=reason, statement=statement)  # type: ignore[arg-type]


@lru_cache(maxsize=4)
def _general_sequence(name: str) -> Proof:
    general = KINDS["C"](sympy.Symbol("n"))
    reason = prose(
        "The right side obeys the recurrence, and is $1$ at $n = 0$ and $ax + b$ at $n = 1$."
    )
    claim = Equation((general, prepared(general)))
    return replace(joined(claim, [power_form("U", name)], reason), statement=claim)


def _closed_sums(problem: Problem, ring: PowerForms) -> list[Proof]:
    """Return the value of each sum that is not a whole side."""
    sides = sympy.Tuple(problem.left, problem.right)
    sums = [s for s in sorted(sides.atoms(sympy.Sum), key=str) if s not in sides]
    if any(isinstance(each.base, ITERATED) for each in ring.generators):
        return []
    inner = {node for each in sides.atoms(*ITERATED) for node in each.function.atoms(sympy.Sum)}
    steps = (expansion(ring, node) for node in sums if node not in inner)
    return [replace(step, reason="A geometric sum.") for step in steps if step is not None]


def _induction(problem: Problem) -> Proof | None:
    """Return a proof by induction, if one side is a sum up to a letter and the other has none."""
    for side, closed in ((problem.left, problem.right), (problem.right, problem.left)):
        scale, node = side.as_independent(sympy.Sum, as_Add=False)
        if not isinstance(node, sympy.Sum) or len(node.limits) > 1 or closed.has(sympy.Sum):
            continue
        ((counter, lower, upper),) = node.limits
        others = sympy.Tuple(scale, node.function, lower, *problem.divisors).free_symbols
        letters = [
            n for n in sorted(upper.free_symbols - others, key=str) if not (upper - n).has(n)
        ]
        if not letters or counter in upper.free_symbols | closed.free_symbols:
            continue
        n, steps = letters[0], []
        first = n - upper + lower
        base = scale * substitute(node.function, {counter: lower}), substitute(closed, {n: first})
        added = scale * substitute(node.function, {counter: upper + 1})
        step = closed + added, substitute(closed, {n: n + 1})
        for label, sides in ((("Base, ", Equation((n, first))), base), ("Step", step)):
            part = replace(
                problem, left=sides[0], right=sides[1], modulus=None, bounds=(), poles=()
            )
            if (proof := _by_itself(part)) is None:
                return None
            claim: Words = (label, ": ", proof.claim)
            steps.append(replace(proof, claim=claim, valid=""))
        reason = "By induction on ", n, ". The step also leads down to the empty sum."
        return as_consequence(joined(problem.equation, steps, reason, problem.valid))
    return None


def _by_itself(problem: Problem) -> Proof | None:
    ring = problem.ring()
    proof = ring.run(lambda: by_power_form(problem, ring))
    return None if proof is None else replace(proof, statement=problem.statement())
