"""The public surface, for the site's reference and for the tests that guard it.

The table in ``reference.md`` says which names are public. The docstring of a class says which of
its attributes and methods are.
"""

from __future__ import annotations

import inspect
import re
import textwrap
from dataclasses import dataclass
from pathlib import Path
from pkgutil import resolve_name
from typing import Any, NamedTuple

PAGE = Path(__file__).parents[1] / "reference.md"

RESULTS = {
    "AlgorithmStep": "algorithms.derivation:Step",
    "AlternativeModel": "models.alternative:AlternativeModel",
    "BaseChange": "theorems.base_changes:BaseChange",
    "BlockModel": "models.blocks:BlockModel",
    "Branch": "models.formulas.branches:Branch",
    "CodingGain": "graphs.field:CodingGain",
    "Component": "models.core.spectrum:Component",
    "Derivation": "theorems.derivations.page:Derivation",
    "DerivationStep": "general.arguments.step:Step",
    "Difference": "paper.tables.table:Difference",
    "Lecture": "paper.lectures.board:Lecture",
    "Erratum": "paper.assertion:Erratum",
    "Failure": "discovery.sweeping:Failure",
    "FamilyModel": "models.families:FamilyModel",
    "FastAlgorithm": "algorithms.algorithm:FastAlgorithm",
    "GeneralModel": "general.model:GeneralModel",
    "GeneralOrthogonalization": "theorems.general_orthogonal:GeneralOrthogonalization",
    "GeneralPlane": "general.plane.model:GeneralPlane",
    "HexagonalModel": "models.lattice:HexagonalModel",
    "Identification": "discovery.identification:Identification",
    "InfiniteModel": "models.infinite:InfiniteModel",
    "LineModel": "models.line:LineModel",
    "MarkovChain": "graphs.markov:MarkovChain",
    "Orthogonalization": "theorems.orthogonal:Orthogonalization",
    "Outlier": "models.formulas.branches:Outlier",
    "PlaneBranch": "general.plane.spectrum:PlaneBranch",
    "PlaneModel": "models.plane.model:PlaneModel",
    "QuincunxModel": "models.lattice:QuincunxModel",
    "RandomField": "graphs.field:RandomField",
    "RealModel": "models.real:RealModel",
    "Rewriting": "proof.rewriting:Rewriting",
    "Solution": "polynomials.solutions:Solution",
    "SpecialValue": "general.solved:SpecialValue",
    "Sweep": "discovery.sweeping:Sweep",
    "Table": "paper.tables.table:Table",
    "TensorModel": "models.product:TensorModel",
}
"""Where the class of each result lives. Users never import one, so it is free to move."""


class Entry(NamedTuple):
    """An item of a section, such as ``left, right : str`` with its description below."""

    head: str
    detail: str
    description: str

    @property
    def names(self) -> list[str]:
        """The names in the head, without a method's arguments."""
        return self.head.partition("(")[0].split(", ")


@dataclass(frozen=True)
class Docstring:
    """A NumPy-style docstring: an introduction, and sections under underlined titles."""

    introduction: str
    sections: dict[str, str]

    @classmethod
    def of(cls, thing: object) -> Docstring:
        """Read what ``help`` shows."""
        introduction, *rest = re.split(r"\n\n(.+)\n-{3,}\n", inspect.getdoc(thing) or "")
        return cls(introduction, dict(zip(rest[::2], rest[1::2], strict=True)))

    def entries(self, title: str) -> list[Entry]:
        """Return the items of a section: each is one line, and what is indented below it."""
        items = re.findall(r"^(\S.*)((?:\n(?: .*)?$)*)", self.sections.get(title, ""), re.MULTILINE)
        return [
            Entry(*line.partition(" : ")[::2], textwrap.dedent(below).strip())
            for line, below in items
        ]

    def names(self, *titles: str) -> list[str]:
        """Return the names that these sections list."""
        return [name for title in titles for entry in self.entries(title) for name in entry.names]


def topics() -> dict[str, list[str]]:
    """Return the public names by topic, such as ``wb.prove`` and the result ``Rewriting``."""
    table = PAGE.read_text(encoding="utf-8").partition("| topic |")[2].partition("\n\n")[0]
    rows = re.findall(r"^\| ([^|`]+) \|(.*`.*)$", table, re.MULTILINE)
    return {topic: re.findall(r"`([\w.]+)`", cells) for topic, cells in rows}


def find(name: str) -> Any:
    """Return what a name in the table stands for."""
    if name in RESULTS:
        return resolve_name(f"workbench.{RESULTS[name]}")
    return resolve_name(f"workbench:{name.removeprefix('wb.')}")


def members(kind: object) -> list[str]:
    """Return the attributes and methods that a class adds to the public surface."""
    return Docstring.of(kind).names("Attributes", "Methods")


def everything() -> list[str]:
    """Return every public name, with the members of each class after it."""
    listed = []
    for name in (name for names in topics().values() for name in names):
        own = members(thing) if inspect.isclass(thing := find(name)) else []
        listed += [name, *(f"{name}.{member}" for member in own)]
    return listed


def signature(function: Any) -> inspect.Signature:
    """Return the signature as a user calls it: without ``self``, and without annotations."""
    parameters = inspect.signature(function).parameters.values()
    return inspect.Signature(
        [each.replace(annotation=each.empty) for each in parameters if each.name != "self"]
    )
