"""The paper's sections, gathered into the topics by which the report is arranged."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Topic:
    """A page of the report, and the sections of the paper that it covers."""

    slug: str
    title: str
    sections: tuple[str, ...]


TOPICS = (
    Topic("foundations", "Signal models and polynomial algebras", ("I", "II", "III", "IV")),
    Topic("time", "Time models: DFTs, real DFTs and Hartley transforms", ("V", "VI")),
    Topic("space", "Space models: the 16 DCTs and DSTs", ("VII", "VIII")),
    Topic("skew", "Skew DCTs and DSTs", ("IX",)),
    Topic("alternative", "The alternative space model", ("X", "XI")),
    Topic("neighbours", "Nearest-neighbour and separable models", ("XII", "XIII", "XIV")),
    Topic("graphs", "Matrices, graphs and Markov chains", ("XV",)),
    Topic("random-fields", "Gauss–Markov random fields", ("XVI",)),
    Topic("appendices", "Algebra and Chebyshev polynomials", ("A", "B", "C", "D")),
    Topic("beyond", "Beyond the paper", ("beyond",)),
)
_SECTIONS = [section for topic in TOPICS for section in topic.sections]


def topic_of(section: str) -> Topic:
    """Return the topic of a section such as "VI-G", or of an appendix such as "C".

    >>> topic_of("VI-G").slug
    'time'
    """
    return next(topic for topic in TOPICS if section.partition("-")[0] in topic.sections)


def reading_order(section: str) -> tuple[int, str]:
    """Return a key that sorts sections as the paper does."""
    main, _, letter = section.partition("-")
    return _SECTIONS.index(main), letter
