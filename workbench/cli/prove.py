"""``workbench prove``."""

from __future__ import annotations

from enum import StrEnum
from typing import Annotated

import typer

from workbench.cli.output import Format, Status, complain, emit, write
from workbench.progress import TICKER


class ProofFormat(StrEnum):
    """How a proof is printed: like any other result, or as a file for Coq."""

    TEXT = "text"
    LATEX = "latex"
    JSON = "json"
    COQ = "coq"


def prove(
    claim: Annotated[
        str, typer.Argument(metavar="CLAIM", help='An identity such as "T[2*n] = 2*T[n]**2 - 1".')
    ],
    modulo: Annotated[
        str | None,
        typer.Option("--modulo", metavar="P", help="Prove a congruence modulo this polynomial."),
    ] = None,
    given: Annotated[
        str | None,
        typer.Option(
            "--given",
            metavar="TEXT",
            help='Define a sequence, as in "F[n+1] = F[n] + F[n-1], F[0] = 0, F[1] = 1".',
        ),
    ] = None,
    output: Annotated[
        ProofFormat, typer.Option("--format", help="How to print the result.")
    ] = ProofFormat.TEXT,
) -> None:
    """Prove an identity for every n, or find a smallest counterexample."""
    from workbench.proof import prover

    proof = prover.prove(claim, modulo, given)
    if output is not ProofFormat.COQ:
        emit(proof, Format(output))
    elif proof.status == "proved":
        write(proof.to_coq().rstrip())
    else:
        TICKER.stop()
        complain(f"Only a proved claim is written for Coq.\n{proof.to_text()}")
    statuses = {"proved": Status.DONE, "refuted": Status.FAILED}
    raise typer.Exit(statuses.get(proof.status, Status.UNDECIDED))
