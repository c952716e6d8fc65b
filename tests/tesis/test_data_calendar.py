"""However a series is dated and laid out, one check gives its order, its gaps and its period."""

import datetime
import io
import random

import pytest

from tesis._data import read_series
from tesis._data.dates import read_date
from tesis._errors import InputError

VALUES = tuple(100.5 + 37 * i % 101 for i in range(36))
YEARS = [VALUES[:12], VALUES[12:24], VALUES[24:]]
MONTHS = ["Ene", "Feb", "Mar", "Abr", "May", "Jun", "Jul", "Ago", "Sep", "Oct", "Nov", "Dic"]
ROMAN = ["I", "II", "III", "IV"]
SEASONS = ["winter", "spring", "summer", "autumn"]


def day(i):
    return datetime.date(2020, 1, 6) + datetime.timedelta(i)  # From a Monday.


# The cells that date the i-th value, and the period. No header says what they are.
DATINGS = {
    "2019-01": (lambda i: [f"{2019 + i // 12}-{i % 12 + 1:02}"], 12),
    "201901": (lambda i: [f"{2019 + i // 12}{i % 12 + 1:02}"], 12),
    "Ene-19*": (lambda i: [f"{MONTHS[i % 12]}-{19 + i // 12}" + "*" * (i > 30)], 12),
    "Ene-68": (lambda i: [f"{MONTHS[i % 12]}-{67 + i // 12}"], 12),
    "1/1/2019": (lambda i: [f"{i % 12 + 1}/1/{2019 + i // 12}"], 12),
    "month, year": (lambda i: [i % 12 + 1, 2019 + i // 12], 12),
    "2,019, M01": (lambda i: [f"{2019 + i // 12:,}", f"M{i % 12 + 1:02}"], 12),
    "fiscal year": (lambda i: [2019 + i // 12, MONTHS[(i + 6) % 12]], 12),
    "updated, month": (lambda i: [day(i // 12), f"{2019 + i // 12}M{i % 12 + 1:02}"], 12),
    "first, then last days": (
        lambda i: [datetime.date(2019 + i // 12, i % 12 + 1, 1 if i < 30 else 30)],
        12,
    ),
    "one odd day": (
        lambda i: [datetime.date(2010 + i // 4, i % 4 * 3 + 1, 2 if i == 5 else 15)],
        4,
    ),
    "first, then last months": (
        lambda i: [datetime.date(2010 + i // 4, i % 4 * 3 + 1 + 2 * (i > 9), 30 if i > 9 else 1)],
        4,
    ),
    "Ene-Mar 2010": (lambda i: [f"{MONTHS[i % 4 * 3]}-{MONTHS[i % 4 * 3 + 2]} {2010 + i // 4}"], 4),
    "Nov-Dic-Ene 2019": (
        lambda i: [f"{'-'.join(MONTHS[(i - k) % 12] for k in (2, 1, 0))} {2019 + i // 12}"],
        12,
    ),
    "2019 Nov - Ene": (
        lambda i: [f"{2019 + i // 12} {MONTHS[(i - 1) % 12]} - {MONTHS[(i + 1) % 12]}"],
        12,
    ),
    "six days": (lambda i: [day(i // 6 * 7 + i % 6)], 6),
    "2010.1": (lambda i: [f"{2010 + i // 4}.{i % 4 + 1}"], 4),
    "2010/01": (lambda i: [f"{2010 + i // 4}/0{i % 4 + 1}"], 4),
    "year, quarter": (lambda i: [2010 + i // 4, i % 4 + 1], 4),
    "year, IV": (lambda i: [2010 + i // 4, ROMAN[i % 4]], 4),
    "2000-S1": (lambda i: [f"{2000 + i // 2}-S{i % 2 + 1}"], 2),
    "1980 p/": (lambda i: [f"{1980 + i}" + " p/" * (i > 33)], None),
    "2020-W01": (lambda i: [f"2020-W{i + 1:02}"], 52),
    "06/01/2020": (lambda i: [f"{day(i):%d/%m/%Y}"], 7),
    "working days": (lambda i: [day(i // 5 * 7 + i % 5)], 5),
    "day, clock": (lambda i: [day(i // 24), f"{i % 24}:00"], 24),
}


@pytest.fixture
def read(tmp_path):
    def read_rows(rows, *column, **options):
        path = tmp_path / "series.csv"
        path.write_text("".join(";".join(map(str, row)) + "\n" for row in rows), "utf-8")
        return read_series(path, *column, **options)

    return read_rows


@pytest.mark.parametrize("name", DATINGS)
def test_order_period_gaps_and_stacking_follow_from_the_dates(read, name):
    date, period = DATINGS[name]
    header = [*"ab"[: len(date(0))], "v"]
    rows = [[*date(i), value] for i, value in enumerate(VALUES)]
    for body in (rows, rows[::-1]):
        series = read([header, *body])
        assert (series.values, series.period) == (VALUES, period)

    blocks = [[group, *row] for group in ("north", "south") for row in rows]
    by_date = [[group, *row] for row in rows for group in (70, 90)]
    for body in (blocks, by_date):
        with pytest.raises(InputError, match="several series, told apart by column 'zone'"):
            read([["zone", *header], *body], "v")

    del rows[17]
    if period in (12, 4, 2, None):
        with pytest.raises(InputError, match=r"row 19.*add the missing rows"):
            read([header, *rows])
    else:
        assert "an unusual step" in read([header, *rows]).notes[1]


def test_shuffled_rows_are_sorted_and_keep_their_places(read):
    rows = [[*DATINGS["2019-01"][0](i), value] for i, value in enumerate(VALUES)]
    shuffled = random.Random(1).sample(rows, len(rows))
    series = read(shuffled)
    assert series.values == VALUES
    assert series.place(0) == f"row {shuffled.index(rows[0]) + 1}, column 2"
    assert "sorted by their dates" in series.notes[1]


def test_a_spoilt_date_does_not_turn_the_check_off(read):
    rows = [[*DATINGS["2019-01"][0](i), value] for i, value in enumerate(VALUES)][::-1]
    rows[5][0] = "2O21-07"
    series = read(rows)
    assert series.values == VALUES
    assert "row 6, column 1: '2O21-07' is not a date; the row was given" in series.notes[1]
    del rows[20]
    with pytest.raises(InputError, match="add the missing rows"):
        read(rows)


@pytest.mark.parametrize("name", DATINGS)
def test_an_unreadable_date_is_inferred_only_where_one_is_missing(read, name):
    date, period = DATINGS[name]
    rows = [[*date(i), value] for i, value in enumerate(VALUES)]
    header, spoilt = [*"ab"[: len(date(0))], "v"], [*date(17)[:-1], "unknown", VALUES[17]]
    for way in (1, -1):
        series = read([header, *[*rows[:17], spoilt, *rows[18:]][::way]])
        assert (series.values, series.period) == (VALUES, period)
    with pytest.raises(InputError):
        read([header, *rows[:17], spoilt, *rows[17:]])


@pytest.mark.parametrize(("labels", "count"), [(SEASONS, 34), (["P1", "P2", "P3", "P4"], 36)])
def test_labels_can_show_the_order_within_years_that_run_backwards(read, labels, count):
    rows = [[2010 + i // 4, labels[i % 4], value] for i, value in enumerate(VALUES[:count])]
    for body in (rows[::-1], sorted(rows, key=lambda row: -row[0])):
        assert read(body, period=4).values == VALUES[:count]


def by_year(*years):
    return [[2019 + i, *year] for i, year in enumerate(years)]


WIDE = {
    "a row a year": [["Año", *MONTHS, "Total"], *by_year(*([*y, sum(y)] for y in YEARS))[::-1]],
    "months by number": [["year", *range(1, 13)], *by_year(*YEARS)],
    "fiscal years": [["FY", *MONTHS[6:], *MONTHS[:6]], *by_year(*YEARS)],
    "quarters": [["", *ROMAN], *by_year(*(VALUES[i : i + 4] for i in range(0, 36, 4)))],
    "empty ends": [["Año", *MONTHS], *by_year(["-"] * 12, *YEARS, [""] * 12)],
    "a column a year": [
        ["Mes", 2019, 2020, "2021 p/"],
        *zip(MONTHS, *YEARS, strict=True),
        ["Total", *map(sum, YEARS)],
    ],
    "newest year first": [["m", 2021, 2020, 2019], *zip(range(1, 13), *YEARS[::-1], strict=True)],
    "one row": [VALUES],
    "one row, newest first": [["serie", *range(2015, 1979, -1)], ["PIB", *VALUES[::-1]]],
    "years over months": [
        ["", *("" if i % 12 else 2019 + i // 12 for i in range(36))],
        ["", *MONTHS * 3],
        ["ventas", *VALUES],
    ],
}


@pytest.mark.parametrize("name", WIDE)
def test_a_series_may_run_across_the_page(read, name):
    assert read(WIDE[name]).values == VALUES


def test_faults_in_a_wide_table_are_named(read):
    rows = by_year(*YEARS)
    rows[1][3] = ""
    with pytest.raises(InputError, match="row 3, column 'Mar': the value is missing"):
        read([["Año", *MONTHS], *rows])
    with pytest.raises(InputError, match="several series, told apart by column 'Country'"):
        read([["Country", *range(1980, 2016)], ["Utopia", *VALUES], ["Erewhon", *VALUES]])


def test_labels_within_a_year_are_seasons_only_if_the_period_agrees(read):
    rows = [[2010 + i // 4, SEASONS[i % 4], value] for i, value in enumerate(VALUES)]
    assert read(rows, period=4).values == VALUES
    with pytest.raises(InputError, match=r"several series.*If they are seasons, give --period 4"):
        read(rows)
    with pytest.raises(InputError, match="nothing shows the order of the 4 rows"):
        read(rows[::-1], period=4)


def test_hours_that_count_down_show_the_order_within_a_day(read):
    rows = [[day(i // 12), i % 12 * 2, value] for i, value in enumerate(VALUES)]
    assert read([["día", "hora", "v"], *rows[::-1]]).values == VALUES


def test_a_period_that_contradicts_the_dates_is_noted(read):
    rows = [[*DATINGS["2010.1"][0](i), value] for i, value in enumerate(VALUES)]
    assert "a period of 4, but --period 12 was given" in read(rows, period=12).notes[1]
    assert len(read(rows, period=4).notes) == 1


def test_blocks_without_years_are_pointed_out(read):
    rows = [[zone, MONTHS[i % 12], v] for zone in ("north", "south") for i, v in enumerate(VALUES)]
    assert "column 1 parts the rows into 2 blocks" in read(rows).notes[1]


@pytest.mark.parametrize(("low", "high"), [(1, 4), (1, 12), (1990, 2020), (10_000, 80_000)])
def test_values_that_look_like_dates_are_still_values(read, low, high):
    values = tuple(random.Random(low + high).choices(range(low, high + 1), k=36))
    rows = [[2019 + i // 12, i % 12 + 1, value] for i, value in enumerate(values)]
    assert read(rows).values == values


@pytest.mark.parametrize(
    ("days", "period"),
    [
        ([*(i // 5 * 7 + i % 5 for i in range(35)), 13], 5),  # One Sunday.
        ([*range(0, 35 * 28, 28), 36 * 28], None),  # Four weeks are no month.
        ([*range(0, 35 * 7, 7), 244], 52),
    ],
)
def test_one_odd_row_does_not_change_the_period(read, days, period):
    series = read([[day(i), value] for i, value in zip(sorted(days), VALUES, strict=True)])
    assert (series.values, series.period) == (VALUES, period)
    assert "an unusual step" in series.notes[1]


@pytest.mark.parametrize("blank", ["", "...", ":", "N/E", "#N/A"])
def test_unpublished_values_at_either_end_are_left_out_and_named(read, blank):
    cells = [blank] * 2 + list(VALUES) + [blank] * 6
    rows = [[*DATINGS["2019-01"][0](i), cell] for i, cell in enumerate(cells)]
    series = read([["d", "v"], *rows])
    assert series.values == read(rows[::-1]).values == VALUES
    assert "2 values missing at the start (from row 2," in series.notes[0]
    assert "6 values missing at the end (from row 40," in series.notes[0]
    rows[38][1] = "#REF!"
    with pytest.raises(InputError, match=r"row 39.*#REF!"):
        read(rows)


def test_a_climate_index_has_no_header_and_a_number_for_a_missing_value(read):
    rows = [[2019, 2022], *by_year(*YEARS, ["-99.90"] * 12), [-99.9], ["An index"]]
    series = read([[" ".join(map(str, row))] for row in rows])
    assert (series.values, series.period) == (VALUES, 12)


def test_an_unpublished_row_may_end_at_its_date(read):
    rows = [[*DATINGS["2019-01"][0](i), *VALUES[i : i + 1]] for i in range(40)]
    assert read(rows).values == VALUES


def test_the_last_year_may_be_unfinished(read):
    assert read([["year", *MONTHS], *by_year(*YEARS[:2], YEARS[2][:1])]).values == VALUES[:25]


def test_a_change_of_the_clock_is_noted(read):
    hours = [f"{i - (i > 2):02}:00+0{2 - (i > 2)}:00" for i in range(9)]
    series = read([[f"2021-10-31T{hour}", 5 + i % 3 / 2] for i, hour in enumerate(hours)])
    assert "row 4, column 1: '2021-10-31T02:00+01:00' follows a change" in series.notes[1]


def test_a_year_of_two_digits_is_from_1969_to_2068():
    assert [read_date(f"Jan-{yy}").year for yy in ("69", "99", "00", "68")] == [
        1969,
        1999,
        2000,
        2068,
    ]


def test_12_am_is_midnight_and_12_pm_is_noon():
    clocks = "12:00 am", "1:00 AM", "11:00 a.m.", "12:00 pm", "1:00 p. m."
    assert [read_date(f"1/1/2020 {each}").seconds / 3600 for each in clocks] == [0, 1, 11, 12, 13]


@pytest.mark.parametrize(
    ("header", "row", "blank", "before", "after"),
    [
        ("date,v", "{y}-{m:02},{v}", "", 400, 0),
        ("DATE,VALUE", "{y}-{m:02}-01,{v}", ".", 400, 2),
        ("date,v\n,1000 t", "{y}-{m:02},{v}", "x", 1, 1),
        ("date v\n(2015=100)", "{y}-{m:02} {v}", "(X)", 0, 2),
        ("year month v", "{y} {m} {v}", "", 0, 2),
        ("time\tv", "{y}M{m:02}\t{v}{flag}", ":", 0, 2),
    ],
)
def test_unpublished_ends_however_long_and_any_flag(header, row, blank, before, after):
    flags = "", " d", " ep", " s", " (p,e)", "E", " 1/", " (1)"
    values = [100.5 + i * i % 17 for i in range(36)]
    cells = [blank] * before + values + [blank] * after
    rows = (
        row.format(y=1980 + i // 12, m=i % 12 + 1, v=v, flag=flags[i % 8] * (v != blank))
        for i, v in enumerate(cells)
    )
    series = read_series(io.StringIO("\n".join([header, *rows])), None, period=None)
    assert (list(series.values), series.period) == (values, 12)
    assert " missing at the" in series.notes[0]
