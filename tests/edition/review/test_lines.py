"""Giving lines their ink, and drawing, splitting and joining lines."""

import shutil
import sys

import pytest
from PIL import ImageOps

from bifolium.ingest.rebuilding import rebuild
from edition.review.mending import refusals
from edition.review.models import Mark
from tests.edition.align.pages import LINES, same_place
from tests.edition.review.conftest import LEAF, PAGE, REVIEW, align_charter, ingest_anew, shift


def ink(editor, number):
    return next(
        i["box"] for i in editor.state()["inks"] if same_place(i["box"], PAGE.lines[number])
    )


def rows(editor):
    """The line of the image that each line of the text is on."""
    return [
        next((n for n, true in enumerate(PAGE.lines) if i.box and same_place(i.box, true)), None)
        for i in editor.lines()
    ]


def places(editor):
    return [(i.ink, i.verdict, i.certainty) for line in editor.lines() for i in line.family()]


def assert_words_on_their_ink(editor, line):
    words = [word.box for word in editor.words(line) if word.is_word]
    assert all(same_place(*pair) for pair in zip(words, PAGE.words[line], strict=True))


def test_the_lines_after_one_that_is_given_its_ink_follow_it(site, shifted):
    looks = [line["look"] for line in shifted.state()["lines"]]
    assert looks[2:] == [*["doubtful"] * 5, "unfound"]
    assert shifted.client.get(REVIEW).context["rows"][0][2] == (8, 1, 5)
    assert shifted.found("others") is None
    before = places(shifted)

    shifted.send("assign", shifted.lines()[2], ink=ink(shifted, 2))
    assert rows(shifted) == list(range(8))
    assert [line.verdict for line in shifted.lines()[2:4]] == ["correct", "unchecked"]
    for line in range(8):
        assert_words_on_their_ink(shifted, line)
    mended = places(shifted)

    ingest_anew(site)
    rebuild()
    assert places(shifted) == mended
    assert shifted.found("others") == list(shifted.word("others", 7).box)
    assert shifted.send("undo")["canUndo"] is False
    assert (places(shifted), shifted.found("others")) == (before, None)
    assert not Mark.objects.exists()


def test_they_follow_by_their_lengths_where_the_ink_cannot_be_seen(shifted, monkeypatch):
    monkeypatch.setitem(sys.modules, "edition.align.placing.mending", None)
    state = shifted.send("assign", shifted.lines()[2], ink=ink(shifted, 2))
    assert rows(shifted) == list(range(8))
    assert {line["look"] for line in state["lines"][3:]} == {"doubtful"}


def test_what_an_editor_has_confirmed_is_not_disturbed(shifted):
    shifted.send("judge", shifted.word("great", 5), verdict="correct")
    kept = places(shifted)[-sum(len(list(i.family())) for i in shifted.lines()[5:]) :]
    refused = shifted.send("assign", shifted.lines()[2], 400, ink=ink(shifted, 6))
    assert refused == {"error": refusals.CONFIRMED_LINE}
    shifted.send("assign", shifted.lines()[2], ink=ink(shifted, 2))
    assert rows(shifted) == [0, 1, 2, 3, 4, 6, 7, None]
    assert places(shifted)[-len(kept) :] == kept


def test_a_line_loses_its_box_to_another_and_can_be_restored(editor):
    before = places(editor)
    editor.send("assign", editor.lines()[7], ink=ink(editor, 1))
    assert (rows(editor), editor.found("pence")) == ([0, None, 2, 3, 4, 5, 6, 1], None)
    editor.send("restore", editor.lines()[1], 400)
    for number in (7, 1):
        editor.send("restore", editor.lines()[number])
    assert places(editor) == before


def test_a_line_that_alignment_did_not_find_can_be_drawn(site, signed_in, tmp_path):
    lost = "Nowhere to be seen on this leaf"
    shutil.copytree(align_charter(tmp_path, [*LINES, lost]), site.project, dirs_exist_ok=True)
    site.ingest()
    last = signed_in.state()["lines"][-1]
    assert (last["text"], last["look"], signed_in.found("Nowhere")) == (lost, "unfound", None)
    signed_in.send("draw", signed_in.lines()[-1], start=[500, 470], end=[70, 460])
    x, y, _, height = signed_in.found("Nowhere")
    assert (x, y + height / 2) == pytest.approx((70, 460), abs=12)


def test_text_that_has_no_zones_is_listed(site, folder, signed_in):
    text = folder / "texts/charter.xml"
    added = text.read_text(encoding="utf-8").replace("</p></body>", "<lb/>A late line</p></body>")
    text.write_text(added, encoding="utf-8")
    site.ingest()
    assert signed_in.client.get(LEAF).context["unzoned"] == ["A late line"]


