"""FLEXI: its runs, switches, fixes and faults, and the user's own problems."""

import ast
import math
import os
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import golden
import legacy
from legacy import DimensionError, Evaluation, InputError, Iterate, donolo
from legacy.donolo import flexi
from legacy.donolo.reconstructed import _feasbl, _segma, _sumr

OPTIMUM = 1.001282, 4.898718  # of the circle and the disc
SOURCES = sorted(Path(donolo.__file__).parent.rglob("*.py"))


def blocks(run):
    return [int(n) for n in re.findall(r"ITERACION NUMERO = +(\d+)", run.printout)]


def path(run):
    return [event for event in run.trace if isinstance(event, Iterate | Evaluation)]


def test_the_default_is_problem_7_1():
    run = flexi()
    assert (run.problem.name, run.machine, run.iterations) == ("7.1", "ibm1130", 20)
    assert (run.converged, run.stop) == (True, "small-tolerance")
    assert run.x == pytest.approx((1.001269, 4.898721), abs=1e-6)
    assert run.problem.objective(run.x) == pytest.approx(run.f)
    assert (len(run.problem.equalities), len(run.problem.inequalities)) == (1, 3)


def test_9_2_prints_through_iteration_48_and_never_leaves_the_golden_section():
    run = flexi(problem="9.2")
    assert blocks(run) == [1, 12, 24, 36, 48]
    assert (run.converged, run.stop, run.iterations) == (False, "endless-golden-section", 57)
    assert "NUMERO TOTAL" not in run.printout
    assert flexi(problem="9.2", machine="ieee64").converged


def test_the_switches_of_7_1_come_down_as_it_runs():
    run = flexi()
    assert blocks(run) == list(range(1, 17))
    pages = run.printout.split("ITERACION NUMERO")
    assert [i for i, page in enumerate(pages) if "COMIENZA" in page] == [0, 2, 3, 4, 5]
    assert [i for i, page in enumerate(pages) if "REFLEXION" in page] == [0, *range(2, 11)]


@pytest.mark.parametrize("switches", ["none", "", "1", "2", "3", "1,3", "1 2 3"])
def test_each_switch_prints_its_own_part_and_changes_nothing_else(switches):
    run = flexi(switches=switches)
    assert blocks(run) == (list(range(1, 20)) if "1" in switches else [1, 12])
    assert ("VECTOR ENCONTRADO POR FEASBL" in run.printout) == ("2" in switches)
    assert ("COMIENZA SUBROUTINA FEASBL" in run.printout) == ("3" in switches)
    assert path(run) == path(flexi())


def test_the_trace_holds_the_polyhedron_and_every_call():
    run = flexi(problem="9.5.2")
    start, *iterates = [event for event in run.trace if isinstance(event, Iterate)]
    assert (start.x, start.f, start.iterations) == ((1, 1, 1), 45, 0)
    assert [each.iterations for each in iterates] == list(range(1, 28))
    assert all(len(each.vertices) == 4 for each in iterates)
    assert all(each.x in each.vertices for each in iterates[1:])
    first, *others = iterates[0].vertices
    assert [math.dist(first, other) for other in others] == pytest.approx([1] * 3, rel=1e-5)
    assert run.calls == run.evaluations == sum(isinstance(e, Evaluation) for e in run.trace)


def test_the_bounding_polyhedron_is_the_range_of_every_point_tried():
    tried = []

    def circle(x):
        tried.append(tuple(x))
        return 25 - x[0] ** 2 - x[1] ** 2

    arguments = {"equalities": circle, "inequalities": ["x1 - 1", "x2"], "machine": "ieee64"}
    run = flexi("4*x1 - x2^2", (1, 1), **arguments, bounding=True)
    lower, upper = (record.values for record in run.printed[-2:])
    assert lower == tuple(map(min, *tried))
    assert upper == tuple(map(max, *tried))
    plain = flexi("4*x1 - x2^2", (1, 1), **arguments)
    assert "COTAS" in run.printout
    assert "COTAS" not in plain.printout
    assert path(run) == path(plain)


def test_the_shared_step_is_why_7_2_stops_short():
    assert flexi(problem="7.2").x[0] == pytest.approx(1.012195, abs=1e-6)
    assert flexi(problem="7.2", fix="donolo-shared-step").x == pytest.approx(OPTIMUM, abs=2e-5)


def test_the_second_highest_test_keeps_point_16():
    def after_point_16(**fix):
        printed = flexi(**fix).printed
        seventh = [i for i, record in enumerate(printed) if record.format == 204][6]
        assert printed[seventh].values == pytest.approx((3.271911, 4.736945), abs=1e-6)
        return printed[seventh + 1].lines[1]

    assert after_point_16() == "CONTRACCION"
    assert after_point_16(fix="donolo-second-highest").startswith("VECTOR QUE EN LA ITERACION")


