r"""Letters with an index: marks, numbered parameters, polynomials, and other sequences.

T_n may stand alone, for T_n(x). So a bracket after it could hold its argument or a second factor.
It is the argument if it touches the polynomial, whatever its kind: T_m(y), T_m[y], T_m\{y\} and
SymPy's T_m{\left(y\right)}. After a space it is the argument if it holds a single letter, number or
function, which no one brackets as a factor, or if the writer gives every polynomial its argument.
Anything else is refused.
"""

from __future__ import annotations

import itertools
from dataclasses import replace

import sympy

from workbench import limits
from workbench.notation import arithmetic, layout
from workbench.notation.nodes import KINDS, x
from workbench.notation.poles import poles_of_member
from workbench.notation.reader import COUNTS, POWER_OR_DERIVATIVE, Reader
from workbench.notation.recurrent import Definition
from workbench.notation.tokens import CLOSING, FUNCTIONS, SYMPY_KINDS, Gap, Kind, Token

_VALUE_OR_PRODUCT = "this could be a value or a product."
# By the letter that was typed, and the one that was due.
_MIXED_UP = {
    ("t", "s"): "a boundary condition is written with the samples s, as in s[-1] = s[0].",
    ("s", "t"): "a shift is written with the marks t, as in t[k+1].",
}


def has_index(reader: Reader) -> bool:
    """Return whether an index follows the letter just read."""
    token = reader.token
    is_glued = token.kind is Kind.NUMBER and not token.spaced
    return is_glued or token.text in ("_", "[")


def index(reader: Reader, first: Token) -> sympy.Expr:
    """Read [n-1], _{n-1}, _n, _-1 or a number that is glued to its letter."""
    reader.accept("_")
    if reader.token.text in CLOSING:
        return reader.bracketed()
    sign = reader.signs()
    if reader.token.kind not in (Kind.NAME, Kind.NUMBER):
        raise reader.unexpected("an index")
    value = reader.operand()
    if runs_on(reader, value):
        raise reader.error_ahead(
            "it is not clear where this index ends. Put it in brackets.", first
        )
    return sign * value


def mark_indices(reader: Reader, first: Token) -> list[sympy.Expr]:
    """Read the index of a mark; on the plane, [k, l] or [k][l]."""
    group = reader.group(reader.token.text == "_")
    if reader.dialect.axes == 1:
        if len(group) > 4 and any(t.text == "," for t in group) and group[-1].text in "]})":
            inner = [t.text for t in group[1:-1]]
            if not any(text in CLOSING for text in inner[: inner.index(",")]):
                message = (
                    "a mark on a line has one index. For the plane, give two sizes: (4, 6) in "
                    "Python, or 4x6 on the command line."
                )
                raise reader.source.error(message, first.start, group[-1].end)
        return [index(reader, first)]
    reader.accept("_")
    indices = reader.arguments() if reader.token.text in CLOSING else [index(reader, first)]
    if len(indices) == 1 and reader.token.text == "[" and not reader.token.spaced:
        indices += reader.arguments()
    if len(indices) != 2:
        raise reader.error(f"a mark on the plane has two indices, as in {first.text}[k,l].", first)
    return indices


def runs_on(reader: Reader, script: sympy.Expr) -> bool:
    """Return whether a script without braces may go on. Text from a PDF has T_n-1 for T_{n-1}."""
    after, second = reader.token, reader.peek(1)
    is_offset = after.text in ("+", "-") and second.kind is Kind.NUMBER and not second.spaced
    is_offset &= reader.dialect.calculus and script.is_Symbol
    is_count = after.text in COUNTS and (after.text.islower() or reader.dialect.calculus)
    return not after.spaced and (is_count or after.kind is Kind.NUMBER or is_offset)


