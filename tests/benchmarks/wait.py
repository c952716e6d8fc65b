"""How long the command keeps a user waiting, in units of `python -c "import numba"`.

Peak memory comes from `os.wait4`, so this one benchmark needs a Unix.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from typing import NamedTuple

REPEATS = 9
TESIS = (sys.executable, "-m", "tesis")


class Cost(NamedTuple):
    seconds: float
    first_result: float
    megabytes: float


def cost(command, cache):
    """The first result is the first line of the scoreboard to name an exhibit."""
    began, first = time.perf_counter(), None
    environment = os.environ | {"NUMBA_CACHE_DIR": cache}
    with subprocess.Popen(
        command, env=environment, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
    ) as process:
        for line in process.stdout:
            if first is None and b"/" in line:
                first = time.perf_counter() - began
        _, status, usage = os.wait4(process.pid, 0)
    assert status == 0, command
    unit = 1 if sys.platform == "darwin" else 1024
    return Cost(time.perf_counter() - began, first, usage.ru_maxrss * unit / 1e6)


def main():
    commands = {
        "unit": (sys.executable, "-c", "import numba"),
        **{name: (*TESIS, name) for name in ("--help", "list", "errata", "reproduce")},
    }
    with tempfile.TemporaryDirectory() as cache:
        cold = cost(commands["reproduce"], cache)
        rounds = [[cost(each, cache) for each in commands.values()] for _ in range(REPEATS)]
    costs = dict(zip(commands, zip(*rounds, strict=True), strict=True))
    unit = statistics.median(each.seconds for each in costs.pop("unit"))

    def row(name, seconds, megabytes=None):
        memory = f"{megabytes:.0f} " if megabytes else ""
        print(f"| {name} | {seconds:.2f} | {seconds / unit:.1f} | {memory}|")

    print("| Command | Seconds | Units | Peak MB |\n|---|--:|--:|--:|")
    row('`python -c "import numba"`', unit)
    for name, found in costs.items():
        seconds = statistics.median(each.seconds for each in found)
        row(f"`tesis {name}`", seconds, max(each.megabytes for each in found))
    row("`tesis reproduce`, empty cache", cold.seconds, cold.megabytes)
    row("its first result", cold.first_result)


if __name__ == "__main__":
    main()
