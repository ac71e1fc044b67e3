"""Straight-line code from sparse factors, with exactly the operations that were counted.

A change of sign is never computed: each value carries its sign until a sum takes it up.
"""

from __future__ import annotations

import keyword
import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from workbench import display
from workbench.errors import InputError
from workbench.exact import Number, Sparse
from workbench.exact.cyclotomic import Cyclotomic
from workbench.exact.sparse import sign_of_unit

_TERMS_IN_A_LINE = 6
_LONGEST_COMMENT = 60
# Writing out a longer sum of roots of unity takes long, and it would not fit a comment.
_MOST_TERMS_WRITTEN = 24
_RESERVED_IN_C = """
    auto bool break case char complex const continue default do double else enum extern false float
    for goto I if imaginary inline int long main register restrict return short signed sizeof static
    struct switch true typedef union unsigned void volatile while
"""


class _Term(NamedTuple):
    sign: int
    text: str


class Program:
    """Assignments that Python and C write alike, and the constants they use."""

    def __init__(self, factors: Sequence[Sparse], scaling: Sequence[Number] = ()) -> None:
        self.scaling = [complex(value) for value in scaling]
        self.size = factors[-1].width
        self.constants: dict[complex, tuple[str, Number]] = {}
        self.assignments: list[tuple[str, str]] = []
        values = [_Term(1, f"s{l}") for l in range(self.size)]
        for factor in reversed(factors):
            values = [
                self._sum([self._product(c, values[j]) for j, c in sorted(row.items())])
                for row in factor.rows
            ]
        self.outputs = ["-" * (value.sign < 0) + value.text for value in values]

    def _product(self, constant: Number, value: _Term) -> _Term:
        if sign := sign_of_unit(constant):
            return _Term(sign * value.sign, value.text)
        rounded = complex(constant)
        sign = 1 if (rounded.real or rounded.imag) > 0 else -1
        entry = f"c{len(self.constants)}", constant * sign
        name, _ = self.constants.setdefault(sign * rounded + 0, entry)
        return _Term(sign * value.sign, f"{name} * {value.text}")

    def _sum(self, terms: list[_Term]) -> _Term:
        if len(terms) == 1 and terms[0].text.isidentifier():
            return terms[0]
        sign = max(term.sign for term in terms)
        result = terms.pop([term.sign for term in terms].index(sign))
        for start in range(0, len(terms) or 1, _TERMS_IN_A_LINE - 1):
            line = terms[start : start + _TERMS_IN_A_LINE - 1]
            added = "".join(f" {'+' if term.sign == sign else '-'} {term.text}" for term in line)
            name = f"t{len(self.assignments)}"
            self.assignments.append((name, result.text + added))
            result = _Term(sign, name)
        return result

    def _constants(self, write: Callable[[complex], str]) -> Iterator[tuple[str, str, str]]:
        """Yield the name, the literal and, if it is short, the exact value."""
        for rounded, (name, exact) in self.constants.items():
            is_long = isinstance(exact, Cyclotomic) and len(exact.terms) > _MOST_TERMS_WRITTEN
            comment = "" if is_long else display.text(exact.to_sympy())
            literal = write(rounded) if rounded.imag else repr(rounded.real)
            yield name, literal, comment if len(comment) <= _LONGEST_COMMENT else ""

    def _scaling_remarks(self, write: Callable[[complex], str]) -> Iterator[str]:
        for k, value in enumerate(self.scaling):
            yield f"scaling[{k}] = {write(value) if value.imag else repr(value.real)}"

    def to_python(self, name: str, summary: str) -> str:
        """Return a function from a sequence of samples to the list of coefficients."""
        _check_name(name, keyword.kwlist)
        inputs = [f"s{l}" for l in range(self.size)]
        lines = [f'"""{summary}"""', *_wrapped("(", inputs, ") = s")]
        for constant, literal, exact in self._constants(_python_complex):
            lines.append(f"{constant} = {literal}" + f"  # {exact}" * bool(exact))
        lines += [f"{target} = {value}" for target, value in self.assignments]
        lines += [f"# {remark}" for remark in self._scaling_remarks(_python_complex)]
        lines += _wrapped("return [", self.outputs, "]")
        return "\n    ".join([f"def {name}(s):", *lines]) + "\n"

    def to_c(self, name: str, summary: str, is_complex: bool) -> str:
        """Return a C99 function that reads ``s`` and writes ``y``, which may be one array."""
        _check_name(name, _RESERVED_IN_C.split())
        is_complex |= any(rounded.imag for rounded in self.constants)
        kind = "double complex" if is_complex else "double"
        lines = []
        for constant, literal, exact in self._constants(_c_complex):
            own = "double complex" if "I" in literal else "double"
            lines.append(f"const {own} {constant} = {literal};" + f"  /* {exact} */" * bool(exact))
        lines += [f"const {kind} s{l} = s[{l}];" for l in range(self.size)]
        lines += [f"const {kind} {target} = {value};" for target, value in self.assignments]
        lines += [f"/* {remark} */" for remark in self._scaling_remarks(_c_complex)]
        lines += [f"y[{k}] = {value};" for k, value in enumerate(self.outputs)]
        head = f"void {name}(const {kind} s[{self.size}], {kind} y[{self.size}])"
        include = "#include <complex.h>\n\n" * is_complex
        return f"{include}/* {summary} */\n{head}\n" + "\n    ".join(["{", *lines]) + "\n}\n"


def _python_complex(z: complex) -> str:
    return repr(z).strip("()")


def _c_complex(z: complex) -> str:
    return f"{z.real!r} {'+' if z.imag > 0 else '-'} {abs(z.imag)!r} * I"


def _wrapped(opening: str, names: list[str], closing: str) -> list[str]:
    """Return the names between brackets, on one line if they fit."""
    if len(names) <= 12:
        return [opening + ", ".join(names) + "," * (len(names) == 1) + closing]
    rows = (names[start : start + 12] for start in range(0, len(names), 12))
    return [opening, *(f"    {', '.join(row)}," for row in rows), closing]


def _check_name(name: object, reserved: Sequence[str]) -> None:
    if (
        not isinstance(name, str)
        or name in reserved
        or not re.fullmatch(r"[A-Za-z]\w*", name, re.A)
    ):
        raise InputError(
            f"{name!r:.80} cannot name a function. Use a letter followed by letters, digits or "
            "underscores, and no reserved word."
        )
