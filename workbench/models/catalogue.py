"""Models by name. A row only supplies a shift, boundary conditions and a choice of scaling.

A model that is recognised for what it is, as a DTT is, keeps that name. Any other gets the name of
its row, with the values of the row's parameters.
"""

from __future__ import annotations

import inspect
import re
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, partial
from itertools import cycle
from typing import Any, overload

from workbench.errors import InputError, unknown
from workbench.exact import number
from workbench.models.alternative import alternative_model
from workbench.models.core import names
from workbench.models.core.base import Entry, SignalModel
from workbench.models.core.reading import is_infinite, read_parameter, read_size, spelling
from workbench.models.families import FAMILIES, family_model
from workbench.models.fields import over, read_field
from workbench.models.group import GROUPS, named_group
from workbench.models.infinite import NAMED, InfiniteModel, infinite
from workbench.models.lattice import hexagonal_model, quincunx_model
from workbench.models.line import HalfSampleModel, LineModel, derive
from workbench.models.product import tensor
from workbench.models.real import real_model
from workbench.trigonometric import DFT, DFTS, DTT, DTTS

_TIMES = re.compile(r"⊗|×| x ")


def _dtt(dtt: DTT, n: int) -> SignalModel:
    return derive(names.SPACE, n, *names.boundaries(dtt))


def _skew_dtt(dtt: DTT, n: int, r: object = "1/2") -> SignalModel:
    angle = number(r).as_fraction()
    if angle is None or not 0 < angle < 1:
        raise InputError(
            f"A skew {dtt.name} needs a rational r with 0 < r < 1, got {number(r)}: at r = 0 and "
            "r = 1 the zeros of T_n - cos(rπ) repeat."
        )
    return _dtt(dtt.skewed(angle), n)


def _dft(dft: DFT, n: int) -> LineModel:
    plain = derive(names.TIME, n, right="antiperiodic" if dft.r else "periodic")
    return HalfSampleModel(n, plain.shift, plain.left, plain.right) if dft.basis.lag else plain


def _real_dft(dft: DFT, is_hartley: bool, n: int) -> SignalModel:
    return real_model(_dft(dft, n), is_hartley)


def _classical(family: str) -> Callable[..., SignalModel]:
    """Return the builder of a family, with the signature that its parameters give it."""
    ranges, kind = FAMILIES[family].ranges, inspect.Parameter.POSITIONAL_OR_KEYWORD

    def build(n: int, *listed: object, **given: object) -> SignalModel:
        return family_model(family, n, **dict(zip(ranges, listed, strict=False)), **given)

    accepted = [inspect.Parameter(name, kind, default=r.default) for name, r in ranges.items()]
    vars(build)["__signature__"] = inspect.Signature([inspect.Parameter("n", kind), *accepted])
    return build


CATALOGUE: dict[str, Callable[..., SignalModel]] = {
    **{name: partial(_skew_dtt if dtt.group == "T" else _dtt, dtt) for name, dtt in DTTS.items()},
    **{name: partial(_dft, dft) for name, dft in DFTS.items()},
    **{name.replace("DFT", "RDFT"): partial(_real_dft, dft, False) for name, dft in DFTS.items()},
    **{name.replace("DFT", "DHT"): partial(_real_dft, dft, True) for name, dft in DFTS.items()},
    "QDFT": lambda n: over(_dft(DFTS["DFT"], n), "Q"),
    "alternative": alternative_model,
    **{family: _classical(family) for family in FAMILIES},
    "hexagonal": hexagonal_model,
    "quincunx": quincunx_model,
    **{title: partial(named_group, title) for title in GROUPS},
}
"""For each name, a function of n and of the model's parameters."""

_ALIASES = {"alternative space": "alternative", "Hartley": "DHT", "Kravchuk": "Krawtchouk"}


@lru_cache(maxsize=1)
def _by_spelling(rows: tuple[str, ...]) -> dict[str, str]:
    short = {family.removesuffix("group"): family for family in rows}
    known = _ALIASES | short | {family: family for family in rows}
    return {spelling(name): family for name, family in known.items()}


@overload
def model(name: str, n: int | tuple[int, ...], **parameters: object) -> SignalModel: ...
@overload
def model(name: str, n: str | float, **parameters: object) -> Any: ...
def model(name: str, n: object, **parameters: object) -> SignalModel | InfiniteModel:
    """Return a finite or an infinite model by its name. ``wb.model`` says which names there are."""
    if not isinstance(name, str):
        raise InputError(f"The name of a model is text, not {type(name).__name__}.")
    factors = _TIMES.split(name)
    if len(factors) > 1 or (isinstance(n, tuple | list) and n):
        sizes: Any = n if isinstance(n, tuple | list) else [n] * len(factors)
        if len(factors) not in (1, len(sizes)):
            raise InputError(f"{name} has {len(factors)} factors, but got {len(sizes)} sizes.")
        return tensor(*(model(f, size, **parameters) for f, size in zip(cycle(factors), sizes)))
    stem, listed = name.strip(), list[str]()
    if match := re.fullmatch(r"([^(]*)\((.*)\)", stem):
        stem, listed = match[1], match[2].split(",")
    if match := re.fullmatch(r"(rational|real)[ -](.+)", stem, re.IGNORECASE):
        stem, parameters = match[2], {"field": match[1]} | parameters
    family = _by_spelling(tuple(CATALOGUE)).get(spelling(stem))
    if is_infinite(n):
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
    if built.name is None:
        built = replace(built, entry=_entry(family, arguments))
    return built if field is None else over(built, field)


def _entry(family: str, arguments: inspect.BoundArguments) -> Entry:
    arguments.apply_defaults()
    (_, size), *given = arguments.arguments.items()
    return Entry(family, size, {name: read_parameter(value, name) for name, value in given})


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
