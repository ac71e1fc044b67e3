"""Running one function on many cases, here or on an executor, without losing finished work."""

from __future__ import annotations

import inspect
import itertools
import random
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Executor, Future
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from queue import Empty, SimpleQueue
from typing import Any, SupportsIndex

import sympy

from workbench import limits
from workbench.display import Formula, Pen, Typeset
from workbench.display.containers import Items, in_a_list, symbols_shown
from workbench.display.pen import DOTS, stack, table
from workbench.errors import InputError
from workbench.progress import TICKER

_MOST_SUBMITTED = 4096
_MOST_COLUMNS = 8


@dataclass(frozen=True)
class Failure(Typeset):
    """What stands in for the result of a case that raised. It is false in a condition.

    Attributes
    ----------
    case : object
        The case.
    error : BaseException
        What it raised.

    See Also
    --------
    Sweep.failures : lists them.

    Examples
    --------
    >>> (failure,) = wb.sweep(lambda n: 6 // n, [0, 2, 3]).failures
    >>> failure.case, type(failure.error).__name__
    (0, 'ZeroDivisionError')
    """

    case: Any
    error: BaseException

    def __bool__(self) -> bool:
        return False

    def _lay_out(self, pen: Pen) -> Formula:
        return pen.write(self.case) + pen.words(" raised ") + pen.write(self.error)


class Sweep(Typeset, list[Any]):
    """A list of results, in the order of their cases.

    It is shown as a table. Results that are dicts or named tuples get a column for each key.

    Attributes
    ----------
    cases : list
        The case of each result.
    failures : list of Failure
        The results that are failures.
    unfinished : list
        After an interrupt, the cases that are left, ready for another sweep.

    See Also
    --------
    sweep : returns one.

    Examples
    --------
    >>> results = wb.sweep(lambda n: 6 // n, [0, 2, 3])
    >>> results[1:], results.cases, len(results.failures)
    ([3, 2], [0, 2, 3], 1)
    """

    _heading = "case"
    _is_reordered = False

    def __init__(self, cases: Sequence[Any], results: dict[int, Any], name: str = "case") -> None:
        finished = sorted(results)
        super().__init__(results[i] for i in finished)
        self.cases = Items(cases[i] for i in finished)
        self.unfinished = Items(case for i, case in enumerate(cases) if i not in results)
        self._heading = name

    @property
    def failures(self) -> list[Failure]:
        """The results that are failures."""
        return Items(result for result in self if isinstance(result, Failure))

    # A result that is added shows in the length. Each other change is noted here.

    def sort(self, **order: Any) -> None:
        self._is_reordered = True
        super().sort(**order)

    def reverse(self) -> None:
        self._is_reordered = True
        super().reverse()

    def __setitem__(self, place: Any, result: Any) -> None:
        self._is_reordered = True
        super().__setitem__(place, result)

    def __delitem__(self, place: Any) -> None:
        self._is_reordered = True
        super().__delitem__(place)

    def pop(self, place: SupportsIndex = -1) -> Any:
        self._is_reordered = True
        return super().pop(place)

    def remove(self, result: Any) -> None:
        self._is_reordered = True
        super().remove(result)

    def clear(self) -> None:
        self._is_reordered = True
        super().clear()

    def __repr__(self) -> str:
        return super().__repr__() + (f" ({self._note})" if self.unfinished else "")

    @property
    def _note(self) -> str:
        return f"interrupted, {len(self.unfinished):,} unfinished"

    def _taken(self, most: int | None) -> set[sympy.Symbol]:
        return symbols_shown(self, most) | symbols_shown(self.cases, most)

    def _lay_out(self, pen: Pen) -> Formula:
        if self._is_reordered or len(self) != len(self.cases):
            return in_a_list(self, pen)  # The results no longer stand beside their cases.
        places = pen.places(len(self))
        keys = _shared_keys([self[i] for i in pen.kept(len(self))])

        def row(case: Any, result: Any) -> list[Formula]:
            if isinstance(result, Failure):
                return [pen.write(case), pen.write(result.error)]
            fields = _fields(result)
            return [*map(pen.write, [case, *([fields[key] for key in keys] or [result])])]

        rows = [[DOTS] if i is None else row(self.cases[i], self[i]) for i in places]
        lines = [table(rows, [*map(pen.name, [self._heading, *(keys or ["result"])])])]
        if None in places:
            lines.append(pen.words(f"{len(self):,} cases, of which {len(self.failures):,} failed"))
        if self.unfinished:
            lines.append(pen.words(self._note))
        return stack(lines)


