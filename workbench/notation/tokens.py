"""Cut text into tokens. Python, Unicode and LaTeX spellings of one thing give the same token."""

from __future__ import annotations

import difflib
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import Enum, IntEnum, auto

from workbench.notation.labels import label_at
from workbench.notation.source import Source


class Kind(Enum):
    """The class of a token."""

    NUMBER = auto()
    NAME = auto()
    WORD = auto()
    SIGN = auto()
    END = auto()


class Gap(IntEnum):
    """What stands between a token and the one before it."""

    NONE = 0
    SPACE = 1
    """White space, which means something in plain text and nothing in LaTeX."""
    THIN = 2
    r"""A space that was asked for, such as \,."""
    LINE = 3
    """A line break, a tab or a run of spaces."""
    WIDE = 4
    r"""A space such as \quad, which sets one formula apart from the next."""


@dataclass(frozen=True)
class Token:
    """A token in its standard spelling, and where it stands in the source."""

    kind: Kind
    text: str
    start: int
    end: int
    gap: Gap = Gap.NONE

    @property
    def spaced(self) -> bool:
        """Whether any space comes before it."""
        return self.gap is not Gap.NONE


FUNCTIONS = frozenset({"sqrt", "cos", "sin", "tan", "exp"})
SYMPY_KINDS = {"chebyshevt": "T", "chebyshevu": "U"}
CLOSING = {"(": ")", "[": "]", "{": "}"}
DIFFERENTIAL = "differential"
"""The d or ∂ of a derivative."""
IMAGINARY_UNIT = "imaginary"
"""An upright i or j, which no one uses for an integer."""

_WORDS = FUNCTIONS | {*SYMPY_KINDS, "frac", "sum", "diff", "Eq", "and", "for", "all", "mod"}
_WORDS |= {"cycle"}
_GREEK = {
    "α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "ε": "epsilon", "ζ": "zeta",
    "η": "eta", "θ": "theta", "κ": "kappa", "λ": "lambda", "μ": "mu", "ν": "nu", "ξ": "xi",
    "π": "pi", "ρ": "rho", "σ": "sigma", "τ": "tau", "φ": "phi", "χ": "chi", "ψ": "psi",
    "ω": "omega",
}  # fmt: skip
_NAMES = frozenset(_GREEK.values())
_CHARACTERS = (
    dict.fromkeys("−–—‐‑‒", "-")
    | dict.fromkeys("·⋅×∗∙•⋄◇◊", "*")
    | dict.fromkeys("÷⁄∕", "/")
    | dict.fromkeys("\u200b\u2061\u2062\ufeff", " ")
    | dict.fromkeys("$&", r"\quad ")  # One formula or one cell ends here.
    | {"≡": "=", "≥": ">=", "≤": "<=", "≠": "!=", "′": "'", "’": "'", "″": "''", "ˆ": "^"}
    | {"√": r"\sqrt ", "∑": r"\sum ", "Σ": r"\sum ", "∞": r"\infty "}
    | {"∂": r"\partial ", "ⅆ": r"\mathrm{d}", "ⅈ": r"\mathrm{i}", "ⅉ": r"\mathrm{j}"}
    | {"\u2003": r"\quad ", "\u2009": r"\,", "~": r"\,"}
)
_SYNONYMS = {
    "**": "^", "==": "=", ";": ",", "\\\\": ",", r"\{": "(", r"\}": ")",
    "cdot": "*", "times": "*", "ast": "*", "diamond": "*", "div": "/", "equiv": "=",
    "geq": ">=", "ge": ">=", "leq": "<=", "le": "<=", "neq": "!=", "ne": "!=",
    "tfrac": "frac", "dfrac": "frac", "bmod": "mod", "pmod": "mod", "modulo": "mod",
    "Sum": "sum", "Derivative": "diff", "Pi": "pi", "ell": "l",
    "jmath": IMAGINARY_UNIT, "imath": IMAGINARY_UNIT,
    "varphi": "phi", "vartheta": "theta", "varepsilon": "epsilon", "eps": "epsilon",
    "lamda": "lambda", "partial": DIFFERENTIAL, "lbrack": "[", "rbrack": "]", "lbrace": "(",
    "rbrace": ")", "geqslant": ">=", "leqslant": "<=", "if": "for",
}  # fmt: skip
_NOT_FINITE = {"inf", "infty", "infinity", "oo", "zoo", "nan"}
# These may be written without a sign between them: xy, mn, kpi.
_FACTORS = "abcijklmnpqrxyz"
_KNOWN = "|".join(sorted(_NAMES | FUNCTIONS, key=lambda name: (-len(name), name)))
_PIECE = re.compile(rf"{_KNOWN}|.")
_DIFFERENTIAL = re.compile(rf"d({_KNOWN}|[A-Za-z])")
_ENVIRONMENTS = "equation|align|aligned|gather|displaymath|math|split|multline"
_TOKEN = re.compile(
    rf"""
      (?P<white> \s+ )
    | (?P<thin> \\[,;:>\ ] | \\(?:thinspace|enspace)(?![A-Za-z]) )
    | (?P<wide> \\(?:q?quad|hfill|eqno)(?![A-Za-z]) | \\hspace\*?\{{[^{{}}]*\}} | \\[)\]] )
    | (?P<closer> \\!\s* )
    | (?P<invisible> \\[(\[]
        | \\(?:left|right|[bB]igg?[lr]?|displaystyle|textstyle|(?:no)?limits|nonumber|notag)
          (?![A-Za-z])\s*
        | \\(?:tag\*?|label)\s*\{{[^{{}}]*\}}
        | \\(?:begin|end)\{{(?:{_ENVIRONMENTS})\*?\}} )
    | (?P<primes> \^\s*\\prime | \^\s*\{{(?:\s*\\prime)+\s*\}} )
    | (?: \\(?:mathrm|text|textrm|operatorname)\s*\{{ | \{{\\rm(?=\s) )
      \s*(?P<upright>[A-Za-z]+)\s*\}}
    | \\mathit\s*\{{\s*(?P<italic>[A-Za-z]+)\s*\}}
    | (?P<number> (?:[0-9]+\.[0-9]*|\.[0-9]+|[0-9]+) (?:[eE][-+]?[0-9]+)? )
    | (?P<word> \\?[A-Za-z]+ | [α-ω] )
    | (?P<sign> \*\* | [=<>!]= | \\[\\{{}}] | [-+*/^_=<>,;.'()\[\]{{}}] )
    """,
    re.VERBOSE,
)
_UPRIGHT = {"d": DIFFERENTIAL, "i": IMAGINARY_UNIT, "j": IMAGINARY_UNIT}


