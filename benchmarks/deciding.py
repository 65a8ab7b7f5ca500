"""Reviewing 20,000 proposals: spread over many letters, and in one long book."""

import json
import re
import time
from functools import partial
from http.cookiejar import CookieJar
from pathlib import Path
from statistics import median
from typing import Any
from urllib.parse import urlencode, urljoin
from urllib.request import HTTPCookieProcessor, Request, build_opener

from lxml import etree

from benchmarks import ingest
from benchmarks.inputs.books import VOCABULARY, write_book
from benchmarks.table import THUN, new_site, row
from benchmarks.timing import milliseconds
from edition.formats.xml import TEI

_PASSWORD = "quire and gathering"
_NAMES = {"person": "persName", "place": "placeName", "org": "orgName"}
_ROUNDS = 5


def deciding(scratch: Path) -> None:
    _measure("Thun, its names as proposals", _letters(scratch / "letters"), scratch / "one")
    _measure("A book of 1,000 pages", _book(scratch / "book"), scratch / "two")


def _letters(folder: Path) -> Path:
    folder.mkdir()
    for path in THUN.rglob("*.xml"):
        tree = etree.parse(path)
        for name in tree.iterfind(f"{TEI}text//{TEI}rs"):
            if element := _NAMES.get(name.get("type", "")):
                name.tag = TEI + element
                name.attrib.update({"resp": "#bifolium", "cert": "high"})
        tree.write(folder / path.name)
    return folder


def _book(folder: Path) -> Path:
    folder.mkdir()
    names, path = sorted(set(VOCABULARY[250:550])), write_book(folder / "book.xml", 1000)
    pages, body = path.read_text(encoding="utf-8").split("<text>")
    proposal = r'<persName ref="#\1" resp="#bifolium" cert="high">\1</persName>'
    body = re.sub(rf"\b({'|'.join(names)})\b", proposal, body)
    path.write_text(f"{pages}<text>{body}", encoding="utf-8")
    rows = "".join(f"{name},person,{name}\n" for name in names)
    (folder / "names.csv").write_text(f"id,kind,name\n{rows}", encoding="utf-8")
    return folder


class _Editor:
    def __init__(self, url: str) -> None:
        self._url, self._cookies = f"{url}/review/_names/", CookieJar()
        self._opener = build_opener(HTTPCookieProcessor(self._cookies))
        self._request(login := f"{url}/accounts/login/", None)
        self._request(login, urlencode({"username": "editor", "password": _PASSWORD}).encode())

    def page(self, path: str = "") -> str:
        return self._request(urljoin(self._url, path), None)

    def send(self, action: str, **values: object) -> Any:
        body = json.dumps({"action": action, **values}).encode()
        return json.loads(self._request(f"{self._url}decisions", body))

    def until_published(self) -> None:
        while self.send("publish")["waiting"]:
            time.sleep(0.05)

    def _request(self, url: str, body: bytes | None) -> str:
        token = "".join(each.value or "" for each in self._cookies if each.name == "csrftoken")
        with self._opener.open(Request(url, body, {"X-CSRFToken": token})) as response:
            return str(response.read(), "utf-8")


def _measure(name: str, folder: Path, home: Path) -> None:
    site, port = new_site(home)
    seconds = ingest.ingest(site, folder).seconds
    site.environment["DJANGO_SUPERUSER_PASSWORD"] = _PASSWORD
    site.run("createsuperuser", "--noinput", "--username", "editor", "--email", "e@example.org")
    with site.serving(port=port) as url:
        editor = _Editor(url)
        number = re.findall(r"to decide: ([\d,]+)", editor.page("../"))[0]
        row(f"{name}: ingesting {number} proposals", f"{seconds:.1f} s")
        group = re.findall(r"groups/(\w+)/", editor.page())[0]
        largest = editor.page(f"groups/{group}/")
        text = re.findall(r'_names/(documents/[^"#]+)', largest)[0]
        for measure, path in (("groups", ""), ("a group", f"groups/{group}/"), ("a text", text)):
            times = [milliseconds(partial(editor.page, path)) for _ in range(_ROUNDS)]
            row(f"… the page of {measure}, median", f"{median(times):.0f} ms")
        size = int(re.findall(r'data-size="(\d+)"', largest)[0])
        one = {"keys": re.findall(r'data-key="(\w+)"', largest)[:1]}
        for measure, which in (("one", one), (f"a group of {size:,}", {"size": size})):
            saved = milliseconds(
                partial(editor.send, "decide", verdict="accept", group=group, **which)
            )
            published = (saved + milliseconds(editor.until_published)) / 1000
            row(
                f"… accepting {measure}",
                f"saved in {saved:.0f} ms",
                f"published in {published:.1f} s",
            )
        if "All decisions are published" not in (status := editor.send("publish")["status"]):
            raise RuntimeError(status)
