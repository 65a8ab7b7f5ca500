"""What readers get of a review: in search, IIIF, the TEI, the graph and the tracing."""

import re
import sys
from io import BytesIO
from zipfile import ZipFile

import pytest
from lxml import etree

from bifolium.releasing import release
from edition.formats.xml import TEI, XML_ID
from edition.models import Page
from edition.review.models import Mark
from edition.source.geometry import Box
from edition.source.pages import descend
from tests.edition.align.pages import same_place
from tests.edition.formats.pagefiles import assert_valid
from tests.edition.review.conftest import LEAF, PAGE, ingest_anew
from tests.edition.review.test_lines import ink

DTS = "/api/dts/document/?resource=http://testserver/documents/charter/"


def in_graph(editor):
    dump = editor.client.get("/entities.nt").getvalue().decode()
    return re.findall('"xywh=([0-9,]+)"', dump)


def tei_zone(editor, item, route="/documents/charter.xml"):
    root = etree.fromstring(editor.client.get(route).getvalue())
    return next(zone for zone in root.iter(TEI + "zone") if zone.get(XML_ID) == item.zone.id)


def traced(editor, item):
    """The box around the ink that the tracing gives to a zone."""
    root = etree.fromstring(editor.client.get(LEAF + "tracing.svg").content)
    data = " ".join(root.xpath("//*[@data-zone = $id]//@d", id=item.zone.id))
    numbers = iter(round(float(number)) for number in re.findall("[0-9.]+", data))
    return Box.around(zip(numbers, numbers, strict=True)) if data else None


def geometry():
    return [(zone.id, zone.box, zone.rejected) for zone, _ in descend(Page.objects.get().zones)]


def test_a_wrong_word_has_no_box_anywhere_until_that_is_undone(site, editor):
    john = editor.word("John", 6)

    def published():
        words = editor.client.get("/iiif/charter/canvas/1/words").text
        page = editor.client.get("/documents/charter/pages/1/?outlines=on").text
        alto = etree.fromstring(editor.client.get("/documents/charter/pages/1/alto.xml").content)
        return [
            editor.found("John") is not None,
            f"#xywh={john.box}" in words,
            "xywh=0,0," not in editor.client.get("/iiif/charter/search/2?q=John").text,
            f'data-zone="{john.zone.id}" data-line' in page,
            alto.find(".//{*}String[@CONTENT='John']").get("HPOS") is not None,
            bool(in_graph(editor)),
            traced(editor, john) is not None,
            "ana" not in tei_zone(editor, john).attrib,
        ]

    assert published() == [True] * 8
    editor.send("judge", john, verdict="wrong")
    assert published() == [False] * 8
    assert editor.found('"by John"') == list(john.line.box)
    ingest_anew(site)
    assert published() == [False] * 8
    editor.send("undo")
    assert published() == [True] * 8


def test_a_wrong_word_stays_wrong_if_a_new_alignment_hardly_moves_it(site, folder, editor):
    word = editor.word("miller")
    editor.send("judge", word, verdict="wrong")
    path = folder / "zones/charter_surf_1-zones.xml"
    for moved, is_published in ((1, False), (50, True)):
        tree = etree.parse(path)
        tree.xpath("id($id)", id=word.zone.id)[0].set("ulx", str(word.box.x + moved))
        tree.write(path)
        site.ingest()
        assert bool(editor.found("miller")) is is_published


def test_a_wrong_line_takes_its_words_with_it(editor):
    editor.send("judge", editor.lines()[6], verdict="wrong")
    assert (editor.found("chaplain"), in_graph(editor)) == (None, [])


def test_the_word_list_publishes_its_verdicts(editor):
    ticked = {"verdict": "wrong", "occurrence": f"1/{editor.word('miller').zone.id}"}
    editor.client.post("/review/charter/words/marks?word=miller", ticked)
    assert editor.found("miller") is None


@pytest.mark.parametrize("has_extra", [True, False])
def test_a_mended_line_reaches_the_tei_the_graph_and_the_tracing(shifted, has_extra, monkeypatch):
    if not has_extra:
        monkeypatch.setitem(sys.modules, "edition.align.placing.mending", None)
    tag = shifted.client.get("/documents/charter.xml")["ETag"]
    wrong = in_graph(shifted)
    shifted.send("assign", shifted.lines()[2], ink=ink(shifted, 2))
    john = shifted.word("John", 6)
    assert in_graph(shifted) == [str(john.box)] != wrong
    for route in ("/documents/charter.xml", DTS):
        assert tei_zone(shifted, john, route).get("uly") == str(john.box.y)
    assert shifted.client.get("/documents/charter.xml")["ETag"] != tag
    assert same_place(traced(shifted, john.line), PAGE.lines[6])
    assert same_place(traced(shifted, john), john.box)


def test_a_dragged_word_takes_its_ink_in_the_tracing(editor):
    miller, holds = editor.word("miller"), editor.word("holds")
    to = holds.children[1].box.x + holds.children[1].box.w // 2
    editor.send("drag", miller, edge="right", to=to)
    own, other = traced(editor, miller), traced(editor, holds)
    assert (own.x + own.w, other.x) == pytest.approx((to, to), abs=2)


def test_the_threshold_of_a_tracing_can_be_set_and_survives_an_ingest(site, editor):
    def area():
        root = etree.fromstring(editor.client.get(LEAF + "tracing.svg").content)
        return sum(map(len, root.xpath("//@d")))

    word, usual = editor.word("meadow"), area()
    assert editor.send("trace", threshold=99)["threshold"] == 99
    ingest_anew(site)
    assert area() == 0
    editor.send("trace", threshold=30)
    assert same_place(traced(editor, word), word.box)
    editor.send("trace", threshold=None)
    assert area() == usual


def test_another_site_reads_the_reviewed_files_as_this_one_shows_them(site, folder, shifted):
    shifted.send("assign", shifted.lines()[2], ink=ink(shifted, 2))
    shifted.send("assign", shifted.lines()[7], ink=ink(shifted, 0))
    shifted.send("judge", shifted.word("geese", 3), verdict="wrong")
    here, barley = [zone[:2] for zone in geometry()], shifted.word("barley", 2)
    ZipFile(BytesIO(shifted.download("standoff.zip"))).extractall(folder)
    Mark.objects.all().delete()
    site.ingest()
    assert [zone[:2] for zone in geometry()] == here
    assert (shifted.found("geese"), shifted.found("miller")) == (None, None)
    assert same_place(traced(shifted, barley), barley.box)
    shifted.send("judge", shifted.word("geese", 3), verdict="correct")
    assert same_place(Box(*shifted.found("geese")), PAGE.words[3][3])


def test_a_release_keeps_the_mends_as_they_were(shifted, shared):
    shifted.send("assign", shifted.lines()[7], ink=ink(shifted, 2))
    last = shifted.lines()[7]
    release("1")
    shifted.send("undo")
    assert tei_zone(shifted, last).get("uly") is None
    route = "/releases/1/documents/charter.xml"
    assert tei_zone(shifted, last, route).get("uly") == str(last.box.y)
    assert_valid(shared, shifted.client.get(route).getvalue())
