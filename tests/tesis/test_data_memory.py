"""Data from Python go through the same checks as a file; and a fit's columns are found by name."""

import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

from tesis._data import read_fit, read_series, read_table
from tesis._errors import InputError

VALUES = np.arange(36) * 37 % 101 + 1.234
MONTHS = pd.date_range("2019-01-01", periods=36, freq="MS")
X, Y = np.array([1.0, 2, 4, 8]), np.array([0.1, 1 / 3, 0.4, 0.9])


@pytest.mark.parametrize(
    ("data", "period"),
    [
        (VALUES, None),
        (list(VALUES), None),
        (pd.Series(VALUES), None),
        (pd.Series(VALUES, MONTHS)[::-1], 12),
        (pd.Series(VALUES, MONTHS.tz_localize("Europe/Madrid")), 12),
        (pd.Series(VALUES, pd.period_range("2010", periods=36, freq="Q")), 4),
        (pd.Series(VALUES, pd.period_range("2010", periods=36, freq="W")), 52),
        (pd.Series(VALUES, pd.MultiIndex.from_product([range(2019, 2022), range(1, 13)])), 12),
        (pd.DataFrame({"when": MONTHS, "sales": VALUES}).sample(frac=1, random_state=1), 12),
        (pd.DataFrame(VALUES.reshape(3, 12), range(2019, 2022), range(1, 13)), 12),
        ({"when": MONTHS.to_numpy(), "sales": VALUES}, 12),
    ],
)
def test_a_series(data, period):
    series = read_series(data)
    assert (series.values, series.period) == (tuple(VALUES), period)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (pd.Series(VALUES, MONTHS).drop(MONTHS[5]), "position 5, the index: '2019-07-01' follows"),
        (pd.DataFrame({"v": [3, np.nan, 9]}), "position 1, column 'v': the value is missing"),
        (pd.Series([3, None, 9], dtype="Int64"), "position 1, column 1: the value is missing"),
        (np.ma.masked_equal([3, 0, 9], 0), "position 1, column 1: the value is missing"),
        ([3, np.inf, 9], "not a finite number"),
        ([3, 10**400], "too large"),
        ([True, False], "'True' is not a number"),
        ({"a": [1, 2], "b": [3]}, "column 'a' has 2 values, but column 'b' has 1"),
        ({"a": 1}, "must be a flat sequence"),
        ([[1, 2], [3], [4, 5]], "rows differ in length"),
        ([], "it is empty"),
        (5, "not int"),
    ],
)
def test_refusals(data, message):
    with pytest.raises(InputError, match=f"^the data: .*{message}"):
        read_series(data)


@pytest.mark.parametrize(
    "data",
    [
        (X, Y),
        [list(X), list(Y)],
        np.column_stack([X, Y]),
        np.rec.fromarrays([X, Y], names="s,rate"),
        {"y": Y, "x": X},
        pd.Series(Y, X),
        pd.DataFrame({"s": X, "rate": Y}, index=[7, 3, 9, 4]),
        pd.DataFrame({"s": X, "rate": Y}).set_index("s"),
    ],
)
def test_a_fit(data):
    fit = read_fit(read_table(data))
    assert (fit.predictors["x"].values, fit.y.values) == (tuple(X), tuple(Y))


@pytest.mark.parametrize("data", [(np.c_[X, X**2], Y), np.c_[X, X**2, Y]])
def test_unnamed_predictors_are_x1_and_x2(data):
    fit = read_fit(read_table(data), ["x2", "x1"])
    assert [each.values for each in fit.predictors.values()] == [tuple(X**2), tuple(X)]
    assert fit.y.values == tuple(Y)


def test_predictors_by_name_and_a_column_of_sigmas():
    table = read_table({"S (mM)": X, "Inhibición": X**2, "rate": Y, "sd": X / 10})
    assert table.names == ("S (mM)", "Inhibición", "rate", "sd")
    assert table.called("s")
    assert not table.called("Km")
    fit = read_fit(table, ["s", "inhibicion"], sigma="sd")
    assert (fit.y.name, fit.sigma.values) == ("rate", tuple(X / 10))
    assert "Left out" not in fit.notes[0]


def test_a_column_that_is_not_used_is_named():
    fit = read_fit(read_table({"x": X, "y": Y, "sigma": Y}))
    assert fit.sigma is None
    assert fit.notes[0].endswith("Left out: column 'sigma'.")


@pytest.mark.parametrize(
    ("predictors", "options", "message"),
    [
        (["conk"], {}, "Did you mean 'conc'.*The columns are 'conc', 'y', 'e'"),
        (["conc"], {"sigma": "e"}, "position 0, column 'e': the sigma is 0"),
        (["conc"], {"sigma": "y", "y": "y"}, "cannot be both"),
        (["conc", "y"], {}, "cannot be both"),
        (["conc"], {"x": "e"}, "the model has no x"),
    ],
)
def test_the_wrong_columns_for_a_fit(predictors, options, message):
    with pytest.raises(InputError, match=message):
        read_fit(read_table({"conc": X, "y": Y, "e": X - 1}), predictors, **options)


def test_pandas_is_not_imported():
    program = (
        "import sys, tesis._data as d; d.read_series([3, 9]); sys.exit('pandas' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0
