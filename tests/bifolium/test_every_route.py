"""No URL gives a 500, whatever stands in its path, its query or its headers."""

import re
from random import Random
from urllib.parse import quote

from django.test import Client
from django.urls import get_resolver

from bifolium.releasing import release
from tests.sites import SAMPLE, routes

GOOD = {
    "id": "isaura",
    "key": "p3",
    "authority": "gnd",
    "kind": "lines",
    "entity_kind:kind": "person",
    "name": "x",
    "slug": "introduction",
    "language": "en",
    "path:name": "stemma.svg",
    "identifier": "blank-100x100",
    "path:parameters": "full/max/0/default.jpg",
    "path:path": "place/padua",
    "path:ref": "1",
    "rdf_suffix:suffix": "nt",
    "int:part": "1",
    "search_version:version": "1",
}
ODD = [
    "", "0", "-1", "1", "9" * 30, "1e999", "nan", "²", "..", "a/../b", "%", "\0", "\n", "'\"<>&",
    "\U0001f4dc", "\u202e", "x" * 3000, "0.0-0", "*", "a\\", "{{", "http://[",
]  # fmt: skip
PARAMETERS = """after anchor author count date document entity from heading label language layer
lines mark min next order page paratext part q query scope sort spelling to view word zone zones
format default-graph-uri version ref start end tree text match section
collection correspondent""".split()
HEADERS = ["Accept", "Accept-Encoding", "Cookie", "Host", "If-None-Match", "Origin", "Range"]


def requests(route, random):
    def filled(**odd):
        return re.sub(r"<([^>]*)>", lambda part: odd.get(part[1], GOOD[part[1]]), route)

    for part in re.findall(r"<([^>]*)>", route):
        for value in (*map(quote, random.sample(ODD, 5)), "%ff", "%00", "%ED%A0%80"):
            yield "GET", filled(**{part: value}), {}
    for method in ("HEAD", "POST", "PUT", "OPTIONS"):
        yield method, filled(), {}
    for _ in range(15):
        pairs = (f"{name}={quote(random.choice(ODD))}" for name in random.sample(PARAMETERS, 4))
        yield "GET", f"{filled()}?q=isaura&{'&'.join(pairs)}", {}
    for header in HEADERS:
        yield "GET", filled(), {header: random.choice(["*/*;q=x", "bytes=9-1", "[", "a=\xff;;"])}


def test_no_url_gives_a_server_error(site, django_user_model):
    site.ingest(SAMPLE)
    release(GOOD["name"])
    client, random = Client(raise_request_exception=False), Random(1)
    editor = django_user_model.objects.create_user("editor")
    failures = []
    for route in routes(get_resolver().url_patterns):
        client.force_login(editor)
        for method, url, headers in requests(route, random):
            response = client.generic(method, url, headers=headers)
            if response.status_code >= 500:
                failures.append((method, url[:200], headers, response.exc_info))
    assert failures == []
