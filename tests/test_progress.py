import sys
import threading
import time

import pytest

import workbench as wb
from workbench import progress
from workbench.progress import TICKER, Ticker


@pytest.fixture
def wait_for(monkeypatch, capsys):
    """Put standard error on a terminal, and return a function that reads it up to some text."""

    def read(text):
        seen, deadline = "", time.monotonic() + 30
        while text not in seen and time.monotonic() < deadline:
            time.sleep(0.002)
            seen += capsys.readouterr().err
        assert text in seen
        return seen

    monkeypatch.setattr("workbench.progress._audience", lambda: progress._TerminalLine)
    return read


def test_a_terminal_sees_the_count_and_then_a_clean_line(monkeypatch, capsys):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    ticker, seen = Ticker(interval=0.01), ""
    ticker.start()
    while "Working" not in seen:
        time.sleep(0.01)
        seen += capsys.readouterr().err
    ticker.stop()
    assert (seen + capsys.readouterr().err).endswith("  \r")


def test_a_pipe_sees_nothing(capsys):
    ticker = Ticker(interval=0.001)
    ticker.start()
    time.sleep(0.02)
    ticker.stop()
    assert capsys.readouterr().err == ""


def test_the_outermost_task_is_named_and_an_interrupt_wipes_it(wait_for, capsys):
    ticker = Ticker(interval=0.001)
    with pytest.raises(KeyboardInterrupt), ticker.during("Outer"):
        with ticker.during("Inner"):
            assert "Inner" not in wait_for("Outer")
        wait_for("Outer")
        raise KeyboardInterrupt
    assert capsys.readouterr().err.endswith("  \r")
    with ticker.during("Next"):
        wait_for("Next")


def test_work_under_a_bar_or_in_another_thread_is_silent(wait_for, capsys):
    ticker = Ticker(interval=0.001)
    work = ticker.during("Inner")(lambda: time.sleep(0.03))
    with ticker.during(None):
        work()
    thread = threading.Thread(target=work)
    thread.start()
    thread.join()
    assert capsys.readouterr().err == ""


def test_a_slow_basis_shows_a_sign_of_life(wait_for, monkeypatch):
    monkeypatch.setattr(TICKER, "_interval", 0.001)
    model = wb.derive("space", 1, "s[-1] = s[0]/2")
    monkeypatch.setattr(
        "workbench.exact.Polynomial.to_sympy", lambda p: wait_for("Writing the basis: ")
    )
    assert "Ctrl-C stops" in model.basis[0]


@pytest.mark.slow
def test_a_live_notebook_sees_the_line_and_a_batch_run_keeps_none():
    from jupyter_client.manager import run_kernel

    cell = (
        "import time; from workbench.progress import Ticker\n"
        "with Ticker(0.01).during('Thinking'): time.sleep(1)"
    )
    shown = {True: [], False: []}
    with run_kernel() as kernel:
        for is_live, messages in shown.items():
            reply = kernel.execute_interactive(
                cell, allow_stdin=is_live, output_hook=messages.append, timeout=60
            )
            assert reply["content"]["status"] == "ok"
    live, batch = (
        [m["content"]["data"]["text/plain"] for m in messages if "data" in m["content"]]
        for messages in shown.values()
    )
    assert live[0].startswith("Thinking: ") and live[-1] == "" and batch == []
