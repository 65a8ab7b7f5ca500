from io import BytesIO

import pytest
from django.utils import timezone
from PIL import Image

from edition.addresses.links import place_url
from edition.models import Passage
from edition.source.documents import Extent, Heading
from edition.views.panels.contents import entries


def text_of(page):
    return " ".join(page.find(".//article").text_content().split())


def link_to(word, id="test"):
    passage = next(row.content for row in Passage.objects.all() if word in row.content.text)
    start = passage.text.index(word)
    return place_url(id, None, [Extent(passage.number, start, start + len(word))])


@pytest.fixture
def long_work(site):
    chapters = "".join(
        f'<div xml:id="c{n}"><head>Chapter {n}</head><p>{"word " * 7000}end{n}</p></div>'
        for n in range(3)
    )
    site.publish(f'<p><ref target="#c2">See the last</ref></p>{chapters}')


def test_the_sample_reads_as_its_text_file_does(sample, visit, client):
    for id in ("isaura", "de-isaura", "photograph"):
        page = visit(f"/documents/{id}/")
        for aside in page.xpath("//details[@class='aside'] | //figure | //p[@class='apparatus']"):
            aside.drop_tree()
        assert text_of(page).split() == client.get(f"/documents/{id}.txt").text.split()
    assert "No. 208" not in page.text_content()


def test_page_marks_and_names_lead_on(sample, visit):
    page = visit("/documents/isaura/")
    marks = page.xpath("//a[@class='page-mark']/@href")
    assert marks == [f"/documents/isaura/pages/p{number}/" for number in (1, 2, 3, 4)]
    assert "/entities/place/venice" in page.xpath("//a[@class='name']/@href")


def test_a_name_for_several_people_leads_to_each(site, visit):
    people = "".join(f'<person xml:id="{n}"><persName>{n}</persName></person>' for n in "abc")
    site.publish(
        '<p>The <rs type="person" ref="#a #b #c">three <hi>sisters</hi></rs>, at home.</p>',
        header=f"<profileDesc><particDesc>{people}</particDesc></profileDesc>",
    )
    page = visit("/documents/test/")
    links = [(a.text_content(), a.get("href"), a.get("title")) for a in page.xpath("//article//a")]
    assert links == [
        ("three sisters", "/entities/person/test/a", "a"),
        ("", "/entities/person/test/b", "b"),
        ("", "/entities/person/test/c", "c"),
    ]
    assert text_of(page) == "The three sisters, at home."


def test_citation_credits_and_tags(sample, visit):
    page = visit("/documents/isaura/?layer=diplomatic")
    assert page.get_element_by_id("citation").text_content() == (
        "Dorothy Fairlamb. Isaura, or The Star-Taker. 1683. Bifolium sample edition."
        f" Text last changed {timezone.localdate()}. http://testserver/documents/isaura/"
    )
    tags = {meta.get("name"): meta.get("content") for meta in page.iter("meta")}
    assert (tags["citation_author"], tags["DC.date"]) == ("Dorothy Fairlamb", "1683")
    assert page.xpath("//a[@rel='license']/text()") == ["CC0 1.0 Universal"]


@pytest.mark.usefixtures("long_work")
def test_headings_marks_and_references_find_their_part(visit, client):
    first = visit("/documents/test/")
    assert "end0" in text_of(first)
    assert "end2" not in text_of(first)
    heading = "/documents/test/" + first.xpath("//nav[@aria-label='Contents']//@href")[-1]
    reference = first.xpath("//a[@class='reference']/@href")[0]
    for url in (heading, reference, link_to("end2")):
        page = visit(url)
        assert text_of(page).endswith("end2")
        assert page.xpath("//*[@id=$id]", id=url.partition("#")[2])
    assert client.get("/documents/test/?part=99").status_code == 404


def test_a_mark_on_what_is_not_read_shows_the_diplomatic_text(site, visit):
    site.publish("<p>kept <del>struck</del></p>")
    assert text_of(visit(link_to("kept"))) == "kept"
    assert visit(link_to("struck")).xpath("//del/mark/text()") == ["struck"]


def test_a_long_table_of_contents_keeps_its_top_level_and_this_part():
    headings = [Heading("Title", 2 if n % 100 else 1, n, None, n) for n in range(1000)]
    numbers = [entry.number for entry in entries(headings, 450, 452)]
    assert numbers == sorted([*range(0, 1000, 100), 450, 451, 452])


def test_figures_show_their_local_or_remote_graphic(site, visit, client):
    Image.new("RGB", (40, 20), "red").save(site.write("plates/Seal.png", b""))
    urls = ("seal", "https://example.org/map.jpg", "lost.png")
    figures = "".join(f"<figure><graphic url='{url}'/><head>A</head></figure>" for url in urls)
    report = site.publish(f"<p>Text</p>{figures}")
    assert [notice.detail for notice in report.notices] == ["lost.png"]
    local, remote = visit("/documents/test/").xpath("//img[@alt='Figure']/@src")
    assert remote == urls[1]
    assert Image.open(BytesIO(client.get(local).content)).size == (40, 20)
