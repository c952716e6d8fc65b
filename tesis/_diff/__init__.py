"""How far two runs agree, and why they differ."""

from tesis._diff.agreement import Parting, agreement, digits, parting
from tesis._diff.causes import Cause, causes
from tesis._diff.caveats import caveats, mismatch

__all__ = ["Cause", "Parting", "agreement", "causes", "caveats", "digits", "mismatch", "parting"]
