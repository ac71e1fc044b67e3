"""The language of statements: what the kernel checks, and what a proof prints.

``terms`` adds sequences, polynomials and matrices to SymPy's expressions. ``statements`` joins
equations between them with "and", "if" and "for all", and ``grammar`` says which of them mean
something. ``wording`` makes the printed sentence from a statement, so that there is no second text
which could say something else.
"""

from workbench.proof.logic.statements import (
    AllOf,
    AnyOf,
    Exists,
    ForAll,
    Iff,
    Not,
    Notion,
    Statement,
    Table,
    all_of,
    any_of,
    at_least,
    equal,
    exists,
    for_all,
    implies,
    index,
    relation,
    unequal,
)
from workbench.proof.logic.terms import Head, function, letter

__all__ = [
    "AllOf", "AnyOf", "Exists", "ForAll", "Head", "Iff", "Not", "Notion", "Statement", "Table",
    "all_of", "any_of", "at_least", "equal", "exists", "for_all", "function", "implies", "index",
    "letter", "relation", "unequal",
]  # fmt: skip
