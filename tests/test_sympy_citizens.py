"""Every kind of expression that we hand out gives SymPy the right value, or raises.

The oracles are NumPy's roots and eigenvalues and SciPy's Chebyshev polynomials.
"""

import math
import pickle
import pkgutil
import re
from importlib import import_module

import mpmath
import numpy as np
import pytest
import sympy
from scipy.special import eval_chebyt, eval_chebyu, eval_genlaguerre, eval_legendre
from sympy.printing.numpy import NumPyPrinter

import workbench as wb
from workbench import x
from workbench.notation import C, Chebyshev, Recurrent, T, U, V, W
from workbench.notation.cycles import Periodic
from workbench.polynomials import CLASSICAL

a, b = sympy.symbols("a b")
AT = {a: sympy.Rational(1, 2), b: sympy.Rational(-3, 10), x: sympy.Rational(2, 5)}


def robin(weight, n=5):
    return wb.derive("space", n, left=f"s[-1] = ({weight})*s[0]")


def eigenvalues(weight, n=5):
    phi = (np.eye(n, k=1) + np.eye(n, k=-1)) / 2
    phi[0, 0] = weight / 2
    return np.linalg.eigvalsh(phi)[::-1]


def u(n):
    return eval_chebyu(n, 0.4)


CUBIC = sorted(np.roots([1, 0, -1, -1]), key=lambda z: z.imag)
EXPRESSIONS = {
    "real zero": (robin("1/3").zeros[1], eigenvalues(1 / 3)[1]),
    "negative real zero": (robin("1/3").zeros[4], eigenvalues(1 / 3)[4]),
    "complex zero": (wb.from_polynomial("x^3 - x - 1").zeros[1], CUBIC[0]),
    "zero over radicals": (robin("sqrt(2)/3").zeros[0], eigenvalues(2**0.5 / 3)[0]),
    "zero with a parameter": (robin("a").zeros[3], eigenvalues(0.5)[3]),
    "closed zero": (wb.model("DCT-4", 4).zeros[0], math.cos(math.pi / 8)),
    "T": (T(5), eval_chebyt(5, 0.4)),
    "U": (U(5), u(5)),
    "V": (V(5), u(5) - u(4)),
    "W": (W(5), u(5) + u(4)),
    "C": (C(3), (0.5 * 0.4 - 0.3) * u(2) - u(1)),
    "derivative": (T(5).diff(x), 5 * u(4)),
    "Legendre": (CLASSICAL["legendre"].definition.node(5, 0, x), eval_legendre(5, 0.4)),
    "Laguerre's derivative": (
        CLASSICAL["laguerre"].definition.node(3, 0, a, x).diff(x),
        -eval_genlaguerre(2, 1.5, 0.4),
    ),
}
each_expression = pytest.mark.parametrize(
    ("plain", "value"), EXPRESSIONS.values(), ids=list(EXPRESSIONS)
)


def inside_arithmetic(plain, value):
    """Return the expression where a missing bracket would show."""
    return 1 / plain - 3 * plain**2, 1 / value - 3 * value**2


def test_the_contract_covers_every_class_of_expression():
    for part in ("exact", "notation", "polynomials", "proof", "models", "display"):
        package = import_module(f"workbench.{part}")
        for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            import_module(module.name)

    def leaves(kind):
        for subclass in kind.__subclasses__():
            yield from leaves(subclass) if subclass.__subclasses__() else [subclass]

    ours = {kind for kind in leaves(sympy.Basic) if str(kind.__module__).startswith("workbench.")}
    covered = {type(node) for e, _ in EXPRESSIONS.values() for node in sympy.preorder_traversal(e)}
    covered.add(Periodic)  # Its position is an integer, so it has a test of its own.
    # Each definition of a sequence makes a class of its own, with no code in it.
    ours, covered = (
        {Recurrent if issubclass(kind, Recurrent) else kind for kind in each}
        for each in (ours, covered)
    )
    # A mark such as t[k] lives only while a shift is being read. A matrix letter of the
    # kernel lives only inside a statement, and has no value.
    assert {kind.__name__ for kind in ours - covered} - {"_NotCommuting"} == {"Mark"}


@each_expression
def test_evalf_subs_and_rebuilding(plain, value):
    expression, value = inside_arithmetic(plain, value)
    floats = {symbol: float(number) for symbol, number in AT.items()}
    for at in (AT, floats):
        assert complex(expression.doit().subs(at).evalf(20)) == pytest.approx(value)
    # SymPy itself writes cos(π/8) in radicals whenever it builds it anew.
    rebuilt = plain.func(*plain.args)
    assert rebuilt == plain or rebuilt == sympy.cos(sympy.pi / 8)
    assert pickle.loads(pickle.dumps(plain)) == rebuilt


@each_expression
@pytest.mark.parametrize("modules", [None, "numpy", "math", "mpmath", "sympy"])
def test_lambdify(plain, value, modules):
    expression, value = inside_arithmetic(plain, value)
    if isinstance(plain, C | Recurrent):
        with pytest.raises(wb.InputError, match="doit"):
            sympy.lambdify(list(AT), expression, modules)(*AT.values())
        expression = expression.doit()
    function = sympy.lambdify(list(AT), expression, modules)
    assert complex(function(*map(float, AT.values()))) == pytest.approx(value)


