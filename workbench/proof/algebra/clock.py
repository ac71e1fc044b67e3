"""The time that one typed claim may take. Running out of it can only leave a claim undecided."""

from __future__ import annotations

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_DEADLINE: ContextVar[float] = ContextVar("deadline", default=math.inf)


class OutOfTime(Exception):
    """The time is up. No rule may catch this and try another way."""


@contextmanager
def allowing(seconds: float) -> Iterator[None]:
    """Allow at most this much more processor time. A busy machine does not shorten it."""
    token = _DEADLINE.set(min(_DEADLINE.get(), time.thread_time() + seconds))
    try:
        yield
    finally:
        _DEADLINE.reset(token)


def remaining() -> float:
    """Return the seconds that are left."""
    return _DEADLINE.get() - time.thread_time()


def check() -> None:
    """Raise if the time is up."""
    deadline = _DEADLINE.get()
    if deadline < math.inf and time.thread_time() > deadline:
        raise OutOfTime
