"""Whether a run is interpreted or compiled.

A kernel that is in the cache runs compiled. Any other runs in the interpreter, and the time is
charged to its work. When a work has cost as much as compiling it would, it is compiled, even in the
middle of a run. So no one waits much more than twice as long as the better choice would have taken.
"""

import logging
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Literal

from legacy._cache import account, kernels
from legacy._jit import Function

Mode = Literal["interpreted", "compiled"]

_forced: ContextVar[Mode | None] = ContextVar("forced", default=None)
_failures: list[str] = []  # of the compiler, in this process


@contextmanager
def forced(mode: Mode | None) -> Iterator[None]:
    """Run every kernel in one mode, whatever the cache holds, and charge nothing.

    This is for tests and the site. With None, the usual rule applies again.
    """
    token = _forced.set(mode)
    try:
        yield
    finally:
        _forced.reset(token)


class Meter:
    """Charges an interpreted run's processor time to its work."""

    def __init__(self, main: Function, arithmetic: Function) -> None:
        self._work = kernels.work_of(main)
        self._needs = main, arithmetic
        self._kernels = (*kernels.programs(self._work), *self._needs)
        self._since = time.thread_time()

    def excuse(self, seconds: float) -> None:
        """Leave out time that compiling would not save, such as that of a user's function."""
        self._since += seconds

    def charge(self) -> None:
        """Charge the time since the last charge."""
        before, self._since = self._since, time.thread_time()
        account.charge(self._work, (self._since - before) * account.speed())

    def pays(self) -> bool:
        """Whether the work has earned its compilation, or another process has done that."""
        if not kernels.missing(self._needs):
            return True
        return account.spent(self._work) >= kernels.price(kernels.missing(self._kernels))

    def compile(self) -> Mode:
        """Compile the whole work, and give the mode in which the run goes on.

        The account is cleared first. So a second process goes on in the interpreter and does not
        compile the same thing, and after Ctrl-C the next run answers at once.
        """
        if kernels.missing(self._needs):
            account.clear(self._work)
            logging.getLogger("legacy").info(
                "Compiling %s, which has now cost as much in the interpreter as compiling will. "
                "This happens once: the result is kept for later runs.",
                self._work.removeprefix("legacy.").lstrip("_"),
                extra={"notice": True},
            )
            return _loaded([*kernels.missing(self._kernels), *self._needs])
        return _loaded(self._needs)


def choose(main: Function, arithmetic: Function) -> Mode | Meter:
    """The mode of a run. A meter means the interpreter, until the meter says otherwise."""
    mode = _forced.get()
    if mode == "interpreted":
        return mode
    if obstacle := kernels.obstacle():
        if mode == "compiled":
            raise RuntimeError(f"a compiled run was asked for, but {obstacle}")
        return "interpreted"
    if mode == "compiled":
        return mode
    if _failures:
        return "interpreted"
    needs = main, arithmetic
    return Meter(*needs) if kernels.missing(needs) else _loaded(needs)


def _loaded(wanted: Iterable[Function]) -> Mode:
    """Load or compile these kernels. If that fails, this process keeps to the interpreter."""
    try:
        for kernel in wanted:
            kernels.load(kernel)
    except Exception as error:  # numba, LLVM and the system each have errors of their own
        cause = f"{type(error).__name__}: {error}".strip().splitlines()[0]
        _failures.append(cause)
        logging.getLogger("legacy").warning(
            "The compiler failed (%s). The interpreter is used instead, with the same digits.",
            cause,
            extra={"notice": True},
        )
        return "interpreted"
    return "compiled"
