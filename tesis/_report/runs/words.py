"""The phrases and number formats that both reports use."""

import math
from collections.abc import Iterable, Sequence

from tesis._report.document import Paragraph
from tesis._runs import Outcome
from tesis._runs.functions import formula, model_of
from tesis._words import shortened

_MOST_SHOWN = 8
_MOST_DIGITS = 15
_LONGEST_FORMULA = 200


def number(value: float, digits: int = 10) -> str:
    return "none" if math.isnan(value) else f"{value + 0.0:.{digits}g}"


def point(x: Iterable[float], digits: int = 10) -> str:
    parts = [number(value, digits) for value in x]
    return f"({', '.join(parts[:_MOST_SHOWN])}{', ...' * (len(parts) > _MOST_SHOWN)})"


def digits_to_tell(u: Sequence[float], v: Sequence[float], least: int) -> int:
    """Enough digits to show that two points differ."""
    return next((n for n in range(least, 17) if point(u, n) != point(v, n)), 17)


def variable(outcome: Outcome, i: int, errors: Sequence[float] | None) -> str:
    """A variable's value, to ten digits or, if more, to the third digit of its standard error."""
    value, digits = outcome.x[i], 10
    if errors and 0 < errors[i] < abs(value) < math.inf and outcome.f > 0:
        needed = math.floor(math.log10(abs(value))) - math.floor(math.log10(errors[i])) + 3
        digits = min(max(digits, needed), _MOST_DIGITS)
    return number(value, digits)


def value_name(outcome: Outcome) -> str:
    return "maximum (objective)" if outcome.task.maximize else f"f ({outcome.measure})"


def heading(outcome: Outcome, side: str, *, brief: bool = False) -> list[Paragraph]:
    """The program, the side or sides that ran, and the problem."""
    task, problem = outcome.task, outcome.problem
    lines = [Paragraph(f"{task.program}, {side}", bold=True)]
    if brief:
        rebuilt = " The original is a fitted reconstruction." * task.record.reconstructed
        start = point(problem.start)
        return [Paragraph(f"{task.program}, {side}: {_problem(outcome)}, from {start}.{rebuilt}")]
    if outcome.run is not None:
        rebuilt = "; a fitted reconstruction, as the work prints no listing"
        lines.append(
            Paragraph(task.record.title + rebuilt * task.record.reconstructed, "Program  ")
        )
    else:
        lines.append(Paragraph(task.method, "Method   "))
    lines.append(Paragraph(_problem(outcome), "Problem  "))
    if problem.lower and task.kind == "fit":
        lines.append(Paragraph(f"{point(problem.lower)} to {point(problem.upper)}", "Bounds   "))
    return [*lines, Paragraph(point(problem.start), "Start    ")]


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
        model = shortened(model_of(problem).text, _LONGEST_FORMULA)
        weighted = ", each weighted by its sigma" * bool(problem.sigma)
        return f"fit {model} to {whose} {len(problem.y):,} observations{weighted}"
    counts = ((len(problem.equalities), "equalit"), (len(problem.inequalities), "inequalit"))
    limits = " and ".join(f"{n} {stem}{'y' if n == 1 else 'ies'}" for n, stem in counts if n)
    name = f" (problem {problem.name})" if problem.name else ""
    aim, text = "minimise", formula(problem.objective).text
    if outcome.task.maximize:
        aim, text = "maximise", text[2:-1] if text.startswith("-(") else text
    text = shortened(text, _LONGEST_FORMULA)
    if outcome.task.maximize and outcome.run is not None:
        text += " (the program minimises its negative)"
    return f"{aim} {text}{f', with {limits}' if limits else ''}{name}"
