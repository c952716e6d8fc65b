"""TOML tables with checked keys, whose errors name the file and the line."""

import re
import tomllib
from collections.abc import Collection
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, TypeVar

_Value = TypeVar("_Value")
_TYPES = {
    str: "text",
    int: "a whole number",
    bool: "true or false",
    list: "a list",
    dict: "a table",
}


class FormatError(ValueError):
    """A file of `golden` is malformed. The message names the file, the line and the cause."""


@dataclass(frozen=True)
class Table:
    """A table, and the line of its file at which it starts."""

    path: Path
    source: list[str]
    values: dict[str, Any]
    start: int = 1

    @classmethod
    def read(cls, path: Path) -> "Table":
        try:
            text = path.read_text(encoding="utf-8-sig")
            return cls(path, text.split("\n"), tomllib.loads(text))
        except tomllib.TOMLDecodeError as error:
            named = re.search(r"at line (\d+)", str(error))
            line = named[1] if named else text.rstrip().count("\n") + 1
            raise FormatError(f"{path}, line {line}: {str(error).split(' (at ')[0]}") from None
        except UnicodeDecodeError as error:
            line = error.object.count(b"\n", 0, error.start) + 1
            raise FormatError(f"{path}, line {line}: the file must be saved as UTF-8") from None
        except OSError as error:
            raise FormatError(f"{path}: {error.strerror}") from None

    def line_of(self, key: str) -> int:
        """Where a key or a table of this name is written; failing that, where this table is."""
        written = re.compile(rf"""\s*\[*["']?{re.escape(key)}["']?\s*[=.\]]""")
        for number, line in enumerate(self.source[self.start - 1 :], self.start):
            if written.match(line):
                return number
        return self.start

    def error(self, at: str | int, cause: str) -> FormatError:
        """The error at a key, or at a line."""
        line = self.line_of(at) if isinstance(at, str) else at
        return FormatError(f"{self.path}, line {line}: {cause}")

    def allow(self, *keys: str) -> None:
        for key in self.values:
            if key not in keys:
                raise self.error(key, f"unknown key {key!r}; the keys are {', '.join(keys)}")

    def optional(self, key: str, kind: type[_Value]) -> _Value | None:
        value = self.values.get(key)
        if value is not None and type(value) is not kind:
            raise self.error(key, f"{key!r} must be {_TYPES[kind]}")
        return value

    def get(self, key: str, kind: type[_Value]) -> _Value:
        value = self.optional(key, kind)
        if value is None:
            raise self.error(self.start, f"{key!r} is missing")
        return value

    def english(self, key: str) -> str:
        """A text. One that is translated is written as the two keys `KEY.en` and `KEY.es`."""
        if not isinstance(self.values.get(key), dict):
            return self.get(key, str).strip()
        both = self.table(key)
        both.allow("en", "es")
        both.get("es", str)
        return both.get("en", str).strip()

    def choice(self, key: str, choices: Collection[_Value]) -> _Value:
        value = self.get(key, str)
        for choice in choices:
            if choice == value:
                return choice
        raise self.error(key, f"{key!r} must be one of: {', '.join(map(str, choices))}")

    def names(self, key: str) -> tuple[str, ...]:
        """A list of texts, which may be left out."""
        values = self.optional(key, list) or []
        if not all(isinstance(value, str) for value in values):
            raise self.error(key, f"{key!r} must be a list of texts")
        return tuple(values)

    def table(self, key: str) -> "Table":
        """A table within this one, which may be left out."""
        return replace(self, values=self.optional(key, dict) or {}, start=self.line_of(key))

    def tables(self, key: str) -> list["Table"]:
        """The tables written as [[key]]."""
        values = self.optional(key, list) or []
        starts = [n for n, line in enumerate(self.source, 1) if line.startswith(f"[[{key}]]")]
        if len(starts) != len(values):
            raise self.error(key, f"begin each {key} with a line [[{key}]]")
        return [replace(self, values=v, start=n) for v, n in zip(values, starts, strict=True)]
