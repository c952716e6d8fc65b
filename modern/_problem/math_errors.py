"""The errors by which Python says what numpy says with inf or NaN."""

import math
from functools import cache

# One call outside its domain for each of the messages that `math` has.
_OUTSIDE = (
    (math.log, -1.0),
    (math.log1p, -2.0),
    (math.sqrt, -1.0),
    (math.acos, 2.0),
    (math.acosh, 0.0),
    (math.atanh, 2.0),
    (math.sin, math.inf),
    (math.gamma, 0.0),
    (lambda x: math.pow(x, 0.5), -1.0),
)


def is_math_error(error: Exception) -> bool:
    """Whether it is an overflow, a division by zero, or a domain error of `math`."""
    if isinstance(error, OverflowError | ZeroDivisionError):
        return True
    return _wording(error) in _domain_errors()


@cache
def _domain_errors() -> set[str]:
    """A domain error is a plain ValueError, worded differently in each Python. So ask this one."""
    wordings = set()
    for function, argument in _OUTSIDE:
        try:
            function(argument)
        except ValueError as error:
            wordings.add(_wording(error))
    return wordings


def _wording(error: Exception) -> str:
    return str(error).partition(", got")[0]
