"""`tesis claims`: each conclusion under each condition, and the fairness of its verdict."""

import csv
import functools
import json
import pickle
import re
import subprocess
from pathlib import Path

import pytest

import golden
import tesis
from golden._claims import LANGUAGES
from golden._claims import claims as claims_of
from tesis._catalog import WORKS
from tesis._claims.conditions import CONDITIONS, View
from tesis._claims.trial import Finding, Tried
from tesis._report.claims import summary, verdict
from tesis._reproduce.published import Job
from tests import outside
from tests.tesis.terminal import tesis as command

ROOT = Path(__file__).parents[2]
CLAIMS = [claim for work in WORKS for claim in claims_of(work)]
everything = functools.cache(lambda: tesis.claims())


@functools.cache
def found(name):
    return next(each for each in everything().to_dict()["claims"] if each["id"] == name)


def answers(name):
    return "".join(
        "-ny"[(None, False, True).index(c["holds"])] for c in found(name)["conditions"].values()
    )


@pytest.mark.parametrize("claim", CLAIMS, ids=lambda claim: claim.id)
def test_a_claim_is_whole_in_both_languages(claim):
    english, spanish = (claim.texts[language] for language in LANGUAGES)
    assert english.keys() == spanish.keys()
    assert ("test" in english) != ("untestable" in english)
    assert all(map(golden.exhibit, claim.exhibits))
    for key in english.keys() - {"place"}:
        assert sorted(re.findall(r"\d+", english[key])) == sorted(re.findall(r"\d+", spanish[key]))
    record = found(claim.id)
    assert list(record["conditions"]) == list(CONDITIONS)
    assert record["nearby"]["starts"] == (4 if "test" in english else 0)
    for each in record["conditions"].values():
        assert each["holds"] is None or re.search(r"\d", each["figure"])
    assert ". " not in record["verdict"]


@pytest.mark.parametrize(
    ("name", "expected", "outcome"),
    [  # published, period, true-calls, ieee64, mended, modern
        ("baron-powell-best-on-iii", "yynnnn", "overturned"),
        ("baron-a-beats-b", "yyyyyy", "holds"),
        ("baron-local-minimum", "nn-nnn", "contradicted"),
        ("baron-davies-always", "nn-nny", "contradicted"),
        ("baron-davies-a-cheaper-on-i", "yyyyyy", "holds"),
        ("baron-powell-fastest-on-i", "------", "untestable"),
        ("bures-four-starts", "yy-yny", "overturned"),
        ("bures-friedman-savage-fails", "yy-yyn", "overturned"),
        ("bures-sharp-contours", "-n-nnn", "contradicted"),
        ("bures-most-efficient", "yyyyyy", "holds"),
        ("farias-beats-aris", "yy-yyy", "holds"),
        ("farias-few-evaluations", "yynynn", "overturned"),
    ],
)
def test_the_answers(name, expected, outcome):
    assert (answers(name), found(name)["outcome"]) == (expected, outcome)


@pytest.mark.parametrize(
    ("name", "counted", "true"),
    [
        ("baron-powell-best-on-iii", "Powell 234, Newton 260", "Powell 394, Newton 276"),
        ("baron-a-beats-b", "1.68 times", "1.31 times"),
        (
            "farias-few-evaluations",
            "107 evaluations, against 109",
            "1,022 evaluations, against 109",
        ),
    ],
)
def test_true_calls_against_the_programs_own_count(name, counted, true):
    conditions = found(name)["conditions"]
    assert counted in conditions["period"]["figure"]
    assert true in conditions["true-calls"]["figure"]


@pytest.mark.parametrize(
    "name", ["baron-newton-iterations", "baron-newton-fails-on-ii", "baron-powell-misses-on-ii"]
)
def test_a_run_that_we_do_not_reproduce_never_counts_against_the_author(name):
    period = found(name)["conditions"]["period"]
    assert period["holds"] is None
    assert "runs that we do not reproduce" in period["figure"]
    assert "own machine" not in found(name)["verdict"]


