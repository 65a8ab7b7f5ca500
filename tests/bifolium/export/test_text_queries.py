"""Plain text that a query chooses, which a file server cannot give at the server's address."""

import re
import shutil

import pytest
from playwright.sync_api import expect

from bifolium.releasing import release
from tests.bifolium.test_deployment import NGINX, running
from tests.conftest import require
from tests.sites import ROOT, free_port, tei

VARIANTS = tei(
    """<div n="1"><p>One <app><lem wit="#A">alpha</lem><rdg wit="#B">beta</rdg></app></p></div>
    <div n="2"><p>Two <choice><abbr>Dr</abbr><expan>Doctor</expan></choice></p></div>"""
)
HOST = """types {{ text/html html; text/javascript js; text/css css; text/plain txt; }}
root "{root}"; error_page 404 /edition/404.html; {rule}"""
OLD_LINKS = "old links to a .txt"


@pytest.fixture
def edition(site):
    site.ingest(site.write("con.xml", VARIANTS), site.write("t.xml", VARIANTS))


def test_each_text_that_a_page_offers_is_a_true_file(edition, exported, client, settings):
    release("1")
    (about := settings.SITE.home / "about").mkdir()
    spelt = "https://example.org/copy/documents/t.txt?version=B&ref=1"
    (about / "a.md").write_text(f"# Texts\n\n[Two](/documents/t.txt?ref=2) and `{spelt}`")
    copy = exported()
    links = {
        link
        for file in copy.folder.rglob("*.html")
        for link in re.findall(
            r'href="/copy/([^"]*documents/t[./][^"]*txt[^"]*)"', file.read_text("utf-8")
        )
    }
    queries = {"": "", "/layer=diplomatic": "layer=diplomatic"}
    queries |= {f"/version=~{siglum}": f"version={siglum}" for siglum in "AB"}
    addresses = {
        f"{document}{name}.txt": f"/{document}.txt?{query}"
        for document in ("documents/t", "releases/1/documents/t")
        for name, query in queries.items()
    } | {"documents/t/ref=2.txt": "/documents/t.txt?ref=2"}
    assert links == addresses.keys()
    for link, address in addresses.items():
        assert copy.file(link).read_bytes() == client.get(address).content
    assert f"/about/a/ spells out {spelt}, where" in copy.said
    assert OLD_LINKS in copy.said


def test_a_text_is_saved_under_its_documents_name_and_not_shown_garbled(edition, exported):
    page = exported().page("documents/t/version=~B/")
    names = page.xpath("//a/@download")
    assert names == ["t.xml", "t.txt", "t-layer=diplomatic.txt", "t-version=~B.txt", "t.ttl"]


def test_nothing_is_said_of_an_edition_without_versions_or_references(site, exported):
    site.publish("<p>Only words</p>")
    assert OLD_LINKS not in exported().said


def test_a_host_with_the_manuals_rule_gives_no_other_text(edition, exported, tab, tmp_path):
    nginx = shutil.which("nginx") or shutil.which("/usr/sbin/nginx")
    require(nginx, "needs nginx")
    port, manual = free_port(), (ROOT / "docs/static-copy.md").read_text(encoding="utf-8")
    base = f"http://127.0.0.1:{port}/edition"
    exported(base).folder.rename(tmp_path / "www/edition")
    rule = re.search(r"```nginx\n(.*?)```", manual, re.DOTALL)[1]
    kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    (tmp_path / "nginx.conf").write_text(
        NGINX.format(
            port=port,
            location=HOST.format(root=(tmp_path / "www").as_posix(), rule=rule),
            paths="".join(f"{kind}_temp_path {kind};" for kind in kinds),
        ),
        encoding="utf-8",
    )
    with running([nginx, "-p", tmp_path, "-c", "nginx.conf", "-e", "stderr"], f"{base}/"):
        assert tab.request.get(f"{base}/documents/t.txt?utm_ref=1").status == 200
        assert tab.request.get(f"{base}/documents/t.txt?start=1&end=2").status == 404
        for old, new in (
            ("t.txt?version=B", "t/version=~B.txt"),
            ("t.txt?layer=reading", "t.txt"),
            ("con.txt?layer=diplomatic", "!63on/layer=diplomatic.txt"),
            ("t.txt?ref=2&version=B", "t/version=~B/?ref=2#ref-2"),
        ):
            tab.goto(f"{base}/documents/{old}", wait_until="commit")
            expect(tab).to_have_url(f"{base}/documents/{new}", timeout=30_000)
