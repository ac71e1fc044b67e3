"""A derived table, and where it differs from the printed one."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from workbench.display import Displayable, Formula, align, formula, prose, words
from workbench.display.containers import Items
from workbench.paper.assertion import Erratum
from workbench.paper.tables.comparison import same
from workbench.paper.tables.recipe import Recipe
from workbench.proof import Proof, Words

_MISSING = "(no entry)"
_LETTER = re.compile(r"(?<![\w.-])([b-zB-Z])(?![\w.])")  # But "a" is an article.
_PUNCTUATION = {", ": ", ", "…": r"\dots", "(": r"\left(", ")": r"\right)"}


@dataclass(frozen=True, repr=False)
class Difference(Displayable):
    """A cell of a table whose printed entry is not the derived one.

    Attributes
    ----------
    row, column : int
        Where it is: the cell is ``table.rows[row][column]``.
    place : text, formula, or a tuple of those
        The same in words.
    printed, derived : text, formula, or a tuple of those
        The two entries.
    erratum : Erratum or None
        The erratum that accounts for it.

    See Also
    --------
    Table.differences : lists them.

    Examples
    --------
    >>> difference = wb.paper.table("X").differences[0]
    >>> difference.printed, difference.derived
    (4*n + 2, 4*n + 3)
    """

    row: int
    column: int
    place: Words
    printed: Words
    derived: Words
    erratum: Erratum | None
    """The known misprint that explains it, if there is one."""

    def __repr__(self) -> str:
        return f"<{self.to_text()}>"

    def __str__(self) -> str:
        return repr(self)

    def to_text(self) -> str:
        return words.text(described(self))

    def to_latex(self) -> str:
        return words.math(described(self))


def described(difference: Difference) -> Words:
    """Return the difference as a sentence without its full stop."""
    return difference.place, ": printed ", difference.printed, ", derived ", difference.derived


@dataclass(frozen=True, repr=False)
class Table(Displayable):
    """A table of the paper, with its entries derived.

    A cell is a string, a SymPy expression, a formula with ``to_text`` and ``to_latex``, or a tuple
    of these that is read from left to right.

    Attributes
    ----------
    numeral : str
        Its number in the paper, such as ``"IX"``.
    title, caption
        What it shows, in brief and in full.
    header : tuple
        The cells that head the columns.
    rows : tuple of tuples
        The derived cells.
    differences : list of Difference
        The cells in which the paper prints something else.
    proof : Proof
        Why the entries are right.

    Methods
    -------
    to_markdown()
        The table as Markdown.
    to_dict()
        Plain data for JSON.

    See Also
    --------
    paper.table : returns one.

    Examples
    --------
    >>> wb.paper.table("VI").rows[0]
    ('T', 2*n - 2, 4*n, 2*n - 1, 4*n - 2)
    """

    numeral: str
    title: str
    caption: Words
    header: tuple[Words, ...]
    rows: tuple[tuple[Words, ...], ...]
    differences: list[Difference]
    proof: Proof
    """The argument for the derived entries."""

    def __repr__(self) -> str:
        return f"<Table {self.numeral}: {self.title}>"

    def to_text(self) -> str:
        """Return the table in aligned columns. A star marks a cell that differs from the print."""
        lines = align(self.cells(_one_line, " *")).splitlines()
        lines.insert(1, "-" * max(map(len, lines)))
        notes = [f"* {words.text(described(each))}." for each in self.differences]
        return "\n".join([f"Table {self.numeral}: {self.title}", "", *lines, *notes])

    def to_markdown(self) -> str:
        """Return the table as Markdown. A dagger marks a cell that differs from the print."""
        header, *rows = self.cells(words.markdown, " †")
        lines = [f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows)]
        notes = [f"† {words.markdown(described(each))}." for each in self.differences]
        return "\n\n".join(["\n".join(lines), *notes])

    def to_latex(self) -> str:
        """Return a ``tabular`` of the derived entries. It needs amsmath and amssymb."""
        header, *rows = (" & ".join(row) + r" \\" for row in self.cells(words.latex, ""))
        opening = rf"\begin{{tabular}}{{{'l' * len(self.header)}}}"
        return "\n".join(
            [opening, r"\hline", header, r"\hline", *rows, r"\hline", r"\end{tabular}"]
        )

    def to_dict(self) -> dict[str, object]:
        """Return the table, its differences and its proof as plain data for JSON."""
        header, *rows = self.cells(_one_line, "")
        return {
            "numeral": self.numeral,
            "title": self.title,
            "header": header,
            "rows": rows,
            "differences": [
                {
                    "row": each.row,
                    "column": each.column,
                    "place": words.text(each.place),
                    "printed": words.text(each.printed),
                    "derived": words.text(each.derived),
                    "erratum": each.erratum and each.erratum.place,
                }
                for each in self.differences
            ],
            "proof": self.proof.to_dict(),
        }

    def _repr_markdown_(self) -> str:
        heading = f"**Table {self.numeral}: {self.title}.** {words.markdown(self.caption)}"
        return f"{heading}\n\n{self.to_markdown()}"

    def _repr_latex_(self) -> None:
        return None

    def cells(self, show: Callable[[Words], str], mark: str) -> list[list[str]]:
        """Return the head and the rows, with ``mark`` after each cell that differs."""
        marked = {(each.row, each.column) for each in self.differences}
        return [
            [show(typeset(cell)) + mark * ((i, j) in marked) for j, cell in enumerate(row)]
            for i, row in enumerate((self.header, *self.rows), start=-1)
        ]


def typeset(cell: Words) -> Words:
    r"""Return a cell with its lone letters as variables, and a list of formulas as one formula.

    >>> words.latex(typeset("k-fold shift")), words.latex(typeset((sympy.pi, ", ", "…")))
    ('$k$-fold shift', '$\\pi, \\dots$')
    """
    if isinstance(cell, str):
        pieces = _LETTER.split(cell)
        return tuple(formula(piece) if at % 2 else piece for at, piece in enumerate(pieces))
    if not isinstance(cell, tuple):
        return cell
    parts = list(words.pieces(cell))
    if not parts or not all(part in _PUNCTUATION for part in parts if isinstance(part, str)):
        return tuple(map(typeset, parts))
    latex = (_PUNCTUATION[part] if isinstance(part, str) else words.math(part) for part in parts)
    return Formula(words.text(cell), "".join(latex))


def _one_line(cell: Words) -> str:
    return " ".join(words.text(cell).split())


def derive_table(recipe: Recipe) -> Table:
    """Run the derivation and compare it with the print, cell by cell."""
    derived, proof = recipe.derive()
    rows = tuple(map(tuple, derived))
    differences = Items(_differences(recipe, rows))
    caption = prose(*recipe.caption) if isinstance(recipe.caption, tuple) else prose(recipe.caption)
    return Table(recipe.numeral, recipe.title, caption, recipe.header, rows, differences, proof)


def _differences(recipe: Recipe, rows: Sequence[Sequence[Words]]) -> Iterator[Difference]:
    label: Words = ""
    for i, (printed_row, row) in enumerate(zip_longest(recipe.printed, rows, fillvalue=())):
        label = row[0] if row and row[0] != "" else label
        for j, (printed, derived) in enumerate(zip_longest(printed_row, row, fillvalue=_MISSING)):
            if printed is None or same(printed, derived):
                continue
            # An erratum excuses one difference, and not any other in the same cell.
            known = (
                erratum
                for erratum, cells in recipe.misprints
                if (i, j) in cells and same(cells[i, j], (printed, derived))
            )
            named = "" if label == str(i + 1) else (" (", label, ")")
            heading = recipe.header[j] if j < len(recipe.header) else _MISSING
            place = (f"Row {i + 1}", typeset(named), ", column “", typeset(heading), "”")
            yield Difference(i, j, place, printed, derived, next(known, None))
