"""Says on standard error that numba is compiling, and what."""

import logging
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from tesis._commands.streams import progress

_NOTICE = "Compiling. This happens once: the result is kept for later runs."


class _Reporter(logging.Handler):
    """Hears "compiling legacy.PACKAGE.MODULE.FUNCTION" for every routine."""

    def __init__(self) -> None:
        super().__init__(logging.INFO)
        self.began: float | None = None
        self.subjects: set[str] = set()

    def emit(self, record: logging.LogRecord) -> None:
        verb, _, path = record.getMessage().partition(" ")
        if verb != "compiling":
            return
        if self.began is None:
            self.began = time.monotonic()
            print(_NOTICE, file=sys.stderr, flush=True)
        names = [name.lstrip("_") for name in path.split(".")[1:]]
        if sys.stderr.isatty():
            progress(f"{time.monotonic() - self.began:3.0f} s  compiling {'.'.join(names)}")
        elif names and names[0] not in ("fortran", "numba", *self.subjects):
            self.subjects.add(names[0])
            print(f"  compiling {names[0]}", file=sys.stderr, flush=True)


@contextmanager
def reported() -> Iterator[None]:
    logger, reporter = logging.getLogger("legacy"), _Reporter()
    level = logger.level
    logger.setLevel(logging.INFO)
    logger.addHandler(reporter)
    try:
        yield
    finally:
        logger.removeHandler(reporter)
        logger.setLevel(level)
