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
    """Derive a table, given as "IX", 9 or "Table IX", and compare it with the printed one.

    >>> wb.paper.table("IX").differences
    []
    """
    from workbench.paper import contents, tables

    return tables.derive_table(tables.TABLES[contents.table_numeral(number)])


def figure(number: int | str) -> Figure:
    """Draw a figure, given as 17 or "fig17". Save it with its ``savefig`` method.

    >>> wb.paper.figure(3).get_label()
    'Figure 3: From a shift to a signal model'
    """
    from workbench.paper import contents, figures

    return figures.figure(contents.figure_number(number))


def statement(number: int | str) -> Proof:
    """Settle a theorem or lemma, given as 20 or "thm20", or an equation, given as "eq71".

    The proof is of the statement as printed. If that is refuted, its ``correction`` is the proof
    of the corrected form.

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
    statement : The whole proof of a theorem, with every case.
    workbench.derivation : The steps from one model's shift to its transform.

    Examples
    --------
    >>> lecture = wb.paper.derivation("mirrors")
    >>> lecture.status, lecture.steps[5].to_text()
    ('proved', 'D_j = W_j·p')
    """
    from workbench.paper import lectures

    return lectures.lecture(topic)


def errata() -> list[Erratum]:
    """Return the misprints, unstated conditions and remarks, in the order of the paper's pages.

    A remark is no fault of the paper. The counterexample of an entry is computed when its ``proof``
    is first asked for.

    >>> sorted({erratum.kind for erratum in wb.paper.errata()})
    ['condition', 'misprint', 'remark']
    """
    from workbench.paper import contents

    return contents.errata()


def __dir__() -> list[str]:
    return __all__
