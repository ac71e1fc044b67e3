"""Every text gives a result or a WorkbenchError, and arithmetic agrees with Python's."""

import random
import re
from fractions import Fraction

import pytest

from workbench import WorkbenchError, notation

PIECES = re.split(
    " ",
    r"0 1 2 9 0.5 1e9 x y a n k j e I pi π T U C t s t[k] s[0] s[n] T[n] T[2] _ ^ ** * / + - − "
    r"= , ( ) ( ) [ ] { } ' ² ₁ ½ √ \frac \sum sqrt cos tan exp diff sum mod for >= . \ é ٣",
)
SEEDS = {
    notation.parse_number: ["2cos(pi/8)**2 - sqrt(2)/(1+a)", r"\frac{1}{2}e^{-2\pi j/8}"],
    notation.parse_polynomial: ["T[3](x+1)**2 - U_2/2", "(x-1)^2(x+1)/tan(pi/4)"],
    notation.parse_shift: ["q t_n = (n t_{n-1} + t_{n+1})/2", "(k+1)/(2k+1)*t[k+1] + a*t[k]"],
    notation.parse_condition: ["s[-1] = a*s[0]/2, s[-2] = 0", "s_n = (s_{n-1} + s_0)/n"],
    notation.parse_claim: [
        "sum(U[2*k], k, 0, n) = diff(T[n], x, 2)/n",
        r"\sum_{i=0}^n T_i'(y) = 0 (mod T[n]) for n >= 1",
    ],
}


@pytest.mark.parametrize("parse", SEEDS, ids=lambda parse: parse.__name__)
def test_mutated_text_gives_a_result_or_a_workbench_error(parse):
    rng = random.Random(0)
    outcomes = set()
    for _ in range(600):
        pieces = list(rng.choice(SEEDS[parse])) if rng.random() < 0.8 else []
        for _ in range(rng.randint(1, 2 if pieces else 7)):
            at = rng.randint(0, len(pieces))
            pieces[at : at + rng.randint(0, 1)] = [rng.choice([*PIECES, " ", ""])]
        try:
            result = parse("".join(pieces))
        except WorkbenchError:
            outcomes.add("refused")
        else:
            assert not re.search("nan|oo", str(result)), "".join(pieces)
            outcomes.add("read")
    assert outcomes == {"read", "refused"}


def test_precedence_agrees_with_fractions():
    rng = random.Random(1)

    def build(depth):
        """Return a product as text, with its value."""
        if depth == 0:
            value = rng.randint(1, 9)
            return str(value), Fraction(value)
        (p, u), (q, v) = build(depth - 1), build(depth - 1)
        choices = [(f"({p} - {q})", u - v), (f"-{p}*{q}", -u * v), (f"-({p})^2", -(u**2))]
        return rng.choice([*choices, (f"{p}/({q})", u / v)] if v else choices)

    for _ in range(100):
        text, value = build(4)
        assert notation.parse_number(text) == value
