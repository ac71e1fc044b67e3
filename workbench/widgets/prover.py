"""The prover: type an identity, and read the proof or the counterexample."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping, Sequence

from workbench.errors import InputError
from workbench.proof import Proof, prove
from workbench.proof.reading import definitions_of
from workbench.widgets.controls import Field, PickOrType, text_box
from workbench.widgets.panel import Line, Panel, proof_lines, verdict
from workbench.widgets.topic import Topic

_EXAMPLES = {
    "the polynomial of the DCT-2": "V[n] - V[n-1] = 2*(x-1)*U[n-1]",
    "a product": "2*T[k]*T[n] = T[n+k] + T[n-k]",
    "a composition": "T[m](T[n]) = T[m*n]",
    "a reflection, modulo p": "V[n+j] = V[n-1-j] (mod V[n] - V[n-1])",
    "a sum": "1 + 2*sum(T[k], k, 1, n) = W[n]",
    "the DFT is orthogonal": "sum(exp(2*pi*I*k*l/n), l, 0, n-1) = n*delta(k, 0) for 0 <= k < n",
    "Legendre's equation": "diff((1-x**2)*P[n]', x) = -n*(n+1)*P[n]",
    "a false guess": "U[n](1) = n**2 + 1",
}
_HINT = (
    "T[n], U[n], V[n] and W[n] are the Chebyshev polynomials in x, and j, k, l, m and n stand for "
    "any integers. End a congruence with (mod …)."
)
_SEQUENCE = "F[n+1] = F[n] + F[n-1], F[0] = 0, F[1] = 1"


class ProverTopic(Topic[Proof]):
    """One claim."""

    is_wide = True

    def __init__(self, given: object = None) -> None:
        if not isinstance(given, str | None):
            raise InputError(
                f'The prover takes a claim as text, such as "T[2*n] = 2*T[n]**2 - 1", not '
                f"{type(given).__name__}."
            )
        claim = next(iter(_EXAMPLES.values())) if given is None else given
        self._claim = PickOrType("Example", text_box("Claim", claim), _EXAMPLES)
        self._claim.label, self._claim.hint = "Claim", _HINT
        self._given = Field("Given", text_box("Given", "", f"a sequence of your own: {_SEQUENCE}"))

    def fields(self) -> Sequence[Field]:
        return [self._claim, self._given]

    def build(self) -> Proof:
        with self._given.blamed():
            definitions_of(self._definitions())
        return prove(self._claim.value, given=self._definitions())

    def _definitions(self) -> str | None:
        return str(self._given.value).strip() or None

    def headline(self, result: Proof) -> Sequence[Line]:
        return [verdict(result)]

    def python(self, result: Proof) -> str:
        claim, given = (
            json.dumps(each, ensure_ascii=False)
            for each in (self._claim.value, self._definitions())
        )
        return f"wb.prove({claim}, given={given})" if self._definitions() else f"wb.prove({claim})"

    def views(self) -> Mapping[str, Callable[[Proof], Panel]]:
        return {"Proof": _argument}


def _argument(proof: Proof) -> Panel:
    return Panel(list(proof_lines(proof)) or [verdict(proof)], source=proof)
