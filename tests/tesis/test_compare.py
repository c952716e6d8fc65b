"""How one number is judged against one published cell."""

from dataclasses import replace
from decimal import Decimal

import pytest

import golden
from tesis._report.exhibits.wording import Notes
from tesis._reproduce.compare import judge, plain
from tesis._reproduce.exhibits.cells import Output, Setup, Value

EXHIBIT = golden.exhibit("farias/table-i")
ENTRY = golden.ledger("farias")[0]


def judged(ours, scanned, rounding=None, reading=None, status="exact", machine="ieee64"):
    cell = golden.Cell(
        where="x",
        scanned=scanned,
        value=Decimal(scanned),
        reading=reading,
        expected=Decimal(reading or scanned),
        rounding=rounding,
        status=status,
        entry=ENTRY if reading else None,
    )
    values = {"x": Value(Decimal(ours), float(ours))} if ours else {}
    return judge(replace(EXHIBIT, cells=(cell,)), Setup(machine), Output(values))


@pytest.mark.parametrize(
    ("ours", "scanned", "rounding", "reading", "status", "computed"),
    [
        ("1.257", "1.25", "cut", None, "exact", "1.25"),
        ("1.257", "1.25", "round", None, "differs", "1.26"),
        ("1.257", "1.25", "either", None, "exact", "1.25"),
        ("1.257", "1.26", "either", None, "exact", "1.26"),
        ("1.257", "1.27", "either", None, "differs", "1.26"),
        ("-1.255", "-1.26", "round", None, "exact", "-1.26"),
        ("-0.001", "0.00", "cut", None, "exact", "0.00"),
        ("1.257", "1.25", None, None, "differs", "1.257"),
        ("-1.25", "1.25", None, "-1.25", "corrected", "-1.25"),
        ("1.25", "1.25", None, "-1.25", "exact", "1.25"),
        ("1.00", "1.000", None, "1.00", "corrected", "1.00"),
        ("Infinity", "1.25", "cut", None, "differs", None),
        (None, "1.25", "cut", None, "differs", None),
    ],
)
def test_statuses(ours, scanned, rounding, reading, status, computed):
    (verdict,) = judged(ours, scanned, rounding, reading).cells
    assert (verdict.status, plain(verdict.computed)) == (status, computed)


def test_an_input_is_never_counted():
    comparison = judged("2", "1", status="input")
    assert (comparison.counts.total(), comparison.lost) == (0, ())


def test_a_reading_that_only_another_machine_prints_has_its_reason():
    comparison = judged("2", "1", reading="2", status="differs", machine="vax")
    (verdict,) = comparison.cells
    assert (verdict.status, verdict.entry, verdict.lost) == ("corrected", ENTRY, False)
    assert Notes(comparison).number(verdict) == 1
