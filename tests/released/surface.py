"""The public surface of a checkout, as lines of text: names, parameters, flags and JSON keys.

To record a release, run this file with that release on the path:

    PYTHONPATH=CHECKOUT python tests/released/surface.py > tests/released/COMMIT/surface.txt
"""

import dataclasses
import enum
import inspect
import io
import json
import re
from contextlib import redirect_stderr, redirect_stdout

import golden
import legacy
import modern
import tesis
from legacy.fortran import _names
from tesis._main import execute

COMMANDS = "list", "reproduce", "errata", "run", "diff", "site", "compile", "source"
WITH_JSON = (
    "run donolo/flexi",
    "run arias/gauss",
    "run bures/friedman-savage --forecast 1",
    "run baron/newton --modern",
    "diff baron/newton",
    "diff arias/powell --against ieee32",
    "reproduce arias/gauss-printout bures/table-3",
)


def printed(line):
    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()):
        execute(line.split())
    return out.getvalue()


def parameters(name, function):
    """Each parameter with its default, and its place if it can be given by position."""
    for place, parameter in enumerate(inspect.signature(function).parameters.values()):
        where = {
            parameter.KEYWORD_ONLY: "keyword",
            parameter.VAR_KEYWORD: "any keyword",
            parameter.VAR_POSITIONAL: "any place",
        }.get(parameter.kind, f"place {place}")
        optional = parameter.default is not parameter.empty or where.startswith("any")
        if not parameter.name.startswith("_"):
            yield f"{name}({parameter.name}): {where}, {'optional' if optional else 'required'}"


def members(name, thing):
    yield name
    if inspect.ismodule(thing):
        for each in getattr(thing, "__all__", ()):
            yield from members(f"{name}.{each}", getattr(thing, each))
    elif isinstance(thing, enum.EnumType):
        yield from (f"{name}.{member.name} = {member.value}" for member in thing)
    elif inspect.isclass(thing):
        yield from (f"{name} is a {base.__name__}" for base in thing.__mro__[1:-1])
        if dataclasses.is_dataclass(thing):
            yield from parameters(name, thing)
            fields = [field.name for field in dataclasses.fields(thing)]
            yield from (f"{name}.{field}" for field in fields if not field.startswith("_"))
        for each in vars(thing):
            if not each.startswith("_") or each == "__call__":
                yield f"{name}.{each}"
                if inspect.isroutine(method := getattr(thing, each)) and callable(method):
                    yield from parameters(f"{name}.{each}", method)
    elif callable(thing):
        yield from parameters(name, thing)
    elif name.endswith("FIXES"):
        yield from (f"{name}: {entry} {bug}" for entry, bugs in thing.items() for bug in bugs)
    elif name.endswith("MACHINES"):
        yield from (f"{name}: {machine}" for machine in thing)


def keys(name, value):
    if isinstance(value, list):
        for item in value:
            yield from keys(f"{name}[]", item)
    elif isinstance(value, dict):
        for key, item in value.items():
            yield f"{name}.{key}"
            yield from keys(f"{name}.{key}", item)


def surface():
    lines = set()
    for package in (golden, legacy, modern, tesis):
        lines.update(members(package.__name__, package))
    lines.update(f"exhibit {exhibit.id}" for exhibit in golden.exhibits())
    lines.update(f"ledger entry {entry.id}" for entry in golden.ledger())
    for command in COMMANDS:
        flags = re.findall(r"(?m)^  (?:-\w, )?(--[\w-]+)", printed(f"{command} --help"))
        lines.update(f"tesis {command} {flag}" for flag in flags)
    for line in WITH_JSON:
        lines.update(keys(f"tesis {line}: json", json.loads(printed(f"{line} --json"))))
    found = modern.minimize(lambda x: x @ x, [1, 2]), modern.least_squares(lambda b: b - 1, [3])
    lines.update(f"modern's result {i} has {key}" for i, each in enumerate(found) for key in each)
    # A pickled run names its units and FORMATs by these codes.
    lines.update(f"code {code}" for code in (*_names.UNITS, *_names.FORMATS))
    return lines


if __name__ == "__main__":
    print(*sorted(surface()), sep="\n")
