"""NumPy's .npy and .npz, and the sparse matrices that SciPy saves as .npz.

The libraries read them. But they take as much memory as a header asks for, so each header is
first held against the bytes that are there. Nothing is unpickled.
"""

from __future__ import annotations

import io
import math
from collections.abc import Callable
from functools import partial
from typing import IO, Any

import numpy as np

from workbench.errors import InputError
from workbench.files.parts import Part, checked_archive, read_by_library

MAGIC = b"\x93NUMPY"


def npy_part(content: bytes) -> Part:
    """Return the array of a .npy file."""
    with read_by_library(".npy"):
        part = _part("", lambda: io.BytesIO(content), len(content))
    if part.obstacle:
        raise InputError(f"the array holds {part.obstacle}. Save an array of plain numbers.")
    return part


def npz_parts(content: bytes) -> list[Part]:
    """Return the arrays of a .npz file, or the one sparse matrix that they make up."""
    with read_by_library(".npz"):
        archive = checked_archive(content)
        parts = {
            name: _part(name, partial(archive.open, member), member.file_size)
            for member in archive.infolist()
            if (name := member.filename.removesuffix(".npy")) != member.filename
        }
        if not (parts.keys() >= {"format", "shape", "data"} and parts["format"].obstacle == "text"):
            return list(parts.values())
        shape = tuple(map(int, parts["shape"].load()[:3]))
        return [Part("matrix", partial(_sparse, content), shape, is_sparse=True)]


def _part(name: str, opened: Callable[[], IO[bytes]], size: int) -> Part:
    npy, stream = np.lib.format, opened()
    is_first = npy.read_magic(stream) == (1, 0)
    shape, _, dtype = (npy.read_array_header_1_0 if is_first else npy.read_array_header_2_0)(stream)
    count = math.prod(shape)
    end = stream.tell() + count * dtype.itemsize
    if end > size and not dtype.hasobject:
        raise InputError(f"the .npy file is cut short: it should hold {count:,} values.")

    def load() -> Any:
        with read_by_library(".npy"):
            array = npy.read_array(whole := opened(), allow_pickle=False)
            if whole.read(len(MAGIC)) == MAGIC:
                raise InputError("the .npy file holds several arrays. Save them with numpy.savez.")
            return array

    return Part(name, load, shape or (1,), obstacle=obstacle_in(dtype))


def obstacle_in(dtype: np.dtype[Any]) -> str:
    """Return what an array holds if that is no plain numbers, and otherwise nothing."""
    kinds = {"O": "objects, whose pickles could run code", "S": "text", "U": "text", "V": "records"}
    return "" if dtype.kind in "biufc" else kinds.get(dtype.kind, f"{dtype} values")


def _sparse(content: bytes) -> Any:
    import scipy.sparse

    with read_by_library(".npz"):
        return checked_sparse(scipy.sparse.load_npz(io.BytesIO(content)))


def checked_sparse(matrix: Any) -> Any:
    """Return a sparse matrix by its coordinates. SciPy's C code trusts the indices in a file."""
    if obstacle := obstacle_in(matrix.dtype):
        raise InputError(f"the sparse matrix holds {obstacle}.")
    if hasattr(matrix, "check_format"):
        matrix.check_format(full_check=True)
        if (np.diff(matrix.indptr) < 0).any():  # Its own check skips this if there is no entry.
            raise ValueError("its index pointers decrease")
    return matrix.tocoo()
