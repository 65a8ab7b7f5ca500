"""Images on other servers, against services of each version and level that the test runs."""

import io
import json
import re
import threading
import time
from email.utils import formatdate
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace
from urllib.request import urlopen

import pytest
from PIL import Image

from bifolium.ingest.reading import sizes
from bifolium.ingest.rebuilding import rebuild
from bifolium.models import RemoteSize
from edition.addresses.pictures import crop_url
from edition.models import Page
from edition.source.images.services import ServiceInfo
from tests.iiif.pages import YELLOW, alike, box, line, painted, quartered, quarters, saved, surface

SCAN = quartered((800, 1200))
API = "http://iiif.io/api/image"
OLD_API = "http://library.stanford.edu/iiif/image-api/1.1"
LISTED = [{"width": 400, "height": 600}, {"width": 100, "height": 150}]
# What each says of itself, and the requests that it serves.
SERVICES = {
    "one": (
        {"@context": f"{OLD_API}/context.json", "profile": f"{OLD_API}/compliance.html#level2"},
        r".+/(full|\d+,)/0/native.jpg",
    ),
    "two": (
        {"@context": f"{API}/2/context.json", "profile": [f"{API}/2/level2.json", {}]},
        r".+/(full|\d+,)/0/default.jpg",
    ),
    "three": (
        {"@context": [f"{API}/3/context.json"], "profile": "level2"},
        r".+/(max|\d+,)/0/default.jpg",
    ),
    "limited": (
        {"profile": [f"{API}/2/level1.json", {"maxWidth": 150}]},
        r"[^p]+/(max|\d\d,|100,)/0/default.jpg",
    ),
    "files2": (
        {"profile": [f"{API}/2/level0.json"], "sizes": LISTED},
        r"full/(400|100),/0/default.jpg",
    ),
    "files3": (
        {"type": "ImageService3", "profile": "level0", "sizes": LISTED},
        r"full/(400,600|100,150)/0/default.jpg",
    ),
}


class Service(BaseHTTPRequestHandler):
    def do_GET(self):
        _, _, name, request = self.path.split("/", 3)
        info, served = SERVICES[name.partition("-")[0]]
        self.server.asked.append(self.path)
        if self.server.waits:
            self.answer(429, b"", {"Retry-After": self.server.waits.pop(0)})
        elif request == "info.json":
            self.answer(200, json.dumps(info | {"width": 800, "height": 1200}).encode())
        elif re.fullmatch(served, request):
            self.answer(200, saved(cut(request.partition("/")[0])))
        else:
            self.answer(400, b"")

    def answer(self, status, content, headers=None):
        self.send_response(status)
        for header in (headers or {}).items():
            self.send_header(*header)
        self.end_headers()
        self.wfile.write(content)

    def log_message(self, *arguments):
        pass


def cut(region):
    if region == "full":
        return SCAN
    x, y, w, h = map(float, region.removeprefix("pct:").split(","))
    across, down = (8, 12) if region.startswith("pct:") else (1, 1)
    return SCAN.crop((x * across, y * down, (x + w) * across, (y + h) * down))


@pytest.fixture
def server(monkeypatch):
    with ThreadingHTTPServer(("127.0.0.1", 0), Service) as server:
        server.asked, server.waits, server.slept = [], [], []
        server.base = f"http://127.0.0.1:{server.server_port}/iiif"
        clock = SimpleNamespace(sleep=server.slept.append, time=time.time)
        monkeypatch.setattr(sizes, "time", clock)
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.shutdown()


def fetched(address):
    with urlopen(address) as response:
        return Image.open(io.BytesIO(response.read()))


def line_crop():
    page = Page.objects.get()
    return crop_url(page.canvas, page.zones[0].box, 300)


def publish(reader, address, graphic="", size='lrx="200" lry="300"'):
    """A line in the yellow quarter."""
    content = f'<graphic url="{address}" {graphic}/>' + line("l", "gull", box(110, 160, 80, 40))
    return reader.publish(surface(content, size=size))


