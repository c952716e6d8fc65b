"""Arias's programs against the study's script on the VAX, and the restored FORTRAN in binary64."""

import inspect
import random
import re
from collections import Counter

import pytest

import legacy
from legacy import arias
from legacy._runner.trace import unit_name
from legacy.arias.listing import _accum, _bound, _bsolve, _linmin, _marquardt, _nlmax, _ssqmin
from legacy.fortran import Job
from tests.legacy import gfortran
from tests.outside import shared, shared_module

PROGRAMS = ("gauss", "marquardt", "powell")
FAULTS = ("overflow", "zero-divisor", "undefined", "budget")
BUDGET = 600
X, Y = (-5, -3, -1, 1, 3, 5), (127, 151, 379, 421, 460, 426)

# Each program gains a line that prints its point and its sum in full, and a limit.
SPY = f"""
      SUBROUTINE SPY(B,N,S)
      DIMENSION B(N)
      WRITE(6,'(A,21ES26.17E3)')'CALL',B,S
      K=K+1
      IF(K.GT.{BUDGET}) STOP
      END
"""
SPIES = {
    "gauss": ("    4 CONTINUE\n    7 CONTINUE\n", "      CALL SPY(C1,NTH,-F3)\n"),
    "marquardt": (" 1520 PHI=PHI+(P(J2)-Y(J1))**2\n", "      CALL SPY(P(KBI1+1),K,PHI)\n"),
    "powell": ("EXP( 5.*X(3))-426.0\n", "      CALL SPY(X,N,SUM(F*F))\n"),
}
MENDS = {
    "arias-reversed-branch": ("GO TO (705,706),J", "GO TO (706,705),J"),
    "arias-forced-restart": ("GO TO 33\n      CHANGE=0.0", "GO TO 33\n      CONTINUE  "),
}
BRANCH, RESTART = MENDS


def starts(count, seed=1986):
    """Near the minimum and far from it, in turn."""
    draw = random.Random(seed).uniform
    near, far = [(450, 600), (-220, -100), (-0.3, -0.1)], [(50, 900), (-500, -5), (-0.9, -0.04)]
    return [tuple(draw(*span) for span in (near, far)[i % 2]) for i in range(count)]


def cards(program, start, x=X, y=Y, **given):
    n, m = len(start), len(x)
    reach = 999 if program == "gauss" else 1000
    lower, upper = given.get("lower", [-reach] * n), given.get("upper", [reach] * n)
    limits = m, n, given.get("maxfun", 100), given.get("iprint", 1)
    accuracy = given.get("accuracy", (1e-3, 1e-3, 1e-6))
    rows = {
        "gauss": [(n, given.get("lout", 1), 1, m), start, x, y, (m, 2), lower, upper],
        "marquardt": [(m, n), start, lower, upper, x, y],
        "powell": [limits, [given.get("escale", 1000)], start, accuracy],
    }[program]
    return "".join(" ".join(map(str, row)) + "\n" for row in rows)


def fortran(program, deck, edits):
    """Each point with its sum of squares, and the printout."""
    source = shared(f"studies/arias/{program}.f").read_text(encoding="utf-8")
    line, spy = SPIES[program]
    for old, new in [(line, line + spy), *edits]:
        assert source.count(old) == 1, old
        source = source.replace(old, new)
    lines = gfortran.run(gfortran.build(source + SPY), deck).splitlines()
    calls = [tuple(map(float, line.split()[1:])) for line in lines if line.startswith("CALL")]
    printed = "\n".join(line[1:].rstrip() for line in lines if not line.startswith("CALL"))
    return calls, printed.strip("\n")


def history(run):
    """The evaluations that the spy sees: all of Powell's, and the others' but for differences."""
    calls = [event for event in run.trace if isinstance(event, legacy.Evaluation)]
    if run.program != "arias/powell":
        calls = [call for call in calls if call.unit in ("NLMAX", "BSOLVE") and call.label != 590]
    return [(*call.x, call.f) for call in calls]


def follows(program, start, edits=(), **given):
    """Run both. Where ours ends in a fault, the FORTRAN goes on with infinities."""
    run = getattr(arias, program)(start=start, machine="ieee64", budget=BUDGET, **given)
    edits = [*edits, *([MENDS[given["fix"]]] if given.get("fix") else [])]
    calls, printed = fortran(program, cards(program, start, **given), edits)
    ours = history(run)
    if run.stop in FAULTS:
        calls, printed = calls[: len(ours)], printed[: len(run.printout)]
    assert (ours, run.printout) == (calls, printed)
    return run


