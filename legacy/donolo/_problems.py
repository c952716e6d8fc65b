"""The thirteen published runs.

On the 1130 the spelling of a formula changes its last digits (donolo-problem-statements).
"""

from typing import NamedTuple

from legacy.donolo._cards import Cards

PART_1_STALL, PART_2_STALL = 1e-7, 1e-6  # fitted: donolo-stall


class Published(NamedTuple):
    objective: str
    equalities: tuple[str, ...]
    inequalities: tuple[str, ...]
    cards: Cards
    stall: float = PART_1_STALL
    switches: str = "none"


_TEST, _MATHEMATICAL = "PRUEBA PROG. NO LINEAL", "PROG. MATEMATICA"
_SIGNS = "x1", "x2"
_CIRCLE = (
    "4*x1 - x2**2 - 12",
    ("25 - x1**2 - x2**2",),
    ("10*x1 - x1**2 + 10*x2 - x2**2 - 34", *_SIGNS),
)
_PROFIT = "-3*x1 - 4*x2"
_POLYGON = "-3*x1 - 2*x2 + 8", "-x1 - 4*x2 + 10", "x2", "x1"
_DISTANCE = "(x1 - 2.5)**2 + (x2 - 3.5)**2"
_HYPERBOLA = "(x1 - 3)*(x2 - 3) - 1"
_WHOLE_1, _WHOLE_2 = "x1 - whole(x1 + 0.5)", "x2 - whole(x2 + 0.5)"
_NEAR_ZERO = 0.0001, 0.00001


def _part_2(
    objective: str,
    equalities: tuple[str, ...],
    inequalities: tuple[str, ...],
    start: tuple[float, ...],
    convergence: float,
) -> Published:
    cards = Cards("", start, 1.0, convergence)  # the size is fitted: donolo-part-2-size
    return Published(objective, equalities, inequalities, cards, PART_2_STALL)


PROBLEMS = {
    "7.1": Published(*_CIRCLE, Cards(_TEST, (1.0, 1.0), 1.0, 0.0001), switches="1:16,2:10,3:5"),
    "7.2": Published(*_CIRCLE, Cards(_TEST, (3.0, 5.0), 1.0, 0.0001)),
    "7.3": Published(*_CIRCLE, Cards(_TEST, (7.0, 3.0), 1.0, 0.0001)),
    "9.1": Published(_PROFIT, (), _POLYGON, Cards(_MATHEMATICAL, (1.0, 1.0), 0.1, 0.0001)),
    "9.2": Published(
        "-750 + 0.1*(x1 - 50)**2 + 0.2*(x2 - 50)**2",
        (),
        ("-5*x1 - x2 + 200", "-x1 - 2*x2 + 90", *_SIGNS),
        Cards(_MATHEMATICAL, (1.0, 1.0), 0.1, 0.0001),
    ),
    "9.4": Published(
        "4*(1 - x1)**2 + 2*(2 + 4*x2)**2", (), (), Cards(_MATHEMATICAL, (1.0, 1.0), 0.1, 0.0001)
    ),
    "9.5.1": Published(
        "(2*x1 + 4*x2 - 4)**2 + (x1 - 9*x2 + 9)**2", (), (), Cards(_TEST, (1.0, 1.0), 1.0, 0.001)
    ),
    "9.5.2": Published(
        "(2*x1**3 + 4*x2*x3)**2 + (4*x3 - x2**2)**2",
        (),
        (),
        Cards(_TEST, (1.0, 1.0, 1.0), 1.0, 0.01),
    ),
    "II.2.1": _part_2(_DISTANCE, (), (_HYPERBOLA, *_SIGNS), _NEAR_ZERO, 0.001),
    "II.2.2": _part_2(_DISTANCE, ("x1**2 - x1",), (_HYPERBOLA, *_SIGNS), _NEAR_ZERO, 0.01),
    "II.2.3": _part_2(
        _DISTANCE, (_WHOLE_2, "(x1 - 1.5)*(x1 - 3.5)"), (_HYPERBOLA, "x2"), (0.1, 0.1), 0.001
    ),
    "II.2.4": _part_2(_DISTANCE, (_WHOLE_1,), (_HYPERBOLA, *_SIGNS), _NEAR_ZERO, 0.01),
    "II.ILP": _part_2(_PROFIT, (_WHOLE_1, _WHOLE_2), _POLYGON, (1.0, 1.0), 0.001),
}
