"""Usage: tidy.py BUILD FILE...

Runs clang-tidy on each file once, on all processors.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple


class Outcome(NamedTuple):
    seconds: float
    file: Path
    passed: bool


def read_commands(build: Path) -> dict[Path, object]:
    """One command per file. Of a kernel's instruction sets that keeps the last, the widest."""
    entries = json.loads((build / "compile_commands.json").read_text())
    return {Path(entry["directory"], entry["file"]).resolve(): entry for entry in entries}


def check(database: str, file: Path) -> Outcome:
    command = ["clang-tidy", "--quiet", "-p", database, str(file)]
    start = time.monotonic()
    run = subprocess.run(command, capture_output=True, text=True, errors="replace")
    if run.returncode != 0:
        print(f"clang-tidy failed on {file}:\n{run.stdout}{run.stderr}", flush=True)
    return Outcome(time.monotonic() - start, file, run.returncode == 0)


def main(build: str, *names: str) -> int:
    commands = read_commands(Path(build))
    # Long files first, so that no processor is left with one at the end.
    files = sorted(map(Path, names), key=lambda file: -file.stat().st_size)
    with tempfile.TemporaryDirectory() as database:
        # A file that the build leaves out is checked with the flags of its nearest neighbour.
        Path(database, "compile_commands.json").write_text(json.dumps(list(commands.values())))
        with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
            outcomes = list(pool.map(lambda file: check(database, file), files))
    slowest = ", ".join(f"{o.file} {o.seconds:.1f} s" for o in sorted(outcomes, reverse=True)[:3])
    failures = sum(not outcome.passed for outcome in outcomes)
    print(f"{len(files)} files, {failures} with findings. Slowest: {slowest}")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) > 2 else __doc__)
