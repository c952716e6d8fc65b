"""How many test problems each method solves with its defaults and no derivatives, beside peers."""

from functools import partial

import numpy as np
import scipy.optimize

import modern
from tests.modern import scoring
from tests.modern.methods import FITS, LINE_SEARCHES, MINIMISERS, SEARCHING
from tests.modern.scoring import problems, rescaled


def row(*cells):
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def heading(first, *columns):
    print()
    row(first, *columns)
    print("|---|" + "--:|" * len(columns))


def table(title, sets, solvers):
    """Problems solved in each set, and the median of the calls over all of them."""
    heading(title, *(f"{name} ({len(cases)})" for name, cases in sets.items()), "Median calls")
    for name, solver in solvers.items():
        outcomes = [[scoring.attempt(case, solver) for case in cases] for cases in sets.values()]
        calls = np.median([outcome.calls for group in outcomes for outcome in group])
        row(name, *(sum(outcome.solved for outcome in group) for group in outcomes), f"{calls:.0f}")


def ours(solver, methods):
    return {f"`{method}`": partial(solver, method=method) for method in methods}


def theirs(solver, *methods):
    return {f"scipy {method}": partial(solver, method=method) for method in methods}


def fits():
    nist = scoring.nist()
    sets = {"Published": nist, "Rescaled": rescaled(nist), "Other starts": scoring.moved(nist)}
    peers = theirs(scipy.optimize.least_squares, "trf", "lm")
    table("NIST StRD", sets, ours(modern.least_squares, FITS) | peers)


def unconstrained():
    sample = scoring.mgh()
    sets = {"Sample": sample, "Rescaled": rescaled(sample), "Others": scoring.more_mgh()}
    peers = theirs(scipy.optimize.minimize, "BFGS", "Powell", "Nelder-Mead")
    table("Moré-Garbow-Hillstrom", sets, ours(modern.minimize, MINIMISERS) | peers)


def line_searches():
    heading("Sample solved (median calls)", *(f"`{name}`" for name in LINE_SEARCHES))
    for method in SEARCHING:
        cells = []
        for name in LINE_SEARCHES:
            solver = partial(modern.minimize, method=method, options={"line_search": name})
            outcomes = [scoring.attempt(case, solver) for case in scoring.mgh()]
            calls = np.median([outcome.calls for outcome in outcomes])
            cells.append(f"{sum(outcome.solved for outcome in outcomes)} ({calls:.0f})")
        row(f"`{method}`", *cells)


def constrained():
    sample = scoring.hs()
    sets = {"Sample": sample, "Rescaled": rescaled(sample), "Others": scoring.more_hs()}
    peers = theirs(scipy.optimize.minimize, "SLSQP", "COBYLA", "COBYQA")
    table("Hock-Schittkowski", sets, ours(modern.minimize, ["flexible-tolerance"]) | peers)


def forecasts():
    names = problems.SERIES_PERIODS
    heading("Mean absolute error, %", *names, "Mean", "Mean, 2 to 6 years earlier")
    forecasters = {
        "`winters`": scoring.winters_forecast,
        "statsmodels": scoring.statsmodels_forecast,
    }
    for label, forecast in forecasters.items():
        errors = [scoring.held_out_error(forecast, name) for name in names]
        earlier = [scoring.held_out_error(forecast, *case) for case in scoring.earlier_origins()]
        row(label, *(f"{e:.2f}" for e in (*errors, np.mean(errors), np.mean(earlier))))


def main():
    for part in fits, unconstrained, line_searches, constrained, forecasts:
        part()


if __name__ == "__main__":
    main()
