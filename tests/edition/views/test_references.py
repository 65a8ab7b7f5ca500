"""From a reference to its words: in the reading view, and as plain text."""

from urllib.parse import unquote, urlsplit

import pytest
from lxml import html

BOOKS = "".join(
    f"<div type='book' n='{book}'>"
    + "".join(
        f"<div type='chapter' n='{chapter}'><p><milestone ed='Orr' n='{book}{chapter}a'/>"
        f"<seg n='1'>b{book}c{chapter}s1</seg> <seg n='2'>b{book}c{chapter}s2</seg></p></div>"
        for chapter in (1, 2)
    )
    + "</div>"
    for book in (1, 4)
)


@pytest.fixture
def work(site):
    site.publish(f"<div n='urn:cts:test:tides.one.grc'>{BOOKS}</div>", title="Tides")


def arrive(client, address, **query):
    """The page, and the element to which the browser scrolls."""
    location = client.get(address, query)["Location"]
    page = html.fromstring(client.get(location).content)
    return page, page.get_element_by_id(unquote(urlsplit(location).fragment))


@pytest.mark.parametrize(
    "typed",
    [
        "4.1.2", "4, 1, 2", "IV.1.2", "iv i ii", "4:01:2", "Tides 4.1.2", "book 4 ch. 1 § 2",
        "4.1.2–4.2.1", "4.1.2ff.", "urn:cts:test:tides.one.grc:4.1.2",
        "urn:cts:test:tides.one:4.1.2",
    ],
)  # fmt: skip
def test_a_reference_is_understood_as_people_type_it(work, client, typed):
    page, number = arrive(client, "/documents/test/at/", ref=typed)
    assert number.get("href") == "/documents/test/at/4.1.2"
    assert (
        "4.1.2. http://testserver/documents/test/at/4.1.2"
        in page.get_element_by_id("citation").text_content()
    )


def test_a_range_of_chapters_is_not_a_section(work, client):
    assert arrive(client, "/documents/test/at/", ref="4.1-2")[1].get("aria-label") == "4.1"


@pytest.mark.parametrize("typed", ["4.9", "urn:cts:test:other:4.1.2", "Iliad 4.1.2", "", "."])
def test_a_reference_that_is_not_there_leads_nowhere_else(work, client, typed):
    response = client.get("/documents/test/at/", {"ref": typed})
    assert response.status_code == 404
    assert "run from 1 to 4.2.2" in response.text


@pytest.mark.parametrize(
    ("query", "text"),
    [
        ("ref=1.2.1", "b1c2s1\n"),
        ("ref=4", "b4c1s1 b4c1s2\nb4c2s1 b4c2s2\n"),
        ("start=1.2.2&end=4.1", "b1c2s2\nb4c1s1 b4c1s2\n"),
        ("ref=12a", "b1c2s1 b1c2s2\n"),
        ("ref=12a&tree=Orr&layer=diplomatic", "b1c2s1 b1c2s2\n"),
    ],
)
def test_plain_text_gives_a_unit_or_a_range(work, client, query, text):
    assert client.get(f"/documents/test.txt?{query}").text == text


@pytest.mark.parametrize(
    "query", ["start=1", "ref=1&start=1&end=4", "start=4&end=1.2", "ref=1&tree=nonesuch"]
)
def test_half_a_range_is_refused(work, client, query):
    assert client.get(f"/documents/test.txt?{query}").status_code == 400


def test_numbers_stand_in_the_margin_and_units_in_the_contents(work, client):
    page = html.fromstring(client.get("/documents/test/").content)
    groups = page.xpath("//article//span[@class='numbers']")
    assert ["".join(group.xpath("a/@data-label")) for group in groups[:3]] == ["1.1", "2", "2.1"]
    assert page.xpath("//p[@class='supplied-head']/a/@data-label") == ["Book 1", "Book 4"]
    assert page.xpath("//details[@class='contents']//a/text()") == [
        "Book 1",
        "1",
        "2",
        "Book 4",
        "1",
        "2",
    ]
    assert page.find(".//article").text_content().split()[:2] == ["b1c1s1", "b1c1s2"]


@pytest.mark.parametrize(
    ("headword", "typed"), [("Ærø", "aero"), ("either/or", "either/or"), ("a<b?#", "a<b?#")]
)
def test_a_headword_leads_to_its_entry(site, client, headword, typed):
    entry = "<entry><form><orth>{}</orth></form><sense>meaning</sense></entry>"
    site.publish(entry.format("ark") + entry.format(headword.replace("<", "&lt;")))
    _, number = arrive(client, "/documents/test/at/", ref=typed)
    assert headword in number.getparent().getparent().text_content()
    assert arrive(client, number.get("href"))[1].get("id") == number.get("id")


@pytest.mark.parametrize("page_break", ["", "<pb/>"])
def test_a_long_work_is_cut_at_units_and_its_parts_are_named(site, client, page_break):
    section = "<p n='{}'>" + f"{'word ' * 300}{page_break}" * 3 + "end</p>"
    chapter = "".join(section.format(n) for n in (1, 2, 3))
    site.publish("".join(f"<div n='{n}'>{chapter}</div>" for n in range(1, 9)))
    page, _ = arrive(client, "/documents/test/at/8.3")
    first = page.xpath("//article//a[contains(@class, 'unit')]/@aria-label")[0]
    assert page.findtext(".//header/p/bdi[last()]") == f"{first}–8"
    assert page.find(".//article").text_content().split().index("end") == 900


def test_what_surrounds_the_work_is_labelled_where_it_has_no_heading(site, client):
    kinds = {
        "edition": "",
        "translation": "",
        "commentary": "<head>Notes</head>",
        "bibliography": "",
    }
    divisions = (f"<div type='{kind}'>{head}<p>text</p></div>" for kind, head in kinds.items())
    site.publish("".join(divisions) + "<div type='apparatus'/>")
    page = html.fromstring(client.get("/documents/test/").content)
    assert page.xpath("//p[@class='supplied-head']/span/text()") == ["Translation", "Bibliography"]


def test_a_word_shows_its_lemma_and_grammar_on_request(site, client):
    site.publish(
        "<p><w lemma='be' pos='VERB'>was</w> <w lemmaRef='lex:7'><fs feats='#noun'/>it</w></p>"
    )
    plain = html.fromstring(client.get("/documents/test/").content)
    assert plain.xpath("//article//@title") == ["be · VERB", "7 · noun"]
    page = html.fromstring(
        client.get(
            plain.xpath("//a[.='Show lemmas']/@href")[0].replace("?", "/documents/test/?")
        ).content
    )
    assert (
        page.xpath("//*[@class='gloss']/a/@href")[0]
        == "/search?q=be&match=lemma&spelling=exact&document=test"
    )
    assert page.find(".//article").text_content().split() == ["was", "it"]


def test_units_with_pages_are_ranges(site, client):
    site.publish("<pb/><div n='1'><p>a <pb/>b</p></div><div n='2'><p>c</p></div><pb/>")
    ranges = client.get("/iiif/test/manifest").json()["structures"]
    assert [(r["label"]["none"], [c["id"][-1] for c in r["items"]]) for r in ranges] == [
        (["1"], ["1", "2"]),
        (["2"], ["2"]),
    ]
