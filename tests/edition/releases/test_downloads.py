"""A release's downloads are, byte for byte, what the site gave on its day."""

from random import Random
from urllib.parse import quote, urlencode

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from bifolium.releasing import release
from edition.models import Document
from tests.edition.releases.conftest import HEADER, TIDES, long_work
from tests.sites import SAMPLE


def downloads(document, most=12):
    random = Random(1)
    units = list(document.units.order_by("numbering", "number"))
    stretches = [{}]
    for unit in random.sample(units, min(most, len(units))):
        later = [u for u in units if u.numbering == unit.numbering and u.number >= unit.number]
        ends = {"start": unit.ref, "end": random.choice(later[:30]).ref}
        stretches += [each | {"tree": unit.numbering} for each in ({"ref": unit.ref}, ends)]
    choices = [{}, {"layer": "diplomatic"}, *({"version": v.id} for v in document.versions[:2])]
    queries = [choice | stretch for choice in choices for stretch in stretches]
    singles = [each for each in stretches if "ref" in each and document.convention == "leiden"]
    queries += [{"layer": "leiden"} | stretch for stretch in ({}, *singles)]
    path = f"/documents/{quote(document.id)}"
    return [f"{path}.xml", *(f"{path}.txt?{urlencode(query)}" for query in queries)]


def assert_the_same(fetch, most=12):
    release("first")
    for document in Document.objects.all():
        for url in downloads(document, most):
            assert fetch(f"/releases/first{url}") == fetch(url), url


def test_every_layer_version_and_unit(site, fetch):
    site.ingest(SAMPLE)
    site.publish(TIDES, name="tides", header=HEADER)
    site.publish(long_work(), name="long")
    assert len(Document.objects.get(id="tides").versions) == 2
    assert len(Document.objects.get(id="long").part_names) == 3
    assert_the_same(fetch)


def test_each_line_of_an_inscription_closes_its_own_brackets(site, fetch):
    site.configure(conventions="leiden")
    lines = '<lb n="1"/>to the <supplied reason="lost">gods <lb n="2"/>of the</supplied> harbour'
    site.publish(f'<div type="edition"><ab>{lines}</ab></div>')
    assert_the_same(fetch)
    assert fetch("/releases/first/documents/test.txt?layer=leiden&ref=2") == b"[of the] harbour\n"


@pytest.mark.parametrize("folder", ["apparatus-dll", "epidoc-papyri"])
def test_real_editions(site, fetch, shared, folder):
    site.ingest(shared / "editions" / folder)
    assert_the_same(fetch, most=3)


@pytest.mark.parametrize(
    ("query", "status", "message"),
    [
        ("layer=leiden&ref=1", 400, "only whole"),
        ("layer=other", 400, "must be one of"),
        ("version=C", 400, "It has: A, B"),
        ("ref=9", 404, "run from 1 to 2.1"),
        ("start=2&end=1", 400, "comes before"),
    ],
)
def test_no_parameter_is_ignored(site, client, query, status, message):
    site.publish(TIDES, header=HEADER)
    release("first")
    response = client.get(f"/releases/first/documents/test.txt?{query}")
    assert (response.status_code, response["Access-Control-Allow-Origin"]) == (status, "*")
    assert message in response.json()["error"]


def test_a_unit_of_a_long_work_reads_only_its_own_part(site, fetch):
    site.publish(long_work())
    release("first")
    with CaptureQueriesContext(connection) as queries:
        assert fetch("/releases/first/documents/test.txt?ref=II").startswith(b"Chapter 2\n")
    assert sum("releases_piece" in query["sql"] for query in queries) == 1
