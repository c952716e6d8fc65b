"""The templates, what they may call, and the files that go with the pages."""

import json
import math
from collections.abc import Iterable, Mapping
from functools import partial
from importlib import resources
from typing import Any

import jinja2

from tesis._report import claims
from tesis._report.exhibits import wording
from tesis._report.exhibits.digits import pair
from tesis._report.runs import table_diff
from tesis._report.tables.headings import spans
from tesis._reproduce.compare import total
from tesis._site import messages
from tesis._site.edition import EDITIONS, Edition, marked
from tesis._site.live.experiment import address_of
from tesis._site.text import SURNAMES, prose, typeset


class Pages:
    """Renders each page in both editions.

    A template gets its words from `t("file.key", name=value)`; see `edition.py`. It links to other
    pages by their bare names, and to a file that the editions share by `{{ root }}NAME`.
    """

    def __init__(self, **shared: Any) -> None:
        """Every template sees the `shared` values."""
        self._templates = {edition: _environment(edition, shared) for edition in EDITIONS}

    def render(self, template: str, page: str, section: str, **context: Any) -> dict[str, str]:
        """The page's file in each edition. `section` is its entry in the menu."""
        return {
            f"{edition.folder}{page}.html": templates.get_template(f"{template}.html").render(
                page=page, section=section, **context
            )
            for edition, templates in self._templates.items()
        }


def _environment(edition: Edition, shared: Mapping[str, Any]) -> jinja2.Environment:
    templates = jinja2.Environment(
        loader=jinja2.PackageLoader("tesis._site"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters |= {
        "borrowed": edition.borrowed,
        "count": edition.count,
        "ending": partial(messages.ending, language=edition.language),
        "marked": marked,
        "number": partial(_number, edition),
        "point": partial(_point, edition),
        "prose": prose,
        "typeset": typeset,
    }
    templates.globals |= {
        **shared,
        "EDITIONS": EDITIONS,
        "SURNAMES": SURNAMES,
        "address_of": address_of,
        "edition": edition,
        "messages": messages,
        "pair": pair,
        "root": edition.root,
        "spans": spans,
        "summary": lambda entry: edition.borrowed(entry.summary),
        "t": edition.text,
        "table_diff": table_diff,
        "total": total,
        "verdicts": claims,
        "wording": wording,
        "zip": zip,
    }
    return templates


def static_files() -> dict[str, str]:
    files = (resources.files("tesis._site") / "static").iterdir()
    return {
        f.name: f.read_text(encoding="utf-8") for f in files if f.name.endswith((".css", ".js"))
    }


def script(data: Any) -> str:
    """Data as a script, since a page that was opened from disk may not fetch a file."""
    return f"const RECORD = {json.dumps(data, separators=(',', ':'), allow_nan=False)};\n"


def _number(edition: Edition, value: float, digits: int = 10) -> str:
    """With its trailing zeros, so that a rounded number does not look like a whole one."""
    if not math.isfinite(value):
        return edition.text("site.no_value")
    return f"{value + 0.0:#.{digits}g}".replace("-", "−")


def _point(edition: Edition, x: Iterable[float]) -> str:
    return ", ".join(_number(edition, value, 7) for value in x)
