r"""Our own sentences, written once, with LaTeX between dollar signs.

The LaTeX is kept as it is, and the terminal's text is derived from it. A formula is read as a list
of atoms, each with its role: a term, an operator, a relation. The role decides the spaces, as it
does in TeX. A fraction or a script of more than one atom gets brackets, so nothing is ambiguous.

Users' text never comes here: a dollar sign in it would be taken for mathematics.
"""

from __future__ import annotations

import re
from collections import deque
from functools import cache
from typing import Literal, NamedTuple

from workbench.display.characters import MATH_CHARACTERS
from workbench.display.words import Formula, Words

_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)
_SYMBOLS = {command: character for character, command in MATH_CHARACTERS.items()} | {
    r"\ldots": "…", r"\cdots": "…", r"\vdots": "⋮", r"\ddots": "⋱", r"\leq": "≤", r"\geq": "≥",
    r"\neq": "≠", r"\lt": "<", r"\gt": ">", r"\varphi": "φ", r"\varepsilon": "ε", r"\ast": "*",
    r"\vartheta": "θ", r"\prime": "′", r"\top": "T", r"\{": "{", r"\}": "}", r"\lbrace": "{",
    r"\rbrace": "}", r"\|": "‖", r"\vert": "|", r"\lvert": "|", r"\rvert": "|", r"\mid": "∣",
    r"\nmid": "∤", r"\notin": "∉", r"\sim": "~", r"\propto": "∝", r"\cup": "∪", r"\cap": "∩",
    r"\setminus": "∖", r"\emptyset": "∅", r"\partial": "∂", r"\int": "∫", r"\bigoplus": "⊕",
    r"\bigotimes": "⊗", r"\iff": "⇔", r"\implies": "⇒", r"\rightarrow": "→", r"\leftarrow": "←",
    r"\colon": ":", r"\star": "⋆", r"\perp": "⊥", r"\dagger": "†", r"\forall": "∀", r"\%": "%",
    r"\exists": "∃", r"\lVert": "‖", r"\rVert": "‖", r"\_": "_", r"\#": "#", r"\bmod": "mod",
    r"\Re": "Re", r"\Im": "Im", r"\iota": "ι", r"\bullet": "•", r"\odot": "⊙",
}  # fmt: skip
_FUNCTIONS = {
    "cos", "sin", "tan", "cot", "arccos", "arcsin", "arctan", "cosh", "sinh", "exp", "log", "ln",
    "det", "deg", "dim", "gcd", "ker", "max", "min", "lim", "arg", "Pr",
}  # fmt: skip
_FACTOR = re.compile(r"[\w(]")
_SPACES = {r"\ ", r"\;", r"\quad", r"\qquad", "~"}
_SILENT = re.compile(r"\s|\\(?:[,!]|[bB]igg?[lr]?|displaystyle|textstyle|limits|nolimits)")
_FONTS = {r"\mathrm", r"\mathbf", r"\mathit", r"\mathsf", r"\mathcal", r"\boldsymbol"}
_ACCENTS = {
    r"\bar": "\u0304", r"\overline": "\u0304", r"\hat": "\u0302", r"\widehat": "\u0302",
    r"\tilde": "\u0303", r"\widetilde": "\u0303",
}  # fmt: skip
_FENCES = {"cases": ("{", "}"), "bmatrix": ("[", "]"), "pmatrix": ("[", "]")}
_NEGATED = {"=": "≠", "≡": "≢", "∈": "∉", "∣": "∤", "≅": "≇"}
_BLACKBOARD = str.maketrans("CNQRZ", "ℂℕℚℝℤ")
_SCRIPTS = {
    "_": dict(zip("0123456789", "₀₁₂₃₄₅₆₇₈₉", strict=True)) | {"−": "₋"},
    "^": dict(zip("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹", strict=True)) | {"−": "⁻", "T": "ᵀ", "′": "′"},
}
_RELATIONS = {*"=≠≤≥<>≡≢≅≇≈→←↦↔⇒⇔∈∉⊂⊆∣∤~∝⊥", "mod"}
_OPERATORS = set("+−±∓×⊗⊕⊙⋄∘∪∩∖")

_Role = Literal[
    "term", "compound", "quotient", "function", "operator", "relation", "opening", "comma", "space"
]


class _Atom(NamedTuple):
    """A piece of a formula. A "compound" term, such as T_n, may not touch the next one."""

    text: str
    role: _Role = "term"


