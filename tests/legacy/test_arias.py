"""Arias's programs as a caller sees them."""

import math

import numpy as np
import pytest
from scipy.optimize import least_squares

import legacy
from legacy import arias
from legacy._cache.choice import forced

PROGRAMS = [arias.gauss, arias.marquardt, arias.powell]
MACHINES = ["ibm1620", "cdc3300", "ibm1130", "vax", "ieee32", "ieee64", "binary:30"]
BEST, LEAST = (523.3055386, -156.9478435, -0.19966456906), 13390.093119
FAR = (400, -140, -0.13)  # the start of Marquardt's published run

SATURATION = "b1*x/(b2 + x)"
X = (0.5, 1, 2, 3, 5, 8, 12, 20, 30, 50)
Y = (1.02, 1.64, 3.11, 3.83, 4.90, 6.27, 6.85, 7.40, 7.79, 8.46)

every_program = pytest.mark.parametrize("program", PROGRAMS)


def saturation(x, top, half):
    return top * x / (half + x)


def best_fit(model, x, y, near):
    curve, near = legacy.Formula(model, model=True), np.array(near, float)
    found = least_squares(
        lambda v: (curve(v * near, x) - y) / max(y), np.ones(near.size), xtol=1e-13, ftol=1e-13
    )
    return found.x * near


def evaluations(run):
    return [event for event in run.trace if isinstance(event, legacy.Evaluation)]


def path(run):
    return [event.x for event in evaluations(run)]


@pytest.mark.parametrize(
    ("program", "stop", "counts"),
    [
        (arias.gauss, "no-gain", (3, 7, 7 + 3 * 6 + 1)),
        (arias.marquardt, "small-step", (12, 57, 57)),
        (arias.powell, "no-gain", (8, 41, 47)),
    ],
)
def test_the_default_run_is_the_published_one(program, stop, counts):
    run = program()
    assert (run.machine, run.problem.name) == ("vax", "mitscherlich")
    assert (run.stop, run.converged) == (stop, True)
    assert (run.iterations, run.evaluations, run.calls) == counts
    assert run == program(problem="mitscherlich")
    assert run.trace == program("B1+B2*EXP(B3*X)", run.problem.x, run.problem.y).trace


def test_the_printouts_have_the_layout_of_the_formats():
    assert (
        " FUNCION:   -0.1486950E+05          EVALUACION:     1\n"
        " VALOR DE LOS PARAMETROS:\n"
        "             0.4999998E+03   -0.1500000E+03   -0.1999999E+00\n"
    ) in arias.gauss().printout
    assert (
        "  ICON=  0    VALOR FUNCION MINIMOS-CUAD. = 0.13390092E+05    # ITERACION = 12\n"
    ) in arias.marquardt().printout
    assert " N= 6    M=  3    MAXFUN=  100    ESCALE=0.1000E+04\n" in arias.powell().printout


@every_program
@pytest.mark.parametrize("machine", MACHINES)
def test_every_machine_finds_the_fit_with_the_same_bits_interpreted(program, machine):
    run = program(machine=machine)
    assert run.converged
    assert run.x == pytest.approx(BEST, rel=3e-3)
    assert run.f == pytest.approx(LEAST, rel=1e-5)
    with forced("interpreted"):
        assert program(machine=machine).trace == run.trace


@every_program
def test_each_evaluation_on_record_has_the_sum_of_squares_at_its_point(program):
    run = program(machine="ieee64")
    fit = run.problem
    for call in evaluations(run):
        residuals = fit.model(call.x, fit.x) - fit.y
        assert call.f == pytest.approx(residuals @ residuals, rel=1e-6)


@every_program
def test_calls_counts_every_pass_over_the_data(program, monkeypatch):
    monkeypatch.setattr("legacy.arias._programs._checked", lambda run, _: run)
    seen = []
    run = program(lambda x, *b: seen.append(x) or saturation(x, *b), X, Y, (9, 4))
    assert len(seen) == run.calls * len(X)


@every_program
def test_all_stands_for_every_fix(program):
    assert program(fix="all") == program(fix=arias.FIXES[program.__name__])


@pytest.mark.parametrize("machine", ["vax", "ieee64"])
def test_the_reversed_branch_gives_up_far_from_the_fit(machine):
    run = arias.gauss(start=FAR, machine=machine)
    assert (run.stop, run.converged) == ("gave-up", False)
    assert run.message.endswith("(arias-reversed-branch); mend that bug, or start nearer")
    assert run.f > 2 * LEAST
    assert "MAXIMO DE LA FUNCION OBJETIVO" in run.printout
    mended = arias.gauss(start=FAR, machine=machine, fix="arias-reversed-branch")
    assert mended.converged
    assert mended.f == pytest.approx(LEAST, rel=1e-5)


