"""Exact instances of the theorems, on the workbench's own models.

They add nothing to a proof. They tie it to the code that users run: if a model has a wrong sign, an
instance fails, and the theorem is no longer reported as proved.
"""
