"""The phrases and number formats that both reports use."""

import math
from collections.abc import Iterable

from tesis._report.console import say
from tesis._runs import Outcome
from tesis._runs.functions import formula
from tesis._words import shortened

_MOST_SHOWN = 8
_LONGEST_FORMULA = 200


def number(value: float, digits: int = 10) -> str:
    return "none" if math.isnan(value) else f"{value + 0.0:.{digits}g}"


def point(x: Iterable[float], digits: int = 10) -> str:
    parts = [number(value, digits) for value in x]
    return f"({', '.join(parts[:_MOST_SHOWN])}{', ...' * (len(parts) > _MOST_SHOWN)})"


def print_heading(outcome: Outcome, side: str) -> None:
    """The program, the side or sides that ran, and the problem."""
    program, record = outcome.task.program, outcome.task.record
    say(f"{program}, {side}", "bold")
    if outcome.run is not None:
        rebuilt = "; a fitted reconstruction, as the work prints no listing" * record.reconstructed
        say(f"{record.title}{rebuilt}", label="Program  ")
    else:
        say(outcome.task.method, label="Method   ")
    problem = outcome.problem
    say(_problem(outcome), label="Problem  ")
    if problem.lower and outcome.task.kind == "fit":
        say(f"{point(problem.lower)} to {point(problem.upper)}", label="Bounds   ")
    say(point(problem.start), label="Start    ")


def ending(outcome: Outcome) -> str:
    verdict = "converged" if outcome.converged else "did not converge"
    said = outcome.stop == "converged" or outcome.stop in outcome.message
    reason = "" if said else f" ({outcome.stop})"
    return f"{verdict}{reason}: {outcome.message.removesuffix('.')}."


def _problem(outcome: Outcome) -> str:
    problem, kind = outcome.problem, outcome.task.kind
    if kind == "series":
        whose = "Bures's sales" if problem.name else "your series"
        return f"smooth {whose}: {len(problem.y):,} values, period {problem.period}"
    if kind == "reactor":
        return "maximise the reactor's profit over the temperature T and the feed Q"
    if kind == "fit":
        whose = "your" if "y" in outcome.task.arguments else "Arias's"
        return f"fit {_text(problem.model)} to {whose} {len(problem.y):,} observations"
    counts = ((len(problem.equalities), "equalit"), (len(problem.inequalities), "inequalit"))
    limits = " and ".join(f"{n} {stem}{'y' if n == 1 else 'ies'}" for n, stem in counts if n)
    name = f"{problem.name}: " if problem.name else ""
    return f"{name}minimise {_text(problem.objective)}{f', with {limits}' if limits else ''}"


def _text(function: object) -> str:
    return shortened(formula(function).text, _LONGEST_FORMULA)
