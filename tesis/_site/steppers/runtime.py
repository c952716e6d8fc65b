"""What a browser downloads for a live run: Pyodide, numpy, and an archive of our own packages."""

import hashlib
import io
import json
import zipfile
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlsplit

import golden
import legacy
import modern
import tesis
from tesis._errors import InputError
from tesis._site import messages

PYODIDE_VERSION = "314.0.8"
# Pyodide's own distribution, and the wheel that the lock file of that version names.
DISTRIBUTION = f"https://cdn.jsdelivr.net/pyodide/v{PYODIDE_VERSION}/full/"
DISTRIBUTION_NUMPY = "numpy-2.4.6-cp314-cp314-pyemscripten_2026_0_wasm32.whl"
_DISTRIBUTION_BYTES = 18_800_000  # of npm's files and PyPI's wheel, before any compression

_LOCK = "pyodide-lock.json"
_PYODIDE_FILES = "pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip", _LOCK
_PACKAGES = "packages.zip"
_REMEDY = (
    f"The folder needs the files of npm's package pyodide@{PYODIDE_VERSION}, and numpy's wheel"
    " for it. `tesis site --help` says how to fetch them"
)


@dataclass(frozen=True)
class Runtime:
    """`pyodide` is the address of its folder, from the site's root. `files` join the site."""

    pyodide: str
    numpy: str
    size: int  # of the whole download, in bytes
    files: Mapping[str, bytes]

    @property
    def host(self) -> str:
        """Where the download comes from, or "" if it is from the site itself."""
        return urlsplit(self.pyodide).netloc

    def record(self) -> dict[str, object]:
        """For static/worker.js."""
        addresses = {"pyodide": self.pyodide, "numpy": self.numpy, "packages": _PACKAGES}
        return {**addresses, "size": self.size}


def runtime(folder: Path | None = None) -> Runtime:
    """With a folder, its copy of Pyodide goes into the site."""
    files = {_PACKAGES: _our_packages()}
    if folder is None:
        size = _DISTRIBUTION_BYTES + len(files[_PACKAGES])
        return Runtime(DISTRIBUTION, DISTRIBUTION_NUMPY, size, files)
    try:
        wheel = _numpy_wheel(folder)
        for name in (*_PYODIDE_FILES, wheel):
            files[f"pyodide/{name}"] = (folder / name).read_bytes()
    except OSError as error:
        raise InputError(f"--pyodide: cannot read {error.filename}: {error.strerror}") from None
    for name in ("python_stdlib.zip", wheel):
        if not zipfile.is_zipfile(folder / name):
            raise InputError(f"--pyodide: {folder / name} is damaged. Fetch it again")
    files[f"pyodide/{_LOCK}"] = _lock_for(folder, wheel)
    return Runtime("pyodide/", wheel, sum(map(len, files.values())), files)


def _lock_for(folder: Path, wheel: str) -> bytes:
    """The browser checks numpy against the lock file, so the site's copy must name this wheel."""
    lock = json.loads((folder / _LOCK).read_bytes())
    entry = lock.setdefault("packages", {}).setdefault("numpy", {})
    checksum = hashlib.sha256((folder / wheel).read_bytes()).hexdigest()
    if entry.get("file_name") == wheel and entry.get("sha256") != checksum:
        raise InputError(f"--pyodide: {folder / wheel} is not as {_LOCK} says. Fetch it again")
    entry |= {"file_name": wheel, "sha256": checksum}
    return json.dumps(lock).encode()


def _numpy_wheel(folder: Path) -> str:
    """The name of the wheel that suits the folder's Pyodide. The folder is checked on the way."""
    if not folder.is_dir():
        raise InputError(f"--pyodide: {folder} is not a folder. {_REMEDY}")
    if lacking := [name for name in _PYODIDE_FILES if not (folder / name).is_file()]:
        raise InputError(f"--pyodide: {folder} lacks {', '.join(lacking)}. {_REMEDY}")
    try:
        info = json.loads((folder / _LOCK).read_bytes())["info"]
        pattern = f"numpy-*_{info['abi_version']}_wasm32.whl"
    except (ValueError, KeyError, TypeError):
        raise InputError(f"--pyodide: {folder / _LOCK} is damaged. Fetch it again") from None
    wheels = sorted(path.name for path in folder.glob(pattern))
    if not wheels:
        raise InputError(f"--pyodide: {folder} has no file named {pattern}. {_REMEDY}")
    if len(wheels) > 1:
        raise InputError(f"--pyodide: {folder} has {' and '.join(wheels)}. Keep one of them")
    return wheels[0]


def _our_packages() -> bytes:
    """The same files always make the same archive, since its entries carry no date."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in sorted(_shipped()):
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def _shipped() -> Iterator[tuple[str, bytes]]:
    """Each file's name in the archive, and its content."""
    for language in messages.LANGUAGES:
        yield f"tesis/_site/texts/{language}/messages.mo", messages.compiled(language)
    for package, patterns in (
        (legacy, ["**/*.py"]),
        (golden, ["*.py", "*/work.toml", "*/ledger.toml"]),
        (
            tesis,
            ["**/*.py", "_source/**/*.toml", "_site/texts/*/form.toml", "_site/texts/*/site.toml"],
        ),
        # Without its __init__.py, which needs scipy, this one file can still be imported.
        (modern, ["_reactor_model.py"]),
    ):
        (root,) = map(Path, package.__path__)
        for path in (path for pattern in patterns for path in root.glob(pattern)):
            yield path.relative_to(root.parent).as_posix(), path.read_bytes()
