"""A user's formula: its value in binary64, its derivatives, and its form for the old machines."""

import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from legacy._arguments import floats, is_sequence
from legacy._errors import InputError
from legacy._formula.derivative import differentiate
from legacy._formula.expression import Steps, postfix, postfix_length
from legacy._formula.names import Names
from legacy._formula.parser import parse
from legacy._message import Message

MAX_POSTFIX = 1_000_000

# On numpy's scalars, Python's operators are several times quicker than the ufuncs.
_NUMPY: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "**": operator.pow,
    "power": operator.pow,
    "neg": operator.neg,
    "abs": operator.abs,
    "sign": np.sign,
    "whole": np.trunc,
    "min": np.minimum,
    "max": np.maximum,
    "sqrt": np.sqrt,
    "exp": np.exp,
    "log": np.log,
    "log10": np.log10,
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "asin": np.arcsin,
    "acos": np.arccos,
    "atan": np.arctan,
    "sinh": np.sinh,
    "cosh": np.cosh,
    "tanh": np.tanh,
}


@dataclass(frozen=True, init=False)
class Formula:
    """A formula in x1..xn or, with `model=True`, in the observation x and parameters b1..bn.

    It is parsed, never executed. It takes `+ - * /`, `^` or `**`, brackets, `pi`, `e`, either
    letter case, and the functions abs, sign, whole (truncation), sqrt, exp, log (natural), log10,
    sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, min and max. Three more serve as equality
    constraints, being zero when satisfied: `integer(x)`, `binary(x)` and `oneof(x, v1, v2, ...)`.

    `names` gives the unknowns names of their own, in order. A model may also use the names in
    `columns`, and its `predictors` are those that it does use, in order of first use.

    The limits are 10,000 characters, 50 levels of nesting and a subscript of 1,000. Any mistake
    raises `InputError`, with its position.

    >>> rosenbrock = Formula("100*(x2 - x1^2)^2 + (1 - x1)^2")
    >>> rosenbrock([0, 1]), rosenbrock.derivative(2)([0, 1])
    (101.0, 200.0)
    >>> rate = Formula("Vmax*s/(Km + s)", model=True, names=["Vmax", "Km"], columns=["run", "s"])
    >>> rate.predictors, rate([10, 3], 2)
    (('s',), 4.0)
    """

    text: str
    model: bool
    _steps: Steps = field(repr=False)
    names: tuple[str, ...] = field(default=(), repr=False)
    predictors: tuple[str, ...] = field(default=("x",), repr=False)

    def __init__(
        self,
        text: str,
        *,
        model: bool = False,
        names: Sequence[str] = (),
        columns: Sequence[str] = (),
    ) -> None:
        self._read(text, Names(model, names, columns))

    def _read(self, text: str, names: Names, relation: str | None = None) -> None:
        steps = parse(text, names, relation)
        vars(self).update(text=text, model=names.model, _steps=steps, names=names.unknowns)
        vars(self).update(predictors=tuple(names.predictors) or ("x",))

    def _rewritten(self, text: str, steps: Steps) -> Self:
        """Another formula in the same names."""
        formula = object.__new__(type(self))
        vars(formula).update(text=text, model=self.model, _steps=steps)
        vars(formula).update(names=self.names, predictors=self.predictors)
        return formula

    @classmethod
    def constraint(cls, text: str, relation: str, *, names: Sequence[str] = ()) -> Self:
        """The formula that is zero (relation "=") or not negative (">=") where `text` holds.

        `text` is such a formula already, or else `lhs = rhs`, `lhs >= rhs` or `lhs <= rhs`.
        """
        if relation not in ("=", ">="):
            raise InputError(f"a constraint's relation is '=' or '>=', not {relation!r}")
        formula = cls.__new__(cls)
        formula._read(text, Names(False, names, ()), relation)
        return formula

    @cached_property
    def variables(self) -> tuple[int, ...]:
        """The subscripts used, in increasing order."""
        used = {int(step.operand) for step in self._steps if step.operation == "variable"}
        return tuple(sorted(subscript for subscript in used if subscript > 0))

    @cached_property
    def size(self) -> int:
        """The highest subscript, or 0 if there is none."""
        return max(self.variables, default=0)

    def derivative(self, i: int) -> Self:
        """The partial derivative with respect to variable or parameter `i`, counted from 1."""
        if isinstance(i, bool) or not isinstance(i, int | np.integer) or i < 1:
            raise InputError(f"a derivative needs a subscript of 1 or more, not {i!r}")
        name = self.names[i - 1] if i <= len(self.names) else f"{'b' if self.model else 'x'}{i}"
        return self._rewritten(f"d({self.text})/d{name}", differentiate(self._steps, int(i)))

    def __call__(self, values: Sequence[ArrayLike] | NDArray[Any], x: ArrayLike = 0.0) -> Any:
        """The value in binary64: NaN or infinite outside the domain, without a warning.

        `values[0]` is x1 (or b1). It is a float if all the values and `x` are scalars, and
        otherwise a new array of the shape to which they broadcast. For a model with several
        predictors, `x[0]` is the first of them.
        """
        observed = floats("x", x)
        if len(self.predictors) == 1:
            observed = observed[np.newaxis]
        elif observed.shape[:1] != (len(self.predictors),):
            raise InputError(f"x must have a row for each predictor: {', '.join(self.predictors)}")
        inputs: Any
        if isinstance(values, np.ndarray) and values.ndim:  # whole: an unused row costs nothing
            inputs = floats("the values", values)
            shapes = [observed.shape[1:], inputs.shape[1:]]
        elif is_sequence(values) and not isinstance(values, np.ndarray):
            inputs = [floats("the values", value)[()] for value in values]
            shapes = [observed.shape[1:], *(value.shape for value in inputs)]
        else:
            raise InputError(f"a formula takes its values as one sequence, not {values!r}")
        if len(inputs) < self.size:
            raise InputError(f"the formula needs {self.size} values, and got {len(inputs)}")
        try:
            shape = np.broadcast_shapes(*set(shapes)) if any(shapes) else ()
        except ValueError:
            raise InputError("the values and x must be arrays of matching shapes") from None
        constants, loads, operations = self._plan
        results = constants.copy()
        for place, subscript in loads:
            results[place] = inputs[subscript - 1] if subscript > 0 else observed[-subscript]
        with np.errstate(all="ignore"):
            for place, function, a, b in operations:
                results[place] = function(results[a]) if b < 0 else function(results[a], results[b])
        return np.broadcast_to(results[-1], shape).copy() if shape else float(results[-1])

    @cached_property
    def _plan(
        self,
    ) -> tuple[list[Any], list[tuple[int, int]], list[tuple[int, Callable[..., Any], int, int]]]:
        """Each step's operand, the places of the variables, and the operations to carry out."""
        constants = [np.float64(step.operand) for step in self._steps]
        loads, operations = [], []
        for place, (operation, operand, arguments) in enumerate(self._steps):
            if operation == "variable":
                loads.append((place, int(operand)))
            elif arguments:
                # A whole exponent waits in its own step's place; -1 marks a function of one.
                a, b, *_ = (*arguments, place if operation == "power" else -1)
                operations.append((place, _NUMPY[operation], a, b))
        return constants, loads, operations

    @cached_property
    def _postfix(self) -> tuple[tuple[str, float], ...]:
        """(operation, operand) pairs for a stack machine, in the written order and grouping."""
        if postfix_length(self._steps) > MAX_POSTFIX:
            raise InputError(
                Message(
                    "written out, a derivative of the formula passes the limit of {most:,} "
                    "operations; shorten its longest product or chain of functions",
                    most=MAX_POSTFIX,
                    field="objective",
                )
            )
        return postfix(self._steps)
