"""A default live run of each program in Chromium, against the same request in this Python."""

import json
import statistics
import tempfile
import time
from pathlib import Path

from legacy._cache.choice import forced
from tesis._site.build import new_pages
from tesis._site.folder import publish
from tesis._site.lessons import LESSONS, record
from tesis._site.live.answer import answer
from tesis._site.render import static_files
from tesis._site.steppers import page as stepper
from tesis._site.steppers.runtime import runtime
from tests.outside import pyodide
from tests.tesis.browser import Tab, chromium, served, settled

REPEATS = 3
# From the request to the drawn page. It returns the seconds, and the request that it sent.
TIMED = """async () => {
    let sent;
    python.worker.postMessage = (data) =>
        Worker.prototype.postMessage.call(python.worker, (sent = data));
    results.known.clear();
    state.live = null;
    const began = performance.now();
    await new Promise((done) => {
        results.onChange = () => done(receive());
        ask([]);
    });
    return [(performance.now() - began) / 1000, sent.request];
}"""


def steppers():
    downloads, pages = runtime(pyodide()), new_pages()
    files = static_files() | downloads.files
    for lesson in LESSONS:
        files |= stepper.files(pages, record(lesson), downloads)
    return files


def native(request):
    began = time.perf_counter()
    with forced("interpreted"):
        answer(json.dumps(request))
    return time.perf_counter() - began


def measured(tab, name):
    began = time.perf_counter()
    page = tab.open(name, "#run=live&start=none")  # It is refused, so Python only loads.
    assert settled(page) == "refused"
    load = time.perf_counter() - began
    first, request = page.evaluate(TIMED)
    turns = [(page.evaluate(TIMED)[0], native(request)) for _ in range(REPEATS)]
    later, peer = map(statistics.median, zip(*turns, strict=True))
    return f"{load:.1f} | {first:.2f} | {later:.2f} | {peer:.2f} | {later / peer:.1f}"


def main():
    with tempfile.TemporaryDirectory() as parent, chromium() as browser:
        publish(folder := Path(parent) / "site", steppers)
        with served(folder) as root:
            tab = Tab(browser.new_context(), root)
            print("| Program | Load, s | First run, s | Later runs, s | CPython, s | Ratio |")
            print("|---|--:|--:|--:|--:|--:|")
            for lesson in LESSONS:
                print(f"| `{lesson.task.program}` | {measured(tab, lesson.slug)} |", flush=True)
