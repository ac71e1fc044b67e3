r"""Sums, products, derivatives and evaluations, as calls and as they are printed.

A printed Σ, Π or d/dx has no closing bracket, and reaches to the end of its term. For a sum that is
harmless, since a constant factor may stand inside or outside. A product is refused if its last
factor lacks the counter. A derivative is refused if two
factors of the term hold its variable: \frac{d}{dx} x T_n is (x T_n)' to some and T_n to others.

Leibniz' notation is an operator, \frac{d^2}{dx^2} f, or a quotient, \frac{d^2 f}{dx^2}. Either may
be written with a slash, and with ∂.
"""

from __future__ import annotations

import sympy

from workbench import limits
from workbench.errors import InputError
from workbench.notation import arithmetic, layout, sequences
from workbench.notation.nodes import x
from workbench.notation.poles import poles_of
from workbench.notation.reader import COUNTS, Reader
from workbench.notation.substitution import substitute
from workbench.notation.tokens import CLOSING, DIFFERENTIAL, Kind, Token

_BRACKETS = (*CLOSING, *CLOSING.values())
_COORDINATES = sympy.symbols("x y z")


def operation(reader: Reader) -> sympy.Expr:
    """Read a sum, a product, a derivative or an evaluation, by the word that comes next."""
    readers = {"sum": _iteration, "prod": _iteration, "subs": _evaluation}
    return readers.get(reader.token.text, _diff)(reader)


def _iteration(reader: Reader) -> sympy.Expr:
    r"""Read \sum_{k=0}^n f, sum(f, k, 0, n) or Sum(f, (k, 0, n)), or the like for a product."""
    first = reader.take()
    kind, name = (sympy.Sum, "sum") if first.text == "sum" else (sympy.Product, "product")
    if reader.accept("_"):
        counter, lower, upper = _printed_limits(reader, first)
        start, known = reader.token, len(reader.poles)
        factors = reader.factors()
        if kind is sympy.Product and factors[1:] and not factors[-1].has(counter):
            message = "it is not clear how far this product reaches. Bracket its factor."
            raise reader.error(message, first)
        term = reader.multiply(factors, start)
        inside = slice(known, len(reader.poles))
        reader.open_sums.append(counter)
    else:
        reader.expect("(")
        known = len(reader.poles)
        term = reader.sum()
        inside = slice(known, len(reader.poles))
        counter, lower, upper = _listed_limits(reader)
    if counter == x or lower.has(counter) or upper.has(counter):
        raise reader.error(f"the {name} cannot run over {counter}. Use another letter.", first)
    if any(end.is_number and not end.is_Integer for end in (lower, upper)):
        raise reader.error(f"the limits of a {name} must be integers.", first)
    with reader.building(first):
        for constant in lower.atoms(sympy.Rational) | upper.atoms(sympy.Rational):
            limits.INDEX.check(abs(constant.p))
    reader.poles[inside] = [pole.within(counter, lower, upper) for pole in reader.poles[inside]]
    return kind(term, (counter, lower, upper))


def _evaluation(reader: Reader) -> sympy.Expr:
    r"""Read \left. f \right|_{x=1} or subs(f, x, 1). Derivatives are taken first."""
    first, known = reader.take(), len(reader.poles)
    value, *place = reader.arguments()
    if not place:
        reader.expect("_")
        reader.expect("{")
        place = [reader.variable()]
        reader.expect("=")
        place.append(reader.sum())
        reader.expect("}")
    if len(place) != 2 or not place[0].is_Symbol:
        raise reader.error("write an evaluation as in subs(f, x, 1).", first)
    variable, point = place
    if point.free_symbols & (value.atoms(sympy.Symbol) - value.free_symbols):
        raise reader.error("this point holds the counter of a sum. Use another letter.", first)
    poles = [*reader.poles[known:], *poles_of(value)]
    value = value.replace(
        lambda node: isinstance(node, sympy.Derivative), lambda node: _taken(reader, node, first)
    )
    # The a and b inside C are out of reach of a substitution.
    is_hidden = variable in substitute(value, {variable: sympy.Dummy()}).free_symbols
    if is_hidden or value.has(sympy.Derivative, sympy.Subs):
        raise reader.error(f"this cannot be evaluated at a value of {variable}.", first)
    with reader.building(first):
        reader.poles[known:] = [pole.at({variable: point}) for pole in poles]
        return substitute(value, {variable: point})


def _taken(reader: Reader, node: sympy.Derivative, first: Token) -> sympy.Expr:
    if not node.derivative_count.is_Integer:
        raise reader.error("a derivative at a point needs an order that is a number.", first)
    with reader.building(first):
        return arithmetic.differentiated(node.expr, node.variables)


