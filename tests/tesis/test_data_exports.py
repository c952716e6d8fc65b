"""Made-up files in the shapes of real exports, and real ones, give the right values."""

import re
from pathlib import Path

import numpy as np
import pytest

from tesis._data import read_fit, read_series, read_table
from tesis._errors import InputError
from tests.outside import shared
from tests.tesis.terminal import quoted, record

FILES = Path(__file__).parent / "data_files"
MONTHLY = tuple(np.loadtxt(FILES / "ref-monthly.csv", delimiter=",", skiprows=1, usecols=1))
QUARTERLY = tuple(np.loadtxt(FILES / "ref-quarterly.csv", delimiter=",", skiprows=1, usecols=1))
XY = ((1, 2, 4, 8, 16), (0.11, 0.19, 0.42, 0.79, 1.7))


@pytest.mark.parametrize(
    ("name", "values", "period", "said"),
    [
        ("ref-monthly.csv", MONTHLY, 12, "36 values in column 'ventas', from 100 (2019-01) to 160"),
        ("ref-quarterly.csv", QUARTERLY, 4, "the period was taken as 4"),
        ("yyyymm-newest-first.csv", MONTHLY, 12, "reversed"),
        ("inegi-provisional.csv", MONTHLY, 12, "reversed"),
        ("inegi-quarters.csv", QUARTERLY, 4, "a quarter apart"),
        ("inegi-series-id.csv", MONTHLY, 12, "column '123456'"),
        ("roman-years-down.csv", QUARTERLY, 4, "from 100 (2019 I) to 137 (2022 IV)"),
        ("year-by-month.csv", MONTHLY, 12, "from 100 (2019 Ene) to 160 (2021 Dic)"),
        ("across-with-legend.csv", MONTHLY, 12, "rows 5-11 (footer"),
        ("worldbank.csv", MONTHLY[:30], None, "from 100 (1990) to 168 (2019)"),
        ("old-excel.xls", MONTHLY, 12, "36 values"),
    ],
)
def test_a_series(name, values, period, said):
    series = read_series(FILES / name)
    assert (series.values, series.period) == (values, period)
    assert said in " ".join(series.notes)


@pytest.mark.parametrize(
    ("name", "column"), [("eurostat-two-countries.csv", "geo"), ("ine-stacked.csv", "Grupo")]
)
def test_stacked_series_are_refused(name, column):
    with pytest.raises(InputError, match=f"several series, told apart by column '{column}'"):
        read_series(FILES / name)


def test_the_command_takes_the_period_from_the_dates():
    path = quoted(FILES / "roman-years-down.csv")
    found = record(f"run bures/fletcher-powell --modern --forecast 3 --series {path}")
    assert found["forecast"] == pytest.approx([146.9, 162.9, 179.9], abs=0.05)


def test_one_month_of_a_wide_table_is_said_to_be_yearly():
    januaries = read_series(FILES / "year-by-month-30.csv", "Ene")
    assert (len(januaries.values), januaries.period) == (30, None)
    assert "Left out: column 'Feb'" in januaries.notes[0]
    assert "a year apart" in januaries.notes[1]
    assert read_series(FILES / "year-by-month-30.csv").values[::12] == januaries.values


@pytest.mark.parametrize("page", ["cp850", "cp1252", "mac_roman"])
def test_a_western_code_page_is_tried_first(page, tmp_path):
    (path := tmp_path / "a.csv").write_bytes((FILES / "cp850.csv").read_text("cp850").encode(page))
    series = read_series(path, "Producción")
    assert series.values == MONTHLY
    assert f"read as {page}" in series.notes[1]


@pytest.mark.parametrize(
    ("name", "columns", "said"),
    [
        (
            "ref-xy.csv",
            XY,
            "5 observations, from (1, 0.11) to (16, 1.7), with x from column 'conc'",
        ),
        ("pandas-no-index-xy.csv", XY, "row 1 (0, 1) was taken as the header"),
        ("mean-row.csv", XY, "rows 7-9 (summary"),
        ("instrument-title.txt", XY, "rows 1-3 (title"),
        ("two-line-header.csv", XY, "'Abs (540 nm, 1 cm)'"),
        ("calc.ods", XY, "column 'abs'"),
        ("strict.xlsx", XY, "column 'abs'"),
        ("nist-e0.dat", ((1.205, 1.41, 1.515, 1.72), (2.101, 3.302, 3.903, 5.004)), "column 'y'"),
        (
            "nist-plus-e.dat",
            (
                tuple(range(100, 900, 100)),
                (19.13, 36.15, 51.89, 65.89, 78.79, 90.14, 100.73, 110.13),
            ),
            "row 1 (title",
        ),
        (
            "hidden-row.xlsx",
            ((1, 2, 3, 4, 8, 16), (0.11, 0.19, 9.9, 0.42, 0.79, 1.7)),
            "hidden rows are read like the others: row 4",
        ),
        (
            "merged-x.xlsx",
            ((1, 1, 2, 2, 4, 4), (0.1, 0.12, 0.2, 0.22, 0.4, 0.41)),
            "rows 3, 5, 7, a merged cell",
        ),
    ],
)
def test_a_fit(name, columns, said):
    fit = read_fit(read_table(FILES / name))
    assert (fit.predictors["x"].values, fit.y.values) == columns
    assert said in " ".join(fit.notes)


def test_formulas_that_were_never_calculated_are_not_zeros():
    with pytest.raises(InputError, match=r"row 2, column 'abs': .*no saved result"):
        read_fit(read_table(FILES / "xlsxwriter-formulas.xlsx"))


def test_too_wide_a_file_is_refused_at_its_first_row(tmp_path):
    row = ",".join(["1"] * 1001) + "\n"
    (path := tmp_path / "wide.csv").write_text("sep=,\n" + row + '"never reached\n' + row)
    with pytest.raises(InputError, match="row 2 is over the limit of 1,000 columns"):
        read_table(path)


def test_every_nist_file():
    paths = sorted(shared("problems/nist").glob("*.dat"))
    assert len(paths) == 27
    for path in paths:
        first = int(re.search(r"Data +\(lines +(\d+)", path.read_text())[1])
        y, *xs = np.loadtxt(path, skiprows=first - 1).T
        table = read_table(path)
        fit = read_fit(table, table.names[1:])
        assert fit.y.values == tuple(y), path.name
        assert [each.values for each in fit.predictors.values()] == list(map(tuple, xs)), path.name


@pytest.mark.parametrize(
    ("name", "period"),
    {
        "AirPassengers": 12, "USAccDeaths": 12, "wineind": 12,
        "UKgas": 4, "JohnsonJohnson": 4, "ausbeer": 4,
    }.items(),
)  # fmt: skip
def test_the_series_of_r(name, period):
    path = shared(f"problems/series/{name}.csv")
    series = read_series(path)
    assert series.values == tuple(np.loadtxt(path, delimiter=",", skiprows=1, usecols=2))
    assert series.period == period
