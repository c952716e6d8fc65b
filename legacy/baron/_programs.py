"""The four entry points: each checks its arguments and punches the cards."""

from collections.abc import Iterable, Mapping, Sequence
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


_IN_DSC = {
    "baron-swapped-points": _control.SWAPPED_POINTS,
    "baron-double-shift": _control.DOUBLE_SHIFT,
}
_IN_IRENE = _IN_DSC | {"baron-direction-index": _control.DIRECTION_INDEX}
_ELLIPSOID = (_control.ELLIPSOID, (-2.5, 3.0, 1.5))  # for STEEPEST, baron-table-2-start
_DECKS = {
    "steepest": _Deck(_main.STEEPEST_DECK, _ELLIPSOID, 20, "X(20)", _IN_DSC),
    "newton": _Deck(_main.NEWREVIS_DECK, (_control.CIRCLE, (3.0, 2.0)), 4, "FM1(4,4)", _IN_DSC),
    "powell": _Deck(
        _main.IRENE_DECK,
        (_control.CIRCLE, (-1.2, 1.0)),
        9,
        "DIR(10,10), of which one column is spare,",
        _IN_IRENE,
    ),
    "dsc": _Deck(_main.COLOMBIA_DECK, _ELLIPSOID, 10, "DIRO(10,10)", _IN_DSC),
}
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
    return _run("steepest", objective, start, problem, search, given, machine, fix, budget)


def newton(
    objective: str | Function | None = None,
    start: Sequence[float] | None = None,
    *,
    problem: str | None = None,
    step: float = 0.1,
    line_search: Literal["dsc", "golden"] = "dsc",
    unlisted_version: bool = False,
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
    return _run("newton", objective, start, problem, search, given, machine, fix, budget)


def powell(
    objective: str | Function | None = None,
    start: Sequence[float] | None = None,
    *,
    problem: str | None = None,
    step: float = 0.1,
    line_search: Literal["dsc", "golden"] = "dsc",
    unlisted_version: bool = False,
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
    return judged(_run("powell", objective, start, problem, search, {}, machine, fix, budget))


def dsc(
    objective: str | Function | None = None,
    start: Sequence[float] | None = None,
    *,
    problem: str | None = None,
    step: float = 0.1,
    line_search: Literal["dsc", "golden"] = "dsc",
    unlisted_version: bool = False,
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
    return judged(_run("dsc", objective, start, problem, search, {}, machine, fix, budget))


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
    given: dict[str, Derivative | None],
    machine: str,
    fix: str | Iterable[str],
    budget: int,
) -> Run:
    deck = _DECKS[name]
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
        [deck.number, functional, *known, *search, len(asked.start), *asked.start],
        asked,
        machine=machine,
        budget=budget,
        fixes=fix_bits(fix, deck.bugs),
        functions=functions,
    )
    return explained(run)
