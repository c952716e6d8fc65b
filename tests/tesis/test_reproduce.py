"""`tesis reproduce`: its views, its formats and its exit codes.

Most tests stand made-up values in for the runs, which tests/tesis/test_exhibits.py holds.
"""

import csv
import io
import json
import re
import subprocess
from decimal import Decimal

import pytest
from markdown_it import MarkdownIt

import golden
from tesis._main import execute
from tesis._report import console
from tesis._reproduce import exhibits as exhibit_runs
from tests.outside import tool

EXHIBITS = [exhibit.id for exhibit in golden.exhibits()]


@pytest.fixture
def reproduce(capsys, monkeypatch):
    monkeypatch.setattr(console.out, "_width", 80)

    def run(*arguments, exits=0):
        code = execute(["reproduce", *arguments])
        printed = capsys.readouterr()
        assert code == exits, printed.err
        return printed.err if exits else printed.out

    return run


@pytest.fixture
def values(monkeypatch):
    """Runs that give each cell its recorded status, but for the values put in this dict."""
    changed = {}

    def compute(name, machine):
        found = {}
        for cell in golden.exhibit(name).cells:
            off = cell.status == "differs" or machine == "binary:8"
            found[cell.where] = 3 * (cell.expected or 0) + Decimal(7) if off else cell.expected
        return found | changed

    monkeypatch.setattr(exhibit_runs, "compute", compute)
    return changed


def test_the_scoreboard_of_a_real_run(reproduce):
    lines = [line.split() for line in reproduce("Farías").splitlines()]
    assert lines[0] == ["Exhibit", "Machine", "Cells", "Exact", "Corrected", "Differs"]
    assert ["farias,", "total", "ieee64", "366", "351", "4", "11", "fitted"] in lines


def test_the_marks_of_a_real_run_need_no_colour(reproduce):
    shown = reproduce("farias/table-3")
    assert "\x1b" not in shown
    assert (
        '                "  1500  355.1  251.4  1497.7  313.6   3      8\n'
        "                             ^                 ^\n"
        "ours                     355.8                 513.6  [2][1]\n"
    ) in shown
    assert '365.3      "  3700.0  271.2   1      2\n                         ~\n' in shown
    assert "[2] Scan error (farias-starting-profits)" in shown


@pytest.mark.usefixtures("values")
def test_the_scoreboard_has_every_exhibit_and_adds_up(reproduce):
    rows = re.findall(r"(?m)^(\S+(?: total)?) .*?((?: +\d+){4})(.*)$", reproduce())
    scores = {name: [int(n) for n in numbers.split()] for name, numbers, _ in rows}
    assert [name for name in scores if "/" in name] == EXHIBITS
    assert scores["total"] == [sum(scores[name][i] for name in EXHIBITS) for i in range(4)]
    assert scores["arias, total"] == [221, 217, 4, 0]
    marked = [name for name, _, remark in rows if "fitted" in remark and "/" in name]
    assert marked == [each.id for each in golden.exhibits() if each.fitted]


@pytest.mark.usefixtures("values")
@pytest.mark.parametrize("name", ["baron", "baron/table-7"])
@pytest.mark.parametrize(
    "form", ["", "--json", "--format=csv", "--format=markdown", "--format=latex"]
)
def test_every_format_says_what_is_fitted(reproduce, name, form):
    shown = " ".join(reproduce(name, *form.split()).split())
    assert "fitted" in shown.lower()
    entry = golden.exhibit("baron/table-7").fitted[0]
    assert entry.id in shown or entry.summary[:25] in shown


@pytest.mark.usefixtures("values")
@pytest.mark.parametrize("name", EXHIBITS)
def test_an_exhibit_shows_every_cell_and_every_reason(reproduce, name):
    shown, cells = reproduce(name), golden.exhibit(name).cells
    assert [cell.where for cell in cells if cell.scanned not in shown] == []
    assert all(f"({cell.entry.id})" in shown for cell in cells if cell.entry)
    lines = shown.splitlines()
    for index, line in enumerate(lines):
        if re.fullmatch(r"ours .*\[\d+\]", line):
            assert re.fullmatch(r" *[~^][ ~^]*", lines[index - 1])


@pytest.mark.usefixtures("values")
def test_a_wide_table_is_set_to_fit_the_terminal(reproduce):
    assert max(map(len, reproduce("bures/table-1").splitlines())) <= 80


