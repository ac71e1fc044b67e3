"""Typed text with its name, so that an error can point at a place in it."""

from __future__ import annotations

from dataclasses import dataclass

from workbench import limits
from workbench.errors import InputError

_CONTEXT = 36


@dataclass(frozen=True)
class Source:
    """The text given for the argument called ``what``."""

    text: str
    what: str

    def __post_init__(self) -> None:
        if not isinstance(self.text, str):
            raise InputError(f"{self.what} must be text, not {type(self.text).__name__}.")
        limits.TEXT_LENGTH.check(len(self.text))

    def point(self, message: str, start: int, end: int) -> str:
        """Return ``message``, then the text with carets under ``text[start:end]``.

        >>> print(Source("s[-1] = 1", "left").point("why.", 8, 9))
        left="s[-1] = 1": why.
            s[-1] = 1
                    ^
        """
        first = max(0, start - _CONTEXT)
        last = min(end, start + _CONTEXT) + _CONTEXT
        before = ("..." if first else "") + self._printable(first, start)
        after = self._printable(start, last) + ("..." if last < len(self.text) else "")
        whole = self._printable(0, 60) + ("..." if len(self.text) > 60 else "")
        carets = " " * len(before) + "^" * max(1, min(end - start, _CONTEXT))
        return f'{self.what}="{whole}": {message}\n    {before}{after}\n    {carets}'

    def error(self, message: str, start: int = 0, end: int | None = None) -> InputError:
        """Return the error that points at ``text[start:end]``, by default at all of it."""
        return InputError(self.point(message, start, len(self.text) if end is None else end))

    def _printable(self, start: int, end: int) -> str:
        return "".join(c if c.isprintable() else " " for c in self.text[start:end])
