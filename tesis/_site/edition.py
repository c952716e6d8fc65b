"""The site's two editions, and their texts.

Every text is in `texts/LANGUAGE/FILE.toml`, and is named by its file and its key: `site.skip` is
the key `skip` of `site.toml`. Both languages have the same files and the same keys.

A text is plain text with these marks:

    `code`   **bold**   *emphasis*   [a link](address)   $x^2$ (LaTeX)   {name}

`{name}` is replaced by a value that the template gives. A text that depends on a number is a
table with the keys `one` and `other`, and the value `count` chooses between them.

The texts of `golden`, `legacy` and the library are borrowed, through messages.py.
`texts/en/captions.toml` translates the Spanish of the printouts, and so has no twin.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from markupsafe import Markup, escape

from tesis._site.messages import texts, translate
from tesis._site.text import typeset

_MARKS = (
    (r"\*\*(.+?)\*\*", r"<b>\1</b>"),
    (r"\*(.+?)\*", r"<em>\1</em>"),
    (r"\[([^][]+)\]\(([^()\s]+)\)", r'<a href="\2">\1</a>'),
)


@dataclass(frozen=True)
class Edition:
    language: str
    folder: str  # where its pages stand in the site: "" or "es/"

    @property
    def root(self) -> str:
        """The way from one of its pages to the files that the editions share."""
        return "../" * self.folder.count("/")

    def raw(self, name: str) -> Any:
        """A text, or a table or list of texts, as it stands in its file."""
        file, *keys = name.split(".")
        found: Any = texts(self.language, file)
        for key in keys:
            if key not in found:
                raise KeyError(f"texts/{self.language}/{file}.toml has no text {name}")
            found = found[key]
        return found

    def text(self, name: str, /, **values: Any) -> Markup:
        """A text as HTML. The values are escaped, unless they are HTML already."""
        found = self.raw(name)
        if isinstance(found, Mapping):
            found = found["one" if values["count"] == 1 else "other"]
        if "count" in values:
            values["count"] = self.count(values["count"])
        return marked(found).format(**values)

    def plain(self, name: str, /, **values: Any) -> str:
        """A text that has no marks, as plain text for a picture or a script."""
        return self.text(name, **values).unescape()

    def borrowed(self, english: str) -> str:
        """Another package's text, in this edition."""
        return translate(english, self.language)

    def count(self, number: int) -> str:
        """A whole number, with this edition's mark between the thousands."""
        return f"{number:,}".replace(",", self.raw("site.thousands"))


EDITIONS = (Edition("en", ""), Edition("es", "es/"))


def marked(text: str) -> Markup:
    """A text's marks as HTML. Inside code or a formula, an asterisk or a bracket is no mark."""

    def code(match: re.Match[str]) -> str:
        return f"<code>{match[1].replace('*', '&#42;').replace('[', '&#91;')}</code>"

    html = re.sub(r"`([^`]+)`", code, str(escape(text)))
    html = re.sub(r"\$([^$]+)\$", lambda match: typeset(Markup(match[1]).unescape()), html)
    for mark, element in _MARKS:
        html = re.sub(mark, element, html)
    return Markup(html)
