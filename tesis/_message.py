"""Text for the user that the site can translate.

A message is a whole sentence in English. It is a `str`, and it also keeps its template and values.
The template is a literal at the call, so that Babel can extract it. A value is a number, a name,
the user's own text or another message, and never a piece of English in a plain `str`,
unless the page's wording of the message leaves that value out (see `_site/messages.py`).

The value called `field` is the flag or argument at fault, such as "--start" or "step". The template
need not show it. A page puts the message beside that field of its form, and calls it by its label.
"""

from collections.abc import Iterable
from typing import Any, Self


class Message(str):
    """`Message("Line {line} is empty.", line=3)`. The template is for `str.format`."""

    template: str
    values: dict[str, Any]
    forms: tuple[str, str] | None = None  # the singular and the plural, if `count` chose one

    def __new__(cls, template: str, /, **values: Any) -> Self:
        message = super().__new__(cls, template.format(**values))
        message.template, message.values = template, values
        return message

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, Any]]:
        return (self.template,), self.values


def counted(one: str, other: str, /, count: int, **values: Any) -> Message:
    """The message `one` if the count is 1, and otherwise `other`."""
    message = Message(one if count == 1 else other, count=count, **values)
    message.forms = one, other
    return message


def named(field: str) -> Message:
    """A field's name, for a place among the values of another message."""
    return Message("{field}", field=field)


def joined(parts: Iterable[str], between: str = " ") -> Message:
    """Messages one after another, without the empty ones. Each is translated alone."""
    values = {f"part{i}": part for i, part in enumerate(filter(None, parts))}
    return Message(between.join(f"{{{name}}}" for name in values), **values)
