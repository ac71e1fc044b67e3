"""``derive`` and ``model``, which give a finite model or a general one, by the size."""

from __future__ import annotations

from typing import Any, overload

import sympy

from workbench import models
from workbench.errors import Undecided
from workbench.models import LineModel, SignalModel
from workbench.models.core.boundary import Boundary, Condition
from workbench.models.core.reading import has_letter
from workbench.models.core.shift import Shift

# A size at which every named model on a line has its own name.
_SAMPLE = 7


@overload
def derive(
    shift: str | Shift, n: int, left: Condition = ..., right: Condition = ...
) -> LineModel: ...
@overload
def derive(
    shift: str | Shift, n: str | sympy.Expr, left: Condition = ..., right: Condition = ...
) -> Any: ...
def derive(shift: str | Shift, n: Any, left: Condition = None, right: Condition = None) -> Any:
    """Return the signal model that a shift and two boundary conditions determine.

    Parameters
    ----------
    shift
        "time", "space", or a combination of marks such as "a*t[k-1] + t[k+1]".
    n
        The size. A letter such as "n", a SymPy symbol, or linear text such as "2m+1" gives the
        model for every such size.
    left, right
        An equation in s[...], a list of them for a wider shift, or a name: WS, WA, HS, HA,
        periodic, antiperiodic or zero. A missing condition is zero.

    Returns
    -------
    A ``SignalModel``, or a general model, whose ``at(size)`` is one.

    Examples
    --------
    >>> wb.derive("(t[k-1] + t[k+1])/2", 8, left="s[-1] = s[0]", right="s[n] = -s[n-1]").name
    'DCT-4'
    >>> wb.derive("-t[k-1] + 2t[k] - t[k+1]", "n", "HS", "HS").spectrum
    2 - 2*cos(pi*k/n) for 0 ≤ k < n
    """
    if not has_letter(n):
        return models.derive(shift, n, left, right)
    from workbench.general.model import GeneralModel
    from workbench.general.sizes import Sizes

    shift, sizes = Shift.read(shift), Sizes.read(n)
    ends = (
        Boundary.read(left, "left", shift.reach(-1)),
        Boundary.read(right, "right", shift.reach(1)),
    )
    return GeneralModel(shift, sizes, *ends).checked()


@overload
def model(name: str, n: int, **parameters: object) -> SignalModel: ...
@overload
def model(name: str, n: str | float | sympy.Expr, **parameters: object) -> Any: ...
def model(name: str, n: Any, **parameters: object) -> Any:
    """Return a model by its name, in any case and spelling.

    Parameters
    ----------
    name
        A name of the catalogue, or a model's own ``name`` with its values in brackets. Names
        joined by " x " give a separable model.
    n
        The size; "n" for every size; or "inf" for an infinite model.
    **parameters
        Those of the model, and ``field``, which is "C", "R" or "Q".

    Examples
    --------
    >>> wb.model("dct-ii", 8).name, wb.model("DCT-4", 3, r="1/3").name
    ('DCT-2', 'DCT-4(1/3)')
    >>> wb.model("DFT", 8, field="Q").name, wb.model("DCT-2 x DFT", 8).n
    ('QDFT', 64)
    >>> wb.model("DST-1", "n").polynomial
    U[n]
    """
    if not has_letter(n):
        return models.model(name, n, **parameters)
    from workbench.general.model import GeneralModel
    from workbench.general.sizes import Sizes
    from workbench.general.solved import Named
    from workbench.models.blocks import BlockModel

    sizes = Sizes.read(n)
    line, larger = (models.model(name, size, **parameters) for size in (_SAMPLE, _SAMPLE + 1))
    if isinstance(line, BlockModel):
        raise Undecided(
            f"{line.name or name} splits its shift into blocks, and formulas for every n are for "
            'complex eigenvalues. Give it a fixed n, such as 8, or take "DFT" for every n.'
        )
    if (
        not isinstance(line, LineModel)
        or not isinstance(larger, LineModel)
        or line.shift != larger.shift
    ):
        raise Undecided(
            f"{line.name or name} is not one shift between two conditions, so it has no formulas "
            "for every n here. Give it a fixed n, such as 8."
        )
    # The row of the catalogue is kept where the shift and the conditions do not tell everything.
    named = None
    if type(line) is not LineModel or line.entry is not None:
        named = Named(line.family or name, tuple(line.parameters.items()))
    return GeneralModel(line.shift, sizes, line.left, line.right, named).checked()
