"""A second checker: claims about T, U, V, W and C, as files that Coq checks.

A file is ``definitions.v``, which says what the claims mean, ``lemmas.v``, which proves the
addition formulas, and a theorem for each claim. To trust it, read the definitions and the
statement, which ``syntax`` prints from the claim term by term. A fault anywhere else here can only
make Coq reject the file.

============= ==========================================================================
``fragment``  which claims can be stated, and the refusal that names what cannot
``syntax``    expressions and letters in Coq's syntax
``rehearsal`` Coq's computation, done beforehand: will it succeed, and soon?
``theorems``  a statement with its proof script
``source``    the file
``proofs``    which formulas of a ``Proof`` go into it
============= ==========================================================================
"""

from workbench.proof.coq.fragment import BeyondCoq
from workbench.proof.coq.proofs import export, formulas_of
from workbench.proof.coq.source import document, survey
from workbench.proof.coq.theorems import Theorem, theorem

__all__ = ["BeyondCoq", "Theorem", "document", "export", "formulas_of", "survey", "theorem"]
