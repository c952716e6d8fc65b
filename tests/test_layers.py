"""Imports run one way: between the packages, and between the layers inside each."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
WORKS = "arias baron bures donolo farias"
# From the top down. A layer imports only from itself and from the lines below its own.
LAYERS = {
    "tesis": [
        "__main__",
        "_main",
        "_commands",
        "_site",
        "__init__",
        "_library",
        "_report",
        "_source _claims",
        "_diff",
        "_reproduce",
        "_runs",
        "_data",
        "_catalog",
        "_choose _files _options",
        "_errors _words",
        "_message",
    ],
    "legacy": [
        "__init__",
        f"{WORKS} _calculate _released",
        "_runner",
        "_cache",
        "_numba",
        "_formula",
        "fortran",
        "machines",
        "_arguments",
        "_errors _jit",
        "_message",
    ],
    "modern": [
        "__init__",
        "_branch_and_bound _winters reactor",
        "_minimize _least_squares",
        "_options",
        "_methods",
        "_driver",
        "_verify",
        "_line_search",
        "_problem",
        "_numerics",
        "_reactor_model _result",
    ],
}


def imports(package):
    """Each file's path within its package, with every dotted name that it imports."""
    for file in sorted((ROOT / package).rglob("*.py")):
        parts = file.relative_to(ROOT).with_suffix("").parts
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from ((parts[1:], alias.name.split(".")) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                module = [*parts[: -node.level], *filter(None, (node.module or "").split("."))]
                yield from ((parts[1:], [*module, alias.name]) for alias in node.names)


@pytest.mark.parametrize(
    ("package", "needs"),
    [
        ("golden", set()),
        ("legacy", {"llvmlite", "numba", "numpy"}),
        ("modern", {"numba", "numpy", "scipy"}),
    ],
)
def test_a_library_imports_no_other_part_of_the_project(package, needs):
    roots = {name[0] for _, name in imports(package)}
    assert roots - sys.stdlib_module_names - {package} == needs


@pytest.mark.parametrize("package", LAYERS)
def test_a_layer_imports_only_from_those_below_it(package):
    depth = {name: i for i, line in enumerate(LAYERS[package]) for name in line.split()}
    present = {file.relative_to(ROOT).parts[1] for file in (ROOT / package).rglob("*.py")}
    assert {name.removesuffix(".py") for name in present} == set(depth)
    edges = {
        (file[0], name[1] if name[1:] and name[1] in depth else "__init__", "/".join(file))
        for file, name in imports(package)
        if name[0] == package
    }
    assert len({edge[:2] for edge in edges}) > len(LAYERS[package])
    assert sorted(e for e in edges if e[0] != e[1] and depth[e[1]] <= depth[e[0]]) == []


def test_importing_the_library_costs_nothing_until_it_is_used():
    code = "import sys, tesis; print(*{'numpy', 'rich', 'pandas'} & set(sys.modules))"
    done = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, check=True)
    assert done.stdout.split() == []
