"""Known identities of each kind and random near misses, judged again by evaluation in mpmath.

The judge reads the text with Python's own parser, and takes the classical polynomials from their
explicit sums and not from a recurrence. It shares nothing with the prover, whose own second look is
switched off here, so that each argument stands alone.
"""

import ast
import itertools
import operator
import random
import re
from fractions import Fraction

import mpmath
import pytest

import workbench as wb
from workbench.proof import sampling

mp = mpmath.mp.clone()
mp.dps = 60
GIVEN = (
    "F[n+1] = F[n] + F[n-1], F[0] = 0, F[1] = 1, "
    "h[n+1] = x*h[n] - n*h[n-1], h[0] = 1, h[1] = x, "
    "g[n+1] = 2*g[n] + n, g[1] = 1"
)
LAWS = {
    "ranges": [
        "sum(exp(2*pi*I*k*l/n), l, 0, n-1) = 0 for 0<k<n",
        "sum(cos(pi*(2*l+1)*k/(2*n)), l, 0, n-1) = 0 for 0<k<2*n",
        "sum(sin(pi*k*l/(n+1))**2, l, 1, n) = (n+1)/2 for 1<=k<=n",
        "sum(cos(2*pi*k*l/n)**2, l, 0, n-1) = n/2 for 0<k and 2*k<n",
        "sum(exp(2*pi*I*(k-m)*l/n), l, 0, n-1) = n*delta(k, m) for 0<=k<n and 0<=m<n",
        "U[n-1](cos(k*pi/n)) = 0 for 0<k<n",
        "V[n](cos((2*k+1)*pi/(2*n+1))) = 0 for 0<=k<n",
        "W[n](cos(2*k*pi/(2*n+1))) = 0 for 1<=k<=2*n",
        "sum(U[m](cos(pi*(2*k+1)/(2*n)))**2, k, 0, n-1) = n*(m+1) for 0<=m<n",
    ],
    "pieces": [
        "2*T[m]*T[n] = T[m+n] + T[abs(m-n)]",
        "U[m]*U[n] = sum(U[abs(m-n)+2*k], k, 0, min(m, n)) for m>=0 and n>=0",
        "U[n] = 2*sum(T[n-2*k], k, 0, floor(n/2)) - (1+(-1)**n)/2 for n>=0",
        "sum(k*delta(k, m), k, 0, n) = m for 0<=m<=n",
        "sum(abs(k-1), k, 0, n) = 1 + n*(n-1)/2 for n>=0",
        "floor(n/3) + floor((n+1)/3) + floor((n+2)/3) = n",
    ],
    "recurrences": [
        "F[n]**2 - F[n+1]*F[n-1] = (-1)**(n+1)",
        "F[m+n] = F[m]*F[n+1] + F[m-1]*F[n]",
        "F[2*n] = U[n-1](3/2) for n<=1",
        "F[n]*sqrt(5) = ((1+sqrt(5))/2)**n - ((1-sqrt(5))/2)**n",
        "5*sum(F[k]*F[n-k], k, 0, n) = (n-1)*F[n] + 2*n*F[n-1] for n>=0",
        "diff(h[n], x) = n*h[n-1] for n>=1",
        "g[n] = 3*2**(n-1) - n - 1 for n>=1",
    ],
    "classical": [
        "(n+1)*P[n+1] = (2*n+1)*x*P[n] - n*P[n-1] for n>=0",
        "P[2*n](0) = (-1)**n*binomial(2*n, n)/4**n for n>=0",
        "(1-x**2)*diff(P[n], x) = n*P[n-1] - n*x*P[n] for n>=1",
        "H[2*n] = (-4)**n*factorial(n)*laguerre(n, -1/2, x**2) for n>=0",
        "sum(laguerre(k, a, x), k, 0, n) = laguerre(n, a+1, x) for n>=0",
        "laguerre(n, m, 0) = binomial(n+m, n) for n>=0 and m>=0",
        "gegenbauer(n, a, 1) = rf(2*a, n)/factorial(n) for n>=0",
        "jacobi(n, -1/2, -1/2, x)*4**n = binomial(2*n, n)*T[n] for n>=0",
        "jacobi(n, m, 0, -x) = (-1)**n*jacobi(n, 0, m, x) for n>=0 and m>=0",
    ],
    "branches": [
        "T[n] = cos(n*acos(x))",
        "U[n-1]*sqrt(1-x**2) = sin(n*acos(x))",
        "T[2*n+1] = (-1)**n*sin((2*n+1)*asin(x))",
        "T[n] + U[n-1]*sqrt(x**2-1) = (x + sqrt(x**2-1))**n",
        "W[n] = U[2*n](sqrt((1+x)/2))",
        "U[n](cosh(y))*sinh(y) = sinh((n+1)*y)",
    ],
    "induction": [
        "sum(1/(k*(k+1)), k, 1, n) = n/(n+1) for n>=0",
        "sum(1/(U[k]*U[k+1]), k, 0, n-1) = U[n-1]/U[n] for n>=0",
        "sum((-1)**(k+1)/k, k, 1, 2*n) = sum(1/k, k, n+1, 2*n) for n>=0",
        "sum(binomial(k, m), k, 0, n) = binomial(n+1, m+1) for n>=0 and m>=0",
        "sum(1/(F[k]*F[k+2]), k, 1, n) = 1 - 1/(F[n+1]*F[n+2]) for n>=0",
        "prod(1 - 1/k**2, k, 2, n) = (n+1)/(2*n) for n>=1",
        "prod(2*k - 1, k, 1, n) = factorial(2*n)/(2**n*factorial(n)) for n>=0",
        "prod(2*cos(2**k*y), k, 0, n-1) = sin(2**n*y)/sin(y) for n>=0",
    ],
    "grids": [
        "U[n] = 2**n*prod(x - cos(k*pi/(n+1)), k, 1, n) for n>=0",
        "prod(2*sin(y + k*pi/n), k, 0, n-1) = 2*sin(n*y) for n>=1",
        "prod(1 - exp(2*pi*I*k/n), k, 1, n-1) = n for n>=1",
        "prod(2*cos(k*pi/(2*n+1)), k, 1, n) = 1 for n>=0",
        "sum(1/(x - cos((2*k-1)*pi/(2*n))), k, 1, n) = n*U[n-1]/T[n] for n>=1",
        "sum(1/sin(k*pi/n)**2, k, 1, n-1) = (n**2 - 1)/3 for n>=1",
        "sum(cot(y + k*pi/n), k, 0, n-1) = n*cot(n*y) for n>=1",
    ],
}
# On both sides of the branch cuts, and on them.
POINTS = [
    {"x": mp.mpc("0.37", "0.21"), "y": mp.mpc("0.53", "0.11"), "a": mp.mpf("0.71")},
    {"x": mp.mpc("-1.7", "-0.4"), "y": mp.mpc("-2.3", "0.07"), "a": mp.mpf("-1.37")},
    {"x": mp.mpf("-2.25"), "y": mp.mpf("1.19"), "a": mp.mpf("2.13")},
]


