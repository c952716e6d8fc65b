"""Each fix and each tolerance of Arias's programs, on an input where it matters."""

import pytest

import legacy
from legacy import arias
from legacy._runner.problem import Problem
from legacy._runner.run import execute
from legacy.arias.listing import _gauss

BEST, LEAST = (523.3055386, -156.9478435, -0.19966456906), 13390.093119
LINE = "b1 + b2*x", (1, 2, 3, 4), (5, 8, 11, 14)  # the data lie on 2 + 3x


def evaluations(run):
    return [event for event in run.trace if isinstance(event, legacy.Evaluation)]


def path(run):
    return [event.x for event in evaluations(run)]


def test_with_the_whole_slope_a_good_step_is_not_followed_by_a_bad_one():
    def sums(fix):
        return [call.f for call in evaluations(arias.gauss(fix=fix)) if call.unit == "NLMAX"]

    assert sums(())[1:3] == pytest.approx([LEAST, 14868.15], rel=1e-5)
    assert max(sums("arias-half-slope")[1:]) == pytest.approx(LEAST, rel=1e-5)


def test_without_the_drift_the_first_evaluation_is_at_the_start():
    assert "0.4999998E+03" in arias.gauss().printout
    assert path(arias.gauss(machine="ieee64"))[0] != (500, -150, -0.2)
    assert path(arias.gauss(machine="ieee64", fix="arias-drift"))[0] == (500, -150, -0.2)


def test_with_the_penaltys_gradient_the_search_settles_beside_a_bound():
    def run(*fix):
        fix = "arias-reversed-branch", *fix
        return arias.gauss(upper=(501, 999, 999), machine="ieee64", fix=fix, budget=200)

    assert run().stop == "budget"
    assert run("arias-penalty-gradient").x == pytest.approx((501, -132.822, -0.223368), rel=1e-5)


def test_marquardt_keeps_its_best_point_when_every_step_fails():
    given = {"start": (100, -10, -0.9), "most_lambda": 1e-3, "machine": "ieee64"}
    listed, mended = arias.marquardt(**given), arias.marquardt(**given, fix="arias-rejected-point")
    assert listed.stop == mended.stop == "no-improvement"
    assert listed.x == path(listed)[-1]
    assert mended.f < listed.f / 4
    assert (mended.x, mended.f) in [(call.x, call.f) for call in evaluations(mended)]


def test_linmin_goes_on_where_no_parabola_fits():
    given = {"start": (310, -220, -0.15), "maxfun": 500}
    assert arias.powell(**given).message == "a divisor was zero (after label 29 of LINMIN)"
    assert arias.powell(**given, fix="arias-zero-curvature").x == pytest.approx(BEST, rel=1e-3)


def test_the_limit_of_evaluations_holds_once_restarts_are_counted():
    counted = arias.powell(fix="arias-undercount")
    assert counted.evaluations == counted.calls == 47
    assert arias.powell(maxfun=42).calls == 47
    assert arias.powell(maxfun=42, fix="arias-undercount").calls == 42


def test_a_line_search_that_finds_only_ties_leads_to_a_restart():
    # No parameter changes the first residual, and in 24 bits its square hides the others.
    flat = "b1*x/(b2 + x)", (0, 1, 2, 6, 14), (10_000, 2, 3, 4.5, 5.25), (6, 2.01)
    assert arias.powell(*flat).stop == "zero-divisor"
    assert arias.powell(*flat, fix="arias-stale-point").stop == "no-gain"


@pytest.mark.parametrize("start", [(1, 1), (2, 3)])
def test_an_exact_fit_is_printed(start):
    assert arias.powell(*LINE, start).stop == "zero-divisor"
    run = arias.powell(*LINE, start, fix="arias-exact-fit")
    assert (run.x, run.f, run.converged) == (pytest.approx((2, 3)), 0, True)
    assert "VALOR FINAL DE LOS COEFICIENTES" in run.printout


@pytest.mark.parametrize(
    ("program", "name", "listed", "other"),
    [
        (arias.gauss, "eps1", 1e-3, 1e5),
        (arias.gauss, "derivative_step", 1e-4, 1e-3),
        (arias.marquardt, "tau", 1e-3, 1e3),
        (arias.marquardt, "least_sum", 1e-10, 2e4),
        (arias.marquardt, "most_lambda", 1e8, 1e-9),
        (arias.marquardt, "derivative_step", 1e-3, 1e-4),
        (arias.powell, "derivative_step", 1e-6, 1e-3),
        (arias.powell, "line_accuracy", 0.1, 0.001),
        (arias.powell, "line_calls", 6, 2),
    ],
)
def test_a_listed_constant_is_a_setting(program, name, listed, other):
    published = program().trace
    assert program(**{name: listed}).trace == published
    assert program(**{name: other}).trace != published
    with pytest.raises(legacy.InputError, match=name):
        program(**{name: 0})


@pytest.mark.parametrize(
    ("program", "tight"),
    [
        (arias.gauss, {"eps": 1e-8, "derivative_step": 6e-6}),
        (arias.marquardt, {"eps": 1e-8, "derivative_step": 1e-8}),
        (
            arias.powell,
            {
                "accuracy": (5e-6, 1.5e-6, 2e-9),
                "escale": 1e7,
                "derivative_step": 1e-8,
                "line_accuracy": 0.01,
                "line_calls": 20,
            },
        ),
    ],
)
def test_tight_tolerances_give_more_digits(program, tight):
    assert program(machine="ieee64", fix="all").x != pytest.approx(BEST, rel=1e-5)
    assert program(machine="ieee64", fix="all", **tight).x == pytest.approx(BEST, rel=1e-6)


def test_nlmax_exits_if_there_are_no_parameters():
    cards = [1e-4, 2e-4, 1, 0, 0, 1, 6, 0]
    run = execute("arias/gauss", _gauss.main, cards, Problem(()), machine="vax", budget=10)
    assert (run.stop, run.calls) == ("ill-posed", 0)
