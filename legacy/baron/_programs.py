"""The four entry points. Each is only a signature, and hands all its arguments to `run_job`."""

from collections.abc import Iterable, Mapping, Sequence
from types import MappingProxyType
from typing import Literal

from legacy._runner.cards import Default
from legacy._runner.problem import Function
from legacy._runner.run import BUDGET, Run
from legacy.baron._job import PROGRAMS, run_job
from legacy.baron._problems import Derivative

FIXES: Mapping[str, tuple[str, ...]] = MappingProxyType(
    {name: tuple(program.bugs) for name, program in PROGRAMS.items()}
)
_STEP = Default(0.1)


def steepest(
    objective: str | Function | None = None,
    start: Sequence[float] | None = None,
    *,
    problem: str | None = None,
    deck: str | None = None,
    step: float = _STEP,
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
    return run_job("steepest", **locals())


def newton(
    objective: str | Function | None = None,
    start: Sequence[float] | None = None,
    *,
    problem: str | None = None,
    deck: str | None = None,
    step: float = _STEP,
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
    return run_job("newton", **locals())


def powell(
    objective: str | Function | None = None,
    start: Sequence[float] | None = None,
    *,
    problem: str | None = None,
    deck: str | None = None,
    step: float = _STEP,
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
    return run_job("powell", **locals())


def dsc(
    objective: str | Function | None = None,
    start: Sequence[float] | None = None,
    *,
    problem: str | None = None,
    deck: str | None = None,
    step: float = _STEP,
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
    return run_job("dsc", **locals())