class Outside(Exception):
    """The claim says nothing here."""


class BadTerm(Exception):
    """A term of a sum divides by zero, which no proved claim may do."""


def real(value):
    return mp.mpf(value.numerator) / value.denominator if isinstance(value, Fraction) else value


def whole(value, least=-(10**6)):
    if not isinstance(value, Fraction) or value.denominator != 1 or value < least:
        raise Outside
    return int(value)


def rising(z, n):
    return mp.fprod(z + i for i in range(n))


def choose(z, k):
    return rising(z - k + 1, k) / mp.factorial(k) if k >= 0 else 0


def chebyshev(slope, constant):
    def at(n, z):
        step, pair = (1, (1, slope * z + constant)) if n >= 0 else (-1, (slope * z + constant, 1))
        for _ in range(abs(n)):
            pair = pair[1], 2 * z * pair[1] - pair[0]
        return pair[step < 0]

    return at


def natural(function):
    return lambda n, *rest: function(whole(Fraction(n), 0), *rest)


@natural
def jacobi(n, a, b, z):
    terms = (
        choose(n + a, n - s) * choose(n + b, s) * (z - 1) ** s * (z + 1) ** (n - s)
        for s in range(n + 1)
    )
    return mp.fsum(terms) / 2**n


@natural
def laguerre(n, a, z):
    return mp.fsum(choose(n + a, n - s) * (-z) ** s / mp.factorial(s) for s in range(n + 1))


