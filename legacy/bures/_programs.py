"""The two entry points: each checks its arguments, makes the cards and runs its program."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from legacy._arguments import fix_bits, real
from legacy._errors import InputError
from legacy._message import Message
from legacy._runner.cards import Default, DefaultCount, given
from legacy._runner.run import BUDGET, Run, execute, with_setting, with_warning
from legacy._runner.trace import Iterate, Printed
from legacy.bures import _deck
from legacy.bures._bugs import IN_FRIEDMAN_SAVAGE, IN_MODEL
from legacy.bures._deck import Cards
from legacy.bures._series import pose, series_cards
from legacy.bures.listing import _fletcher_powell, _friedman_savage

_PERIOD = DefaultCount(12)
_E, _DELTA, _EE, _STEP = Default(0.001), Default(0.0001), Default(0.00000005), Default(0.1)
# The setting whose test gives each way of stopping.
_TESTS = {"small-gain": "e", "small-step": "move_tolerance", "no-step": "ee", "no-gain": "step"}
_READS_START = 22  # the label, in both programs


def fletcher_powell(
    series: Sequence[float] | None = None,
    start: Sequence[float] | None = None,
    *,
    period: int = _PERIOD,
    m: int | None = None,
    e: float = _E,
    delta: float = _DELTA,
    ee: float = _EE,
    move_tolerance: float = 0.001,
    deck: str | None = None,
    machine: str = "ibm1620",
    fix: str | Iterable[str] = (),
    budget: int = BUDGET,
) -> Run:
    """Appendix 1. The default is the run of her printout: her sales, from (0.2, 0.2, 0.2).

    - `m`: the first `m` values give the initial estimates, and are not forecast. The default is
      three periods, or two if the series is shorter than four.
    - `e`: the run ends when a step changes the standard deviation by no more than this fraction.
    - `move_tolerance`: it also ends when a step moves the weights by no more than this in all.
    - `delta`: the step of the forward differences that give the gradient.
    - `ee`: the shortest move to try, as a multiple of the search direction.

    `deck` is the text of her data cards: the first matrix H; `e`, `delta` and `ee`; the series; and
    one or more starts. A setting that you pass overrides the deck's. The result is that of the
    last search made. As in the listing, a search that ends by `e` ends the whole job.
    """
    if deck is None:
        start = (0.2, 0.2, 0.2) if start is None else start
        problem = pose(series, start, period, m, _deck.FLETCHER_POWELL_SEASONS)
        cards = Cards(problem, [problem.start], {})
    else:
        _refuse_beside_a_deck(series=series, start=start, period=period, m=m)
        cards = _deck.fletcher_powell_cards(deck)
    chosen = _settings(cards, e=e, delta=delta, ee=ee, move_tolerance=move_tolerance)
    data = [
        *cards.first_h,
        chosen["e"],
        chosen["delta"],
        chosen["ee"],
        *series_cards(cards.problem),
    ]
    run = execute(
        "bures/fletcher-powell",
        _fletcher_powell.main,
        [chosen["move_tolerance"], *data, *sum(cards.starts, ())],
        cards.problem,
        machine=machine,
        budget=budget,
        fixes=fix_bits(fix, IN_MODEL),
    )
    return _reported(run, cards, chosen)


def friedman_savage(
    series: Sequence[float] | None = None,
    start: Sequence[float] | None = None,
    *,
    period: int = _PERIOD,
    m: int | None = None,
    e: float = _E,
    step: float = _STEP,
    deck: str | None = None,
    machine: str = "ibm1620",
    fix: str | Iterable[str] = (),
    budget: int = BUDGET,
) -> Run:
    """Appendix 2. The default is the run of her printout: her sales, from (0.2, 0.4, 0.6).

    - `m`: the first `m` values give the initial estimates, and are not forecast. The default is
      three periods, or two if the series is shorter than four.
    - `e`: the run ends when a step changes the standard deviation by no more than this fraction.
    - `step`: the fixed step, AINC in the listing. The program steps only in the direction of its
      sign.

    `deck` is the text of her data cards: `e`, the series, `step`, and one or more starts. A setting
    that you pass overrides the deck's. The result is that of the last search made. As in the
    listing, a search that ends by `e` ends the whole job.
    """
    if deck is None:
        start = (0.2, 0.4, 0.6) if start is None else start
        problem = pose(series, start, period, m, _deck.FRIEDMAN_SAVAGE_SEASONS)
        cards = Cards(problem, [problem.start], {})
    else:
        _refuse_beside_a_deck(series=series, start=start, period=period, m=m)
        cards = _deck.friedman_savage_cards(deck)
    chosen = _settings(cards, e=e, step=step)
    if not 0 < abs(chosen["step"]) <= 1:
        fault = {"field": "step", "x": chosen["step"]}
        raise InputError(Message("{field} must be from -1 to 1, and not 0; it is {x}", **fault))
    data = [chosen["e"], *series_cards(cards.problem), chosen["step"]]
    run = execute(
        "bures/friedman-savage",
        _friedman_savage.main,
        [*data, *sum(cards.starts, ())],
        cards.problem,
        machine=machine,
        budget=budget,
        fixes=fix_bits(fix, IN_FRIEDMAN_SAVAGE),
    )
    return _reported(run, cards, chosen)


def _refuse_beside_a_deck(**arguments: object) -> None:
    for name, value in arguments.items():
        if given(value):
            raise InputError(
                f"the deck holds the series, its period, m and the start: give a deck or {name}, "
                "not both"
            )


def _settings(cards: Cards, **arguments: float) -> dict[str, float]:
    """Each setting as the caller gave it, or else as the deck has it, or else its default."""
    checked = {name: real(name, v, positive=name != "step") for name, v in arguments.items()}
    return checked | {name: v for name, v in cards.settings.items() if not given(arguments[name])}


def _reported(run: Run, cards: Cards, settings: Mapping[str, float]) -> Run:
    """The run, with the setting that ended it and any warning about its cards in the message."""
    if name := _TESTS.get(run.stop):
        run = with_setting(run, name, settings[name])
    if len(cards.starts) > 1:
        run = _last_search(run, cards)
    return with_warning(run, cards.warning)


def _last_search(run: Run, cards: Cards) -> Run:
    """The run of a job with several starts, as that of the last search that it began."""
    begun, answered = 0, False
    for event in run.trace:
        if isinstance(event, Printed) and (event.label, event.format) == (_READS_START, 415):
            begun, answered = begun + 1, False
        answered = answered or isinstance(event, Iterate)
    if not begun:
        return run
    start, total = cards.starts[begun - 1], len(cards.starts)
    message = f"in search {begun} of the deck's {total}, {run.message}"
    if run.converged and begun < total:
        message += ". That ends the job, as in the listing, so the later starts were not read"
    if not answered:  # the record's last answer belongs to an earlier search
        run = replace(run, x=start, f=math.nan, iterations=0, evaluations=0)
    return replace(run, message=message, problem=replace(run.problem, start=start))
