"""The pages that are read and not stepped through: the works, the machines and the front page."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence

import golden
from tesis._report.exhibits import wording
from tesis._reproduce.compare import Comparison, compare
from tesis._site import figures, machines, parting
from tesis._site.lessons import Recording
from tesis._site.render import Pages, script


def stages() -> int:
    """How many times `files` calls `begin`."""
    return 2 * len(golden.works()) + 1


def files(
    pages: Pages, recordings: Mapping[str, Sequence[Recording]], begin: Callable[[str], None]
) -> dict[str, str]:
    """`recordings` are those of each work. `begin` is told the subject of each stage."""
    works = golden.works()
    made: dict[str, str] = {}
    own: dict[str, list[Comparison]] = {}
    ported: dict[str, list[Comparison]] = {}
    shares: dict[str, dict[int, Counter[str]]] = {}
    for work in works:
        begin(f"reproducing the exhibits of {work.id}")
        exhibits = golden.exhibits(work.id)
        own[work.id] = [compare(exhibit) for exhibit in exhibits]
        ported[work.id] = [compare(exhibit, "ieee64") for exhibit in exhibits]
        redrawn = figures.redrawn(work.id)
        made |= {figure.file: figure.svg for figure in redrawn}
        made |= pages.render(
            "work",
            work.id,
            work.id,
            work=work,
            comparisons=own[work.id],
            ledger=golden.ledger(work.id),
            recordings=recordings[work.id],
            figures=redrawn,
        )

        begin(f"running them again with {machines.BITS[0]} to {machines.BITS[-1]} bits")
        shares[work.id] = machines.by_bits(exhibits)

    begin("writing the front page and the page on the machines")
    charts = {work.id: figures.bits_chart(work, shares[work.id], own[work.id]) for work in works}
    made |= {chart.file: chart.svg for chart in charts.values()}
    context = {"own": own, "shares": shares, "charts": charts, **machines.context()}
    made |= pages.render("machines", "machines", "machines", **context)
    example = parting.example()
    made["example.js"] = script(example)
    made |= pages.render(
        "index",
        "index",
        "",
        example=example,
        own=own,
        ported=ported,
        recordings=recordings,
        fitted=wording.fitted([each for work in works for each in own[work.id]]),
    )
    return made
