"""Timing in one process, and the verdict on a ratio."""

import time


def once(function):
    """Return the processor time of one call, and its result."""
    start = time.process_time()
    result = function()
    return time.process_time() - start, result


def least_times(functions, rounds=4, seconds=0.5, calls=1):
    """Return the least processor time of each function. They take turns, to share any noise.

    The first round makes the plans, so it is the slowest. A short function needs several calls.
    """
    least = [float("inf")] * len(functions)
    done, deadline = 0, time.process_time() + seconds
    while done < rounds or time.process_time() < deadline:
        done += 1
        for i, function in enumerate(functions):
            start = time.process_time()
            for _ in range(calls):
                function()
            least[i] = min(least[i], (time.process_time() - start) / calls)
    return least


def at_least(value, target):
    return f"≥ {target:g}: {'met' if value >= target else 'missed'}"


def at_most(value, target):
    return f"≤ {target:g}: {'met' if value <= target else 'missed'}"


def check(work, error, tolerance):
    """Stop the run if two answers differ."""
    if not error <= tolerance:
        raise AssertionError(f"The answers for {work} differ by {float(error):.1e}.")
