"""`tesis.claims`: were the authors right?"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

import legacy
from golden._claims import Claim
from golden._claims import claims as claims_of
from tesis._catalog import WORKS
from tesis._choose import choose, table_format
from tesis._claims.trial import Tried, tried
from tesis._errors import InputError, as_input_error
from tesis._library.result import Report
from tesis._report import claims as report
from tesis._report.document import Document
from tesis._report.tables import Table, frame

# Barón's claims take so many runs that compiling is sure to pay. Bures's can then use another core.
_HEAVY = "baron", "bures"


class ClaimsResult(Report):
    """The claims of works, a line each, and the claims that were named, in detail."""

    def __init__(
        self, listed: Sequence[Tried], detailed: Sequence[Tried], form: str | None
    ) -> None:
        self._listed, self._detailed, self._form = listed, detailed, form
        self._all = list({found.claim.id: found for found in (*listed, *detailed)}.values())

    def to_frame(self) -> Any:
        """A pandas table with a row for each claim."""
        return frame(report.as_data(self._all))

    def _record(self) -> dict[str, Any]:
        return {"claims": list(map(report.record, self._all))}

    def _document(self) -> Document:
        return report.document(self._listed, self._detailed)

    def _tables(self) -> Sequence[Table]:
        if self._form == "csv":
            return [report.as_data(self._all)]
        return list(report.for_a_paper(self._listed, self._detailed))


def claims(*names: str, format: str | None = None) -> ClaimsResult:
    """Test the authors' conclusions, in their published numbers and in real runs.

    A name is a work, such as "baron", which gives a line for each of its claims, or a claim, which
    is shown with all its figures. With no name, every claim of the five works is tested. A `format`
    of "csv", "markdown" or "latex" makes that the text of the result.

    >>> claims("farias-few-evaluations").to_dict()["claims"][0]["outcome"]
    'overturned'
    """
    return carry_out(names, format)


def carry_out(
    names: Sequence[object], form: str | None, progress: Callable[[str], None] = lambda text: None
) -> ClaimsResult:
    form = table_format(form)
    for name in names:
        if not isinstance(name, str):
            raise InputError(f"each name must be text, not {type(name).__name__}.")
    with as_input_error():
        known = {claim.id: claim for work in WORKS for claim in claims_of(work)}
    chosen = dict.fromkeys(
        choose("work or claim", str(name), [*WORKS, *known], "tesis claims")
        for name in names or WORKS
    )
    listed = [claim for name in chosen if name in WORKS for claim in claims_of(name)]
    detailed = [known[name] for name in chosen if name in known]
    if "baron" in chosen:
        _compile([work for work in _HEAVY if work in chosen], progress)
    total, done = len({claim.id for claim in (*listed, *detailed)}), dict[str, Tried]()

    def of(claim: Claim) -> Tried:
        if claim.id not in done:
            progress(f"testing claim {len(done) + 1} of {total}, {claim.id}")
            done[claim.id] = tried(claim)
        return done[claim.id]

    return ClaimsResult(list(map(of, listed)), list(map(of, detailed)), form)


def _compile(works: Sequence[str], progress: Callable[[str], None]) -> None:
    """What cannot be compiled runs in the interpreter, with the same digits."""
    with suppress(legacy.InputError, ChildProcessError):
        legacy.compile(*works, progress=lambda _, n, total: progress(f"compiled {n} of {total}"))
