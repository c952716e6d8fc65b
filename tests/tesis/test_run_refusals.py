"""Bad input to `run` and `diff`: exit 2, with cause and remedy, before any program runs."""

import subprocess
import sys
from pathlib import Path

import pytest

from legacy._runner import host
from tests.tesis.terminal import BOWL, RATES, SALES, tesis

FILES = {
    "gap.csv": "x,y\n1,2\n2,\n3,4\n4,5\n",
    "long.csv": "x,y\n" + "".join(f"{t},{t % 7 + 1}\n" for t in range(120)),
    "short.csv": "v\n" + "1\n2\n3\n" * 3,
    "negative.csv": "v\n5\n-1\n" + "1\n2\n3\n" * 12,
    "bad.deck": "TITLE\n    2    1    3\n",
}
LINE = "--model b1+b2*x --start 1,1"


def variables(n):
    return f"--objective {'+'.join(f'x{i}^2' for i in range(1, n + 1))} --start {','.join('1' * n)}"


@pytest.fixture(autouse=True)
def _nothing_runs(tmp_path, monkeypatch):
    """Every legacy run asks first whether to compile."""
    monkeypatch.setattr(host, "choose", lambda *_: pytest.fail("a program was started"))
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).write_text(text)


def refused(line, *parts):
    shown = tesis(line, exits=(2,))
    assert shown.out == ""
    message = shown.err.rpartition("Error: ")[2]
    assert [part for part in parts if part not in message] == [], message
    assert len(message) < 400


@pytest.mark.parametrize("command", ["run", "run --modern", "diff"])
@pytest.mark.parametrize(
    ("options", "cause", "remedy"),
    [
        ("baron/powel", "no program", "'baron/powell'"),
        ("baron/dsc --problem IV", "'IV'", "I, II, III"),
        ("baron/dsc --objective 'x1 + sqr(x2)'", "'sqr' at position 6", "sqrt"),
        ("baron/dsc --objective '__import__(\"os\")'", "unknown name", "the functions are"),
        ("baron/dsc --objective x1*x2", "no --start", "2: x1 to x2"),
        ("baron/dsc --objective x1*x2 --start 1", "has 1 value,", "2: x1 to x2"),
        ("baron/dsc --objective 7 --start 1", "nothing to solve for", "x1"),
        ("baron/dsc --start 1,2", "2 values", "needs 3"),
        ("baron/dsc --start 1,,2", "number is missing", "-1.5"),
        ("baron/dsc --start nan,1,1", "not a number", "-1.5"),
        ("baron/dsc --start 1e999,1,1", "too large", "1.8e308"),
        ("baron/dsc --start '1,5 2,5'", "mixes commas and spaces", "1,5;2,5"),
        (f"baron/dsc {BOWL} --ge x1", "takes no constraints", "donolo/flexi"),
        (f"farias/mfri {BOWL} --eq x1", "takes no constraints", "donolo/flexi"),
        (f"baron/dsc {BOWL} --problem II", "published problem", "not both"),
        (f"baron/dsc {SALES}", "takes no --series", "bures/fletcher-powell"),
        (f"arias/gauss {BOWL}", "takes no --objective", "fits a --model"),
        pytest.param(f"baron/dsc --objective {'(' * 60}x1", "limit of 50", "fewer", id="deep"),
        pytest.param(f"baron/dsc --objective {'x+' * 6000}1", "10,000", "shorten", id="long"),
        ("baron/dsc --set stepp=1", "'stepp'", "'step'"),
        ("baron/dsc --set step", "NAME=VALUE", "--set help"),
        ("baron/dsc --set budget=1.5", "whole number", "1.5"),
        ("baron/dsc --step -1", "step", "above 0"),
        ("baron/dsc --line-search best", "'best'", "golden"),
        ("baron/dsc --plot paths.pdf", "PNG or SVG", ".png"),
        ("baron/dsc --plot nowhere/paths.png", "no folder", "Make it"),
        ("donolo/flexi --eq x1", "--eq goes with --objective", "give that too"),
        (f"donolo/flexi {BOWL} --ge 'x1 > 1'", "--ge: a strict inequality", ">="),
        ("donolo/flexi --deck bad.deck", "line 2 of the deck", "Card B"),
        (f"arias/gauss {LINE}", "--model goes with --data", "give that too"),
        ("arias/gauss --data long.csv", "--data goes with --model", "give that too"),
        (f"arias/gauss {RATES} --model b1*t", "'t' at position 4", "columns are substrate, rate"),
        (f"arias/gauss {RATES} --y speed", "speed", "rate"),
        (f"arias/gauss {RATES} --set lower=6,0", "outside its bounds", "6"),
        (f"arias/gauss {LINE} --data absent.csv", "absent.csv", "check the path"),
        (f"arias/gauss {LINE} --data gap.csv", "row 3", "'y'"),
        ("bures/fletcher-powell --series short.csv", "9 values", "need"),
        ("bures/fletcher-powell --series negative.csv", "row 3", "add a constant"),
        ("bures/fletcher-powell --start 2,0,0", "value 1", "0 and 1"),
        ("bures/fletcher-powell --forecast -1", "--forecast", "from 0"),
        ("bures/fletcher-powell --period 0", "period must be", "not 0"),
    ],
)
def test_on_either_side(command, options, cause, remedy):
    refused(f"{command} {options}", cause, remedy)


