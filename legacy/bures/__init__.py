"""Bures (1968), on the IBM 1620: two searches for the weights of Winters' smoothing.

The weights are those of the level, the seasonal factor and the trend, in that order. The value
minimised is the standard deviation of the one-step forecast errors.
"""

from legacy.bures._entry import (
    FIXES,
    Forecast,
    deviations,
    fletcher_powell,
    forecast,
    friedman_savage,
)

__all__ = ["FIXES", "Forecast", "deviations", "fletcher_powell", "forecast", "friedman_savage"]
