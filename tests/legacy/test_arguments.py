"""What a Python user may pass to any of the programs, and may do with the run."""

import copy
import inspect
import math
import pickle
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import legacy
from tests.legacy.test_contracts import MACHINES, MINIMISERS, PROGRAMS, ROOT, entry

BOWL = "(x1 - 1)^2 + 2*(x2 - 2)^2"
DECAY = ("b1*exp(-b2*x)", [0, 1, 2, 3], [10.1, 6.0, 3.7, 2.2], [9, 0.5])


def bowl(x):
    return (x[0] - 1) ** 2 + 2 * (x[1] - 2) ** 2


def settings(program, annotation):
    parameters = inspect.signature(entry(program)).parameters.values()
    return [p for p in parameters if p.annotation in (annotation, annotation | None)]


class Column:
    """As a pandas Series: it can be iterated, but has labels for subscripts and no truth value."""

    ndim = 1

    def __init__(self, values):
        self.values = values

    def __iter__(self):
        return iter(self.values)

    def __bool__(self):
        raise ValueError("ambiguous")


@pytest.mark.parametrize("machine", MACHINES)
@pytest.mark.parametrize("program", PROGRAMS)
def test_a_run_can_be_copied_and_sent_to_another_process(program, machine):
    run = entry(program)(machine=machine, budget=30)
    for twin in (pickle.loads(pickle.dumps(run)), copy.deepcopy(run)):
        assert repr((twin, twin.trace, twin.printout)) == repr((run, run.trace, run.printout))


def test_first_runs_can_start_in_several_threads():
    code = f"""
from concurrent.futures import ThreadPoolExecutor
from tests.legacy.test_contracts import entry
print(list(ThreadPoolExecutor(12).map(lambda program: entry(program)().f, {PROGRAMS})))
"""
    expected = [entry(program)().f for program in PROGRAMS]
    output = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True)
    assert output.strip() == str(expected)


@pytest.mark.parametrize("program", MINIMISERS)
def test_a_run_inside_an_objective_leaves_the_outer_run_alone(program):
    def nested(x):
        entry(program)(BOWL, x, budget=5)
        return bowl(x)

    assert entry(program)(nested, (0, 0)).trace == entry(program)(bowl, (0, 0)).trace


@pytest.mark.parametrize("program", MINIMISERS)
@pytest.mark.parametrize(
    "start",
    [
        np.array([0.5, 3], "float32"),
        Column([0.5, 3]),
        [Decimal("0.5"), Fraction(3)],
        [np.array(0.5), np.int8(3)],
    ],
)
def test_a_start_is_any_sequence_of_real_numbers(program, start):
    assert entry(program)(BOWL, start) == entry(program)(BOWL, (0.5, 3.0))


@pytest.mark.parametrize("start", [frozenset({1, 2}), {1: 2, 3: 4}, "12", [True, 1], [1j, 1]])
def test_a_start_is_nothing_else(start):
    with pytest.raises(legacy.InputError, match="the start"):
        legacy.baron.dsc(BOWL, start)


@pytest.mark.parametrize("program", PROGRAMS)
def test_a_decimal_serves_for_any_real_setting(program):
    for setting in settings(program, float):
        value = setting.default or 0.25
        exact = entry(program)(**{setting.name: Decimal(value)}, budget=300)
        assert repr(exact) == repr(entry(program)(**{setting.name: value}, budget=300))


@pytest.mark.parametrize("program", MINIMISERS)
@pytest.mark.parametrize("value", [np.array([1, 0]), "false", 2])
def test_a_switch_is_true_or_false(program, value):
    assert settings(program, bool)
    for setting in settings(program, bool):
        with pytest.raises(legacy.InputError, match=f"{setting.name} must be true or false"):
            entry(program)(**{setting.name: value})


