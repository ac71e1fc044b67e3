"""Pictures of models, chains, matrices and fast algorithms.

A picture is first laid out as a :class:`~workbench.drawing.scene.Scene`, where every label finds
a clear place, and only then painted. :func:`draw` paints on Matplotlib axes. :func:`figure` and
the ``render`` functions return figures that pyplot never sees, so they need no closing.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from workbench.drawing.markov import distribution_scene
from workbench.drawing.matrix import matrix_scene
from workbench.drawing.painting import Size, canvas, paint, picture
from workbench.drawing.saving import figure_bytes, figure_format, save_figure
from workbench.drawing.style import MATPLOTLIB_LOCK
from workbench.drawing.views import VIEWS, scene_of
from workbench.errors import InputError

__all__ = [
    "VIEWS",
    "draw",
    "figure",
    "figure_bytes",
    "figure_format",
    "render_distribution",
    "render_matrix",
    "save_figure",
]


def draw(model: object, view: str = "graph", ax: Axes | None = None) -> Axes:
    """Draw one view of a model, and return the Matplotlib axes.

    ``docs/drawing.md`` says what each view shows.

    Parameters
    ----------
    model : model, MarkovChain, ExactMatrix or FastAlgorithm
        A finite, general or infinite model. A chain, a matrix or a fast algorithm gets its own
        picture.
    view : str, default "graph"
        ``"graph"``, ``"extension"``, ``"spectrum"``, ``"basis"``, ``"matrix"`` or ``"markov"``. The
        picture of an algorithm is also called ``"dataflow"``.
    ax : matplotlib.axes.Axes, optional
        Where to draw. Without it, pyplot opens a figure that fits.

    Returns
    -------
    matplotlib.axes.Axes
        The axes. Save the picture with ``ax.figure.savefig("model.pdf")``.

    Raises
    ------
    InputError
        If the view is unknown, or the object has no such view.

    See Also
    --------
    explore : the same pictures, with controls.
    graph : the graph itself, for networkx.

    Examples
    --------
    >>> from matplotlib.figure import Figure
    >>> ax = wb.draw(wb.model("DFT", 3), ax=Figure().subplots())
    >>> [text.get_text() for text in ax.texts]
    ['$x^{0}$', '$x^{1}$', '$x^{2}$']
    """
    if ax is not None and not isinstance(ax, Axes):
        raise InputError(
            f"ax must be one Matplotlib Axes, as from plt.subplots(); got {type(ax).__name__}."
        )
    scene = scene_of(model, view)
    if ax is None:
        from matplotlib import pyplot

        with MATPLOTLIB_LOCK:  # Or else two threads may be given one figure.
            ax = pyplot.figure(**canvas(scene)).add_axes((0, 0, 1, 1))
    return paint(scene, ax)


def figure(model: object, view: str = "graph", size: Size | None = None) -> Figure:
    """Return what :func:`draw` shows, on a figure of its natural size or of ``size`` inches."""
    return picture(scene_of(model, view), size)


def render_distribution(chain: Any, masses: Sequence[Any], size: Size | None = None) -> Figure:
    """Return the graph of a Markov chain with these probabilities, exact or not, on its states."""
    return picture(distribution_scene(chain, masses), size)


def render_matrix(matrix: Any, labels: Sequence[object] = (), size: Size | None = None) -> Figure:
    """Return an exact matrix as its entries while they fit, and an array as colours."""
    return picture(matrix_scene(matrix, labels), size)
