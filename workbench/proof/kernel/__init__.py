"""The kernel: the only code that can give a statement the status "proved".

``rules`` has the rules. One of them asks the prover about a formula, and one asks ``consequence``
whether a statement follows from others by plain reasoning and algebra, for which ``branch`` and
``ideals`` do the arithmetic.
"""
