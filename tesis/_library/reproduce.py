"""`tesis.reproduce`."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import golden
from tesis._report.console import captured
from tesis._report.exhibits import records, views
from tesis._report.tables import frame
from tesis._reproduce.compare import Comparison
from tesis._reproduce.request import Request, read_request


class Comparisons:
    """The comparisons of a request. Each is made once, when it is first asked for."""

    def __init__(self, request: Request) -> None:
        self.request = request
        self.starting: Callable[[str], None] | None = None  # told each exhibit before it is run
        self.done: dict[str, Comparison] = {}

    def of(self, exhibit: golden.Exhibit) -> Comparison:
        if exhibit.id not in self.done:
            if self.starting:
                self.starting(exhibit.id)
            self.done[exhibit.id] = self.request.compare(exhibit)
        return self.done[exhibit.id]

    def all(self) -> Sequence[Comparison]:
        return list(map(self.of, self.request.exhibits))


class Reproduction:
    """Our numbers against the published ones. `print` shows what `tesis reproduce` prints."""

    def __init__(self, comparisons: Comparisons) -> None:
        self._request, self._comparisons = comparisons.request, comparisons

    def __str__(self) -> str:
        if self._request.form:
            return views.formatted(self._request, self._request.form, self._comparisons.of)
        with captured() as text:
            views.show(self._request, self._comparisons.of)
        return text.getvalue().rstrip("\n")

    __repr__ = __str__

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints."""
        return records.as_json(self._comparisons.all())

    def to_frame(self) -> Any:
        """A pandas table with a row for each published number.

        `row` and `column` place the number in its exhibit, and `run` names the run that gave it.
        `published` has the ledger's correction. `ours` has all its digits, and is NaN where our run
        gave no number.
        """
        table = frame(records.for_pandas(self._comparisons.all()))
        return table.astype({"published": float, "ours": float})

    def _repr_html_(self) -> str:
        return views.as_html(self._request, self._comparisons.of)


def reproduce(
    *names: str,
    machine: str | None = None,
    as_listed: bool = False,
    fix: str | Iterable[str] = (),
    show: str = "both",
    format: str | None = None,
) -> Reproduction:
    """Run the programs, and set their numbers against the published ones.

    A name is a work, such as "bures", which gives a scoreboard, or an exhibit, such as
    "bures/table-2", which is shown in full. With no name, all five works are scored.

    - `machine`: the arithmetic, such as "ieee64". By default, each work's own.
    - `as_listed`: change no card or constant of a listing to make it match.
    - `fix`: the bugs to mend, as ledger ids, or "all".
    - `show`: "published" or "ours" gives that side alone, as a clean table.
    - `format`: "csv", "markdown" or "latex" makes that the text of the result.
    """
    comparisons = prepare(names, machine, as_listed, fix, show, format)
    if comparisons.request.show != "published":
        comparisons.all()
    return Reproduction(comparisons)


def prepare(
    names: Sequence[str],
    machine: str | None = None,
    as_listed: bool = False,
    fix: str | Iterable[str] = (),
    show: str = "both",
    form: str | None = None,
) -> Comparisons:
    """Check the arguments of `reproduce`, and run nothing yet. The command and the site use it."""
    return Comparisons(
        read_request(names, machine=machine, as_listed=as_listed, fix=fix, show=show, form=form)
    )
