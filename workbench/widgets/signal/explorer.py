"""The kernel's half of the signal explorer: it holds the two models, and answers the page."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from importlib.resources import files
from typing import Any

import anywidget
import numpy as np
import sympy
import traitlets
from numpy.typing import ArrayLike

from workbench.drawing.scene import Scene
from workbench.errors import InputError, WorkbenchError
from workbench.exact import x
from workbench.models import SignalModel
from workbench.numeric.phases import Array
from workbench.polynomials import as_expression
from workbench.widgets import lifetime
from workbench.widgets.exhibit import Exhibit
from workbench.widgets.signal import samples as signals
from workbench.widgets.signal.operators import TYPED, Operators, margin
from workbench.widgets.signal.still import still
from workbench.widgets.signal.subject import Subject, counterpart, first_size

_PAGE = files(__package__).joinpath("page")
_SCRIPTS = ("analysis.js", "plot.js", "figure.js", "handles.js", "controls.js", "main.js")


def _script() -> str:
    """Return the modules as one. anywidget loads text, which has no folder to import from."""
    joined = "\n".join(_PAGE.joinpath(name).read_text(encoding="utf-8") for name in _SCRIPTS)
    return re.sub(r'^import \{.*\} from "\./\w+\.js";\n', "", joined, flags=re.MULTILINE)


class Board(anywidget.AnyWidget):  # type: ignore[misc]
    """What the kernel and the page share. The page writes the last four."""

    _esm = _script()
    _css = _PAGE.joinpath("style.css").read_text(encoding="utf-8")

    setting = traitlets.Dict().tag(sync=True)
    samples = traitlets.List().tag(sync=True)
    keep = traitlets.Int().tag(sync=True)
    filter = traitlets.Unicode("smooth").tag(sync=True)
    is_stencil = traitlets.Bool(False).tag(sync=True)

    @traitlets.observe("samples")  # type: ignore[untyped-decorator]
    def _keep_the_size(self, change: Any) -> None:
        """Undo a drag that was made while a change of the size was waiting for the kernel."""
        if len(change.new) != self.setting["n"]:
            self.samples = change.old


@dataclass(frozen=True)
class _Choices:
    """All that the matrices depend on."""

    subjects: tuple[Subject, ...]
    n: int
    typed: str = ""


class SignalExplorer(Exhibit):
    """A signal that can be dragged, under two models side by side. See :func:`explore`."""

    def __init__(self, model: object = None, signal: object = None, compare: object = None) -> None:
        if signal is None or signals.is_named(signal):
            signals.check_size(n := first_size(model, compare))
            samples = signals.named_signal(str(signal or "ramp"), n)
        else:
            samples = signals.read_samples(signal)
        choices = _Choices(_subjects(model, compare, len(samples)), len(samples))
        columns = _columns(choices)
        self._board = Board(keep=choices.n // 4 | 1)  # An odd number splits no pair of the DFT.
        self._show(choices, columns, samples)
        self._board.on_msg(self._answer)
        super().__init__([self._board])
        lifetime.register(self)

    @property
    def result(self) -> SignalModel:
        """The model in the left column."""
        return self._columns[0].model

    @property
    def samples(self) -> Array:
        """The samples on show, as a new array. Assign an array or a name to show others."""
        return np.array(self._board.samples, float)

    @samples.setter
    def samples(self, signal: ArrayLike | str) -> None:
        if signals.is_named(signal):
            samples = signals.named_signal(str(signal), self._choices.n)
        else:
            samples = signals.read_samples(signal)
        if len(samples) == self._choices.n:
            self._board.samples = samples.tolist()
        else:
            choices = replace(self._choices, n=len(samples))
            self._show(choices, _columns(choices), samples)

    def _show(self, choices: _Choices, columns: list[Operators], samples: Array | None) -> None:
        """Send the matrices. With no new ``samples``, a drag that is under way is left alone."""
        self._choices, self._columns, n = choices, columns, choices.n
        pages = [
            column.to_page()
            | {"menu": subject.menu(), "picked": subject.picked}
            | {"parameters": subject.parameters(n)}
            for subject, column in zip(choices.subjects, columns, strict=True)
        ]
        named = {name: signal.tolist() for name, signal in signals.named_signals(n).items()}
        with self._board.hold_sync():
            self._board.setting = {
                "n": n,
                "margin": margin(n),
                "signals": named,
                "typed": choices.typed,
                "columns": pages,
            }
            if samples is not None:
                self._board.samples = samples.tolist()
            self._board.keep = min(self._board.keep, n)

    # What the page cannot do alone.

    def _answer(self, board: Board, request: dict[str, Any], buffers: object) -> None:
        """Do what the page asks, or leave all as it is and say why."""
        reply = {"id": request["id"], "error": ""}
        try:
            self._change(request)
        except WorkbenchError as error:
            reply["error"] = str(error)
        except BaseException as error:
            # Jupyter hides the traceback of a callback, so the old picture would pass for new.
            reply["error"] = f"Stopped by {type(error).__name__}. {error}"
            raise
        finally:
            board.send(reply)

    def _change(self, request: dict[str, Any]) -> None:
        choices, samples = self._choices, None
        match request:
            case {"samples": text}:
                self.samples = text
                return
            case {"size": text}:
                if not re.fullmatch(r"[0-9]{1,9}", text):
                    raise InputError("The size n is a whole number, such as 16.")
                signals.check_size(n := int(text))
                choices, samples = replace(choices, n=n), signals.resampled(self.samples, n)
            case {"filter": text}:
                choices = replace(choices, typed=text)
            case {"column": place, "picked": picked, "values": values}:
                subjects = list(choices.subjects)
                subjects[place] = replace(subjects[place], picked=picked, values=values)
                choices = replace(choices, subjects=tuple(subjects))
        columns = _columns(choices)
        if "filter" in request:
            typed = [column.filters[TYPED] for column in columns]
            if all(isinstance(reason, str) for reason in typed):
                raise InputError(typed[0])
        with self._board.hold_sync():
            self._show(choices, columns, samples)
            if "filter" in request:
                self._board.filter = TYPED

    def _still(self) -> Scene:
        board = self._board
        return still(self._columns, self.samples, board.keep, board.filter, board.is_stencil)

    def __repr__(self) -> str:
        first, second = self._columns
        return f"<Explorer: {self._choices.n} samples, {first.title} beside {second.title}>"


def _subjects(model: object, compare: object, n: int) -> tuple[Subject, Subject]:
    first = Subject.read("DCT-2" if model is None else model, n)
    _check_length("model", model, n)
    second = Subject.read(counterpart(first.at(n)) if compare is None else compare, n)
    _check_length("model to compare", compare, n)
    return first, second


def _check_length(role: str, given: object, n: int) -> None:
    if isinstance(given, SignalModel) and given.n != n:
        raise InputError(
            f"The {role} takes {given.n} samples, but the signal has {n}. A name such as "
            '"DCT-2", or a model for every n, takes any number.'
        )


def _columns(choices: _Choices) -> list[Operators]:
    typed = _read_filter(choices.typed) if choices.typed else None
    return [Operators.of(subject.at(choices.n), typed) for subject in choices.subjects]


def _read_filter(text: str) -> sympy.Expr:
    h = as_expression(text, "h")
    if others := sorted(map(str, h.free_symbols - {x})):
        raise InputError(f"A filter is written in x alone. Put a number for {', '.join(others)}.")
    return h
