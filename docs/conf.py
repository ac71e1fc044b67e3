"""Sphinx's settings for ``make docs``. The extensions in ``manual`` make the pages."""

import sys
from pathlib import Path

import workbench

sys.path.insert(0, str(Path(__file__).parent))

project = "asp-workbench"
release = workbench.__version__
extensions = ["myst_nb", "manual.pages", "manual.reference", "manual.mathematics"]
nitpicky = True

# Markdown is read as GitHub reads it.
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 4
smartquotes = False
suppress_warnings = ["myst.header"]  # A continued page of theory/ begins inside a section.

# Notebooks are shown as they were saved. Where an output has both, its Markdown is for reading
# and its LaTeX is for a paper.
nb_execution_mode = "off"
nb_render_markdown_format = "myst"
nb_mime_priority_overrides = [("html", "text/markdown", 25)]

toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_title = project
html_math_renderer = "mathml"
html_static_path = ["manual/static", "../workbench/paper/report/font"]
html_css_files = ["manual.css"]
html_copy_source = False
html_show_copyright = False
html_use_index = False
