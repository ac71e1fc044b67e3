"""Run the benchmarks: python -m benchmarks [PART ...] [--cap SECONDS]."""

import argparse
import os
from importlib import import_module


def table(rows):
    measured = list(rows)
    from workbench.display import align  # It loads SymPy, which would count as the peers' memory.

    print(align(measured))


def load(name):
    """Import a part when its turn comes: a child's peak memory starts from this process's."""
    return import_module(f"benchmarks.{name}")


PARTS = {
    "peers": lambda options: table(load("exact").compare(options.cap)),
    "growth": lambda options: table(load("exact").growth()),
    "start-up": lambda options: table(load("start_up").compare()),
    "explorer": lambda options: table(load("explorer").compare()),
    "general": lambda options: table(load("general").compare()),
    "prover": lambda options: load("prover").main(),
    "operations": lambda options: table(load("algorithms").counts()),
    "rounding": lambda options: table(load("algorithms").rounding()),
    "derivations": lambda options: table(load("algorithms").waits()),
    "floating-point": lambda options: load("floating_point").main(),
    "short-transforms": lambda options: table(load("short_transforms").compare()),
    "boundaries": lambda options: table(load("boundaries").compare()),
    "poisson": lambda options: table(load("poisson").compare()),
    "gauss": lambda options: table(load("gauss").compare()),
}


def main():
    parser = argparse.ArgumentParser(prog="python -m benchmarks")
    parser.add_argument("parts", nargs="*", help=", ".join(PARTS))
    parser.add_argument("--cap", type=float, default=30, help="seconds that a peer may take")
    options = parser.parse_args()
    # The times are processor times, to which threads that wait in LAPACK would add.
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"unknown part {min(unknown)}")
    for name, part in PARTS.items():
        if name in (options.parts or PARTS):
            print(f"\n{name}\n", flush=True)
            part(options)


main()
