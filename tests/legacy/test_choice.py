"""When a run is interpreted, when its work is compiled, and what a change in mid-run preserves."""

import logging
import pickle
from collections import defaultdict

import pytest

import legacy
from legacy._cache import account, choice, kernels
from legacy._cache.choice import forced
from legacy._runner.host import watching
from legacy.fortran import Job

START = (-1.2, 1.0)


def rosenbrock(x):
    return 100 * (x[1] - x[0] ** 2) ** 2 + (1 - x[0]) ** 2


@pytest.fixture
def cache(compiled, monkeypatch, tmp_path):
    """The set of kernels in a cache that starts empty. They really come from that of the tests."""
    held, load = set(), kernels.load

    def really_load(kernel):
        held.add(kernel)
        return load(kernel)

    monkeypatch.setattr(kernels, "missing", lambda each: list(set(each) - held))
    monkeypatch.setattr(kernels, "load", really_load)
    monkeypatch.setattr(account, "writable", lambda: tmp_path)
    monkeypatch.setattr(account, "_unwritten", defaultdict(float))
    with forced(None):
        yield held


@pytest.fixture
def nearly_earned(cache, monkeypatch):
    """A run starts in the interpreter, and changes over the first time that it looks."""
    monkeypatch.setattr(kernels, "price", lambda _: 1e-9)


def test_runs_are_interpreted_until_their_work_has_cost_its_price(cache, caplog, capsys):
    caplog.set_level(logging.INFO, "legacy")
    first = legacy.arias.gauss()
    once = account.spent("legacy.arias")
    assert not first.compiled
    assert not legacy.arias.marquardt().compiled
    assert 0 < once < account.spent("legacy.arias")
    assert (cache, caplog.messages) == (set(), [])

    account.charge("legacy.arias", 100)
    assert not legacy.baron.newton().compiled
    again = legacy.arias.gauss()
    assert again.compiled
    assert (again, again.trace) == (first, first.trace)
    assert legacy.arias.powell().compiled
    assert [message.split(",")[0] for message in caplog.messages] == ["Compiling arias"]
    assert account.spent("legacy.arias") == 0
    assert capsys.readouterr() == ("", "")


def test_another_machine_is_interpreted_until_it_too_has_earned_its_place(cache):
    account.charge("legacy.baron", 100)
    assert legacy.baron.newton().compiled
    assert not legacy.baron.newton(machine="vax").compiled
    account.charge("legacy.baron", 5)  # far less than the programs cost
    assert legacy.baron.newton(machine="vax").compiled


def test_a_change_in_mid_run_calls_a_function_once_for_each_evaluation(nearly_earned, cache):
    def run():
        calls, modes = [], []

        def objective(x):
            calls.append(tuple(x))
            modes.append(bool(cache))
            return rosenbrock(x) + 1e-9 * len(calls)  # a second call would give another value

        return legacy.baron.steepest(objective, START, budget=1500), calls, modes

    with forced("interpreted"):
        wanted, wanted_calls, _ = run()
    found, found_calls, modes = run()
    assert (modes[0], modes[-1], found.compiled, wanted.compiled) == (False, True, True, False)
    assert found_calls == wanted_calls
    assert (repr(found), found.trace) == (repr(wanted), wanted.trace)


@pytest.mark.parametrize(
    ("never", "copies"),
    [
        ("-1" + "".join(f"-(x1-{k})^2" for k in range(700)) + "-x2^2", 1),
        (lambda x: -1 - x @ x, 20),
    ],
    ids=["formula", "function"],
)
def test_a_long_run_that_records_nothing_changes_over_too(nearly_earned, never, copies):
    """FLEXI records nothing while it repairs a point."""
    limits = {"inequalities": [never] * copies, "budget": 20}
    run = legacy.donolo.flexi("x1 + x2", (1, 1), machine="ieee64", **limits)
    assert run.compiled


@pytest.mark.parametrize("in_the_cache", [False, True])
def test_a_failure_of_the_compiler_leaves_the_interpreter_and_one_note(
    nearly_earned, monkeypatch, caplog, in_the_cache
):
    def fail(_):
        raise OSError("no LLVM")

    monkeypatch.setattr(choice, "_failures", [])
    monkeypatch.setattr(kernels, "load", fail)
    if in_the_cache:
        monkeypatch.setattr(kernels, "missing", lambda _: [])
    runs = [legacy.baron.steepest(rosenbrock, START, budget=1500) for _ in range(2)]
    assert (runs[0].compiled, repr(runs[0])) == (False, repr(runs[1]))
    (note,) = (each.getMessage() for each in caplog.records if each.levelno == logging.WARNING)
    assert "(OSError: no LLVM). The interpreter is used" in note


def test_the_time_of_a_users_function_is_not_charged(cache, monkeypatch):
    clock = [0.0]
    monkeypatch.setattr("time.thread_time", lambda: clock[0])

    def slow(x):
        clock[0] += 3600
        return rosenbrock(x)

    assert not legacy.baron.steepest(slow, START, budget=1000).compiled
    assert account.spent("legacy.baron") == 0


def test_a_forced_or_watched_run_is_not_charged(cache):
    account.charge("legacy.arias", 100)
    with forced("interpreted"):
        assert not legacy.arias.gauss().compiled
    events = []
    with watching(lambda: lambda: events.append(1)) as looks:
        run = legacy.arias.gauss()
    assert (run.compiled, len(events), list(looks)) == (False, len(run.trace), [run._record])
    assert account.spent("legacy.arias") == 100


def test_a_run_says_which_way_it_went_and_a_pickle_keeps_that(mode):
    run = legacy.arias.gauss()
    assert run.compiled is (mode == "compiled")
    assert pickle.loads(pickle.dumps(run)).compiled is run.compiled


def test_the_iterates_are_those_of_the_trace():
    run = legacy.baron.newton()
    assert run.iterates == tuple(event for event in run.trace if isinstance(event, legacy.Iterate))
    assert (run.iterates[0].x, run.iterates[-1].x) == (run.problem.start, run.x)


def test_a_debugger_can_take_a_real_as_a_float(interpreted, monkeypatch):
    seen = []
    monkeypatch.setattr(Job, "evaluated", lambda _, X, N, F: seen.append((float(F), repr(X[1]))))
    run = legacy.baron.newton()
    assert seen[0] == (run.iterates[0].f, repr(run.problem.start[0]))
