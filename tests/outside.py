"""What some tests need from outside the repository, and the skip for when it is absent."""

import importlib
import os
import shutil
import sys
from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[2] / "shared"
PYODIDE = SHARED.parent / "pyodide"  # as `tesis site --pyodide` takes it


def missing(what):
    """Skip the test, or fail it where TESIS_REQUIRE_ALL says that everything must be present."""
    if os.environ.get("TESIS_REQUIRE_ALL"):
        pytest.fail(f"needs {what}")
    pytest.skip(f"needs {what}", allow_module_level=True)


def shared(path):
    """A file or folder of ../shared."""
    if not (SHARED / path).exists():
        missing(f"../shared/{path}")
    return SHARED / path


def pyodide():
    """The folder ../pyodide. docs/site.md says how to fill it."""
    if not PYODIDE.is_dir():
        missing("../pyodide")
    return PYODIDE


def shared_module(path):
    """Import a script of ../shared, such as "studies/arias/arias.py", beside its siblings."""
    script = shared(path)
    sys.path.insert(0, str(script.parent))
    try:
        # Two studies both have a prototype.py.
        sys.modules.pop(script.stem, None)
        return importlib.import_module(script.stem)
    finally:
        sys.path.pop(0)


def tool(*names):
    """The path of the first of these programs that is installed."""
    found = next(filter(None, map(shutil.which, names)), None)
    if found is None:
        missing(names[0])
    return found
