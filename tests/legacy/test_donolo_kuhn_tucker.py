"""The Kuhn-Tucker check of section 8."""

import numpy as np
import pytest
from scipy.optimize import nnls

from legacy import Formula, InputError, Problem
from legacy.donolo import flexi, kuhn_tucker


def check(objective, x, equalities=(), inequalities=(), **more):
    h, g = tuple(map(Formula, equalities)), tuple(map(Formula, inequalities))
    return kuhn_tucker(Problem(tuple(x), None, Formula(objective), h, g), x, **more)


def test_the_example_of_section_8():
    found = kuhn_tucker(flexi())
    assert (found.feasible, found.qualified, found.necessary, found.sufficient) == (True,) * 4
    assert found.active == (1,)
    assert (*found.u, *found.v) == pytest.approx((0.75447, 0, 0, -1.01560), abs=2e-5)
    assert "v1 = -1.0156, u1 = 0.7544" in str(found)


def test_it_exposes_the_false_convergence_of_7_2():
    found = kuhn_tucker(flexi(problem="7.2"))
    assert (found.feasible, found.active, found.necessary) == (True, (), False)
    assert "can still fall" in str(found)
    assert kuhn_tucker(flexi(problem="7.2", fix="donolo-shared-step")).sufficient


def test_a_linear_programmes_multipliers_are_its_dual_solution():
    found = kuhn_tucker(flexi(problem="9.1"))
    assert found.sufficient
    assert found.u == pytest.approx((0.8, 0.6, 0, 0))


def test_a_loose_run_needs_a_loose_tolerance():
    run = flexi(problem="II.2.4")
    assert "are not met" in str(kuhn_tucker(run))
    assert kuhn_tucker(run, tolerance=0.01).sufficient


@pytest.mark.parametrize(
    ("arguments", "necessary", "sufficient"),
    [
        (("x1^2 + x2^2", (0, 0)), True, True),
        (("1e9*(x1^2 + x2^2)", (1e-4, 0)), True, True),
        (("1e-9*(x1^2 + x2^2)", (0.1, 0)), False, False),
        (("100*(x2 - x1^2)^2 + (1 - x1)^2", (0.9, 0.81)), False, False),
        (("x1^2 - x2^2", (0, 0)), True, False),
        (("x1^3", (1e-4,)), True, False),
        (("x1 + x2", (-1, -1), ["x1^2 + x2^2 - 2"]), True, True),
        (("x1 + x2", (1, 1), ["x1^2 + x2^2 - 2"]), True, False),
        (("x1", (0,), [], ["x1"]), True, True),
        (("-x1", (0,), [], ["x1"]), False, False),
        (("x1^2", (0,), [], ["x1 - 1"]), False, False),
        (("x1^2", (0,), [], ["1 + sqrt(x1)"]), True, True),
    ],
)
def test_verdicts(arguments, necessary, sufficient):
    found = check(*arguments)
    assert (found.necessary, found.sufficient) == (necessary, sufficient)
    assert ("conditions hold" in str(found)) == necessary


def test_kuhn_and_tuckers_cusp_is_not_qualified():
    found = check("-x1", (1, 0), [], ["(1 - x1)^3 - x2", "x1", "x2"])
    assert (found.feasible, found.qualified, found.necessary) == (True, False, False)
    assert "may yet be a minimum" in str(found)


def test_python_functions_give_the_multipliers_of_formulas():
    run = flexi()
    f, h, g = run.problem.objective, run.problem.equalities, run.problem.inequalities
    plain = Problem(run.x, None, f.__call__, *(tuple(c.__call__ for c in cs) for cs in (h, g)))
    found, wanted = kuhn_tucker(plain, run.x), kuhn_tucker(run)
    assert found.sufficient
    assert (*found.u, *found.v) == pytest.approx((*wanted.u, *wanted.v), rel=1e-7)


def test_the_multipliers_leave_the_least_residual():
    rng = np.random.default_rng(1975)
    for _ in range(60):
        c, *rows = rng.normal(size=(rng.integers(3, 9), 4))
        f, h, *g = (" + ".join(f"{a}*x{i}" for i, a in enumerate(r, 1)) for r in (c, *rows))
        found = check(f, [0] * 4, [h], g)
        wanted = nnls(np.transpose([-rows[0], *rows]), c)[1]
        assert min(found.u) >= 0
        assert found.residual == pytest.approx(wanted, abs=1e-9)


def test_bad_input():
    run = flexi(budget=0)
    with pytest.raises(InputError, match="has an objective"):
        kuhn_tucker(Problem((1.0,)), [1])
    with pytest.raises(InputError, match="needs a point"):
        kuhn_tucker(run.problem)
    with pytest.raises(InputError, match="needs 2"):
        kuhn_tucker(run, [1])
    with pytest.raises(InputError, match="tolerance"):
        kuhn_tucker(run, tolerance=0)
    with pytest.raises(InputError, match="need derivatives"):
        check("sqrt(x1)", [0])
