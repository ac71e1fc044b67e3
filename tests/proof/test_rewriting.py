"""Product forms, against Table VII of the paper."""

import pytest

import workbench as wb
from workbench.notation import parse_side

TABLE_VII = {
    "T": ("2(x - 1)*(x + 1)*U[n-2]", "(x - 1)*W[n-1]", "(x + 1)*V[n-1]"),
    "U": ("2T[n]", "V[n]", "W[n]"),
    "V": ("2(x - 1)*W[n-1]", "2(x - 1)*U[n-1]", "2T[n]"),
    "W": ("2(x + 1)*V[n-1]", "2T[n]", "2(x + 1)*U[n-1]"),
}
OTHERS = {
    "T[n+k] + T[n-k]": "2T[k]*T[n]",
    "C[n+k] + C[n-k]": "2T[k]*C[n]",
    "T[2n] - 1": "2(x - 1)*(x + 1)*U[n-1]^2",
    "V[8] - V[7]": "2(x - 1)*U[7]",
    "diff(T[n], x)": "n*U[n-1]",
    "T[n](T[m])": "T[m*n]",
    "T[n]^2 - (x^2 - 1)*U[n-1]^2": "1",
    "U[n](1)": "n + 1",
    "T[n] - 1": "T[n] - 1",
    "T[n]*T[m]": "T[n]*T[m]",
    "sqrt(x) + T[n]": "sqrt(x) + T[n]",
}
CASES = OTHERS | {
    f"{kind}[n] {rest.replace('C', kind)}": form
    for kind, forms in TABLE_VII.items()
    for rest, form in zip(("- C[n-2]", "- C[n-1]", "+ C[n-1]"), forms, strict=True)
}


@pytest.mark.parametrize("expression", CASES)
def test_the_shortest_form_is_found_and_proved(expression):
    result = wb.rewrite(expression)
    assert result.expression == parse_side(CASES[expression])
    assert result.proof.status == "proved"


def test_the_result_is_typeset():
    assert wb.rewrite("V[n] - V[n-1]").to_latex() == r"2 \left(x - 1\right) U_{n - 1}"


def test_a_division_by_zero_is_refused():
    with pytest.raises(wb.InputError, match="divides by zero"):
        wb.rewrite("1/(T[n] - T[-n])")
