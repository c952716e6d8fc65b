"""What the four entry points share: it checks their arguments, makes the cards and runs the job."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from legacy._arguments import choice, dimension, fix_bits, flag, real
from legacy._errors import InputError
from legacy._formula.formula import Formula
from legacy._message import Message
from legacy._runner.cards import given
from legacy._runner.minimum import judged
from legacy._runner.problem import Function, Problem, function, start_for
from legacy._runner.run import Run, execute, with_setting, with_warning
from legacy._runner.trace import Point
from legacy.baron import _control
from legacy.baron._deck import STEPS, read_start, with_last_step
from legacy.baron._problems import Derivative, derivatives, published
from legacy.baron._runaway import explained
from legacy.baron.listing import _colombia, _irene, _newrevis, _steepest
from legacy.baron.reconstructed import _main


class Program(NamedTuple):
    number: int  # on the control card
    first: tuple[int, Point]  # its function I, and the start for it (baron-starts)
    most_variables: int
    array: str  # the one that sets that limit
    reads: tuple[int, ...]  # the FORMATs of its data cards
    bugs: dict[str, int]
    tolerance: str  # the setting that ends a run


_IN_SEARCHES = {
    "baron-swapped-points": _control.SWAPPED_POINTS,
    "baron-double-shift": _control.DOUBLE_SHIFT,
    "baron-ties": _control.TIES,
    "baron-no-last-parabola": _control.NO_LAST_PARABOLA,
    "baron-uncounted-evaluations": _control.UNCOUNTED_EVALUATIONS,
}
_ELLIPSOID = (_control.ELLIPSOID, (-2.5, 3.0, 1.5))  # for STEEPEST, baron-table-2-start
PROGRAMS = {
    "steepest": Program(
        _main.STEEPEST_DECK,
        first=_ELLIPSOID,
        most_variables=20,
        array="X(20)",
        reads=(_steepest.F1100, _steepest.F1101),
        bugs=_IN_SEARCHES | {"baron-gradient-sign": _control.GRADIENT_SIGN},
        tolerance="gradient_tolerance",
    ),
    "newton": Program(
        _main.NEWREVIS_DECK,
        first=(_control.CIRCLE, (3.0, 2.0)),
        most_variables=4,
        array="FM1(4,4)",
        reads=(_newrevis.F1140, _newrevis.F1141),
        bugs=_IN_SEARCHES,
        tolerance="gradient_tolerance",
    ),
    "powell": Program(
        _main.IRENE_DECK,
        first=(_control.CIRCLE, (-1.2, 1.0)),
        most_variables=9,
        array=Message("DIR(10,10), of which one column is spare,"),
        reads=(_irene.F40,),
        bugs=_IN_SEARCHES | {"baron-direction-index": _control.DIRECTION_INDEX},
        tolerance="move_tolerance",
    ),
    "dsc": Program(
        _main.COLOMBIA_DECK,
        first=_ELLIPSOID,
        most_variables=10,
        array="DIRO(10,10)",
        reads=(_colombia.F41,),
        bugs=_IN_SEARCHES,
        tolerance="advance_tolerance",
    ),
}
# In the order of the control card. A program ignores those that are not its own.
_DERIVATIVES = "gradient", "hessian"
_TOLERANCES = (
    "resolution",
    "line_tolerance",
    "gradient_tolerance",
    "move_tolerance",
    "advance_tolerance",
)


def run_job(
    name: str,
    objective: object,
    start: object,
    *,
    problem: object,
    deck: object,
    step: object,
    line_search: object,
    unlisted_version: object,
    machine: str,
    fix: str | Iterable[str],
    budget: int,
    **others: Any,
) -> Run:
    """`others` are the program's tolerances, and the derivatives that it needs."""
    program = PROGRAMS[name]
    supplied = {kind: others.pop(kind) for kind in _DERIVATIVES if kind in others}
    search = _line_search(line_search, unlisted_version)
    whole_job = deck is not None and not given(step)
    steps = (1, STEPS, 0.0) if whole_job else _one_step(step)
    tolerances = {key: real(key, value, positive=True) for key, value in others.items()}
    own = _own_objective(objective, problem, supplied)
    problem = "I" if problem is None else problem

    warning = ""
    if deck is not None:
        if start is not None:
            raise InputError("the deck holds the start: give a deck or a start, not both")
        start, warning = read_start(deck, program.reads, _sizes(program, own, problem))

    functions: list[Function] = []
    parts: dict[str, list[Function]] = {}
    if own is None:
        functional, asked = published(problem, start, program.first)
    else:
        functional, asked = _control.OWN, Problem(start=start_for([own], start), objective=own)
        dimension("variables", len(asked.start), program.most_variables, program.array)
        parts = {kind: derivatives(kind, own, d, len(asked.start)) for kind, d in supplied.items()}
        functions = [own, *(element for part in parts.values() for element in part)]
    control = [
        program.number,
        functional,
        search,
        *(own is None or bool(parts.get(kind)) for kind in _DERIVATIVES),
        *(tolerances.get(key, 0.0) for key in _TOLERANCES),
        *steps,
    ]
    run = execute(
        f"baron/{name}",
        _main.main,
        [*control, len(asked.start), *asked.start],
        asked,
        machine=machine,
        budget=budget,
        fixes=fix_bits(fix, program.bugs),
        functions=functions,
    )

    if run.converged:
        run = with_setting(run, program.tolerance, tolerances[program.tolerance])
    run = explained(run)
    if name in ("powell", "dsc"):  # the other two test the gradient, and cannot stall unnoticed
        advice = Message(
            "the line searches ignore any step below `resolution`, so try a smaller one"
        )
        run = judged(run, advice)  # baron-false-minimum
    if whole_job:
        run = with_last_step(run)
    return with_warning(run, warning)


def _line_search(line_search: object, unlisted_version: object) -> int:
    name = choice("line search", line_search, ("dsc", "golden"))
    if not flag("unlisted_version", unlisted_version):
        return _control.METHOD_A if name == "dsc" else _control.METHOD_B
    if name == "dsc":
        raise InputError(
            Message(
                "{field} is a version of BARON: choose the line search 'golden'",
                field="unlisted_version",
            )
        )
    return _control.METHOD_B_UNLISTED


def _one_step(step: object) -> tuple[int, int, float]:
    """The control card's `first`, `last` and `step`, for one pass of the loop over the steps."""
    length = real("step", step, positive=True)
    for tenths in range(1, STEPS + 1):
        if abs(length - tenths / 10) < 1e-15:
            return tenths, tenths, 0.0
    return 1, 1, length


def _own_objective(
    objective: object, problem: object, supplied: Mapping[str, Derivative | None]
) -> Function | None:
    """The user's objective, or None for a published problem."""
    if objective is None:
        for kind, derivative in supplied.items():
            if derivative is not None:
                raise InputError(f"a {kind} needs its objective; a published problem has its own")
        return None
    if problem is not None:
        raise InputError("give either an objective or a published problem, not both")
    return function("the objective", objective)


def _sizes(program: Program, own: Function | None, problem: object) -> range:
    """How many variables a deck may give. A Python function does not say how many it has."""
    if own is None:
        size = len(published(problem, None, program.first)[1].start)
    elif isinstance(own, Formula):
        size = len(start_for([own], [0] * own.size))  # refuses a formula with no variable
        dimension("variables", size, program.most_variables, program.array)
    else:
        return range(1, program.most_variables + 1)
    return range(size, size + 1)
