"""MATLAB's .mat files up to version 7, through SciPy.

An array inside a struct or a cell goes by the name that MATLAB gives it, such as ``Problem.A`` or
``blocks{2}``. From version 5 on, a file is a sequence of elements, each with its type and its
length in front. Those lengths tell what the file would unpack to before any of it is unpacked.
"""

from __future__ import annotations

import io
import struct
import zlib
from collections.abc import Iterator
from typing import Any

import numpy as np

from workbench.files.npy import checked_sparse, obstacle_in
from workbench.files.parts import UNPACKED, Part, read_by_library
from workbench.limits import FILE_BYTES, NESTING

_HEADER = 128
_MATRIX, _COMPRESSED = 14, 15
_PLAIN_TYPES = {1, 2, 3, 4, 5, 6, 7, 9, 12, 13, 16, 17, 18}
_CONTAINERS = (1, 2, 3)  # the classes of a cell, a struct and an object
_NUMERIC = range(5, 16)  # the sparse class, and one for each type of number
_COMPLEX = 0x800


def is_version_4(content: bytes) -> bool:
    """Return whether the bytes begin as such a file does, which has no signature."""
    for order in "<>" if len(content) > 20 else "":
        kind, rows, columns, imaginary, letters = struct.unpack_from(f"{order}5I", content)
        is_type = kind - 1000 * (order == ">") in {10 * p + t for p in range(6) for t in range(3)}
        if is_type and imaginary < 2 and 1 < letters < 65 and rows * columns < len(content):
            return content[19 + letters : 20 + letters] == b"\0" and content[20:21].isalpha()
    return False


def mat_parts(content: bytes) -> list[Part]:
    """Return the arrays in the file, also those inside structs and cells."""
    import scipy.io

    with read_by_library("MATLAB .mat"):
        if not is_version_4(content):
            content = _unpacked(content)
        variables = scipy.io.loadmat(io.BytesIO(content))
        named = ((name, value) for name, value in variables.items() if not name.startswith("__"))
        return [part for name, value in named for part in _parts(name, value)]


def _parts(name: str, value: Any) -> Iterator[Part]:
    if hasattr(value, "tocoo"):
        matrix = checked_sparse(value)
        yield Part(name, lambda: _with_integers(matrix, matrix.data), matrix.shape, is_sparse=True)
    elif type(value) is not np.ndarray:
        # A table or a string keeps its data in a form that only MATLAB reads.
        yield Part(name, lambda: None, obstacle="a MATLAB object; convert it, as with table2array")
    elif not value.size:
        yield Part(name, lambda: None, obstacle="empty")
    elif value.dtype.names:
        for index, record in enumerate(value.ravel("F"), 1):
            owner = name if value.size == 1 else f"{name}({index})"
            for field in value.dtype.names:
                yield from _parts(f"{owner}.{field}", record[field])
    elif value.dtype.hasobject:
        for index, cell in enumerate(value.ravel("F"), 1):
            yield from _parts(f"{name}{{{index}}}", cell)
    else:
        obstacle = obstacle_in(value.dtype)
        yield Part(name, lambda: _with_integers(value, value), value.shape, obstacle=obstacle)


def _with_integers(matrix: Any, values: Any) -> Any:
    """Return whole numbers as integers, and so as exact: MATLAB keeps those as doubles too."""
    is_double = values.dtype.kind == "f" and values.dtype.itemsize == 8
    is_whole = is_double and (abs(values) < 2**53).all() and not (values % 1).any()
    return matrix.astype(np.int64) if is_whole else matrix


def _unpacked(content: bytes) -> bytes:
    """Return the file without compression, once its size and its elements are checked."""
    order = "<" if content[_HEADER - 2 : _HEADER] == b"IM" else ">"
    variables = list(_elements(memoryview(content)[_HEADER:], order))
    sizes = [
        struct.unpack(f"{order}2I", zlib.decompressobj().decompress(data[:4096], 8))[1]
        if kind == _COMPRESSED
        else len(data)
        for kind, data in variables
    ]
    FILE_BYTES.check(sum(sizes), UNPACKED)
    pieces: list[bytes | memoryview] = [content[:_HEADER]]
    for (kind, data), size in zip(variables, sizes, strict=True):
        if kind == _COMPRESSED:
            stream = zlib.decompressobj()
            data = memoryview(stream.decompress(data, size + 16))[8 : size + 8]
            if not stream.eof:
                raise ValueError("a compressed variable is damaged")
        _check_matrix(data, order, 1)
        pieces += [struct.pack(f"{order}2I", _MATRIX, len(data)), data]
    return b"".join(pieces)


def _elements(data: memoryview, order: str) -> Iterator[tuple[int, memoryview]]:
    """Yield the type and the bytes of each element."""
    start = 0
    while start + 8 <= len(data):
        kind, size = struct.unpack_from(f"{order}2I", data, start)
        if kind >> 16:  # Up to four bytes share the place of the length.
            yield kind & 0xFFFF, data[start + 4 : start + 8]
            size = 0
        elif start + 8 + size > len(data):
            raise ValueError("it is cut short")
        else:
            yield kind, data[start + 8 : start + 8 + size]
        start += 8 + size + (0 if kind == _COMPRESSED else -size % 8)


def _check_matrix(data: memoryview, order: str, depth: int) -> None:
    """Refuse the damage that would crash SciPy's compiled reader, or make it take all memory."""
    NESTING.check(depth)
    if not data:
        return
    (_, flags), *elements = _elements(data, order)
    (flag,) = struct.unpack_from(f"{order}I", flags)
    kinds, category = [kind for kind, _ in elements], flag & 0xFF
    is_sound = len(flags) == 8 and set(kinds) <= {*_PLAIN_TYPES, _MATRIX}
    if category in _CONTAINERS:
        count = np.frombuffer(elements[0][1], f"{order}i4").prod(dtype=float)
        is_sound &= 0 <= count <= len(data)
    elif category in (4, *_NUMERIC):  # The shape and the name come before the values.
        needed = 3 + 2 * (category == _NUMERIC[0]) + bool(flag & _COMPLEX)
        is_sound &= len(kinds) == needed and _MATRIX not in kinds and len(elements[0][1]) >= 8
    if not is_sound:
        raise ValueError("a variable is damaged")
    for kind, inner in elements:
        if kind == _MATRIX:
            _check_matrix(inner, order, depth + 1)
