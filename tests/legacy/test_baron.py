"""Barón's programs as a caller sees them."""

import math

import numpy as np
import pytest

import legacy
from legacy import baron

PROGRAMS = [baron.steepest, baron.newton, baron.powell, baron.dsc]
MACHINES = ["ibm1620", "cdc3300", "ibm1130", "vax", "ieee32", "ieee64", "binary:30"]
SEARCHES = ["dsc", "golden"]
STEPS = [k / 10 for k in range(1, 11)]
BOWL = "(x1 - 3)^2 + 2*(x2 + 1)^2"


def bowl(x):
    return (x[0] - 3) ** 2 + 2 * (x[1] + 1) ** 2


def slope(x):
    return [2 * (x[0] - 3), 4 * (x[1] + 1)]


def evaluations(run):
    return [event for event in run.trace if isinstance(event, legacy.Evaluation)]


def iterates(run):
    return [event for event in run.trace if isinstance(event, legacy.Iterate)]


def points(run):
    return [event.x for event in evaluations(run)]


def words(text):
    return " ".join(text.split())


@pytest.mark.parametrize(
    ("program", "start", "ending"),
    [
        (baron.newton, (3, 2), "FUNCION OBJETIVO 15 NO. DE ITERACIONES 1"),
        (baron.steepest, (-2.5, 3, 1.5), "ITERACIONES 12 NO. DE EVALUACIONES DE LA FUNCION"),
        (baron.powell, (-1.2, 1), "SOLUCION OPTIMA 0.00000 0.00000 NO. DE ITERACIONES 2"),
        (baron.dsc, (-2.5, 3, 1.5), "SOL OPTIMA 0.00000 0.00000 0.00000 NO. DE ITERACIONES 2"),
    ],
)
def test_the_default_run_is_the_first_of_its_table(program, start, ending):
    run = program()
    assert (run.problem.name, run.problem.start, run.machine) == ("I", start, "cdc3300")
    assert run.converged
    assert ending in words(run.printout)
    assert run == program(problem="i", step=0.1, line_search="DSC")


@pytest.mark.parametrize("line_search", SEARCHES)
@pytest.mark.parametrize("problem", ["I", "II", "III"])
@pytest.mark.parametrize("program", PROGRAMS)
def test_each_iterate_has_the_value_at_its_point(program, problem, line_search):
    run = program(problem=problem, step=0.3, line_search=line_search, machine="ieee64", budget=999)
    for event in iterates(run):
        assert event.f == pytest.approx(run.problem.objective(event.x), rel=1e-13, abs=1e-25)


@pytest.mark.parametrize("problem", ["I", "II", "III"])
@pytest.mark.parametrize("program", [baron.powell, baron.dsc])
def test_a_published_problems_formula_is_its_listing_to_the_last_bit(program, problem):
    run = program(problem=problem)
    assert evaluations(program(run.problem.objective, run.problem.start)) == evaluations(run)


def test_a_step_in_tenths_is_the_listings_product():
    def first_step(step):
        return points(baron.dsc("x1^2", [0], step=step, machine="ieee64"))[1][0]

    assert first_step(0.3) == 0.1 * 3 != 0.3
    assert first_step(0.35) == 0.35


def test_only_baron_counts_all_its_calls():
    golden, parabolic = baron.dsc(line_search="golden"), baron.dsc()
    assert golden.calls == golden.evaluations
    assert parabolic.calls > parabolic.evaluations


def test_the_listed_baron_drops_a_short_move_and_the_other_makes_it():
    def moved(**version):
        return iterates(baron.dsc("(x1 - 0.0007)^2", [0], line_search="golden", **version))[1].x[0]

    assert moved() == 0
    assert moved(unlisted_version=True) == pytest.approx(0.0007, abs=0.0003)


# The failures that the thesis reports


@pytest.mark.parametrize("line_search", SEARCHES)
def test_steepest_never_leaves_its_start_on_function_ii(line_search):
    run = baron.steepest(problem="II", line_search=line_search)
    assert (run.stop, run.converged, run.iterations, run.x) == ("endless-loop", False, 1, (3, 2))
    assert "back to a point" in run.message
    assert "SOLUCION" not in run.printout


def test_rounding_noise_freezes_steepest_on_function_iii():
    run = baron.steepest(problem="III")
    assert (run.stop, run.iterations) == ("endless-loop", 115)
    gradient = [run.problem.objective.derivative(i)(run.x) for i in (1, 2)]
    assert math.hypot(*gradient) == pytest.approx(1.5e-5, abs=5e-7)
    assert baron.steepest(problem="III", machine="ieee64").converged


