"""The same exact work here and in GAP, PARI and SymPy."""

import math
import sys
from dataclasses import dataclass

from benchmarks.processes import is_installed
from benchmarks.processes import run as run_job

MATRIX_PEERS = ("GAP", "PARI", "SymPy polys", "SymPy")


@dataclass(frozen=True)
class Work:
    title: str
    job: dict
    peers: tuple[str, ...]
    target: int
    scale: complex = 1
    """The true answer over a peer's. Peers work with z**e ± z**-e, and are spared the 1/2."""


def waves(name, n, order):
    """Return the transform as the matrix of z**(r·c) + sign·z**(-r·c), with z**order = 1."""
    k = range(n)
    sign, own_order, rows, columns = {
        "DCT-2": (1, 4 * n, list(k), [2 * l + 1 for l in k]),
        "DCT-4": (1, 8 * n, [2 * i + 1 for i in k], [2 * l + 1 for l in k]),
        "DST-7": (-1, 4 * n + 2, [2 * i + 1 for i in k], [l + 1 for l in k]),
        "DCT-4(1/3)": (1, 12 * n, [3 * i + 1 + i % 2 for i in k], [2 * l + 1 for l in k]),
    }[name]
    rows = [r * (order // own_order) for r in rows]
    return {"name": name, "sign": sign, "rows": rows, "columns": columns}


def matrix_job(task, n, order, *names):
    return {"task": task, "n": n, "order": order, "matrices": [waves(m, n, order) for m in names]}


def spectrum_job(n, is_ring):
    """Return the walk on a ring, or on a path with end loops, with its weights doubled."""
    doubled = [[0] * n for _ in range(n)]
    for l in range(n):
        for i in (l - 1, l + 1):
            doubled[i % n if is_ring else min(max(i, 0), n - 1)][l] += 1
    return {"task": "spectrum", "n": n, "order": n if is_ring else 2 * n, "doubled": doubled}


WORKS = [
    Work("F·Fᵀ, DCT-2, n = 128", matrix_job("gram", 128, 512, "DCT-2"), MATRIX_PEERS, 50, 1 / 4),
    Work("F·Fᵀ, DST-7, n = 128", matrix_job("gram", 128, 514, "DST-7"), MATRIX_PEERS, 50, -1 / 4),
    Work(
        "DCT-4 · DCT-2, n = 64",
        matrix_job("product", 64, 512, "DCT-4", "DCT-2"),
        MATRIX_PEERS,
        10,
        1 / 4,
    ),
    Work("inverse, DCT-2, n = 32", matrix_job("inverse", 32, 128, "DCT-2"), MATRIX_PEERS, 10, 2),
    Work(
        "inverse, DCT-4(1/3), n = 32",
        matrix_job("inverse", 32, 384, "DCT-4(1/3)"),
        MATRIX_PEERS,
        10,
        2,
    ),
    Work("spectrum, ring, n = 11", spectrum_job(11, True), ("SymPy",), 100),
    Work("spectrum, path, n = 11", spectrum_job(11, False), ("SymPy",), 100),
    Work("spectrum, ring, n = 64", spectrum_job(64, True), ("GAP",), 100),
    Work("spectrum, path, n = 64", spectrum_job(64, False), ("GAP",), 100),
    Work("Legendre, n = 64", {"task": "legendre", "n": 64}, ("SymPy polys", "SymPy"), 100),
]


def compare(cap=30.0, only=""):
    """Yield a row for each work and system. A peer that disagrees stops the run."""
    yield "work", "system", "seconds", "peak MB", "time ÷ ours", "target"
    for work in (work for work in WORKS if only in work.title):
        print(f"Measuring: {work.title}", file=sys.stderr, flush=True)
        runs = [run_job("workbench", work.job, 600) for _ in range(3)]
        ours = sorted(runs, key=lambda run: run.seconds)[1]
        yield work.title, "workbench", f"{ours.seconds:.3f}", f"{ours.megabytes:.0f}", "", ""
        for peer in work.peers:
            if not is_installed(peer):
                yield "", peer, "not installed", "", "", ""
                continue
            theirs = run_job(peer, work.job, cap)
            bound = "> " if theirs.answer is None else ""
            if not bound and abs(theirs.answer * work.scale - ours.answer) > 1e-8 * abs(
                ours.answer
            ):
                raise AssertionError(f"{peer} disagrees on {work.title}: {theirs} and {ours}")
            ratio = theirs.seconds / ours.seconds
            verdict = "met" if ratio >= work.target else "open" if bound else "missed"
            cells = f"{bound}{theirs.seconds:.3g}", f"{theirs.megabytes:.0f}", f"{bound}{ratio:.1f}"
            yield "", peer, *cells, f"{work.target}: {verdict}"


def growth():
    """Yield how deriving a model and checking F·φ = diag·F grow from n = 64 to n = 640."""
    allowed = 100 * math.log(640) / math.log(64)
    yield "model", "n = 64, s", "n = 640, s", "growth", "n² log n", "peak MB"
    for name in ("DCT-2", "DST-7", "DFT", "DCT-4(1/3)"):
        small, large = (
            run_job("workbench", {"task": "diagonalisation", "name": name, "n": n}, 600)
            for n in (64, 640)
        )
        times = (
            f"{small.seconds:.3f}",
            f"{large.seconds:.3f}",
            f"{large.seconds / small.seconds:.0f}",
        )
        yield name, *times, f"{allowed:.0f}", f"{large.megabytes:.0f}"
