"""The problem on which each program is shown, and the runs of it that the site records."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from tesis._catalog import PROGRAMS
from tesis._diff import caveats, mismatch
from tesis._runs import Outcome, Task, run_legacy, run_modern
from tesis._site.text import MACHINES


@dataclass(frozen=True)
class Lesson:
    task: Task
    rewrite: str  # the module of `modern` that has the same method
    exhibit: str  # where the work published this run
    setting: str  # the problem, and what to watch for

    @property
    def slug(self) -> str:
        return self.task.program.replace("/", "-")

    @property
    def title(self) -> str:
        return PROGRAMS[self.task.program].title


class Take(NamedTuple):
    """One recorded run, and the command that repeats it."""

    id: str
    name: str
    command: str
    outcome: Outcome


class Recording(NamedTuple):
    """The first take is the original, and the last is the modern one."""

    lesson: Lesson
    takes: Sequence[Take]

    @property
    def remarks(self) -> list[str]:
        """What one must know before comparing those two."""
        sides = self.takes[0].outcome, self.takes[-1].outcome
        return list(filter(None, [mismatch(*sides), *caveats(*sides)]))


_SALES = "Choose three smoothing weights so that monthly sales are forecast with the least error."
_REACTOR = "Choose a reactor's temperature T and feed Q for the most profit; f is minus the profit."
_CURVE = "Fit `y = b1 + b2*exp(b3*x)` to six observations; f is the sum of squares."
_VALLEY = "Minimise function III, the gentle valley `(x2 - x1**2)**2 + (1 - x1)**2 + 4`."

LESSONS = (
    Lesson(
        Task("bures/fletcher-powell"),
        "dfp",
        "bures/fletcher-powell-printout",
        f"{_SALES} Each gradient costs three calls so close together that they look like one.",
    ),
    Lesson(
        Task("bures/friedman-savage", {"start": (0.8, 0.8, 0.8), "step": -0.1}),
        "friedman_savage",
        "bures/table-3",
        f"{_SALES} The original lowers one weight at a time by a fixed step, and never tries the"
        " other direction. The rewrite tries both, and adapts its steps.",
    ),
    Lesson(
        Task("baron/steepest", {"problem": "I"}),
        "steepest",
        "baron/table-2",
        "Minimise function I, the bowl `2*x1**2 + x2**2 + x3**2`. Even here, going straight"
        " downhill makes a zigzag.",
    ),
    Lesson(
        Task("baron/newton", {"problem": "III"}),
        "newton",
        "baron/table-7",
        f"{_VALLEY} Near the end the line search compares rounding errors, so the machine decides"
        " how long the run lasts.",
    ),
    Lesson(
        Task("baron/powell", {"problem": "III"}),
        "powell",
        "baron/table-8",
        f"{_VALLEY} There are no derivatives: the rows of dots are line searches, first along the"
        " axes and then along the moves that worked.",
    ),
    Lesson(
        Task("baron/dsc", {"problem": "II"}),
        "dsc",
        "baron/table-6",
        "Minimise function II, Rosenbrock's narrow valley `100*(x2 - x1**2)**2 + (1 - x1)**2`."
        " After each round the axes of search turn to follow the floor.",
    ),
    Lesson(
        Task("donolo/flexi"),
        "flexible_tolerance",
        "donolo/problem-7.1",
        "Minimise `4*x1 - x2**2 - 12` on an arc of a circle. The simplex may stray from the"
        " constraints by a tolerance that shrinks as it does. No listing survives: this is a"
        " reconstruction.",
    ),
    Lesson(
        Task("farias/mfri"),
        "fletcher",
        "farias/printout",
        f"{_REACTOR} The original gives up after a few iterations. With its bugs mended it goes"
        " on to the edge of what can be built. The modern run takes that edge as a constraint,"
        " and so uses another method.",
    ),
    Lesson(
        Task("farias/hooke-jeeves"),
        "hooke_jeeves",
        "farias/hooke-jeeves",
        f"{_REACTOR} The search probes each variable, then leaps the way that worked. No listing"
        " survives: this is a reconstruction, with fitted steps.",
    ),
    Lesson(
        Task("arias/gauss"),
        "gauss_newton",
        "arias/gauss-printout",
        f"{_CURVE} The first step does nearly all the work, and rounding decides the rest.",
    ),
    Lesson(
        Task("arias/marquardt"),
        "marquardt",
        "arias/marquardt-printout",
        f"{_CURVE} The start is poor, so watch the curve swing into place.",
    ),
    Lesson(
        Task("arias/powell"),
        "powell_fit",
        "arias/powell-printout",
        f"{_CURVE} The method learns its derivatives from its own line searches.",
    ),
)


def record(lesson: Lesson) -> Recording:
    """The original, the same on another machine, with its bugs mended if it has any, and modern."""
    task = lesson.task
    flags = [f"--{name} {_typed(value)}" for name, value in task.arguments.items()]
    command = " ".join(["tesis run", task.program, *flags])
    original = run_legacy(task)
    other = "ieee32" if original.machine == "ieee64" else "ieee64"
    takes = [
        Take("original", f"Original, {MACHINES[original.machine]}", command, original),
        Take(other, MACHINES[other], f"{command} --machine {other}", run_legacy(task, other)),
    ]
    if task.bugs:
        mended = run_legacy(task, "ieee64", ["all"])
        takes.append(Take("mended", "Bugs mended", f"{command} --machine ieee64 --fix all", mended))
    takes.append(Take("modern", "Modern", f"{command} --modern", run_modern(task)))
    return Recording(lesson, takes)


def _typed(value: object) -> str:
    return ",".join(map(str, value)) if isinstance(value, tuple) else str(value)
