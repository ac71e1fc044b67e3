"""Sections II and III: modules, shift invariance, and polynomial algebras."""

from __future__ import annotations

from itertools import product
from math import prod

import sympy
from sympy import KroneckerDelta
from sympy.combinatorics import AbelianGroup, DihedralGroup, SymmetricGroup

from workbench.display import prose
from workbench.exact import ExactMatrix, x
from workbench.models import SignalModel, from_polynomial
from workbench.models.group import from_group
from workbench.models.product import tensor
from workbench.paper.patterns import at_size, column, dense, diagonal, has_pattern, named
from workbench.paper.proofs import shifts, transforms
from workbench.paper.proofs.polynomials import congruent
from workbench.paper.proofs.transforms import F, in_a_model, phi, response
from workbench.paper.settling import Register, agree, illustrated
from workbench.proof import Proof, check, cited
from workbench.proof.arguing import Given, Premises, at, decide, decide_all, parts, proving
from workbench.proof.logic import all_of, at_least, equal, for_all, function, index, letter
from workbench.proof.textbook.matrices import diag, inverse, invertible
from workbench.proof.textbook.numbers import total
from workbench.proof.textbook.polynomials import EVALUATION, REMAINDER

register = Register()

_c, _k, _l, _n, _alpha = sympy.symbols("c k l n alpha")
_h, _r, _s, _u = (function(name, of_x=True) for name in "hrsu")
_SIGNAL = letter("s", "vector")

_MODELS = ("DFT", "DCT-2", "DST-3")
_FILTER = 3 + x - 2 * x**3


def _samples(n: int) -> ExactMatrix:
    return column(l**2 - 3 for l in range(n))


def _filters_in_the_spectrum(model: str, n: int) -> tuple[ExactMatrix, ExactMatrix]:
    of, s = named(model, n), _samples(n)
    transform = of.fourier()
    spectrum = (transform @ s).scaled(of.exact_response(_FILTER))
    return of.filter_matrix(_FILTER) @ s, transform.inv() @ spectrum


@register.equation(15, "II-B", "The general convolution theorem, in coordinates")
def _convolution() -> Proof:
    delta, before, after = (letter(name, "matrix") for name in ("Delta", "H", "K"))
    hypotheses = invertible(delta), equal(delta * before, after * delta)
    filtered = equal(before * _SIGNAL, inverse(delta) * after * delta * _SIGNAL)
    reason = prose(
        r"A filter acts as $H$ on the signals and as $K$ on the spectrum, and the hypothesis is "
        r"(14). Multiply it by $\Delta^{-1}$."
    )
    statement = for_all((delta, before, after, _SIGNAL), *hypotheses, filtered)
    instances = agree("The models filter so", _filters_in_the_spectrum, model=_MODELS, n=(3, 8))
    return illustrated(proving(statement, reason)(lambda _: None), instances)


@register.equation(21, "II-B", "A Fourier transform splits each filter into blocks")
def _blocks() -> Proof:
    def holds(model: str, n: int) -> bool:
        of = named(model, n)
        blocks = getattr(of, "blocks", [(k,) for k in range(n)])
        home = {k: block for block in blocks for k in block}
        split = of.fourier() @ of.filter_matrix(_FILTER) @ of.fourier().inv()
        sizes = sorted(component.dimension for component in of.components)
        return sizes == sorted(map(len, blocks)) and has_pattern(split, lambda k, l: l in home[k])

    claim = prose(
        r"Up to the order of its rows, $\mathcal{F} \phi(h) \mathcal{F}^{-1}$ has one block for "
        "each spectral component, of that dimension; here for ",
        equal(sympy.Symbol("h"), _FILTER),
    )
    return check(claim, holds, model=("DCT-2", "RDFT", "QDFT"), n=(4, 8))


@register.equation(30, "II-D", "With one shift, every filter is shift-invariant")
def _shift_invariance() -> Proof:
    def holds(model: str, n: int) -> bool:
        of = named(model, n)
        shift, matrix = of.shift_matrix, of.filter_matrix(_FILTER)
        return of.is_shift_invariant and shift @ matrix == matrix @ shift

    instances = check("The filters of the models commute so", holds, model=_MODELS, n=(3, 8))
    return illustrated(shifts.one_shift(), instances)


