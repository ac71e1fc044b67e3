"""Figures as files, with the same bytes on every run."""

from __future__ import annotations

import io
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.figure import Figure

from workbench.errors import InputError, unknown
from workbench.files import write_file

# Without these, a file would carry the time of day and Matplotlib's version.
_METADATA: dict[str, dict[str, Any]] = {
    "svg": {"Date": None, "Creator": None, "Format": None, "Type": None},
    "pdf": {"CreationDate": None, "Creator": None, "Producer": None},
    "png": {"Software": None},
}
# Matplotlib takes these from its settings alone. They hold only while a file is written.
_SETTINGS: dict[Any, Any] = {
    "svg.hashsalt": "workbench",  # or else identifiers are random
    "svg.fonttype": "path",  # the reader needs no fonts
    "svg.image_inline": True,
    "pdf.fonttype": 42,  # publishers refuse Type 3
    "savefig.bbox": "standard",
    "savefig.transparent": False,
}
_PRINT_DPI = 200


def figure_format(path: str | Path) -> str:
    """Return the format that the suffix of ``path`` asks for.

    >>> figure_format("ring.SVG")
    'svg'
    """
    suffix = Path(path).suffix.lower().removeprefix(".")
    if suffix not in _METADATA:
        raise InputError(f'Cannot save a figure as "{path}": end the name in .svg, .pdf or .png.')
    return suffix


def figure_bytes(figure: Figure, kind: str, dpi: float = _PRINT_DPI) -> bytes:
    """Return ``figure`` as the contents of an "svg", "pdf" or "png" file."""
    if kind not in _METADATA:
        raise unknown("figure format", kind, _METADATA)
    buffer = io.BytesIO()
    with matplotlib.rc_context(_SETTINGS):
        figure.savefig(buffer, format=kind, dpi=dpi, facecolor="auto", metadata=_METADATA[kind])
    return buffer.getvalue()


def save_figure(figure: Figure, path: str | Path) -> None:
    """Write ``figure`` to ``path`` in one step, as SVG, PDF or PNG according to the suffix."""
    write_file(Path(path), figure_bytes(figure, figure_format(path)))
