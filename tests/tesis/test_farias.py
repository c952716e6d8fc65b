"""Farías's exhibits in total, and the surface of Figure I."""

from collections import Counter

import numpy as np
import pytest

import golden
import modern
from tesis._reproduce.compare import compare
from tesis._reproduce.exhibits.farias import surface


def totals(machine):
    return sum((compare(e, machine).counts for e in golden.exhibits("farias")), Counter())


def test_totals():
    assert totals("ieee64") == {"exact": 351, "corrected": 4, "differs": 11}


def test_the_tables_need_a_long_real():
    assert totals("binary:36")["exact"] == 351
    assert totals("ieee32")["exact"] < 310


def test_runs_that_fail_still_give_an_exhibit():
    assert totals("binary:4").total() == 366


def test_the_surface_is_the_modern_reactors():
    T, Q, profit = surface()
    assert profit.shape == (Q.size, T.size)
    wanted = [[modern.reactor.profit(t, q, branch_200=True) for t in T[::7]] for q in Q[::7]]
    assert profit[::7, ::7] == pytest.approx(np.array(wanted), rel=1e-10, nan_ok=True)
    assert np.isnan(profit[:, -1]).all()
    assert np.isfinite(profit[:, 0]).all()