@pytest.mark.parametrize("command", ["run", "diff"])
@pytest.mark.parametrize(
    ("program", "options", "limit"),
    [
        ("bures/fletcher-powell", "--series long.csv --column y", 99),
        ("bures/friedman-savage", "--period 14", 12),
        ("baron/steepest", variables(21), 20),
        ("baron/newton", variables(5), 4),
        ("baron/powell", variables(10), 9),
        ("baron/dsc", variables(11), 10),
        ("donolo/flexi", variables(9), 8),
        ("farias/mfri", variables(11), 10),
        ("farias/hooke-jeeves", variables(11), 10),
        ("arias/gauss", f"{LINE} --data long.csv", 20),
        ("arias/marquardt", f"{LINE} --data long.csv", 10),
        ("arias/powell", f"{LINE} --data long.csv", 29),
    ],
)
def test_past_a_dimension_modern_is_offered_and_takes_it(command, program, options, limit):
    offer = f"run {program} --modern"
    refused(f"{command} {program} {options}", "DIMENSION", f"allows {limit}", f"`tesis {offer}`")
    if command == "run":
        tesis(f"{offer} {options} --set budget=1", exits=(1,))


@pytest.mark.parametrize(
    ("line", "cause", "remedy"),
    [
        ("run baron/dsc --machine cdc", "no machine", "cdc3300"),
        ("run baron/dsc --machine binary:99", "binary:99", "from 2 to 53"),
        ("run baron/dsc --machine modern", "not a machine", "--modern"),
        ("run baron/dsc --machine vax --modern", "--machine", "not both"),
        ("run baron/dsc --fix all --modern", "--fix", "not both"),
        ("run baron/dsc --fix swapped-points", "no bug", "'baron-swapped-points'"),
        ("run baron/dsc --fix baron-direction-index", "baron/powell alone", "baron-double-shift"),
        ("run baron/dsc --fix baron-false-minimum", "no fix", "baron-double-shift"),
        ("run arias/marquardt --fix branch", "no bug", "arias-rejected-point, all"),
        ("run arias/gauss --step 1", "takes no --step", "baron/dsc"),
        ("run arias/gauss --modern --set eps=1e-3", "'eps'", "tol"),
        ("diff baron/dsc --against moden", "'moden'", "'modern'"),
        ("diff baron/dsc --against binary:1", "binary:1", "from 2 to 53"),
        ("diff baron/dsc --fix all", "no --fix", "each bug in turn"),
        ("diff baron/dsc --modern", "no --modern", "--against"),
        ("run donolo/flexi --le x1", "no --le", "--ge 'x1 <= 2'"),
        ("run baron/dsc --objective x1 + x2 --start 1,1", "'+ x2'", "quotes"),
        ("run baron/dsc --start 1, 2, 3", "'2, 3'", "no spaces"),
        ("run baron/dsc --set budget=10.000", "10.000", "no thousands separator"),
        ("run baron/dsc --modern --set problem=I --objective x1 --start 1", "publish", "not both"),
        ("diff baron/dsc --set tol=2", "tol", "between 0 and 1"),
        ("diff baron/dsc --set budget=0", "budget", "at least 1"),
    ],
)
def test_on_one_side(line, cause, remedy):
    refused(line, cause, remedy)


def test_a_control_character_in_a_formula_cannot_command_the_terminal():
    assert "\x1b" not in tesis("run baron/dsc --objective 'x1\x1b[2J'", exits=(2,)).err


def test_a_refusal_loads_no_heavy_library():
    arguments = ["-X", "importtime", "-m", "tesis", "diff", "baron/newton", *variables(5).split()]
    ended = subprocess.run(
        [sys.executable, *arguments], cwd=Path(__file__).parents[2], capture_output=True, text=True
    )
    loaded = {line.rpartition("|")[2].strip() for line in ended.stderr.splitlines()}
    assert (ended.returncode, loaded & {"numpy", "numba", "scipy", "matplotlib"}) == (2, {"numpy"})
