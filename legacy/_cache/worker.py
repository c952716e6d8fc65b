"""A process that compiles kernels into the cache for `legacy.compile`.

No thread may wait on standard input while the compiler loads. On Windows, the start of a library
such as numpy then waits for that thread, for ever (numpy issue 24290).
"""

import importlib
import os
import signal
import sys
import threading
import time
from contextlib import suppress

from legacy._cache import kernels

_SECONDS_BETWEEN_BEATS = 0.2


def serve() -> None:
    """Compile the kernel that each line of standard input names, and then print that line."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # on Ctrl-C the parent ends us
    threading.Thread(target=_end_with_the_parent, daemon=True).start()
    for request in sys.stdin:
        module, name = request.split()
        kernels.load(getattr(importlib.import_module(module), name))
        os.write(sys.stdout.fileno(), f"\n{request}".encode())


def _end_with_the_parent() -> None:
    """Print empty lines. That fails once the parent is gone, even if it was killed."""
    with suppress(OSError):
        while True:
            os.write(sys.stdout.fileno(), b"\n")
            time.sleep(_SECONDS_BETWEEN_BEATS)
    os._exit(0)
