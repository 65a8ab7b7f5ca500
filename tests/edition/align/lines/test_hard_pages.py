"""What stands on a manuscript's page beside plain black lines."""

import cv2
import numpy as np
from PIL import ImageDraw, ImageFont

from edition.source.geometry import Box
from tests.edition.align.lines.test_lines import assert_found, lines_on
from tests.edition.align.pages import LINES, PITCH, draw

RED, BLUE = (200, 50, 30), (40, 60, 170)


def test_wide_spaces_break_no_line():
    page = draw(LINES[3:], size=(1000, 520), space=55)
    assert_found(page.grey, page.lines)


def test_pale_ink_is_found_beside_black():
    page = draw(LINES)
    grey, top = page.grey.astype(float), page.lines[5].y - 6
    grey[top:] = 235 - 0.4 * (235 - grey[top:])
    assert_found(grey.astype(np.uint8), page.lines)


def test_a_coloured_flourish_in_the_gutter_joins_no_columns():
    page = draw([LINES[0], LINES[5]] * 4, LINES)
    image = page.image.convert("RGB")
    for y in range(50, 430, 12):
        for x in (640, 665):
            ImageDraw.Draw(image).circle((x, y), 14, None, BLUE, 2)
    assert_found(np.asarray(image), page.lines)
    assert max(line.box.x + line.box.w for line in lines_on(np.asarray(image))[:8]) < 626


def test_rubrics_are_lines_even_where_they_touch_a_red_border():
    page = draw(LINES)
    image = np.array(page.image.convert("RGB"))
    rubrics = np.s_[page.lines[2].y - 4 : page.lines[4].y - 6]
    image[rubrics] = 235 - (235 - image[rubrics]) / 205 * (235 - np.array(RED))
    image[100:300, 60:72] = RED
    assert_found(image, page.lines)


def test_a_stroke_that_fills_a_blank_is_no_part_of_a_line():
    page = draw(LINES)
    for line in (page.lines[1], page.lines[3]):
        xs = range(line.x + line.w + 12, 640, 4)
        wave = [(x, line.y + 12 + 7 * np.sin(x / 22)) for x in xs]
        ImageDraw.Draw(page.image).line(wave, 30, 2)
    assert_found(page.grey, page.lines)


def test_a_run_of_minims_is_no_such_stroke():
    page = draw(LINES)
    line = page.lines[3]
    xs = range(line.x + line.w + 12, 600, 5)
    ImageDraw.Draw(page.image).line([(x, line.y + 10 + 9 * (x % 2)) for x in xs], 30, 2)
    box = lines_on(page.grey)[3].box
    assert box.x + box.w > 590


def test_notes_on_a_stave_are_not_a_line():
    page = draw([LINES[0], "", LINES[2], "", *LINES[4:]])
    pen, random = ImageDraw.Draw(page.image), np.random.default_rng(3)
    for top in (60 + PITCH + 3, 60 + 3 * PITCH + 3):
        for y in range(top, top + 40, 10):
            pen.line((70, y, 600, y), 150)
        for x in range(80, 590, 19):
            y = top + 5 * random.integers(1, 5)
            pen.rectangle((x, y - 3, x + 7, y + 3), 30)
            pen.line((x + 7, y, x + 7, y + 14), 30, 2)
    assert_found(page.grey, page.lines)


def test_what_shows_through_between_the_lines_is_not_a_line():
    page = draw([*LINES[:3], "", *LINES[4:]])
    behind = np.roll(draw(["", "", "", LINES[5]]).grey, 14, axis=0)
    behind = 235 - 0.65 * (235 - cv2.GaussianBlur(behind, (0, 0), 1.3))
    assert_found(np.minimum(page.grey, behind.astype(np.uint8)), page.lines)


def test_a_gloss_in_small_script_has_its_own_lines():
    page = draw(LINES, size=(980, 520))
    pen, font = ImageDraw.Draw(page.image), ImageFont.load_default(16)
    gloss = []
    for number, line in enumerate(LINES[:6]):
        pen.text(at := (660, 100 + 21 * number), line, 30, font)
        left, top, right, bottom = pen.textbbox(at, line, font)
        gloss.append(Box(left, top, right - left, bottom - top))
    assert_found(page.grey, page.lines + gloss)


def test_the_facing_page_lengthens_no_line():
    page = draw([LINES[0], LINES[5]] * 4, LINES)
    cropped = page.grey[:, 520:]
    assert_found(cropped, [box._replace(x=box.x - 520) for box in page.lines[8:]])


def test_the_large_letters_of_a_title_are_no_ornament():
    page = draw(["", "", *LINES], size=(740, 600))
    pen, font = ImageDraw.Draw(page.image), ImageFont.load_default(64)
    pen.text((120, 40), "THE MILLER", 30, font)
    left, top, right, bottom = pen.textbbox((120, 40), "THE MILLER", font)
    assert_found(page.grey, [Box(left, top, right - left, bottom - top), *page.lines])
