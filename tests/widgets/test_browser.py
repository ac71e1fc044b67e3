"""The first notebook in JupyterLab, in a real browser."""

import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

NOTEBOOK = "01-from-a-shift-to-a-transform.ipynb"
PATIENCE = 90  # seconds; the other tests compete for the processor
FAULTS = (
    "[data-mime-type$='stderr']",
    "[data-mime-type$='error']",
    "mjx-merror",
    ".jupyter-widgets-error-widget",
)
SETTINGS = {
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    # Keep the cells that are out of sight in the page, so that their outputs can be searched.
    "notebook-extension/tracker": {"windowingMode": "none"},
}
# Jupyter would otherwise ask other hosts for news and updates.
OFFLINE = {
    "news_url": None,
    "check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
    "extension_manager": "readonly",
}


@pytest.fixture
def page():
    with sync_playwright() as playwright:
        names = (
            "chromium",
            "chromium-browser",
            "google-chrome",
            playwright.chromium.executable_path,
        )
        if (program := next(filter(None, map(shutil.which, names)), None)) is None:
            reason = "No Chromium found. Install it, or run: playwright install chromium"
            (pytest.fail if os.environ.get("WORKBENCH_REQUIRE_BROWSER") == "1" else pytest.skip)(
                reason
            )
        browser = playwright.chromium.launch(executable_path=program)
        page = browser.new_page(viewport={"width": 1366, "height": 680})
        page.set_default_timeout(1000 * PATIENCE)
        expect.set_options(timeout=1000 * PATIENCE)
        yield page
        browser.close()


def write_json(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(content))


@pytest.fixture
def server(page, tmp_path):
    """Start `workbench lab` with settings of its own, and yield what it says about itself."""
    kinds = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR")
    folders = {kind: tmp_path / kind for kind in kinds}
    config = folders["JUPYTER_CONFIG_DIR"]
    write_json(config / "jupyter_lab_config.json", {"LabApp": OFFLINE})
    for name, values in SETTINGS.items():
        write_json(config / f"lab/user-settings/@jupyterlab/{name}.jupyterlab-settings", values)
    inherited = {k: v for k, v in os.environ.items() if not k.startswith(("JUPYTER", "MPLBACKEND"))}
    command = [sys.executable, "-m", "workbench", "lab", tmp_path / "lab"]
    log = tmp_path / "server.log"
    with log.open("w") as stream:
        process = subprocess.Popen(
            [*command, "--", "--no-browser", "--allow-root"],
            env=inherited | folders,
            stdin=subprocess.DEVNULL,
            stdout=stream,
            stderr=stream,
        )
    try:
        deadline = time.monotonic() + PATIENCE
        while "Control-C" not in log.read_text():
            assert process.poll() is None and time.monotonic() < deadline, log.read_text()
            time.sleep(0.1)
        (record,) = Path(folders["JUPYTER_RUNTIME_DIR"]).glob("jpserver-*.json")
        yield json.loads(record.read_text())
    finally:
        process.terminate()
        process.wait(PATIENCE)


def test_a_boundary_condition_turns_the_dct_2_into_the_dct_4(page, server):
    assert urlsplit(server["url"]).hostname in ("localhost", "127.0.0.1")
    assert page.request.get(f"{server['url']}api/contents").status == 403  # It wants the token.

    page.goto(f"{server['url']}lab/tree/{NOTEBOOK}?token={server['token']}")
    # Cells that are run while the kernel is still connecting can be lost.
    expect(page.locator("#jp-main-statusbar")).to_contain_text("| Idle")
    expect(page.locator(".jp-Notebook-ExecutionIndicator")).to_have_attribute("data-status", "idle")
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.locator(".lm-Menu").get_by_text("Run All Cells", exact=True).click()

    explorer = page.locator(".wb-explorer")
    headline, picture = explorer.locator(".wb-headline"), explorer.locator("img")
    expect(headline.locator("b")).to_have_text("DCT-2")
    expect(picture).not_to_have_js_property("naturalWidth", 0)
    height, drawn = explorer.bounding_box()["height"], picture.get_attribute("src")
    assert height < 520

    explorer.get_by_label("right rule").fill("s[n] = -")
    expect(explorer.get_by_role("alert")).to_be_visible()
    expect(headline.locator("b")).to_have_text("DCT-2")

    explorer.get_by_label("right rule").fill("s[n] = -s[n-1]")
    expect(headline.locator("b")).to_have_text("DCT-4")
    expect(explorer.locator(".wb-python")).to_have_text('wb.model("DCT-4", 8)')
    expect(explorer.get_by_role("alert")).to_have_count(0)
    expect(picture).not_to_have_attribute("src", drawn)
    expect(headline.locator("mjx-container")).to_have_count(1)
    expect(headline).not_to_contain_text("\\(")

    explorer.get_by_role("button", name="Transform").click()
    expect(explorer.locator(".wb-text mjx-mtd")).to_have_count(64)
    assert explorer.bounding_box()["height"] == height
    assert page.locator(".jp-OutputArea .jp-RenderedLatex mjx-container").count() >= 5
    assert page.locator(", ".join(FAULTS)).all_inner_texts() == []
