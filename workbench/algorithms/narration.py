"""From the tree of rules to the steps that tell it."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

import sympy

from workbench.algorithms.convolution import LARGEST_PRIME
from workbench.algorithms.derivation import Step, Telling
from workbench.algorithms.formulas import (
    ARROW,
    PLUS,
    TIMES,
    TRANSPOSED,
    direct_sum_of,
    elided_sum,
    expression,
    in_full,
    letter,
    module_of,
    name_of,
)
from workbench.algorithms.hankel import Hankel
from workbench.algorithms.rewriting import Factor, Part, Rewriting
from workbench.algorithms.tree import Node
from workbench.display import Formula
from workbench.exact import Sparse, x
from workbench.notation import T
from workbench.polynomials import Mirror
from workbench.proof import Equation, Words
from workbench.trigonometric import KINDS, Transform

REASONS = {
    "symmetry": "The cosines see only the even part of the signal, and the sines the odd part.",
    "transposition": "Frequencies and marks change places.",
    "duality": "Counting the marks from the other end mirrors the boundaries (Theorem 20).",
    "Karatsuba": "Equal blocks of a Hankel matrix share one product, with the sum of their inputs.",
    "common factors": "A column that holds one constant, up to sign, needs one multiplication.",
}


def narrate(root: Node, first: int = 1) -> Iterator[Step]:
    """Yield a step for each transform in the tree that is more than a number."""
    nodes = [node for node in root.walk() if node.whole.size > 1 or isinstance(node.whole, Hankel)]
    numbers = {node.whole: number for number, node in enumerate(nodes, first)}

    def name(part: Part) -> Formula:
        return letter("H").indexed(numbers[part]) if isinstance(part, Hankel) else name_of(part)

    for number, node in enumerate(nodes, first):
        yield Step(number, node.rewriting.rule, node.cost, partial(_tell, node, number, name))


def _tell(node: Node, number: int, name: Callable[[Part], Formula]) -> Telling:
    named: dict[str, Sparse] = {}
    written = []
    for layer in node.rewriting.layers:
        if not isinstance(layer, Factor):
            if not all(part.is_identity for part in layer):
                written.append(direct_sum_of(layer, name))
        elif layer.matrix.is_identity:
            continue
        elif small := in_full(layer.matrix):
            written.append(small)
        elif layer.is_transposed:
            written.append(letter(layer.letter).indexed(number) + TRANSPOSED)
        else:
            named[layer.letter] = layer.matrix
            written.append(letter(layer.letter).indexed(number))
    product = TIMES.join(written)
    if node.rewriting.is_transposed:
        product = product.bracketed() + TRANSPOSED
    reason = _reason(node.whole, node.rewriting)
    if any(not factor.matrix.is_free for factor in node.rewriting.divided(node.defers)[0]):
        reason = reason, " The diagonal on the left goes into the scaling, and is not counted."
    return Telling(name(node.whole), product, reason, named)


def _reason(whole: Part, rewriting: Rewriting) -> Words:
    if rewriting.rule in REASONS:
        return REASONS[rewriting.rule]
    if rewriting.rule == "dense":
        return why_dense(whole), "."
    if isinstance(whole, Hankel):
        return _remainders_reason(whole, rewriting)
    if rewriting.rule == "Rader":
        return _rader_reason(whole, rewriting)
    if rewriting.rule != "scaling":
        return _module_reason(whole, rewriting)
    if whole.is_scaled:
        return "The scaling function leaves the rows, and the polynomial transform remains."
    return "The polynomial transform is the waves divided by the scaling function."


def why_dense(whole: Part) -> Words:
    """Return the clause that says why a matrix is applied as it stands."""
    if (
        isinstance(whole, Transform)
        and whole.degree > LARGEST_PRIME
        and sympy.isprime(whole.degree)
    ):
        return _length(whole), f" is prime, and Rader's rule is applied only up to {LARGEST_PRIME}"
    return "Nothing splits to any advantage"


def _length(whole: Transform) -> Equation:
    return Equation((sympy.Symbol("N"), sympy.Integer(whole.degree)))


def _rader_reason(whole: Transform, rewriting: Rewriting) -> Words:
    (product,) = rewriting.parts
    assert isinstance(product, Hankel)
    order = f" is prime. In the order of the powers of {sympy.primitive_root(whole.degree)}, "
    border = ", inside a border of ones" * product.is_bordered
    algebra = _algebra(_modulus(product.n, product.wrap))
    outcome = "the waves are a Hankel matrix, a product in "
    return _length(whole), order, outcome, algebra, border, "."


def _remainders_reason(whole: Hankel, rewriting: Rewriting) -> Words:
    p, factor = (_modulus(degree, whole.wrap) for degree in (whole.n, rewriting.inner_degree))
    pieces = _algebra(factor) + PLUS + _algebra(sympy.quo(p, factor))
    return "By the Chinese remainder theorem ", _algebra(p) + ARROW + pieces, "."


def _modulus(degree: int, wrap: int) -> sympy.Expr:
    return sympy.Symbol("z") ** degree - wrap


def _algebra(modulus: sympy.Expr) -> Formula:
    return Formula("C[z]/", r"\mathbb{C}[z]/") + expression(modulus).bracketed()


def _module_reason(whole: Transform, rewriting: Rewriting) -> Words:
    rule = rewriting.rule
    layer = next(layer for layer in rewriting.layers if not isinstance(layer, Factor))
    parts = [part for part in layer if isinstance(part, Transform)]
    module = module_of(whole)
    if rule == "base change":
        old, new = (KINDS[end.basis] for end in (whole, parts[0]) if isinstance(end.basis, Mirror))
        return "In ", module, f", a base change leads from the {old}-basis to the {new}-basis."
    if rule == "translation":
        source = "" if whole.is_time else " (Lemma 26)"
        return (
            "Turning the marks moves the zeros: ",
            module + ARROW + module_of(parts[0]),
            source,
            ".",
        )
    m = rewriting.inner_degree
    if rule == "prime factors":
        y, z = expression(x**m), expression(x ** (whole.degree // m))
        return "The coprime powers ", y, " and ", z, " make ", module, " a tensor product."
    pieces = module + ARROW + elided_sum(parts, module_of)
    if rule == "factorisation":
        return "p factors, so by the Chinese remainder theorem ", pieces, "."
    y = expression(x**m if whole.is_time else T(m))
    return "The zeros fall into classes by the value of ", y, ": ", pieces, "."
