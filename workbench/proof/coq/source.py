"""The file for Coq: a header, the library, the theorems, and the question of what they assume."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from importlib import resources

import sympy

from workbench.errors import InputError, LimitExceeded
from workbench.proof.coq.fragment import BeyondCoq
from workbench.proof.coq.syntax import comment
from workbench.proof.coq.theorems import Theorem, theorem

_HEADER = (
    "Written by asp-workbench, for Coq and its standard library. Save it under a name such as "
    "claim.v, and run: coqc claim.v. The answer 'Closed under the global context' means that all "
    "of it is proved, without any axiom. The definitions are at the top, and the claims at the end."
)


def survey(formulas: Mapping[str, sympy.Expr | None]) -> tuple[list[Theorem], dict[str, str]]:
    """Return the theorems for the formulas within reach, and why each of the others is not.

    Each formula comes with its cofactor, or with None.
    """
    theorems, reasons = [], {}
    for formula, cofactor in formulas.items():
        try:
            theorems.append(theorem(formula, cofactor))
        except BeyondCoq as refusal:
            reasons[formula] = refusal.reason
        except (InputError, LimitExceeded) as error:
            reasons[formula] = str(error)
    return theorems, reasons


def document(theorems: Sequence[Theorem], notes: Iterable[str] = ()) -> str:
    """Return a self-contained file that proves the theorems, with the notes in its header."""
    library = resources.files(__package__)
    parts = [comment(_HEADER), "\n".join(map(comment, notes))]
    parts += [(library / name).read_text("ascii").strip() for name in ("definitions.v", "lemmas.v")]
    names = [f"claim_{number}" for number, _ in enumerate(theorems, start=1)]
    if len(theorems) == 1:
        parts += ["(** * The claim *)", theorems[0].named("claim"), "End AnyCommutativeRing."]
        parts.append("Print Assumptions claim.")
    else:
        parts += ["(** * The claims *)", *map(Theorem.named, theorems, names)]
        # One question for all of them, since each would walk through Coq's library again.
        uses = "".join(f"  let _ := {name} in\n" for name in names)
        parts += ["End AnyCommutativeRing.", f"Definition claims :=\n{uses}  tt."]
        parts.append("Print Assumptions claims.")
    return "\n\n".join(filter(None, parts)) + "\n"
