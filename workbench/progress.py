"""A line that counts the seconds while a long calculation runs, and is then wiped.

How long exact work takes is rarely known beforehand. So a function that can be slow only notes
that it has begun, and a second thread speaks up if that was some seconds ago. It does so where
someone is watching: on a terminal or in a live notebook, and never in a log or a pipe.
"""

from __future__ import annotations

import os
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple, TypeAlias

# The line appears at this update.
_PATIENCE = 4


Title: TypeAlias = str | Callable[[], str] | None
"""What a task is called, or a function that says how far it is."""


class _Task(NamedTuple):
    title: Title
    began: float


class _TerminalLine:
    def __init__(self) -> None:
        self._width = 0

    def show(self, text: str) -> None:
        self._width = len(text := f"{text} Ctrl-C stops.")
        print("\r" + text, end="", file=sys.stderr, flush=True)

    def wipe(self) -> None:
        print("\r" + " " * self._width + "\r", end="", file=sys.stderr, flush=True)


class _NotebookLine:
    def __init__(self) -> None:
        self._handle: Any = None

    def show(self, text: str) -> None:
        from IPython.display import display

        if self._handle is None:
            self._handle = display({"text/plain": text}, raw=True, display_id=True)
        else:
            self._handle.update({"text/plain": text}, raw=True)

    def wipe(self) -> None:
        if self._handle is not None:
            self._handle.update({"text/plain": ""}, raw=True)


def _audience() -> type[_TerminalLine | _NotebookLine] | None:
    """Return the kind of line that someone would see."""
    if (workers := sys.modules.get("multiprocessing")) and workers.parent_process():
        return None
    shell = getattr(sys.modules.get("IPython"), "get_ipython", lambda: None)()
    if hasattr(kernel := getattr(shell, "kernel", None), "get_parent"):
        # A notebook that is run as a batch says that nobody is there to answer.
        request = kernel.get_parent().get("content", {})  # type: ignore[union-attr]
        return _NotebookLine if request.get("allow_stdin") else None
    try:
        return _TerminalLine if sys.stderr.isatty() else None
    except (AttributeError, ValueError):  # It is missing, or closed.
        return None


class Ticker:
    """The outermost task of the main thread, and the thread that watches it."""

    def __init__(self, interval: float = 0.5) -> None:
        self._interval = interval
        self.reset()

    def reset(self) -> None:
        """Forget the task and the thread, as a child process must."""
        self._lock = threading.Lock()
        self._task: _Task | None = None
        self._line: _TerminalLine | _NotebookLine | None = None
        self._is_watched = False

    def start(self, title: Title = "Working") -> None:
        """Begin a task. One without a title shows nothing."""
        with self._lock:
            self._task = _Task(title, time.monotonic())
            if title and not self._is_watched and (kind := _audience()):
                threading.Thread(target=self._watch, args=(kind,), daemon=True).start()
                self._is_watched = True

    def stop(self) -> None:
        """End the task and wipe its line. Call this before anything is printed."""
        self._task = None
        with self._lock:
            line, self._line = self._line, None
            if line is not None:
                line.wipe()

    @contextmanager
    def during(self, title: Title) -> Iterator[None]:
        """Show the title and the seconds, if a block or a decorated function turns out slow.

        A caller with a progress bar of its own gives None, which silences the work inside.
        """
        if self._task is not None or threading.current_thread() is not threading.main_thread():
            yield
            return
        try:
            self.start(title)
            yield
        finally:
            self.stop()

    def _watch(self, kind: type[_TerminalLine | _NotebookLine]) -> None:
        # One thread serves all the tasks in a quick succession, and ends when it finds none.
        while True:
            time.sleep(self._interval)
            with self._lock:
                if (task := self._task) is None or task.title is None:
                    self._is_watched = False
                    return
                if (seconds := time.monotonic() - task.began) >= _PATIENCE * self._interval:
                    self._line = self._line or kind()
                    title = task.title() if callable(task.title) else task.title
                    self._line.show(f"{title}: {seconds:.0f} s.")


TICKER = Ticker()

if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=TICKER.reset)
