"""ALTO and PAGE, to a TEI file and back. Both ends are read here without the product's readers."""

import re
from itertools import count
from xml.sax.saxutils import quoteattr

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from edition.formats.conversion.command.outputs import convert
from edition.formats.conversion.command.saving import save
from edition.formats.discovery import discover
from tests.edition.formats.pagefiles import alto, assert_valid, equiv, lay_out, page, region, tei

ZONES = re.compile(r".*(Block|Region|Illustration|TextLine|String|Word|Glyph)$")


def numbers(text):
    return [round(float(number)) for number in re.findall(r"-?[\d.]+", text or "")]


def first(element, path, attribute):
    return next((found.get(attribute) for found in element.iterfind(path)), None)


def alto_facts(root):
    tags = {tag.get("ID"): tag.get("LABEL") for tag in root.iterfind("{*}Tags/*")}
    return {
        zone.get("ID"): (
            zone.tag.rpartition("}")[2],
            tags.get(zone.get("TAGREFS")),
            numbers(" ".join(zone.get(name, "") for name in ("HPOS", "VPOS", "WIDTH", "HEIGHT"))),
            numbers(first(zone, "{*}Shape/{*}Polygon", "POINTS")),
            numbers(zone.get("BASELINE")),
            zone.get("CONTENT") or [string.get("CONTENT") for string in zone.iterfind("{*}String")],
        )
        for zone in root.iterfind(".//*[@ID]")
        if ZONES.match(zone.tag)
    }


def page_facts(root):
    def label(zone):
        custom = re.search(r"structure \{type:([^;]*)", zone.get("custom", ""))
        return custom[1] if custom else zone.get("type")

    return {
        zone.get("id"): (
            zone.tag.rpartition("}")[2],
            label(zone),
            [max(n, 0) for n in numbers(first(zone, "{*}Coords", "points"))],
            [max(n, 0) for n in numbers(first(zone, "{*}Baseline", "points"))],
            "" if "Region" in zone.tag else zone.findtext("{*}TextEquiv/{*}Unicode", ""),
        )
        for zone in root.iterfind(".//*[@id]")
        if ZONES.match(zone.tag)
    }


def converted(path, to, out):
    outputs = convert(discover([path], out.parent).sources, to, out)
    assert not outputs.refusals
    save(outputs.files, [path])
    return outputs


def assert_round_trip(shared, path, scratch):
    (source,) = discover([path], scratch).sources
    middle = scratch / "tei/book.xml"
    converted(path, "tei", middle)
    assert_valid(shared, middle.read_bytes())
    outputs = converted(middle, source.format, scratch / "back")
    reported = " ".join(notice.detail for notice in outputs.notices)
    facts = alto_facts if source.format == "alto" else page_facts
    pages = [part for part in source.parts if part.name != "mets.xml"]
    for original, written in zip(pages, outputs.files.values(), strict=True):
        assert_valid(shared, written)
        before, after = facts(etree.parse(original).getroot()), facts(etree.fromstring(written))
        assert before.keys() == after.keys()
        for name, fact in before.items():
            if source.format == "page" and not fact[2]:
                assert f"{name} has no outline" in reported
                fact = (*fact[:2], after[name][2], *fact[3:])
            assert after[name] == fact, name


def test_the_corpus(shared, tmp_path):
    starts = ("alto-*", "page-*", "rtl-page-*/*", "*-atys/*n", "lect*/input", "lect*/pagexml")
    folders = [
        source.path
        for pattern in (*starts, "transkribus*/*/*/alto", "transkribus*/*/*/page")
        for folder in sorted((shared / "corpus").glob(pattern))
        for source in discover([folder], tmp_path).sources
    ]
    assert len(folders) == 18
    for number, folder in enumerate(folders):
        assert_round_trip(shared, folder, tmp_path / str(number))


