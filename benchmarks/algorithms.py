"""Derived fast algorithms: their operations, their rounding error, and the wait for them."""

import subprocess
import sys

import numpy as np
import scipy.fft

import workbench as wb

# The name and size, whether it is scaled, what is counted, the published count and the target.
COUNTS = [
    ("DST-7", 8, False, "real operations", 97, 97),
    ("DCT-2", 13, False, "real operations", 102, 115),
    ("DFT", 13, False, "real operations", 228, 260),
    ("DFT", 64, False, "real operations", 1160, 1160),
    ("DCT-2", 8, True, "multiplications", 5, 5),
]
ROUNDED = {
    "DCT-2": (8, 64, 127, 1024),
    "DCT-4": (8, 64, 127, 1024),
    "DFT": (8, 64, 127, 1024),
    "DST-7": (8, 64, 128),
}
TIMED = [("DCT-2", 64), ("DCT-2", 360), ("DCT-4", 1024), ("DFT", 293), ("DFT", 1021)]
SIGNALS = 64


def with_scipy(name, columns):
    """Return the unscaled transform of each column, in the precision of the data."""
    if name == "DFT":
        return scipy.fft.fft(columns, axis=0)
    if name == "DST-7":
        # Its rows are the odd frequencies of a sine transform of length 2·(2n + 1).
        n = len(columns)
        shifted = np.pad(columns, ((1, 0), (0, 0)))
        return -scipy.fft.rfft(shifted, 4 * n + 2, axis=0).imag[1 : 2 * n : 2]
    return scipy.fft.dct(columns, int(name[-1]), axis=0) / 2


def errors(name, algorithm):
    """Return the relative RMS errors of the generated Python and of SciPy, on Gaussian noise."""
    real, imaginary = np.random.default_rng(0).normal(size=(2, algorithm.model.n, SIGNALS))
    data = real + 1j * imaginary if name == "DFT" else real
    namespace = {}
    exec(algorithm.to_python("generated"), namespace)  # noqa: S102
    ours = np.array(algorithm.scaling, dtype=float)[:, None] * namespace["generated"](data)
    truth = with_scipy(name, data * np.longdouble(1))
    results = ours, with_scipy(name, data)
    return [float(np.linalg.norm(each - truth) / np.linalg.norm(truth)) for each in results]


def counts():
    """Yield each count beside its target. Code that disagrees with SciPy stops the run."""
    yield "transform", "counted", "ours", "published", "target"
    for name, n, scaled, counted, published, target in COUNTS:
        algorithm = wb.fast_algorithm(wb.model(name, n), scaled)
        if errors(name, algorithm)[0] > 1e-13:
            raise AssertionError(f"SciPy disagrees on the {name} of size {n}.")
        ours = algorithm.real_multiplications
        if counted == "real operations":
            ours += algorithm.real_additions
        verdict = f"{target}: {'met' if ours <= target else 'missed'}"
        yield f"{name}, n = {n}{', scaled' * scaled}", counted, str(ours), str(published), verdict


def rounding():
    """Yield the errors in double precision, measured against SciPy in extended precision."""
    yield "transform", "our error", "SciPy's", "ratio"
    if np.finfo(np.longdouble).eps > 1e-18:
        yield "all", "not measured: long double is no wider than double here", "", ""
        return
    for name, sizes in ROUNDED.items():
        for n in sizes:
            ours, theirs = errors(name, wb.fast_algorithm(wb.model(name, n)))
            yield f"{name}, n = {n}", f"{ours:.1e}", f"{theirs:.1e}", f"{ours / theirs:.1f}"


def waits():
    """Yield the processor time to derive and check an algorithm in a fresh process."""
    yield "transform", "seconds"
    for name, n in TIMED:
        program = (
            "import time; from workbench import fast_algorithm, model\n"
            f"start = time.process_time(); fast_algorithm(model({name!r}, {n}))\n"
            "print(time.process_time() - start)"
        )
        seconds = float(subprocess.check_output([sys.executable, "-c", program]))
        yield f"{name}, n = {n}", f"{seconds:.1f}"
