import io
import sys

import numpy as np
import pytest
import scipy.fft

FLOW = [1120.5, 1160, -963.25, 1210]


@pytest.fixture
def run(monkeypatch, command):
    """Run the command on standard input, and return its status, output and messages."""

    def run(content, name, *options):
        content = content.encode() if isinstance(content, str) else content
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(content)))
        return command("transform", name, "-", *options)

    return run


def last_column(output):
    return [complex(line.split(",")[-1]) for line in output.splitlines()[1:]]


def test_a_spreadsheets_file_gives_the_result_of_the_clean_one(run):
    _, clean, _ = run("\n".join(map(str, FLOW)), "dct2", "--form", "orthogonal")
    assert clean.startswith("k,coefficient\n0,")
    assert np.allclose(last_column(clean), scipy.fft.dct(FLOW, norm="ortho"), 1e-15)
    rows = (f'{1871 + i};"{value}"'.replace(".", ",") for i, value in enumerate(FLOW))
    saved = "\r\n".join(["Nil", "", "Jahr;Höhe", *rows, ";"]).encode("utf-16")
    status, output, messages = run(saved, "DCT-II", "--form", "orthogonal", "--column", "HÖHE")
    assert (status, output) == (0, clean)
    assert messages == 'Read 4 values from column 2 ("Höhe"), rows 4 to 7.\n'


@pytest.mark.parametrize("model", [["DFT-4"], ["DST-4", "--set", "r=1/3"]])
def test_the_output_reads_back(run, model):
    _, spectrum, _ = run("\n".join(map(str, FLOW)), *model)
    _, output, _ = run(spectrum, *model, "--inverse", "--column", "coefficient")
    assert output.startswith("l,sample\n")
    assert np.allclose(last_column(output), FLOW, 1e-14)


def test_single_precision_is_printed_as_such(run):
    np.save(saved := io.BytesIO(), np.array([0.1, 0], "f4"))
    assert run(saved.getvalue(), "DHT")[1] == "k,coefficient\n0,0.1\n1,0.1\n"


def test_a_warning_is_one_line_on_standard_error(run):
    status, output, messages = run("1\n" * 30, "Hermite")
    assert (status, len(output.splitlines())) == (0, 31)
    assert messages.splitlines()[1].startswith("workbench: warning: This transform is ill-cond")


@pytest.mark.parametrize(
    ("content", "name", "message"),
    [
        ("a,b\n1,2\n3,4\n", "DFT", "--column"),
        ("v\n1,234\n5,678\n", "DFT", "--decimal"),
        ("t,v\nx,1\ny,\nz,3\n", "DFT", 'row 3, column 2 ("v") is empty'),
        ("1\n", "DCT-1", "n >= 2"),
        ("1\n2\n", "hexagonal", "Use wb.transform"),
        ("1\n2\n", "DTC-2", "Did you mean"),
    ],
)
def test_bad_input_prints_no_result(run, content, name, message):
    status, output, messages = run(content, name)
    assert (status, output) == (2, "")
    assert message in messages
