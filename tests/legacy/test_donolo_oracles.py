"""FLEXI against the study's script, and the exhibits against the study's reading of the scan."""

import json
import random
from collections import Counter

import pytest

import golden
from legacy.donolo import flexi
from tests.outside import shared, shared_module

study = shared_module("studies/donolo/flexi.py")
PROBLEMS = study.problems(study.Ibm1130)

# The study's name for each record that both print, by the label of our FORMAT.
KINDS = {
    103: "start1",
    107: "vertex",
    108: "reflection",
    109: "expansion",
    110: "contraction",
    112: "reduction",
    203: "feasbl.vertex",
    204: "feasbl.reflection",
    205: "feasbl.expansion",
    206: "feasbl.contraction",
    208: "feasbl.best",
    301: "f",
    302: "x",
    303: "h",
    304: "g",
}
COUNTED_FIRST = {105: "tolerance", 113: "limit", 208: "feasbl.best"}
STOPS = {
    "converged": "small-tolerance",
    "endless golden section": "endless-golden-section",
    "no near-feasible point": "infeasible",
}


def ours(run):
    records = []
    for record in run.printed:
        if record.format == 212:  # the study does not print the point at which FEASBL gives up
            break
        if record.format in COUNTED_FIRST:
            records.append((COUNTED_FIRST[record.format], record.values[1:]))
        elif record.format in KINDS:
            records.append((KINDS[record.format], record.values))
    return records


def theirs(run):
    kinds = {*KINDS.values(), *COUNTED_FIRST.values()}
    return [(r.kind, tuple(map(float, r.values))) for r in run.records if r.kind in kinds]


class Study(study.Flexi):
    MAX_EVALUATIONS = 3000


@pytest.mark.parametrize("name", PROBLEMS)
def test_every_record_from_random_starts_has_the_studys_bits(name):
    rng, finished = random.Random(name), 0
    for _ in range(4):
        start = [f"{rng.uniform(-2, 8):.4f}" for _ in PROBLEMS[name].start]
        wanted = Study(PROBLEMS[name]._replace(start=start), study.Ibm1130).run()
        run = flexi(problem=name, start=list(map(float, start)), switches="1,2,3")
        a, b = ours(run), theirs(wanted)
        if wanted.outcome in STOPS:
            assert a == b, start
            assert run.stop == STOPS[wanted.outcome]
            finished += 1
        else:  # one of us cut a long run short
            assert a[: len(b)] == b[: len(a)], start
    assert finished


def test_the_exhibits_hold_the_studys_numbers():
    runs = json.loads(shared("studies/donolo/published.json").read_text("utf-8"))["runs"]
    for name, run in runs.items():
        cells = golden.exhibit(f"donolo/problem-{name}").cells
        scanned = ["".join(c.scanned.split()) for c in cells if c.status != "input"]
        wanted = ["".join(v.split()) for record in run["records"] for v in record["values"]]
        assert Counter(scanned) == Counter(wanted), name
