"""What the Python peers share: reading a job, timing it, and reducing a result to one number."""

import json
import sys
import time


def serve(**tasks):
    """Run the job on standard input. A task returns a function that gives its fingerprint."""
    job = json.load(sys.stdin)
    start = time.process_time()
    fingerprint = tasks[job["task"]](job)
    seconds = time.process_time() - start
    answer = complex(fingerprint())
    print(json.dumps({"seconds": seconds, "answer": [answer.real, answer.imag]}))


def weight(i, j):
    """Return the weight of an entry in a matrix's fingerprint. No two neighbours share one."""
    return (i + 1) * (j + 2) ** 2 % 101 + 1


def weighted_sum(entry, n):
    return sum(weight(i, j) * entry(i, j) for i in range(n) for j in range(n))


def spectral_sum(eigenvalues):
    """Return the fingerprint of a spectrum, which its order does not change."""
    return sum(1 / (2 + complex(value)) for value in eigenvalues)
