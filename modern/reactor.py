"""Westbrook and Aris's stirred-tank reactor, as Farías (1976) costed it.

A feed of Q gal/h reacts at T °F to make 20 mol/h of product. The heat that the feed does not take
up, QP in Btu/h, goes to a cooler through a pump. The profit is the yearly return on the investment
after tax, in per cent. The plant has no heater, so a design needs QP >= 0.

The best design has QP = 0, where it needs no pump. The pump's cost falls to nothing with infinite
slope, so no gradient vanishes there, and Farías's unconstrained searches stopped short of it.

The formulas are the listing's, so that both layers minimise the same function. That includes its
way of splitting a vessel over 9.66 ft or a cooler over 4000 ft², which no good design needs.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from numpy.typing import ArrayLike

from ._minimize import minimize
from ._options import read_options
from ._problem.arguments import read_start
from ._result import Array, Result, Status, out_of_calls

__all__ = ["Design", "design", "heat_load", "optimum", "profit", "unconstrained"]

_SALES = 492_000.0
_NO_HEAT = 1e-3  # Btu/h. QP is a difference of terms near a million, so less is only rounding.


@dataclass(frozen=True)
class Design:
    """A plant. `equipment` is in dollars for each reactor, `operating` in dollars a year."""

    T: float
    Q: float
    heat_load: float
    volume: float  # ft³
    diameter: float  # ft
    cooler_area: float  # ft²
    reactors: int
    coolers: int
    equipment: dict[str, float]
    operating: dict[str, float]
    investment: float
    profit: float


def _balance(T: float, Q: float) -> tuple[float, float, float]:
    """The volume in gallons, the first reactant's concentration, and QP; NaN where none exist."""
    if not (-400 < T < 1e6 and 800 < Q < 1e12 and 20 / Q < 0.025):
        return math.nan, math.nan, math.nan
    k1 = 100 * math.exp(-1000 / (T + 460))
    gallons = 20 / (k1 / 10 * (0.025 - 20 / Q))
    c1 = (0.075 * Q - 20) / (Q + gallons * k1)
    return gallons, c1, 8000 * (gallons * k1 * c1 + 20) + 7.36 * 0.5 * Q * (100 - T)


def _split(size: float, limit: float) -> tuple[float, int]:
    units = 1
    while size >= limit:
        units += 1
        size /= units
    return size, units


def heat_load(T: float, Q: float) -> float:
    """QP in Btu/h. It is NaN for Q <= 800, a feed too small to make the product."""
    return _balance(T, Q)[2]


def design(T: float, Q: float, *, branch_200: bool = False) -> Design:
    """Size and cost the plant. Raises ValueError if it cannot be built.

    With `branch_200` a vessel at 200 °F or less is not insulated, as in Farías's Fletcher runs.
    """
    T, Q = float(T), float(Q)
    gallons, c1, QP = _balance(T, Q)
    if math.isnan(QP) or T <= 0:
        raise ValueError(f"the model needs finite T > 0 °F and Q > 800 gal/h, not {T:g} and {Q:g}")
    if QP < -_NO_HEAT:
        raise ValueError(f"T = {T:g}, Q = {Q:g} would need heating: QP = {QP:.6g} Btu/h < 0")
    QP = QP if QP > _NO_HEAT else 0.0
    V = 0.13368 * gallons
    D, reactors = _split((V / 1.70) ** 0.333, 9.66)
    # The cooling water is at 94 °F. Below that the listing takes the smallest cooler.
    area, coolers = _split(QP / ((43 + 0.0452 * T) * (T - 94)) if T > 94 else 0.0, 4000)
    area, feed_hp = max(area, 50.0), Q * (6.95e-4 + 4.59e-11 * T**3)
    if branch_200 and T <= 200:
        steel, insulation = 4.56 * D**3 + 60.7 * D**2 + 160.5 * D, 0.0
    else:
        steel = (0.0909 * D**3 + 0.482 * D**2) * (25 + 3.3e-6 * T**3) + 36.6 * D**2 + 160.5 * D
        insulation = (17.2 + 0.0133 * T) * D**2
    equipment = {
        "vessel": 3.5 * steel**0.782,
        "insulation": insulation,
        "foundations": 1000 + 100 * D,
        "mixer": 255 * V**0.3,
        "recycle_pump": (580 if T <= 250 else 922) * (1.88e-5 * QP) ** 0.467,
        "feed_pump": 580 * feed_hp**0.467,
        "cooler": 193 * coolers * area**0.546 * (1 if T <= 330 else 0.962 + 1.68e-9 * T**3),
    }
    investment = 5 * reactors * sum(equipment.values())
    operating = {
        "labour": 11_000.0,
        "capital_charges": 0.18 * investment,
        "mixer_power": 3.10 * V,
        "feed_pump_power": 61.10 * feed_hp,
        "recycle_pump_power": 1.15e-3 * QP,
        "cooling_water": 0.79e-3 * QP,
        "raw_materials": 410 * Q * (0.075 - c1) + 82_000,
    }
    gain = 50 * (_SALES - sum(operating.values())) / investment
    return Design(T, Q, QP, V, D, area, reactors, coolers, equipment, operating, investment, gain)


