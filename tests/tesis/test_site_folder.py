"""`tesis site` loses no file that it did not write."""

from pathlib import Path

import pytest

from tesis._errors import InputError
from tesis._site.folder import MANIFEST, publish
from tests.tesis.classroom import tesis

FIRST = {"index.html": "one\n", "old.js": "old\n"}
SECOND = {"index.html": "two\n", "new.js": "new\n"}


def contents(folder):
    """Each file's bytes, and None for a folder."""
    paths = (path for path in folder.rglob("*") if path.name != MANIFEST)
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() if path.is_file() else None
        for path in paths
    }


def test_subfolders_come_and_go_with_their_files_and_keep_the_users(tmp_path):
    publish(tmp_path, lambda: FIRST)  # flat, as the first release wrote it
    publish(tmp_path, lambda: {"es/index.html": "uno", "pyodide/a.wasm": b"\0\xff"})
    assert contents(tmp_path)["pyodide/a.wasm"] == b"\0\xff"
    (tmp_path / "es" / "notas.txt").write_bytes(b"mine")
    publish(tmp_path, lambda: {"index.html": "one"})
    assert contents(tmp_path) == {"index.html": b"one", "es": None, "es/notas.txt": b"mine"}


@pytest.mark.parametrize("mine", ["es", "es/index.html"])
def test_a_users_file_in_the_way_of_a_subfolder_is_kept(tmp_path, mine):
    publish(tmp_path, lambda: FIRST)
    (tmp_path / mine).parent.mkdir(exist_ok=True)
    (tmp_path / mine).write_bytes(b"mine")
    before = contents(tmp_path)
    with pytest.raises(InputError, match="is not as"):
        publish(tmp_path, lambda: {"es/index.html": "uno"})
    assert contents(tmp_path) == before


def test_nothing_outside_the_folder_is_written_or_removed(tmp_path):
    site, outside = tmp_path / "site", tmp_path / "outside"
    publish(outside, lambda: FIRST)
    publish(site, lambda: FIRST)
    manifest = site / MANIFEST
    manifest.write_text(manifest.read_text().replace("old.js", "../outside/old.js"))
    publish(site, lambda: SECOND)
    (site / "es").symlink_to(outside)
    with pytest.raises(InputError, match="es is not as"):
        publish(site, lambda: {"es/new.js": "new"})
    assert contents(outside) == {name: text.encode() for name, text in FIRST.items()}


def test_a_second_build_replaces_the_first_and_keeps_other_files(tmp_path):
    publish(tmp_path, lambda: FIRST)
    (tmp_path / "CNAME").write_bytes(b"mine")
    publish(tmp_path, lambda: SECOND)
    assert contents(tmp_path) == {"index.html": b"two\n", "new.js": b"new\n", "CNAME": b"mine"}


def test_line_endings_that_git_changed_are_no_edit(tmp_path):
    publish(tmp_path, lambda: FIRST)
    (tmp_path / "index.html").write_bytes(b"one\r\n")
    publish(tmp_path, lambda: SECOND)
    assert contents(tmp_path)["index.html"] == b"two\n"


@pytest.mark.parametrize("name", ["index.html", "old.js", "new.js"])
def test_a_file_that_the_user_edited_or_added_is_not_replaced(tmp_path, name):
    publish(tmp_path, lambda: FIRST)
    (tmp_path / name).write_bytes(b"my notes")
    before = contents(tmp_path)
    with pytest.raises(InputError, match=f"{name} is not as"):
        publish(tmp_path, lambda: SECOND)
    assert contents(tmp_path) == before


def test_an_interrupted_build_leaves_no_folder(tmp_path):
    def interrupted():
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        publish(tmp_path / "a" / "b", interrupted)
    assert not list(tmp_path.iterdir())


def test_a_failure_while_moving_files_restores_the_earlier_site(tmp_path, monkeypatch):
    publish(tmp_path, lambda: FIRST)
    before, replace = contents(tmp_path), Path.replace

    def failing(source, target):
        if target.name == "new.js":
            raise OSError(28, "No space left on device")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", failing)
    with pytest.raises(InputError, match="No space left"):
        publish(tmp_path, lambda: {"es/index.html": "dos"} | SECOND)
    assert contents(tmp_path) == before


@pytest.mark.parametrize(
    ("held", "target", "reason"),
    [
        ("index.html", ".", "did not make"),
        (".hidden", ".", "did not make"),
        ("notes", "notes", "is a file"),
        ("notes", "notes/site", "cannot write"),
        (MANIFEST, ".", "is damaged"),
    ],
)
def test_the_command_refuses_before_it_runs_anything(tmp_path, held, target, reason):
    (tmp_path / held).write_bytes(b"mine")
    ran = tesis("site", tmp_path / target)
    assert ran.code == 2
    assert ran.err.startswith("Error: ")
    assert reason in ran.err
    assert [(path.name, path.read_bytes()) for path in tmp_path.iterdir()] == [(held, b"mine")]


def test_an_empty_name_is_not_the_current_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert tesis("site", "").code == 2
    assert not list(tmp_path.iterdir())
