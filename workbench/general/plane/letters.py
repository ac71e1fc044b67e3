"""A line as the prover reads it: with a letter for whatever has no power form.

The prover has none for the root of a parameter, and takes some letters for integers. So each root
becomes a new letter, and each parameter gets a neutral name. Where it can be, a parameter is
written in the new letter, so that nothing is lost. Otherwise the line has to hold for every value
of that letter, which is more than it claims.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from itertools import combinations

import sympy

from workbench.exact import x
from workbench.exact.zeros import PolynomialZero
from workbench.models.core.shift import POSITION, SIZE
from workbench.models.formulas import Problem

_INDEX = sympy.Symbol("l")


def posed(parts: sympy.Tuple, problem: Problem) -> sympy.Tuple:
    """Return formulas whose equality implies that of these."""
    parts = parts.xreplace({arc: sympy.Dummy() for arc in parts.atoms(sympy.acos)})
    return _neutral(_without_radicals(_without_half_powers(parts), problem), problem)


def with_roots_named(*parts: sympy.Expr) -> sympy.Tuple:
    """Return the formulas with a letter for each n-th root, and for each zero without a formula."""
    whole, letters = (
        sympy.Tuple(*parts),
        defaultdict[object, sympy.Dummy](partial(sympy.Dummy, "root")),
    )
    named = {zero: letters[zero] for zero in whole.atoms(PolynomialZero, sympy.CRootOf)}
    for power in whole.atoms(sympy.Pow):
        if sympy.denom(power.exp).free_symbols:
            multiple, unit = power.exp.as_coeff_Mul()
            named[power] = letters[power.base, unit] ** multiple
    return whole.xreplace(named)


def _is_half(exponent: sympy.Expr) -> bool:
    return max(int(term.as_coeff_Mul()[0].q) for term in sympy.Add.make_args(exponent)) == 2


def _without_half_powers(parts: sympy.Tuple) -> sympy.Tuple:
    """Name 2**(l/2), and write the other powers of 2 with that name."""
    powers = [power for power in parts.atoms(sympy.Pow) if power.base.is_number]
    bases = {power.base for power in powers if _is_half(power.exp.as_coeff_Add()[1])}
    letters, named = defaultdict[object, sympy.Dummy](sympy.Dummy), {}
    for power in (power for power in powers if power.base in bases):
        constant, terms = sympy.expand(power.exp).as_coeff_add()
        halves = (
            letters[power.base, unit] ** (2 * c) for c, unit in (t.as_coeff_Mul() for t in terms)
        )
        named[power] = power.base**constant * sympy.Mul(*halves)
    return parts.xreplace(named)


def _without_radicals(parts: sympy.Tuple, problem: Problem) -> sympy.Tuple:
    def radicals() -> list[sympy.Pow]:
        found = (p for p in parts.atoms(sympy.Pow) if p.base.free_symbols and _is_half(p.exp))
        return sorted(found, key=lambda power: sympy.default_sort_key(power.base))

    def constants() -> list[sympy.Expr]:
        inside = sympy.Tuple(*(power.base for power in radicals())).atoms(sympy.Function)
        return [f for f in inside if f.free_symbols <= problem.parameters]

    # The root of sin(2g) has to meet the sin(g)·cos(g) that it came from.
    parts = parts.xreplace({f: sympy.expand_trig(f) for f in constants()})
    parts = parts.xreplace({f: sympy.Dummy() for f in constants()})
    while found := radicals():
        radicand = found[0].base
        powers = [power for power in found if sympy.expand(power.base - radicand) == 0]
        # A letter in an exponent, an index or an angle has to stay a letter.
        exponents = (power.exp for power in parts.atoms(sympy.Pow))
        arguments = (node.args[0] for node in parts.atoms(sympy.Function))
        kept = sympy.Tuple(x, *exponents, *arguments).free_symbols
        root, values = next(_rational_roots(radicand, kept), (sympy.Dummy(), {}))
        parts = parts.xreplace({power: root ** (2 * power.exp) for power in powers}).xreplace(
            values
        )
    return parts


def _rational_roots(
    radicand: sympy.Expr, kept: set[sympy.Symbol]
) -> Iterator[tuple[sympy.Expr, dict[sympy.Symbol, sympy.Expr]]]:
    """Yield a root u·D with a new letter u, and the value of a parameter that makes it one.

    D is a product of factors of the radicand. For p·(1 - p), it is 1 - p, and p = u²/(1 + u²).
    """
    letter, factors = sympy.Dummy(), sympy.Mul.make_args(sympy.factor(radicand))
    for count in range(len(factors)):
        for chosen in combinations(factors, count):
            root = letter * sympy.Mul(*chosen)
            relation = sympy.numer(sympy.together(sympy.cancel(radicand / root**2) - 1))
            for parameter in sorted(radicand.free_symbols - kept, key=str):
                if (line := relation.as_poly(parameter)) is not None and line.degree() == 1:
                    yield root, {parameter: -line.TC() / line.LC()}


def _neutral(parts: sympy.Tuple, problem: Problem) -> sympy.Tuple:
    """Give the integers the letters that the prover knows as such, and everything else a number."""
    letters = problem.letters
    names = {x: x, POSITION: POSITION, letters.i: _INDEX, letters.l: _INDEX}
    names |= dict.fromkeys(problem.size.free_symbols, SIZE)
    others = sorted(parts.atoms(sympy.Symbol) - names.keys(), key=sympy.default_sort_key)
    return parts.xreplace(names | {s: sympy.Symbol(f"p_{at}") for at, s in enumerate(others)})