def _printed_limits(reader: Reader, first: Token) -> tuple[sympy.Symbol, sympy.Expr, sympy.Expr]:
    reader.expect("{")
    counter = reader.variable()
    reader.expect("=")
    lower = reader.sum()
    reader.expect("}")
    reader.expect("^")
    is_bare = reader.token.text not in CLOSING
    upper = reader.operand()
    is_term = reader.token.text == counter.name or reader.token.kind is Kind.NUMBER
    if is_bare and not is_term and sequences.runs_on(reader, upper):
        raise reader.error_ahead("it is not clear where this limit ends. Put it in braces.", first)
    return counter, lower, upper


def _listed_limits(reader: Reader) -> tuple[sympy.Symbol, sympy.Expr, sympy.Expr]:
    reader.expect(",")
    is_tuple = reader.accept("(")
    counter = reader.variable()
    reader.expect(",")
    lower = reader.sum()
    reader.expect(",")
    upper = reader.sum()
    for _ in range(1 + is_tuple):
        reader.expect(")")
    return counter, lower, upper


def _diff(reader: Reader) -> sympy.Expr:
    """Read diff(f), diff(f, x), diff(f, x, 2), diff(f, x, y) or Derivative(f, (x, 2))."""
    first = reader.take()
    reader.expect("(")
    value = reader.sum()
    if reader.token.text != "," and value.free_symbols and x not in value.free_symbols:
        raise reader.error("x does not occur here. Name the variable, as in diff(f, y).", first)
    variables = [] if reader.token.text == "," else [x]
    is_first = True
    while reader.accept(","):
        is_tuple = reader.accept("(")
        variable, count = reader.variable(), 1
        if not variables and _is_before_symbolic_order(reader, is_tuple=is_tuple):
            reader.take()
            order = reader.sum()
            for _ in range(1 + is_tuple):
                reader.expect(")")
            with reader.building(first):
                return arithmetic.derivative(value, [(variable, order)])
        if not is_first and variable not in {*value.free_symbols, *_COORDINATES, *variables}:
            message = (
                f"{variable} could be an order or a second variable. An order must be a number, "
                "as in diff(f, x, 2), and a variable must occur in f."
            )
            raise reader.error(message, first)
        if reader.token.text == "," and (is_tuple or reader.peek(1).kind is Kind.NUMBER):
            reader.take()
            count = _whole_number(reader, first)
        if is_tuple:
            reader.expect(")")
        variables += [variable] * count
        is_first = False
    reader.expect(")")
    return _derivative(reader, value, variables, first)


def _is_before_symbolic_order(reader: Reader, *, is_tuple: bool) -> bool:
    """Return whether an order such as k or 2*k + 1 comes next, which is never a variable."""
    start, after = reader.peek(1), reader.peek(2)
    if reader.token.text != "," or (start.kind is Kind.NUMBER and after.text in (",", ")")):
        return False
    if start.kind is Kind.NAME and after.text in (",", ")"):
        return is_tuple or start.text in COUNTS
    return start.kind in (Kind.NAME, Kind.NUMBER)


def is_before_denominator(reader: Reader) -> bool:
    """Return whether the /dx of a derivative comes next."""
    ahead = 1 + (reader.peek(1).text in CLOSING)
    if reader.token.text != "/" or reader.peek(ahead).text != DIFFERENTIAL:
        return False
    # In 1/(df/dx) the bracket holds a whole derivative.
    return ahead == 1 or all(token.text != "/" for token in reader.group(1))


def leibniz(reader: Reader) -> sympy.Expr | None:
    """Read a derivative in Leibniz' notation, if one comes next."""
    first, start = reader.token, reader.at
    brackets: list[str] = []
    while reader.token.text in CLOSING and len(brackets) < 3:
        brackets.append(CLOSING[reader.take().text])
    variables = _operator(reader, first)
    if variables and all(reader.accept(closing) for closing in reversed(brackets)):
        if brackets:  # as in (d/dx)^2
            variables *= _order(reader, first)
        return _applied(reader, variables, first)
    reader.at = start
    return None if brackets else _quotient(reader, first)


def _numerator(reader: Reader, first: Token) -> tuple[int, bool] | None:
    r"""Read d^2 or \frac{d^2, and return the order and whether a brace is open."""
    opening = [reader.peek(ahead).text for ahead in range(3)]
    starts = ([DIFFERENTIAL], ["frac", DIFFERENTIAL], ["frac", "{", DIFFERENTIAL])
    start = next((each for each in starts if opening[: len(each)] == each), None)
    if start is None:
        return None
    is_braced = "{" in start
    if is_braced and "/" in layout.outermost(reader.group(1)):
        return None  # a fraction with df/dx above the line
    reader.at += len(start)
    if not reader.dialect.calculus:
        raise reader.error("a derivative is allowed only in a claim.", first)
    return _order(reader, first), is_braced


