import pytest

from tests.sites import tei

LEAF = "/documents/de-isaura/pages/f17r/"
PLAY = "/documents/isaura/pages/p3/"


def texts(page, path):
    return [element.text_content() for element in page.xpath(path)]


def test_the_switches_change_the_text_and_last_over_a_turn(sample, visit):
    assert "uero om̄es stellas" in texts(visit(LEAF), "//article")[0]
    assert "uero omnes stellas" in texts(visit(LEAF + "?layer=reading"), "//article")[0]
    assert "ISAURA.\n" in texts(visit(PLAY), "//div[@data-title='Running title']")
    without = visit(PLAY + visit(PLAY).xpath("//a[@data-switch='paratext']/@href")[0])
    assert not without.xpath("//div[@data-title='Running title']")
    assert without.xpath("//a[@rel='next']/@href") == ["/documents/isaura/pages/p4/?paratext=off"]


def test_a_link_to_a_line_marks_and_cites_it(sample, visit):
    [link] = visit(PLAY).xpath("//a[@data-line='p3-main-5']")
    page = visit(PLAY + link.get("href"))
    assert texts(page, "//mark") == ["At Anchor, dreaming of her Merchandiſe;"]
    assert page.xpath("//polygon[contains(@class, 'marked')]/@data-zone") == ["p3-main-5"]
    assert texts(page, "//p[@id='citation']")[0].endswith(
        f"Page 3, line 5. http://testserver{PLAY}?zone=p3-main-5"
    )


def test_each_line_has_its_own_strip(sample, visit, client):
    page = visit(PLAY + "?lines=on")
    strips = page.xpath("//a[contains(@class, 'line-mark')]/preceding-sibling::*[1]/@src")
    assert len(set(strips)) == len(page.xpath("//a[contains(@class, 'line-mark')]")) > 10
    assert client.get(strips[0])["Content-Type"] == "image/jpeg"


def test_a_plain_remote_image_is_cut_by_the_browser(site, visit):
    surface = """<sourceDoc><surface lrx="100" lry="100"><graphic url="https://example.org/a.jpg"/>
    <zone type="line" ulx="0" uly="20" lrx="90" lry="30"><line>Ink</line></zone>
    </surface></sourceDoc>"""
    site.publish("", pages=surface)
    [strip] = visit("/documents/test/pages/1/?lines=on").find_class("strip")
    assert (strip.get("viewbox"), strip[0].get("href")) == (
        "0,20,90,10",
        "https://example.org/a.jpg",
    )


@pytest.mark.parametrize(
    ("pb", "notice"),
    [
        ("<pb/>", "This page has no image."),
        ('<pb facs="lost.jpg"/>', "The image of this page, lost.jpg, was not found."),
    ],
)
def test_a_page_without_an_image_says_so(site, visit, pb, notice):
    site.publish(f"{pb}<p>Still read.</p>")
    page = visit("/documents/test/pages/1/")
    assert texts(page, "//p[@class='no-image'] | //article/div//p") == [notice, "Still read."]


def test_only_editors_are_offered_the_review(sample, visit, client, django_user_model):
    assert not visit(PLAY).xpath("//a[.='Review']")
    client.force_login(django_user_model.objects.create_user("editor"))
    assert visit(PLAY).xpath("//a[.='Review']/@href") == ["/review/isaura/pages/p3/"]


def test_a_long_book_is_reached_by_overview_and_label(site, visit, client):
    site.ingest(site.write("b.xml", tei("".join(f'<pb n="{n}v"/><p>x</p>' for n in range(70)))))
    assert len(visit("/documents/b/pages/?page=2").xpath("//ol[@class='thumbnails']/li")) == 10
    assert len(visit("/documents/b/pages/35/").xpath("//ol[@class='thumbnails']/li")) == 9
    assert client.get("/documents/b/pages/?label=64v").url == "/documents/b/pages/65/"
