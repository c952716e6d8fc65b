"""A run as a job for a FORTRAN compiler: the program, its cards and what it should print."""

import hashlib
import re
import textwrap
from collections.abc import Mapping, Sequence

from legacy import Formula
from legacy._runner.run import submission
from legacy.fortran._names import ENDLESS, REASONS
from tesis._errors import InputError, as_input_error
from tesis._message import Message
from tesis._runs import Outcome, Task, run_legacy
from tesis._source.fortran.cards import data_cards
from tesis._source.fortran.setup import setup_of
from tesis._source.text import fortran_text

MACHINE = "ieee64"
README = "README.txt"
COMMAND = (
    "gfortran -std=legacy -fdefault-real-8 -fdefault-double-8 -ffp-contract=off program.f"
    " -o program && ./program < cards.txt"
)
_CHECKSUMS = "By these checksums a later export knows that it may replace the files:\n"
_README = """\
{summary}

program.f      the program; what we added is in lower case
cards.txt      its data cards
expected.txt   what our Python printed on ieee64; no compiler had a part in it

Build it and run it:

{command}

It should print the numbers of expected.txt, in the same order. The arithmetic
is IEEE double precision, and not that of the author's machine, so the digits
need not be the published ones.

The layout differs in these ways:

- gfortran prints the first column, which moved the paper: 0 for a blank line
  and 1 for a new page. In expected.txt both have become a blank line.
- gfortran keeps blanks at the ends of lines, and blank lines at the start and
  the end.
- gfortran prints a negative zero with its sign, as in -0.00000.

This shows no difference but the last:

./program < cards.txt | cut -c2- | diff -bB - expected.txt

"""


def export_files(task: Task, fix: Sequence[str] = ()) -> dict[str, str]:
    """The text of each file of a job, by its name."""
    return run_and_files(task, fix)[1]


def run_and_files(task: Task, fix: Sequence[str]) -> tuple[Outcome, dict[str, str]]:
    with as_input_error():
        job = submission(lambda: run_legacy(task, MACHINE, fix))
        if not all(isinstance(function, Formula) for function in job.functions):
            raise InputError(
                Message("A Python function cannot be exported as FORTRAN. Give it as a formula.")
            )
        if not job.budget:
            raise InputError(Message("With a budget of 0 nothing runs, so there is no job."))
        outcome = run_legacy(task, MACHINE, fix)
    assert outcome.run is not None
    setup = setup_of(task.program, job, REASONS[ENDLESS].message in outcome.message)
    files = {
        "program.f": "".join(f"{card}\n" for card in fortran_text(setup)),
        "cards.txt": "".join(f"{card}\n" for card in data_cards(setup)),
        "expected.txt": outcome.run.printout + "\n" * bool(outcome.run.printout),
    }
    mended = f", with {', '.join(outcome.mended)} mended" * bool(outcome.mended)
    verdict = "converged" if outcome.converged else "did not converge"
    summary = f"A job of {task.program}{mended}. Our run {verdict} ({outcome.stop})."
    summary = textwrap.fill(summary, 79, break_on_hyphens=False)
    readme = _README.format(summary=summary, command=COMMAND) + _CHECKSUMS
    sums = "".join(f"{name} {_sum(text)}\n" for name, text in (files | {README: readme}).items())
    return outcome, files | {README: readme + sums}


def untouched(files: Mapping[str, str]) -> set[str]:
    """Those of a folder's files that are still as an export wrote them."""
    above, heading, rest = files.get(README, "").partition(_CHECKSUMS)
    sums = dict(re.findall(r"(?m)^(\w+\.(?:f|txt)) ([0-9a-f]{16})$", rest))
    texts = {**files, README: above + heading if len(rest.splitlines()) == len(sums) else ""}
    return {name for name, text in texts.items() if sums.get(name) == _sum(text)}


def _sum(text: str) -> str:
    return hashlib.sha256(text.encode("utf-8")).hexdigest()[:16]