def test_a_failure_of_our_reconstruction_does_not_count_either():
    def judged(program):
        view = View("period", jobs={Job.of(program): None})
        conditions = {name: Finding(view, name != "ieee64") for name in CONDITIONS}
        return Tried(claims_of("donolo")[0], conditions, [Finding(view, True)])

    assert (judged("donolo/flexi").outcome, judged("baron/dsc").outcome) == ("holds", "overturned")
    assert "no fault of the author's" in verdict(judged("donolo/flexi"))


def test_the_modern_methods_are_compared_like_with_like():
    lines = found("farias-hooke-jeeves-better")["conditions"]["modern"]["commands"]
    methods = [json.loads(command(f"{line[6:]} --json", (0, 1)).out)["method"] for line in lines]
    assert methods == ["hooke-jeeves", "fletcher"]


@pytest.mark.parametrize("name", ["donolo-near-simplex", "baron-steepest-fails-on-iii"])
def test_the_commands_run_and_give_the_figures(name):
    shown = command(f"claims {name}").out
    lines = re.findall(r"(?m)^(\S+) +tesis (.*)$", shown)
    assert {"period", "ieee64", "mended", "modern", "nearby"} <= {each for each, _ in lines}
    reached = dict.fromkeys(CONDITIONS, 0)
    for condition, line in lines:
        done = command(line, (0, 1))
        reached[condition] = reached.get(condition, 0) + (done.code == 0)
    if name.startswith("baron"):
        for condition in ("period", "ieee64", "mended", "modern"):
            assert f": {reached[condition]} of 2" in found(name)["conditions"][condition]["figure"]


def test_the_manual_has_the_results_of_the_command():
    page = (ROOT / "docs/claims.md").read_text(encoding="utf-8")
    words = {True: "yes", False: "no", None: "-"}
    rows = []
    for each in everything().to_dict()["claims"]:
        cells = [words[condition["holds"]] for condition in each["conditions"].values()]
        starts = "{holds}/{starts}".format(**each["nearby"]).replace("0/0", "-")
        rows.append(f"| `{each['id']}` | {' | '.join(cells)} | {starts} | {each['outcome']} |")
    assert re.findall(r"(?m)^\| `[a-z]+-.*\| \w+ \|$", page) == rows
    assert summary(everything()._all) in " ".join(page.split())


def test_the_text_groups_the_claims_by_work_and_exits_0():
    shown = command("claims farias arias")
    assert re.search(r"Farías.*farias-beats-aris.*-> It holds\..*Arias.*arias-no-best", shown.text)
    assert shown.out.strip() == str(tesis.claims("farias", "arias"))


def test_the_exports(tmp_path):
    result = tesis.claims("farias")
    rows = list(csv.DictReader(command("claims farias --format csv").out.splitlines()))
    assert list(rows[0]) == list(result.to_frame().columns)
    assert (rows[-1]["id"], rows[-1]["true_calls"]) == ("farias-few-evaluations", "False")
    assert str(pickle.loads(pickle.dumps(result))) == str(result)
    assert "farias-beats-aris" in result._repr_html_()
    assert "| farias-few-evaluations | yes | yes | no |" in str(
        tesis.claims("farias", format="markdown")
    )
    body = tesis.claims("donolo", "farias-few-evaluations", "bures-twelve-digits", format="latex")
    preamble = r"\documentclass{article}\usepackage{graphicx}\begin{document}"
    (tmp_path / "t.tex").write_text(f"{preamble}\n{body}\n\\end{{document}}")
    line = [outside.tool("pdflatex"), "-halt-on-error", "t.tex"]
    done = subprocess.run(line, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout[-800:]


@pytest.mark.parametrize(
    ("name", "said"),
    [("baron-a-beat-b", "Did you mean 'baron-a-beats-b'?"), ("farais", "Did you mean 'farias'?")],
)
def test_an_unknown_name_gets_a_suggestion(name, said):
    assert said in command(f"claims {name}", exits=(2,)).err
    with pytest.raises(tesis.InputError, match="must be text"):
        tesis.claims(["baron"])
