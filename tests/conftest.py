"""The tests have a cache of their own, and say in which mode their kernels run.

Kernels are compiled unless a test asks for the interpreter, or NUMBA_DISABLE_JIT=1 is set. Either
way nothing is charged to a work, so no test depends on the ones before it.
"""

import compileall
import os
from contextlib import ExitStack
from pathlib import Path

import pytest

CACHE = Path(__file__).parent / "__pycache__" / "numba"
os.environ["NUMBA_CACHE_DIR"] = str(CACHE)  # before numba is imported, and for every subprocess

import legacy  # noqa: E402
from legacy._cache import kernels  # noqa: E402
from legacy._cache.choice import forced  # noqa: E402

# The slow files start first, so that no worker is left alone with one at the end. The first builds
# the site, and the next ones fill the time until the browsers need it.
FIRST = (
    "test_site", "test_cache", "test_export", "test_compile", "test_docs", "test_diff",
    "test_site_stepper", "test_site_live", "test_site_download", "test_site_browser",
    "test_diff_table", "test_diff_verdict", "test_claims", "test_plots", "test_library",
    "test_arias_oracles", "test_baron_oracles", "test_scores", "test_exhibits",
)  # fmt: skip


def pytest_collection_modifyitems(items):
    rank = {name: place for place, name in enumerate(FIRST)}
    items.sort(key=lambda item: rank.get(item.path.stem, len(rank)))


def pytest_configure(config):
    if not hasattr(config, "workerinput"):  # Many tests start a process, which then loads sooner.
        for package in ("golden", "legacy", "modern", "tesis"):
            compileall.compile_dir(CACHE.parents[2] / package, quiet=1)
    config.option.loadscopereorder = False  # or pytest-xdist would sort the files by their size
    stack = ExitStack()
    stack.enter_context(forced("interpreted" if kernels.obstacle() else "compiled"))
    config.add_cleanup(stack.close)


@pytest.hookimpl(tryfirst=True)
def pytest_runtestloop(session):
    """While the workers of pytest-xdist collect the tests, compile each kernel for all of them."""
    if hasattr(session.config, "workerinput"):
        return
    for account in CACHE.glob("*/*.spent"):  # left by the commands of an earlier test run
        account.unlink(missing_ok=True)
    if session.config.getoption("numprocesses", None) and not kernels.obstacle():
        legacy.compile()


@pytest.fixture
def compiled():
    """For a test that needs numba."""
    if obstacle := kernels.obstacle():
        pytest.skip(f"needs compiled kernels, but {obstacle}")


@pytest.fixture
def interpreted():
    with forced("interpreted"):
        yield


@pytest.fixture(params=["interpreted", "compiled"])
def mode(request):
    """Runs a test once in each mode, and gives the mode's name."""
    request.getfixturevalue(request.param)
    return request.param


@pytest.fixture
def one_start(monkeypatch):
    """Diffs try no nearby start. For tests of other things, which then take a fifth of the time."""
    monkeypatch.setattr("tesis._diff.sides.nearby_starts", lambda problem, count: [])
