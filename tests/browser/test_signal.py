"""The signal explorer in a real browser. What it draws is compared with NumPy and SciPy."""

import json
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
import scipy.fft
from numpy.testing import assert_allclose
from playwright.sync_api import expect
from scipy import ndimage

pytestmark = pytest.mark.slow

START = 'import workbench as wb\nexplorer = wb.explore("DCT-2", topic="signal")\nexplorer'
# The kernel is busy from "began" until the test writes "go". Then it reports the samples.
BUSY = """\
import json, pathlib, time
print("began", flush=True)
while not pathlib.Path("go").exists():
    time.sleep(0.05)
"""
REPORT = 'print("kernel has", json.dumps(explorer.samples.tolist()))'


def drawn(column, name, attribute="value"):
    column.evaluate("() => new Promise(requestAnimationFrame)")
    marks = column.locator(f"[data-name={name}]")
    return np.array(marks.evaluate_all(f"all => all.map(mark => Number(mark.dataset.{attribute}))"))


def centre(mark):
    box = mark.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def check(cosine, fourier):
    """Compare both columns with the oracles, and return the samples."""
    s = drawn(cosine, "sample")
    assert drawn(fourier, "sample").tolist() == s.tolist()
    dct = scipy.fft.dct(s, norm="ortho")
    for column, spectrum, rebuilt, numpy_mode, scipy_mode in [
        (cosine, dct, scipy.fft.idct(dct[:5], n=16, norm="ortho"), "symmetric", "reflect"),
        (fourier, scipy.fft.fft(s) / 4, scipy.fft.irfft(scipy.fft.rfft(s)[:3], 16), "wrap", "wrap"),
    ]:
        for name, expected in {
            "extension": np.delete(np.pad(s, 8, numpy_mode), range(8, 24)),
            "coefficient": abs(spectrum)[drawn(column, "coefficient", "row")],
            "rebuilt": rebuilt,
            "filtered": ndimage.correlate1d(s, [0.25, 0.5, 0.25], mode=scipy_mode),
        }.items():
            assert_allclose(drawn(column, name), expected, atol=1e-12, err_msg=name)
        error = np.linalg.norm(rebuilt - s) / np.linalg.norm(s)
        expect(column.locator("[data-name=error]")).to_have_text(f"error {error:.1%}")
    return s


def test_a_signal_is_dragged_typed_and_saved(page, server, lab):
    errors, folder = [], Path(server["root_dir"])
    page.on("pageerror", lambda error: errors.append(error.stack))
    page.set_viewport_size({"width": 1366, "height": 768})
    lab.run(START, BUSY, REPORT)
    explorer = page.locator(".wb-signal")
    cosine, fourier = (explorer.locator(".wb-column").nth(place) for place in (0, 1))
    expect(cosine.locator("[data-name=boundary]")).to_have_text(["no jump"] * 2)
    expect(fourier.locator("[data-name=boundary]")).to_have_text(["jump 2"] * 2)
    expect(page.locator(".jp-OutputArea-output", has_text="began")).to_be_visible()
    explorer.scroll_into_view_if_needed()
    ramp = check(cosine, fourier)

    # The mouse. All follows before the button is let go, and a wobble moves no neighbour.
    dots = cosine.locator("[data-name=sample]")
    (x, y), (_, level) = centre(dots.nth(3)), centre(dots.nth(12))
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 30, level, steps=3)
    dragged = check(cosine, fourier)
    page.mouse.up()
    assert np.flatnonzero(dragged != ramp).tolist() == [3]
    assert dragged[3] == pytest.approx(ramp[12], abs=0.03)

    # The keyboard goes on from the sample that was dragged.
    for key in ("End", "0", "Home", "ArrowUp", "ArrowRight", "ArrowDown", "Shift+ArrowUp"):
        page.keyboard.press(key)
    expect(cosine.get_by_role("slider", name="s[1]")).to_be_focused()
    assert_allclose(check(cosine, fourier)[[0, 1, 15]], [-0.9, ramp[1] - 0.09, 0])
    expect(fourier.locator("[data-name=boundary]")).to_have_text(["jump 0.9"] * 2)

    # A finger draws across the other column.
    dots = fourier.locator("[data-name=sample]")
    (start, _), (end, _), (_, level) = (centre(dots.nth(l)) for l in (13, 9, 0))
    device = page.context.new_cdp_session(page)
    for kind, places in (("Start", [start]), ("Move", [end]), ("End", [])):
        points = [{"x": x, "y": level} for x in places]
        device.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
    expect(fourier.get_by_role("slider", name="s[9]")).to_be_focused()
    samples = check(cosine, fourier)
    assert_allclose(samples[9:14], -0.9, atol=0.03)

    # The kernel was busy all along. Once it is free, it has the samples.
    expect(page.locator("#jp-main-statusbar")).to_contain_text("| Busy")
    (folder / "go").touch()
    report = page.locator(".jp-OutputArea-output", has_text="kernel has")
    expect(report).to_be_visible()
    page.locator(".jp-Cell .cm-content").nth(2).click()
    page.keyboard.press("Control+Enter")
    expect(report).to_contain_text("-0.9,")
    assert json.loads(report.inner_text().removeprefix("kernel has")) == samples.tolist()

    # What is typed goes to the kernel, and comes back as text if it is refused.
    def enter(label, text):
        explorer.get_by_label(label, exact=True).fill(text)
        page.keyboard.press("Enter")

    enter("Samples", "3, 1, <b>4")
    expect(explorer.get_by_role("alert")).to_contain_text('"<b>4" is not a number')
    enter("Samples", "3, 1, 4, 1, 5")
    expect(cosine.get_by_role("slider")).to_have_count(5)
    expect(explorer.get_by_role("alert", include_hidden=True)).to_be_empty()
    explorer.get_by_label("Model", exact=True).select_option("DCT-1")
    expect(cosine).to_contain_text("s[-1] = s[1]")
    enter("Filter h", "2x")
    expect(fourier).to_contain_text("h = 2x")
    assert_allclose(drawn(cosine, "filtered"), [1, 10, 2, 14, 1])
    assert_allclose(drawn(fourier, "filtered"), [10, 6, 2, 8, 2])
    explorer.get_by_label("How the filter acts").select_option("stencil")
    expected = ndimage.correlate1d([3, 1, 4, 1, 5], [1, 0, 1], mode="mirror")
    assert_allclose(drawn(cosine, "filtered"), expected)
    explorer.get_by_label("Keep").fill("2")
    expect(cosine).to_contain_text("from 2 of 5")
    assert_allclose(drawn(fourier, "rebuilt"), [2.8] * 5)

    with page.expect_download() as download:
        explorer.get_by_role("button", name="Save SVG").click()
    assert download.value.suggested_filename == "signal-dct-1-dft.svg"
    saved = Path(download.value.path()).read_text(encoding="utf-8")
    assert {"DCT-1", "DFT", "from 1 of 5"} <= set(ElementTree.fromstring(saved).itertext())
    assert "var(" not in saved
    assert lab.faults() == []
    assert [error for error in errors if "blob:" in error] == []
