"""The routines that we add to a program: the budget, the stop at a fault, and USER."""

from collections import Counter
from collections.abc import Iterator

from legacy import Formula
from legacy.fortran._job import _MOST_JUMPS
from tesis._source.fortran.pruning import literal
from tesis._source.fortran.setup import Setup

Line = tuple[int | None, str]  # a statement's label or 0, or None for a comment, and its text

# What a main program does first, so that a fault ends the job as it did on the old machines.
TRAP = ("CALL SIGNAL(8,FAULT)", "CALL IEEE_SET_HALTING_MODE(IEEE_USUAL,.TRUE.)")

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_BINDING = {"+": _SUM, "-": _SUM, "*": _PRODUCT, "/": _PRODUCT, "**": _POWER}
_NAMES = {"whole": "aint", "log": "alog", "log10": "alog10", "min": "amin1", "max": "amax1"}
_LONGEST = 180  # characters of an expression; a longer part gets a statement of its own


def tally(setup: Setup) -> Iterator[Line]:
    yield None, "tally counts k evaluations, and ends the job when the budget has run out."
    yield 0, "subroutine tally(k)"
    yield 0, "data ncalls/0/" + ",njumps/0/" * setup.counts_jumps
    if setup.counts_jumps:
        yield None, "k=0 counts a jump, and too many of those with no evaluation end the job too."
        yield 0, "njumps=njumps+1"
        yield 0, "if(k.gt.0) njumps=0"
        yield 0, f"if(njumps.gt.{_MOST_JUMPS}) stop 'endless-loop'"
    yield 0, "ncalls=ncalls+k"
    yield 0, f"if(ncalls.gt.{setup.job.budget}) stop 'budget'"
    yield 0, "end"


def fault() -> Iterator[Line]:
    yield None, "The processor calls fault when the arithmetic has no finite result."
    yield 0, "subroutine fault"
    yield 0, "stop 'arithmetic fault'"
    yield 0, "end"


def user(formulas: list[Formula]) -> Iterator[Line]:
    """A model also takes the observation t, and finds its further predictors after x(size)."""
    model = any(formula.model for formula in formulas)
    yield None, f"user is the problem's k-th function of x(1..n){', at the observation t' * model}."
    for number, name in enumerate(formulas[-1].names if formulas else (), 1):
        yield None, f"x({number}) is {name}"
    yield 0, f"function user(k,x,n{',t' * model})"
    yield 0, "dimension x(n)"
    if not formulas:
        yield 0, "user=0"
        yield 0, "stop 'this job has no function of your own'"
    elif formulas[1:]:
        yield 0, f"go to ({','.join(map(str, range(1, len(formulas) + 1)))}),k"
    for number, formula in enumerate(formulas, 1):
        yield None, formula.text
        for place, text in enumerate(_assignments(formula)):
            yield number if formulas[1:] and not place else 0, text
        yield 0, "return"
    yield 0, "end"


def _assignments(formula: Formula) -> list[str]:
    """The formula, operation for operation. A part that is used twice is computed once.

    A constant part is computed when the program runs, since the compiler would round it otherwise.
    """
    steps, statements = formula._steps, []
    uses = Counter(place for step in steps for place in step.arguments)
    parts: list[tuple[str, int]] = []  # each step's text, and how tightly that binds

    def held(place: int) -> str:
        if parts[place][0] != f"w{place}":
            statements.append(f"w{place}={parts[place][0]}")
            parts[place] = f"w{place}", _ATOM
        return parts[place][0]

    def bound(place: int, within: int) -> str:
        text, binding = parts[place]
        return text if binding >= within else f"({text})"

    for place, (operation, operand, arguments) in enumerate(steps):
        constant = [steps[each].operation in ("real", "integer") for each in arguments]
        if arguments and all(constant):
            held(arguments[0])
        if operation == "variable":
            subscript = int(operand if operand > 0 else formula.size - operand)
            part = f"x({subscript})" if operand else "t", _ATOM
        elif not arguments:
            text = literal(float(operand)).lower()
            part = text, _SUM if text.startswith("-") else _ATOM
        elif operation == "neg":
            part = "-" + bound(arguments[0], _POWER), _SUM
        elif operation == "power":
            exponent = f"{int(operand)}" if operand >= 0 else f"({int(operand)})"
            part = f"{bound(arguments[0], _ATOM)}**{exponent}", _POWER
        elif operation == "sign":
            part = "merge(0.,sign(1.,{0}),{0}.eq.0.)".format(held(arguments[0])), _ATOM
        elif operation in _BINDING:
            left, right = arguments
            binding = _BINDING[operation]
            if binding == _POWER and not (constant[1] and steps[right].operand % 1):
                statements.append(f"if({held(left)}.eq.0..and.{held(right)}.eq.0.) call fault")
            first = bound(left, _ATOM if binding == _POWER else binding)
            part = first + operation + bound(right, binding + 1), binding
        else:
            inside = ",".join(parts[each][0] for each in arguments)
            part = f"{_NAMES.get(operation, operation)}({inside})", _ATOM
        parts.append(part)
        if arguments and (uses[place] > 1 or len(part[0]) > _LONGEST):
            held(place)
    return [*statements, f"user={parts[-1][0]}"]
