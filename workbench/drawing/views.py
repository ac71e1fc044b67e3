"""Which picture each view of each kind of object is, and what it takes from the object."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import reduce
from typing import Any

import numpy as np
import sympy

from workbench import limits
from workbench.drawing.basis import images_scene, nodes_scene, stems_scene
from workbench.drawing.dataflow import Factored, dataflow_scene
from workbench.drawing.extension import extension_scene
from workbench.drawing.general import GENERAL_VIEWS
from workbench.drawing.infinite import INFINITE_VIEWS
from workbench.drawing.markov import stationary_scene
from workbench.drawing.matrix import matrix_scene, need_finite
from workbench.drawing.natural import model_network, shift_names
from workbench.drawing.plane import every_shape_scene, padded_scene, plane_scene
from workbench.drawing.scene import Scene, column, row
from workbench.drawing.spectrum import (
    Eigenvalue,
    are_real,
    joint_scene,
    need_numbers,
    spectrum_scene,
)
from workbench.drawing.typesetting import Markup
from workbench.errors import InputError, WorkbenchError, unknown
from workbench.exact import ExactMatrix
from workbench.general.model import GeneralModel
from workbench.general.plane import GeneralPlane
from workbench.graphs import MarkovChain, markov_chain
from workbench.models import LineModel, SignalModel
from workbench.models.infinite import InfiniteModel
from workbench.models.plane import PlaneModel, Product
from workbench.numeric import transform

_MOST_ROWS = 16  # of a transform, in the view of its basis
_MOST_IMAGES = 8  # along each axis
_FEW_MARKS = 9  # of a lattice whose basis images all fit on a screen
_SHORT_REACH = 4  # of an extension in which every position holds several marks


def scene_of(subject: object, view: str) -> Scene:
    """Return one view of a model, a chain, an exact matrix or a fast algorithm."""
    if not isinstance(view, str) or view not in (*VIEWS, "dataflow"):
        raise unknown("view", view, (*VIEWS, "dataflow"))
    kind, views = _views_of(subject)
    if view not in views:
        offered = ", ".join(f'"{known}"' for known in views)
        advice = " Draw wb.fast_algorithm(model) for that." * (view == "dataflow")
        advice += " Draw one size of it, such as model.at(8)." * isinstance(subject, GeneralModel)
        advice += " Draw one shape, such as model.at(4, 6)." * isinstance(subject, GeneralPlane)
        raise InputError(f'{kind} has no "{view}" view, only {offered}.{advice}')
    if isinstance(subject, SignalModel):
        limits.DRAWING_NODES.check(_nodes(subject, view), "Draw a smaller model of the same kind.")
    return views[view](subject)


def _nodes(model: SignalModel, view: str) -> int:
    """Return how many marks a view has to work with at a time."""
    if isinstance(model, PlaneModel) and view in ("graph", "extension"):
        return 0  # These leave out the middle of a large grid.
    parts = _factors(model) if view in ("basis", "extension") else (model,)
    return max(part.n for part in parts) if len(parts) == 2 else model.n


def _factors(model: SignalModel) -> Sequence[SignalModel]:
    """Return the models of whose transforms this one's is the Kronecker product."""
    if isinstance(model, PlaneModel) and isinstance(model.factored_rows, Product):
        return model.factored_rows.lines
    return model.factors


def _views_of(subject: object) -> tuple[str, dict[str, Callable[[Any], Scene]]]:
    if isinstance(subject, PlaneModel):
        return "A model", _OF_MODELS | {"graph": plane_scene, "extension": padded_scene}
    if isinstance(subject, SignalModel):
        return "A model", _OF_MODELS
    if isinstance(subject, InfiniteModel):
        return "An infinite model", INFINITE_VIEWS
    if isinstance(subject, GeneralModel):
        return "A model for every n", GENERAL_VIEWS
    if isinstance(subject, GeneralPlane):
        return "A model for every shape", {"graph": every_shape_scene}
    if isinstance(subject, MarkovChain):
        return "A Markov chain", {
            "graph": stationary_scene,
            "markov": stationary_scene,
            "matrix": lambda chain: matrix_scene(chain.transition_matrix, chain.states),
        }
    if isinstance(subject, ExactMatrix):
        return "A matrix", {"graph": matrix_scene, "matrix": matrix_scene}
    if isinstance(subject, Factored):
        return "A fast algorithm", {"graph": dataflow_scene, "dataflow": dataflow_scene}
    raise InputError(
        f"Cannot draw a {type(subject).__name__}. Make a model first, as with "
        'wb.model("DCT-2", 8), wb.from_graph(G) or wb.from_matrix(A).'
    )


def _panels(scenes: list[Scene], titles: list[str], arrange: Callable[..., Scene] = row) -> Scene:
    """Return several scenes with their titles, or a single one as it is, in its own coordinates."""
    if len(scenes) == 1:
        return scenes[0]
    for scene, title in zip(scenes, titles, strict=True):
        scene.note(Markup(title))
    return arrange(scenes, 24)


def _extension(model: SignalModel) -> Scene:
    scenes = [_line_extension(factor) for factor in model.factors]
    return _panels(scenes, [f"factor {k + 1}" for k in range(len(scenes))], column)