@register.equation(31, "II-D", "Several shifts give shift invariance if they commute in pairs")
def _commuting_shifts() -> Proof:
    models: dict[str, SignalModel] = {
        "the plane of two DCT-2": tensor(named("DCT-2", 3), named("DCT-2", 3)),
        "a commutative group": from_group(AbelianGroup(2, 4)),
        "a dihedral group": from_group(DihedralGroup(4)),
        "a symmetric group": from_group(SymmetricGroup(3)),
    }

    def holds(model: str) -> bool:
        pairs = product(models[model].shift_matrices, repeat=2)
        return models[model].is_shift_invariant == all(A @ B == B @ A for A, B in pairs)

    claim = "A model says that it is shift-invariant exactly when its shifts commute"
    return illustrated(shifts.several_shifts(), check(claim, holds, model=models))


@register.equation(32, "II-D", "Commuting shifts generate a polynomial algebra")
def _polynomial_algebras() -> Proof:
    claim = prose(
        r"A commutative algebra that $m$ elements generate is $\mathbb{C}[x_1, \dots, x_m]$ modulo "
        "finitely many polynomials"
    )
    return cited(claim, "It is Hilbert's basis theorem, for the relations among the generators.")


def _is_group_algebra(*orders: int) -> bool:
    """Return whether the group's shifts obey these relations, and their monomials are a basis."""
    model, size = from_group(AbelianGroup(*orders)), prod(orders)
    unit, generators = ExactMatrix.identity(size), model.shift_matrices
    images = [column(int(k == 0) for k in range(size))]
    for shift, order in zip(generators, orders, strict=True):
        images = [shift**power @ image for image in images for power in range(order)]
    return (
        all(shift**order == unit for shift, order in zip(generators, orders, strict=True))
        and all(A @ B == B @ A for A, B in product(generators, repeat=2))
        and dense(size, lambda k, l: images[l].entry(k, 0)).rank() == size
    )


@register.equation(34, "II-D", "The algebra of a commutative group")
def _commutative_groups() -> Proof:
    claim = prose(
        r"A product of cyclic groups of the orders $n_i$ has the algebra $\mathbb{C}[x_1, \dots, "
        r"x_m]$ modulo the $x_i^{n_i} - 1$"
    )
    groups = (2, 2), (2, 3), (4, 2), (3, 3), (2, 2, 2)
    return check(claim, lambda orders: _is_group_algebra(*orders), orders=groups)


@register.equation(35, "II-D", "The algebra of a cyclic group")
def _cyclic_groups() -> Proof:
    claim = prose(r"The cyclic group of order $n$ has the algebra $\mathbb{C}[x]/(x^n - 1)$")
    return check(claim, lambda n: _is_group_algebra(n), n=range(2, 9))


@register.equation(37, "III-A", "A product modulo $x^2 - 1$")
def _example() -> Proof:
    product_, modulus = x * (x + 1), x**2 - 1
    general = decide_all(all_of(equal(product_, x**2 + x), equal(product_, x + 1, modulus)))
    instance = agree(
        "The model filters so", lambda: (from_polynomial(modulus).convolve(x, [1, 1]), (1, 1))
    )
    return illustrated(general, instance)


@register.equation(42, "III-F", "A filter acts on a spectral component by its value")
def _response() -> Proof:
    sides = _h(x) * _c, _h(_alpha) * _c

    @proving(for_all((_h(x), _c, _alpha), equal(*sides, x - _alpha)))
    def general(given: Given) -> Premises:
        division = given.choose(
            at(REMAINDER, _h(x), _alpha), _u(x), reason="Divide with remainder."
        )
        return congruent(given, sides, x - _alpha, _c * _u(x), division)

    def responses(model: str, n: int) -> tuple[ExactMatrix, ExactMatrix]:
        of = named(model, n)
        return column(_FILTER.subs(x, zero) for zero in of.zeros), column(
            of.exact_response(_FILTER)
        )

    return illustrated(general, agree("The models respond so", responses, model=_MODELS, n=(3, 8)))


