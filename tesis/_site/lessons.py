"""The problem on which each program is shown, and the runs of it that the site records."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from tesis._catalog import PROGRAMS
from tesis._diff import caveats, mismatch
from tesis._runs import Outcome, Task, run_modern
from tesis._site.live.experiment import command_of, options_of, outcome_of
from tesis._source import Story, watch


@dataclass(frozen=True)
class Lesson:
    """Its title and opening words are in texts/LANGUAGE/programs.toml, under its slug."""

    task: Task

    @property
    def slug(self) -> str:
        return self.task.program.replace("/", "-")


class Take(NamedTuple):
    """One recorded run, with the command and the experiment that repeat it.

    The modern run has no story, and no experiment, since a browser cannot make it.
    """

    id: str
    command: str
    outcome: Outcome
    story: Story | None
    experiment: Sequence[tuple[str, str]] | None = None


class Recording(NamedTuple):
    """The first take is the original, and the last is the modern one."""

    lesson: Lesson
    takes: Sequence[Take]

    @property
    def remarks(self) -> list[str]:
        """What one must know before comparing those two."""
        sides = self.takes[0].outcome, self.takes[-1].outcome
        return list(filter(None, [mismatch(*sides), *caveats(*sides)]))


LESSONS = tuple(Lesson(Task(name, record.lesson)) for name, record in PROGRAMS.items())


def record(lesson: Lesson) -> Recording:
    """The original, the same on another machine, with its bugs mended if it has any, and modern."""
    task = lesson.task
    original = _take("original", task)
    other = "ieee32" if original.outcome.machine == "ieee64" else "ieee64"
    takes = [original, _take(other, task, machine=other)]
    if task.bugs:
        takes.append(_take("mended", task, machine="ieee64", fix="all"))
    takes.append(Take("modern", f"{original.command} --modern", run_modern(task), None))
    return Recording(lesson, takes)


def _take(id: str, task: Task, **experiment: str) -> Take:
    """A recorded run is made just as a live one is."""
    options = options_of(task.program, experiment.items())
    with watch() as watched:
        outcome = outcome_of(task.program, options)
    assert outcome.run is not None
    command = command_of(task.program, options)
    return Take(id, command, outcome, watched.story(outcome.run), list(experiment.items()))
