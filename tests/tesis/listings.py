"""Our FORTRAN rendering of each listed unit, set against the restored listing in ../shared.

`python -m tests.tesis.listings` prints both sides of every difference, and the count.
With `--write` it puts the count into docs/source.md.
"""

import difflib
import re
import sys
import tomllib
from collections import Counter
from dataclasses import dataclass, field
from functools import cache, partial
from pathlib import Path

from tesis._source import units
from tests.outside import shared
from tests.tesis.flowchart import EXIT, flowchart, read_units

_BARON = ["baron/fortran/dsc.f", "baron/fortran/baron.f", "baron/fortran/harness.f"]
LISTINGS = {
    "bures/fletcher-powell": ["bures/fletcher_powell.f"],
    "bures/friedman-savage": ["bures/friedman_savage.f"],
    "baron/steepest": ["baron/fortran/steepest.f", *_BARON],
    "baron/newton": ["baron/fortran/newrevis.f", *_BARON],
    "baron/powell": ["baron/fortran/irene.f", *_BARON],
    "baron/dsc": ["baron/fortran/colombia.f", *_BARON],
    "farias/mfri": ["farias/mfri.f", "farias/funct.f"],
    "arias/gauss": ["arias/gauss.f"],
    "arias/marquardt": ["arias/marquardt.f"],
    "arias/powell": ["arias/powell.f"],
}
DECLARED = tomllib.loads(Path(__file__).with_name("differences.toml").read_text(encoding="utf-8"))
PAGE = Path(__file__).parents[2] / "docs/source.md"
COUNTED = {"assignment": "Assignments", "test": "Tests", "call": "Calls"}
COUNTED |= {"do": "DO loops", "print": "PRINT and WRITE"}


@dataclass
class Comparison:
    unit: str
    same: Counter = field(default_factory=Counter)  # the listing's boxes that we have, by kind
    other_arguments: Counter = field(default_factory=Counter)  # of those, by the routine called
    differences: list = field(default_factory=list)  # each as declared, with the listing's side
    lacking: Counter = field(default_factory=Counter)  # the listing's other boxes, by kind
    added: int = 0


@cache
def comparisons():
    """One for each listed unit. A unit that two listings both print is compared with both."""
    found, seen = [], set()
    for program in LISTINGS:
        for name, (title, ours) in rendered(program).items():
            file, theirs = restored(program)[name]
            if (file, name) not in seen:
                seen.add((file, name))
                again = any(each.unit == title for each in found)
                title = f"{title} of {program}" if again else title
                found.append(compare(title, ours, theirs))
    return found


@cache
def restored(program):
    """Each unit of a program's restored listing, with the file that holds it."""
    found = {}
    for file in LISTINGS[program]:
        lines = shared(f"studies/{file}").read_text(encoding="utf-8").splitlines()
        found |= {name: (file, unit) for name, unit in read_units(lines).items()}
    return found


def rendered(program):
    """Our listed units. Bures's main programs hold the statements that we share as INITIAL."""
    found = {}
    for unit in units(program):
        if not unit.reconstructed:
            found |= {name: (unit.name, body) for name, body in read_units(unit.fortran).items()}
    if "INITIAL" in found:
        relabel = partial(re.sub, r"(?<![\d.])8(\d{3})(?!\d)", r"9\1")
        apart = [tuple(map(relabel, statement)) for statement in found.pop("INITIAL")[1][:-2]]
        main = found["MAIN"][1]
        call = next(n for n, (_, text) in enumerate(main) if text.startswith("CALLINITIAL"))
        main[call : call + 1] = apart
    return found


def compare(unit, our_statements, their_statements):
    calls = DECLARED["call"]
    names = {call["routine"]: call.get("listed_as", call["routine"]) for call in calls}
    our_calls = {c["routine"]: (names[c["routine"]], c.get("only_ours", [])) for c in calls}
    their_calls = {
        names[c["routine"]]: (names[c["routine"]], c.get("only_listed", [])) for c in calls
    }
    ours, theirs = flowchart(our_statements, our_calls), flowchart(their_statements, their_calls)
    keys = [[box.key for box in side] for side in (ours, theirs)]
    result, partner = Comparison(unit), {}
    for tag, i, j, k, m in difflib.SequenceMatcher(None, *keys, autojunk=False).get_opcodes():
        if tag == "equal":
            partner |= dict(zip(ours[i:j], theirs[k:m], strict=True))
            continue
        added, lacking = (_counted(boxes) for boxes in (ours[i:j], theirs[k:m]))
        result.added += len(added)
        result.lacking.update(box.kind for box in lacking)
        place = {"ours": _texts(ours[i:j])} if j > i else {"after": ours[i - 1].text}
        result.differences.append((place | {"listed": len(lacking)}, _texts(theirs[k:m])))
    result.same.update(box.kind for box in _counted(partner))
    for box, other in partner.items():
        if box.whole != other.whole:
            result.other_arguments.update({n for n in names if re.search(rf"\b{n}\b", box.whole)})
        if not _lead_alike(box, other, partner):
            result.differences.append(({"leaves": box.text}, [other.text]))
    return result


def _counted(boxes):
    return [box for box in boxes if box.kind in COUNTED]


def _texts(boxes):
    return [box.text for box in boxes]


def _lead_alike(box, other, partner):
    """Whether each outcome leads both sides to the same box, past any that only one side has."""
    matched = set(partner.values())
    for outcome in box.arrows.keys() & other.arrows.keys():
        mine = {partner.get(each, EXIT) for each in _next(box.arrows[outcome], partner)}
        listed = _next(other.arrows[outcome], matched)
        if not (mine <= listed or listed <= mine):
            return False
    return True


def _next(target, matched):
    found, seen, todo = set(), set(), [target]
    while todo:
        box = todo.pop()
        if box == EXIT or box in matched:
            found.add(box)
        elif box not in seen:
            seen.add(box)
            todo += box.arrows.values()
    return found


def table():
    """The count, as docs/source.md gives it."""
    found = comparisons()
    same, lacking = (sum((getattr(c, n) for c in found), Counter()) for n in ("same", "lacking"))
    rows = [(name, same[kind] + lacking[kind], same[kind]) for kind, name in COUNTED.items()]
    rows.append(("All", *(sum(row[column] for row in rows) for column in (1, 2))))
    lines = ["| | In the restored listings | The same in ours | Different or absent |"]
    lines += ["|---|--:|--:|--:|"]
    lines += [
        f"| {name} | {listed:,} | {ours:,} | {listed - ours} |" for name, listed, ours in rows
    ]
    arguments = sum(each.other_arguments.total() for each in found)
    added, places = sum(c.added for c in found), sum(len(c.differences) for c in found)
    lines += [
        "",
        f"- Units compared: {len(found)}, with VARIAN counted once for each of its listings.",
        f"- Counted as the same, but with a declared difference in their arguments: {arguments}.",
        f"- Statements of ours that the listings lack, or write otherwise: {added}.",
        f"- Places where the two differ, arguments apart: {places}.",
    ]
    return "\n".join(lines)


if __name__ == "__main__":
    for each in comparisons():
        print(f"{each.unit}: {each.same.total()} statements agree")
        for ours, listed in each.differences:
            print(f"    {ours}\n        the listing: {listed}")
    print(f"\n{table()}")
    if "--write" in sys.argv:
        counted = r"(?s)\| \| In the restored.*?arguments apart: \d+\."
        PAGE.write_text(re.sub(counted, table(), PAGE.read_text("utf-8")), "utf-8")
