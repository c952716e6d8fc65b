"""Lets `tesis reproduce` run several works at once, while they are still interpreted.

The command runs the first such work itself, and starts a process for each of the others. A process
sends back its comparisons in order. If it fails, the command makes the rest of them itself.
"""

import logging
import os
import pickle
import queue
import subprocess
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress

import golden
from tesis._library.reproduce import Comparisons
from tesis._reproduce.compare import Comparison
from tesis._reproduce.request import Request


@contextmanager
def shared_out(comparisons: Comparisons) -> Iterator[None]:
    """Inside this block, other processes make some of the comparisons. They end when it does."""
    request = comparisons.request
    with ExitStack() as stack:
        workers = {}
        for work in _slow_works(request)[1:]:
            exhibits = [exhibit for exhibit in request.exhibits if exhibit.work == work]
            with suppress(OSError):  # The system may refuse another process.
                workers[work] = _Worker(request, exhibits, stack)

        def compare(exhibit: golden.Exhibit) -> Comparison:
            worker = workers.get(exhibit.work)
            return (worker and worker.comparison(exhibit)) or request.compare(exhibit)

        comparisons.compare = compare
        yield


def _slow_works(request: Request) -> list[str]:
    works = dict.fromkeys(exhibit.work for exhibit in request.exhibits)
    if len(works) < 2 or request.show == "published":
        return []
    from legacy._cache.choice import awaits_compiling
    from legacy._cache.processes import cores

    return [work for work in works if cores() > 1 and awaits_compiling(f"legacy.{work}")]


class _Worker:
    def __init__(
        self, request: Request, exhibits: Sequence[golden.Exhibit], stack: ExitStack
    ) -> None:
        from legacy._cache.processes import started

        self._process = started(__name__, stack, stderr=subprocess.DEVNULL)
        # Comparisons and notices, and then None.
        self._replies: queue.SimpleQueue[Comparison | str | None] = queue.SimpleQueue()
        self._done: dict[str, Comparison] = {}
        thread = threading.Thread(target=self._talk, args=(request, exhibits), daemon=True)
        thread.start()
        # The stack unwinds in reverse: kill the process, let the thread finish, close the pipes.
        stack.callback(thread.join)
        stack.callback(self._process.kill)

    def comparison(self, exhibit: golden.Exhibit) -> Comparison | None:
        """Wait for it. None means that the process ended without making it."""
        while exhibit.id not in self._done:
            reply = self._replies.get()
            if reply is None:
                self._replies.put(None)
                return None
            if isinstance(reply, str):
                logging.getLogger("legacy").info("%s", reply, extra={"notice": True})
            else:
                self._done[reply.exhibit.id] = reply
        return self._done[exhibit.id]

    def _talk(self, request: Request, exhibits: Sequence[golden.Exhibit]) -> None:
        assert self._process.stdin
        assert self._process.stdout
        try:
            with suppress(OSError, EOFError, pickle.UnpicklingError):
                pickle.dump((request, exhibits), self._process.stdin)
                self._process.stdin.flush()
                while True:
                    self._replies.put(pickle.load(self._process.stdout))
        finally:
            self._replies.put(None)


def serve() -> None:
    """The other process."""
    request, exhibits = pickle.load(sys.stdin.buffer)
    threading.Thread(target=_end_with_the_command, daemon=True).start()
    logger = logging.getLogger("legacy")
    logger.setLevel(logging.INFO)
    logger.addHandler(_Notices())
    for exhibit in exhibits:
        _send(request.compare(exhibit))


def _end_with_the_command() -> None:
    """The input ends when the command does, even if it is killed."""
    os.read(sys.stdin.fileno(), 1)
    os._exit(0)


def _send(reply: Comparison | str) -> None:
    sys.stdout.buffer.write(pickle.dumps(reply))
    sys.stdout.buffer.flush()


class _Notices(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        if hasattr(record, "notice"):
            _send(record.getMessage())
