"""Farías, 1976: Fletcher's method of 1970, and Hooke and Jeeves's, on a chemical reactor."""

from collections.abc import Mapping
from types import MappingProxyType

from legacy.farias._programs import hooke_jeeves, mfri
from legacy.farias._reactor import profit
from legacy.farias.listing._mfri import BUGS as _BUGS

__all__ = ["FIXES", "hooke_jeeves", "mfri", "profit"]

FIXES: Mapping[str, tuple[str, ...]] = MappingProxyType({"mfri": tuple(_BUGS), "hooke_jeeves": ()})
