"""The JSON records. Their keys are public: one may be added, and none may go."""

from collections.abc import Sequence
from typing import Any

from tesis._diff import Cause, Diff, agreement, mismatch, parting, tight_settings, unmended
from tesis._diff.agreement import APART
from tesis._report.runs.findings import Findings
from tesis._report.runs.verdict import verdict
from tesis._runs import MODERN, Outcome

_OF_THE_CHECK = "feasible", "necessary", "sufficient", "v", "u"


def run_record(found: Findings) -> dict[str, Any]:
    outcome, check = found.outcome, found.kuhn_tucker
    extras = {
        "stderr": found.standard_errors,
        "forecast": found.forecast,
        "violation": found.violation,
        "kuhn_tucker": check and {name: getattr(check, name) for name in _OF_THE_CHECK},
    }
    return {
        "program": outcome.task.program,
        "machine": outcome.machine,
        "x": outcome.x,
        "f": outcome.f,
        "iterations": outcome.iterations,
        "evaluations": outcome.evaluations,
        "calls": outcome.calls,
        "converged": outcome.converged,
        "stop": outcome.stop,
        "message": outcome.message,
        "fixes": outcome.mended,
        **{key: value for key, value in extras.items() if value is not None},
        "notes": found.notes,
        "names": outcome.names,
        "compiled": outcome.compiled,
        "check_calls": outcome.check_calls,
        "method": None if outcome.machine != MODERN else outcome.task.method,
    }


def diff_record(
    diff: Diff, left: Findings, right: Findings, notes: Sequence[str]
) -> dict[str, Any]:
    pair = left.outcome, right.outcome
    shared, first, apart = agreement(*pair), parting(*pair), parting(*pair, APART)
    return {
        "left": run_record(left),
        "right": run_record(right),
        "digits": shared.least,
        "digits_x": shared.x,
        "digits_f": shared.f,
        "first_difference": first and first.evaluation,
        "first_separation": apart and apart.evaluation,
        "same_function": mismatch(*pair) is None,
        "main_cause": diff.verdict.main_cause,
        "causes": list(map(_cause_record, diff.causes)),
        "unmended": [entry.id for entry in unmended(left.outcome.task)],
        "notes": notes,
        "verdict": verdict(diff),
        "nearby": {"starts": diff.starts, "same": diff.same},
        "stable": diff.stable,
    }


def _cause_record(cause: Cause) -> dict[str, Any]:
    record = {"cause": cause.name, **_brief(cause.outcome)}
    if cause.name == "tolerances":
        run = cause.outcome
        record["settings"] = tight_settings(run) | {"budget": run.task.value("budget")}
        record["alone"] = _brief(cause.alone or run)
    return record


def _brief(run: Outcome) -> dict[str, Any]:
    return {key: getattr(run, key) for key in ("x", "f", "machine", "calls", "converged", "stop")}
