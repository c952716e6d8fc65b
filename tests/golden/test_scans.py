"""No published number or caption has been edited: each stands in its own place in the scan."""

import hashlib
import re
from dataclasses import replace

import pytest

import golden
from tests.outside import shared

SCANS = {"bures": "000", "baron": "001", "donolo": "002", "arias": "003", "farias": "004"}
# The first and the last line of each exhibit in its scan, without a table's headings.
PLACES = {
    "bures/fletcher-powell-printout": (1234, 1509),
    "bures/friedman-savage-printout": (1729, 1789),
    "bures/table-1": (666, 671),
    "bures/table-2": (717, 767),
    "bures/table-3": (779, 785),
    "baron/table-1": (1300, 1309),
    "baron/table-2": (1317, 1326),
    "baron/table-3": (1333, 1342),
    "baron/table-4": (1349, 1358),
    "baron/table-5": (1366, 1375),
    "baron/table-6": (1383, 1392),
    "baron/table-7": (1399, 1408),
    "baron/table-8": (1415, 1424),
    "baron/table-9": (1431, 1440),
    "baron/table-10": (1448, 1451),
    "donolo/problem-7.1": (790, 2060),
    "donolo/problem-7.2": (2062, 2175),
    "donolo/problem-7.3": (2177, 2284),
    "donolo/problem-9.1": (2545, 2639),
    "donolo/problem-9.2": (2641, 2745),
    "donolo/problem-9.4": (2803, 2869),
    "donolo/problem-9.5.1": (2932, 3000),
    "donolo/problem-9.5.2": (3024, 3084),
    "donolo/problem-II.2.1": (3137, 3147),
    "donolo/problem-II.2.2": (3159, 3169),
    "donolo/problem-II.2.3": (3181, 3191),
    "donolo/problem-II.2.4": (3203, 3213),
    "donolo/problem-II.ILP": (3243, 3251),
    "donolo/tolerance-example": (426, 443),
    "donolo/multipliers": (2424, 2430),
    "farias/printout": (1157, 1223),
    "farias/table-i": (1240, 1242),
    "farias/lambda-1.0": (1263, 1267),
    "farias/lambda-0.1": (1272, 1284),
    "farias/table-2": (1344, 1349),
    "farias/table-3": (1363, 1399),
    "farias/hooke-jeeves": (1437, 1439),
    "arias/gauss-printout": (1084, 1171),
    "arias/marquardt-printout": (1749, 1768),
    "arias/powell-printout": (2664, 2833),
    "arias/gauss-example": (399, 429),
    "arias/marquardt-example": (1297, 1321),
}
# The lines within those places that are not part of the exhibit: page numbers, footnotes, the
# titles of figures, and headings repeated on a new page.
FURNITURE = {
    "bures/table-2": (723, 730, *range(737, 748), 754, 761),
    "donolo/problem-7.1": (835, 836),
    "donolo/problem-9.5.2": (3051,),
    "arias/powell-printout": (2778,),
}
# Of all that each work published. It guards the transcription where the scans are absent. Renew it
# only when the two tests against the scans pass.
DIGESTS = {
    "bures": "b9bdf2a210cca901",
    "baron": "83aa1334c79b4d5d",
    "donolo": "577a14b6e81e6e70",
    "arias": "85a2a693e1d5310a",
    "farias": "688c2bfb31f1f51c",
}
EXHIBITS = golden.exhibits()
# The labels of a worked example are ours, and Donolo's last example quotes only part of a sentence.
WHOLE = [e for e in EXHIBITS if (e.program or e.uncompared) and e.id != "donolo/problem-II.ILP"]


def scan(exhibit):
    (file,) = shared("scans").glob(f"{SCANS[exhibit.work]}_*")
    lines, (first, last) = file.read_text("utf-8").split("\n"), PLACES[exhibit.id]
    left_out = FURNITURE.get(exhibit.id, ())
    return " ".join(lines[n - 1] for n in range(first, last + 1) if n not in left_out)


def published(exhibit):
    pieces = (piece for line in exhibit.lines for field in line for piece in field)
    return " ".join(piece if isinstance(piece, str) else piece.scanned for piece in pieces)


def letters_and_digits(text):
    """Without the scan's spacing and markup."""
    return re.sub(r"\\(?!exp)[a-z]+|[\W_]", "", text)


@pytest.mark.parametrize("exhibit", EXHIBITS, ids=lambda exhibit: exhibit.id)
def test_every_cell_is_in_its_place_in_the_scan(exhibit):
    text, at = " ".join(scan(exhibit).split()), 0
    for cell in exhibit.cells:
        number = re.escape(" ".join(cell.scanned.split()))
        found = re.compile(rf"(?<![0-9]){number}(?![0-9])").search(text, at)
        assert found, cell.where
        at = found.end()


@pytest.mark.parametrize("exhibit", WHOLE, ids=lambda exhibit: exhibit.id)
def test_the_whole_text_is_the_scans(exhibit):
    if exhibit.id == "bures/table-2":  # The scan has x1 in subheadings, and we have it in a column.
        exhibit = replace(exhibit, lines=[line[1:] for line in exhibit.lines])
    assert letters_and_digits(published(exhibit)) == letters_and_digits(scan(exhibit))


@pytest.mark.parametrize("work", SCANS)
def test_nothing_published_has_changed(work):
    texts = [(e.caption, e.headings, published(e)) for e in golden.exhibits(work)]
    assert hashlib.sha256(ascii(texts).encode()).hexdigest()[:16] == DIGESTS[work]
