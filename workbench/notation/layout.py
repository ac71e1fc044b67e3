r"""Take off what a page puts around a formula, before the grammar sees it.

A pasted formula comes with braces that only guide the typesetting, with the punctuation of its
sentence and with its number. None of these is mathematics, and read as mathematics they make
another formula: (3) would be a factor. Something is dropped only where it can mean nothing else.
A number that could also be a factor stays, and the grammar refuses it.

This is also where a d is found to belong to a derivative, since that takes a look at the whole
text: in \frac{d}{d x} it does, and in \frac{d}{d x + 1} it is a parameter.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from workbench.notation.source import Source
from workbench.notation.tokens import CLOSING, DIFFERENTIAL, Gap, Kind, Token, tokenize

_LABEL = re.compile(r"[(\[](?:(?:[A-Z]\.?)?\d+(?:[.-]\d+)*[a-h]?'?|\*+)[)\]]")
_LONGEST_LABEL = 12  # tokens
_LAYERS = 6  # of braces, punctuation and numbers around one formula
_STOPS = (".", ",")
# Two shapes of one letter, which a page may use for two things.
_VARIANTS = {"l": ("ell", "ℓ"), "phi": ("var", "ϕ"), "theta": ("var", "ϑ"), "epsilon": ("var", "ϵ")}


def formula_tokens(
    source: Source, names: Collection[str] = (), unlabelled: str | None = None
) -> list[Token]:
    r"""Return the tokens of the formula alone, closed by an END token.

    >>> pasted = Source(r"{\displaystyle x{\bigl (}1+x{\bigr )}. \qquad (3)}", "h")
    >>> "".join(token.text for token in formula_tokens(pasted))
    'x(1+x)'
    """
    tokens = _with_differentials(tokenize(source, names, unlabelled))
    tokens = list(_with_bars_paired(source, list(_without_idle_braces(tokens))))
    for _ in range(_LAYERS):
        trimmed = _trimmed(tokens)
        if trimmed is tokens:
            break
        tokens = trimmed
    _require_one_shape(source, tokens)
    return [*tokens, Token(Kind.END, "", len(source.text), len(source.text) + 1)]


def width(tokens: Sequence[Token], at: int) -> int:
    """Return how many tokens the bracket at ``at`` spans, with its closing one. Else 1."""
    depth = 0
    for place in range(at, len(tokens)):
        depth += (tokens[place].text in CLOSING) - (tokens[place].text in CLOSING.values())
        if depth <= 0:
            return place - at + 1
    return max(len(tokens) - at, 1)


def outermost(group: Sequence[Token]) -> list[str]:
    """Return what a bracket, given with its two ends, holds outside any further bracket."""
    texts, at = [], 1
    while at < len(group) - 1:
        texts.append(group[at].text)
        at += width(group, at)
    return texts


def is_sum(group: Sequence[Token]) -> bool:
    """Return whether a bracket holds several terms."""
    return not {"+", "-"}.isdisjoint(outermost(group)[1:])


def is_label(tokens: Sequence[Token]) -> bool:
    """Return whether the tokens look like the number of an equation, such as (3) or (A.2b)."""
    return bool(_LABEL.fullmatch("".join(token.text for token in tokens)))


def _trimmed(tokens: list[Token]) -> list[Token]:
    """Return the tokens without one thing at their ends that is no part of the formula."""
    if len(tokens) < 2:
        return tokens
    if tokens[-1].text in _STOPS and tokens[-2].text != ".":  # an ellipsis says something
        return tokens[:-1]
    if tokens[0].text == "{" and tokens[-1].text == "}" and width(tokens, 0) == len(tokens):
        return tokens[1:-1]
    for length in range(3, min(_LONGEST_LABEL, len(tokens))):
        if is_label(tokens[-length:]) and _is_set_apart(tokens[:-length], tokens[-length]):
            return tokens[:-length]
        following = tokens[length]
        starts_formula = following.kind is not Kind.SIGN or following.text in CLOSING
        is_apart = following.gap >= Gap.LINE and starts_formula
        if is_label(tokens[:length]) and is_apart and any(each.text == "=" for each in tokens):
            return tokens[length:]
    return tokens


def _is_set_apart(formula: list[Token], opening: Token) -> bool:
    """Return whether the formula is over before this bracket."""
    last = formula[-1]
    letters = {token.text for token in formula if token.kind is Kind.NAME}
    if letters <= {"pi", "e", "i", "j", "I"} and all(token.text != "=" for token in formula):
        return False  # A mere number has no equation number.
    if last.text in _STOPS or (last.text.endswith(".") and (opening.spaced or opening.text == "[")):
        return True
    is_complete = last.kind in (Kind.NAME, Kind.NUMBER) or last.text in (*CLOSING.values(), "'")
    return is_complete and opening.gap >= Gap.LINE


def _without_idle_braces(tokens: list[Token]) -> Iterator[Token]:
    r"""Yield the tokens, with a bracket or a keyword freed from its braces, as in {\bigl (}."""
    lone = {"(", ")", "[", "]", "|", "for", "and", DIFFERENTIAL}
    at = 0
    while at < len(tokens):
        texts = [token.text for token in tokens[at : at + 3]]
        if len(texts) == 3 and texts[::2] == ["{", "}"] and texts[1] in lone:
            yield replace(tokens[at + 1], gap=max(tokens[at].gap, tokens[at + 1].gap))
            at += 3
        else:
            yield tokens[at]
            at += 1


def _with_bars_paired(source: Source, tokens: list[Token]) -> Iterator[Token]:
    """Yield the tokens, with |a| as Abs(a), and the bar of an evaluation as a closing bracket."""
    opened: list[str] = []
    for at, token in enumerate(tokens):
        before = tokens[at - 1] if at else token
        if token.text in CLOSING:
            opened.append("subs" if before.text == "subs" else token.text)
        elif token.text in CLOSING.values():
            del opened[-1:]
        if token.text != "|":
            yield token
            continue
        is_evaluation = [each.text for each in tokens[at + 1 : at + 2]] == ["_"]
        ends_operand = before.kind in (Kind.NAME, Kind.NUMBER) or before.text in ")]}'!|"
        if opened[-1:] == ["subs" if is_evaluation else "|"] and ends_operand:
            opened.pop()
            yield replace(token, text=")")
        elif is_evaluation:
            message = r"it is not clear what is evaluated here. Begin it with \left."
            raise source.error(message, token.start, token.end)
        else:
            opened.append("|")
            yield replace(token, kind=Kind.WORD, text="Abs")
            yield replace(token, text="(", gap=Gap.NONE)


def _with_differentials(tokens: list[Token]) -> list[Token]:
    """Return the tokens with every d as a differential, if the text holds a derivative."""
    places = [at for at, token in enumerate(tokens) if token.text == "d"]
    first_above = next((at for at in places if _could_be_above(tokens, at)), len(tokens))
    has_derivative = any(token.text == DIFFERENTIAL for token in tokens) or any(
        _could_be_below(tokens, at) for at in places if at > first_above
    )
    if not has_derivative:
        return tokens
    return [
        replace(token, kind=Kind.WORD, text=DIFFERENTIAL) if token.text == "d" else token
        for token in tokens
    ]


def _could_be_above(tokens: list[Token], at: int) -> bool:
    """Return whether this d could begin the numerator of a derivative."""
    before = [token.text for token in tokens[max(at - 3, 0) : at] if token.text != "{"]
    after = tokens[at + 1].text if at + 1 < len(tokens) else ""
    if after == "}":
        return before[-1:] == ["frac"]
    return after not in ("", "+", "-", "*", "=", ",", "_", ")", "]")


def _could_be_below(tokens: list[Token], at: int) -> bool:
    """Return whether this d begins a denominator that is one term, and stands before a letter."""
    start = at
    while start > 0 and tokens[start - 1].text in CLOSING:
        start -= 1
    before = tokens[start - 1].text
    if before != "/" and not (before in ("}", "d") and tokens[start].text == "{"):
        return False
    end = start + width(tokens, start) if start < at else at + _LONGEST_LABEL
    if start < at and is_sum(tokens[start:end]):
        return False
    after = at + 1
    if after < len(tokens) and tokens[after].text == "^":
        after += 1 + width(tokens, after + 1)
    following = next((token for token in tokens[after:end] if token.text != "}"), None)
    if following is None:
        return False
    return following.kind is Kind.NAME or following.text in (*CLOSING, "cos", "sin")


def _require_one_shape(source: Source, tokens: list[Token]) -> None:
    shapes: dict[str, bool] = {}
    for token in tokens:
        if token.text in _VARIANTS:
            typed = source.text[token.start : token.end]
            is_variant = any(mark in typed for mark in _VARIANTS[token.text])
            if shapes.setdefault(token.text, is_variant) != is_variant:
                message = (
                    f"{token.text} is written in two shapes, which could be one letter or two. "
                    "Keep to one shape, or choose another letter."
                )
                raise source.error(message, token.start, token.end)