def _operator(reader: Reader, first: Token) -> list[sympy.Symbol]:
    """Read d/dx, its like as a fraction, or ∂_x, and return the variables. Otherwise []."""
    is_fraction = reader.token.text == "frac"
    numerator = _numerator(reader, first)
    if numerator is None:
        return []
    order, is_braced = numerator
    if not is_fraction and reader.accept("_"):
        is_enclosed = reader.accept("{")
        variable = reader.variable()
        if is_enclosed:
            reader.expect("}")
        return [variable] * (order * _order(reader, first))
    is_alone = reader.accept("}") if is_braced else is_fraction or reader.accept("/")
    return _denominator(reader, order, first) if is_alone else []


def _quotient(reader: Reader, first: Token) -> sympy.Expr | None:
    """Read df/dx or its like as a fraction."""
    start = reader.at
    numerator = _numerator(reader, first)
    if numerator is None:
        return None
    order, is_braced = numerator
    if is_braced and reader.token.text == "_":  # a fraction with ∂_x f above the line
        reader.at = start
        return None
    if not reader.starts_factor() and reader.token.kind is not Kind.NUMBER:
        raise _malformed(reader, first)
    with reader.nested():
        value = reader.multiply(reader.factors(), first)
    if not reader.accept("}" if is_braced else "/"):
        raise _malformed(reader, first)
    variables = _denominator(reader, order, first)
    _require_dependence(reader, value, variables, first)
    return _derivative(reader, value, variables, first)


def _denominator(reader: Reader, order: int, first: Token) -> list[sympy.Symbol]:
    """Read dx^2 or ∂x∂y, in whatever brackets, and return the variable of each derivative."""
    end = reader.at + len(reader.group()) if reader.token.text in CLOSING else reader.at

    def pass_brackets() -> None:
        while reader.at < end and reader.token.text in _BRACKETS:
            reader.take()

    variables: list[sympy.Symbol] = []
    while len(variables) < order:
        pass_brackets()
        if not reader.accept(DIFFERENTIAL):
            raise _malformed(reader, first)
        pass_brackets()
        variable = reader.variable()
        pass_brackets()
        variables += [variable] * _order(reader, first)
        pass_brackets()
    is_numbered = reader.at > end and not reader.token.spaced and reader.token.kind is Kind.NUMBER
    if not variables or len(variables) > order or reader.at < end or is_numbered:
        raise _malformed(reader, first)
    return variables


def _applied(reader: Reader, variables: list[sympy.Symbol], first: Token) -> sympy.Expr:
    """Read the term that an operator stands before, and return its derivative."""
    if reader.token.kind is not Kind.NUMBER and not reader.starts_factor():
        raise reader.error("this derivative is not followed by what it acts on.", first)
    with reader.nested():
        factors = reader.factors()
    if sum(not factor.free_symbols.isdisjoint(variables) for factor in factors) > 1:
        message = (
            "it is not clear how far this derivative reaches. Put all that it acts on in one "
            "bracket, and other factors before it."
        )
        raise reader.error(message, first)
    value = reader.multiply(factors, first)
    _require_dependence(reader, value, variables, first)
    return _derivative(reader, value, variables, first)


def _require_dependence(
    reader: Reader, value: sympy.Expr, variables: list[sympy.Symbol], first: Token
) -> None:
    """Refuse dy/dx, whose writer thinks of y as a function of x. To us it would be a constant."""
    for variable in variables:
        if value.free_symbols and variable not in value.free_symbols:
            message = (
                f"{variable} does not occur in what is differentiated, and no letter stands for "
                f"a function. Write the function out, or use diff(..., {variable}) for a constant."
            )
            raise reader.error(message, first)


def _derivative(
    reader: Reader, value: sympy.Expr, variables: list[sympy.Symbol], first: Token
) -> sympy.Expr:
    with reader.building(first):
        limits.NESTING.check(len(variables))
    return sympy.Derivative(value, *variables, evaluate=False) if variables else value


def _order(reader: Reader, first: Token) -> int:
    """Read the exponent of a d or of its variable, which is 1 if there is none."""
    if not reader.accept("^"):
        return 1
    closing = CLOSING[reader.take().text] if reader.token.text in CLOSING else None
    order = _whole_number(reader, first)
    if closing:
        reader.expect(closing)
    return order


def _whole_number(reader: Reader, first: Token) -> int:
    if not reader.token.text.isdigit():
        raise reader.error_ahead("the order of a derivative must be a number such as 2.", first)
    count = int(reader.atom())
    with reader.building(first):
        limits.NESTING.check(count)
    return count


def _malformed(reader: Reader, first: Token) -> InputError:
    message = (
        "this d seems to belong to a derivative, which must look like d/dx f or d^2f/dx^2, with "
        "the same order above and below. For a parameter d, write a * after it."
    )
    return reader.error_ahead(message, first)
