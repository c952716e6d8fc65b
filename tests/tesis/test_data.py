"""Text files, as people save them, give the right values or a message that names the cause."""

import io
import math
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tesis
from tesis._data import read_fit, read_series, read_table, read_text
from tesis._errors import InputError
from tesis._message import Message

SERIES = (112.0, 118.5, 1320.0)


def read_xy(source, x=None, y=None, **form):
    fit = read_fit(read_table(source, **form), x=x, y=y)
    return fit.predictors["x"], fit.y


def rows_of(series):
    return tuple(int(series.place(i).split()[1][:-1]) for i in range(len(series.values)))


@pytest.fixture
def save(tmp_path):
    def write(content):
        path = tmp_path / "data.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return str(path)

    return write


def piped(data):
    return io.TextIOWrapper(io.BytesIO(data))


def dated(dates, delimiter=",", header=True):
    rows = [("date", "sales")] * header + list(zip(dates, ("112", "118.5", "1320"), strict=True))
    return "".join(delimiter.join(row) + "\n" for row in rows)


@pytest.mark.parametrize(
    "text",
    [
        "112\n118.5\n1320",
        "sep=,\n112\n118.5\n1320",
        "112\r118,5\r1320\r",
        "Ventas totales\r\n112,0\r\n118,5\r\n1.320,0\r\n\x1a",
        "ventas\n112\n118,5\n1 320\n",
        "112\n\n118.5\n\n1320\n\n",
        'v\n"112"\n"118.5"\n"1,320"\n',
        "v,\n112,\n118.5,\n1320,\n",
        "v;\n112;\n118,5;\n1\xa0320;\n",
        "1.12D2\n.1185d+3\n1320.\n",
        "$112\n$ 118.50\nUS$1'320\n",
        "sep=;\nmes;ventas\nene;112 €\nfeb;118,5 €\nmar;1.320 €\n",
        "Ventas, 2020;;\n;;\naño;mes;ventas\n2020;11;112\n;12;118,5\n2021;1;1320\n;;\n",
        '"","x"\n"1",112\n"2",118.5\n"3",1320\n',
        '"x"\n"1" 112\n"2" 118.5\n"3" 1320\n',
        ",0\n0,112\n1,118.5\n2,1320\n",
        "rownames,time,value\n1,1949,112\n2,1949.08333333,118.5\n3,1949.16666667,1320\n",
        "1949 1 112\n1949 2 118.5\n1949 3 1320\n",
        "Jan 1949 112,0\nFeb 1949 118,5\nMar 1949 1320,0\n",
        "year month sales\n1949 Jan 112\n1949 Feb 118.5\n1949 Mar 1320\n",
        "Ventas 2020\nt y\n1 112\n2 118.5\n3 1320\nFuente: INEGI 2021\n",
        "Month    Net sales\n-------  -----\n1949-01  112\n1949-02  118,5\n1949-03  1 320\n",
        "| t | v |\n|---|---|\n| 1 | 112 |\n| 2 | 118.5 |\n| 3 | 1320 |\n",
        "Source,INEGI\nRows,3\n\nt, v\n1, 112\n\n2, 118.5\n3, 1320\n",
        't,v,note\n1,112,"a,\nb"\n2,118.5,\n3,1320,\n',
        "t,v,demanda\n1,112,alta\n2,118.5,baja\n3,1320,media\n",
        "Sales by month\n\n112\n118.5\n1320\n",
        "mes,2020\nene,112\nfeb,118.5\nmar,1320\n",
        "Total Nacional;2020M01;112\nTotal Nacional;2020M02;118,5\nTotal Nacional;2020M03;1.320\n",
    ],
)
def test_a_series_reads_the_same_however_it_was_saved(save, text):
    assert read_series(save(text)).values == SERIES


