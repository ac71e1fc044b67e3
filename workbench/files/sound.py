"""The samples of a .wav file, through SciPy.

Integers keep the values that the file stores, with silence at 0. SciPy alone would leave 8-bit
samples centred on 128, and multiply 24-bit ones by 256.
"""

from __future__ import annotations

import io
import struct
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from workbench.errors import InputError
from workbench.files.parts import read_by_library

# A program that writes to a pipe cannot go back to fill in the length, and puts a huge one.
_UNKNOWN_LENGTH = 0x7FFF0000


@dataclass(frozen=True)
class Sound:
    """Samples with a column for each channel, and in words their rate and their kind."""

    samples: NDArray[Any]
    description: str


def read_sound(content: bytes) -> Sound:
    """Return the sound in a .wav file of integer or floating-point samples."""
    from scipy.io import wavfile

    order = ">" if content.startswith(b"RIFX") else "<"
    with read_by_library(".wav"):
        chunks = dict(_chunks(content, order))
        if not chunks.get(b"fmt ") or not chunks.get(b"data"):
            raise InputError("this .wav file holds no samples.")
        coding, channels, _, _, frame = struct.unpack_from(f"{order}2H2IH", chunks[b"fmt "])
        if coding not in (1, 3, 0xFFFE):
            raise InputError(
                "this .wav file is compressed, as with μ-law, ADPCM or MP3. Save it as PCM."
            )
        # SciPy would warn of each chunk that it does not know, such as a recorder's notes.
        body = b"WAVE" + b"".join(_chunk(name, chunks[name], order) for name in (b"fmt ", b"data"))
        outer = b"RIFX" if order == ">" else b"RIFF"
        rate, samples = wavfile.read(io.BytesIO(_chunk(outer, body, order)))
        samples, bits = samples.reshape(-1, channels), 8 * frame // channels
    if samples.dtype.kind == "f":
        return Sound(samples, f"{rate:,} Hz, floating point")
    padding = 8 * samples.itemsize - bits
    centred = samples.astype(np.int16) - 128 if samples.dtype.kind == "u" else samples >> padding
    return Sound(centred, f"{rate:,} Hz, {bits}-bit integers with full scale {2 ** (bits - 1):,}")


def _chunks(content: bytes, order: str) -> Iterator[tuple[bytes, bytes]]:
    """Yield the name and the bytes of each chunk, up to that of the samples."""
    start, name = 12, b""
    while start + 8 <= len(content) and name != b"data":
        name, size = struct.unpack_from(f"{order}4sI", content, start)
        if name == b"data" and content.startswith(b"RF64"):  # Its lengths stand in front.
            (size,) = struct.unpack_from("<Q", content, 28)
        start += 8
        if len(content) - start < size < _UNKNOWN_LENGTH:
            raise InputError("this .wav file is cut short, so samples are missing.")
        yield name, content[start : start + size]
        start += size + size % 2


def _chunk(name: bytes, data: bytes, order: str) -> bytes:
    return struct.pack(f"{order}4sI", name, len(data)) + data + b"\0" * (len(data) % 2)
