"""Arias's three printouts. A number is set against the one printed under the same count."""

from legacy import Run
from tesis._reproduce.exhibits.cells import Cells, Output, Setup, items, named, run
from tesis._reproduce.published import Job, Published

_PARAMETERS = ("b1", "b2", "b3")
_RESULT = [f"result, {b}" for b in _PARAMETERS]
RUNS = {
    "gauss-printout": [
        Published(
            "the run",
            Job.of("arias/gauss"),
            _RESULT,
            "result, sum of squares",
            evaluations="maximum, evaluations",
        )
    ],
    "marquardt-printout": [
        Published(
            "the run",
            Job.of("arias/marquardt"),
            _RESULT,
            "iteration 12, sum of squares",
            "iteration 12, number",
        )
    ],
    "powell-printout": [
        Published(
            "the run",
            Job.of("arias/powell"),
            [f"final values, X({i})" for i in "123"],
            "final values, sum of squares",
            "final values, number",
            "final values, evaluations",
        )
    ],
}


def compute(name: str, setup: Setup) -> Output:
    program = name.removesuffix("-printout")
    made = run(RUNS[name][0].job, setup)
    cells = {"gauss": _gauss, "marquardt": _marquardt, "powell": _powell}[program]
    return Output(dict(cells(made)), made.printout)


def _gauss(made: Run) -> Cells:
    for line in made.printed:
        match line.unit, line.format:
            case "ACCUM", 2006:
                yield from named(f"observation {line.values[0]:.0f}", "xy", items(line)[1:])
            case "BOUND", 38:
                for column, side in enumerate(("lower", "upper", "penalty"), 1):
                    cells = (f"bounds of {b}, {side}" for b in _PARAMETERS)
                    yield from zip(cells, items(line)[column::4], strict=True)
            case "NLMAX", 5000:
                yield from named("start", _PARAMETERS, items(line))
            case "NLMAX", 210:
                yield from named(f"iteration {line.values[0]:.0f}", ["number"], items(line))
            case "NLMAX", 207:
                names = ("function", "number", *_PARAMETERS)
                yield from named(f"evaluation {line.values[1]:.0f}", names, items(line))
            case "NLMAX", 123:
                yield from named("maximum", ("function", *_PARAMETERS), items(line))
            case "NLMAX", 9001:
                yield from named("maximum", ("evaluations", "derivatives"), items(line))
            case "OUT", 4:
                yield from named("result", (f"residual {i}" for i in range(1, 7)), items(line))
            case "OUT", 7:
                yield from named("result", ("sum of squares", "standard deviation"), items(line))
            case "OUT", 28:
                yield from named("result", _PARAMETERS, items(line))


def _marquardt(made: Run) -> Cells:
    for line in made.printed:
        if line.format == 1:
            names = ("ICON", "sum of squares", "number")
            yield from named(f"iteration {line.values[2]:.0f}", names, items(line))
        elif line.format == 3:
            yield f"result, b{line.values[0]:.0f}", items(line)[1]


def _powell(made: Run) -> Cells:
    row = "input"
    for line in made.printed:
        match line.unit, line.format:
            case "SSQMIN", 12:
                yield from named(
                    row, ("observations", "parameters", "MAXFUN", "ESCALE"), items(line)
                )
            case "SSQMIN", 38:
                row = "final values"
            case "SSQMIN", 30:
                if row != "final values":
                    row = f"iteration {line.values[0]:.0f}"
                yield from named(row, ("number", "evaluations", "sum of squares"), items(line))
            case "SSQMIN", 23 | 31 | 35:
                array = {23: "E", 31: "X", 35: "F"}[line.format]
                for i, number in enumerate(items(line)[1::2], 1):
                    yield f"{row}, {array}({i})", number
            case "POWELL", 4:
                yield "result, sum of squares", items(line)[0]
            case "POWELL", 6:
                yield f"result, X({line.values[0]:.0f})", items(line)[1]