def alternating(n, z, weight):
    terms = (
        (-1) ** s * weight(s) * z ** (n - 2 * s) / mp.factorial(s) / mp.factorial(n - 2 * s)
        for s in range(n // 2 + 1)
    )
    return mp.fsum(terms)


def doubling(n):
    if n == 1:
        return mp.one
    return 2 * doubling(n - 1) + n - 1 if n > 1 else (doubling(n + 1) - n) / 2


SEQUENCES = {
    "T": chebyshev(1, 0),
    "U": chebyshev(2, 0),
    "V": chebyshev(2, -1),
    "W": chebyshev(2, 1),
    "P": lambda n, z: jacobi(n, 0, 0, z),
    "H": natural(lambda n, z: alternating(n, 2 * z, lambda s: mp.factorial(n))),
    "h": natural(lambda n, z: alternating(n, z, lambda s: mp.factorial(n) / 2**s)),
    "F": lambda n, z: mp.fib(n),
    "g": lambda n, z: doubling(n),
    "jacobi": jacobi,
    "laguerre": laguerre,
    "gegenbauer": natural(lambda n, a, z: alternating(n, 2 * z, lambda s: rising(a, n - s))),
}
EXACT = {
    "abs": abs,
    "min": min,
    "floor": lambda z: Fraction(z // 1),
    "delta": lambda p, q: Fraction(p == q),
    "factorial": lambda n: mp.factorial(whole(n, 0)),
    "binomial": lambda z, k: choose(real(z), whole(k)),
    "rf": lambda z, k: rising(real(z), whole(k, 0)),
}
OPERATORS = {
    ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv,
    ast.Pow: operator.pow, ast.Lt: operator.lt, ast.LtE: operator.le, ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}  # fmt: skip


def value(node, at):
    """Return a fraction where the arithmetic is exact, and otherwise a number of 60 digits."""
    match node:
        case ast.Constant(number):
            return Fraction(number)
        case ast.Name(name):
            return ({"pi": +mp.pi, "I": mp.j} | at)[name]
        case ast.UnaryOp(sign, operand):
            return value(operand, at) * (-1 if isinstance(sign, ast.USub) else 1)
        case ast.BinOp(left, ast.Mult(), ast.Subscript()) if value(left, at) == 0:
            return Fraction(0)  # whatever P[-1] is taken to be
        case ast.BinOp(left, sign, right):
            return arithmetic(value(left, at), sign, value(right, at), is_counted(right, at))
        case ast.BoolOp(_, parts):
            return all(value(part, at) for part in parts)
        case ast.Compare(first, signs, others):
            pairs = itertools.pairwise(value(each, at) for each in (first, *others))
            return all(OPERATORS[type(s)](*pair) for s, pair in zip(signs, pairs, strict=True))
        case ast.Subscript(ast.Name(name), index):
            return SEQUENCES[name](whole(value(index, at)), at["x"])
        case ast.Call(ast.Subscript(ast.Name(name), index), [point]):
            return SEQUENCES[name](whole(value(index, at)), real(value(point, at)))
    return call(node.func.id, node.args, at)


def is_counted(node, at):
    return any(getattr(each, "id", "") == at.get("counter") for each in ast.walk(node))


def arithmetic(left, sign, right, is_term):
    is_power = isinstance(sign, ast.Pow)
    divisor = right if isinstance(sign, ast.Div) else left if is_power and right < 0 else 1
    if abs(real(divisor)) < 1e-40:
        raise BadTerm if is_term else Outside
    if is_power and isinstance(right, Fraction) and right.denominator == 1:
        return left ** int(right)
    if is_power or not (isinstance(left, Fraction) and isinstance(right, Fraction)):
        left, right = real(left), real(right)
    return OPERATORS[type(sign)](left, right)


def call(name, arguments, at):
    if name in ("sum", "prod"):
        term, counter, lower, upper = arguments
        first = whole(value(lower, at))
        steps = range(first, whole(value(upper, at), first - 1) + 1)
        terms = [
            real(value(term, at | {counter.id: Fraction(k), "counter": counter.id})) for k in steps
        ]
        return mp.fsum(terms) if name == "sum" else mp.fprod(terms)
    if name == "diff":
        return mp.diff(lambda z: real(value(arguments[0], at | {"x": z})), at["x"])
    values = [value(each, at) for each in arguments]
    if name in EXACT:
        return EXACT[name](*values)
    if name in SEQUENCES:
        return SEQUENCES[name](whole(values[0]), *map(real, values[1:]))
    return getattr(mp, name)(*map(real, values))


def holds(claim, letters):
    """Return whether the claim is true at these letters, or None if it says nothing there."""
    equation, _, conditions = claim.partition(" for ")
    left, right = (ast.parse(side.strip(), mode="eval").body for side in equation.split("="))
    at = {name: Fraction(number) for name, number in letters.items()}
    if conditions and not value(ast.parse(conditions, mode="eval").body, at):
        return None
    try:
        for point in POINTS if re.search(r"\b[xya]\b|\](?!\()", claim) else POINTS[:1]:
            p, q = (real(value(side, point | at)) for side in (left, right))
            if abs(p - q) > 1e-30 * (1 + abs(p)):
                return False
    except (Outside, ZeroDivisionError):
        return None
    return True


def judge(claim):
    """Return the prover's status, once the evaluation agrees with it."""
    try:
        proof = wb.prove(claim, given=GIVEN)
    except wb.InputError:
        return "refused"
    counters = re.findall(r", (\w), [^,]+, ", claim) if re.search("sum|prod", claim) else []
    names = sorted(set(re.findall(r"\b[kmn]\b", claim)) - set(counters))
    if proof.status == "refuted":
        assert holds(claim, dict.fromkeys(names, 0) | proof.counterexample) is False, claim
    if proof.status == "proved":
        grid = itertools.product(range(-2, 8 - len(names)), repeat=len(names))
        verdicts = {holds(claim, dict(zip(names, each, strict=True))) for each in grid}
        assert False not in verdicts, claim
    return proof.status


def near_miss(rng, claim):
    """Change one number, sign, letter or bound. Every other time it is in the range."""
    spots = list(re.finditer(r"\d+|[-+]|[<>]=?|\b[kmn]\b(?!,)", claim))
    in_range = [spot for spot in spots if " for " in claim[: spot.start()]]
    spot = rng.choice(in_range if in_range and rng.random() < 0.5 else spots)
    swaps = {"+": "-", "-": "+", "<": "<=", "<=": "<", ">": ">=", ">=": ">"}
    changed = swaps.get(spot[0], f"({spot[0]}{rng.choice(['+1', '-1', '-1', '-2'])})")
    return claim[: spot.start()] + changed + claim[spot.end() :]


@pytest.fixture(autouse=True)
def unguarded(monkeypatch):
    monkeypatch.setattr(sampling, "contradiction", lambda problem: None)


@pytest.mark.parametrize(
    "claim",
    [
        pytest.param(claim, marks=[pytest.mark.slow] if place % 2 else [])
        for claims in LAWS.values()
        for place, claim in enumerate(claims)
    ],
)
def test_a_known_identity_is_proved(claim):
    assert judge(claim) == "proved"


def test_the_judge_tells_true_from_false():
    assert holds("P[n](1) = 1", {"n": 3}) is True
    assert holds("P[n](1) = n", {"n": 3}) is False
    assert holds("sqrt(x**2) = x", {}) is False
    with pytest.raises(BadTerm):
        holds("sum(1/k, k, 0, n) = 0", {"n": 1})


def test_near_misses_get_the_verdict_of_evaluation():
    rng = random.Random(0)
    statuses = {judge(near_miss(rng, claim)) for each in LAWS.values() for claim in each[:3]}
    assert {"proved", "refuted"} <= statuses


@pytest.mark.slow
@pytest.mark.parametrize("kind", LAWS)
def test_many_near_misses_get_the_verdict_of_evaluation(kind):
    rng = random.Random(1)
    statuses = [judge(near_miss(rng, claim)) for claim in LAWS[kind] * 4]
    assert statuses.count("refuted") > len(statuses) / 4
