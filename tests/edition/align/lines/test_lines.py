import cv2
import numpy as np
import pytest
from PIL import Image, ImageDraw

from edition.align.lines.ink import measure_pitch
from edition.align.placing.scans import Scan, load_grey
from edition.source.geometry import Box
from edition.source.problems import RefusalError
from tests.edition.align.pages import FONT, LINES, PITCH, draw, same_place


def lines_on(grey, **options):
    return [line for column in Scan(grey, **options).columns for line in column.children]


def assert_found(grey, expected, **options):
    boxes = [line.box for line in lines_on(grey, **options)]
    assert len(boxes) == len(expected)
    assert all(map(same_place, boxes, expected)), boxes


def stained(grey):
    random = np.random.default_rng(1)
    stains = cv2.GaussianBlur(random.normal(0, 1, grey.shape), (0, 0), 25)
    shade = np.linspace(0.6, 1, grey.shape[1]) * (1 - 0.25 * np.clip(stains / stains.max(), 0, 1))
    return np.clip(grey * shade + random.normal(0, 4, grey.shape), 0, 255).astype(np.uint8)


def test_each_line_has_an_outline_and_a_baseline():
    page = draw(LINES)
    assert_found(page.grey, page.lines)
    # "His" stands on the baseline and has no descender.
    word, line = page.words[3][0], lines_on(page.grey)[3]
    assert all(abs(y - word.y - word.h) <= 3 for _, y in line.baseline)
    assert cv2.pointPolygonTest(np.array(line.polygon), (word.x + 3, word.y + 3), False) > 0


def test_stains_and_uneven_light_hide_no_line():
    page = draw(LINES)
    assert_found(stained(page.grey), page.lines)


@pytest.mark.parametrize("scale", [0.5, 3])
def test_the_resolution_does_not_matter(scale):
    page = draw(LINES)
    found = lines_on(cv2.resize(page.grey, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA))
    boxes = [Box(*(round(n / scale) for n in line.box)) for line in found]
    assert len(boxes) == len(LINES)
    assert all(map(same_place, boxes, page.lines))


def test_sloping_lines_have_sloping_baselines():
    turned = draw(LINES).image.rotate(7, Image.Resampling.BICUBIC, True, fillcolor=235)
    lines = lines_on(np.asarray(turned))
    assert len(lines) == len(LINES)
    for line in lines:
        (x0, y0), (x1, y1) = line.baseline[0], line.baseline[-1]
        assert np.degrees(np.arctan2(y0 - y1, x1 - x0)) == pytest.approx(7, abs=1.5)


def test_a_steep_slope_does_not_double_the_pitch_of_close_lines(shared):
    with Image.open(min((shared / "corpus/alto-manuscript-2col").glob("*.jpeg"))) as image:
        level = image.convert("L")
    turned = level.rotate(14, Image.Resampling.BILINEAR, expand=True)
    assert measure_pitch(np.asarray(turned)) == pytest.approx(measure_pitch(np.asarray(level)), 0.1)


def test_a_picture_over_a_few_lines_does_not_double_the_pitch(shared):
    photograph = min((shared / "corpus/partizione-antica").rglob("*77_Francia.jpg"))
    page = Image.fromarray(load_grey(shared / "corpus/alto-manuscript-1col/1r.jpg"))
    page.paste(Image.fromarray(load_grey(photograph)).resize((1090, 1510)), (370, 540))
    assert measure_pitch(np.asarray(page)) == pytest.approx(73, 0.1)


def test_curved_lines_are_followed():
    grey = draw(LINES).grey
    ys, xs = np.indices(grey.shape, np.float32)
    sag = 25 * np.sin(np.pi * (xs - 70) / 520)
    lines = lines_on(cv2.remap(grey, xs, ys - sag, cv2.INTER_LINEAR, borderValue=235))
    assert len(lines) == len(LINES)
    along = np.array(lines[0].baseline).T
    assert np.interp(330, *along) - along[1][0] > 15


def test_columns_are_read_one_after_the_other_from_the_side_where_the_script_begins():
    page = draw(LINES, LINES[::-1])
    assert [len(column.children) for column in Scan(page.grey).columns] == [8, 8]
    assert_found(page.grey, page.lines)
    assert_found(page.grey, page.lines[8:] + page.lines[:8], leftwards=True)


def test_a_line_that_runs_up_to_the_next_column_leaves_the_order_as_it_is():
    overlong = [*LINES[:3], "His daughter keeps geese and ducks, too", *LINES[4:]]
    page = draw(overlong, LINES)
    assert 0 < page.lines[11].x - page.lines[3].x - page.lines[3].w < PITCH
    assert_found(page.grey, page.lines)


