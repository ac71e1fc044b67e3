"""The exceptions and warnings of the workbench. Each says what happened, why, and what to do."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from workbench.terminal import printable

_COLLECTED: ContextVar[list[str] | None] = ContextVar("collected warnings", default=None)


class WorkbenchError(Exception):
    """The base of every error that the workbench raises on purpose.

    See Also
    --------
    InputError, NoFourierTransform, Undecided, LimitExceeded : its four kinds.

    Examples
    --------
    >>> issubclass(wb.Undecided, wb.WorkbenchError)
    True
    """

    def __str__(self) -> str:
        return printable(super().__str__())

    def __repr__(self) -> str:
        return printable(super().__repr__())


class InputError(WorkbenchError, ValueError):
    """The input is malformed, or asks for something that does not exist.

    It is also a ``ValueError``. The message names the cause.

    See Also
    --------
    WorkbenchError : catches every error of the workbench.

    Examples
    --------
    >>> try:
    ...     wb.model("DCT-1", 1)
    ... except wb.InputError as error:
    ...     print(error)
    DCT-1 needs n >= 2, got 1: its frequencies are k·π/(n-1).
    """


class NoFourierTransform(WorkbenchError):
    """The model does not split into irreducible components, so it has no Fourier transform.

    That is so if its shift matrix has a Jordan block, or if its shifts do not commute.

    See Also
    --------
    SignalModel.components : the blocks into which a model does split.

    Examples
    --------
    >>> try:
    ...     wb.from_matrix([[1, 1], [0, 1]]).fourier()
    ... except wb.NoFourierTransform as error:
    ...     print(error)
    No Fourier transform: p(x) = x**2 - 2*x + 1 has the repeated zero 1. See model.components.
    """


class Undecided(WorkbenchError):
    """No exact method at hand settles the question, and the workbench does not guess.

    The message says what is out of reach. A question about every n often has an answer at a fixed
    n.

    See Also
    --------
    Proof : has the status "undecided" where ``prove`` finds no answer.

    Examples
    --------
    >>> try:
    ...     wb.model("RDFT", "n")
    ... except wb.Undecided as error:
    ...     print(error)
    RDFT splits its shift into blocks, ...
    """


class LimitExceeded(WorkbenchError):
    """The input is past one of the limits on size, which are listed in ``docs/limits.md``.

    See Also
    --------
    transform : works in floating point, far beyond the sizes of exact matrices.

    Examples
    --------
    >>> try:
    ...     wb.model("DCT-2", 10_000).fourier()
    ... except wb.LimitExceeded as error:
    ...     print(error)
    The limit on the size n of a dense exact matrix is 2,048; got 10,000. ...
    """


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
