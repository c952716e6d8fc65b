"""On its own machine, every cell and line of every exhibit keeps its recorded status."""

import pytest

import golden
from tesis._reproduce.compare import compare


@pytest.mark.parametrize("exhibit", golden.exhibits(), ids=lambda exhibit: exhibit.id)
def test_every_cell_and_line_has_its_recorded_status(exhibit):
    comparison = compare(exhibit)
    verdicts = comparison.cells
    assert {v.where: v.status for v in verdicts} == {c.where: c.status for c in exhibit.cells}
    # A cell that differs must do so by its digits, and not for want of a run behind it.
    assert [v.where for v in verdicts if v.status == "differs" and v.computed is None] == []
    assert comparison.lost_captions == ()
