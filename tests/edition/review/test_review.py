import csv
import shutil
import sys
from io import BytesIO
from zipfile import ZipFile

import pytest
from django.test import Client
from lxml import etree

from edition.models import Page
from edition.review.models import Mark
from edition.review.proofs.proof import Proof
from edition.source.geometry import Box
from tests.edition.align.pages import LINES, overlap
from tests.edition.review.conftest import LEAF, PAGE, REVIEW, Editor, align_charter, ingest_anew


def right(box):
    return box.x + box.w


def test_only_an_editor_may_review(site, folder, client, admin_user):
    site.ingest()
    pages = [
        "/review/",
        REVIEW,
        LEAF,
        REVIEW + "words/",
        REVIEW + "statistics.csv",
        REVIEW + "standoff.zip",
    ]
    assert {client.get(url).url.partition("?")[0] for url in pages} == {"/accounts/login/"}
    assert client.post(REVIEW + "words/marks").url.startswith("/accounts/login/")
    judgement = {"action": "judge", "zone": "zone-w_1_1", "verdict": "wrong"}
    assert client.post(LEAF + "marks", judgement, "application/json").status_code == 403
    tokenless = Client(enforce_csrf_checks=True)
    tokenless.force_login(admin_user)
    assert tokenless.post(LEAF + "marks", judgement, "application/json").status_code == 403
    assert not Mark.objects.exists()
    assert "<title>Sign in · Bifolium" in client.get("/accounts/login/").text
    assert {tokenless.get(url).status_code for url in pages} == {200}


@pytest.mark.parametrize(
    "body",
    [
        b"\xff",
        "[]",
        '{"action": "judge", "zone": "gone", "verdict": "wrong"}',
        '{"action": "judge", "zone": "zone-w_1_1", "verdict": "perhaps"}',
        '{"action": "assign", "zone": "zone-line_1", "ink": [1, 2, 3, 4]}',
        '{"action": "draw", "zone": "zone-line_1", "start": [9, 9], "end": [9, 400]}',
        '{"action": "trace", "threshold": 100}',
        '{"action": "drag", "zone": "zone-w_1_1", "edge": "left", "to": -1}',
    ],
)
def test_a_bad_request_says_what_is_wrong(editor, body):
    response = editor.client.post(LEAF + "marks", body, "application/json")
    assert (response.status_code, list(response.json())) == (400, ["error"])


def test_a_word_between_two_correct_ones_is_accepted_with_them(editor):
    for text in ("The", "holds", "by"):
        editor.send("judge", editor.word(text), verdict="correct")
    editor.send("accept")
    correct = [word.zone.text for word in editor.words() if word.verdict == "correct"]
    assert correct == ["The", "miller", "holds", "by"]


@pytest.mark.parametrize("has_extra", [True, False])
def test_a_drag_realigns_as_far_as_the_next_correct_word(editor, has_extra, monkeypatch):
    if not has_extra:
        monkeypatch.setitem(sys.modules, "edition.align.placing.mending", None)
    editor.send("judge", editor.word("by"), verdict="correct")
    before = editor.words()
    to = right(before[2].box) + 3
    editor.send("drag", before[1], edge="right", to=to)
    after = editor.words()
    assert (right(after[1].box), after[1].verdict) == (to, "correct")
    assert right(after[1].children[-1].box) > right(before[1].box)
    assert to <= after[2].box.x < after[3].box.x < after[4].box.x < after[5].box.x
    assert [word.box for word in after[5:]] == [word.box for word in before[5:]]
    assert after[0].box == before[0].box

    editor.send("drag", before[1], edge="right", to=right(before[1].box))
    errors = [
        overlap(word.box, true) for word, true in zip(editor.words(), PAGE.words[0], strict=False)
    ]
    assert min(errors) > (0.7 if has_extra else 0.4)


def test_a_character_and_a_line_can_be_dragged_and_the_line_restored(editor):
    before = editor.word("miller")
    editor.send("drag", before.children[0], edge="right", to=right(before.children[1].box) + 1)
    assert editor.word("miller").children[1].box.x > right(before.children[1].box)
    editor.send("drag", before.line, edge="left", to=before.box.x - 2)
    assert editor.word("The").box.x >= before.box.x - 2
    editor.send("restore", before)
    after = editor.word("miller")
    assert (after.line.box, after.box) == (before.line.box, before.box)
    assert [(c.box, c.verdict) for c in after.children] == [
        (c.box, "unchecked") for c in before.children
    ]


def test_a_mended_box_is_published_and_survives_an_ingest(site, editor):
    def published():
        hit = editor.client.get("/api/search?q=miller").json()["hits"][0]
        return Box(*hit["regions"][0]["xywh"])

    word = editor.word("miller")
    assert published() == word.box
    editor.send("drag", word, edge="left", to=word.box.x - 5)
    assert published().x == word.box.x - 5
    ingest_anew(site)
    assert published().x == word.box.x - 5
    assert (editor.word("miller").verdict, editor.word("miller").found) == ("correct", word.box)


