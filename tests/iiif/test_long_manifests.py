import gzip
import json

from iiif.long_manifests import LONG
from tests.sites import tei

URL = "/iiif/book/manifest"


def publish(site, title):
    pages = "".join(f"<pb n='{number}'/><p>Page {number}</p>" for number in range(LONG))
    site.ingest(site.write("book.xml", tei(pages, title=title)))


def test_it_is_made_once_and_sent_as_the_client_wants(site, client, django_assert_max_num_queries):
    publish(site, "A book")
    first = client.get(URL)
    assert len(first.json()["items"]) == LONG
    with django_assert_max_num_queries(2):
        zipped = client.get(URL, HTTP_ACCEPT_ENCODING="gzip", HTTP_ACCEPT="application/json")
    assert (zipped["Content-Encoding"], zipped["Content-Type"]) == ("gzip", "application/json")
    assert gzip.decompress(zipped.content) == first.content
    assert {"Accept", "Accept-Encoding"} <= set(zipped["Vary"].split(", "))
    assert client.get(URL, HTTP_IF_NONE_MATCH=first["ETag"]).status_code == 304


def test_it_follows_an_ingest_and_the_host(site, client):
    publish(site, "A book")
    old = client.get(URL)
    publish(site, "The book")
    new = client.get(URL, HTTP_IF_NONE_MATCH=old["ETag"])
    assert json.loads(new.content)["label"] == {"none": ["The book"]}
    assert client.get(URL, HTTP_HOST="localhost").json()["id"] == f"http://localhost{URL}"
