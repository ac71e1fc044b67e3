"""What every result can do: print itself, typeset itself, and offer its attributes to Tab."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from functools import wraps
from inspect import unwrap
from typing import Any

from workbench.terminal import printable


class Displayable(ABC):
    """A result that shows as aligned text in a terminal and as mathematics in a notebook."""

    @abstractmethod
    def to_text(self) -> str:
        """Return the result as aligned plain text."""

    @abstractmethod
    def to_latex(self) -> str:
        """Return the result as LaTeX for math mode."""

    def __str__(self) -> str:
        return printable(self.to_text())

    def __init_subclass__(cls) -> None:
        # IPython takes a class's own __repr__ before an inherited _repr_pretty_.
        cls._repr_pretty_ = cls._repr_pretty_  # type: ignore[method-assign]
        if "__repr__" in vars(cls):
            cls.__repr__ = _made_printable(cls.__repr__)  # type: ignore[method-assign]

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        is_inside_a_list = len(printer.stack) > 1
        printer.text(repr(self) if is_inside_a_list else str(self))

    def _repr_latex_(self) -> str | None:
        return rf"$\displaystyle {self.to_latex()}$"

    def _as_an_item(self, most: int | None, depth: int) -> Any:
        """Return the words that stand for the result in a list or a table of several.

        ``most`` is the number of its own items that there is room for, ``depth`` lists down.
        """
        is_a_page = hasattr(self, "_repr_markdown_")
        return unwrap(type(self).__repr__)(self).strip("<>") if is_a_page else self


def _made_printable(method: Callable[[Any], str]) -> Callable[[Any], str]:
    return wraps(method)(lambda self: printable(method(self)))


def completions(result: object, public: Iterable[str]) -> list[str]:
    """Return a ``dir`` with the public names, and with those that a user's subclass has added."""
    ours = [kind for kind in type(result).__mro__ if kind.__module__.startswith("workbench.")]
    inner = {name for kind in ours for name in (*vars(kind), *getattr(kind, "__annotations__", ()))}
    hidden = inner.difference(public)
    return [name for name in object.__dir__(result) if name.startswith("_") or name not in hidden]
