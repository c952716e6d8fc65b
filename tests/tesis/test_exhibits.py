"""On its own machine, every cell and line keeps its recorded status, interpreted and compiled."""

import pytest

import golden
from legacy._runner.host import Host
from tesis._reproduce import exhibits
from tesis._reproduce.compare import compare


@pytest.fixture
def runs(monkeypatch):
    """Whether each run was compiled. Results that were kept from other tests are dropped first."""
    found, run = [], Host.run

    def spy(host, main):
        reason = run(host, main)
        found.append(host.compiled)
        return reason

    monkeypatch.setattr(Host, "run", spy)
    exhibits.forget()
    return found


@pytest.mark.parametrize("work", [work.id for work in golden.works()])
def test_every_cell_and_line_has_its_recorded_status(work, mode, runs):
    for exhibit in golden.exhibits(work):
        comparison = compare(exhibit)
        verdicts, recorded = comparison.cells, {c.where: c.status for c in exhibit.cells}
        assert {v.where: v.status for v in verdicts} == recorded, exhibit.id
        # A cell that differs must do so by its digits, and not for want of a run behind it.
        not_run = [v.where for v in verdicts if v.status == "differs" and v.computed is None]
        assert (not_run, comparison.lost_captions) == ([], ()), exhibit.id
    assert set(runs) == {mode == "compiled"}
