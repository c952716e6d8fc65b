"""`tesis export`: gfortran, as an independent witness, prints what our kernels print."""

import functools
import json
import re
import subprocess

import pytest

import legacy
import tesis as library
from tesis._catalog import PROGRAMS
from tesis._runs import Task
from tesis._source import units
from tesis._source.export import COMMAND, export_files
from tests.legacy import gfortran, samples
from tests.outside import tool
from tests.tesis.terminal import EXAMPLES, RATES, quoted, tesis

FLAGS = tuple(COMMAND.split()[2:5])
# Subscripts are checked, and a variable that is used before it is set stops or spoils the run.
STRICT = (*FLAGS, "-fcheck=bounds,do", "-finit-real=snan", "-finit-integer=-99999")
# Each bug once, in the last program that has it. With the others it is compiled under "all".
FIXES = {bug: name for name in PROGRAMS for bug in Task(name).bugs}


@functools.cache
def published(program):
    return export_files(Task(program))


def lines(text):
    """Without the differences of layout that README.txt lists."""
    unsigned = re.sub(r"-(0?\.0+(?:E\+00)?)(?![\dE])", r" \1", text)
    return [line.split() for line in unsigned.splitlines() if line.strip()]


def printed(files, flags=FLAGS):
    output = gfortran.run(gfortran.build(files["program.f"], flags=flags), files["cards.txt"])
    return lines("\n".join(line[1:] for line in output.splitlines()))


def agrees(program, fix=(), flags=FLAGS, **arguments):
    """Compare the compiled job with our run, and give the run."""
    files = export_files(Task(program, arguments), [fix] if isinstance(fix, str) else fix)
    run = Task(program).entry(**arguments, machine="ieee64", fix=fix)
    assert files["expected.txt"].rstrip("\n") == run.printout
    assert printed(files, flags) == lines(run.printout)
    assert max(map(len, files["program.f"].splitlines())) <= 72
    return run


# The compiler and the kernels


@pytest.mark.parametrize("program", PROGRAMS)
def test_the_source_is_the_published_job_and_builds_with_no_warning(program, tmp_path):
    source = tesis(f"source {program} --fortran").out
    assert source == published(program)["program.f"]
    for unit in units(program):
        assert "\n".join(unit.fortran) in source or all(card[0] == "C" for card in unit.fortran)
    (tmp_path / "program.f").write_text(source, encoding="utf-8")
    command = [tool("gfortran"), "-std=legacy", "program.f"]
    made = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert (made.returncode, made.stderr) == (0, "")
    run = Task(program).entry(machine="ieee64")
    assert published(program)["expected.txt"] == run.printout + "\n"
    assert printed(published(program), STRICT) == lines(run.printout) != []


@pytest.mark.parametrize("program", PROGRAMS)
def test_with_every_fix_on_a_seeded_problem_of_ones_own(program):
    problems = list(samples.OF_WORK[program.partition("/")[0]](len(PROGRAMS)))
    problem = problems[list(PROGRAMS).index(program)]
    agrees(program, "all", STRICT, **problem, budget=2000)


@pytest.mark.parametrize("bug", FIXES)
def test_with_each_fix_on_a_published_problem(bug):
    task = Task(FIXES[bug], {"problem": "7.2"} if bug.startswith("donolo") else {})
    files = export_files(task, [bug])
    assert f"ours: {bug} is mended here" in files["program.f"]
    assert printed(files) == lines(files["expected.txt"])


WAVY = {"objective": "x1^2/9 + cos(3*x1) + x2^2 + x1*x3 + 4*x3^2", "start": [1.7, 1, 1]}
FLAT = {"model": "b1*x/(b2 + x)", "x": (0, 1, 2, 6, 14), "y": (100, 2, 3, 4.5, 5.25)}
LINE = {"model": "b1 + b2*x", "x": (1, 2, 3, 4), "y": (5, 8, 11, 14), "start": (2, 3)}


