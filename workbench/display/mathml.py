"""Words and formulas as HTML. Browsers typeset MathML themselves, with no script or download."""

from __future__ import annotations

import html
import re
from functools import lru_cache
from xml.etree.ElementTree import Element, tostring

from latex2mathml.converter import convert_to_element

from workbench.display import words
from workbench.display.words import Words

_FUNCTIONS = {"cos", "sin", "tan", "cas", "exp", "log", "det", "arccos", "diag", "deg", "gcd"}
_SIGNS = {"−", "+", "±", "∓"}
_OPERANDS = set(")]}⟩⌋⌉|‖!′…⋯")  # Operators after which a sign stands between two terms.
_RELATIONS = set("=≡≠≤≥<>↦→+−,")
_FENCED = {"bmatrix": ("[", "]"), "pmatrix": ("(", ")")}
_SCRIPTED = {"msub", "msup", "msubsup", "munder", "munderover"}
_UPRIGHT = set("ΓΔΘΛΞΠΣΦΨΩ")
_ACCENTS = {"^": "\u0302", "~": "\u0303"}  # A mathematics font has these as combining marks.
_PUNCTUATED = re.compile(r"([(“]*)<math>.*?</math>([).,;:”]*)")
_MATH_IN_TEXT = re.compile(r"(?<!\\)\$(.+?)\$")
_TALL = {"mfrac", "mtable"}
_LONG = 60  # characters of LaTeX, past which a formula may be broken across lines


def to_html(content: Words) -> str:
    """Return the words with their formulas typeset.

    >>> to_html("a < b")
    'a &lt; b'
    """
    pieces = (
        html.escape(piece, quote=False) if isinstance(piece, str) else _typeset(words.math(piece))
        for piece in words.pieces(content)
    )
    return _PUNCTUATED.sub(_glued, "".join(pieces))


def _glued(formula: re.Match[str]) -> str:
    """Keep a bracket or a comma beside its formula, from which a browser would part it."""
    return f'<span class="glued">{formula[0]}</span>' if any(formula.groups()) else formula[0]


@lru_cache(maxsize=4096)
def _typeset(latex: str) -> str:
    # The converter loses the upright shape of a single letter, and browsers ignore \!.
    latex = re.sub(r"\\mathrm\{([A-Za-z]+)\}", r"\\text{\1}", latex).replace(r"\!", "")
    for name, (opening, closing) in _FENCED.items():  # It would not stretch their brackets.
        latex = latex.replace(rf"\begin{{{name}}}", rf"\left{opening}\begin{{matrix}}")
        latex = latex.replace(rf"\end{{{name}}}", rf"\end{{matrix}}\right{closing}")
    latex = latex.replace(r"\boldsymbol", r"\mathbf").replace(r"\colon", ":")
    # It drops a last row that ends in an empty cell, and does not read $...$ inside \text.
    latex = re.sub(r"&\s*(?=\\end\{)", "& {}", latex)
    latex = _MATH_IN_TEXT.sub(r"}\1\\text{", latex).replace(r"\text{}", " ")
    (row,) = convert_to_element(latex)
    _tidy(row)
    return "<wbr>".join(map(_serialised, _pieces(row) if len(latex) > _LONG else [row]))


def _tidy(node: Element) -> None:
    """Bring the converter's output to MathML Core, with the spacing that TeX would give."""
    for child in node:
        _tidy(child)
    node.text = node.text and html.unescape(node.text)
    node.attrib.pop("fence", None)
    if node.tag == "mtext" and node.text:
        node.text = re.sub(r"\\([#$%&_{}])", r"\1", node.text)
    elif node.tag == "mo" and node.text == "/":
        node.attrib.update(lspace="0", rspace="0")
    elif node.tag == "mover" and node[1].text in ("―", "¯"):
        # Few fonts can stretch a bar, so the style sheet draws it.
        node.remove(node[1])
        node.tag, node.attrib = "mrow", {"class": "bar"}
    elif node.tag == "mover" and node[1].text in _ACCENTS:
        node.set("accent", "true")
        node[1].text = _ACCENTS[node[1].text]
    elif node.tag == "mspace" and node.get("width") == "1em":
        node.set("width", "0.45em")  # As TeX sets it before "(mod p)" in a line of text.
    elif node.tag == "mi" and (node.text in _UPRIGHT or node.get("mathvariant") == "sans-serif"):
        node.set("mathvariant", "normal")
    elif node.tag == "mo" and node.text == "…":
        node.tag = "mi"
    elif node.tag in _SCRIPTED:
        # TeX sets no space round an operator in a script, and browsers do.
        for operator in (each for script in node[1:] for each in script.iter("mo")):
            operator.attrib.update(lspace="0", rspace="0")
    elif (
        node.tag == "mo"
        and node.text in ("(", ")", "[", "]", "|", *"{}⟨⟩⌊⌋⌈⌉‖")
        and not node.attrib
    ):
        node.set("stretchy", "false")
    if node.tag not in ("mrow", "mtd", "msqrt"):
        return
    is_tall = any(part.tag in _TALL or part.text == "∑" for part in node.iter())
    for before, child in zip([None, *node], node, strict=False):
        follows_term = before is not None and (before.tag != "mo" or before.text in _OPERANDS)
        if child.get("stretchy") and not is_tall:  # Chromium pads whatever may stretch.
            child.set("stretchy", "false")
        elif child.tag == "mo" and child.text in _SIGNS and not follows_term:
            child.set("form", "prefix")
        elif child.text in _FUNCTIONS:
            child.tag = "mo"
            child.attrib = {"lspace": "0.17em" if follows_term else "0", "rspace": "0.1em"}


def _pieces(row: Element) -> list[Element]:
    """Cut a formula after its outermost relations and signs: a browser will not break it."""
    pieces = [Element("mrow")]
    for child in row:
        pieces[-1].append(child)
        if child.tag == "mo" and child.text in _RELATIONS and "form" not in child.attrib:
            child.set("form", "infix")
            pieces.append(Element("mrow"))
    return [piece for piece in pieces if len(piece)]


def _serialised(row: Element) -> str:
    return f"<math>{tostring(row, encoding='unicode', short_empty_elements=False)}</math>"
