"""Farías's programs against the study's script, and against the restored FORTRAN."""

import math
import random
from dataclasses import replace

import pytest

import legacy
from legacy import farias
from tests.legacy import gfortran
from tests.outside import shared, shared_module

SINGLE = ("-fno-automatic", "-ffp-contract=off")
VERSIONS = {  # each with its first card in the FORTRAN
    "reactor": "0.01 1.0 1 0 0 0",
    "lambda-1.0": "1.0 1.0 1 1 1 0",
    "lambda-0.1": "1.0 0.1 1 1 1 0",
    "table-3": "1.0 1.0 1 1 1 1",
}
STOPS = {1: "small-step", 2: "iteration-limit", 3: "gradient-error", 4: "uphill"}
SPY = """
      SUBROUTINE FUNCT(X,F,VOL,D,A,N1,N2)
      DOUBLE PRECISION X(10),F,D,A
      COMMON /CALOR/ QP
      CALL MODEL(X,F,VOL,D,A,N1,N2)
      WRITE(6,'(A,4ES26.17E3)')'CALL',X(1),X(2),F,QP
      END
"""
ROSENBROCK = """
      SUBROUTINE MODEL(X,F,VOL,D,A,N1,N2)
      DOUBLE PRECISION X(10),F,D,A
      F=-(100*(X(2)-X(1)**2)**2+(1-X(1))**2)
      END
"""


@pytest.fixture(scope="module")
def script():
    return shared_module("studies/farias/prototype.py")


def starts(count):
    draw = random.Random(1976).uniform
    return [(draw(100, 220), draw(1200, 3000)) for _ in range(count)]


def history(run):
    calls = (event for event in run.trace if isinstance(event, legacy.Evaluation))
    return [(*call.x, None if math.isnan(call.f) else call.f) for call in calls]


def fortran(files, cards, *, model="", flags=gfortran.DOUBLE):
    """Every call of FUNCT, and the lines printed. `model` takes the reactor's place."""
    study = shared("studies/farias")
    funct = (study / "funct.f").read_text(encoding="utf-8")
    funct = funct.replace("SUBROUTINE FUNCT", "SUBROUTINE UNUSED" if model else "SUBROUTINE MODEL")
    program = gfortran.build(*(study / name for name in files), funct + SPY + model, flags=flags)
    lines = gfortran.run(program, cards).splitlines()
    calls = [map(float, line.split()[1:]) for line in lines if line.startswith("CALL")]
    printed = "\n".join(line[1:].rstrip() for line in lines if not line.startswith("CALL"))
    return [(T, Q, -F if QP >= 0 else None) for T, Q, F, QP in calls], printed.strip("\n")


def fletcher(version, start, **options):
    cards = f"{version}\n2 1 200 0.1 0.0001 0.00005\n{start[0]!r} {start[1]!r}\n"
    return fortran(["main.f", "mfri.f"], cards, **options)


@pytest.mark.parametrize("problem", VERSIONS)
def test_mfri_makes_every_call_and_line_of_the_fortran(problem):
    for start in starts(15):
        run = farias.mfri(start=start, problem=problem)
        assert (history(run), run.printout) == fletcher(VERSIONS[problem], start)


def test_real_and_double_precision_mix_as_in_the_fortran():
    calls, printed = fletcher(VERSIONS["reactor"], (150, 1600), flags=SINGLE)
    run = farias.mfri(machine="ieee32")
    assert (history(run), run.printout) == (calls, printed)


@pytest.mark.parametrize("start", [(-1.2, 1.0), (0.0, 0.0), (2.0, 2.0), (-0.5, 1.5)])
def test_mfri_follows_the_fortran_on_rosenbrocks_valley(start):
    calls, _ = fletcher("0.00001 1.0 0 0 0 0", start, model=ROSENBROCK)
    run = farias.mfri("100*(x2 - x1^2)^2 + (1 - x1)^2", start, derivative_step=1e-5)
    assert history(run) == calls


def test_hooke_jeeves_makes_every_call_of_the_fortran():
    runs = [farias.hooke_jeeves(start=start) for start in starts(15)]
    assert sum(run.converged for run in runs) >= 12  # the others step below Q = 800
    for run in runs:
        T, Q = run.problem.start
        if run.converged:
            assert history(run) == fortran(["hooke.f"], f"{T!r} {Q!r} 5 100 0.00005\n")[0]


def test_funct_is_the_scripts_in_every_branch(script):
    """The range reaches several reactors, several coolers, and both sides of each jump."""
    draw = random.Random(1961).uniform
    points = [(draw(60, 420), 800 + 10 ** draw(-2, 4)) for _ in range(400)] + [(94.1, 2000)]
    for branch in (False, True):
        profits = farias.profit(*zip(*points, strict=True), branch_200=branch)
        wanted = [script.funct(*x, math.nan, script.Variant(branch200=branch))[0] for x in points]
        assert profits == pytest.approx(wanted, rel=1e-12, nan_ok=True)


@pytest.mark.parametrize("problem", VERSIONS)
def test_mfri_follows_the_script(script, problem):
    """The script groups some products otherwise, and DER magnifies that last bit."""
    variant = {
        "reactor": script.PRINTOUT,
        "lambda-1.0": script.TABLES,
        "lambda-0.1": replace(script.TABLES, amda0=0.1),
        "table-3": replace(script.TABLES, inverse=True),
    }[problem]
    for start in starts(15):
        run = farias.mfri(start=start, problem=problem)
        states, _ = script.mfri(*start, variant)
        iterates = [event for event in run.trace if isinstance(event, legacy.Iterate)]
        assert run.stop == STOPS[states[-1]["RESULT"]]
        for ours, state in zip(iterates, states, strict=True):
            assert (ours.iterations, ours.evaluations) == (state["K"], state["ICONT"])
            assert (*ours.x, -ours.f) == pytest.approx(
                (state["T"], state["Q"], state["best"]), 1e-7
            )


def test_hooke_jeeves_follows_the_script(script):
    for start in starts(15):
        run = farias.hooke_jeeves(start=start)
        if run.stop == "undefined":
            with pytest.raises(ValueError, match=r"domain|expected"):
                script.hooke_jeeves(*start, script.HOOKE)
            continue
        end = script.hooke_jeeves(*start, script.HOOKE)
        assert (*run.x, run.iterations, run.evaluations) == tuple(
            end[name] for name in ("T", "Q", "K", "ICONT")
        )
