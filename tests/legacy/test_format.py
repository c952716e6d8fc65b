"""FORMAT and the line printer."""

import random
from decimal import Decimal

import pytest

from legacy.fortran._format import edit_items, printed_lines, read_field
from legacy.machines._named import machine_named
from tests.legacy import gfortran


def records(source, values, machine="ieee64"):
    return edit_items(source, [(v, False) for v in values], machine_named(machine))[0]


@pytest.mark.parametrize(
    ("machine", "source", "value", "text"),
    [
        ("ibm1620", "E14.8", -275.4, "-.27540000E+03"),
        ("ibm1620", "F10.4", 0.8, "     .8000"),
        ("ibm1620", "F16.8", 1739.1666, "   1739.16660000"),
        ("ibm1620", "F10.4", 909.44296, "  909.4430"),
        ("ibm1130", "E15.7", -9.0, " -0.9000001E 01"),
        ("vax", "F5.1", 0.25, "  0.3"),
        ("ieee64", "F5.1", 0.25, "  0.2"),
        ("ieee64", "E10.3", 5e98, " 0.500E+99"),
        ("ieee64", "E10.3", 5e99, " 0.500+100"),
        ("ieee64", "E10.3", 5e-100, " 0.500E-99"),
        ("ieee64", "I2", 100, "**"),
    ],
)
def test_a_field_has_the_digits_of_its_machine(machine, source, value, text):
    assert records(source, [value], machine) == [text]


@pytest.mark.parametrize(
    "source",
    ["4E14.8", "2HA=,F10.4,/3X,'IT''S',E11.4", "1X,2(F8.2,1H;),D16.6", "1PE12.4,0PF9.3", "F4.0"],
)
def test_ieee64_prints_as_gfortran_does(source):
    rng = random.Random(source)
    values = [rng.uniform(-1, 1) * 10 ** rng.choice([0, 1, 2, 3, 5, -2, 150]) for _ in range(40)]
    listing = (
        f"      REAL A(40)\n      READ *,A\n      PRINT 1,A\n    1 FORMAT({source})\n      END"
    )
    printed = gfortran.run(gfortran.build(listing), "\n".join(map(repr, values)))
    assert [r.rstrip() for r in records(source, values)] == [
        r.rstrip() for r in printed.splitlines()
    ]


def test_the_first_column_moves_the_paper():
    assert printed_lines([" A", "0B", "1C"]) == ["A", "", "B", "", "C"]


@pytest.mark.parametrize(
    ("field", "value"),
    [(" -.275E+03", "-275"), ("0.90E 01", "9"), ("0.1+150", "1e149"), ("  12", "12"), ("**", None)],
)
def test_a_field_reads_back(field, value):
    assert read_field(field) == (value and Decimal(value))
