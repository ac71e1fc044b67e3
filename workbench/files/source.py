"""From a path to bytes and from bytes to text: the one place where input is read."""

from __future__ import annotations

import bz2
import codecs
import gzip
import io
import lzma
import os
import re
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from workbench.errors import InputError, WorkbenchError
from workbench.limits import FILE_BYTES

FilePath = str | os.PathLike[str]

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_DECLARATION = re.compile(rb"""\s*<\?xml[^>]{0,80}?encoding\s*=\s*["']([\w.-]+)""")
# What comes along with pasted text: invisible characters, terminal colours, Markdown fences.
_DEBRIS = re.compile(r"(?m)[\ufeff\u200b\u200e\u200f\u2060]|\x1b\[[\d;]*m|^```\w*$")
_BINARY = "this is binary data of no format that is read. Save it as CSV or .npy."
_COMPRESSIONS: dict[str, tuple[bytes, Callable[[BinaryIO], io.BufferedIOBase]]] = {
    "gzip": (rb"\x1f\x8b", lambda stream: gzip.GzipFile(fileobj=stream)),
    "bzip2": (rb"BZh\d1AY&SY", bz2.BZ2File),
    "xz": (rb"\xfd7zXZ\0", lzma.LZMAFile),
}


@contextmanager
def opened(path: FilePath) -> Iterator[bytes]:
    """Yield the content of ``path`` ("-" is standard input), and name it in any error."""
    is_piped = os.fspath(path) == "-"
    try:
        yield _unpacked(_bounded(sys.stdin.buffer) if is_piped else _content(Path(path)))
    except WorkbenchError as error:
        raise type(error)(f"{'standard input' if is_piped else path}: {error}") from None


def _content(path: Path) -> bytes:
    try:
        FILE_BYTES.check(path.stat().st_size)
        with path.open("rb") as stream:
            return _bounded(stream)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}.") from None


def _bounded(stream: io.BufferedIOBase | BinaryIO) -> bytes:
    content = bytearray()
    while block := stream.read(2**20):
        content += block
        FILE_BYTES.check(len(content))
    return bytes(content)


def _unpacked(content: bytes) -> bytes:
    # gzip ends with the unpacked size, which is at most 1,032 times its own.
    stated = int.from_bytes(content[-4:], "little")
    if content.startswith(b"\x1f\x8b") and stated <= 1032 * len(content):
        FILE_BYTES.check(stated, "That is its size once it is unpacked, unless it is cut short.")
    for name, (signature, unpacker) in _COMPRESSIONS.items():
        if re.match(signature, content):
            try:
                return _bounded(unpacker(io.BytesIO(content)))
            except (OSError, EOFError, MemoryError, zlib.error, lzma.LZMAError) as error:
                raise InputError(f"the {name} file is damaged: {error}.") from None
    return content


def evident_encoding(content: bytes) -> str | None:
    """Return the encoding that the bytes show, or None for a code page, which they cannot."""
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    start = content[:4096]
    if 4 * start.count(0) > len(start):
        return "utf-16-be" if start[::2].count(0) > start[1::2].count(0) else "utf-16-le"
    if (declared := _DECLARATION.match(start)) and not declared[1].lower().startswith(b"utf"):
        return declared[1].decode()
    try:
        content.decode()
    except UnicodeDecodeError:
        return None
    return "utf-8"


def decode(content: bytes, encoding: str | None = None) -> str:
    r"""Return the text with ``\n`` for every line ending. An unnamed code page is Windows-1252.

    >>> decode("1\r\n2\r".encode("utf-16"))
    '1\n2\n'
    """
    is_claimed = encoding is not None or content.startswith(tuple(_MARKS))
    encoding = encoding or evident_encoding(content)
    try:
        text = content.decode(encoding) if encoding else content.decode("cp1252", "replace")
    except LookupError:
        raise InputError(f'unknown encoding "{encoding}". Name one with --encoding.') from None
    except ValueError:
        if not is_claimed and b"\0" in content:  # Its many zeros made it look like UTF-16.
            raise InputError(_BINARY) from None
        raise InputError(f"this is not {encoding} text. Name its --encoding.") from None
    text = text.rstrip("\x1a\0")  # DOS marks the end of a file.
    if "\0" in text:
        raise InputError(_BINARY)
    if not text.strip():
        raise InputError("it is empty.")
    return _DEBRIS.sub("", re.sub("\r{1,2}\n|[\r\x85\u2028]", "\n", text))


def quoted(cell: str, longest: int = 40) -> str:
    """Return a piece of a file for a message: short, and with no control characters."""
    shown = "".join(c if c.isprintable() else " " for c in cell[:longest])
    return f'"{shown}{"…" if len(cell) > longest else ""}"'