def test_the_reversed_branch_retries_a_negligible_step_for_ever():
    draw = np.random.default_rng(1).standard_normal
    x = np.arange(1.0, 8)
    lines = [("b1 + b2*x", x, (2 + 3 * x) * (1 + 0.02 * draw(7)), (1, 1)) for _ in range(20)]
    stuck = [line for line in lines if arias.gauss(*line).stop == "endless-loop"]
    assert stuck
    for line in stuck:
        run = arias.gauss(*line)
        assert run.converged
        assert run.calls < 100
        assert arias.gauss(*line, lower=(-999, -999), upper=(999, 999)).stop == "zero-divisor"
        assert arias.gauss(*line, fix="all").stop == "small-step"


def test_printing_changes_powells_path_until_it_is_mended():
    assert path(arias.powell(iprint=1)) != path(arias.powell(iprint=3))
    mended = arias.powell(fix="arias-forced-restart")
    assert path(mended) == path(arias.powell(iprint=3, fix="arias-forced-restart"))
    assert mended.converged
    assert mended.calls < arias.powell().calls


@every_program
@pytest.mark.parametrize("machine", MACHINES)
def test_an_own_model_is_fitted_on_every_machine(program, machine):
    for model in (SATURATION, saturation):
        run = program(model, X, Y, (7, 3), machine=machine)
        assert run.converged
        assert run.x == pytest.approx(best_fit(SATURATION, X, Y, (9, 4)), rel=2e-3)


@every_program
def test_a_formula_and_a_function_take_one_path_in_binary64(program):
    formula, function = (
        program(model, X, Y, (7, 3), machine="ieee64") for model in (SATURATION, saturation)
    )
    assert formula.trace == function.trace
    assert (formula.stop, formula.message) == (function.stop, function.message)


@every_program
def test_an_own_formula_computes_as_the_listings_statement_does(program):
    run = program()
    settings = {"lower": run.problem.lower, "upper": run.problem.upper}
    if program is arias.powell:
        settings = {"accuracy": (1e-3, 1e-3, 1e-6)}
    own = program("b1 + (b2*exp(b3*x))", start=run.problem.start, **settings)
    assert own.problem.name is None
    assert path(own) == path(run)


@every_program
@pytest.mark.parametrize(
    ("model", "x", "true"),
    [
        ("b1*(1 - exp(-b2*x))", np.linspace(70, 700, 9), (240, 5.5e-4)),
        ("b1*x^b2", np.arange(1.0, 9), (1e-7, 1.5)),
        ("b1*exp(-b2*x)", np.linspace(0, 10, 8), (2e4, 0.3)),
        ("b1/(1 + exp(b2 - b3*x))", np.linspace(0, 40, 10), (70, 2.5, 0.2)),
    ],
)
@pytest.mark.parametrize("noise", [0, 0.01])
def test_the_defaults_suit_other_scales_and_exact_data(program, model, x, true, noise):
    y = legacy.Formula(model, model=True)(true, x) * (1 + noise * np.cos(2.5 * np.arange(x.size)))
    run = program(model, x, y, 1.15 * np.array(true), fix="all")
    assert run.converged
    assert run.x == pytest.approx(best_fit(model, x, y, true), rel=5e-3, abs=0)


@pytest.mark.parametrize("program", [arias.gauss, arias.marquardt])
def test_one_parameter_and_bounds(program):
    assert program("b1*x", (1, 2, 3), (2, 4, 7), [1]).x == pytest.approx([31 / 14], rel=1e-3)
    run = program(SATURATION, X, Y, (7, 3), upper=np.array([8, math.inf], "float32"))
    assert run.x[0] == pytest.approx(8, rel=1e-3)
    assert run.x[0] <= 8


def test_a_failure_reported_at_the_minimum_has_converged():
    run = arias.marquardt(machine="ieee32")
    assert (run.stop, run.converged) == ("no-improvement", True)
    assert "NO ES POSIBLE UN MEJORAMIENTO" in run.printout
    run = arias.powell("b1 + b2*x", (1, 2, 3, 4), (5, 8, 11, 14), (1, 1))
    assert (run.stop, run.converged) == ("zero-divisor", True)
    assert run.x == pytest.approx((2, 3))
    assert run.message.endswith("no point nearby is better")


def test_a_solution_announced_far_from_the_minimum_has_stalled():
    run = arias.marquardt(fla=1e7, machine="ieee64")
    assert "ICON=  0" in run.printout
    assert (run.stop, run.converged) == ("stalled", False)
    assert "is lower at (" in run.message
    assert arias.marquardt(eps=0.2).converged  # it was asked for no more


@every_program
@pytest.mark.parametrize(
    ("stop", "model", "start"),
    [
        ("overflow", "b1*exp(b2*x)", (1, 5)),
        ("zero-divisor", SATURATION, (1, -2)),
        ("zero-divisor", lambda x, a, b: float(a * x) / float(b + x), (1, -2)),
        ("undefined", "b1*sqrt(b2 - x)", (1, 2)),
        ("undefined", lambda x, a, b: a * math.sqrt(b - x), (1, 2)),
    ],
)
def test_a_fault_ends_the_run_with_its_name(program, stop, model, start):
    run = program(model, X, Y, start)
    assert (run.stop, run.converged, run.x) == (stop, False, start)