def scripted(program, start):
    """What the script prints, as one list of numbers."""
    script = shared_module("studies/arias/arias.py")
    real = script.ARITHMETICS["VAX rounding, VAX EXP"]
    records = script.PROGRAMS[program](real, cards(program, start).split())
    return [float(value) for _, values in records for value in values]


def printed_numbers(run):
    """The same list from our printout: without subscripts, and in the script's order."""
    numbers = []
    for line in run.printed:
        values = list(line.values)
        match line.unit, line.format:
            case ("ACCUM", 2006) | ("MARQUARDT", 3) | ("POWELL", 6) | ("SSQMIN", 7):
                del values[0]
            case "BOUND", 38:
                del values[::4]
            case "SSQMIN", 23 | 31 | 35:
                del values[::2]
        numbers += values
    return numbers


@pytest.mark.parametrize("program", PROGRAMS)
def test_the_vax_prints_every_bit_of_the_script(program):
    """The script has no exponent range and no limit, so it is asked only where a run ends."""
    runs = [getattr(arias, program)(start=start, budget=BUDGET) for start in starts(40)]
    ended = [run for run in runs if run.stop not in FAULTS]
    assert len(ended) >= 36
    for run in ended:
        assert printed_numbers(run) == scripted(program, run.problem.start)


@pytest.mark.parametrize(
    ("program", "fix"), [*((p, ()) for p in PROGRAMS), ("gauss", BRANCH), ("powell", RESTART)]
)
def test_binary64_makes_every_call_and_line_of_the_fortran(program, fix):
    stops = Counter(follows(program, start, fix=fix).stop for start in starts(40))
    assert sum(stops[fault] for fault in FAULTS) <= 4


@pytest.fixture
def unvisited(monkeypatch, interpreted):
    """Runs the kernels in the interpreter, and names the labels of a unit that none stood at."""
    seen, at = set(), Job.at

    def spy(job, unit, label):
        seen.add((unit, label))
        return at(job, unit, label)

    def labels(*modules):
        return {
            f"{unit_name(module.UNIT)} {label}"
            for module in modules
            for label in re.findall(r"case (\d+):", inspect.getsource(module))
            if (module.UNIT, int(label)) not in seen
        }

    with monkeypatch.context() as patch:
        patch.setattr(Job, "at", spy)
        yield labels


def test_every_branch_of_gauss_follows_the_fortran(unvisited, monkeypatch):
    for start in starts(6):
        follows("gauss", start)
        follows("gauss", start, fix=BRANCH, lout=2)
    follows("gauss", (500, -150, -0.2), upper=(505, 999, 999))
    follows("gauss", (500, -150, -0.2), upper=(500.01, 999, 999), lout=2)
    for start in [(1000, -1000, -0.1), (-1000, 1000, 0.1)]:  # BOUND moves the bounds
        follows("gauss", start)

    # LS = 2 is how a user's DLSQ would refuse a point. Arias's never does.
    for limit in (510, 500.1):

        def refusing(job, c, II, row, limit=limit, DLSQ=_accum.DLSQ):
            DLSQ(job, c, II, row)
            if II != 3 and c.C1[1] > limit:
                c.LS = 2

        edit = ("    5 RETURN\n", f"    5 IF(C1(1).GT.{limit}) LS=2\n      RETURN\n")
        with monkeypatch.context() as patch:
            patch.setattr(_accum, "DLSQ", refusing)
            run = follows("gauss", (500, -150, -0.2), [edit])
        assert "VUELVA A INICIAR" in run.printout
    assert run.stop == "infeasible"
    # 899 is for a problem without bounds, and 217 needs a negative sum of squares.
    assert unvisited(_nlmax, _accum, _bound) == {"NLMAX 899", "NLMAX 217"}


