"""This module is also the URLconf of its tests: the site's own, with routes that fail."""

import pytest
from django.core.exceptions import PermissionDenied
from django.test import Client
from django.urls import include, path

from bifolium.urls import handler400, handler403, handler404, handler500  # noqa: F401

pytestmark = pytest.mark.urls(__name__)


def fail(request, status):
    raise PermissionDenied if status == 403 else RuntimeError("a secret")


urlpatterns = [
    path("", include("bifolium.urls")),
    path("fail/<int:status>", fail),
    path("api/fail/<int:status>", fail),
]


@pytest.mark.parametrize(
    ("url", "status", "words"),
    [
        ("/nowhere", 404, "There is nothing at this address."),
        ("/documents/<b>/", 404, "no document called “&lt;b&gt;”"),
        ("/?sort=size", 400, "must be one of: title"),
        ("/fail/403", 403, "permission"),
        ("/fail/500", 500, "Something has gone wrong"),
    ],
)
def test_readers_get_a_page(site, url, status, words):
    response = Client(raise_request_exception=False).get(url)
    assert (response.status_code, words in response.text) == (status, True)
    assert "secret" not in response.text


@pytest.mark.parametrize(
    ("url", "status"), [("/api/nowhere", 404), ("/api/fail/403", 403), ("/api/fail/500", 500)]
)
def test_programs_get_json(site, url, status):
    response = Client(raise_request_exception=False).get(url)
    assert (response.status_code, list(response.json())) == (status, ["error"])


def test_open_routes_can_only_be_read(site, client):
    assert client.post("/api/documents").status_code == 405
    assert client.options("/api/documents")["Access-Control-Allow-Origin"] == "*"


def test_no_parameter_gives_a_server_error(site, client):
    site.publish("<pb/><div><head>A</head><p>Text</p></div>")
    parameters = {
        "/": "author from language page q sort to",
        "/api/documents": "after",
        "/documents/test/": "anchor heading mark part",
        "/documents/test/pages/": "label page",
        "/documents/test/pages/1/": "lines mark zone",
    }
    for value in ("0", "9" * 9, "9" * 5000, "²%ED%A0%80'", "0.3-1,999999999.0-9"):
        for route, names in parameters.items():
            for url in (f"{route}?{name}={value}" for name in names.split()):
                assert client.get(url).status_code in (200, 400, 404), url