def test_the_golden_section_ends_where_its_interval_stops_shrinking():
    assert flexi(problem="9.2").stop == "endless-golden-section"
    run = flexi(problem="9.2", fix="donolo-endless-golden-section")
    assert run.converged
    assert run.x == pytest.approx((30, 30), abs=0.01)


def test_a_wider_golden_section_ends_too():
    assert flexi(problem="9.2", golden_width=0.5).converged


def test_with_fresh_values_a_contraction_must_beat_the_reflected_point():
    def reduces(fix):
        # Near 0 the reflection gives 1, the contraction 2 and the worst vertex 3.
        def terraces(x):
            return float(np.interp(x[0], (-1.5, -1, -0.5, 0.5), (1, 2, 0, 3)))

        run = flexi(terraces, [0], machine="ieee64", switches="2", fix=fix, budget=5)
        return "REDUCCION" in run.printout

    assert (reduces(()), reduces("donolo-stale-values")) == (False, True)


@pytest.mark.usefixtures("interpreted")
def test_with_fresh_values_the_golden_section_returns_the_violation_at_its_point(monkeypatch):
    def errors(fix):
        found = []

        def spy(job, COM, X, SR):
            T = _segma.SEGMA(job, COM, X, SR)
            found.append(abs(T.value**2 / _sumr.SUMR(job, COM, X).value - 1))
            return T

        monkeypatch.setattr(_feasbl, "SEGMA", spy)
        flexi(**CONTRARY | {"inequalities": ["x1 >= 3", "x1 <= 1"]}, machine="ieee64", fix=fix)
        return found

    assert max(errors("donolo-second-highest")) > 1e-9
    assert max(errors(["donolo-second-highest", "donolo-stale-values"])) < 1e-15


def test_the_fixes_are_the_ledgers():
    ledger = golden.ledger("donolo")
    assert donolo.FIXES["flexi"] == tuple(entry.id for entry in ledger if entry.fixes)
    assert path(flexi(fix="all")) == path(flexi(fix=donolo.FIXES["flexi"]))
    cited = {
        name for file in SOURCES for name in re.findall(r"donolo-[-\w]+", file.read_text("utf-8"))
    }
    assert cited <= {entry.id for entry in ledger}


def test_every_routine_says_that_it_is_a_reconstruction():
    trees = {file.name: ast.parse(file.read_text(encoding="utf-8")) for file in SOURCES}
    routines = {
        name: ast.get_docstring(tree)
        for name, tree in trees.items()
        if any(isinstance(node, ast.FunctionDef) and node.name.isupper() for node in tree.body)
    }
    assert len(routines) > 10
    assert [name for name, text in routines.items() if not text.startswith("Reconstruction")] == []


def test_alfa_beta_and_gamma_shape_the_moves():
    run = flexi(problem="9.5.1", alfa=1.5, beta=0.25, gamma=3, switches="2", machine="ieee64")
    seen = set()
    for event in run.trace:
        if isinstance(event, Iterate) and event.vertices:
            worst = max(event.vertices, key=run.problem.objective)
            centre = [(sum(c) - w) / 2 for *c, w in zip(*event.vertices, worst, strict=True)]
        elif isinstance(event, legacy.Printed) and event.format in (108, 109, 110):
            reach = math.dist(event.values, centre) / math.dist(worst, centre)
            seen.add((event.format, round(reach, 6)))
    assert seen == {(108, 1.5), (109, 6), (110, 0.25), (110, 0.375)}


@pytest.mark.parametrize("machine", ["ibm1620", "cdc3300", "ibm1130", "vax", "ieee32", "ieee64"])
def test_an_own_problem_on_each_machine(machine):
    run = flexi(
        "(x1 - 2)^2 + (x2 - 1)^2",
        (2, 2),
        equalities="x1 = 2*x2 - 1",
        inequalities=["x1^2/4 + x2^2 <= 1"],
        machine=machine,
    )
    assert run.converged
    assert run.x == pytest.approx(((7**0.5 - 1) / 2, (7**0.5 + 1) / 4), abs=1e-3)


def test_python_functions_take_the_path_of_formulas():
    functions = flexi(
        lambda x: 4 * x[0] - x[1] * x[1] - 12,
        (1, 1),
        equalities=lambda x: 25 - x[0] * x[0] - x[1] * x[1],
        inequalities=(g for g in ["10*x1 - x1^2 + 10*x2 - x2^2 - 34", lambda x: x[0], "x2"]),
        machine="ieee64",
    )
    assert path(functions) == path(flexi(machine="ieee64"))


