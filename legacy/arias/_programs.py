"""The entry points. Each checks its arguments, lists the numbers to be read, and runs a program."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from legacy._arguments import dimension, fix_bits, fraction, real, vector, whole
from legacy._errors import DimensionError, InputError
from legacy._message import Message
from legacy._runner.minimum import judged
from legacy._runner.problem import Function, Problem
from legacy._runner.run import BUDGET, Run, execute
from legacy.arias._bugs import BUGS
from legacy.arias._fit import bounded, columns, for_the_kernel, layout, names, pose, smallness
from legacy.arias.listing import _gauss, _marquardt, _powell
from legacy.fortran import Job

_NO_BOUND = 1e30  # within every machine's range


def gauss(
    model: str | Function | None = None,
    x: Sequence[float] | Sequence[Sequence[float]] | None = None,
    y: Sequence[float] | None = None,
    start: Sequence[float] | None = None,
    *,
    sigma: Sequence[float] | None = None,
    problem: str | None = None,
    machine: str = "vax",
    fix: str | Iterable[str] = (),
    budget: int = BUDGET,
    lower: Sequence[float] | None = None,
    upper: Sequence[float] | None = None,
    eps: float = 1e-4,
    eps1: float | None = None,
    derivative_step: float = 1e-4,
    lout: Literal[1, 2] = 1,
) -> Run:
    """Fit `model` to (x, y) by Gauss-Newton steps, with a penalty at the bounds (NLMAX).

    It takes up to 20 observations, and fewer parameters than observations. No parameter may start
    at 0.

    `help(legacy.arias)` describes the model and the data.

    - `lower`, `upper`: the bounds, ±999 for the published problem. Your own problem has no bounds
      and no penalty unless you give some. A bound that you then leave open is placed 1,000 times
      the parameter's starting size away from the start.
    - `eps`, `eps1`: the run ends when no parameter b would move by more than eps*(eps1 + |b|).
      `eps1` is 0.001 as listed, or a tenth of the smallest starting value if that is less.
    - `derivative_step`: the step of the central differences, as a share of each parameter.
    - `lout`: 1 prints every evaluation, and 2 only the result.

    >>> run = gauss()
    >>> [f"{b:.7g}" for b in run.x], run.evaluations
    (['523.2324', '-156.872', '-0.1997126'], 7)
    """
    fit = bounded(
        pose(model, x, y, sigma, start, problem, (500.0, -150.0, -0.2)), lower, upper, 999.0
    )
    size, count = len(fit.start), len(fit.x)
    dimension("observations", count, 20, "XTHT(20,20)")
    if count == size:
        raise InputError(
            Message(
                "this program needs more observations than its {size} parameters, "
                "for the standard deviation; Marquardt's does not",
                size=size,
                field="y",
            )
        )
    if fit.lower:
        fit = _closed(fit, lower, upper)
    eps, step = real("eps", eps, positive=True), fraction("derivative_step", derivative_step)
    eps1 = 1e-3 * smallness(fit) if eps1 is None else real("eps1", eps1, positive=True)
    cards = [step, 2 * step, *layout(fit, "A(200,10)")]
    cards += [size, whole("lout", lout, 1, 2), count, 2 * len(fit.lower), *fit.start]
    table = columns(fit)
    cards += [*table, len(table) // count, *fit.lower, *fit.upper, eps, eps1]
    run = _run("gauss", _gauss.main, cards, fit, machine, fix, budget)
    if fit.lower and not all(
        a < b < c for a, b, c in zip(fit.lower, fit.start, fit.upper, strict=True)
    ):
        # The start lay outside some bounds, so BOUND has moved them, and printed the new ones.
        for rows in (event.values for event in run.printed if event.unit == "BOUND"):
            run = replace(run, problem=replace(fit, lower=rows[1::4], upper=rows[2::4]))
    return _advised(_checked(run, [eps * abs(b) for b in run.x]))


def _advised(run: Run) -> Run:
    """The run with advice in its message, for the two common failures of Gauss-Newton."""
    if run.stop == "zero-divisor" and 0 in run.x:
        remedy = Message("the differences cannot move a parameter that is 0, so start it elsewhere")
    elif run.stop == "gave-up":
        remedy = Message("mend that bug, or start nearer")
    else:
        return run
    message = Message("{reason}; {remedy}", reason=run.message, remedy=remedy)
    return run if run.converged else replace(run, message=message)


def _closed(fit: Problem, lower: object, upper: object) -> Problem:
    """The problem with a finite bound on each side of each parameter, as BOUND needs."""
    low, high = [], []
    for name, a, start, b in zip(names(fit), fit.lower, fit.start, fit.upper, strict=True):
        if (lower is not None and start == a) or (upper is not None and start == b):
            raise InputError(
                Message(
                    "{name} starts on a bound, where the penalty is infinite; move it",
                    name=name,
                    field="start",
                )
            )
        reach = 1000 * (abs(start) or 1.0)
        low.append(a if math.isfinite(a) else start - reach)
        high.append(b if math.isfinite(b) else start + reach)
    return replace(fit, lower=tuple(low), upper=tuple(high))


def marquardt(
    model: str | Function | None = None,
    x: Sequence[float] | Sequence[Sequence[float]] | None = None,
    y: Sequence[float] | None = None,
    start: Sequence[float] | None = None,
    *,
    sigma: Sequence[float] | None = None,
    problem: str | None = None,
    machine: str = "vax",
    fix: str | Iterable[str] = (),
    budget: int = BUDGET,
    lower: Sequence[float] | None = None,
    upper: Sequence[float] | None = None,
    eps: float = 2e-5,
    fla: float = 0.01,
    fnu: float = 10.0,
    tau: float | None = None,
    least_sum: float | None = None,
    most_lambda: float = 1e8,
    derivative_step: float = 1e-3,
) -> Run:
    """Fit `model` to (x, y) by Marquardt's method (BSOLVE).

    It takes 10 observations with up to 3 parameters, 8 with 4, and 6 with 5.

    `help(legacy.arias)` describes the model and the data.

    - `lower`, `upper`: the bounds, ±1000 for the published problem. Your own has none by default.
    - `eps`, `tau`: the run ends when no parameter b moves by more than eps*(tau + |b|). `tau` is
      0.001 as listed, or a tenth of the smallest starting value if that is less.
    - `least_sum`: the run also ends when the sum of squares falls below this. It is 1e-10 as
      listed, times the square of the largest |y| if that is below 1.
    - `fla`, `fnu`: the first lambda, and the factor by which lambda changes.
    - `most_lambda`: the run fails if lambda reaches this and no step has lowered the sum.
    - `derivative_step`: the step of the forward differences, as a share of each parameter.

    As in the printout, `iterations` counts the start as the first iteration.

    >>> run = marquardt()
    >>> [f"{b:.8g}" for b in run.x], run.iterations
    (['523.29791', '-156.93806', '-0.19967489'], 12)
    """
    fit = bounded(
        pose(model, x, y, sigma, start, problem, (400.0, -140.0, -0.13)), lower, upper, 1000.0
    )
    size, count = len(fit.start), len(fit.x)
    dimension("parameters", size, 5, "P(50)")
    room = (50 - 2 * size) // (size + 1)
    _room(count, size, *((room, "P(50)") if room < 10 else (10, "Y(10)")))
    eps, fnu = real("eps", eps, positive=True), real("fnu", fnu)
    if fnu <= 1:
        raise InputError(
            Message(
                "{field} must be above 1, or lambda could never grow, not {x}", field="fnu", x=fnu
            )
        )
    low = [max(b, -_NO_BOUND) for b in fit.lower or [-math.inf] * size]
    high = [min(b, _NO_BOUND) for b in fit.upper or [math.inf] * size]
    small, height = smallness(fit), min(1.0, abs(np.divide(fit.y, fit.sigma or 1)).max() or 1.0)
    cards = [*layout(fit, "data(10,10)"), count, size, *fit.start, *low, *high, *columns(fit)]
    cards += [
        fnu,
        real("fla", fla, positive=True),
        1e-3 * small if tau is None else real("tau", tau, positive=True),
        eps,
        1e-2 * small,
        1e-10 * height**2 if least_sum is None else real("least_sum", least_sum, positive=True),
        fraction("derivative_step", derivative_step),
        real("most_lambda", most_lambda, positive=True),
    ]
    run = _run("marquardt", _marquardt.main, cards, fit, machine, fix, budget)
    return _checked(run, [eps * abs(b) for b in run.x])


def powell(
    model: str | Function | None = None,
    x: Sequence[float] | Sequence[Sequence[float]] | None = None,
    y: Sequence[float] | None = None,
    start: Sequence[float] | None = None,
    *,
    sigma: Sequence[float] | None = None,
    problem: str | None = None,
    machine: str = "vax",
    fix: str | Iterable[str] = (),
    budget: int = BUDGET,
    accuracy: Sequence[float] | None = None,
    escale: float = 1000.0,
    maxfun: int | None = None,
    iprint: int = 1,
    derivative_step: float = 1e-6,
    line_accuracy: float = 0.1,
    line_calls: int = 6,
) -> Run:
    """Fit `model` to (x, y) by Powell's least squares without derivatives (SSQMIN).

    It takes 29 observations with 2 parameters, 19 with 3, 13 with 4, and 8 with 5.

    `help(legacy.arias)` describes the model and the data.

    - `accuracy`: the error allowed in each parameter, the listing's E. It is (0.001, 0.001,
      0.000001) for the published problem, and 0.0001 of the start for your own.
    - `derivative_step`: a forward difference moves a parameter by this share of itself, plus its E.
    - `escale`: the first trial of a line search moves no parameter by more than escale*E.
    - `line_accuracy`: a line search ends when its next correction is below this share of E, or of
      the whole step.
    - `line_calls`: the most values that one line search may use.
    - `maxfun`: the most evaluations, 100 for the published problem and 5,000 for your own.
    - `iprint`: the interval between printed iterations; 0 prints none. Because of a bug, this
      changes the result (arias-forced-restart).

    >>> run = powell()
    >>> [f"{b:.8g}" for b in run.x], run.evaluations, run.calls
    (['523.32867', '-156.97867', '-0.1996416'], 41, 47)
    """
    fit = pose(model, x, y, sigma, start, problem, (500.0, -150.0, -0.2))
    size, count = len(fit.start), len(fit.x)
    if size < 2:
        raise InputError(
            Message(
                "this program needs at least 2 parameters; the other two of Arias take 1",
                field="model",
            )
        )
    dimension("parameters", size, 5, "W(100)")
    _room(count, size, (101 - size * (size + 1) // 2) // (size + 1) - size - 1, "W(100)")
    if accuracy is None:
        accuracy = (1e-3, 1e-3, 1e-6) if fit.name else [1e-4 * (abs(b) or 1.0) for b in fit.start]
    if maxfun is None:
        maxfun = 100 if fit.name else 5000
    counts = [count, size, whole("maxfun", maxfun), whole("iprint", iprint, 0, 10_000)]
    each = Message("each {field}", field="accuracy")
    errors = [real(each, e, positive=True) for e in vector("accuracy", accuracy, size)]
    cards = [
        *layout(fit, "data(29,10)"),
        fraction("derivative_step", derivative_step),
        fraction("line_accuracy", line_accuracy),
        whole("line_calls", line_calls, 2, 1000),
        *counts,
        real("escale", escale, positive=True),
    ]
    cards += [*fit.start, *errors, *([] if fit.name else columns(fit))]
    return _checked(_run("powell", _powell.main, cards, fit, machine, fix, budget), errors)


def _checked(run: Run, accuracy: Sequence[float]) -> Run:
    """The run with `converged` put right, as the listings cannot tell a minimum (arias-verdict)."""
    if run.stop in ("budget", "maxfun", "small-sum"):  # these reasons leave no doubt
        return run
    return judged(run, Message("start again from there"), accuracy, forgiving=True)


def _room(count: int, size: int, limit: int, array: str) -> None:
    """Refuse more observations than fit in an array that also holds `size` parameters."""
    try:
        dimension("observations", count, limit, array)
    except DimensionError as error:
        said = Message("{fault} with {size} parameters", fault=error.args[0], size=size)
        if size == 1:
            said = Message("{fault} with 1 parameter", fault=error.args[0])
        raise DimensionError(said) from None


def _run(
    name: str,
    main: Callable[[Job], None],
    cards: Sequence[float],
    fit: Problem,
    machine: str,
    fix: str | Iterable[str],
    budget: int,
) -> Run:
    own = [] if fit.name else [for_the_kernel(fit)]
    fixes = fix_bits(fix, BUGS[name])
    return execute(
        f"arias/{name}",
        main,
        cards,
        fit,
        machine=machine,
        budget=budget,
        fixes=fixes,
        functions=own,
    )
