"""Divisions that point to whole pages, as a book's do."""

import pytest

from edition.source.roles import Role
from tests.edition.formats.conversion.test_round_trips import assert_round_trip
from tests.edition.formats.conversion.to_tei.divisions.files import (
    Issue,
    column,
    division,
    files,
    on_pages,
)
from tests.edition.formats.pagefiles import lay_out, page, region

PAGES = [
    "",
    column("a", "CHAPTER I.", "OF NETS.", "Nets are of hemp,"),
    # Its running title is already that of the next chapter.
    column("b", "Of Knots", "and are tar~", "red.", "CHAPTER II.", "OF KNOTZ.", "Knots hold."),
    column("c", "They also slip.", "The bowline", "It never jams."),
    column("d", "Hemp, 2"),
]
BOOK = (
    division("cover_front", "cover")
    + division("chapter", "nets", "Chapter I. Of nets")
    + division("chapter", "knots", "Chapter II. Of knots", division("section", "s", "The bowline"))
    + division("index", "index", "Index")
)
LINKS = on_pages(all=range(1, 6), cover=[1], nets=[2, 3], knots=[4, 3], s=[4], index=[5])


def test_a_chapter_begins_at_its_heading(tmp_path):
    book = Issue.of(tmp_path, PAGES, BOOK, LINKS)
    assert book.texts() == {
        "cover": "",
        "I": "CHAPTER I. OF NETS. Nets are of hemp, Of Knots and are tarred.",
        "II": "CHAPTER II. OF KNOTZ. Knots hold. They also slip. The bowline It never jams.",
        "II.s": "The bowline It never jams.",
        "index": "Hemp, 2",
    }
    assert book.titles()["cover"] == "[Cover front]"
    heads = [" ".join("".join(head.itertext()).split()) for head in book.find("//t:head")]
    assert heads == ["CHAPTER I. OF NETS.", "CHAPTER II. OF KNOTZ.", "The bowline"]
    assert [passage.page for passage in book.document.passages] == [1, 2, 3, 4, 5]
    assert book.reported() == []


def test_the_tei_is_valid_and_goes_back_to_the_pages(shared, tmp_path):
    assert_round_trip(shared, lay_out(tmp_path / "book", files(PAGES, BOOK, LINKS)), tmp_path)


def test_a_beginning_that_cannot_be_found_is_reported(tmp_path):
    logical = division("chapter", "a", "Nets") + division("chapter", "b", "Something else")
    pages = [column("a", "One"), column("b", "Two", "Three")]
    book = Issue.of(tmp_path, pages, logical, on_pages(a=[1, 2], b=[2]))
    assert book.texts() == {"a": "One", "b": "Two Three"}
    (notice,) = book.warnings("uncertain-beginning")
    assert "chapter b “Something else” begins on page 2r" in notice.detail


def test_the_pages_own_labels_place_a_heading_and_its_notes(tmp_path):
    regions = (
        region("paragraph", (200, 0, 400, 80), "It ends.")
        + region("heading", (200, 200, 400, 40), "Second")
        + region("paragraph", (200, 300, 400, 80), "It begins.")
        + region("marginalia", (0, 0, 150, 40), "Early")
        + region("marginalia", (0, 300, 150, 40), "Late")
    )
    logical = division("chapter", "a") + division("chapter", "b")
    book = Issue.of(tmp_path, [page(regions)], logical, on_pages(a=[1], b=[1]))
    assert book.texts() == {"a": "It ends.", "b": "Second It begins."}
    assert book.texts(Role.NOTES) == {"a": "Early", "b": "Late"}
    assert book.titles()["b"] == "Second"


def test_an_illustration_does_not_take_the_text_of_its_page(tmp_path):
    logical = division("chapter", "a", "", division("illustration", "pic", "A net"))
    logical += division("chapter", "b")
    pages = [column("a", "Tar~"), column("b", "red nets."), column("c", "Knots.")]
    book = Issue.of(tmp_path, pages, logical, on_pages(a=[1, 2], pic=[1], b=[3]))
    assert book.text() == "Tarred nets. Knots."
    assert (book.texts()["a"], book.texts()["a.pic"]) == ("Tarred nets.", "")


@pytest.mark.parametrize(
    ("labels", "more", "refs"),
    [
        (["1. Nets", "2. Knots"], ["", ""], ["1", "2"]),
        (["Nets", "Knots"], ['ORDERLABEL="[4]"', 'ORDERLABEL="Cap. V."'], ["4", "V"]),
        (["Nets", "Knots"], ['DMDID="record"', 'ORDERLABEL="1824-02-17"'], ["7", "b"]),
        (["Nets", "Knots"], ['ORDERLABEL="1"', 'ORDERLABEL="I"'], ["a", "b"]),
        (["L. Annaeus", "C. Plinius"], ["", ""], ["a", "b"]),
        (["Preface", "Kapitel 12"], ["", ""], ["a", "12"]),
    ],
)
def test_a_number_is_preferred_to_an_id(tmp_path, labels, more, refs):
    record = '<dmdSec ID="record"><mods><titleInfo><partNumber>7</partNumber></titleInfo></mods>'
    stated = zip("ab", labels, more, strict=True)
    logical = "".join(division("chapter", id, label, more=rest) for id, label, rest in stated)
    links = on_pages(a=[1], b=[2])
    assert (
        list(Issue.of(tmp_path, PAGES[3:], logical, links, head=f"{record}</dmdSec>").units) == refs
    )


@pytest.mark.parametrize(
    ("logical", "links"),
    [
        (division("chapter", "a", "Nets"), '<smLink x:from="a" x:to="leaves"/>'),
        (division("preface", "a"), ""),
        (division("page", "a", "1") + division("page", "b", "2"), on_pages(a=[2], b=[1])),
        ('<div TYPE="volume"><mptr/></div>' * 2, on_pages(all=[1, 2])),
    ],
)
def test_a_map_that_divides_nothing_changes_nothing(tmp_path, logical, links):
    book = Issue.of(tmp_path, PAGES, logical, links)
    assert book.encoded.tei == Issue.of(tmp_path, PAGES, "").encoded.tei
    assert (book.units, book.reported()) == ({}, [])
