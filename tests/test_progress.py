import sys
import time

from workbench.progress import Ticker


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
