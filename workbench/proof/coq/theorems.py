"""From a formula to a theorem of Coq: its statement, and the script that proves it."""

from __future__ import annotations

from collections.abc import Iterator, Set
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise

import sympy

from workbench.display import text
from workbench.notation import Claim, parse_claim
from workbench.polynomials import CLASSICAL
from workbench.proof.coq import fragment
from workbench.proof.coq.fragment import BeyondCoq, Induction
from workbench.proof.coq.rehearsal import Rehearsal
from workbench.proof.coq.syntax import Printer, comment
from workbench.proof.posing import integer_letters


@dataclass(frozen=True)
class Theorem:
    """A formula, what it says in Coq, and the lines of its proof."""

    formula: str
    statement: str
    script: tuple[str, ...]

    def named(self, name: str) -> str:
        """Return the theorem as it stands in a file."""
        lines = [comment(self.formula), f"Theorem {name} :", self.statement, "Proof."]
        return "\n".join([*lines, *(f"  {line}" for line in self.script), "Qed."])


def theorem(formula: str, cofactor: sympy.Expr | None = None, *, rehearse: bool = True) -> Theorem:
    """Return the theorem that states a formula, or raise ``BeyondCoq``.

    ``cofactor`` is tried first as the witness of a congruence. With ``rehearse=False`` the theorem
    is written even if Coq will reject it, which is how false claims are put to Coq.

    >>> print(theorem("V[n+j] = V[n-1-j] mod V[n] - V[n-1] for n >= 1").statement)
      forall (j n : Z) (x : R), (n >= 1)%Z ->
      exists cofactor, V (j + n) x - V (n - j - 1) x = cofactor * (V n x - V (n - 1) x).
    """
    if definitions := formula.partition(" given ")[2]:
        raise BeyondCoq(f"a sequence of your own, here given by {definitions}")
    claim = parse_claim(formula, definitions=[each.definition for each in CLASSICAL.values()])
    integers = integer_letters(claim)
    if claim.relation != "=":
        raise BeyondCoq(f"the relation {claim.relation} is neither an equation nor a congruence")
    for part in (*claim.sides, claim.modulus or sympy.S.Zero):
        fragment.require_polynomial(part, integers)

    counters = {node.variables[0] for node in claim.whole.atoms(sympy.Sum)}
    writer = _Writer(claim, integers, Printer(claim.whole.free_symbols | counters), rehearse)
    if claim.modulus is None:
        links = [writer.identity(*sides) for sides in pairwise(claim.sides)]
    else:
        fragment.require_congruence(sympy.Tuple(*claim.sides, claim.modulus))
        links = [writer.congruence(*sides, cofactor) for sides in pairwise(claim.sides)]
    return Theorem(formula, *writer.assembled(links))


@dataclass(frozen=True)
class _Link:
    """One equals sign of a chain."""

    statement: str
    script: list[str]