@pytest.mark.parametrize(
    ("program", "given"),
    [
        (baron.powell, {}),
        (
            baron.powell,
            {"machine": "ieee64", "fix": ["baron-swapped-points", "baron-double-shift"]},
        ),
        (baron.powell, {"line_search": "golden", "fix": "all"}),
        (baron.powell, {"line_search": "golden"}),
        (baron.dsc, {"line_search": "golden", "unlisted_version": True, "step": 0.6}),
    ],
)
def test_the_local_minimum_of_function_ii_is_a_stall(program, given):
    run = program(problem="II", **given)
    assert (run.stop, run.converged) == ("stalled", False)
    assert run.x == pytest.approx((1.413, 1.998), abs=0.002)
    assert "OPTIMA" in run.printout
    assert "resolution" in run.message


def test_two_reported_failures_do_not_recur():
    newton = [baron.newton(problem="II", step=s, line_search=k) for s in STEPS for k in SEARCHES]
    assert {(run.converged, run.iterations) for run in newton} == {(True, 13)}
    steepest = [baron.steepest(problem="III", step=s, line_search="golden") for s in STEPS]
    assert all(run.converged for run in steepest)
    counts = [run.iterations for run in steepest]
    assert (min(counts), max(counts)) == (18, 185)


@pytest.mark.parametrize("program", [baron.powell, baron.dsc])
@pytest.mark.parametrize(
    ("objective", "start"),
    [
        ("x1^4 + x2^4", [1, 2]),
        ("abs(x1) + abs(x2)", [1, 2]),
        ("(x1 + x2)^2", [1, 2]),
        ("(x1 - 1e6)^2", [0]),
        ("(x1^2 - 1)^2 + 0.3*x1", [0.9]),  # the higher of two minima
    ],
)
def test_a_true_minimum_is_no_stall(program, objective, start):
    run = program(objective, start, machine="ieee64")
    assert (run.stop, run.converged) == ("small-step", True)


# The fixes


def vertices(run):
    """The lowest point of each parabola of DSC."""
    return [event.x[0] for event in evaluations(run) if event.label == 101][1::2]


def test_with_the_double_shift_mended_a_parabola_is_exact_on_a_parabola():
    def first(**fix):
        return vertices(baron.dsc("(x1 + 0.47)^2", [0], machine="ieee64", **fix))[0]

    assert first(fix="baron-double-shift") == pytest.approx(-0.47, abs=1e-14)
    assert abs(first() + 0.47) > 0.1


def test_with_the_points_in_order_a_later_pass_brackets_the_minimum():
    # The first pass overshoots, so the second runs backwards while PLAN is positive.
    def second(**fix):
        return vertices(baron.dsc("abs(x1 - 1.2)^1.5", [0], machine="ieee64", **fix))[1]

    assert abs(second(fix="baron-swapped-points") - 1.2) < abs(second() - 1.2) / 3


def test_with_the_index_mended_irene_drops_the_direction_of_the_largest_decrease():
    def axes_kept(**fix):
        """The axes that the second round still searches along."""
        run = baron.powell(objective, [1, 1, 1], line_search="golden", machine="ieee64", **fix)
        second = run.trace.index(iterates(run)[1])
        calls = [e for e in run.trace[second:] if isinstance(e, legacy.Evaluation)]
        opening = [i for i, e in enumerate(calls) if (e.unit, e.label) == ("BARON", 0)][:2]
        return [np.flatnonzero(np.subtract(calls[i + 1].x, calls[i].x)).item() + 1 for i in opening]

    # The first round falls by 2, by 0.1 and by 90 or so.
    objective = "(x1 - 2)^2 + (x2 - 1.3)^2 + (x3 - 10)^2 + (x3 - x1 - x2)^2/10"
    assert axes_kept(fix="baron-direction-index") == [1, 2]
    assert axes_kept() == [1, 3]


@pytest.mark.parametrize("problem", ["I", "II", "III"])
def test_the_index_is_right_for_two_variables(problem):
    for step in STEPS:
        mended = baron.powell(problem=problem, step=step, fix="baron-direction-index")
        assert mended.trace == baron.powell(problem=problem, step=step).trace


