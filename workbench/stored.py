"""What pickles name, so that they open in every later release.

A pickle says where to find each class and function that it needs. Ours name only :func:`rebuild`,
which calls a public constructor such as ``derive``, or one of the few in ``LASTING``, on plain
data. Everything else is free to move.

Pickles of format 1 name the modules of the first release. ``MOVED`` says where their contents are
now, and a stand-in for each module that is gone forwards there.
"""

from __future__ import annotations

import copyreg
import sys
from functools import partial
from importlib import import_module
from types import ModuleType
from typing import Any

LASTING = {
    **{kind: f"notation.nodes:{kind}" for kind in "CTUVW"},
    **{
        kind: f"proof.logic.statements:{kind}"
        for kind in ("AllOf", "AnyOf", "Exists", "ForAll", "Iff", "Not", "Notion", "Table")
    },
    **{
        kind: f"general.methods.{module}:{kind}"
        for module, kinds in {
            "by_position": ("Defined", "Diagonal"),
            "determinant": ("Basis", "Determinant", "Relation", "Solutions"),
            "extension": ("Combination", "Mirror", "MirrorImage", "Monomial", "Repeating"),
            "line": ("Line",),
            "outliers": ("Approached",),
            "related": ("Filter", "Reversed"),
            "rows": ("Multiple", "Rows"),
            "weights": ("ClosedNorm", "OnRing", "Weighted"),
            "zeros": ("Band", "Zeros"),
        }.items()
        for kind in kinds
    },
    "Along": "general.plane.product:Along",
    "OnLines": "general.plane.product:OnLines",
    "Choice": "proof.record:Choice",
    "Claim": "notation.claims.reading:Claim",
    "Head": "proof.logic.terms:Head",
    "Pole": "notation.poles:Pole",
    "Warrant": "proof.record:Warrant",
    "Boundary": "models.core.boundary:Boundary",
    "Branch": "models.formulas.branches:Branch",
    "Outlier": "models.formulas.branches:Outlier",
    "Spectrum": "models.formulas.branches:Spectrum",
    "Component": "models.core.spectrum:Component",
    "Edge": "models.plane.edges:Edge",
    "Equation": "display.words:Equation",
    "Formula": "display.words:Formula",
    "GaussRule": "models.families:GaussRule",
    "InfiniteModel": "models.infinite:InfiniteModel",
    "JointComponent": "models.core.multivariate:JointComponent",
    "Listing": "display.containers:Listing",
    "LinearCombination": "display.containers:LinearCombination",
    "Items": "display.containers:Items",
    "Lookup": "display.containers:Lookup",
    "Cases": "proof.cases:Cases",
    "Components": "models.core.spectrum:Components",
    "Counterexample": "proof.cases:Counterexample",
    "Distribution": "graphs.distributions:Distribution",
    "Tabulated": "display.containers:Tabulated",
    "Periodic": "notation.cycles:Periodic",
    "Recurrent": "notation.recurrent:restored",
    "Response": "models.core.spectrum:Response",
    "Rewriting": "proof.rewriting:Rewriting",
    "Shift": "models.core.shift:Shift",
    "Stencil": "models.plane.stencil:Stencil",
    "Step": "general.arguments.step:Step",
    "PlaneBranch": "general.plane.spectrum:PlaneBranch",
    "PolynomialZero": "exact.zeros:PolynomialZero",
    "RealZero": "exact.zeros:RealZero.of",
    "lecture": "paper.lectures:lecture",
    "matrix_from_data": "exact.matrices:ExactMatrix.from_data",
    "zero_in_floats": "exact.zeros:zero_in_floats",
    "zero_in_mpmath": "exact.zeros:zero_in_mpmath",
}
"""Constructors without a public name, and the functions that generated code calls.

An entry may point elsewhere in a later release. Its name and its arguments stay.
"""

MOVED = {
    "algorithms.sparse": "exact.sparse",
    "discovery.solutions": "polynomials.solutions",
    "exact.algebraic": "exact.radicals",
    "exact.algebraic:_IndexedZero": "exact.zeros:_IndexedZero",
    "exact.algebraic:_Relation": "exact.radicals:Relation",
    "exact.symbols": "exact.zeros",
    "exact.symbols:Zero": "exact.zeros:PolynomialZero",
    "exact.storage": "exact.scaled",
    "exact.storage:Table": "exact.sparse:Sparse",
    "models.boundary": "models.core.boundary",
    "models.multivariate": "models.core.multivariate",
    "models.orthogonal": "models.core.orthogonal",
    "models.shift": "models.core.shift",
    "models.spectrum": "models.core.spectrum",
    "models.transforms": "models.core.transforms",
    "paper.formula": "display.words",
    "proof.words": "display.words",
    "theorems.routes:Move": "stored:Discarded",
    "theorems.symbolic:SymbolicDTT": "stored:Discarded",
    "theorems.translation": "theorems.base_changes",
    "theorems.translation:_Factor": "stored:Discarded",
    "theorems.translation:_Relation": "stored:Discarded",
}
"""From a module of the first release, or one name in it, to its present home."""

Call = tuple[Any, ...]


def call(name: str, /, *arguments: object, **keywords: object) -> Call:
    """Return what ``__reduce__`` gives for an object that this constructor makes."""
    return rebuild, (name, arguments, keywords)


def rebuild(name: str, arguments: tuple[object, ...], keywords: dict[str, object]) -> Any:
    """Call a lasting constructor, or a public one."""
    constructor = (
        _find(LASTING[name]) if name in LASTING else getattr(sys.modules["workbench"], name)
    )
    return constructor(*arguments, **keywords)


class Storable:
    """A dataclass in ``LASTING``, which pickles by its name and its fields."""

    def __reduce__(self) -> Call:
        return call(type(self).__name__, **vars(self))


class Discarded:
    """Working notes in a pickle of format 1. The object that held them derives them again."""


def _find(address: str) -> Any:
    module, _, path = address.partition(":")
    found: Any = import_module(f"workbench.{module}")
    for name in path.split("."):
        found = getattr(found, name)
    return found


def __getattr__(name: str) -> Any:
    if name not in LASTING:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return _find(LASTING[name])


class _StandIn(ModuleType):
    def __getattr__(self, name: str) -> Any:
        old = self.__name__.removeprefix("workbench.")
        if f"{old}:{name}" in MOVED:
            return _find(MOVED[f"{old}:{name}"])
        if old in MOVED and not name.startswith("__"):
            return _find(f"{MOVED[old]}:{name}")
        raise AttributeError(f"module {self.__name__!r} has no attribute {name!r}")


def forward_moved_modules() -> None:
    """Put a stand-in under the name of each module that is gone. It loads nothing until asked."""
    for address in MOVED:
        name = "workbench." + address.partition(":")[0]
        sys.modules.setdefault(name, _StandIn(name))


def let_functions_pickle() -> None:
    """Have SymPy 1.13 store an undefined function such as h(x), and open one that 1.14 stored."""
    from sympy.core import function

    def as_call(undefined: Any) -> Call:
        return partial(function.Function, **undefined._kwargs), (undefined.name,)

    if not hasattr(function, "_rebuild_undef"):
        copyreg.pickle(function.UndefinedFunction, as_call)
        function._rebuild_undef = lambda name, assumptions: function.Function(name, **assumptions)
