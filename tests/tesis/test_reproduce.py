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
from legacy import bures
from tesis._main import execute
from tesis._report import console
from tesis._reproduce import exhibits as exhibit_runs
from tesis._reproduce.exhibits.cells import Output, Value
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
    """Runs that give each cell its recorded status, but for the values put in this dict.

    A line of a printout that is a key of the dict is not printed.
    """
    changed = {}

    def compute(name, setup):
        exhibit, found = golden.exhibit(name), {}
        for cell in exhibit.cells:
            off = cell.status == "differs" or setup.machine == "binary:8"
            found[cell.where] = 3 * (cell.expected or 0) + Decimal(7) if off else cell.expected
        numbers = {where: n for where, n in (found | changed).items() if n is not None}
        lines = [" ".join(each.words) for each in exhibit.captions if each.status == "printed"]
        printout = "\n".join(line for line in lines if line not in changed)
        return Output({where: Value(n, float(n)) for where, n in numbers.items()}, printout)

    monkeypatch.setattr(exhibit_runs, "compute", compute)
    return changed


def test_the_scoreboard_of_a_real_run(reproduce):
    lines = [line.split() for line in reproduce("Farías").splitlines()]
    assert lines[0] == ["Exhibit", "Runs", "Cells", "Exact", "Corrected", "Differs", "Evidence"]
    assert ["farias/table-3", "27/31", "188", "182", "1", "5", "fitted"] in lines
    assert ["farias,", "total", "31/40", "366", "351", "4", "11", "on", "ieee64"] in lines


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
    shown = reproduce()
    assert max(map(len, shown.splitlines())) <= 80
    rows = re.findall(r"(?m)^(\S+(?: total)?) +(\d+/\d+(?: +\d+){4}) ?(.*)$", shown)
    scores = {name: [int(n) for n in re.split("[ /]+", numbers)] for name, numbers, _ in rows}
    scored = [each for each in golden.exhibits() if not each.uncompared]
    assert [(name, last) for name, _, last in rows if "/" in name] == [
        (each.id, each.evidence) for each in scored
    ]
    assert scores["total"] == [sum(scores[each.id][i] for each in scored) for i in range(6)]
    assert scores["baron, total"] == [142, 180, 720, 646, 4, 70]
    assert re.search(r"(?m)^baron/table-10( +-){5} not compared$", shown)
    assert "{} of {} published runs reproduce whole.".format(*scores["total"]) in shown


@pytest.mark.usefixtures("values")
@pytest.mark.parametrize("name", ["baron", "baron/table-7"])
@pytest.mark.parametrize(
    "form", ["", "--json", "--format=csv", "--format=markdown", "--format=latex"]
)
def test_every_format_says_what_is_fitted(reproduce, name, form):
    shown = " ".join(reproduce(name, *form.split()).split())
    assert "fitted" in shown.lower()
    entry = golden.exhibit("baron/table-7").fitted[0]
    assert entry.id in shown or entry.summary[:20] in shown
    elsewhere = " ".join(reproduce(name, "--machine", "vax", *form.split()).split())
    assert entry.id not in elsewhere
    assert entry.summary[:20] not in elsewhere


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
    assert sum(int(row["exact"]) for row in rows) == 291
    assert [row["runs_reproduced"] for row in rows] == list("11100")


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
    tables = [each.id for each in golden.exhibits() if each.kind == "table"]
    text += reproduce(*tables, "--show", "published", "--format", "latex")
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


def test_a_line_that_we_no_longer_print_is_marked_and_exits_1(reproduce, values):
    values["FIN DE PROCESO"] = None
    error = reproduce("farias/printout", exits=1)
    assert "the line 'FIN DE PROCESO': recorded as printed, now unprinted" in error
    assert "FIN DE PROCESO  <- not printed [" in reproduce("farias/printout", "--machine", "vax")


def test_the_line_that_donolo_published_and_we_do_not_print(reproduce):
    shown = reproduce("donolo/problem-9.2")
    (number,) = re.findall(r"ESTOS SON RESULTADOS FINALES  <- not printed (\[\d\])", shown)
    assert f"{number} Unexplained (donolo-closing-caption)" in shown
    (exhibit,) = json.loads(reproduce("donolo/problem-9.2", "--json"))["exhibits"]
    assert exhibit["unprinted"] == ["ESTOS SON RESULTADOS FINALES"]


def test_as_listed_undoes_our_changes_and_scores_only_listings(reproduce):
    *mfri, hooke_jeeves = json.loads(reproduce("farias", "--as-listed", "--json"))["exhibits"]
    statuses = [cell["status"] for each in mfri for cell in each["cells"]]
    assert (statuses.count("exact"), statuses.count("differs")) == (146, 202)
    assert {name for each in mfri for name in each["fitted"]} == {"farias-machine"}
    assert (hooke_jeeves["runs"], hooke_jeeves["cells"]) == (0, [])
    assert "nothing to score" in reproduce("donolo", "--as-listed")


