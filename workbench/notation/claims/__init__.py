"""Claims for the prover: their equations, their ranges, and the sequences that they are given."""
