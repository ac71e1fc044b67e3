"""Adding a model as docs/architecture.md says, with the code that stands there."""

import pickle
import re
import sys
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from types import ModuleType

import numpy as np
import pytest
import sympy
from IPython.core.completer import IPCompleter, provisionalcompleter
from manual import surface
from matplotlib.figure import Figure

import workbench as wb
from workbench.models import CATALOGUE, LineModel

DOCS = Path(__file__).parents[2] / "docs"


@pytest.fixture
def robin(monkeypatch):
    section = (DOCS / "architecture.md").read_text(encoding="utf-8").split("## Adding a model")[1]
    new_file, new_row, *_ = re.findall(r"```python\n(.*?)```", section, re.DOTALL)
    module = ModuleType("workbench.models.robin")
    monkeypatch.setitem(sys.modules, module.__name__, module)
    exec(new_file, vars(module))  # noqa: S102
    for name, row in eval(f"{{{new_row}}}", vars(module)).items():  # noqa: S307
        monkeypatch.setitem(CATALOGUE, name, row)


def test_one_file_and_one_row_give_a_name_a_picture_and_a_transform(robin, command):
    model = wb.model("robin", 6, a="1/3")
    assert model.name == "Robin(1/3)" and wb.model("Robin", 6).name == "Robin(1/2)"
    assert str(model).startswith("Robin(1/3), n = 6") and wb.model(model.name, 6) == model
    assert "Robin(1/2), n = 3" in command("show", "Robin", "3")[1]
    assert len(wb.draw(model, ax=Figure().subplots()).texts) >= 6
    phi = (np.eye(6, k=1) + np.eye(6, k=-1) + np.diag([1 / 3, 0, 0, 0, 0, 0])) / 2
    F = wb.transform(model, np.eye(6), axis=0)
    assert F @ phi == pytest.approx(np.diag(np.linalg.eigvalsh(phi)[::-1]) @ F)
    assert F == pytest.approx(np.asarray(model.fourier())) and wb.verify(model)
    for copy in (pickle.loads(pickle.dumps(model)), eval(model.to_python())):  # noqa: S307
        assert (copy, copy.name) == (model, model.name)


def test_the_name_follows_the_parameters(robin):
    free = wb.model("Robin", 4, a="b")
    assert [free.subs({"b": value}).name for value in (3, 1)] == ["Robin(3)", "DCT-8"]
    assert wb.dual(free).name is None


@dataclass(frozen=True, eq=False, repr=False)
class Impostor(wb.SignalModel):
    """A path with the name of a DCT, and a parameter with the letter of a skew one."""

    family = "DCT-2"
    parameters = {"r": sympy.Rational(1, 3)}  # noqa: RUF012

    @property
    def shift_matrices(self):
        return (wb.matrix(np.eye(self.n, k=1) + np.eye(self.n, k=-1) + np.diag(range(self.n))),)

    def to_python(self):
        return f"Impostor({self.n})"

    def my_own(self):
        """A method that Tab should offer."""


class Doubled(LineModel):
    @cached_property
    def unscaled_transform(self):
        return 2 * super().unscaled_transform


@pytest.mark.parametrize("form", ["unscaled", "orthogonal"])
def test_routes_go_by_what_a_model_is_and_not_by_its_name(form):
    dct = wb.model("DCT-2", 4)
    for model in (Impostor(4), Doubled(4, dct.shift, dct.left, dct.right)):
        F = wb.transform(model, np.eye(4), axis=0, form=form)
        assert F == pytest.approx(np.asarray(model.fourier(form)))
    assert wb.verify(Impostor(4))
    with pytest.raises(wb.InputError, match="not one of them"):
        wb.base_change(Impostor(4), "DCT-3")


def offered(thing):
    return {name for name in dir(thing) if not name.startswith("_")}


def test_tab_offers_what_the_reference_lists():
    everywhere = {*surface.members(wb.SignalModel), "to_text", "to_latex"}
    assert offered(wb.from_matrix([[1, 2], [3, 4]])) == everywhere
    assert offered(Impostor(2)) == everywhere | {"my_own"}
    kinds = [*map(surface.find, surface.RESULTS)]
    skew = {"x_matrix", "inverse_skew_transform"}  # A line lists them for types 3 and 4 only.
    names = "DCT-4", "DHT", "QDFT", "alternative", "Legendre", "DFT x DFT", "hexagonal", "quincunx"
    models = [wb.model(name, 4) for name in (*names, "dihedral group")]
    for model in [*models, wb.derive("t[k+1,l]", (2, 2))]:
        listed = (surface.members(kind) for kind in kinds if isinstance(model, kind))
        assert offered(model) - skew == everywhere.union(*listed) - skew
    assert [offered(model) & skew for model in models[:3]] == [skew, {"x_matrix"}, set()]
    assert "x_matrix" not in offered(wb.model("DCT-2", 4))


def test_tab_in_ipython():
    completer = IPCompleter(namespace={"m": wb.model("DCT-2", 4)})
    with provisionalcompleter():
        names = {completion.text.split(".")[-1] for completion in completer.completions("m.e", 3)}
    assert names == {"eigenvalues", "extension"}