@register.equation(44, "III-G", "The polynomial transform evaluates a signal at the zeros")
def _evaluation() -> Proof:
    marks, samples = function("p", 1, of_x=True), function("s", 1)
    signal, spectrum = (total(marks(_k, point) * samples(_k)) for point in (x, _alpha))
    statement = for_all(
        (marks(_k, x), samples(_k), _n, _s(x), _alpha),
        equal(_s(x), signal),
        equal(spectrum, _s(_alpha)),
    )
    reason = prose(
        r"The sum is the row of $\alpha$ in the polynomial transform, times the samples."
    )

    general = proving(statement, reason)(lambda _: at(EVALUATION, _s(x), signal, _alpha))

    def sides(model: str, n: int) -> tuple[ExactMatrix, ExactMatrix]:
        of, s = named(model, n), _samples(n)
        terms = list(enumerate(of.exact_basis or ()))
        values = (
            sum(mark(zero) * s.entry(l, 0) for l, mark in terms) for zero in of.exact_eigenvalues
        )
        return of.fourier("polynomial") @ s, column(values)

    return illustrated(general, agree("The models transform so", sides, model=_MODELS, n=(3, 8)))


@register.equation(46, "III-G", "The Fourier transforms of $x^2 - 1$")
def _two_points() -> Proof:
    model, printed = from_polynomial(x**2 - 1), dense(2, lambda k, l: (-1) ** (k * l))
    scaled = diagonal(1 / each for each in sympy.symbols("a_0 a_1")) @ printed

    def holds() -> bool:
        diagonalises = scaled @ model.shift_matrix == diagonal((1, -1)) @ scaled
        return diagonalises and model.fourier("polynomial") == printed

    claim = prose(
        r"The polynomial transform of $\mathbb{C}[x]/(x^2 - 1)$ is $\text{DFT}_2$, and "
        r"$\operatorname{diag}(1/a_0, 1/a_1) \cdot \text{DFT}_2$ diagonalises the shift"
    )
    return check(claim, holds)


@register.equation(48, "III-H", "Filtering in the spectrum")
def _spectral_filtering() -> Proof:
    filtered = equal(phi(_h(x)) * _SIGNAL, inverse(F) * diag(response(_h(x))) * F * _SIGNAL)

    @proving(in_a_model((F, _h(x), _SIGNAL), transforms.is_fourier(F), filtered))
    def general(given: Given) -> Premises:
        return given.so(filtered, at(parts(given[2])[1]), reason=prose("Multiply by $F^{-1}$."))

    instances = agree("The models filter so", _filters_in_the_spectrum, model=_MODELS, n=(3, 8))
    return illustrated(general, instances)


@register.equation(49, "III-I", "The shift matrix for the powers of $x$")
def _companion() -> Proof:
    ones = KroneckerDelta(_k, _l + 1)
    inner = for_all(_l, index(_l, _n - 1), equal(x * x**_l, total(ones * x**_k)))
    sides, p = (x * x ** (_n - 1), -_r(x)), x**_n + _r(x)
    reason = prose(
        r"With $r = \sum_{k<n} \beta_k x^k$, the last column holds the $-\beta_k$, and each other "
        "one a $1$ below the diagonal."
    )

    @proving(for_all((_r(x), _n), at_least(_n, 1), all_of(inner, equal(*sides, p))), reason)
    def general(given: Given) -> Premises:
        power = decide(at_least(_n, 1), equal(sides[0], x**_n))
        others = given.so(inner, decide(*inner.hypotheses, inner.conclusion))
        return others, congruent(given, sides, p, sympy.S.One, power)

    def matrices(n: int) -> tuple[ExactMatrix, ExactMatrix]:
        entry = ones - KroneckerDelta(_l, _n - 1) * (_k**2 + 2)
        return at_size(entry, n), from_polynomial(
            x**n + sum((k**2 + 2) * x**k for k in range(n))
        ).shift_matrix

    claim = r"The models have this matrix, here for $\beta_k = k^2 + 2$"
    return illustrated(general, agree(claim, matrices, n=(1, 2, 3, 8)))