@pytest.mark.parametrize("program", [p for p in PROGRAMS if not p.startswith("bures")])
def test_a_published_problem_is_named_in_either_case(program):
    name = entry(program)(budget=0).problem.name
    assert entry(program)(problem=name.swapcase(), budget=0).problem.name == name
    with pytest.raises(legacy.InputError, match="there is no published problem"):
        entry(program)(problem=np.array([1, 2]))


@pytest.mark.parametrize("program", PROGRAMS)
@pytest.mark.parametrize("fix", [None, [["all"]], b"all"])
def test_a_fix_is_a_name(program, fix):
    with pytest.raises(legacy.InputError, match="no bug to fix"):
        entry(program)(fix=fix)


@pytest.mark.parametrize("program", ["arias.gauss", "arias.marquardt"])
def test_an_open_bound_is_infinite_in_any_sequence(program):
    lower = [0, -math.inf]
    assert entry(program)(*DECAY, lower=Column(lower)) == entry(program)(*DECAY, lower=lower)


@pytest.mark.parametrize("program", MINIMISERS)
def test_a_model_is_no_objective(program):
    with pytest.raises(legacy.InputError, match=r"must be in x1\.\.xn"):
        entry(program)(legacy.Formula("b1^2 + b2^2 + x", model=True), (1, 1))


@pytest.mark.parametrize("program", MINIMISERS)
@pytest.mark.parametrize("kind", [Decimal, Fraction, complex, np.complex128, np.atleast_1d])
def test_a_function_may_return_any_real_number(program, kind):
    assert entry(program)(lambda x: kind(bowl(x)), (0, 0)).x == entry(program)(bowl, (0, 0)).x


@pytest.mark.parametrize("program", MINIMISERS)
def test_a_value_error_of_the_users_own_is_no_fault_of_arithmetic(program):
    def objective(x):
        raise ValueError("expected a table")

    with pytest.raises(ValueError, match="expected a table"):
        entry(program)(objective, (0, 0))


@pytest.mark.parametrize("program", ["baron.powell", "baron.dsc"])
@pytest.mark.parametrize("step", [0.1, 0.6])
def test_a_stall_is_found_in_a_python_function_as_in_a_formula(program, step):
    valley = legacy.Formula("100*(x2 - x1^2)^2 + (1 - x1)^2")
    given = {"start": (3, 2), "step": step, "line_search": "golden", "machine": "ieee64"}
    formula, python = (entry(program)(f, **given) for f in (valley, lambda x: valley(x)))
    assert python.stop == formula.stop
    assert python.converged == (abs(python.x[0] - 1) < 0.1)


@pytest.mark.parametrize(
    "values",
    [
        1.0,
        None,
        np.array(1.0),
        "12",
        {1: 2, 3: 4},
        ["1", "2"],
        [None, 1],
        np.array([1j, 1]),
        [[1, 2], [1, 2, 3]],
    ],
)
def test_a_formula_is_called_with_a_sequence_of_real_numbers(values):
    with pytest.raises(legacy.InputError, match="values"):
        legacy.Formula(BOWL)(values)


def test_tables_of_values_refuse_complex_numbers():
    with pytest.raises(legacy.InputError, match="weights"):
        legacy.bures.deviations(np.array([[1j, 0, 0]]))
    with pytest.raises(legacy.InputError, match="T and Q"):
        legacy.farias.profit(np.array([200j]), 1600)


def test_the_public_tables_are_read_only():
    works = [name for name in dir(legacy) if inspect.ismodule(getattr(legacy, name))]
    assert works == ["arias", "baron", "bures", "donolo", "farias"]
    for table in (legacy.MACHINES, *(getattr(legacy, work).FIXES for work in works)):
        with pytest.raises(TypeError):
            table["new"] = ()


@pytest.mark.parametrize("unit", ["ns", "D"])
def test_a_span_of_time_is_no_number_in_any_unit(unit):
    with pytest.raises(legacy.InputError, match="value 1 of x must be a number"):
        legacy.arias.marquardt("b1 + b2*x", np.arange(3).astype(f"m8[{unit}]"), [3, 5, 7], (1, 1))
