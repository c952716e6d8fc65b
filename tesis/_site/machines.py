"""The numbers of the page on the machines."""

from collections import Counter
from collections.abc import Iterable
from decimal import Decimal, localcontext
from typing import Any, NamedTuple

import legacy
from tesis._library.reproduce import prepare
from tesis._reproduce.compare import Comparison, total
from tesis._site.text import shared_length

BITS = (12, 16, 20, 22, 23, 24, 26, 28, 32, 36, 40, 44, 48, 53)
_MACHINES = [name for name in legacy.MACHINES if not name.startswith("binary")]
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
        "descriptions": {machine: legacy.MACHINES[machine] for machine in _MACHINES},
        "tenths": [_stored(_TENTH, Decimal(_TENTH), machine) for machine in _MACHINES],
        "operation": operation,
        "answer": answer,
        "results": [_stored(operation, answer, machine) for machine in _MACHINES],
        "bits": BITS,
    }


def by_bits(work: str) -> dict[int, Counter[str]]:
    """How many cells have each status on binary:N."""
    return {n: total(of_programs(prepare([work], f"binary:{n}").all())) for n in BITS}


def of_programs(comparisons: Iterable[Comparison]) -> list[Comparison]:
    """Leaves out the worked examples, since no machine has a part in them."""
    return [each for each in comparisons if each.exhibit.program]


def _stored(formula: str, true: Decimal, machine: str) -> Stored:
    """A result that falls short is right as far as it runs in nines: 0.0999 for 0.1."""
    value = legacy.calculate(formula, machine)
    text = f"{value:f}"
    with localcontext(prec=len(text) + 2):
        target = true - Decimal(10) ** -len(text) if value < true else true
        right = shared_length(text, f"{target:.{len(text)}f}")
        return Stored(machine, text[:right], text[right:], float(value - true))
