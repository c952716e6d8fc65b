"""Arias's three printouts. A number is set against the one printed under the same count."""

from collections.abc import Callable
from decimal import Decimal

from legacy import arias
from tesis._reproduce.exhibits.cells import Cells, named

_PARAMETERS = ("b1", "b2", "b3")


def compute(name: str, machine: str) -> dict[str, Decimal | None]:
    return dict(_EXHIBITS[name](machine))


def _gauss(machine: str) -> Cells:
    for line in arias.gauss(machine=machine).printed:
        match line.unit, line.format:
            case "ACCUM", 2006:
                yield from named(f"observation {line.values[0]:.0f}", "xy", line.numbers[1:])
            case "BOUND", 38:
                for column, side in enumerate(("lower", "upper", "penalty"), 1):
                    cells = (f"bounds of {b}, {side}" for b in _PARAMETERS)
                    yield from zip(cells, line.numbers[column::4], strict=True)
            case "NLMAX", 5000:
                yield from named("start", _PARAMETERS, line.numbers)
            case "NLMAX", 210:
                yield from named(f"iteration {line.values[0]:.0f}", ["number"], line.numbers)
            case "NLMAX", 207:
                names = ("function", "number", *_PARAMETERS)
                yield from named(f"evaluation {line.values[1]:.0f}", names, line.numbers)
            case "NLMAX", 123:
                yield from named("maximum", ("function", *_PARAMETERS), line.numbers)
            case "NLMAX", 9001:
                yield from named("maximum", ("evaluations", "derivatives"), line.numbers)
            case "OUT", 4:
                yield from named("result", (f"residual {i}" for i in range(1, 7)), line.numbers)
            case "OUT", 7:
                yield from named("result", ("sum of squares", "standard deviation"), line.numbers)
            case "OUT", 28:
                yield from named("result", _PARAMETERS, line.numbers)


def _marquardt(machine: str) -> Cells:
    for line in arias.marquardt(machine=machine).printed:
        if line.format == 1:
            names = ("ICON", "sum of squares", "number")
            yield from named(f"iteration {line.values[2]:.0f}", names, line.numbers)
        elif line.format == 3:
            yield f"result, b{line.values[0]:.0f}", line.numbers[1]


def _powell(machine: str) -> Cells:
    row = "input"
    for line in arias.powell(machine=machine).printed:
        match line.unit, line.format:
            case "SSQMIN", 12:
                yield from named(
                    row, ("observations", "parameters", "MAXFUN", "ESCALE"), line.numbers
                )
            case "SSQMIN", 38:
                row = "final values"
            case "SSQMIN", 30:
                if row != "final values":
                    row = f"iteration {line.values[0]:.0f}"
                yield from named(row, ("number", "evaluations", "sum of squares"), line.numbers)
            case "SSQMIN", 23 | 31 | 35:
                array = {23: "E", 31: "X", 35: "F"}[line.format]
                for i, number in enumerate(line.numbers[1::2], 1):
                    yield f"{row}, {array}({i})", number
            case "POWELL", 4:
                yield "result, sum of squares", line.numbers[0]
            case "POWELL", 6:
                yield f"result, X({line.values[0]:.0f})", line.numbers[1]


_EXHIBITS: dict[str, Callable[[str], Cells]] = {
    "gauss-printout": _gauss,
    "marquardt-printout": _marquardt,
    "powell-printout": _powell,
}