DATES = [
    ("1949-01-31", "1949-02-28", "1949-03-31", "1949-04-30", "1949-05-31"),
    ("1949-11", "1949-12", "1950-01", "1950-02", "1950-03"),
    ("Nov-99", "Dec-99", "Jan-00", "Feb-00", "Mar-00"),
    tuple(f"01/0{m}/1949" for m in range(1, 6)),
    tuple(f"{m}/1/49" for m in range(1, 6)),
    ("1949 Q3", "1949 Q4", "1950 Q1", "1950 Q2", "1950 Q3"),
    ("194911", "194912", "195001", "195002", "195003"),
    ("1949.11", "1949.12", "1950.01", "1950.02", "1950.03"),
    ("1949.5", "1949.75", "1950", "1950.25", "1950.5"),
    ("43831", "43862", "43891", "43922", "43952"),
    tuple(f"1 de {m} de 1949" for m in ("enero", "febrero", "marzo", "abril", "mayo")),
    tuple(f"{m} 15, 1949" for m in ("Jan", "Feb", "Mar", "Apr", "May")),
    tuple(f"1949-0{m}-01 00:00:00" for m in range(1, 6)),
    ("NOV", "DIC", "ENE", "FEB", "MAR"),
]


@pytest.mark.parametrize("dates", DATES, ids=lambda dates: dates[0])
@pytest.mark.parametrize("delimiter", [";", "\t", " "])
@pytest.mark.parametrize("header", [True, False])
def test_dates_are_recognised_and_put_in_order(save, dates, delimiter, header):
    assert read_series(save(dated(dates[:3], delimiter, header))).values == SERIES
    backwards = read_series(save(dated(dates[2::-1], delimiter, header)))
    assert backwards.values == SERIES[::-1]
    assert rows_of(backwards) == tuple(row + header for row in (3, 2, 1))
    assert "reversed" in backwards.notes[1]


@pytest.mark.parametrize("dates", DATES, ids=lambda dates: dates[0])
def test_a_skipped_date_is_a_missing_value(save, dates):
    text = "date;v\n" + "".join(f"{dates[i]};{7 * i}\n" for i in (0, 1, 2, 4))
    with pytest.raises(InputError, match=r"row 5, column 'date'.*missing rows"):
        read_series(save(text))


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(save, encoding):
    text = "Año;Producción\n1949;112\n1950;118,5\n1951;1320\n"
    path = save(text.replace("\n", "\r\n").encode(encoding))
    series = read_series(path, " PRODUCCION ")
    assert (series.name, series.values, rows_of(series)) == ("Producción", SERIES, (2, 3, 4))
    assert read_text(path)[0] == text


def test_another_code_page_is_noted_and_can_be_named(save):
    path = save("год;продажи\n1949;112\n1950;118,5\n1951;1320\n".encode("cp1251"))
    assert "--encoding" in read_series(path, "2").notes[1]
    assert read_series(path, "Продажи", encoding="cp1251").values == SERIES


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("Sales\n\nv\n112\n118.5\n1320\n", "row 1 (title: 'Sales')"),
        ("112\n# checked\n118.5\n1320\n", "row 2 (comment: '# checked')"),
        ("t,v\n1,112\n2,118.5\n3,1320\nTotal,1550.5\n", "row 5 (summary: 'Total,1550.5')"),
        ("t,v\n1,112\n2,118.5\nt,v\n3,1320\n", "row 4 (repeated header"),
        ("t,v\n(s),(kg)\n1,112\n2,118.5\n3,1320\n", "row 2 (units"),
        ("# a b c\n" * 20 + "112\n118.5\n1320\n", "rows 1-20 (comment"),
        ("t,price,value\n1,5,112\n2,9,118.5\n3,2,1320\n", "Left out: column 'price'"),
        ("t;v\n1;112\n2;118,5\n3;1.320\n", "'1.320' was read as 1320"),
        ("112,0\n118,5\n1320,0\n", "'112,0' were read as one"),
        ("Sales report\n\n112\n118.5\n1320\n", "row 2 is blank"),
        ("about 98.5\n112\n118.5\n1320\n", "row 1 ('about 98.5') was taken as the header"),
        ("112%\n118.5%\n1320%\n", "per cent"),
        (dated(["2024-01-04", "2024-01-05", "2024-01-08"]), "row 4, column 'date'"),
    ],
)
def test_what_is_passed_over_or_inferred_is_noted(save, text, note):
    series = read_series(save(text))
    assert series.values == SERIES
    assert note in " ".join(series.notes)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("112\n\n118.5\n1320\n\n\n", "row 2 is blank"),
        ("v\r\n112\r\n \r\n118.5\r\n\r\n\r\n1320", "rows 3, 5-6 are blank"),
        ("v;\n112;\n;\n118,5;\n1320;\n", "row 3 is blank"),
        ("v\n112\n# checked\n\n118.5\n1320\n", "row 4 is blank"),
    ],
)
def test_a_blank_row_in_a_single_column_is_passed_over_and_named(save, text, note):
    series = read_series(save(text))
    assert series.values == SERIES
    assert note in " ".join(series.notes)


