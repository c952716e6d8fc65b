"""Workbooks give the same values as text, or a message that names the cause."""

import datetime
import io
import shutil
import sys
import zipfile
from pathlib import Path

import openpyxl
import pytest

from tesis._data import read_fit, read_series, read_table
from tesis._errors import InputError
from tests.tesis.test_data import read_xy, rows_of


@pytest.fixture
def save(tmp_path):
    def write(**sheets):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for title, rows in sheets.items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
        book.save(tmp_path / "data.xlsx")
        return str(tmp_path / "data.xlsx")

    return write


def rewrite(path, old, new):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    assert any(old in part for part in parts.values())
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, part in parts.items():
            archive.writestr(name, part.replace(old, new))


def test_a_titled_offset_table_with_dates_and_a_total(save):
    values = [1.234, "2,5", 3.125]
    rows = [[None, datetime.date(1949, m, 1), v] for m, v in enumerate(values, 1)]
    path = save(a=[["Ventas"], [], [None, "Fecha", "Miles"], *rows, [None, "Total", "=SUM(C4:C6)"]])
    series = read_series(path)
    assert (series.name, series.values, rows_of(series)) == (
        "Miles",
        (1.234, 2.5, 3.125),
        (4, 5, 6),
    )
    assert "row 7 (summary" in series.notes[0]


def test_sheets(save):
    path = save(Notas=[["Read me"]], Años=[[1, 5], [2, 7]], Otra=[[3, 4], [9, 8]])
    fit = read_fit(read_table(path))
    assert fit.y.values == (5, 7)
    assert "sheet 'Años' was read; --sheet" in fit.notes[1]
    assert read_xy(path, sheet="OTRA")[1].values == read_xy(path, sheet="3")[1].values == (4, 8)
    with pytest.raises(InputError, match="Did you mean 'Otra'"):
        read_xy(path, sheet="Otras")


def test_standard_input(save, monkeypatch):
    data = Path(save(a=[[5], [7]])).read_bytes()
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
    assert read_series("-").values == (5, 7)


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("=1+1", "no saved result"),
        ("#N/A", "missing"),
        (True, "not a number"),
        ("1.234", "ambiguous"),
        (datetime.date(2020, 5, 1), "not a number"),
    ],
)
def test_faulty_cells(save, cell, cause):
    with pytest.raises(InputError, match=f"row 3, column 'v': .*{cause}"):
        read_series(save(a=[["v"], [1.5], [cell], [2.5]]))


def test_an_empty_cell_is_a_blank_row_unless_it_has_a_neighbour(save):
    series = read_series(save(a=[["v"], [1.5], [None], [2.5]]))
    assert (series.values, rows_of(series)) == ((1.5, 2.5), (2, 4))
    assert "row 3 is blank" in series.notes[1]
    with pytest.raises(InputError, match="row 3, column 'v': the value is missing"):
        read_series(save(a=[["t", "v"], [1, 1.5], [2, None], [3, 2.5]]))


def test_a_column_of_uncomputed_formulas_is_not_passed_over(save):
    with pytest.raises(InputError, match=r"row 2, column 'v': .*no saved result"):
        read_series(save(a=[["t", "v"], [1, "=A2*2"], [2, "=A3*2"]]))


def test_a_formula_gives_its_saved_result(save):
    path = save(a=[[5], ["=1+1"], [7]])
    rewrite(path, b"<v />", b"<v>2</v>")
    assert read_series(path).values == (5, 2, 7)


def test_a_wrong_declared_size_hides_no_row(save):
    path = save(a=[[5], [9], [7]])
    rewrite(path, b'ref="A1:A3"', b'ref="A1:A2"')
    assert read_series(path).values == (5, 9, 7)


@pytest.mark.parametrize(("padding", "message"), [(0, "not a readable"), (50_000_000, "50 MB")])
def test_damaged_and_oversized_workbooks(save, padding, message):
    path = save(a=[[5], [7]])
    rewrite(path, b"</sheetData>", b" " * padding)
    with pytest.raises(InputError, match=message):
        read_series(path)


