"""What every one of the twelve programs promises, tested once across all of them."""

import hashlib
import json
import math
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import legacy
from legacy._runner.host import Host
from legacy.fortran import _core

ROOT = Path(__file__).parents[2]
MINIMISERS = [
    *("baron.steepest", "baron.newton", "baron.powell", "baron.dsc"),
    *("donolo.flexi", "farias.mfri", "farias.hooke_jeeves"),
]
PROGRAMS = [
    *("bures.fletcher_powell", "bures.friedman_savage"),
    *MINIMISERS,
    *("arias.gauss", "arias.marquardt", "arias.powell"),
]
MACHINES = ["ibm1620", "cdc3300", "ibm1130", "vax", "ieee32", "ieee64", "binary:30"]


def entry(program):
    work, name = program.split(".")
    return getattr(getattr(legacy, work), name)


def digests():
    """Each program's whole trace and printout on each machine, as it was and mended."""
    found = {}
    for program in PROGRAMS:
        choices = [{}, {"fix": "all"}, *({"machine": name, "budget": 12} for name in MACHINES)]
        for choice in choices:
            run = entry(program)(**choice)
            text = repr((run, run.trace, run.printout))
            found[f"{program} {choice}"] = hashlib.sha256(text.encode()).hexdigest()
    return found


def test_compiled_and_interpreted_runs_give_the_same_bits():
    code = f"import json, sys, {__name__} as m; print(json.dumps(m.digests()))"
    code += "; assert 'numba' not in sys.modules"
    environment = os.environ | {"NUMBA_DISABLE_JIT": "1"}
    output = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, env=environment)
    assert json.loads(output) == digests()


@pytest.mark.parametrize("machine", MACHINES)
@pytest.mark.parametrize("program", PROGRAMS)
def test_every_program_runs_on_every_machine_and_says_why_it_ended(program, machine):
    run = entry(program)(machine=machine)
    evaluations = [event for event in run.trace if isinstance(event, legacy.Evaluation)]
    assert (run.program, run.machine) == (program.replace(".", "/").replace("_", "-"), machine)
    assert run.stop
    assert run.message
    assert run.calls == len(evaluations) > 0
    assert all(map(math.isfinite, run.x))


@pytest.mark.parametrize("program", PROGRAMS)
def test_a_budget_is_never_overspent(program):
    run = entry(program)(budget=1)
    assert (run.stop, run.converged, run.calls) == ("budget", False, 1)


@pytest.mark.parametrize("program", MINIMISERS)
@pytest.mark.parametrize(
    ("objective", "stop"),
    [
        ("1/(x1 - x1) + x2", "zero-divisor"),
        ("exp(1000 + x1^2) + x2", "overflow"),
        ("log(-1 - x1^2) + x2", "undefined"),
        (lambda x: 1 / 0, "zero-divisor"),
        (lambda x: math.exp(1000), "overflow"),
        (lambda x: math.nan, "undefined"),
    ],
)
def test_a_fault_ends_the_run_with_its_name(program, objective, stop):
    run = entry(program)(objective, (1.0, 2.0), machine="ieee64")
    assert (run.stop, run.converged, run.x) == (stop, False, (1.0, 2.0))


@pytest.mark.parametrize("machine", MACHINES)
@pytest.mark.parametrize("program", MINIMISERS)
@pytest.mark.parametrize(
    ("objective", "stop"),
    [
        (lambda x: math.nan, "undefined"),
        (lambda x: math.sqrt(-1), "undefined"),
        (lambda x: np.complex64(1j), "undefined"),
        (lambda x: -math.inf, "overflow"),
        (lambda x: 10**400, "overflow"),
    ],
)
def test_no_machine_makes_a_number_of_a_python_functions_fault(program, machine, objective, stop):
    run = entry(program)(objective, (1.0, 2.0), machine=machine)
    assert (run.stop, run.converged) == (stop, False)


@pytest.mark.parametrize("program", MINIMISERS)
def test_a_function_with_no_minimum_cannot_hang_a_run(program):
    run = entry(program)("-x1 - x2^2", (1.0, 2.0), budget=3000)
    assert run.calls <= 3000
    assert all(map(math.isfinite, run.x))


@pytest.mark.parametrize("program", MINIMISERS)
def test_a_size_past_the_dimension_is_refused(program):
    with pytest.raises(legacy.DimensionError, match=r"\d"):
        entry(program)(lambda x: x @ x, [1.0] * 300)


@pytest.mark.parametrize("program", MINIMISERS)
@pytest.mark.parametrize("error", [KeyError, KeyboardInterrupt])
def test_an_exception_in_the_users_function_passes_through_the_kernel(program, error):
    def objective(x):
        raise error

    with pytest.raises(error):
        entry(program)(objective, (1.0, 2.0))


def test_a_long_formula_gives_python_its_turns_to_notice_ctrl_c(monkeypatch):
    """FLEXI records nothing while it repairs a point, so a full record would never give it one."""

    def host(self, request, number, call=Host.__call__):
        if request == _core.FLUSH:
            raise KeyboardInterrupt
        return call(self, request, number)

    monkeypatch.setattr(Host, "__call__", host)
    never = "-1" + "".join(f"-(x1-{k})^2" for k in range(700)) + "-x2^2"
    with pytest.raises(KeyboardInterrupt):
        legacy.donolo.flexi("x1 + x2", (1, 1), inequalities=never, budget=20)