@every_program
def test_the_budget_ends_the_run_at_its_last_good_point(program):
    run = program(budget=12)
    assert (run.stop, run.converged, run.calls) == ("budget", False, 12)
    assert run.f < evaluations(run)[0].f


def test_the_programs_own_limits_have_names():
    run = arias.powell(maxfun=10)
    assert (run.stop, run.converged) == ("maxfun", False)
    assert "10LLAMADO DE CALFUN" in run.printout
    assert arias.powell(start=(500, 0, -0.2)).stop == "no-effect"
    assert "cannot move a parameter that is 0" in arias.gauss(start=(500, -150, 0)).message


@every_program
def test_an_error_in_the_users_function_is_the_users_to_see(program):
    with pytest.raises(KeyError, match="mine"):
        program(lambda x, a, b: {}["mine"], X, Y, (1, 1))


@pytest.mark.parametrize(
    ("program", "size", "most", "array"),
    [
        (arias.gauss, 3, 20, "XTHT"),
        (arias.marquardt, 3, 10, "Y"),
        (arias.marquardt, 4, 8, "P"),
        (arias.marquardt, 5, 6, "P"),
        (arias.powell, 2, 29, "W"),
        (arias.powell, 3, 19, "W"),
        (arias.powell, 4, 13, "W"),
        (arias.powell, 5, 8, "W"),
    ],
)
def test_the_largest_problem_runs_and_one_more_observation_is_refused(program, size, most, array):
    def fit(count):
        x = np.linspace(-1, 1, count)
        model = "+".join(f"b{j + 1}*x^{j}" for j in range(size))
        return program(model, x, np.exp(x), [2] * size, machine="ieee64")

    assert fit(most).converged
    with pytest.raises(legacy.DimensionError, match=rf"DIMENSION {array}\(.*allows {most}"):
        fit(most + 1)


@pytest.mark.parametrize("program", [arias.marquardt, arias.powell])
def test_six_parameters_are_refused(program):
    with pytest.raises(legacy.DimensionError, match=r"6 parameters.*allows 5"):
        program("b1+b2+b3+b4+b5+b6*x", X, Y, [1] * 6)


@every_program
@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"start": (1, 2)}, "2 values, but this problem needs 3"),
        ({"start": (1, 2, math.nan)}, "finite"),
        ({"x": X}, "both x and y"),
        ({"x": X, "y": Y[1:]}, "x has 10 values and y has 9"),
        ({"x": X, "y": (*Y[1:], None)}, "value 10 of y"),
        ({"x": X, "y": Y}, "needs a start"),
        ({"x": X[:2], "y": Y[:2], "start": (1, 1, 1)}, "as many observations"),
        ({"model": "b1 + b3*x", "start": (1, 1, 1)}, "no b2"),
        ({"model": "2*x", "start": [1]}, "no variable"),
        ({"model": 3, "start": [1]}, "formula or a function"),
        ({"model": legacy.Formula("x1 + x2"), "start": (1, 1)}, "model=True"),
        ({"model": saturation, "start": (1, 1, 1)}, "x and the 3 parameter"),
        ({"model": SATURATION, "problem": "mitscherlich"}, "either"),
        ({"problem": "mitcherlich"}, "Did you mean 'mitscherlich'"),
        ({"machine": "vax11"}, "Did you mean 'vax'"),
        ({"fix": "bures-next-month"}, "no bug to fix"),
    ],
)
def test_bad_input_names_its_cause(program, arguments, words):
    with pytest.raises(legacy.InputError, match=words):
        program(**arguments)


@pytest.mark.parametrize(
    ("program", "arguments", "words"),
    [
        (arias.gauss, {"eps": 0}, "eps must be above 0"),
        (arias.gauss, {"lout": 3}, "lout"),
        (arias.gauss, {"upper": (500, 0, 0)}, "b1 starts on a bound"),
        (arias.gauss, {"x": X[:3], "y": Y[:3], "start": FAR}, "more observations"),
        (arias.gauss, {"lower": 0}, "sequence of numbers"),
        (arias.marquardt, {"lower": (0, 0, 0)}, "b2 starts at -140, outside"),
        (arias.marquardt, {"lower": (2000, -200, -1)}, "must be below its upper"),
        (arias.marquardt, {"upper": (1, 2)}, "upper has 2 values"),
        (arias.marquardt, {"fnu": 1}, "fnu must be above 1"),
        (arias.powell, {"model": "b1*x", "start": [1]}, "at least 2 parameters"),
        (arias.powell, {"accuracy": (1, 0, 1)}, "above 0"),
        (arias.powell, {"maxfun": 0}, "maxfun"),
    ],
)
def test_a_bad_setting_names_its_cause(program, arguments, words):
    with pytest.raises(legacy.InputError, match=words):
        program(**arguments)
