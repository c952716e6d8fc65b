"""Prints each requirement of pyproject.toml, with the tests', pinned to its lowest version."""

import re
import tomllib
from pathlib import Path

project = tomllib.loads(Path("pyproject.toml").read_text(encoding="utf-8"))["project"]
for requirement in project["dependencies"] + project["optional-dependencies"]["test"]:
    print(re.split("[,;]", requirement)[0].replace(">=", "=="))