def numbered_parameter(reader: Reader, first: Token) -> sympy.Symbol:
    """Read the rest of a parameter such as a1 or a_1."""
    joint, other_joint = ("", "_") if reader.token.kind is Kind.NUMBER else ("_", "")
    is_bracket = reader.token.text == "["
    number = index(reader, first)
    if is_bracket or not number.is_Integer or number < 0:
        if advice := _MIXED_UP.get((first.text, reader.dialect.marks[:1])):
            raise reader.error(advice, first)
        sequences = [*reader.dialect.marks[:1], *reader.dialect.kinds, *reader.dialect.own]
        known = f"Only {', '.join(sequences)} may take an index here. " if sequences else ""
        if reader.dialect.families:
            known = 'Define it with given, as in "F[n+1] = F[n] + F[n-1], F[0] = 0, F[1] = 1". '
        message = f"{known}A parameter may have a number as its subscript, as in a_1."
        if not reader.dialect.calculus:
            message += " A label, as in a_L or a_{left}, will do too."
        raise reader.error(f"{first.text} is not a known sequence. {message}", first)
    symbol, twin = (sympy.Symbol(f"{first.text}{each}{number}") for each in (joint, other_joint))
    if twin in reader.places:
        message = f"{twin} and {symbol} could be one parameter or two. Keep to one spelling."
        raise reader.error(message, first)
    return symbol


def open_braces(reader: Reader) -> None:
    """Drop the braces of {T_n}(x), which do not part the polynomial from its argument."""
    is_exponent = reader.at > 0 and reader.peek(-1).text == "^"
    letters = {*reader.dialect.kinds, *(each.letter for each in reader.dialect.definitions)}
    if reader.token.text != "{" or reader.peek(1).text not in letters:
        return
    if reader.peek(1).text not in reader.dialect.sequences and reader.peek(2).text != "_":
        return
    end = 2
    while reader.peek(end).text in ("'", "_", "^"):
        end += 1 if reader.peek(end).text == "'" else 1 + len(reader.group(end + 1))
    is_raised_twice = reader.peek(end + 1).text == "^" and any(
        reader.peek(ahead).text == "^" for ahead in range(end)
    )
    if reader.peek(end).text == "}" and not (is_exponent or is_raised_twice):
        letter = replace(reader.peek(1), gap=reader.token.gap)
        del reader.tokens[reader.at + end]
        reader.tokens[reader.at : reader.at + 2] = [letter]


def chebyshev(reader: Reader, first: Token) -> sympy.Expr:
    """Read the rest of a Chebyshev polynomial: primes, index, power and argument."""
    order = _primes(reader)
    if not has_index(reader):
        raise reader.error(f"{first.text} needs an index, as in {first.text}[3].", first)
    degree = index(reader, first)
    order += _primes(reader)
    exponent = _exponent_before_argument(reader, first)
    argument = _argument_or_x(reader, first)
    is_raised = reader.token.text == "^" and any(t.kind is Kind.NAME for t in reader.group(1))
    if first.text == "W" and degree.is_Symbol and is_raised and reader.peek(-1).text != ")":
        message = "W is a Chebyshev polynomial here. For a root of unity write exp(-2*pi*I/N)."
        raise reader.error_ahead(message, first)
    with reader.building(first):
        limits.NESTING.check(order)
        node = arithmetic.member(KINDS[first.text](degree, argument, order))
    reader.places.setdefault(node, reader.span(first))
    return reader.power(node, exponent, first)


def sympy_chebyshev(reader: Reader) -> sympy.Expr:
    """Read chebyshevt(n, x) or chebyshevu(n, x)."""
    first = reader.take()
    kind = SYMPY_KINDS[first.text]
    if kind not in reader.dialect.kinds:
        raise reader.error(f"{first.text} is allowed only in a polynomial or a claim.", first)
    reader.expect("(")
    degree = reader.sum()
    reader.expect(",")
    argument = reader.sum()
    reader.expect(")")
    with reader.building(first):
        node = arithmetic.member(KINDS[kind](degree, argument))
    reader.places.setdefault(node, reader.span(first))
    return node


