"""Text for the user that keeps its template and values, so that a caller can translate it.

`tesis/_message.py` has the same class, and the rules for writing a message. Pickled runs name this
class, so it must stay here.
"""

from typing import Any, Self


class Message(str):
    """`Message("{field} is empty", field="start")`. The template is for `str.format`."""

    template: str
    values: dict[str, Any]

    def __new__(cls, template: str, /, **values: Any) -> Self:
        message = super().__new__(cls, template.format(**values))
        message.template, message.values = template, values
        return message

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, Any]]:
        return (self.template,), self.values
