"""From the model of one size to the model of every size, and the Python that gives it."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import sympy

from workbench import display
from workbench.errors import Undecided
from workbench.general import faces
from workbench.general.model import GeneralModel
from workbench.general.sizes import Sizes
from workbench.models import LineModel
from workbench.models.formulas import Problem

# A general model keeps its formulas and proofs, so each is made once.
_derived: Callable[..., Any] = lru_cache(maxsize=64)(faces.derive)
_named: Callable[..., Any] = lru_cache(maxsize=16)(faces.model)


def sizes_like(model: LineModel, given: Sizes | None = None) -> Sizes:
    """Return all sizes, or those that end at the same place in the shift's period as this one.

    The sizes that the user has ``given`` are kept as far as they suit the model.
    """
    period = Problem(model.shift, model.left, model.right, sympy.Integer(model.n)).period or 1
    if given and not given.step % period and given.letter not in model.free_symbols:
        is_among = (model.n - given.rest) % given.step == 0
        return given if is_among else Sizes(given.step, given.letter, model.n % given.step)
    taken = set(map(str, model.free_symbols))
    letter = next((each for each in "mNMr" if each not in taken), "m") if period > 1 else "n"
    return Sizes(period, sympy.Symbol(letter), model.n % period)


def for_every_size(model: LineModel, sizes: Sizes) -> GeneralModel:
    """Return the general model of which this is one size."""
    if model.entry is not None:
        general = _named(model.entry.title, sizes.expression, **model.entry.values)
    elif type(model) is not LineModel and model.family:
        general = _named(model.family, sizes.expression, **model.parameters)
    elif any(c.has(sympy.Piecewise) for c in model.shift.coefficients.values()):
        raise Undecided("This shift has a case of its own at k = 0. For every n, keep its ends.")
    else:
        general = _derived(model.shift, sizes.expression, model.left, model.right)
    assert isinstance(general, GeneralModel)
    return general


def as_python(model: GeneralModel) -> str:
    """Return the expression that rebuilds a general model."""
    if model.named is not None:
        values = "".join(f', {name}="{display.text(v)}"' for name, v in model.named.values)
        return f'wb.model("{model.named.title}", "{model.n}"{values})'
    if model.name and model.sample.gain == 1:
        return f'wb.model("{model.name}", "{model.n}")'
    shift = "time" if model.shift.is_time else "space" if model.shift.is_space else model.shift
    ends = "".join(f', {end.side}="{end}"' for end in (model.left, model.right) if end.equations)
    return f'wb.derive("{shift}", "{model.n}"{ends})'
