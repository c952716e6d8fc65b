"""The diff of a whole exhibit or work, and a diff as a table to paste."""

import csv
import functools
import json
import pickle
import subprocess

import pytest

import golden
import tesis
from tesis._reproduce.compare import compare
from tesis._reproduce.published import is_grid, numbers, runs_of
from tests import outside
from tests.tesis.terminal import tesis as command

WITH_RUNS = [each for each in golden.exhibits() if each.program]
diff = functools.cache(tesis.diff)


def runs(name, **how):
    return diff(name, **how).to_dict()["exhibits"][0]["runs"]


@pytest.mark.parametrize("exhibit", WITH_RUNS, ids=lambda each: each.id)
def test_the_records_are_the_exhibits_runs_in_its_order(exhibit):
    records = runs_of(exhibit)
    assert {run.job.program for run in records} == {exhibit.program}
    if is_grid(exhibit):
        assert [run.f for run in records] == [cell.where for cell in exhibit.cells]
    else:
        labels = dict.fromkeys(cell.run for cell in exhibit.cells if cell.run)
        assert [run.label for run in records] == list(labels)
    blank = [run.label for run in records if not any(numbers(exhibit, run))]
    assert blank == {"bures/table-3": ["run 1"], "donolo/problem-9.2": ["the run"]}.get(
        exhibit.id, []
    )


def test_a_run_that_is_published_twice_is_one_job():
    jobs = [run.job for each in WITH_RUNS if not is_grid(each) for run in runs_of(each)]
    assert len(jobs) - len(set(jobs)) == 4


def test_a_row_is_the_diff_of_its_run():
    found = runs("baron/table-5")
    row = found[1]
    assert (row["label"], row["reproduced"]) == ("step 0.1 B", True)
    assert row["published"] == {
        "x": [1.4135, 1.997],
        "f": None,
        "iterations": 2,
        "evaluations": 114,
    }
    alone = tesis.diff("baron/powell", problem="II", step=0.1, line_search="golden").to_dict()
    assert {key: row[key] for key in alone} == alone
    assert sum(run["reproduced"] for run in found) == compare("baron/table-5").runs_reproduced


def test_the_text_opens_with_a_sentence_and_marks_what_we_do_not_reproduce():
    found, lines = runs("baron/table-5"), str(diff("baron/table-5")).splitlines()
    count = sum(run["main_cause"] is not None for run in found)
    assert " ".join(lines).startswith(f"{count} of the 20 runs end elsewhere than modern. The main")
    rows = [line for line in lines if line.startswith("step ")]
    assert ["†" in row for row in rows] == [not run["reproduced"] for run in found]
    assert " ".join(rows[0].split()).startswith(
        "step 0.1 A 1.413, 1.998 86 1.4137, 1.9986* 127 1.0"
    )


@pytest.mark.usefixtures("one_start")
def test_a_published_profit_has_the_sign_of_f_in_the_json_and_its_own_in_the_text():
    first = runs("farias/hooke-jeeves-table")[0]
    assert first["published"]["f"] == pytest.approx(first["left"]["f"], abs=0.1) == -538.6
    assert "538.6    124  538.67" in str(diff("farias/hooke-jeeves-table"))


def test_the_grid_compares_values():
    found = runs("bures/table-2")
    best = min(found, key=lambda run: run["left"]["f"])
    assert (len(found), best["label"], best["published"]["f"]) == (
        216,
        "x1=0.2 x2=0.6, x3=0.2",
        702,
    )
    assert best["left"]["x"] == best["right"]["x"] == [0.2, 0.6, 0.2]
    mended = best["causes"][-2]
    assert (mended["cause"], best["left"]["calls"]) == ("bugs", 1)
    assert mended["f"] == pytest.approx(best["right"]["f"])
    assert 450 < best["right"]["f"] < 550
    differing = sum(not run["reproduced"] for run in found)
    assert differing == compare("bures/table-2").counts["differs"]


@pytest.mark.parametrize("name", ["bures/table-2", "farias/table-2", "arias"])
@pytest.mark.usefixtures("one_start")
def test_against_a_machine(name):
    for exhibit in diff(name, against="binary:12").to_dict()["exhibits"]:
        assert {run["right"]["machine"] for run in exhibit["runs"]} == {"binary:12"}
        assert {run["main_cause"] for run in exhibit["runs"]} <= {"arithmetic", None}
    assert "elsewhere than the run on binary:12" in str(diff(name, against="binary:12")).replace(
        "values differ from those of", "elsewhere than"
    )


