"""Compiles whole works now, in a process for each core."""

import logging
import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import TYPE_CHECKING

from legacy._arguments import choice
from legacy._cache import account, kernels, processes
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
    with ExitStack() as workers:
        for done, kernel in enumerate(_compiled(wanted, workers), 1):
            if not kernels.cached(kernel):
                raise InputError(
                    f"{kernels.name(kernel)} was compiled, but is not in {writable()}. "
                    "Either the disk is full, or its source has changed since it was imported."
                )
            if progress:
                progress(kernels.name(kernel), done, len(wanted))
    for work in chosen:
        account.clear(work)


def _compiled(wanted: Sequence[Function], stack: ExitStack) -> Iterator[Function]:
    """Each kernel as it is finished. Closing the stack ends the workers."""
    import queue
    from concurrent.futures import ThreadPoolExecutor, as_completed

    count = min(processes.cores(), len(wanted))
    threads = ThreadPoolExecutor(max(count, 1))
    stack.callback(threads.shutdown, cancel_futures=True)
    idle: queue.SimpleQueue[Popen[str]] = queue.SimpleQueue()
    for _ in range(count):
        idle.put(_started(stack))

    def build(kernel: Function) -> Function:
        worker = idle.get()
        try:
            _ask(worker, kernel)
        finally:
            idle.put(worker)
        return kernel

    for future in as_completed([threads.submit(build, kernel) for kernel in wanted]):
        yield future.result()


def _started(stack: ExitStack) -> "Popen[str]":
    from subprocess import STDOUT

    environment = os.environ | {"NUMBA_CACHE_DIR": chosen_folder()}
    return processes.started(
        "legacy._cache.worker", stack, stderr=STDOUT, env=environment, errors="replace"
    )


def _ask(worker: "Popen[str]", kernel: Function) -> None:
    """Send a kernel's name, and wait for the worker to send it back."""
    assert worker.stdin
    assert worker.stdout
    request, output = f"{kernel.__module__} {kernel.__name__}\n", []
    with suppress(OSError):
        worker.stdin.write(request)
        worker.stdin.flush()
    for line in worker.stdout:
        if line == request:
            return
        output.append(line)
    ending = f"the process that compiled {kernels.name(kernel)} ended with code {worker.wait()}"
    raise ChildProcessError("\n".join([ending, "".join(output)]).strip())