def prose(*parts: Words) -> Words:
    r"""Return our own words, in which each ``$...$`` is a formula.

    Parameters
    ----------
    *parts
        Literal strings, never a user's text. Anything else is passed through as it is.

    Examples
    --------
    >>> from workbench.display import words
    >>> sentence = prose(r"The shift $q$ takes $t_n$ to $\frac{t_{n-1}+t_{n+1}}{2}$")
    >>> words.text(sentence)
    'The shift q takes t_n to (t_(n−1) + t_(n+1))/2'
    >>> words.latex(prose(r"$\alpha_0^2 \ne$ ", sympy.Rational(1, 2)))
    '$\\alpha_0^2 \\ne$ $\\frac{1}{2}$'
    """
    pieces = [piece for part in parts for piece in _pieces(part)]
    return pieces[0] if len(pieces) == 1 else tuple(pieces)


@cache
def formula(latex: str) -> Formula:
    r"""Return the formula that we write as ``latex``, with no dollar signs.

    >>> formula(r"\cos\frac{k\pi}{n} \le 1")
    cos(kπ/n) ≤ 1
    """
    if not latex.isascii():
        raise ValueError(f"${latex}$ has a character that LaTeX cannot set. Use its command.")
    try:
        return Formula(_joined(_Reader(latex).until()), latex)
    except IndexError:
        raise ValueError(f"${latex}$ ends before its last command or brace does.") from None


def _pieces(part: Words) -> list[Words]:
    if not isinstance(part, str):
        return [part]
    pieces = part.split("$")
    if len(pieces) % 2 == 0:
        raise ValueError(f"A dollar sign has no partner in {part!r}.")
    return [formula(piece) if at % 2 else piece for at, piece in enumerate(pieces) if piece]


class _Reader:
    """Reads LaTeX from left to right, into atoms."""

    def __init__(self, latex: str) -> None:
        self.latex = latex
        self.tokens = deque(_TOKEN.findall(latex))

    def until(self, *ends: str) -> list[_Atom]:
        """Read up to one of the ``ends``, which is left unread; or with none, to the very end."""
        atoms: list[_Atom] = []
        while (self.tokens[0] not in ends) if ends else self.tokens:
            token = self.tokens.popleft()
            if token in _SCRIPTS:
                base = atoms.pop() if atoms else _Atom("")
                atoms.append(_scripted(base, token, self.argument()))
            else:
                atoms += self.atoms(token)
        return atoms

    def next_token(self) -> str:
        while (token := self.tokens.popleft()).isspace():
            pass
        return str(token)

    def argument(self) -> list[_Atom]:
        return self.atoms(self.next_token())

    def closed_by(self, end: str) -> list[_Atom]:
        atoms = self.until(end)
        self.tokens.popleft()
        return atoms

    def verbatim(self) -> str:
        """Read an argument that is words."""
        if (first := self.next_token()) != "{":
            return first
        return "".join(iter(self.tokens.popleft, "}")).replace("\\", "")

    def atoms(self, token: str) -> list[_Atom]:
        """Read what begins with ``token``."""
        match token:
            case "{":
                return self.closed_by("}")
            case r"\frac" | r"\tfrac" | r"\dfrac":
                above, below = self.argument(), self.argument()
                return [_Atom(f"{_factor(above)}/{_single(below)}", "quotient")]
            case r"\binom":
                return [_Atom(f"binomial({_joined(self.argument())}, {_joined(self.argument())})")]
            case r"\sqrt" if self.tokens[0] == "[":
                self.tokens.popleft()
                degree = _single(self.closed_by("]"))
                return [_Atom(f"{_single(self.argument())}^(1/{degree})")]
            case r"\sqrt":
                return [_Atom(f"√{_single(self.argument())}", "compound")]
            case r"\text" | r"\textrm" | r"\mbox":
                return [_Atom(self.verbatim())]
            case r"\operatorname":
                return [_Atom(self.verbatim(), "function")]
            case r"\mathbb":
                return [_Atom(self.verbatim().translate(_BLACKBOARD))]
            case r"\pmod":
                return [_Atom(" ", "space"), _Atom(f"(mod {_joined(self.argument())})")]
            case r"\not":
                return [_Atom(_NEGATED[_joined(self.argument())], "relation")]
            case r"\left" | r"\right":
                return [] if (fence := self.next_token()) == "." else self.atoms(fence)
            case r"\begin":
                return [self.environment(self.verbatim())]
        if token in _FONTS:
            return [_Atom(_joined(self.argument(), tight=True))]
        if token in _ACCENTS:
            marked = _joined(self.argument())
            is_bar = _ACCENTS[token] == _ACCENTS[r"\bar"] and len(marked) > 1
            return [
                _Atom(f"conj({marked})" if is_bar else marked[0] + _ACCENTS[token] + marked[1:])
            ]
        return [] if _SILENT.fullmatch(token) else [self.symbol(token)]

    def symbol(self, token: str) -> _Atom:
        if token in _SPACES:
            return _Atom(" ", "space")
        if token[0] == "\\" and token[1:] in _FUNCTIONS:
            return _Atom(token[1:], "function")
        if token not in _SYMBOLS and token[0] in "\\}&":
            raise ValueError(f"${self.latex}$ has {token}, which has no form for a terminal.")
        text = _SYMBOLS.get(token, token)
        if text in "∑∏∫" or token.startswith(r"\bigo"):
            return _Atom(text, "function")
        if text in _RELATIONS:
            return _Atom(text, "relation")
        if text in _OPERATORS:
            return _Atom(text, "operator")
        if text in ",;:":
            return _Atom(text, "comma")
        return _Atom(text, "opening" if text in "([{⟨⌊⌈/·" else "term")

    def environment(self, name: str) -> _Atom:
        """Read a matrix, as [a, b; c, d], or cases."""
        if name == "array":
            self.verbatim()
        rows: list[list[str]] = [[]]
        end = ""
        while end != r"\end":
            rows[-1].append(_joined(self.until("&", r"\\", r"\end")))
            if (end := self.tokens.popleft()) == r"\\":
                rows.append([])
        self.verbatim()
        body = "; ".join((" " if name == "cases" else ", ").join(row) for row in rows)
        opening, closing = _FENCES.get(name, ("", ""))
        return _Atom(opening + body + closing)


