"""Each arithmetic against its study, and against exact fractions where its rule allows."""

import math
import operator
import random
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import legacy
from legacy._cache import kernels
from legacy.machines import _operations as op
from legacy.machines._named import machine_named
from tests.outside import shared_module

EXACT = {
    op.ADD: operator.add,
    op.SUBTRACT: operator.sub,
    op.MULTIPLY: operator.mul,
    op.DIVIDE: operator.truediv,
}
MACHINES = ["ibm1620", "cdc3300", "ibm1130", "vax", "ieee32", "ieee64", "binary:11", "binary:52"]


def arithmetic(name):
    machine = machine_named(name)
    return lambda operation, a, b=0.0: machine.operate(operation, a, b, machine.bits)


def pairs(name, count=1500, decades=12):
    """Seeded operands: far apart, close together, and short enough to make ties."""
    rng, operate = random.Random(name), arithmetic(name)

    def number():
        size = rng.choice([rng.uniform(1, 10), rng.randrange(1, 2000) / 8, 1, 9.9999999, 5])
        power = rng.randint(-decades, decades) if rng.random() < 0.5 else 0
        return operate(op.CONVERT, float(f"{rng.choice('+-')}{size}e{power}"))

    for _ in range(count):
        a = number()
        near = operate(op.CONVERT, a * (1 + rng.uniform(-1, 1) * 10 ** -rng.randint(0, 9)))
        yield a, near if rng.random() < 0.2 else number()


def rounded(q, base, digits, ties_to_even=False):
    if q == 0:
        return q
    unit = Fraction(base) ** (math.floor(math.log(abs(q), base)) - digits - 1)
    while abs(q) >= unit * base**digits:
        unit *= base
    whole = round(abs(q) / unit) if ties_to_even else math.floor(abs(q) / unit + Fraction(1, 2))
    return whole * unit * (1 if q > 0 else -1)


@pytest.mark.parametrize(
    ("name", "bits"),
    [("vax", 24), ("ieee32", 24), ("ieee64", 53), *((f"binary:{n}", n) for n in (3, 27, 40, 52))],
)
def test_binary_machines_round_the_exact_result(name, bits):
    operate = arithmetic(name)
    for a, b in pairs(name):
        for operation, exact in EXACT.items():
            wanted = rounded(exact(Fraction(a), Fraction(b)), 2, bits, ties_to_even=name != "vax")
            assert operate(operation, a, b) == wanted, (operation, a, b)
        root = Fraction(math.isqrt(int(Fraction(abs(a)) * 4**200)), 2**200)
        assert operate(op.SQRT, abs(a)) == rounded(root, 2, bits)


def test_ieee32_is_numpy_float32_down_to_its_subnormals():
    operate = arithmetic("ieee32")
    with np.errstate(all="ignore"):
        for a, b in pairs("ieee32", decades=25):
            for operation, exact in EXACT.items():
                wanted = float(exact(np.float32(a), np.float32(b)))
                assert abs(operate(operation, a, b)) == abs(wanted)


def test_the_1620_rounds_products_and_roots_exactly():
    operate, exact = arithmetic("ibm1620"), machine_named("ibm1620").exact
    for a, b in pairs("ibm1620", decades=45):
        p, q = Fraction(exact(a)), Fraction(exact(b))
        assert exact(operate(op.MULTIPLY, a, b)) == rounded(p * q, 10, 8)
        root = Fraction(math.isqrt(int(abs(p) * 100**80)), 10**80)
        assert exact(operate(op.SQRT, abs(a))) == rounded(root, 10, 8)


@pytest.mark.parametrize(("name", "unit"), [("cdc3300", 2.0**-34), ("ibm1130", 2.0**-26)])
def test_machines_that_do_not_round_correctly_stay_near(name, unit):
    operate = arithmetic(name)
    for a, b in pairs(name):
        for operation, exact in EXACT.items():
            wanted = exact(Fraction(a), Fraction(b))
            size = max(abs(a), abs(b)) if operation in (op.ADD, op.SUBTRACT) else abs(wanted)
            assert abs(Fraction(operate(operation, a, b)) - wanted) <= unit * size


