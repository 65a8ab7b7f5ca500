import gzip
import json
from urllib.request import urlopen

import iiif_prezi3
import pytest

from iiif.images.rendering import PAPER
from tests.iiif.pages import box, line, painted, quartered, saved, surface, zone
from tests.sites import SAMPLE, Installation, tei

FILE_DESC = """<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc>
<titleStmt><title>Of &lt;b>ooks</title><author>Ann Lee</author></titleStmt>
<publicationStmt><publisher>A press</publisher>
<availability><licence target="{licence}">Some rights</licence></availability></publicationStmt>
<sourceDesc><bibl><date when="{date}"/></bibl></sourceDesc></fileDesc></teiHeader>
<text xml:lang="he-1901"><body><pb/><p>בראשית ברא</p></body></text></TEI>"""
REMOTE = "https://images.example/iiif/a"


def described(reader, licence="https://example.org/terms", date="1682"):
    reader.site.ingest(reader.site.write("test.xml", FILE_DESC.format(licence=licence, date=date)))
    return reader.get("/iiif/test/manifest")


def test_the_header_describes_the_manifest(reader):
    manifest = described(reader, date="0987-06")
    facts = {f["label"]["en"][0]: f["value"]["none"] for f in manifest["metadata"]}
    assert manifest["label"] == {"none": ["Of <b>ooks"]}
    assert facts["Title"] == ["<span>Of &lt;b&gt;ooks</span>"]
    assert facts["Author"] == ["Ann Lee"]
    assert facts["Licence"] == ["Some rights", "https://example.org/terms"]
    assert "A press" in manifest["requiredStatement"]["value"]["none"]
    assert manifest["navDate"] == "0987-06-01T00:00:00Z"
    assert manifest["viewingDirection"] == "right-to-left"
    assert "rights" not in manifest
    assert "navDate" not in described(reader, date="-0043")


def test_rights_are_spelt_as_iiif_demands(reader):
    licence = "https://creativecommons.org/licenses/by-sa/4.0/deed.fr"
    assert described(reader, licence)["rights"] == "http://creativecommons.org/licenses/by-sa/4.0/"


def test_every_link_of_a_manifest_leads_somewhere(reader, site, client):
    site.ingest(SAMPLE)
    [entry] = [m for m in reader.get("/iiif/collection")["items"] if "/isaura/" in m["id"]]
    manifest = reader.get(entry["id"])
    assert len(iiif_prezi3.Manifest(**manifest).items) == 4
    canvas = manifest["items"][1]
    links = [
        link
        for resource in (entry, manifest, canvas)
        for name in ("thumbnail", "homepage", "rendering", "seeAlso", "partOf")
        for link in resource.get(name, ())
    ]
    assert {"TEI", "RDF", "ALTO"} <= {link["label"]["en"][0] for link in links if "label" in link}
    for link in (*links, painted(canvas)):
        assert client.get(link["id"]).status_code == 200, link


def test_ranges_follow_the_table_of_contents(reader):
    manifest = reader.publish(
        body="""<div><pb/><head>One</head><p>a</p><pb/><p>b</p>
        <div><pb/><head>One A</head><p>c</p></div><div><head>One B</head><p>d</p></div></div>
        <div><pb/><head>Two</head><p>e</p><pb/><p>f</p></div>"""
    )
    numbers = {canvas["id"]: number for number, canvas in enumerate(manifest["items"], 1)}

    def outline(item):
        return numbers.get(item["id"]) or [*item["label"]["none"], *map(outline, item["items"])]

    assert [outline(item) for item in manifest["structures"]] == [
        ["One", 1, 2, ["One A", 3], ["One B", 3]],
        ["Two", 4, 5],
    ]


@pytest.mark.parametrize(
    ("url", "kind", "whole"),
    [
        (f"{REMOTE}/full/full/0/native.jpg", "ImageService1", "full/full/0/native.jpg"),
        (f"{REMOTE}/info.json", "ImageService2", "full/full/0/default.jpg"),
        (f"{REMOTE}/full/max/0/default.jpg", "ImageService3", "full/max/0/default.jpg"),
    ],
)
def test_a_remote_image_keeps_its_service(reader, url, kind, whole):
    [canvas] = reader.publish(surface(f'<graphic url="{url}"/>'))["items"]
    [service] = painted(canvas)["service"]
    at = "" if kind == "ImageService3" else "@"
    assert (service[f"{at}id"], service[f"{at}type"]) == (REMOTE, kind)
    assert painted(canvas)["id"] == f"{REMOTE}/{whole}"
    assert (canvas["width"], canvas["height"]) == (1000, 2000)


def test_a_canvas_links_to_its_twin_elsewhere(reader):
    twin = "https://library.example/canvas/7"
    [canvas] = reader.publish(surface(size=f'sameAs="{twin}"'))["items"]
    assert twin in [link["id"] for link in canvas["seeAlso"] if link["type"] == "Canvas"]


def test_a_malformed_address_does_not_cost_the_manifest(reader):
    bad = "http://[no:host/a.jpg"
    manifest = reader.publish(surface(f'<graphic url="{bad}"/>', size=f'sameAs="{bad}"'))
    assert "thumbnail" not in manifest
    assert len(reader.get("/iiif/collection")["items"]) == 1


