"""Which columns a table's titles stand over."""

from collections.abc import Sequence


def spans(headings: Sequence[Sequence[str]], columns: int) -> list[list[tuple[str, range]]]:
    """Above the last line of headings, a title also covers the blank fields to its right."""
    lines = []
    for number, fields in enumerate(headings, 1):
        texts = [*fields, *[""] * (columns - len(fields))]
        starts = [i for i, text in enumerate(texts) if text or i == 0 or number == len(headings)]
        ends = [*starts[1:], columns]
        lines.append([(texts[a], range(a, b)) for a, b in zip(starts, ends, strict=True)])
    return lines
