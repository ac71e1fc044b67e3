import _thread
import itertools
import math
import multiprocessing
import os
import signal
import sys
import threading
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial

import pytest

import workbench as wb
from workbench import limits

dct_1 = partial(wb.model, "DCT-1")


def check_models(results):
    assert [model.n for model in results if model] == [4, 3, 2]
    assert results[3] == dct_1(2)
    (failure,) = results.failures
    assert failure is results[1] and failure.case == 1
    assert isinstance(failure.error, wb.InputError) and "n >= 2" in str(failure.error)


def test_a_failure_stands_beside_its_case():
    results = wb.sweep(dct_1, iter([4, 1, 3, 2]))
    check_models(results)
    assert (results.cases, results.unfinished) == ([4, 1, 3, 2], [])
    assert wb.sweep(abs, []) == []


def test_results_keep_their_order_when_the_last_finishes_first():
    released = threading.Event()
    with ThreadPoolExecutor(2) as pool:
        results = wb.sweep(lambda i: released.set() if i else released.wait(10), [0, 1], pool)
        assert results == [True, None]
        assert wb.sweep(math.isqrt, range(5000), pool) == list(map(math.isqrt, range(5000)))


def test_an_interrupt_returns_what_is_finished():
    def square(i):
        if i == 3:
            raise KeyboardInterrupt
        return i * i

    results = wb.sweep(square, range(5))
    assert (results, results.cases, results.unfinished) == ([0, 1, 4], [0, 1, 2], [3, 4])
    assert "interrupted" in repr(results)


@pytest.fixture
def interruptible():
    """Hear interrupts, which a process that was started in the background ignores."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def test_an_interrupt_cancels_what_has_not_started(interruptible):
    submitted, released, started = threading.Event(), threading.Event(), []

    class Pool(ThreadPoolExecutor):
        def submit(self, function, case):
            future = super().submit(function, case)
            if case == 9:
                future.add_done_callback = lambda callback: submitted.set()
            return future

    def square(i):
        started.append(i)
        if i == 3:
            submitted.wait(10)
            _thread.interrupt_main()
            released.wait(10)
        return i * i

    with Pool(1) as pool:
        results = wb.sweep(square, range(10), pool)
        released.set()
    assert (results, results.unfinished, started) == ([0, 1, 4], [*range(3, 10)], [0, 1, 2, 3])


def test_a_process_pool_and_one_that_loses_its_worker():
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        check_models(wb.sweep(dct_1, [4, 1, 3, 2], pool))
        assert len(wb.sweep(lambda n: n, [1], pool).failures) == 1  # It cannot be pickled.
        results = wb.sweep(os._exit, [1, 1], pool) + wb.sweep(abs, [1], pool)
    assert [isinstance(result.error, BrokenExecutor) for result in results] == [True] * 3


def test_a_dask_cluster_on_loopback():
    import distributed

    where = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with (
        distributed.LocalCluster(n_workers=1, threads_per_worker=2, **where) as cluster,
        distributed.Client(cluster) as client,
    ):
        check_models(wb.sweep(dct_1, [4, 1, 3, 2], client.get_executor()))
        assert wb.sweep(lambda n: dct_1(n).period, [3, 3, 4], client) == [4, 4, 6]


def test_progress_goes_to_standard_error_and_only_when_wanted(capsys):
    wb.sweep(math.sqrt, [1, -1, 4])
    assert capsys.readouterr() == ("", "")
    wb.sweep(math.sqrt, [1, -1, 4], progress=True)
    out, err = capsys.readouterr()
    assert not out and "3/3" in err and "1 failed" in err


@pytest.mark.slow
def test_a_notebook_counts_the_cases_of_a_slow_sweep_and_shows_no_widget():
    from jupyter_client.manager import run_kernel

    cell = "import time, workbench as wb; wb.sweep(time.sleep, [0, -1, 4])"
    messages = []
    with run_kernel() as kernel:
        kernel.execute_interactive(cell, allow_stdin=True, output_hook=messages.append, timeout=90)
    *counts, wiped, table = (m["content"]["data"] for m in messages if "data" in m["content"])
    assert all(list(count) == ["text/plain"] for count in counts)
    assert any("2 of 3 cases done, 1 failed: " in count["text/plain"] for count in counts)
    assert wiped == {"text/plain": ""} and "ValueError" in table["text/latex"]


def test_bad_input_is_explained(monkeypatch):
    with pytest.raises(wb.InputError, match="takes a function"):
        wb.sweep([1], abs)
    with pytest.raises(wb.InputError, match="Expected an executor"):
        wb.sweep(abs, [1], 4)
    monkeypatch.setattr(limits, "SWEEP_CASES", limits.Limit("the cases", 100))
    with pytest.raises(wb.LimitExceeded):
        wb.sweep(abs, itertools.count())


def test_a_case_that_exits_does_not_take_the_others_along():
    results = wb.sweep(lambda case: case or sys.exit(3), [1, 0, 2])
    assert results[::2] == [1, 2] and isinstance(results[1].error, SystemExit)


def test_the_class_of_an_executor_is_refused():
    with pytest.raises(wb.InputError, match="Call it"):
        wb.sweep(abs, [1], ThreadPoolExecutor)
