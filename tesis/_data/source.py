"""The bytes of a file or of standard input, and the text that they spell."""

import codecs
import os
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from tesis._errors import InputError
from tesis._files import expanded
from tesis._message import Message, joined, named

MAX_BYTES = 50_000_000
ZIP = b"PK\x03\x04"  # How xlsx and ods files begin.
XLS = b"\xd0\xcf\x11\xe0"

_NOT_TEXT = {
    ZIP: "a workbook or a zip archive; save it as plain text",
    XLS: "a workbook or an Office document; save it as plain text",
    b"\x1f\x8b": "compressed with gzip; unpack it first",
    b"%PDF-": "a PDF; copy its table into a CSV file",
    b"{\\rtf": "rich text (RTF); save it as plain text",
}
_MARKS = {  # UTF-32's little-endian mark begins with UTF-16's, so it comes first.
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_PROBE = 65_536
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f]")
_WESTERN_PAGES = ("cp1252", "cp850", "mac_roman")  # Windows, DOS and the old Macintosh.
_WESTERN = re.compile("[\x00-\x7fáéíóúüñÁÉÍÓÚÜÑàâãçèêôõäößÃÇÕÄÖ¿¡ºª°€£µ²³±«»“”\u2019–—\xa0]*")
_ACCENT_IN_A_WORD = re.compile("[A-Za-z][áéíóúñãç][a-z]")


def name_of(source: object) -> str:
    """Return what messages call a source."""
    if not isinstance(source, str | os.PathLike):
        return named("the data")
    return "standard input" if source == "-" else os.fsdecode(source)


@contextmanager
def about(name: str, hints: Sequence[str] = ()) -> Iterator[None]:
    """Put the name of the source before any error, and the hints after it."""
    try:
        yield
    except InputError as error:
        raise InputError(
            joined(joined([name, said], ": ") for said in (*error.args, *hints))
        ) from None
    except MemoryError:
        raise InputError(f"{name}: it does not fit in memory; keep only what you need.") from None


def read_bytes(source: str | os.PathLike[str]) -> bytes:
    """Read a path, or standard input for "-", within the limit of size."""
    try:
        if source == "-":
            if sys.stdin is None or sys.stdin.isatty():
                raise InputError(
                    "nothing is piped in; pipe the data to the command, or name a file."
                )
            data = sys.stdin.buffer.read(MAX_BYTES + 1)
        elif (path := expanded(os.fsdecode(source))).is_dir():
            raise InputError("this is a directory; name a file in it.")
        else:
            with path.open("rb") as file:
                if file.isatty():
                    raise InputError("this is a terminal; name a file.")
                data = file.read(MAX_BYTES + 1)
    except InputError:
        raise
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"it cannot be read ({cause}); check the path.") from None
    if len(data) > MAX_BYTES:
        raise InputError(
            f"it is over the limit of {MAX_BYTES // 10**6} MB; keep only what you need."
        )
    return data


def decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    """Return the text, with plain line ends. A byte-order mark overrules `encoding`."""
    for start, what in _NOT_TEXT.items():
        if data.startswith(start):
            raise InputError(Message("this is {what}.", what=what))
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    known = marked or encoding or _unmarked_utf16(data[:_PROBE])
    try:
        text = data.decode(known or "utf-8")
    except UnicodeDecodeError as error:
        if known:
            row = data[: error.start].count(b"\n") + 1
            raise InputError(
                f"row {row} is not valid {known}; save it as UTF-8, or give the right --encoding."
            ) from None
        text = _guess(data, error.start, notes)
    except (LookupError, ValueError):
        raise InputError(f"--encoding {known!r} is unknown; try utf-8, utf-16 or cp1252.") from None
    probe = text[:_PROBE]
    if len(_CONTROL.findall(probe)) > len(probe) / 25:
        raise InputError(
            Message("this is a binary file; save the data as text, or give its --encoding.")
        )
    text = text.replace("\ufeff", "").removesuffix("\x1a")  # DOS ended a file with Ctrl-Z.
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _unmarked_utf16(probe: bytes) -> str | None:
    """Digits in UTF-16 leave every other byte zero."""
    even, odd = probe[::2].count(0), probe[1::2].count(0)
    if abs(even - odd) <= len(probe) / 4:
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _guess(data: bytes, fault: int, notes: list[str]) -> str:
    """Decode what is not UTF-8 at byte `fault`.

    A table has too few letters for statistics to tell code pages apart. So the Western pages are
    tried first, and of those that give nothing foreign, the one that spells most words is taken.
    """
    start = data.rfind(b"\n", 0, fault) + 1
    probe = data[start : start + _PROBE].rsplit(b"\n", 1)[0]
    texts = {page: probe.decode(page, "replace") for page in _WESTERN_PAGES}
    if western := [page for page in texts if _WESTERN.fullmatch(texts[page])]:
        encoding = max(western, key=lambda page: len(_ACCENT_IN_A_WORD.findall(texts[page])))
    else:
        from charset_normalizer import from_bytes

        best = from_bytes(probe, cp_exclusion=["utf_16_be", "utf_16_le"]).best()
        foreign = best and "cp1252" not in best.could_be_from_charset
        encoding = best.encoding if best and foreign else "cp1252"
    if b"0,1\n".decode(encoding, "replace") != "0,1\n":
        encoding = "cp1252"
    notes.append(f"it is not UTF-8, and was read as {encoding}; --encoding names another.")
    return data[:start].decode() + data[start:].decode(encoding, "replace")