def test_every_branch_of_marquardt_follows_the_fortran(unvisited, monkeypatch):
    for start in starts(6):
        follows("marquardt", start)
    follows("marquardt", (400, -140, -0.13), upper=(400, 1000, 1000))
    follows("marquardt", (400, -140, -0.13), lower=(0, -141, -0.14), upper=(401, 0, 0))
    follows("marquardt", (400, 0, -0.13))  # b3 has no effect at first
    stiff = ("      FLA=0.0\n", "      FLA=1.E5\n")
    assert follows("marquardt", (400, -140, -0.13), [stiff], fla=1e5).stop == "no-improvement"
    exact = [2.0] * 6
    bounds = {"lower": [-1000] * 3, "upper": [1000] * 3}
    run = follows("marquardt", (1, 2, 0.1), model="b1+b2*exp(b3*x)", x=X, y=exact, **bounds)
    assert run.stop == "small-sum"

    # What another main program could ask of BSOLVE.
    for asked, words in [
        ({"BV(2)": 0}, "B( 2)= -0.14000000E+03"),  # hold b2
        ({"BV(3)": -1}, "ICON=  0"),  # ask DERIV
        ({"PHMIN": 14000}, "ITERACION =  6"),  # keep the derivatives
        ({"BV(1)": 0, "BV(2)": 0, "BV(3)": 0}, "EL TOTAL DE VARIABLES SON CERO"),
        ({"NN": 2}, "MAS INCOGNITAS QUE FUNCIONES"),
        ({"BV(2)": 0, "BV(3)": 0, "FLA": 10**7}, "LAMBDA (FLA) ES GRANDE"),
    ]:

        def changed(job, a, X, data, asked=asked):
            for name, value in asked.items():
                if name.startswith("BV"):
                    a.BV[int(name[3])] = value
                else:
                    setattr(a, name, value if name == "NN" else job.real(value))
            _bsolve.BSOLVE(job, a, X, data)

        statements = "".join(f"{name}={value}\n      " for name, value in asked.items())
        edit = ("  200 CALL BSOLVE", f"  200 {statements}CALL BSOLVE")
        monkeypatch.setattr(_marquardt, "BSOLVE", changed)
        assert words in follows("marquardt", (400, -140, -0.13), [edit]).printout
    # The first two need an ICON below -4: ESTE NO ES POSIBLE. Only rounding gives the third.
    assert unvisited(_marquardt, _bsolve) == {"MARQUARDT 50", "MARQUARDT 95", "BSOLVE 1100"}


def test_every_branch_of_powell_follows_the_fortran(unvisited):
    for start in starts(8):
        follows("powell", start)
        follows("powell", start, fix=RESTART, escale=1e6)
    for iprint in (0, 2, 3):
        follows("powell", (500, -150, -0.2), iprint=iprint)
    for start in starts(10):  # down to where rounding ends the line search
        follows("powell", start, accuracy=(1e-9, 1e-9, 1e-9 / 1000), escale=1e12, fix=RESTART)
    assert follows("powell", (500, 0, -0.2)).stop == "no-effect"
    # Label 8 is for a caller that has no first value to give.
    assert unvisited(_ssqmin, _linmin) == {"LINMIN 8"}


def sized(n, m):
    """A fit of n parameters to m observations. Other sizes move every offset in P and W."""
    draw = random.Random(n * m).uniform
    x = [round(-1 + 2 * i / (m - 1), 3) for i in range(m)]
    formula = "exp(b1*x)" + "".join(f"+b{j}" + "*x" * (j - 2) for j in range(2, n + 1))
    y = [round(v + draw(-0.1, 0.1), 3) for v in legacy.Formula(formula, model=True)([2] * n, x)]
    statement = re.sub(r"b(\d)", r"@(\1)", formula).replace("exp", "EXP").replace("x", "T")
    return formula, x, y, [draw(1.6, 2.4) for _ in range(n)], statement


@pytest.mark.parametrize(("n", "m"), [(1, 10), (4, 8), (5, 6)])
def test_marquardt_follows_the_fortran_at_the_limits_of_its_arrays(n, m):
    model, x, y, start, statement = sized(n, m)
    new = f"T=X(JJ)\n      Z(JJ)={statement.replace('@', 'B')}"
    edit = ("Z(JJ)=B(1)+B(2)*(EXP(B(3)*X(JJ)))", new)
    bounds = {"lower": [-1000] * n, "upper": [1000] * n}
    assert follows("marquardt", start, [edit], model=model, x=x, y=y, **bounds).converged


@pytest.mark.parametrize(("n", "m"), [(2, 29), (4, 13), (5, 8)])
def test_powell_follows_the_fortran_at_the_limits_of_its_arrays(n, m):
    model, x, y, start, statement = sized(n, m)
    rows = (
        f"      T={t}\n      F({i})={statement.replace('@', 'X')}-({v})\n"
        for i, (t, v) in enumerate(zip(x, y, strict=True), 1)
    )
    edits = [
        ("F(6),X(3),E(3)", "F(29),X(5),E(5)"),
        ("      F(1)=X(1)+", "      GO TO 1\n      F(1)=X(1)+"),
        ("      CALL SPY(X", f"    1 CONTINUE\n{''.join(rows)}      CALL SPY(X"),
    ]
    settings = {"accuracy": [1e-4] * n, "maxfun": 500}
    assert follows("powell", start, edits, model=model, x=x, y=y, **settings).converged
