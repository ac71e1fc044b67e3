"""One update of the main explorer at n = 16: its mathematics against its drawing.

The mathematics is all that a view asks of a new model. The drawing is what is left: the same view
of a model that already holds its answers, painted and encoded. The browser's share is left out.
"""

import statistics
import time
from functools import partial

import numpy as np
from sympy.core.cache import clear_cache

import workbench as wb

SIZE = 16
MODELS = {
    "DCT-2": ("space", "HS", "HS"),
    "DST-7": ("space", "WA", "HS"),
    "DFT": ("time", None, "periodic"),
    "s[n] = s[n-1]/4, unnamed": ("space", "HS", "s[n] = s[n-1]/4"),
}


def _basis(model):
    return model.shift_matrix, model.exact_basis, wb.transform(model, np.eye(model.n), 0)


MATHEMATICS = {
    "Overview": _basis,
    "Graph": lambda model: (model.shift_matrix, model.exact_basis),
    "Extension": lambda model: [model.extension(k) for k in range(-4, model.n + 4)],
    "Spectrum": lambda model: (model.eigenvalues, list(map(complex, model.exact_eigenvalues))),
    "Basis": _basis,
    "Shift matrix": lambda model: model.shift_matrix,
    "Transform": lambda model: (
        model.eigenspaces,
        model.fourier() if model.name else wb.transform(model, np.eye(model.n), 0),
    ),
}


def _seconds(work, *arguments):
    start = time.process_time()
    work(*arguments)
    return time.process_time() - start


def _update(explorer, definition, view):
    """Return the CPU time of the mathematics and of the drawing."""

    def mathematics():
        shift, left, right = definition
        explorer._result = model = wb.derive(shift, SIZE, left, right)
        explorer._headline = explorer._topic.headline(model)
        MATHEMATICS[view](model)

    clear_cache()
    return _seconds(mathematics), _seconds(explorer._show_result)


def compare(repeats=5):
    """Yield the median times of each view of each model."""
    yield "model", "view", "mathematics, ms", "drawing, ms", "mathematics ÷ drawing"
    for title, definition in MODELS.items():
        for view in MATHEMATICS:
            update = partial(_update, wb.explore(view=view), definition, view)
            times = zip(*(update() for _ in range(repeats)), strict=True)
            exact, drawn = map(statistics.median, times)
            yield title, view, f"{1000 * exact:.1f}", f"{1000 * drawn:.1f}", f"{exact / drawn:.2f}"
