"""`tesis run` and `tesis diff` as a user types them, and the problems that their tests share."""

import io
import json
import shlex
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import NamedTuple

from tesis._catalog import PROGRAMS
from tesis._main import execute

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"
FITTERS = [name for name in PROGRAMS if name.startswith("arias")]
SMOOTHERS = [name for name in PROGRAMS if name.startswith("bures")]
MINIMISERS = [name for name in PROGRAMS if name not in (*FITTERS, *SMOOTHERS)]
MACHINES = ["ibm1620", "cdc3300", "ibm1130", "vax", "ieee32", "ieee64", "binary:30"]
SIDES = [*(f"--machine {machine}" for machine in MACHINES), "--modern"]


def quoted(path):
    return shlex.quote(str(path))


BOWL = "--objective '(x1 - 1)^2 + 2*(X2 + 2)**2' --start 0,0"  # least at (1, -2)
RATES = f"--model 'b1*x/(b2 + x)' --start 5,2 --data {quoted(EXAMPLES / 'rates.csv')}"
SALES = f"--series {quoted(EXAMPLES / 'sales.csv')}"


class Shown(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def text(self):
        """Standard output, wherever its lines were broken."""
        return " ".join(self.out.split())


def tesis(line, exits=(0,)):
    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as err:
        code = execute(shlex.split(line))
    assert code in exits, err.getvalue()
    return Shown(code, out.getvalue(), err.getvalue())


def record(line, exits=(0,)):
    """The JSON, which must be strict and must agree with the exit code."""

    def refuse(constant):
        raise AssertionError(f"{constant} is not JSON")

    shown = tesis(f"{line} --json", exits)
    found = json.loads(shown.out, parse_constant=refuse)
    runs = [found["left"], found["right"]] if "left" in found else [found]
    assert shown.code == (0 if all(run["converged"] for run in runs) else 1)
    return found