@pytest.mark.parametrize(
    ("equalities", "wanted"),
    [
        (["integer(x1)", "binary(x2)"], (-2, 1)),
        (["oneof(x1, -2.25, 3.5)"], (-2.25, 0.8)),
        (["integer(x1/0.5)"], (-2.5, 0.8)),
    ],
)
def test_part_2s_constraints_in_a_formula(equalities, wanted):
    run = flexi("(x1 + 2.4)^2 + (x2 - 0.8)^2", (0, 0), equalities=equalities)
    assert run.converged
    assert run.x == pytest.approx(wanted, abs=2e-3)


@pytest.mark.parametrize("n", [1, 8])
def test_the_least_and_the_greatest_size(n):
    objective = " + ".join(f"(x{i} - {i})^2" for i in range(1, n + 1))
    limits = [f"x1 >= {-k}" for k in range(39)] + ["x1 >= 2"]
    run = flexi(objective, [3] * n, inequalities=limits, machine="ieee64", fix="all", switches="1")
    assert run.converged
    assert run.x == pytest.approx([2, *range(2, n + 1)], abs=0.2)  # in 8 it closes early
    assert "**" not in run.printout


CONTRARY = {"objective": "x1^2", "start": [1], "inequalities": ["x1 >= 2", "x1 <= 1"]}


@pytest.mark.parametrize(
    ("arguments", "stop", "words"),
    [
        ({"objective": "x1", "start": [1]}, "overflow", "too large"),
        ({"objective": "log(x1)", "start": [1], "step": 0.7}, "undefined", "no value"),
        (CONTRARY, "endless-loop", "the same points for ever"),
        (CONTRARY | {"fix": "all"}, "infeasible", "three times"),
        ({"problem": "II.2.1", "fix": "all", "machine": "ieee64"}, "endless-loop", "polyhedron"),
        ({"budget": 30}, "budget", "budget"),
        ({"start": (500, 500), "step": 0.001, "budget": 2}, "budget", "feasible points"),
    ],
)
def test_a_run_that_fails_names_its_reason_and_keeps_a_point(arguments, stop, words):
    run = flexi(**arguments)
    assert (run.converged, run.stop) == (False, stop)
    assert words in run.message
    assert all(map(math.isfinite, (*run.x, run.f)))
    assert run.printout.endswith("PROVISORIOS") == (stop == "infeasible")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"problem": "7.4"}, "no published problem '7.4'"),
        ({"problem": "7.1", "objective": "x1"}, "not both"),
        ({"equalities": "x1"}, "go with an objective"),
        ({"start": [1]}, "has 1 values, but this problem needs 2"),
        ({"objective": "x1"}, "needs a start"),
        ({"objective": "x1", "start": [1], "inequalities": "x2"}, "needs 2"),
        ({"objective": "x1", "start": [1], "inequalities": [3]}, "a constraint must be"),
        ({"step": 0}, "step must be above 0"),
        ({"alfa": "1"}, "alfa must be a number"),
        ({"beta": 1}, "between 0 and 1"),
        ({"stall": math.nan}, "stall"),
        ({"convergence": 4}, "below the first tolerance"),
        ({"bounding": "yes"}, "true or false"),
        ({"switches": "6"}, "no switch '6'"),
        ({"switches": (1, 2)}, "must be text"),
        ({"switches": "1,1:3"}, "twice"),
        ({"switches": "4:3"}, "takes no iteration"),
        ({"switches": "4"}, "give a deck"),
        ({"fix": "donolo-stall"}, "no bug to fix"),
    ],
)
def test_bad_input(arguments, words):
    with pytest.raises(InputError, match=words):
        flexi(**arguments, budget=0)


def test_the_dimension_limits():
    with pytest.raises(DimensionError, match=r"9 variables.*allows 8"):
        flexi("x9", [0] * 9)
    with pytest.raises(DimensionError, match=r"41 constraints.*allows 40"):
        flexi("x1", [0], equalities="x1", inequalities=["x1"] * 40)


def test_the_interpreter_prints_the_same():
    done = subprocess.run(
        [sys.executable, "-c", "import legacy; print(legacy.donolo.flexi().printout)"],
        env=os.environ | {"NUMBA_DISABLE_JIT": "1"},
        cwd=Path(legacy.__file__).parents[1],
        capture_output=True,
        text=True,
        check=True,
    )
    assert done.stdout == flexi().printout + "\n"
