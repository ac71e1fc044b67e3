"""The 32 theorems and lemmas, by number. The other numbers up to 47 are definitions.

The true forms are proved in ``paper.proofs``. Here each gets its exact instances, and its errata.
"""

from workbench.paper.assertion import Assertion
from workbench.paper.statements import algebras, fields, skew, spaces

STATEMENTS: dict[int, Assertion] = dict(
    sorted(
        (int(entry.key[3:]), entry)
        for part in (algebras, spaces, skew, fields)
        for entry in part.ENTRIES
    )
)
