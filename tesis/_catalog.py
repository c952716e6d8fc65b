"""One record for each program, and the names of the works and machines.

A program's arguments, settings and fixes are not repeated here: they are read from its entry point
in `legacy`. This file does not import that, so that `tesis list` need not wait for numpy.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

import golden
from tesis._choose import bare, choose
from tesis._errors import InputError
from tesis._message import Message

Kind = Literal["series", "fit", "reactor", "objective"]


@dataclass(frozen=True)
class Program:
    name: str  # WORK/ENTRY, for the function legacy.WORK.ENTRY
    title: str
    kind: Kind  # of its published problem
    method: str  # the name by which `modern` offers the rewrite of the same method
    rewrite: str  # the module of modern/_methods that holds it
    exhibit: str  # where the work published the run that the site shows
    lesson: Mapping[str, Any] = field(default_factory=dict)  # the arguments of that run
    # The settings that a diff tightens, to try the tolerances as a cause. Those in `tight_shares`
    # have a value for each variable, which is given as a share of that variable's start.
    # `tight_limits` lifts the program's own limits, which would otherwise cut that run short.
    tight: Mapping[str, float] = field(default_factory=dict)
    tight_shares: Mapping[str, float] = field(default_factory=dict)
    tight_limits: Mapping[str, float] = field(default_factory=dict)
    reconstructed: bool = False  # The work prints no listing of it.
    zigzags: bool = False  # One iteration moves along several lines in turn.
    line_search: bool = True  # The rewrite offers a choice of line search.
    signed_step: bool = False  # The sign of the original's `step` is a direction.
    kuhn_tucker: bool = False  # A run ends with the work's own Kuhn-Tucker check.
    penalty: bool = False  # The original keeps to bounds by a penalty.

    @property
    def work(self) -> str:
        return self.name.partition("/")[0]

    @property
    def entry(self) -> str:
        return self.name.partition("/")[2].replace("-", "_")


# Values of f in binary64 cannot place a minimum more finely than the root of its precision. A
# search by values stops making progress at a gradient of about 1e-7, so that test is looser.
_FINE, _LEVEL = 1e-8, 1e-6
_LINE = {"resolution": _FINE, "line_tolerance": _FINE / 2}  # Barón's, in his ratio

_RECORDS = (
    Program(
        "bures/fletcher-powell",
        "Fletcher-Powell on Winters' smoothing",
        kind="series",
        method="dfp",
        rewrite="dfp",
        exhibit="bures/fletcher-powell-printout",
        tight={"e": _FINE, "delta": _FINE, "move_tolerance": _FINE},
        signed_step=True,
    ),
    Program(
        "bures/friedman-savage",
        "Friedman-Savage on Winters' smoothing",
        kind="series",
        method="friedman-savage",
        rewrite="friedman_savage",
        exhibit="bures/table-3",
        tight={"e": _FINE},
        lesson={"start": (0.8, 0.8, 0.8), "step": -0.1},
        zigzags=True,
        signed_step=True,
    ),
    Program(
        "baron/steepest",
        "Steepest descent (STEEPEST)",
        kind="objective",
        method="steepest",
        rewrite="steepest",
        exhibit="baron/table-2",
        tight=_LINE | {"gradient_tolerance": _LEVEL},
        lesson={"problem": "I"},
    ),
    Program(
        "baron/newton",
        "Newton's method (NEWREVIS)",
        kind="objective",
        method="newton",
        rewrite="newton",
        exhibit="baron/table-7",
        tight=_LINE | {"gradient_tolerance": _LEVEL},
        lesson={"problem": "III"},
    ),
    Program(
        "baron/powell",
        "Powell's conjugate directions (IRENE)",
        kind="objective",
        method="powell",
        rewrite="powell",
        exhibit="baron/table-8",
        tight=_LINE | {"move_tolerance": _FINE},
        lesson={"problem": "III"},
        zigzags=True,
    ),
    Program(
        "baron/dsc",
        "Davies, Swann and Campey (COLOMBIA)",
        kind="objective",
        method="dsc",
        rewrite="dsc",
        exhibit="baron/table-6",
        tight=_LINE | {"move_tolerance": _FINE, "advance_tolerance": _FINE},
        lesson={"problem": "II"},
        zigzags=True,
    ),
    Program(
        "donolo/flexi",
        "Flexible tolerance, with constraints (FLEXI)",
        kind="objective",
        method="flexible-tolerance",
        rewrite="flexible_tolerance",
        exhibit="donolo/problem-7.1",
        tight={"convergence": _FINE},
        reconstructed=True,
        line_search=False,
        kuhn_tucker=True,
    ),
    Program(
        "farias/mfri",
        "Fletcher's method on a reactor (MFRI)",
        kind="reactor",
        method="fletcher",
        rewrite="fletcher",
        exhibit="farias/printout",
        tight={"tolerance": _FINE},
        tight_limits={"max_iterations": 2000},
    ),
    Program(
        "farias/hooke-jeeves",
        "Hooke-Jeeves on a reactor",
        kind="reactor",
        method="hooke-jeeves",
        rewrite="hooke_jeeves",
        exhibit="farias/hooke-jeeves",
        tight={"tolerance": _FINE},
        reconstructed=True,
        zigzags=True,
        line_search=False,
    ),
    Program(
        "arias/gauss",
        "Gauss-Newton regression (NLMAX)",
        kind="fit",
        method="gauss-newton",
        rewrite="gauss_newton",
        exhibit="arias/gauss-printout",
        tight={"eps": _FINE, "derivative_step": 6e-6},  # the best for central differences
        penalty=True,
    ),
    Program(
        "arias/marquardt",
        "Marquardt's regression (BSOLVE)",
        kind="fit",
        method="marquardt",
        rewrite="marquardt",
        exhibit="arias/marquardt-printout",
        tight={"eps": _FINE, "derivative_step": _FINE, "least_sum": 1e-300},
        line_search=False,
    ),
    Program(
        "arias/powell",
        "Powell's least squares (SSQMIN)",
        kind="fit",
        method="powell",
        rewrite="powell_fit",
        exhibit="arias/powell-printout",
        tight={"derivative_step": _FINE, "line_accuracy": 0.01},
        tight_shares={"accuracy": _FINE},
        tight_limits={"escale": 1e7, "line_calls": 20, "maxfun": 5000},
    ),
)
PROGRAMS = {record.name: record for record in _RECORDS}
WORKS = tuple(dict.fromkeys(record.work for record in _RECORDS))
# The bugs that only some problems can meet, and what a problem must have to do so.
ONLY_WITH = {
    "baron-swapped-points": "search DSC",
    "baron-double-shift": "search DSC",
    "baron-no-last-parabola": "search DSC",
    "baron-direction-index": "three variables",
    "baron-gradient-sign": "function I",
    "donolo-second-highest": "constraints",
    "donolo-shared-step": "constraints",
    "donolo-endless-golden-section": "constraints",
    "farias-blind-differences": "differences",
    "farias-several-units": "reactor",
    "farias-unguarded-model": "reactor",
    "arias-penalty-gradient": "bounds",
}
# The weaknesses that a bug was hiding. A run with that bug mended says so.
HIDDEN_BY = {
    "arias-forced-restart": Message(
        "The bug arias-forced-restart was hiding a weakness: without its restarts, this program "
        "can stop short of the minimum, even on a straight line. Compare with the run without that "
        "fix, or set line_calls to 20."
    )
}
CONSTRAINT = "QP >= 0"  # which modern adds to the reactor
# How modern states a kind of problem, where the original states it otherwise.
RESTATED = {
    "series": Message(
        "The listing has bugs in Winters' model, and modern minimises the error of the model "
        "without them."
    ),
    "reactor": Message(
        "The listing puts a false value on the profit where the heat load QP is negative. Modern "
        "is given the constraint QP >= 0 instead, and keeps to it by flexible tolerance, in place "
        "of the program's own method."
    ),
}
# A test holds these names equal to those of legacy.MACHINES.
MACHINES = {
    "ibm1620": "IBM 1620, Kingston FORTRAN II: 8 decimal digits",
    "cdc3300": "CDC 3300: 36 bits, rounded before normalising (fitted)",
    "ibm1130": "IBM 1130: 23 bits stored, 31 in the accumulator, truncated",
    "vax": "VAX-11: 24 bits, ties away from zero",
    "ieee32": "IEEE single: 24 bits",
    "ieee64": "IEEE double: 53 bits",
    "binary:N": "N bits, from 2 to 53, rounded to nearest",
}


def program(typed: str) -> str:
    return choose("program", typed, PROGRAMS)


def machine(typed: str) -> str:
    """`legacy` checks the N of binary:N when it runs."""
    if bare(typed).startswith("binary"):
        return "".join(typed.lower().split())
    return choose("machine", typed, MACHINES)


def work_or_exhibit(typed: str) -> str:
    """Other works than the one named are read only to make a suggestion."""
    head, slash, _ = bare(typed).partition("/")
    if head not in WORKS:
        return choose("work or exhibit", typed, [*WORKS, *(e.id for e in golden.exhibits())])
    if not slash:
        return head
    among = [each.id for each in golden.exhibits(head)]
    for name in PROGRAMS.keys() - among:
        if bare(name) == bare(typed):
            raise InputError(
                f"{name} is a program: `tesis run {name}` runs it."
                f" The exhibits of its work are: {', '.join(among)}."
            )
    return choose("exhibit", typed, among)


def program_or_exhibits(typed: str) -> str | list[golden.Exhibit]:
    """A program's name, or the exhibits with runs that a name stands for.

    Where an exhibit has the name of a program, "-table" is added to tell it apart.
    """
    if bare(typed) in map(bare, PROGRAMS):
        return program(typed)
    head = bare(typed).partition("/")[0]
    exhibits = golden.exhibits(head if head in WORKS else None)
    names = {each.id + "-table" * (each.id in PROGRAMS): each for each in exhibits}
    name = choose(
        "program, exhibit or work",
        typed,
        [*PROGRAMS, *names] if "/" in bare(typed) else [*WORKS, *PROGRAMS, *names],
    )
    if name in WORKS:
        return [each for each in exhibits if each.program]
    if not names[name].program:
        others = ", ".join(other for other, each in names.items() if each.program)
        raise InputError(
            f"{name} has no run of a program to compare; `tesis reproduce {name}` shows it. "
            f"These exhibits have runs: {others}."
        )
    return [names[name]]


def work_or_entry(typed: str) -> golden.Work | golden.Entry:
    """The id of a ledger entry is its work's name, and more."""
    if bare(typed) in WORKS or "/" in bare(typed):
        return golden.work(choose("work", typed, WORKS))
    entries = {entry.id: entry for entry in golden.ledger()}
    return entries[choose("work or ledger entry", typed, [*WORKS, *entries], "tesis errata")]
