"""CORS and validators, on every kind of answer."""

import pytest

from tests.sites import SAMPLE

DOWNLOADS = (
    "/entities.ttl",
    "/documents/test.xml",
    "/documents/test/alto.zip",
    "/documents/test/page.zip",
    "/api/dts/document/?resource=http://testserver/documents/test/",
)


def test_another_site_may_read_answers_refusals_and_redirects(site, client):
    site.ingest(SAMPLE)
    statuses = {
        "/api/documents": 200,
        "/entities/place/padua": 200,
        "/documents/isaura/?format=ttl": 303,
        "/documents/isaura?format=ttl": 301,
        "/sparql?query=ASK{}": 200,
        "/sparql?query=?": 400,
        "/iiif/isaura/manifest": 200,
        "/iiif/isaura/nothing": 404,
        "/entities/place/atlantis": 404,
        "/api/documents?after=%00": 400,
    }
    for url, status in statuses.items():
        asking = {"Origin": "https://example.org", "Access-Control-Request-Method": "GET"}
        answers = {204: client.options(url, headers=asking), status: client.get(url)}
        if status == 200:
            answers[304] = client.get(url, headers={"If-None-Match": answers[200]["ETag"]})
        for expected, answer in answers.items():
            assert (answer.status_code, answer["Access-Control-Allow-Origin"]) == (expected, "*"), (
                url
            )
        assert "ETag" in answers[status]["Access-Control-Expose-Headers"]
        assert answers[204]["Access-Control-Allow-Headers"] == "*"


@pytest.mark.parametrize("url", ["/accounts/login/", "/review/"])
def test_but_not_what_is_for_those_with_an_account(site, client, url):
    for answer in (client.get(url), client.options(url)):
        assert "Access-Control-Allow-Origin" not in answer


def test_a_download_is_sent_again_only_if_it_has_changed(site, client):
    site.publish("<pb/><p>Before</p>", title="Before")
    known = {url: {"If-None-Match": client.head(url)["ETag"]} for url in DOWNLOADS}
    known["/documents/test.txt"] = {"If-None-Match": client.head("/documents/test.txt")["ETag"]}
    for url, headers in known.items():
        for ask in (client.get, client.head):
            assert ask(url, headers=headers).status_code == 304, url
    site.publish("<pb/><p>After</p>", title="After")
    for url, headers in known.items():
        assert client.get(url, headers=headers).status_code == 200, url


def test_so_is_one_that_is_made_for_each_request(site, client, django_user_model):
    site.publish("<pb/><p>Text</p>")
    client.force_login(django_user_model.objects.create_user("editor"))
    url = "/review/test/statistics.csv"
    assert client.get(url, headers={"If-None-Match": client.get(url)["ETag"]}).status_code == 304
