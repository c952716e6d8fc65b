"""Every text that the library gives to a page, in that page's language.

`texts/LANGUAGE/messages.po` is the gettext catalogue of the library's messages. English has one
too, for the few that a page must word otherwise than the command, since it has no flags or files.
In a catalogue, a field's name in backquotes stands for its label. `golden` has its own Spanish.

The build and the browser's worker both come through here, so this file imports only what
`live` may. The texts that it returns are plain, but for backquotes round code.
"""

import io
import re
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from gettext import GNUTranslations
from importlib import resources
from string import Formatter
from typing import Any, NamedTuple

import legacy._message
from golden._library import translations
from legacy.fortran._names import REASONS
from tesis._errors import InputError
from tesis._library.request.settings import manual
from tesis._message import Message
from tesis._runs import Outcome, Task

LANGUAGES = ("en", "es")

_MESSAGE = Message, legacy._message.Message
# What messages call some fields. The others go by their flag, or by the setting's name.
_FIELDS = {
    "the start": "start",
    "the start (T, Q)": "start",
    "the data": "data",
    "y": "data",
    "--x": "column.x",
    "--y": "column.y",
    "inequalities": "ge",
    "published problem": "problem",
}


class FieldError(InputError):
    """Bad input in a field of the form."""

    def __init__(self, field: str, message: str) -> None:
        super().__init__(Message("{said}", said=message, field=field))


class Refusal(NamedTuple):
    field: str  # its name in the form, such as "start" or "set.budget"; "" if none is at fault
    text: str


@cache
def texts(language: str, file: str) -> dict[str, Any]:
    """One file of the site's own words."""
    path = resources.files("tesis._site").joinpath(f"texts/{language}/{file}.toml")
    return tomllib.loads(path.read_text(encoding="utf-8"))


def compiled(language: str) -> bytes:
    """A catalogue as gettext reads it. The worker has no Babel, and so is given this file."""
    folder = resources.files("tesis._site").joinpath(f"texts/{language}")
    if (folder / "messages.mo").is_file():
        return (folder / "messages.mo").read_bytes()
    from babel.messages import mofile, pofile

    with (folder / "messages.po").open("rb") as source:
        mofile.write_mo(result := io.BytesIO(), pofile.read_po(source))
    return result.getvalue()


def translate(text: str, language: str) -> str:
    """A text of `golden`, `legacy` or the library. One that has no translation stays English."""
    return _worded(text, language, {})


def labels(work: str, language: str) -> dict[str, str]:
    """The label of each field that the forms of a work's programs have, by the field's name."""
    form = texts(language, "form")
    settings = form["settings"]["all"] | form["settings"][work]
    fields: dict[str, str] = form["fields"]
    return fields | {f"set.{name}": label for name, label in settings.items()}


def refusal(error: InputError, task: Task, language: str) -> Refusal:
    """Why there is no run, and the field beside which to say so."""
    known = _quoted_labels(task.work, language)
    text = _worded(error.args[0], language, known)
    fields = [name for each in _fields_in(error.args[0]) if (name := _field(each, known))]
    if not fields:
        return Refusal("", _sentence(text))
    field, text = fields[-1], text.removeprefix(f"{known[fields[0]]}: ")
    if known[field] not in text:
        text = f"{known[field]}{'.' if text[0].isupper() else ':'} {text}"
    return Refusal(field, _sentence(text))


def note(text: str, task: Task, language: str) -> str:
    """A remark on how the input was read."""
    return _sentence(_worded(text, language, _quoted_labels(task.work, language)))


def ending(outcome: Outcome, language: str) -> str:
    """Whether a run converged, and why it stopped."""
    own_test = any(each.converged for each in REASONS.values() if each.name == outcome.stop)
    reason = outcome.message
    if not outcome.converged:
        text = Message("The run ends without converging: {reason}.", reason=reason)
    elif outcome.run is None:
        text = Message("The run has converged: its last check finds no better point nearby.")
    elif own_test:
        text = Message("The run has converged: {reason}.", reason=reason)
    else:
        text = Message(
            "The run ends at a minimum, by our check of its last point. Why the program stopped: "
            "{reason}.",
            reason=reason,
        )
    return note(text, outcome.task, language)


def settings_help(task: Task, names: list[str], language: str) -> list[str]:
    """A paragraph on each setting, or on each group of them."""
    budget = Message("`budget`: the most evaluations of the function that the run may make.")
    return [translate(each, language) for each in [*on_settings(task, names), budget]]


def on_settings(task: Task, names: list[str]) -> list[str]:
    """What a program's docstrings say of these settings, as the catalogue has it."""
    text = re.sub(r"(?m)^(\w+)\n {4}", r"- `\1`: ", manual(task, names))
    return [" ".join(each.split()) for each in re.findall(r"(?m)^- (`.*(?:\n +.*)*)", text)]


@cache
def _catalogue(language: str) -> GNUTranslations:
    return GNUTranslations(io.BytesIO(compiled(language)))


@cache
def _from_golden(language: str) -> dict[str, str]:
    return dict(translations(language))


def _worded(text: str, language: str, known: Mapping[str, str]) -> str:
    """`known` has the labels that are to replace the names of fields."""
    catalogue = _catalogue(language)
    if not text:  # gettext keeps its header under the empty text
        return ""
    if not isinstance(text, _MESSAGE):
        return _from_golden(language).get(text) or catalogue.gettext(text)
    template = catalogue.gettext(text.template)
    if isinstance(text, Message) and text.forms:
        template = catalogue.ngettext(*text.forms, text.values["count"])
    template = re.sub(r"`([\w.]+)`", lambda m: known.get(_field(m[1], known), m[0]), template)

    def shown(name: str, value: object) -> object:
        if isinstance(value, _MESSAGE):
            return _worded(value, language, known)
        return known.get(_field(str(value), known), value) if name == "field" else value

    values = {name: shown(name, value) for name, value in text.values.items()}
    return _Formatter(texts(language, "site")["thousands"]).vformat(template, (), values)


@dataclass
class _Formatter(Formatter):
    thousands: str  # the language's mark between them

    def format_field(self, value: object, format_spec: str) -> str:
        text = format(value, format_spec)
        return text.replace(",", self.thousands) if "," in format_spec else text


def _quoted_labels(work: str, language: str) -> dict[str, str]:
    quoted = _catalogue(language).gettext("“{label}”")
    return {name: quoted.format(label=label) for name, label in labels(work, language).items()}


def _fields_in(text: object) -> Iterator[str]:
    """The `field` of a message and of each message in it. The last is the most particular."""
    for name, value in text.values.items() if isinstance(text, _MESSAGE) else ():
        if isinstance(value, _MESSAGE):
            yield from _fields_in(value)
        elif name == "field":
            yield value


def _field(called: str, known: Mapping[str, str]) -> str:
    """The form's name for a flag or an argument, or "" if it has no such field."""
    name = _FIELDS.get(called) or re.sub("^--(set )?", "", called).replace("-", "_")
    return next((each for each in (f"set.{name}", name) if each in known), "")


def _sentence(text: str) -> str:
    text = text[:1].upper() + text[1:]
    return text if text.endswith((".", "?")) else f"{text}."
