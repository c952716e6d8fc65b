"""Barón's tables in total, the figures that the ledger quotes, and Figures 1 to 8."""

import json
from collections import Counter

import pytest

import golden
from legacy import baron
from tesis._main import execute
from tesis._reproduce.compare import compare
from tesis._reproduce.exhibits.baron import figures

STEPS = [k / 10 for k in range(1, 11)]
TABLES = {
    3: (baron.powell, "I"),
    4: (baron.dsc, "I"),
    5: (baron.powell, "II"),
    6: (baron.dsc, "II"),
    7: (baron.newton, "III"),
    8: (baron.powell, "III"),
    9: (baron.dsc, "III"),
}


def cells(table, machine="cdc3300"):
    return compare(f"baron/table-{table}", machine).by_where


def counts(found, step, column):
    return [found[f"step {step}, {name} {column}"] for name in ("iterations", "evaluations")]


def matching(table, machine):
    """How many of a table's runs match in both counts."""
    found = cells(table, machine)
    pairs = [counts(found, step, column) for step in STEPS for column in "AB"]
    return sum(all(cell.status == "exact" for cell in pair) for pair in pairs)


def matching_with(table, column, **settings):
    """The same for one column, with settings of our choice."""
    (program, problem), found = TABLES[table], cells(table)
    search = "dsc" if column == "A" else "golden"
    runs = [program(problem=problem, step=s, line_search=search, **settings) for s in STEPS]
    published = [[cell.expected for cell in counts(found, step, column)] for step in STEPS]
    return sum([r.iterations, r.evaluations] == p for r, p in zip(runs, published, strict=True))


def totals(machine):
    return sum((compare(e, machine).counts for e in golden.exhibits("baron")), Counter())


def test_the_runs_that_match():
    own = [matching(table, "cdc3300") for table in range(1, 10)]
    assert (own, sum(own)) == ([18, 5, 19, 15, 12, 15, 20, 20, 19], 143)
    today = [matching(table, "ieee64") for table in range(1, 10)]
    assert (today[6] + today[7], sum(today)) == (12, 113)


def test_the_cells_that_match():
    assert totals("cdc3300") == {"exact": 646, "corrected": 4, "differs": 70}


def test_the_listed_baron_matches_fewer():
    listed = [compare(exhibit, as_listed=True) for exhibit in golden.exhibits("baron")]
    assert sum(each.counts["exact"] for each in listed) == 609
    assert sum(each.runs - each.runs_reproduced for each in listed) == 50


def test_three_solutions_of_table_8_match_only_when_rounded():
    solutions = [cell for cell in cells(8).values() if cell.cell.column.startswith("x")]
    assert len({cell.cell.run for cell in solutions if f"{cell.full:.5f}" < "1"}) == 3


def test_the_corrected_cells_only_have_a_comma_for_the_point():
    marked = [cell for e in golden.exhibits("baron") for cell in e.cells if cell.reading]
    assert [cell.reading for cell in marked] == [cell.scanned.replace(",", ".") for cell in marked]
    assert len(marked) == 5


def test_runs_that_fail_still_give_an_exhibit():
    assert totals("binary:8").total() == 720


def test_each_version_of_baron_has_its_tables():
    scores = {
        table: [matching_with(table, "B", unlisted_version=other) for other in (False, True)]
        for table in (3, 4, 5, 6, 8, 9)
    }
    assert scores == {3: [10, 3], 4: [5, 2], 5: [10, 4], 6: [3, 10], 8: [10, 7], 9: [8, 9]}


@pytest.mark.parametrize(
    ("fix", "score"), [((), 56), ("baron-swapped-points", 14), ("baron-double-shift", 43)]
)
def test_the_published_counts_need_the_bugs_of_dsc(fix, score):
    assert sum(matching_with(table, "A", fix=fix) for table in TABLES) == score


def test_the_stalls_of_table_5_b_are_the_rows_that_end_off_the_optimum():
    found = cells(5)
    for step in STEPS:
        run = baron.powell(problem="II", step=step, line_search="golden")
        assert (run.stop == "stalled") == (found[f"step {step}, x1 B"].expected > 1.4)


def test_on_ieee64_table_7_a_hardly_depends_on_the_step():
    today = figures("ieee64")[5].curves[0]
    then = figures()[5].curves[0]
    assert set(today.iterations) == {6}
    assert (min(then.iterations), max(then.iterations)) == (6, 11)


def test_the_figures_are_our_runs_of_the_tables_that_the_thesis_draws():
    drawn = figures()
    assert [figure.number for figure in drawn] == list(range(1, 9))
    assert [figure.exhibit[-1] for figure in drawn] == list("12346789")
    assert drawn[4].title == "Davies, Swann and Campey on function II"
    for figure in drawn:
        found = compare(figure.exhibit).by_where
        for column, curve in zip("AB", figure.curves, strict=True):
            assert curve.label.startswith(column)
            assert list(curve.steps) == STEPS
            for step, *ours in zip(*curve[1:], strict=True):
                assert ours == [cell.computed for cell in counts(found, step, column)]


@pytest.mark.parametrize(("program", "table"), [("newton", 7), ("powell", 8), ("dsc", 9)])
def test_the_command_selects_a_published_run(program, table, capsys):
    words = f"run baron/{program} --problem III --step 0.5 --line-search golden --json".split()
    assert execute(words + ["--set", "unlisted_version=true"] * (table == 9)) == 0
    run = json.loads(capsys.readouterr().out)
    published = [cell.expected for cell in counts(cells(table), 0.5, "B")]
    assert [run["iterations"], run["evaluations"]] == published
