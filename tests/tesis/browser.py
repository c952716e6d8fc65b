"""Headless Chromium, a web server on loopback, and a watch on what a page asks for."""

import functools
import http.server
import re
import threading
from contextlib import contextmanager
from pathlib import Path

from tests.outside import missing, tool

LAPTOP, PHONE = {"width": 1366, "height": 650}, {"width": 360, "height": 740}
_QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
]

# The elements that hide part of their content to the side, or that stick out of the window.
CLIPPED = """() => [...document
    .querySelectorAll("body, main *:not(svg *, select, input, .spoken, #paper)")]
    .filter((each) => each.checkVisibility() && each.clientWidth)
    .filter((each) => each.getBoundingClientRect().right > innerWidth + 1 ||
        (getComputedStyle(each).overflowX != "visible" && each.scrollWidth > each.clientWidth + 1))
    .map((each) => each.outerHTML.slice(0, 80))"""


@contextmanager
def chromium():
    try:
        from playwright.sync_api import sync_playwright
    except ImportError:
        missing("playwright")
    program = tool("chromium", "chromium-browser", "google-chrome", "chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=_QUIET)


class _Handler(http.server.SimpleHTTPRequestHandler):
    """Scripts are served as plain text, as Python's server on Windows may serve them."""

    extensions_map = dict.fromkeys([".js", ".mjs"], "text/plain")

    def log_message(self, *arguments):
        pass

    def do_GET(self):
        fault = next((how for name, how in self.server.faults.items() if name in self.path), None)
        if fault is None:
            return super().do_GET()
        if fault == "missing":
            return self.send_error(404)
        whole = Path(self.translate_path(self.path)).read_bytes()
        sent = whole[: len(whole) // 2]
        self.send_response(200)
        self.send_header("Content-Length", len(whole if fault in ("cut", "stalled") else sent))
        self.send_header("Cache-Control", "no-store")
        self.end_headers()
        self.wfile.write(sent)
        return fault == "stalled" and self.rfile.read(1)  # until the browser hangs up


class _Server(http.server.ThreadingHTTPServer):
    def handle_error(self, request, address):
        """A browser may drop a download half way."""


@contextmanager
def served(folder, faults=None):
    """The address of a folder. Its parent is what is served, so the site is not at the root.

    `faults` says of a file that it is to be missing, cut, stalled, or short with no sign of a cut.
    """
    with _Server(("127.0.0.1", 0), functools.partial(_Handler, directory=folder.parent)) as server:
        server.faults = {} if faults is None else faults
        threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/{folder.as_uri().rpartition('/')[2]}"
        finally:
            server.shutdown()


class Tab:
    """A page that may ask only for addresses under `root`. `faults` gathers all that goes wrong."""

    def __init__(self, context, root):
        self.page, self.root = context.new_page(), root
        self.faults, self.requests = [], []
        self.page.route(re.compile(f"^(?!blob:|{re.escape(root)}/)"), self._refuse)
        self.page.on("request", lambda request: self.requests.append(request.url))
        self.page.on("console", lambda message: self.faults.append(message.text))
        self.page.on("pageerror", lambda error: self.faults.append(str(error)))

    def _refuse(self, route):
        self.faults.append(route.request.url)
        route.abort()

    def open(self, name, fragment="", size=LAPTOP):
        """The query is new each time, so that a change of fragment alone loads the page too."""
        self.page.set_viewport_size(size)
        self.page.goto(f"{self.root}/{name}.html?{len(self.requests)}{fragment}")
        return self.page


def in_view(page, *selectors):
    boxes = [page.locator(each).first.bounding_box() for each in selectors]
    return all(0 <= box["y"] <= page.viewport_size["height"] - box["height"] for box in boxes)


def step(page):
    return int(page.text_content("#position").split()[1])


def printout(page):
    return page.text_content("#paper").strip("\n")


def settled(page):
    """Wait until a live run is made or has failed, and give the name of the notice."""
    busy = ", ".join(f"[data-state={s}]" for s in ("offer", "downloading", "starting", "running"))
    page.wait_for_selector(f"#laboratory:not({busy})", timeout=240_000)
    return page.get_attribute("#laboratory", "data-state")
