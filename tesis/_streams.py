"""Standard output and error, made safe for any encoding, a closed pipe and a full disk."""

import codecs
import errno
import io
import os
import re
import shutil
import sys
import unicodedata
from typing import TextIO

from tesis._words import greek

_NEAREST = "tesis.nearest"
_STAND_INS = {
    **dict.fromkeys("•·", "."),
    **dict.fromkeys("—–−─━", "-"),
    **dict.fromkeys("‘’", "'"),  # noqa: RUF001
    **dict.fromkeys("“”", '"'),
    **dict(zip("°×±≤≥≈→│", ["o", "x", "+/-", "<=", ">=", "~", "->", "|"], strict=True)),
}
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


class OutputLost(BaseException):
    """Standard output takes no more. No OSError, so that no library mistakes it for its own."""

    def __init__(self, error: OSError) -> None:
        super().__init__(error.strerror)
        # Windows reports a closed pipe as EINVAL.
        self.pipe_closed = isinstance(error, ConnectionError) or error.errno == errno.EINVAL


class _Stream(io.TextIOWrapper):
    """Wipes the line of progress before it writes, and fails only once."""

    shown = 0  # the length of that line
    essential = False

    def write(self, text: str) -> int:
        if _Stream.shown:
            progress("")
        try:
            return super().write(text)
        except OSError as error:
            self._give_up(error)
            return len(text)

    def flush(self) -> None:
        try:
            super().flush()
        except OSError as error:
            self._give_up(error)

    def _give_up(self, error: OSError) -> None:
        with open(os.devnull, "wb") as nowhere:  # noqa: PTH123
            os.dup2(nowhere.fileno(), self.fileno())
        if self.essential:
            raise OutputLost(error) from None


def guard() -> None:
    """Replace sys.stdout and sys.stderr. The loss of the second does not stop a command."""
    sys.stdout, sys.stderr = _guarded(sys.stdout, True), _guarded(sys.stderr, False)


def _guarded(stream: TextIO | None, essential: bool) -> _Stream:
    if stream is None:  # closed by the shell
        return _Stream(io.FileIO(os.devnull, "w"), "utf-8", _NEAREST)
    guarded = _Stream(stream.buffer, stream.encoding, _NEAREST, line_buffering=True)
    guarded.essential = essential
    return guarded


def progress(text: str) -> None:
    """Show a passing line on standard error, if that is a terminal. Any output wipes it."""
    wiped, _Stream.shown = _Stream.shown, 0
    if (text or wiped) and sys.stderr.isatty():
        text = text[: shutil.get_terminal_size().columns - 1]
        print(f"\r{' ' * wiped}\r{text}", end="", file=sys.stderr, flush=True)
        _Stream.shown = len(text)


def harmless(text: str) -> str:
    """The text with its control characters spelt out, so that it cannot command a terminal."""
    return _CONTROL.sub(lambda found: f"\\x{ord(found[0]):02x}", text)


def legible(text: str) -> str:
    """The text as standard output will show it, for whoever must know its width."""
    encoding = sys.stdout.encoding or "utf-8"
    return harmless(text).encode(encoding, _NEAREST).decode(encoding)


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


codecs.register_error(_NEAREST, _nearest)
