"""What each work has cost in the interpreter, over all runs and all processes.

A work's account is a file in the cache that grows by one byte for each millisecond. Appending
needs no lock, and there is nothing in the file to damage. What cannot be written is kept in memory.
"""

import functools
import timeit
from collections import defaultdict
from contextlib import suppress
from pathlib import Path

from legacy._cache.folders import writable

_BYTES_A_SECOND = 1000
_LOOP_ON_REFERENCE = 140e-6  # seconds that `_loop` takes on the computer of docs/benchmarks.md

_unwritten: dict[str, float] = defaultdict(float)


def _loop() -> None:
    total = 0.0
    for k in range(2000):
        total = abs(total - k * 0.5)


@functools.cache
def speed() -> float:
    """How many times as fast as the reference computer this one is."""
    return _LOOP_ON_REFERENCE / min(timeit.repeat(_loop, number=1, repeat=20))


def _file(work: str) -> Path:
    folder = writable()
    if folder is None:
        raise PermissionError
    return folder / f"{work}.spent"


def spent(work: str) -> float:
    """The work's cost since it was last compiled, in seconds of the reference computer."""
    try:
        return _unwritten[work] + _file(work).stat().st_size / _BYTES_A_SECOND
    except OSError:
        return _unwritten[work]


def charge(work: str, seconds: float) -> None:
    """Add seconds of the reference computer."""
    _unwritten[work] += seconds
    if (count := int(_unwritten[work] * _BYTES_A_SECOND)) > 0:
        with suppress(OSError), _file(work).open("ab", buffering=0) as file:
            _unwritten[work] -= file.write(b"." * count) / _BYTES_A_SECOND


def clear(work: str) -> None:
    _unwritten[work] = 0.0
    with suppress(OSError):
        _file(work).unlink()