@pytest.mark.parametrize("show", ["both", "ours"])
@pytest.mark.parametrize("form", ["", "--format=csv", "--format=markdown", "--format=latex"])
def test_an_exhibit_with_no_listing_has_no_numbers_of_ours_as_listed(reproduce, show, form):
    names = ["farias/hooke-jeeves"] + ["donolo/problem-9.4"] * ("csv" not in form)
    shown = reproduce(*names, "--as-listed", "--show", show, *form.split())
    assert "172.3" not in shown  # our first starting profit
    assert "csv" in form or "no score as listed" in " ".join(shown.split())


def test_a_fix_shows_what_the_table_would_have_been(reproduce):
    arguments = ["bures/friedman-savage-printout", "--fix", "bures-next-month"]
    (exhibit,) = json.loads(reproduce(*arguments, "--json"))["exhibits"]
    mended = bures.friedman_savage(fix="bures-next-month")
    assert (exhibit["mended"], exhibit["runs_reproduced"]) == (["bures-next-month"], 0)
    assert float(exhibit["cells"][-1]["computed"]) == pytest.approx(mended.f, abs=5e-5)
    assert mended.printout in reproduce(*arguments, "--show", "ours")


def test_the_ledger_does_not_explain_a_cell_of_a_mended_program(reproduce):
    shown = " ".join(reproduce("farias/lambda-1.0", "--fix", "all").split())
    assert "The program was changed" in shown
    assert "farias-lambda-0.58" not in shown


def test_the_published_side_is_clean_and_runs_nothing(reproduce, monkeypatch):
    monkeypatch.delattr(exhibit_runs, "compute")

    def table(name):
        text = reproduce(name, "--show", "published", "--format", "csv")
        return list(csv.reader(io.StringIO(text)))

    headings, *rows = table("baron/table-5")
    assert headings[1:3] == ["NÚMERO DE ITERACIONES A", "NÚMERO DE ITERACIONES B"]
    assert rows[2] == ["0.3", "2", "14", "78", "984", "1.413, 1.997*", "1.000, 1.000"]
    assert ["150", "3700", "265.3", "152.4", "3700.0", "271.2", "1", "2"] in table("farias/table-3")
    assert table("bures/table-2")[1][:3] == ["0.0", "0.0", "2041"]
    assert table("baron/table-10")[3] == ["POWELL", "32", "95", "327", "352", "151", "382"]
    everything = reproduce("--show", "published")
    assert not re.search(r"[•—^~]|ENCANTRO|SSCMIN|\d ?E -|\.\d{6} 0\d\b|\d,\d{6}", everything)
    assert "VALOR DE LA FUNCION OBJETIVO = -0.6300030E 03" in everything


def test_our_side_has_our_numbers_at_the_published_precision(reproduce):
    text = reproduce("farias/hooke-jeeves", "--show", "ours", "--format", "csv")
    assert text.splitlines()[2] == "100,2000,132.91,252.5,1484.6,537.2,36,122"
    assert "278" not in reproduce("baron/table-10", "--show", "ours")


@pytest.mark.usefixtures("values")
@pytest.mark.parametrize("show", ["published", "ours"])
def test_a_clean_table_in_markdown_has_no_marks(reproduce, show):
    names = [each.id for each in golden.exhibits() if each.kind == "table"]
    text = reproduce(*names, "--show", show, "--format", "markdown")
    tables = re.findall(r"(?s)<table>.*?</table>", MarkdownIt().enable("table").render(text))
    assert len(tables) == len(names)
    assert not re.search(r"<(b|strong|em|sup)>|\[", "".join(tables))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("faris", "Did you mean 'farias'?"),
        ("arias/gaus", "Did you mean 'arias/gauss-printout' or"),
        ("7.1", "Did you mean 'donolo/problem-7.1'?"),
        ("table-2", "'bures/table-2' or 'baron/table-2' or 'farias/table-2'"),
        ("farias/mfri", "`tesis run farias/mfri` runs it"),
        ("--machine 1620", "Did you mean 'ibm1620'?"),
        ("--machine binary:99", "from 2 to 53 bits"),
        ("--format md", "Did you mean 'markdown'?"),
        ("--format json", "Give --json"),
        ("--json --format csv", "Give one of them"),
        ("baron/table-10 --machine binary:1", "from 2 to 53 bits"),
        ("--show our", "Did you mean 'ours'?"),
        ("--show ours --format csv", "name one exhibit"),
        ("bures --fix bures-next-mont", "Did you mean 'bures-next-month'?"),
        ("arias --fix bures-next-month", "which made none of these exhibits"),
        ("bures --fix bures-uphill", "has no mend for it"),
        ("--mashine vax", "--machine"),
    ],
)
def test_bad_input(reproduce, arguments, message):
    assert message in reproduce(*arguments.split(), exits=2)
