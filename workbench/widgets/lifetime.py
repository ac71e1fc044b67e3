"""The cell that makes an explorer, and closing explorers that nobody can see any more.

ipywidgets keeps every widget, in the kernel and in the browser, until it is closed. Running a cell
again clears its output and closes nothing.
"""

from __future__ import annotations

import builtins
import symtable
from collections.abc import Iterator
from typing import Any, NamedTuple

from IPython import get_ipython

_MOST_OPEN = 64  # for front ends that do not say which cell is running


class _Run(NamedTuple):
    cell: str | None
    request: str | None


_open: dict[Any, _Run] = {}


def register(explorer: Any) -> None:
    """Note a new explorer, and close those that an earlier run of the same cell made."""
    now = _current_run()
    for other, run in list(_open.items()):
        is_replaced = run.cell is not None and run.cell == now.cell and run != now
        if is_replaced or len(_open) >= _MOST_OPEN:
            other.close()
    _open[explorer] = now


def forget(explorer: Any) -> None:
    """Note that an explorer is closed."""
    _open.pop(explorer, None)


def parts(widget: Any) -> Iterator[Any]:
    """Yield the widgets inside ``widget``, with every layout and style, which are widgets too."""
    for child in getattr(widget, "children", ()):
        yield from parts(child)
        yield child
    yield from (getattr(widget, name) for name in ("layout", "style") if widget.has_trait(name))


def dispose(widget: Any) -> None:
    """Close a widget and all of its parts."""
    for part in [widget, *parts(widget)]:
        part.close()


def is_in_jupyterlab() -> bool:
    """Return whether the running cell is in a notebook of JupyterLab, or of Jupyter Notebook 7."""
    return "deletedCells" in _request().get("metadata", {})


def needs_other_cells() -> bool:
    """Return whether the running cell uses a name that it does not define."""
    try:
        cell = symtable.symtable(_request().get("content", {}).get("code", ""), "cell", "exec")
    except SyntaxError:  # It has magics, which may do anything.
        return True
    defined = {s.get_name() for s in cell.get_symbols() if s.is_assigned() or s.is_imported()}
    return not set(_global_names(cell)) <= {*defined, *dir(builtins)}


def _global_names(scope: symtable.SymbolTable) -> Iterator[str]:
    yield from (s.get_name() for s in scope.get_symbols() if s.is_global() and s.is_referenced())
    for inner in scope.get_children():
        yield from _global_names(inner)


def _request() -> dict[str, Any]:
    return getattr(get_ipython(), "parent_header", None) or {}


def _current_run() -> _Run:
    message = _request()
    return _Run(message.get("metadata", {}).get("cellId"), message.get("header", {}).get("msg_id"))