@pytest.mark.parametrize("program", PROGRAMS)
def test_the_fixes_of_dsc_reach_every_program_and_leave_baron_alone(program):
    wavy = {"objective": "x1^2/9 + cos(3*x1)", "budget": 500}
    given = [wavy | {"start": [x / 10]} for x in range(1, 30)] + [{"step": s} for s in STEPS]
    for fix in ("baron-swapped-points", "baron-double-shift"):
        assert any(points(program(**g, fix=fix)) != points(program(**g)) for g in given)
        assert program(line_search="golden", fix=fix).trace == program(line_search="golden").trace


@pytest.mark.parametrize("line_search", SEARCHES)
@pytest.mark.parametrize(
    ("program", "objective", "start", "answer"),
    [
        (baron.steepest, "x1^2", [0], (0,)),
        (baron.newton, BOWL, [3, -1], (3, -1)),
        (baron.powell, "x1^2 + x3^2", [1, 1, 1], (0, 1, 0)),
        (baron.dsc, "x1^2 + x3^2", [1, 1, 1], (0, 1, 0)),
    ],
)
def test_with_ties_mended_a_search_stays_put_on_a_level_line(
    program, objective, start, answer, line_search
):
    run = program(objective, start, line_search=line_search, fix="baron-ties")
    assert run.converged
    assert run.x == pytest.approx(answer, abs=1e-3)


def test_with_the_last_parabola_dsc_finds_a_move_below_its_resolution():
    def moved(**fix):
        return iterates(baron.dsc("(x1 - 0.0003)^2", [0], machine="ieee64", **fix))[1].x[0]

    assert moved() == 0
    assert moved(fix="baron-no-last-parabola") == pytest.approx(0.0003, rel=1e-9)
    run = baron.powell(problem="II", fix="baron-no-last-parabola", machine="ieee64")
    assert run.x == pytest.approx((1, 1), abs=1e-8)


def test_with_the_last_parabola_dsc_returns_the_length_that_it_moved():
    def error(**fix):
        run = baron.dsc("exp(x1) - 2*x1", [0], line_tolerance=0.1, machine="ieee64", **fix)
        returned = next(line for line in run.printed if (line.label, line.format) == (66, 96))
        return abs(returned.values[0] - iterates(run)[1].x[0])

    assert error(fix="baron-no-last-parabola") == 0
    assert error() > 1e-4


def test_with_the_sign_mended_steepest_first_steps_downhill():
    def rises(**fix):
        start, first = evaluations(baron.steepest(**fix))[:2]
        return first.f > start.f

    assert rises()
    assert not rises(fix="baron-gradient-sign")


@pytest.mark.parametrize("line_search", SEARCHES)
@pytest.mark.parametrize("program", PROGRAMS)
def test_with_the_count_mended_it_misses_no_call(program, line_search):
    given = {"problem": "I" if program is baron.steepest else "III", "line_search": line_search}
    listed, mended = program(**given), program(**given, fix="baron-uncounted-evaluations")
    assert mended.evaluations == mended.calls == listed.calls
    assert mended.x == listed.x


# The tolerances


@pytest.mark.parametrize("line_search", SEARCHES)
def test_two_tighter_constants_take_powell_to_the_minimum_of_function_ii(line_search):
    tight = {"resolution": 1e-8, "line_tolerance": 5e-9, "machine": "ieee64"}
    run = baron.powell(problem="II", line_search=line_search, **tight)
    assert run.converged
    assert run.x == pytest.approx((1, 1), abs=1e-6)


@pytest.mark.parametrize(
    ("program", "setting", "search"),
    [
        *((baron.dsc, s, k) for s in ("resolution", "line_tolerance") for k in SEARCHES),
        (baron.steepest, "gradient_tolerance", "dsc"),
        (baron.newton, "gradient_tolerance", "dsc"),
        (baron.powell, "move_tolerance", "dsc"),
        (baron.dsc, "move_tolerance", "dsc"),
        (baron.dsc, "advance_tolerance", "dsc"),
    ],
)
def test_a_looser_tolerance_saves_calls(program, setting, search):
    given = {"problem": "I" if program is baron.steepest else "III", "line_search": search}
    assert program(**given, **{setting: 0.5}).calls < program(**given).calls
    with pytest.raises(legacy.InputError, match=f"{setting} must be above 0"):
        program(**{setting: 0})


def test_the_message_names_the_tolerance_that_ended_the_run():
    assert baron.newton(gradient_tolerance=0.25).message.endswith("(gradient_tolerance = 0.25)")


# MINV