def recurrent(reader: Reader, first: Token) -> sympy.Expr | None:
    """Read the rest of F[n], P_n^{(a, b)}(y) or laguerre(n, a, y), if such a member has begun."""
    is_call = first.text in reader.dialect.families
    definition = reader.dialect.families[first.text] if is_call else _definition(reader, first)
    if definition is None:
        return None
    order, exponent = _primes(reader), sympy.S.One
    if is_call:
        degree, *values = reader.arguments()
    else:
        if not has_index(reader):
            raise reader.error(f"{first.text} needs an index, as in {first.text}[3].", first)
        degree = index(reader, first)
        values = [each for each in definition.variables if each != x]
        if definition.name:
            values = _superscripts(reader)
        order += _primes(reader)
        if x in definition.variables:
            exponent = _exponent_before_argument(reader, first)
            values.append(_argument_or_x(reader, first))
        elif order or (_bracket(reader) and not reader.token.spaced and len(reader.group()) == 3):
            raise reader.error_ahead(f"{first.text} is not a function of x.", first)
    if definition.name == "laguerre" and len(values) == 1:
        values.insert(0, sympy.S.Zero)
    if len(values) != len(definition.variables):
        listed = ", ".join(map(str, definition.variables))
        raise reader.error(f"write it as in {definition.name}(n, {listed}).", first)
    with reader.building(first):
        limits.NESTING.check(order)
        member = definition.node(degree, order, *values)
        node = arithmetic.member(member)
        if definition.initial and not definition.name:  # the user's own, and fully read
            reader.poles += poles_of_member(member, _counter(reader))
    reader.places.setdefault(node, reader.span(first))
    return reader.power(node, exponent, first)


def _counter(reader: Reader) -> sympy.Symbol:
    """Return a letter that neither the text nor the definition of a sequence uses."""
    taken = {s.name for each in reader.dialect.own.values() for s in each.variables}
    names = itertools.chain("kjml", (f"k_{number}" for number in itertools.count(1)))
    free = (name for name in names if name not in taken and name not in reader.source.text)
    return sympy.Symbol(next(free))


def _definition(reader: Reader, first: Token) -> Definition | None:
    """Return the sequence that this letter stands for here. P, H and L may also be parameters."""
    if first.text in reader.dialect.own:
        return reader.dialect.own[first.text]
    families = [each for each in reader.dialect.families.values() if each.letter == first.text]
    ahead = next(at for at in range(len(reader.tokens)) if reader.peek(at).text != "'")
    if not families or reader.peek(ahead).text not in ("_", "["):
        return None
    ahead += reader.peek(ahead).text == "_"
    ahead += len(reader.group(ahead))
    count = _count_of_superscripts(reader, ahead)
    if first.text in reader.dialect.kinds:  # C_n is a Chebyshev sequence, and C_n^{(a)} is not
        return families[0] if count else None
    if not count and not _is_sequence(reader, first.text):
        return None
    return min(families, key=lambda each: abs(len(each.variables) - 1 - count))


def _is_sequence(reader: Reader, letter: str) -> bool:
    """Return whether the letter is anywhere written as no parameter L_1 is: L_n, L[1] or L_1(x)."""
    tokens = reader.tokens
    for at in (at for at, token in enumerate(tokens) if token.text == letter):
        if tokens[at + 1].text in ("[", "'"):
            return True
        if tokens[at + 1].text == "_":
            end = min(at + 2 + layout.width(tokens, at + 2), len(tokens) - 1)
            has_letter = any(token.kind is Kind.NAME for token in tokens[at + 2 : end])
            bracket = _bracket(reader, end - reader.at)
            if has_letter or (bracket and not layout.is_sum(bracket)):
                return True
    return False


def _count_of_superscripts(reader: Reader, ahead: int) -> int:
    """Return how many parameters stand in a superscript such as ^{(a, b)} at this place."""
    group = reader.group(ahead + 1)
    if reader.peek(ahead).text != "^" or [token.text for token in group[:2]] != ["{", "("]:
        return 0
    inner = reader.group(ahead + 2)
    return layout.outermost(inner).count(",") + 1 if len(inner) + 2 == len(group) else 0


