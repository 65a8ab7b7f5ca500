"""Divisions that point to blocks, lines, words or shapes, as a newspaper's do."""

import re
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from edition.source.passages import Layer
from edition.source.roles import Role
from tests.edition.formats.conversion.test_round_trips import assert_round_trip, converted
from tests.edition.formats.conversion.to_tei.divisions.files import (
    Issue,
    at,
    column,
    division,
    files,
    within,
)
from tests.edition.formats.pagefiles import Book, alto, lay_out, page, region

PAGES = [
    column("mast", "The Estuary Post", y=0)
    + column("h", "HIGH TIDE.")
    + column("a", "Water came over the har~", y=200)
    + column("b", "Eels are dear~", y=600)
    + column("c", "bour wall and the cause~", x=500),
    column("d", "Rope for sale"),
    column("e", "way as well.") + column("f", "Wind from the east", x=500),
]
TIDE = "HIGH TIDE. Water came over the harbour wall and the causeway as well."
TEXTS = {"tide": TIDE, "eels": "Eels are dear-", "rope": "Rope for sale"}
INLINE = (
    division(
        "CONTENT",
        "content",
        "",
        division(
            "ARTICLE",
            "tide",
            "High tide",
            division("HEADING", "", "", division("TITLE", "", "", at(1, "h"))),
            division(
                "BODY",
                "",
                "",
                division("PARAGRAPH", "", "", at(3, "e.1.1", "e.1.3"), more='ORDER="2"'),
                division(
                    "PARAGRAPH",
                    "",
                    "",
                    '<fptr><seq><area FILEID="text1" BEGIN="a"/><area FILEID="text1" BEGIN="c.1"/>'
                    "</seq></fptr>",
                    more='ORDER="1"',
                ),
            ),
        ),
        division("ARTICLE", "eels", "", at(1, "b")),
    )
) + division("ADVERT", "rope", "", at(2, "d"))
BARE = (
    division("ARTICLE", "tide", "High tide") + division("ARTICLE", "eels") + division("AD", "rope")
)
LINKED = {"tide": "hace", "eels": "b", "rope": "d"}
AREAS = {
    number: "".join(
        division("pagearea", f"area-{id}", "Headline" * (id == "h"), at(number, id)) for id in ids
    )
    for number, ids in {1: "habc", 2: "d", 3: "e"}.items()
}
SM_LINKS = "".join(f'<smLink x:from="{a}" x:to="area-{b}"/>' for a in LINKED for b in LINKED[a])
GROUPS = "".join(
    f'<smLinkGrp><smLocatorLink x:href="#{id}" x:label="it"/>'
    + "".join(f'<smLocatorLink x:href="#area-{b}" x:label="{b}"/>' for b in sorted(blocks))
    + "".join(f'<smArcLink x:from="it" x:to="{b}"/>' for b in blocks)
    + "</smLinkGrp>"
    for id, blocks in LINKED.items()
)


@pytest.mark.parametrize(
    "links",
    [(INLINE,), (BARE, SM_LINKS, AREAS), (BARE, GROUPS, AREAS)],
    ids=["fptr", "smLink", "smLinkGrp"],
)
def test_an_article_reads_as_one_text(tmp_path, links):
    issue = Issue.of(tmp_path, PAGES, *links)
    assert issue.texts() == TEXTS
    assert issue.titles() == {"tide": "High tide", "eels": "[Article]", "rope": "[Advertisement]"}
    assert [unit.kind for unit in issue.units.values()] == ["article", "article", "advertisement"]
    assert issue.find("normalize-space(//t:head)") == "HIGH TIDE."
    assert (issue.document.contents[0].title, issue.document.contents[0].pages) == (
        "High tide",
        [1, 3],
    )
    assert issue.text() == f"The Estuary Post {' '.join(TEXTS.values())} Wind from the east"
    assert [(p.key, p.label) for p in issue.document.pages] == [
        (f"f{n}", f"{n}r") for n in (1, 2, 3)
    ]
    assert issue.reported() == []


def test_the_tei_is_valid_and_keeps_the_pages_and_the_articles(shared, tmp_path):
    cut = division("ARTICLE", "wind", "", at(3, "f.1.2", "f.1.3"))
    folder = lay_out(tmp_path / "issue", files(PAGES, INLINE + cut))
    assert_round_trip(shared, folder, tmp_path)
    converted(folder, "tei", tmp_path / "out/issue.xml")
    again = Issue(tmp_path / "out/issue.xml")
    assert again.texts() == TEXTS | {"wind": "from the"}
    assert [page.key for page in again.document.pages] == ["f1", "f2", "f3"]


