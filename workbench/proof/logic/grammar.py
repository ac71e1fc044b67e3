"""Which statements mean something. The kernel reasons about no others.

SymPy builds any expression, and simplifies it by what it believes of the parts: that A·A⁻¹ is 1,
that 10²⁰ + 1.0 is 10²⁰, that a symbol declared positive is its own modulus. So the language is a
short list of exact terms, each of one sort, in letters that a reader can tell apart.
"""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import sympy

from workbench.display.words import Equation, Formula
from workbench.notation import Chebyshev, Recurrent
from workbench.notation.arithmetic import DENOMINATORS, DISCRETE_NODES, INVERSES
from workbench.notation.nodes import ITERATED, x
from workbench.notation.poles import poles_of_definition
from workbench.proof.logic.statements import (
    Exists,
    ForAll,
    Notion,
    Statement,
    bound_by,
    contents,
    terms_of,
)
from workbench.proof.logic.terms import EACH, SIZE, Applied, Unjustified, letters_of

_FUNCTIONS = ("sin", "cos", "sinh", "cosh", "exp", "conjugate", *DENOMINATORS, *INVERSES)
_NODES: tuple[Any, ...] = (
    *(sympy.Add, sympy.Mul, sympy.Pow, sympy.Derivative, sympy.Tuple, *ITERATED, *DISCRETE_NODES),
    *(Applied, Chebyshev, Recurrent, *(getattr(sympy, name) for name in _FUNCTIONS)),
)
_ARRAYS = ("vector", "matrix")
_REMEMBERED = 1 << 15


def require_meaning(statement: Statement) -> None:
    """Refuse a statement that is not in the language, or in which two letters look alike."""
    symbols = _symbols(statement)
    if len({each.name for each in symbols}) < len(symbols):
        raise Unjustified(f"Two of the letters {sorted(map(str, symbols))} have one name.")


@lru_cache(_REMEMBERED)
def _symbols(statement: Statement) -> frozenset[sympy.Symbol]:
    """Return the symbols, free or bound, of a statement whose parts all fit together."""
    own, parts = contents(statement)
    match statement:
        case Equation(sides, sign, modulus):
            is_order = sign in ("<", "<=", ">", ">=") and modulus is None
            if not (is_order or sign in ("=", "!=")) or len(sides) < 2:
                raise Unjustified(f"{statement} is no relation.")
            if _shared_shape(own) != "number" and (is_order or modulus is not None):
                raise Unjustified(f"{statement} is a relation between numbers or polynomials.")
        case Notion(wording):
            if not all(isinstance(each, str | Formula | sympy.Expr) for each in wording):
                raise Unjustified("The wording of a notion is made of words and terms.")
            own = [term.xreplace({EACH: sympy.S.Zero}) for term in own]
        case ForAll(letters) | Exists(letters):
            _require_letters(statement)
            own = list(letters)
    for term in own:
        shape_of(term)
    return frozenset().union(*(term.atoms(sympy.Symbol) for term in own), *map(_symbols, parts))


@lru_cache(_REMEMBERED)
def shape_of(term: sympy.Basic) -> str:
    """Return "vector", "matrix" or else "number", and refuse a term that is not in the language."""
    if term.is_Rational or term in (sympy.I, sympy.pi, sympy.E) or _is_plain(term):
        return "number"
    if not issubclass(type(term), _NODES):
        raise Unjustified(f"{term} is not an exact term in plain letters.")
    if isinstance(term, Recurrent) and poles_of_definition(term.definition):
        raise Unjustified(f"{term} is not defined for all values of its variables.")
    shapes = [shape_of(part) for part in term.args]
    arrays = [each for each in shapes if each in _ARRAYS]
    if isinstance(term, Applied):
        wanted = (sort if sort in _ARRAYS else "number" for sort in term.head.takes)
        triples = zip(wanted, shapes, term.args, strict=True)
        fits = all(sort == shape or part == 0 for sort, shape, part in triples)
        shape: str = term.head.gives if term.head.gives in _ARRAYS else "number"
    elif not arrays:
        return "number"
    elif term.is_Add:
        fits, shape = True, _shared_shape(term.args)
    else:
        is_power = term.is_Pow and term.exp.is_Integer and term.exp > 0 and arrays == ["matrix"]
        fits, shape = is_power or (term.is_Mul and "vector" not in arrays[:-1]), arrays[-1]
    if not fits or (shape in _ARRAYS and x in letters_of(term)):
        raise Unjustified(f"The parts of {term} do not fit together.")
    return shape


def _shared_shape(terms: list[sympy.Expr]) -> str:
    """Return the shape of terms that are added or compared. Only 0 has every shape."""
    shapes = {shape_of(each) for each in terms if each != 0} or {"number"}
    if len(shapes) > 1:
        raise Unjustified(f"{terms} are not of one sort.")
    return shapes.pop()


def _is_plain(term: sympy.Basic) -> bool:
    """Return whether this is a symbol of which SymPy believes at most that it is an integer."""
    if not term.is_Symbol:
        return False
    return term in (sympy.Symbol(term.name), sympy.Symbol(term.name, integer=True))


def _require_letters(statement: ForAll | Exists) -> None:
    """Refuse to bind anything but distinct letters, or to bind x or the size of the matrices."""
    for pattern in statement.letters:
        if isinstance(pattern, Applied):
            pairs = zip(pattern.head.takes, pattern.args, strict=True)
            is_letter = not pattern.head.is_fixed and all(
                (s == "point") == (a == x) for s, a in pairs
            )
        else:
            is_size = pattern == SIZE and _has_matrices(statement)
            is_letter = _is_plain(pattern) and pattern != x and not is_size
        if not is_letter or len(bound_by(statement)) < len(statement.letters):
            raise Unjustified(f"{pattern} cannot be bound here.")


def _has_matrices(statement: Statement) -> bool:
    applied = sympy.Tuple(*terms_of(statement)).atoms(Applied)
    return any(each.head.gives in (*_ARRAYS, "basis") for each in applied)
