"""The four entry points: each checks its arguments and punches the cards."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from types import MappingProxyType
from typing import Literal, NamedTuple

from legacy._arguments import choice, dimension, fix_bits, flag, real
from legacy._errors import InputError
from legacy._runner.problem import Function, Problem, function, start_for
from legacy._runner.run import BUDGET, Run, execute
from legacy._runner.trace import Point
from legacy.baron import _control
from legacy.baron._problems import Derivative, derivatives, published
from legacy.baron._runaway import explained
from legacy.baron._stall import judged
from legacy.baron.reconstructed import _main


class _Deck(NamedTuple):
    number: int
    first: tuple[int, Point]  # its function I, and the start for it (baron-starts)
    limit: int
    array: str  # the one that sets the limit
    bugs: dict[str, int]
    tolerance: str  # the setting that ends a run


_IN_SEARCHES = {
    "baron-swapped-points": _control.SWAPPED_POINTS,
    "baron-double-shift": _control.DOUBLE_SHIFT,
    "baron-ties": _control.TIES,
    "baron-no-last-parabola": _control.NO_LAST_PARABOLA,
    "baron-uncounted-evaluations": _control.UNCOUNTED_EVALUATIONS,
}
_IN_STEEPEST = _IN_SEARCHES | {"baron-gradient-sign": _control.GRADIENT_SIGN}
_IN_IRENE = _IN_SEARCHES | {"baron-direction-index": _control.DIRECTION_INDEX}
_ELLIPSOID = (_control.ELLIPSOID, (-2.5, 3.0, 1.5))  # for STEEPEST, baron-table-2-start
_DECKS = {
    "steepest": _Deck(
        _main.STEEPEST_DECK, _ELLIPSOID, 20, "X(20)", _IN_STEEPEST, "gradient_tolerance"
    ),
    "newton": _Deck(
        _main.NEWREVIS_DECK,
        (_control.CIRCLE, (3.0, 2.0)),
        4,
        "FM1(4,4)",
        _IN_SEARCHES,
        "gradient_tolerance",
    ),
    "powell": _Deck(
        _main.IRENE_DECK,
        (_control.CIRCLE, (-1.2, 1.0)),
        9,
        "DIR(10,10), of which one column is spare,",
        _IN_IRENE,
        "move_tolerance",
    ),
    "dsc": _Deck(
        _main.COLOMBIA_DECK, _ELLIPSOID, 10, "DIRO(10,10)", _IN_SEARCHES, "advance_tolerance"
    ),
}
# In the order of the control card. A program ignores those that are not its own.
_LIMITS = (
    "resolution",
    "line_tolerance",
    "gradient_tolerance",
    "move_tolerance",
    "advance_tolerance",
)
FIXES: Mapping[str, tuple[str, ...]] = MappingProxyType(
    {name: tuple(deck.bugs) for name, deck in _DECKS.items()}
)


def steepest(
    objective: str | Function | None = None,
    start: Sequence[float] | None = None,
    *,
    problem: str | None = None,
    step: float = 0.1,
    line_search: Literal["dsc", "golden"] = "dsc",
    unlisted_version: bool = False,
    resolution: float = 0.001,
    line_tolerance: float = 0.0005,
    gradient_tolerance: float = 0.00001,
    gradient: Derivative | None = None,
    machine: str = "cdc3300",
    fix: str | Iterable[str] = (),
    budget: int = BUDGET,
) -> Run:
    """Steepest descent (STEEPEST), in up to 20 variables. The default is Table 2's first run.

    `help(legacy.baron)` describes the arguments.

    >>> run = steepest(problem="II")
    >>> run.stop, run.x
    ('endless-loop', (3.0, 2.0))
    """
    search = _search_cards(line_search, unlisted_version, step)
    given = {"gradient": gradient}
    limits = {
        "resolution": resolution,
        "line_tolerance": line_tolerance,
        "gradient_tolerance": gradient_tolerance,
    }
    return _run("steepest", objective, start, problem, search, limits, given, machine, fix, budget)


def newton(
    objective: str | Function | None = None,
    start: Sequence[float] | None = None,
    *,
    problem: str | None = None,
    step: float = 0.1,
    line_search: Literal["dsc", "golden"] = "dsc",
    unlisted_version: bool = False,
    resolution: float = 0.001,
    line_tolerance: float = 0.0005,
    gradient_tolerance: float = 0.00001,
    gradient: Derivative | None = None,
    hessian: Derivative | None = None,
    machine: str = "cdc3300",
    fix: str | Iterable[str] = (),
    budget: int = BUDGET,
) -> Run:
    """Newton's method (NEWREVIS), in up to 4 variables. The default is Table 1's first run.

    `help(legacy.baron)` describes the arguments.

    >>> run = newton(problem="III", step=0.3)
    >>> run.iterations, run.evaluations
    (7, 175)
    """
    search = _search_cards(line_search, unlisted_version, step)
    given = {"gradient": gradient, "hessian": hessian}
    limits = {
        "resolution": resolution,
        "line_tolerance": line_tolerance,
        "gradient_tolerance": gradient_tolerance,
    }
    return _run("newton", objective, start, problem, search, limits, given, machine, fix, budget)


def powell(
    objective: str | Function | None = None,
    start: Sequence[float] | None = None,
    *,
    problem: str | None = None,
    step: float = 0.1,
    line_search: Literal["dsc", "golden"] = "dsc",
    unlisted_version: bool = False,
    resolution: float = 0.001,
    line_tolerance: float = 0.0005,
    move_tolerance: float = 0.0001,
    machine: str = "cdc3300",
    fix: str | Iterable[str] = (),
    budget: int = BUDGET,
) -> Run:
    """Powell's method (IRENE), in up to 9 variables. The default is Table 3's first run.

    `help(legacy.baron)` describes the arguments.

    >>> run = powell(problem="II")
    >>> run.stop, round(run.x[0], 2)
    ('stalled', 1.41)
    """
    search = _search_cards(line_search, unlisted_version, step)
    limits = {
        "resolution": resolution,
        "line_tolerance": line_tolerance,
        "move_tolerance": move_tolerance,
    }
    run = _run("powell", objective, start, problem, search, limits, {}, machine, fix, budget)
    return judged(run)


def dsc(
    objective: str | Function | None = None,
    start: Sequence[float] | None = None,
    *,
    problem: str | None = None,
    step: float = 0.1,
    line_search: Literal["dsc", "golden"] = "dsc",
    unlisted_version: bool = False,
    resolution: float = 0.001,
    line_tolerance: float = 0.0005,
    move_tolerance: float = 0.0001,
    advance_tolerance: float = 0.001,
    machine: str = "cdc3300",
    fix: str | Iterable[str] = (),
    budget: int = BUDGET,
) -> Run:
    """Davies, Swann and Campey (COLOMBIA), in up to 10 variables. The default is Table 4's first.

    `help(legacy.baron)` describes the arguments.

    >>> run = dsc("(x1 - 1)^2 + (x1 + x2)^2", [0, 0], line_search="golden")
    >>> [round(value, 2) for value in run.x]
    [1.0, -1.0]
    """
    search = _search_cards(line_search, unlisted_version, step)
    limits = {
        "resolution": resolution,
        "line_tolerance": line_tolerance,
        "move_tolerance": move_tolerance,
        "advance_tolerance": advance_tolerance,
    }
    run = _run("dsc", objective, start, problem, search, limits, {}, machine, fix, budget)
    return judged(run)


def _search_cards(line_search: object, unlisted_version: object, step: object) -> list[float]:
    """The line search's number, then the step: K for the listings' 0.1*K, or 0 and any other."""
    name = choice("line search", line_search, ("dsc", "golden"))
    unlisted_version = flag("unlisted_version", unlisted_version)
    if unlisted_version and name == "dsc":
        raise InputError("unlisted_version is a version of BARON: choose the line search 'golden'")
    golden = _control.METHOD_B_UNLISTED if unlisted_version else _control.METHOD_B
    search = _control.METHOD_A if name == "dsc" else golden
    length = real("step", step, positive=True)
    tenths = [k for k in range(1, 11) if abs(length - k / 10) < 1e-15]
    return [search, *(tenths or (0, length))]


def _run(
    name: str,
    objective: object,
    start: object,
    problem: object,
    search: list[float],
    limits: dict[str, float],
    given: dict[str, Derivative | None],
    machine: str,
    fix: str | Iterable[str],
    budget: int,
) -> Run:
    deck = _DECKS[name]
    limits = {k: real(k, value, positive=True) for k, value in limits.items()}
    functions: list[Function] = []
    parts: dict[str, list[Function]] = {}
    if objective is None:
        for kind, derivative in given.items():
            if derivative is not None:
                raise InputError(f"a {kind} needs its objective; a published problem has its own")
        functional, asked = published("I" if problem is None else problem, start, deck.first)
    elif problem is not None:
        raise InputError("give either an objective or a published problem, not both")
    else:
        own = function("the objective", objective)
        functional, asked = _control.OWN, Problem(start=start_for([own], start), objective=own)
        dimension("variables", len(asked.start), deck.limit, deck.array)
        parts = {kind: derivatives(kind, own, d, len(asked.start)) for kind, d in given.items()}
        functions = [own, *(element for part in parts.values() for element in part)]
    known = [bool(parts.get(kind)) for kind in ("gradient", "hessian")]
    run = execute(
        f"baron/{name}",
        _main.main,
        [
            deck.number,
            functional,
            *known,
            search[0],
            *(limits.get(k, 0) for k in _LIMITS),
            *search[1:],
            len(asked.start),
            *asked.start,
        ],
        asked,
        machine=machine,
        budget=budget,
        fixes=fix_bits(fix, deck.bugs),
        functions=functions,
    )
    if run.converged:
        setting = f"{deck.tolerance} = {limits[deck.tolerance]:g}"
        return replace(run, message=f"{run.message} ({setting})")
    return explained(run)
