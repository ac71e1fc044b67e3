"""A shift matrix made by NumPy alone, and the comparison of a general model's formulas with it."""

import numpy as np
import sympy

import workbench as wb

k, l, theta, x = sympy.symbols("k l theta x")


def value(expression, at):
    """Evaluate as a user would: put in the numbers, call doit, and ask for a float."""
    whole = {s: v for s, v in at.items() if isinstance(v, int)}
    return complex(sympy.S(expression).subs(whole).doit().subs(at).doit().evalf(30))


def shift_matrix(model, n, at):
    """Return the matrix whose column l holds q·t_l, by solving the conditions in floating point."""
    at = at | {sympy.Symbol("n"): n}
    equations = [
        [(a * n + b, value(c, at)) for (a, b), c in equation.items()]
        for end in (model.left, model.right)
        for equation in end.equations
    ]
    outside = sorted({i for equation in equations for i, _ in equation if not 0 <= i < n})
    system = np.zeros((len(equations), len(outside) + n), complex)
    for row, equation in zip(system, equations, strict=True):
        for i, c in equation:
            row[outside.index(i) if i in outside else len(outside) + i] += c
    marks = dict(enumerate(np.eye(n)))
    if outside:
        solved = np.linalg.solve(system[:, : len(outside)], -system[:, len(outside) :])
        marks |= dict(zip(outside, solved, strict=True))
    terms = model.shift.coefficients.items()
    return np.array(
        [sum(value(c, at | {k: i}) * marks[i + j] for j, c in terms) for i in range(n)]
    ).T


def angle_of(model, eigenvalue, at):
    """Return the angle that belongs to an eigenvalue, from the formula of z alone."""
    formulas = model.formulas
    if hasattr(formulas, "transfer"):
        return np.arccos(value(formulas.transfer.z_written, at | {x: eigenvalue}))
    return 1j * np.log(value(formulas.z.to_sympy(), at | {x: eigenvalue}) or 1)


def rows_and_eigenvalues(model, n, at, phi):
    """Yield each branch with the letters of one of its eigenvalues, until all n are used up."""
    left = list(np.linalg.eigvals(phi))
    for branch in sorted(model.spectrum, key=lambda branch: branch.equation is not None):
        count = round(value(branch.count, at).real)
        if branch.equation is None:
            places = [at | {k: i} for i in range(count)]
        else:
            # On an edge of the band the formula of a row is 0/0.
            tried = [(each, at | {theta: angle_of(model, each, at)}) for each in left]
            places = [
                place
                for each, place in tried
                if abs(np.sin(place[theta])) > 1e-3
                and abs(each - value(branch.eigenvalue, place)) < 1e-6
            ]
            for place in places:
                size = sum(abs(value(t, place)) for t in sympy.Add.make_args(branch.equation))
                assert abs(value(branch.equation, place)) < 1e-6 * max(size, 1)
        yield from ((branch, place) for place in places)
        if branch.equation is None:
            for place in places:
                left.pop(np.argmin(abs(np.array(left) - value(branch.eigenvalue, place))))


def compare(model, n, values=None):
    """Assert that p, the eigenvalues, the rows and the weights are those of NumPy's matrix."""
    at = {sympy.Symbol(name): sympy.Rational(v) for name, v in (values or {}).items()}
    at |= {letter: int(v) for letter, v in model.sizes.values(n).items()}
    phi = shift_matrix(model, n, at)
    scale = max(1, np.abs(phi).max())

    def is_characteristic(function):
        points = (scale * z for z in (0.3 + 1.1j, -0.9 + 0.7j, 1.4 - 0.6j))
        ratios = [function(z) / np.linalg.det(z * np.eye(n) - phi) for z in points]
        return np.allclose(ratios, ratios[0], rtol=1e-7, atol=0) and ratios[0] != 0

    try:
        assert is_characteristic(lambda z: value(model.polynomial, at | {x: z}))
        spectrum = model.spectrum
    except wb.Undecided:
        if not model.formulas.has_spectrum:
            return []
        spectrum = model.spectrum
    assert sum(value(branch.count, at) for branch in spectrum) == n
    found = list(rows_and_eigenvalues(model, n, at, phi))
    if all(branch.equation is None for branch in spectrum):
        zeros = np.array([value(branch.eigenvalue, place) for branch, place in found])
        assert is_characteristic(lambda z: np.prod(z - zeros))
    assert len(found) >= n - 4  # All but those on the edges of the bands.
    for branch, place in found:
        if branch.row is not None:
            row = np.array([value(branch.row, place | {l: i}) for i in range(n)])
            assert np.abs(row).max() > 1e-9 or model.formulas.remarks
            miss = row @ phi - value(branch.eigenvalue, place) * row
            assert np.abs(miss).max() <= 1e-6 * scale * max(np.abs(row).max(), 1e-6)
    return found


def compare_weights(model, n, values=None):
    """Assert that P·E·Pᴴ is the inverse of D."""
    found, scaling = compare(model, n, values), wb.orthogonalize(model)
    weights = dict(zip(model.spectrum, scaling.row_weights, strict=True))

    if not found:
        return
    P = np.array([[value(branch.row, place | {l: i}) for i in range(n)] for branch, place in found])
    P /= P[:, :1].copy()
    D = np.array([value(weights[branch], place) for branch, place in found])
    E = np.array([value(scaling.column_weights, found[0][1] | {l: i}) for i in range(n)])
    assert np.allclose(np.diag(D) @ P @ np.diag(E) @ P.conj().T, np.eye(len(P)), atol=1e-7)
