"""The problem that both programs solve: a series, its period and the starting weights."""

from legacy._arguments import dimension, vector, whole
from legacy._errors import InputError
from legacy._message import Message
from legacy._runner.problem import Problem
from legacy.bures._sales import SALES

MOST_VALUES = 99


def series_cards(problem: Problem) -> list[float]:
    return [len(problem.y), problem.warm_up, problem.period, *problem.y]


def pose(series: object, start: object, period: object, m: object, factors: int) -> Problem:
    """Check the arguments. `factors` is the length of the program's array of seasonal factors."""
    V = tuple(map(float, SALES)) if series is None else vector("the series", series)
    L = whole("period", period, 2)
    dimension("observations", len(V), MOST_VALUES, "V(99)")
    dimension("seasons", L, factors, f"FT({factors})")
    M = (3 if len(V) >= 4 * L else 2) * L if m is None else whole("m", m)
    if M % L or M < 2 * L:
        raise InputError(
            Message(
                "{field} must be two or more whole periods of {L}, not {M}", field="m", L=L, M=M
            )
        )
    dimension("first periods", M // L, 30, "VTAS(30)")
    if len(V) < M + 2:
        raise InputError(
            Message(
                "the series has {size} values, but needs {needed}: "
                "{M} for the initial estimates and 2 to forecast",
                size=len(V),
                needed=M + 2,
                M=M,
                field="period" if m is None else "m",
            )
        )
    for i, value in enumerate(V, 1):
        if value < 0:
            raise InputError(
                f"value {i} of the series is {value:g}; a multiplicative model takes none below 0"
            )
    point = vector("the start", start, 3)
    if not all(0 <= weight <= 1 for weight in point):
        given = {"field": "the start", "point": ", ".join(map(str, point))}
        raise InputError(Message("{field} is three weights from 0 to 1, not {point}", **given))
    name = "sales" if series is None else None
    return Problem(point, name, y=V, period=L, warm_up=M, lower=(0.0,) * 3, upper=(1.0,) * 3)
