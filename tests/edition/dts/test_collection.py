"""The entry point, the collection and its resources, and what all endpoints share."""

import json
from urllib.request import urlopen

import pytest
from uritemplate import expand

from edition.dts import collection
from tests.sites import Installation, tei

DESCRIBED = """<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc><titleStmt>
<title xml:lang="en">Tides &lt;b&gt;</title><author>Ann Orr</author><editor>Ben Voe</editor>
</titleStmt><publicationStmt><publisher>Quay Press</publisher><availability>
<licence target="https://example.org/licence">Free to all</licence></availability></publicationStmt>
<sourceDesc><p/></sourceDesc></fileDesc><profileDesc><creation><date {}/></creation></profileDesc>
</teiHeader><text xml:lang="la"><body><p>aestus</p></body></text></TEI>"""


def test_the_entry_point_has_the_three_templates(site, client):
    base = "http://testserver/api/dts"
    for address in (base, f"{base}/"):
        response = client.get(address)
        assert response["Content-Type"] == "application/ld+json"
        assert response.json() == {
            "@context": "https://dtsapi.org/context/v1.0.json",
            "dtsVersion": "1.0",
            "@id": base,
            "@type": "EntryPoint",
            "collection": base + "/collection/{?id,page,nav}",
            "navigation": base + "/navigation/{?resource,ref,start,end,down,tree,page}",
            "document": base + "/document/{?resource,ref,start,end,tree,mediaType}",
        }


def test_templates_lead_down_to_a_resource_and_up_again(site, dts, client):
    site.publish("<p n='1'>a</p><p n='2'>b</p>", name="ᾠδή")
    root = dts.get("collection").json()
    assert (root["@id"], root["totalParents"], root["totalChildren"]) == (
        "http://testserver/", 0, 1,
    )  # fmt: skip
    assert client.get(expand(root["collection"], nav="parents")).json()["member"] == []
    (resource,) = root["member"]
    assert resource["@id"] == client.get("/api/documents").json()["documents"][0]["url"]
    assert resource.items() < client.get(expand(resource["collection"])).json().items()
    (parent,) = client.get(expand(resource["collection"], nav="parents")).json()["member"]
    assert parent.items() < root.items()
    assert client.get(expand(resource["navigation"], ref="2")).json()["resource"] == resource
    assert client.get(expand(resource["document"], ref="2", mediaType="text/plain")).text == "b\n"
    assert dts.refs("ᾠδή", down=1) == ["1", "2"]


def test_a_collection_is_paged(site, dts, client, monkeypatch):
    monkeypatch.setattr(collection, "PER_PAGE", 2)
    for name in "abcde":
        site.write(f"{name}.xml", tei(f"<p>{name}</p>", title=name))
    site.ingest()
    pages = [dts.get("collection").json()]
    while following := pages[-1]["view"]["next"]:
        pages.append(client.get(following).json())
    assert ["".join(each["title"] for each in page["member"]) for page in pages] == [
        "ab",
        "cd",
        "e",
    ]
    first, second, third = (page["view"] for page in pages)
    assert (first["previous"], second["@type"]) == (None, "Pagination")
    assert [second[key] for key in ("first", "previous", "next", "last")] == [
        first["@id"], first["@id"], third["@id"], third["@id"],
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("attributes", "date"),
    [
        ("when='1784-03'", "1784-03"),
        ("notBefore='0401' notAfter='0410'", "0401-01-01/0410-12-31"),
        ("notAfter='1700'", "../1700-12-31"),
    ],
)
def test_a_resource_has_dublin_core(site, dts, attributes, date):
    site.ingest(site.write("test.xml", DESCRIBED.format(attributes)))
    assert dts.get("collection").json()["member"][0]["dublinCore"] == {
        "title": [{"lang": "en", "value": "Tides <b>"}],
        "creator": ["Ann Orr"],
        "contributor": ["Ben Voe"],
        "date": [date],
        "language": ["la"],
        "publisher": ["Quay Press"],
        "license": ["https://example.org/licence"],
        "rights": ["Free to all"],
    }


