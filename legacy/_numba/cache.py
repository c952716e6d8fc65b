"""Reads and writes one compiled kernel, in numba's format.

numba's own cache looks only at the file of the outermost function, so it would miss an edit to a
subroutine. Here the caller names the files, and the name ends in a fingerprint of the whole kernel.
"""

import contextlib
import glob
import hashlib
import logging
import pickle
from pathlib import Path
from typing import Any

from numba.core.caching import IndexDataCacheFile, NullCache
from numba.core.compiler import CompileResult
from numba.core.serialize import dumps


def _files(name: Path) -> Any:
    return IndexDataCacheFile(str(name.parent), name.name, name.suffix)


class Cache(NullCache):  # type: ignore[misc]
    """`source` is the kernel's name in the cache, if it is there. `target` is where to put it."""

    def __init__(self, source: Path | None, target: Path | None) -> None:
        self._source, self._target = source, target

    def load_overload(self, signature: Any, context: Any) -> Any:
        """numba would load the compiler's registries first, which takes longer than the rest."""
        if self._source is None:
            return None
        for name in filter(None, (self._source, self._target)):
            with contextlib.suppress(Exception):  # unpickling a damaged file can raise anything
                checksum, data = _files(name).load(context.codegen().magic_tuple())
                if checksum == hashlib.sha256(data).digest():
                    return CompileResult._rebuild(context, *pickle.loads(data))
        logging.getLogger("legacy").info(
            "Compiling again, because the cache is damaged or was made for another processor.",
            extra={"notice": True},
        )
        return None

    def save_overload(self, signature: Any, result: Any) -> None:
        if self._target is None or result.library.has_dynamic_globals:
            return
        for file in self._target.parent.glob(f"{glob.escape(self._target.stem)}.*.nb[ic]"):
            if not file.name.startswith(self._target.name):  # from before an edit or an upgrade
                with contextlib.suppress(OSError):
                    file.unlink()
        files, key = _files(self._target), result.codegen.magic_tuple()
        data = dumps(result._reduce())
        with contextlib.suppress(OSError):  # a full disk costs a compilation, not the run
            self._target.parent.mkdir(parents=True, exist_ok=True)
            try:
                files.load(key)
            except Exception:  # a damaged index cannot be added to
                files.flush()
            files.save(key, (hashlib.sha256(data).digest(), data))
