"""The command's frame: help, `list`, `errata`, the streams, Ctrl-C and output files."""

import os
import subprocess
import sys
from importlib import metadata
from pathlib import Path

import pytest

import golden
import legacy
from tesis import _catalog, _files
from tesis._errors import InputError
from tesis._main import execute

ROOT = Path(__file__).parents[2]
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals, links and devices")


@pytest.fixture
def tesis(capsys):
    def run(*arguments, exits=0):
        code = execute(arguments)
        printed = capsys.readouterr()
        assert code == exits, printed.err
        return " ".join((printed.err if exits else printed.out).split())

    return run


def started(*arguments, python=(), stdout=subprocess.PIPE, **variables):
    return subprocess.Popen(
        [sys.executable, *python, "-m", "tesis", *arguments],
        cwd=ROOT,
        env=os.environ | variables,
        stdout=stdout,
        stderr=subprocess.PIPE,
    )


def test_with_no_arguments_it_shows_the_help(tesis):
    shown = tesis()
    assert shown == tesis("--help") == tesis("-h")
    for command in ("list", "reproduce", "errata", "run", "diff", "site"):
        assert f" {command} " in shown
        assert tesis(command, "--help").startswith(f"Usage: tesis {command}")


def test_version(tesis, monkeypatch):
    monkeypatch.setattr(metadata, "version", {"tesis": "1.2.3"}.get)
    assert tesis("--version") == "tesis 1.2.3"


def test_list_names_all_that_the_other_commands_take(tesis):
    names = [*_catalog.WORKS, *_catalog.PROGRAMS, *legacy.MACHINES]
    names += [exhibit.id for exhibit in golden.exhibits()]
    assert set(names) <= set(tesis("list").split())
    assert tuple(work.id for work in golden.works()) == _catalog.WORKS
    assert _catalog.MACHINES == legacy.MACHINES


def test_errata_has_every_entry(tesis):
    shown = tesis("errata")
    assert [e.id for e in golden.ledger() if f"{e.id} ({e.label}): " not in shown] == []


def test_errata_of_a_work_gives_the_evidence(tesis):
    shown = tesis("errata", "BARÓN")
    assert all(" ".join(entry.evidence.split()) in shown for entry in golden.ledger("baron"))
    assert "--fix baron-direction-index mends it in baron/powell." in shown


def test_errata_of_one_entry(tesis):
    shown = tesis("errata", "farias-cubic-once")
    assert shown.startswith("farias-cubic-once (fitted)")
    assert shown.count("Evidence:") == 1


@pytest.mark.parametrize(
    ("arguments", "meant"),
    [
        (["errata", "bure"], "bures"),
        (["errata", "bures/table-2"], "bures"),
        (["errata", "cubic-once"], "farias-cubic-once"),
        (["errata", "bures-nxt-month"], "bures-next-month"),
        (["run", "baron/powel"], "baron/powell"),
    ],
)
def test_a_mistyped_name_gets_a_suggestion(tesis, arguments, meant):
    assert f"Did you mean '{meant}'?" in tesis(*arguments, exits=2)


@pytest.mark.parametrize("name", ["", "/", "(", "[bold]\x1b[2J", "x" * 100_000], ids=len)
def test_any_name_is_refused_briefly(tesis, name):
    message = tesis("reproduce", name, exits=2)
    assert message.startswith("Error: there is no ")
    assert message.isprintable()
    assert len(message) < 200


@pytest.mark.parametrize("command", ["--help", "list", "errata"])
def test_the_quick_commands_load_no_heavy_library(command):
    process = started(command, python=["-X", "importtime"])
    report = process.communicate()[1].decode()
    loaded = {line.rpartition("|")[2].strip() for line in report.splitlines()}
    assert process.returncode == 0
    assert "typer" in loaded
    assert loaded.isdisjoint({"numpy", "numba", "scipy", "matplotlib", "jinja2", "python_calamine"})


@pytest.mark.parametrize(("encoding", "name"), [("ascii", "Farias"), ("cp437", "Farías")])
def test_a_terminal_without_utf8(encoding, name):
    process = started("errata", "farias", PYTHONIOENCODING=encoding)
    out, err = process.communicate()
    assert (process.returncode, err) == (0, b"")
    assert f"Miguel {name} " in out.decode(encoding)
    assert b" lambda " in out


def test_a_pipe_that_closes_early():
    reading, writing = os.pipe()
    os.close(reading)
    process = started("errata", stdout=writing)
    os.close(writing)
    assert (process.communicate()[1], process.returncode) == (b"", 141)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_disk():
    with Path("/dev/full").open("wb") as full:
        process = started("errata", stdout=full)
    assert process.communicate()[1].startswith(b"Error: cannot write the output: ")
    assert process.returncode == 2


def test_a_failed_write_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    file = tmp_path / "plot.svg"
    _files.write(file, b"old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space left"):
        _files.write(file, b"new")
    assert {each.name: each.read_bytes() for each in tmp_path.iterdir()} == {"plot.svg": b"old"}


@posix
def test_a_write_keeps_a_link_and_the_permissions(tmp_path):
    file, link = tmp_path / "plot.svg", tmp_path / "link.svg"
    file.touch(0o600)
    link.symlink_to(file)
    _files.write(link, b"new")
    assert (link.is_symlink(), file.read_bytes()) == (True, b"new")
    assert file.stat().st_mode & 0o777 == 0o600


@pytest.mark.parametrize(("name", "message"), [("", "is a folder"), ("a/b.svg", "no folder")])
def test_a_file_that_could_not_be_written(tmp_path, name, message):
    with pytest.raises(InputError, match=message):
        _files.check_writable(tmp_path / name)
