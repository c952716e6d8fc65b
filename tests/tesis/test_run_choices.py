"""`--modern` on variables that are confined to separate values."""

import itertools

import numpy as np
import pytest

from tests.tesis.terminal import record

FLEXI = "run donolo/flexi --modern"
KINDS = {
    "integer(x{})": range(-14, 15),
    "binary(x{})": (0, 1),
    "oneof(x{}, -2.5, 0.25, 3, 7)": (-2.5, 0.25, 3, 7),
}


@pytest.mark.parametrize(
    ("problem", "least"), [("II.2.2", 3.25), ("II.2.3", 3.25), ("II.2.4", 2.5), ("II.ILP", -11)]
)
def test_donolos_problems(problem, least):
    found = record(f"{FLEXI} --problem {problem}")
    assert found["f"] == pytest.approx(least)
    assert found["violation"] < 1e-9


@pytest.mark.parametrize("seed", range(8))
def test_a_convex_problem_ends_where_enumeration_does(seed):
    rng = np.random.default_rng(seed)
    centre, A = rng.uniform(-4, 4, 3).round(2), (np.eye(3) + rng.normal(0, 0.5, (3, 3))).round(1)
    kinds = rng.choice(list(KINDS), 3)
    rows = ("+".join(f"({a})*(x{j} - ({centre[j - 1]}))" for j, a in enumerate(r, 1)) for r in A)
    objective = "+".join(f"({row})^2" for row in rows)
    sides = " ".join(f"--eq '{kind.format(j)}'" for j, kind in enumerate(kinds, 1))
    found = record(f"{FLEXI} --objective '{objective}' {sides} --ge 'x1+x2+x3 <= 2' --start 1,1,1")
    points = np.array([x for x in itertools.product(*map(KINDS.get, kinds)) if sum(x) <= 2])
    assert found["f"] == pytest.approx(np.square((points - centre) @ A.T).sum(axis=1).min())


@pytest.mark.parametrize(
    ("objective", "equality", "start", "best"),
    [
        ("-x1", "binary(x1)", 0, 1),
        ("(x1 - 1234567.3)^2", "integer(x1)", 1, 1234567),
        ("(1e6*x1 - 2.7)^2", "oneof(x1, 1e-6, 3e-6, 8e-6)", 1e-6, 3e-6),
        ("(x1 - 17)^2", "integer(x1/5)", 0, 15),
        ("(x1 - 17)^2", "sin(x1)", 0.1, 5 * np.pi),
        ("(x1 - 17)^2", "tan(x1)", 0.1, 5 * np.pi),
        ("(x1 + 3)^2", "x1^2 = 4", 1, -2),
    ],
)
def test_any_equality_in_one_variable_offers_its_roots(objective, equality, start, best):
    found = record(f"{FLEXI} --objective '{objective}' --eq '{equality}' --start {start}")
    assert found["x"] == pytest.approx([best], rel=1e-9)
    assert "may exist" not in found["notes"][0]


def test_an_equality_with_one_root_needs_no_search():
    assert not record(f"{FLEXI} --objective 'x1^2 + x2^2' --eq 'x1 = 2' --start 0,1")["notes"]


def test_a_search_with_no_floor_says_so():
    found = record(f"{FLEXI} --objective -x1 --eq 'integer(x1)' --start 1")
    assert "A better one may exist" in found["notes"][0]
    assert "unbounded" in found["notes"][0]


@pytest.mark.parametrize("budget", [60, 300])
def test_the_search_shares_the_budget(budget):
    found = record(f"{FLEXI} --problem II.ILP --set budget={budget}")
    assert found["calls"] == budget
    assert "the budget ran out" in found["notes"][0]


def test_no_allowed_value_meets_the_constraints():
    sides = "--eq 'integer(x1)' --ge 'x1 >= 0.2' --ge 'x1 <= 0.8'"
    assert record(f"{FLEXI} --objective x1 {sides} --start 0.5", (1,))["stop"] == "infeasible"
