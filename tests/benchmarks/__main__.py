"""`python -m tests.benchmarks [NAME ...]` prints the tables of docs/benchmarks.md."""

import argparse
import importlib

import pytest

NAMES = ("wait", "verdicts", "kernel_speed", "modern_speed", "modern_scores", "browser")

parser = argparse.ArgumentParser(prog="python -m tests.benchmarks", description=__doc__)
parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(NAMES))
names = parser.parse_args().names or NAMES
if unknown := [name for name in names if name not in NAMES]:
    parser.error(f"there is no benchmark {unknown[0]!r}; choose from {', '.join(NAMES)}")
for name in names:
    print(f"\n## {name}\n", flush=True)
    try:
        importlib.import_module(f"tests.benchmarks.{name}").main()
    except pytest.skip.Exception as skipped:
        print(f"Left out: it {skipped.msg}.")
