"""What every one of the twelve programs promises, tested once across all of them."""

import hashlib
import math
import os
import subprocess
import sys
from functools import partial
from pathlib import Path

import numpy as np
import pytest

import legacy
from legacy._cache import kernels
from legacy._cache.choice import forced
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


def in_both_modes(make):
    """What `make` gives in the interpreter, and compiled. It is text, so that NaN equals NaN."""
    found = []
    for mode in ("interpreted", "compiled"):
        with forced(mode):
            found.append(repr(make()))
    return found


@pytest.mark.parametrize("program", PROGRAMS)
def test_compiled_and_interpreted_runs_give_the_same_bits(program, compiled):
    """The whole trace and printout: as it was, mended, and on each machine."""

    def whole(choice):
        run = entry(program)(**choice)
        return hashlib.sha256(repr((run, run.trace, run.printout)).encode()).hexdigest()

    for choice in [{}, {"fix": "all"}, *({"machine": name, "budget": 12} for name in MACHINES)]:
        one, other = in_both_modes(partial(whole, choice))
        assert one == other, choice


@pytest.mark.parametrize("machine", MACHINES)
def test_so_do_the_kernels_that_are_no_program(machine, compiled):
    one, other = in_both_modes(lambda: helpers(machine))
    assert one == other


def helpers(machine):
    formula = "2^-3 * max(1, exp(0.3))/7 - min(sqrt(2), 3)^2.5 + whole(-7/2)*sign(-2) + abs(-0.1)"
    return (
        legacy.calculate(formula, machine),
        legacy.bures.deviations([0.2, 0.4, 0.6], machine=machine).tolist(),
        legacy.farias.profit([250, 94], 1600, machine=machine).tolist(),
    )


def test_those_two_tests_leave_out_no_kernel(monkeypatch):
    seen, run = set(), Host.run
    monkeypatch.setattr(Host, "run", lambda host, main: seen.add(main) or run(host, main))
    helpers("ieee64")
    for program in PROGRAMS:
        entry(program)(budget=1)
    works = {"_calculate", *(program.partition(".")[0] for program in PROGRAMS)}
    assert seen == {main for work in works for main in kernels.programs(f"legacy.{work}")}


def test_from_an_empty_cache_every_program_answers_without_numba(tmp_path):
    runs = ", ".join(f"legacy.{program}().compiled" for program in PROGRAMS)
    code = f"import sys, legacy; print(any([{runs}]), 'numba' in sys.modules)"
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path), "NUMBA_DISABLE_JIT": "0"}
    output = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, env=environment)
    assert output.split() == [b"False", b"False"]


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
