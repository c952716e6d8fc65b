"""Farías's programs as a caller sees them."""

import math

import numpy as np
import pytest

import legacy
from legacy import farias

ROSENBROCK = "100*(x2 - x1^2)^2 + (1 - x1)^2"
HIMMELBLAU = "(x1^2 + x2 - 11)^2 + (x1 + x2^2 - 7)^2"
MACHINES = ["ibm1620", "cdc3300", "ibm1130", "vax", "ieee32", "ieee64", "binary:30"]
PROGRAMS = [farias.mfri, farias.hooke_jeeves]
PUBLISHED = [
    {},
    {"problem": "lambda-1.0"},
    {"problem": "lambda-0.1"},
    {"problem": "table-2"},
    {"problem": "table-2", "inverse_reduction": True},
    *({"problem": "table-3", "start": (150, Q)} for Q in range(1000, 4001, 100)),
]


def bowl(x):
    return (x[0] - 3) ** 2 + 10 * (x[1] + 1) ** 2


def evaluations(run):
    return [event for event in run.trace if isinstance(event, legacy.Evaluation)]


def points(run):
    return [event.x for event in evaluations(run)]


def words(text):
    return " ".join(text.split())


def test_the_default_run_is_the_printout():
    run = farias.mfri()
    assert (run.problem.name, run.problem.start) == ("reactor", (150, 1600))
    assert run.problem.objective(run.x) == run.f
    assert (run.stop, run.converged) == ("uphill", False)
    assert (run.iterations, run.evaluations, run.calls) == (4, 7, 1 + 5 * 7)
    text = words(run.printout)
    assert text.startswith(
        "RESULT = 0 K = 0 ICONT = 0 F = -.35028E+03 VECTOR DE VARIABLES X(I) X(1) = .15000E+03 "
        "X(2) = .16000E+04 N = 2 IMP = 1 LIMITE = 200 WI = 0.1 MU = 0.0001 TOL = 0.00005"
    )
    assert text.count("PARA LOS PUNTOS T = 333 Q = 1596 QP ES (-)") == 5
    assert text.endswith(
        "RESULT = 4 K = 4 ICONT = 7 F = -.48724E+03 VECTOR DE VARIABLES X(I) X(1) = .23582E+03 "
        "X(2) = .15981E+04 FIN DE PROCESO"
    )


def test_hooke_jeeves_prints_its_row():
    run = farias.hooke_jeeves()
    assert (run.converged, run.calls) == (True, run.evaluations)
    assert words(run.printout).endswith(
        "OPTIMO K = 37 ICONT = 124 X( 1) = 0.24500E+03 X( 2) = 0.19738E+04 F = 0.53867E+03"
    )


def test_the_record_holds_minus_the_profit_or_nothing():
    events = evaluations(farias.mfri())
    T, Q = np.transpose([event.x for event in events])
    recorded = [event.f for event in events]
    np.testing.assert_array_equal(recorded, -farias.profit(T, Q, branch_200=True))
    assert np.isnan(recorded).sum() == 10


def test_every_uphill_exit_of_the_thesis_comes_from_the_missing_curvature_test():
    runs = [(farias.mfri(**given), given) for given in PUBLISHED]
    uphill = [(run, given) for run, given in runs if run.stop == "uphill"]
    assert len(uphill) == 32
    assert [run.evaluations for run, _ in runs if run.stop == "gradient-error"] == [8] * 4
    for run, given in uphill:
        mended = farias.mfri(**given, fix="farias-curvature-test")
        assert mended.stop != "uphill"
        assert mended.f < run.f


def test_the_curvature_test_lets_the_first_run_finish():
    run = farias.mfri(fix="farias-curvature-test")
    assert run.converged
    assert run.f == pytest.approx(-539.52, abs=0.005)


def test_the_doubled_lambda_changes_no_published_run():
    for given in PUBLISHED:
        mended = farias.mfri(**given, fix="farias-doubled-lambda")
        assert points(mended) == points(farias.mfri(**given))


def test_the_mended_cubic_is_exact_on_a_parabola():
    # The first trial, at λ = 0.5, overshoots. The minimum is at λ = 0.2.
    def second_trial(fix):
        return evaluations(farias.mfri("2.5*x1^2", [1], step=0.5, fix=fix))[3].x[0]

    assert second_trial("farias-doubled-lambda") == pytest.approx(0, abs=1e-14)
    assert abs(second_trial(())) > 0.1


@pytest.mark.parametrize("fix", ["farias-curvature-test", "farias-doubled-lambda"])
def test_either_fix_rescues_a_run(fix):
    assert farias.mfri(HIMMELBLAU, [0, 0]).stop == "uphill"
    assert farias.mfri(HIMMELBLAU, [0, 0], fix=fix).f < 1e-10