def test_the_scanner_and_the_facing_page_are_left_out():
    page = draw(LINES, LINES, size=(770, 520))
    grey = page.grey.copy()
    grey[:30], grey[-30:], grey[:, :30] = 15, 15, 15
    assert_found(grey, page.lines[:8])


def test_lines_in_brighter_light_than_the_rest_are_on_the_same_leaf():
    page = draw(LINES * 2, size=(740, 860))
    light = np.linspace(0.55, 1, 860)[:, None]
    assert_found((page.grey * light).astype(np.uint8), page.lines)


def test_a_dark_leaf_on_a_white_backing_is_not_taken_for_the_scanner():
    page = draw(LINES)
    grey = np.pad((page.grey * 0.45).astype(np.uint8), ((0, 150), (0, 150)), constant_values=250)
    assert_found(grey, page.lines)


def test_a_page_that_has_faded_all_over_is_found():
    page = draw(LINES)
    assert_found((235 - 0.13 * (235 - page.grey)).astype(np.uint8), page.lines)


def test_words_that_run_together_in_a_soft_scan_are_no_line_fillers():
    page = draw(LINES)
    assert_found(cv2.GaussianBlur(page.grey, (0, 0), 3.2), page.lines)


def test_light_writing_on_a_dark_ground_is_found():
    page = draw(LINES)
    assert_found(255 - page.grey, page.lines)


def test_spots_neither_make_lines_nor_lengthen_them():
    page = draw(LINES, size=(900, 520))
    pen = ImageDraw.Draw(page.image)
    for line in page.lines:
        for x in range(line.x + line.w + 50, 860, 45):
            pen.circle((x, line.y + 14), 6, 30)
    assert_found(page.grey, page.lines)


def test_a_faint_rule_parts_cells_but_a_fold_parts_no_line():
    page = draw(LINES)
    for x in (word.x - 5 for word in page.words[0][1:]):
        ImageDraw.Draw(page.image).line((x, 0, x, 520), 205)
    assert_found(page.grey, page.lines)

    table = Image.new("L", (600, 700), 235)
    pen = ImageDraw.Draw(table)
    pen.line((290, 0, 290, 700), 205, 2)
    for y in range(60, 640, 3 * PITCH):
        pen.text((265, y), "the miller", 30, FONT, "ra")
        pen.text((315, y), "eight pence", 30, FONT)
    assert len(lines_on(np.asarray(table))) == 10


def test_a_stroke_that_touches_two_lines_is_cut():
    page = draw(LINES)
    word = page.words[1][2]
    stroke = (word.x + 8, word.y + 12, word.x + 8, word.y + 14 + PITCH)
    ImageDraw.Draw(page.image).line(stroke, 30, 3)
    assert_found(page.grey, page.lines)
    upper, lower = (line.writing for line in Scan(page.grey).lines[1:3])
    assert set(upper.blots) & set(lower.blots)


@pytest.mark.parametrize(
    "grey",
    [
        np.full((600, 400), 255, np.uint8),
        np.zeros((600, 400), np.uint8),
        np.zeros((1, 1), np.uint8),
        np.full((2, 3000), 200, np.uint8),
        np.pad(stained(np.full((600, 400), 235)), 40, constant_values=20),
        np.random.default_rng(2).integers(0, 256, (600, 400), np.uint8),
        (235 - 0.22 * (235 - cv2.GaussianBlur(draw(LINES).grey, (0, 0), 2.5))).astype(np.uint8),
    ],
    ids=["white", "black", "one pixel", "sliver", "stained leaf on a scanner", "noise", "verso"],
)
def test_a_blank_page_gives_no_lines(grey):
    assert lines_on(grey) == []


@pytest.mark.parametrize("kind", ["bitonal", "deep", "transparent", "turned"])
def test_images_are_read_as_a_viewer_shows_them(kind, tmp_path):
    page, path = draw(LINES), tmp_path / ("page.jpg" if kind == "turned" else "page.png")
    if kind == "bitonal":
        Image.fromarray(page.grey > 128).save(path)
    elif kind == "deep":
        Image.fromarray(page.grey.astype(np.uint16) * 257).save(path)
    elif kind == "transparent":
        Image.fromarray(np.dstack((page.grey * 0, 235 - page.grey))).save(path)
    else:
        exif = Image.Exif()
        exif[0x0112] = 6
        page.image.transpose(Image.Transpose.ROTATE_90).save(path, exif=exif)
    assert_found(load_grey(path), page.lines)


def test_a_broken_image_is_refused_by_name(tmp_path):
    path = tmp_path / "torn.png"
    draw(LINES).image.save(path)
    path.write_bytes(path.read_bytes()[:2000])
    with pytest.raises(RefusalError, match=r"torn\.png: cannot be read as an image"):
        load_grey(path)
