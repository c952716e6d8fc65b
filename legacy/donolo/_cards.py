"""What the operator gives FLEXI: the contents of its cards, and the positions of its switches."""

import re
from typing import NamedTuple

from legacy._arguments import real
from legacy._errors import InputError
from legacy._message import Message
from legacy._runner.trace import Point

DOWN, ALWAYS = -1, 10**9  # as the last iteration for which a switch is up


class Cards(NamedTuple):
    """Cards A, B and C of one search. The three counts on card B come from the problem."""

    title: str
    start: Point
    step: float = 1.0
    convergence: float = 0.0001
    alfa: float = 1.0
    beta: float = 0.5
    gamma: float = 2.0
    only_c: bool = False  # read under switch 4, so cards A and B are those of the search before

    def check(self, equalities: int) -> None:
        for name in ("step", "convergence", "alfa", "beta", "gamma"):
            real(name, getattr(self, name), positive=True)
        if self.beta >= 1:
            raise InputError(
                Message("{field} must lie between 0 and 1, not {x:g}", field="beta", x=self.beta)
            )
        tolerance = 2 * (equalities + 1) * self.step
        if self.convergence >= tolerance:
            raise InputError(
                Message(
                    "the convergence, {x:g}, must be below the first tolerance, which "
                    "a step of {step:g} makes {first:g}. Lower it, or raise the step",
                    x=self.convergence,
                    step=self.step,
                    first=tolerance,
                    field="convergence",
                )
            )


def read_switches(text: object) -> dict[int, int]:
    """The last iteration for which each raised switch is up, from text such as "1,2:10"."""
    form = Message("as in '1,2', or '1,2:10' to lower switch 2 after iteration 10, or 'none'")
    if not isinstance(text, str):
        raise InputError(f"switches must be text, {form}; not {text!r}")
    raised: dict[int, int] = {}
    for part in re.findall(r"[^\s,;]+", "" if text.strip().lower() == "none" else text):
        found = re.fullmatch(r"([1-5])(?::([0-9]{1,9}))?", part)
        if not found:
            fault = {"part": part[:20], "form": form, "field": "switches"}
            raise InputError(
                Message("there is no switch {part!r}. Name those up, 1 to 5, {form}", **fault)
            )
        switch = int(found[1])
        fault = {"switch": found[1], "field": "switches"}
        if switch in raised:
            raise InputError(Message("switch {switch} is given twice. Give it once", **fault))
        if switch > 3 and found[2]:
            raise InputError(
                Message(
                    "switch {switch} is read when a search ends, so takes no iteration", **fault
                )
            )
        raised[switch] = int(found[2] or ALWAYS)
    return raised
