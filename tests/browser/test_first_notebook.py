"""The first notebook in JupyterLab, in a real browser."""

from urllib.parse import urlsplit

from playwright.sync_api import expect

NOTEBOOK = "01-from-a-shift-to-a-transform.ipynb"


def test_a_boundary_condition_turns_the_dct_2_into_the_dct_4(page, server, lab):
    assert urlsplit(server["url"]).hostname in ("localhost", "127.0.0.1")
    assert page.request.get(f"{server['url']}api/contents").status == 403  # It wants the token.

    lab.open(NOTEBOOK)
    lab.choose("Run", "Run All Cells")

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
    expect(headline.locator("mjx-container")).to_have_count(2)  # n, and p
    expect(headline).not_to_contain_text("\\(")

    explorer.get_by_role("button", name="Transform").click()
    expect(explorer.locator(".wb-text mjx-mtd")).to_have_count(64)
    assert explorer.bounding_box()["height"] == height
    assert page.locator(".jp-OutputArea .jp-RenderedLatex mjx-container").count() >= 5
    assert lab.faults() == []