def test_a_page_without_an_image_gets_a_stand_in_of_its_size(reader):
    page = surface(zone("z", "MainZone", box(1, 1, 9, 9)), size='lrx="60" lry="90"')
    sized, bare = reader.publish(page, surface(id="p2", size=""))["items"]
    assert reader.image(painted(sized)["id"].replace("jpg", "png")).getcolors() == [(5400, PAPER)]
    assert bare["width"] == painted(bare)["width"] > 0
    assert "annotations" not in bare


def test_a_large_collection_comes_in_parts(reader, site, client, monkeypatch):
    monkeypatch.setattr("iiif.collections.COLLECTION_SIZE", 2)
    for name, body in {"a": "<pb/>", "b": "<pb/>", "c": "<pb/>", "pageless": ""}.items():
        site.write(f"{name}.xml", tei(f"{body}<p>{name}</p>", title=name))
    site.ingest()
    parts = [reader.get(part["id"]) for part in reader.get("/iiif/collection")["items"]]
    assert [[m["label"]["none"][0] for m in part["items"]] for part in parts] == [["a", "b"], ["c"]]
    assert client.get("/iiif/collection/3").status_code == 404
    assert client.get("/iiif/pageless/manifest").status_code == 404


def test_an_empty_site_has_an_empty_collection(reader):
    assert reader.get("/iiif/collection")["items"] == []


def test_a_document_may_be_named_like_a_route(reader):
    for name in ("images", "collection"):
        [canvas] = reader.publish(surface(line("a", "text")), name=name)["items"]
        assert len(reader.annotations(canvas)["lines"]) == 1


def test_headers(reader, client):
    address = reader.publish(surface(line("a", "one")))["id"]
    response = client.get(address, headers={"Accept-Encoding": "gzip"})
    profile = 'profile="http://iiif.io/api/presentation/3/context.json"'
    assert response["Content-Type"] == f"application/ld+json;{profile}"
    assert response["Access-Control-Allow-Origin"] == "*"
    assert json.loads(gzip.decompress(response.content))["id"] == address
    plain = client.get(address, headers={"Accept": "application/json"})
    assert plain["Content-Type"] == "application/json"
    known = {"If-None-Match": response["ETag"]}
    unchanged = client.get(address, headers=known)
    assert (unchanged.status_code, unchanged["Access-Control-Allow-Origin"]) == (304, "*")
    reader.publish(surface(zone("z", "MainZone", "", line("a", "one"))))
    assert client.get(address, headers=known).status_code == 200


def test_every_answer_is_open_to_other_sites_also_when_it_is_unchanged(reader, client):
    service = reader.service(saved(quartered()))
    own = ("manifest", "canvas/p1", "canvas/p1/painting", "search/1?q=a", "autocomplete/2?q=a")
    images = (f"{service}/info.json", f"{service}/full/20,/0/default.jpg")
    for address in ("/iiif/collection", *(f"/iiif/test/{path}" for path in own), *images):
        first = client.get(address, headers={"Accept-Encoding": "gzip"})
        again = client.get(address, headers={"If-None-Match": first["ETag"]})
        answers = first, again, client.options(address)
        assert [answer.status_code for answer in answers] == [200, 304, 204], address
        assert {answer["Access-Control-Allow-Origin"] for answer in answers} == {"*"}
        assert "ETag" in first["Access-Control-Expose-Headers"]
        assert again["Cache-Control"] == first["Cache-Control"]


def test_wrong_addresses_and_headers_get_refusals(reader, client):
    reader.publish(surface(line("a", "one")))
    for path in (
        "none/manifest",
        "none/search/1",
        "test/canvas/none",
        "test/canvas/p1/none",
        "test/canvas/p1/lines/none",
        "collection/0",
        "collection/" + "9" * 30,
    ):
        response = client.get(f"/iiif/{path}")
        assert (response.status_code, response["Access-Control-Allow-Origin"]) == (404, "*")
    assert client.post("/iiif/test/manifest").status_code == 405
    assert client.get("/iiif/test/manifest", headers={"Host": "a:99999"}).status_code == 400
    for accept in ("", ";;=", "application/json;q=x", "text/html", "a/b;c*=x'y'%zz"):
        assert client.get("/iiif/test/manifest", headers={"Accept": accept}).status_code == 200


def test_ids_follow_the_base_url_and_its_prefix(site, tmp_path):
    site.write("scan.jpg", saved(quartered()))
    page = surface('<graphic url="scan.jpg"/>' + line("a", "word", box(1, 1, 9, 9)))
    site.write("test.xml", tei("", pages=f"<sourceDoc>{page}</sourceDoc>"))
    base = "https://edition.example/books"
    installation = Installation(tmp_path / "served", base_url=base)
    with installation.serving(site.project, command="publish") as url:

        def get(address):
            assert address.startswith(f"{base}/iiif/")
            with urlopen(address.replace(base, f"{url}/books")) as response:
                content = response.read().decode()
            assert "127.0.0.1" not in content
            assert content.count("edition.example") == content.count(f"{base}/") > 0
            return json.loads(content)

        manifest = get(get(f"{base}/iiif/collection")["items"][0]["id"])
        [canvas] = manifest["items"]
        get(get(canvas["annotations"][0]["id"])["items"][0]["id"])
        get(painted(canvas)["service"][0]["id"] + "/info.json")
        [hit] = get(manifest["service"][0]["@id"] + "?q=word")["resources"]
        assert hit["on"].startswith(canvas["id"])
