"""How long the command keeps a user waiting, in units of `python -c "import numba"`.

Processor time and peak memory come from `os.wait4`, so this one benchmark needs a Unix.
"""

import compileall
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from tesis._catalog import PROGRAMS

ROOT = Path(__file__).parents[2]
ROUNDS = 3
UNIT = ("-c", "import numba")
LIMITS = {"run": 6, "diff": 15, "compile": 150}
# Each command, with its limit in units. None may take more than 500 MB.
COLD = {"reproduce": 25, "diff baron/table-5": 40, "claims": "60 + `compile`"}
WARM = {"reproduce": 6, "diff baron": 40, "claims": 60}


class Cost(NamedTuple):
    seconds: float
    processor: float  # seconds, with those of its own processes
    megabytes: float  # of its largest process


def cost(arguments, cache):
    environment = {k: v for k, v in os.environ.items() if not k.startswith("NUMBA_")}
    began = time.perf_counter()
    with subprocess.Popen(
        [sys.executable, *arguments],
        cwd=ROOT,
        env=environment | {"NUMBA_CACHE_DIR": cache},
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
    ) as process:
        errors = process.stderr.read()
        _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - began
    allowed = (0, 1) if {"run", "diff"} & {*arguments} else (0,)  # a run need not converge
    assert os.waitstatus_to_exitcode(status) in allowed, (arguments, errors)
    assert b"Traceback" not in errors, (arguments, errors)
    size = 1 if sys.platform == "darwin" else 1024
    return Cost(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * size / 1e6)


def tesis(*arguments, cache=None):
    """The cost of the unit, and then of the command. The cache is empty unless one is given."""
    with tempfile.TemporaryDirectory() as empty:
        return cost(UNIT, empty), cost(("-m", "tesis", *arguments), cache or empty)


def measure():
    """Each command's median cost, and the unit's. They take turns, to share slow spells."""
    found = {}

    def add(name, *arguments, cache=None):
        unit, command = tesis(*arguments, cache=cache)
        found.setdefault("unit", []).append(unit)
        found.setdefault(name, []).append(command)

    for _ in range(ROUNDS):
        for line in COLD:
            add(("cold", line), *line.split())
        for program in PROGRAMS:
            add(("run", program), "run", program)
            add(("diff", program), "diff", program)
    with tempfile.TemporaryDirectory() as cache:
        add("compile", "compile", cache=cache)
        for _ in range(ROUNDS):
            for line in WARM:
                add(("warm", line), *line.split(), cache=cache)
            for command in ("--help", "list", "errata"):
                add(command, command, cache=cache)
    return {
        name: Cost(*map(statistics.median, zip(*costs, strict=True)))
        for name, costs in found.items()
    }


def report(costs):
    unit = costs["unit"]

    def row(title, name, limit=""):
        seconds, processor, megabytes = costs[name]
        units = f"{seconds / unit.seconds:.1f} | {limit} | {processor / unit.processor:.1f}"
        print(f"| {title} | {seconds:.2f} | {units} | {megabytes:.0f} |")

    print("| Command | Seconds | Units | At most | Processor time, units | Peak MB |")
    print("|---|--:|--:|--:|--:|--:|")
    row('`python -c "import numba"`', "unit")
    for command in ("--help", "list", "errata"):
        row(f"`tesis {command}`", command)
    for command in ("run", "diff"):
        slowest = max(PROGRAMS, key=lambda program: costs[command, program].seconds)
        title = f"empty cache: the slowest `{command}`, of `{slowest}`"
        row(title, (command, slowest), LIMITS[command])
    for line, limit in COLD.items():
        row(f"empty cache: `tesis {line}`", ("cold", line), limit)
    row("`tesis compile`", "compile", LIMITS["compile"])
    for line, limit in WARM.items():
        row(f"after it, `tesis {line}`", ("warm", line), limit)

    print("\n| Empty cache, units | `run` | `diff` |\n|---|--:|--:|")
    for program in PROGRAMS:
        run, diff = (costs[command, program].seconds / unit.seconds for command in ("run", "diff"))
        print(f"| `{program}` | {run:.1f} | {diff:.1f} |")


def main():
    for package in ("golden", "legacy", "modern", "tesis"):  # as pip does when it installs them
        compileall.compile_dir(ROOT / package, quiet=1)
    report(measure())


if __name__ == "__main__":
    main()
