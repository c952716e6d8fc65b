"""One claim, tried under every condition, and the verdict that follows.

The test of the claim `WORK-some-name` is the function `some_name` of this package's module WORK.
It takes a `View` and the claim's limits. It gives whether the claim holds, and the figure.
"""

import importlib
from collections.abc import Callable, Mapping, Sequence
from typing import Literal, NamedTuple, TypeAlias, TypeVar

from golden._claims import Claim
from tesis._catalog import PROGRAMS
from tesis._claims.conditions import CONDITIONS, NEARBY, UndecidedError, View
from tesis._message import Message

Answer: TypeAlias = tuple[bool, Message]
Outcome: TypeAlias = Literal["holds", "overturned", "contradicted", "untestable"]
_Test = TypeVar("_Test", bound=Callable[..., Answer])

_COUNTING: set[Callable[..., Answer]] = set()


def counting(test: _Test) -> _Test:
    """Marks a test that counts evaluations. True calls say nothing about any other."""
    _COUNTING.add(test)
    return test


class Finding(NamedTuple):
    """`holds` is None where the condition says nothing about the claim.

    That includes a failure that is `excused`, because it comes from runs that we do not reproduce.
    """

    view: View
    holds: bool | None = None
    figure: Message | None = None
    excused: bool = False


class Tried(NamedTuple):
    claim: Claim
    conditions: Mapping[str, Finding]
    nearby: Sequence[Finding]

    @property
    def ours_alone(self) -> bool:
        """Whether every program that the test runs is a reconstruction."""
        jobs = self.conditions["period"].view.jobs
        return all(PROGRAMS[job.program].reconstructed for job in jobs)

    @property
    def failing(self) -> list[str]:
        """The conditions under which it fails, with "nearby" if half of those starts fail."""
        names = [name for name, found in self.conditions.items() if found.holds is False]
        return names + ["nearby"] * (0 < len(self.nearby) <= 2 * self.failing_starts)

    @property
    def failing_starts(self) -> int:
        return sum(found.holds is False for found in self.nearby)

    @property
    def against(self) -> list[str]:
        """Those of the failures that count. Those of a program that we wrote do not."""
        fair = ("published", "modern") if self.ours_alone else (*CONDITIONS, "nearby")
        return [name for name in self.failing if name in fair]

    @property
    def outcome(self) -> Outcome:
        """A claim is judged first by what its author could see: the numbers, or else the runs."""
        if self.claim.text("untestable"):
            return "untestable"
        seen = "period" if self.conditions["published"].holds is None else "published"
        if seen in self.against:
            return "contradicted"
        return "overturned" if self.against else "holds"


def tried(claim: Claim) -> Tried:
    if claim.text("untestable"):
        return Tried(claim, {name: Finding(View(name)) for name in CONDITIONS}, ())
    name = claim.id.removeprefix(f"{claim.work}-").replace("-", "_")
    test = getattr(importlib.import_module(f"tesis._claims.{claim.work}"), name)

    def finding(condition: str, nudge: int | None = None) -> Finding:
        view = View(condition, nudge)
        if condition == "true-calls" and test not in _COUNTING:
            return Finding(view)
        try:
            holds, figure = test(view, **claim.limits)
        except UndecidedError:
            return Finding(View(condition))
        of_the_listing = condition not in ("published", "modern")
        if not holds and of_the_listing and test(View(condition, nudge, True), **claim.limits)[0]:
            return Finding(view, None, figure, excused=True)
        return Finding(view, bool(holds), figure)

    conditions = {name: finding(name) for name in CONDITIONS}
    return Tried(claim, conditions, [finding("period", nudge) for nudge in range(NEARBY)])
