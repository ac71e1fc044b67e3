"""The skew DTTs as matrices: Lemma 26, and the equations (117) to (120).

The entry (k, l) of a plain DTT is f_l(η_k), and that of its skew form is f_l(θ_k).
"""

from __future__ import annotations

from functools import cache

import sympy
from sympy import KroneckerDelta, cos, pi, sin

from workbench.display import prose
from workbench.exact import x
from workbench.general import skew
from workbench.general.dtts import SymbolicDTT, k, l, n, symbolic_dtt, theta
from workbench.general.skew import (
    PLAIN,
    SKEW,
    TRANSLATED,
    C,
    X,
    f,
    plain,
    r,
    skew_dtts,
    skewed,
    t,
    tau,
)
from workbench.general.weights import common_factor
from workbench.notation import T
from workbench.paper.proofs.trigonometric.skew import corner, j
from workbench.proof import Proof
from workbench.proof.arguing import Given, Premises, at, decide, decide_all, proving
from workbench.proof.entrywise import DELTA, UNIT, Array, everywhere, product, undone_by
from workbench.proof.logic import (
    Not,
    all_of,
    at_least,
    equal,
    for_all,
    function,
    implies,
    index,
    letter,
    unequal,
)
from workbench.proof.logic.terms import IDENTITY
from workbench.proof.tabulating import Columns, Reasons
from workbench.proof.textbook import matrices as law
from workbench.proof.textbook.matrices import diag, has_entries, inverse, invertible, transpose

phi, g, norm = function("phi", 2), function("g", 2), function("N", 1)
beta = sympy.Symbol("beta")


def _shift_entry(dtt: SymbolicDTT) -> sympy.Expr:
    """Return the entry (k, l) of the matrix (117), for n ≥ 2."""
    first, second, before, last = dtt.betas
    changes = {
        (0, 0): first,
        (1, 0): second - 1,
        (n - 2, n - 1): before - 1,
        (n - 1, n - 1): last,
        (0, n - 1): corner(dtt),
    }
    ends = (by * KroneckerDelta(k, i) * KroneckerDelta(l, at) for (i, at), by in changes.items())
    return sympy.Add(KroneckerDelta(k, l - 1), KroneckerDelta(k, l + 1), *ends) / 2


def _norm(dtt: SymbolicDTT) -> sympy.Expr:
    """Return the squared norm of column k of the plain DTT."""
    return (1 + sum(KroneckerDelta(k, each) for each in dtt.halved_columns)) / dtt.scale_squared


COLUMNS = Columns(
    {
        **skew.COLUMNS.readers,
        phi(k, l): _shift_entry,
        beta: lambda dtt: dtt.formulas.multiple_of_first_kind,
        g(k, l): lambda dtt: dtt.transpose.wave(l, dtt.transpose.frequency),
        norm(k): _norm,
    },
    skew.COLUMNS.name,
)

_IN_RANGE = index(k), index(l)
_DIAGONALISES = equal(product(SKEW, phi(k, l)), cos(skewed(k)) * SKEW)
_UNDOES_PLAIN = equal(product(g(k, l), PLAIN), norm(k) * DELTA)


_FROM_TWO = *_IN_RANGE, at_least(n, 2)
_MISS = beta * KroneckerDelta(l, n - 1) * f(0, theta) * (cos(r * pi) - T(n, cos(theta))) / 2
_ANY_WAVE = equal(product(f(l, theta), phi(k, l)), cos(theta) * f(l, theta) + _MISS)
_AT_A_ZERO = equal(T(n, cos(skewed(k))), cos(r * pi))
_EIGENVECTORS: Reasons = {
    for_all(theta, _ANY_WAVE): "Any wave is an eigenvector, but for the last column.",
    _AT_A_ZERO: "Lemma 24.",
}


@cache
def diagonalisation() -> Proof:
    """Prove (117): φ is the matrix of the shift, and the skew DTT diagonalises it."""
    shifts = equal(x * C(l, x), product(C(l, x), phi(k, l)), T(n) - cos(r * pi))
    heads = f(l, theta), skewed(k), phi(k, l), beta

    @proving(for_all(heads, *_FROM_TWO, *_EIGENVECTORS, _DIAGONALISES))
    def eigenvectors(given: Given) -> Premises:
        return at(given[3], skewed(k))

    template = for_all((k, l, n, r), *_FROM_TWO, all_of(shifts, _DIAGONALISES))
    reasons = {shifts: prose(r"So $\phi$ is the matrix of the shift."), **_EIGENVECTORS}
    reason = prose(r"The entry $(k, l)$ of the skew DTT is $f_l(\theta_k)$.")
    return COLUMNS.prove_all(template, skew_dtts(), eigenvectors, reasons=reasons, reason=reason)


