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
    assert found["within"]["total"] == 1
    assert "ignored" not in found["within"]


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


def test_without_a_query_every_line_is_found(reader, manifest):
    canvas = manifest["items"][0]["id"]
    lines = ["Dominus", "Dixit <i>a domi¬", "nus domino meo", "sede domino"]
    one, two = reader.get("/iiif/test/search/1"), reader.get("/iiif/test/search/2", q=" ")
    assert [item["body"]["value"] for item in two["items"]] == lines
    assert {item["motivation"] for item in two["items"]} == {"supplementing"}
    assert (one["within"]["total"], one["resources"][2]["on"]) == (4, f"{canvas}#xywh=0,150,500,40")


def test_next_leads_through_every_line_once_and_follows_a_correction(reader):
    def publish(*counts):
        pages = ("".join(f"<lb/>p{p}l{n} " for n in range(count)) for p, count in enumerate(counts))
        reader.publish(body="".join(f"<pb/><p>{page}</p>" for page in pages))
        return [f"p{p}l{n}" for p, count in enumerate(counts) for n in range(count)]

    for counts in ((70, 0, 30, 130, 1), (3, 99)):
        meant, found, address = publish(*counts), [], "/iiif/test/search/1?motivation=painting"
        while address:
            assert "motivation=painting" in address
            answer = reader.get(address)
            found += [annotation["resource"]["chars"] for annotation in answer["resources"]]
            address = answer.get("next")
        assert found == meant


def test_motivation_filters(reader, manifest):
    for version, motivation, total in [
        (1, "tagging", 0),
        (1, "non-painting", 0),
        (1, "tagging sc:painting", 2),
        (1, "", 2),
        (2, "commenting", 0),
        (2, "supplementing", 2),
        (2, "highlighting", 2),
    ]:
        found = reader.get(f"/iiif/test/search/{version}", q="domino", motivation=motivation)
        assert len(found["resources" if version == 1 else "items"]) == total, motivation
    assert reader.get("/iiif/test/search/1", motivation="tagging")["within"]["total"] == 0
    assert reader.get("/iiif/test/autocomplete/1", q="domi", motivation="tagging")["terms"] == []


def test_every_parameter_that_is_not_heeded_is_listed(reader, manifest):
    query = {"q": "domino", "box": "1", "user": "me", "min": "1", "page": "1"}
    assert reader.get("/iiif/test/search/1", **query)["within"]["ignored"] == ["box", "user", "min"]
    assert reader.get("/iiif/test/search/2", **query)["ignored"] == ["box", "user", "min"]
    assert reader.get("/iiif/test/autocomplete/1", **query)["ignored"] == ["box", "user", "page"]


def test_a_bad_search_is_told_why(client, manifest):
    for query in ({"q": "a", "page": "0"}, {"q": "a", "page": "²"}, {"q": "a" * 5000}):
        response = client.get("/iiif/test/search/1", query)
        assert response.status_code == 400, query
        assert response.json()["error"]
