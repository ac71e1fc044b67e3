r"""sqrt, exp, the circular and hyperbolic functions, and how far their argument reaches.

Papers leave the brackets off, and count on the reader to know an angle when they see one. We do
as that reader does:

* The argument ends before another function, a polynomial or a mark: \sin n\theta \cos\theta.
* Letters run on: \cos 2\pi k x.
* A number, a count or a bare π is no angle yet, so it takes in the bracket or the fraction that
  follows: \sin\pi(n + 1/2), \cos n(\theta + \pi).
* After a finished angle, a bracket could be inside or outside: \cos\theta(n + 1) is refused. It is
  outside if it could not scale the angle, as in \cos\theta(1 - x^2).

The same doubt arises after brackets that hold no angle, as in \cos(n + 1)\theta.
"""

from __future__ import annotations

import sympy

from workbench.errors import InputError
from workbench.notation import arithmetic, calculus
from workbench.notation.poles import poles_of_function
from workbench.notation.reader import POWER_OR_DERIVATIVE, Reader
from workbench.notation.tokens import (
    CALCULUS,
    CLOSING,
    DIFFERENTIAL,
    FUNCTIONS,
    SYMPY_KINDS,
    Gap,
    Kind,
    Token,
)

_BEYOND_AN_ANGLE = {*FUNCTIONS, *CALCULUS, DIFFERENTIAL, *SYMPY_KINDS, "KroneckerDelta"} - {
    "sqrt", *arithmetic.INVERSES,
}  # fmt: skip
_ANGLES = ("theta", "phi")


def function(reader: Reader) -> sympy.Expr:
    """Read a function with its argument."""
    first = reader.take()
    if first.text == "sqrt":
        degree = reader.bracketed() if reader.token.text == "[" else sympy.Integer(2)
        exponent = reader.power(degree, sympy.S.NegativeOne, first)
        radicand = reader.bracketed() if reader.token.text in CLOSING else reader.atom()
        require_one_root(reader, radicand, exponent, first)
        return reader.power(radicand, exponent, first)
    exponent = sympy.S.One
    if reader.accept("^"):
        if reader.token.text == "(" or _is_bracket_in_braces(reader):
            raise reader.error_ahead(POWER_OR_DERIVATIVE, first)
        exponent = reader.operand()
    if exponent == -1:
        raise reader.error("this could be an inverse or a reciprocal. Write 1/(...).", first)
    read = _bracketed_angle if reader.token.text in CLOSING else _bare_angle
    argument = read(reader, first)
    if reader.has_marks(argument):
        raise reader.not_linear(first)
    with reader.building(first):
        value = arithmetic.function(first.text, argument)
    reader.poles += poles_of_function(first.text, argument)
    return reader.power(value, exponent, first)


def _is_bracket_in_braces(reader: Reader) -> bool:
    is_braced = reader.token.text == "{" and reader.peek(1).text == "("
    return is_braced and len(reader.group(1)) + 2 == len(reader.group())


def could_be_order(reader: Reader, base: sympy.Expr) -> bool:
    """Return whether the exponent that comes next could be the (n) of an n-th derivative."""
    if base.is_number or not _is_bracket_in_braces(reader):
        return False
    is_function = base.has(sympy.Function) or base.is_Add or base.is_Pow
    return bool(len(reader.group(1)) == 3 or (is_function and reader.dialect.calculus))


def require_one_root(reader: Reader, base: sympy.Expr, exponent: sympy.Expr, first: Token) -> None:
    """Refuse an odd root of a negative number: it is real in a textbook, and complex to SymPy."""
    is_odd_root = exponent.is_Rational and exponent.q > 1 and exponent.q % 2
    if is_odd_root and arithmetic.is_negative_number(base):
        message = (
            "this could be the real root or the principal one. Take the minus sign outside for "
            "the first, or write (...)**(1/3) for the second."
        )
        raise reader.error(message, first)


def _bracketed_angle(reader: Reader, first: Token) -> sympy.Expr:
    """Read an argument in brackets, unless the brackets may hold only its first factor."""
    is_unseen = reader.token.text == "{" and reader.peek(1).text not in ("(", "[")
    is_fraction = reader.peek(1).text == "frac"
    # Where a space parts the bracket from the name, or in LaTeX, one after it says nothing.
    is_loose = reader.token.spaced or reader.source.text[first.start] == "\\"
    angle = reader.bracketed()
    is_raised = reader.token.text == "^" and not angle.is_number
    if is_unseen and (is_raised or _is_cut_short(reader, angle)):
        raise _unclear(reader, first)
    if not reader.starts_factor() or _is_beyond(reader):
        return angle
    after, letters = reader.token, _letters_ahead(reader)
    has_unit = angle.has(sympy.pi) or _has_angle(angle)
    lacks_unit = after.text in ("pi", "theta") and not angle.has(reader.letter(after.text))
    doubts = [lacks_unit]
    if first.text != "exp":
        is_count = bool(angle.free_symbols) and _is_count(reader, angle)
        is_close = after.gap <= (Gap.SPACE if is_loose else Gap.NONE)
        is_frequency = angle.is_Add and not has_unit and bool(letters) and is_close
        is_frequency &= after.kind is Kind.NAME or not letters.isdisjoint({"pi", *_ANGLES})
        doubts += [is_count, is_frequency]
    if is_unseen:  # braces do not show, and Wikipedia puts them around every fraction
        takes_more = bool(letters) and (letters <= reader.counts or not has_unit)
        doubts += [_is_unfinished(reader, angle), is_fraction and takes_more]
    if any(doubts):
        raise _unclear(reader, first)
    return angle


