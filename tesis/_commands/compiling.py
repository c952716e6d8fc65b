"""`tesis compile`, and what any command says on standard error when numba compiles."""

import logging
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated

import typer

from tesis import _catalog
from tesis._choose import choose
from tesis._commands.streams import progress
from tesis._errors import InputError


def compile(
    works: Annotated[list[str] | None, typer.Argument(metavar="[WORK]...", hidden=True)] = None,
) -> None:
    """Compile the programs now, on all cores.

    Nothing needs this. A work runs in the interpreter at first, and is compiled once it has cost
    as much there as compiling would. The digits are the same either way. With no WORK, all five
    are compiled, which takes about a minute.

    \b
    tesis compile
    tesis compile bures arias
    """
    chosen = [choose("work", work, _catalog.WORKS) for work in works or _catalog.WORKS]
    import legacy

    began = time.monotonic()

    def show(kernel: str, done: int, total: int) -> None:
        count = f"{done:{len(str(total))}} of {total}"
        print(f"{time.monotonic() - began:4.0f} s  {count}  {kernel}", file=sys.stderr, flush=True)

    try:
        legacy.compile(*chosen, progress=show)
    except ChildProcessError as error:
        raise InputError(str(error)) from None
    if "bures" in chosen:  # numba also compiles the recursion of her rewrite, at its first use
        import modern

        modern.winters([2, 4, 3, 5, 4, 7, 5, 8], 2)
    print(f"Compiled and in the cache: {', '.join(dict.fromkeys(chosen))}, and every machine.")


class _Reporter(logging.Handler):
    """Prints the notices of `legacy`. On a terminal it also shows the routine being compiled."""

    def emit(self, record: logging.LogRecord) -> None:
        if hasattr(record, "notice"):
            print(record.getMessage(), file=sys.stderr, flush=True)
        elif hasattr(record, "routine"):
            progress(record.getMessage())


@contextmanager
def reported() -> Iterator[None]:
    logger, reporter = logging.getLogger("legacy"), _Reporter()
    level = logger.level
    logger.setLevel(logging.DEBUG)
    logger.addHandler(reporter)
    try:
        yield
    finally:
        logger.removeHandler(reporter)
        logger.setLevel(level)