@pytest.mark.parametrize(
    ("name", "where", "value", "published", "marks", "ours"),
    [
        ("farias/printout", "start, F", "-350.27", "-.35028E 03", "      ^", "-.35027E 03"),
        ("farias/printout", "start, F", "-35.028", "-.35028E 03", "          ^", "-.35028E 02"),
        ("farias/printout", "start, F", "350.28", "-.35028E 03", "^", " .35028E 03"),
        ("farias/printout", "start, F", None, "-.35028E 03", "^" * 11, "       none"),
        ("farias/table-i", "T, reached", "235.904", "235.82", "    ^^", "235.90"),
    ],
)
def test_our_number_is_spelt_like_the_published_one(
    reproduce, values, name, where, value, published, marks, ours
):
    values[where] = value and Decimal(value)
    lines = reproduce(name, "--machine", "vax").splitlines()
    row = next(i for i, line in enumerate(lines) if published in line)
    column = lines[row].index(published)
    assert lines[row + 1][column:] == marks
    assert lines[row + 2][column:].startswith(ours)


@pytest.mark.usefixtures("values")
def test_json_and_csv_hold_the_same_cells(reproduce):
    (exhibit,) = json.loads(reproduce("farias/table-i", "--json"))["exhibits"]
    assert (exhibit["id"], exhibit["machine"]) == ("farias/table-i", "ieee64")
    assert exhibit["cells"][1] == {
        "where": "F, reached",
        "scanned": "417.2",
        "expected": "487.2",
        "computed": "487.2",
        "status": "corrected",
        "ledger": "farias-table-i-profit",
    }
    rows = csv.DictReader(io.StringIO(reproduce("farias/table-i", "--format", "csv")))
    assert [{key: row[key] or None for key in exhibit["cells"][0]} for row in rows] == (
        exhibit["cells"]
    )


@pytest.mark.usefixtures("values")
def test_json_has_plain_decimal_strings(reproduce):
    exhibits = json.loads(reproduce("--json"))["exhibits"]
    numbers = {c[key] for e in exhibits for c in e["cells"] for key in ("expected", "computed")}
    assert all(re.fullmatch(r"-?\d+(\.\d+)?", number) for number in numbers - {None})


@pytest.mark.usefixtures("values")
def test_the_scores_as_csv(reproduce):
    rows = list(csv.DictReader(io.StringIO(reproduce("arias", "--format", "csv"))))
    assert sum(int(row["exact"]) for row in rows) == 217


@pytest.mark.usefixtures("values")
@pytest.mark.parametrize("machine", [[], ["--machine", "binary:8"]])
def test_markdown_renders_as_tables_with_no_stray_markup(reproduce, machine):
    names = [name for name in EXHIBITS if name != "donolo/problem-7.1"]  # long, and like the rest
    text = reproduce("baron", *names, "--format", "markdown", *machine)
    html = MarkdownIt().enable("table").render(text)
    assert html.count("<table>") == len(names) + 1
    assert "<em>" not in html
    assert not re.search(r"<td.*\*\*", html)
    assert "1.413*, 1.998" in html or machine


@pytest.mark.usefixtures("values")
def test_latex_is_ascii_and_compiles(reproduce, tmp_path):
    text = reproduce(*(work.id for work in golden.works()), *EXHIBITS, "--format", "latex")
    assert text.isascii()
    body = text.replace(r"\end{table}", r"\end{table}\clearpage")
    (tmp_path / "paper.tex").write_text(
        rf"\documentclass{{article}}\usepackage{{graphicx,longtable}}\begin{{document}} {body}"
        "\n\\end{document}\n"
    )
    options = ["-draftmode", "-halt-on-error", "-interaction=nonstopmode"]
    command = [tool("pdflatex"), *options, "paper"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-1000:]
    assert "Overfull" not in done.stdout


@pytest.mark.parametrize("form", ["", "--json", "--format=latex"])
def test_a_lost_status_exits_1_only_on_the_works_own_machine(reproduce, values, form):
    values["T, reached"] = Decimal("235.9")
    error = reproduce("farias/table-i", *form.split(), exits=1)
    assert "T, reached: recorded as exact, now differs (scanned 235.82, computed 235.90)" in error
    assert "vax" in reproduce("farias/table-i", "--machine", "vax", *form.split())


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("faris", "Did you mean 'farias'?"),
        ("arias/gaus", "Did you mean 'arias/gauss-printout'?"),
        ("7.1", "Did you mean 'donolo/problem-7.1'?"),
        ("table-2", "'bures/table-2' or 'baron/table-2' or 'farias/table-2'"),
        ("farias/mfri", "`tesis run farias/mfri` runs it"),
        ("--machine 1620", "Did you mean 'ibm1620'?"),
        ("--machine binary:99", "from 2 to 53 bits"),
        ("--format md", "Did you mean 'markdown'?"),
        ("--format json", "Give --json"),
        ("--json --format csv", "Give one of them"),
        ("--mashine vax", "--machine"),
    ],
)
def test_bad_input(reproduce, arguments, message):
    assert message in reproduce(*arguments.split(), exits=2)
