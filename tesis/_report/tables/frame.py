"""A table for pandas, which is optional and is imported only here."""

from typing import Any

from tesis._report.tables.headings import flattened
from tesis._report.tables.model import Table


def frame(table: Table) -> Any:
    try:
        import pandas
    except ImportError:
        raise ImportError("to_frame() needs pandas: pip install pandas") from None
    return pandas.DataFrame(table.rows, columns=flattened(table.headings, len(table.align)))
