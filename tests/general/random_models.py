"""Seeded random shifts and conditions, of each kind that has formulas for every n."""

import random

NUMBERS = ["1", "1", "-1", "2", "-2", "3", "1/2", "-1/3", "4"]
NAMED = ["WS", "WA", "HS", "HA", "zero"]


def condition(pick, end, couples):
    near, far = ["s[0]", "s[1]", "s[2]"], ["s[n-1]", "s[n-2]", "s[n-3]"]
    own, other = (far, near) if end else (near, far)
    marks = pick.sample(own[: pick.randint(2, 3)] + other[:2] * couples, pick.randint(1, 2))
    if not couples and pick.random() < 0.3:
        return pick.choice(NAMED)
    terms = " + ".join(f"({pick.choice(NUMBERS)})*{mark}" for mark in marks)
    return f"s[{'n' if end else '-1'}] = {terms}"


def random_model(seed):
    """Return the arguments of ``derive``."""
    pick = random.Random(seed)
    a, b, c, d, e = (pick.choice(NUMBERS) for _ in range(5))
    couples = pick.random() < 0.4
    ends = condition(pick, 0, couples), condition(pick, 1, couples)
    kind = pick.choice(["space", "constant", "constant", "time", "cycle", "wide", "varying"])
    if kind == "space":
        return "space", "n", *ends
    if kind == "constant":
        return f"({a})*t[k-1] + ({b})*t[k] + ({pick.choice([a, c])})*t[k+1]", "n", *ends
    if kind == "time":
        return f"({b})*t[k] + ({c})*t[k+1]", "n", None, condition(pick, 1, True)
    if kind == "cycle":
        shift = f"cycle({a}, {c})*t[k-1] + cycle({b}, {e})*t[k] + cycle({c}, {d})*t[k+1]"
        return shift, pick.choice(["2m", "2m+1"]), *ends
    if kind == "wide":
        shift = f"({a})*(t[k-2] + t[k+2]) + ({b})*(t[k-1] + t[k+1]) + ({c})*t[k]"
        return shift, "n", *(["periodic"] * 2 if couples else pick.choices(NAMED[:4], k=2))
    shift = f"({a})*k*t[k-1] + ({b})*k*t[k] + (k + {pick.randint(1, 3)})*t[k+1]"
    return shift, "n", pick.choice(NAMED), ends[1]
