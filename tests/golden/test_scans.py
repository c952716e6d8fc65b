"""No published number has been edited: each stands in the scan as `golden` has it."""

import re

import pytest

import golden
from tests.outside import shared

SCANS = {"bures": "000", "baron": "001", "donolo": "002", "arias": "003", "farias": "004"}


def spaced(text):
    """The scans have tabs and line ends where the paper had spaces."""
    return " ".join(text.split())


@pytest.mark.parametrize("exhibit", golden.exhibits(), ids=lambda exhibit: exhibit.id)
def test_every_cell_is_in_the_scan(exhibit):
    (file,) = shared("scans").glob(f"{SCANS[exhibit.work]}_*")
    scan = spaced(file.read_text("utf-8"))

    def found(text):
        return re.search(rf"{re.escape(text)}(?<![0-9].{{{len(text)}}})(?![0-9])", scan)

    assert [cell.where for cell in exhibit.cells if not found(spaced(cell.scanned))] == []
