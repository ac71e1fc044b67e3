import itertools
import pickle

import numpy as np
import pytest
import sympy

import workbench as wb
from workbench.polynomials.solutions import families, merged

a, b, c, d = sympy.symbols("a b c d")
LEFT, RIGHT = "s[-1] = a*s[0] + b*s[1]", "s[n] = c*s[n-1] + d*s[n-2]"
FOUR = [(-1, 0), (0, 0), (0, 1), (1, 0)]


def values(solutions):
    return [tuple(solution.values()) for solution in solutions]


def covers(solutions, point):
    at = {sympy.Symbol(name): value for name, value in point.items()}
    return any(
        all(condition.subs(at) for condition in solution.conditions)
        and all(sympy.expand(solution[name].subs(at) - point[name]) == 0 for name in point)
        for solution in solutions
    )


def test_lemma_10_and_the_sixteen_models():
    found = wb.classify("space", 6, left=LEFT, right="zero", where="monomial")
    assert found == [{"a": u, "b": v} for u, v in FOUR]
    assert values(wb.classify("space", 4, LEFT, RIGHT)) == [u + v for u in FOUR for v in FOUR]


def test_lemma_11_has_a_family_more_at_n_2():
    assert values(wb.classify("space", 2, "WS", RIGHT)) == [(0, d), (-1, 0), (1, 0)]


def test_a_family_keeps_clear_of_its_poles():
    ring, apart = wb.classify("space", 5, "s[-1] = a*s[n-1]", "s[n] = b*s[0]")
    assert (ring, ring.conditions) == ({"a": 1 / b, "b": b}, (sympy.Ne(b, 0),))
    assert (apart, apart.conditions) == ({"a": 0, "b": 0}, ())
    assert repr(pickle.loads(pickle.dumps(ring))) == "{'a': 1/b, 'b': b} where b != 0"


def test_a_skew_model_degenerates_at_r_0_and_1():
    assert values(wb.classify("space", 5, "WS", "s[n] = a*s[0]", "degenerate")) == [(-1,), (1,)]


def test_a_curve_of_repeated_zeros_is_given_by_its_branches():
    found = wb.classify("space", 3, LEFT, where="degenerate")
    assert len(found) == 3
    for solution in found:
        v = complex(sympy.N(solution["b"].subs(a, 2)))
        zeros = np.linalg.eigvals([[1, 0.5, 0], [(1 + v) / 2, 0, 0.5], [0, 0.5, 0]])
        assert min(abs(u - w) for u, w in itertools.combinations(zeros, 2)) < 1e-6


def test_values_may_be_complex_or_algebraic():
    assert values(wb.classify("space", 2, "s[-1] = a*s[0]", where="degenerate")) == [
        (-2 * sympy.I,),
        (2 * sympy.I,),
    ]
    found = wb.classify("a*t[k-1] + sqrt(2)*t[k+1]", 3, where="symmetric")
    assert found == [{"a": sympy.sqrt(2)}]
    (found,) = wb.classify("a*t[k-1] + cos(pi/7)*t[k+1]", 3, where="symmetric")
    assert wb.matrix([found["a"]]) == wb.matrix(["cos(pi/7)"])


def test_stochastic_families_carry_their_range():
    (walk,) = wb.classify("a*t[k-1] + b*t[k+1]", 4, "HS", "HS", "stochastic")
    assert walk == {"a": 1 - b, "b": b}
    assert sympy.And(*walk.conditions).as_set() == sympy.Interval(0, 1)
    assert wb.classify("a*t[k-1] + t[k] - a*t[k+1]", 3, "HS", "HS", "stochastic") == [{"a": 0}]
    assert wb.classify("a*t[k-1] + 2*t[k] + b*t[k+1]", 3, "HS", "HS", "stochastic") == []


def test_without_parameters_the_answer_is_one_empty_solution_or_none():
    assert wb.classify("space", 4, "HS", "HS", "stochastic") == [{}]
    assert wb.classify("space", 4, "HS", "HA", "stochastic") == []
    assert wb.classify("time", 3, where="degenerate") == [{}]


