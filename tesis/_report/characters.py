"""Text made safe to show: no control characters, and stand-ins for what an encoding lacks."""

import codecs
import re
import sys
import unicodedata

from tesis._words import greek

NEAREST = "tesis.nearest"
_STAND_INS = {
    **dict.fromkeys("•·", "."),
    **dict.fromkeys("—–−─━", "-"),
    **dict.fromkeys("‘’", "'"),  # noqa: RUF001
    **dict.fromkeys("“”", '"'),
    **dict(zip("†°×±≤≥≈→│", ["+", "o", "x", "+/-", "<=", ">=", "~", "->", "|"], strict=True)),
}
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def harmless(text: str) -> str:
    """The text with its control characters spelt out, so that it cannot command a terminal."""
    return _CONTROL.sub(lambda found: f"\\x{ord(found[0]):02x}", text)


def legible(text: str) -> str:
    """The text as standard output will show it, for whoever must know its width."""
    encoding = sys.stdout.encoding or "utf-8"
    return harmless(text).encode(encoding, NEAREST).decode(encoding)


def _nearest(error: UnicodeError) -> tuple[str, int]:
    """For characters that an encoding lacks: Barón becomes Baron, and λ becomes lambda."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_in_ascii, error.object[error.start : error.end])), error.end


def _in_ascii(character: str) -> str:
    if name := greek(character):
        return name
    bare = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode("ascii")
    return _STAND_INS.get(character) or bare or ("" if unicodedata.combining(character) else "?")


codecs.register_error(NEAREST, _nearest)
