"""Worker processes, which `legacy.compile` and `tesis reproduce` use to fill the other cores."""

import os
import sys
from contextlib import ExitStack, suppress
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from subprocess import Popen


def cores() -> int:
    """How many processor cores this process may use."""
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def started(module: str, stack: ExitStack, **options: Any) -> "Popen[Any]":
    """A process that runs the module's `serve()`, with pipes for its input and its output.

    Closing the stack ends it. The `options` are those of `Popen`.
    """
    from subprocess import PIPE, Popen

    code = f"import sys; sys.path[:] = sys.argv[1:]; import {module} as it; it.serve()"
    command = [sys.executable, "-c", code, *map(str, sys.path)]
    worker = Popen(command, stdin=PIPE, stdout=PIPE, **options)
    stack.callback(_end, worker)
    return worker


def _end(worker: "Popen[Any]") -> None:
    worker.kill()
    with suppress(OSError), worker:  # leaving it closes its pipes, and waits for it
        worker.wait()
