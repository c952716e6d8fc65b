"""What a person types into a stepper's form, and what the page answers. No browser is needed."""

import json
import re
import shlex

import pytest

from tesis._catalog import PROGRAMS
from tesis._site import messages
from tesis._site.live.answer import answer
from tesis._site.live.experiment import command_of, options_of, outcome_of
from tests.tesis.classroom import PORTABLE, tesis

LINE = ("model", "b1 + b2*x")


def reply(program, *experiment, language="en"):
    request = {"program": program, "experiment": experiment, "language": language}
    return json.loads(answer(json.dumps(request | {"frames": [], "drawn": []})))


@pytest.mark.parametrize(
    ("objective", "start", "flags"),
    [
        ("(x-2)^2+(y-1)^2", "0,0", "(x-2)^2+(y-1)^2 --start x=0,y=0"),
        ("9(y-x²)^2", "-1,2 3", "9*(y-x^2)^2 --start x=-1.2,y=3"),
        ("ancho*alto", "0,5, 1,5", "ancho*alto --start ancho=0.5,alto=1.5"),
        ("z = 2x1+x2", "", "2*x1+x2 --start 1,1"),
        ("f(x, y) = x y(1-x)(2)", "y=1,5, x=2", "x*y*(1-x)*(2) --start 'y=1.5, x=2'"),
        ("max x1*x2", "1;2", "x1*x2 --start 1,2 --maximize"),
        ("Minimizar: e^(2t)+2e-3t", "0,5", "e^(2*t)+2e-3*t --start t=0.5"),
        ("max (x(1),x(2))", "1,2", "'max (x(1),x(2))' --start 1,2"),
        ("x^2 y+x²(y)+1/y²", "1,2", "x^2*y+x^2*(y)+1/y^2 --start x=1,y=2"),
        ("U(a, b) = a b", "1,2", "a*b --start a=1,b=2"),
        ("xy^2", "xy=1", "xy^2 --start xy=1"),
        ("1/2+3x", "1", "1/2+3*x --start x=1"),
    ],
)
def test_a_first_try_that_has_one_meaning_is_understood(objective, start, flags):
    options = options_of("baron/dsc", [("objective", objective), ("start", start)])
    assert shlex.split(command_of("baron/dsc", options))[4:] == shlex.split(flags)


def test_constraints_are_written_as_in_a_textbook():
    lines = ["2x1+x2<=2", "x1+x2<2", "0<=x1<=1", "x1,x2>=0", "x1=x2"]
    notes, experiment = [], [("objective", "x1"), *(("ge", line) for line in lines)]
    options = options_of("donolo/flexi", experiment, notes.append)
    expected = ["2*x1+x2 <= 2", "x1+x2 <= 2", "0 <= x1", "x1 <= 1", "x1 >= 0", "x2 >= 0"]
    assert (options["ge"], options["eq"], options["start"]) == (expected, ["x1 = x2"], "1,1")
    assert "< is read as <=" in notes[0]


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        *((f"x>=0{mark}y>=1", "x >= 0|y >= 1") for mark in (",", "; ", " ", " y ", " and ")),
        ("0<=x<=1, x,y<=2,", "0 <= x|x <= 1|x <= 2|y <= 2"),
        ("0<=x,y<=1", "0 <= x|0 <= y|x <= 1|y <= 1"),
        ("0<=2 max(x, y)<=1", "0 <= 2*max(x, y)|2*max(x, y) <= 1"),
    ],
)
def test_a_line_may_hold_several_constraints(line, expected):
    options = options_of("donolo/flexi", [("objective", "x+y"), ("ge", line)])
    assert options["ge"] == expected.split("|")


@pytest.mark.parametrize(
    "data",
    [
        "0,5\t1,2\n1,5\t3,1\n2,5\t5,3\n3,5\t7,2",
        "hora;talla\r\n0.5;1.2\r\n1.5;3.1\r\n2.5;5.3\r\n3.5;7.2",
        "0,5, 1,2\n1,5, 3,1\n2,5, 5,3\n3,5, 7,2",
        "0,5, 1,5, 2,5, 3,5\n1,2, 3,1, 5,3, 7,2",
        "y = [1.2, 3.1, 5.3, 7.2]\nx: 0.5, 1.5, 2.5, 3.5",
    ],
)
def test_pasted_observations_are_fitted_as_the_command_fits_their_file(data, tmp_path, monkeypatch):
    run = reply("arias/marquardt", ("model", "y = cero + alza x"), ("data", data))["run"]
    assert run["curve"]["observed"] == [[0.5, 1.2], [1.5, 3.1], [2.5, 5.3], [3.5, 7.2]]
    monkeypatch.chdir(tmp_path)
    (tmp_path / "observations.txt").write_text(run["data"], newline="")
    assert PORTABLE.fullmatch(run["command"])
    found = json.loads(tesis(*shlex.split(run["command"])[1:], "--json").out)
    assert run["names"] == found["names"] == ["cero", "alza"]
    assert found["x"] == pytest.approx([0.16, 2.02], abs=1e-3)


