"""The calls in a kernel that lead to a recorded event, under names that survive an edit.

A site's name is its routine, its label, and what it calls: "DSC 6 TEST". A PRINT is named by its
FORMAT, as in "DSC 44 F96", and the other two events are "evaluated" and "reached". Where a label
has several such lines, the later ones are "DSC 101 TEST 2", and so on.
"""

import ast
from collections import Counter
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from tesis._source.kernel import (
    Routine,
    file_named,
    is_format,
    is_unit,
    job_method,
    last_line,
    name_of,
)

_EVENTS = ("write", "evaluated", "reached")


class Site(NamedTuple):
    name: str
    lines: range
    calls: str  # the name of the function or method that is called
    callee: Routine | None  # None where the event is recorded


@cache
def sites(routine: Routine) -> tuple[Site, ...]:
    found: dict[tuple[int, str], Site] = {}
    seen: Counter[str] = Counter()
    for call in routine.calls:
        callee, called = routine.callee(call), name_of(call.func)
        records = job_method(call) in _EVENTS or _is_recorder(routine, called)
        if (records or (callee and sites(callee))) and (call.lineno, called) not in found:
            name = f"{routine.name} {routine.label_at(call.lineno)} {_what(call)}"
            seen[name] += 1
            name += f" {seen[name]}" if seen[name] > 1 else ""
            lines = range(call.lineno, last_line(call) + 1)
            found[call.lineno, called] = Site(name, lines, called, callee)
    return tuple(found.values())


def site_at(routine: Routine, line: int, called: str) -> Site:
    """The site where a running routine stands, given the name of the function that it is in."""
    here = [site for site in sites(routine) if line in site.lines]
    return next((site for site in here if site.calls == called), None) or here[0]


def paths(routine: Routine) -> Iterator[tuple[Site, ...]]:
    """Every chain of calls from a routine to a recorded event, whether or not a run takes it."""
    for site in sites(routine):
        for rest in paths(site.callee) if site.callee else [()]:
            yield (site, *rest)


def _is_recorder(routine: Routine, called: str) -> bool:
    """Whether a call goes to a function of ours, outside the units, that records an event."""
    module = getattr(routine.file.value(called), "__module__", "")
    if is_unit(module) or not module.startswith(f"legacy.{routine.file.work}."):
        return False
    helper = file_named(module).routines.get(called)
    return bool(helper and any(job_method(call) in _EVENTS for call in helper.calls))


def _what(call: ast.Call) -> str:
    called = name_of(call.func)
    if "write" not in called:
        return called
    names = [node.id for node in ast.walk(call) if isinstance(node, ast.Name)]
    return next(filter(is_format, names), called)
