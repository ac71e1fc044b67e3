"""The site's reference: a page for each topic, written from the docstrings.

Sphinx's autodoc would show private modules, annotations in private types, and members that are not
promised. These pages hold what ``surface`` lists, and nothing else.

A public name in code type becomes a link, in a docstring and on any page of the manual.
"""

from __future__ import annotations

import inspect
import re
import textwrap
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cache

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

import workbench
from manual import surface
from manual.surface import Docstring, Entry

_PROSE_SECTIONS = "Notes", "References", "Examples"


@cache
def _public() -> frozenset[str]:
    return frozenset(surface.everything())


@dataclass(frozen=True)
class _Scope:
    """Where a docstring stands: in which class, and among which parameters."""

    owner: str = ""
    parameters: Collection[str] = ()

    def link(self, name: str) -> str | None:
        """Return the link to a member of the class, or else to a public name."""
        bare = name.removesuffix("()")
        for target in f"{self.owner}.{bare}", f"wb.{bare}", bare:
            if target in _public():
                return f":py:obj:`{name} <{target}>`"
        return None

    def text(self, prose: str) -> str:
        """Return the prose with links for the names and the pages that it has in code type."""

        def linked(code: re.Match[str]) -> str:
            if page := re.fullmatch(r"(docs/[\w-]+)\.md", code[1]):
                return f":doc:`/{page[1]}`"
            if code[1] in self.parameters or len(code[1]) == 1:  # A bare x need not be wb.x.
                return code[0]
            return self.link(code[1]) or code[0]

        return re.sub(r"``([^`]+)``", linked, prose)

    def type(self, words: str) -> str:
        """Return a type such as "tuple of Proof", with a link for each of our classes."""
        return re.sub(r"(?<![\w.])[A-Z]\w+", lambda word: self.link(word[0]) or word[0], words)


def _indented(text: str) -> str:
    return textwrap.indent(text, "   ")


def _directive(name: str, heads: list[str], body: str) -> str:
    return f".. {name}:: " + "\n   ".join(heads) + f"\n\n{_indented(body)}"


def _item(title: str, entry: Entry, scope: _Scope) -> str:
    if title == "See Also":
        # A name that is not public is left to Sphinx, which reports it.
        names = (_Scope().link(name) or f":py:obj:`{name}`" for name in entry.names)
        return f"- {', '.join(names)}: " + scope.text(
            " ".join(f"{entry.detail} {entry.description}".split())
        )
    if title == "Parameters":
        head = "**" + entry.head.replace("*", r"\*") + "**"
    else:
        head = scope.type(entry.head)
    detail = entry.detail and f" : {scope.type(entry.detail)}"
    return f"{head}{detail}\n{_indented(scope.text(entry.description))}"


def _body(doc: Docstring, scope: _Scope) -> Iterator[str]:
    yield scope.text(doc.introduction)
    for title, content in doc.sections.items():
        if title in ("Attributes", "Methods"):
            continue
        yield f".. rubric:: {title}"
        if title in _PROSE_SECTIONS:
            yield scope.text(content)
        else:
            yield from (_item(title, entry, scope) for entry in doc.entries(title))


def _function(directive: str, name: str, function: object, owner: str = "") -> str:
    signature = surface.signature(function)
    body = _body(Docstring.of(function), _Scope(owner, signature.parameters))
    return _directive(directive, [f"{name}{signature}"], "\n\n".join(body))


def _values(directive: str, names: list[str], entry: Entry, scope: _Scope) -> str:
    """Describe attributes, which have no docstring of their own."""
    body = scope.text(entry.description)
    if entry.detail:
        body = _directive("container", ["type"], scope.type(entry.detail)) + f"\n\n{body}"
    return _directive(directive, names, body)


def _class(name: str, kind: type) -> str:
    doc, scope = Docstring.of(kind), _Scope(name)
    attributes = (_values("py:attribute", e.names, e, scope) for e in doc.entries("Attributes"))
    methods = (_function("py:method", m, getattr(kind, m), name) for m in doc.names("Methods"))
    directive = "py:exception" if issubclass(kind, Exception) else "py:class"
    return _directive(directive, [name], "\n\n".join([*_body(doc, scope), *attributes, *methods]))


def _described(name: str) -> str:
    thing = surface.find(name)
    if inspect.isclass(thing):
        return _class(name, thing)
    if inspect.isfunction(thing):
        return _function("py:function", name, thing)
    constants = {f"wb.{e.head}": e for e in Docstring.of(workbench).entries("Attributes")}
    return _values("py:data", [name], constants[name], _Scope())


def pages() -> dict[str, str]:
    """Return each topic's page in reStructuredText, by a name for its file."""
    return {
        re.sub(r"\W+", "-", topic.lower()): "\n\n".join(
            [f"{topic}\n{'=' * len(topic)}", *map(_described, names)]
        )
        for topic, names in surface.topics().items()
    }


def _link_names(app: Sphinx, page: nodes.document) -> None:
    """Link code such as ``wb.derive(…)`` or ``Proof`` to the reference."""
    for code in list(page.findall(nodes.literal)):
        named = re.fullmatch(r"(wb\.[\w.]+|[A-Z]\w+)(\(.*\))?", code.astext())
        if not named or not isinstance(code.parent, nodes.paragraph):
            continue
        for target in _public() & {named[1], f"wb.{named[1]}"}:
            link = addnodes.pending_xref(
                "", code.deepcopy(), refdomain="py", reftype="obj", reftarget=target
            )
            code.replace_self(link)


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("doctree-read", _link_names)
    return {"parallel_read_safe": True}