def test_a_drawn_line_takes_the_ink_under_it(shifted):
    x, y, width, height = PAGE.lines[2]
    middle = y + height // 2
    shifted.send("draw", shifted.lines()[2], start=[x - 3, middle], end=[x + width + 12, middle])
    assert rows(shifted) == list(range(8))
    assert_words_on_their_ink(shifted, 2)


def test_a_line_can_be_split_and_joined_again(editor):
    gap = editor.word("meadow").box.x - 4
    editor.send("judge", editor.word("miller"), verdict="correct")
    miller = editor.word("miller").box
    state = editor.send("split", ink=editor.lines()[0].box, x=gap)
    (free,) = [each["box"] for each in state["inks"] if not each["zone"]]
    left = editor.lines()[0].box
    assert (left.x + left.w, free[0], editor.word("miller").box) == (gap, gap, miller)
    assert all(word.box.x < gap for word in editor.words())

    assert editor.send("join", None, 400, ink=left, other=editor.lines()[3].box) == {
        "error": refusals.NOT_SIDE_BY_SIDE
    }
    state = editor.send("join", ink=left, other=free)
    assert all(each["zone"] for each in state["inks"])
    assert_words_on_their_ink(editor, 0)
    assert (editor.word("miller").box, editor.word("miller").verdict) == (miller, "correct")
    editor.send("judge", editor.word("brook"), verdict="correct")
    editor.send("split", None, 400, ink=editor.lines()[0].box, x=gap)


def test_mends_keep_to_their_lines_when_a_new_alignment_puts_them_elsewhere(
    site, folder, aligned, shifted
):
    shifted.send("assign", shifted.lines()[2], ink=ink(shifted, 2))
    shutil.copytree(aligned, folder, dirs_exist_ok=True)
    shift(folder, 3)
    site.ingest()
    assert rows(shifted) == list(range(8))
    assert_words_on_their_ink(shifted, 4)


@pytest.mark.parametrize(
    ("image", "scale", "verdict"),
    [
        (PAGE.image.resize((1110, 780)), 1.5, "correct"),
        (ImageOps.expand(PAGE.image, (0, 90, 0, 0), 235), 1, "unchecked"),
    ],
    ids=["the same scan, larger", "another scan"],
)
def test_mends_do_not_keep_the_pixels_of_an_image_that_was_replaced(
    site, editor, tmp_path, image, scale, verdict
):
    x, y, width, height = PAGE.lines[3]
    middle = y + height // 2
    editor.send("draw", editor.lines()[3], start=[x - 3, middle], end=[x + width + 3, middle])
    x, y, *size = (round(scale * length) for length in editor.found("geese"))
    shutil.copytree(align_charter(tmp_path, image=image), site.project, dirs_exist_ok=True)
    site.ingest()
    lowered = image.height - scale * PAGE.image.height
    assert editor.found("geese") == pytest.approx([x, y + lowered, *size], abs=2)
    assert editor.lines()[3].verdict == verdict
    assert all(each["zone"] for each in editor.state()["inks"])


def test_a_word_that_is_corrected_does_not_stay_on_the_ink_that_its_line_has_left(site, shifted):
    shifted.send("assign", shifted.lines()[2], ink=ink(shifted, 2))
    text = site.project / "texts/charter.xml"
    content = text.read_text(encoding="utf-8")
    letter = shifted.word("barley", 2).children[1].zone.id.removeprefix("zone-")
    text.write_text(content.replace(f'"{letter}">a<', f'"{letter}">e<'), encoding="utf-8")
    site.ingest()
    assert rows(shifted) == list(range(8))
    assert shifted.found("berley") == list(shifted.lines()[2].box)
    assert same_place(shifted.word("grinding", 2).box, PAGE.words[2][4])


def test_the_marks_of_the_first_release_still_hold(site, editor):
    line, word = editor.lines()[1], editor.word("pence", 1)
    wider = [box._replace(x=box.x - 3, w=box.w + 3) for box in (line.box, word.box)]
    own = {"document": "charter", "page": "1", "dragged": True, "editor": "editor"}
    for item, text, box in zip((line, word), ("", "pence"), wider, strict=True):
        level = item.zone.level.value
        Mark.objects.create(**own, zone="old", level=level, text=text, found=item.box, box=box)
    rebuild()
    assert (editor.lines()[1].box, editor.found("pence")) == (wider[0], list(wider[1]))
    editor.send("judge", word, verdict="wrong")
    editor.send("undo")
    assert editor.found("pence") == list(wider[1])
