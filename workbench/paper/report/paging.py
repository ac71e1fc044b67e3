"""Cutting long Markdown into pages, with links that find their targets afterwards.

GitHub stops typesetting a page that has too many formulas. So a chapter is a list of sections,
and is dealt out to as many pages as it needs: ``space.md``, ``space-2.md`` and so on. A section
is only cut if it would not fit on a page of its own. Since nobody knows beforehand on which page
a section will land, a link names the section's key, and is resolved last.
"""

from __future__ import annotations

import posixpath
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from workbench.display.words import markdown

MOST_FORMULAS = 200

_GENERATED = "<!-- Written by `workbench reproduce`. -->"
_FORMULA = re.compile(r"(?<!\\)\$[^$\n]+\$")
_TARGET = re.compile("\0(.*?)\0")


@dataclass(frozen=True)
class Section:
    """Paragraphs of Markdown under a heading. The ``key`` is what links to it name."""

    key: str
    heading: str
    blocks: Sequence[str]
    level: int = 2


@dataclass(frozen=True)
class Chapter:
    """What would be one page. Its ``name`` is its path without ".md", and its key for links."""

    name: str
    title: str
    preface: Sequence[str]
    sections: Sequence[Section]


def link(label: str, key: str) -> str:
    """Return a link to a chapter or a section, wherever that comes to stand."""
    return f"[{label}](\0{key}\0)"


def grids(header: Sequence[str], rows: Iterable[Sequence[str]]) -> Iterator[str]:
    """Yield a table; in parts that repeat its header, if one page cannot hold it."""
    top = [_row(header), _row(["---"] * len(header))]
    lines = top
    for row in map(_row, rows):
        if lines is not top and formulas(*lines, row) > MOST_FORMULAS:
            yield "\n".join(lines)
            lines = top
        lines = [*lines, row]
    yield "\n".join(lines)


def formulas(*blocks: str) -> int:
    """Return the number of formulas in some Markdown."""
    return sum(len(_FORMULA.findall(block)) for block in blocks)


def paged(chapters: Iterable[Chapter]) -> dict[str, str]:
    """Return the text of each page, by its path."""
    pages: dict[str, list[str]] = {}
    targets: dict[str, tuple[str, str]] = {}
    for chapter in chapters:
        shares = _shares(chapter)
        paths = [f"{chapter.name}.md"]
        paths += [f"{chapter.name}-{number}.md" for number in range(2, len(shares) + 1)]
        targets |= {path: (path, "") for path in paths} | {chapter.name: (paths[0], "")}
        for at, (path, sections) in enumerate(zip(paths, shares, strict=True)):
            turning = _turning(paths, at)
            title = chapter.title + (f" ({at + 1} of {len(paths)})" if at else "")
            blocks = [f"# {markdown(title)}", *([] if at else chapter.preface), turning]
            anchors = Counter([_anchor(title)])
            for section in sections:
                anchor = _anchor(section.heading)
                repeat = f"-{anchors[anchor]}" if anchors[anchor] else ""
                anchors[anchor] += 1
                targets.setdefault(section.key, (path, f"#{anchor}{repeat}"))
                blocks += [f"{'#' * section.level} {markdown(section.heading)}", *section.blocks]
            pages[path] = [*blocks, turning if paths[1:] else ""]
    return {path: _finished(path, blocks, targets) for path, blocks in pages.items()}


def _row(cells: Sequence[str]) -> str:
    return f"| {' | '.join(cells)} |"


def _shares(chapter: Chapter) -> list[list[Section]]:
    """Return the sections of each page."""
    pages: list[list[Section]] = [[]]
    used = formulas(*chapter.preface)
    for section in chapter.sections:
        for part in _parts(section):
            count = formulas(*part.blocks)
            if pages[-1] and used + count > MOST_FORMULAS:
                pages.append([])
                used = 0
            pages[-1].append(part)
            used += count
    return pages


def _parts(section: Section) -> Iterator[Section]:
    """Yield the section in parts that each fit on a page."""
    continued = replace(section, heading=f"{section.heading}, continued")
    blocks: list[str] = []
    used = 0
    for block in section.blocks:
        count = formulas(block)
        if used and used + count > MOST_FORMULAS:
            yield replace(section, blocks=blocks)
            section = continued
            blocks, used = [], 0
        blocks.append(block)
        used += count
    yield replace(section, blocks=blocks)


def _turning(paths: Sequence[str], at: int) -> str:
    """Return the links to the index, and to the pages before and after."""
    links = [] if paths[at] == "README.md" else [link("Index", "README")]
    if at:
        links.append(link("Previous page", paths[at - 1]))
    if paths[at + 1 :]:
        links.append(link(f"Next page ({at + 2} of {len(paths)})", paths[at + 1]))
    return " · ".join(links)


def _anchor(heading: str) -> str:
    """Return the anchor that GitHub makes of a heading."""
    kept = (c for c in heading.lower() if c.isalpha() or c.isdecimal() or c in " -_")
    return "".join(kept).replace(" ", "-")


def _finished(path: str, blocks: Iterable[str], targets: dict[str, tuple[str, str]]) -> str:
    def address(target: re.Match[str]) -> str:
        page, anchor = targets[target[1]]
        return posixpath.relpath(f"/{page}", f"/{posixpath.dirname(path)}") + anchor

    text = _TARGET.sub(address, "\n\n".join([_GENERATED, *filter(None, blocks)]))
    return _FORMULA.sub(_set_apart, text) + "\n"


def _set_apart(formula: re.Match[str]) -> str:
    """GitHub typesets a formula only if it stands apart from the words around it."""
    before = formula.string[formula.start() - 1]
    after = formula.string[formula.end() : formula.end() + 1]
    return " " * (before not in " (\n") + formula[0] + " " * after.isalnum()
