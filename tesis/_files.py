"""The user's paths, and output files, which are written whole or not at all."""

import os
import secrets
import shutil
from contextlib import suppress
from pathlib import Path

from tesis._errors import InputError


def expanded(name: str | Path) -> Path:
    """A shell leaves the ~ of --data=~/a.csv as it is, and that of Windows leaves every one."""
    return Path(os.path.expanduser(name))  # noqa: PTH111 (Path's raises for a file named ~a.csv)


def check_writable(path: Path) -> None:
    """Refuse a file that could not be written, before the work of making its content."""
    try:
        target = _target(path)
        if target.is_dir():
            raise InputError(f"{path} is a folder. Name a file")
        if not target.parent.is_dir():
            raise InputError(
                f"cannot write {path}: there is no folder {target.parent}. Make it first"
            )
        needed = [target] if target.exists() else []
        if target.is_file() or not needed:
            needed.append(target.parent)
        if not all(os.access(each, os.W_OK) for each in needed):
            raise InputError(f"cannot write {path}: permission denied. Name another file")
    except OSError as error:
        raise _unwritable(path, error) from None


def write(path: Path, content: bytes) -> None:
    """Replace a file in one step. A link stays a link, and a file keeps its permissions."""
    check_writable(path)
    target = _target(path)
    draft = target.with_name(f".tesis-{secrets.token_hex(6)}")
    try:
        if path.exists() and not path.is_file():  # a device or a pipe, which must stay one
            path.write_bytes(content)
            return
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise _unwritable(path, error) from None
    finally:
        with suppress(OSError):
            draft.unlink()


def _target(path: Path) -> Path:
    return Path(os.path.realpath(path))


def _unwritable(path: Path, error: OSError) -> InputError:
    return InputError(f"cannot write {path}: {error.strerror}. Name another file, or make room")
