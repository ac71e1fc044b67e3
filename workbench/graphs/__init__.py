"""A shift matrix read as a weighted graph, a Markov chain or a Gauss–Markov random field."""

from workbench.graphs.field import RandomField, gmrf
from workbench.graphs.markov import MarkovChain, markov_chain
from workbench.graphs.network import from_graph, graph

__all__ = ["MarkovChain", "RandomField", "from_graph", "gmrf", "graph", "markov_chain"]
