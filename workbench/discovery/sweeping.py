"""Running one function on many cases, here or on an executor, without losing finished work."""

from __future__ import annotations

import itertools
import random
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Executor, Future
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from queue import Empty, SimpleQueue
from typing import Any

from workbench import limits
from workbench.errors import InputError
from workbench.progress import TICKER

_MOST_SUBMITTED = 4096


@dataclass(frozen=True)
class Failure:
    """What stands in for the result of a case that raised. It is false in a condition."""

    case: Any
    error: BaseException

    def __bool__(self) -> bool:
        return False


class Sweep(list[Any]):
    """The results in the order of ``cases``. After an interrupt, the rest are ``unfinished``."""

    def __init__(self, cases: Sequence[Any], results: dict[int, Any]) -> None:
        finished = sorted(results)
        super().__init__(results[i] for i in finished)
        self.cases = [cases[i] for i in finished]
        self.unfinished = [case for i, case in enumerate(cases) if i not in results]

    @property
    def failures(self) -> list[Failure]:
        """The results that are failures."""
        return [result for result in self if isinstance(result, Failure)]

    def __repr__(self) -> str:
        note = f" (interrupted, {len(self.unfinished):,} unfinished)" if self.unfinished else ""
        return super().__repr__() + note


def sweep(
    function: Callable[[Any], Any],
    cases: Iterable[Any],
    executor: Executor | None = None,
    *,
    progress: bool | None = None,
) -> Sweep:
    """Return ``function(case)`` for each case, in order.

    A case that raises gives a ``Failure`` with its ``case`` and ``error``. An interrupt returns
    what is finished. The progress bar shows in a terminal or a notebook, unless told otherwise.

    >>> wb.sweep(lambda n: wb.model("DCT-1", n).period, [1, 2, 3])
    [Failure(case=1, error=InputError('DCT-1 needs n >= 2, ...')), 2, 4]
    """
    if not callable(function) or not isinstance(cases, Iterable):
        raise InputError("sweep takes a function, and then the cases to call it with.")
    if isinstance(executor, type):
        raise InputError(f"Expected an executor, got its class. Call it: {executor.__name__}().")
    if hasattr(executor, "get_executor"):  # a Dask client, whose own futures are of another kind
        executor = executor.get_executor(pure=False)  # type: ignore[union-attr]
    if executor is not None and not hasattr(executor, "submit"):
        raise InputError(
            f"Expected an executor such as ProcessPoolExecutor(), got {type(executor).__name__}."
        )
    listed = list(itertools.islice(cases, limits.SWEEP_CASES.maximum + 1))
    limits.SWEEP_CASES.check(len(listed), "Sweep them in parts.")
    results: dict[int, Any] = {}
    bar = _progress_bar(len(listed), progress)
    with suppress(KeyboardInterrupt), TICKER.during(None), bar as advance:
        if executor is None:
            for i, case in enumerate(listed):
                try:
                    results[i] = function(case)
                except (Exception, SystemExit) as error:
                    results[i] = Failure(case, error)
                advance(results[i])
        else:
            _distribute(function, listed, executor, results, advance)
    return Sweep(listed, results)


def _distribute(
    function: Callable[[Any], Any],
    cases: Sequence[Any],
    executor: Executor,
    results: dict[int, Any],
    advance: Callable[[Any], None],
) -> None:
    running: dict[Future[Any], int] = {}
    done: SimpleQueue[Future[Any]] = SimpleQueue()

    def collect() -> None:
        # Without a timeout, Windows would not deliver an interrupt.
        with suppress(Empty):
            i = running[future := done.get(timeout=0.2)]
            results[i] = _outcome(future, cases[i])
            del running[future]
            advance(results[i])

    try:
        for i, case in enumerate(cases):
            try:
                future = executor.submit(function, case)
            except Exception as error:  # such as a pool that has lost a worker
                results[i] = Failure(case, error)
                advance(results[i])
                continue
            running[future] = i
            future.add_done_callback(done.put)
            while len(running) >= _MOST_SUBMITTED or not done.empty():
                collect()
        while running:
            collect()
    finally:
        for future, i in running.items():
            if not future.cancel() and future.done():
                with suppress(KeyboardInterrupt):
                    results[i] = _outcome(future, cases[i])


def _outcome(future: Future[Any], case: Any) -> Any:
    """Return the result or the failure. An interrupt that reached a worker is passed on."""
    try:
        return future.result()
    except (Exception, SystemExit) as error:
        return Failure(case, error)


@contextmanager
def _progress_bar(total: int, wanted: bool | None) -> Iterator[Callable[[Any], None]]:
    # The first import of rich draws a random number, which would shift a sequence that is seeded.
    seeded = None if "rich.style" in sys.modules else random.getstate()
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    if seeded is not None:
        random.setstate(seeded)

    console, failed = Console(stderr=True), 0
    if not (console.is_terminal or console.is_jupyter if wanted is None else wanted):
        yield lambda result: None
        return
    columns = BarColumn(), MofNCompleteColumn(), TimeRemainingColumn(), "{task.description}"
    # A notebook must not keep the bar: it is a widget, and would be saved without its state.
    with Progress(
        *columns,
        console=console,
        transient=console.is_jupyter,
        redirect_stdout=False,
        redirect_stderr=False,
    ) as bar:
        task = bar.add_task("", total=total)

        def advance(result: Any) -> None:
            nonlocal failed
            failed += isinstance(result, Failure)
            bar.update(task, advance=1, description=f"{failed} failed" if failed else "")

        yield advance
