"""The templates, what they may call, and the files that go with the pages."""

import json
import math
from collections.abc import Iterable
from importlib import resources
from typing import Any

import jinja2

from tesis._report.exhibits import wording
from tesis._report.exhibits.digits import pair
from tesis._report.exhibits.headings import spans
from tesis._reproduce.compare import total
from tesis._site.text import MACHINES, SURNAMES, prose


class Pages:
    def __init__(self, **shared: Any) -> None:
        """Every template sees the `shared` values."""
        self._templates = jinja2.Environment(
            loader=jinja2.PackageLoader("tesis._site"),
            autoescape=True,
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
        )
        self._templates.filters |= {"prose": prose, "number": _number, "point": _point}
        self._templates.filters["count"] = "{:,}".format
        self._templates.globals |= shared | {
            "MACHINES": MACHINES,
            "SURNAMES": SURNAMES,
            "pair": pair,
            "spans": spans,
            "total": total,
            "wording": wording,
            "zip": zip,
        }

    def render(self, template: str, section: str, **context: Any) -> str:
        """`section` is the entry of the menu under which the page stands."""
        return self._templates.get_template(f"{template}.html").render(section=section, **context)


def static_files() -> dict[str, str]:
    files = (resources.files("tesis._site") / "static").iterdir()
    return {
        f.name: f.read_text(encoding="utf-8") for f in files if f.name.endswith((".css", ".js"))
    }


def script(data: Any) -> str:
    """Data as a script, since a page that was opened from disk may not fetch a file."""
    return f"const RECORD = {json.dumps(data, separators=(',', ':'), allow_nan=False)};\n"


def _number(value: float, digits: int = 10) -> str:
    """With its trailing zeros, so that a rounded number does not look like a whole one."""
    return f"{value + 0.0:#.{digits}g}".replace("-", "−") if math.isfinite(value) else "none"


def _point(x: Iterable[float]) -> str:
    return ", ".join(_number(value, 7) for value in x)
