"""Headless Firefox, through its own Marionette protocol. Playwright drives only a patched build."""

import json
import socket
import subprocess
import time
from contextlib import contextmanager

from tests.outside import tool

_PREFERENCES = {
    "marionette.port": 0,  # Firefox chooses a free one, and writes it into its profile.
    "network.dns.disabled": True,
    # These only save time.
    "javascript.options.wasm_optimizingjit": False,
    "dom.ipc.processPrelaunch.enabled": False,
    "browser.newtab.preload": False,
    "fission.autostart": False,
}


class Firefox:
    def __init__(self, stream):
        self.stream = stream
        self._read()  # its greeting
        self.do("NewSession")

    def _read(self):
        length = b"".join(iter(lambda: self.stream.read(1) or b":", b":"))
        return json.loads(self.stream.read(int(length)))

    def do(self, command, **arguments):
        """A command of WebDriver, such as Navigate, Back or Refresh."""
        message = json.dumps([0, 1, f"WebDriver:{command}", arguments]).encode()
        self.stream.write(b"%d:%s" % (len(message), message))
        self.stream.flush()
        *_, error, result = self._read()
        assert error is None, error
        return result.get("value")

    def _find(self, selector):
        (found,) = self.do("FindElement", using="css selector", value=selector).values()
        return found

    def click(self, selector):
        self.do("ElementClick", id=self._find(selector))

    def fill(self, selector, text):
        self.do("ElementClear", id=self._find(selector))
        self.do("ElementSendKeys", id=self._find(selector), text=text)

    def wait_for(self, selector, text):
        _until(lambda: text in self.do("GetElementText", id=self._find(selector)), text)

    def value(self, selector):
        return self.do("GetElementProperty", id=self._find(selector), name="value")


def _until(ready, what):
    deadline = time.monotonic() + 120
    while not (found := ready()):
        assert time.monotonic() < deadline, f"waited in vain for {what}"
        time.sleep(0.05)
    return found


@contextmanager
def firefox(profile):
    lines = (f"user_pref({json.dumps(each)[1:-1]});\n" for each in _PREFERENCES.items())
    (profile / "user.js").write_text("".join(lines))
    command = [tool("firefox-esr", "firefox"), "--headless", "--marionette", "--profile", profile]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    try:
        file = profile / "MarionetteActivePort"
        port = _until(lambda: file.exists() and file.read_text(), "Firefox")
        with socket.create_connection(("127.0.0.1", int(port)), timeout=120) as link:
            yield Firefox(link.makefile("rwb"))
    finally:
        process.terminate()
        process.wait()
