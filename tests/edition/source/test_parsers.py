"""The small parsers: right on what they know, and never surprised by what they do not."""

from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from edition.formats.tei.pointers import bare_id
from edition.source.geometry import MAX_COORDINATE, parse_points
from edition.source.images.addresses import is_web_address, parse_image_address
from edition.source.labels import (
    LINE_TYPES,
    REGION_TYPES,
    Label,
    line_type,
    parse_label,
    region_type,
)
from edition.source.metadata.languages import language_tag


def near(alphabet):
    return st.text(alphabet, max_size=24) | st.text()


@pytest.mark.parametrize(
    ("text", "label"),
    [
        ("MainZone:column#2", Label("MainZone", "column", "2")),
        ("MainZone#1", Label("MainZone", "", "1")),
        ("readingOrder {index:0;} structure {id:r; type:header;}", Label("header")),
        ("readingOrder {index:0;}", None),
        ("none", None),
    ],
)
def test_labels(text, label):
    assert parse_label(text) == label


def test_segmonto_types_mean_themselves():
    assert (len(REGION_TYPES), len(LINE_TYPES)) == (15, 6)
    assert tuple(region_type(Label(name)) for name in REGION_TYPES) == REGION_TYPES
    assert tuple(line_type(Label(name)) for name in LINE_TYPES) == LINE_TYPES


@given(near("aZ:# ;{}") | st.builds("structure {{type:{}".format, near("a:#;}")))
def test_any_label_reads_the_same_when_written_again(text):
    if label := parse_label(text):
        assert parse_label(str(label)) == label


@given(st.lists(st.tuples(st.integers(-9999, 9999), st.floats(-1e6, 1e6))), st.sampled_from(", "))
def test_points_in_either_spelling(points, between):
    assert parse_points(" ".join(f"{x}{between}{y}" for x, y in points)) == points


@given(near("0123456789.,-+e px\n"))
def test_any_points_are_bounded_or_refused(text):
    with suppress(ValueError):
        assert all(abs(n) <= MAX_COORDINATE for point in parse_points(text) for n in point)


@pytest.mark.parametrize("pointer", ["#z1", "z1", "zones.xml#z1", "img:z1", "#z%31"])
def test_pointers(pointer):
    assert bare_id(pointer) == "z1"


@given(near("ab:#/."))
def test_any_pointer_ends_in_its_id(pointer):
    assert "%" in pointer or pointer.endswith(bare_id(pointer))


@pytest.mark.parametrize(
    ("url", "service", "box"),
    [
        (
            "https://x.org/ark:/1//b/f1/1,2,3,4/full/0/native.jpg",
            "https://x.org/ark:/1/b/f1",
            (1, 2, 3, 4),
        ),
        ("https://x.org/a/full/!200,200/0/default.png", "https://x.org/a", None),
        ("https://x.org/a/info.json", "https://x.org/a", None),
        ("https://iiif.x.org/image/abc", "https://iiif.x.org/image/abc", None),
        ("https://x.org/iiif/cover.jpg", "", None),
    ],
)
def test_image_addresses(url, service, box):
    assert parse_image_address(url)[1:] == (service, box)


@given(near("/,0full.default"))
def test_any_web_address_stays_one(path):
    if is_web_address(url := f"https://x.org/{path}"):
        assert is_web_address(parse_image_address(url).url)


@pytest.mark.parametrize(
    ("text", "tag"),
    [
        ("ger", "de"),
        ("fr_CA", "fr-CA"),
        ("grc", "grc"),
        ("tib", "bo"),
        ("Egyp-Egypcs", "egy"),
        ('"><', ""),
    ],
)
def test_language_tags(text, tag):
    assert language_tag(text) == tag
