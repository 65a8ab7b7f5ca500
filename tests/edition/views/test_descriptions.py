"""The description of a manuscript, and what a header says of the edition, as readers see them."""

import re

import pytest
from django.utils.translation import get_language
from lxml import etree, html

from edition.formats.tei.elements import TEI_ELEMENTS
from edition.formats.xml import MAX_NESTING
from edition.models import Document
from tests.manuscripts import HERBAL, LEAVES, STATEMENTS, corpus, described, manuscript
from tests.sites import tei


def shown(site, client, file, id="book"):
    report = site.ingest(site.write("book.xml", file))
    assert not report.refusals
    return html.fromstring(client.get(f"/documents/{id}/").text)


def words(element):
    written = etree.tostring(element, encoding="unicode", method="html", with_tail=False)
    spaced = re.sub(r"</(p|dd|dt|li|h\d)>", r" \g<0>", written)
    return " ".join(html.fromstring(spaced).text_content().split())


def rows(page):
    """Each field's label with its value."""
    values = page.xpath("//dl[@class='fields']/dd")
    return [(words(dd.xpath("preceding-sibling::dt")[-1]), words(dd)) for dd in values]


def found(client, query, **more):
    return client.get("/api/search", {"q": query, **more}).json()


@pytest.mark.parametrize("body", ["<p/>", LEAVES], ids=["alone", "after a text"])
def test_a_description_reads_as_in_a_catalogue(site, client, body):
    page = shown(site, client, described(HERBAL, body))
    expected = {
        ("Country", "GB"),
        ("Shelfmark", "MS 7"),
        ("Former shelfmark", "Quill B.2"),
        ("Language", "Latin; also Middle English"),
        ("Location", "1r–2r"),
        ("Rubric", "Incipit liber lapidum herbarum"),
        ("Incipit", "f. 1r Salvia cale|1v|facit defective"),
        ("Note", "Copied from an exemplar now lost."),
        ("Form", "codex"),
        ("Support", "parchment"),
        ("Measure", "12 leaves"),
        ("Dimensions (leaf)", "height 210 mm width 140–145 mm"),
        ("Formula", "1-2^6"),
        ("Layout", "2 columns; 30–32 written lines"),
        ("Hand", "An upright hand. only hand; script: textualis; medium: brown-ink"),
        ("Decoration (initial)", "Green initials."),
        ("Binding", "Calf. 1700–1750; not contemporary"),
        ("Seal 1", "A wren, in red wax."),
        ("Origin", "Place Ely Date 1385–1410"),
        ("Provenance", "Owned by Honoria Quill (former owner). 1802"),
        ("Repository", "Tolby Hall"),
    }
    assert expected - set(rows(page)) == set()
    assert page.xpath("//*[@class='section item']//*[@class='section item']/*[1]//text()") == [
        "Item 1a"
    ]
    assert words(page.body).count("A herbal, with charms.") == 1


def test_each_piece_keeps_its_language_and_direction(site, client):
    page = shown(site, client, described(HERBAL.replace(' xml:lang="en"', "")))

    def marked(text, attribute):
        return page.xpath(f"//text()[contains(., '{text}')]/ancestor::*/@{attribute}")[-1]

    assert [marked(text, "lang") for text in ("βοτανῶν", "بسم", "sanabitur", "Calf", "Seal")] == [
        "grc", "ar", "la", "und", get_language(),
    ]  # fmt: skip
    assert (marked("بسم", "dir"), marked("Calf", "dir")) == ("rtl", "ltr")


def test_folios_lead_to_their_pages(site, client):
    page = shown(site, client, described(HERBAL, LEAVES))
    pages = {each.label: each.get_absolute_url() for each in Document.objects.get().pages.all()}
    links = [(a.text, a.get("href")) for a in page.xpath("//*[@class='locus']//a")]
    assert links == [(label, pages[label]) for label in ("1r", "2r", "1r", "1v", "2r")]


