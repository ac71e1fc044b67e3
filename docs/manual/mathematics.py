"""Typeset formulas as MathML, as the report does, so that a reader needs no script or network."""

from __future__ import annotations

import re
from collections import Counter

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.writers.html5 import HTML5Translator

from workbench.display import Formula
from workbench.display.mathml import to_html


def _digits(text: str) -> Counter[str]:
    return Counter(digit for digit in text if digit in "0123456789")


def _is_whole(latex: str, typeset: str) -> bool:
    """The converter never refuses: it passes on an unknown command, and may drop a part."""
    shown = re.sub(r"<[^>]*>|&#?\w+;", "", typeset)
    written = re.sub(r"[\d.]+(pt|em|ex|mu)\b", "", latex)  # A length is not shown.
    return "\\" not in shown and _digits(written) <= _digits(shown)


def _write(translator: HTML5Translator, node: nodes.Element) -> None:
    latex = node.astext().strip()
    typeset = to_html(Formula(latex, latex))
    if not _is_whole(latex, typeset):
        logging.getLogger(__name__).warning("Cannot typeset %s", latex, location=node)
    tag = "div" if isinstance(node, nodes.math_block) else "span"
    translator.body.append(f'<{tag} class="math">{typeset}</{tag}>')
    raise nodes.SkipNode


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_html_math_renderer("mathml", (_write, None), (_write, None))
    return {"parallel_read_safe": True}
