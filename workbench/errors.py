"""The exceptions and warnings of the workbench. Each says what happened, why, and what to do."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from workbench.terminal import printable

_COLLECTED: ContextVar[list[str] | None] = ContextVar("collected warnings", default=None)


class WorkbenchError(Exception):
    """Base of every error that the workbench raises on purpose."""

    def __str__(self) -> str:
        return printable(super().__str__())

    def __repr__(self) -> str:
        return printable(super().__repr__())


class InputError(WorkbenchError, ValueError):
    """The input is malformed, or asks for something that does not exist."""


class NoFourierTransform(WorkbenchError):
    """The model does not split into irreducible components."""


class Undecided(WorkbenchError):
    """No exact method at hand settles the question, and the workbench does not guess."""


class LimitExceeded(WorkbenchError):
    """The input is past one of the limits in :mod:`workbench.limits`."""


def unknown(what: str, given: object, known: Iterable[str]) -> InputError:
    """Return the error for a name that is not among ``known``, suggesting the nearest.

    >>> unknown("form", "ortogonal", ["polynomial", "orthogonal"])
    InputError('Unknown form "ortogonal". Did you mean "orthogonal"?')
    """
    import difflib

    names = {name.casefold(): name for name in known}
    shown = str(given)[:80]
    nearest = difflib.get_close_matches(shown.casefold(), names, n=1, cutoff=0.5)
    advice = (
        f'Did you mean "{names[nearest[0]]}"?'
        if nearest
        else f"Choose from: {', '.join(names.values())}."
    )
    return InputError(f'Unknown {what} "{shown}". {advice}')


def warn(message: str, category: type[Warning] = UserWarning) -> None:
    """Warn at the user's own line, however deep inside the workbench the doubt arose."""
    if (collected := _COLLECTED.get()) is not None:
        collected.append(message)
        return
    import inspect  # It is slow to load, and `import workbench` should not wait for it.

    frame, level = inspect.currentframe(), 1
    ours = "workbench.", "contextlib"  # The count of seconds wraps a function in the latter.
    while frame and frame.f_globals.get("__name__", "").startswith(ours):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


@contextmanager
def collected_warnings() -> Iterator[list[str]]:
    """Yield a list that takes the messages of :func:`warn`, from this thread only.

    ``warnings.catch_warnings`` would replace the filters of every thread.
    """
    messages: list[str] = []
    token = _COLLECTED.set(messages)
    try:
        yield messages
    finally:
        _COLLECTED.reset(token)
