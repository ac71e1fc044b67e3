"""How long it takes to import the workbench and to ask for help, against importing SymPy."""

import statistics
import subprocess
import sys
import time

COMMANDS = {
    "import sympy": ["-c", "import sympy"],
    "import workbench": ["-c", "import workbench"],
    "workbench --help": ["-m", "workbench", "--help"],
    "import workbench; workbench.model": ["-c", "import workbench; workbench.model"],
}


def compare(repeats=7):
    """Yield the median wall time of each command, with the runs interleaved."""
    times = {title: [] for title in COMMANDS}
    for _ in range(repeats):
        for title, arguments in COMMANDS.items():
            start = time.perf_counter()
            subprocess.run([sys.executable, *arguments], check=True, stdout=subprocess.DEVNULL)
            times[title].append(time.perf_counter() - start)
    medians = {title: statistics.median(seconds) for title, seconds in times.items()}
    yield "command", "seconds", "time ÷ import sympy"
    for title, seconds in medians.items():
        yield title, f"{seconds:.3f}", f"{seconds / medians['import sympy']:.2f}"
