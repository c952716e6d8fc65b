"""Imports between the layers of `modern` run one way: from the entry points down."""

import ast
from pathlib import Path

import pytest

import modern

PACKAGE = Path(modern.__file__).parent
LAYERS = [
    {"__init__"},
    {"_branch_and_bound", "_winters", "reactor"},
    {"_minimize", "_least_squares"},
    {"_options"},
    {"_methods"},
    {"_driver"},
    {"_verify"},
    {"_line_search"},
    {"_problem"},
    {"_numerics"},
    {"_result"},
]
DEPTH = {name: depth for depth, names in enumerate(LAYERS) for name in names}
FILES = [path.relative_to(PACKAGE) for path in sorted(PACKAGE.rglob("*.py"))]


def layer(file):
    return file.parts[0].removesuffix(".py")


def imported_layers(file):
    for node in ast.walk(ast.parse((PACKAGE / file).read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            names = [alias.name.split(".") for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            folder = ["modern", *file.parts][: -node.level] if node.level else []
            module = node.module.split(".") if node.module else []
            names = [[*folder, *module, alias.name] for alias in node.names]
        else:
            continue
        yield from ([*name, "__init__"][1] for name in names if name[0] == "modern")


def test_every_file_has_a_layer():
    assert {layer(file) for file in FILES} == set(DEPTH)


@pytest.mark.parametrize("file", FILES, ids=Path.as_posix)
def test_a_file_imports_only_from_its_own_layer_or_a_lower_one(file):
    others = set(imported_layers(file)) - {layer(file)}
    assert [name for name in others if DEPTH.get(name, 0) <= DEPTH[layer(file)]] == []


def test_imports_are_read_from_a_folder():
    found = set(imported_layers(Path("_methods/newton.py")))
    assert found == {"_driver", "_line_search", "_numerics", "_problem", "_result"}
