"""Pictures that follow the theme of a notebook.

A figure is always black on white, as print needs it, and the kernel cannot know the reader's theme.
So the browser inverts the picture when the theme is dark. An image has no place for a style, so it
is announced by an empty output, which holds a rule for the output that follows it.
"""

from __future__ import annotations

import re
import sys
from importlib.resources import files

_RULES = files("workbench").joinpath("labextensions/asp-workbench/static/outputs.css")


def announce_picture(kind: str = "", rules: str = "") -> None:
    """Say that the next output is one of our pictures, which may have a class and more CSS."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if hasattr(shell, "kernel"):
        from IPython.display import publish_display_data

        css = re.sub(r"/\*.*?\*/", "", _RULES.read_text(encoding="utf-8") + rules, flags=re.DOTALL)
        classes = f"wb-next-picture {kind}".strip()
        markup = f'<style>{" ".join(css.split())}</style><span class="{classes}"></span>'
        publish_display_data({"text/html": markup})
