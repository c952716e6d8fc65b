"""Westbrook and Aris's stirred-tank reactor, as Farías (1976) costed it.

A feed of Q gal/h reacts at T °F to make 20 mol/h of product. The heat that the feed does not take
up, QP in Btu/h, goes to a cooler through a pump. The profit is the yearly return on the investment
after tax, in per cent. The plant has no heater, so a design needs QP >= 0.

The best design has QP = 0, where it needs no pump. The pump's cost falls to nothing with infinite
slope, so no gradient vanishes there, and Farías's unconstrained searches stopped short of it.

The formulas are the listing's, so that both layers minimise the same function. That includes its
way of splitting a vessel over 9.66 ft or a cooler over 4000 ft², which no good design needs.

This file imports nothing but the standard library, so that the site can run it in a browser.
"""

import math
from dataclasses import dataclass

_SALES = 492_000.0
NO_HEAT = 1e-3  # Btu/h. QP is a difference of terms near a million, so less is only rounding.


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
    if QP < -NO_HEAT:
        raise ValueError(f"T = {T:g}, Q = {Q:g} would need heating: QP = {QP:.6g} Btu/h < 0")
    QP = QP if QP > NO_HEAT else 0.0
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
    buildable = T > 0 and heat_load(T, Q) >= -NO_HEAT
    return design(T, Q, branch_200=branch_200).profit if buildable else math.nan