@pytest.mark.parametrize(
    ("program", "fix", "arguments"),
    [
        ("bures/fletcher-powell", ["bures-next-month"], {"start": (0.125, 1 / 3, 0.2)}),
        ("bures/friedman-savage", ["bures-out-of-range"], {"start": (0.95, 0.2, 0.2)}),
        ("baron/dsc", ["baron-ties"], {"objective": "x1^2 + x3^2", "start": [1, 1, 1]}),
        ("baron/powell", ["all"], WAVY | {"step": 0.25, "resolution": 1e-6}),
        (
            "baron/powell",
            ["baron-ties"],
            {"objective": "x1^2 + x3^2", "start": [1, 1, 1], "line_search": "golden"},
        ),
        ("farias/mfri", ["all"], {"problem": "table-3"}),
        ("arias/gauss", ["all"], {"upper": (501, 999, 999), "budget": 200}),
        ("arias/marquardt", ["all"], {"start": (100, -10, -0.9), "most_lambda": 1e-3}),
        ("arias/powell", ["arias-exact-fit"], LINE),
        ("arias/powell", ["arias-stale-point"], FLAT | {"start": (5, 1), "accuracy": (0.01, 0.01)}),
    ],
)
def test_a_fix_is_compiled_where_it_changes_the_printout(program, fix, arguments):
    mended = agrees(program, fix, **arguments)
    assert mended.printout != Task(program).entry(**arguments, machine="ieee64").printout


@pytest.mark.parametrize(
    ("program", "stop", "arguments"),
    [
        ("baron/steepest", "endless-loop", {"problem": "II"}),
        ("baron/steepest", "undefined", {"objective": "x1^2 + log(x1)", "start": [-1]}),
        ("baron/dsc", "overflow", {"objective": "x1", "start": [0], "line_search": "golden"}),
        ("baron/newton", "singular", {"objective": "x1 + x2 + x3", "start": [1, 2, 3]}),
        ("bures/fletcher-powell", "budget", {"budget": 6}),
        ("arias/gauss", "budget", {"budget": 9}),
        ("farias/hooke-jeeves", "undefined", {"objective": "x1^x2", "start": [0, 0]}),
        ("farias/mfri", "infeasible", {"start": (600.5, 1600)}),
    ],
)
def test_a_job_ends_where_our_run_is_stopped(program, stop, arguments):
    assert agrees(program, **arguments).stop == stop


def test_a_job_ends_at_our_limit_of_jumps(compiled):
    far = {"objective": "x1 + x2", "start": [1, 1], "equalities": ["40000 - x1"]}
    run = agrees("donolo/flexi", **far, step=0.001, stall=1e30)
    assert run.message.startswith("the program entered a loop")


def test_every_function_and_operator_of_a_formula():
    formula = (
        "(x1 - 1)^2 + x2^4 + 0.01*(sin(x1)*cos(x2) - tan(x1/9) + asin(x1/99) + acos(x2/99)"
        " + atan(x1) + sinh(x2) + cosh(x1)/3 + tanh(-x1) + log(9 + x1) + log10(9 - x2)"
        " + exp(-x1^2)*sqrt(2) + abs(x1 + 7)*sign(x2 + 7) + whole(x1/9) + min(x1, 5) - max(x2, -5)"
        " + (9 + x1)^-2 + (9 + x2)^1.5 + 2^x1 - -x2/(1/3) + (2 + x1^2)^(x2/9))"
    )
    assert agrees("baron/newton", objective=formula, start=[0.3, 0.7]).iterations > 1


@pytest.mark.parametrize("program", ["arias/gauss", "arias/marquardt", "arias/powell"])
def test_a_weighted_fit_with_two_predictors(program):
    model = legacy.Formula("b1*u + b2*exp(v/4)", model=True, columns=["u", "v"])
    x = [(1, 2, 3, 4, 5, 6), (2, 1, 4, 3, 7, 5)]
    data = {"x": x, "y": (7, 8, 14, 15, 27, 22), "sigma": (1, 2, 1, 0.5, 1, 3)}
    assert agrees(program, model=model, **data, start=(1, 1)).calls > 5


def test_a_deck_with_several_searches_and_a_title_that_stays_text():
    title = "Año {0} 'x' \"y\" 3H,/) ñ" + "é" * 50
    b, c = "    2    1    3        1.     0.001", "        1.        1."
    deck = "\n".join([title, b, c, "       2.5        4.", "", "OTRO", b, c])
    run = agrees("donolo/flexi", problem="7.1", deck=deck, switches="4,5", bounding=True)
    assert title in run.printout
    assert run.printout.count("RESULTADOS FINALES") == 3


@pytest.mark.parametrize("program", [name for name in PROGRAMS if name[:2] in ("bu", "ba", "do")])
def test_the_cards_of_a_published_job_are_a_deck(program):
    cards = published(program)["cards.txt"]
    entry = Task(program).entry
    one_step = {"step": 0.1} if program.startswith("baron") else {}
    assert entry(deck=cards, **one_step).x == entry().x


