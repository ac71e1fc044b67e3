"""A line on a terminal that counts the seconds while a command works."""

from __future__ import annotations

import sys
import threading
from itertools import count


class Ticker:
    """Starts to count after a second, so that a quick command shows nothing."""

    def __init__(self, interval: float = 1.0) -> None:
        self._interval = interval
        self._done = threading.Event()
        self._thread: threading.Thread | None = None

    def start(self) -> None:
        """Begin to count, if someone is watching."""
        if sys.stderr.isatty():
            self._done.clear()
            self._thread = threading.Thread(target=self._count, daemon=True)
            self._thread.start()

    def stop(self) -> None:
        """Wipe the line. Call this before anything is printed."""
        self._done.set()
        if self._thread is not None:
            self._thread.join()

    def _count(self) -> None:
        line = ""
        for seconds in count(1):
            if self._done.wait(self._interval):
                break
            line = f"Working: {seconds} s. Ctrl-C stops."
            print("\r" + line, end="", file=sys.stderr, flush=True)
        if line:
            print("\r" + " " * len(line) + "\r", end="", file=sys.stderr, flush=True)


TICKER = Ticker()
