"""Reproducing many items, with a second process for about half of the work.

That process takes the figures and some topics, which share few lemmas with the others. It sends
back what the report shows of each proof, and keeps the calls of the kernel to itself.
"""

from __future__ import annotations

import io
import os
import pickle
import signal
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import Any, cast

import sympy

from workbench.paper import contents
from workbench.paper.contents import Item
from workbench.paper.report.findings import Finding, examine
from workbench.paper.topics import topic_of
from workbench.proof import Proof

_SHARED_TOPICS = ("foundations", "time", "skew", "alternative", "beyond")
_FEWEST = 60  # items that make it worth starting a process

_Work = tuple[Item, Callable[[], Finding]]


@contextmanager
def examining(items: Sequence[Item], formats: tuple[str, ...]) -> Iterator[list[_Work]]:
    """Start the work. Give each item with the call that finishes it, in the best order for that."""
    shared = list(filter(_is_shared, items))
    if len(shared) < _FEWEST or (os.cpu_count() or 1) == 1:
        yield [(item, partial(examine, item, formats)) for item in items]
        return
    # Ctrl-C is for this process to handle.
    ignoring = signal.SIGINT, signal.SIG_IGN
    pool = ProcessPoolExecutor(1, initializer=signal.signal, initargs=ignoring)
    try:
        sent = {item: pool.submit(_for_sending, item, formats) for item in shared}
        ordered = sorted(items, key=_is_shared)
        yield [(item, partial(_received, item, formats, sent.get(item))) for item in ordered]
    finally:
        pool.shutdown(cancel_futures=True)


def _is_shared(item: Item) -> bool:
    if item.kind in ("figure", "table"):
        return item.kind == "figure"
    return topic_of(contents.section_of(item)).slug in _SHARED_TOPICS


def _for_sending(item: Item, formats: tuple[str, ...]) -> bytes:
    """Return the finding without its errata, and the proof of each erratum."""
    finding, done = examine(item, formats), dict[int, Proof]()
    proof = None if finding.proof is None else _as_shown(finding.proof, done)
    errata = tuple(_as_shown(erratum.proof, done) for erratum in finding.errata)
    _AsWritten(content := io.BytesIO()).dump((replace(finding, proof=proof, errata=()), errata))
    return content.getvalue()


class _AsWritten(pickle.Pickler):
    """SymPy would work a formula out on loading it, and turn cos(π/12) into radicals."""

    def reducer_override(self, thing: Any) -> Any:
        is_sympys = type(thing).__module__.startswith("sympy.")
        if is_sympys and isinstance(thing, sympy.Add | sympy.Mul | sympy.Pow | sympy.Function):
            return partial(thing.func, evaluate=False), thing.args
        return NotImplemented


def _as_shown(proof: Proof, done: dict[int, Proof]) -> Proof:
    """Return the proof without the arguments of its rules. What was one step stays one."""
    if id(proof) not in done:
        done[id(proof)] = replace(
            proof,
            steps=tuple(_as_shown(step, done) for step in proof.steps),
            correction=None if proof.correction is None else _as_shown(proof.correction, done),
            warrant=proof.warrant and replace(proof.warrant, arguments=(), premises=()),
        )
    return done[id(proof)]


def _received(item: Item, formats: tuple[str, ...], sent: Future[bytes] | None) -> Finding:
    if sent is None or sent.exception() is not None:
        return examine(item, formats)
    finding, proofs = cast("tuple[Finding, list[Proof]]", pickle.loads(sent.result()))
    pairs = zip(contents.errata_of(item), proofs, strict=False)
    errata = (replace(erratum, _refute=partial(_itself, proof)) for erratum, proof in pairs)
    return replace(finding, errata=tuple(errata))


def _itself(proof: Proof) -> Proof:
    return proof
