"""The entry points. Each checks its arguments, lists the numbers to be read, and runs a program."""

import math
from collections.abc import Iterable, Mapping, Sequence

from legacy._arguments import choice, dimension, fix_bits, flag, fraction, real, vector, whole
from legacy._errors import InputError
from legacy._formula.formula import Formula
from legacy._message import Message
from legacy._runner.problem import Function, Problem, function, start_for
from legacy._runner.run import BUDGET, Run, execute
from legacy._runner.trace import Point
from legacy.farias._bugs import BUGS
from legacy.farias._reactor import Reactor
from legacy.farias._versions import FLETCHER_RUNS, HOOKE_JEEVES_RUNS, Version
from legacy.farias.reconstructed._monitor import FLETCHER, HOOKE_JEEVES, main
from legacy.machines._named import machine_named
from legacy.machines._operations import CONVERT

_TOLERANCE = 0.00005
_REACTOR_STEPS = (5.0, 100.0)  # farias-hooke-jeeves-steps
_REACTOR_ONLY = ("branch_200", "zero_outside", "inverse_reduction")


def mfri(
    objective: str | Function | None = None,
    start: Sequence[float] | None = None,
    *,
    problem: str | None = None,
    machine: str = "ieee64",
    fix: str | Iterable[str] = (),
    budget: int = BUDGET,
    step: float | None = None,
    derivative_step: float | None = None,
    branch_200: bool = True,
    zero_outside: bool | None = None,
    cubic_once: bool | None = None,
    inverse_reduction: bool | None = None,
    tolerance: float = _TOLERANCE,
    max_iterations: int = 200,
    shrink: float = 0.1,
    least_decrease: float = 0.0001,
    print_every: int = 1,
) -> Run:
    """Minimise by Fletcher's variable metric method of 1970, as Farías programmed it.

    `objective` is a formula or a function of up to 10 variables. Without one the problem is the
    reactor: `x` is (T, Q) and `f` is minus the profit. `problem` then names a published run:
    "reactor" (the printout), "lambda-1.0", "lambda-0.1", "table-2" or "table-3". Farías changed his
    program between runs, so the name chooses a start and also the defaults of these settings:

    - `step`: the step length λ with which every iteration begins.
    - `derivative_step`: the step of the central differences. If it is not given, a formula has
      exact derivatives and a Python function a step that suits the machine.
    - `branch_200`: the reactor's vessel is cheaper at 200 °F or less.
    - `zero_outside`: the profit is 0 where the model has no value, because the heat to be removed,
      QP, is negative. If this is false, the profit keeps its last value there.
    - `cubic_once`: a run interpolates by a cubic only once.
    - `inverse_reduction`: λ is multiplied by 0.9 until QP >= 0.

    The other five settings are the program's data cards:

    - `tolerance` (TOL): the run ends when no variable would move by more than this.
    - `max_iterations` (LIMITE): the most iterations.
    - `shrink` (WI): when the cubic is not used, λ is tried at the powers of this number.
    - `least_decrease` (MU): a step must gain this share of what its slope promises.
    - `print_every` (IMP): the interval between printed iterations.

    >>> run = mfri()
    >>> round(run.f, 2), run.iterations, run.stop
    (-487.24, 4, 'uphill')
    """
    asked, version = _prepare(
        FLETCHER_RUNS,
        objective,
        start,
        problem,
        branch_200=branch_200,
        zero_outside=zero_outside,
        cubic_once=cubic_once,
        inverse_reduction=inverse_reduction,
    )
    functions = _own(asked)
    if step is not None:
        version = version._replace(step=real("step", step, positive=True))
    if derivative_step is not None:
        difference = real("derivative_step", derivative_step, positive=True)
    elif isinstance(asked.objective, Formula):
        functions += [asked.objective.derivative(i) for i in range(1, len(asked.start) + 1)]
        difference = 0.0
    elif functions:
        difference = _difference_step(machine, asked.start)
    else:
        difference = version.derivative_step
    cards = [
        FLETCHER,
        *version._replace(derivative_step=difference),
        len(asked.start),
        whole("print_every", print_every),
        whole("max_iterations", max_iterations),
        fraction("shrink", shrink),
        fraction("least_decrease", least_decrease),
        real("tolerance", tolerance, positive=True),
        *asked.start,
    ]
    return execute(
        "farias/mfri",
        main,
        cards,
        asked,
        machine=machine,
        budget=budget,
        fixes=fix_bits(fix, BUGS["mfri"]),
        functions=functions,
    )


