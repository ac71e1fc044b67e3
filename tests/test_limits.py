"""Input past a limit is refused by name. Were any of it attempted, the test would not end."""

import pytest

import workbench as wb

BRACKETS = "(" * 9_000 + "1" + ")" * 9_000


@pytest.mark.parametrize(
    ("attempt", "limit"),
    [
        (lambda: wb.matrix([["9**9**9"]]), "exponent"),
        (lambda: wb.prove("9**9**9 = 1"), "exponent"),
        (lambda: wb.prove("T[10**9] = 1"), "index"),
        (lambda: wb.chebyshev("T", 10**9), "index"),
        (lambda: wb.from_polynomial("T[10**9]"), "index"),
        (lambda: wb.from_polynomial("(x^9000 + 1)^9000"), "degree|exponent"),
        (lambda: wb.model("DFT", 4).filter_matrix("x^(10^9)"), "exponent"),
        (lambda: wb.derive("space", 8, "s[-1] = cos(pi/10**9)*s[0]"), "root of unity"),
        (lambda: wb.derive("space", 8, "s[-1] = 2^(1/10**9)*s[0]"), "degree|exponent"),
        (lambda: wb.derive("t[k+10**9]", 8), "reach|index"),
        (lambda: wb.derive(f"{BRACKETS}*t[k+1]", 8), "nesting"),
        (lambda: wb.prove("(" * 10_000 + "x" + ")" * 10_000 + " = x"), "characters"),
        (lambda: wb.model("DCT-2", 10**6).fourier(), "dense exact matrix"),
        (lambda: wb.model("DCT-2", 10**6).shift_matrix, "exact shift matrix"),
        (lambda: wb.model("DCT-2", 10**6).polynomial, "limit"),
        (lambda: wb.model("DCT-2", 10**6).zeros, "limit"),
        (lambda: wb.model("DCT-2", 10**12), "size n of a model"),
        (lambda: wb.model("DCT-4", 4, r="1/10**9"), "root of unity"),
        (lambda: wb.derive("space", 4, "s[-1] = s[0]/2").extension(10**9), "steps"),
        (lambda: wb.draw(wb.model("DCT-2", 10**6)), "nodes in a drawing"),
    ],
)
def test_refused(attempt, limit):
    with pytest.raises(wb.LimitExceeded, match=limit):
        attempt()