def _fields(result: Any) -> Mapping[Any, Any]:
    """Return the parts of a result that the user has named. A typeset dict is one whole."""
    if isinstance(result, tuple) and hasattr(result, "_fields"):
        return dict(zip(result._fields, result, strict=True))
    return result if isinstance(result, Mapping) and not isinstance(result, Typeset) else {}


def _shared_keys(results: Sequence[Any]) -> list[Any]:
    """Return the keys that head the columns, if every result has the same few."""
    keys = [list(_fields(result)) for result in results if not isinstance(result, Failure)]
    are_same = all(each == keys[0] for each in keys)
    return keys[0] if keys and are_same and len(keys[0]) <= _MOST_COLUMNS else []


def _name_of_argument(function: Callable[[Any], Any]) -> str:
    try:
        name = next(iter(inspect.signature(function).parameters), "_")
    except (TypeError, ValueError):  # Some functions that are written in C have no signature.
        return "case"
    return "case" if name.startswith("_") else name.replace("_", " ")


def sweep(
    function: Callable[[Any], Any],
    cases: Iterable[Any],
    executor: Executor | None = None,
    *,
    progress: bool | None = None,
) -> Sweep:
    """Return ``function(case)`` for each case, in order, and go on where one fails.

    Parameters
    ----------
    function : callable
        It takes one case. For a pool of processes, it must be one that they can import.
    cases : iterable
        The arguments.
    executor : concurrent.futures.Executor or Dask client, optional
        Runs the cases in parallel. By default they run one after another.
    progress : bool, optional
        Whether to show a progress bar. By default a terminal shows one, and a notebook counts the
        cases once the sweep has taken two seconds.

    Returns
    -------
    Sweep
        A list of the results, with a ``Failure`` for each case that raised. After an interrupt, it
        holds what is finished.

    See Also
    --------
    classify : solves for parameters, where a sweep would only try some.

    Examples
    --------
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
    with suppress(KeyboardInterrupt), bar as advance:
        if executor is None:
            for i, case in enumerate(listed):
                try:
                    results[i] = function(case)
                except (Exception, SystemExit) as error:
                    results[i] = Failure(case, error)
                advance(results[i])
        else:
            _distribute(function, listed, executor, results, advance)
    return Sweep(listed, results, _name_of_argument(function))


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
def _counting(total: int) -> Iterator[Callable[[Any], None]]:
    done = failed = 0

    def count(result: Any) -> None:
        nonlocal done, failed
        done, failed = done + 1, failed + isinstance(result, Failure)

    def title() -> str:
        return f"{done:,} of {total:,} cases done" + (f", {failed:,} failed" if failed else "")

    with TICKER.during(title):
        yield count


@contextmanager
def _progress_bar(total: int, wanted: bool | None) -> Iterator[Callable[[Any], None]]:
    # The first import of rich draws a random number, which would shift a sequence that is seeded.
    seeded = None if "rich.style" in sys.modules else random.getstate()
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    if seeded is not None:
        random.setstate(seeded)

    console, failed = Console(stderr=True), 0
    if wanted is None and console.is_jupyter:
        # The bar is a widget, which would leave a gap above the table of even the quickest sweep.
        with _counting(total) as count:
            yield count
        return
    if not (console.is_terminal if wanted is None else wanted):
        with TICKER.during(None):
            yield lambda result: None
        return
    columns = BarColumn(), MofNCompleteColumn(), TimeRemainingColumn(), "{task.description}"
    # A notebook must not keep the bar: it is a widget, and would be saved without its state.
    with (
        TICKER.during(None),
        Progress(
            *columns,
            console=console,
            transient=console.is_jupyter,
            redirect_stdout=False,
            redirect_stderr=False,
        ) as bar,
    ):
        task = bar.add_task("", total=total)

        def advance(result: Any) -> None:
            nonlocal failed
            failed += isinstance(result, Failure)
            bar.update(task, advance=1, description=f"{failed} failed" if failed else "")

        yield advance
