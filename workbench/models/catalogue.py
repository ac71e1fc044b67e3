"""Models by name. An entry only supplies a shift, boundary conditions and a choice of scaling."""

from __future__ import annotations

import inspect
import re
from collections.abc import Callable
from functools import partial
from typing import Any, overload

import sympy

from workbench.errors import InputError, unknown
from workbench.exact import number
from workbench.models import names
from workbench.models.alternative import alternative_model
from workbench.models.base import SignalModel
from workbench.models.families import FAMILIES, family_model
from workbench.models.fields import over, read_field
from workbench.models.group import GROUPS, named_group
from workbench.models.infinite import NAMED, InfiniteModel, infinite
from workbench.models.lattice import hexagonal_model, quincunx_model
from workbench.models.line import HalfSampleModel, LineModel, derive
from workbench.models.product import tensor
from workbench.models.reading import read_size, spelling
from workbench.models.real import real_model

_TIMES = re.compile(r"⊗|×| x ")
_INFINITY = ("inf", "infinite", "infinity", "oo", "∞")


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


def _dft(kind: int, n: int) -> LineModel:
    plain = derive(names.TIME, n, right="periodic" if kind <= 2 else "antiperiodic")
    return plain if kind % 2 else HalfSampleModel(n, plain.shift, plain.left, plain.right)


def _real_dft(kind: int, is_hartley: bool, n: int) -> SignalModel:
    return real_model(_dft(kind, n), is_hartley)


def _classical(family: str) -> Callable[..., SignalModel]:
    """Return the builder of a family, with the signature that its parameters give it."""
    ranges, kind = FAMILIES[family].ranges, inspect.Parameter.POSITIONAL_OR_KEYWORD

    def build(n: int, *listed: object, **given: object) -> SignalModel:
        return family_model(family, n, **dict(zip(ranges, listed, strict=False)), **given)

    accepted = [inspect.Parameter(name, kind, default=r.default) for name, r in ranges.items()]
    vars(build)["__signature__"] = inspect.Signature([inspect.Parameter("n", kind), *accepted])
    return build


_TYPES = {1: "", 2: "-2", 3: "-3", 4: "-4"}
CATALOGUE: dict[str, Callable[..., SignalModel]] = {
    **{f: partial(_skew_dtt if f in names.SKEW_NAMES else _dtt, f) for f in names.DTT_NAMES},
    **{f"DFT{suffix}": partial(_dft, kind) for kind, suffix in _TYPES.items()},
    **{f"RDFT{suffix}": partial(_real_dft, kind, False) for kind, suffix in _TYPES.items()},
    **{f"DHT{suffix}": partial(_real_dft, kind, True) for kind, suffix in _TYPES.items()},
    "QDFT": lambda n: over(_dft(1, n), "Q"),
    "alternative": alternative_model,
    **{family: _classical(family) for family in FAMILIES},
    "hexagonal": hexagonal_model,
    "quincunx": quincunx_model,
    **{title: partial(named_group, title) for title in GROUPS},
}
"""For each name, a function of n and of the model's parameters."""

_ALIASES = {"alternative space": "alternative", "Hartley": "DHT", "Kravchuk": "Krawtchouk"}
_BY_SPELLING = {spelling(name): family for name, family in _ALIASES.items()} | {
    spelling(name): family
    for family in CATALOGUE
    for name in (family, family.removesuffix("group"))
}


@overload
def model(name: str, n: int, **parameters: object) -> SignalModel: ...
@overload
def model(name: str, n: str | float, **parameters: object) -> Any: ...
def model(name: str, n: object, **parameters: object) -> SignalModel | InfiniteModel:
    """Return a model by its name, in any case and spelling.

    >>> wb.model("dct-ii", 8).name, wb.model("DCT-4", 3, r="1/3").name
    ('DCT-2', 'DCT-4(1/3)')

    A model's own ``name`` works too, with its values in brackets. ``field`` is "C", "R" or "Q",
    names joined by " x " give a separable model, and the size "inf" an infinite one.

    >>> wb.model("DFT", 8, field="Q").name, wb.model("DCT-2 x DFT", 8).n
    ('QDFT', 64)
    """
    if not isinstance(name, str):
        raise InputError(f"The name of a model is text, not {type(name).__name__}.")
    if len(factors := _TIMES.split(name)) > 1:
        return tensor(*(model(factor, n, **parameters) for factor in factors))  # type: ignore[call-overload]
    stem, listed = name.strip(), list[str]()
    if match := re.fullmatch(r"([^(]*)\((.*)\)", stem):
        stem, listed = match[1], match[2].split(",")
    if match := re.fullmatch(r"(rational|real)[ -](.+)", stem, re.IGNORECASE):
        stem, parameters = match[2], {"field": match[1]} | parameters
    family = _BY_SPELLING.get(spelling(stem))
    if isinstance(n, str | float | sympy.Expr) and str(n).casefold() in _INFINITY:
        return _infinite(family or stem, listed, parameters)
    if family is None:
        if spelling(stem) in ("dct", "dst"):
            raise InputError(f'{stem.upper()} has eight types. Name one, as in "{stem.upper()}-2".')
        if spelling(stem) in map(spelling, NAMED):
            raise InputError(f'The {stem} is an infinite model: its size is "inf".')
        raise unknown("model", stem, CATALOGUE)
    field = read_field(parameters.pop("field")) if "field" in parameters else None
    arguments = _bound(family, read_size(n), listed, parameters)
    built = CATALOGUE[family](*arguments.args, **arguments.kwargs)
    return built if field is None else over(built, field)


def _bound(
    family: str, n: int, listed: list[str], parameters: dict[str, object]
) -> inspect.BoundArguments:
    signature = inspect.signature(CATALOGUE[family])
    try:
        return signature.bind(n, *listed, **parameters)
    except TypeError as error:
        accepted = ", ".join(list(signature.parameters)[1:])
        takes = f"the parameters: {accepted}" if accepted else "no parameters"
        raise InputError(f"{family} takes {takes} ({error}).") from None


def _infinite(name: str, listed: list[str], parameters: dict[str, object]) -> InfiniteModel:
    if name in FAMILIES:
        _, *values = _bound(name, 1, listed, parameters).arguments.items()
        return infinite(name, None, **dict(values))
    if spelling(name) not in map(spelling, NAMED):
        raise unknown("infinite model", name, [*NAMED, *FAMILIES])
    if listed or parameters:
        raise InputError(f"The infinite model {name} takes no parameters.")
    return infinite(name)
