"""Which figures tell a notebook that they may follow its theme."""

import pickle

import pytest
from matplotlib.figure import Figure

import workbench as wb
from workbench.drawing import painting


@pytest.mark.parametrize(("drawn", "follows"), [(2, True), (1, False)])
def test_a_figure_with_axes_of_the_users_own_is_left_alone(monkeypatch, drawn, follows):
    announced, sheet = [], Figure()
    monkeypatch.setattr(painting, "announce_picture", lambda: announced.append(True))
    for ax in sheet.subplots(1, 2)[:drawn]:
        wb.draw(wb.model("DFT", 3), ax=ax)
    assert sheet._repr_mimebundle_() is None  # IPython goes on to show it in its usual way.
    assert bool(announced) == follows
    assert sheet.get_facecolor() == (1, 1, 1, 1)


def test_a_figure_can_be_pickled():
    sheet = Figure()
    wb.draw(wb.model("DFT", 3), ax=sheet.subplots())
    assert len(pickle.loads(pickle.dumps(sheet)).axes[0].texts) == 3
