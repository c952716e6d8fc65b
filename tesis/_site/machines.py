"""The numbers of the page on the machines."""

from collections import Counter
from collections.abc import Sequence
from decimal import Decimal, localcontext
from typing import Any, NamedTuple

import golden
import legacy
from tesis._reproduce.compare import compare, total
from tesis._site.text import MACHINES, shared_length

BITS = (12, 16, 20, 22, 23, 24, 26, 28, 32, 36, 40, 44, 48, 53)
_TENTH = "0.1"
_TERMS = ("0.6", "0.7")  # Their sum in 24 bits is a tie, which alone tells a VAX from IEEE.


class Stored(NamedTuple):
    """A machine's result in full: the digits that are right, and the rest."""

    machine: str
    right: str
    rest: str
    error: float


def context() -> dict[str, Any]:
    operation, answer = " + ".join(_TERMS), sum(map(Decimal, _TERMS), Decimal())
    return {
        "descriptions": legacy.MACHINES,
        "tenths": [_stored(_TENTH, Decimal(_TENTH), machine) for machine in MACHINES],
        "operation": operation,
        "answer": answer,
        "results": [_stored(operation, answer, machine) for machine in MACHINES],
        "bits": BITS,
    }


def by_bits(exhibits: Sequence[golden.Exhibit]) -> dict[int, Counter[str]]:
    """How many cells have each status on binary:N."""
    return {n: total(compare(exhibit, f"binary:{n}") for exhibit in exhibits) for n in BITS}


def _stored(formula: str, true: Decimal, machine: str) -> Stored:
    """A result that falls short is right as far as it runs in nines: 0.0999 for 0.1."""
    value = legacy.calculate(formula, machine)
    text = f"{value:f}"
    with localcontext(prec=len(text) + 2):
        target = true - Decimal(10) ** -len(text) if value < true else true
        right = shared_length(text, f"{target:.{len(text)}f}")
        return Stored(machine, text[:right], text[right:], float(value - true))
