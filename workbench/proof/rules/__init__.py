"""The rules of the prover. Each proves a claim, or reduces it to smaller ones."""
