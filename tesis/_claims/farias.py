"""The tests of Farías's claims."""

from statistics import fmean

from tesis._claims.conditions import Ended, View
from tesis._claims.trial import Answer, counting
from tesis._message import Message, joined
from tesis._reproduce.published import Job

_SMOOTH = Job.of("farias/mfri", objective="(x1 - 1)^2 + 2*(x2 + 2)^2", start=(0, 0))


def _runs(view: View, name: str) -> list[Ended]:
    return list(view.table(f"farias/{name}").values())


def beats_aris(view: View, aris: float) -> Answer:
    best = max(run.f for run in _runs(view, "table-3"))
    return best > aris, Message("The best profit is {best:.1f}.", best=best)


def _converging(view: View) -> tuple[float, Message]:
    """The share of the runs that converge. Table 3 does not say how its runs ended."""
    runs = [run for name in ("printout", "lambda-1.0", "lambda-0.1") for run in _runs(view, name)]
    runs += [view.table("farias/table-2")["normal"], *_runs(view, "table-3")]
    known = [run.converged for run in runs if run.converged is not None]
    return fmean(known), Message(
        "Runs on the reactor that converge: {count} of {total}.", count=sum(known), total=len(known)
    )


def never_converges(view: View) -> Answer:
    share, figure = _converging(view)
    return share == 0, figure


def function_at_fault(view: View) -> Answer:
    smooth, (share, figure) = view.unpublished(_SMOOTH), _converging(view)
    control = Message("It converges on the bowl.")
    if not smooth.converged:
        control = Message("It fails on the bowl too.")
    return share < 0.5 and bool(smooth.converged), joined([figure, control])


def hooke_jeeves_better(view: View) -> Answer:
    theirs, best = (max(run.f for run in _runs(view, name)) for name in ("hooke-jeeves", "table-3"))
    return theirs > best, Message(
        "The best profit is {theirs:.1f} by Hooke-Jeeves, and {best:.1f} by Fletcher.",
        theirs=theirs,
        best=best,
    )


@counting
def few_evaluations(view: View) -> Answer:
    total = sum(run.cost for run in _runs(view, "table-3"))
    least = min(run.cost for run in _runs(view, "hooke-jeeves"))
    return total <= least, Message(
        "The 31 runs take {total:,.0f} evaluations, against {least:,.0f}.", total=total, least=least
    )