@pytest.mark.parametrize(
    ("program", "dropped"),
    [
        ("baron/dsc", r"(?m)^      DIMENSION.*\n(     \d.*\n)*"),
        ("farias/mfri", r"(?m)^      COMMON.*\n(     \d.*\n)*"),
        ("baron/dsc", r",\(X\(I\),I=1,N\)(?=\n  141)"),
    ],
)
def test_the_comparison_notices_what_is_dropped(program, dropped):
    files = published(program)
    source, count = re.subn(dropped, "", files["program.f"])
    assert count
    tool("gfortran")
    with pytest.raises(AssertionError):
        assert printed(files | {"program.f": source}) == lines(files["expected.txt"])


# The command and the library


def test_the_readmes_commands_work(tmp_path):
    tool("gfortran")
    shown = tesis(f"export arias/marquardt {quoted(tmp_path)} {RATES}")
    assert COMMAND in shown.out.splitlines()
    readme = (tmp_path / "README.txt").read_text(encoding="utf-8")
    build, compare = re.findall(r"(?m)^(?:gfortran -|\./program).*", readme)
    script = [tool("sh"), "-c", f"{build} && {compare}"]
    done = subprocess.run(script, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    assert "SOLUCIONES DE LA ECUACION" in done.stdout


def test_two_exports_differ_in_the_one_mended_card():
    task = Task("bures/fletcher-powell")
    listed, mended = (export_files(task, fix) for fix in ((), ["bures-next-month"]))
    old, new = (
        [card for card in files["program.f"].splitlines() if card[0] != "C"]
        for files in (listed, mended)
    )
    changed = [pair for pair in zip(old, new, strict=True) if pair[0] != pair[1]]
    assert changed == [("  221 IND=J-L*(J/L)+1", "  221 IND=J")]
    assert listed["cards.txt"] == mended["cards.txt"]


def test_odd_names_and_line_breaks_stay_in_comments(tmp_path):
    long = "ñ" + "a" * 90
    objective = f"({long} - 1)^2 +\n\tend^2" + " + 0.001*sin(end)" * 300
    job = library.export("baron/dsc", tmp_path, objective=objective, start={long: 0, "end": 1})
    assert max(map(len, job.files["program.f"].splitlines())) <= 72
    assert printed(job.files) == lines(job.files["expected.txt"])


def test_the_result(tmp_path):
    folder = tmp_path / "a <b>" / "job"
    job = library.export("bures/friedman-savage", folder, series=EXAMPLES / "sales.csv", fix="all")
    assert {path.name: path.read_text("utf-8") for path in folder.iterdir()} == job.files
    assert list(job.to_frame()["file"]) == job.to_dict()["files"]
    assert "a &lt;b&gt;" in job._repr_html_()
    assert "IEEE double" in " ".join(str(job).split())
    line = f"export bures/friedman-savage {quoted(folder)} --fix all --json"
    assert json.loads(tesis(line).out).keys() == job.to_dict().keys()


@pytest.mark.parametrize("name", ["program.f", "cards.txt", "expected.txt", "README.txt"])
def test_only_its_own_files_are_replaced(name, tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    library.export("farias/hooke-jeeves", tmp_path)
    library.export("bures/friedman-savage", tmp_path)
    with (tmp_path / name).open("a") as file:
        file.write("my notes\n")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    with pytest.raises(library.InputError, match=f"{name} is not as `tesis export` wrote it"):
        library.export("baron/dsc", tmp_path)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


@pytest.mark.parametrize(
    ("program", "options", "message"),
    [
        ("baron/dsc", {"objective": lambda x: x[0] ** 2, "start": [1]}, "A Python function cannot"),
        ("donolo/flexi", {"objective": "x1", "ge": [lambda x: x[0]], "start": [1]}, "A Python f"),
        (
            "arias/gauss",
            {"model": lambda x, b: b * x, "data": EXAMPLES / "rates.csv", "start": [1]},
            "A Python function cannot",
        ),
        ("baron/dsc", {"machine": "vax"}, "only the arithmetic ieee64"),
        ("baron/dsc", {"modern": True}, "only an original"),
        ("bures/fletcher-powell", {"forecast": 3}, "no forecast"),
        ("baron/dsc", {"start": [1]}, "start"),
    ],
)
def test_a_refusal_leaves_nothing_behind(program, options, message, tmp_path):
    with pytest.raises(library.InputError, match=message):
        library.export(program, tmp_path / "job", **options)
    assert list(tmp_path.iterdir()) == []
