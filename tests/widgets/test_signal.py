"""The signal explorer in the kernel: its matrices against other systems, and its answers."""

import networkx as nx
import numpy as np
import pytest
import scipy.fft
from numpy.testing import assert_allclose
from scipy import ndimage

import workbench as wb
from workbench.errors import InputError, LimitExceeded
from workbench.widgets.signal.operators import Operators
from workbench.widgets.signal.subject import Subject

S = np.array([3.0, 1, 4, 1, 5, 9, 2, 6])
STENCILS = {
    "smooth": np.array([1, 2, 1]) / 4,
    "smooth twice": np.array([1, 4, 6, 4, 1]) / 16,
    "edges": np.array([-1, 2, -1]) / 4,
    "sharpen": np.array([-1, 4, -1]) / 2,
}


def close(found, expected):
    assert_allclose(found, expected, atol=1e-11)


def sent(matrix):
    """Read a matrix as the page does."""
    values = np.frombuffer(matrix["re"], "<f8")
    if matrix["im"] is not None:
        values = values + 1j * np.frombuffer(matrix["im"], "<f8")
    return values.reshape(matrix["rows"], -1)


def rebuilt(spectral, s, most):
    kept = spectral.kept(most)
    return spectral.inverse[:, kept] @ (spectral.forward @ s)[kept]


def rows(model):
    return [band.rows for band in Operators.of(model).spectral.bands]


@pytest.fixture
def signal(explore):
    return lambda *model, **options: explore(*model, topic="signal", **options).explorer


def ask(explorer, **request):
    """Send what the page would, and return the error in the reply."""
    replies = []
    explorer._board.send = replies.append
    explorer._board._handle_custom_msg({"id": 7, **request}, [])
    (reply,) = replies
    assert reply["id"] == 7
    return reply["error"]


def words(explorer):
    return [label.words for label in explorer._still().labels]


@pytest.mark.parametrize(
    ("name", "numpy_mode", "scipy_mode", "spectrum"),
    [
        ("DCT-2", "symmetric", "reflect", scipy.fft.dct(S, 2, norm="ortho")),
        ("DCT-1", "reflect", "mirror", scipy.fft.dct(S, 1, norm="ortho")),
        ("DFT", "wrap", "wrap", scipy.fft.fft(S, norm="ortho")),
    ],
)
def test_the_page_gets_the_matrices_of_numpy_and_scipy(name, numpy_mode, scipy_mode, spectrum):
    page = Operators.of(wb.model(name, 8)).to_page()
    close(np.r_[sent(page["before"]) @ S, S, sent(page["after"]) @ S], np.pad(S, 4, numpy_mode))
    close(sent(page["spectral"]["forward"]) @ S, spectrum)
    close(sent(page["spectral"]["inverse"]) @ spectrum, S)
    for filter_name, stencil in STENCILS.items():
        phi = sent(page["filters"][filter_name]["matrix"])
        expected = ndimage.correlate1d(S, stencil, mode=scipy_mode)
        close(phi.T @ S, expected)
        assert np.allclose(phi @ S, expected) == (name != "DCT-1")


@pytest.mark.parametrize(
    ("shift", "end", "mode"),
    [
        ("-t[k-1] + 2t[k] - t[k+1]", "HS", "reflect"),
        ("3t[k+1]", "periodic", "wrap"),
        ("t[k-1]", "periodic", "wrap"),
    ],
)
def test_a_filter_of_the_menu_is_the_same_stencil_under_another_shift(shift, end, mode):
    found = Operators.of(wb.derive(shift, 8, end, end)).filters["smooth"]
    close(found.matrix.T @ S, ndimage.correlate1d(S, STENCILS["smooth"], mode=mode))


