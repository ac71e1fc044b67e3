"""What a reader would object to in a figure, measured by Matplotlib and not by our layout."""

from itertools import combinations

import pytest


def _faults(figure):
    figure.draw_without_rendering()
    found = []
    for ax in figure.axes:
        boxes = [(text.get_text(), text.get_window_extent().padded(-0.5)) for text in ax.texts]
        frame = ax.bbox
        for words, box in boxes:
            if not (frame.contains(box.x0, box.y0) and frame.contains(box.x1, box.y1)):
                found.append(f"{words} is clipped")
        for (first, a), (second, b) in combinations(boxes, 2):
            if a.x0 < b.x1 and b.x0 < a.x1 and a.y0 < b.y1 and b.y0 < a.y1:
                found.append(f"{first} overlaps {second}")
    return found


@pytest.fixture
def faults():
    """Return the function that lists the clipped and the overlapping labels of a figure."""
    return _faults


@pytest.fixture
def words():
    """Return the function that lists the labels of a figure."""
    return lambda figure: [text.get_text() for ax in figure.axes for text in ax.texts]
