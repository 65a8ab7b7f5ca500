import pytest

from iiif.content_search import PAGE_SIZE
from tests.iiif.pages import box, line, surface, zone

PAGE = surface(
    zone("top", "RunningTitleZone", "", line("t", "Dominus", box(0, 0, 500, 40)))
    + zone(
        "main",
        "MainZone",
        "",
        line("a", "Dixit &lt;i>a domi¬", box(0, 100, 500, 40))
        + line("b", "nus domino meo", box(0, 150, 500, 40))
        + line("c", "sede domino"),
    )
)


@pytest.fixture
def manifest(reader):
    reader.publish(body="<pb/><p>dominus dominator</p>", name="other")
    return reader.publish(PAGE)


def test_version_1_has_an_annotation_for_each_line_of_a_hit(reader, manifest):
    canvas = manifest["items"][0]["id"]
    found = reader.get(manifest["service"][0]["@id"], q="dominus", motivation="painting")
    [hit] = found["hits"]
    assert (hit["before"], hit["match"]) == ("Dixit &lt;i&gt;a ", "dominus")
    assert hit["after"].startswith(" domino meo")
    assert {a["@id"]: a["on"] for a in found["resources"]} == {
        hit["annotations"][0]: f"{canvas}#xywh=0,100,500,40",
        hit["annotations"][1]: f"{canvas}#xywh=0,150,500,40",
    }
    assert (found["within"]["total"], found["within"]["ignored"]) == (1, ["motivation"])


def test_version_2_has_an_annotation_for_each_hit(reader, manifest):
    canvas = manifest["items"][0]["id"]
    found = reader.get(manifest["service"][1]["id"], q="dominus")
    [item], [context] = found["items"], found["annotations"][0]["items"]
    assert item["target"] == [f"{canvas}#xywh=0,100,500,40", f"{canvas}#xywh=0,150,500,40"]
    assert context["target"]["source"] == item["id"]
    [quote] = context["target"]["selector"]
    assert (quote["prefix"], quote["exact"]) == ("Dixit <i>a ", "dominus")


def test_a_hit_without_geometry_covers_its_canvas(reader, manifest):
    [annotation] = reader.get("/iiif/test/search/1", q="sede")["resources"]
    assert annotation["on"].endswith("/p1#xywh=0,0,1000,2000")


@pytest.mark.parametrize(("version", "items", "id"), [(1, "resources", "@id"), (2, "items", "id")])
def test_next_leads_through_every_hit_once(reader, version, items, id):
    reader.publish(body=f"<pb/><p>{'echo ' * (PAGE_SIZE + 5)}</p>")
    first = reader.get(f"/iiif/test/search/{version}", q="echo")
    second = reader.get(first["next"] if version == 1 else first["next"]["id"])
    assert len({a[id] for page in (first, second) for a in page[items]}) == PAGE_SIZE + 5
    assert first["within" if version == 1 else "partOf"]["total"] == PAGE_SIZE + 5
    assert (second["startIndex"], "next" in second, "prev" in first) == (PAGE_SIZE, False, False)
    assert reader.get(f"/iiif/test/search/{version}", q="echo", page=9)[items] == []


def test_autocomplete_counts_the_main_text_of_this_document(reader, manifest):
    one, two = (service["service"][0] for service in manifest["service"])
    terms = reader.get(one["@id"], q="Domi")["terms"]
    assert [(term["match"], term["count"]) for term in terms] == [("domino", 2), ("dominus", 1)]
    assert len(reader.get(terms[0]["url"])["hits"]) == 2
    assert reader.get(two["id"], q="domi", min=2)["items"] == [{"value": "domino", "total": 2}]


def test_a_bad_search_is_told_why(client, manifest):
    for query in ({}, {"q": "a", "page": "0"}, {"q": "a", "page": "²"}, {"q": "a" * 5000}):
        response = client.get("/iiif/test/search/1", query)
        assert response.status_code == 400, query
        assert response.json()["error"]