WORDS = st.text(st.sampled_from('abſé\u0301ب源<&"-¬.\uf1ac'), min_size=1, max_size=4)
TEXTS = st.lists(WORDS | st.just(" "), max_size=4).map(" ".join)
POINT = st.tuples(st.integers(-20, 1000), st.integers(-20, 1500))
OUTLINES = st.just([]) | st.lists(POINT, min_size=3, max_size=5)
BASELINES = st.just([]) | st.lists(POINT, min_size=2, max_size=3)
REGION_LABELS = st.sampled_from(
    ["", "MainZone", "MainZone:column#2", "DropCapitalZone", "TableZone", "NumberingZone",
     "MarginTextZone", "GraphicZone", "TitlePageZone", "MusicZone", "col_1", "header",
     "côté gauche"]
)  # fmt: skip
LINE_LABELS = st.sampled_from(["", "DefaultLine", "HeadingLine", "DropCapitalLine", "marginalia"])
LINES = st.tuples(LINE_LABELS, OUTLINES, BASELINES, TEXTS | st.lists(WORDS, min_size=2, max_size=3))
REGIONS = st.tuples(REGION_LABELS, OUTLINES, st.lists(LINES, max_size=3))
BOOKS = st.lists(st.lists(REGIONS, max_size=4), min_size=1, max_size=2)


def spelt(points):
    return " ".join(f"{x},{y}" for x, y in points)


def as_alto(regions):
    ids, tags = count(), []

    def zone(name, label, outline, inside, more=""):
        number = next(ids)
        if label:
            tags.append(f'<OtherTag ID="t{number}" LABEL="{label}"/>')
            more += f' TAGREFS="t{number}"'
        if outline:
            more += ' HPOS="1" VPOS="2" WIDTH="30" HEIGHT="40"'
            inside = f'<Shape><Polygon POINTS="{spelt(outline)}"/></Shape>{inside}'
        return f'<{name} ID="é--{number}" {more}>{inside}</{name}>'

    def line(label, outline, baseline, text):
        strings = f"<String CONTENT={quoteattr(str(text))}/>"
        if isinstance(text, list):
            words = (zone("String", "", outline, "", f"CONTENT={quoteattr(w)}") for w in text)
            strings = "<SP/>".join(words)
        more = f'BASELINE="{spelt(baseline)}"' if baseline else ""
        return zone("TextLine", label, outline, strings, more)

    blocks = "".join(
        zone("TextBlock", label, outline, "".join(line(*parts) for parts in lines))
        for label, outline, lines in regions
    )
    return alto(blocks, head=f"<Tags>{''.join(tags)}</Tags>")


def as_page(regions):
    ids = count()

    def zone(name, label, outline, inside):
        custom = f'custom="structure {{type:{label};}}"' if label else ""
        coords = f'<Coords points="{spelt(outline)}"/>'
        return f'<{name} id="z{next(ids)}" {custom}>{coords}{inside}</{name}>'

    def line(label, outline, baseline, text):
        inside = f'<Baseline points="{spelt(baseline)}"/>' if baseline else ""
        if isinstance(text, list):
            for word in text:
                glyphs = "".join(zone("Glyph", "", outline, equiv(glyph)) for glyph in word)
                inside += zone("Word", "", outline, glyphs + equiv(word))
            text = " ".join(text)
        return zone("TextLine", label, outline, inside + equiv(text))

    return page(
        "".join(
            zone("TextRegion", label, outline, "".join(line(*parts) for parts in lines))
            for label, outline, lines in regions
        )
    )


@pytest.mark.parametrize("written", [as_alto, as_page])
@settings(max_examples=80)
@given(BOOKS)
def test_any_book(shared, tmp_path_factory, written, book):
    scratch = tmp_path_factory.mktemp("trip")
    files = {f"f{number}.xml": written(regions) for number, regions in enumerate(book)}
    assert_round_trip(shared, lay_out(scratch / "book", files), scratch)


def test_a_regions_own_text_comes_back_as_it_was(tmp_path):
    folder = lay_out(tmp_path / "book", {"a.xml": page(region("", (0, 0, 9, 9), equiv("a\nb")))})
    (written,) = converted(folder, "page", tmp_path / "out").files.values()
    (block,) = etree.fromstring(written).iter("{*}TextRegion")
    assert [text.text for text in block.iter("{*}Unicode")] == ["a\nb"]


@pytest.mark.parametrize("to", ["alto", "page"])
def test_text_without_zones_is_not_lost(tmp_path, to):
    folder = lay_out(tmp_path / "in", {"a.xml": tei("<pb/><p>low tide</p><pb/><p>at Lynn</p>")})
    outputs = converted(folder, to, tmp_path / "out")
    assert b"at Lynn" in outputs.files[tmp_path / "out/2.xml"]
    assert "unplaced-text" in [notice.concern.kind for notice in outputs.notices]
