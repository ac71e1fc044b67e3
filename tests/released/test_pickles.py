"""Pickles of the first release open whole, and new ones name nothing that may move."""

import io
import json
import pickle
import re
import runpy
import subprocess
import sys
import zipfile
from importlib import import_module
from pathlib import Path

import pytest
import sympy

import workbench as wb
from workbench import stored

HERE = Path(__file__).parent
ARCHIVE = zipfile.Path(HERE / "version-1.zip")
_SCRIPT = runpy.run_path(str(HERE / "stored.py"))
MODELS, EVERYTHING, account = _SCRIPT["MODELS"], _SCRIPT["EVERYTHING"], _SCRIPT["account"]
# These are no models, matrices, zeros or proofs, and are pickled field by field.
FIELD_BY_FIELD = {
    "algorithm's steps", "chain", "field", "identification", "classification", "sweep", "table",
}  # fmt: skip
# Lines that a display has gained since the release, above the one on the extension.
GAINED = {
    "alternative": ("DFT-3", "cos(pi*(2*k + 1)/4)"),
    "wide": ("DCT-4", "2*cos(pi*(2*k + 1)/5)"),
}
# Keys that a proof's data has gained. A released proof has nothing to put there.
GAINED_BY_A_PROOF = {
    "label": "", "formula": None, "assumptions": [], "rests_on": [], "definitions": [],
    "tables": [],
}  # fmt: skip


def with_gained_lines(display, transform, eigenvalue):
    before, label, after = re.split("^(extension +)", display, flags=re.MULTILINE)
    lines = [
        "transform".ljust(len(label)) + f"the {transform} diagonalises the shift\n",
        " " * len(label) + f"its row k has the eigenvalue {eigenvalue}\n",
    ]
    return "".join([before, *lines, label, after])


def with_gained_keys(data):
    if isinstance(data, list):
        return [with_gained_keys(each) for each in data]
    if not isinstance(data, dict):
        return data
    gained = GAINED_BY_A_PROOF if {"claim", "cofactor"} <= data.keys() else {}
    return gained | {key: with_gained_keys(value) for key, value in data.items()}


def released(name):
    return pickle.loads((ARCHIVE / f"{name}.pickle").read_bytes())


def opened(content):
    """Return the object, and the modules of the workbench that its pickle names."""
    modules = set()

    class Watching(pickle.Unpickler):
        def find_class(self, module, name):
            modules.add(module)
            return super().find_class(module, name)

    thing = Watching(io.BytesIO(content)).load()
    return thing, {module for module in modules if module.startswith("workbench")}


@pytest.mark.parametrize("name", EVERYTHING)
def test_a_released_pickle_says_what_it_said_and_can_be_stored_again(name):
    said = with_gained_keys(json.loads((ARCHIVE / f"{name}.json").read_text()))
    if name in GAINED:
        said[1] = with_gained_lines(said[1], *GAINED[name])
    thing = released(name)
    assert account(thing) == said
    again, modules = opened(pickle.dumps(thing))
    assert account(again) == said
    assert name in FIELD_BY_FIELD or modules <= {"workbench.stored"}


@pytest.mark.parametrize("name", MODELS)
def test_a_released_model_is_the_one_that_is_built_today(name):
    old, new = released(name), MODELS[name]()
    for model in (old, pickle.loads(pickle.dumps(new))):
        assert type(model) is type(new) and model == new and hash(model) == hash(new)
        assert (model.labels, model.free_symbols) == (new.labels, new.free_symbols)


def test_a_released_pickle_opens_before_the_workbench_is_imported():
    program = "import pickle, sys; print(pickle.load(sys.stdin.buffer).to_text())"
    content = (ARCHIVE / "condition.pickle").read_bytes()
    run = subprocess.run([sys.executable, "-c", program], input=content, capture_output=True)
    assert run.stdout.strip() == b"s[-1] = a*s[0]"


def test_every_address_leads_somewhere_and_no_stand_in_hides_a_module():
    for name in stored.LASTING:
        assert callable(getattr(stored, name))
    for old, new in stored.MOVED.items():
        module, _, name = old.partition(":")
        place = Path(wb.__file__).parent.joinpath(*module.split("."))
        assert not place.exists() and not place.with_suffix(".py").exists()
        import_module("workbench." + new.partition(":")[0])
        assert not name or getattr(import_module(f"workbench.{module}"), name)


def test_a_matrix_keeps_its_fast_form_and_its_short_cut_to_the_inverse():
    Q = pickle.loads(pickle.dumps(wb.model("DST-7", 64).fourier("orthogonal")))
    assert Q.is_trigonometric and Q @ Q.T == sympy.eye(64)
    F = wb.derive("space", 9, left="s[-1] = s[0]/3").fourier()
    twice = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(F))))
    assert twice == F and twice.inv() == F.inv()