def test_a_cubic_in_every_iteration_saves_evaluations():
    listed, mended = (
        farias.mfri(ROSENBROCK, [0, 0], fix=fix) for fix in [(), "farias-cubic-never-returns"]
    )
    assert mended.x == pytest.approx((1, 1), abs=1e-5)
    assert mended.evaluations < listed.evaluations


@pytest.mark.parametrize(
    ("given", "moves"),
    [({"max_iterations": 1}, True), ({"problem": "table-3", "start": (150, 1100)}, False)],
)
def test_the_mended_exits_print_the_best_point_with_its_own_value(given, moves):
    run = farias.mfri(**given, fix="farias-mismatched-exit")
    printed = [line.values[3] for line in run.printed if (line.unit, line.format) == ("INOUT", 10)]
    assert printed[-1] == run.f == -farias.profit(*run.x, branch_200=True)
    assert (run.f < farias.mfri(**given).f) == moves


def test_the_guarded_model_turns_back_from_too_small_a_feed_or_too_cold_a_reactor():
    fix = "farias-unguarded-model"
    assert farias.hooke_jeeves(steps=[5, 900]).stop == "undefined"
    assert farias.hooke_jeeves(steps=[5, 900], fix=fix).f < -500
    assert farias.mfri(start=[94, 1600]).stop == "zero-divisor"
    assert farias.mfri(start=[94, 1600], fix=fix).stop == "infeasible"


@pytest.mark.parametrize("machine", MACHINES)
@pytest.mark.parametrize("objective", ["(x1 - 3)^2 + 10*(x2 + 1)^2", bowl])
@pytest.mark.parametrize("program", PROGRAMS)
def test_own_problem_on_every_machine(program, objective, machine):
    run = program(objective, [0, 0], machine=machine)
    assert run.converged
    assert run.x == pytest.approx((3, -1), abs=1e-4)
    assert "*" not in run.printout


@pytest.mark.parametrize("program", PROGRAMS)
def test_own_formula_is_worked_in_the_machines_arithmetic(program):
    first = evaluations(program("x1^2/3", [1], machine="ibm1620"))[0]
    assert first.f == 0.33333333


@pytest.mark.parametrize("program", PROGRAMS)
def test_ten_variables_fit_and_eleven_do_not(program):
    def formula(n):
        return " + ".join(f"{i}*(x{i} + {i})^2" for i in range(1, n + 1))

    run = program(formula(10), [0] * 10)
    assert run.x == pytest.approx(range(-1, -11, -1), abs=1e-3)
    assert "X(10) = -0.10000E+02" in run.printout
    with pytest.raises(legacy.DimensionError, match=r"11 variables.*X\(10\)"):
        program(formula(11), [0] * 11)


def test_a_formula_is_differenced_only_on_request():
    exact = farias.mfri(ROSENBROCK, [0, 0])
    differenced = farias.mfri(ROSENBROCK, [0, 0], derivative_step=1e-6)
    assert exact.x == pytest.approx((1, 1), abs=1e-5)
    assert exact.calls == 1 + exact.evaluations
    assert differenced.calls == 1 + 5 * differenced.evaluations


def test_a_function_of_large_variables_gets_a_larger_difference():
    run = farias.mfri(lambda x: (x[0] - 2e6) ** 2, [1e6], machine="ieee32")
    assert run.x == pytest.approx([2e6], rel=1e-6)


def test_the_pattern_does_not_creep_by_rounding_errors():
    run = farias.hooke_jeeves("(x1 - 1)^2", [0.2], step=0.3, budget=2000)
    assert run.converged
    assert run.x == pytest.approx([1], abs=1e-7)


@pytest.mark.parametrize(
    ("program", "given", "stop"),
    [
        (farias.mfri, {"max_iterations": 2}, "iteration-limit"),
        (farias.mfri, {"objective": ROSENBROCK, "start": [-1.2, 1]}, "gradient-error"),
        (farias.mfri, {"start": [300, 1600]}, "infeasible"),
        (farias.mfri, {"start": [300, 1600], "inverse_reduction": True}, "infeasible"),
        (farias.mfri, {"start": [94, 1600]}, "zero-divisor"),
        (farias.mfri, {"machine": "binary:8"}, "derivative-step-lost"),
        (farias.mfri, {"objective": "x1 - log(x1)", "start": [3]}, "undefined"),
        (farias.mfri, {"objective": "exp(x1^2)", "start": [3]}, "overflow"),
        (farias.mfri, {"budget": 10}, "budget"),
        (farias.hooke_jeeves, {"start": [400, 1600]}, "infeasible"),
        (farias.hooke_jeeves, {"steps": [5, 900]}, "undefined"),
        (farias.hooke_jeeves, {"objective": "x1", "start": [0], "budget": 100}, "budget"),
    ],
)
def test_a_failure_has_its_reason(program, given, stop):
    run = program(**given)
    assert (run.stop, run.converged) == (stop, False)
    assert math.isnan(run.f) or stop != "infeasible"


