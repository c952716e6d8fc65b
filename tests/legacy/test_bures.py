import math

import numpy as np
import pytest

import legacy
from legacy import bures

PROGRAMS = [bures.fletcher_powell, bures.friedman_savage]


def quarterly(years=8):
    """A trend times a season, with no noise."""
    return [(100 + 2 * k) * (0.8, 1.1, 1.3, 0.8)[k % 4] for k in range(4 * years)]


def test_the_printout_of_appendix_1():
    run = bures.fletcher_powell()
    assert (run.f, run.evaluations, run.calls, run.stop) == (650.37055, 40, 40, "small-gain")
    assert run.printout.count("X FUERA DEL RANGO") == 31
    assert "X(1)= .09504824  X(2)= .74429364  X(3)= .28610363" in run.printout


def test_the_printout_of_appendix_2():
    run = bures.friedman_savage()
    assert "L=,12" in run.printout
    assert run.printout.endswith("X(3)= .6000  VAR=  909.4430")


def test_one_subscript_raised_the_error():
    run = bures.fletcher_powell(fix="bures-next-month")
    first = next(event for event in run.trace if isinstance(event, legacy.Evaluation))
    assert (round(first.f, 2), round(run.f, 1)) == (567.39, 466.9)


@pytest.mark.parametrize(
    ("fix", "factor"),
    [((), "1.2768313"), ("bures-mid-year", "1.276837"), ("bures-trend-outside", "1.3382")],
)
def test_the_first_seasonal_factor_under_each_fix(fix, factor):
    line = next(line for line in bures.friedman_savage(fix=fix).printed if line.format == 404)
    assert f"{line.values[3]:.{len(factor) - 2}f}" == factor


def test_run_5_ends_above_its_start():
    run = bures.fletcher_powell(start=(0.6, 0.6, 0.6))
    assert (round(bures.deviations([0.6] * 3)[0], 2), round(run.f, 2)) == (997.29, 997.38)


@pytest.mark.parametrize("machine", ["ibm1620", "cdc3300", "ibm1130", "vax", "ieee32", "ieee64"])
def test_mended_it_forecasts_a_series_of_another_period(machine):
    series = quarterly(9)
    run = bures.fletcher_powell(series[:-4], period=4, machine=machine, fix="all")
    made = bures.forecast(run, 4)
    assert made.ahead == pytest.approx(series[-4:], rel=0.01)
    errors = np.subtract(series[12:-4], made.fitted[12:])
    assert math.sqrt(errors @ errors / (len(errors) - 1)) == pytest.approx(run.f, rel=1e-3)
    assert np.isnan(made.fitted[:12]).all()


def test_unmended_its_forecast_is_a_season_early():
    series = quarterly(9)
    run = bures.friedman_savage(series[:-4], period=4, fix="bures-trend-outside")
    ahead = bures.forecast(run, 4).ahead
    assert (np.argmax(series[-4:]), np.argmax(ahead)) == (2, 1)


@pytest.mark.parametrize("program", PROGRAMS)
def test_a_series_with_no_trend_divides_by_zero_unless_mended(program):
    series = [8, 11, 13, 8] * 3 + [9, 12, 12, 7] * 3
    run = program(series, period=4)
    assert (run.stop, run.converged) == ("zero-divisor", False)
    assert math.isfinite(program(series, period=4, fix="bures-trend-outside").f)


def test_a_weight_left_out_of_range_is_not_called_converged():
    run = bures.friedman_savage(start=(1, 1, 1))
    assert (run.stop, run.converged, run.x) == ("out-of-range", False, (1, 1, 1))


def test_mended_it_steps_back_into_range_before_it_tries_the_next_weight():
    def highest(**fix):
        run = bures.friedman_savage(start=(1, 0.2, 0.2), **fix)
        return max(max(e.x) for e in run.trace if isinstance(e, legacy.Evaluation)), run.converged

    assert highest()[0] > 1
    assert highest(fix="bures-out-of-range") == (1, True)


def test_a_looser_move_tolerance_ends_the_run_sooner():
    run = bures.fletcher_powell(move_tolerance=0.5)
    assert (run.stop, run.iterations) == ("small-step", 1)


@pytest.mark.parametrize("program", PROGRAMS)
@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"series": [1.0] * 100}, "99"),
        ({"series": [1.0] * 25}, "needs 26"),
        ({"series": [1.0] * 40 + [-3.0]}, "value 41"),
        ({"series": [1.0] * 40 + [math.nan]}, "series"),
        ({"series": [1.0] * 99, "period": 31}, "FT"),
        ({"period": 1}, "period"),
        ({"m": 30}, "whole periods"),
        ({"start": (0.2, 0.2)}, "3"),
        ({"start": (0.2, 0.2, 1.5)}, "from 0 to 1"),
        ({"e": 0}, "e must"),
        ({"e": 10**400}, "finite"),
        ({"fix": "bures-uphill"}, "bures-next-month"),
        ({"machine": "pdp11"}, "ibm1620"),
    ],
)
def test_bad_arguments_name_the_cause(program, arguments, cause):
    with pytest.raises(legacy.InputError, match=cause):
        program(**arguments)
