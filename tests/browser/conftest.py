"""JupyterLab, started by `workbench lab`, in a real browser."""

import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook
from playwright.sync_api import expect, sync_playwright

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
        runtime = Path(folders["JUPYTER_RUNTIME_DIR"])
        # The server says that it is running before it has written its record.
        while not any(r.read_text().endswith("}") for r in runtime.glob("jpserver-*.json")):
            assert process.poll() is None and time.monotonic() < deadline, log.read_text()
            time.sleep(0.1)
        (record,) = runtime.glob("jpserver-*.json")
        yield json.loads(record.read_text())
    finally:
        process.terminate()
        process.wait(PATIENCE)


class Lab:
    """What a user does in JupyterLab."""

    def __init__(self, page, server):
        self.page, self.server = page, server

    def open(self, name):
        self.page.goto(f"{self.server['url']}lab/tree/{name}?token={self.server['token']}")
        # Cells that are run while the kernel is still connecting can be lost.
        expect(self.page.locator("#jp-main-statusbar")).to_contain_text("| Idle")
        indicator = self.page.locator(".jp-Notebook-ExecutionIndicator:visible")
        expect(indicator).to_have_attribute("data-status", "idle")

    def choose(self, menu, command):
        self.page.get_by_role("menuitem", name=menu, exact=True).click()
        self.page.locator(".lm-Menu").get_by_text(command, exact=True).click()

    def run(self, *cells, name="trial.ipynb"):
        """Open a new notebook with these cells, and run them."""
        kernel = {"display_name": "Python 3", "language": "python", "name": "python3"}
        notebook = new_notebook(cells=[*map(new_code_cell, cells)], metadata={"kernelspec": kernel})
        nbformat.write(notebook, Path(self.server["root_dir"]) / name)
        self.open(name)
        self.choose("Run", "Run All Cells")

    def faults(self):
        """Return the text of every error on the page."""
        return self.page.locator(", ".join(FAULTS)).all_inner_texts()


@pytest.fixture
def lab(page, server):
    return Lab(page, server)
