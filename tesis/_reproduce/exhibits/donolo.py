"""Donolo's thirteen runs, each read from the printout of the reconstructed FLEXI."""

from collections import Counter
from collections.abc import Iterable, Sequence

from legacy import Printed
from tesis._reproduce.exhibits.cells import Cells, Output, Setup, Value, items, named, run
from tesis._reproduce.published import Job, Published

_PROBLEMS = "7.1 7.2 7.3 9.1 9.2 9.4 9.5.1 9.5.2 II.2.1 II.2.2 II.2.3 II.2.4 II.ILP"
RUNS = {
    f"problem-{name}": [
        Published(
            "the run",
            Job.of("donolo/flexi", problem=name),
            [f"final, x{i}" for i in "123"],
            "final, f",
            "final, iterations",
        )
    ]
    for name in _PROBLEMS.split()
}

# The tables are by the label of the FORMAT.
_CARD_B = "variables", "equalities", "inequalities", "size", "convergence", "alfa", "beta", "gamma"
_VECTORS = {4: "x", 302: "x", 303: "h", 304: "g"}
_MOVES = {103: "restored", 108: "reflection", 109: "expansion", 110: "contraction"}
_NUMBERED_MOVES = {
    107: "vertex",
    112: "reduction",
    203: "FEASBL vertex",
    204: "FEASBL reflection",
    205: "FEASBL expansion",
    206: "FEASBL contraction",
    208: "FEASBL point",
    214: "restored",
}


def compute(name: str, setup: Setup) -> Output:
    made = run(RUNS[name][0].job, setup)
    return Output(dict(cells(made.printed)), made.printout)


def cells(printed: Iterable[Printed]) -> Cells:
    """Each number with its name, in the order of the paper."""
    row = "input"
    seen: Counter[str] = Counter()
    for record in printed:
        label, numbers = record.format, items(record)
        if label == 3:
            yield from named(row, _CARD_B, numbers)
        elif label == 101:
            row = "start"
            yield from named(row, ("tolerance", "violation"), numbers)
        elif label == 104:
            yield from named(row, ("restored violation",), numbers)
        elif label == 105:
            row = f"iteration {numbers[0].shown}"
            yield from named(row, ("tolerance",), numbers[1:])
        elif label == 113:
            row = "final"
            yield from named(row, ("iterations", "tolerance"), numbers)
        elif label == 212:  # FEASBL gave up, and what follows belongs to no iteration
            return
        elif label == 301:
            yield from named(row, ("f",), numbers)
        elif label in _VECTORS:
            yield from _vector(row, _VECTORS[label], numbers)
        elif label in _MOVES:
            yield from _vector(f"{row}, {_MOVES[label]}", "x", numbers)
        elif label in _NUMBERED_MOVES:
            move = f"{row}, {_NUMBERED_MOVES[label]}"
            seen[move] += 1
            point = numbers[1:] if label == 208 else numbers  # after the count of passes
            yield from _vector(f"{move} {seen[move]}", "x", point)


def _vector(row: str, letter: str, numbers: Sequence[Value]) -> Cells:
    return named(row, (f"{letter}{i + 1}" for i in range(len(numbers))), numbers)
