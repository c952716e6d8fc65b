"""An expression as a list of steps, in which a repeated part is held once.

A step names its arguments by their places in the list, and they always come before it. So every
pass over an expression is one loop, and a derivative shares its parts with the function.
"""

from typing import NamedTuple

LARGEST_INTEGER = 2**31 - 1


class Step(NamedTuple):
    """One operation. The operand is a constant's value, a subscript, or a whole exponent."""

    operation: str
    operand: float
    arguments: tuple[int, ...]


Steps = tuple[Step, ...]


class Builder:
    """Collects steps. Each method that adds one returns its place."""

    def __init__(self, steps: Steps = ()) -> None:
        self.steps = list(steps)
        self._places = {step: place for place, step in enumerate(steps)}

    def apply(self, operation: str, *arguments: int, operand: float = 0) -> int:
        step = Step(operation, operand, arguments)
        place = self._places.setdefault(step, len(self.steps))
        if place == len(self.steps):
            self.steps.append(step)
        return place

    def constant(self, value: float) -> int:
        """An INTEGER for an int that some machine's word could hold, and otherwise a REAL."""
        if isinstance(value, int) and abs(value) <= LARGEST_INTEGER:
            return self.apply("integer", operand=value)
        return self.apply("real", operand=float(value))

    def value(self, place: int) -> float | None:
        """The step's value, if it is a constant."""
        operation, operand, _ = self.steps[place]
        return operand if operation in ("integer", "real") else None

    def negative(self, place: int) -> int:
        value = self.value(place)
        return self.apply("neg", place) if value is None else self.constant(-value)

    def power(self, base: int, exponent: int) -> int:
        """As in FORTRAN, an INTEGER exponent means repeated multiplication."""
        value = self.value(exponent)
        if isinstance(value, int):
            return self.apply("power", base, operand=value)
        return self.apply("**", base, exponent)

    def finish(self, result: int) -> Steps:
        """The steps that `result` needs, ending with itself."""
        needed = {result}
        for place in range(result, -1, -1):
            if place in needed:
                needed.update(self.steps[place].arguments)
        moved = {old: new for new, old in enumerate(sorted(needed))}
        return tuple(
            Step(operation, operand, tuple(moved[argument] for argument in arguments))
            for operation, operand, arguments in (self.steps[old] for old in moved)
        )


def postfix_length(steps: Steps) -> int:
    """How long `postfix(steps)` would be, without writing it out."""
    lengths: list[int] = []
    for step in steps:
        lengths.append(1 + sum(lengths[argument] for argument in step.arguments))
    return lengths[-1]


def postfix(steps: Steps) -> tuple[tuple[str, float], ...]:
    """The expression for a stack machine, with each repeated part written out again."""
    backwards = []
    pending = [len(steps) - 1]
    while pending:
        operation, operand, arguments = steps[pending.pop()]
        backwards.append((operation, operand))
        pending.extend(arguments)
    return tuple(reversed(backwards))
