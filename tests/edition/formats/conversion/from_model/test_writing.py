import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from edition.formats.alto.write import write_alto
from edition.formats.page.write import write_page
from edition.source.geometry import Box
from edition.source.labels import Label
from edition.source.pages import Image, Level, Page, Zone
from tests.edition.formats.pagefiles import Book, assert_valid, page, region

TEXTS = st.text(st.sampled_from("a1 -\n\x1e<é€:"), max_size=4)
NUMBERS = st.integers(-9, 99)
POINTS = st.lists(st.tuples(NUMBERS, NUMBERS), max_size=3)
LABELS = st.sampled_from(["TopMargin", "ImageRegion", "GraphicRegion", "heading"]) | TEXTS


def zones(children):
    return st.lists(
        st.builds(
            Zone,
            id=TEXTS | st.sampled_from(["f1", "BT1", "order"]),
            level=st.sampled_from(Level),
            label=st.none() | st.builds(Label, LABELS, st.sampled_from(["", "logo"])),
            box=st.none() | st.builds(Box, NUMBERS, NUMBERS, st.just(5), st.just(0)),
            polygon=POINTS,
            baseline=POINTS,
            text=TEXTS,
            children=children,
        ),
        max_size=3,
    )


@given(zones(zones(zones(st.builds(list)))), st.sampled_from([None, (50, 50)]))
def test_any_page_is_written_validly(shared, tree, size):
    leaf = Page(1, "f1", "1r", size, zones=tree)
    assert_valid(shared, write_alto(leaf))
    assert_valid(shared, write_page(leaf))


def test_what_page_forbids_is_mended_and_reported():
    line = Zone("1 a", Level.LINE, baseline=[(-5, 20), (80, 30)], text="tide")
    changes = []
    root = etree.fromstring(write_page(Page(1, "f1", "1", zones=[line]), report=changes.append))
    assert root.find(".//{*}Baseline").get("points") == "0,20 80,30"
    assert root.findtext(".//{*}TextLine/{*}TextEquiv/{*}Unicode") == "tide"
    for fault in ("invalid", "no outline", "negative"):
        assert any(fault in change for change in changes)


@pytest.mark.parametrize("write", [write_alto, write_page])
def test_a_regions_text_outside_its_lines_is_kept(write):
    line = Zone("l", Level.LINE, text="tide")
    block = Zone("r", Level.REGION, text="low\ntide", children=[line])
    lines = etree.fromstring(write(Page(1, "f1", "1", zones=[block]))).findall(".//{*}TextLine")
    assert [b"low" in etree.tostring(line) for line in lines] == [True, False]


def test_text_between_word_zones_is_kept():
    words = [Zone("w1", Level.WORD, text="low"), Zone("w2", Level.WORD, text="ti")]
    line = Zone("l", Level.LINE, text="a low, ti-", children=words)
    written = etree.fromstring(write_alto(Page(1, "f1", "1", zones=[line]))).find(".//{*}TextLine")
    assert [part.get("CONTENT") for part in written] == ["a", None, "low", ",", None, "ti", "-"]


@pytest.mark.parametrize(
    ("image", "name"),
    [
        (Image(file="/scans/F 1.jpg", name="f%201"), "F 1.jpg"),
        (Image(file="3fa9.jpg", name="scans/f%201"), "f 1.jpg"),
        (Image(url="https://example.org/1.jpg"), "https://example.org/1.jpg"),
    ],
)
def test_the_image_is_named_as_its_editor_knows_it(image, name):
    root = etree.fromstring(write_alto(Page(1, "f1", "1", image=image)))
    assert root.findtext(".//{*}fileName") == name


def test_page_states_the_reading_order(tmp_path):
    regions = "".join(
        region("", (x, 0, 400, 900), name, attributes=f'id="{name}"')
        for name, x in (("right", 500), ("left", 0))
    )
    document = Book.of(tmp_path, page(regions)).document
    written = write_page(document.pages[0], passages=document.passages)
    assert etree.fromstring(written).xpath("//@regionRef") == ["left", "right"]
