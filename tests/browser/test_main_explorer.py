"""The main explorer under a real mouse and keyboard."""

from itertools import combinations

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow

ROBIN = 'wb.explore(wb.derive("space", 8, "s[-1] = a*s[0]", "HS"), view="Parameter")'


def place(slider, value):
    """Return the point of the page at which a slider has this value."""
    box, span = slider.bounding_box(), float(slider.get_attribute("aria-valuemax"))
    return box["x"] + box["width"] * (value / span + 1) / 2, box["y"] + box["height"] / 2


def drag(page, slider, start, end, miss):
    """Drag from one value, and let go some pixels from another."""
    x, y = place(slider, end)
    page.mouse.move(*place(slider, start))
    page.mouse.down()
    page.mouse.move(x + miss, y + 2, steps=8)
    page.mouse.up()


def overlap(one, other):
    sides = (("x", "width"), ("y", "height"))
    return all(one[a] < other[a] + other[b] and other[a] < one[a] + one[b] for a, b in sides)


def test_a_drag_and_the_keys_land_on_special_values(lab, page):
    lab.run(f"import workbench as wb\n{ROBIN}")
    slider, box = page.get_by_role("slider", name="a", exact=True), page.get_by_label("a =")
    box = box.and_(page.locator("input"))
    labels, name = page.locator(".wb-slider-label"), page.locator(".wb-headline b")
    expect(labels).to_have_text(["DST-4", "DST-7", "DCT-2"])
    slider.scroll_into_view_if_needed()

    # Five pixels are more than one step of the scale.
    drag(page, slider, 1 / 4, 1, miss=5)
    expect(name).to_have_text("DCT-2")
    expect(box).to_have_value("1")
    page.keyboard.press("ArrowRight")
    expect(box).to_have_value("21/20")
    for _ in range(3):
        page.keyboard.press("PageDown")
    expect(name).to_have_text("DST-4")

    page.get_by_label("left rule").fill("s[-1] = 8*a^2*s[0]")
    expect(labels).to_have_text(["DCT-2", "DST-7", "DCT-2"])
    boxes = [label.bounding_box() for label in labels.all()]
    assert not any(overlap(*pair) for pair in combinations(boxes, 2))
    drag(page, slider, -1, 8**-0.5, miss=3)
    expect(box).to_have_value("sqrt(2)/4")
    expect(name).to_have_text("DCT-2")

    tabs = [tab.bounding_box() for tab in page.locator(".wb-tabs button").all()]
    result = page.locator(".wb-result").bounding_box()
    assert len({tab["y"] for tab in tabs}) == 1
    assert tabs[-1]["x"] + tabs[-1]["width"] <= result["x"] + result["width"]

    page.set_viewport_size({"width": 1366, "height": 768})
    page.get_by_label("right rule").fill("s[n] = b*s[n-1]")
    expect(labels).to_have_text(["closed form", "closed form", "DCT-4", "DCT-8", "DCT-2"])
    assert page.locator(".wb-form").evaluate("form => form.scrollHeight <= form.clientHeight")
    assert not lab.faults()