def test_a_doubt_is_asked_about_and_the_form_can_settle_it():
    doubtful = LINE, ("data", "1\t1,250\t0\n2\t2,500\t0\n3\t3,750\t0")
    assert "“Column of y”" in reply("arias/gauss", *doubtful)["refusal"]["text"]
    doubtful += ("column.x", "1"), ("column.y", "2")
    asked = reply("arias/gauss", *doubtful, language="es")["refusal"]
    assert (asked["field"], "«Signo decimal»" in asked["text"]) == ("data", True)
    settled = reply("arias/gauss", *doubtful, ("decimal", "comma"))["run"]
    assert settled["curve"]["observed"][0] == [1, 1.25]


@pytest.mark.parametrize(
    ("program", "experiment", "field", "words"),
    [
        ("baron/dsc", [("objective", "")], "objective", "Type the function"),
        ("baron/dsc", [("objective", "1/2x")], "objective", "write *"),
        ("baron/dsc", [("objective", "1/(x)^2 y")], "objective", "write *"),
        ("baron/dsc", [("objective", "e^-2x")], "objective", "write *"),
        ("baron/dsc", [("objective", "x*y"), ("start", "1")], "start", "each unknown: x, y."),
        ("baron/dsc", [("objective", "x1^2 + x1x2")], "objective", "write x1*x2."),
        ("baron/dsc", [("objective", "2πr")], "objective", "write π*r."),
        ("donolo/flexi", [("objective", "a + b"), ("ge", "ab >= 1")], "ge", "write a*b."),
        ("donolo/flexi", [("objective", "x"), ("ge", "x != 1")], "ge", "'!'"),
        ("donolo/flexi", [("objective", "x"), ("ge", "x<=4 y<=6")], "ge", "two meanings"),
        ("arias/gauss", [("model", "a + bx + c*x^2")], "model", "write b*x."),
        ("baron/dsc", [("start", "1,2,3")], "start", "needs 2"),
        ("baron/dsc", [("start", "a=1,b=2")], "start", "“Start” names"),
        ("baron/dsc", [("set", "budget=-1")], "set.budget", "“Most calls” must be"),
        ("baron/dsc", [("set", "step=1,000")], "set.step", "with a point"),
        ("baron/dsc", [("machine", "binary:99")], "machine", "2 to 53"),
        ("baron/dsc", [("deck", "cards.txt")], "", "no field called 'deck'"),
        ("baron/newton", [("objective", "x5")], "objective", "allows 4."),
        ("donolo/flexi", [("objective", "x"), ("ge", "x >=")], "ge", "missing value"),
        ("donolo/flexi", [("set", "switches=9")], "set.switches", "1 to 5"),
        ("arias/gauss", [("model", "a + b*t")], "model", "has no x"),
        ("arias/gauss", [LINE, ("data", "1 2\n2 ?\n3 4")], "data", "row 2"),
        (
            "arias/gauss",
            [("model", "a*s*t"), ("data", "s t y" + "\n1 2 3" * 3)],
            "model",
            "one col",
        ),
        ("arias/marquardt", [LINE, ("data", "1 2\n" * 11)], "data", "allows 10"),
    ],
)
def test_a_refusal_names_its_field_and_no_flag(program, experiment, field, words):
    refusal = reply(program, *experiment)["refusal"]
    assert (refusal["field"], "--" in refusal["text"]) == (field, False)
    assert words in refusal["text"]


def test_a_fault_at_an_exact_fit_is_not_given_as_the_reason_for_converging():
    run = reply("arias/powell", LINE, ("data", "1 3\n2 5\n3 7\n4 9"))["run"]
    assert run["ending"]["en"].startswith("The run ends at a minimum, by our check")
    assert "a divisor was zero" in run["ending"]["en"]


def test_a_run_warns_of_the_weakness_that_its_mended_bug_was_hiding():
    fit = LINE, ("data", "1 3\n2 5\n3 8"), ("set", "budget=5")
    notes = reply("arias/powell", *fit, ("fix", "all"), language="es")["run"]["notes"]
    assert notes[-1].endswith("o ponga «Evaluaciones por búsqueda» en 20.")


def test_a_link_cannot_put_a_shells_own_signs_into_the_command():
    assert PORTABLE.fullmatch(command_of("baron/dsc", {"problem": 'I"; $(a) `b` %c% \\'}))


def fits(observations, parameters):
    model = " + ".join(f"b{i + 1}*x^{i}" for i in range(parameters))
    data = "".join(f"{i} {i % 3}\n" for i in range(observations))
    return [("model", model), ("data", data)]


@pytest.mark.parametrize("program", [name for name in PROGRAMS if not name.startswith("bures")])
def test_the_limits_that_the_form_states_are_the_programs(program):
    text = messages.texts("en", "form")["limits"][program.replace("/", "-")]
    most = int(re.search(r"\d+", text)[0])
    if PROGRAMS[program].kind == "fit":
        sizes = re.findall(r"(\d+)(?: observations)? with (?:up to )?(\d)", text) or [(most, 2)]
        pairs = [[fits(int(n) + more, int(p)) for more in (0, 1)] for n, p in sizes]
    else:
        pairs = [[[("objective", f"x{most + more}")] for more in (0, 1)]]
    for largest, too_large in pairs:
        assert outcome_of(program, options_of(program, [*largest, ("set", "budget=0")])).calls == 0
        assert "refusal" in reply(program, *too_large)
