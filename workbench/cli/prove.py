"""``workbench prove``."""

from __future__ import annotations

from typing import Annotated

import typer

from workbench.cli.output import Format, FormatOption, Status, emit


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
    output: FormatOption = Format.TEXT,
) -> None:
    """Prove an identity for every n, or find a smallest counterexample."""
    from workbench.proof import prover

    proof = prover.prove(claim, modulo, given)
    emit(proof, output)
    statuses = {"proved": Status.DONE, "refuted": Status.FAILED}
    raise typer.Exit(statuses.get(proof.status, Status.UNDECIDED))
