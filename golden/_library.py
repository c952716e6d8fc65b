"""The folders of the works: each has work.toml, ledger.toml, claims.toml and its exhibits."""

import functools
from collections.abc import Iterator
from pathlib import Path
from typing import get_args

from golden._exhibit import read_exhibit
from golden._records import BUG, Effect, Entry, EntryKind, Exhibit, Whose, Work
from golden._toml import Table

_ROOT = Path(__file__).parent


def works() -> tuple[Work, ...]:
    """The works, oldest first."""
    return tuple(sorted(map(work, _folders()), key=lambda found: found.year))


def work(id: str) -> Work:
    """One work, such as "bures"."""
    file = Table.read(_folder(id) / "work.toml")
    texts = ("author", "title", "institution", "kind", "machine", "computer", "rights")
    file.allow("year", "address", *texts)
    return Work(
        id=id,
        year=file.get("year", int),
        address=file.optional("address", str),
        **{key: file.english(key) for key in texts},
    )


def exhibits(work: str | None = None) -> tuple[Exhibit, ...]:
    """The exhibits of a work in their order, or those of every work."""
    if work is None:
        return tuple(found for each in works() for found in exhibits(each.id))
    ranked = sorted(map(_exhibit, _exhibit_files(work).values()), key=lambda pair: pair[0])
    return tuple(found for _, found in ranked)


def exhibit(id: str) -> Exhibit:
    """One exhibit, such as "bures/table-2"."""
    work, _, name = str(id).partition("/")
    files = _exhibit_files(work)
    if name not in files:
        raise LookupError(f"there is no exhibit {id!r}; those of {work} are {', '.join(files)}")
    return _exhibit(files[name])[1]


def ledger(work: str | None = None) -> tuple[Entry, ...]:
    """The ledger of a work, or that of every work."""
    if work is None:
        return tuple(entry for each in works() for entry in ledger(each.id))
    return tuple(_ledger(_folder(work)).values())


def translations(language: str) -> Iterator[tuple[str, str]]:
    """Each English text of the works' files that is translated, with its translation."""

    def pairs(value: object) -> Iterator[tuple[str, str]]:
        if isinstance(value, dict) and value.keys() >= {"en", language}:
            yield value["en"].strip(), value[language].strip()
        elif isinstance(value, dict | list):
            for part in value.values() if isinstance(value, dict) else value:
                yield from pairs(part)

    for file in sorted(_ROOT.glob("*/[!.]*.toml")):
        yield from pairs(Table.read(file).values)


def _folders() -> list[str]:
    return sorted(file.parent.name for file in _ROOT.glob("*/work.toml"))


def _folder(work: str) -> Path:
    if work not in _folders():
        raise LookupError(f"there is no work {work!r}; the works are {', '.join(_folders())}")
    return _ROOT / work


def _exhibit_files(work: str) -> dict[str, Path]:
    files = sorted(_folder(work).glob("[!.]*.toml"))
    return {file.stem: file for file in files if file.stem not in ("work", "ledger", "claims")}


@functools.cache
def _exhibit(path: Path) -> tuple[int, Exhibit]:
    return read_exhibit(path, _ledger(path.parent))


@functools.cache
def _ledger(folder: Path) -> dict[str, Entry]:
    file = Table.read(folder / "ledger.toml")
    file.allow("entry")
    entries: dict[str, Entry] = {}
    for table in file.tables("entry"):
        entry = _entry(table, folder.name)
        if entry.id in entries:
            raise table.error("id", f"a second entry is called {entry.id!r}")
        entries[entry.id] = entry
    return entries


def _entry(table: Table, work: str) -> Entry:
    texts = ("id", "place", "summary", "evidence")
    table.allow(
        "kind", "whose", "machine", "changes_listing", "programs", "effect", "fixes", *texts
    )
    kind: EntryKind = table.choice("kind", get_args(EntryKind))
    return Entry(
        work=work,
        kind=kind,
        whose=table.choice("whose", get_args(Whose)) if "whose" in table.values else None,
        machine=table.optional("machine", str),
        changes_listing=bool(table.optional("changes_listing", bool)),
        programs=table.names("programs"),
        effect=table.choice("effect", get_args(Effect)) if kind == BUG else None,
        fixes=table.names("fixes"),
        **{key: table.english(key) for key in texts},
    )
