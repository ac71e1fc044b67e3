import ast
import ctypes
import re
import shutil
import subprocess
from collections import Counter
from functools import partial

import numpy as np
import pytest
import scipy.fft

import workbench as wb

CASES = [
    ("DCT-2", 8), ("DCT-3", 12), ("DCT-4", 16), ("DST-7", 4), ("DST-7", 13), ("DST-7", 8),
    ("DST-4(1/3)", 6), ("DCT-2", 1), ("DHT", 8), ("DFT", 2), ("DFT", 7), ("DFT", 30), ("DFT-4", 4),
]  # fmt: skip


def samples(name, n):
    real, imaginary = np.random.default_rng(n).normal(size=(2, n))
    return real + 1j * imaginary if name.startswith("DFT") else real


def operations_in(source):
    statements = [s for s in ast.parse(source).body[0].body if not ast.unparse(s).startswith("c")]
    nodes = [node for statement in statements for node in ast.walk(statement)]
    assert not any(isinstance(node, ast.For | ast.Call | ast.If) for node in nodes)
    done = Counter(type(node.op) for node in nodes if isinstance(node, ast.BinOp))
    return done[ast.Add] + done[ast.Sub], done[ast.Mult]


def function_of(source):
    namespace = {}
    exec(source, namespace)  # noqa: S102
    return namespace["f"]


@pytest.mark.parametrize(("name", "n"), CASES)
def test_python_runs_and_does_the_counted_operations(name, n):
    model = wb.model(name, n)
    algorithm = wb.fast_algorithm(model)
    source, signal = algorithm.to_python("f"), samples(name, n)
    assert np.allclose(function_of(source)(signal), wb.transform(model, signal), 0, 1e-12)
    assert operations_in(source) == (algorithm.additions, algorithm.multiplications)


@pytest.mark.parametrize(
    "model",
    [
        *(partial(wb.model, "DFT", n) for n in (2, 3, 8, 13, 24, 32)),
        partial(wb.model, "DFT-4", 6),
        partial(wb.derive, "time", 3, right="s[n] = (-2 + 2*j)*s[0]"),
        lambda: wb.tensor(wb.model("DCT-2", 3), wb.model("DFT", 4)),
    ],
)
def test_real_code_does_the_counted_real_operations(model):
    algorithm = wb.fast_algorithm(model())
    source, signal = algorithm.to_python("f", real=True), samples("DFT", model().n)
    parts = function_of(source)(signal.view(float).tolist())
    assert all(type(part) is float for part in parts)
    assert np.allclose(np.array(parts).view(complex), np.asarray(model().fourier()) @ signal)
    assert operations_in(source) == (algorithm.real_additions, algorithm.real_multiplications)
    assert "complex" not in algorithm.to_c(real=True)


def test_scaled_code_lists_what_is_left_to_multiply():
    algorithm = wb.fast_algorithm(wb.model("DCT-2", 8), scaled=True)
    signal = samples("DCT-2", 8)
    outputs = function_of(algorithm.to_python("f"))(signal)
    for source in (algorithm.to_python(), algorithm.to_c()):
        scaling = np.array(re.findall(r"scaling\[\d\] = (\S+)", source), dtype=float)
        assert np.allclose(2 * scaling * outputs, scipy.fft.dct(signal), 0, 1e-13)


def test_python_transforms_the_columns_of_an_array():
    block = np.random.default_rng(0).normal(size=(8, 5))
    f = function_of(wb.fast_algorithm(wb.model("DCT-2", 8)).to_python("f"))
    assert np.allclose(2 * np.array(f(block)), scipy.fft.dct(block, axis=0))
    with pytest.raises(ValueError, match="unpack"):
        f(range(9))


@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
def test_c_compiles_without_a_warning_and_runs_in_place(tmp_path):
    models = [wb.model(*case) for case in CASES]
    source = "\n".join(wb.fast_algorithm(m).to_c(f"f{i}") for i, m in enumerate(models))
    (tmp_path / "f.c").write_text(source, encoding="ascii")
    flags = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror", "-shared", "-fPIC"]
    subprocess.run(["cc", *flags, "f.c", "-o", "f.so"], cwd=tmp_path, check=True, timeout=60)
    library = ctypes.CDLL(str(tmp_path / "f.so"))
    for i, model in enumerate(models):
        data = samples(model.name, model.n).copy()
        expected = wb.transform(model, data)
        pointer = data.ctypes.data_as(ctypes.c_void_p)
        getattr(library, f"f{i}")(pointer, pointer)
        assert np.allclose(data, expected, 0, 1e-12), model.name


def test_default_names():
    algorithm = wb.fast_algorithm(wb.model("DCT-4", 2, r="1/3"))
    assert algorithm.to_python().startswith("def dct4_1_3_2(s):")
    assert "void dct4_1_3_2(const double s[2], double y[2])" in algorithm.to_c()


@pytest.mark.parametrize("name", ["", "2f", "f(); g", "for", "f\n", "é", 3])
def test_a_name_cannot_carry_code(name):
    algorithm = wb.fast_algorithm(wb.model("DCT-2", 2))
    for write in (algorithm.to_python, algorithm.to_c):
        with pytest.raises(wb.InputError, match="cannot name a function"):
            write(name)


def test_code_needs_values_for_the_parameters():
    algorithm = wb.fast_algorithm(wb.derive("time", 2, right="s[n] = a**2*s[0]"))
    with pytest.raises(wb.InputError, match="a is free"):
        algorithm.to_c()
