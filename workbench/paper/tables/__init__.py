"""The 16 tables. Each module holds the printed entries beside the code that derives them."""

from workbench.paper.tables import (
    boundaries,
    chebyshev,
    concepts,
    entries,
    extensions,
    overview,
    realizations,
    skew,
)
from workbench.paper.tables.table import Difference, Table, derive_table

__all__ = ["TABLES", "Difference", "Table", "derive_table"]

TABLES = {
    recipe.numeral: recipe
    for recipe in (
        concepts.FOUR_MODELS,
        concepts.DICTIONARY,
        concepts.SERIES,
        realizations.TIME,
        realizations.SPACE,
        boundaries.PERIODS,
        boundaries.IDENTITIES,
        entries.UNSCALED,
        boundaries.MODULES,
        extensions.EXTENSIONS,
        boundaries.CORNERS,
        entries.ORTHOGONAL,
        skew.EXTENSIONS,
        realizations.ALTERNATIVE,
        overview.MODELS,
        chebyshev.KINDS,
    )
}
