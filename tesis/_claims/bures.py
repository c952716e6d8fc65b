"""The tests of Bures's claims."""

import math
from statistics import fmean

from tesis._claims.conditions import Ended, View
from tesis._claims.trial import Answer, counting
from tesis._message import Message
from tesis._runs.outcome import Point


def _fletcher_powell(view: View) -> list[Ended]:
    return list(view.table("bures/table-1").values())


def _friedman_savage(view: View) -> list[Ended]:
    """The five runs whose deviation was published."""
    return [run for label, run in view.table("bures/table-3").items() if label != "run 7"]


def _lowest(runs: list[Ended]) -> float:
    return min((run.f for run in runs if math.isfinite(run.f)), default=math.inf)


def four_starts(view: View, same: float) -> Answer:
    runs = _fletcher_powell(view)
    count = sum(run.f <= _lowest(runs) * (1 + same) for run in runs)
    return count >= 4, Message(
        "Runs that end near the lowest deviation, {lowest:.1f}: {count} of 6.",
        count=count,
        lowest=_lowest(runs),
    )


def beats_the_grid(view: View, least: float) -> Answer:
    ours, grid = _lowest(_fletcher_powell(view)), min(view.grid("bures/table-2"))
    return grid / ours - 1 >= least, Message(
        "The grid's {grid:.1f} is {share:.1%} above the method's {ours:.1f}.",
        grid=grid,
        ours=ours,
        share=grid / ours - 1,
    )


@counting
def most_efficient(view: View, limit: float, rival: float) -> Answer:
    def score(runs: list[Ended]) -> tuple[float, float]:
        return _lowest(runs), fmean(run.cost for run in runs)

    grid = view.grid("bures/table-2")
    (f, cost), other = score(_fletcher_powell(view)), score(_friedman_savage(view))
    holds = all(
        f <= theirs * (1 + limit) and (theirs > f * (1 + rival) or cost < spent)
        for theirs, spent in (other, (min(grid), len(grid)))
    )
    return holds, Message(
        "Fletcher-Powell reaches {f:.0f} in {cost:,.0f} evaluations a run, Friedman-Savage "
        "{other:.0f} in {spent:,.0f}, and the grid {grid:.0f} in {points}.",
        f=f,
        cost=cost,
        other=other[0],
        spent=other[1],
        grid=min(grid),
        points=len(grid),
    )


def friedman_savage_fails(view: View, same: float) -> Answer:
    theirs, best = _lowest(_friedman_savage(view)), _lowest(_fletcher_powell(view))
    return theirs > best * (1 + same), Message(
        "Its lowest deviation is {theirs:.0f}, and Fletcher-Powell's is {best:.0f}.",
        theirs=theirs,
        best=best,
    )


def sharp_contours(view: View, same: float, step: float, limit: float) -> Answer:
    def is_trapped(x: Point) -> bool:
        moves = [(*x[:i], x[i] + way, *x[i + 1 :]) for i in range(3) for way in (step, -step)]
        allowed = [move for move in moves if all(-1e-6 <= v <= 1 + 1e-6 for v in move)]
        f, *around = view.deviations([x, *(tuple(min(max(v, 0), 1) for v in m) for m in allowed)])
        return not any(value < f * (1 - limit) for value in around)

    runs, best = _friedman_savage(view), _lowest(_fletcher_powell(view))
    short = [run for run in runs if run.f > best * (1 + same)]
    trapped = sum(is_trapped(run.x) for run in short)
    return 2 * trapped > len(runs), Message(
        "Of {total} runs, {short} stop short, of which {trapped} where no step on an axis helps.",
        total=len(runs),
        short=len(short),
        trapped=trapped,
    )
