"""Builds and runs the studies' restored FORTRAN."""

import atexit
import functools
import shutil
import subprocess
import tempfile
from pathlib import Path

from tests.outside import tool

# REAL is binary64, storage is static and zeroed as it was then, and every operation is rounded.
DOUBLE = ("-fdefault-real-8", "-fdefault-double-8", "-fno-automatic", "-ffp-contract=off")


@functools.cache
def build(*sources, flags=DOUBLE):
    """The program made of these sources. Each is a path, or the text of a fixed-form file."""
    folder = Path(tempfile.mkdtemp(prefix="tesis-fortran-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    files = []
    for number, source in enumerate(sources):
        if isinstance(source, str):
            files.append(folder / f"unit{number}.f")
            files[-1].write_text(source, encoding="utf-8")
        else:
            files.append(source)
    program = folder / "program.exe"
    command = [tool("gfortran"), "-std=legacy", "-w", *flags, *files, "-o", program]
    made = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    assert made.returncode == 0, made.stderr
    return program


def run(program, cards="", timeout=30):
    """What the program prints, given its cards on standard input."""
    done = subprocess.run(
        [program], input=cards, cwd=program.parent, capture_output=True, text=True, timeout=timeout
    )
    assert done.returncode == 0, done.stderr
    return done.stdout
