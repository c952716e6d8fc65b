"""A program, and what it is asked."""

import functools
import importlib
import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from types import ModuleType
from typing import Any

import legacy
from tesis._catalog import ONLY_WITH, PROGRAMS, Kind, Program


@dataclass(frozen=True)
class Task:
    """`arguments` are keywords of the legacy entry point, or options of the modern method.

    With none, the task is the work's first published run.
    """

    program: str
    arguments: Mapping[str, Any] = field(default_factory=dict)
    names: tuple[str, ...] = ()  # the user's own, for the variables
    maximize: bool = False  # The objective is minus the function that the user gave.

    @property
    def record(self) -> Program:
        return PROGRAMS[self.program]

    @property
    def work(self) -> str:
        return self.record.work

    @property
    def package(self) -> ModuleType:
        return importlib.import_module(f"legacy.{self.work}")

    @property
    def entry(self) -> Callable[..., legacy.Run]:
        entry: Callable[..., legacy.Run] = getattr(self.package, self.record.entry)
        return entry

    @property
    def parameters(self) -> Mapping[str, inspect.Parameter]:
        return _parameters(self.entry)

    @property
    def bugs(self) -> tuple[str, ...]:
        """The ledger ids that this program can mend."""
        return tuple(self.package.FIXES.get(self.record.entry, ()))

    @property
    def bugs_in_reach(self) -> tuple[str, ...]:
        return tuple(filter(self.in_reach, self.bugs))

    def in_reach(self, bug: str) -> bool:
        """Whether a run of this task can meet one of its program's bugs."""
        given, own = self.arguments, "objective" in self.arguments
        match ONLY_WITH.get(bug):
            case "reactor":
                return self.kind == "reactor"
            case "differences":
                formula = isinstance(given.get("objective"), str | legacy.Formula)
                return not formula or "derivative_step" in given
            case "function I":
                return not own and str(given.get("problem") or "I").upper() in ("I", "1")
            case "search DSC":
                return bool(self.value("line_search") == "dsc")
            case "three variables":
                return len(self.posed.start) > 2
            case "constraints":
                return bool(self.posed.equalities or self.posed.inequalities)
            case "bounds":
                return bool(self.posed.lower)
        return True

    @property
    def posed(self) -> legacy.Problem:
        """The problem as the original reads it. Nothing runs."""
        names = self.arguments.keys() & self.parameters.keys()
        return self.entry(**{name: self.arguments[name] for name in names} | {"budget": 0}).problem

    @property
    def kind(self) -> Kind:
        own = self.arguments.get("objective") is not None
        return "objective" if own else self.record.kind

    @property
    def method(self) -> str:
        """The method that a modern run uses."""
        return "flexible-tolerance" if self.restated else self.record.method

    @property
    def restated(self) -> bool:
        """Whether a modern run adds the constraint QP >= 0 to the reactor, as it usually does."""
        return self.kind == "reactor" and self.arguments.get("constrained", True)

    def variables(self, count: int) -> tuple[str, ...]:
        """What the variables are called."""
        if self.kind == "series":
            return "level", "seasonal", "trend"
        if self.kind == "reactor":
            return "T", "Q"
        letter = "b" if self.kind == "fit" else "x"
        return self.names or tuple(f"{letter}{i}" for i in range(1, count + 1))

    def changed(self, **arguments: Any) -> "Task":
        return replace(self, arguments={**self.arguments, **arguments})

    def value(self, name: str) -> Any:
        """An argument as given, or else the entry point's default, or else None."""
        default = self.parameters[name].default if name in self.parameters else None
        return self.arguments.get(name, default)


@functools.cache
def _parameters(entry: Callable[..., legacy.Run]) -> Mapping[str, inspect.Parameter]:
    return inspect.signature(entry, eval_str=True).parameters
