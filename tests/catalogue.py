"""The messages that a page can show. `python -m tests.catalogue` brings the catalogues up to date.

It adds new messages with no translation, and drops those that are gone. A reworded message keeps
its old translation, marked "fuzzy", which no page uses until the mark is removed.
"""

import io
import re
from pathlib import Path

from babel.messages import Catalog, extract, pofile

import legacy
from legacy.fortran._names import REASONS
from tesis._catalog import PROGRAMS
from tesis._library.request.settings import offered
from tesis._reproduce.exhibits import baron
from tesis._runs import Task
from tesis._site.messages import on_settings

ROOT = Path(__file__).parents[1]
# The modules whose texts a page can show. A page has no files, decks or Python functions.
REACHED = """
    legacy/_arguments.py  legacy/_errors.py  legacy/_formula/*.py  legacy/machines/_named.py
    legacy/_runner/minimum.py  legacy/_runner/problem.py  legacy/_runner/run.py
    legacy/*/_programs.py  legacy/arias/_fit.py  legacy/baron/_job.py  legacy/baron/_problems.py
    legacy/baron/_runaway.py  legacy/bures/_series.py  legacy/donolo/_cards.py
    tesis/_catalog.py  tesis/_choose.py  tesis/_library/request/*.py
    tesis/_runs/legacy.py  tesis/_runs/problem.py
    tesis/_data/__init__.py  tesis/_data/fit.py  tesis/_data/grid.py  tesis/_data/layout.py
    tesis/_data/numbers.py  tesis/_data/source.py  tesis/_data/split.py  tesis/_data/summaries.py
    tesis/_data/table.py
    tesis/_diff/caveats.py  tesis/_report/runs/table_diff.py  tesis/_report/runs/verdict.py
    tesis/_claims/*.py  tesis/_report/claims.py
    tesis/_site/messages.py  tesis/_site/live/*.py
"""
# The functions that take templates, and at which arguments. Babel takes one place for each at once.
KEYWORDS = {"Message": (1,), "counted": (1, 2), "gettext": (1,), "refuse": (2,)}, {"refuse": (3,)}


_UNUSED_HEADERS = rb'(?m)^"(Project-Id|Report-|POT?-|Last-|Language-Team|Generated-By).*\n'


def reached():
    return sorted(file for pattern in REACHED.split() for file in ROOT.glob(pattern))


def has_words(template):
    """Whether there is more to a template than its values and the marks between them."""
    return bool(re.search("[A-Za-z“]", re.sub(r"\{[^{}]*\}", "", template)))


def taken_whole():
    """The texts that a page shows, and that no call of `Message` spells out."""
    for task in map(Task, PROGRAMS):
        yield from on_settings(task, list(offered(task, False, old=True, new=False)))
    for reason in sorted(REASONS.values()):
        if reason.name not in ("done", "tabulated"):  # of kernels that are no program's run
            yield reason.message
    for name in ("ibm1620", "cdc3300", "ibm1130", "vax"):
        yield legacy.MACHINES[name].partition(": ")[2]
    for program, problem in map(baron._TABLES.get, baron._DRAWN):  # without running the figures
        yield f"{baron._METHODS[program]} on function {problem}"
    yield baron._LABELS["B"]


def extracted():
    found = Catalog()
    for file in reached():
        for keywords in KEYWORDS:
            for _, message, _, _ in extract.extract_from_file("python", file, keywords):
                if has_words("".join(message)):
                    found.add(message)
    for text in taken_whole():
        found.add(text)
    return found


def path_of(language):
    return ROOT / "tesis" / "_site" / "texts" / language / "messages.po"


def read(language):
    with path_of(language).open("rb") as file:
        return pofile.read_po(file)


def update():
    english, spanish, template = read("en"), read("es"), extracted()
    template.creation_date = spanish.creation_date
    spanish.update(template)
    for message in filter(lambda each: each.id, spanish):
        message.flags &= {"fuzzy"}
        reworded = english.get(message.id)
        message.auto_comments = (
            [f"Translate the page's wording: {reworded.string}"] if reworded else []
        )
    pofile.write_po(file := io.BytesIO(), spanish, 100, no_location=True, ignore_obsolete=True)
    path_of("es").write_bytes(re.sub(_UNUSED_HEADERS, b"", file.getvalue()).rstrip() + b"\n")


if __name__ == "__main__":
    update()
