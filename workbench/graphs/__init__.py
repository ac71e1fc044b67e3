"""A shift matrix read as a weighted graph, a Markov chain or a Gauss–Markov random field."""

from workbench.graphs.markov import MarkovChain, markov_chain
from workbench.graphs.network import from_graph, graph

__all__ = ["MarkovChain", "from_graph", "graph", "markov_chain"]
