"""Our own printing of a matrix whose entries hold zeros that have no closed form.

Beneath such a matrix stands a legend: "alpha0 ≈ 0.75548844, …: zeros of 24*x**3 - …". The digits
only say which zero is meant. It is isolated exactly, so the matrix comes back as it was. A
transform may also name its basis, as in P2(alpha0), and the factors that normalise its rows.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import Any

import sympy

from workbench.errors import InputError
from workbench.files.source import quoted
from workbench.limits import EIGENVECTOR_DEGREE
from workbench.notation import Chebyshev, parse_number, parse_polynomial

# Names with their digits, and what they are. LaTeX has the two on lines of their own.
_GROUP = re.compile(r"([^\[]+): (?:zeros of (.+)|the .*(factors|roots) that .+)")
_EQUATION = re.compile(r"(z+|\\?[a-z]+(?:\d+|_\{\d+\})|[PQR]_?\{?(?:l+|\d+)\}?\(x\)) = ([^\[&].*)")
_LATEX_END = r"\end{array}\right]"
_POINT = r"\(\s*(\\?[a-z]+(?:\d+|_\{\d+\}))\s*"
_MEMBER = re.compile(
    rf"([P-W])(?:\[|_\{{)?(\d+)[\]}}]?(\{{)?(?:\\!)?(?:\\left)?{_POINT}(?:\\right)?\)(?(3)\}})"
)
_PRINTED_ERROR = sympy.Rational(1, 10**7)  # Eight digits are printed.

x = sympy.Symbol("x")


def has_legend(text: str) -> bool:
    """Return whether the text explains named zeros."""
    unsolved = r"(?:^[^\[\n]+:|\\text\{are) zeros of "
    solved = r"\]\n+alpha\d+ = |\\right\] \\\\ \\alpha_\{\d+\} = "
    return bool(re.search(f"{unsolved}|{solved}", text, re.MULTILINE))


class Legend:
    """A printed matrix, split into the ``matrix`` alone and the ``values`` of its names."""

    def __init__(self, text: str) -> None:
        self.values: dict[sympy.Symbol, Any] = {}
        self._factors: list[sympy.Symbol] = []
        is_latex, kept = _LATEX_END in text, list[str]()
        self._equations: dict[str, str] = {}
        groups = []
        for line in _latex_lines(text) if is_latex else text.splitlines():
            if group := _GROUP.fullmatch(line.strip()):
                groups.append(group)
            elif equation := _EQUATION.fullmatch(line.strip()):
                self._equations[re.sub("[_{}]", "", equation[1])] = equation[2]
                if not equation[1].endswith(("z", "(x)")):
                    self.values[parse_number(equation[1])] = parse_number(equation[2])
            else:
                kept.append(line)
        for group in groups:
            self._read_group(group)
        self.matrix = _MEMBER.sub(self._name_member, "\n".join(kept)).strip()

    @property
    def zeros(self) -> list[Any]:
        """The zeros that have no closed form."""
        return list(sympy.Tuple(*self.values.values()).atoms(sympy.CRootOf))

    def _read_group(self, group: re.Match[str]) -> None:
        polynomial = group[2] and self._polynomial(group[2])
        for item in re.split(r",\\?", group[1]):
            name, *digits = re.split(r"≈|\\approx", item)
            if group[2]:
                self.values[parse_number(name)] = _zero(polynomial, "".join(digits))
            elif "the length 1" in group[0]:
                self._factors.append(parse_number(name))

    def _polynomial(self, text: str) -> Any:
        """Return a polynomial in powers of x."""
        written = parse_polynomial(text)
        if "z" in self._equations:
            written = written.xreplace({sympy.Symbol("z"): parse_number(self._equations["z"])})
        EIGENVECTOR_DEGREE.check(_degree_bound(written))
        return sympy.expand(written.doit())

    def _name_member(self, member: re.Match[str]) -> str:
        """Return a new name for a basis polynomial at a zero, and note its value."""
        letter, index, _, point = member.groups()
        formula = self._equations.get(f"{letter}{index}(x)", f"{letter}[{index}]")
        if general := self._equations.get(f"{letter}l(x)"):
            formula = re.sub(r"\bl\b", index, re.sub(r"(\d) l\b", r"\1 \\cdot l", general))
        name = f"w_{len(self.values)}"
        self.values[parse_number(name)] = self._polynomial(formula).xreplace(
            {x: parse_number(point).xreplace(self.values)}
        )
        return re.sub(r"\d+", r"{\g<0>}", name)

    def entries(self, rows: Sequence[Sequence[str]], read: Callable[[str], Any]) -> list[list[Any]]:
        """Return the cells of the matrix with the value of each name."""
        cells = [[read(cell).xreplace(self.values) for cell in row] for row in rows]
        factors = {}
        for name in self._factors:
            line = [
                cell.xreplace({name: sympy.S.One})
                for row in cells
                for cell in row
                if cell.has(name)
            ]
            if line and not any(cell.has(sympy.I) for cell in line):
                length = sympy.Add(*(cell**2 for cell in line))
                factors[name] = sympy.Pow(length, -sympy.S.Half, evaluate=False)
        return [[cell.xreplace(factors) for cell in row] for row in cells]


def _latex_lines(text: str) -> list[str]:
    """Return the matrix, and the lines of its legend as plain text arranges them."""
    # One more array holds the matrix and its legend.
    inside = text.strip().removeprefix(r"\begin{array}{l}").removesuffix(r"\end{array}")
    matrix, end, legend = inside.partition(_LATEX_END)
    lines, names = [matrix + end], list[str]()
    for line in filter(None, map(str.strip, legend.split(r"\\"))):
        if meaning := re.fullmatch(r"(?s)\\text\{are (.*?)\}(.*)", line):
            lines.append(f"{','.join(names)}: {meaning[1]}{meaning[2]}")
            names = []
        else:
            (lines if " = " in line else names).append(line)
    return lines


def _degree_bound(written: Any) -> int:
    """Return how many sums an expansion multiplies together, which bounds the degree."""
    if isinstance(written, Chebyshev):
        return abs(int(written.index)) * max(_degree_bound(written.argument), 1)
    if written.is_Pow and written.exp.is_Rational:
        return int(sympy.ceiling(abs(written.exp))) * _degree_bound(written.base)
    parts = list(map(_degree_bound, written.args))
    return max(1, *parts) if written.is_Add else sum(parts) + bool(written.is_Symbol)


def _zero(polynomial: Any, digits: str) -> Any:
    near = parse_number(digits or "I")
    is_plain = near.is_Rational and polynomial.free_symbols == {x} and polynomial.is_polynomial(x)
    if is_plain and polynomial.is_Add and not any(term.has(sympy.Add) for term in polynomial.args):
        p = sympy.Poly(polynomial, x)
        EIGENVECTOR_DEGREE.check(p.degree())
        low, high = near - abs(near) * _PRINTED_ERROR, near + abs(near) * _PRINTED_ERROR
        if (p.domain.is_ZZ or p.domain.is_QQ) and p.is_sqf and p.count_roots(low, high) == 1:
            return sympy.CRootOf(p, p.count_roots(None, low))
    raise InputError(
        f"the legend names a zero of {quoted(str(polynomial))}. That is read only if it is real, "
        "its digits single it out, and the coefficients are fractions. Pass the matrix itself in "
        "Python, or save numpy.asarray(matrix) as .npy."
    )
