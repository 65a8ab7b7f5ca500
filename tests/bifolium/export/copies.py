"""Static copies on the disk, on a file server, and in a browser."""

import re
import subprocess
import sys
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote, urljoin, urlsplit

from lxml import html

from tests.sites import wait_for


class Copy(NamedTuple):
    folder: Path
    url: str
    """With no last slash."""
    said: str = ""

    def files(self):
        found = (path for path in self.folder.rglob("*") if path.is_file())
        return {path.relative_to(self.folder).as_posix(): path.read_bytes() for path in found}

    def file(self, address):
        """That which a file server gives for an address, which may be relative to the copy."""
        url = urljoin(f"{self.url}/", address)
        path = self.folder / unquote(urlsplit(url).path[len(urlsplit(self.url).path) + 1 :])
        return path / "index.html" if path.is_dir() else path

    def page(self, address):
        return html.fromstring(self.file(address).read_bytes())

    def leads_to(self, address):
        (content,) = self.page(address).xpath("//meta[@http-equiv='refresh']/@content")
        return content.removeprefix(f"0; url={urlsplit(self.url).path}/")

    def broken_links(self):
        """Found with a parser, and so not in the way in which the export finds them."""
        links = {}
        for file in self.folder.rglob("*.html"):
            here = f"{self.url}/{file.relative_to(self.folder).as_posix()}"
            for link in html.fromstring(file.read_bytes()).xpath("//@href|//@src|//@action"):
                if not link.startswith(("#", "?")):
                    links[link if link.startswith(("/", "http")) else urljoin(here, link)] = here
        origin = re.match(r"\w+://[^/]+", self.url)[0]
        own = {link: here for link, here in links.items() if link.startswith(("/", origin))}
        return {
            link: here
            for link, here in own.items()
            if not (urljoin(origin, link).startswith(f"{self.url}/") and self.file(link).is_file())
        }


@contextmanager
def file_server(folder, port):
    command = [sys.executable, "-m", "http.server", str(port), "-b", "127.0.0.1", "-d", folder]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            wait_for(f"http://127.0.0.1:{port}/", process)
            yield f"http://127.0.0.1:{port}"
        finally:
            process.kill()


class _Host(SimpleHTTPRequestHandler):
    def send_error(self, code, *explanation):
        content = Path(self.directory, "copy/404.html").read_bytes()
        self.send_response(code)
        self.send_header("Content-Type", "text/html")
        self.end_headers()
        self.wfile.write(content * (self.command == "GET"))

    def log_message(self, *arguments):
        pass


@contextmanager
def host_with_404_page(folder):
    """As GitHub Pages is, for the copy in the folder `copy`."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Host, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/copy"
        server.shutdown()


def watched(tab):
    """It gains `failed`: what 127.0.0.1 did not give. A page that is left gives up its requests."""
    tab.failed = []

    def on_failure(request):
        if urlsplit(request.url).hostname == "127.0.0.1" and "ABORTED" not in request.failure:
            tab.failed.append(request.url)

    tab.on("requestfailed", on_failure)
    tab.on("response", lambda answer: answer.status >= 400 and tab.failed.append(answer.url))
    return tab


def ask(tab, query):
    """Runs a query in the open SPARQL editor."""
    tab.locator(".CodeMirror:visible").evaluate("(e, text) => e.CodeMirror.setValue(text)", query)
    tab.locator(".yasqe_queryButton:visible").click()
