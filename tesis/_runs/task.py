"""A program, and what it is asked."""

import importlib
import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from types import ModuleType
from typing import Any, Literal

import legacy

Kind = Literal["series", "fit", "reactor", "objective"]

_METHODS = {
    "bures/fletcher-powell": "dfp",
    "bures/friedman-savage": "friedman-savage",
    "baron/steepest": "steepest",
    "baron/newton": "newton",
    "baron/powell": "powell",
    "baron/dsc": "dsc",
    "donolo/flexi": "flexible-tolerance",
    "farias/mfri": "fletcher",
    "farias/hooke-jeeves": "hooke-jeeves",
    "arias/gauss": "gauss-newton",
    "arias/marquardt": "marquardt",
    "arias/powell": "powell",
}


@dataclass(frozen=True)
class Task:
    """`arguments` are keywords of the legacy entry point, or options of the modern method.

    With none, the task is the work's first published run.
    """

    program: str
    arguments: Mapping[str, Any] = field(default_factory=dict)

    @property
    def work(self) -> str:
        return self.program.partition("/")[0]

    @property
    def package(self) -> ModuleType:
        return importlib.import_module(f"legacy.{self.work}")

    @property
    def entry(self) -> Callable[..., legacy.Run]:
        entry: Callable[..., legacy.Run] = getattr(self.package, self._function)
        return entry

    @property
    def parameters(self) -> Mapping[str, inspect.Parameter]:
        return inspect.signature(self.entry, eval_str=True).parameters

    @property
    def bugs(self) -> tuple[str, ...]:
        """The ledger ids that this program can mend."""
        return tuple(self.package.FIXES.get(self._function, ()))

    @property
    def kind(self) -> Kind:
        if self.work == "bures":
            return "series"
        if self.work == "arias":
            return "fit"
        own = self.arguments.get("objective") is not None
        return "reactor" if self.work == "farias" and not own else "objective"

    @property
    def method(self) -> str:
        """The program's counterpart in `modern`. There the reactor has a constraint."""
        return "flexible-tolerance" if self.kind == "reactor" else _METHODS[self.program]

    def value(self, name: str) -> Any:
        """An argument as given, or else the entry point's default, or else None."""
        default = self.parameters[name].default if name in self.parameters else None
        return self.arguments.get(name, default)

    @property
    def _function(self) -> str:
        return self.program.partition("/")[2].replace("-", "_")
