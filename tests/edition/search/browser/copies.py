"""The search of a site as plain files in a browser, to be asked the same as the server."""

import shutil
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from itertools import zip_longest
from urllib.parse import parse_qsl, unquote, urlencode, urlsplit

from django.test import Client
from lxml import html

from bifolium.export.pages.crops import with_crops_framed
from bifolium.middleware import POLICY
from edition.search.browser.files import search_files
from edition.static_copy.addresses import Kind, copy_address, kind_of, route_of
from edition.static_copy.state import StaticCopy, writing
from tests.sites import ROOT

ANSWER = """async ([language, languageRoot, queries]) => {
  const { load } = await import("/static/search/browser/files.js");
  const { answer } = await import("/static/search/browser/results.js");
  await load("/", languageRoot, language);
  const answers = [];
  for (const query of queries) answers.push(await answer(new URLSearchParams(query)));
  return answers;
}"""


class Handler(SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        pass

    def end_headers(self):
        self.send_header("Content-Security-Policy", POLICY)
        super().end_headers()


class Copy:
    """Only the search page and its files, in one language. The rest of an export is slow."""

    def __init__(self, folder, tab, url, images, language):
        self.tab, self.url, self.folder = tab, url, folder
        self._state, self._language = StaticCopy(images), language
        self._client = Client(headers={"Accept-Language": language})
        with writing(self._state):
            page = ("search/index.html", self._client.get("/search").content)
            for path, content in (page, *search_files()):
                (folder / path).parent.mkdir(parents=True, exist_ok=True)
                (folder / path).write_bytes(content)
        for name in ("copy", "css", "search", "vendor/cardo"):
            shutil.copytree(ROOT / "static" / name, folder / "static" / name)
        shutil.copy(ROOT / "static/favicon.svg", folder / "static")

    def open(self, tab, **parameters):
        tab.goto(f"{self.url}/search/?{urlencode(parameters)}")
        tab.wait_for_selector("#not-started, [aria-busy]", state="detached")

    def answers(self, searches):
        """The form and results of each, in a tab that has no page to lay out."""
        self.tab.goto(f"{self.url}/static/search/ink.css")
        root, queries = self._state.root_of(self._language), list(map(urlencode, searches))
        found = self.tab.evaluate(ANSWER, [self._language, root, queries])
        return [html.fragment_fromstring(each, create_parent="main") for each in found]

    def compare(self, searches):
        """Returns the answers. Only ranking may differ, and the server must count to the end."""
        searches = [{"order": "position", "count": "exact", **each} for each in searches]
        answers = self.answers(searches)
        with writing(self._state):
            for search, answer in zip(searches, answers, strict=True):
                page = html.fromstring(
                    with_crops_framed(self._client.get("/search", search).text, self._state)
                )
                notices = page.xpath("//*[@id='not-started' or @id='searching']")
                for notice in notices:
                    notice.drop_tree()
                expected = outline(page.get_element_by_id("search"), self._in_copy)
                for found, wanted in zip_longest(outline(answer, str), expected):
                    assert found == wanted, f"{search}\nBrowser: {found}\nServer:  {wanted}"
        return answers

    def _in_copy(self, address):
        """A version stays in the query, from where its page's script leads on."""
        if not address.startswith("/"):
            return address
        parts = urlsplit(address)
        is_page = kind_of(route_of(unquote(parts.path[1:]))) is Kind.PAGE
        root = self._state.root_of(self._language if is_page else None)
        return parts._replace(path=root + copy_address(parts.path)).geturl()


def outline(main, address):
    """A line for each element. Python and browsers write some queries and numbers differently."""

    def value(name, text):
        if name not in ("href", "src"):
            return text
        parts = urlsplit(address(text))
        return parts._replace(query=sorted(parse_qsl(parts.query)))

    lines, depth = [], len(list(main.iterancestors()))
    for element in main.iterdescendants():
        attributes = {n: value(n, text) for n, text in element.items()}
        texts = (
            (text or "").strip("\n ") if "\n" in (text or "") else text
            for text in (element.text, element.tail)
        )
        lines.append(
            (
                element.tag,
                len(list(element.iterancestors())) - depth,
                attributes,
                *(text or "" for text in texts),
            )
        )
    return lines


@contextmanager
def copied(folder, tab, images="tiles", language="en"):
    folder.mkdir()
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield Copy(folder, tab, f"http://127.0.0.1:{server.server_port}", images, language)
        finally:
            server.shutdown()