def test_a_blank_row_does_not_hide_a_missing_month(save):
    with pytest.raises(InputError, match=r"row 4.*missing rows"):
        read_series(save("d,v\n2020-01,3\n\n2020-03,5\n2020-04,6\n"))


@pytest.mark.parametrize(
    "dates",
    [
        ["sábado, 1 de agosto de 2020", "miércoles, 1 de julio de 2020", "lunes 1 junio 2020"],
        ["Saturday, August 1, 2020", "Wed, 01 Jul 2020", "Mon 1 Jun 2020"],
        ["3er trimestre 2020", "2do trimestre de 2020", "1.º trim. 2020"],
        ["3rd Quarter 2020", "2020 2T", "Trimestre 1 2020"],
    ],
)
def test_dates_in_words_turn_a_series_round(save, dates):
    assert read_series(save(dated(dates, ";"))).values == SERIES[::-1]


def test_dates_that_cannot_be_read_are_not_taken_on_trust(save):
    series = read_series(save(dated(["lot 3", "lot 2", "lot 1"])))
    assert "order of the rows was not checked" in " ".join(series.notes)


def test_a_thousands_point_between_commas_is_not_taken_for_a_decimal_point(save):
    path = save("mes,ventas\nene-20,1.234\nfeb-20,987\nmar-20,1.100\n")
    with pytest.raises(InputError, match=r"row 2, column 'ventas': '1\.234' is ambiguous"):
        read_series(path)
    assert read_series(path, decimal="comma").values == (1234, 987, 1100)
    assert "read as 1.234" in " ".join(read_series(save("t,v\n1,1.234\n2,2.345\n")).notes)


def test_a_path_may_begin_at_home(save, tmp_path, monkeypatch):
    save("112\n118.5\n1320\n")
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path))
    assert read_series("~/data.csv").values == SERIES


def test_an_unlabelled_total_is_kept_and_noted(save):
    series = read_series(save("5\n9\n7\n3\n24\n"))
    assert series.values[-1] == 24
    assert "row 5, column 1: the value is the sum" in series.notes[1]


