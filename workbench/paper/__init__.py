"""The tables, figures, theorems and errata of Püschel and Moura's paper, each derived afresh.

>>> wb.paper.table("VI").rows[0]
('T', 2*n - 2, 4*n, 2*n - 1, 4*n - 2)
>>> wb.paper.statement(20).status
'proved'

Nothing is loaded or computed until it is asked for.
"""

from __future__ import annotations

import typing as _typing

if _typing.TYPE_CHECKING:
    from matplotlib.figure import Figure

    from workbench.paper.assertion import Erratum
    from workbench.paper.lectures import Lecture
    from workbench.paper.tables import Table
    from workbench.proof import Proof

__all__ = ["derivation", "errata", "figure", "statement", "table"]


def table(number: str | int) -> Table:
    """Derive a table of the paper, and compare it with the printed one.

    Parameters
    ----------
    number : str or int
        The table, as ``"IX"``, ``9`` or ``"Table IX"``.

    Returns
    -------
    Table
        The derived entries, with their proof and their differences from the print.

    Raises
    ------
    InputError
        If the paper has no such table.

    See Also
    --------
    paper.errata : every difference from the paper, with its correction.

    Examples
    --------
    >>> periods = wb.paper.table("VI")
    >>> periods.title, periods.differences
    ('The periods of the 16 monomial extensions', [])
    """
    from workbench.paper import contents, tables

    return tables.derive_table(tables.TABLES[contents.table_numeral(number)])


def figure(number: int | str) -> Figure:
    """Draw a figure of the paper.

    Parameters
    ----------
    number : int or str
        The figure, as ``17`` or ``"fig17"``.

    Returns
    -------
    matplotlib.figure.Figure
        The figure. Save it with its ``savefig`` method.

    Raises
    ------
    InputError
        If the paper has no such figure.

    See Also
    --------
    draw : a picture of your own model.

    Examples
    --------
    >>> wb.paper.figure(3).get_label()
    'Figure 3: From a shift to a signal model'
    """
    from workbench.paper import contents, figures

    return figures.figure(contents.figure_number(number))


def statement(number: int | str) -> Proof:
    """Settle a theorem, a lemma or an equation of the paper.

    Parameters
    ----------
    number : int or str
        A theorem or lemma, as ``20`` or ``"thm20"``, or an equation, as ``"eq71"``.

    Returns
    -------
    Proof
        The proof of the statement as printed. If that is refuted, its ``correction`` is the proof
        of the corrected form.

    Raises
    ------
    InputError
        If the paper has no such statement.

    See Also
    --------
    prove : decides a claim of your own.

    Examples
    --------
    >>> lemma = wb.paper.statement(28)
    >>> lemma.status, lemma.correction.status
    ('refuted', 'proved')
    """
    from workbench.paper import contents

    return contents.assertion(number).proof


def derivation(topic: str) -> Lecture:
    """Derive one of the paper's central results, with one line a step and its reason beside it.

    Parameters
    ----------
    topic : str
        One of "recurrence", "k-fold shift", "left ends", "right ends", "mirrors",
        "Christoffel-Darboux", "row norms" and "duality".

    Returns
    -------
    Lecture
        Like a model's derivation it has ``steps``, ``status``, ``to_text()``, ``to_markdown()`` and
        ``to_latex(standalone=False)``, and a notebook typesets it. A step that is no definition or
        supposition has a ``proof``.

    See Also
    --------
    paper.statement : The whole proof of a theorem, with every case.
    derivation : The steps from one model's shift to its transform.

    Examples
    --------
    >>> lecture = wb.paper.derivation("mirrors")
    >>> lecture.status, lecture.steps[5].to_text()
    ('proved', 'D_j = W_j·p')
    """
    from workbench.paper import lectures

    return lectures.lecture(topic)


def errata() -> list[Erratum]:
    """Return the paper's misprints, its unstated conditions, and remarks on it.

    A remark is no fault of the paper. The counterexample of an entry is computed when its ``proof``
    is first asked for.

    Returns
    -------
    list of Erratum
        The entries, in the order of the paper's pages.

    See Also
    --------
    paper.statement : a statement as printed, with the proof of its correction.

    Examples
    --------
    >>> sorted({erratum.kind for erratum in wb.paper.errata()})
    ['condition', 'misprint', 'remark']
    """
    from workbench.paper import contents

    return contents.errata()


def __dir__() -> list[str]:
    return __all__
