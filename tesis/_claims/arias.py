"""The tests of Arias's claims."""

from tesis._claims.conditions import View
from tesis._claims.trial import Answer
from tesis._message import Message


def _sums(view: View) -> tuple[dict[str, float], Message]:
    names = "gauss", "marquardt", "powell"
    sums = {name: view.table(f"arias/{name}-printout")["the run"].f for name in names}
    return sums, Message(
        "Sums of squares: Gauss-Newton {gauss:.2f}, Marquardt {marquardt:.2f}, "
        "Powell {powell:.2f}.",
        **sums,
    )


def no_best(view: View, same: float) -> Answer:
    sums, figure = _sums(view)
    return max(sums.values()) <= min(sums.values()) * (1 + same), figure


def marquardt_sound(view: View, same: float) -> Answer:
    sums, figure = _sums(view)
    return sums["marquardt"] <= min(sums.values()) * (1 + same), figure
