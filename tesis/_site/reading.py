"""The pages that are read and not stepped through: the works, the machines and the front page."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import golden
from golden._claims import claims
from tesis._claims.trial import tried
from tesis._diff import compared
from tesis._diff.table import table_diffs
from tesis._library.reproduce import prepare
from tesis._reproduce.compare import Comparison
from tesis._site import figures, front_page, machines
from tesis._site.lessons import Recording
from tesis._site.render import Pages, script
from tesis._site.text import material_of


class Reproductions(NamedTuple):
    """A work's exhibits on its own machine, as listed, and in IEEE double."""

    own: Sequence[Comparison]
    listed: Sequence[Comparison]
    ported: Sequence[Comparison]


def stages() -> int:
    """How many times `files` calls `begin`."""
    return 2 * len(golden.works()) + 1


def files(
    pages: Pages, recordings: Mapping[str, Sequence[Recording]], begin: Callable[[str], None]
) -> dict[str, str]:
    """`recordings` are those of each work. `begin` is told the subject of each stage."""
    made: dict[str, str] = {}
    scores: dict[str, Reproductions] = {}
    by_bits: dict[str, dict[int, Counter[str]]] = {}
    for work in golden.works():
        begin(f"reproducing the exhibits of {work.id}")
        scores[work.id] = Reproductions(
            prepare([work.id]).all(),
            prepare([work.id], as_listed=True).all(),
            prepare([work.id], "ieee64").all(),
        )
        made |= _work_page(pages, work, scores[work.id], recordings[work.id])
        begin(f"running them again with {machines.BITS[0]} to {machines.BITS[-1]} bits")
        by_bits[work.id] = machines.by_bits(work.id)

    begin("writing the front page and the page on the machines")
    own = {work: machines.of_programs(each.own) for work, each in scores.items()}
    charts = figures.bits_charts(by_bits, own)
    context = {"own": own, "by_bits": by_bits, "charts": charts, **machines.context()}
    made |= pages.render("machines", "machines", "machines", **context) | figures.files(charts)
    example = front_page.example()
    made |= pages.render(
        "index", "index", "", example=example, scores=scores, recordings=recordings
    )
    return made | {"example.js": script(example)}


def _work_page(
    pages: Pages, work: golden.Work, scores: Reproductions, recordings: Sequence[Recording]
) -> dict[str, str]:
    redrawn = figures.redrawn(work.id, recordings)
    tables = table_diffs([each for each in golden.exhibits(work.id) if each.program])
    return figures.files(redrawn) | pages.render(
        "work",
        work.id,
        work.id,
        work=work,
        material=material_of(work.id),
        scores=scores,
        ledger=golden.ledger(work.id),
        recordings=recordings,
        diffs=[compared(recording.lesson.task) for recording in recordings],
        today={table.exhibit.id: table for table in tables},
        tried=list(map(tried, claims(work.id))),
        pictures=redrawn,
    )