def quadratic(hessian):
    """The formula with this Hessian, and its minimum at (1, 2, ...)."""
    terms = np.ndenumerate(hessian)
    return " + ".join(f"{h / 2}*(x{i + 1} - {i + 1})*(x{j + 1} - {j + 1})" for (i, j), h in terms)


def first_inverse(run, n):
    return np.array([line.values for line in run.printed if line.format == 40][n : 2 * n])


@pytest.mark.parametrize("machine", ["cdc3300", "ieee64"])
@pytest.mark.parametrize("n", [1, 2, 3, 4])
def test_newton_inverts_the_hessian_at_every_size(n, machine):
    draw = np.random.default_rng(n)
    for _ in range(5):
        root = draw.integers(-4, 5, (n, n))
        hessian = root @ root.T + np.eye(n)
        run = baron.newton(quadratic(hessian), [0] * n, machine=machine)
        assert first_inverse(run, n) == pytest.approx(np.linalg.inv(hessian), abs=1e-8)
        assert (run.converged, run.iterations) == (True, 1)
        assert run.x == pytest.approx(range(1, n + 1), abs=1e-6)


@pytest.mark.parametrize("n", [3, 4])
def test_minv_exchanges_rows_and_columns(n):
    draw = np.random.default_rng(n)
    for _ in range(10):
        upper = np.triu(draw.uniform(-4, 4, (n, n)).round(2), 1)  # no pivot is on the diagonal
        run = baron.newton(quadratic(upper + upper.T), [0] * n, machine="ieee64", budget=1)
        assert first_inverse(run, n) == pytest.approx(np.linalg.inv(upper + upper.T), abs=1e-9)


def test_newton_goes_on_with_what_minv_leaves_of_a_singular_hessian():
    run = baron.newton("x1^2 + 0*x2 + 2*x3^2", [1, 1, 1], budget=50)
    assert (first_inverse(run, 3) == np.diag([1 / 4, 1 / 2, 0])).all()  # the pivots, 4 and then 2
    assert run.iterations >= 1
    assert run.f < 3


@pytest.mark.parametrize(
    ("objective", "n"), [("x1", 1), ("(x1 + x2 - 1)^2", 2), ("x1 + x2 + x3", 3), ("x4", 4)]
)
def test_a_singular_hessian_that_leaves_no_direction_is_named(objective, n):
    run = baron.newton(objective, [0] * n)
    assert (run.stop, run.converged, run.x) == ("singular", False, (0,) * n)


# Own problems


@pytest.mark.parametrize("machine", MACHINES)
@pytest.mark.parametrize("objective", [BOWL, bowl])
@pytest.mark.parametrize("program", PROGRAMS)
def test_own_problem_on_every_machine(program, objective, machine):
    for line_search in SEARCHES:
        run = program(objective, [0, 0], line_search=line_search, machine=machine)
        assert run.converged
        assert run.x == pytest.approx((3, -1), abs=2e-3)


@pytest.mark.parametrize("program", PROGRAMS)
def test_own_formula_is_worked_in_the_machines_arithmetic(program):
    assert evaluations(program("x1^2/3", [1], machine="ibm1620"))[0].f == 0.33333333


@pytest.mark.parametrize(
    ("program", "limit"),
    [(baron.steepest, 20), (baron.newton, 4), (baron.powell, 9), (baron.dsc, 10)],
)
def test_the_arrays_can_be_filled_and_no_more(program, limit):
    def formula(n):
        chain = [f"(x{i} - x{i - 1} - 1)^2" for i in range(2, n + 1)]
        return " + ".join([*chain, *(f"(x{i} - {i})^2" for i in range(1, n + 1))])

    run = program(formula(limit), [0] * limit)
    assert run.converged
    assert run.x == pytest.approx(range(1, limit + 1), abs=0.01)
    with pytest.raises(legacy.DimensionError, match=rf"{limit + 1} variables.*allows {limit}"):
        program(formula(limit + 1), [0] * (limit + 1))


def test_a_function_with_its_derivatives_runs_as_its_formula_does():
    formula = baron.newton(BOWL, [0, 0], machine="ieee64")
    given = {"gradient": slope, "hessian": lambda x: np.diag([2, 4]), "machine": "ieee64"}
    assert points(baron.newton(bowl, [0, 0], **given)) == points(formula)
    formula = baron.steepest(BOWL, [0, 0], machine="ieee64")
    assert points(baron.steepest(bowl, [0, 0], gradient=slope, machine="ieee64")) == points(formula)