def test_no_word_of_any_element_is_lost(site, client):
    names = sorted({*TEI_ELEMENTS, "odd"} - {"TEI", "teiCorpus", "teiHeader", "xenoData"})
    elements = "".join(f"<{name}>{name}0{{0}}</{name}> " for name in names)
    places = ("<physDesc>{}</physDesc>", "<p>A {}</p>", "<history><origin>{}</origin></history>")
    content = "".join(place.format(elements.format(n)) for n, place in enumerate(places))
    page = words(shown(site, client, described(manuscript(content), "<p>Sage.</p>")).body)
    assert [f"{name}0{n}" for name in names for n in range(3) if f"{name}0{n}" not in page] == []


def test_prose_unknown_attributes_and_deep_nesting(site, client):
    depth = MAX_NESTING - 10
    content = f"""<physDesc><p>Only prose.</p><objectDesc gilded="twice"/></physDesc>
        <history><origin><origDate when="1400-13"/><origDate calendar="#saka">972</origDate>
        </origin></history>{"<msItem>" * depth}Innermost{"</msItem>" * depth}"""
    page = shown(site, client, described(manuscript(content), "<p>Sage.</p>"))
    assert {("Form", "gilded: twice"), ("Date", "when: 1400-13")} <= set(rows(page))
    assert ("Date", "972 calendar: saka") in rows(page)
    assert {"prose.", "Innermost"} <= set(words(page.body).split())


def test_a_description_alone_is_searched_and_its_hits_are_marked(site, client):
    shown(site, client, described(HERBAL, pages="<facsimile><surface n='1r'/></facsimile>"))
    for query in ("exemplar", "calefacit", "βοτανων", '"red wax"'):
        (hit,) = found(client, query)["hits"]
        page = html.fromstring(client.get(hit["url"]).text)
        marked = "".join(mark.text for mark in page.iter("mark"))
        assert marked == {"βοτανων": "βοτανῶν"}.get(query, query.strip('"'))
    assert found(client, "Shelfmark")["total"] == 0, "labels are not the file's words"
    assert "Calf" not in client.get(Document.objects.get().pages.get().get_absolute_url()).text
    for route in ("/iiif/book/manifest", "/iiif/book/search/2?q=wax", "/documents/book/alto.zip"):
        assert client.get(route, follow=True).status_code == 200, route


def test_beside_a_text_it_changes_neither_that_nor_any_count(site, client):
    page = shown(site, client, described(HERBAL, LEAVES, header=STATEMENTS))
    text = "Salvia calefacit.\nRuta siccat.\nEt sanabitur.\n"
    assert client.get("/documents/book.txt").getvalue().decode() == text
    assert [found(client, q, scope="all")["total"] for q in ("sanabitur", "calf", "film")] == [
        1,
        0,
        0,
    ]
    assert page.xpath("//article/following-sibling::*[@id='description']")


def test_witnesses_and_several_manuscripts_stand_under_their_shelfmarks(site, client):
    two = [manuscript(f"<p>Book {n}.</p>").replace("MS 7", f"MS {n}") for n in (1, 2)]
    page = shown(site, client, described("".join(two), "<p>Sage.</p>"))
    assert page.xpath("//*[@id='description']//h3//text()") == ["MS 1", "MS 2"]
    witnesses = "".join(f"<witness>{each}</witness>" for each in two)
    page = shown(site, client, described(f"<listWit>{witnesses}</listWit>", "<p>Sage.</p>"))
    assert not page.xpath("//*[@id='description']")
    assert page.xpath("//details[@class='statements']//h2//text()") == ["MS 1", "MS 2"]