def hooke_jeeves(
    objective: str | Function | None = None,
    start: Sequence[float] | None = None,
    *,
    problem: str | None = None,
    machine: str = "ieee64",
    fix: str | Iterable[str] = (),
    budget: int = BUDGET,
    step: float | None = None,
    steps: Sequence[float] | None = None,
    tolerance: float | None = None,
    branch_200: bool = False,
) -> Run:
    """Minimise by Hooke and Jeeves's pattern search. The program is a fitted reconstruction.

    `objective` is a formula or a function of up to 10 variables. Without one the problem is the
    reactor, which is the only published `problem`.

    - `steps`: the first step in each variable. For the reactor they are (5, 100). For your own
      problem each is a tenth of that variable's starting value, and at least 0.1.
    - `step`: one first step for all the variables, in place of `steps`.
    - `tolerance`: all the steps are halved after each failure, and the run ends when the smallest
      is down to this. It is 0.00005 for the reactor, and 1e-8 for your own problem.
    - `branch_200`: the reactor's vessel is cheaper at 200 °F or less.

    >>> run = hooke_jeeves()
    >>> round(run.f, 2), run.iterations, run.evaluations
    (-538.67, 37, 124)
    """
    asked, version = _prepare(HOOKE_JEEVES_RUNS, objective, start, problem, branch_200=branch_200)
    functions, n = _own(asked), len(asked.start)
    if step is not None and steps is not None:
        raise InputError(Message("give either step or {field}, not both", field="steps"))
    if step is not None:
        steps = [real("step", step, positive=True)] * n
    elif steps is not None:
        each = Message("each of {field}", field="steps")
        steps = [real(each, s, positive=True) for s in vector("steps", steps, n)]
    else:
        steps = [max(abs(x), 1.0) / 10 for x in asked.start] if functions else _REACTOR_STEPS
    if tolerance is None:
        tolerance = 1e-8 if functions else _TOLERANCE
    tolerance = real("tolerance", tolerance, positive=True)
    if tolerance >= min(steps):
        fault = {"x": tolerance, "field": "tolerance"}
        raise InputError(Message("every step must be above the tolerance, which is {x:g}", **fault))
    return execute(
        "farias/hooke-jeeves",
        main,
        [HOOKE_JEEVES, *version, n, tolerance, *asked.start, *steps],
        asked,
        machine=machine,
        budget=budget,
        fixes=fix_bits(fix, BUGS["hooke_jeeves"]),
        functions=functions,
    )


def _prepare(
    published: Mapping[str, tuple[Point, Version]],
    objective: object,
    start: object,
    name: str | None,
    **switches: bool | None,
) -> tuple[Problem, Version]:
    """The problem, and the version of the program with the caller's switches set."""
    if objective is not None and name is not None:
        raise InputError("give either an objective or a published problem, not both")
    name = choice("published problem", "reactor" if name is None else name, published)
    point, version = published[name]
    for key, value in switches.items():
        if value is None or flag(key, value) == getattr(version, key):
            continue
        if objective is not None and key in _REACTOR_ONLY:
            raise InputError(
                Message(
                    "{field} is a setting of the reactor; leave it out for your own problem",
                    field=key,
                )
            )
        version = version._replace(**{key: bool(value)})
    if objective is not None:
        own = function("the objective", objective)
        point = start_for([own], start)
        dimension("variables", len(point), 10, "X(10)")
        return Problem(point, objective=own), version
    point = point if start is None else vector("the start (T, Q)", start, 2)
    if point[1] <= 800:
        fault = {"Q": point[1], "field": "start"}
        raise InputError(Message("the reactor needs a feed Q above 800 gal/h, not {Q:g}", **fault))
    return Problem(point, name="reactor", objective=Reactor(version.branch_200)), version


def _own(problem: Problem) -> list[Function]:
    return [] if problem.name or problem.objective is None else [problem.objective]


def _difference_step(machine: str, start: Point) -> float:
    """The cube root of the machine's precision, scaled by the least variable if that is over 1."""
    computer, precision = machine_named(machine), 1.0
    while computer.operate(CONVERT, 1 + precision / 2, 0.0, computer.bits) > 1:
        precision /= 2
    return math.cbrt(precision) * max(1.0, min(map(abs, start)))
