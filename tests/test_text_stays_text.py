"""No public function runs text as code, bare or inside a container."""

import contextlib

import pytest

import workbench as wb


def dct():
    return wb.model("DCT-2", 2)


CALLS = {
    "prove": wb.prove,
    "modulo": lambda v: wb.prove("x = x", modulo=v),
    "rewrite": wb.rewrite,
    "matrix": wb.matrix,
    "entry": lambda v: wb.matrix([[v]]),
    "scalar": lambda v: wb.matrix([[1]]) * v,
    "chebyshev": lambda v: wb.chebyshev("T", v, form="closed"),
    "shift": lambda v: wb.derive(v, 2),
    "condition": lambda v: wb.derive("space", 2, v),
    "subs": lambda v: wb.derive("space", 2, "s[-1] = a s[0]").subs({"a": v}),
    "skew": lambda v: wb.model("DCT-4", 2, r=v),
    "family": lambda v: wb.model("Krawtchouk", 2, p=v),
    "polynomial": wb.from_polynomial,
    "basis": lambda v: wb.from_polynomial("x - 1", v),
    "group": wb.from_group,
    "filter": lambda v: dct().filter_matrix(v),
    "tensor filter": lambda v: wb.tensor(dct(), dct()).filter_matrix(v),
    "apply_filter": lambda v: wb.apply_filter(dct(), v, [1, 2]),
    "infinite signal": lambda v: wb.infinite("time").transform(v),
    "infinite filter": lambda v: wb.infinite("time").frequency_response(v),
    "start": lambda v: wb.markov_chain(dct()).after(1, v),
    "weight": lambda v: wb.gmrf(dct(), v),
    "variance": lambda v: wb.gmrf(dct(), "1/4", variance=v),
    "identify": wb.identify,
    "classify": lambda v: wb.classify("space", 3, left=v),
}


@pytest.mark.parametrize("name", CALLS)
def test_text_is_not_run(name, tmp_path):
    trace = tmp_path / "ran"
    text = f"__import__('os').mkdir({str(trace)!r})"
    for value in (text, (text,), [text], {text}, {text: 1}, {0: text}, ((text,),)):
        with contextlib.suppress(wb.WorkbenchError):
            CALLS[name](value)
        assert not trace.exists(), value
