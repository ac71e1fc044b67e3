"""Numbers, polynomials and matrices whose equality is decided.

SymPy's simplifier cannot show that even the 8-point DCT-2 is orthogonal. So a value lives in a
field with a zero test, and becomes a SymPy expression only on its way to the user.
"""

from workbench.exact.closed_forms import angle_of_cosine, angle_of_unit
from workbench.exact.cyclotomic import cos_pi, exp_pi, sin_pi
from workbench.exact.elimination import Echelon, Vector, combination
from workbench.exact.exponentials import J
from workbench.exact.factoring import factor, rational_multiple
from workbench.exact.matrices import ExactMatrix, matrix
from workbench.exact.numbers import ONE, ZERO, Number, Operand, Rational, total
from workbench.exact.polynomial import Polynomial, X, x
from workbench.exact.radicals import root, sqrt
from workbench.exact.reading import number
from workbench.exact.sparse import Cost, Sparse
from workbench.exact.waves import Wave, wave_at, wave_matrix
from workbench.exact.zeros import Root, roots_of

__all__ = [
    "ONE", "ZERO", "Cost", "Echelon", "ExactMatrix", "J", "Number", "Operand", "Polynomial",
    "Rational", "Root", "Sparse", "Vector", "Wave", "X", "angle_of_cosine", "angle_of_unit",
    "combination", "cos_pi", "exp_pi", "factor", "matrix", "number", "rational_multiple", "root",
    "roots_of", "sin_pi", "sqrt", "total", "wave_at", "wave_matrix", "x",
]  # fmt: skip
