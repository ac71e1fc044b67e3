"""The time of one call of a named transform at n = 8, ..., 1,024, over SciPy's.

SciPy has no types 5-8, no DHT and no RDFT. Those are timed against the FFT that they need, and
their answers are compared with the exact matrix.
"""

from functools import partial

import numpy as np
import scipy.fft

import workbench as wb
from benchmarks.floating_point import reference
from benchmarks.timing import at_most, check, least_times
from workbench.models import DTT_NAMES

# At n = 281 and 809 the period 2n + 1 is prime, and at 307 the period 2n - 1.
SIZES = [8, 16, 32, 64, 128, 256, 281, 307, 512, 809, 1024]
GROUPS = {
    "types 1-4": [name for name in DTT_NAMES if name[-1] <= "4"],
    "types 5-8": [name for name in DTT_NAMES if name[-1] > "4"],
    "DFT": ["DFT"],
    "DHT, RDFT": ["DHT", "RDFT"],
}


def ratio(name, n, form):
    model, data = wb.model(name, n), np.random.default_rng(0).normal(size=n)
    ours = partial(wb.transform, model, data, form=form)
    if name in DTT_NAMES:
        theirs = reference(name, data)[1]
    else:
        theirs = partial(scipy.fft.fft if name == "DFT" else scipy.fft.rfft, data)
    if form == "orthogonal":
        theirs = partial(theirs, norm="ortho")
    if name in ("DFT", *GROUPS["types 1-4"]) and form == "orthogonal":
        check(name, abs(ours() - theirs()).max(), 1e-12)
    elif n <= 256:
        check(name, abs(ours() - np.asarray(model.fourier(form)) @ data).max(), 1e-11)
    seconds = least_times([ours, theirs], rounds=20, seconds=0, calls=25)
    return seconds[0] / seconds[1]


def compare():
    """Yield the worst ratio in each group, at each size. Answers that disagree stop the run."""
    yield "transforms", "form", *map(str, SIZES), "target"
    for title, names in GROUPS.items():
        for form in ("unscaled", "orthogonal"):
            worst = [max(ratio(name, n, form) for name in names) for n in SIZES]
            yield title, form, *(f"{each:.2f}" for each in worst), at_most(max(worst), 1.5)
