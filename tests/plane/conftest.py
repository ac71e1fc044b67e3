"""What the tests of the plane share: a stencil as text, and its matrix by NumPy alone."""

import numpy as np
import pytest


@pytest.fixture
def typed():
    def text(weights):
        return " + ".join(f"({c})*t[k+({i}), l+({j})]" for (i, j), c in weights.items())

    return text


@pytest.fixture
def same_spectrum():
    def compare(values, matrix):
        """Compare coefficients, since NumPy scatters a repeated eigenvalue."""
        values = np.array([complex(value) for value in values])
        tolerance = 1e-10 * np.poly(-abs(values) - 1)
        return bool((abs(np.poly(values) - np.poly(np.asarray(matrix))) <= tolerance).all())

    return compare