def is_stochastic(model):
    phi = np.asarray(model.shift_matrix)
    return bool((phi >= 0).all() and np.allclose(phi.sum(axis=0), 1))


PROPERTIES = {
    "monomial": lambda model: model.is_monomial,
    "symmetric": lambda model: model.is_symmetric,
    "stochastic": is_stochastic,
    "degenerate": lambda model: any(root.multiplicity > 1 for root in model.exact_roots),
}


@pytest.mark.parametrize("where", PROPERTIES)
@pytest.mark.parametrize(
    "texts",
    [
        ("space", "A*s[-1] = B*s[0] + s[1]", "HS"),
        ("time", None, "s[n] = A*s[0] + B*s[1]"),
        ("A*t[k-1] + t[k+1]", None, "s[n] = B*s[n-1]"),
        ("space", "s[-1] = A*s[n-1]", "s[n] = B*s[0]"),
    ],
    ids=str,
)
def test_the_solutions_are_those_of_a_search_on_a_grid(texts, where):
    def arguments(u, v):
        shift, left, right = (t and t.replace("A", f"({u})").replace("B", f"({v})") for t in texts)
        return shift, 2 + (where != "degenerate"), left, right

    found = wb.classify(*arguments("a", "b"), where)
    for u, v in itertools.product([-1, 0, 1, 2], repeat=2):
        try:
            holds = PROPERTIES[where](wb.derive(*arguments(u, v)))
        except wb.InputError:
            holds = False
        assert covers(found, {"a": u, "b": v}) == holds, (u, v)


@pytest.mark.parametrize(
    "equations",
    [
        [a * b - c],
        [a * b, b * c, a * c],
        [a * c - b, b * c - a],
        [a * b - 1, a * c - b],
        [a**2 * c - b**2],
    ],
    ids=str,
)
def test_the_solver_loses_no_solution_and_invents_none(equations):
    found = [family.solution() for family in merged(families(equations, [a, b, c]))]
    for point in itertools.product([-1, 0, 1], repeat=3):
        holds = all(e.subs(dict(zip([a, b, c], point, strict=True))) == 0 for e in equations)
        assert covers(found, dict(zip("abc", point, strict=True))) == holds, point


def test_what_is_out_of_reach_is_said():
    with pytest.raises(wb.InputError, match='mean "symmetric"'):
        wb.classify("space", 4, LEFT, where="symetric")
    with pytest.raises(wb.LimitExceeded):
        wb.classify("space", 1000, LEFT)
    with pytest.raises(wb.Undecided, match="not polynomials"):
        wb.classify("sqrt(a)*t[k-1] + t[k+1]", 3, where="symmetric")


@pytest.mark.parametrize("where", ["monomial", "symmetric"])
@pytest.mark.parametrize(
    "arguments",
    [
        ("a*t[k-1] + t[k+1]", 3, "s[-1] = b*s[n-1]", "periodic"),
        ("a*t[k-1] + b*t[k+1]", 3, "HS", "HS"),
        ("t[k-2] + t[k+1]", 3, "s[-1] + a*s[-2] = 0, s[-1] + s[-2] = 0", "s[n] = b*s[0]"),
    ],
)
def test_a_vanishing_coefficient_or_determinant_loses_and_adds_nothing(arguments, where):
    found, model = wb.classify(*arguments, where=where), wb.derive(*arguments)
    for u, v in itertools.product((-1, 0, 1, 2), repeat=2):
        try:
            holds = getattr(model.subs({"a": u, "b": v}), f"is_{where}")
        except wb.InputError:
            holds = False
        assert covers(found, {"a": u, "b": v}) == holds, (u, v)


def test_a_discriminant_too_large_to_solve_is_refused():
    with pytest.raises(wb.LimitExceeded, match="fix a parameter"):
        wb.classify("space", 12, LEFT, RIGHT, "degenerate")


def test_the_letter_e_is_explained():
    with pytest.raises(wb.InputError, match="Euler"):
        wb.classify("d*t[k-1] + e*t[k+1]", 3)
