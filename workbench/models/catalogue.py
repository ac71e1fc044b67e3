"""Models by name. An entry only supplies a shift, boundary conditions and a choice of scaling."""

from __future__ import annotations

import inspect
import re
from collections.abc import Callable
from functools import partial

from workbench.errors import InputError, unknown
from workbench.exact import number
from workbench.models import names
from workbench.models.base import SignalModel
from workbench.models.line import HalfSampleModel, derive
from workbench.models.reading import read_size

_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii")


def _dtt(family: str, n: int) -> SignalModel:
    return derive(names.SPACE, n, *names.DTT(family).boundaries())


def _skew_dtt(family: str, n: int, r: object = "1/2") -> SignalModel:
    angle = number(r).as_fraction()
    if angle is None or not 0 < angle < 1:
        raise InputError(
            f"A skew {family} needs a rational r with 0 < r < 1, got {number(r)}: at r = 0 and "
            "r = 1 the zeros of T_n - cos(rπ) repeat."
        )
    return derive(names.SPACE, n, *names.DTT(family, angle).boundaries())


def _dft(kind: int, n: int) -> SignalModel:
    plain = derive(names.TIME, n, right="periodic" if kind <= 2 else "antiperiodic")
    return plain if kind % 2 else HalfSampleModel(n, plain.shift, plain.left, plain.right)


CATALOGUE: dict[str, Callable[..., SignalModel]] = {
    **{f: partial(_skew_dtt if f in names.SKEW_NAMES else _dtt, f) for f in names.DTT_NAMES},
    **{"DFT" if kind == 1 else f"DFT-{kind}": partial(_dft, kind) for kind in (1, 2, 3, 4)},
}
"""For each name, a function of n and of the model's parameters."""


def _key(name: str) -> str:
    """Return the same word for every spelling of a name: dct2, DCT-II, DCT type 2."""
    word = re.sub(r"[\W_]|type|skew", "", name.casefold())
    if match := re.fullmatch(rf"(d[cs]t|r?dft|dht)({'|'.join(_ROMAN)})", word):
        word = f"{match[1]}{_ROMAN.index(match[2]) + 1}"
    return re.sub(r"^(r?dft|dht)1$", r"\1", word)


def model(name: str, n: int, **parameters: object) -> SignalModel:
    """Return a model by its name, in any case and spelling.

    >>> wb.model("dct-ii", 8).name, wb.model("DCT-4", 3, r="1/3").name
    ('DCT-2', 'DCT-4(1/3)')

    A model's own ``name`` works too, with its values in brackets.
    """
    if not isinstance(name, str):
        raise InputError(f"The name of a model is text, not {type(name).__name__}.")
    stem, listed = name, list[str]()
    if match := re.fullmatch(r"([^(]*)\((.*)\)\s*", name):
        stem, listed = match[1], match[2].split(",")
    families = {_key(family): family for family in CATALOGUE}
    if (family := families.get(_key(stem))) is None:
        if _key(stem) in ("dct", "dst"):
            raise InputError(f'{stem.upper()} has eight types. Name one, as in "{stem.upper()}-2".')
        raise unknown("model", stem, CATALOGUE)
    build = CATALOGUE[family]
    signature = inspect.signature(build)
    try:
        arguments = signature.bind(read_size(n), *listed, **parameters)
    except TypeError as error:
        accepted = ", ".join(list(signature.parameters)[1:])
        takes = f"the parameters: {accepted}" if accepted else "no parameters"
        raise InputError(f"{family} takes {takes} ({error}).") from None
    return build(*arguments.args, **arguments.kwargs)
