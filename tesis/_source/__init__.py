"""A kernel as a reader sees it: its units in Python and in FORTRAN, and a run told step by step.

The site runs this package in the browser, so it imports only the standard library and `legacy`.
"""

from tesis._source.story import Story, watch
from tesis._source.units import Mark, Unit, units

__all__ = ["Mark", "Story", "Unit", "units", "watch"]
