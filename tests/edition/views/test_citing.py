from datetime import date

import pytest

from edition.models import Document

PAGES = """<facsimile><surface xml:id="recto" ulx="0" uly="0" lrx="90" lry="90">
<zone xml:id="first" type="line" ulx="5" uly="5" lrx="80" lry="20"/></surface></facsimile>"""
BODY = '<div type="chapter" n="1"><p><pb facs="#recto"/><lb facs="#first"/>Low water</p></div>'
BODY += '<div type="chapter" n="2"><p>High water</p></div>'


@pytest.mark.parametrize("place", ["", "?ref=2", "pages/recto/", "pages/recto/?zone=first"])
def test_a_citation_has_the_day_on_which_the_wording_changed(site, visit, place):
    site.publish(BODY, pages=PAGES)
    Document.objects.update(changed_on=date(2027, 3, 5))
    page = visit(f"/documents/test/{place}")
    assert "Text last changed 2027-03-05." in page.get_element_by_id("citation").text_content()
    assert page.xpath("//meta[@name='DCTERMS.modified']/@content") == ["2027-03-05"]


def test_the_day_goes_with_a_copied_reference_and_into_json(site, visit, client):
    site.publish(BODY, pages=PAGES)
    Document.objects.update(changed_on=date(2027, 3, 5))
    assert "2027-03-05" in visit("/documents/test/").xpath("//@data-work")[0]
    assert client.get("/api/documents/test").json()["changed"] == "2027-03-05"


def test_a_day_that_is_not_known_is_not_given(site, client):
    site.publish("<p>Low water</p>")
    Document.objects.update(changed_on=None)
    assert "changed" not in client.get("/documents/test/").text
    assert client.get("/api/documents/test").json()["changed"] is None
