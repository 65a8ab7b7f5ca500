"""The manifest of Atys in Mirador, in a real browser."""

import json
import re
import shutil
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from urllib.request import urlopen

import pytest
from playwright.sync_api import expect

from tests.accessibility import assert_accessible
from tests.iiif.pages import words
from tests.sites import ROOT

PAGE = """<!doctype html><meta charset="utf-8"><script src="mirador.min.js"></script>
<div id="mirador"></div>"""

# Notes where each outline is stroked, in the coordinates of the screen.
WATCH_STROKES = """() => {
  window.strokes = new Map();
  const {Path2D} = window, {stroke} = CanvasRenderingContext2D.prototype;
  window.Path2D = class extends Path2D { constructor(d) { super(d); this.d = d; } };
  CanvasRenderingContext2D.prototype.stroke = function (path) {
    if (!path?.d) return stroke.apply(this, arguments);
    const [x, y] = path.d.match(/-?\\d+/g).map(Number), at = this.canvas.getBoundingClientRect();
    const point = this.getTransform().transformPoint({x, y});
    strokes.set(path.d, [at.x + point.x, at.y + point.y]);
    return stroke.call(this, path);
  };
}"""


def get(address):
    with urlopen(address) as response:
        return json.load(response)


@pytest.fixture
def elsewhere(tmp_path):
    """Another origin, which has only Mirador."""
    shutil.copy(ROOT / "static/vendor/mirador/mirador.min.js", tmp_path)
    (tmp_path / "index.html").write_text(PAGE, encoding="utf-8")
    handler = partial(SimpleHTTPRequestHandler, directory=tmp_path)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


def test_mirador_with_its_defaults_lists_draws_and_searches(tab, atys_url, elsewhere):
    manifest = get(f"{atys_url}/iiif/bpt6k72609n/manifest")
    canvas = manifest["items"][13]
    annotations = [a for page in canvas["annotations"] for a in get(page["id"])["items"]]
    tab.goto(elsewhere)
    tab.evaluate(WATCH_STROKES)
    tab.evaluate(
        "opened => void Mirador.viewer({id: 'mirador', windows: [opened]})",
        {"manifestId": manifest["id"], "canvasId": canvas["id"]},
    )
    tab.get_by_role("button", name="Toggle sidebar", disabled=False).first.click()
    tab.get_by_role("tab", name="Annotations").click()
    rows = tab.locator("[annotationid]")
    expect(rows).to_have_count(len(annotations))
    for row, annotation in zip(rows.all_text_contents(), annotations, strict=True):
        assert row.startswith(words(annotation))

    tab.get_by_label("Highlight all").click()
    paths = [re.search(r' d="(.*?)"', a["target"]["selector"][1]["value"])[1] for a in annotations]
    tab.wait_for_function("paths => paths.every(path => strokes.has(path))", arg=paths)
    tab.get_by_label("Reset zoom").click()
    # The page is then as high as its frame, and in its middle.
    frame = tab.locator(".openseadragon-canvas").bounding_box()
    scale = frame["height"] / canvas["height"]
    left = frame["x"] + (frame["width"] - canvas["width"] * scale) / 2
    starts = {path: re.findall(r"-?\d+", path)[:2] for path in paths}
    places = [
        [p, left + int(x) * scale, frame["y"] + int(y) * scale] for p, (x, y) in starts.items()
    ]
    tab.wait_for_function(
        """places => places.every(([path, x, y]) =>
             Math.hypot(strokes.get(path)[0] - x, strokes.get(path)[1] - y) < 2)""",
        arg=places,
    )

    tab.get_by_role("tab", name="Search").click()
    tab.get_by_label("search terms").fill("atys")
    tab.get_by_label("Submit search").click()
    # Exactly, since Mirador also reads the count out with the first hit, a moment later.
    expect(tab.get_by_text("1 of 37", exact=True)).to_be_visible(timeout=30_000)


def test_the_sites_own_mirador_opens_a_page_with_its_annotations(open_tab, sample_url):
    tab = open_tab(permissions=["clipboard-read", "clipboard-write"])
    manifest = f"{sample_url}/iiif/isaura/manifest"
    canvas = get(manifest)["items"][1]
    lines = get(canvas["annotations"][0]["id"])["items"]
    tab.add_init_script(f"({WATCH_STROKES})()")
    tab.goto(f"{sample_url}/iiif/isaura/viewer?page={canvas['id'].rpartition('/')[2]}")
    expect(tab.locator(f'[annotationid="{lines[-1]["id"]}"]')).to_be_attached(timeout=30_000)
    tab.wait_for_function("count => strokes.size >= count", arg=len(lines))

    tab.get_by_role("button", name="Copy its address").click()
    expect(tab.get_by_text("Copied")).to_be_visible()
    assert tab.evaluate("navigator.clipboard.readText()") == manifest
    dragged = tab.get_by_role("link", name="IIIF manifest").get_attribute("href")
    assert dragged == f"{manifest}?manifest={manifest}"
    assert_accessible(tab, exclude=["#mirador"])
    # Mirador 4.0 is bundled with a development build of React, which remarks on Mirador itself.
    errors = [error for error in tab.errors if "removed in React 19" not in error]
    assert (errors, tab.outside) == ([], [])
