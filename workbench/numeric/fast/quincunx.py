"""The quincunx lattice, as the even half of the plane that two DCT-3 models span."""

from __future__ import annotations

import numpy as np

from workbench.models.lattice import QuincunxModel
from workbench.numeric.fast.trigonometric import dtt, sinusoids
from workbench.numeric.phases import Array
from workbench.numeric.plan import Kernel
from workbench.numeric.signals import along


def quincunx(model: QuincunxModel, form: str, inverse: bool, dtype: np.dtype) -> Kernel:
    """Return the kernel of the transform or its inverse, for real data."""
    side, n, on_lattice = model.side, model.n, lattice_points(model.side)
    line = dtt(sinusoids(model.along_an_axis, side), form, inverse, dtype)

    def kernel(data: Array) -> Array:
        batch = data.shape[:-1]
        # The spectrum is the same at (x, y) and (−x, −y), so its second half is a mirror image.
        if inverse:
            plane = np.concatenate([data, data[..., ::-1]], axis=-1)
        else:
            plane = np.zeros((*batch, 2 * n), dtype)
            plane[..., on_lattice] = data
        plane = along(-2, line, line(plane.reshape(*batch, side, side))).reshape(plane.shape)
        result = plane[..., on_lattice] if inverse else plane[..., :n]
        return result * (0.5**0.5 if inverse else 2**0.5) if form == "orthogonal" else result

    return kernel


def lattice_points(side: int) -> Array:
    """Return whether i + j is even, for each mark (i, j) of the plane in row-major order."""
    return np.asarray(np.indices((side, side)).sum(axis=0).ravel() % 2 == 0)
