"""Print the lowest version of each requirement of the package and its tests, for pip to install."""

import re
import sys
import tomllib
from pathlib import Path

PYPROJECT = Path(__file__).parents[1] / "pyproject.toml"


def pinned(requirement: str) -> str:
    """Return "numpy==2.0" for "numpy>=2.0", which pip takes to mean exactly 2.0.0."""
    if not (floor := re.fullmatch(r"([\w.-]+)>=([\d.]+)", requirement)):
        sys.exit(f'Write "{requirement}" in pyproject.toml as NAME>=VERSION, so that it is tested.')
    return f"{floor[1]}=={floor[2]}"


if __name__ == "__main__":
    project = tomllib.loads(PYPROJECT.read_text(encoding="utf-8"))["project"]
    requirements = [*project["dependencies"], *project["optional-dependencies"]["test"]]
    print(*map(pinned, requirements), sep="\n")
