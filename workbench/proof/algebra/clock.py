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

    reason = "No argument was found in the time that a claim may take."


@contextmanager
def allowing(seconds: float) -> Iterator[None]:
    """Allow at most this much more processor time. A busy machine does not shorten it."""
    token = _DEADLINE.set(min(_DEADLINE.get(), time.thread_time() + seconds))
    try:
        yield
    finally:
        _DEADLINE.reset(token)


@contextmanager
def sharing(share: float) -> Iterator[None]:
    """Allow this share of the time that is left, and keep the rest for what follows.

    One step of arithmetic cannot be interrupted, so the share may be overrun. The rest stays whole.
    """
    left = max(_DEADLINE.get() - time.thread_time(), 0)
    try:
        with allowing(share * left):
            yield
    finally:
        if left:
            _DEADLINE.set(max(_DEADLINE.get(), time.thread_time() + (1 - share) * left))


def check() -> None:
    """Raise if the time is up."""
    deadline = _DEADLINE.get()
    if deadline < math.inf and time.thread_time() > deadline:
        raise OutOfTime
