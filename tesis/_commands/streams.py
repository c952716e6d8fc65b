"""Standard output and error, made safe for any encoding, a closed pipe and a full disk."""

import errno
import io
import os
import shutil
import sys
from typing import TextIO

from tesis._report.characters import NEAREST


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
        return _Stream(io.FileIO(os.devnull, "w"), "utf-8", NEAREST)
    guarded = _Stream(stream.buffer, stream.encoding, NEAREST, line_buffering=True)
    guarded.essential = essential
    return guarded


def progress(text: str) -> None:
    """Show a passing line on standard error, if that is a terminal. Any output wipes it."""
    wiped, _Stream.shown = _Stream.shown, 0
    if (text or wiped) and sys.stderr.isatty():
        text = text[: shutil.get_terminal_size().columns - 1]
        print(f"\r{' ' * wiped}\r{text}", end="", file=sys.stderr, flush=True)
        _Stream.shown = len(text)
