"""The cache of compiled kernels, tried on a copy of the package with its smallest kernel."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import legacy

pytestmark = pytest.mark.usefixtures("compiled")

THIRD = "0.33333333"
RUN = """
import sys, legacy
print(legacy.calculate("1/3", "ibm1620"), "compiled" if "numba" in sys.modules else "interpreted")
"""
# The same, after other runs have cost an hour. It says whether it had to compile.
EARNED = """
import logging, legacy
from legacy._cache import account
account.charge("legacy._calculate", 3600)
notices = []
logging.getLogger("legacy").addFilter(lambda record: notices.append(record) and False)
logging.getLogger("legacy").setLevel(logging.INFO)
print(legacy.calculate("1/3", "ibm1620"), "compiling" if notices else "cached")
"""


def start(folder, code=RUN):
    environment = {k: v for k, v in os.environ.items() if not k.startswith("NUMBA_")}
    environment |= dict.fromkeys(("HOME", "XDG_CACHE_HOME", "LOCALAPPDATA"), str(folder / "home"))
    return subprocess.Popen(
        [sys.executable, "-c", code],
        cwd=folder,
        env=environment,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,  # the library prints nothing of its own
        text=True,
    )


def answer(process):
    output, _ = process.communicate(timeout=600)
    assert process.returncode == 0, output
    return output.split()


def copy_package(folder):
    source = Path(legacy.__file__).parent
    shutil.copytree(source, folder / "legacy", ignore=shutil.ignore_patterns("__pycache__"))


def block(*folders):
    """A file stands where each folder would go, which stops even the superuser."""
    for folder in folders:
        folder.touch()


@pytest.fixture(scope="module")
def first_runs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("first")
    copy_package(folder)
    code = f"from legacy._cache.choice import forced\nwith forced('compiled'): exec({RUN!r})"
    return folder, [answer(process) for process in [start(folder, code), start(folder, code)]]


@pytest.fixture
def warm(first_runs, tmp_path):
    return Path(shutil.copytree(first_runs[0], tmp_path / "copy"))


def edit(file, old, new):
    """The file keeps its time, which is all that numba itself would look at."""
    text, before = file.read_text(encoding="utf-8"), file.stat()
    assert old in text
    file.write_text(text.replace(old, new), encoding="utf-8")
    os.utime(file, ns=(before.st_atime_ns, before.st_mtime_ns))
    for stale in file.parent.glob(f"__pycache__/{file.stem}.*.pyc"):
        stale.unlink()


def test_two_compilations_at_once_leave_a_cache_that_works(first_runs, warm):
    assert first_runs[1] == [[THIRD, "compiled"]] * 2
    assert answer(start(warm)) == [THIRD, "compiled"]
    assert answer(start(warm, EARNED)) == [THIRD, "cached"]


def test_an_edit_to_a_machine_is_compiled_in_place_of_the_old_kernel(warm):
    edit(warm / "legacy/machines/_ibm1620.py", "return _divide(a, b)", "return 2 * _divide(a, b)")
    assert answer(start(warm)) == ["0.66666666", "interpreted"]
    assert answer(start(warm, EARNED)) == ["0.66666666", "compiling"]
    assert len(list(warm.rglob("*ibm1620*.nbc"))) == 1


@pytest.mark.parametrize(
    ("file", "old", "new"),
    [
        ("fortran/_job.py", "return Real(stored(", "return Real(+stored("),
        ("fortran/_job.py", "_MOST_JUMPS = 200_000", "_MOST_JUMPS = 200_001"),
        ("fortran/_core.py", "    budget: int\n    calls: int", "    calls: int\n    budget: int"),
        ("machines/_host.py", "return math.sqrt(a)", "return a**0.5"),
        ("machines/_host.py", "_LARGEST_LOG = 709.78", "_LARGEST_LOG = 709.77"),
        ("machines/_operations.py", "SQRT, EXP, LOG,", "EXP, SQRT, LOG,"),
        ("machines/_parts.py", "float(np.trunc(x))", "float(np.floor(x))"),
        ("machines/_ibm1620.py", "0.999999999999e", "0.999999999998e"),
        ("_numba/part.py", "flags.no_compile =", "flags.no_compile  ="),
        ("_calculate.py", "1X,E25.17", "1X,E26.17"),
    ],
)
def test_an_edit_to_anything_compiled_in_leaves_no_stale_kernel(warm, file, old, new):
    edit(warm / "legacy" / file, old, new)
    assert answer(start(warm)) == [THIRD, "interpreted"]


def test_other_edits_and_other_imports_keep_the_cache(warm):
    edit(warm / "legacy/machines/_host.py", "import math\n", "# A comment.\nimport math\n")
    edit(warm / "legacy/machines/_vax.py", "2.0**127", "2.0**126")
    works = "from legacy import arias, baron, bures, donolo, farias"
    assert answer(start(warm, works + RUN)) == [THIRD, "compiled"]


@pytest.mark.parametrize(
    ("kind", "damage"),
    [
        ("nbc", lambda data: data[:5000] + bytes(100) + data[5100:]),
        ("nbi", lambda data: data[::-1]),
    ],
    ids=["overwritten", "index"],
)
def test_a_damaged_kernel_is_compiled_again(warm, kind, damage):
    (file,) = warm.rglob(f"*ibm1620*.{kind}")
    file.write_bytes(damage(file.read_bytes()))
    assert answer(start(warm, EARNED)) == [THIRD, "compiling"]
    assert answer(start(warm, EARNED)) == [THIRD, "cached"]


def test_numbas_own_switch_chooses_the_interpreter(warm):
    code = "import numba, legacy; numba.config.DISABLE_JIT = True\n"
    code += "print(legacy.calculate('1/3', 'ibm1620'), legacy.arias.gauss().compiled)"
    assert answer(start(warm, code)) == [THIRD, "False"]


def test_a_read_only_package_keeps_its_account_in_the_users_cache(tmp_path):
    copy_package(tmp_path)
    block(tmp_path / "legacy/__pycache__")
    code = "import legacy; from legacy._cache import account; legacy.arias.gauss()\n"
    code += "print(account.spent('legacy.arias'))"
    (first,), (second,) = answer(start(tmp_path, code)), answer(start(tmp_path, code))
    (file,) = (tmp_path / "home").rglob("*.spent")
    assert 0 < float(first) < float(second) == pytest.approx(file.stat().st_size / 1000, abs=0.001)


def test_where_nothing_can_be_written_a_work_still_runs_and_compiles(tmp_path):
    copy_package(tmp_path)
    block(tmp_path / "legacy/__pycache__", tmp_path / "home")
    assert answer(start(tmp_path)) == [THIRD, "interpreted"]
    assert answer(start(tmp_path, EARNED)) == [THIRD, "compiling"]
    assert not list(tmp_path.rglob("*.nbi"))


def test_processes_that_charge_at_once_lose_nothing(tmp_path):
    copy_package(tmp_path)
    code = "from legacy._cache import account\nfor _ in range(500): account.charge('w', 0.125)"
    for process in [start(tmp_path, code), start(tmp_path, code)]:
        answer(process)
    code = "from legacy._cache import account; print(account.spent('w'))"
    assert answer(start(tmp_path, code)) == ["125.0"]


def test_a_browser_has_no_numba_threads_or_processes(tmp_path):
    copy_package(tmp_path)
    code = """
import sys, threading, time, numpy
sys.modules.update(dict.fromkeys(["numba", "llvmlite", "subprocess"]))
del threading.Thread, time.thread_time
import legacy
print(legacy.arias.gauss().compiled)
"""
    assert answer(start(tmp_path, code)) == ["False"]
    assert not list(tmp_path.rglob("*.spent"))
