"""A key follows its page."""

import pytest
from PIL import Image

from bifolium.ingest.rebuilding import rebuild
from edition.models import Document, Page
from edition.review.models import Mark
from tests.bifolium.identity.files import alto, book, kinds, letter, shown


def keys(id="b"):
    return list(Page.objects.filter(document=id).order_by("number").values_list("key", flat=True))


def test_a_leaf_put_in_front_moves_no_address(site, client):
    site.ingest(site.write("b.xml", book(("n='1r'", "recto"), ("n='1v'", "verso"))))
    site.ingest(
        site.write("b.xml", book(("n='i'", "fly"), ("n='1r'", "recto"), ("n='1v'", "verso")))
    )
    for _ in range(2):
        assert keys() == ["1-2", "1", "2"]
        assert "verso" in shown(client, "/documents/b/pages/2/")
        assert client.get("/iiif/b/manifest").json()["items"][2]["id"].endswith("/canvas/2")
        assert "/pages/2/" in client.get("/api/search?q=verso").json()["hits"][0]["url"]
        rebuild()
    (site.project / "b.xml").touch()
    assert site.ingest().unchanged == ["b"]


def test_a_page_that_gains_an_id_redirects_with_its_canvas_and_keeps_its_marks(site, client):
    site.ingest(site.write("b.xml", book(("", "recto"), ("", "verso"))))
    Mark.objects.create(document="b", page="2", zone="z", level="line", text="")
    report = site.ingest(site.write("b.xml", book(("", "recto"), ("xml:id='v'", "verso"))))
    assert report.as_json()["moved"] == [
        {"from": "/documents/b/pages/2/", "to": "/documents/b/pages/v/"}
    ]
    assert client.get("/documents/b/pages/2/?zone=z").url == "/documents/b/pages/v/?zone=z"
    canvas = client.get("/iiif/b/canvas/2")
    assert (canvas.status_code, canvas.url) == (301, "/iiif/b/canvas/v")
    assert canvas["Access-Control-Allow-Origin"] == "*"
    assert Mark.objects.get().page == "v"
    site.ingest(site.write("b.xml", book(("", "recto"), ("", "verso"))))
    assert (keys(), client.get("/documents/b/pages/v/").url) == (
        ["1", "2"],
        "/documents/b/pages/2/",
    )


@pytest.mark.parametrize("at_once", [True, False])
def test_a_page_that_goes_to_another_document_redirects(site, client, at_once):
    first, second = ("xml:id='b1'", "one"), ("xml:id='b2' n='2r'", "two")
    site.ingest(site.write("b.xml", book(first, second)))
    site.write("b.xml", book(first))
    if not at_once:
        assert site.ingest().gone == ["/documents/b/pages/b2/"]
        gone = client.get("/documents/b/pages/b2/")
        assert (gone.status_code, "“A book, page 2r” was removed" in gone.text) == (410, True)
    site.write("c.xml", book(second, title="Another"))
    site.ingest()
    assert client.get("/documents/b/pages/b2/").url == "/documents/c/pages/b2/"


def test_the_position_of_a_deleted_page_passes_to_no_other(site, client):
    site.ingest(site.write("b.xml", book(("", "one"), ("", "two"), ("", "three"))))
    site.ingest(site.write("b.xml", book(("", "one"), ("", "new"), ("", "three"))))
    assert (keys(), shown(client, "/documents/b/pages/2/")) == (["1", "2-2", "3"], 410)


def test_another_text_under_a_pages_own_id_is_a_warning(site):
    site.ingest(site.write("b.xml", book(("xml:id='a'", "one"), ("xml:id='b'", "two"))))
    report = site.ingest(site.write("b.xml", book(("xml:id='a'", "one"), ("xml:id='b'", "new"))))
    assert (keys(), kinds(report)) == (["a", "b"], {"other-text"})


def test_pages_without_text_are_known_by_their_images(site):
    def publish(*shades):
        for number, shade in enumerate(shades):
            Image.new("L", (8, 9), shade).save(site.project / f"{number}.png")
        surfaces = "".join(
            f"<surface><graphic url='{n}.png'/></surface>" for n in range(len(shades))
        )
        site.publish("", name="b", pages=f"<facsimile>{surfaces}</facsimile>")

    publish(10, 20)
    publish(30, 10, 20)
    assert keys() == ["1-2", "1", "2"]


def test_renumbered_page_files_keep_their_keys_and_their_lines(site, client):
    for name, text in (("f1", "one"), ("f2", "two")):
        site.write(f"b/{name}.xml", alto(text))
    site.ingest()
    for name, text in (("f1", "new"), ("f2", "one"), ("f3", "two")):
        site.write(f"b/{name}.xml", alto(text))
    site.ingest()
    for key, text in (("f1", "one"), ("f2", "two")):
        response = client.get(f"/documents/b/pages/{key}/?zone={key}--l1", follow=True)
        assert f"<mark>{text}" in response.text.replace(' id="mark"', "")
        assert "does not have" not in response.text
    assert "does not have" in client.get("/documents/b/pages/f1/?zone=nonesuch").text


@pytest.mark.parametrize("slip", ["", alto("two")[:200], "<html/>"])
def test_a_page_that_cannot_be_read_stays_published(site, client, slip):
    site.write("b/f1.xml", alto("one"))
    site.write("b/f2.xml", alto("two"))
    site.ingest()
    site.write("b/f2.xml", slip)
    for _ in range(2):
        assert "earlier-version-kept" in kinds(site.ingest(prune=True))
        assert "two" in shown(client, "/documents/b/pages/f2/")
        rebuild()
    site.write("b/f2.xml", alto("two").replace('"/></TextLine>', ' mended"/></TextLine>'))
    assert site.ingest().replaced == ["b"]


def test_a_new_page_that_cannot_be_read_holds_nothing_up(site):
    site.write("b/f1.xml", alto("one"))
    site.write("b/f2.xml", alto("two"))
    site.ingest()
    site.write("b/f3.xml", alto("three"))
    site.write("b/f4.xml", alto("four")[:200])
    assert (site.ingest().replaced, keys()) == (["b"], ["f1", "f2", "f3"])


@pytest.mark.parametrize("named", [1, 2])
def test_pages_that_are_named_alone_correct_their_book(site, client, named):
    paths = [site.write(f"b/f{number}.xml", alto(f"text{number}")) for number in (1, 2, 3)]
    site.ingest()
    site.write("b/f1.xml", alto("text1").replace('"/></TextLine>', ' mended"/></TextLine>'))
    assert site.ingest(*paths[:named]).replaced == ["b"]
    assert (Document.objects.count(), keys()) == (1, ["f1", "f2", "f3"])
    assert "mended" in shown(client, "/documents/b/pages/f1/")


def test_pages_do_not_stand_in_for_their_broken_tei(site):
    site.ingest(path := site.write("b.xml", letter("one")))
    site.write("b/f1.xml", alto("one"))
    path.write_text(letter("one")[:-9], encoding="utf-8")
    assert (site.ingest().added, keys()) == ([], [])
