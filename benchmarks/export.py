"""An export by the real command, and what a browser fetches of it to search."""

import shutil
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread
from time import perf_counter
from typing import NamedTuple
from urllib.parse import urlencode, urlsplit

from playwright.sync_api import sync_playwright

from benchmarks.timing import children_seconds
from tests.sites import Installation
from tests.systems import CHROMIUM

BASE_URL = "https://example.org/edition"
# From the commonest word to ones of which each hit is in another letter.
WORDS = ("der", "Universität", "Gymnasium", "Hoffnung", "Winter", "Schnee")
MOST_KILOBYTES = 500
_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]


class Export(NamedTuple):
    seconds: float
    processor_seconds: float
    """Of all its processes. Windows does not tell."""
    files: int
    megabytes: float


def export(site: Installation, folder: Path) -> Export:
    start, spent = perf_counter(), children_seconds()
    said = site.run("export", folder, "--base-url", BASE_URL)
    seconds = perf_counter() - start
    if "Broken: 0." not in said:
        raise RuntimeError(said)
    sizes = [path.stat().st_size for path in folder.rglob("*") if path.is_file()]
    return Export(seconds, children_seconds() - spent, len(sizes), sum(sizes) / 1e6)


def first_searches(folder: Path) -> dict[str, float]:
    """The kilobytes that Chromium fetches for each word, with nothing in its cache."""
    sizes: list[int] = []

    class Host(SimpleHTTPRequestHandler):
        def translate_path(self, path: str) -> str:
            return super().translate_path(path.removeprefix(urlsplit(BASE_URL).path))

        def send_header(self, keyword: str, value: str) -> None:
            if keyword == "Content-Length":
                sizes.append(int(value))
            super().send_header(keyword, value)

        def log_message(self, *arguments: object) -> None:
            pass

    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(Host, directory=folder))
    page = f"http://127.0.0.1:{server.server_port}{urlsplit(BASE_URL).path}/search/"
    chromium, kilobytes = next(filter(None, map(shutil.which, CHROMIUM)), None), {}
    with server, sync_playwright() as playwright:
        Thread(target=server.serve_forever, daemon=True).start()
        browser = playwright.chromium.launch(executable_path=chromium, args=_QUIET)
        for word in WORDS:
            sizes.clear()
            with browser.new_context() as context:
                context.route(
                    lambda url: urlsplit(url).hostname != "127.0.0.1", lambda r: r.abort()
                )
                tab = context.new_page()
                tab.goto(f"{page}?{urlencode({'q': word})}")
                tab.locator(".found mark").first.wait_for()
                tab.wait_for_load_state("networkidle")
            kilobytes[word] = sum(sizes) / 1e3
        server.shutdown()
    if max(kilobytes.values()) > MOST_KILOBYTES:
        raise RuntimeError(f"A first search fetches more than {MOST_KILOBYTES} kB: {kilobytes}")
    return kilobytes