@pytest.mark.parametrize(
    "model",
    [*(wb.model(name, 8) for name in ("DFT", "DFT-2", "RDFT", "DHT")),
     wb.derive("space", 8, "periodic", "periodic"), wb.from_graph(nx.cycle_graph(8))],
    ids=repr,
)  # fmt: skip
def test_every_ring_keeps_the_lowest_pairs(model):
    spectral = Operators.of(model).spectral
    for most in range(1, 8):
        close(rebuilt(spectral, S, most), scipy.fft.irfft(scipy.fft.rfft(S)[: (most + 1) // 2], 8))
    close(rebuilt(spectral, S, 8), S)


@pytest.mark.parametrize(
    "model",
    [wb.model("DCT-2", 8), wb.derive("-t[k-1] + 2t[k] - t[k+1]", 8, "HS", "HS"),
     wb.derive("t[k-2] + t[k-1] + t[k+1] + t[k+2]", 8, "HS", "HS"),
     wb.from_graph(nx.path_graph(8), shift="laplacian")],
    ids=["DCT-2", "second difference", "wide", "path"],
)  # fmt: skip
def test_low_frequencies_come_first_whatever_the_order_of_the_eigenvalues(model):
    spectral = Operators.of(model).spectral
    for most in range(1, 9):
        expected = scipy.fft.idct(scipy.fft.dct(S, norm="ortho")[:most], n=8, norm="ortho")
        close(rebuilt(spectral, S, most), expected)


def test_an_antiperiodic_ring_has_only_pairs():
    assert rows(wb.model("DFT-3", 6)) == [[0, 5], [1, 4], [2, 3]]


def test_waves_that_cling_to_a_robin_end_are_ordered_by_their_changes_of_sign():
    found = Operators.of(wb.derive("space", 8, "s[-1] = 2*s[0]", "s[n] = -2*s[n-1]"))
    close([(found.before @ S)[-1], (found.after @ S)[0]], [2 * S[0], -2 * S[-1]])
    waves = [found.spectral.inverse[:, band.rows[0]] for band in found.spectral.bands]
    assert [np.count_nonzero(np.diff(np.sign(wave))) for wave in waves] == list(range(8))


def test_a_model_with_no_orthogonal_form_shows_the_unscaled_one():
    spectral = Operators.of(wb.derive("time", 8, right="s[n] = s[0] + s[1]")).spectral
    zeros = np.roots([1, 0, 0, 0, 0, 0, 0, -1, -1])
    assert spectral.form == "unscaled"
    close(np.sort(abs(spectral.forward @ S)), np.sort(abs(np.polyval(S[::-1], zeros))))
    for most in range(1, 9):
        close(rebuilt(spectral, S, most).imag, 0)


def test_the_still_shows_the_jump_and_what_it_costs(signal):
    ramp = np.linspace(-1, 1, 16)
    cosines = scipy.fft.idct(scipy.fft.dct(ramp, norm="ortho")[:5], n=16, norm="ortho")
    waves = scipy.fft.irfft(scipy.fft.rfft(ramp)[:3], 16)
    errors = [
        f"error {np.linalg.norm(r - ramp) / np.linalg.norm(ramp):.1%}" for r in (cosines, waves)
    ]
    findings = [w for w in words(signal()) if "jump" in w or "error" in w]
    assert findings == ["no jump", "no jump", errors[0], "jump 2", "jump 2", errors[1]]
    assert "step 0.707" in words(signal(signal="two cycles"))


def test_what_a_model_lacks_is_explained(signal):
    shown = " ".join(words(signal(wb.derive("time", 4), compare=wb.from_graph(nx.star_graph(3)))))
    assert shown.count("no extension") == 3
    assert shown.count("No Fourier transform") == shown.count("Rebuilt") == 1


@pytest.mark.parametrize(
    ("model", "options", "shown"),
    [
        ("DFT", {}, "16 samples, DFT beside DCT-2"),
        ("DST-1", {"signal": range(5)}, "5 samples, DST-1 beside DFT"),
        (None, {"compare": wb.model("DHT", 6), "signal": "Step"}, "6 samples, DCT-2 beside DHT"),
        (wb.derive("space", "2m+1", "HS", "HA"), {}, "17 samples, DCT-4 beside DFT"),
    ],
)
def test_the_size_and_the_second_model(signal, model, options, shown):
    assert repr(signal(model, **options)) == f"<Explorer: {shown}>"


@pytest.mark.parametrize(
    "text", ["3, -1, 0.5", "3 -1 1/2", "3\n-1\n5e-1", "array([ 3. , -1. , .5])"]
)
def test_typed_samples_set_the_size(signal, text):
    explorer = signal(wb.model("DCT-2", 4))
    assert ask(explorer, samples=text) == ""
    assert explorer.samples.tolist() == [3, -1, 0.5]
    assert explorer.result == wb.model("DCT-2", 3)


def test_another_size_keeps_the_signal_and_drops_a_late_drag(signal):
    explorer = signal(signal=[0, 4, 2])
    assert ask(explorer, size="5") == ""
    explorer._board.set_state({"samples": [9, 9, 9]})
    assert explorer.samples.tolist() == [0, 2, 4, 3, 2]
    explorer.samples = "impulse"
    assert ask(explorer, size="9") == ""
    assert explorer.samples.tolist() == [1] + [0] * 8


def test_parameters_and_the_menu_change_the_result(signal):
    explorer = signal(wb.derive("space", 4, "s[-1] = a*s[0]", "HS"))
    assert 2 * explorer.result.extension(-1)[0] == 1
    assert ask(explorer, column=0, picked="", values={"a": "-1"}) == ""
    assert explorer.result.name == "DST-4"
    for picked in explorer._board.setting["columns"][1]["menu"]:
        assert Subject(explorer.result, picked).at(4).n == 4
    assert ask(explorer, column=1, picked="DHT", values={}) == ""
    assert repr(explorer) == "<Explorer: 4 samples, DST-4 beside DHT>"


def test_a_typed_filter_is_read_in_each_model(signal):
    explorer = signal("DCT-3", signal=S[:5])
    assert ask(explorer, filter="1/x") == ""
    space, time = (c["filters"][explorer._board.filter] for c in explorer._board.setting["columns"])
    assert isinstance(space, str)  # At an odd size, cos(π/2) is an eigenvalue.
    close(sent(time["matrix"]) @ S[:5], np.roll(S[:5], -1))


def test_a_refused_request_changes_nothing(signal):
    explorer = signal(wb.from_graph(nx.star_graph(3)), compare="DFT")
    setting, samples = explorer._board.setting, explorer.samples
    for request, reason in [
        ({"samples": "1, 2, x, 4"}, '"x" is not a number'),
        ({"samples": "1 2 3"}, "takes 4 samples, not 3"),
        ({"samples": " "}, "Type the samples"),
        ({"size": "4.5"}, "whole number"),
        ({"size": "129"}, "is 128"),
        ({"filter": "a*x"}, "Put a number for a"),
        ({"filter": "x +"}, "x +"),
        ({"column": 1, "picked": "Robin ends", "values": {"a": "c"}}, "a number for c"),
    ]:
        assert reason in ask(explorer, **request)
        assert explorer._board.setting is setting
        assert explorer.samples.tolist() == samples.tolist()


@pytest.mark.parametrize(
    ("model", "options", "reason"),
    [
        (wb.model("DCT-2", (3, 3)), {}, "two axes"),
        (wb.derive("t[k+1,l] + t[k,l+1]", (3, 3)), {}, "two axes"),
        ([1, 2, 3], {}, "signal="),
        (wb.from_matrix([["a", 1], [1, 0]]), {}, "with a set"),
        (wb.model("DFT", 4), {"signal": [1, 2, 3]}, "takes 4 samples, but the signal has 3"),
        (wb.model("DFT", 4), {"compare": wb.model("DFT", 5)}, "to compare takes 5"),
        (None, {"signal": "rampe"}, 'Did you mean "ramp"'),
        (None, {"signal": [1, 2j]}, "real samples"),
        (None, {"signal": [1, np.nan]}, r"s\[1\] is nan"),
        (None, {"signal": np.eye(2)}, "one row"),
        (None, {"signal": []}, "at least 2"),
        (None, {"signal": [1e200, 1]}, "Scale the samples"),
        (None, {"view": "Spectrum"}, "no view"),
        (None, {"topic": "table", "signal": "ramp"}, 'signal= belongs to the topic "signal"'),
        (None, {"topic": "model", "compare": "DFT"}, "compare= belongs"),
    ],
)
def test_refusals(model, options, reason, open_widgets):
    before = open_widgets()
    with pytest.raises(InputError, match=reason):
        wb.explore(model, **{"topic": "signal"} | options)
    assert open_widgets() == before


def test_the_size_limit():
    for options in ({"signal": np.ones(129)}, {"model": wb.model("DFT", 10**6)}):
        with pytest.raises(LimitExceeded, match="signal explorer is 128"):
            wb.explore(topic="signal", **options)


def test_closing_frees_every_widget(open_widgets):
    before = open_widgets()
    wb.explore(signal=[1, 2]).close()
    assert open_widgets() == before
