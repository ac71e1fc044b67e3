"""Have Coq check every step of the paper that is within its reach, and count them.

    python scripts/certify.py

The files stay in build/coq/, with a list of the formulas that were left out. A false claim goes to
Coq too, since an acceptance means nothing from a checker that accepts everything.
"""

import os
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import workbench as wb
from workbench.paper import contents
from workbench.proof import coq

FOLDER = Path("build/coq")
BATCH = 50  # theorems in a file. Each file costs Coq a second before its first theorem.
FALSE_CLAIM = "V[n] - V[n-1] = 2*(x+1)*U[n-1]"  # true with x - 1


def proofs_of_the_paper():
    for item in contents.items():
        if item.kind == "table":
            yield wb.paper.table(item.key).proof
        elif item.kind != "figure":
            yield wb.paper.statement(item.key)
    yield from (erratum.proof for erratum in wb.paper.errata())


def with_all_steps(proofs):
    for proof in proofs:
        yield proof
        yield from with_all_steps(proof.steps)
        if proof.correction is not None:
            yield from with_all_steps([proof.correction])


def batches(reasons):
    """Yield a theorem for each distinct formula, and note in ``reasons`` why one has none."""
    seen, waiting = set(), []
    for proof in proofs_of_the_paper():
        formulas = coq.formulas_of(with_all_steps([proof]))
        theorems, refused = coq.survey({f: q for f, q in formulas.items() if f not in seen})
        seen.update(formulas)
        reasons.update(refused)
        waiting += theorems
        while len(waiting) >= BATCH:
            yield waiting[:BATCH]
            del waiting[:BATCH]
    if waiting:
        yield waiting


def run_coq(name, theorems):
    """Return whether Coq proves the theorems without axioms, and what it says."""
    (FOLDER / f"{name}.v").write_text(coq.document(theorems), "ascii")
    run = subprocess.run(["coqc", f"{name}.v"], cwd=FOLDER, capture_output=True, text=True)
    is_closed = run.returncode == 0 and run.stdout.strip() == "Closed under the global context"
    return is_closed, run.stdout + run.stderr


def main():
    if not shutil.which("coqc"):
        sys.exit("This needs Coq, and coqc was not found. On Debian: apt-get install coq")
    FOLDER.mkdir(parents=True, exist_ok=True)
    for stale in FOLDER.glob("steps_*"):
        stale.unlink()

    theorems, reasons, runs = [], {}, []
    # Coq works on each batch while the rest of the paper is being derived.
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        control = pool.submit(run_coq, "false_claim", [coq.theorem(FALSE_CLAIM, rehearse=False)])
        for batch in batches(reasons):
            theorems += batch
            runs.append(pool.submit(run_coq, f"steps_{len(runs) + 1}", batch))
    left_out = "".join(f"{formula}\n    {reason}\n" for formula, reason in reasons.items())
    (FOLDER / "left-out.txt").write_text(left_out, "utf-8")

    total = len(theorems) + len(reasons)
    if not theorems:
        sys.exit(f"None of the paper's {total} formulas could be written for Coq.")
    for is_closed, output in (run.result() for run in runs):
        if not is_closed:
            sys.exit(f"Coq rejects a step of the paper, in {FOLDER}/:\n{output}")
    is_accepted, refusal = control.result()
    if is_accepted or "not a valid ring equation" not in refusal:
        sys.exit(f"Coq should have found that {FALSE_CLAIM} is false, and says:\n{refusal}")

    with_members = sum(bool(re.search(r"\b[TUVWC]\[", each.formula)) for each in theorems)
    print(
        f"Coq proves {len(theorems)} of the paper's {total} distinct formula steps, "
        f"without axioms. Of those, {with_members} hold T, U, V, W or C.\n"
        f"The other {len(reasons)} are out of its reach: {FOLDER}/left-out.txt says why.\n"
        f"Coq rejects the false claim {FALSE_CLAIM}."
    )


if __name__ == "__main__":
    main()
