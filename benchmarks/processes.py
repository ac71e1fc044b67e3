"""Running one job in a fresh process, so that every cache is cold and peak memory is its own."""

import cmath
import importlib.util
import json
import os
import shutil
import subprocess
import sys
import tempfile
import threading
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

HERE = Path(__file__).parent
MODULES = {
    "workbench": "with_workbench",
    "PARI": "with_pari",
    "SymPy polys": "with_sympy_domains",
    "SymPy": "with_sympy",
}
# Starting a system is not part of its time, and so not part of the cap either.
START_UP_SECONDS = 5


@dataclass(frozen=True)
class Run:
    """A finished job, or with no answer one that was stopped after at least ``seconds``."""

    seconds: float
    megabytes: float
    answer: complex | None


def is_installed(system):
    if system == "GAP":
        return shutil.which("gap") is not None
    return system != "PARI" or importlib.util.find_spec("cypari") is not None


def run(system, job, cap):
    if system == "GAP":
        command = ["gap", "-q", "-A", "-b", "--quitonbreak", "-o", "8g"]
        text = f"job := {_gap(job)};;\n" + (HERE / "peers" / "with_gap.g").read_text()
    else:
        command = [sys.executable, "-m", f"benchmarks.peers.{MODULES[system]}"]
        text = json.dumps(job)
    threads = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"), "1")
    with tempfile.TemporaryFile("w+") as source, tempfile.TemporaryFile("w+") as output:
        source.write(text)
        source.seek(0)
        process = subprocess.Popen(
            command, stdin=source, stdout=output, cwd=HERE.parent, env=os.environ | threads
        )
        timer = threading.Timer(cap + START_UP_SECONDS, process.kill)
        timer.start()
        try:
            _, status, usage = os.wait4(process.pid, 0)
            was_stopped = timer.finished.is_set() or os.WIFSIGNALED(status)
        finally:
            timer.cancel()
        process.returncode = status
        megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
        if was_stopped:
            return Run(min(cap, usage.ru_utime), megabytes, None)
        if status:
            raise RuntimeError(f"{system} failed on the job {job['task']}.")
        output.seek(0)
        report = json.loads(output.read().strip().splitlines()[-1])
    if system != "GAP":
        return Run(report["seconds"], megabytes, complex(*report["answer"]))
    terms = enumerate(map(Fraction, report["coefficients"]))
    answer = sum(c * cmath.exp(2j * cmath.pi * e / job["order"]) for e, c in terms)
    return Run(float(report["seconds"]), megabytes, answer)


def _gap(value):
    if isinstance(value, dict):
        return "rec(" + ", ".join(f"{key} := {_gap(part)}" for key, part in value.items()) + ")"
    if isinstance(value, list):
        return "[" + ", ".join(map(_gap, value)) + "]"
    return json.dumps(value)