def tokenize(source: Source, unlabelled: str | None = None) -> list[Token]:
    """Return the tokens of ``source``. With ``unlabelled``, any other letter may have a label.

    >>> [token.text for token in tokenize(Source("2xTₙ − x²", "h"))]
    ['2', 'x', 'T', '_', '{', 'n', '}', '-', 'x', '^', '{', '2', '}']
    """
    pieces = list(_plain_pieces(source))
    plain = "".join(piece for piece, _ in pieces)
    origin = [place for piece, place in pieces for _ in piece]
    tokens: list[Token] = []
    at, gap = 0, Gap.NONE
    while at < len(plain):
        match = _TOKEN.match(plain, at)
        if match is None:
            character = source.text[origin[at]]
            message = f"the character {character!r} is not part of the notation."
            raise source.error(message, origin[at], origin[at] + 1)
        start, end = origin[at], origin[match.end() - 1] + 1
        at = match.end()
        if match.lastgroup in ("white", "thin", "wide", "closer", "invisible"):
            gap = _widened(gap, match)
            continue
        texts = _texts(match, indexed=plain[at : at + 1] in ("[", "_"))
        if not texts:
            raise source.error(_unknown(match[match.lastgroup or 0]), start, end)
        for text in texts:
            tokens.append(Token(_kind(text), text, start, end, gap))
            gap = Gap.NONE
        takes_label = unlabelled is not None and tokens[-1].text not in tuple(unlabelled)
        if takes_label and tokens[-1].kind is Kind.NAME and (found := label_at(plain, at, _GREEK)):
            label, at = found
            name = f"{tokens[-1].text}_{label}"
            tokens[-1] = replace(tokens[-1], text=name, end=origin[at - 1] + 1)
    return tokens


