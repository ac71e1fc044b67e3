"""The fast algorithm of a signal model, as the user holds it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cached_property
from itertools import takewhile

import sympy

from workbench import display, limits, stored
from workbench.algorithms.assembly import assemble, cost_of_matrix, name_of, transform_of
from workbench.algorithms.counting import in_real_parts, tally
from workbench.algorithms.derivation import Derivation, Step, counted, plain
from workbench.algorithms.direct import dense_tally
from workbench.algorithms.formulas import DOTS, expression, letter, stacked
from workbench.algorithms.programs import Program
from workbench.algorithms.verification import is_factorisation
from workbench.display import words
from workbench.errors import InputError
from workbench.exact import ONE, Cost, ExactMatrix
from workbench.exact.sparse import Counted, total_cost
from workbench.models import LineModel, SignalModel
from workbench.models.plane import PlaneModel, Product
from workbench.models.product import tensor
from workbench.progress import TICKER
from workbench.proof import Proof, Words, check

_SCALES_SHOWN = 8


class FastAlgorithm(Counted, display.FactSheet):
    """A transform as a product of sparse exact matrices.

    Attributes
    ----------
    model : SignalModel
        The model whose transform is factored.
    factors : tuple of ExactMatrix
        Their product, left to right, is ``model.fourier()``, apart from ``scaling``.
    scaling : tuple of sympy.Expr
        With ``scaled``, the diagonal on the left that is still to be applied. Otherwise ones.
    proof : Proof
        That the product is right.
    steps : tuple of AlgorithmStep
        The derivation, one rule at a time.
    additions, multiplications : int
        The cost of the factors. Multiplying by ±1 is free.
    real_additions, real_multiplications : int
        The same in real operations. A complex transform is counted on complex data.
    dense_additions, dense_multiplications : int
        The cost of the matrix itself.
    is_dense : bool
        Whether the matrix itself is the only factor.

    Methods
    -------
    to_python(name=None, *, real=False)
        Straight-line Python.
    to_c(name=None, *, real=False)
        Straight-line C.
    to_dict()
        Plain data for JSON.

    See Also
    --------
    fast_algorithm : returns one.
    draw : draws its dataflow graph.

    Examples
    --------
    >>> fast = wb.fast_algorithm(wb.model("DCT-2", 4))
    >>> fast.multiplications, fast.dense_multiplications
    (4, 12)
    """

    @TICKER.during("Deriving the algorithm")
    def __init__(self, model: SignalModel, scaled: bool = False) -> None:
        assembly, n = assemble(model, scaled), model.n
        self.model = model
        self._is_scaled = scaled
        self._scaling = assembly.scaling or [ONE] * n
        self.steps = Derivation(assembly.steps)
        """The derivation, one rule at a time."""
        self.is_dense = not assembly.factors
        """Whether the only factor is the transform itself. The one step then says why."""
        self.factors: tuple[ExactMatrix, ...] = display.Listing(
            [*map(ExactMatrix.from_sparse, assembly.factors)] or [model.fourier()]
        )
        """The matrices whose product, from left to right, is ``model.fourier()`` up to scaling."""
        product = "the scaling and the factors" if scaled else "the factors"
        diagonal = [ExactMatrix.diagonal(self._scaling)] if scaled else []
        matrices = [*diagonal, *self.factors]
        with TICKER.during("Checking the algorithm"):
            self.proof: Proof = check(
                (f"The product of {product} is ", name_of(model), "."),
                lambda n: is_factorisation(matrices, model.fourier(), assembly.steps_hold),
                n=[n],
            )
        if not self.proof:
            raise RuntimeError(f"Bug: the factors for {model.to_python()} are wrong. Report it.")

    def __reduce__(self) -> stored.Call:
        return stored.call("fast_algorithm", self.model, scaled=self._is_scaled)

    @cached_property
    def scaling(self) -> tuple[sympy.Expr, ...]:
        """What each output is still to be multiplied by. Without ``scaled``, all are 1."""
        return display.Listing(value.to_sympy() for value in self._scaling)

    @cached_property
    @TICKER.during("Counting the operations")
    def _cost(self) -> Cost:
        if self.is_dense:
            return self._dense_cost
        return total_cost(factor.to_sparse() for factor in self.factors)

    @cached_property
    @TICKER.during("Counting the operations")
    def _dense_cost(self) -> Cost:
        return cost_of_matrix(self.model)

    @cached_property
    @TICKER.during("Counting the operations")
    def _real_cost(self) -> Cost:
        if not self._has_complex_data:
            return self._cost
        if self.is_dense and (whole := transform_of(self.model)):
            return dense_tally(whole).real
        return tally(factor.to_sparse() for factor in self.factors).real

    @property
    def _is_fourier(self) -> bool:
        """Whether an axis is a DFT. That of size 2 is real, but takes the data of any other."""
        return any(
            isinstance(axis, LineModel) and axis.is_diagonalising and axis.wrap is not None
            for axis in self.model.factors
        )

    @cached_property
    def _has_complex_data(self) -> bool:
        if self._is_fourier or transform_of(self.model):
            return self._is_fourier
        return any(factor.T != factor.H for factor in self.factors)

    @property
    def real_additions(self) -> int:
        """The additions of real numbers. A complex transform is counted on complex data."""
        return self._real_cost.additions

    @property
    def real_multiplications(self) -> int:
        """The multiplications of real numbers, of which a complex product takes 0, 2 or 4."""
        return self._real_cost.multiplications

    @property
    def dense_additions(self) -> int:
        """The additions of the plain matrix-vector product."""
        return self._dense_cost.additions

    @property
    def dense_multiplications(self) -> int:
        """The multiplications of the plain matrix-vector product."""
        return self._dense_cost.multiplications

    @TICKER.during("Writing the code")
    def to_python(self, name: str | None = None, *, real: bool = False) -> str:
        """Return the source of a straight-line Python function that needs no import.

        Parameters
        ----------
        name : str, optional
            The function's name. The default is made from the transform's name and size.
        real : bool, default False
            Whether complex data is read and written as Re, Im, Re, Im, and so on. The function then
            does exactly the ``real_additions`` and ``real_multiplications``.

        Returns
        -------
        str
            The source.

        Examples
        --------
        >>> print(wb.fast_algorithm(wb.model("DFT", 2)).to_python("butterfly"))
        def butterfly(s):
        ...
        """
        program, summary = self._program(real)
        return program.to_python(self._function if name is None else name, summary)

    @TICKER.during("Writing the code")
    def to_c(self, name: str | None = None, *, real: bool = False) -> str:
        """Return the source of a straight-line C99 function ``void name(s, y)``.

        Parameters
        ----------
        name : str, optional
            The function's name. The default is made from the transform's name and size.
        real : bool, default False
            Whether a complex transform takes arrays of ``double``, as Re, Im, Re, Im, and so on.

        Returns
        -------
        str
            The source. The function reads the samples from s, and writes the transform to y.

        Examples
        --------
        >>> print(wb.fast_algorithm(wb.model("DCT-2", 2)).to_c("dct"))
        /* DCT-2 of size 2 in 2 additions and 1 multiplication. */
        void dct(const double s[2], double y[2])
        {
            const double c0 = 0.7071067811865476;  /* sqrt(2)/2 */
            const double s0 = s[0];
            const double s1 = s[1];
            const double t0 = s0 + s1;
            const double t1 = s0 - s1;
            const double t2 = c0 * t1;
            y[0] = t0;
            y[1] = t2;
        }
        """
        program, summary = self._program(real)
        function = self._function if name is None else name
        return program.to_c(function, summary, self._is_fourier and not real)

    def _program(self, real: bool) -> tuple[Program, str]:
        factors = [factor.to_sparse() for factor in self.factors]
        scaling = self._scaling if self._is_scaled else []
        if not real or not self._has_complex_data:
            return Program(factors, scaling), self._summary(counted(self._cost))
        program = Program([part for factor in factors for part in in_real_parts(factor)], scaling)
        return program, self._summary(f"{counted(self._real_cost)}, on Re, Im, Re, Im, ..")

    @property
    def _function(self) -> str:
        names = [f"{part.name or 'transform'} {part.n}" for part in self.model.factors]
        joined = re.sub(r"(?<=[a-z])-", "", " ".join(names).lower())
        return "_".join(re.findall("[a-z0-9]+", joined))

    def _summary(self, cost: str) -> str:
        """Return one line for a comment in generated code, which no name can break out of."""
        names = (f"{part.name or 'Transform'} of size {part.n}" for part in self.model.factors)
        title = re.sub(r"[^\w ()/,+.-]", " ", " by ".join(names), flags=re.ASCII)
        return f"{title}{', up to its scaling,' * self._is_scaled} in {cost}."

    def _heading(self) -> display.Formula:
        return name_of(self.model)

    def _facts(self) -> list[tuple[str, Words]]:
        costs: list[tuple[str, Words]] = [("cost", counted(self._cost))]
        if self._is_fourier:
            costs.append(("in real numbers", counted(self._real_cost)))
        if self.is_dense:
            return [*costs, ("note", self.steps[0].reason)]
        rules = dict.fromkeys(step.rule for step in self.steps)
        checked = f"whose product {'with the scaling ' * self._is_scaled}is checked exactly"
        return [
            *costs,
            *self._scaling_fact(),
            ("full matrix", counted(self._dense_cost)),
            ("factors", f"{len(self.factors)}, {checked}"),
            ("rules", ", ".join(rules)),
        ]

    def _scaling_fact(self) -> list[tuple[str, display.Formula]]:
        if not self._is_scaled:
            return []
        shown = display.elided(self.model.n, _SCALES_SHOWN)
        values = (DOTS if k is None else expression(self._scaling[k].to_sympy()) for k in shown)
        return [("scaling", letter(", ").join(values))]

    def __repr__(self) -> str:
        form = "dense form of" if self.is_dense else "fast algorithm for"
        subject = f"{name_of(self.model)}{', up to its scaling' * self._is_scaled}"
        return f"<{form} {subject}: {counted(self._cost)}>"

    def to_text(self) -> str:
        """Return the costs and the equations of the derivation."""
        steps, remark = self.steps.opening()
        equations = display.align([[f"{s.number}.".rjust(3), s.equation.text] for s in steps])
        return "\n".join([super().to_text(), "", equations, *remark])

    @TICKER.during("Writing the formulas")
    def to_latex(self) -> str:
        """Return the formula: each equation of the derivation, and the costs."""
        return self._typeset(list(self.steps), [])

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self._typeset(*self.steps.opening())}$"

    def _typeset(self, steps: Sequence[Step], remark: list[str]) -> str:
        lines = [step.equation.latex for step in steps] + [*map(words.math, remark)]
        costs = takewhile(lambda fact: fact[0] != "factors", self._facts())
        lines += [words.math((f"{label}: ", fact)) for label, fact in costs]
        return stacked(lines)

    @TICKER.during("Writing the formulas")
    def to_dict(self) -> dict[str, object]:
        """Return the algorithm as plain data for JSON."""
        data: dict[str, object] = {
            "name": self.model.name,
            "n": self.model.n,
            "additions": self.additions,
            "multiplications": self.multiplications,
            "dense_additions": self.dense_additions,
            "dense_multiplications": self.dense_multiplications,
            "is_dense": self.is_dense,
            "status": self.proof.status,
            "steps": [step.to_dict() for step in self.steps],
            "factors": [plain(factor) for factor in self.factors],
        }
        if self._is_fourier:
            data["real_additions"] = self.real_additions
            data["real_multiplications"] = self.real_multiplications
        if self._is_scaled:
            data["scaling"] = [display.text(value) for value in self.scaling]
        return data


def fast_algorithm(model: SignalModel, scaled: bool = False) -> FastAlgorithm:
    """Derive a sparse factorisation of ``model.fourier()``, the cheapest that a search finds.

    Where p factors or decomposes, the Chinese remainder theorem is applied in steps; base change,
    duality and transposition lead to related transforms. At a prime length the transform is a
    product in C[z]/(zᵐ ∓ 1), and the theorem is applied to that. The product of the factors is
    checked exactly before they are returned. See ``docs/algorithms.md``.

    Parameters
    ----------
    model : SignalModel
        A finite model.
    scaled : bool, default False
        Whether to leave a last diagonal to the caller, who may fold it into a quantiser. Then
        ``model.fourier()`` is the diagonal matrix of ``scaling`` times the product of the factors.

    Returns
    -------
    FastAlgorithm
        The algorithm, with its factors, its cost, the steps of its derivation, and its code.

    Raises
    ------
    LimitExceeded
        If the model is too large for the search.

    See Also
    --------
    transform : applies a transform to data, in floating point.

    Examples
    --------
    >>> wb.fast_algorithm(wb.model("DCT-2", 8))
    <fast algorithm for DCT-2₈: 29 additions and 12 multiplications>
    >>> wb.fast_algorithm(wb.model("DCT-2", 8), scaled=True).multiplications
    5
    >>> fft = wb.fast_algorithm(wb.model("DFT", 7))
    >>> fft.real_additions, fft.real_multiplications
    (72, 16)
    """
    if not isinstance(model, SignalModel):
        raise InputError(
            f"fast_algorithm takes a finite signal model, not {type(model).__name__}. "
            'Build one first, as in wb.model("DCT-2", 8).'
        )
    if scaled not in (True, False):
        raise InputError(f"scaled is True or False, got {scaled!r:.60}.")
    limits.ALGORITHM_SIZE.check(model.n, "For data of this size use wb.transform.")
    if isinstance(model, PlaneModel) and isinstance(model.factored_rows, Product):
        model = tensor(*model.factored_rows.lines)  # It has the very same transform.
    return FastAlgorithm(model, bool(scaled))
