"""The tests of Barón's claims."""

import math
import operator
from collections.abc import Iterable
from statistics import fmean

import numpy as np

from legacy import Formula
from tesis._claims.conditions import Ended, View
from tesis._claims.trial import Answer, counting
from tesis._message import Message
from tesis._reproduce.published import Job

_ROSENBROCK = Formula("100*(x2 - x1^2)^2 + (1 - x1)^2")
_FALSE_MINIMUM = 1.41, 2.0
_ON_I = {"newton": 1, "steepest": 2, "powell": 3, "davies": 4}  # each method's table
_ON_III = {"powell": 8, "newton": 7, "davies": 9}


def _runs(view: View, table: int, search: str = "") -> list[Ended]:
    rows = view.table(f"baron/table-{table}")
    return [run for label, run in rows.items() if label.endswith(search)]


def _cost(runs: Iterable[Ended]) -> float:
    return sum(run.cost for run in runs)


def _means(view: View, tables: dict[str, int], of: str = "cost") -> dict[str, float]:
    return {
        method: fmean(getattr(run, of) for run in _runs(view, table))
        for method, table in tables.items()
    }


def _reaching(runs: Iterable[Ended], within: float, optimum: float = 1.0) -> int:
    return sum(run.answered and all(abs(v - optimum) <= within for v in run.x) for run in runs)


def _first_of_each_job(view: View, program: str, problem: str) -> list[Ended]:
    job = Job.of(f"baron/{program}", problem=problem, step=0.1)
    return [view.failure(job.changed(line_search=search)) for search in ("dsc", "golden")]


def _reached(runs: list[Ended], within: float) -> tuple[int, Message]:
    count = _reaching(runs, within)
    figure = Message(
        "Runs that reach the optimum: {count} of {total}.", count=count, total=len(runs)
    )
    return count, figure


def newton_iterations(view: View) -> Answer:
    view.only_of_the_original()
    a, b = ([run.iterations for run in _runs(view, 1, search)] for search in "AB")
    figure = Message("Mean iterations: {a:.3g} with A, and {b:.3g} with B.", a=fmean(a), b=fmean(b))
    return set(a) == {1} and set(b) == {2}, figure


@counting
def newton_ratio(view: View, ratio: float, within: float) -> Answer:
    view.only_of_the_original()
    found = _cost(_runs(view, 1, "B")) / _cost(_runs(view, 1, "A"))
    return abs(found - ratio) <= within, Message("B takes {ratio:.2f} times as many.", ratio=found)


def _four_means(view: View) -> tuple[dict[str, float], Message]:
    means = _means(view, _ON_I)
    return means, Message(
        "Mean evaluations: Newton {newton:,.0f}, steepest descent {steepest:,.0f}, "
        "Powell {powell:,.0f}, Davies {davies:,.0f}.",
        **means,
    )


@counting
def newton_best_on_i(view: View) -> Answer:
    (costs, figure), iterations = _four_means(view), _means(view, _ON_I, "iterations")
    others = min(count for method, count in iterations.items() if method != "newton")
    figure = Message(
        "{costs} Mean iterations: Newton {newton:.1f}, the best of the others {others:.1f}.",
        costs=figure,
        newton=iterations["newton"],
        others=others,
    )
    return costs["newton"] == min(costs.values()) and iterations["newton"] <= others, figure


@counting
def davies_a_cheaper_on_i(view: View) -> Answer:
    pairs = zip(_runs(view, 4, "A"), _runs(view, 4, "B"), strict=True)
    count = sum(a.cost < b.cost for a, b in pairs)
    return count == 10, Message("A is cheaper at {count} of the 10 steps.", count=count)


@counting
def steepest_costliest(view: View) -> Answer:
    costs, figure = _four_means(view)
    return costs["steepest"] == max(costs.values()), figure


def _no_result(view: View, program: str, problem: str, within: float) -> Answer:
    count, figure = _reached(_first_of_each_job(view, program, problem), within)
    return count == 0, figure


def steepest_fails_on_ii(view: View, within: float) -> Answer:
    return _no_result(view, "steepest", "II", within)


def newton_fails_on_ii(view: View, within: float) -> Answer:
    return _no_result(view, "newton", "II", within)


def ridges(view: View, within: float) -> Answer:
    smooth = _reaching((run for table in (1, 2) for run in _runs(view, table)[:2]), within, 0.0)
    runs = [*_first_of_each_job(view, "steepest", "II"), *_first_of_each_job(view, "newton", "II")]
    ridged = _reaching(runs, within)
    return smooth == 4 and ridged == 0, Message(
        "Of 4 runs on each function, {smooth} reach the optimum of I and {ridged} that of II.",
        smooth=smooth,
        ridged=ridged,
    )


def powell_misses_on_ii(view: View, within: float) -> Answer:
    count, figure = _reached(_runs(view, 5), within)
    return count < 10, figure


def local_minimum(view: View, within: float) -> Answer:
    stops = [run.x for run in _runs(view, 5) if math.dist(run.x, _FALSE_MINIMUM) <= within]
    around = np.stack(np.meshgrid(*[np.linspace(-within, within, 101)] * 2)).reshape(2, -1)
    falls = [
        float(_ROSENBROCK(x) - _ROSENBROCK(np.array(x)[:, np.newaxis] + around).min())
        for x in stops or [_FALSE_MINIMUM]
    ]
    return min(falls) <= 0, Message(
        "Runs that stop there: {count}. Near each point tried, f is lower by {fall:.2g} or more.",
        count=len(stops),
        fall=min(falls),
    )


def davies_always(view: View, within: float) -> Answer:
    count, figure = _reached(_runs(view, 6), within)
    return count == 20, figure


@counting
def davies_best_step(view: View) -> Answer:
    first, *others = (run.cost for run in _runs(view, 6, "A"))
    return first <= min(others), Message(
        "Step 0.1 takes {first:,.0f} evaluations, and the best of the others {least:,.0f}.",
        first=first,
        least=min(others),
    )


def steepest_fails_on_iii(view: View, within: float) -> Answer:
    return _no_result(view, "steepest", "III", within)


def others_solve_iii(view: View, within: float) -> Answer:
    runs = [run._replace(answered=True) for t in _ON_III.values() for run in _runs(view, t)]
    count, figure = _reached(runs, within)
    return count == 60, figure


@counting
def powell_best_on_iii(view: View) -> Answer:
    costs = _means(view, _ON_III)
    return costs["powell"] == min(costs.values()), Message(
        "Mean evaluations: Powell {powell:,.0f}, Newton {newton:,.0f}, Davies {davies:,.0f}.",
        **costs,
    )


@counting
def a_beats_b(view: View) -> Answer:
    a, b = ([_cost(_runs(view, table, search)) for table in range(1, 10)] for search in "AB")
    return sum(b) > sum(a), Message(
        "B takes {ratio:.2f} times A's evaluations in all, and more in {tables} of the 9 tables.",
        ratio=sum(b) / sum(a),
        tables=sum(map(operator.gt, b, a)),
    )
