"""Run the benchmarks: python -m benchmarks [PART ...] [--cap SECONDS]."""

import argparse
from functools import partial

from benchmarks import exact, explorer, floating_point, prover, start_up
from workbench.display import align


def table(rows):
    print(align(list(rows)))


def main():
    parser = argparse.ArgumentParser(prog="python -m benchmarks")
    parser.add_argument(
        "parts", nargs="*", help="peers, growth, start-up, explorer, prover, floating-point"
    )
    parser.add_argument("--cap", type=float, default=30, help="seconds that a peer may take")
    options = parser.parse_args()
    parts = {
        "peers": partial(table, exact.compare(options.cap)),
        "growth": partial(table, exact.growth()),
        "start-up": partial(table, start_up.compare()),
        "explorer": partial(table, explorer.compare()),
        "prover": prover.main,
        "floating-point": floating_point.main,
    }
    if unknown := set(options.parts) - set(parts):
        parser.error(f"unknown part {min(unknown)}")
    for name in options.parts or parts:
        print(f"\n{name}\n", flush=True)
        parts[name]()


main()
