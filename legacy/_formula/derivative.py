"""Symbolic differentiation, in one pass over an expression's steps."""

import math

from legacy._formula.expression import Builder, Steps


def differentiate(steps: Steps, subscript: int) -> Steps:
    """The partial derivative with respect to one variable."""
    algebra = _Algebra(steps)
    slopes: list[int] = []
    for place, (operation, operand, arguments) in enumerate(steps):
        inner = [slopes[argument] for argument in arguments]
        if operation == "variable" and operand == subscript:
            slope = algebra.one
        elif all(slope == algebra.zero for slope in inner):
            slope = algebra.zero
        elif len(arguments) == 1:
            slope = _of_function(algebra, place, *inner)
        else:
            slope = _of_operator(algebra, place, *inner)
        slopes.append(slope)
    return algebra.finish(slopes[-1])


class _Algebra(Builder):
    """Arithmetic on steps that leaves out every needless operation with 0 or 1."""

    def __init__(self, steps: Steps) -> None:
        super().__init__(steps)
        self.zero, self.one, self.two = (self.constant(value) for value in range(3))

    def plus(self, a: int, b: int) -> int:
        p, q = self.value(a), self.value(b)
        if p == 0 or q == 0:
            return b if p == 0 else a
        if p is not None and q is not None and math.isfinite(p + q):
            return self.constant(p + q)
        return self.apply("+", a, b)

    def minus(self, a: int, b: int) -> int:
        p, q = self.value(a), self.value(b)
        if p == 0 or q == 0 or (p is not None and q is not None):
            return self.plus(a, self.negative(b))
        return self.apply("-", a, b)

    def times(self, a: int, b: int) -> int:
        for factor, other in ((a, b), (b, a)):
            match self.value(factor):
                case 0:
                    return self.zero
                case 1:
                    return other
                case -1:
                    return self.negative(other)
        p, q = self.value(a), self.value(b)
        if p is not None and q is not None and math.isfinite(p * q):
            return self.constant(p * q)
        return self.apply("*", a, b)

    def over(self, a: int, b: int) -> int:
        return a if self.value(a) == 0 or self.value(b) == 1 else self.apply("/", a, b)

    def raised(self, base: int, exponent: int) -> int:
        value = self.value(exponent)
        if value in (0, 1):
            return base if value else self.one
        return self.power(base, exponent)

    def of_power(self, u: int, v: int, du: int) -> int:
        """The derivative of u**v with v held fixed."""
        return self.times(self.times(v, self.raised(u, self.minus(v, self.one))), du)

    def log_of_base(self, u: int) -> int:
        """log(u), but 0 where u is 0: 0**v does not change with v, and data often hold x = 0."""
        value = self.value(u)
        if value is not None and value > 0:
            return self.constant(math.log(value))
        at_zero = self.minus(self.one, self.apply("abs", self.apply("sign", u)))
        return self.apply("log", self.plus(u, at_zero))


def _of_function(a: _Algebra, f: int, du: int) -> int:
    """The derivative of the step f = operation(u)."""
    operation, operand, (u,) = a.steps[f]
    match operation:
        case "neg":
            return a.negative(du)
        case "power":
            return a.of_power(u, a.constant(operand), du)
        case "abs":
            return a.times(a.apply("sign", u), du)
        case "sqrt":
            return a.over(du, a.times(a.two, f))
        case "exp":
            return a.times(f, du)
        case "log":
            return a.over(du, u)
        case "log10":
            return a.over(du, a.times(a.constant(math.log(10)), u))
        case "sin":
            return a.times(a.apply("cos", u), du)
        case "cos":
            return a.negative(a.times(a.apply("sin", u), du))
        case "tan":
            return a.times(a.plus(a.one, a.raised(f, a.two)), du)
        case "asin" | "acos":
            root = a.apply("sqrt", a.times(a.minus(a.one, u), a.plus(a.one, u)))
            return a.over(du if operation == "asin" else a.negative(du), root)
        case "atan":
            return a.over(du, a.plus(a.one, a.raised(u, a.two)))
        case "sinh":
            return a.times(a.apply("cosh", u), du)
        case "cosh":
            return a.times(a.apply("sinh", u), du)
        case "tanh":
            return a.times(a.minus(a.one, a.raised(f, a.two)), du)
        case _:  # sign and whole are flat between their jumps
            return a.zero


def _of_operator(a: _Algebra, f: int, du: int, dv: int) -> int:
    """The derivative of the step f = operation(u, v)."""
    operation, _, (u, v) = a.steps[f]
    match operation:
        case "+":
            return a.plus(du, dv)
        case "-":
            return a.minus(du, dv)
        case "*":
            return a.plus(a.times(du, v), a.times(u, dv))
        case "/":
            return a.over(a.minus(du, a.times(f, dv)), v)
        case "**":
            return a.plus(a.of_power(u, v, du), a.times(a.times(f, a.log_of_base(u)), dv))
        case _:  # min and max: the slope of whichever is chosen, and the mean at a tie
            u_chosen = a.apply("sign", a.minus(u, v) if operation == "max" else a.minus(v, u))
            twice = a.plus(
                a.times(a.plus(a.one, u_chosen), du), a.times(a.minus(a.one, u_chosen), dv)
            )
            return a.over(twice, a.two)
