"""The model in one column of the explorer, at whatever size the signal has."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field

from workbench import models
from workbench.errors import InputError, WorkbenchError
from workbench.general.model import GeneralModel
from workbench.general.plane import GeneralPlane
from workbench.models import LineModel, SignalModel
from workbench.models.plane import PlaneModel
from workbench.trigonometric import DFTS, DTTS

FIRST_SIZE = 16
_FIRST_VALUE = "1/2"
_ROBIN = "Robin ends"
_MENU = (*sorted(DTTS), *DFTS, "RDFT", "DHT", _ROBIN)


@dataclass(frozen=True)
class Subject:
    """The model that was given, or another that is picked from the menu, and its parameters."""

    given: SignalModel | GeneralModel
    picked: str = ""
    values: Mapping[str, str] = field(default_factory=dict)

    @classmethod
    def read(cls, given: object, n: int) -> Subject:
        """Return the subject for a model, or for a name, which gets the size n."""
        model = models.model(given, n) if isinstance(given, str) else given
        is_planar = isinstance(model, GeneralPlane | PlaneModel)
        if is_planar or (isinstance(model, SignalModel) and len(model.variables) > 1):
            raise InputError(
                "The signal explorer draws samples along a line, under one shift. This model has "
                "two axes or several shifts. Explore one of the factors of a tensor model, or "
                "leave out the topic."
            )
        if not isinstance(model, SignalModel | GeneralModel):
            raise InputError(
                "The signal explorer takes a finite model, a model for every n or a name, not "
                f'{type(model).__name__}. Samples go in as in explore("DCT-2", signal=[3, 1, 4]).'
            )
        return cls(model)

    def at(self, n: int) -> SignalModel:
        """Return the model with n marks, and with a value for each parameter."""
        model = self._with_parameters(n)
        if not model.free_symbols:
            return model
        values = self.parameters(n)
        if not hasattr(model, "subs"):
            raise InputError(f"Samples need numbers. Make the model with {', '.join(values)} set.")
        with_values: SignalModel = model.subs(values)
        if left := sorted(map(str, with_values.free_symbols)):
            raise InputError(f"Samples need numbers. Put a number for {', '.join(left)}.")
        return with_values

    def parameters(self, n: int) -> dict[str, str]:
        """Return the value of each free parameter, as it was typed."""
        names = sorted(map(str, self._with_parameters(n).free_symbols))
        return {name: self.values.get(name, _FIRST_VALUE) for name in names}

    def menu(self) -> dict[str, str]:
        """Return the words for each value of ``picked``."""
        own = self.given.name or "Your model"
        return {"": own} | {name: name for name in _MENU if name != own}

    def _with_parameters(self, n: int) -> SignalModel:
        if self.picked == _ROBIN:
            return models.derive("space", n, "s[-1] = a*s[0]", "s[n] = b*s[n-1]")
        if self.picked:
            return models.model(self.picked, n)
        if isinstance(self.given, GeneralModel):
            return self.given.at(n)
        return self.given if self.given.n == n else _resized(self.given, n)


def first_size(*given: object) -> int:
    """Return the size of the first finite model, or else one that a model for every n has."""
    for model in given:
        if isinstance(model, SignalModel):
            return model.n
    for model in given:
        if isinstance(model, GeneralModel):
            return next(iter(model.sizes.from_on(FIRST_SIZE)))
    return FIRST_SIZE


def counterpart(model: SignalModel) -> str:
    """Return the name of the model to compare with: a mirror for a ring, and else a ring."""
    if not isinstance(model, LineModel):
        return "DFT"
    is_one_way = not (model.shift.reach(-1) and model.shift.reach(1))
    return "DCT-2" if is_one_way or model.right.wrap else "DFT"


def _resized(model: SignalModel, n: int) -> SignalModel:
    if type(model) is LineModel and model.entry is None and model.node_names is None:
        return models.derive(model.shift, n, model.left, model.right)
    if isinstance(model, LineModel) and model.family:
        with suppress(WorkbenchError):  # The name may be one that the catalogue does not have.
            if models.model(model.family, model.n, **model.parameters) == model:
                return models.model(model.family, n, **model.parameters)
    raise InputError(f"{model.name or 'Your model'} takes {model.n} samples, not {n}.")