def test_a_document_shows_what_its_header_says_of_the_edition(site, client):
    credits = """</title><funder>The Fen Trust <idno type="grant">F-12</idno></funder>
        <respStmt xml:id="am"><resp>Editor</resp><persName>Ada Marsh</persName></respStmt>
        </titleStmt><editionStmt><edition n="2">Corrected.</edition></editionStmt>
        <notesStmt><note>Begun in a flood.</note></notesStmt>"""
    file = tei("<p>Sage.</p>", header=STATEMENTS).replace("</title></titleStmt>", credits)
    assert rows(shown(site, client, file)) == [
        ("Funder", "The Fen Trust F-12 (grant)"),
        ("Edition 2", "Corrected."),
        ("Note", "Begun in a flood."),
        ("Project", "Herbals of the fens."),
        ("Selection", "Charms are left out."),
        ("Normalisation", "U and v are told apart. made silently"),
        ("Hyphenation", "hyphens at line ends are removed"),
        ("Hand", "A reader of about 1900. medium: pencil"),
        ("4 March 2021", "Read against the film. by Ada Marsh"),
    ]
    assert not shown(site, client, tei("<p>Sage.</p>")).xpath("//details[@class='statements']")


def test_a_member_inherits_what_it_does_not_overrule(site, client):
    own = """<encodingDesc><editorialDecl><normalization><p>Nothing is changed.</p></normalization>
        </editorialDecl></encodingDesc>"""
    file = corpus(tei("", header=STATEMENTS), tei("<p>Sage.</p>", header=own))
    fields = rows(shown(site, client, file))
    assert [value for label, value in fields if label == "Normalisation"] == ["Nothing is changed."]
    assert {"Project", "Hyphenation", "4 March 2021"} <= dict(fields).keys()


@pytest.mark.parametrize("body", ["<p/>", "<p>Sage.</p>"])
def test_a_files_words_and_attributes_stay_text(site, client, body):
    odd = "&lt;img src=x onerror=&quot;a&quot;&gt; %(value)s"
    content = f"""<msItem n="{odd}" class="{odd}"><title type="{odd}" xml:lang="{odd}">{odd}</title>
        <locus from="{odd}" facs="javascript:a"/><ptr target="javascript:a"/><pb n="{odd}"/>
        <layout columns="{odd}"><hi field="7">{odd}</hi></layout></msItem>"""
    header = f'<revisionDesc><change who="{odd}" status="{odd}">{odd}</change></revisionDesc>'
    page = shown(site, client, described(manuscript(content), body, header=header))
    assert not page.xpath("//main//img | //*[@onerror] | //a[starts-with(@href, 'javascript')]")
    assert words(page.body).count('<img src=x onerror="a"> %(value)s') >= 10


def test_the_wellcome_records(site, client, shared):
    site.ingest(shared / "editions/msdesc-wellcome")
    ids = ("ms_msl_114", "ms_arabic_21", "ethiopian_13", "indic_beta_2199")
    pages = [html.fromstring(client.get(f"/documents/{id}/").text) for id in ids]
    items = [page.xpath("//*[@class='section item']") for page in pages]
    assert list(map(len, items)) == [1, 2, 3, 5]
    greek, _, ethiopian, _ = map(rows, pages)
    assert {("Support", "parchment"), ("Form", "roll")} <= set(ethiopian)
    assert ("Date", "19th century 1800–1868") in ethiopian
    assert re.search("Lines 2-12 .* Prayer against colic", words(items[2][1]))
    assert not pages[2].xpath("//*[@class='locus']//a"), "its lines are no pages"
    assert dict(greek)["Support"].startswith("Paper")
    assert "ca. 1335-45 AD" in dict(greek)["Origin"]
    assert "Title Karpūrastotra" in words(items[3][2])
    assert items[3][2].xpath(".//dd[@lang='sa-Latn']")
    assert found(client, "Aegina")["total"] == 2
    for id, page in zip(ids, pages, strict=True):
        (source,) = etree.fromstring(client.get(f"/documents/{id}.xml").getvalue()).iter(
            "{*}msDesc"
        )
        text = words(page.find(".//article"))
        assert [w for each in source.itertext("{*}*") for w in each.split() if w not in text] == []
