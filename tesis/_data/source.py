"""The bytes of a file or of standard input, and the text that they spell."""

import codecs
import re
import sys

from tesis._errors import InputError
from tesis._files import expanded

MAX_BYTES = 50_000_000
ZIP = b"PK\x03\x04"

_NOT_TEXT = {
    ZIP: "a workbook or a zip archive; save it as plain text",
    b"\xd0\xcf\x11\xe0": "an old .xls workbook, or one with a password; save it as .xlsx or CSV",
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
_WESTERN = re.compile("[\x00-\x7fáéíóúüñÁÉÍÓÚÜÑàâãçèêôõäöß¿¡ºª°€£µ²³±«»“”\u2019–—\xa0]*")


def read_bytes(source: str) -> bytes:
    """Read a path, or standard input for "-", within the limit of size."""
    try:
        if source == "-":
            if sys.stdin is None or sys.stdin.isatty():
                raise InputError(
                    "nothing is piped in; pipe the data to the command, or name a file."
                )
            data = sys.stdin.buffer.read(MAX_BYTES + 1)
        elif (path := expanded(source)).is_dir():
            raise InputError("this is a directory; name a file in it.")
        else:
            with path.open("rb") as file:
                if file.isatty():
                    raise InputError("this is a terminal; name a file.")
                data = file.read(MAX_BYTES + 1)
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
            raise InputError(f"this is {what}.")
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
        raise InputError("this is a binary file; save the data as text, or give its --encoding.")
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

    A table has too few letters for statistics to tell the Latin code pages apart, so Western
    Windows is taken whenever it gives Western letters.
    """
    start = data.rfind(b"\n", 0, fault) + 1
    probe = data[start : start + _PROBE].rsplit(b"\n", 1)[0]
    encoding = "cp1252"
    if not _WESTERN.fullmatch(probe.decode(encoding, "replace")):
        from charset_normalizer import from_bytes

        if (best := from_bytes(probe, cp_exclusion=["utf_16_be", "utf_16_le"]).best()) is not None:
            encoding = encoding if encoding in best.could_be_from_charset else best.encoding
    if b"0,1\n".decode(encoding, "replace") != "0,1\n":
        encoding = "cp1252"
    notes.append(f"it is not UTF-8, and was read as {encoding}; --encoding names another.")
    return data[:start].decode() + data[start:].decode(encoding, "replace")