@pytest.mark.parametrize(
    "cell", ["", '""', "NA", "NaN", "-", "—", "#N/A", "#DIV/0!", "n.d.", "#####"]
)
@pytest.mark.parametrize("row", [2, 3, 5])
def test_a_missing_value_is_named(save, cell, row):
    cells = ["v", "112", "118", "132", "129"]
    cells[row - 1] = cell
    files = [[f"{i or 't'},{c}" for i, c in enumerate(cells)]]
    files.append([f"{c};{i or 't'}" for i, c in enumerate(cells)])
    for lines in files + [cells] * bool(cell):
        with pytest.raises(InputError, match=f"csv: row {row}, column 'v': the value is missing"):
            read_series(save("\n".join(lines)))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("1.234\n2.345\n", "row 1, column 1: '1.234' is ambiguous.*--decimal"),
        ("t;v\n1;987\n2;1,234\n", "row 3, column 'v': '1,234' is ambiguous"),
        ('t,v\n1,"1,234"\n2,987\n', "ambiguous"),
        ("1,5\n2,7\n3,2\n", "one number or two.*--decimal"),
        ("12 500\n45 700\n31 200\n", "one number or two"),
        ("t;v\n1;1.5\n2;2,5\n", "row 3, column 'v': '2,5' implies a decimal comma.*row 2"),
        ("1l2\n118\n132\n", "row 1, column 1: '1l2' is not a number"),
        ("v\nabout 112\n118\n132\n", "row 2, column 'v': 'about 112' is not a number"),
        ("1949-01,abc\n1949-02,118\n1949-03,132\n", "row 1, column 2: 'abc'"),
        ("v\nabout 1234.5\n118\n132\n", "row 2, column 'v'"),
        ("v\ninf\n118\n132\n", "row 2, column 'v': 'inf'"),
        ("112\n118\nabc\n", "row 3, column 1: 'abc'"),
        ("112\n118²\n132\n", "row 2, column 1"),
        ("t,v\n1,112\n2,118\n3,ERROR\n", "row 4, column 'v': 'ERROR' is not a number"),
        ("112\ninf\n132\n", "not a finite number"),
        ("112\n1e999\n132\n", "row 2, column 1: '1e999' is too large"),
        ("t,v\n1\n2,118.5\n3,132\n4,129\n", "row 2 has 1 cell .*Column 2 is missing"),
        ("t,v\n1,112\n2,1,118\n3,132\n", "row 3 has 3 cells"),
        ("t,v\n1,112,5\n2,118,5\n3,132,1\n", "row 2 has 3 cells"),
        ("t v\n1 11.2\n2 11.8\n3\n", "row 4 has 1 cell"),
        ('t,v,c\n1,112,"a\n2,118,b\n3,132,c\n', "row 2 opens a quotation"),
        ("t,v\n1,112\nTotal,112\n2,118\n3,132\n", "row 3: 'Total' marks a summary"),
        ("d,v\n1949-01,1\n1949-02,5\n1949-03,3\n,9\n", "row 5, column 'd'.*total"),
        (dated(["1949-01", "1949-02", "1949-02"]), "row 4.*one row for each"),
        ("year,month,v\n1949,1,5\n1949,2,9\n1950,3,7\n", "row 4.*missing rows"),
        ("a,b\n5,7.5\n9,2\n", "several columns.*--column.*1 'a', 2 'b'"),
        ("year,month\n1949,1\n1949,2\n", "no column holds"),
        ("year,Jan,Feb,Mar,Apr\n1949,5,6,7,8\n1950,9,3,5,2\n", "'1950 Jan' follows '1949 Apr'"),
        ("", "empty"),
        ("t,v\n", "no rows of numbers"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "not a readable workbook"),
        (bytes(range(256)), "binary"),
        pytest.param("1\n" * 1_100_001, "limit of 1,100,000 rows", id="rows"),
        pytest.param("1," * 20_000, "row 1 is over the limit", id="line"),
    ],
)
def test_refusals(save, content, message):
    with pytest.raises(InputError, match=message):
        read_series(save(content))


@pytest.mark.parametrize(
    ("text", "decimal", "values"),
    [
        ("1.234\n2.345\n", "point", (1.234, 2.345)),
        ("1.234\n2.345\n", "comma", (1234, 2345)),
        ("7,234\n2,345\n", "point", (7234, 2345)),
        ("1,5\n2,7\n3,2\n", "comma", (1.5, 2.7, 3.2)),
        ("1,5\n2,7\n3,2\n", "point", (5, 7, 2)),
        ("t,v\n1,1.234\n2,2.345\n", None, (1.234, 2.345)),
        ("t;v\n0,5;1.234\n1;2.345\n", None, (1234, 2345)),
        ("0.234\n2.345\n", None, (0.234, 2.345)),
        ("1 112\n2 118\n3 132\n", None, (112, 118, 132)),
        ("−1.5\n(2.5)\n3.5-\n-$4\n", None, (-1.5, -2.5, -3.5, -4)),
        ("v\n1\n2\n3\n", None, (1, 2, 3)),
    ],
)
def test_signs_and_decimal_marks(save, text, decimal, values):
    assert read_series(save(text), decimal=decimal).values == values


