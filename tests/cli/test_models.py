import json
import subprocess
import sys

import pytest


def test_show(command):
    status, output, _ = command("show", "dct2", "8")
    assert status == 0
    assert "2*(x - 1)*U[7]" in output
    assert "cos(pi/16)" in output


def test_derive_as_json(command):
    _, output, _ = command(
        "derive", "space", "2", "--left", "WS", "--right", "HS", "--format", "json"
    )
    data = json.loads(output)
    assert (data["name"], data["period"]) == ("DCT-5", 3)
    assert data["fourier"] == [["1", "1"], ["1", "-1/2"]]


def test_parameters(command):
    assert command("show", "DCT-4", "3", "--set", "r=1/3")[1].startswith("DCT-4(1/3)")
    assert command("derive", "space", "3", "--left", "s[-1] = a s[0]", "--set", "a=1")[
        1
    ].startswith("DCT-8")


def test_a_shift_may_begin_with_a_minus(command):
    assert command("derive", "-t[k+1]", "2", "--right", "periodic")[0] == 0


def test_a_model_with_no_transform_is_still_shown(command):
    status, output, _ = command("derive", "time", "4")
    assert status == 0
    assert "No Fourier transform" in output


def test_figure(command, tmp_path):
    assert command("show", "DFT", "4", "--figure", str(tmp_path / "ring.svg"))[0] == 0
    assert "<svg" in (tmp_path / "ring.svg").read_text()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["show", "DCT-22", "4"], "Did you mean"),
        (["show", "DCT-2", "1000000"], "limit"),
        (["show", "DCT-2", "4", "--set", "r"], "NAME=VALUE"),
        (["show", "DCT-2", "4", "--figure", "picture.doc"], ".svg"),
        (["derive", "space", "4", "--left", "s[-1] = 1"], "^"),
    ],
)
def test_bad_input_is_one_message(command, arguments, message):
    status, output, errors = command(*arguments)
    assert (status, output) == (2, "")
    assert message in errors


def test_help_loads_no_mathematics():
    program = (
        "import sys, workbench.cli.application;"
        "print(*{'sympy', 'numpy', 'matplotlib', 'flint'} & set(sys.modules))"
    )
    loaded = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, check=True
    )
    assert loaded.stdout.strip() == ""