def test_a_work_has_every_exhibit_with_runs_and_exits_0(tmp_path):
    shown = command(f"diff arias --json --plot {tmp_path / 'a.svg'}")
    ids = [each["id"] for each in json.loads(shown.out)["exhibits"]]
    assert ids == [each.id for each in WITH_RUNS if each.work == "arias"]
    assert "marquardt-printout" in (tmp_path / "a.svg").read_text(encoding="utf-8")


@pytest.mark.usefixtures("one_start")
def test_csv_and_pandas_have_the_numbers_in_full():
    result = diff("farias/table-2", format="csv")
    found, frame = result.to_dict()["exhibits"][0]["runs"], result.to_frame()
    rows = list(csv.DictReader(str(result).splitlines()))
    assert list(frame.columns) == list(rows[0])
    assert [float(row["right_f"]) for row in rows] == [run["right"]["f"] for run in found]
    assert list(frame["left_calls"]) == [run["left"]["calls"] for run in found]
    assert [row["published_f"] for row in rows] == ["-451.84", "-491.66"]


def test_a_tables_diff_pickles_and_shows_in_a_notebook():
    result = pickle.loads(pickle.dumps(diff("baron/table-5")))
    assert str(result) == str(diff("baron/table-5"))
    assert result._repr_html_().count("<tr>") == 2 + 20


@pytest.mark.usefixtures("one_start")
def test_a_single_diff_as_a_table():
    rows = list(csv.DictReader(command("diff bures/fletcher-powell --format csv").out.splitlines()))
    causes = diff("bures/fletcher-powell").to_dict()["causes"]
    listed = [(row["cause"], float(row["f"])) for row in rows if row["cause"] != "tolerances alone"]
    assert listed == [(cause["cause"], cause["f"]) for cause in causes]
    markdown = str(tesis.diff("bures/fletcher-powell", format="markdown"))
    assert "| bures-next-month | 0.09" in markdown
    assert "The main cause is the bug" in markdown
    assert command("diff baron/newton --format text").out == command("diff baron/newton").out


@pytest.mark.usefixtures("one_start")
def test_latex_compiles_whatever_the_users_names(tmp_path):
    own = {"objective": "(Δ_1 - 1)^2 +\n (日 - 2)^2", "start": {"Δ_1": 0, "日": 0}}
    tables = [
        tesis.diff("baron/dsc", format="latex", **own),
        diff("donolo/problem-7.2", format="latex"),
    ]
    preamble = r"\documentclass{article}\usepackage{graphicx,longtable}\begin{document}"
    (tmp_path / "t.tex").write_text("\n".join([preamble, *map(str, tables), r"\end{document}"]))
    line = [outside.tool("pdflatex"), "-halt-on-error", "t.tex"]
    done = subprocess.run(line, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout[-800:]


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("baron/table-10", "has no run of a program to compare"),
        ("arias/gauss-example", "These exhibits have runs: arias/gauss-printout"),
        ("baron/table-5 --start 1,1", "take no --start. To change one, name its program"),
        ("baron/tabel-5", "Did you mean 'baron/table-5'?"),
        ("barron", "Did you mean 'baron'?"),
        ("baron --format pdf", "there is no format 'pdf'"),
        ("baron --format csv --json", "Give one of them"),
        ("baron --against binary:99", "binary:N"),
    ],
)
def test_a_refusal(line, said):
    assert said in command(f"diff {line}", exits=(2,)).err


def test_a_run_has_its_json_as_attributes():
    for result in (tesis.run("donolo/flexi"), tesis.run("farias/mfri", modern=True)):
        record = result.to_dict()
        assert list(result.remarks) == record.pop("notes")
        assert json.loads(json.dumps({key: getattr(result, key) for key in record})) == record
        assert set(record) <= set(dir(result))
    assert (result.method, result.printout, result.stderr) == ("flexible-tolerance", "", None)
    assert "given the constraint QP >= 0" in result.remarks[-1]
    assert "SOLUCIONES DE LA ECUACION" in tesis.run("arias/marquardt").printout
    assert not hasattr(result, "speed")


def test_a_modern_run_says_when_it_states_the_problem_differently():
    assert "without them" in tesis.run("bures/friedman-savage", modern=True).remarks[-1]
    plain = tesis.run("farias/hooke-jeeves", modern=True, set={"constrained": False})
    assert (plain.method, plain.remarks) == ("hooke-jeeves", ())
