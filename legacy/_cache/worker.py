"""A process that compiles kernels into the cache for `legacy.compile`."""

import importlib
import os
import queue
import signal
import sys
import threading

from legacy._cache import kernels


def serve() -> None:
    """Compile the kernel that each line of standard input names, and then print that line."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # on Ctrl-C the parent ends us
    requests: queue.SimpleQueue[str] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(requests,), daemon=True).start()
    while True:
        request = requests.get()
        module, name = request.split()
        kernels.load(getattr(importlib.import_module(module), name))
        print(f"\n{request}", end="", flush=True)


def _listen(requests: queue.SimpleQueue[str]) -> None:
    """The input ends when the parent does, even if it is killed, and then so does this process."""
    for line in sys.stdin:
        requests.put(line)
    os._exit(0)
