"""Compiles whole works now, in a process for each core."""

import logging
import os
import sys
from collections.abc import Callable, Generator, Sequence
from contextlib import closing, suppress
from pathlib import Path
from typing import TYPE_CHECKING

from legacy._arguments import choice
from legacy._cache import account, kernels
from legacy._cache.folders import chosen_folder, folders, writable
from legacy._errors import InputError
from legacy._jit import Function
from legacy.machines._named import ARITHMETICS

if TYPE_CHECKING:
    from subprocess import Popen


def compile(*works: str, progress: Callable[[str, int, int], object] | None = None) -> None:
    """Compile the works named, or all five, and every machine, using all the cores.

    Nothing needs this. A work runs in the interpreter at first, and is compiled when that pays.
    What the cache holds is not compiled again. `progress` is called as each kernel is finished,
    with its name, the number finished, and the number that were missing.

    If a kernel fails to compile, the others are still made, and `ChildProcessError` then names it.
    """
    known = sorted(file.parent.name for file in Path(__file__).parents[1].glob("*/_programs.py"))
    chosen = [f"legacy.{choice('work', work, known)}" for work in works or known]
    if obstacle := kernels.obstacle():
        raise InputError(f"nothing can be compiled, because {obstacle}")
    mains = [main for work in (*chosen, "legacy._calculate") for main in kernels.programs(work)]
    wanted = [kernel for kernel in (*mains, *ARITHMETICS) if not kernels.cached(kernel)]
    if wanted and writable() is None:
        raise InputError(
            f"the cache cannot be written in {' or '.join(map(str, folders()))}: "
            "set NUMBA_CACHE_DIR to a folder that can"
        )
    if wanted:
        logging.getLogger("legacy").info("Compiling into %s", writable(), extra={"notice": True})
    wanted.sort(key=lambda kernel: -kernels.price([kernel]))  # so that the cores finish together
    done, failures = 0, []
    with closing(_compiled(wanted)) as outcomes:
        for kernel, failure in outcomes:
            if failure:
                failures.append(f"  {kernels.name(kernel)}: {failure}")
            elif not kernels.cached(kernel):
                raise InputError(
                    f"{kernels.name(kernel)} was compiled, but is not in {writable()}. "
                    "Either the disk is full, or its source has changed since it was imported."
                )
            elif progress:
                progress(kernels.name(kernel), done := done + 1, len(wanted))
    for work in chosen:
        account.clear(work)
    if failures:
        note = "these were not compiled. They still run in the interpreter, with the same digits:"
        raise ChildProcessError("\n".join([note, *failures]))


def _compiled(wanted: Sequence[Function]) -> Generator[tuple[Function, str], None, None]:
    """Each kernel as it is finished, with the cause if it failed. Closing this ends the workers."""
    import queue
    from concurrent.futures import ThreadPoolExecutor, as_completed

    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    workers = [_Worker() for _ in range(cores)]
    idle: queue.SimpleQueue[_Worker] = queue.SimpleQueue()
    for worker in workers:
        idle.put(worker)

    def build(kernel: Function) -> tuple[Function, str]:
        worker = idle.get()
        try:
            return kernel, worker.compile(kernel)
        finally:
            idle.put(worker)

    threads = ThreadPoolExecutor(cores)
    try:
        for future in as_completed([threads.submit(build, kernel) for kernel in wanted]):
            yield future.result()
    finally:
        for worker in workers:
            worker.dismiss()
        threads.shutdown(cancel_futures=True)
        for worker in workers:
            worker.close()


class _Worker:
    """A process that runs `worker.serve`. It starts when it is needed, and again if it has died."""

    def __init__(self) -> None:
        self._process: Popen[str] | None = None
        self._dismissed = False

    def compile(self, kernel: Function) -> str:
        """Send a kernel's name, and wait for it to come back. Returns the cause of a failure."""
        try:
            self._process = process = self._process or _started()
        except OSError as error:
            return f"no process could be started ({error})"
        assert process.stdin
        assert process.stdout
        if self._dismissed:  # while it was starting
            process.kill()
        request, last_words = f"{kernel.__module__} {kernel.__name__}\n", ""
        with suppress(OSError):
            process.stdin.write(request)
            process.stdin.flush()
        for line in process.stdout:
            if line == request:
                return ""
            last_words = line.strip() or last_words
        self.close()
        return f"its process ended with code {process.returncode}. {last_words}".strip()

    def dismiss(self) -> None:
        """End the work at once. Another thread may be waiting in `compile`."""
        self._dismissed = True
        if process := self._process:
            process.kill()

    def close(self) -> None:
        process, self._process = self._process, None
        if process:
            with suppress(OSError), process:  # leaving it closes its pipes
                process.wait()


def _started() -> "Popen[str]":
    from subprocess import PIPE, STDOUT, Popen

    code = "import sys; sys.path[:] = sys.argv[1:]; import legacy._cache.worker as it; it.serve()"
    command = [sys.executable, "-c", code, *map(str, sys.path)]
    environment = os.environ | {"NUMBA_CACHE_DIR": chosen_folder()}
    return Popen(command, stdin=PIPE, stdout=PIPE, stderr=STDOUT, env=environment, errors="replace")
