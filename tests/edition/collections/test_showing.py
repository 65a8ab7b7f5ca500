"""Collections in the library, the reading view, search, IIIF, DTS and the sitemap."""

import pytest
from uritemplate import expand

from tests.texts import book, text

SITE = "http://testserver"


@pytest.fixture
def letters(site, arrange):
    site.write("yew.xml", text("yew"))
    arrange(oak="Letters / <Été>", ash="Letters", elm="Drafts; Letters / <Été>")


def test_the_eebo_book_is_one_book(site, shared, reader, client):
    site.ingest(shared / "editions/print-eebo")
    (entry,) = reader.page("/").xpath("//h2/a")
    assert entry.text.startswith("The brides ornaments")
    assert len(reader.listed(entry.get("href"))) == 5
    ids = [each["id"] for each in client.get("/api/documents").json()["documents"]]
    assert ids == reader.onwards("a00002-1").split() == [f"a00002-{n}" for n in range(1, 6)]


def test_the_library_has_a_book_once_unless_only_some_texts_fit(site, reader):
    site.write("poems.xml", book("Poems", "yew", "ash", "elm"))
    for name in ("oak", "rowan"):
        site.write(f"{name}.xml", text(name))
    site.write("catalogue.csv", "file,author,date\npoems,Ann,1700\npoems#elm,Ben,")
    site.ingest()
    assert reader.listed("/") == ["Oak", "Poems", "Rowan"]
    assert reader.listed("/?q=poems") == reader.listed("/?to=1700") == ["Poems"]
    assert reader.listed("/?author=Ann") == ["ash", "yew"]
    entry = reader.page("/").xpath("//li[.//h2/a='Poems']")[0].text_content()
    assert entry.split() == "Poems 1700 3 texts 3 pages".split()


@pytest.mark.usefixtures("letters")
def test_the_library_and_the_reading_view_lead_to_them(reader):
    for url in ("/", "/collections/"):
        assert reader.page(url).xpath("//ul[@class='branches']//a/text()") == [
            "Letters", "<Été>", "Drafts",
        ]  # fmt: skip
    assert reader.listed("/?collection=letters") == ["Ash", "Elm", "Oak"]
    page = reader.page("/documents/elm/")
    assert page.xpath("//p[@class='within']/a/text()") == ["Letters", "<Été>", "Drafts"]
    assert page.xpath("//nav[contains(@class, 'neighbours')]/a/@href") == [
        "/documents/oak/", "/documents/ash/",
    ]  # fmt: skip
    assert f"{SITE}/collections/letters-%C3%A9t%C3%A9/" in reader.client.get("/sitemap.xml").text


@pytest.mark.usefixtures("letters")
def test_search_counts_and_filters_by_them(reader, client):
    facet = reader.page("/search?q=tide").xpath("//div[h2='Collection']//a")
    assert [each.text_content() for each in facet] == ["Letters 3", "Letters / <Été> 2", "Drafts 1"]
    hits = client.get(f"/api/search{facet[0].get('href')}").json()["hits"]
    assert sorted(hit["document"] for hit in hits) == ["ash", "elm", "oak"]
    chosen = reader.page("/search?q=ash1&collection=drafts").xpath("//input[@name='collection']")
    assert chosen[0].value == "drafts"
    assert client.get("/api/search?q=tide&collection=none").status_code == 400


@pytest.mark.usefixtures("letters")
def test_iiif_has_them_beside_every_manifest(client):
    def labels(collection):
        return [(item["type"][0], *item["label"]["none"]) for item in collection["items"]]

    root = client.get("/iiif/collection").json()
    assert labels(root) == [
        ("M", "Ash"), ("M", "Elm"), ("M", "Oak"), ("C", "Letters"), ("C", "Drafts"),
    ]  # fmt: skip
    letters = client.get(root["items"][3]["id"]).json()
    assert labels(letters) == [("C", "<Été>"), ("M", "Ash")]
    inner = client.get(letters["items"][0]["id"]).json()
    assert labels(inner) == [("M", "Oak"), ("M", "Elm")]
    part_of = client.get("/iiif/oak/manifest").json()["partOf"]
    assert [each["id"] for each in part_of] == [root["id"], inner["id"]]


@pytest.mark.usefixtures("letters")
def test_dts_leads_down_and_up(client, monkeypatch):
    monkeypatch.setattr("edition.dts.collection.PER_PAGE", 2)

    def members(item, nav="children"):
        pages = [client.get(expand(item["collection"], nav=nav)).json()]
        while following := pages[-1].get("view", {}).get("next"):
            pages.append(client.get(following).json())
        found = {each["title"]: each for page in pages for each in page["member"]}
        assert len(found) == item[f"total{nav.title()}"]
        return found

    top = members(client.get("/api/dts/collection/").json())
    assert list(top) == ["Letters", "Drafts", "Yew"]
    inner = members(members(top["Letters"])["<Été>"])
    assert list(inner) == ["Oak", "Elm"]
    assert list(members(inner["Elm"], "parents")) == ["<Été>", "Drafts"]
    assert list(members(top["Letters"], "parents")) == ["Bifolium"]
