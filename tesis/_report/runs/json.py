"""The JSON records. Their keys are public: one may be added, and none may go."""

from collections.abc import Sequence
from typing import Any

from tesis._diff import Cause, agreement, mismatch, parting
from tesis._diff.agreement import APART
from tesis._report.runs.findings import Findings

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
        "compiled": outcome.run is not None and outcome.run.compiled,
        **{key: value for key, value in extras.items() if value is not None},
        "notes": found.notes,
    }


def diff_record(
    left: Findings, right: Findings, causes: Sequence[Cause], notes: Sequence[str]
) -> dict[str, Any]:
    pair = left.outcome, right.outcome
    shared, first, apart = agreement(*pair), parting(*pair), parting(*pair, APART)
    different = mismatch(*pair)
    return {
        "left": run_record(left),
        "right": run_record(right),
        "digits": shared.least,
        "digits_x": shared.x,
        "digits_f": shared.f,
        "first_difference": first and first.evaluation,
        "first_separation": apart and apart.evaluation,
        "same_function": different is None,
        "causes": [
            {
                "cause": cause.name,
                "x": cause.outcome.x,
                "f": cause.outcome.f,
                "machine": cause.outcome.machine,
                "calls": cause.outcome.calls,
                "converged": cause.outcome.converged,
                "stop": cause.outcome.stop,
            }
            for cause in causes
        ],
        "notes": [*filter(None, [different]), *notes],
    }
