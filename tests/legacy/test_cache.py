"""The cache of compiled kernels, tried on a copy of the package with its smallest kernel."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import legacy

THIRD = "0.33333333"
CODE = """
import legacy
from legacy._cache.choice import forced
from numba.core import event
with forced("compiled"), event.install_recorder("numba:compile") as compiled:
    print(legacy.calculate("1/3", "ibm1620"), "compiled" if compiled.buffer else "cached")
"""


def start(folder):
    environment = {k: v for k, v in os.environ.items() if not k.startswith("NUMBA_")}
    environment |= dict.fromkeys(("HOME", "XDG_CACHE_HOME", "LOCALAPPDATA"), str(folder / "home"))
    command = [sys.executable, "-c", CODE]
    return subprocess.Popen(command, cwd=folder, env=environment, stdout=subprocess.PIPE, text=True)


def answer(process):
    output, _ = process.communicate(timeout=600)
    assert process.returncode == 0
    return output.split()


def copy_package(folder):
    source = Path(legacy.__file__).parent
    shutil.copytree(source, folder / "legacy", ignore=shutil.ignore_patterns("__pycache__"))


@pytest.fixture(scope="module")
def first_runs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("first")
    copy_package(folder)
    return folder, [answer(process) for process in [start(folder), start(folder)]]


@pytest.fixture
def warm(first_runs, tmp_path):
    return Path(shutil.copytree(first_runs[0], tmp_path / "copy"))


def edit(file, old, new):
    """The file keeps its time, which is all that numba itself would look at."""
    text, before = file.read_text(encoding="utf-8"), file.stat()
    assert old in text
    file.write_text(text.replace(old, new), encoding="utf-8")
    os.utime(file, ns=(before.st_atime_ns, before.st_mtime_ns))


def test_two_first_runs_at_once_leave_a_cache_that_works(first_runs):
    folder, answers = first_runs
    assert [value for value, _ in answers] == [THIRD, THIRD]
    assert answer(start(folder)) == [THIRD, "cached"]


def test_an_edit_to_a_machine_leaves_no_stale_kernel(warm):
    edit(warm / "legacy/machines/_ibm1620.py", "return _divide(a, b)", "return 2 * _divide(a, b)")
    assert answer(start(warm)) == ["0.66666666", "compiled"]


def test_an_edit_to_the_runtime_leaves_no_stale_kernel(warm):
    old = "return Real(stored(self.core, STORED, value), "
    edit(warm / "legacy/fortran/_job.py", old, old.replace("(stored", "(-stored"))
    assert answer(start(warm)) == [f"-{THIRD}", "compiled"]


def test_a_damaged_cache_is_compiled_again(warm):
    files = list(warm.rglob("*.nbc"))
    assert files
    for file in files:
        file.write_bytes(file.read_bytes()[:100])
    assert answer(start(warm)) == [THIRD, "compiled"]
    assert answer(start(warm)) == [THIRD, "cached"]


def test_a_package_that_cannot_be_written_to_still_runs(tmp_path):
    """A file stands where each cache folder would go, which stops even the superuser."""
    copy_package(tmp_path)
    for package in tmp_path.rglob("__init__.py"):
        (package.parent / "__pycache__").touch()
    (tmp_path / "home").touch()
    assert answer(start(tmp_path)) == [THIRD, "compiled"]
    assert not list(tmp_path.rglob("*.nbi"))
