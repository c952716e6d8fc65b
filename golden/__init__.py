"""What the five works published, as scanned, and the ledger of what is wrong or missing in them.

>>> import golden
>>> cell = golden.exhibit("farias/table-i").cells[1]
>>> cell.where, cell.scanned, cell.reading, cell.status
('F, reached', '417.2', '487.2', 'corrected')

A file is read when it is first asked for. An unknown name raises `LookupError`.
"""

from golden._library import exhibit, exhibits, ledger, work, works
from golden._records import Caption, Cell, Entry, Exhibit, Work
from golden._toml import FormatError

__all__ = [
    "Caption",
    "Cell",
    "Entry",
    "Exhibit",
    "FormatError",
    "Work",
    "exhibit",
    "exhibits",
    "ledger",
    "work",
    "works",
]