@pytest.mark.parametrize(
    "text",
    [
        "1,10\n2,25\n4,30\n",
        "Y,X\n10,1\n25,2\n30,4\n",
        "1,0 10,0\n2,0 25,0\n4,0 30,0\n",
        "My data\n1, 10\n2, 25\n4, 30\n",
        "# y x\n10 1\n25 2\n30 4\n",
        "b1 = 500 250\n\nData:   y     x\n   10E0  1E0\n   25E0  2E0\n   30E0  4E0\n",
        "dose (mg) effect (%)\n1 10\n2 25\n4 30\n",
        ",dose,effect\n0,1,10\n1,2,25\n2,4,30\n",
        "mass\ttime\n10\t1\n25\t2\n30\t4\n",
    ],
)
def test_the_default_columns_of_a_fit(save, text):
    x, y = read_xy(save(text))
    assert (x.values, y.values) == ((1, 2, 4), (10, 25, 30))


SAMPLES = "sample,x,y\nA,1,10\nB,2,25\nC,6,31\n"


@pytest.mark.parametrize(
    ("text", "y", "note"),
    [
        (SAMPLES + "Mean,3,22\nSD,2.6,10.8\nN,3,3\n", (10, 25, 31), "rows 5-7 (summary"),
        (SAMPLES + "\nMín,1,10\nMáx,6,31\n", (10, 25, 31), "rows 6-7 (summary"),
        (SAMPLES + "media,4,28\n", (10, 25, 31, 28), "4 observations"),
        (SAMPLES + "Std 1,4,28\n", (10, 25, 31, 28), "4 observations"),
        (SAMPLES + "D,7,38\nMittel,4,26\n", (10, 25, 31, 38, 26), "the mean of those above"),
        ("x,y\n-,-\n1,10\n2,25\n", (10, 25), "row 2 (units"),
        ("0,1\n0.5,0.6\n1.0,0.4\n1.5,0.2\n", (1, 0.6, 0.4, 0.2), "may be a header"),
        ("Source: x\n1 10\n2 25\n", (10, 25), "row 1 (title"),
        ("Source: x\nI V\n1 10\n2 25\n", (10, 25), "x from column 'I'"),
    ],
)
def test_summaries_and_headers_are_told_from_observations(save, text, y, note):
    fit = read_fit(read_table(save(text)))
    assert fit.y.values == y
    assert note in " ".join(fit.notes)


def test_choosing_columns(save):
    path = save("dosis,Presión,peso,PESO\n1,5,7,2\n3,9,4,8\n")
    x, y = read_xy(path, "4", "presion")
    assert (x.name, x.values, y.name, y.values) == ("PESO", (2, 8), "Presión", (5, 9))
    for columns, message in [
        ((), "several columns.*--x and --y"),
        (("dossis", "2"), "Did you mean 'dosis'.*--x"),
        (("1", "5"), "no column '5'.*--y"),
        (("1", "Peso"), "columns 3, 4 are all named"),
        (("1", "dosis"), "column 'dosis' cannot be both"),
    ]:
        with pytest.raises(InputError, match=message):
            read_xy(path, *columns)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"decimal": "dot"}, "--decimal takes"),
        ({"decimal": "comma"}, "row 2.*unlike --decimal comma"),
        ({"encoding": "hex"}, "--encoding 'hex' is unknown"),
        ({"encoding": "ascii"}, "row 1 is not valid ascii"),
        ({"sheet": "1"}, "leave out --sheet"),
    ],
)
def test_wrong_options(save, options, message):
    with pytest.raises(InputError, match=message):
        read_series(save("ñ\n1.5\n2.5\n"), **options)


def test_sources_that_cannot_be_read(tmp_path, monkeypatch):
    with (tmp_path / "big").open("wb") as file:
        file.truncate(50_000_001)
    for name, message in [("", "directory"), ("absent", "cannot be read"), ("big", "50 MB")]:
        with pytest.raises(InputError, match=message):
            read_text(str(tmp_path / name))
    monkeypatch.setattr(sys, "stdin", piped(b""))
    monkeypatch.setattr(sys.stdin, "isatty", lambda: True)
    with pytest.raises(InputError, match="standard input: nothing is piped"):
        read_series("-")