@each_expression
def test_printed_python_has_the_value_or_is_refused(plain, value):
    expression, value = inside_arithmetic(plain, value)
    names = {"math": math, "numpy": np, "workbench": wb} | {str(s): float(v) for s, v in AT.items()}
    for write in (sympy.pycode, NumPyPrinter().doprint):
        try:
            code = write(expression)
        except (NotImplementedError, wb.InputError):
            assert isinstance(plain, Chebyshev | Recurrent)
            code = write(expression.doit())
        assert complex(eval(code, names)) == pytest.approx(value)  # noqa: S307


@each_expression
@pytest.mark.parametrize("write", [sympy.ccode, sympy.cxxcode, sympy.jscode, sympy.octave_code])
def test_other_code_has_the_value_or_is_refused(plain, value, write):
    expression, value = inside_arithmetic(plain, value)
    try:
        code = write(expression)
    except (NotImplementedError, wb.InputError):
        assert plain.free_symbols or not plain.is_real
        return
    python = re.sub(r"std::|Math\.|\.(?=[*/^])", "", code).replace("^", "**")
    python = re.sub(r"(?<=\d)i\b", "j", python)
    names = {"pow": pow, "cos": math.cos, "I": 1j, "pi": math.pi, "PI": math.pi, "M_PI": math.pi}
    names |= {str(symbol): float(number) for symbol, number in AT.items()}
    assert complex(eval(python, names)) == pytest.approx(value)  # noqa: S307


@pytest.mark.parametrize("write", [str, sympy.latex, sympy.pretty, sympy.srepr, sympy.mathml])
def test_different_expressions_print_differently(write):
    expressions = [plain for plain, _ in EXPRESSIONS.values()] + [*robin("a").zeros[:3], 0 * a]
    assert len({write(expression) for expression in expressions}) == len(expressions)


def test_a_cycle_has_its_value_or_is_refused():
    k = sympy.Symbol("k")
    cycle = wb.derive("cycle(2, a, 5)*t[k+1]", 3).shift.coefficients[1]
    values = [2, 0.5, 5, 2, 0.5]
    assert [cycle.subs({k: at, a: 0.5}) for at in range(5)] == values
    assert list(sympy.lambdify([k, a], cycle)(np.arange(5), 0.5)) == values
    assert [cycle.diff(a).subs(k, at) for at in range(3)] == [0, 1, 0]
    assert pickle.loads(pickle.dumps(cycle)) == cycle
    assert eval(sympy.pycode(3 * cycle), {"k": 5, "a": 0.5}) == 15  # noqa: S307
    for write in (sympy.ccode, sympy.octave_code):
        with pytest.raises(NotImplementedError):
            write(cycle)
    for write in (str, sympy.latex, sympy.pretty, sympy.srepr, sympy.mathml):
        assert write(cycle) != write(cycle.subs(k, k + 1))


def test_all_zeros_at_once_along_an_array():
    weights = np.array([-2.5, 0, 0.5, 1, 3])
    zeros = sympy.lambdify(a, robin("a").zeros)(weights)
    assert np.transpose(zeros) == pytest.approx(np.array([eigenvalues(w) for w in weights]))


@pytest.mark.parametrize("form", ["unscaled", "orthogonal"])
def test_a_whole_transform(form):
    F = robin("a", 4).fourier(form)
    phi = np.asarray(robin("1/2", 4).shift_matrix)
    values = sympy.lambdify(a, F.to_sympy())(0.5)
    assert values @ phi == pytest.approx(np.diag(eigenvalues(0.5, 4)) @ values)
    assert values == pytest.approx(np.asarray(robin("1/2", 4).fourier(form)))
    # SymPy 1.13 refuses the matrix itself, before the workbench can give its advice.
    is_old = sympy.__version__.startswith("1.13.")
    error, cause = (NotImplementedError, "ExactMatrix") if is_old else (wb.InputError, "to_sympy")
    with pytest.raises(error, match=cause):
        sympy.lambdify(a, F)


def test_mpmath_gets_as_many_digits_as_it_works_with():
    with mpmath.workdps(50):
        for zero in (robin("a").zeros[0], robin("1/4").zeros[0]):
            at = sympy.lambdify(a, zero, "mpmath")(mpmath.mpf(1) / 4)
            assert abs(mpmath.chebyu(5, at) - mpmath.chebyu(4, at) / 4) < 1e-45


def test_a_zero_has_a_slope():
    slope = robin("a").zeros[1].diff(a).subs(a, AT[a])
    step = 1e-6
    assert float(slope) == pytest.approx(
        (eigenvalues(0.5 + step) - eigenvalues(0.5 - step))[1] / 2 / step
    )


def test_names_that_we_invent_never_meet_the_users():
    shown = str(wb.derive("space", 3, "s[-1] = alpha0*s[0]", "s[n] = alpha1*s[n-1]").fourier())
    assert "zeta0, zeta1, zeta2: zeros of" in shown and "-alpha0 + 2*zeta1" in shown
    ends = wb.derive("space", 2, "s[-1] = y*s[0]", "s[n] = x1*s[n-1]")
    assert list(map(str, wb.tensor(ends, ends).variables)) == ["q1", "q2"]
    ring = wb.model("alternative", 2, a=sympy.Symbol("X_0_0"))
    assert sympy.Symbol("Y_0_0") in ring.generic_fourier().parameters
    drift = wb.infinite("t[k-1] + omega*t[k] + t[k+1]")
    assert str(drift.eigenvalue) == "omega + 2*cos(Omega)" and wb.verify(drift)
    with pytest.raises(wb.InputError, match="omega is the frequency"):
        wb.infinite("space").frequency_response("omega*x")