@pytest.mark.parametrize(
    ("name", "version", "level"),
    [
        ("one", 1, 2),
        ("two", 2, 2),
        ("three", 3, 2),
        ("limited", 2, 1),
        ("files2", 2, 0),
        ("files3", 3, 0),
    ],
)
def test_a_service_is_asked_only_for_what_it_serves(reader, client, server, name, version, level):
    publish(reader, f"{server.base}/{name}/info.json")
    assert reader.site.ingest(fetch_sizes=True).notices == []
    assert reader.site.ingest(fetch_sizes=True).unchanged == ["test"]
    rebuild()
    assert server.asked == [f"/iiif/{name}/info.json"]

    [canvas] = reader.get("/iiif/test/manifest")["items"]
    [service] = painted(canvas)["service"]
    assert service.get("type", service.get("@type")) == f"ImageService{version}"
    assert f"level{level}" in service["profile"]
    assert (canvas["width"], canvas["height"]) == SCAN.size
    page = client.get("/documents/test/pages/p1/", {"lines": "on"}).text
    pictures = re.findall(rf'"({server.base}/[^"]+\.jpg)"(?!>another site)', page)
    assert pictures
    for address in (painted(canvas)["id"], canvas["thumbnail"][0]["id"], *pictures):
        fetched(address)
    if level:
        assert alike(quarters(fetched(line_crop())), [YELLOW] * 4)
    else:
        assert line_crop() is None


def test_a_graphics_size_is_not_taken_for_the_services(reader, server):
    address = f"{server.base}/two/full/200,/0/default.jpg"
    [canvas] = publish(reader, address, 'width="200px" height="300px"', size="")["items"]
    assert (canvas["width"], painted(canvas).get("width")) == (200, None)
    assert alike(quarters(fetched(line_crop())), [YELLOW] * 4)
    reader.site.ingest(fetch_sizes=True)
    assert "/440,640,320,160/" in line_crop()


def test_a_box_in_a_request_counts_the_services_own_pixels(reader, server):
    graphic = f'<graphic url="{server.base}/two/info.json" width="200px" height="300px"/>'
    source = f'source="{server.base}/two/440,640,320,160/full/0/default.jpg"'
    reader.publish(surface(graphic + line("l", "gull", source), size=""))
    reader.site.ingest(fetch_sizes=True)
    assert "/440,640,320,160/" in line_crop()


def test_a_size_that_version_1_0_kept_is_used_and_then_completed(reader, server):
    RemoteSize.objects.create(service=f"{server.base}/three", width=800, height=1200)
    publish(reader, f"{server.base}/three/info.json")
    assert "/440,640,320,160/" in line_crop()
    reader.site.ingest(fetch_sizes=True)
    assert RemoteSize.objects.get().info == ServiceInfo((800, 1200), 3, 2)


def test_the_service_of_a_figure_is_asked_too(site, server):
    site.publish(f'<p>a</p><figure><graphic url="{server.base}/three/info.json"/></figure>')
    site.ingest(fetch_sizes=True)
    assert server.asked == ["/iiif/three/info.json"]


def test_a_server_may_name_the_wait(server):
    for stated, least, most in [
        ("4", 4, 4),
        (formatdate(time.time() + 30, usegmt=True), 20, 30),
        ("soon", 0.5, 0.5),
    ]:
        server.waits.append(stated)
        [answer] = sizes.fetch_sizes([f"{server.base}/two"]).values()
        assert answer.size == SCAN.size
        assert least <= server.slept.pop() <= most


def test_too_long_a_wait_is_reported_and_the_server_left_in_peace(server):
    server.waits += ["3600"] * 40
    first, *_, last = sizes.fetch_sizes([f"{server.base}/two-{n}" for n in range(40)]).values()
    assert ("asks to wait 3,600 seconds" in first, "not asked" in last) == (True, True)
    assert (len(server.asked) < 20, server.slept) == (True, [])


@pytest.mark.parametrize("odd", [None, 7, "x", [None, [], {"width": "x"}], {"a": 1}, 10**400])
def test_whatever_else_is_unreadable_does_not_cost_the_size(odd):
    info = dict.fromkeys(("@context", "profile", "sizes", "maxHeight"), odd)
    assert ServiceInfo.read(info | {"width": 3, "height": 4}) == ServiceInfo((3, 4))
