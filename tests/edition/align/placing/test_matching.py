"""Which stretch of ink each line of the text is given."""

from functools import cache

import pytest
from PIL import ImageDraw

from edition.align.placing.breaks import FINENESS, transcribed
from edition.align.placing.letters import ALWAYS, NEVER, TextLine, letters_of, shape_of
from edition.align.placing.matching.choosing import Choice
from edition.align.placing.matching.confidence import confidences
from edition.align.placing.placement import DOUBTFUL, place
from edition.align.placing.scans import Scan
from edition.align.placing.strips import slice_up
from edition.source.geometry import Box
from edition.source.pages import Level, Page, Zone
from tests.edition.align.pages import LINES, draw, same_place

OTHERS = [
    "Nobody may cut timber in the wood",
    "unless the bailiff gives him leave;",
    "whoever does shall lose his axe",
    "and pay a shilling to the abbey.",
    "Pigs go there from Lammas onward,",
    "but goats are kept out all year.",
]


@cache
def two_columns():
    page = draw(LINES, OTHERS)
    return page, Scan(page.grey)


def placed(scan, lines, **first):
    text = [TextLine(letters_of(line)) for line in lines]
    return place(scan.candidates, [text[0]._replace(**first), *text[1:]], scan.ink.scale)


def assert_placed(places, boxes):
    found = [line and line.zone.box for line in places]
    assert all(a and same_place(a, b) for a, b in zip(found, boxes, strict=True)), found


def given(page, boxes):
    zones = [Zone(f"l{n}", Level.LINE, box=box) for n, box in enumerate(boxes)]
    return Scan(page.grey, Page(1, "", "", zones=zones))


def test_a_run_of_lines_is_found_anywhere_on_the_page():
    page, scan = two_columns()
    for start, end in ((2, 5), (6, 10), (10, 13)):
        places = placed(scan, (LINES + OTHERS)[start:end])
        assert_placed(places, page.lines[start:end])
        assert min(line.confidence for line in places) > DOUBTFUL


def test_a_refrain_goes_by_the_order_even_where_it_fits_better_elsewhere():
    lines = [LINES[0], *LINES[1:4], LINES[0], *LINES[4:7]]
    page = draw(lines)
    smudged = page.words[0][2]
    ImageDraw.Draw(page.image).rectangle([*smudged.corners[0], *smudged.corners[2]], 30)
    assert_placed(placed(Scan(page.grey), lines), page.lines)


def test_columns_may_be_transcribed_row_by_row():
    page, scan = two_columns()
    order = [index for row in range(6) for index in (row, row + 8)]
    places = placed(scan, [(LINES + OTHERS)[index] for index in order])
    assert_placed(places, [page.lines[index] for index in order])


def test_the_text_joins_the_pieces_of_a_line():
    page = draw(LINES)
    pieces = [Box.union(page.words[2][n : n + 3]) for n in (0, 3, 6)]
    places = placed(given(page, [*page.lines[:2], *pieces, *page.lines[3:]]), LINES)
    assert_placed(places, page.lines)


def test_the_text_parts_columns_that_were_taken_for_one():
    page, _ = two_columns()
    rows = [Box.union(page.lines[row::8]) for row in range(8)]
    assert_placed(placed(given(page, rows), LINES + OTHERS), page.lines)


def test_ornament_at_the_end_of_a_line_is_left_over():
    page = draw(LINES)
    line = page.lines[3]
    for x in range(line.x + line.w + 25, 620, 17):
        ImageDraw.Draw(page.image).circle((x, line.y + 14), 7, None, 30, 2)
    zone = placed(Scan(page.grey), LINES)[3].zone
    assert abs(zone.box.x + zone.box.w - line.x - line.w) < 20
    assert max(x for x, _ in zone.baseline) <= zone.box.x + zone.box.w


