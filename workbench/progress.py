"""A line on a terminal or in a notebook that counts the seconds while a calculation runs."""

from __future__ import annotations

import multiprocessing
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count


class Ticker:
    """Starts to count after a second, so that a quick command shows nothing."""

    def __init__(self, interval: float = 1.0) -> None:
        self._interval = interval
        self._done = threading.Event()
        self._thread: threading.Thread | None = None
        self._activity = "Working"

    def start(self, patience: int = 1) -> None:
        """Begin to count if someone is watching, and show the count from ``patience`` on."""
        if _is_watched():
            self._done.clear()
            self._thread = threading.Thread(target=self._count, args=[patience], daemon=True)
            self._thread.start()

    def stop(self) -> None:
        """Wipe the line. Call this before anything is printed."""
        self._done.set()
        if self._thread is not None:
            self._thread.join()
            self._thread = None

    @contextmanager
    def during(self, activity: str) -> Iterator[None]:
        """Name what is being done, and count meanwhile unless a caller already does.

        The workers of a sweep stay silent: their lines would overwrite one another.
        """
        is_worker = threading.current_thread() is not threading.main_thread()
        if is_worker or multiprocessing.parent_process():
            yield
            return
        before, is_outermost = self._activity, self._thread is None
        try:
            self._activity = activity
            if is_outermost:
                self.start(patience=3)
            yield
        finally:
            if is_outermost:
                self.stop()
            self._activity = before

    def _count(self, patience: int) -> None:
        line, stopping = "", "Ctrl-C" if sys.stderr.isatty() else "An interrupt"
        for seconds in count(1):
            if self._done.wait(self._interval):
                break
            if seconds >= patience:
                line = f"{self._activity}: {seconds} s. {stopping} stops.".ljust(len(line))
                print("\r" + line, end="", file=sys.stderr, flush=True)
        if line:
            print("\r" + " " * len(line) + "\r", end="", file=sys.stderr, flush=True)


def _is_watched() -> bool:
    is_notebook = type(sys.stderr).__module__.startswith("ipykernel.")
    return is_notebook or (sys.stderr is not None and sys.stderr.isatty())


TICKER = Ticker()