def test_a_far_cell_is_refused_before_the_sheet_is_built(save):
    path = save(a=[[5], [7]])
    rewrite(path, b'<row r="2"><c r="A2"', b'<row r="900000"><c r="ZZ900000"')
    with pytest.raises(InputError, match="row 900000 is over the limit"):
        read_series(path)


ROW_OF_2 = b'<table:table-row><table:table-cell office:value-type="float" office:value="2">'


@pytest.fixture
def ods(tmp_path):
    return shutil.copyfile(Path(__file__).parent / "data_files/calc.ods", tmp_path / "calc.ods")


def test_a_hidden_row_of_an_ods_file(ods):
    rewrite(ods, ROW_OF_2, ROW_OF_2.replace(b"-row>", b'-row table:visibility="filter">'))
    assert "hidden rows are read like the others: row 3" in read_fit(read_table(ods)).notes[1]


def test_merged_cells_of_an_ods_file(ods):
    rewrite(ods, b'office:value="2">', b'office:value="2" table:number-rows-spanned="2">')
    rewrite(ods, b' office:value-type="float" office:value="4"><text:p>4</text:p>', b">")
    assert read_xy(ods)[0].values == (1, 2, 2, 8, 16)


def test_an_uncalculated_formula_of_an_ods_file(ods):
    cell = b'office:value-type="float" office:value="0.42"><text:p>0.42</text:p>'
    rewrite(ods, cell, b'table:formula="of:=1+1">')
    with pytest.raises(InputError, match=r"row 4, column 'abs': .*no saved result"):
        read_xy(ods)


def test_a_row_repeated_past_the_limit_in_an_ods_file(ods):
    repeated = b'-row table:number-rows-repeated="900000000">'
    rewrite(ods, ROW_OF_2, ROW_OF_2.replace(b"-row>", repeated))
    with pytest.raises(InputError, match="limit of 1,100,000 rows"):
        read_xy(ods)


def test_a_sheet_of_contents_is_passed_over_and_a_refusal_names_the_sheets(save):
    contents = [["Hours, all", "A1", 3, 12], ["Hours, market", "B2", 3, 12]]
    path = save(First=contents, Data=[["A1", "B2"], [5, 6], [9, 2], [7, 4]])
    assert read_series(path, "A1").values == (5, 9, 7)
    with pytest.raises(InputError, match="sheet 'Data' was read; --sheet chooses another: 'First'"):
        read_series(path)


def test_hidden_columns_per_cents_and_merged_values_are_noted(save):
    path = save(a=[[datetime.date(2020, m, 1), m / 8, 7] for m in (1, 2, 3)])
    book = openpyxl.load_workbook(path)
    book.active.column_dimensions["C"].hidden = True
    book.active["B1"].number_format, book.active["C1"].number_format = "0.0%", '0"%"'
    book.active.merge_cells("B2:B3")
    book.active.merge_cells("C2:C3")
    book.save(path)
    series = read_series(path, 2)
    assert series.values == (0.125, 0.25, 0.25)
    assert "hidden columns are read like the others: column 3." in series.notes[2]
    assert "5% is 0.05: column 2." in series.notes[3]


def test_hidden_columns_and_per_cents_of_an_ods_file(ods):
    rewrite(ods, b'"float" office:value="0.42"', b'"percentage" office:value="0.42"')
    hidden = b'<table:table-column/><table:table-column table:visibility="collapse"/>'
    rewrite(ods, ROW_OF_2, hidden + ROW_OF_2)
    notes = read_fit(read_table(ods)).notes
    assert "hidden columns are read like the others: column 2." in notes[1]
    assert "5% is 0.05: column 2." in notes[2]


def test_an_xls_file_shows_its_errors_and_what_is_hidden():
    path = Path(__file__).parent / "data_files/faulty.xls"
    with pytest.raises(InputError, match=r"row 4, column 'v': .*#DIV/0!"):
        read_series(path, "v")
    notes = " ".join(read_series(path, "share").notes)
    assert all(said in notes for said in ("others: row 3.", "others: column 2.", "0.05: column 2."))
