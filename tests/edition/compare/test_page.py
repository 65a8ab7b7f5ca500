import pytest

from tests.sites import SAMPLE

WITNESSES = """<p n='1'>Vna <app><lem wit='#A #B'>nox</lem><rdg wit='#C'>lux</rdg></app> manet.</p>
<p n='2'><app><lem wit='#A'>&lt;b&gt;omnes</lem><rdg wit='#B'>Omnes</rdg></app> calcanda via.</p>"""


def marks(page):
    return [
        [[mark.text for mark in cell.iter("mark")] for cell in row.xpath("td[@data-name]")]
        for row in page.xpath("//tbody/tr")
    ]


def in_language(tag, text):
    return f"<div xml:lang='{tag}'><p>{text}</p></div>"


def test_differing_words_are_marked_but_not_where_a_reading_is_unknown(site, page):
    site.publish(WITNESSES)
    shown = page("test:A", "test:C")
    assert marks(shown) == [[["nox"], ["lux"]], [[], []]]
    assert "<b>omnes" in shown.xpath("//tbody")[0].text_content()


def test_spelling_can_be_ignored(site, page):
    site.publish(in_language("la", "Vna nox manet omnes"), "a")
    site.publish(in_language("la", "una nox, tenet omnes"), "b")
    assert marks(page("a", "b")) == [[["Vna", "manet"], ["una", "tenet"]]]
    assert marks(page("a", "b", spelling="ignore")) == [[["manet"], ["tenet"]]]


def test_each_cell_has_its_language_and_direction_and_a_translation_no_marks(site, page):
    site.publish(in_language("he", "לילה אחד Roma"), "a")
    site.publish(in_language("en", "one night Roma"), "b")
    shown = page("a", "b")
    cells = shown.xpath("//td[@data-name]")
    assert [(cell.get("lang"), cell.get("dir")) for cell in cells] == [("he", "rtl"), ("en", "ltr")]
    assert marks(shown) == [[[], []]]


def test_the_leiden_layer_has_its_signs_line_for_line(site, rows):
    site.publish(
        """<div type='edition'><ab><lb n='1'/>Iu<supplied reason='lost'>lio Cae<lb n='2'
        break='no'/>sa</supplied>ri <expan>imp<ex>eratori</ex></expan></ab></div>"""
    )
    assert rows("test:leiden", "test") == [
        ("1", "Iu[lio Cae]-", "Iulio Caesari"),
        ("2", "[sa]ri imp(eratori)", "imperatori"),
    ]


def test_a_word_shows_its_ink(site, client, page):
    site.ingest(SAMPLE)
    shown = page("de-isaura", "de-isaura:diplomatic")
    crop = shown.find_class("inked")[0].get("style").split('"')[1]
    (picture, *_), (link, *_) = shown.xpath("//td//img/@src"), shown.xpath("//td//a/@href")
    assert [client.get(url).status_code for url in (crop, picture, link)] == [200, 200, 200]


def test_a_witness_shows_its_own_ink_and_never_anothers(site, page):
    surfaces = "".join(
        f"""<surface xml:id='{id}' ulx='0' uly='0' lrx='900' lry='900'>
        <graphic url='https://images.example/iiif/{id}/full/full/0/default.jpg'/>
        <zone xml:id='{id}1' type='line' ulx='9' uly='9' lrx='800' lry='60'/></surface>"""
        for id in "ab"
    )
    breaks = "".join(
        f"<pb edRef='#{id.upper()}' facs='#{id}'/><lb edRef='#{id.upper()}' facs='#{id}1'/>"
        for id in "ab"
    )
    entry = "<app><lem wit='#A #C'>nox</lem><rdg wit='#B'>lux</rdg></app>"
    site.publish(f"<p>{breaks}una {entry} manet</p>", pages=f"<facsimile>{surfaces}</facsimile>")
    cells = page("test:A", "test:B", "test:C").xpath("//td[@data-name]")
    addresses = (cell.xpath(".//img/@src | .//*[@class='inked']/@style") for cell in cells)
    images = [{each.split("/iiif/")[1][0] for each in own} for own in addresses]
    assert images == [{"a"}, {"b"}, set()]


def test_the_form_offers_the_library_and_the_versions_of_what_is_chosen(site, page):
    site.publish(WITNESSES)
    site.publish("<p>other</p>", "other")
    assert page().xpath("(//select)[1]//@value") == ["", "other", "test"]
    shown = page("test:B")
    assert shown.xpath("//option[@selected]/@value") == ["test:B"]
    assert {"test:A", "test:diplomatic", "other"} < set(shown.xpath("//option/@value"))


@pytest.mark.parametrize(
    ("query", "status", "message"),
    [
        ("text=test", 400, "2 to 4 times"),
        ("text=test&" * 5, 400, "At most 4"),
        ("text=test&text=none", 404, "no document called “none”"),
        ("text=test&text=test:Z", 400, "It has: reading, diplomatic, leiden, A"),
        ("text=test&text=test:A&ref=9", 404, "run from 1 to 2"),
        ("text=test&text=test:A&from=0.0", 400, "“from” does not fit"),
        ("text=test&text=test:A&from=0.0,-1.x", 400, "“from” does not fit"),
    ],
)
def test_a_bad_request_is_told_why(site, client, query, status, message):
    site.publish(WITNESSES)
    response = client.get(f"/api/compare?{query}")
    assert (response.status_code, response["Access-Control-Allow-Origin"]) == (status, "*")
    assert message in response.json()["error"]
    assert client.get(f"/compare/?{query}").status_code == (200 if query == "text=test" else status)


def test_a_place_beyond_the_end_gives_no_rows(site, rows):
    site.publish(WITNESSES)
    assert rows("test", "test:leiden", **{"from": "999999999.5,0.999999999"}) == []
