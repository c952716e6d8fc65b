"""Bures, 1968: two searches for the weights of Winters' smoothing, on an IBM 1620.

The weights are those of the level, the seasonal factor and the trend, in that order. The value
minimised is the standard deviation of the one-step forecast errors.
"""

from collections.abc import Mapping
from types import MappingProxyType

from legacy.bures import _bugs
from legacy.bures._model import Forecast, deviations, forecast
from legacy.bures._programs import fletcher_powell, friedman_savage

__all__ = ["FIXES", "Forecast", "deviations", "fletcher_powell", "forecast", "friedman_savage"]

FIXES: Mapping[str, tuple[str, ...]] = MappingProxyType(
    {"fletcher_powell": tuple(_bugs.IN_MODEL), "friedman_savage": tuple(_bugs.IN_FRIEDMAN_SAVAGE)}
)
