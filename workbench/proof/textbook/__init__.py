"""The textbook facts: all that a proof may take as known, each under the name that it reports.

A fact is a few laws, which are statements like any other, or a method that ``by_method`` applies.
A proof that uses one has its name in ``rests_on``.
"""

from __future__ import annotations

from workbench.display.words import Words
from workbench.proof.logic import Statement
from workbench.proof.textbook import (
    algebras,
    integrals,
    matrices,
    methods,
    numbers,
    orthogonal,
    polynomials,
)

LAWS: dict[str, tuple[Statement, ...]] = {
    **numbers.FACTS,
    **polynomials.FACTS,
    **orthogonal.FACTS,
    **matrices.FACTS,
    **algebras.FACTS,
    **integrals.FACTS,
}
METHODS: dict[str, Words] = methods.METHODS
"""What each method asks for, and what it concludes."""

NAME_OF_LAW = {law: name for name, laws in LAWS.items() for law in laws}