def test_a_rubric_at_the_end_of_a_line_may_be_transcribed_before_it():
    page = draw(LINES)
    text = [*LINES[:5], "took the bridge.", "before the great flood", *LINES[6:]]
    parts = [Box.union(page.words[5][4:]), Box.union(page.words[5][:4])]
    assert_placed(placed(Scan(page.grey), text), [*page.lines[:5], *parts, *page.lines[6:]])


def test_the_text_of_another_page_is_not_trusted():
    places = placed(Scan(draw(LINES).grey), OTHERS)
    assert None in places
    assert all(line.confidence < DOUBTFUL for line in places if line)


def test_a_line_that_fits_nowhere_takes_no_free_line():
    page, scan = two_columns()
    places = placed(scan, [*LINES[:4], "Item vij quarters of malt, jugs, pots, spits, lamps"])
    assert places.pop() is None
    assert_placed(places, page.lines[:4])


@pytest.mark.parametrize(("middle", "score"), [(OTHERS[2], 7), ("Amen", 4)])
def test_good_neighbours_do_not_vouch_for_a_line_that_fits_little(middle, score):
    text = [TextLine(letters_of(line)) for line in (*OTHERS[:2], middle, *OTHERS[3:5])]
    choices = {line: Choice(line, 0.999, s) for line, s in enumerate((80, 80, score, 80, 80))}
    found = confidences(text, choices, followed=range(4))
    assert found.pop(2) < DOUBTFUL < min(found.values())


def test_lines_that_stand_twice_are_doubtful_however_well_they_fit():
    scan = Scan(draw(LINES, LINES).grey)
    assert all(line.confidence < DOUBTFUL for line in placed(scan, LINES[1:7]))


def test_a_text_that_stands_twice_is_doubtful_until_a_hint_tells_which():
    page = draw(LINES, LINES)
    scan = Scan(page.grey)
    assert all(line.confidence < DOUBTFUL for line in placed(scan, LINES[3:4]))
    for column in (0, 1):
        true = page.lines[8 * column + 3 : 8 * column + 6]
        places = placed(scan, LINES[3:6], within=page.words[8 * column + 3][0])
        assert_placed(places, true)
        assert min(line.confidence for line in places) > DOUBTFUL


def test_a_column_break_leads_to_the_head_of_a_column():
    lines = [LINES[1], LINES[3], LINES[6], OTHERS[0]]
    page = draw(lines, OTHERS[:4])
    scan, text = Scan(page.grey), [TextLine(letters_of(line)) for line in lines]
    assert_placed(place(scan.lines, text, scan.ink.scale), page.lines[:4])
    text[-1] = text[-1]._replace(heads_column=True)
    assert_placed(place(scan.lines, text, scan.ink.scale), [*page.lines[:3], page.lines[4]])


def test_hebrew_and_arabic_letters_have_shapes_of_their_own():
    lamed, vav, final_nun, alif_with_hamza, sin = map(shape_of, "\u05dc\u05d5\u05df\u0623\u0633")
    assert (lamed.rises, vav.rises, alif_with_hamza.rises) == (ALWAYS, NEVER, ALWAYS)
    assert (final_nun.descends, vav.descends) == (ALWAYS, NEVER)
    assert vav.width < lamed.width
    assert alif_with_hamza.width < sin.width


def test_a_text_without_breaks_is_not_confined_to_lines_that_cannot_hold_it():
    lines = Scan(draw(LINES, OTHERS, OTHERS[::-1]).grey).lines
    strips = [slice_up(line.writing, line.x_height, False, FINENESS) for line in lines]
    capacities = [line.writing.capacity for line in lines]
    once, twice = (letters_of(" ".join(LINES[:6] * times)) for times in (1, 2))
    assert transcribed(strips, once, capacities) == strips[:6]
    assert transcribed(strips, twice, capacities) == strips


def test_a_single_letter_and_an_endless_line_do_no_harm():
    page, scan = two_columns()
    places = placed(scan, [*LINES[:3], "word " * 400, "."])
    assert_placed(places[:3], page.lines[:3])
    assert places[3] is None