@cache
def lemma_26() -> Proof:
    """Prove DTT(r) = DTT·X(r), and D(r)·P(r) = D(1/2)·P·X(r) for the polynomial transforms."""
    scaled = for_all((j, theta), equal(f(j, theta), f(0, theta) * C(j, cos(theta))))
    terms = C(j, cos(plain(k))) * X(j, l, tau)
    polynomial = equal(
        f(0, skewed(k)) * C(l, cos(skewed(k))), f(0, plain(k)) * sympy.Sum(terms, (j, 0, n - 1))
    )
    heads = tuple(skew.COLUMNS.readers)

    @proving(for_all(heads, *_IN_RANGE, TRANSLATED, scaled, polynomial))
    def dividing_rows(given: Given) -> Premises:
        factored = given.using(
            common_factor(f(j, plain(k)) * X(j, l, tau), f(0, plain(k)), terms),
            at(given[3], j, plain(k)),
            reason=prose("The scaling of a row does not depend on $j$."),
        )
        return factored, at(given[3], l, skewed(k))

    template = for_all((k, l, n, r), *_IN_RANGE, all_of(TRANSLATED, polynomial))
    reasons = {TRANSLATED: "The addition theorem.", scaled: "The scaling function of Table IX."}
    reason = prose(
        r"The entry $(k, l)$ of the plain DTT is $f_l(\eta_k)$, and that of the skew DTT is "
        r"$f_l(\theta_k)$. That of $X(r)$ is $X_{k,l}(\tau)$. "
        r"So the first equation is $\mathrm{DTT}(r) = \mathrm{DTT} \cdot X(r)$. "
        r"The second is $D(r) P(r) = D(1/2) P \cdot X(r)$ for the polynomial transforms, where "
        r"the diagonal $D(r)$ holds the scalings $f_0(\theta_k)$."
    )
    return COLUMNS.prove_all(template, skew_dtts(), dividing_rows, reasons=reasons, reason=reason)


@cache
def block_inverse() -> Proof:
    """Prove the inverse of a 2 × 2 block of X(r), by what it does to the image of any vector."""
    a, b, u, v = sympy.symbols("a b u v")
    image = sympy.Matrix([[cos(a), sin(b)], [sin(a), cos(b)]]) * sympy.Matrix([u, v])
    undone = sympy.Matrix([[cos(b), -sin(b)], [-sin(a), cos(a)]]) * image / cos(a + b)
    reason = prose(
        r"So $\begin{bmatrix} \cos a & \sin b \\ \sin a & \cos b \end{bmatrix}$, applied to any "
        r"$(u, v)$, is undone by "
        r"$\begin{bmatrix} \cos b & -\sin b \\ -\sin a & \cos a \end{bmatrix} / \cos(a + b)$."
    )
    rows = all_of(*map(equal, undone, (u, v)))
    return decide_all(for_all((a, b, u, v), unequal(cos(a + b)), rows), reason)


@cache
def plain_inverses() -> Proof:
    """Prove the inverses of the DTTs of types 3 and 4."""
    reason = prose(
        r"The DTT has the entries $f_l(\eta_k)$, and $g$ is the DTT of type 2 or 4. So the inverse "
        "is $g$ with row $k$ divided by $N_k$."
    )
    template = for_all((k, l, n), *_IN_RANGE, _UNDOES_PLAIN)
    return COLUMNS.prove_all(template, skew_dtts(), reason=reason)


@cache
def inverse_transforms() -> Proof:
    """Prove (120): the inverse skew DTT of Definition 27 is X(r)⁻¹ times the transposed DTT."""
    F, G, M, S = (letter(name, "matrix") for name in "FGMS")
    d = letter("d", "vector")
    entries = (S, SKEW), (M, X(k, l, tau)), (G, g(k, l)), (d, norm(k))
    formula = equal(diag(d) * inverse(S), inverse(M) * G)
    known = (has_entries(*each) for each in entries)
    claim = for_all((S, M, G, d), *known, invertible(S), all_of(invertible(M), formula))
    keeps_norms = equal(norm(k) * X(k, l, tau), X(k, l, tau) * norm(l))
    reasons = {
        everywhere(TRANSLATED): "Lemma 26.",
        everywhere(_UNDOES_PLAIN): "The inverse of the plain DTT.",
        everywhere(keeps_norms): prose("$X(r)$ joins only columns of the same norm."),
    }
    heads = f(l, theta), plain(k), skewed(k), X(k, l, t), tau, g(k, l), norm(k)

    @proving(for_all(heads, *reasons, claim))
    def general(given: Given) -> Premises:
        translated, undoes_plain, same_norm = given

        @given.proving(claim)
        def matrices(given: Given) -> Premises:
            skew_dtt, mixing, transposed, norms = map(Array, given.own[:4])
            dtt = Array.named(F, PLAIN)
            factors = skew_dtt.equals(dtt @ mixing, translated, reason="Compare the entries.")
            gram = (transposed @ dtt).equals(norms @ UNIT, undoes_plain, reason="Likewise.")
            commutes = (norms @ mixing).equals(mixing @ norms, same_norm, reason="Likewise.")
            both = given.so(
                equal(G * S, M * diag(d)), factors, gram, commutes, reason="Put these together."
            )
            regular = undone_by(M, inverse(S) * F, factors, given[4])
            return regular, given.so(formula, both, regular)

        return matrices

    reason = prose(
        r"$S$ is the skew DTT, $M$ is $X(r)$, and $G$ is the DTT of type 2 or 4. The left side is "
        "the inverse skew DTT of Definition 27, which takes $S$ to be invertible."
    )
    return COLUMNS.conclude_all(general, skew_dtts(), reasons, reason)


