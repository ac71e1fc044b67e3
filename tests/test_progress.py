import sys
import threading
import time

import pytest

import workbench as wb
from workbench.algorithms import algorithm
from workbench.progress import TICKER, Ticker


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


def test_a_long_derivation_says_what_it_is_doing(monkeypatch, capsys):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setattr(TICKER, "_interval", 0.001)
    seen = []

    def slowly(function):
        def waiting(*arguments):
            capsys.readouterr()
            lines = ""
            for _ in range(10_000):
                if (lines := lines + capsys.readouterr().err).count("\r") > 1:
                    break
                time.sleep(0.001)
            seen.append(lines.split("\r")[-1].partition(":")[0])
            return function(*arguments)

        return waiting

    for name in ("assemble", "is_factorisation"):
        monkeypatch.setattr(algorithm, name, slowly(getattr(algorithm, name)))
    wb.fast_algorithm(wb.model("DCT-2", 4))
    assert seen == ["Deriving the algorithm", "Checking the algorithm"]
    assert capsys.readouterr().err.endswith("  \r")


def test_an_interrupt_ends_the_count(monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    before = threading.active_count()
    with pytest.raises(KeyboardInterrupt), Ticker().during("Waiting"):
        assert threading.active_count() == before + 1
        raise KeyboardInterrupt
    assert threading.active_count() == before


def test_an_inner_calculation_leaves_the_count_running(monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    ticker, before = Ticker(), threading.active_count()
    with ticker.during("Outer"):
        with ticker.during("Inner"):
            assert threading.active_count() == before + 1
        assert threading.active_count() == before + 1