@settings(derandomize=True, deadline=None, max_examples=60)
@given(
    st.lists(st.floats(allow_nan=False, allow_infinity=False), min_size=1, max_size=8),
    st.sampled_from([(",", "."), (";", ","), ("\t", ","), (" ", "."), ("  ", ",")]),
)
def test_any_float_comes_back_exactly(values, style):
    delimiter, mark = style
    rows = [f"{i}{delimiter}{value!r}".replace(".", mark) for i, value in enumerate(values)]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "stdin", piped("\n".join([f"x{delimiter}y", *rows]).encode()))
        _, y = read_xy("-", decimal="point" if mark == "." else "comma")
    assert y.values == tuple(values)


PIECES = [
    *'\n\n\n\n,,;\t "#-.|',
    "1",
    "2",
    "25",
    "1949",
    "1.234",
    "Jan",
    "t",
    "NA",
    "Total",
    "year",
    "sep=,\n",
]


@settings(derandomize=True, deadline=None, max_examples=200)
@given(st.lists(st.sampled_from(PIECES), max_size=30).map("".join))
def test_any_text_is_read_or_refused(text):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "stdin", piped(text.encode()))
        try:
            series = read_series("-")
        except InputError:
            return
    assert len(series.values) == len(rows_of(series)) > 0
    assert all(map(math.isfinite, series.values))


@pytest.mark.parametrize("head", ["t,1,2\n", "x-axis,1,2\nsecond,Volt,Volt\n"])
def test_a_number_that_is_also_another_columns_name_is_refused(save, head):
    path = save(head + "0.5,7,9\n1.5,4,2\n")
    with pytest.raises(InputError, match=r"--y 2 could be column 2, .* column 3.*col2 or col3"):
        read_xy(path, "col1", "2")
    assert [read_xy(path, "col1", y)[1].values for y in ("col2", "col3")] == [(7, 4), (9, 2)]


def test_the_numbers_that_pandas_gives_to_columns_are_names():
    assert read_xy({0: [1, 2], 1: [5, 9]}, 0, 1)[1].values == (5, 9)


@pytest.mark.parametrize("flag", ["*", "#", " p", "p", " (r)", " p/", " [e]", " Provisional"])
@pytest.mark.parametrize("delimiter", [";", ","])
def test_a_flag_after_a_value_is_dropped_with_a_note(save, flag, delimiter):
    series = read_series(save(dated(DATES[1][:3], delimiter).replace("1320", f"1320{flag}")))
    assert series.values == SERIES
    assert "row 4, column 'sales': this is the first value with a mark" in series.notes[-1]
    assert "negative" not in " ".join(series.notes)


def test_a_stations_file_has_a_short_row_of_units_and_remarks(save):
    rows = "2015 1 3.1 112\n2015 2 --- 118.5 *\n2015 3 4.2 1320 Provisional\n2015 4 5.0 ---\n"
    series = read_series(save(f"Lerwick\nyyyy mm tmax rain\n degC mm\n{rows}"), "rain")
    assert series.values == SERIES
    assert "row 3 (units: 'degC mm'); row 6 (only the remark: 'Provisional')" in series.notes[0]


@pytest.mark.parametrize(
    "text", ["0,5\t1,2\r\n1,5\t2\r\n", "0,5, 1,2\n1,5, 2,0\n", "x, y\n0,5, 1,2\n1,5, 2"]
)
def test_pasted_text(text):
    x, y = read_xy(io.StringIO(text), "1", "2")
    assert (x.values, y.values) == ((0.5, 1.5), (1.2, 2))


@pytest.mark.parametrize("text", ["", "x,y\n1,2\n3,a\n4,5", "1,2\n3\n4,5", "1;1.234\n2;2.345"])
def test_a_refusal_of_pasted_text_can_be_translated(text):
    with pytest.raises(InputError) as refusal:
        read_xy(io.StringIO(text))
    assert isinstance(refusal.value.args[0], Message)


@pytest.mark.parametrize("source", [io.StringIO("1\n" * 6000 + '"never reached\n2,3'), range(6000)])
def test_a_table_that_is_far_too_long_for_an_original_is_not_read_to_its_end(source):
    with pytest.raises(InputError, match=r"thousands of rows.*--modern"):
        tesis.run("bures/fletcher-powell", series=source)
