import numpy as np
import pytest

from workbench.numeric.fast.periodic import dft, dht, rdft
from workbench.trigonometric import DFTS


def printed(kernel, kind, n):
    """The definitions of Sections VI-B and VI-G."""
    k = np.arange(n)[:, None]
    angles = 2 * np.pi / n * (k + (kind > 2) / 2) * (k.T + (kind % 2 == 0) / 2)
    last_cosine = {1: n / 2, 2: (n - 1) / 2, 3: (n - 1) / 2, 4: n / 2 - 1}[kind]
    return {
        dft: np.exp(-1j * angles),
        dht: np.cos(angles) + np.sin(angles),
        rdft: np.where(k <= last_cosine, np.cos(angles), -np.sin(angles)),
    }[kernel]


@pytest.mark.parametrize("n", [1, 2, 3, 4, 5, 6, 17])
@pytest.mark.parametrize("kind", [1, 2, 3, 4])
@pytest.mark.parametrize("kernel", [dft, dht, rdft])
def test_the_printed_definitions_and_their_inverses(kernel, kind, n):
    unscaled, dft_of_type = printed(kernel, kind, n), [*DFTS.values()][kind - 1]
    orthogonal = unscaled / np.linalg.norm(unscaled, axis=1, keepdims=True)
    for form, expected in [("unscaled", unscaled), ("orthogonal", orthogonal)]:
        forward, backward = (
            kernel(dft_of_type, n, form, i, np.dtype(float)) for i in (False, True)
        )
        assert np.allclose(forward(np.eye(n)), expected.T)
        assert np.allclose(backward(np.eye(n)), np.linalg.inv(expected).T)
