"""Sections XV and XVI: matrices as shifts, and random fields."""

from __future__ import annotations

from fractions import Fraction

from workbench.display import prose
from workbench.exact import ExactMatrix, X, matrix
from workbench.graphs import gmrf
from workbench.models import DTT_NAMES, from_matrix
from workbench.paper.instances import matrices as instances
from workbench.paper.patterns import is_diagonal, named
from workbench.paper.proofs import fields, matrices, transforms
from workbench.paper.proofs.trigonometric import klts
from workbench.paper.settling import illustrated, lemma, misprint, refute, remark, shown, theorem
from workbench.proof import Proof, Words, check

_UNSYMMETRIC = ("DCT-1", "DCT-3", "DCT-5", "DCT-6", "DCT-7", "DST-3", "DST-8")
_lemma_32 = shown(transforms.lemma_32, instances.lemma_32)
_theorem_35 = shown(fields.theorem_35, instances.theorem_35)
_theorem_37 = shown(fields.theorem_37, instances.theorem_37)


@remark(
    "Theorem 33",
    "Every DTT is a KLT of the homogeneous field whose boundary conditions are its extension",
    "The paragraph before the theorem explains that some fields have to be adjusted at their "
    "ends. These are the fields of DCT-1, 3, 5, 6, 7 and DST-3, 8, whose matrix $A$ becomes the "
    "symmetric $EAE^{-1}$, with the scaling $E$ of Section VIII-F. The other nine need no "
    "adjustment",
    page=58,
    about="statement",
)
def _symmetrised(printed: Words, correction: Words) -> Proof:
    def is_klt(model: str) -> bool:
        return gmrf(named(model, 3), Fraction(1, 4), symmetrize=False).is_klt(named(model, 3))

    which = check(
        prose("At $n = 3$ the adjustment is needed for just ", ", ".join(_UNSYMMETRIC)),
        lambda model: is_klt(model) == (model not in _UNSYMMETRIC),
        model=DTT_NAMES,
    )
    reason = "Unadjusted, $A$ is not symmetric, and the DCT-1 does not diagonalise the covariance."
    refutation = refute(
        printed, lambda: not is_klt("DCT-1"), reason, model="DCT-1", n=3, a_1=Fraction(1, 4)
    )
    return refutation.corrected(illustrated(klts.theorem_33(), which))


@misprint(
    "Theorem 35",
    "If $I - A$ is symmetric with a negative eigenvalue, every KLT is a Fourier transform "
    r"exactly when $x \mapsto x^2$ is injective on the zeros of $p$",
    r"The map is $x \mapsto (1 - x)^2$, on the distinct eigenvalues of $A$, since the covariance "
    "is $(I - A)^{-2}$",
    page=59,
    about="statement",
)
def _squares(printed: Words, correction: Words) -> Proof:
    rows, identity = [[1, 1], [1, 1]], ExactMatrix.identity(2)

    def fails() -> bool:
        first, second = from_matrix(rows).exact_eigenvalues
        field = gmrf(rows)
        is_klt = field.case == 2 and field.is_klt(identity)
        return first**2 != second**2 and is_klt and not is_diagonal(matrix(rows))

    reason = (
        "The zeros $0$ and $2$ have different squares. But the covariance is $I$, so the identity "
        "is a KLT, and it does not diagonalise $A$."
    )
    unsymmetric = check(
        prose("Without symmetry a KLT need not diagonalise $A$"),
        lambda A: not is_diagonal((klt := gmrf(A).klt()) @ matrix(A) @ klt.H),
        A=[[[0, 0], [1, 0]]],
    )
    fixed = illustrated(_theorem_35(), unsymmetric)
    return refute(printed, fails, reason, A=rows).corrected(fixed)


@remark(
    "Theorem 35, the model",
    r"A field with a symmetric $A$ is equivalent to a signal model with $\phi(x) = A$",
    r"If an eigenvalue repeats, read $\phi(q(x)) = A$, as the proof of the theorem has it",
    page=59,
    about="statement",
)
def _simple(printed: Words, correction: Words) -> Proof:
    rows = [[0, 0], [0, 0]]
    reason = "Its minimal polynomial has degree 1, so Lemma 29 rules it out."
    refutation = refute(printed, lambda: not from_matrix(rows).is_regular, reason, A=rows)
    return refutation.corrected(_lemma_32())


@remark(
    "Theorem 37",
    "All KLTs are Fourier transforms exactly when $(1 - x)(1 - q(x))$ is injective on the zeros "
    "of $p$",
    "Here $x$ stands for the shift $A$. If an eigenvalue repeats, read the distinct eigenvalues "
    r"$\lambda$ of $A$ for the zeros of $p$; on them the map is $|1 - \lambda|^2$. The other "
    "criterion of the theorem, that the polynomial generates the algebra, needs no such care",
    page=60,
    about="statement",
)
def _eigenvalues(printed: Words, correction: Words) -> Proof:
    rows = [[2, 0], [0, 2]]

    def fails() -> bool:
        # Lemma 32 allows any separable p. With q = x the map is (1 - x)².
        square = (X - 1) ** 2
        is_realised = matrix([[0, 0], [0, 2]]).substituted_into(X**0 * 2) == matrix(rows)
        return is_realised and square(0) == square(2) and gmrf(rows).every_klt_is_fourier

    reason = (
        r"$A$ is a filter in $\mathbb{C}[x]/p(x)$, and every KLT diagonalises it, although "
        "$(1 - x)^2$ is $1$ at both zeros."
    )
    refutation = refute(printed, fails, reason, A=rows, p="x*(x - 2)", q="x")
    return refutation.corrected(_theorem_37())


ENTRIES = (
    lemma(29, "XV-B", "Which matrices are the shift of a regular model", instances.lemma_29),
    lemma(
        30,
        "XV-B",
        "Which polynomials generate the algebra",
        shown(transforms.lemma_30, instances.lemma_30),
    ),
    lemma(31, "XV-B", "The algebra of a matrix", shown(matrices.lemma_31, instances.lemma_31)),
    lemma(32, "XV-B", "Which matrices are filters", _lemma_32),
    theorem(33, "XVI-B", "The DTTs as KLTs", klts.theorem_33, _symmetrised),
    theorem(34, "XVI-B", "The DFT and the real DFTs as KLTs", klts.theorem_34),
    theorem(
        35,
        "XVI-C",
        "Symmetric fields and symmetric models",
        _theorem_35,
        _squares,
        _simple,
    ),
    lemma(36, "XVI-C", "Normal matrices", shown(matrices.lemma_36, instances.lemma_36)),
    theorem(37, "XVI-C", "Normal fields and their models", _theorem_37, _eigenvalues),
)
