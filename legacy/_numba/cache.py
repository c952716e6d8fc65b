"""A numba cache that goes stale when any source behind a kernel changes.

numba's own looks only at the file of the outermost function, so it would miss an edit to a
subroutine or to the runtime.
"""

import contextlib
import hashlib
import inspect
import pickle
from collections.abc import Callable
from pathlib import Path
from typing import Any

from numba.core.caching import FunctionCache, IndexDataCacheFile, NullCache

_LEGACY = Path(__file__).parents[1]
# Kernels reach a machine through a pointer, so they hold its operation codes and none of its rules.
_RUNTIME = (
    "_jit.py",
    "_numba/*.py",
    "fortran/*.py",
    "machines/_host.py",
    "machines/_operations.py",
)


def _fingerprint(kernel: Path) -> str:
    top = _LEGACY / kernel.relative_to(_LEGACY).parts[0]
    files = {kernel, *top.rglob("*.py"), *(f for each in _RUNTIME for f in _LEGACY.glob(each))}
    return hashlib.sha256(b"".join(f.read_bytes() for f in sorted(files))).hexdigest()[:16]


class _SourceCache(FunctionCache):  # type: ignore[misc]
    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        self._stem = self._impl.filename_base
        self._stamp = _fingerprint(Path(inspect.getfile(function)))
        self._cache_file = IndexDataCacheFile(
            self.cache_path, f"{self._stem}.{self._stamp}", self._stamp
        )

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            return super().load_overload(signature, context)
        except (OSError, EOFError, pickle.UnpicklingError):  # damaged: compile again
            self._remove(lambda name: True)
            return None

    def save_overload(self, signature: Any, result: Any) -> None:
        self._remove(lambda name: self._stamp not in name)
        with contextlib.suppress(OSError):  # a full disk costs a compilation, not the run
            super().save_overload(signature, result)

    def _remove(self, unwanted: Callable[[str], bool]) -> None:
        for file in Path(self.cache_path).glob(f"{self._stem}.*.nb[ic]"):
            if unwanted(file.name):
                with contextlib.suppress(OSError):
                    file.unlink()


def cache_for(function: Callable[..., Any]) -> Any:
    """The cache of a kernel; one that keeps nothing where no folder is writable."""
    try:
        return _SourceCache(function)
    except RuntimeError:
        return NullCache()
