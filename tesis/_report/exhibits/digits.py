"""Our number under the published one, spelt the same way, so that the digits can be compared."""

import re
from dataclasses import dataclass
from decimal import Decimal

from tesis._reproduce.compare import Verdict

_ABSENT = "none"
_GLYPHS = str.maketrans("•·—–−", "..---")
_EXPONENT = re.compile(r" *E *[-+]? *\d+$|(?<=\d)[-+ ]\d\d$")


@dataclass(frozen=True)
class Pair:
    """Two texts of one length, and for each place whether they differ there."""

    published: str
    ours: str
    differing: tuple[bool, ...]


def pair(verdict: Verdict) -> Pair | None:
    """None where there is nothing to set against the scan."""
    cell = verdict.cell
    if verdict.status in ("corrected", "input") and cell.reading:
        return _aligned(cell.scanned, cell.reading)
    if verdict.status != "differs":
        return None
    if verdict.computed is None:
        width = max(len(cell.scanned), len(_ABSENT))
        return Pair(cell.scanned.rjust(width), _ABSENT.rjust(width), (True,) * width)
    like = cleaned(cell.reading or cell.scanned)
    return _aligned(cell.scanned, _spelt(verdict.computed, like, cell.expected))


def cleaned(scanned: str) -> str:
    """With a point for the scanner's bullet, and a minus for its dash."""
    return scanned.translate(_GLYPHS)


def _spelt(value: Decimal, like: str, published: Decimal | None) -> str:
    """The value in the notation of `like`, which is how `published` was written."""
    value = value or value.copy_abs()
    if published is None:
        return f"{value:f}"
    tail = _EXPONENT.search(like) if "." in like else None
    if tail:
        scale = 1 if re.match(r"[- ]*[1-9]", like) else 0  # the P of the FORMAT
        power, theirs = (x.adjusted() + 1 - scale if x else 0 for x in (value, published))
        sign = "-" if power < 0 else " " if "E " in like else "+"
        text = f"{value.scaleb(-power):f}"
        text += tail[0] if power == theirs else f"E{sign}{abs(power):02}"
    elif "," in like and f"{published:,f}" != like:
        text = f"{value:f}".replace(".", ",")
    else:
        text = f"{value:,f}" if "," in like else f"{value:f}"
        text += "." * (like.endswith(".") and "." not in text)
    return re.sub(r"^(-?)0\.", r"\1.", text) if like.lstrip("- ").startswith(".") else text


def _aligned(scanned: str, ours: str) -> Pair:
    """Point under point, or failing that, last digit under last digit."""
    points = [cleaned(text).find(".") for text in (scanned, ours)]
    before, ours_before = points if min(points) >= 0 else (len(scanned), len(ours))
    scanned, ours = " " * (ours_before - before) + scanned, " " * (before - ours_before) + ours
    for gap in re.finditer(r"(?<=[\d.•]) (?=\d)", scanned):  # a space that the scanner put in
        if ours[gap.start() : gap.end()].isdigit():
            ours = f"{ours[: gap.start()]} {ours[gap.start() :]}"
    width = max(len(scanned), len(ours))
    scanned, ours = scanned.ljust(width), ours.ljust(width)
    places = zip(cleaned(scanned), cleaned(ours), strict=True)
    return Pair(scanned, ours, tuple(a != b for a, b in places))