@cache
def no_orthogonal_form() -> Proof:
    """Prove that no scaling of rows and columns makes a properly skew DTT orthogonal."""
    A, S = letter("A", "matrix"), letter("S", "matrix")
    d, e, u = (letter(name, "vector") for name in "deu")
    D, E, L = diag(d), diag(e), diag(u)
    Q = D * S * E
    is_orthogonal = equal(transpose(Q) * Q, IDENTITY)
    proper = at_least(n, 3), unequal(cos(r * pi))
    claim = for_all((S, d, e), *proper, has_entries(S, SKEW), Not(is_orthogonal))
    reasons: Reasons = {
        for_all((k, l, theta), *_FROM_TWO, _ANY_WAVE): "As for (117).",
        for_all((k, l), *_FROM_TWO, _AT_A_ZERO): "Lemma 24.",
        implies(proper[0], equal(phi(n - 1, 0), 0)): "The lower left corner.",
        implies(proper[0], equal(phi(0, n - 1), beta * cos(r * pi) / 2)): "The upper right corner.",
        unequal(beta): "",
    }
    heads = f(l, theta), skewed(k), phi(k, l), beta

    @proving(for_all(heads, *reasons, claim))
    def general(given: Given) -> Premises:
        any_wave, at_a_zero, lower, upper, _ = given

        @given.proving(claim)
        def matrices(given: Given) -> Premises:
            dtt, shift = Array(given[2]), Array.named(A, phi(k, l))
            spectrum = (dtt @ shift).equals(
                Array.named(u, cos(skewed(k))) @ dtt,
                *(at(any_wave, theta=skewed(k)), at_a_zero, given[0]),
                reason="Compare the entries.",
            )

            @given.proving(implies(is_orthogonal, equal(phi(0, n - 1), 0)))
            def corners(given: Given) -> Premises:
                undoes_e = transpose(Q) * D * S
                regular = given.using(at(law.ONE_SIDED_INVERSE, undoes_e, E))
                undone = given.so(equal(E * undoes_e, IDENTITY), regular)
                B = E * transpose(Q) * L * Q * E
                similar = given.so(
                    equal(A * E * E, B),
                    [undone, spectrum, at(law.DIAGONALS_COMMUTE, d, u)],
                    reason="The scaled DTT diagonalises the scaled shift.",
                )
                # Peel one factor off B at a time.
                reversals = [
                    at(law.TRANSPOSITION, E, transpose(Q) * L * Q * E, e),
                    at(law.TRANSPOSITION, transpose(Q), L * Q * E, e),
                    at(law.TRANSPOSITION, L, Q * E, u),
                    at(law.TRANSPOSITION, Q, E, e),
                ]
                symmetric = given.so(
                    equal(transpose(B), B), reversals, reason="Transposition reverses a product."
                )
                scales = Array(given.so(has_entries(e, law.entry(e, k))))
                scaled = (shift @ scales @ scales).proof
                last = law.entry(e, n - 1)
                entries = given.so(
                    equal(phi(0, n - 1) * last**2, phi(n - 1, 0) * law.entry(e, 0) ** 2),
                    [similar, symmetric, at(at(law.CELLS_OF_TRANSPOSE, B), 0, n - 1)],
                    [at(scaled, 0, n - 1), at(scaled, n - 1, 0)],
                    reason="So two corners are equal.",
                )
                nonzero = given.so(
                    unequal(last),
                    at(at(law.SCALED_COLUMNS, undoes_e, e), n - 1, n - 1),
                    at(UNIT.proof, n - 1, n - 1),
                    reason="An orthogonal matrix has no column of zeros.",
                )
                return entries, nonzero, at(lower)

            return corners, at(upper)

        return matrices

    reason = prose(r"$S$ is the skew DTT, and $\phi$ is its shift matrix.")
    return COLUMNS.conclude_all(general, skew_dtts(), reasons, reason)


HALF_SUMS = (DELTA * (1 + KroneckerDelta(l, 0)) + KroneckerDelta(k, l - 1)) / 2
"""The entry (k, l) of the S′ of (107)."""


@cache
def third_from_fourth(is_scaled: bool) -> Proof:
    """Prove (118), or with the scaling function (119), in a row of any frequency."""
    third, fourth = symbolic_dtt("DCT-3"), symbolic_dtt("DCT-4")
    scaling = fourth.scaling if is_scaled else 1
    source = fourth.wave(l) if is_scaled else fourth.basis(l, cos(theta))
    reason = prose(
        r"This is column $l$ of the row with the frequency $\theta$, whatever $r$ is. The second "
        "factor of each term is the entry $(j, l)$ of $S'$."
    )
    formula = equal(scaling * third.wave(l), product(source, HALF_SUMS))
    return decide(index(l), formula, reason=reason)
