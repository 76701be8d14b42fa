"""Run every benchmark, or those named, each in a process of its own."""

import os
import re
import subprocess
import sys
import time
from pathlib import Path

from tests.benchmarks.data import DATA

FOLDER = Path(__file__).parent
ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


def benchmarks():
    modules = sorted(FOLDER.glob("[a-z]*.py"))
    return [path.stem for path in modules if re.search(r"^def main\(", path.read_text("utf-8"), re.MULTILINE)]


def run(names):
    if unknown := set(names) - set(benchmarks()):
        return f"No benchmark is called {', '.join(unknown)}. Choose from {', '.join(benchmarks())}."
    if not DATA.is_dir():
        return f"The measuring data is not in {DATA}. Set KANJIDESK_DATA to its folder."
    failed = []
    for name in names or benchmarks():
        print(f"\n# {name}\n", flush=True)
        start = time.perf_counter()
        command = [sys.executable, "-m", f"tests.benchmarks.{name}"]
        if subprocess.run(command, cwd=FOLDER.parents[1], env=os.environ | ONE_THREAD).returncode:
            failed.append(name)
        print(f"\n({name} took {time.perf_counter() - start:.0f} s)", flush=True)
    return f"These failed: {', '.join(failed)}" if failed else 0


if __name__ == "__main__":
    sys.exit(run(sys.argv[1:]))
