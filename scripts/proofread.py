"""Find mathematics in the report that is not typeset: Python, or an imitation in plain text.

    python scripts/proofread.py [ITEM ...]
    python scripts/proofread.py reproduction/index.html

Items are named as for ``workbench reproduce``. Each line of the output has the item, what was
found, and the words around it. Mend it by writing the sentence with ``display.prose``.
"""

import re
import sys
from html.parser import HTMLParser
from pathlib import Path

from workbench.paper import contents
from workbench.paper.report import Report, examine
from workbench.paper.report.page import web_page

# Letters that stand alone and are no variables: the paper's numbering, and a few words.
_PART = r"(?:[IVX]+(?:-[A-H])?|[A-D])"
_INNOCENT = re.compile(
    rf"\b(?:Sections?|Tables?|Appendix|Appendices) {_PART}(?:(?:,| and| to| or) {_PART})*\b"
    r"|\b[IVX]+-[A-H]\b|\bx-shaped?|\b[123]-D\b|\([a-z]\)|\b[iv]+\)|\b[ei]\.[ge]\.|n\.a\.|['’]s\b"
    r"|\bp\. \d|José M\. F\.|Püschel|Loève|Hölder|Bézout|Szegő|Poincaré|arXiv:\S+|\band/or\b"
    r"|(?<=Table XV, )[UW]-basis|\bD[CS]T-\d(?=\(\xa0\))"
)
_IMITATION = re.compile(
    r"[^\x00-\x7f’‘“”–—†\xa0]+"  # Greek letters, signs, raised and lowered digits
    r"|[\[\]{}_^*=<>+$\\|]+|\w/\w|\w\((?!s\))|(?<![\w)])-\d"
    r"|\b(?:True|False|None|Fraction|sqrt|cos|sin|pi|theta|alpha)\b"
)
# "a" is an article, and so is "A" where it begins a sentence.
_VARIABLE = re.compile(r"(?<![\w-])\d*[b-zB-Z](?!\w)|(?<=[a-z,] )A(?!\w)")
_BLOCKS = {"p", "li", "td", "th", "dt", "dd", "summary", "figcaption", "caption", "span", "a"}
_BLOCKS |= {"h1", "h2", "h3", "h4", "div", "article"}
_UNREAD = {"style", "code", "title", "nav", "header", "footer"}
_FORMULA = "\xa0"


class _Reader(HTMLParser):
    """Collects the runs of plain text of a page, each with the item that it stands in."""

    def __init__(self):
        super().__init__()
        self.open, self.item, self.runs = [], "", [["", ""]]

    def handle_starttag(self, tag, attributes):
        if tag in ("article", "section"):
            self.item = dict(attributes).get("id", "")
        if tag in _BLOCKS:
            self.runs.append([self.item, ""])
        if tag == "math":
            self.runs[-1][1] += _FORMULA
        if tag in (*_UNREAD, "math", "mtext"):
            self.open.append(tag)

    def handle_endtag(self, tag):
        if self.open and self.open[-1] == tag:
            self.open.pop()
        if tag in _BLOCKS:
            self.runs.append([self.item, ""])

    def is_in_words(self, data):
        return self.open[-1] == "mtext" and len(data) > 1

    def handle_data(self, data):
        if not self.open:
            self.runs[-1][1] += data
        elif self.open[0] == "math" and ("\\" in data or self.is_in_words(data)):
            # Words inside a formula are words too, and a backslash is LaTeX that was not set.
            self.runs.insert(-1, [self.item, data.replace("\xa0", " ")])


def untypeset(page):
    """Return (item, what was found, the words around it) for each slip on a page of HTML."""
    reader = _Reader()
    reader.feed(page)
    slips = []
    for item, run in reader.runs:
        text = _INNOCENT.sub(lambda match: "~" * len(match[0]), run)
        if found := _IMITATION.search(text) or _VARIABLE.search(text):
            around = run[max(found.start() - 40, 0) : found.end() + 50].replace(_FORMULA, "□")
            slips.append((item, found[0], " ".join(around.split())))
    return list(dict.fromkeys(slips))


def main(names):
    if names and names[0].endswith(".html"):
        slips, failures = untypeset(Path(names[0]).read_text(encoding="utf-8")), []
    else:
        report = Report(tuple(map(examine, contents.select(names))))
        slips, failures = untypeset(web_page(report)), report.failures
    for item, found, around in slips:
        print(f"{item}: {found!r} in: {around}")
    for finding in failures:
        print(f"{finding.item.key} was not reproduced: {' '.join(finding.problems)}")
    return bool(slips or failures)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
