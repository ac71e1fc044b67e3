"""The arrays or sheets in one file, and the choice of one of them."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from workbench.errors import InputError, WorkbenchError
from workbench.files.source import quoted
from workbench.limits import FILE_BYTES

UNPACKED = "That is its size once it is unpacked. Save the part that you need by itself."

_MOST_LISTED = 30


@dataclass(frozen=True)
class Part:
    """One thing in a file. It is loaded only once it is chosen and its shape is found to fit."""

    name: str
    load: Callable[[], Any]
    shape: tuple[int, ...] = ()
    is_sparse: bool = False
    obstacle: str = ""
    """What it holds, if that is no numbers."""

    def __str__(self) -> str:
        size = " × ".join(f"{length:,}" for length in self.shape) + ", sparse" * self.is_sparse
        details = self.obstacle or size
        return quoted(self.name, 120) + f" ({details})" * bool(details)


def chosen(parts: Sequence[Part], pick: str | None, kind: str) -> Part:
    """Return the part with this name or position from 1, or else the only one that holds data."""
    if not parts:
        raise InputError(f"it holds no {kind}.")
    listed = ", ".join(map(str, parts[:_MOST_LISTED])) + ", …" * (len(parts) > _MOST_LISTED)
    advice = 'Choose one with --pick NAME, or in Python with pick="NAME".'
    if pick is None:
        usable = [part for part in parts if not part.obstacle]
        # A sampling rate or a size is often saved beside the data, and cannot be meant.
        found = [part for part in usable if set(part.shape) != {1}] or usable
        if len(found) > 1:
            raise InputError(f"it holds {len(parts):,} {kind}s: {listed}. {advice}")
        if not found:
            raise InputError(f"no {kind} in it holds plain numbers: {listed}.")
        return found[0]
    found = (
        [part for part in parts if part.name == pick]
        or [part for part in parts if part.name.strip().casefold() == pick.strip().casefold()]
        or [part for position, part in enumerate(parts, 1) if str(position) == pick]
    )
    if len(found) != 1:
        raise InputError(f"there is no {kind} {quoted(pick)}. It holds {listed}. {advice}")
    if found[0].obstacle:
        raise InputError(f"the {kind} {found[0]} holds no plain numbers.")
    return found[0]


@contextmanager
def read_by_library(format: str) -> Iterator[None]:
    """Blame the file for a library's error: they meet a damaged one with errors of every type."""
    try:
        yield
    except WorkbenchError:
        raise
    except Exception as error:
        reason = " ".join(str(error).split())[:200].rstrip(".") or type(error).__name__
        raise InputError(f"this is not valid {format}: {reason}.") from None


def checked_archive(content: bytes) -> zipfile.ZipFile:
    """Return a zip archive, unless it would unpack to more than a file may hold."""
    archive = zipfile.ZipFile(io.BytesIO(content))
    members = archive.infolist()
    FILE_BYTES.check(sum(member.file_size for member in members), UNPACKED)
    # Python unpacks the other methods without a bound, whatever size the archive states.
    if any(m.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for m in members):
        raise InputError("this archive is compressed in an unusual way. Save it again.")
    return archive
