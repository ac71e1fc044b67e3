"""Gather the site's pages in Sphinx's source folder.

The copies keep the layout of the repository, so a relative link that works on GitHub works in the
site too. Whatever a page links to comes along: another page, a picture, a file to download, or a
folder, which gets a page that lists it. The README is the front page, and the headings and links of
``docs/index.md`` are the navigation.
"""

from __future__ import annotations

import json
import os
import re
import shutil
from collections.abc import Iterable
from pathlib import Path

from sphinx.application import Sphinx

from manual import reference, surface

ROOT = Path(__file__).resolve().parents[2]
FRONT, CONTENTS = ROOT / "README.md", ROOT / "docs/index.md"

# Code and formulas are matched too, so that "T[m](x)" inside them is not taken for a link.
_LINK = re.compile(
    r"^```.*?^```|`[^`]*`|\$[^$\n]*\$|\]\((?!\w+:)(?P<target>[^)#\s]+)", re.MULTILINE | re.DOTALL
)


def _place(path: Path) -> Path:
    """Return where a file or a folder of the repository stands in the site."""
    if path == FRONT:
        return Path("index.md")
    return (path / "index.md" if path.is_dir() else path).relative_to(ROOT)


def _toctree(entries: Iterable[str], caption: str = "") -> str:
    options = [":hidden:", f":caption: {caption}"] if caption else [":hidden:"]
    return "\n".join(["\n```{toctree}", *options, "", *entries, "```\n"])


def _navigation() -> str:
    """Return a table of contents for each heading of ``docs/index.md``."""
    trees = []
    for part in CONTENTS.read_text(encoding="utf-8").split("\n## ")[1:]:
        entries = (
            f"{title} <{_place((CONTENTS.parent / target).resolve()).as_posix()}>"
            for title, target in re.findall(r"^- \[(.+)\]\((.+?)\)", part, re.MULTILINE)
        )
        trees.append(_toctree(entries, caption=part.splitlines()[0]))
    return "".join(trees)


def _listing(folder: Path) -> str:
    """Return a folder's page. Its notebooks stand below it in the navigation."""
    lines = [f"# {folder.name.capitalize()}", ""]
    for file in sorted(folder.glob("[!.]*.*")):
        title = "" if file.suffix in (".md", ".ipynb") else file.name  # A page brings its own.
        lines.append(f"- [{title}]({file.name})")
    notebooks = sorted(each.name for each in folder.glob("*.ipynb"))
    return "\n".join([*lines, _toctree(notebooks) if notebooks else ""])


class _Gathering:
    """Copies files into the source folder, and then the files that they link to."""

    def __init__(self, source: Path) -> None:
        self._source = source
        self._seen: set[Path] = set()

    def add(self, path: Path) -> None:
        if path in self._seen:
            return
        self._seen.add(path)
        copy = self._source / _place(path)
        copy.parent.mkdir(parents=True, exist_ok=True)
        if path.is_dir():
            copy.write_text(self._linked(_listing(path), path), encoding="utf-8")
        elif path.suffix == ".md":
            text = path.read_text(encoding="utf-8")
            copy.write_text(self._linked(text, path.parent), encoding="utf-8")
        elif path.suffix == ".ipynb":
            notebook = json.loads(path.read_text(encoding="utf-8"))
            for cell in notebook["cells"]:
                if cell["cell_type"] == "markdown":
                    cell["source"] = self._linked("".join(cell["source"]), path.parent)
            copy.write_text(json.dumps(notebook), encoding="utf-8")
        else:
            shutil.copyfile(path, copy)

    def _linked(self, text: str, folder: Path) -> str:
        def moved(match: re.Match[str]) -> str:
            if not match["target"] or not (path := (folder / match["target"]).resolve()).exists():
                return match[0]  # Sphinx reports a link that leads nowhere.
            self.add(path)
            return "](" + Path(os.path.relpath(ROOT / _place(path), folder)).as_posix()

        return _LINK.sub(moved, text)


def _gather(app: Sphinx) -> None:
    source = Path(app.srcdir)
    gathering = _Gathering(source)
    for page in FRONT, *sorted(ROOT.glob("docs/*.md")):
        gathering.add(page)

    topics = reference.pages()
    (source / "docs/reference").mkdir(exist_ok=True)
    for name, text in topics.items():
        (source / f"docs/reference/{name}.rst").write_text(text, encoding="utf-8")
    for page, tree in [
        (FRONT, _navigation()),
        (surface.PAGE.resolve(), _toctree(f"reference/{name}" for name in topics)),
    ]:
        with (source / _place(page)).open("a", encoding="utf-8") as copy:
            copy.write(tree)


def _exempt(app: Sphinx, page: object) -> None:
    """Let some pages stand outside the navigation. Sphinx reports any other that does."""
    name = app.env.docname
    if name.startswith("theory/") or name.endswith("/index"):
        app.env.metadata[name]["orphan"] = True
    if name.startswith("theory/proofs/"):  # Their many steps would crowd out every other result.
        app.env.metadata[name]["no-search"] = True


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("builder-inited", _gather)
    app.connect("doctree-read", _exempt)
    return {"parallel_read_safe": True}
