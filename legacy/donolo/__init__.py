"""Donolo, 1975: FLEXI, the flexible tolerance method for problems with constraints.

The article prints no listing. The program is a reconstruction from its prose and its printouts.
"""

from collections.abc import Mapping
from types import MappingProxyType

from legacy.donolo._bugs import BUGS as _BUGS
from legacy.donolo._kuhn_tucker import KuhnTucker, kuhn_tucker
from legacy.donolo._programs import flexi

__all__ = ["FIXES", "KuhnTucker", "flexi", "kuhn_tucker"]

FIXES: Mapping[str, tuple[str, ...]] = MappingProxyType({"flexi": tuple(_BUGS)})