def test_every_key_is_a_term_of_the_context(work, dts, shared):
    def keys(value):
        if isinstance(value, dict):
            yield from (key for key in value if not key.startswith("@"))
            value = [each for key, each in value.items() if key != "dublinCore"]
        for each in value if isinstance(value, list) else ():
            yield from keys(each)

    context = json.loads((shared / "schemas/dts/context-v1.0.json").read_bytes())["@context"]
    answers = [dts.get("collection"), dts.get("navigation", start="1", end="2", down=1)]
    assert {"citeType", "mediaTypes"} < set(keys([a.json() for a in answers])) < set(context)


@pytest.mark.parametrize(
    ("endpoint", "query", "status"),
    [
        ("collection", {"id": "http://testserver/documents/none/"}, 404),
        ("collection", {"id": "http://elsewhere/documents/test/"}, 404),
        ("collection", {"id": "%00/%ff"}, 404),
        ("collection", {"page": 2}, 404),
        ("collection", {"page": 0}, 400),
        ("collection", {"nav": "siblings"}, 400),
        ("navigation", {}, 400),
        ("navigation", {"down": 0}, 400),
        ("navigation", {"down": 0, "start": 1, "end": 2}, 400),
        ("navigation", {"down": -2}, 400),
        ("navigation", {"down": "9" * 30}, 400),
        ("navigation", {"down": 1, "tree": "none"}, 404),
        ("navigation", {"down": 1, "page": 2}, 404),
        ("document", {"mediaType": "application/pdf"}, 404),
        *(
            (endpoint, query, status)
            for endpoint in ("navigation", "document")
            for query, status in (
                ({"resource": "", "ref": 1}, 400),
                ({"resource": "test", "ref": 1}, 404),
                ({"ref": 1, "start": 1, "end": 2}, 400),
                ({"ref": 1, "end": 2}, 400),
                ({"start": 1}, 400),
                ({"end": 1}, 400),
                ({"start": 2, "end": "1.2.2"}, 400),
                ({"ref": 3}, 404),
                ({"start": 1, "end": 3}, 404),
                ({"ref": 1, "tree": "none"}, 404),
                ({"ref": 1, "tree": "Orr"}, 404),
            )
        ),
    ],
)
def test_a_refusal_says_why_to_any_origin(work, dts, endpoint, query, status):
    response = dts.get(endpoint, **query)
    assert (response.status_code, response["Access-Control-Allow-Origin"]) == (status, "*")
    assert response.json()["error"]


def test_any_origin_may_ask_and_ask_again(work, client):
    query = "?resource=http://testserver/documents/test/&ref=1"
    for path in ("", "/collection/", "/navigation/", "/document/"):
        answer = client.get(url := f"/api/dts{path}{query}")
        again = client.get(url, headers={"If-None-Match": answer["ETag"]})
        answers = (answer, again, client.options(url), client.post(url))
        assert [each.status_code for each in answers] == [200, 304, 204, 405]
        assert {each["Access-Control-Allow-Origin"] for each in answers} == {"*"}


def test_templates_expand_under_a_base_url_with_a_path(tmp_path):
    (file := tmp_path / "test.xml").write_text(tei("<p n='1'>a</p><p n='2'>b</p>"))
    base = "https://edition.example/books"
    with Installation(tmp_path / "site", base_url=base).serving(file, command="publish") as url:

        def get(template, **values):
            address = expand(template, values)
            assert address.startswith(f"{base}/api/dts")
            with urlopen(address.replace(base, f"{url}/books", 1)) as response:
                return response.read().decode()

        entry = json.loads(get(f"{base}/api/dts"))
        (resource,) = json.loads(get(entry["collection"], id=f"{base}/"))["member"]
        assert resource["@id"] == f"{base}/documents/test/"
        navigation = json.loads(get(resource["navigation"], ref="2"))
        assert navigation["@id"] == expand(resource["navigation"], ref="2")
        assert navigation["ref"]["@id"] == f"{base}/documents/test/at/2"
        assert ">b</p>" in get(entry["document"], resource=resource["@id"], ref="2")
