"""The reactor's costs, and its optimum on the edge QP = 0."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose

import legacy
from modern import Status, reactor


@pytest.mark.parametrize("branch_200", [False, True])
@pytest.mark.parametrize("start", [(150, 1600), (100, 900), (260, 1100), (400, 6000), (0, 0)])
def test_the_optimum(start, branch_200):
    result = reactor.optimum(start, branch_200=branch_200)
    assert result.success
    assert [round(-result.fun, 2), round(result.x[0], 2), round(result.x[1])] == [
        540.78,
        248.67,
        1731,
    ]
    plant = reactor.design(*result.x)
    assert plant.heat_load == plant.equipment["recycle_pump"] == 0


@pytest.mark.parametrize("point", [(150, 1600), (199, 2000), (210, 1500), (255, 1200), (120, 850)])
def test_the_profit_is_that_of_the_listing(point):
    assert_allclose(reactor.profit(*point), legacy.farias.profit(*point), rtol=1e-9)


def test_the_named_costs_add_up_to_the_profit():
    plant = reactor.design(200, 1800)
    assert_allclose(plant.investment, 5 * sum(plant.equipment.values()))
    assert_allclose(plant.profit, 50 * (492_000 - sum(plant.operating.values())) / plant.investment)


@pytest.mark.parametrize(
    ("point", "cause"),
    [((300, 3000), "heating"), ((200, 800), "Q > 800"), ((np.nan, 900), "finite")],
)
def test_a_plant_that_cannot_be_built(point, cause):
    assert math.isnan(reactor.profit(*point))
    with pytest.raises(ValueError, match=cause):
        reactor.design(*point)


@pytest.mark.parametrize("branch_200", [False, True])
def test_the_budget_and_the_observer_cover_the_whole_search(branch_200):
    whole = reactor.optimum(branch_200=branch_200).nfev
    for budget in 1, 100, whole - 30, whole:
        seen = []
        result = reactor.optimum(
            branch_200=branch_200,
            options={"maxfev": budget},
            observe=lambda x, f, seen=seen: seen.append(f),
        )
        assert len(seen) == result.nfev == budget
        assert result.status == (Status.CONVERGED if budget == whole else Status.MAXFEV)
        assert all(iterate.value in seen[: iterate.nfev] for iterate in result.trace[1:])


@pytest.mark.parametrize(
    ("method", "start"), [("fletcher", (150, 1600)), ("hooke-jeeves", (100, 1000))]
)
def test_without_the_constraint_a_search_stops_short_on_the_edge(method, start):
    seen = []
    result = reactor.unconstrained(start, method=method, observe=lambda x, f: seen.append(f))
    assert result.status == Status.STALLED
    assert "jump" in result.message
    assert 520 < reactor.profit(*result.x) == -result.fun < 540.78
    assert abs(reactor.heat_load(*result.x)) < 1
    assert (len(seen), max(seen)) == (result.nfev, 0)
