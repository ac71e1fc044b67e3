"""Time ``wb.solve`` against ``scipy.sparse.linalg.spsolve`` on a five-point problem.

Our time includes deriving the model from its text, anew for each run, so that no solver is kept.
SciPy's leaves out building the matrix.
"""

import numpy as np
import scipy.fft
from scipy import sparse
from scipy.sparse.linalg import spsolve

import workbench as wb
from benchmarks.timing import at_least, check, least_times, once

SIDE, TARGET = 511, 50
STENCIL = "4t[k,l] - t[k-1,l] - t[k+1,l] - t[k,l-1] - t[k,l+1]"
FLIP = "s[-1,l] = s[n-1,m-1-l]", "s[n,l] = s[0,m-1-l]"
ROBIN = "s[-1,l] = s[0,l]/2", "s[n,l] = s[n-1,l]/2"


def five_points(left):
    """Return the matrix over samples, with zeros below and above."""
    one, shape = sparse.eye_array(SIDE), (SIDE, SIDE)
    line = sparse.diags_array([-1.0, 2.0, -1.0], offsets=[-1, 0, 1], shape=shape)
    ends = [0, SIDE - 1]
    ghosts = {
        "zero": ([0, 0], ends, one),
        "WS": ([1, 1], [1, SIDE - 2], one),
        ROBIN[0]: ([0.5, 0.5], ends, one),
        FLIP[0]: ([1, 1], ends[::-1], one.tocsr()[::-1]),
    }
    weights, sources, along = ghosts[left]
    outside = sparse.kron(sparse.coo_array((weights, (ends, sources)), shape=shape), along)
    matrix = sparse.csc_array(sparse.kron(line, one) + sparse.kron(one, line) - outside)
    matrix.eliminate_zeros()
    return matrix


def bare(data):
    """Solve the first problem by SciPy's DSTs, as a specialist would."""
    line = 4 * np.sin(np.pi / 2 * np.arange(1, SIDE + 1) / (SIDE + 1)) ** 2
    return scipy.fft.idstn(scipy.fft.dstn(data, 1) / np.add.outer(line, line), 1)


def compare():
    data = np.random.default_rng(0).normal(size=(SIDE, SIDE))
    wb.solve(wb.derive(STENCIL, (3, 3)), data[:3, :3])  # Load the modules.
    yield ["left and right", "ms here", "spsolve/ours", "target", "on the first run"]
    cases = {"zero": ("zero",) * 2, "WS": ("WS",) * 2, "Robin": ROBIN, "Möbius strip": FLIP}
    for title, ends in cases.items():
        matrix = five_points(ends[0])

        def ours(ends=ends):
            return wb.solve(wb.derive(STENCIL, (SIDE, SIDE), *ends), data)

        def theirs(matrix=matrix):
            return spsolve(matrix, data.ravel()).reshape(data.shape)

        (first, found), (slow, expected) = once(ours), once(theirs)
        check(title, abs(found - expected).max() / abs(expected).max(), 1e-9)
        slow, (fast,) = min(slow, once(theirs)[0]), least_times([ours])
        target = at_least(slow / fast, TARGET) if title == "zero" else ""
        yield [title, f"{1000 * fast:.1f}", f"{slow / fast:.0f}", target, f"{slow / first:.0f}"]
        if title == "zero":
            check("bare DSTs", abs(bare(data) - expected).max() / abs(expected).max(), 1e-9)
            (least,) = least_times([lambda: bare(data)])
            yield ["zero, by bare DSTs", f"{1000 * least:.1f}", f"{slow / least:.0f}", "", ""]
