"""Drives headless Chromium through its DevTools pipe, which needs no port and no driver."""
import base64
import json
import os
import select
import subprocess
import tempfile
from pathlib import Path
from typing import Any

Message = dict[str, Any]
PATIENCE_SECONDS = 300  # only so that a hung browser cannot hang the tests

# Chromium reads commands from descriptor 3 and answers on 4. As root it refuses its sandbox.
START = 'exec chromium-headless-shell "$@" 3<&0 4>&1 </dev/null >&2'
FLAGS = ["--remote-debugging-pipe", "--no-sandbox", "--disable-gpu",
         "--disable-dev-shm-usage", "--no-first-run", "--disable-extensions", "--hide-scrollbars",
         "--disable-background-networking", "--disable-component-update",
         "--host-resolver-rules=MAP * ~NOTFOUND"]


class Browser:
    """One tab. `events` holds all that the page has reported since it was opened."""

    def __init__(self, width: int = 1280, height: int = 900) -> None:
        self.home = tempfile.TemporaryDirectory(prefix="clockway-", ignore_cleanup_errors=True)
        self.log = Path(self.home.name) / "log"
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                ["sh", "-c", START, "sh", *FLAGS, f"--user-data-dir={self.home.name}/profile"],
                stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=log,
                env={**os.environ, "HOME": self.home.name})
        self.unread = b""
        self.last_id = 0
        self.events: list[Message] = []
        self.tab: Message = {}
        target = self.call("Target.createTarget", url="about:blank")
        self.tab = self.call("Target.attachToTarget", flatten=True, **target)
        for domain in ("Page", "Runtime", "Log", "Network"):
            self.call(f"{domain}.enable")
        self.resize(width, height)

    def close(self) -> None:
        self.process.communicate(timeout=PATIENCE_SECONDS)  # it ends when its pipe closes
        self.home.cleanup()

    def receive(self) -> Message:
        assert self.process.stdout
        while b"\0" not in self.unread:
            is_ready = select.select([self.process.stdout], [], [], PATIENCE_SECONDS)[0]
            more = os.read(self.process.stdout.fileno(), 1 << 20) if is_ready else b""
            if not more:
                self.process.kill()
                raise RuntimeError(f"Chromium does not answer: {self.log.read_text()}")
            self.unread += more
        text, self.unread = self.unread.split(b"\0", 1)
        message: Message = json.loads(text)
        if "method" in message:
            self.events.append(message)
        return message

    def call(self, method: str, **params: Any) -> Message:
        assert self.process.stdin
        self.last_id += 1
        command = {"id": self.last_id, "method": method, "params": params, **self.tab}
        self.process.stdin.write(json.dumps(command).encode() + b"\0")
        self.process.stdin.flush()
        while (answer := self.receive()).get("id") != self.last_id:
            pass
        if "error" in answer:
            raise RuntimeError(f"{method}: {answer['error']}")
        return dict(answer["result"])

    def reported(self, method: str) -> list[Message]:
        return [event["params"] for event in self.events if event["method"] == method]

    def resize(self, width: int, height: int) -> None:
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=height,
                  deviceScaleFactor=1, mobile=False)

    def open(self, path: Path, fragment: str = "") -> None:
        self.events.clear()
        self.call("Page.navigate", url=path.resolve().as_uri() + (fragment and f"#{fragment}"))
        while not self.reported("Page.loadEventFired"):
            self.receive()

    def evaluate(self, script: str) -> Any:
        answer = self.call("Runtime.evaluate", expression=script, returnByValue=True,
                           awaitPromise=True)
        if "exceptionDetails" in answer:
            raise RuntimeError(f"{script}: {answer['result'].get('description')}")
        return answer["result"].get("value")

    def complaints(self) -> list[Message]:
        """Exceptions, console output, dialogs, and what the browser itself objects to."""
        self.evaluate("0")  # so that all earlier events have arrived
        kinds = ("Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded",
                 "Page.javascriptDialogOpening")
        return [each for kind in kinds for each in self.reported(kind)]

    def requests(self) -> list[str]:
        urls = [each["request"]["url"] for each in self.reported("Network.requestWillBeSent")]
        return [url for url in urls if not url.startswith("data:")]

    def picture(self) -> bytes:
        """The window as PNG."""
        return base64.b64decode(self.call("Page.captureScreenshot")["data"])
