"""The tests of Donolo's claims."""

from tesis._claims.conditions import View
from tesis._claims.trial import Answer
from tesis._message import Message
from tesis._runs.outcome import Point


def _end(view: View, problem: str) -> Point:
    return view.table(f"donolo/problem-{problem}")["the run"].x


def _near(x: Point, solution: Point, within: float) -> Answer:
    miss = max(abs(ours / theirs - 1) for ours, theirs in zip(x, solution, strict=True))
    return miss <= within, Message(
        "It ends at ({x1:.4f}, {x2:.4f}), which is {miss:.2%} away.", x1=x[0], x2=x[1], miss=miss
    )


def any_start(view: View, within: float) -> Answer:
    ends = [_end(view, problem) for problem in ("7.1", "7.2", "7.3")]
    spread = max(max(values) - min(values) for values in zip(*ends, strict=True))
    return spread <= within, Message("The three ends differ by {spread:.2g}.", spread=spread)


def near_simplex(view: View, within: float) -> Answer:
    return _near(_end(view, "9.1"), (1.2, 2.2), within)


def solves_integers(view: View, within: float) -> Answer:
    return _near(_end(view, "II.ILP"), (1, 2), within)
