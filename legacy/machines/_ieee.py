"""IEEE 754 single and double precision, and binary arithmetic of any precision up to 53 bits.

Results are rounded to nearest, with ties to even. Underflow is gradual. A fault ends the run, as
it does with IEEE traps enabled.
"""

import math
from decimal import ROUND_HALF_EVEN

from legacy._jit import subroutine
from legacy.machines._host import binary64, within
from legacy.machines._machine import Machine
from legacy.machines._operations import ADD, DIVIDE, MULTIPLY, SQRT, SUBTRACT
from legacy.machines._parts import coefficient, scale


@subroutine
def _excess(a: float, b: float, c: float) -> float:
    """A number with the sign of a*b - c, for c near a*b. Dekker's product, safely scaled."""
    a, ea = math.frexp(a)
    b, eb = math.frexp(b)
    splitter = 2.0**27 + 1
    a1, b1 = splitter * a - (splitter * a - a), splitter * b - (splitter * b - b)
    a2, b2 = a - a1, b - b1
    error = ((a1 * b1 - a * b) + a1 * b2 + a2 * b1) + a2 * b2
    return (a * b - math.ldexp(c, -ea - eb)) + error


@subroutine
def _lost(operation: int, a: float, b: float, result: float) -> float:
    """A number with the sign of what binary64 lost in rounding a result."""
    if operation in (ADD, SUBTRACT):
        b = b if operation == ADD else -b
        return b - (result - a) if abs(a) >= abs(b) else a - (result - b)
    if operation == MULTIPLY:
        return _excess(a, b, result)
    if operation == DIVIDE:
        return -_excess(result, b, a) * math.copysign(1.0, b)
    return -_excess(result, result, a) if operation == SQRT else 0.0


@subroutine
def _rounded(operation: int, a: float, b: float, bits: int, last_place: int) -> float:
    """The operation to `bits` bits, none of them worth less than 2**last_place."""
    result = binary64(operation, a, b)
    if bits == 53 or result == 0 or not math.isfinite(result):
        return result
    m, e = coefficient(abs(result), 53)
    dropped = min(max(53 - bits, last_place - e), 55)
    kept, rest, half = m >> dropped, m & ((1 << dropped) - 1), 1 << (dropped - 1)
    up = rest > half
    if rest == half:  # perhaps a tie only because binary64 has rounded once already
        lost = _lost(operation, a, b, result)
        up = kept % 2 == 1 if lost == 0 else (lost > 0) == (result > 0)
    return math.copysign(scale(float(kept + int(up)), e + dropped), result)


def _binary(operation: int, a: float, b: float, bits: int) -> float:
    return _rounded(operation, a, b, bits, -1074)


def _single(operation: int, a: float, b: float, bits: int) -> float:
    result = _rounded(operation, a, b, bits, -149)
    return result if result == 0 else within(result, 0.0, 2.0**128)


def binary(bits: int) -> Machine:
    description = f"{bits} bits, to nearest, with the range of double precision"
    return Machine(f"binary:{bits}", description, _binary, bits, rounding=ROUND_HALF_EVEN)


IEEE32 = Machine("ieee32", "IEEE single: 24 bits", _single, 24, rounding=ROUND_HALF_EVEN)
IEEE64 = Machine("ieee64", "IEEE double: 53 bits", _binary, 53, rounding=ROUND_HALF_EVEN)
