"""Writing a file so that it is either complete or untouched, whenever the work is stopped."""

from __future__ import annotations

import os
import secrets
import shutil
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


def write_file(path: str | os.PathLike[str], content: str | bytes) -> None:
    """Write ``content`` to ``path``, replacing what is there in one step.

    Text is written as UTF-8 with its line endings unchanged. Missing folders are made, a
    symbolic link is followed, and a file that is replaced keeps its permissions.
    """
    if Path(path).exists() and not Path(path).is_file():
        # A pipe or device must not be replaced, and a folder gives the usual error.
        Path(path).write_bytes(_encoded(content))
        return
    target = Path(os.path.realpath(path))
    with _draft(target, content) as draft:
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)


def create_file(path: str | os.PathLike[str], content: str | bytes) -> bool:
    """Write ``content`` to ``path`` unless something is there, and return whether it did."""
    target = Path(path)
    if os.path.lexists(target):
        return False
    with _draft(target, content) as draft:
        try:
            # Unlike a rename, a link fails if another process has made the file meanwhile.
            target.hardlink_to(draft)
        except FileExistsError:
            return False
        except OSError:  # FAT and some network file systems have no links.
            if os.path.lexists(target):
                return False
            draft.rename(target)
    return True


def _encoded(content: str | bytes) -> bytes:
    return content.encode() if isinstance(content, str) else content


@contextmanager
def _draft(target: Path, content: str | bytes) -> Iterator[Path]:
    """Yield a finished file beside ``target``, and remove it afterwards if it is still there."""
    target.parent.mkdir(parents=True, exist_ok=True)
    # Not tempfile, whose files are private to the user whatever the umask says.
    draft = target.with_name(f".{secrets.token_hex(8)}.part")
    try:
        with draft.open("xb") as stream:
            stream.write(_encoded(content))
        yield draft
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(target)) from None
    finally:
        try:
            draft.unlink(missing_ok=True)
        except PermissionError:  # Windows neither replaces nor removes a file that is read-only.
            draft.chmod(stat.S_IWRITE)
            draft.unlink()