def test_marks_follow_their_words_when_a_new_alignment_renumbers_them(site, editor, tmp_path):
    marked = editor.word("the", line=2)
    editor.send("judge", marked, verdict="correct")
    again = align_charter(tmp_path / "again", [LINES[0].replace("meadow", "mea dow"), *LINES[1:]])
    shutil.copytree(again, site.project, dirs_exist_ok=True)
    site.ingest()
    (correct,) = [i for i in Proof(Page.objects.get()).items.values() if i.verdict == "correct"]
    assert (correct.zone.text, correct.box) == ("the", marked.box)
    assert correct.zone.id != marked.zone.id


def test_the_downloaded_files_replace_the_originals_and_carry_the_marks(site, folder, editor):
    word = editor.word("miller")
    editor.send("judge", editor.word("geese", line=3), verdict="wrong")
    editor.send("drag", word, edge="left", to=word.box.x - 5)
    archive = ZipFile(BytesIO(editor.download("standoff.zip")))
    assert len(archive.namelist()) == 3
    assert all((folder / name).is_file() for name in archive.namelist())
    links = "img_links/charter_surf_1-links.xml"
    assert archive.read(links) == (folder / links).read_bytes()

    archive.extractall(folder)
    Mark.objects.all().delete()
    site.ingest()
    assert (editor.word("miller").verdict, editor.word("miller").box.x) == (
        "correct",
        word.box.x - 5,
    )
    assert editor.word("geese", line=3).verdict == "wrong"


def test_marks_reach_a_file_with_its_own_zones_and_scale(site, admin_client):
    PAGE.image.save(site.project / "leaf.png")
    width, height = PAGE.image.size
    surface = f"""<facsimile><surface lrx="{2 * width}" lry="{2 * height}">
    <graphic url="leaf.png"/><zone type="line" xml:id="l" ulx="100" uly="100" lrx="900" lry="200">
    <zone xml:id="w" ulx="140" uly="120" lrx="240" lry="190"/></zone></surface></facsimile>"""
    site.publish(
        '<p><pb/><lb facs="#l"/><w facs="#w">The</w></p>',
        "charter",
        pages=surface,
    )
    editor = Editor(admin_client)
    editor.send("drag", editor.word("The"), edge="right", to=130)
    text = ZipFile(BytesIO(editor.download("standoff.zip"))).read("texts/charter.xml")
    assert b'ulx="140" uly="120" lrx="260" lry="190" ana="ori:valid-y"' in text


def test_statistics_count_a_mended_word_against_the_alignment(editor):
    editor.send("judge", editor.word("meadow"), verdict="correct")
    editor.send("judge", editor.word("The"), verdict="wrong")
    editor.send("drag", editor.word("miller"), edge="left", to=editor.word("miller").box.x - 4)
    table = csv.DictReader(editor.download("statistics.csv").decode().splitlines())
    rows = {(row["group"], row["letter"]): list(row.values())[3:] for row in table}
    assert rows["all", ""] == ["3", "1", "1", "1", "0.333", "4.0"]
    assert rows["first letter", "m"] == ["2", "1", "0", "1", "0.500", "4.0"]
    assert rows["last letter", "w"] == ["1", "1", "0", "0", "1.000", ""]


@pytest.mark.parametrize(
    ("order", "first"), [("spelling", "a"), ("frequency", "the"), ("length", "Witnessed")]
)
def test_the_word_list_is_sorted(editor, order, first):
    assert editor.client.get(REVIEW + f"words/?sort={order}").context["pager"][0].spelling == first


def test_the_crops_of_a_word_are_grouped_and_marked_together(editor):
    stray = editor.word("the")
    editor.send("drag", stray, edge="right", to=right(stray.box) + 60)
    alike, apart = editor.client.get(REVIEW + "words/?word=the").context["groups"]
    assert [found.zone for found, _ in apart] == [stray.zone.id]
    assert editor.client.get(alike[0][1])["Content-Type"] == "image/jpeg"
    ticked = [f"{found.page.key}/{found.zone}" for found, _ in alike]
    form = {"verdict": "wrong", "occurrence": ticked}
    entry = editor.client.post(REVIEW + "words/marks?word=the", form, follow=True).context["entry"]
    assert [found.verdict for found in entry.occurrences] == ["correct"] + ["wrong"] * 5


def test_a_tracing_is_public_and_keeps_only_its_paths(site, folder, client):
    site.ingest()
    assert (
        b'data-zone="zone-w_1_1" id="ink-zone-w_1_1"><path'
        in client.get(LEAF + "tracing.svg").content
    )
    (folder / "svg/leaf.svg").write_text(
        """<svg xmlns="http://www.w3.org/2000/svg" onload="alert(1)"><script>alert(1)</script>
        <g id="main" data-zone="z" onclick="alert(1)"><path id="ink-1" d="M1,1 2,2Z" style="x"/>
        <path d="url(x)"/><image href="x.png"/></g></svg>""",
        encoding="utf-8",
    )
    ingest_anew(site)
    root = etree.fromstring(client.get(LEAF + "tracing.svg").content)
    assert "onload" not in root.attrib
    inside = [dict(element.attrib) for element in root.iterdescendants()]
    assert inside == [{"data-zone": "z"}, {"id": "ink-1", "d": "M1,1 2,2Z"}]
