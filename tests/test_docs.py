"""The manual is run: its Python, its commands, its links and the README's scoreboard."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest

import golden
from tesis._main import execute
from tesis._report.exhibits import wording
from tesis._reproduce.compare import compare

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


def commands(page):
    """Each command, with the output that the page shows for it."""
    for block in blocks(page, "sh"):
        for line in re.findall(r"^tesis .*", block.replace("\\\n", " "), re.M):
            yield line, ""
    for block in blocks(page, "console"):
        yield from re.findall(
            r"^\$ (tesis .*)\n((?:(?!\$ ).*\n)*)", block.replace("\\\n", " "), re.M
        )


@pytest.fixture
def examples(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(ROOT / "docs/examples", tmp_path / "examples"))
    monkeypatch.setenv("COLUMNS", "80")


@pytest.mark.usefixtures("examples")
@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "python")], ids=lambda p: p.name)
def test_the_python_of_a_page_runs(page):
    names = {}
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    for block in blocks(page, "python"):
        if ">>>" in block:
            test = doctest.DocTestParser().get_doctest(block, names, page.name, str(page), 0)
            assert not runner.run(test, clear_globs=False).failed
            names = test.globs
        else:
            exec(block, names)


@pytest.mark.usefixtures("examples")
@pytest.mark.parametrize(
    ("line", "shown"),
    [pytest.param(*found, id=f"{p.name}: {found[0]}") for p in PAGES for found in commands(p)],
)
def test_a_command_prints_what_its_page_shows(line, shown, capsys):
    words = shlex.split(line, comments=True)[1:]
    code = execute(words[: words.index(">")] if ">" in words else words)
    output = capsys.readouterr()
    stated = re.search(r"# exits (\d)", line)
    assert code == (int(stated[1]) if stated else 0), output.err
    rest = " ".join((output.out + output.err).split())
    for part in re.split(r"(?m)^\.\.\.$", shown):
        wanted = " ".join(part.split())
        assert wanted in rest
        rest = rest[rest.index(wanted) + len(wanted) :]


@pytest.mark.parametrize("page", PAGES, ids=lambda p: p.name)
def test_the_links_of_a_page_lead_somewhere(page):
    text = re.sub(r"(?ms)^```.*?^```|`[^`]*`", "", page.read_text(encoding="utf-8"))
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
        target = page.parent / path if path else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


def test_the_readmes_scoreboard_is_a_real_run():
    def score(exhibits, **how):
        return wording.Score("", [compare(each, **how) for each in exhibits])

    def row(label, exhibits):
        own, listed = score(exhibits), score(exhibits, as_listed=True)
        as_listed = f"{listed.counts[1]:,} of {listed.counts[0]:,}" if listed.runs else "no listing"
        counts = " | ".join(f"{count:,}" for count in own.counts)
        today = score(exhibits, machine="ieee64").counts[1]
        return (
            f"{label} | {own.runs_reproduced} of {own.runs} | {counts} | {as_listed} | {today:,} |"
        )

    readme = " ".join(PAGES[0].read_text(encoding="utf-8").split())
    for work in golden.works():
        assert row(f"{work.year}, `{work.machine}`", golden.exhibits(work.id)) in readme
    assert row("Total", golden.exhibits()) in readme
    every = score(golden.exhibits())
    assert f"**{every.runs_reproduced} of the {every.runs} published runs reproduce" in readme
    long = wording.with_many_digits(every.comparisons)
    assert f"{long:,} of the {every.counts[1]:,} exact cells have five digits or more" in readme
    free = score([each for each in golden.exhibits() if each.evidence == "independent"])
    assert re.search(f"Only {free.runs} of the runs [^.]* and {free.runs_reproduced} of", readme)


@pytest.mark.parametrize("package", ["golden", "legacy", "tesis"])
def test_the_examples_in_a_packages_docstrings(package):
    found = []
    for file in (ROOT / package).rglob("*.py"):
        if ">>>" in file.read_text(encoding="utf-8"):
            name = ".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
            module = __import__(name, fromlist=["*"])
            found.append(doctest.testmod(module, optionflags=doctest.ELLIPSIS))
    assert sum(result.attempted for result in found) > 0
    assert sum(result.failed for result in found) == 0
