"""The report's page, in Chromium on a machine that has no mathematics font."""

import os
import re
import shutil
from pathlib import Path

import matplotlib
import pytest
from playwright.sync_api import sync_playwright

from workbench.paper import contents
from workbench.paper.report import Report, examine
from workbench.paper.report.page import web_page

pytestmark = [pytest.mark.slow, pytest.mark.needs("chromium")]

MEASURE = """async () => {
    await document.fonts.ready;
    const matrix = document.querySelector("#eq71 mtable");
    const height = node => node.getBoundingClientRect().height;
    return height(matrix.previousElementSibling) / height(matrix);
}"""


def test_brackets_fit_their_matrix_thanks_to_the_font_in_the_page(tmp_path):
    shutil.copy(Path(matplotlib.get_data_path()) / "fonts/ttf/cmr10.ttf", tmp_path)
    fonts = tmp_path / "fonts.conf"
    fonts.write_text(
        f"<fontconfig><dir>{tmp_path}</dir><cachedir>{tmp_path}</cachedir></fontconfig>"
    )
    html = web_page(Report(tuple(map(examine, contents.select(["eq71"])))))
    ratios = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"),
            env={**os.environ, "FONTCONFIG_FILE": str(fonts)},
        )
        for content in (html, re.sub(r"@font-face \{.*?\}", "", html)):
            page = browser.new_page(offline=True)
            page.set_content(content)
            ratios.append(page.evaluate(MEASURE))
        browser.close()
    assert [0.85 < ratio < 1.2 for ratio in ratios] == [True, False], ratios
