"""What the results of the library have in common."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from tesis._report.console import plain_json
from tesis._report.document import Document
from tesis._report.tables import Table, written

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from tesis._library.request import Request
    from tesis._runs import Outcome


class Report(ABC):
    """`str()` gives what the command prints, and a notebook shows the same as HTML.

    `notes` says what was read from the data, and what was inferred or left out. The command gives
    these on standard error.
    """

    notes: tuple[str, ...] = ()
    _form: str | None = None  # csv, markdown or latex, in place of the text

    def to_dict(self) -> dict[str, Any]:
        """What the command prints with --json."""
        record: dict[str, Any] = plain_json(self._record())
        return record

    def __str__(self) -> str:
        return written(self._tables(), self._form) if self._form else self._document().text()

    def __repr__(self) -> str:
        return "".join(f"Note: {note}\n" for note in self.notes) + str(self)

    def _repr_html_(self) -> str:
        return self._document().html(self.notes)

    def _tables(self) -> Sequence[Table]:
        """What is written in `_form`, by a report that offers one."""
        raise NotImplementedError

    @abstractmethod
    def _record(self) -> dict[str, Any]: ...

    @abstractmethod
    def _document(self) -> Document: ...


class Result(Report):
    """The report of one or two runs on one problem."""

    def __init__(
        self, request: "Request", sides: Sequence["Outcome"], notes: Sequence[str]
    ) -> None:
        self._request, self._sides, self.notes = request, tuple(sides), tuple(notes)

    def plot(self) -> "Figure":
        """The paths, the convergence and any data, in a figure that pyplot does not manage."""
        from tesis._report.plots import figure

        return figure(self._sides, self._request.axes, self._request.horizon)
