"""What a whole command costs, start-up included. Needs Linux or macOS."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from kanjidesk.core.resources import FOLDER

KANJIDESK = (sys.executable, "-m", "kanjidesk")

# A child's peak memory starts from its parent's, so a small process stands between the benchmark and it.
_LAUNCHER = """
import json, os, resource, sys, time
report, cap, *command = sys.argv[1:]
if int(cap):
    resource.setrlimit(resource.RLIMIT_AS, (int(cap), int(cap)))
start = time.perf_counter()
_, status, used = os.wait4(os.posix_spawnp(command[0], command, os.environ), 0)
peak = used.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
with open(report, "w") as file:
    cpu = used.ru_utime + used.ru_stime
    json.dump([os.waitstatus_to_exitcode(status), time.perf_counter() - start, cpu, peak], file)
"""


class Cost(NamedTuple):
    code: int
    seconds: float
    cpu: float
    megabytes: float
    out: str
    err: str


def measure(*command, memory_cap=0, check=True):
    """Run a command with one thread to a library, and with none of the user's own kanjidesk data."""
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder) / "cost.json"
        settings = {"KANJIDESK_HOME": folder, "OMP_THREAD_LIMIT": "1", "OPENBLAS_NUM_THREADS": "1"}
        settings["PYTHONDONTWRITEBYTECODE"] = ""  # an installed copy is compiled already
        launcher = [sys.executable, "-S", "-c", _LAUNCHER, report, memory_cap]
        done = subprocess.run(
            list(map(str, [*launcher, *command])), env=os.environ | settings, capture_output=True, check=True
        )
        cost = Cost(
            *json.loads(report.read_bytes()), done.stdout.decode(), done.stderr.decode(errors="replace")
        )
    if check and cost.code:
        sys.exit(f"{command[:4]} failed with {cost.code}:\n{cost.err}")
    return cost


def warm_up():
    """Have every module compiled and every file in the system's cache, as on any run but a user's first."""
    measure(*KANJIDESK, "read", FOLDER / "sample-page.png")


def verdict(met):
    return "met" if met else "MISSED"
