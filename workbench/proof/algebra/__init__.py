"""The ring in which the prover computes, and the translation of expressions into it."""