@dataclass(frozen=True)
class _Writer:
    claim: Claim
    integers: Set[sympy.Symbol]
    printer: Printer
    rehearse: bool

    def identity(self, left: sympy.Expr, right: sympy.Expr) -> _Link:
        sides = sympy.Tuple(left, right)
        induction = fragment.induction_for(sides, self.integers)
        statement = f"{self.printer.sum(left)} = {self.printer.sum(right)}"
        if left.is_Integer or left in self.integers:  # which Coq would take for an equation in Z
            statement += " :> R"
        differences = [_minus(left, right)]
        if induction is not None:
            differences = _base_and_step(differences[0], induction)
        ring = Rehearsal(sympy.Tuple(sides, *differences), self.integers)
        if self.rehearse and not all(map(ring.is_zero, differences)):
            method = "the addition formulas" + " and induction on the sum" * (induction is not None)
            raise BeyondCoq(f"{text(left)} = {text(right)} does not follow from {method} alone")
        if induction is None:
            return _Link(statement, self._comparison(ring))
        letter, start = self.printer.names[induction.letter], self.printer.integer(induction.start)
        opening = f"induction_from {letter} ({start})%Z."
        return _Link(statement, [opening, *_braced(self._comparison(ring)) * 2])

    def congruence(self, left: sympy.Expr, right: sympy.Expr, hint: sympy.Expr | None) -> _Link:
        difference, modulus = _minus(left, right), self.claim.modulus
        cofactor = self._cofactor(difference, modulus, hint)
        ring = Rehearsal(sympy.Tuple(difference, modulus, cofactor), self.integers)
        write = self.printer.sum
        subtracted = write(right) if _is_one_term(right) else f"({write(right)})"
        multiplied = write(modulus) if _is_one_factor(modulus) else f"({write(modulus)})"
        statement = f"exists cofactor, {write(left)} - {subtracted} = cofactor * {multiplied}"
        return _Link(statement, [f"exists {self._element(cofactor)}.", *self._comparison(ring)])

    def assembled(self, links: list[_Link]) -> tuple[str, tuple[str, ...]]:
        """Return the statement and the script of the whole chain."""
        symbols, names = self.claim.whole.free_symbols, self.printer.names
        letters = [name for s, name in names.items() if s in symbols & self.integers]
        variables = [name for s, name in names.items() if s in symbols - self.integers]
        kinds = (letters, "Z"), (variables, "R")
        binders = " ".join(f"({' '.join(group)} : {kind})" for group, kind in kinds if group)
        premises = [f"({bound})%Z" for bound in dict.fromkeys(self._bounds())]
        premises += [
            f"invertible ({d})" if " ^ " in d else f"invertible {d}" for d in self.printer.divisors
        ]
        head = [f"forall {binders},"] * bool(binders) + [f"{each} ->" for each in premises]
        script = [f"intros {' '.join(letters + variables)}; intros." if binders else "intros."]
        if links[1:]:
            body = " /\\\n  ".join(f"({link.statement})" for link in links)
            for link in links[:-1]:
                script += ["split.", *_braced(link.script)]
        else:
            body = links[0].statement
        lines = [" ".join(head), body] if head else [body]
        return "  " + "\n  ".join(lines) + ".", (*script, *links[-1].script)

    def _bounds(self) -> Iterator[str]:
        """Yield the range. A bound that is not linear is left out, for a stronger theorem."""
        bounds = list(self.claim.inequalities)
        for node in sorted(self.claim.whole.atoms(sympy.Sum), key=sympy.default_sort_key):
            _, lower, upper = node.limits[0]
            bounds.append((upper, ">=", lower - 1))
        for left, sign, right in bounds:
            if sympy.Tuple(left, right).free_symbols <= self.integers:
                with suppress(BeyondCoq):
                    yield f"{self.printer.integer(left)} {sign} {self.printer.integer(right)}"

    def _cofactor(
        self, difference: sympy.Expr, modulus: sympy.Expr, hint: sympy.Expr | None
    ) -> sympy.Expr:
        """Return the hint if it will do, since it is short, and else the result of dividing."""
        if hint is not None and (plain := self._admitted(hint)) is not None:
            rest = _minus(difference, sympy.Mul(plain, modulus, evaluate=False))
            if not self.rehearse or Rehearsal(rest, self.integers).is_zero(rest):
                return plain
        whole = sympy.Tuple(difference, modulus)
        cofactor = Rehearsal(whole, self.integers).quotient(difference, modulus)
        if cofactor is not None:
            rest = _minus(difference, sympy.Mul(cofactor, modulus, evaluate=False))
            if Rehearsal(rest, self.integers).is_zero(rest):
                return cofactor
        if self.rehearse:
            raise BeyondCoq(
                f"the cofactor of the modulus {text(modulus)} is not a polynomial in members "
                "with linear indices"
            )
        return sympy.S.Zero

    def _admitted(self, hint: sympy.Expr) -> sympy.Expr | None:
        """Return the hint in the claim's own symbols, if it can be written."""
        own = {symbol.name: symbol for symbol in self.claim.whole.free_symbols}
        plain = hint.xreplace({s: own[s.name] for s in hint.free_symbols if s.name in own})
        try:
            fragment.require_polynomial(plain, self.integers)
            fragment.require_congruence(plain)
        except BeyondCoq:
            return None
        return plain if plain.free_symbols <= self.claim.whole.free_symbols else None

    def _comparison(self, ring: Rehearsal) -> list[str]:
        """Return the tactics that do what ``ring`` has rehearsed."""
        names, script = self.printer.names, ["expand."]
        script += [f"opposite {self._element(y)} {self._element(-y)}." for y in ring.opposites]
        script += ["at_1."] * ring.has_one
        relations = [f"pell_{number}" for number, _ in enumerate(ring.pairs, start=1)]
        for (n, y), relation in zip(ring.pairs, relations, strict=True):
            script.append(f"relate {names[n]} {self._element(y)} {relation}.")
        relations += [f"(sign_square {names[n]})" for n in ring.signs]
        script += ["clear_denominators."] * bool(self.printer.divisors)
        return [*script, f"ring [{' '.join(relations)}]." if relations else "ring."]

    def _element(self, expression: sympy.Expr) -> str:
        """Return the argument of a tactic, which does not take an integer into R by itself."""
        written = self.printer.atom(expression)
        is_integer = expression.is_Integer or expression in self.integers
        return f"(int {written})" if is_integer else written


def _base_and_step(difference: sympy.Expr, induction: Induction) -> list[sympy.Expr]:
    """Return the difference of the sides where the sum is empty, and its change in one step."""
    node, letter, start = induction
    counter, _, upper = node.limits[0]
    earlier = sympy.Dummy()
    before = difference.xreplace({node: earlier})
    last_term = node.function.xreplace({counter: upper + 1})
    after = before.xreplace({letter: letter + 1, earlier: earlier + last_term})
    return [before.xreplace({letter: start, earlier: sympy.S.Zero}), _minus(after, before)]


def _minus(left: sympy.Expr, right: sympy.Expr) -> sympy.Expr:
    """Return the difference with nothing cancelled, since Coq will meet every term."""
    return sympy.Add(left, sympy.Mul(-1, right, evaluate=False), evaluate=False)


def _is_one_term(expression: sympy.Expr) -> bool:
    return not expression.is_Add and not expression.as_coeff_Mul()[0].is_negative


def _is_one_factor(expression: sympy.Expr) -> bool:
    return not (expression.is_Add or expression.is_Mul or expression.is_Rational)


def _braced(script: list[str]) -> list[str]:
    return ["{", *(f"  {line}" for line in script), "}"]
