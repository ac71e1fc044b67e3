"""Files that must stay in step with each other."""

import re
import tomllib
from pathlib import Path

import workbench as wb
from workbench import limits

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def read(name):
    return (ROOT / name).read_text(encoding="utf-8")


def test_the_conda_environment_has_the_same_requirements():
    listed = re.findall(r"^  - (\S+>=\S+)$", read("environment.yml"), re.MULTILINE)
    assert listed == ["python" + PROJECT["requires-python"], *PROJECT["dependencies"]]


def test_one_version():
    assert wb.__version__ == PROJECT["version"]
    assert f"\nversion: {wb.__version__}\n" in read("CITATION.cff")


def test_every_public_name_loads_and_is_in_the_reference():
    reference = read("docs/reference.md")
    for name in wb.__all__:
        assert getattr(wb, name) is not None
        assert re.search(rf"`(wb\.)?{name}\b", reference), name


def test_every_limit_is_in_the_manual():
    rows = re.findall(r"^\| (the [^|]+) \| ([\d,]+) \|", read("docs/limits.md"), re.MULTILINE)
    stated = [limit for limit in vars(limits).values() if isinstance(limit, limits.Limit)]
    assert sorted(rows) == sorted((limit.quantity, f"{limit.maximum:,}") for limit in stated)
