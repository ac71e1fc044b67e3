"""An exact workbench for algebraic signal processing theory.

A shift and its boundary conditions determine a signal model, and everything else is derived
from the model:

>>> import workbench as wb
>>> wb.derive("(t[k-1] + t[k+1])/2", 8, left="s[-1] = s[0]", right="s[n] = s[n-1]").name
'DCT-2'

The names in ``__all__`` are public. Each loads its part on first use.

Attributes
----------
x : sympy.Symbol
    The variable of the polynomial algebra. In a filter it stands for the shift.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

from workbench import stored as _stored
from workbench.errors import (
    InputError,
    LimitExceeded,
    NoFourierTransform,
    Undecided,
    WorkbenchError,
)
from workbench.version import __version__ as __version__

if TYPE_CHECKING:
    from workbench import paper
    from workbench.algorithms import fast_algorithm
    from workbench.discovery import classify, identify, sweep
    from workbench.drawing import draw
    from workbench.exact import ExactMatrix, matrix, x
    from workbench.general.faces import derive, model
    from workbench.graphs import from_graph, gmrf, graph, markov_chain
    from workbench.models import SignalModel, from_matrix, from_polynomial
    from workbench.models.group import from_group
    from workbench.models.infinite import infinite
    from workbench.models.product import tensor
    from workbench.numeric import apply_filter, pad, solve, transform
    from workbench.polynomials.chebyshev import chebyshev
    from workbench.proof import Proof, prove, rewrite
    from workbench.theorems import base_change, derivation, dual, orthogonalize, verify
    from workbench.widgets import explore

_PARTS = {
    "exact": ["ExactMatrix", "matrix", "x"],
    "polynomials": ["chebyshev"],
    "models": ["SignalModel", "from_matrix", "from_polynomial"],
    "general.faces": ["derive", "model"],
    "models.infinite": ["infinite"],
    "models.product": ["tensor"],
    "models.group": ["from_group"],
    "proof": ["Proof", "prove", "rewrite"],
    "theorems": ["base_change", "derivation", "dual", "orthogonalize", "verify"],
    "graphs": ["from_graph", "gmrf", "graph", "markov_chain"],
    "numeric": ["apply_filter", "pad", "solve", "transform"],
    "drawing": ["draw"],
    "discovery": ["classify", "identify", "sweep"],
    "algorithms": ["fast_algorithm"],
    "widgets": ["explore"],
}
_HOME = {name: part for part, names in _PARTS.items() for name in names}

__all__ = [
    "ExactMatrix",
    "InputError",
    "LimitExceeded",
    "NoFourierTransform",
    "Proof",
    "SignalModel",
    "Undecided",
    "WorkbenchError",
    "apply_filter",
    "base_change",
    "chebyshev",
    "classify",
    "derivation",
    "derive",
    "draw",
    "dual",
    "explore",
    "fast_algorithm",
    "from_graph",
    "from_group",
    "from_matrix",
    "from_polynomial",
    "gmrf",
    "graph",
    "identify",
    "infinite",
    "markov_chain",
    "matrix",
    "model",
    "orthogonalize",
    "pad",
    "paper",
    "prove",
    "rewrite",
    "solve",
    "sweep",
    "tensor",
    "transform",
    "verify",
    "x",
]

_stored.forward_moved_modules()


def __getattr__(name: str) -> object:
    if name == "paper":
        return import_module("workbench.paper")
    if name not in _HOME:
        raise AttributeError(f"module 'workbench' has no attribute {name!r}")
    value = globals()[name] = getattr(import_module(f"workbench.{_HOME[name]}"), name)
    return value


def __dir__() -> list[str]:
    return list(__all__)
