"""Says why a line search overflowed, after the run (baron-ties).

Both searches double their step until the function rises. Where it never does, all that the machine
sees is a number too large, and the cause is in the last evaluations.
"""

from dataclasses import replace
from itertools import pairwise

from legacy._message import Message
from legacy._runner.run import Run
from legacy._runner.trace import Evaluation

_DOUBLING = 6  # the label of the trial step, in DSC and in BARON
_IN_A_ROW = 4


def explained(run: Run) -> Run:
    """The run, with the cause in its message if a step was doubled until it overflowed."""
    if run.stop != "overflow":
        return run
    last = [event for event in run.trace if isinstance(event, Evaluation)][-_IN_A_ROW:]
    if len(last) < _IN_A_ROW or any(event.label != _DOUBLING for event in last):
        return run
    if last[0].x == last[-1].x:
        cause = Message("the direction is zero, as the gradient is zero at this point already")
    elif last[0].f == last[-1].f:
        cause = Message("along this line it no longer changes")
    elif all(later.f <= earlier.f for earlier, later in pairwise(last)):
        cause = Message("along this line it keeps falling")
    else:
        return run
    message = Message(
        "{reason}: the line search doubles its step until the function rises, and {cause}",
        reason=run.message,
        cause=cause,
    )
    return replace(run, message=message)
