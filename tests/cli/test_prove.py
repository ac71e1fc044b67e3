import json
from functools import partial

import pytest

import workbench as wb


@pytest.fixture
def run(command):
    return partial(command, "prove")


@pytest.mark.parametrize(
    ("arguments", "status", "expected"),
    [
        (["-T[n] = -T[-n]"], 0, "Proved: "),
        (["V[n+j] = V[n-1-j]", "--modulo", "V[n] - V[n-1]"], 0, "Cofactor: W[j]"),
        (["T[n] = T[-n]", "--format", "latex"], 0, "$T_{n} = T_{- n}$"),
        (["T[n] = U[n]"], 1, "Counterexample: n = 1."),
        (["sqrt(x^2) = x"], 3, "every branch of the root"),
        (["s[n] = 2^n", "--given", "s[n+1] = 2s[n], s[0] = 1"], 0, "given s[n + 1] = 2*s[n]"),
        (["s[n] = 2^n", "--given", "s[n+1] = 3s[n], s[0] = 1"], 1, "Counterexample: n = 1."),
    ],
)
def test_the_exit_status_follows_the_verdict(run, arguments, status, expected):
    code, output, messages = run(*arguments)
    assert (code, messages) == (status, "")
    assert expected in output


def test_json_holds_the_counterexample(run):
    result = json.loads(run("T[m]*T[n] = T[m+n]", "--format", "json")[1])
    assert (result["status"], result["counterexample"]) == ("refuted", {"m": 1, "n": 1})


@pytest.mark.parametrize("claim", ["T[n] +", "T[10**9] = 1", "__import__('os') = 1"])
def test_bad_input_gets_one_message(run, claim):
    code, output, messages = run(claim)
    assert (code, output) == (2, "")
    assert messages.startswith("workbench: claim=")


def test_the_file_for_coq_is_all_of_the_output(run):
    claim = "T[k]*U[n] = (U[n+k] + U[n-k])/2"
    assert run(claim, "--format", "coq") == (0, wb.prove(claim).to_coq(), "")


@pytest.mark.parametrize(
    ("claim", "status", "expected"),
    [
        ("T[n] = U[n]", 1, "Counterexample: n = 1."),
        ("T[m](T[n]) = T[m*n]", 2, "T[m](T[n]) is a composition"),
        ("sqrt(x^2) = x", 3, "Only a proved claim"),
    ],
)
def test_no_file_for_coq_and_why(run, claim, status, expected):
    code, output, messages = run(claim, "--format", "coq")
    assert (code, output) == (status, "")
    assert expected in messages