@pytest.mark.parametrize(
    "given", [{"max_iterations": 1}, {"problem": "table-3", "start": (150, 1100)}]
)
def test_f_belongs_to_x_where_the_printed_one_does_not(given):
    run = farias.mfri(**given)
    printed = [line.values[3] for line in run.printed if (line.unit, line.format) == ("INOUT", 10)]
    assert run.f == -farias.profit(*run.x, branch_200=True)
    assert printed[-1] != run.f


def test_hooke_jeeves_can_step_in_from_outside():
    assert math.isnan(farias.profit(253, 1600))
    assert farias.hooke_jeeves(start=[253, 1600]).f < -500


def test_settings_turn_one_version_into_another():
    tables = {"derivative_step": 1.0, "zero_outside": True, "cubic_once": True}
    assert farias.mfri(start=[100, 1100], step=0.1, **tables) == farias.mfri(problem="lambda-0.1")
    inverse = farias.mfri(start=[150, 1000], inverse_reduction=True, **tables)
    assert inverse == farias.mfri(problem="table-3")


@pytest.mark.parametrize(
    ("program", "setting"),
    [
        (farias.mfri, {"branch_200": False}),
        (farias.mfri, {"zero_outside": True}),
        (farias.mfri, {"shrink": 0.05}),
        (farias.mfri, {"least_decrease": 0.99}),
        (farias.mfri, {"tolerance": 5}),
        (farias.hooke_jeeves, {"branch_200": True}),
        (farias.hooke_jeeves, {"step": 7}),
        (farias.hooke_jeeves, {"tolerance": 0.1}),
    ],
)
def test_a_setting_reaches_the_program(program, setting):
    assert points(program(**setting)) != points(program())


def test_print_every():
    lines = farias.mfri(print_every=3).printed
    counts = [line.values[1] for line in lines if (line.unit, line.format) == ("INOUT", 10)]
    assert counts == [0, 3, 4]


@pytest.mark.parametrize(
    ("program", "given", "message"),
    [
        (farias.mfri, {"problem": "table3"}, "Did you mean 'table-3'"),
        (farias.mfri, {"problem": "reactor", "objective": "x1", "start": [1]}, "not both"),
        (farias.mfri, {"start": [150]}, "needs 2"),
        (farias.mfri, {"start": [150, 800]}, "above 800"),
        (farias.mfri, {"objective": "x1^2"}, "needs a start"),
        (farias.mfri, {"objective": "x1", "start": [1], "zero_outside": True}, "of the reactor"),
        (farias.mfri, {"cubic_once": "no"}, "true or false"),
        (farias.mfri, {"step": 0}, "step must be above 0"),
        (farias.mfri, {"derivative_step": math.nan}, "derivative_step"),
        (farias.mfri, {"shrink": 1}, "between 0 and 1"),
        (farias.mfri, {"max_iterations": 0}, "max_iterations"),
        (farias.mfri, {"fix": "curvature"}, "farias-curvature-test"),
        (farias.hooke_jeeves, {"fix": "farias-curvature-test"}, "farias-unguarded-model"),
        (farias.hooke_jeeves, {"steps": [1]}, "needs 2"),
        (farias.hooke_jeeves, {"steps": [1, -1]}, "above 0"),
        (farias.hooke_jeeves, {"step": 1, "steps": [1, 1]}, "not both"),
        (farias.hooke_jeeves, {"step": 1e-6}, "above the tolerance"),
    ],
)
def test_bad_arguments(program, given, message):
    with pytest.raises(legacy.InputError, match=message):
        program(**given)


def test_profit_goes_on_after_a_point_without_a_value():
    T, Q = [250, 94, 150, 150, 300, math.nan, 250], [1600, 1600, 800, 700, 1600, 1600, 1600]
    values = farias.profit(T, Q)
    assert values[0] == values[-1] == farias.profit(250, 1600)
    assert np.isnan(values[1:-1]).all()
    assert farias.profit([[100], [150]], [1000, 2000, 3000]).shape == (2, 3)


@pytest.mark.parametrize("given", [("hot", 1600), ([1, 2], [1, 2, 3]), (None, 1600), (1j, 1600)])
def test_profit_refuses_what_is_not_numbers(given):
    with pytest.raises(legacy.InputError, match="must be numbers"):
        farias.profit(*given)
