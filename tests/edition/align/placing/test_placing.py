from itertools import accumulate, pairwise

import numpy as np

from edition.align.placing.letters import TextLine, letters_of
from edition.align.placing.placement import box_of, place, propose_breaks
from edition.align.placing.scans import Scan
from edition.source.geometry import Box
from tests.edition.align.pages import LINES, draw, overlap, same_place


def placed(page, lines):
    scan = Scan(page.grey)
    return place(scan.lines, [TextLine(letters_of(line)) for line in lines], scan.ink.scale), scan


def word_boxes(line, text, scale):
    words = text.split()
    starts = [0, *accumulate(map(len, words))]
    return [
        box_of(line.letters[start : start + len(word.rstrip(",."))], scale)
        for start, word in zip(starts, words, strict=False)
    ]


def share_right(page, lines):
    places, scan = placed(page, lines)
    found = [word_boxes(p, text, scan.ink.scale) for p, text in zip(places, lines, strict=True)]
    pairs = zip(sum(found, []), sum(page.words, []), strict=True)  # noqa: RUF017
    return np.mean([overlap(a, b) >= 0.7 for a, b in pairs])


def test_every_word_is_placed_on_its_ink():
    assert share_right(draw(LINES), LINES) == 1


def test_words_are_found_where_the_page_has_no_spaces():
    assert share_right(draw(LINES, space=0), LINES) >= 0.9


def test_letters_follow_one_another():
    places, scan = placed(draw(LINES), LINES)
    for line in places:
        boxes = [letter.writing.box(scan.ink.scale) for letter in line.letters]
        assert all(a.x < b.x for a, b in pairwise(boxes))


def test_a_script_that_runs_leftwards_begins_on_the_right():
    page = draw(LINES)
    mirrored = page._replace(image=page.image.transpose(0))
    hebrew = ["".join("א" if c.isalpha() else c for c in line) for line in LINES]
    places, scan = placed(mirrored, hebrew)
    first = word_boxes(places[0], hebrew[0], scan.ink.scale)
    true = [box._replace(x=page.image.width - box.x - box.w) for box in page.words[0]]
    assert all(map(same_place, first, true))


def test_surplus_lines_on_the_image_are_left_out():
    page = draw(["MS 417", *LINES, "Item"])
    places, _ = placed(page, LINES)
    assert all(same_place(p.zone.box, box) for p, box in zip(places, page.lines[1:], strict=False))


def test_a_line_that_the_image_lacks_shifts_nothing():
    page = draw([*LINES[:2], "", *LINES[3:]])
    places, _ = placed(page, LINES)
    assert places.pop(2) is None
    assert all(same_place(p.zone.box, box) for p, box in zip(places, page.lines, strict=True))


def test_a_line_transcribed_out_of_order_is_still_found():
    page = draw(LINES)
    places, _ = placed(page, [*LINES[1:], LINES[0]])
    assert same_place(places[-1].zone.box, page.lines[0])


def test_two_lines_of_the_text_may_share_one_of_the_image():
    page = draw(LINES)
    places, _ = placed(page, ["The miller holds a", "meadow by the brook,", *LINES[1:]])
    assert same_place(places[0].zone.box, Box.union(page.words[0][:4]))
    assert same_place(places[1].zone.box, Box.union(page.words[0][4:]))


def test_the_wrong_text_gets_less_confidence():
    wrong = [*LINES[:4], "a b c d e f g h i j k l m n o p q r s t u v w x y", *LINES[5:]]
    places, _ = placed(draw(LINES), wrong)
    assert places.pop(4).confidence < 0.5 < min(line.confidence for line in places)


def test_line_breaks_are_proposed_past_a_line_that_is_not_transcribed():
    scan = Scan(draw([*LINES[:4], "Shelf mark 4711", *LINES[4:]]).grey)
    breaks = propose_breaks(scan.lines, [TextLine(letters_of(" ".join(LINES)))])
    assert breaks == list(accumulate(len(letters_of(line)) for line in LINES))[:-1]
