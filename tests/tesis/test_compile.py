"""`tesis compile`, its workers, and the notice of a work that is compiled unasked."""

import json
import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest

import legacy
from legacy._cache import everything, folders, kernels
from legacy.machines._named import ARITHMETICS
from tesis._main import execute

pytestmark = pytest.mark.usefixtures("compiled")
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")


def started(cache, *arguments):
    # A job in the background inherits a SIGINT that is ignored.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    process = subprocess.Popen(
        [sys.executable, "-m", "tesis", *arguments],
        cwd=Path(__file__).parents[2],
        env=os.environ | {"NUMBA_CACHE_DIR": str(cache)},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
    )
    signal.signal(signal.SIGINT, before)
    return process


def finished(cache, *arguments):
    process = started(cache, *arguments)
    out, err = process.communicate(timeout=600)
    assert process.returncode == 0, err
    return out, err


def earn(cache, work):
    (cache / folders.writable().name / f"legacy.{work}.spent").write_bytes(b"." * 100_000)


@pytest.fixture
def without_vax(tmp_path):
    """A cache with all that `tesis compile arias` makes, apart from the quickest kernel."""
    for kernel in (*kernels.programs("legacy.arias"), legacy._calculate.main, *ARITHMETICS):
        kernels.load(kernel)
    ours = folders.writable()
    shutil.copytree(ours, tmp_path / ours.name, ignore=shutil.ignore_patterns("*vax*", "*.spent"))
    return tmp_path


def test_compile_makes_what_is_missing_and_then_runs_are_compiled(without_vax):
    out, err = finished(without_vax, "run", "arias/gauss", "--json")
    before = json.loads(out)
    assert (before["compiled"], err) == (False, "")
    assert "1 of 1  machines.vax" in finished(without_vax, "compile", "arias")[1]
    out, err = finished(without_vax, "run", "arias/gauss", "--json")
    assert (json.loads(out), err) == (before | {"compiled": True}, "")
    out, err = finished(without_vax, "compile", "arias")
    assert (out, err) == ("Compiled and in the cache: arias, and every machine.\n", "")


def test_a_work_that_has_earned_it_is_compiled_with_one_notice(without_vax):
    earn(without_vax, "arias")
    out, err = finished(without_vax, "run", "arias/gauss", "--json")
    assert json.loads(out)["compiled"]
    assert err.startswith("Compiling arias")
    assert err.count("\n") == 1


def busy_workers(process):
    workers = []
    while not any(worker.cpu_times().user > 0.7 for worker in workers):
        assert process.poll() is None
        time.sleep(0.02)
        workers = psutil.Process(process.pid).children()
    return workers


def test_a_worker_that_dies_leaves_its_kernel_to_the_interpreter(without_vax):
    with started(without_vax, "compile", "arias") as process:
        while not (workers := psutil.Process(process.pid).children()):
            assert process.poll() is None
            time.sleep(0.01)
        workers[0].kill()
        err = process.communicate(timeout=600)[1]
    assert process.returncode == 2
    assert "still run in the interpreter" in err
    assert "machines.vax: its process ended with code" in err


def test_a_dead_worker_is_replaced_and_a_failure_gives_its_cause():
    def absent(): ...

    worker = everything._Worker()
    assert "has no attribute 'absent'" in worker.compile(absent)
    assert worker.compile(ARITHMETICS[0]) == ""
    worker.dismiss()
    worker.close()


@posix
@pytest.mark.parametrize(("name", "code"), [("SIGINT", 130), ("SIGKILL", -9)])
def test_no_worker_outlives_the_command(tmp_path, name, code):
    with started(tmp_path, "compile", "baron") as process:
        workers = busy_workers(process)
        process.send_signal(getattr(signal, name))
        assert "Traceback" not in process.stderr.read()
        assert process.stdout.read() == ""
    assert process.returncode == code
    deadline = time.monotonic() + 60
    while any(map(alive, workers)):  # one whose parent was killed must first notice that
        assert time.monotonic() < deadline
        time.sleep(0.05)
    assert not list(tmp_path.rglob("*baron*.nbc"))  # it did not go on to the end of its work


@posix
def test_ctrl_c_ends_a_compilation_quietly_and_the_next_run_answers_at_once(tmp_path):
    (tmp_path / folders.writable().name).mkdir()
    earn(tmp_path, "bures")
    with started(tmp_path, "reproduce", "bures") as process:
        assert "This happens once" in process.stderr.readline()
        process.send_signal(signal.SIGINT)
        assert (process.stdout.read(), process.stderr.read().strip()) == ("", "")
    assert process.returncode == 130
    assert finished(tmp_path, "run", "bures/friedman-savage", "--json")[1] == ""


def alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_what_stops_a_compilation_is_named(tmp_path, monkeypatch, capsys):
    def refusal(*works):
        assert execute(["compile", *works]) == 2
        return capsys.readouterr().err

    assert "Did you mean 'bures'?" in refusal("bure")
    (tmp_path / "file").touch()
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "file"))
    assert "set NUMBA_CACHE_DIR" in refusal()
    monkeypatch.setenv("NUMBA_DISABLE_JIT", "1")
    assert "because NUMBA_DISABLE_JIT is set" in refusal()
    with pytest.raises(legacy.InputError, match="no work 'newton'"):
        legacy.compile("newton")
