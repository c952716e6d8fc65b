"""Where the cache lies."""

import functools
import os
import sys
import zlib
from pathlib import Path

_PACKAGE = Path(__file__).parents[1]


def chosen_folder() -> str:
    """The folder that the user has given numba for its cache, or an empty string."""
    config = getattr(sys.modules.get("numba"), "config", None)
    return str(os.environ.get("NUMBA_CACHE_DIR") or getattr(config, "CACHE_DIR", ""))


def folders() -> tuple[Path, ...]:
    """The folders to look in, with the one that we would rather write to first."""
    return _folders(chosen_folder())


@functools.cache
def _folders(chosen: str) -> tuple[Path, ...]:
    ours = f"tesis-{zlib.crc32(os.fsencode(_PACKAGE)):08x}"  # each installation has its own
    if chosen:
        return (Path(chosen).absolute() / ours,)
    return (_PACKAGE / "__pycache__" / "kernels", *(home / ours for home in _user_cache()))


def _user_cache() -> list[Path]:
    """The user's cache folder, if there is one."""
    variable, usual = {
        "win32": ("LOCALAPPDATA", "~/AppData/Local"),
        "darwin": ("XDG_CACHE_HOME", "~/Library/Caches"),
    }.get(sys.platform, ("XDG_CACHE_HOME", "~/.cache"))
    try:
        return [Path(os.environ.get(variable) or usual).expanduser()]
    except RuntimeError:  # a user without a home
        return []


def writable() -> Path | None:
    """The folder to write to, or None if none can be written."""
    return next(filter(_can_write, folders()), None)


@functools.cache
def _can_write(folder: Path) -> bool:
    """`tempfile` will not do: on Windows it tries name after name (CPython issue 66305)."""
    probe = folder / f"probe-{os.urandom(6).hex()}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        probe.touch(exist_ok=False)
        probe.unlink()
    except OSError:
        return False
    return True