def _widened(gap: Gap, match: re.Match[str]) -> Gap:
    """Return the gap once this piece of spacing is added to it."""
    if match["closer"] and gap <= Gap.SPACE:
        return Gap.NONE
    if white := match["white"]:
        is_long = len(white) > 2 or "\n" in white or "\t" in white
        return max(gap, Gap.LINE if is_long else Gap.SPACE)
    if match["thin"]:
        return max(gap, Gap.THIN)
    return Gap.WIDE if match["wide"] else gap


def _texts(match: re.Match[str], *, indexed: bool) -> list[str]:
    """Return the standard spellings of the tokens in ``match``, or [] for an unknown word."""
    if match["number"]:
        return [match["number"]]
    if match["sign"]:
        return [_SYNONYMS.get(match["sign"], match["sign"])]
    if match["primes"]:
        return ["'"] * match["primes"].count("prime")
    if word := match["upright"]:
        texts = [_UPRIGHT[word]] if word in _UPRIGHT else _split(word, indexed=False)
        # Upright letters spell one name: \operatorname{cn} is not c times n.
        return texts if len(texts) == 1 or DIFFERENTIAL in texts else []
    return _split(match["italic"] or match["word"], indexed=indexed)


def _plain_pieces(source: Source) -> Iterator[tuple[str, int]]:
    """Yield the plain spelling of each character with its place: x² gives x^{2}."""
    script = ""
    for place, character in enumerate(source.text):
        form = "" if character.isascii() else unicodedata.decomposition(character).split(" ")[0]
        wanted = {"<super>": "^{", "<sub>": "_{"}.get(form, "")
        if script and wanted != script:
            yield "}", place - 1
        if wanted and wanted != script:
            yield wanted, place
        script = wanted
        plain = _CHARACTERS.get(character) or unicodedata.normalize("NFKC", character)
        if form == "<fraction>":
            if source.text[place - 1 : place].isdigit():
                message = "this could be a sum or a product. Write + or * before the fraction."
                raise source.error(message, place - 1, place + 1)
            plain = r"\frac{" + plain.replace("⁄", "}{") + "}"
        yield "".join(_CHARACTERS.get(c, c) for c in plain), place
    if script:
        yield "}", len(source.text) - 1


def _split(word: str, *, indexed: bool) -> list[str]:
    """Return the names and keywords that ``word`` runs together, or [] if it is unknown."""
    bare = word.removeprefix("\\")
    bare = _GREEK.get(bare) or _SYNONYMS.get(bare, bare)
    if (
        bare in _WORDS
        or bare in _NAMES
        or not bare.isalpha()
        or word in (r"\partial", r"\imath", r"\jmath")
    ):
        return [bare]
    if len(bare) == 1:
        return [bare] if bare.isascii() else []
    if word.startswith("\\") or bare.lower() in _NOT_FINITE | {"ln", "lg", "min", "max"}:
        return []
    if not _DIFFERENTIAL.sub("", bare):  # dx, dT or dxdy
        return [text for name in _DIFFERENTIAL.findall(bare) for text in (DIFFERENTIAL, name)]
    pieces = _PIECE.findall(bare)
    letters = [piece for piece in (pieces[:-1] if indexed else pieces) if len(piece) == 1]
    is_product = (
        len(letters) <= 2
        and len(set(letters)) == len(letters)
        and all(letter in _FACTORS for letter in letters)
        and not FUNCTIONS.intersection(pieces)  # acos and sinc are not products
    )
    return pieces if is_product else []


def _kind(text: str) -> Kind:
    if text in _WORDS or text == DIFFERENTIAL:
        return Kind.WORD
    if text.isalpha():
        return Kind.NAME
    return Kind.NUMBER if text[-1].isdigit() or text[0].isdigit() else Kind.SIGN


def _unknown(word: str) -> str:
    bare = word.removeprefix("\\")[:40]
    if bare.lower() in _NOT_FINITE:
        return "every value must be finite."
    nearest = difflib.get_close_matches(bare.lower(), sorted(_WORDS | _NAMES), n=1, cutoff=0.7)
    if nearest:
        return f'unknown name "{bare}". Did you mean "{nearest[0]}"?'
    return (
        f'unknown name "{bare}". A parameter is one letter or a Greek name, as in a, b1 or alpha; '
        "the functions are sqrt, cos, sin, tan and exp; write * between factors."
    )
