import json

import pytest

from edition.formats.conversion.to_tei.document import convert_pages
from edition.formats.conversion.to_tei.image_services import named_by_pages, parse_services
from edition.formats.discovery import discover
from tests.edition.formats.pagefiles import alto, block, lay_out

BASE = "https://example.org/iiif"
BLOCK = block("a", attributes='ID="b" HPOS="-10" VPOS="150" WIDTH="510" HEIGHT="300"')


def converted(tmp_path, services, **options):
    folder = lay_out(tmp_path / "book", {f"f0{n}.xml": alto(BLOCK, **options) for n in (8, 9)})
    return convert_pages(discover([folder], tmp_path).sources[0], services)


def sources(tree):
    return [address.removeprefix(BASE) for address in tree.root.xpath("//@source")]


@pytest.mark.parametrize(
    ("pattern", "address"),
    [
        ("/{name}", "/f08/0,150,500,300/full/0/default.jpg"),
        ("/f{number}/full/max/0/native.jpg", "/f8/0,150,500,300/max/0/native.jpg"),
        ("/{position:04}/info.json", "/0001/0,150,500,300/full/0/default.jpg"),
    ],
)
def test_patterns(tmp_path, pattern, address):
    assert sources(converted(tmp_path, parse_services(BASE + pattern)))[0] == address


def test_without_pixels_a_region_is_a_percentage(tmp_path):
    tree = converted(tmp_path, parse_services(BASE + "/{name}"), unit="mm10")
    assert sources(tree)[0] == "/f08/pct:0.00,10.00,50.00,20.00/full/0/default.jpg"


def test_a_page_that_names_its_own_service(tmp_path):
    tree = converted(tmp_path, named_by_pages, image=BASE + "/a/full/full/0/default.jpg")
    assert sources(tree)[0] == "/a/0,150,500,300/full/0/default.jpg"


def manifest(tmp_path, version, names):
    def canvas(name):
        size = {"width": 2000, "height": 3000}
        if version == 2:
            return size | {"images": [{"resource": {"service": {"@id": f"{BASE}/{name}"}}}]}
        service = [{"id": f"{BASE}/{name}", "type": "ImageService3"}]
        return size | {"items": [{"items": [{"body": {"service": service}}]}]}

    canvases = list(map(canvas, names))
    content = {"sequences": [{"canvases": canvases}]} if version == 2 else {"items": canvases}
    return parse_services(str(lay_out(tmp_path, {"m.json": json.dumps(content)}) / "m.json"))


@pytest.mark.parametrize(
    ("version", "names", "first"),
    [(2, ["f07", "f09", "f08"], "/f08/0,300,1000,600/full"), (3, "xy", "/x/0,300,1000,600/max")],
)
def test_a_manifest_is_matched_by_name_or_position_and_scaled(tmp_path, version, names, first):
    assert sources(converted(tmp_path, manifest(tmp_path, version, names)))[0].startswith(first)


def test_a_page_without_a_canvas_is_reported(tmp_path):
    tree = converted(tmp_path, manifest(tmp_path, 3, ["f09"]))
    assert [(n.concern.kind, n.file.name) for n in tree.notices] == [("no-iiif-service", "f08.xml")]


@pytest.mark.parametrize("content", ["", "[]", "{}", '{"items": [1]}'])
def test_what_is_no_manifest(tmp_path, content):
    with pytest.raises(ValueError, match="not a IIIF manifest"):
        parse_services(str(lay_out(tmp_path, {"m.json": content}) / "m.json"))