def test_the_1620_equals_its_study_and_holds_each_number_one_way():
    Kingston = shared_module("studies/bures/arith.py").Kingston
    operate, exact = arithmetic("ibm1620"), machine_named("ibm1620").exact
    for a, b in pairs("ibm1620", 5000, decades=45):
        for operation, apply in EXACT.items():
            ours, wanted = operate(operation, a, b), apply(Kingston(exact(a)), Kingston(exact(b)))
            assert exact(ours) == wanted.exact(), (operation, a, b)
            assert ours == operate(op.CONVERT, float(wanted))


def test_the_cdc_equals_its_study():
    study, operate = shared_module("studies/baron/cdc3300.py"), arithmetic("cdc3300")
    for a, b in pairs("cdc3300"):
        for operation, apply in EXACT.items():
            assert operate(operation, a, b) == apply(study.Real(a), study.Real(b))
    assert operate(op.POWER, 5.0, 0.5) == study.ROOT5


def test_the_1130_equals_its_study_with_a_long_accumulator():
    study, operate = shared_module("studies/donolo/ibm1130.py"), arithmetic("ibm1130")
    for a, b in pairs("ibm1130", decades=8):
        x, y = (study.Ibm1130.read(Fraction(v)) for v in (a, b))
        for operation, apply in EXACT.items():
            assert operate(operation, a, b) == float(apply(x, y))
            assert operate(operation, operate(op.DIVIDE, a, b), b) == float(apply(x / y, y))
        assert operate(op.SQRT, a) == float(study.sqrt(x))


def test_the_vax_exp_equals_its_study():
    study, operate = shared_module("studies/arias/vaxf.py"), arithmetic("vax")
    for x in np.random.default_rng(1).uniform(-20, 20, 2000).astype(np.float32).tolist():
        assert operate(op.EXP, x) == study.exp_vax(x)


@pytest.mark.parametrize("name", MACHINES)
def test_compiled_arithmetic_gives_the_same_bits(name, compiled):
    machine, operate = machine_named(name), arithmetic(name)
    compiled = kernels.load(machine.operate).ctypes
    edges = [operate(op.CONVERT, x) for x in (0.0, -1.0, 1e-310, 1e-99, 1e-37, 1e37, 1e98, 1e308)]
    edges = [x for x in edges if math.isfinite(x)]
    for a, b in [*pairs(name, 200), *((a, b) for a in edges for b in edges)]:
        for operation in range(op.TANH + 1):
            ours, theirs = compiled(operation, a, b, machine.bits), operate(operation, a, b)
            assert ours == theirs or (math.isnan(ours) and math.isnan(theirs)), (operation, a, b)


@pytest.mark.parametrize(
    ("machine", "formula", "value"),
    [
        ("ibm1620", "550.84119 - 1.3956959", "549.44550"),  # correctly rounded, it ends in 49
        ("ibm1620", ".00048828125 * .5", ".00024414063"),
        ("ibm1620", "20870/12", "1739.1666"),
        ("ibm1620", "12/248.77968", ".048235451"),
        ("ibm1620", "-112.4/350757.3", "-.00032044949"),
        ("ibm1620", "1e-60 * 1e-60", "0"),
        ("ibm1130", "0.1", "0.0999999940395355224609375"),
        ("ibm1130", "3/0", "3"),
        ("vax", "16777216 + 1", "16777218"),
        ("ieee32", "16777216 + 1", "16777216"),
        ("binary:4", "0.1", "0.1015625"),
    ],
)
def test_known_values(machine, formula, value):
    assert legacy.calculate(formula, machine) == Decimal(value)


@pytest.mark.parametrize(
    ("machine", "formula", "cause"),
    [
        ("ibm1620", "1e50 * 1e50", "too large"),
        ("ibm1130", "1e20 * 1e20", "too large"),
        ("vax", "1e19 * 2e19", "too large"),
        ("ieee32", "1e39", "too large"),
        ("ieee64", "exp(800)", "too large"),
        ("cdc3300", "1/0", "divisor was zero"),
        ("ieee64", "0/0", "divisor was zero"),
        ("vax", "sqrt(-1)", "no value"),
        ("ibm1620", "log(0)", "no value"),
        ("vax", "x1", "numbers alone"),
        ("vaks", "1", "Did you mean 'vax'"),
        ("binary:54", "1", "from 2 to 53"),
        ("binary", "1", "binary:N"),
    ],
)
def test_faults_and_bad_names_give_their_cause(machine, formula, cause):
    with pytest.raises(legacy.InputError, match=cause):
        legacy.calculate(formula, machine)
