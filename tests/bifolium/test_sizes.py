"""--fetch-sizes, against a service that the test runs."""

import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.request import urlopen

import pytest

from bifolium.ingest.reading import sizes
from bifolium.ingest.rebuilding import rebuild
from edition.models import Page
from tests.sites import eventually


class Service(BaseHTTPRequestHandler):
    def do_GET(self):
        name = self.path.split("/")[2]
        self.server.asked.append(name)
        if name == "slow":
            self.server.released.wait()
            return
        busy = name == "busy" and self.server.asked.count(name) == 1
        self.send_response(503 if busy else 404 if name == "absent" else 200)
        self.end_headers()
        self.wfile.write(json.dumps([] if name == "odd" else {"width": 30, "height": 40}).encode())

    def log_message(self, *arguments):
        pass


@pytest.fixture
def service(monkeypatch):
    def impatient_with_the_slow(request, timeout):
        return urlopen(request, timeout=timeout if "/slow/" in request.full_url else 60)

    monkeypatch.setattr(sizes, "PAUSES", (0,))
    monkeypatch.setattr(sizes, "TIMEOUT", 0.2)
    monkeypatch.setattr(sizes, "urlopen", impatient_with_the_slow)
    with ThreadingHTTPServer(("127.0.0.1", 0), Service) as server:
        server.asked, server.released = [], threading.Event()
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        yield server
        server.released.set()
        server.shutdown()


def test_sizes_are_fetched_only_when_asked_for_and_then_kept(site, service):
    names = ("good", "busy", "absent", "odd", "slow")
    base = f"http://127.0.0.1:{service.server_port}/iiif"
    report = site.publish("".join(f"<pb facs='{base}/{name}'/><p>a</p>" for name in names))
    assert [notice.detail for notice in report.notices] == [f"page {n}" for n in range(1, 6)]
    assert service.asked == []

    report = site.ingest(fetch_sizes=True)
    failed = [n.detail for n in report.notices if n.concern.kind == "size-not-fetched"]
    assert [detail.split("/")[4].split(":")[0] for detail in failed] == ["absent", "odd", "slow"]
    # A request may be given up before the service has read it.
    eventually(lambda: service.asked.count("slow") >= 2)
    assert sorted(service.asked) == sorted([*names, "busy", "slow"])

    service.asked.clear()
    rebuild()
    known = [page.canvas.size for page in Page.objects.order_by("number")]
    assert (known, service.asked) == ([(30, 40), (30, 40), None, None, None], [])
