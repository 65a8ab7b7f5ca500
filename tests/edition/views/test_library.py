import pytest

from tests.sites import tei

BOOKS = [
    ("zebra", "Ann", "1700-05", "en"),
    ("Élégies", "", "", "fr"),
    ("Apple", "bert", "1850", "en"),
    ("mango", "Ann", "0950", "la"),
]


@pytest.fixture
def books(site):
    for number, (title, author, date, language) in enumerate(BOOKS):
        profile = f"""<profileDesc><creation><date when="{date}"/></creation>
        <langUsage><language ident="{language}"/></langUsage></profileDesc>"""
        source = tei("<p>Text</p>", title=title, header=profile)
        site.write(
            f"b{number}.xml", source.replace("</title>", f"</title><author>{author}</author>")
        )
    site.ingest()


@pytest.mark.usefixtures("books")
def test_filters_and_orders(visit):
    expected = {
        "": "Apple Élégies mango zebra",
        "sort=author": "mango zebra Apple Élégies",
        "sort=date": "mango zebra Apple Élégies",
        "sort=-date": "Apple zebra mango Élégies",
        "q=ANN+zeb": "zebra",
        "q=élég": "Élégies",
        "q=ELEG": "Élégies",
        "q=%25": "",
        "author=Ann": "mango zebra",
        "language=la": "mango",
        "from=1000&to=1700": "zebra",
        "to=1000": "mango",
    }
    found = {query: " ".join(visit(f"/?{query}").xpath("//h2/a/text()")) for query in expected}
    assert found == expected


@pytest.mark.usefixtures("books")
@pytest.mark.parametrize("size", [1, 2, 3])
def test_paging_goes_on_from_the_dated_to_the_undated(visit, monkeypatch, size):
    monkeypatch.setattr("edition.views.library.PER_PAGE", size)
    titles, following = [], ["?sort=date"]
    while following:
        page = visit("/" + following[0])
        titles += page.xpath("//h2/a/text()")
        following = page.xpath("//a[@rel='next']/@href")
    assert titles == ["mango", "zebra", "Apple", "Élégies"]


def test_the_sample_has_pictures_and_particulars(sample, visit):
    sample.configure(title="Stars & <b>", introduction="Three invented sources.")
    page = visit("/")
    assert page.findtext(".//h1") == "Stars & <b>"
    assert page.xpath("//div[@class='lede']/p/text()") == ["Three invented sources."]
    assert len(page.xpath("//a[@class='cover']/img")) == 3
    entry = " ".join(page.xpath("//li[.//a[@href='/documents/isaura/']]")[0].text_content().split())
    assert entry.startswith("Isaura, or The Star-Taker Dorothy Fairlamb 1683 English 4 pages")


def test_an_empty_site_says_what_to_do(site, visit):
    assert "bifolium ingest" in visit("/").text_content()


def test_the_api_leads_through_every_document(site, client, monkeypatch):
    monkeypatch.setattr("edition.views.api._PER_ANSWER", 1)
    site.publish("<p>Unpaged</p>", "a")
    site.publish("<pb/><p>Paged</p>", "é")
    first = client.get("/api/documents").json()
    second = client.get(first["next"]).json()
    assert (first["total"], first["documents"][0]["manifest"]) == (2, None)
    assert second == {
        "total": 2,
        "next": None,
        "documents": [
            {
                "id": "é",
                "title": "A test",
                "pages": 1,
                "url": "http://testserver/documents/%C3%A9/",
                "manifest": "http://testserver/iiif/%C3%A9/manifest",
            }
        ],
    }
