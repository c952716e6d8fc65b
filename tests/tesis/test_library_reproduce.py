"""`tesis.reproduce`: the command's answer, as an object."""

import json
import pickle
import re
import sys
from dataclasses import replace

import pytest

import golden
import tesis
from legacy import farias
from tesis._library.reproduce import Comparisons, Reproduction, prepare
from tesis._main import execute

ASKED = [
    (("farias", "farias/table-i"), {}, ""),
    (("farias/table-2",), {"machine": "ieee32", "as_listed": True}, "--machine ieee32 --as-listed"),
    (("farias/printout",), {"fix": "all", "show": "ours"}, "--fix all --show ours"),
    (("arias/gauss-example",), {"show": "published"}, "--show published"),
]


@pytest.mark.parametrize(("names", "keywords", "flags"), ASKED)
def test_it_prints_nothing_and_gives_what_the_command_prints(names, keywords, flags, capsys):
    def command(*more):
        assert execute(["reproduce", *names, *flags.split(), *more]) == 0
        return capsys.readouterr().out

    result = tesis.reproduce(*names, **keywords)
    text, record, _ = str(result), result.to_dict(), result._repr_html_()
    assert capsys.readouterr() == ("", "")
    assert text + "\n" == command()
    assert record == json.loads(command("--json"))
    assert f"{tesis.reproduce(*names, **keywords, format='latex')}\n" == command("--format=latex")
    assert str(pickle.loads(pickle.dumps(result))) == text


def test_a_tables_frame_has_its_rows_and_columns_and_all_our_digits():
    pytest.importorskip("pandas")
    frame = tesis.reproduce("farias/hooke-jeeves").to_frame()
    ours = frame.pivot(index="row", columns="column", values="ours")
    assert ours.shape == (3, 8)
    assert ours.loc["run 1", "F"] == -farias.hooke_jeeves().f
    cell = frame.set_index(["row", "column"]).loc["run 2", "Q"]
    assert (cell.published, cell.status, cell.ledger) == (1434.6, "differs", "farias-table-digits")


def test_a_printouts_frame_has_more_digits_than_were_printed():
    pytest.importorskip("pandas")
    frame = tesis.reproduce("farias/printout").to_frame().set_index(["row", "column"])
    assert (frame.published["end", "F"], frame.ours["end", "F"]) == (-487.24, farias.mfri().f)
    assert tesis.reproduce("donolo", as_listed=True).to_frame().shape == (0, 10)


def test_only_the_frame_needs_pandas(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(ImportError, match="pip install pandas"):
        tesis.reproduce("farias/table-i").to_frame()


def test_html_marks_the_digits_that_differ():
    assert "1434.6 [14<mark>8</mark>4.6]" in tesis.reproduce("farias/hooke-jeeves")._repr_html_()
    printout = tesis.reproduce("farias/printout")._repr_html_()
    assert re.search(r"(?s)<pre>.*\.23<mark>4</mark>82E\+03.*\.23<mark>5</mark>82E\+03", printout)
    assert "31/40" in tesis.reproduce("farias")._repr_html_()


@pytest.mark.parametrize("show", ["both", "published"])
@pytest.mark.parametrize("name", ["farias/table-i", "farias/printout"])
def test_html_escapes_every_text(name, show):
    exhibit, tag = golden.exhibit(name), "<script>&"
    lines = (*exhibit.lines, ((tag,),))
    odd = replace(exhibit, title=tag, caption=tag, lines=lines, headings=((tag,),))
    request = replace(prepare([name], show=show).request, shown=(odd,))
    html = Reproduction(Comparisons(request))._repr_html_()
    assert "<script" not in html
    assert html.count("&lt;script&gt;&amp;") >= 2


def test_no_run_is_made_twice(monkeypatch):
    made, mfri = [], farias.mfri
    monkeypatch.setattr(farias, "mfri", lambda **given: made.append(given) or mfri(**given))
    for _ in range(2):
        tesis.reproduce("farias", "farias/table-2", machine="binary:47")
    assert len(made) == 35  # 37 are published, two of them twice


@pytest.mark.parametrize(
    ("names", "keywords", "message"),
    [
        (["buress"], {}, "Did you mean 'bures'"),
        ([["bures", "arias"]], {}, "each name must be text, not list"),
        ([], {"machine": "binary:99"}, "from 2 to 53 bits"),
        ([], {"machine": 64}, "machine must be text"),
        ([], {"as_listed": "no"}, "True or False"),
        ([], {"fix": True}, "no bug to mend called 'True'"),
        ([], {"fix": ["all", "nothing"]}, "no bug to mend called 'nothing'"),
        ([], {"show": None}, "show must be text"),
        ([], {"format": "pdf"}, "csv, markdown, latex"),
    ],
)
def test_bad_input(names, keywords, message):
    with pytest.raises(tesis.InputError, match=message):
        tesis.reproduce(*names, **keywords)
