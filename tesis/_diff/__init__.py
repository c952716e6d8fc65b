"""How far two runs agree, and why they differ."""

from tesis._diff.agreement import Parting, agreement, digits, parting
from tesis._diff.causes import Cause, tight_settings, unmended
from tesis._diff.caveats import caveats, mismatch, starts_differ
from tesis._diff.sides import Diff, compared
from tesis._diff.verdict import same_answer, same_value

__all__ = [
    "Cause",
    "Diff",
    "Parting",
    "agreement",
    "caveats",
    "compared",
    "digits",
    "mismatch",
    "parting",
    "same_answer",
    "same_value",
    "starts_differ",
    "tight_settings",
    "unmended",
]