@pytest.mark.parametrize("hyphen", "-¬⸗")
def test_no_word_runs_into_the_next_article_on_the_next_page(tmp_path, hyphen):
    logical = division("ARTICLE", "a", "", at(1, "a")) + division("ARTICLE", "b", "", at(2, "b"))
    pages = [column("a", f"low water{hyphen}"), column("b", "fowl are back")]
    assert Issue.of(tmp_path, pages, logical).text() == f"low water{hyphen} fowl are back"


def test_an_article_may_begin_inside_a_line(tmp_path):
    logical = division("ARTICLE", "a", "", at(1, "x.1.1", "x.2.1"))
    logical += division("ARTICLE", "b", "", at(1, "x.2.2", "x.3.1"))
    issue = Issue.of(tmp_path, [column("x", "Nets were", "lost. Oars were bro~", "ken.")], logical)
    assert issue.texts() == {"a": "Nets were lost.", "b": "Oars were broken."}
    assert [line.text for line in issue.zones("line")][1] == "lost. Oars were bro-"


def test_a_range_of_words_is_in_the_order_of_the_file(tmp_path):
    """Here that is from the left, in a line that is read from the right."""
    strings = "<SP/>".join(
        f'<String ID="w{n}" CONTENT="{word}" HPOS="{100 * n}" VPOS="0" WIDTH="90" HEIGHT="40"/>'
        for n, word in enumerate(["גג", "בב", "אא"])
    )
    pages = [f'<TextBlock ID="b"><TextLine>{strings}</TextLine></TextBlock>' + column("x", "דד")]
    issue = Issue.of(tmp_path, pages, division("ARTICLE", "a", "", at(1, "w0", "x.1.1")))
    assert issue.texts() == {"a": "אא בב גג דד"}


def test_shapes_alone_and_the_smaller_of_two(tmp_path):
    logical = division("ARTICLE", "a", "", within(1, "0,90,450,900"), within(1, "450,90,900,190"))
    logical += division("ARTICLE", "b", "", within(1, "90,590,410,590,410,650,90,650", "POLY"))
    logical += division("ARTICLE", "c", "", within(2, "250,120,30", "CIRCLE"))
    assert Issue.of(tmp_path, PAGES, logical).texts() == {
        "a": "HIGH TIDE. Water came over the harbour wall and the cause-",
        "b": "Eels are dear-",
        "c": "Rope for sale",
    }


def test_shapes_in_pixels_on_a_page_that_is_measured_otherwise(tmp_path):
    pages = [alto(column("a", "Left") + column("b", "Right", x=500), unit="mm10")]
    logical = division("ARTICLE", "a", "", within(1, "1000,0,2000,3000"))
    mix = "<imageWidth>2000</imageWidth><imageHeight>3000</imageHeight>"
    sized = Issue.of(tmp_path, pages, logical, head=f'<amdSec ID="mix">{mix}</amdSec>')
    assert sized.texts() == {"a": "Right"}
    unsized = Issue.of(tmp_path, pages, logical)
    assert (unsized.texts(), unsized.text()) == ({}, "Left Right")
    assert "its image has no stated size" in unsized.reported()[0]


def test_pages_with_the_same_ids_and_no_physical_map(tmp_path):
    logical = division("ARTICLE", "a", "", at(1, "x"), at(2, "x"))
    written = files([column("x", "One"), column("x", "two")], logical)
    written["mets.xml"] = re.sub(
        '<structMap TYPE="PHYSICAL">.*</structMap>', "", written["mets.xml"]
    )
    assert Issue(lay_out(tmp_path / "issue", written)).texts() == {"a": "One two"}


def test_regions_of_page(tmp_path):
    regions = region("", (0, 0, 400, 80), "One", attributes='id="r1"')
    regions += region("", (0, 100, 400, 80), "Two", "Three", attributes='id="r2"')
    logical = division("article", "b", "", at(1, "r2")) + division("article", "a", "", at(1, "r1"))
    assert Issue.of(tmp_path, [page(regions)], logical).texts() == {"b": "Two Three", "a": "One"}


def test_columns_of_several_articles_make_no_table(tmp_path):
    columns = "".join(column(f"c{n}", f"{n}1", f"{n}2", x=310 * n) for n in range(4))
    logical = "".join(division("ARTICLE", f"a{n}", "", at(1, f"c{n}")) for n in range(4))
    for blocks in (columns, f'<ComposedBlock ID="t" TYPE="table">{columns}</ComposedBlock>'):
        texts = Issue.of(tmp_path, [blocks], logical).texts()
        assert texts == {f"a{n}": f"{n}1 {n}2" for n in range(4)}


