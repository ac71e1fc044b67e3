"""What one model does to a signal, as matrices.

Each is the public function applied to the identity, so the explorer shows what ``wb.pad``,
``wb.transform`` and ``wb.apply_filter`` return. What a model lacks is kept as the reason why.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeVar

import numpy as np
import sympy

from workbench import display
from workbench.errors import InputError, LimitExceeded, WorkbenchError, collected_warnings
from workbench.models import LineModel, SignalModel
from workbench.numeric import apply_filter, pad, transform
from workbench.numeric.phases import Array
from workbench.widgets.signal.filters import named_filters
from workbench.widgets.signal.frequencies import Band, bands

_Part = TypeVar("_Part")

TYPED = "your own"
_WIDEST_MARGIN = 24
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


class Spectral(NamedTuple):
    """One form of the transform, its inverse, and its rows from the lowest frequency up."""

    form: str
    forward: Array
    inverse: Array
    bands: list[Band]

    def kept(self, most: int) -> list[int]:
        """Return the rows of as many whole bands as hold at most so many rows."""
        rows: list[int] = []
        for band in self.bands:
            if len(rows) + len(band.rows) > most:
                break
            rows += band.rows
        return rows


class Filter(NamedTuple):
    """A filter h as text, and φ(h)."""

    h: str
    matrix: Array


@dataclass(frozen=True)
class Operators:
    """The matrices of a model. Text in the place of one says why there is none."""

    model: SignalModel
    before: Array | str
    after: Array | str
    spectral: Spectral | str
    filters: dict[str, Filter | str]
    warnings: list[str]

    @classmethod
    def of(cls, model: SignalModel, typed: sympy.Expr | None = None) -> Operators:
        """Return the matrices, with those of the menu's filters and of a typed one."""
        identity, width = np.eye(model.n), margin(model.n)
        with collected_warnings() as warnings:
            before = _or_reason(lambda: pad(model, identity, (width, 0), axis=0)[:width])
            after = _or_reason(lambda: pad(model, identity, (0, width), axis=0)[model.n :])
            spectral = _or_reason(_spectral, model)
            menu = named_filters(model, [] if isinstance(spectral, str) else spectral.bands)
            if typed is not None:
                menu[TYPED] = typed
            filters = {name: _or_reason(_filter, model, h) for name, h in menu.items()}
        return cls(model, before, after, spectral, filters, list(dict.fromkeys(warnings)))

    @property
    def title(self) -> str:
        """The name of the model, or what stands for one."""
        return self.model.name or "Your model"

    @property
    def conditions(self) -> str:
        """The boundary conditions, as they are typed."""
        if not isinstance(self.model, LineModel):
            return ""
        return ",  ".join(filter(None, (self.model.left.to_text(), self.model.right.to_text())))

    def to_page(self) -> dict[str, Any]:
        """Return what the scripts in ``page/`` read."""
        return {
            "title": self.title,
            "conditions": self.conditions,
            "before": _packed(self.before),
            "after": _packed(self.after),
            "spectral": _packed(self.spectral),
            "filters": {name: _packed(found) for name, found in self.filters.items()},
            "warnings": self.warnings,
        }


def margin(n: int) -> int:
    """Return how many samples of the extension are shown at each end."""
    return min(max(n // 2, 2), _WIDEST_MARGIN)


def _or_reason(make: Callable[..., _Part], *arguments: object) -> _Part | str:
    try:
        return make(*arguments)
    except WorkbenchError as error:
        return str(error)


def _spectral(model: SignalModel) -> Spectral:
    """Prefer the orthogonal form, in which the spectra of two models have the same scale."""
    identity, form = np.eye(model.n), "orthogonal"
    try:
        forward = transform(model, identity, axis=0, form=form)
    except InputError:
        form = "unscaled"
        forward = transform(model, identity, axis=0, form=form)
    inverse = transform(model, identity, axis=0, form=form, inverse=True)
    # A doubt about the unscaled rows, which only give the eigenvalues, is none about this form.
    with collected_warnings():
        return Spectral(form, forward, inverse, bands(model, inverse))


def _filter(model: SignalModel, h: sympy.Expr) -> Filter:
    with np.errstate(all="ignore"):
        matrix = apply_filter(model, h, np.eye(model.n), axis=0)
    if not np.isfinite(matrix).all():
        raise LimitExceeded("This filter overflows floating point.")
    return Filter(_written(h), matrix)


def _written(h: sympy.Expr) -> str:
    """Return a filter with its powers raised, as in (x + 1)²/(4x)."""
    text = re.sub(r"\*\*(\d+)", lambda power: power[1].translate(_RAISED), display.text(h))
    return re.sub(r"(?<=\d)\*(?=[x(])", "", text).replace("**", "^").replace("*", "·")


def _packed(part: Any) -> Any:
    """Return plain data, with each matrix as the bytes of its real and imaginary parts."""
    if isinstance(part, Spectral | Filter):
        return {name: _packed(value) for name, value in part._asdict().items()}
    if isinstance(part, list):
        return [band.rows for band in part]
    if not isinstance(part, np.ndarray):
        return part
    real, imaginary = (half.astype("<f8").tobytes() for half in (part.real, part.imag))
    return {"rows": len(part), "re": real, "im": imaginary if part.imag.any() else None}
