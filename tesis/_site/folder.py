"""Puts a site into a folder: all of it or none, and never over a file that someone else wrote.

A manifest in the folder lists the files of the last build with their digests. Only those may be
replaced or removed, so a CNAME, a .git or a lecturer's notes can live beside the pages.
"""

import hashlib
import json
import secrets
import shutil
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from tesis._errors import InputError

MANIFEST = ".tesis-site.json"
_STAGE = ".tesis-site-"


def publish(folder: Path, build: Callable[[], Mapping[str, str | bytes]]) -> dict[str, bytes]:
    """Write the files that `build` returns, whose names may have folders, as in `es/index.html`.

    A folder that will not do is refused before `build` runs.
    """
    made: list[Path] = []
    stage = None
    try:
        try:
            _check(folder, _earlier(folder))
            made = [path for path in (folder, *folder.parents) if not path.exists()]
            folder.mkdir(parents=True, exist_ok=True)
            # Not by `tempfile`, which on Windows never gives up on a folder that it may not write.
            stage = folder / f"{_STAGE}{secrets.token_hex(6)}"
            stage.mkdir()
        except OSError as error:
            raise _unwritable(folder, error) from None
        files = {name: _encoded(content) for name, content in build().items()}
        try:
            _replace(folder, stage, files)
        except OSError as error:
            raise _unwritable(folder, error) from None
        return files
    finally:
        if stage:
            shutil.rmtree(stage, ignore_errors=True)
        for path in made:
            with suppress(OSError):
                path.rmdir()  # Succeeds only if the build left it empty.


def _encoded(content: str | bytes) -> bytes:
    return content.encode("utf-8") if isinstance(content, str) else content


def _unwritable(folder: Path, error: OSError) -> InputError:
    return InputError(f"cannot write the site in {folder}: {error.strerror}. Name another folder")


def _digest(content: bytes) -> str:
    """Line endings do not count, since git may change them."""
    return hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()


def _earlier(folder: Path) -> dict[str, str]:
    """The digest of each file of the last build."""
    if not folder.exists():
        return {}
    if not folder.is_dir():
        raise InputError(f"{folder} is a file. Name a new or empty folder for the site")
    held = {path.name for path in folder.iterdir()}
    if MANIFEST not in held:
        if all(name.startswith(_STAGE) or name == ".DS_Store" for name in held):
            return {}
        raise InputError(
            f"{folder} holds files that `tesis site` did not make. Name a new or empty folder"
        )
    try:
        listed = json.loads((folder / MANIFEST).read_text(encoding="utf-8"))["files"]
        return {name: digest for name, digest in listed.items() if _holds(folder, name)}
    except (ValueError, KeyError, TypeError, AttributeError):
        raise InputError(
            f"{folder / MANIFEST} is damaged, so the site's files cannot be told from yours."
            " Name a new or empty folder"
        ) from None


def _holds(folder: Path, name: str) -> bool:
    """Whether the name leads to something inside the folder. A manifest may have been edited."""
    for part in name.split("/"):
        if not folder.is_dir() or part not in (path.name for path in folder.iterdir()):
            return False
        folder /= part
    return True


def _subfolders(folder: Path, names: Iterable[str]) -> list[Path]:
    """The folders that hold these files, each one before those inside it."""
    return sorted({folder / parent for name in names for parent in Path(name).parents[:-1]})


def _check(folder: Path, digests: Mapping[str, str]) -> None:
    """Refuse if one of these files has other content, or if a file or link has a folder's name."""
    for path in _subfolders(folder, digests):
        if path.is_symlink() or (path.exists() and not path.is_dir()):
            raise _not_ours(path)
    for name, digest in sorted(digests.items()):
        path = folder / name
        if path.is_symlink() or (
            path.exists() and (not path.is_file() or _digest(path.read_bytes()) != digest)
        ):
            raise _not_ours(path)


def _not_ours(path: Path) -> InputError:
    return InputError(
        f"{path} is not as `tesis site` wrote it, and would be lost."
        " Move it away, or name another folder"
    )


def _replace(folder: Path, stage: Path, files: Mapping[str, bytes]) -> None:
    """Move the earlier files into the stage and the new ones out of it, or undo every move."""
    earlier = _earlier(folder)
    digests = {name: _digest(content) for name, content in files.items()}
    _check(folder, digests | earlier)
    new = {MANIFEST: json.dumps({"files": digests}, indent=1).encode("utf-8"), **files}
    old = [name for name in {*earlier, *new} if (folder / name).exists()]
    moves = [(folder / name, stage / f"old-{number}") for number, name in enumerate(old)]
    for number, (name, content) in enumerate(new.items()):
        (stage / f"new-{number}").write_bytes(content)
        moves.append((stage / f"new-{number}", folder / name))
    begun = []
    try:
        for path in _subfolders(folder, new):
            path.mkdir(exist_ok=True)
        for source, target in moves:
            begun.append((source, target))
            source.replace(target)
    except BaseException:
        for source, target in reversed(begun):
            if not source.exists():
                target.replace(source)
        raise
    finally:
        for path in reversed(_subfolders(folder, [*earlier, *new])):
            with suppress(OSError):
                path.rmdir()  # Succeeds only if nothing is left in it.
