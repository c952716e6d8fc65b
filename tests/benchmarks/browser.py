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
    const { worker } = laboratory.python;
    let sent;
    worker.postMessage = (data) => Worker.prototype.postMessage.call(worker, (sent = data));
    runs.delete("live");
    const began = performance.now();
    await runLive([]);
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


def main():
    with tempfile.TemporaryDirectory() as parent, chromium() as browser:
        publish(folder := Path(parent) / "site", steppers)
        with served(folder) as root:
            tab = Tab(browser.new_context(), root)
            print("| Program | Load and first run, s | A run, s | CPython, s | Ratio |")
            print("|---|--:|--:|--:|--:|")
            for lesson in LESSONS:
                began = time.perf_counter()
                page = tab.open(lesson.slug, "#run=live")
                assert settled(page) == "done"
                first = time.perf_counter() - began
                ours, peer = [], []
                for _ in range(REPEATS):
                    seconds, request = page.evaluate(TIMED)
                    ours.append(seconds)
                    peer.append(native(request))
                ours, peer = statistics.median(ours), statistics.median(peer)
                row = f"{first:.1f} | {ours:.2f} | {peer:.2f} | {ours / peer:.1f}"
                print(f"| `{lesson.task.program}` | {row} |", flush=True)