def test_running_titles_and_blank_pages_do_not_make_the_text_return(tmp_path):
    margin = f'<TopMargin ID="m">{column("t", "Tides 3", y=0)}</TopMargin>'
    pages = [column("a", "Over the cause~"), "", alto(column("b", "way."), margins=margin)]
    issue = Issue.of(tmp_path, pages, division("CHAPTER", "c", "", at(1, "a"), at(3, "b")))
    assert issue.texts() == {"c": "Over the causeway."}
    assert issue.text(Role.PARATEXT) == "Tides 3"
    assert [passage.page for passage in issue.document.passages] == [1, 2, 3]


def test_sections_hold_articles_and_an_article_its_pictures(tmp_path):
    picture = division("ILLUSTRATION", "pic", "A rope", at(2, "d"))
    article = division("ARTICLE", "eels", "", picture, division("TEXT", "", "", at(1, "b")))
    section = division("SECTION", "news", "News", division("TITLE", "", "", at(1, "mast")), article)
    issue = Issue.of(tmp_path, PAGES, section + division("ARTICLE", "wind", "", at(3, "f")))
    assert list(issue.units) == ["news", "news.eels", "wind"]
    assert issue.texts()["news.eels"] == "Rope for sale Eels are dear-"
    assert issue.find("//t:head") == [], "the printed heading is not its title"


def test_what_cannot_be_followed_is_reported(tmp_path):
    logical = (
        division("ARTICLE", "a", "", at(1, "a"), at(1, "nothing"), at(9, "a"), at(2, "d"))
        + division("ARTICLE", "b", "", at(1, "a"), at(1, "b"))
        + division("ARTICLE", "c", "Lost")
        + division("ARTICLE", "d", "", within(1, "1,2,x"), within(1, "0,900,9,990"))
    )
    links = '<smLink x:from="c" x:to="nowhere"/>'
    issue = Issue.of(tmp_path, [PAGES[0], None, PAGES[2]], logical, links)
    assert issue.reported() == [
        "no division has the id “nowhere”",
        "no file has the id “text9”",
        "article a has a page whose file was not read",
        "article a: f1.xml has nothing called “nothing”",
        "article d has COORDS of no use: 'x' is not a number of pixels",
        "article d has COORDS in which nothing stands",
        "article b points to text that article a has already",
        "article c “Lost” leads to no page, and is left out",
    ]
    assert {n.file.name for n in issue.warnings("broken-division")} == {"mets.xml"}
    assert issue.texts() == {"a": "Water came over the har-", "b": "Eels are dear-", "d": ""}


IDS = {1: ["p", "mast", "h", "a.1.2", "a.1.4", "b", "c.1", "none"], 2: ["d"], 3: ["e.1.2", "f"]}
POINTERS = st.sampled_from([1, 2, 3]).flatmap(
    lambda n: (
        st.builds(at, st.just(n), st.sampled_from(IDS[n]), st.sampled_from(["", *IDS[n]]))
        | st.sampled_from([within(n, "0,0,450,400"), f'<fptr FILEID="image{n}"/>'])
    )
)
KINDS = st.sampled_from(["ARTICLE", "chapter", "TITLE", "illustration", "a b'", ""])
MAPS = st.recursive(
    POINTERS,
    lambda inner: st.builds(
        lambda kind, label, inside: division(kind, "", label, *inside),
        KINDS,
        st.sampled_from(["", "High tide", "1. Wind from the east"]),
        st.lists(inner, max_size=3),
    ),
)


@settings(max_examples=60)
@given(st.lists(MAPS, min_size=1, max_size=4))
def test_no_map_loses_or_doubles_a_word_or_moves_a_page(tmp_path_factory, divisions):
    def words(book):
        passages = book.document.passages
        spans = [
            (p.page, s.zone, p.text[s.start : s.end].strip()) for p in passages for s in p.spans
        ]
        return Counter(book.text(layer=Layer.DIPLOMATIC).split()), Counter(spans)

    folder = tmp_path_factory.mktemp("maps")
    issue = Issue.of(folder, PAGES, "".join(divisions))
    assert words(issue) == words(Book.of(folder, *map(alto, PAGES)))
    assert [page.key for page in issue.document.pages] == ["f1", "f2", "f3"]
    assert issue.warnings("bad-declaration") == []
