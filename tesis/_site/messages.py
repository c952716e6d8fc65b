"""Every text that the library gives to a page, in that page's language.

The build and the browser's worker both come through here, so this file imports only what
`live` may. The texts that it returns are plain, but for backquotes round code.
"""

import re
import tomllib
from functools import cache
from importlib import resources
from typing import Any, NamedTuple

from legacy.fortran._names import REASONS
from tesis._errors import InputError
from tesis._library.request.settings import manual
from tesis._message import Message
from tesis._runs import Outcome, Task

LANGUAGES = ("en", "es")

_FLAG = re.compile(r"--set (\w+)|--(\w+)")
# Where a refusal does not begin with a flag or a setting, these words tell its field.
_SUBJECTS = {
    "data": r"^the data|observations",
    "set.switches": r"switch",
    "set.steps": r"\bsteps\b",
    "machine": r"machine|binary:",
    "formula": r"formula|model|variables, but|parameters, but|at least 2 parameters",
    "start": r"start|\bname",
    "fix": r"\bbug\b",
    "problem": r"problem",
}
_ONLY_FOR_THE_COMMAND = re.compile(r"\. `tesis run \S+ --modern` has no such limit")


class FieldError(InputError):
    """Bad input in a field of the form."""

    def __init__(self, field: str, message: str) -> None:
        super().__init__(message)
        self.field = field


class Refusal(NamedTuple):
    field: str  # its name in the form, such as "start" or "set.budget"; "" if none is at fault
    text: str


@cache
def texts(language: str, file: str) -> dict[str, Any]:
    """One file of the site's own words."""
    path = resources.files("tesis._site").joinpath(f"texts/{language}/{file}.toml")
    return tomllib.loads(path.read_text(encoding="utf-8"))


@cache
def translations(language: str) -> dict[str, str]:
    """The borrowed texts, by their English. So a text that is reworded loses its translation."""
    return {pair["en"]: pair[language] for pair in texts(language, "borrowed")["text"]}


def translate(text: str, language: str) -> str:
    """A text of `golden`, `legacy` or the library. One that has no translation stays English."""
    return text if language == "en" else translations(language).get(text, text)


def labels(work: str, language: str) -> dict[str, str]:
    """The label of each field that the forms of a work's programs have, by the field's name."""
    form = texts(language, "form")
    settings = form["settings"]["all"] | form["settings"][work]
    fields: dict[str, str] = form["fields"]
    return fields | {f"set.{name}": label for name, label in settings.items()}


def refusal(error: InputError, task: Task, language: str) -> Refusal:
    """Why there is no run, and the field beside which to say so."""
    known = labels(task.work, language)
    field = error.field if isinstance(error, FieldError) else _field(str(error), task, known)
    text = _ONLY_FOR_THE_COMMAND.sub("", translate(error.args[0], language))
    text = re.sub(r"^(--set \w+|--\w+|the data): ", "", text)
    if field.startswith("set."):
        text = re.sub(rf"^(?={field[4:]}\b)", "--set ", text)
    return Refusal(field, _sentence(_with_labels(text, known)))


def note(text: str, task: Task, language: str) -> str:
    """A remark on how the input was read."""
    text = re.sub(r"^(--\w+|the data): ", "", translate(text, language))
    return _sentence(_with_labels(text, labels(task.work, language)))


def ending(outcome: Outcome, language: str) -> str:
    """Whether a run converged, and why it stopped."""
    own_test = any(each.converged for each in REASONS.values() if each.name == outcome.stop)
    reason = outcome.message
    if not outcome.converged:
        text = Message("The run ends without converging: {reason}.", reason=reason)
    elif own_test or outcome.run is None:
        text = Message("The run has converged: {reason}.", reason=reason)
    else:
        text = Message(
            "The run ends at a minimum, by our check of its last point. The program stopped "
            "because {reason}.",
            reason=reason,
        )
    return translate(text, language)


def settings_help(task: Task, names: list[str], language: str) -> list[str]:
    """A paragraph on each setting, or on each group of them, from the program's docstrings."""
    text = re.sub(r"(?m)^(\w+)\n {4}", r"- `\1`: ", manual(task, names))
    found = [" ".join(each.split()) for each in re.findall(r"(?m)^- (`.*(?:\n +.*)*)", text)]
    found.append(Message("`budget`: the most evaluations of the function that the run may make."))
    return [translate(each, language) for each in found]


def _field(english: str, task: Task, known: dict[str, str]) -> str:
    first = re.match(r"(?:value \d+ of |each |there is no )?(?:--set |--)?(\w*)", english)
    assert first is not None
    for name in (f"set.{first[1]}", first[1]):
        if name in known:
            return name
    subject = next((name for name, words in _SUBJECTS.items() if re.search(words, english)), "")
    if subject == "formula":
        return "model" if task.kind == "fit" else "objective"
    return subject


def _with_labels(text: str, known: dict[str, str]) -> str:
    """A page has no flags, so each is replaced by the label of its field."""

    def label(flag: re.Match[str]) -> str:
        name = f"set.{flag[1]}" if flag[1] else {"x": "column.x", "y": "column.y"}.get(flag[2])
        return f"“{known[name]}”" if (name := name or flag[2]) in known else flag[0]

    return _FLAG.sub(label, text)


def _sentence(text: str) -> str:
    text = re.sub(
        r"^[^\W\d]+(?=[ ,](?!without))", lambda word: word[0][0].upper() + word[0][1:], text
    )
    return text if text.endswith((".", "?")) else f"{text}."
