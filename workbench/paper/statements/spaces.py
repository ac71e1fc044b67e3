"""Sections VI to VIII and Appendix C: monomial extensions, the DTTs and Chebyshev polynomials."""

from __future__ import annotations

from fractions import Fraction

from workbench.exact import Polynomial
from workbench.general import darboux
from workbench.models import derive
from workbench.paper.instances import algebras
from workbench.paper.instances import sequences as instances
from workbench.paper.patterns import named
from workbench.paper.proofs import extensions, right_ends, sequences, transforms
from workbench.paper.proofs.trigonometric.dtts import theorem_12, theorem_17
from workbench.paper.proofs.trigonometric.relations import theorem_20, theorem_21
from workbench.paper.settling import agree, lemma, misprint, refute, remark, shown, theorem
from workbench.polynomials import FAMILIES
from workbench.proof import Proof, Words

_lemma_11 = shown(right_ends.lemma_11, instances.extensions)
_lemma_47 = shown(sequences.lemma_47, instances.lemma_47)


@remark(
    "Lemma 11",
    r"For $C \in \{T, U, V, W\}$, only four right boundary conditions give a monomial extension",
    r"This holds for $n \ge 3$. With just two samples, $C_2 = aC_0$ gives one for every $a$, if "
    "$C$ is $T$ or $U$",
    page=34,
    about="statement",
)
def _two_samples(printed: Words, correction: Words) -> Proof:
    def is_another() -> bool:
        return bool(derive("space", 2, "WS", "s[n] = 3*s[0]").is_monomial)

    reason = "$T_2 = 3T_0$ is none of the four, yet every mark is a multiple of $T_0$ or of $T_1$."
    return refute(printed, is_another, reason, C="T", n=2, a=3).corrected(_lemma_11())


@misprint(
    "Theorem 12, the columns of Table IX",
    "The left boundary condition, in the columns of Table IX, determines $p$",
    "The columns hold the right boundary condition, as the caption of Table IX says. Only this "
    "pointer to the table is affected, and not what the theorem asserts",
    page=36,
)
def _columns(printed: Words, correction: Words) -> Proof:
    def sides(n: int) -> tuple[Polynomial, Polynomial]:
        return named("DCT-1", n).exact_polynomial, named("DCT-3", n).exact_polynomial

    says = "DCT-1 and DCT-3, which share their left condition, have the polynomials {} and {}"
    return agree(printed, sides, says=says, n=range(2, 5)).corrected(theorem_12())


@remark(
    "Lemma 47, i)",
    "The leading coefficient of $T_n$ is $2^{n-1}$",
    r"This holds for $n \ge 1$, while $T_0 = 1$",
    page=65,
    about="statement",
)
def _constant(printed: Words, correction: Words) -> Proof:
    def sides(n: int) -> tuple[object, Fraction]:
        return FAMILIES["T"][n].leading, Fraction(2) ** (n - 1)

    refutation = agree(printed, sides, says="it is {} and not {}", n=range(4))
    return refutation.corrected(_lemma_47())


ENTRIES = (
    lemma(8, "VI-A", "Monomial extensions in time", shown(extensions.lemma_8, instances.lemma_8)),
    lemma(9, "VII-A", "The $k$-fold space shift", shown(sequences.lemma_9, instances.lemma_9)),
    lemma(
        10,
        "VII-A",
        "Monomial extensions to the left",
        shown(extensions.lemma_10, instances.extensions),
    ),
    lemma(11, "VIII-A", "Monomial extensions to the right", _lemma_11, _two_samples),
    theorem(12, "VIII-B", "The DTTs are Fourier transforms", theorem_12, _columns),
    lemma(14, "VIII-D", "Definite filters", shown(transforms.lemma_14, algebras.lemma_14)),
    theorem(
        15,
        "VIII-F",
        "The Christoffel–Darboux formula",
        shown(darboux.both_forms, instances.darboux),
    ),
    theorem(
        16,
        "VIII-F",
        "Orthogonal polynomial transforms",
        shown(darboux.orthogonal_scaling, instances.darboux),
    ),
    theorem(17, "VIII-F", "The models of the orthogonal DTTs", theorem_17),
    theorem(20, "VIII-G", "Duality", theorem_20),
    theorem(21, "VIII-H", "Base changes between DTTs", theorem_21),
    lemma(
        46,
        "C",
        "Properties of every Chebyshev sequence",
        shown(sequences.lemma_46, instances.lemma_46),
    ),
    lemma(47, "C", "Leading coefficients, and values at $\\pm 1$", _lemma_47, _constant),
)
