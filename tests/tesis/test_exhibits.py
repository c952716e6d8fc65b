"""On its own machine, every cell of every exhibit keeps the status that `golden` records."""

import pytest

import golden
from tesis._reproduce import exhibits as exhibit_runs
from tesis._reproduce.compare import judge


@pytest.mark.parametrize("exhibit", golden.exhibits(), ids=lambda exhibit: exhibit.id)
def test_every_cell_has_its_recorded_status(exhibit):
    values = exhibit_runs.compute(exhibit.id, exhibit.machine)
    verdicts = judge(exhibit, exhibit.machine, values).cells
    assert {v.where: v.status for v in verdicts} == {c.where: c.status for c in exhibit.cells}
    # A cell that differs must do so by its digits, and not for want of a run behind it.
    assert [v.where for v in verdicts if v.status == "differs" and v.computed is None] == []
