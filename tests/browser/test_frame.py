"""Arriving, coming back, and what every explorer does in the browser."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow

START = "00-start.ipynb"
PICTURE = ".jp-RenderedImage img"


def arrive(page, server):
    page.goto(f"{server['url']}?token={server['token']}")


def stop_kernels(page, server):
    sessions, token = f"{server['url']}api/sessions", {"Authorization": f"token {server['token']}"}
    for session in page.request.get(sessions, headers=token).json():
        assert page.request.delete(f"{sessions}/{session['id']}", headers=token).ok


def save(page):
    with page.expect_response(lambda r: r.request.method == "PUT" and "contents" in r.url):
        page.keyboard.press("Control+s")


def test_arrival_is_live_and_a_saved_notebook_opens_as_it_was_left(page, server, lab):
    arrive(page, server)
    explorer, still = page.locator(".wb-explorer"), page.locator(PICTURE)
    expect(explorer.locator(".wb-picture")).to_be_in_viewport(ratio=0.8)
    expect(still).to_be_hidden()
    first = still.get_attribute("src")
    explorer.get_by_label("right rule").fill("s[n] = -s[n-1]")
    expect(explorer.locator(".wb-headline b")).to_have_text("DCT-4")
    expect(still).not_to_have_attribute("src", first)
    last = still.get_attribute("src")

    # An edited cell is the user's code, and is never run unasked.
    page.locator(".jp-CodeCell .cm-content").first.click()
    page.keyboard.press("Control+Home")
    page.keyboard.insert_text("open('ran', 'w'); ")
    save(page)
    page.goto("about:blank")
    stop_kernels(page, server)
    lab.open(START)
    error = page.get_by_text("model not found")
    expect(error).to_be_attached()  # JupyterLab has given up on the widget.
    expect(error).to_be_hidden()
    expect(still).to_be_visible()
    expect(still).to_have_attribute("src", last)
    assert not (Path(server["root_dir"]) / "ran").exists()

    lab.choose("Run", "Run All Cells")
    expect(explorer).to_be_visible()
    expect(still).to_be_hidden()
    lab.choose("Kernel", "Restart Kernel…")
    with page.expect_response("**/restart*"):  # The server cannot stop in the middle of one.
        page.get_by_role("button", name="Confirm Kernel Restart").click()
    expect(still).to_be_visible()
    expect(explorer).to_be_hidden()


def test_downloads_enlarging_waiting_and_the_dark_theme(page, server, lab):
    lab.run(
        "import workbench as wb\nwb.explore('T[2*n] = 2*T[n]**2 - 1', topic='prover')",
        "wb.draw(wb.model('DCT-2', 4));",
        # The next update waits for a file, so the test decides how long the kernel works.
        "import os, time\n"
        "def wait(changed):\n"
        "    while not os.path.exists('go'): time.sleep(0.05)\n"
        "e = wb.explore(topic='markov'); e._topic.react = wait; e",
    )
    prover, chain = page.locator(".wb-explorer").first, page.locator(".wb-explorer").nth(1)
    expect(chain).to_be_visible()
    with page.expect_download() as download:
        prover.get_by_role("button", name="Save LaTeX").click()
    assert download.value.suggested_filename == "proved-proof.tex"
    assert "T_{2 n} = 2" in download.value.path().read_text().splitlines()[0]
    assert not list(Path(server["root_dir"]).glob("*.tex"))

    picture, notice = chain.locator(".wb-picture"), chain.get_by_text("Working…")
    expect(notice).to_be_hidden()
    chain.get_by_label("Start at").select_option("2")
    expect(notice).to_be_visible()
    expect(chain.locator(".wb-stage")).to_have_css("opacity", "0.35")
    (Path(server["root_dir"]) / "go").touch()
    expect(notice).to_be_hidden()
    expect(chain.locator(".wb-stage")).to_have_css("opacity", "1")

    width = picture.bounding_box()["width"]
    picture.click()
    assert page.locator(".wb-closeup img").bounding_box()["width"] > 1.5 * width
    page.keyboard.press("Escape")
    expect(page.locator(".wb-closeup")).to_have_count(0)
    chain.get_by_role("button", name="Enlarge").click()
    expect(page.locator(".wb-explorer:fullscreen")).to_have_count(1)
    chain.get_by_role("button", name="Shrink").click()
    expect(page.locator(":fullscreen")).to_have_count(0)

    drawn = page.locator(".jp-CodeCell").nth(1).locator(PICTURE)
    expect(drawn).to_have_css("filter", "none")
    page.get_by_role("menuitem", name="Settings", exact=True).click()
    page.locator(".lm-Menu").get_by_text("Theme", exact=True).click()
    page.locator(".lm-Menu").get_by_text("JupyterLab Dark", exact=True).click()
    expect(drawn).not_to_have_css("filter", "none")
    assert lab.faults() == []

    lab.choose("Kernel", "Shut Down Kernel")
    expect(chain).to_be_hidden()
    expect(page.locator(".jp-CodeCell").last.locator(PICTURE)).to_be_visible()
