"""Files that must stay in step with each other."""

import re
import runpy
import tomllib
from pathlib import Path

import pytest
from manual import surface

import workbench as wb
from workbench import limits

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
REQUIREMENTS = [*PROJECT["dependencies"], *PROJECT["optional-dependencies"]["test"]]


def read(name):
    return (ROOT / name).read_text(encoding="utf-8")


def test_the_conda_environment_has_the_same_requirements():
    environment = read("environment.yml").replace("matplotlib-base", "matplotlib")
    listed = re.findall(r"^ +- (\S+)", environment.partition("dependencies:")[2], re.MULTILINE)
    others = ["python" + PROJECT["requires-python"], "pip", "pip:", "--editable"]
    assert sorted(listed) == sorted([*REQUIREMENTS, *others])


def test_every_requirement_has_a_floor_to_test():
    pinned = runpy.run_path(str(ROOT / "scripts" / "floors.py"))["pinned"]
    assert [pinned(each).replace("==", ">=") for each in REQUIREMENTS] == REQUIREMENTS
    assert pinned("python-flint>=0.8") == "python-flint==0.8"
    with pytest.raises(SystemExit, match="NAME>=VERSION"):
        pinned("numpy")


def test_the_floors_are_in_the_manual():
    rows = re.findall(r"^\| `(\S+)` \| ([\d.]+) \|", read("docs/installing.md"), re.MULTILINE)
    assert [f"{name}>={version}" for name, version in rows] == PROJECT["dependencies"]


def test_one_version():
    assert wb.__version__ == PROJECT["version"]
    assert f"\nversion: {wb.__version__}\n" in read("CITATION.cff")


def test_the_reference_lists_exactly_the_public_names_and_each_loads():
    public = [f"wb.{name}" for name in wb.__all__ if name != "paper"]
    public += [f"wb.paper.{name}" for name in wb.paper.__all__]
    listed = [name for names in surface.topics().values() for name in names]
    assert sorted(listed) == sorted([*public, *surface.RESULTS])
    assert all(surface.find(name) is not None for name in listed)


def test_every_page_is_in_the_navigation():
    listed = re.findall(r"^- \[.+\]\(([\w-]+\.md)\)", read("docs/index.md"), re.MULTILINE)
    assert sorted([*listed, "index.md"]) == sorted(page.name for page in ROOT.glob("docs/*.md"))


def test_every_limit_is_in_the_manual():
    rows = re.findall(r"^\| (the [^|]+) \| ([\d,]+) \|", read("docs/limits.md"), re.MULTILINE)
    stated = [limit for limit in vars(limits).values() if isinstance(limit, limits.Limit)]
    assert sorted(rows) == sorted((limit.quantity, f"{limit.maximum:,}") for limit in stated)