@pytest.mark.parametrize(
    ("given", "more"),
    [({}, 2 * 4 + 12), ({"gradient": slope}, 12), ({"hessian": lambda x: np.diag([2, 4])}, 2 * 4)],
)
def test_differences_are_true_calls_and_not_the_programs(given, more):
    def counting(x):
        made.append(tuple(x))
        return bowl(x)

    made = []
    run = baron.newton(counting, [0, 0], machine="ieee64", **given)
    assert (run.iterations, run.calls) == (1, len(made))
    assert sum(event.unit == "NEWREVIS" for event in evaluations(run)) == more
    assert first_inverse(run, 2) == pytest.approx(np.diag([0.5, 0.25]), abs=1e-6)


@pytest.mark.parametrize("line_search", SEARCHES)
@pytest.mark.parametrize(
    ("program", "objective", "start", "stop", "cause"),
    [
        (baron.steepest, "x1^2", [0], "overflow", "the gradient is zero"),
        (baron.newton, BOWL, [3, -1], "overflow", "the gradient is zero"),
        (baron.powell, "x1^2 + x3^2", [1, 1, 1], "overflow", "no longer changes"),
        (baron.dsc, "x1^2 - x2^2", [1, 1], "overflow", "keeps falling"),
        (baron.steepest, "-exp(x1)", [0], "overflow", "keeps falling"),
        (baron.steepest, "1e6*x1^2 + x2^2", [3, 3], "endless-loop", "back to a point"),
        (baron.powell, "sqrt(x1)", [1], "undefined", "no value"),
        (baron.dsc, "1/x1", [0], "zero-divisor", "divisor was zero"),
    ],
)
def test_a_failure_has_its_reason(program, objective, start, stop, cause, line_search):
    run = program(objective, start, line_search=line_search)
    assert (run.stop, run.converged) == (stop, False)
    assert cause in run.message
    assert run.x == tuple(start)


def test_an_overflow_of_the_function_is_not_blamed_on_the_search():
    run = baron.steepest("exp(x1^2)", [3])
    assert run.stop == "overflow"
    assert "doubles" not in run.message


def test_a_spent_budget_leaves_the_last_iterate():
    run = baron.steepest(problem="II", step=0.2, budget=500)
    assert (run.stop, run.calls) == ("budget", 500)
    assert run.f == iterates(run)[-1].f < iterates(run)[0].f


@pytest.mark.parametrize(
    ("program", "given", "message"),
    [
        (baron.dsc, {"problem": "IV"}, "Choose from: I, II, III"),
        (baron.dsc, {"problem": "I", "objective": "x1", "start": [1]}, "not both"),
        (baron.dsc, {"start": [3, 2]}, "needs 3"),
        (baron.dsc, {"objective": "x1^2"}, "needs a start"),
        (baron.dsc, {"objective": "x1 + x2", "start": [1]}, "needs 2"),
        (baron.dsc, {"objective": "x1 + y", "start": [1]}, "'y'"),
        (baron.dsc, {"objective": 3, "start": [1]}, "formula or a function"),
        (baron.dsc, {"objective": lambda x: x, "start": [1, 2]}, "one number"),
        (baron.dsc, {"start": [1, 2, math.nan]}, "finite"),
        (baron.dsc, {"step": 0}, "step must be above 0"),
        (baron.dsc, {"step": "0.1"}, "step must be a number"),
        (baron.dsc, {"line_search": "goldn"}, "Did you mean 'golden'"),
        (baron.dsc, {"unlisted_version": True}, "choose the line search 'golden'"),
        (baron.dsc, {"unlisted_version": "no", "line_search": "golden"}, "true or false"),
        (baron.dsc, {"fix": "baron-direction-index"}, "baron-swapped-points"),
        (baron.dsc, {"machine": "cdc6600"}, "cdc3300"),
        (baron.steepest, {"gradient": slope}, "needs its objective"),
        (baron.steepest, {"objective": bowl, "start": [0, 0], "gradient": [1, 2]}, "a function"),
        (baron.steepest, {"objective": bowl, "start": [0, 0], "gradient": bowl}, "2 numbers"),
        (baron.newton, {"objective": bowl, "start": [0, 0], "hessian": slope}, "2 by 2 numbers"),
    ],
)
def test_bad_arguments(program, given, message):
    with pytest.raises(legacy.InputError, match=message):
        program(**given)
