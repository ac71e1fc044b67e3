"""When two things side by side are a product.

Nearly every misreading is a product that the writer did not mean. Two things side by side can also
be a function and its argument, a mixed number, or a formula and its number. So a product without a
sign is made only after those readings are ruled out.
"""

from __future__ import annotations

import re

import sympy

from workbench.display.printers import Member
from workbench.notation import layout
from workbench.notation.nodes import Mark
from workbench.notation.reader import COUNTS, Reader
from workbench.notation.tokens import Gap, Kind, Token

_FRACTION_OF_NUMBERS = re.compile(r"(?:\{ )?frac (?:\{ (\d+) \} \{ (\d+) \}|(\d)(\d) )")
_LETTER_LABEL = re.compile(r"\(\d*[a-i]\)")


def require_product(reader: Reader, previous: list[Token], *, is_function: bool) -> None:
    """Refuse the next factor, if it and the ``previous`` one could be something else.

    ``is_function`` says whether the previous factor holds a polynomial that has no argument.
    """
    if _could_be_label(reader):
        raise reader.label_or_not()
    if _could_be_leading_label(reader, previous):
        message = "this could be the number of the equation. Delete it, or write a * after it."
        raise reader.error(message, previous[0])
    if len(previous) == 1 and previous[0].kind is Kind.NUMBER and _continues_number(reader):
        message = "this could be one number or a product. Write + or * between the parts."
        raise reader.error_ahead(message, previous[0])
    if is_function and _could_be_argument(reader, previous):
        message = (
            "this could be a value or a product. Give each polynomial its own argument in (...), "
            "or write a *."
        )
        raise reader.error_ahead(message, previous[0])


def ends_divisor(factors: list[sympy.Expr], token: Token, *, is_tight: bool) -> bool:
    """Return whether the last factor, which began at ``token``, plainly stands above the slash.

    In 1/2 x and 1/2T[n] it does; pi/2n and 1/2x are read both ways. So is 1 / 2 x, whose slash is
    not ``is_tight``, and sin 2x/2 sin x, where a function follows more than a plain fraction.
    """
    *before, last = factors
    is_first = not any(factor.has(Member) for factor in before)
    if last.has(Mark) or (is_first and last.has(Member)):
        return True
    is_angle = sympy.pi in before and last.is_Symbol and last.name in COUNTS
    numerator = before[-2]
    if token.text in ("i", "I", "j"):  # √3/2 i is an imaginary part, but (u − 1/u)/2 i a sine.
        follows_more = not (numerator.is_Symbol or (numerator.is_number and numerator.is_real))
    else:
        is_function = token.kind is Kind.WORD or last.has(Member)
        follows_more = is_function and not numerator.is_Rational
    is_set_off = token.spaced and is_tight and before[-1].is_number
    return bool(is_set_off and not is_angle and not follows_more)


def _could_be_label(reader: Reader) -> bool:
    """Return whether the formula may be over, and this be its (3), its (a) or a 3 far off."""
    token, is_formula = reader.token, bool(reader.places) or reader.dialect.calculus
    text = "".join(each.text for each in reader.group())
    is_lettered = token.spaced and bool(_LETTER_LABEL.fullmatch(text))
    is_far_off = token.kind is Kind.NUMBER and token.gap is Gap.LINE
    is_other_label = (is_lettered or is_far_off) and reader.is_before_last()
    return is_formula and (is_other_label or reader.is_before_label())


def _could_be_leading_label(reader: Reader, previous: list[Token]) -> bool:
    """Return whether the text began with (3), (a) or 3., before an equation."""
    if previous[0] is not reader.tokens[0] or not reader.token.spaced:
        return False
    is_lettered = bool(_LETTER_LABEL.fullmatch("".join(token.text for token in previous)))
    is_number = layout.is_label(previous) or is_lettered or previous[-1].text.endswith(".")
    return is_number and any(token.text == "=" for token in reader.tokens)


def _continues_number(reader: Reader) -> bool:
    r"""Return whether the number just read goes on, as 2\frac{1}{2} and 0.1(6) do."""
    if reader.token.text == "(":
        return "." in reader.peek(-1).text and layout.is_label(reader.group())
    following = " ".join(reader.peek(ahead).text for ahead in range(9))
    fraction = _FRACTION_OF_NUMBERS.match(following)
    if fraction is None:
        return False
    above, below = (float(digits) for digits in fraction.groups() if digits)
    return above < below


def _could_be_argument(reader: Reader, previous: list[Token]) -> bool:
    """Return whether the next bracket could say where to take the previous factor."""
    token, group = reader.token, reader.group()
    inside = [each.text for each in group[1:-1]]
    if not inside or reader.peek(len(group)).text == "^":
        return False
    if token.text == "{":  # T_m{y}: braces are brackets in plain text, and do not show in LaTeX
        is_touching = previous[0].text in reader.dialect.sequences and not token.spaced
        is_in_braces_too = reader.source.text[: previous[0].start].rstrip().endswith("{")
        is_neighbour = is_in_braces_too and inside[0] in reader.dialect.sequences  # {T_m}{T_n}
        return is_touching and not is_neighbour and inside[0] not in ("frac", "sqrt")
    # One term needs no bracket to be a factor.
    is_point = not layout.is_sum(group) and set(inside).isdisjoint(reader.dialect.sequences)
    is_point |= inside[0] == "cos"
    seems_to_touch = previous[0].text == "{" and previous[1].text != "frac" and not token.spaced
    return is_point or seems_to_touch  # as in (T_n + U_n)(1) and {2T_n}(x + 1)