def profit(T: float, Q: float, *, branch_200: bool = False) -> float:
    """The profit in per cent, or NaN for a plant that cannot be built, which a search avoids."""
    buildable = T > 0 and heat_load(T, Q) >= -_NO_HEAT
    return design(T, Q, branch_200=branch_200).profit if buildable else math.nan


def optimum(
    start: ArrayLike = (150.0, 1600.0),
    *,
    branch_200: bool = False,
    options: Mapping[str, Any] | None = None,
    observe: Callable[[Array, float], Any] | None = None,
) -> Result:
    """Maximise the profit subject to QP >= 0. In the result x is (T, Q) and fun is -profit.

    `options` are those of `minimize`. `observe(x, f)` is told of every evaluation.
    """
    x0, loss = _read_start(start), _loss(branch_200, math.nan, observe)
    budget = read_options(options, 2, "flexible-tolerance", None)

    def solve(low: float, high: float, maxfev: int, maxcev: int) -> Result:
        return minimize(
            loss,
            x0,
            bounds=[(low, high), (801, math.inf)],
            constraints={"type": "ineq", "fun": lambda x: heat_load(x[0], x[1])},
            options={**(options or {}), "maxfev": maxfev, "maxcev": maxcev},
        )

    if not branch_200:
        return solve(95, math.inf, budget.maxfev, budget.maxcev)
    # The cost jumps at 200 °F, which makes a local optimum there. So each side gets a run.
    cool = solve(95, 200, budget.maxfev, budget.maxcev)
    maxfev, maxcev = budget.maxfev - cool.nfev, budget.maxcev - cool.ncev
    if maxfev < 1 or maxcev < 2:
        return cool
    hot = solve(math.nextafter(200, 201), math.inf, maxfev, maxcev)
    hot.trace = [iterate._replace(nfev=iterate.nfev + cool.nfev) for iterate in hot.trace]
    best = hot if hot.fun < cool.fun or math.isnan(cool.fun) else cool
    best.nfev, best.ncev = cool.nfev + hot.nfev, cool.ncev + hot.ncev
    best.nfev_search = best.nfev - best.nfev_check
    if hot.status == Status.MAXFEV:
        message = out_of_calls(budget.maxfev).message if best.nfev == budget.maxfev else hot.message
        best.update(success=False, status=hot.status, message=message)
    return best


def unconstrained(
    start: ArrayLike = (150.0, 1600.0),
    *,
    method: str = "fletcher",
    branch_200: bool = False,
    options: Mapping[str, Any] | None = None,
    observe: Callable[[Array, float], Any] | None = None,
) -> Result:
    """Maximise the profit as Farías did: with no constraint, and a profit of 0 where QP < 0.

    `method` is any method of `minimize`; the other arguments and the result are as for `optimum`.
    The search climbs to the edge QP = 0, where the profit drops to 0. It cannot follow that edge,
    so it usually ends short of the optimum.
    """
    loss = _loss(branch_200, 0.0, observe)
    return minimize(loss, _read_start(start), method=method, options=options)


def _read_start(start: ArrayLike) -> Array:
    x0 = read_start(start)
    if x0.size != 2:
        raise ValueError(f"start must be (T, Q), not {x0.size} numbers")
    return x0


def _loss(
    branch_200: bool, if_heated: float, observe: Callable[[Array, float], Any] | None
) -> Callable[[Array], float]:
    """Minus the profit, or the value `if_heated` for a plant that would need heating."""

    def loss(x: Array) -> float:
        heated = heat_load(x[0], x[1]) < -_NO_HEAT
        f = if_heated if heated else -profit(x[0], x[1], branch_200=branch_200)
        if observe is not None:
            observe(x, f)
        return f

    return loss
