"""The interpreter's short cuts give what the general rules give, for every kind of operand."""

import itertools
import operator

import pytest

from legacy._cache.choice import forced
from legacy._runner.host import Host
from legacy.fortran import DIMENSION, Real, _real
from legacy.fortran._names import BUDGET
from legacy.machines import _operations as op
from legacy.machines._named import machine_named

ARITHMETIC = {
    operator.add: op.ADD,
    operator.sub: op.SUBTRACT,
    operator.mul: op.MULTIPLY,
    operator.truediv: op.DIVIDE,
    operator.pow: op.POWER,
}
RELATIONS = {
    operator.lt: _real.LESS,
    operator.le: _real.LESS | _real.EQUAL,
    operator.eq: _real.EQUAL,
    operator.ne: _real.LESS | _real.GREATER,
    operator.ge: _real.GREATER | _real.EQUAL,
    operator.gt: _real.GREATER,
}
NUMBERS = [0, 1, 2, -3, 2**24 + 1, 0.0, -0.0, 1.0, 0.1, -2.5, 1e-45, 1e37, 1e300]


def outcome(function, *arguments):
    """The value and its kind, or the reason why the run would stop."""
    try:
        value = function(*arguments)
    except Exception as stopped:
        return repr(stopped)
    return repr((value.value, value.kind) if isinstance(value, Real) else value)


def check(job):
    core = job.core
    stored = [job.real(x) for x in (0.0, 0.1, -3.0, 1e37)]
    results = [-stored[0], stored[1] / stored[2]]
    reals = [*stored, *results, Real(0.1, _real.DOUBLE, core)]
    for a, b in itertools.product(reals, [*reals, *NUMBERS]):
        for table, general in ((ARITHMETIC, _real.combine), (RELATIONS, _real.compare)):
            for python, code in table.items():
                assert outcome(python, a, b) == outcome(general, core, code, a, b), (python, a, b)
                if table is ARITHMETIC:
                    assert outcome(python, b, a) == outcome(general, core, code, b, a)
        assert outcome(operator.ilshift, a, b) == outcome(a._assign, b)
    for like, value in itertools.product((job.REAL, job.DOUBLE), [*reals, *NUMBERS]):
        quick, general = DIMENSION(like, 2, 3), DIMENSION(like, 2, 3)
        for index in (0, 1, 2, 3, -1, (0, 1), (2, 3), (1, 4), (3, 1)):
            assert outcome(quick.__setitem__, index, value) == outcome(general._set, index, value)
            assert outcome(quick.__getitem__, index) == outcome(general._get, index)
    job.stop(BUDGET)


@pytest.mark.parametrize("machine", ["ibm1620", "cdc3300", "ibm1130", "vax", "ieee32", "ieee64"])
def test_operators_assignment_and_subscripts(machine):
    with forced("interpreted"):
        assert Host(machine_named(machine), [], [], False, 0, 1).run(check) == BUDGET
