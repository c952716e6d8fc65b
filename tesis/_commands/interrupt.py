"""Ctrl-C that is prompt and quiet, even inside the compiler.

Python raises KeyboardInterrupt only between its own instructions, so one long call of LLVM holds
it back, and a callback from LLVM swallows it. A thread hears of the signal at once, and ends the
process if the main thread does not.
"""

import os
import signal
import socket
import sys
import threading
import time
from contextlib import suppress
from typing import NoReturn

INTERRUPTED = 130

_STDERR = 2
_SECONDS_TO_NOTICE = 0.2
_SECONDS_TO_CLEAN_UP = 3.0
_noticed = threading.Event()


def watch() -> None:
    """Call once, from the main thread."""
    if signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        return  # a background job, which was told to ignore Ctrl-C
    signal.signal(signal.SIGINT, _unwind)
    sys.unraisablehook = _swallowed
    heard, told = socket.socketpair()
    told.setblocking(False)
    signal.set_wakeup_fd(told.detach(), warn_on_full_buffer=False)
    threading.Thread(target=_wait, args=(heard,), daemon=True).start()


def finish() -> None:
    """The command is over: a KeyboardInterrupt could now only print a traceback."""
    if signal.getsignal(signal.SIGINT) is _unwind:
        signal.signal(signal.SIGINT, _leave)


def _unwind(*_: object) -> None:
    if not _noticed.is_set():  # a second Ctrl-C must not break into the clean-up of the first
        _noticed.set()
        raise KeyboardInterrupt


def _swallowed(unraisable: "sys.UnraisableHookArgs") -> None:
    if unraisable.exc_type is KeyboardInterrupt:
        _leave()
    if not _noticed.is_set():  # objects that the interrupt left half made fail to finalise
        sys.__unraisablehook__(unraisable)


def _wait(heard: socket.socket) -> None:
    while heard.recv(1) != bytes([signal.SIGINT]):
        pass
    if _noticed.wait(_SECONDS_TO_NOTICE):
        time.sleep(_SECONDS_TO_CLEAN_UP)
    _leave()


def end_line() -> None:
    """A terminal has echoed ^C, perhaps after a line of progress. Its prompt needs a new line."""
    if os.isatty(_STDERR):
        with suppress(OSError):
            os.write(_STDERR, b"\n")


def _leave(*_: object) -> NoReturn:
    end_line()
    os._exit(INTERRUPTED)
