import re
from datetime import date

import pytest
from django.test.utils import override_script_prefix
from lxml import etree

from bifolium import crawlers
from edition.models import Document
from tests.entities.files import cast, person

SITEMAP = "{http://www.sitemaps.org/schemas/sitemap/0.9}"
PATHS = [
    "/",
    "/documents/br%C3%BCder/",
    "/documents/search/",
    "/entities/person/search/a",
    "/documents/search/pages/1/",
    "/documents/search/pages/2/",
]


@pytest.fixture
def edition(site):
    site.publish("<pb/><p>One</p><pb/><p>Two</p>", "search", header=cast(person("a", "Ada")))
    site.publish("<p>Text</p>", "brüder")
    Document.objects.update(changed_on=None)
    Document.objects.filter(id="search").update(changed_on=date(2027, 3, 4))
    return site


def listed(client, url, kind):
    root = etree.fromstring(client.get(url).content)
    assert root.tag == SITEMAP + kind
    return [
        (
            e.findtext(f"{SITEMAP}loc").removeprefix("http://testserver"),
            e.findtext(f"{SITEMAP}lastmod"),
        )
        for e in root
    ]


def test_the_sitemap_has_documents_entities_and_pages(edition, client):
    entries = listed(client, "/sitemap.xml", "urlset")
    assert [path for path, _ in entries] == PATHS
    assert [day for _, day in entries] == [None, None, "2027-03-04", None, *["2027-03-04"] * 2]
    assert {client.get(path).status_code for path in PATHS} == {200}


@pytest.mark.parametrize(("size", "count"), [(1, 6), (2, 3), (5, 2)])
def test_a_long_one_is_an_index_of_parts(edition, client, monkeypatch, size, count):
    monkeypatch.setattr(crawlers, "PART_SIZE", size)
    parts = [
        listed(client, url, "urlset") for url, _ in listed(client, "/sitemap.xml", "sitemapindex")
    ]
    assert [path for part in parts for path, _ in part] == PATHS
    assert (len(parts), max(map(len, parts))) == (count, size)
    for absent in (0, count + 1, 10**30):
        assert client.get(f"/sitemap-{absent}.xml").status_code == 404


@pytest.mark.parametrize("prefix", ["", "/edition"])
def test_crawlers_are_kept_off_what_is_costly_or_private(edition, client, prefix):
    with override_script_prefix(prefix + "/"):
        text = client.get("/robots.txt").text
        assert listed(client, "/sitemap.xml", "urlset")[0][0] == f"{prefix}/"
    assert f"\nSitemap: http://testserver{prefix}/sitemap.xml\n" in text
    rules = "|".join(rule.replace("*", ".*") for rule in re.findall("Disallow: (.*)", text))
    barred = """/search?q=a /search.csv /api/search /iiif/a/search/2 /sparql?query= /compare/?text=a
    /api/compare /review/a/ /accounts/login/ /documents/a/alto.zip""".split()
    allowed = [*PATHS, "/iiif/search/manifest", "/static/css/base.css"]
    assert [path for path in barred + allowed if re.match(rules, prefix + path)] == barred
