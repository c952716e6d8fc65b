"""The loader reads what a file says, and names the line of whatever is malformed."""

import doctest
from decimal import Decimal

import pytest

import golden
from golden import _library
from golden._numbers import read_number

LEDGER = """\
[[entry]]
id = "demo-smudge"
kind = "scan error"
place = "Table 1"
summary = "A digit is smudged."
evidence = "The text repeats the number."
"""
TABLE = """\
title = "A table"
place = "Table 1"
order = 1
kind = "table"
machine = "vax"
columns = ["step", "f"]
rounding = "cut"
text = '''
      | PASO  | F
one   | [0.1] | {1.50}
two   | [0.2] | {"}
three | [0.3] | {l.25}*
four  | [0.4] | {9.99}
'''

[marks]
"three, f" = { ledger = "demo-smudge", reading = "1.25" }
"four, f" = { ledger = "demo-smudge" }
"""


@pytest.fixture
def load(tmp_path, monkeypatch):
    def write(table=TABLE, ledger=LEDGER, encoding="utf-8"):
        folder = tmp_path / "demo"
        folder.mkdir()
        for name, text in (("work", ""), ("ledger", ledger), ("table", table)):
            (folder / f"{name}.toml").write_bytes(text.encode(encoding))
        monkeypatch.setattr(_library, "_ROOT", tmp_path)
        return golden.exhibit("demo/table")

    return write


@pytest.mark.parametrize(("line_end", "encoding"), [("\n", "utf-8"), ("\r\n", "utf-8-sig")])
def test_a_table(load, line_end, encoding):
    table = load(TABLE.replace("\n", line_end), encoding=encoding)
    assert table.headings == (("PASO", "F"),)
    assert [(c.where, c.scanned, str(c.expected), c.status) for c in table.cells[1::2]] == [
        ("one, f", "1.50", "1.50", "exact"),
        ("two, f", '"', "1.50", "exact"),
        ("three, f", "l.25", "1.25", "corrected"),
        ("four, f", "9.99", "9.99", "differs"),
    ]
    assert {cell.status for cell in table.cells[::2]} == {"input"}
    smudged = table.cells[5]
    assert (smudged.value, smudged.rounding, smudged.entry.id) == (None, "cut", "demo-smudge")
    assert table.lines[2][1] == (smudged, "*")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("order = 1", "order = ", "line 3: Invalid value"),
        ("order = 1", 'order = "1"', "line 3: 'order' must be a whole number"),
        ("order = 1", "rank = 1", "line 3: unknown key 'rank'"),
        ('machine = "vax"', "", "'machine' is missing"),
        ('"cut"', '"floor"', "line 7: 'rounding' must be one of: round, cut, either"),
        ("{1.50}", "{1.50", "line 10: a bracket has no partner"),
        ("{1.50}", "1.50", "line 10: 1 cells, but 2 names"),
        ("{1.50}", "{l.50}", "line 10: 'l.50' is not a number: mark 'one, f'"),
        ("two   |", "one   |", "line 11: a second cell is called 'one, step'"),
        ('"1.25"', '"I.25"', "line 17: the reading 'I.25' is not a number"),
        ("order = 1", "order = 1\nrun = '('", "line 4: 'run' is not a regular expression"),
        ("order = 1", "order = 1\nuncompared = 'x'", "line 4: the ledger has no entry 'x'"),
        ('"four, f"', '"five, f"', "line 18: there is no cell 'five, f'"),
        ('"demo-smudge" }', '"demo-blot" }', "line 18: the ledger has no entry 'demo-blot'"),
    ],
)
def test_a_malformed_exhibit(load, old, new, message):
    with pytest.raises(golden.FormatError, match=rf"table\.toml.*{message}"):
        load(TABLE.replace(old, new))


@pytest.mark.parametrize(
    ("ledger", "message"),
    [
        (LEDGER * 2, "line 8: a second entry is called 'demo-smudge'"),
        (LEDGER.replace("scan error", "typo"), "line 3: 'kind' must be one of"),
        (LEDGER + "fixes = [1]", "line 7: 'fixes' must be a list of texts"),
    ],
)
def test_a_malformed_ledger(load, ledger, message):
    with pytest.raises(golden.FormatError, match=rf"ledger\.toml, {message}"):
        load(ledger=ledger)


def test_a_file_in_a_code_page(load):
    with pytest.raises(golden.FormatError, match="line 9: the file must be saved as UTF-8"):
        load(TABLE.replace("PASO", "AÑO"), encoding="cp1252")


@pytest.mark.parametrize(
    ("scanned", "number"),
    [
        ("1.50", "1.50"),
        ("1099.", "1099"),
        ("-.35028E 03", "-350.28"),
        ("0.1193185E-01", "0.01193185"),
        (".4500-02", "0.004500"),
        ("— •25", "-0.25"),
        ("1,263", "1263"),
        ("12 .5", "12.5"),
    ],
)
def test_a_number_keeps_its_published_digits(scanned, number):
    assert read_number(scanned).as_tuple() == Decimal(number).as_tuple()


@pytest.mark.parametrize("scanned", ["", "*", "1,26", "l.5", "1.2.3", "NaN", "0.1-E03"])
def test_what_is_not_a_number(scanned):
    assert read_number(scanned) is None


def test_a_decimal_comma_must_be_declared():
    assert read_number("1,263", decimal_comma=True) == Decimal("1.263")


def test_the_works_come_oldest_first():
    assert [(work.id, work.year) for work in golden.works()] == [
        ("bures", 1968),
        ("baron", 1973),
        ("donolo", 1975),
        ("farias", 1976),
        ("arias", 1986),
    ]


@pytest.mark.parametrize(
    "name", ["bures", "bures/ledger", "bures/../arias/work", "x/table-2", "", None]
)
def test_an_unknown_exhibit(name):
    with pytest.raises(LookupError, match="there is no"):
        golden.exhibit(name)


def test_the_example_in_the_docstring():
    failed, tried = doctest.testmod(golden)
    assert tried > failed == 0


def test_the_captions_of_a_printout(load):
    text = """
title = "A printout"
place = "Appendix"
order = 1
kind = "printout"
machine = "vax"
text = '''
        | Problema 1
end: f  | VALCR = {1.5} (Punto 3)
end: x  | {2.5}
        | FIN
'''

[captions]
"Problema 1" = { ledger = "demo-smudge", reading = "" }
"(Punto ...)" = { ledger = "demo-smudge", reading = "" }
"VALCR" = { ledger = "demo-smudge", reading = "VALOR" }
"FIN" = { ledger = "demo-smudge" }
"""
    assert [(each.line, each.words, each.status) for each in load(text).captions] == [
        (0, ("",), "added"),
        (1, ("VALOR = ", " "), "printed"),
        (3, ("FIN",), "unprinted"),
    ]
