import json
from functools import partial

import pytest


@pytest.fixture
def run(command):
    return partial(command, "algorithm")


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("dct2 8", "29 additions and 12 multiplications"),
        ("DFT 7", "72 additions and 16 multiplications"),
        ("Legendre 3", "dense form"),
        ("DCT-2 8 --scaled", "29 additions and 5 multiplications"),
        ("DFT 4 --emit c --real", "void dft_4(const double s[8], double y[8])"),
        ("DCT-4 4 --set r=1/3", "DCT-4₄(1/3)"),
        ("DST-7 4 --steps", "Chinese remainder theorem"),
        ("DCT-2 8 --format latex", r"\text{DCT-2}_{4} \oplus \text{DCT-4}_{4}"),
        ("DCT-2 8 --steps --format latex", r"B_{1} = \left["),
        ("DCT-2 8 --emit python", "def dct2_8(s):"),
        ("DCT-2 8 --emit C", "void dct2_8("),
    ],
)
def test_output(run, arguments, expected):
    status, output, messages = run(*arguments.split())
    assert (status, messages) == (0, "")
    assert expected in output


def test_json_with_a_figure(run, tmp_path):
    _, output, _ = run("DCT-3", "4", "--format", "json", "--figure", str(tmp_path / "a.svg"))
    data = json.loads(output)
    assert (data["additions"], data["multiplications"], data["status"]) == (9, 4, "checked")
    assert "<svg" in (tmp_path / "a.svg").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("DCT-9 8", "Unknown model"),
        ("DCT-2 1000000", "limit"),
        ("DCT-2 8 --emit c --format json", "--emit prints code"),
        ("DFT 8 --real", "Add --emit"),
        ("DCT-2 8 --emit rust", "rust"),
        ("DCT-2 8 --figure a.bmp", "bmp"),
    ],
)
def test_bad_input(run, arguments, cause):
    status, output, messages = run(*arguments.split())
    assert (status, output) == (2, "")
    assert cause in messages
