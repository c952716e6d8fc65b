"""The kernels: which there are, whether each is in the cache, and what compiling it would cost.

A kernel is a main program with all that it calls, or the arithmetic of a machine.
"""

import functools
import importlib
import importlib.util
import os
import sys
import threading
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from legacy._cache.fingerprint import contents
from legacy._cache.folders import folders, writable
from legacy._jit import Function

# Seconds of compiling: for the runtime, for each kernel, and for each byte of its bytecode.
_TO_START, _A_KERNEL, _A_BYTE = 3.0, 0.5, 0.0005

_loaded: dict[Function, Any] = {}
_loading = threading.Lock()


def obstacle() -> str | None:
    """Why nothing can be compiled or loaded, if that is so."""
    if os.environ.get("NUMBA_DISABLE_JIT", "0").strip() not in ("", "0"):
        return "NUMBA_DISABLE_JIT is set"
    if getattr(getattr(sys.modules.get("numba"), "config", None), "DISABLE_JIT", False):
        return "numba.config.DISABLE_JIT is set"
    return None if _has_numba() else "numba is not installed"


@functools.cache
def _has_numba() -> bool:
    try:
        return importlib.util.find_spec("numba") is not None
    except ImportError:
        return False


def work_of(kernel: Function) -> str:
    """The package or module under `legacy` that holds a kernel, such as "legacy.bures"."""
    return ".".join(kernel.__module__.split(".")[:2])


@functools.cache
def programs(work: str) -> tuple[Function, ...]:
    """A work's main programs, which are its functions named `main`."""
    importlib.import_module(work)
    names = sorted(name for name in list(sys.modules) if f"{name}.".startswith(f"{work}."))
    mains = {name: vars(sys.modules[name]).get("main") for name in names}
    return tuple(main for name, main in mains.items() if main and main.__module__ == name)


def name(kernel: Function) -> str:
    """A name to show, such as "bures.fletcher_powell" or "machines.ieee.single"."""
    _, work, *inner = kernel.__module__.split(".")
    function = [] if kernel.__name__ in ("main", "_operate") else [kernel.__name__]
    return ".".join(part.lstrip("_") for part in (work, *inner[-1:], *function))


def _file(folder: Path, kernel: Function) -> Path:
    """The name that a kernel's files begin with. numba adds `.nbi`, and `.1.nbc` for the code."""
    name = f"{kernel.__module__}.{kernel.__name__}.{sys.implementation.cache_tag}"
    return folder / f"{name}.{contents(kernel).fingerprint}"


def cached(kernel: Function) -> Path | None:
    """The name of the kernel's files in the cache, if it is there."""
    files = (_file(folder, kernel) for folder in folders())
    # Unlike Path.exists, this takes a folder that we may not read for an empty one.
    return next((file for file in files if os.path.exists(f"{file}.1.nbc")), None)  # noqa: PTH110


def missing(kernels: Iterable[Function]) -> list[Function]:
    """Those that would have to be compiled."""
    return [each for each in dict.fromkeys(kernels) if each not in _loaded and not cached(each)]


def load(kernel: Function) -> Any:
    """The compiled kernel. It is compiled now, and kept, if the cache has no sound copy."""
    if kernel not in _loaded:
        from legacy._numba import Cache, compile_arithmetic, compile_program

        make = compile_arithmetic if work_of(kernel) == "legacy.machines" else compile_program
        with _loading:
            if kernel not in _loaded:  # another thread may have been here first
                folder = writable()
                cache = Cache(cached(kernel), folder and _file(folder, kernel))
                _loaded[kernel] = make(kernel, cache)
    return _loaded[kernel]


def price(kernels: Iterable[Function]) -> float:
    """About how many seconds one process of the reference computer takes to compile these.

    The figures are fitted to measured times. `account` converts other computers' seconds to these.
    """
    return _TO_START + sum(_A_KERNEL + _A_BYTE * contents(each).size for each in kernels)