def _line_extension(model: SignalModel) -> Scene:
    if model.positions:
        raise InputError(
            'The "extension" view runs along a line. The "graph" view shows a lattice\'s boundary.'
        )
    n = model.n
    terms: dict[int, Any] = {k: {k: sympy.S.One} for k in range(n)}
    notes = []
    for side, start, way in (("left", -1, -1), ("right", n, 1)):
        for step in range(max(2 * n if n <= 8 else n, _SHORT_REACH)):
            k = start + way * step
            try:
                marks = model.extension(k)
            except InputError:
                notes.append(f"the model does not determine position {k}, on the {side}")
                break
            if step >= _SHORT_REACH and (len(marks) > 2 or (len(marks) > 1 and step >= n)):
                break
            terms[k] = marks
    return extension_scene(terms, n, [words.replace("-", "−") for words in notes])


def _spectrum(model: SignalModel) -> Scene:
    need_numbers(model.free_symbols, "spectrum")
    spectra = [
        [Eigenvalue(value.to_sympy(), complex(value)) for value in spectrum]
        for spectrum in model.exact_spectra
    ]
    need_finite([value.point for spectrum in spectra for value in spectrum])
    names = shift_names(model)
    if len(spectra) == 2 and all(map(are_real, spectra)):
        pairs = [(a.point.real, b.point.real) for a, b in zip(*spectra, strict=True)]
        return joint_scene(pairs, names)
    scenes = [spectrum_scene(spectrum) for spectrum in spectra]
    return _panels(scenes, [f"shift {words}" for words in names])


def _rows(model: SignalModel, most: int) -> tuple[Any, str]:
    """Return the first rows of the transform, and the form that they are in."""
    # Polynomials of rising degree differ so much in size that only the last would show.
    if isinstance(model, LineModel) and not model.shift.is_constant:
        with suppress(WorkbenchError):
            return transform(model, np.eye(model.n), 0, "orthogonal")[:most], "orthogonal"
    return transform(model, np.eye(model.n), 0)[:most], "unscaled"


def _basis(model: SignalModel) -> Scene:
    need_numbers(model.free_symbols, "basis")
    factors = _factors(model)
    # A flip or a twist is no product, but it too has one row for each pair of frequencies.
    shape = model.shape if isinstance(model, PlaneModel) and model.factored_rows else ()
    most = _MOST_IMAGES if len(factors) == 2 else model.n if shape else _MOST_ROWS
    parts, forms = zip(*(_rows(factor, most) for factor in factors), strict=True)
    if len(parts) == 2 or shape:
        images = np.einsum("pk,ql->pqkl", *parts) if parts[1:] else parts[0].reshape(*shape, *shape)
        images = images[:_MOST_IMAGES, :_MOST_IMAGES]
        scene, shown = images_scene(images, is_upward=bool(shape)), len(images) * len(images[0])
    else:
        rows = reduce(lambda rows, part: np.kron(rows, part)[:most], parts)
        scene = stems_scene(rows) if isinstance(model, LineModel) else _on_nodes(rows, model)
        shown = len(rows)
    some = f"{shown} of the {model.n}" if shown < model.n else "the"
    scene.note(f"{some} rows of the transform")
    if "orthogonal" in forms:
        scene.note("in the orthogonal form" + ", where the shift varies" * (len(forms) > 1))
    return scene


def lattice_rows_scene(model: SignalModel, first: int) -> Scene:
    """Return as many basis images of a lattice as are legible on a screen, from row ``first``."""
    if model.n <= _FEW_MARKS:
        return scene_of(model, "basis")
    rows, _ = _rows(model, model.n)
    count = 8 if np.allclose(rows.imag, 0) else 4
    first = min(first, model.n - count)
    scene = _on_nodes(rows[first : first + count], model, first)
    scene.note(f"rows {first} to {first + count - 1} of the {model.n} rows of the transform")
    return scene


def _on_nodes(rows: Any, model: SignalModel, first: int | None = None) -> Scene:
    network = model_network(model)
    points = np.array([network.layout.positions[node] for node in model.labels], complex)
    if np.array_equal(points, np.arange(model.n)):
        return stems_scene(rows)
    cells = (cell for matrix in model.shift_matrices for cell in matrix.entries())
    edges = sorted({(min(cell), max(cell)) for cell in cells})
    return nodes_scene(rows, points, [] if network.layout.kind == "lattice" else edges, first)


def _matrix(model: SignalModel) -> Scene:
    scenes = [matrix_scene(matrix, model.labels) for matrix in model.shift_matrices]
    return _panels(scenes, [f"shift {words}" for words in shift_names(model)])


def _markov(model: SignalModel) -> Scene:
    return stationary_scene(markov_chain(model), model_network(model))


_OF_MODELS: dict[str, Callable[[Any], Scene]] = {
    "graph": lambda model: model_network(model).scene(),
    "extension": _extension,
    "spectrum": _spectrum,
    "basis": _basis,
    "matrix": _matrix,
    "markov": _markov,
}
VIEWS = tuple(_OF_MODELS)
