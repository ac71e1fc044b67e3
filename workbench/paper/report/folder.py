"""Writing the report over an earlier one, without touching a file that the user has edited.

A hidden file holds the checksums of what was written. A file that matches none of its
checksums is the user's.
"""

from __future__ import annotations

import hashlib
import json
import os
from collections.abc import Mapping
from pathlib import Path

from workbench.errors import InputError
from workbench.files import write_file

_LEDGER = ".checksums.json"


def check_writable(folder: Path) -> None:
    """Refuse a folder that cannot be made or written, before any work is spent on it."""
    nearest = next(path for path in (folder, *folder.absolute().parents) if os.path.lexists(path))
    if not nearest.is_dir():
        raise InputError(f'Cannot write into "{folder}": "{nearest}" is not a folder.')
    if not os.access(nearest, os.W_OK | os.X_OK):
        raise InputError(f'Cannot write into "{folder}": no permission. Choose another folder.')


def write_folder(folder: Path, files: Mapping[str, bytes]) -> list[str]:
    """Write the files under ``folder``, and return the names of those left alone as edited."""
    ledger = _read_ledger(folder)
    kept, changed = [], {}
    for name, content in files.items():
        present = _checksum_of(folder / name)
        if present == _checksum(content):
            ledger[name] = [present]
        elif present is None or present in ledger.get(name, ()):
            ledger[name] = [*filter(None, [present]), _checksum(content)]
            changed[name] = content
        else:
            kept.append(name)
    # Both versions count as ours until all are written, in case the run is stopped halfway.
    _write_ledger(folder, ledger)
    for name, content in changed.items():
        write_file(folder / name, content)
    _write_ledger(folder, ledger | {name: ledger[name][-1:] for name in changed})
    return kept


def _checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _checksum_of(path: Path) -> str | None:
    """Return None if nothing is there, and "" for a link or folder, which is never ours."""
    if not os.path.lexists(path):
        return None
    return _checksum(path.read_bytes()) if path.is_file() and not path.is_symlink() else ""


def _read_ledger(folder: Path) -> dict[str, list[str]]:
    """Return the checksums by file name. Without them, every file present counts as edited."""
    try:
        ledger = json.loads((folder / _LEDGER).read_bytes())
    except (FileNotFoundError, ValueError):
        return {}
    entries = ledger.items() if isinstance(ledger, dict) else ()
    return {name: sums for name, sums in entries if isinstance(sums, list)}


def _write_ledger(folder: Path, ledger: dict[str, list[str]]) -> None:
    write_file(folder / _LEDGER, json.dumps(ledger, indent=1, sort_keys=True) + "\n")
