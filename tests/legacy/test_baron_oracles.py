"""Barón's programs against the study's script, and against the restored FORTRAN."""

import random
import re

import pytest

import legacy
from legacy import baron
from tests.legacy import gfortran
from tests.outside import shared, shared_module

SEARCHES = {  # in the order of the FORTRAN's control card
    "dsc": {},
    "baron": {"line_search": "golden"},
    "baron_early": {"line_search": "golden", "unlisted_version": True},
}
DECKS = {"steepest": "steepest.f", "newton": "newrevis.f", "powell": "irene.f", "dsc": "colombia.f"}
FUNCTIONS = ["I2", "I3", "II", "III"]  # likewise
SPY = """
      FUNCTION TEST(X)
      DIMENSION X(*)
      COMMON /CTRL/ IFUN,LS,NDIM
      DATA NCALL/0/
      NCALL=NCALL+1
      IF(NCALL.GT.{budget}) STOP
      TEST={value}
      WRITE(6,'(A,11ES26.17E3)')'CALL',(X(I),I=1,NDIM),TEST
      END
"""
BUDGET = 4000
# Five coupled variables, for the branches of IRENE and GRAMSCH that two cannot reach.
CHAIN = "(x1-1)^2 + 3*(x2-x1^2)^2 + 2*(x3+x2)^2 + 5*(x4-x3*x1)^2 + (x5+x4-x2)^2"


@pytest.fixture(scope="module")
def script():
    return shared_module("studies/baron/prototype.py")


def cases(program, problem, count):
    """The study's name for the function, then seeded starts, each with a step in tenths."""
    draw = random.Random(f"{program} {problem}")
    name = problem if problem != "I" else "I3" if program in ("steepest", "dsc") else "I2"
    size = 3 if name == "I3" else 2
    points = [[round(draw.uniform(-3, 3), 4) for _ in range(size)] for _ in range(count)]
    return name, [(point, draw.randint(1, 10)) for point in points]


def history(run):
    return [(*event.x, event.f) for event in run.trace if isinstance(event, legacy.Evaluation)]


def words(lines):
    """What was printed, less DSC's ratio of lengths that may be unset (baron-unset-interval)."""
    kept = [line for line in lines if line.strip() and "FACTOR DE RED" not in line]
    return [re.sub(r"-(?=0\.0+\b)", " ", line).split() for line in kept]  # zero has no sign here


def fortran(program, function, search, start, tenths, value="VALUE(X)"):
    """Every call of TEST, and the words printed."""
    study = shared("studies/baron/fortran")
    harness = (study / "harness.f").read_text(encoding="utf-8").replace("TEST", "VALUE")
    harness = harness.replace("IF(N.NE.NDIM) STOP 2", "NDIM=N")
    spy = SPY.format(budget=BUDGET, value=value)
    built = gfortran.build(
        study / DECKS[program], study / "dsc.f", study / "baron.f", harness + spy
    )
    size = {"steepest": "{:1}\n", "newton": "{:2}\n"}.get(program, "{:2}").format(len(start))
    control = (FUNCTIONS.index(function) + 1, list(SEARCHES).index(search) + 1, tenths, tenths)
    cards = "".join(f"{k:3}" for k in control) + "\n" + size + "".join(f"{v:10.4f}" for v in start)
    lines = gfortran.run(built, cards + "\n").splitlines()
    calls = [tuple(map(float, line.split()[1:])) for line in lines if line.startswith("CALL")]
    return calls, words(line[1:] for line in lines if not line.startswith("CALL"))


def assert_follows(run, calls, printed):
    ours = history(run)
    if run.stop == "endless-loop":  # the FORTRAN does go round until it is stopped
        assert len(calls) == BUDGET
        assert ours == calls[: len(ours)]
        assert set(calls[len(ours) :]) <= set(ours)
    else:
        assert ours == calls
        assert words(run.printout.splitlines()) == printed


@pytest.mark.parametrize("search", SEARCHES)
@pytest.mark.parametrize("problem", ["I", "II", "III"])
@pytest.mark.parametrize("program", DECKS)
def test_on_cdc3300_a_run_ends_on_the_scripts_last_bit(script, program, problem, search):
    def searching(*arguments):
        found = getattr(script, search)(*arguments)
        ends.append(tuple(found[0]))
        return found

    script.use("cdc")
    method = getattr(script, "davies" if program == "dsc" else program)
    function, runs = cases(program, problem, 4)
    for start, tenths in runs:
        given = {"start": start, "problem": problem, "step": tenths / 10, **SEARCHES[search]}
        run = getattr(baron, program)(**given, budget=BUDGET)
        asked, ends = (method, getattr(script, function), start, searching, tenths), []
        script.MAX_ITERATIONS = run.iterations
        if run.stop in ("budget", "endless-loop"):
            with pytest.raises(script.Failure, match="iteration"):
                script.run(*asked)
        else:
            assert (run.iterations, run.evaluations) == script.run(*asked)[:2]
        assert run.x == ends[-1]


@pytest.mark.parametrize("search", SEARCHES)
@pytest.mark.parametrize("problem", ["I", "II", "III"])
@pytest.mark.parametrize("program", DECKS)
def test_on_ieee64_a_run_makes_every_call_and_line_of_the_fortran(program, problem, search):
    function, runs = cases(program, problem, 4)
    for start, tenths in runs:
        given = {"start": start, "problem": problem, "step": tenths / 10, **SEARCHES[search]}
        run = getattr(baron, program)(**given, machine="ieee64", budget=BUDGET)
        assert_follows(run, *fortran(program, function, search, start, tenths))


@pytest.mark.parametrize("search", SEARCHES)
@pytest.mark.parametrize("program", ["powell", "dsc"])
def test_a_formula_of_five_variables_follows_the_fortran(program, search):
    value = CHAIN.replace("^", "**").replace(" + ", "\n     1 + ")
    for i in range(1, 6):
        value = value.replace(f"x{i}", f"X({i})")
    draw = random.Random(1973)
    for _ in range(4):
        start, tenths = [round(draw.uniform(-2, 2), 4) for _ in range(5)], draw.randint(1, 10)
        given = {"step": tenths / 10, "machine": "ieee64", "budget": BUDGET, **SEARCHES[search]}
        run = getattr(baron, program)(CHAIN, start, **given)
        assert_follows(run, *fortran(program, "I2", search, start, tenths, value))
