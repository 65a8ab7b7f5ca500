"""The settings `editor` and `publisher` in citations."""

from tests.sites import tei


def cited(visit):
    page = visit("/documents/test/")
    tags = page.xpath("//meta[@name='citation_editor' or @name='citation_publisher']/@content")
    return page.get_element_by_id("citation").text_content(), tags


def test_the_settings_stand_in_where_the_header_is_silent(site, visit):
    site.configure(editor="Ada Marsh; Ben Okoro;", publisher="The Museum")
    site.publish("<p>Low water</p>")
    text, tags = cited(visit)
    assert "Edited by Ada Marsh and Ben Okoro. Bifolium, The Museum." in text
    assert tags == ["Ada Marsh", "Ben Okoro", "The Museum"]


def test_the_header_comes_first(site, visit):
    site.configure(editor="Ada Marsh", publisher="The Museum")
    text = tei("<p>Low water</p>").replace("</title>", "</title><editor>Cy Lund</editor>")
    text = text.replace("<publicationStmt><p/>", "<publicationStmt><publisher>A Press</publisher>")
    site.ingest(site.write("test.xml", text))
    text, tags = cited(visit)
    assert "Edited by Cy Lund. Bifolium, A Press." in text
    assert tags == ["Cy Lund", "A Press"]
