"""A pandas table. pandas is optional, and is imported only here."""

from collections.abc import Sequence
from typing import Any


def frame(rows: Sequence[Sequence[Any]], columns: Sequence[str]) -> Any:
    try:
        import pandas
    except ImportError:
        raise ImportError("to_frame() needs pandas: pip install pandas") from None
    return pandas.DataFrame(rows, columns=list(columns))
