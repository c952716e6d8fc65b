"""Each of the three libraries is usable on its own."""

import ast
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
WORKS = {"arias", "baron", "bures", "donolo", "farias"}


def imports(folder):
    for file in (ROOT / folder).rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and not node.level:
                yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize(
    ("package", "needs"),
    [
        ("golden", set()),
        ("legacy", {"llvmlite", "numba", "numpy"}),
        ("modern", {"numba", "numpy", "scipy"}),
    ],
)
def test_a_library_imports_no_other_part_of_the_project(package, needs):
    roots = {name.partition(".")[0] for name in imports(package)}
    assert roots - sys.stdlib_module_names - {package} == needs


@pytest.mark.parametrize("work", sorted(WORKS))
def test_no_work_imports_another(work):
    """A kernel's cache watches its own folder and the runtime, and would miss such an edit."""
    parts = {name.split(".")[1] for name in imports(f"legacy/{work}") if name.startswith("legacy.")}
    assert parts & WORKS == {work}
