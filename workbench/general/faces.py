"""``derive`` and ``model``, which give a finite model or a general one, by the size."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, overload

import sympy

from workbench import models
from workbench.errors import InputError, Undecided
from workbench.models import LineModel, SignalModel
from workbench.models.core.boundary import Boundary, Condition
from workbench.models.core.reading import has_letter, split_sizes
from workbench.models.core.shift import Shift

if TYPE_CHECKING:
    from workbench.models.plane import Stencil
    from workbench.models.plane.edges import Condition as SideCondition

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
@overload
def derive(
    shift: str | Stencil,
    n: tuple[Any, Any],
    left: SideCondition = ...,
    right: SideCondition = ...,
    bottom: SideCondition = ...,
    top: SideCondition = ...,
) -> Any: ...
def derive(
    shift: Any, n: Any, left: Any = None, right: Any = None, bottom: Any = None, top: Any = None
) -> Any:
    """Return the signal model that a shift and its boundary conditions determine.

    The shift says what becomes of each mark t[k], the basis vector at the position k. The
    conditions say what stands in for the marks beyond the ends. ``docs/notation.md`` has all that
    you can type.

    Parameters
    ----------
    shift : str
        ``"time"``, ``"space"``, or a combination of marks such as ``"a*t[k-1] + t[k+1]"``, in which
        a is a free parameter. On the plane, a stencil such as ``"t[k-1,l] + t[k,l+1]"``.
    n : int, str, sympy.Expr or pair
        The size. A letter such as ``"n"``, a SymPy symbol, or a form such as ``"2m+1"`` gives the
        model for every such size. A pair, such as ``(4, 6)`` or ``("n", "m")``, gives a model on
        the plane.
    left, right : str or list of str, optional
        An equation such as ``"s[-1] = a*s[0]"``, or a list of them for a wider shift. Or a name:
        the mirrors ``"WS"``, ``"WA"``, ``"HS"`` and ``"HA"`` (whole- or half-sample, symmetric or
        antisymmetric), ``"periodic"``, ``"antiperiodic"`` or ``"zero"``. A missing condition is
        zero.
    bottom, top : str or list of str, optional
        On the plane, the conditions that bound l, as ``left`` and ``right`` bound k. An equation
        there has two indices: ``"s[k,-1] = a*s[k,0]"``, ``"s[n,l] = s[0,m-1-l]"``.

    Returns
    -------
    SignalModel, GeneralModel or GeneralPlane
        For a number, a ``LineModel``, and for two a ``PlaneModel``; both are kinds of
        ``SignalModel``. For a letter, a ``GeneralModel``, and on the plane a ``GeneralPlane``.

    Raises
    ------
    InputError
        If the text cannot be read, or the conditions do not determine the marks outside.
    Undecided
        If the size is a letter, and formulas for every n are out of reach.

    See Also
    --------
    model : a model by its name.
    derivation : the steps from the shift to the transform.
    classify : the values of the parameters that give a model some property.

    Examples
    --------
    >>> wb.derive("(t[k-1] + t[k+1])/2", 8, left="s[-1] = s[0]", right="s[n] = -s[n-1]").name
    'DCT-4'

    For every n, and on the plane:

    >>> wb.derive("-t[k-1] + 2t[k] - t[k+1]", "n", "HS", "HS").spectrum
    2 - 2*cos(pi*k/n) for 0 ≤ k < n
    >>> wb.derive("t[k-1,l] + t[k+1,l] + t[k,l-1] + t[k,l+1]", (2, 2)).eigenvalues
    (2, 0, 0, -2)
    """
    if isinstance(n := split_sizes(n), tuple | list):
        return _on_the_plane(shift, n, left, right, bottom, top)
    if bottom is not None or top is not None:
        raise InputError("bottom and top are for the plane. Give two sizes, such as (4, 6).")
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


def _on_the_plane(shift: str | Stencil, shape: Sequence[Any], *sides: SideCondition) -> Any:
    from workbench.models import plane

    if len(shape) != 2:
        raise InputError(
            f"A model on the plane has two sizes, got {len(shape)}. For more axes, use wb.tensor."
        )
    if any(map(has_letter, shape)):
        from workbench.general import plane as general_plane

        return general_plane.derive(shift, shape, *sides)
    return plane.derive(shift, shape, *sides)


@overload
def model(name: str, n: int | tuple[int, ...], **parameters: object) -> SignalModel: ...
@overload
def model(name: str, n: str | float | sympy.Expr, **parameters: object) -> Any: ...
def model(name: str, n: Any, **parameters: object) -> Any:
    """Return a model of the catalogue, by its name.

    Parameters
    ----------
    name : str
        A name such as ``"DCT-2"``, ``"DFT"``, ``"Legendre"`` or ``"hexagonal"``, in any case and
        spelling; ``docs/models.md`` lists them. Values may follow in brackets, as in
        ``"DCT-4(1/3)"``. Names joined by ``" x "`` give a tensor product.
    n : int, str, sympy.Expr or tuple of int
        The size. A letter, or a form such as ``"2m+1"``, gives the model for every such size, and
        ``"inf"`` gives an infinite model. Several sizes, such as ``(4, 6)``, give a tensor product
        with one for each factor.
    **parameters
        Those of the model, such as ``r`` of a skew DTT or ``alpha`` of the Jacobi polynomials.
        ``field="R"`` or ``field="Q"`` keeps the transform to that field; the default is ``"C"``.

    Returns
    -------
    SignalModel, GeneralModel or InfiniteModel
        For a number, a letter and ``"inf"``, in that order.

    Raises
    ------
    InputError
        If the name is unknown, or the size or a parameter does not suit it.
    Undecided
        If the size is a letter, and this model has no formulas for every n.

    See Also
    --------
    derive : a model from a shift and boundary conditions of your own.
    identify : the name of a matrix.

    Examples
    --------
    >>> wb.model("dct-ii", 8).name, wb.model("DCT-4", 3, r="1/3").name
    ('DCT-2', 'DCT-4(1/3)')
    >>> wb.model("DFT", 8, field="Q").name, wb.model("DCT-2 x DFT", 8).n
    ('QDFT', 64)
    >>> wb.model("DST-1", "n").polynomial
    U[n]
    """
    if isinstance(n := split_sizes(n), tuple) and any(map(has_letter, n)):
        raise Undecided('For every shape, type the stencil: derive(stencil, ("n", "m"), ...).')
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
