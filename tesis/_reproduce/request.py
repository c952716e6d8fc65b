"""What `reproduce` was asked for, checked before anything is run."""

from collections.abc import Sequence
from dataclasses import dataclass

import golden
from tesis import _catalog
from tesis._choose import choose, listed, table_format, truth
from tesis._errors import InputError, as_input_error
from tesis._reproduce.compare import Comparison, compare

SHOWS = ("both", "published", "ours")


@dataclass(frozen=True)
class Request:
    """`scored` are the exhibits for the scoreboard, and `shown` those to be shown in full."""

    scored: tuple[golden.Exhibit, ...]
    shown: tuple[golden.Exhibit, ...]
    machine: str | None
    as_listed: bool
    fix: tuple[str, ...]  # ledger ids, or "all"
    show: str
    form: str | None

    @property
    def exhibits(self) -> tuple[golden.Exhibit, ...]:
        return tuple({each.id: each for each in (*self.scored, *self.shown)}.values())

    def compare(self, exhibit: golden.Exhibit) -> Comparison:
        return compare(exhibit, self.machine, as_listed=self.as_listed, fix=self.fix)


def read_request(
    names: Sequence[object],
    *,
    machine: object,
    as_listed: object,
    fix: object,
    show: object,
    form: object,
) -> Request:
    """The arguments may come from Python as well as from the command line, so any may be wrong."""
    view = choose("value of --show called", _text("show", show), SHOWS)
    typed = [_text("each name", name) for name in names]
    chosen = dict.fromkeys(map(_catalog.work_or_exhibit, typed or _catalog.WORKS))
    scored = [each for name in chosen if name in _catalog.WORKS for each in golden.exhibits(name)]
    shown = [golden.exhibit(name) for name in chosen if name not in _catalog.WORKS]
    if view != "both":  # A scoreboard has no published form, so a work stands for its exhibits.
        scored, shown = [], list({each.id: each for each in (*scored, *shown)}.values())
    request = Request(
        scored=tuple(scored),
        shown=tuple(shown),
        machine=None if machine is None else _machine(_text("machine", machine)),
        as_listed=truth("as_listed", as_listed),
        fix=_bugs(fix, [*scored, *shown]),
        show=view,
        form=table_format(form),
    )
    if request.form == "csv" and view != "both" and len(shown) > 1:
        raise InputError(
            f"a CSV file holds one table, and this would be {len(shown)}."
            f" With --show {view}, name one exhibit, such as {shown[0].id}."
        )
    return request


def _text(what: str, value: object) -> str:
    if not isinstance(value, str):
        raise InputError(f"{what} must be text, not {type(value).__name__}.")
    return value


def _machine(typed: str) -> str:
    """Checked now, because some exhibits run no program that would check it."""
    # Not above: `legacy` takes a while to load, and the published side does not need it.
    from legacy.machines._named import machine_named

    with as_input_error():
        return machine_named(_catalog.machine(typed)).name


def _bugs(fix: object, exhibits: Sequence[golden.Exhibit]) -> tuple[str, ...]:
    programs = {each.program for each in exhibits}
    return tuple(_bug(name, programs) for name in listed(fix))


def _bug(typed: str, programs: set[str | None]) -> str:
    ledger = {entry.id: entry for entry in golden.ledger()}
    offered = [entry.id for entry in ledger.values() if programs.intersection(entry.fixes)]
    entry = ledger.get(typed.strip().lower())
    if entry is None or entry.id in offered:
        return choose("bug to mend called", typed, [*offered, "all"], "tesis errata")
    if entry.fixes:
        raise InputError(
            f"{entry.id} is a bug of {', '.join(entry.fixes)}, which made none of these exhibits."
        )
    raise InputError(f"{entry.id} is in the ledger, but --fix has no mend for it.")
