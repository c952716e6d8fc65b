"""Farías, 1976: Fletcher's method of 1970, and Hooke and Jeeves's, on a chemical reactor."""

from collections.abc import Mapping
from types import MappingProxyType

from legacy.farias._bugs import BUGS as _BUGS
from legacy.farias._programs import hooke_jeeves, mfri
from legacy.farias._reactor import profit

__all__ = ["FIXES", "hooke_jeeves", "mfri", "profit"]

FIXES: Mapping[str, tuple[str, ...]] = MappingProxyType({k: tuple(v) for k, v in _BUGS.items()})
