"""Machines by name."""

import re
from collections.abc import Mapping
from types import MappingProxyType

from legacy._errors import InputError, unknown
from legacy._message import Message
from legacy.machines._cdc3300 import CDC3300
from legacy.machines._ibm1130 import IBM1130
from legacy.machines._ibm1620 import IBM1620
from legacy.machines._ieee import IEEE32, IEEE64, binary
from legacy.machines._machine import Machine
from legacy.machines._vax import VAX

_NAMED = {m.name: m for m in (IBM1620, CDC3300, IBM1130, VAX, IEEE32, IEEE64)}
ARITHMETICS = tuple(machine.operate for machine in _NAMED.values())  # binary:N uses that of ieee64
_FEWEST_BITS, _MOST_BITS = 2, 53

MACHINES: Mapping[str, str] = MappingProxyType(
    {name: machine.description for name, machine in _NAMED.items()}
    | {"binary:N": f"N bits, from {_FEWEST_BITS} to {_MOST_BITS}, rounded to nearest"}
)


def machine_named(name: str) -> Machine:
    plain = str(name).strip().lower()
    if plain in _NAMED:
        return _NAMED[plain]
    if not plain.startswith("binary"):
        raise unknown("machine", name, MACHINES)
    match = re.fullmatch(r"binary:([0-9]{1,2})", plain)
    if not match or not _FEWEST_BITS <= int(match[1]) <= _MOST_BITS:
        raise InputError(
            Message(
                "{field} {name!r}: write binary:N, with N from {least} to {most} bits",
                field="machine",
                name=name,
                least=_FEWEST_BITS,
                most=_MOST_BITS,
            )
        )
    return binary(int(match[1]))