def _scripted(base: _Atom, mark: str, script: list[_Atom]) -> _Atom:
    if base.role == "quotient":
        base = _Atom(f"({base.text})")
    text = _joined(script, tight=True)
    if set(text) <= _SCRIPTS[mark].keys():
        return base._replace(text=base.text + "".join(map(_SCRIPTS[mark].__getitem__, text)))
    written = text if len(script) == 1 and "/" not in text else f"({text})"
    is_open = base.role == "term" and written[-1].isalnum()  # T_nU_n would be misread.
    return _Atom(base.text + mark + written, "compound" if is_open else base.role)


def _factor(atoms: list[_Atom]) -> str:
    """Return the atoms as one factor: in brackets, if they are a sum or hold a quotient."""
    text = outside = _joined(atoms)
    while (shorter := re.sub(r"\([^()]*\)", "", outside)) != outside:
        outside = shorter
    return f"({text})" if re.search(r".[+−±∓/]", outside) else text


def _single(atoms: list[_Atom]) -> str:
    """Return the atoms in brackets, unless they are one symbol or one number."""
    text = _joined(atoms)
    return text if text.isdigit() or (len(atoms) == 1 and "/" not in text) else f"({text})"


def _joined(atoms: list[_Atom], *, tight: bool = False) -> str:
    """Return the atoms with the spaces and the dots that a reader needs between them."""
    gap = "" if tight else " "
    text = ""
    edge = _Atom("", "space")
    for before, atom, after in zip([edge, *atoms], atoms, [*atoms[1:], edge], strict=False):
        follows_term = before.role in ("term", "compound", "quotient", "function")
        if atom.role == "relation" or (atom.role == "operator" and follows_term):
            text += gap + atom.text + gap
        elif atom.role == "comma":
            text += atom.text + gap
        elif atom.role == "quotient" and (before.role == "function" or _touches(before, after)):
            text += f"({atom.text})"
        elif before.role == "function" and atom.role != "opening":
            text += " " + atom.text
        elif _needs_dot(before, atom):
            text += "·" + atom.text
        else:
            text += atom.text
    return re.sub(" +", " ", text).strip()


def _touches(before: _Atom, after: _Atom) -> bool:
    """Return whether a quotient between the two would be read as a part of either."""
    return before.role in ("term", "compound") or before.text == "/" or _begins_factor(after)


def _begins_factor(atom: _Atom) -> bool:
    if atom.role in ("relation", "operator"):
        return False
    return atom.role in ("compound", "quotient", "function") or _FACTOR.match(atom.text) is not None


def _needs_dot(before: _Atom, atom: _Atom) -> bool:
    if before.role == "compound":
        return _begins_factor(atom) and atom.text != "("
    return atom.role == "function" and before.role == "term" and before.text[-1:].isalnum()