def _superscripts(reader: Reader) -> list[sympy.Expr]:
    if not _count_of_superscripts(reader, 0):
        return []
    reader.at += 2
    values = reader.arguments()
    reader.expect("}")
    return values


def _argument_or_x(reader: Reader, first: Token) -> sympy.Expr:
    if not _bracket(reader):
        reader.without_argument += 1
        return x
    argument = _argument(reader, first)
    reader.with_argument += 1
    return argument


def _primes(reader: Reader) -> int:
    count = 0
    while reader.accept("'"):
        count += 1
    return count


def _bracket(reader: Reader, ahead: int = 0) -> list[Token]:
    """Return the bracket that shows on the page at this place, even inside braces; else []."""
    gap = reader.peek(ahead).gap
    while reader.peek(ahead).text == "{":
        ahead += 1
        gap = max(gap, reader.peek(ahead).gap)
    group = reader.group(ahead)
    if group[0].text not in ("(", "[") or gap is Gap.WIDE:
        return []
    is_modulus_or_range = any(token.text in ("mod", "<", "<=", ">", ">=") for token in group)
    return [] if is_modulus_or_range else [replace(group[0], gap=gap), *group[1:]]


def _argument(reader: Reader, first: Token) -> sympy.Expr:
    bracket = _bracket(reader)
    if reader.is_before_label() and any(each.has(x) for each in reader.places):
        raise reader.label_or_not()
    braces = [token for token in reader.group() if token.text in ("{", "}")]
    inner_braces = [token for token in bracket if token.text in ("{", "}")]
    is_all = len(reader.group()) - len(braces) == len(bracket) - len(inner_braces)
    if not is_all:
        raise reader.error_ahead(f"{_VALUE_OR_PRODUCT} Drop the braces, or write a *.", first)
    is_function = bracket[1].text in FUNCTIONS and not layout.is_sum(bracket)
    if not bracket[0].spaced or len(bracket) == 3 or (is_function and bracket[0].gap is Gap.SPACE):
        reader.with_plain_argument += 1
    else:
        doubt = reader.error_ahead(f"{_VALUE_OR_PRODUCT} Remove the space, or write a *.", first)
        if bracket[0].gap is not Gap.SPACE or not reader.dialect.calculus:
            raise doubt
        reader.if_no_arguments = doubt
    return reader.bracketed()


def _exponent_before_argument(reader: Reader, first: Token) -> sympy.Expr:
    """Read the 2 of T_n^2(y), the square of T_n(y). T[n]**2 (x + 1) is left to be a product."""
    if reader.token.text != "^":
        return sympy.S.One
    ahead = 1 + (reader.peek(1).text in ("+", "-"))
    script = reader.group(ahead)
    ahead += len(script)
    bracket = _bracket(reader, ahead)
    opening = [token.text for token in script[:2]]
    if opening == ["{", "("] or (opening[0] == "(" and len(bracket) == 3):
        raise reader.error(POWER_OR_DERIVATIVE, first)
    if not bracket:
        return sympy.S.One
    if len(bracket) != 3:
        advice = f"{_VALUE_OR_PRODUCT} Put the power last, or write a *."
        doubt = reader.source.error(advice, first.start, bracket[-1].end)
        is_raised = reader.peek(ahead + len(bracket)).text == "^"
        needs_bracket = layout.is_sum(bracket) or is_raised or bracket[1].text == "sum"
        if not (needs_bracket and (bracket[0].spaced or opening[0] == "(")):
            raise doubt
        reader.if_arguments = doubt
        return sympy.S.One
    reader.take()
    exponent = reader.signs() * reader.operand()
    if exponent == -1:
        raise reader.error("this could be an inverse or a reciprocal. Write 1/(...).", first)
    if first.text == "C" and not exponent.is_number:
        message = "this could be a power or a Gegenbauer polynomial. Put a power last."
        raise reader.error(message, first)
    return exponent
