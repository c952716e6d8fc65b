"""The entry point: it checks its arguments, lists the numbers to be read, and runs FLEXI."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, TypeAlias

from legacy._arguments import choice, dimension, fix_bits, flag, fraction, is_sequence, real, whole
from legacy._errors import InputError
from legacy._formula.formula import Formula
from legacy._message import Message
from legacy._runner.problem import Function, Problem, function, start_for
from legacy._runner.run import BUDGET, MOST_BUDGET, Run, execute
from legacy.donolo._bugs import BUGS
from legacy.donolo._cards import DOWN, Cards, read_switches
from legacy.donolo._deck import read_deck
from legacy.donolo._problems import PART_1_STALL, PROBLEMS
from legacy.donolo.reconstructed._common import MOST_CONSTRAINTS, MOST_VARIABLES
from legacy.donolo.reconstructed._main import F4, card_a, main
from legacy.donolo.reconstructed._sumr import SUMS_PER_EVALUATION
from legacy.fortran._names import FORMATS

Constraints: TypeAlias = str | Function | Sequence[str | Function]

for _published in PROBLEMS.values():  # The first release pickled a run without its title's FORMAT.
    card_a(_published.cards.title)


def flexi(
    objective: str | Function | None = None,
    start: Sequence[float] | None = None,
    *,
    equalities: Constraints = (),
    inequalities: Constraints = (),
    problem: str | None = None,
    deck: str | None = None,
    machine: str = "ibm1130",
    fix: str | Iterable[str] = (),
    budget: int = BUDGET,
    step: float | None = None,
    convergence: float | None = None,
    alfa: float | None = None,
    beta: float | None = None,
    gamma: float | None = None,
    stall: float | None = None,
    golden_width: float = 0.01,
    switches: str | None = None,
    bounding: bool = False,
) -> Run:
    """Minimise under constraints, by the flexible tolerance method. FLEXI is a reconstruction.

    `objective` is a formula or a function of up to 8 variables. So is each of the `equalities`
    (= 0) and `inequalities` (>= 0), up to 40 in all. As equalities, `integer(x1)`, `binary(x1)`
    and `oneof(x1, 1.5, 3.5)` confine a variable. Without an objective, `problem` names a published
    run: 7.1 (the default), 7.2, 7.3, 9.1, 9.2, 9.4, 9.5.1, 9.5.2, II.2.1 to II.2.4, or II.ILP.

    `deck` is the text of cards A, B and C, which give the start and the first five settings below.
    A setting that you leave out comes from the deck or the published run. If there is neither, it
    has the value in brackets. The tolerance is how far a point may violate the constraints; it
    shrinks with the polyhedron.

    - `step`: the edge of the first polyhedron (1).
    - `convergence`: the run ends when the tolerance falls below it (0.0001).
    - `alfa`, `beta`, `gamma`: reflection (1), contraction (0.5) and expansion (2).
    - `stall`: FEASBL, the search for a feasible point, turns to the golden section when the
      violations at its vertices differ by less than this (1e-7, which is fitted).
    - `golden_width`: a golden section ends when its interval is this share of the tolerance (0.01).
    - `switches`: the sense switches that are up, as "1,2" or "none". Switch 1 prints every
      iteration, 2 its moves, and 3 the work of FEASBL; "3:5" lowers switch 3 after iteration 5.
      Switch 4 reads a deck's further cards C, and 5 its further sets of A, B and C. The result is
      then that of the last search, and a search that fails is the last.
    - `bounding`: a search that converges prints the least and greatest value that it tried for
      each variable.

    >>> run = flexi(problem="7.3")
    >>> [round(x, 4) for x in run.x], run.iterations
    ([1.0015, 4.8987], 16)
    """
    h, g = _constraints(equalities, "="), _constraints(inequalities, ">=")
    name = _published_name(objective, problem, bool(h or g))
    published = PROBLEMS[name] if name else None
    if published:
        h, g = _constraints(published.equalities, "="), _constraints(published.inequalities, ">=")
    f = function("the objective", published.objective if published else objective)
    dimension("constraints", len(h) + len(g), MOST_CONSTRAINTS, "R(41)")
    functions = [*h, *g, f]

    if switches is None:
        switches = published.switches if published and deck is None else "none"
    raised = read_switches(switches)
    if deck is not None:
        if start is not None:
            raise InputError("the deck's card C is the start: give a deck or a start, not both")
        searches = read_deck(deck, _variables(functions), len(h), len(g), raised)
    elif raised.keys() & {4, 5}:
        raise InputError(
            Message(
                "switches 4 and 5 read more cards: give a deck, or leave them down",
                field="switches",
            )
        )
    else:
        cards = published.cards if published else Cards("", ())
        point = start_for(functions, cards.start if published and start is None else start)
        dimension("variables", len(point), MOST_VARIABLES, "X(8,9)")
        searches = [cards._replace(start=point)]
    settings = {
        "step": step,
        "convergence": convergence,
        "alfa": alfa,
        "beta": beta,
        "gamma": gamma,
    }
    given: dict[str, Any] = {k: real(k, v) for k, v in settings.items() if v is not None}
    searches = [cards._replace(**given) for cards in searches]

    if stall is None:
        stall = published.stall if published else PART_1_STALL
    words = [
        real("stall", stall, positive=True),
        fraction("golden_width", golden_width),
        flag("bounding", bounding),
        SUMS_PER_EVALUATION * whole("budget", budget, 0, MOST_BUDGET),
        *(raised.get(switch, DOWN) for switch in (1, 2, 3)),
        *_punched(searches, len(h), len(g)),
    ]
    run = execute(
        "donolo/flexi",
        main,
        words,
        Problem(searches[-1].start, name, f, h, g),
        machine=machine,
        budget=budget,
        fixes=fix_bits(fix, BUGS),
        functions=functions,
    )
    return run if run.converged or len(searches) == 1 else _cut_short(run, searches)


def _published_name(objective: object, problem: object, constrained: bool) -> str | None:
    if objective is not None:
        if problem is not None:
            raise InputError("give either an objective or a published problem, not both")
        return None
    if constrained:
        raise InputError("constraints go with an objective of your own: give that too")
    return choice("published problem", "7.1" if problem is None else problem, PROBLEMS)


def _constraints(given: object, relation: str) -> tuple[Function, ...]:
    each = given if is_sequence(given) else [given]
    return tuple(
        Formula.constraint(one, relation) if isinstance(one, str) else function("a constraint", one)
        for one in each
    )


def _variables(functions: Sequence[Function]) -> range:
    """How many variables the problem may have. A Python function does not say."""
    sizes = [f.size for f in functions if isinstance(f, Formula)]
    least = max([1, *sizes])
    dimension("variables", least, MOST_VARIABLES, "X(8,9)")
    start_for(functions, [0] * least)  # refuses formulas that have no variable
    return range(least, (least if len(sizes) == len(functions) else MOST_VARIABLES) + 1)


def _punched(searches: Sequence[Cards], equalities: int, inequalities: int) -> list[float]:
    words: list[float] = []
    for cards in searches:
        cards.check(equalities)
        if words:
            words.append(4 if cards.only_c else 5)
        if not cards.only_c:
            words += card_a(cards.title), len(cards.start), equalities, inequalities
            words += cards.step, cards.convergence, cards.alfa, cards.beta, cards.gamma
        words += cards.start
    return words


def _cut_short(run: Run, searches: Sequence[Cards]) -> Run:
    """Say which search of a deck failed, and make its start the problem's."""
    begun = sum(record.format == FORMATS[F4][0] for record in run.printed)
    if not begun:
        return run
    return replace(
        run,
        message=f"in search {begun} of the deck's {len(searches)}, {run.message}",
        problem=replace(run.problem, start=searches[begun - 1].start),
    )