def _bare_angle(reader: Reader, first: Token) -> sympy.Expr:
    """Read an argument that has no brackets around it."""
    angle = reader.signed()
    while reader.starts_factor() and not _is_beyond(reader):
        if not _runs_on(reader, angle):
            if _is_set_off(reader, angle):
                return angle
            raise _unclear(reader, first)
        angle = reader.multiply([angle, reader.signed()], first)
    if _is_cut_short(reader, angle):
        raise _unclear(reader, first)
    is_divided = reader.token.text == "/" and not calculus.is_before_denominator(reader)
    if is_divided and not _is_beyond(reader, 1):
        # cos π/8 is an angle, but sin θ/2 is read both ways.
        is_whole_turn = angle.has(sympy.pi) and sympy.denom(angle) == 1
        slash = reader.take()
        divisor = reader.power(reader.signed(), sympy.S.NegativeOne, slash)
        # In sin πx/πx, or cos nπ/n, no one has written an angle that cancels.
        cancels = divisor.has(sympy.pi, *angle.free_symbols)
        if cancels or not is_whole_turn:
            raise reader.error(_advice(first), first)
        angle = reader.multiply([angle, divisor], first)
        is_divided_again = reader.token.text == "/" and not _is_beyond(reader, 1)
        if is_divided_again or (reader.starts_factor() and not _is_beyond(reader)):
            raise _unclear(reader, first)
    if reader.token.text == "*" and not _is_beyond(reader, 1):
        letters = _letters_ahead(reader, 1)
        if _is_unfinished(reader, angle) or (
            letters and letters <= {*reader.counts, "pi", *_ANGLES}
        ):
            raise _unclear(reader, first)
    return angle


def _runs_on(reader: Reader, angle: sympy.Expr) -> bool:
    """Return whether the next factor plainly belongs to the angle."""
    token = reader.token
    if _is_unfinished(reader, angle):
        return token.text != "e"
    if token.kind is not Kind.NAME or token.text == "e":
        return False
    if token.text in reader.counts or token.text == "pi":
        return not (token.gap is Gap.THIN and _has_angle(angle))
    is_unit = reader.letter(token.text) is sympy.I or token.text == "i"
    if token.gap is Gap.THIN or (is_unit and not angle.has(sympy.pi)):
        return False
    is_fraction_of_pi = angle.has(sympy.pi) and sympy.denom(angle) != 1
    is_repeated = angle.has(reader.letter(token.text))
    is_multiple_of_pi = token.text == "x" and is_fraction_of_pi
    return not (_has_angle(angle) or is_repeated or is_multiple_of_pi)


def _is_set_off(reader: Reader, angle: sympy.Expr) -> bool:
    r"""Return whether the next factor plainly stands outside, as in \cos\theta\,(1 - x)."""
    if reader.token.kind is Kind.NAME:
        return False
    if [token.text for token in reader.group()] == ["(", "-", "1", ")"]:
        return True
    is_scale = reader.token.text != "sqrt" and _letters_ahead(reader) <= {*reader.counts, "pi"}
    return not is_scale and (reader.token.gap is Gap.THIN or _has_angle(angle))


def _is_cut_short(reader: Reader, angle: sympy.Expr) -> bool:
    r"""Return whether a function may belong to the angle after all, as in \sin\pi\cos\theta."""
    if not (_is_unfinished(reader, angle) and reader.starts_factor()):
        return False
    has_mark = any(token.text in tuple(reader.dialect.marks) for token in _factor_ahead(reader, 0))
    return not has_mark and (angle.has(sympy.pi) or reader.token.text in (*CLOSING, "frac"))


def _is_unfinished(reader: Reader, angle: sympy.Expr) -> bool:
    """Return whether no one would take the cosine of this alone: 2, n, 1/2, π or 2π."""
    return _is_count(reader, angle) or bool((angle / sympy.pi).is_Integer)


def _is_count(reader: Reader, angle: sympy.Expr) -> bool:
    return not angle.has(sympy.pi) and all(
        each.name in reader.counts for each in angle.free_symbols
    )


def _has_angle(expression: sympy.Expr) -> bool:
    return any(symbol.name.startswith(_ANGLES) for symbol in expression.free_symbols)


def _factor_ahead(reader: Reader, ahead: int) -> list[Token]:
    """Return the tokens of the factor that begins ``ahead`` places on, without its scripts."""
    tokens = reader.group(ahead)
    for _ in range({"frac": 2, "sqrt": 1}.get(tokens[0].text, 0)):
        tokens = tokens + reader.group(ahead + len(tokens))
    return tokens


def _letters_ahead(reader: Reader, ahead: int = 0) -> set[str]:
    return {token.text for token in _factor_ahead(reader, ahead) if token.kind is Kind.NAME}


def _is_beyond(reader: Reader, ahead: int = 0) -> bool:
    """Return whether the next factor holds something that no angle does."""
    ends = _BEYOND_AN_ANGLE.union(reader.dialect.sequences)
    if any(token.text in ends for token in _factor_ahead(reader, ahead)):
        return True
    # P_n and δ_km, whose letters may also be parameters
    letters = {"delta", *(each.letter for each in reader.dialect.definitions)}
    is_indexed = reader.peek(ahead + 1).text in ("_", "[") and reader.dialect.calculus
    is_numbered = reader.peek(ahead + 2).kind is Kind.NUMBER
    return reader.peek(ahead).text in letters and is_indexed and not is_numbered


def _advice(first: Token) -> str:
    return (
        f"it is not clear where the argument ends. Write {first.text}(...) around it all, "
        "and a * before a factor that follows."
    )


def _unclear(reader: Reader, first: Token) -> InputError:
    return reader.error_ahead(_advice(first), first)
