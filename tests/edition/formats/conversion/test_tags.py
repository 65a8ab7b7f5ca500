"""A tag with a TEI namesake means what that element means."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from edition.formats.alto.write import write_alto
from edition.formats.conversion.tags import ELEMENTS
from edition.formats.page.write import write_page
from edition.source.passages import Layer
from edition.source.roles import Role
from tests.edition.formats.pagefiles import (
    Book,
    alto,
    assert_valid,
    block,
    equiv,
    line,
    page,
    region,
    tag,
)

BOX = (0, 0, 900, 400)


def words_of(text):
    def glyphs(word):
        return "".join(f"<Glyph>{equiv(glyph)}</Glyph>" for glyph in word)

    return "".join(f"<Word>{glyphs(word)}{equiv(word)}</Word>" for word in text.split())


def tagged(tmp_path, text, tags, has_words=False):
    inside = words_of(text) if has_words else ""
    return Book.of(tmp_path, page(region("", BOX, line(text, custom=tags, inside=inside))))


def layers(book):
    return book.text(), book.text(layer=Layer.DIPLOMATIC)


@pytest.mark.parametrize("has_words", [False, True])
@pytest.mark.parametrize(
    ("tags", "reading", "diplomatic"),
    [
        (tag("supplied", 4, 3), "the old mill", "the mill"),
        (tag("supplied", 4, 3, reason="lost"), "the old mill", "the [...] mill"),
        (tag("supplied", 9, 1, reason="ink blot"), "the old mill", "the old m[.]ll"),
        (tag("ex", 9, 2), "the old mill", "the old ml"),
        (tag("surplus", 4, 3), "the mill", "the old mill"),
        (tag("secl", 4, 3), "the mill", "the old mill"),
        (tag("del", 4, 3), "the mill", "the old mill"),
        (tag("strikethrough", 4, 3), "the mill", "the old mill"),
        (tag("textStyle", 4, 3, bold="true", strikethrough="true"), "the mill", "the old mill"),
        (tag("del", 0, 7) + tag("restore", 4, 3), "old mill", "the old mill"),
        (tag("add", 4, 3), "the old mill", "the old mill"),
        (tag("sic", 4, 3), "the old mill", "the old mill"),
        (tag("sic", 4, 3, correction="oat"), "the oat mill", "the old mill"),
        (tag("corr", 4, 3, sic="odl"), "the old mill", "the odl mill"),
        (tag("orig", 0, 3, reg="The"), "The old mill", "the old mill"),
        (tag("expan", 0, 3, abbr="ye"), "the old mill", "ye old mill"),
        (tag("unclear", 4, 3, alternative="odd"), "the old mill", "the old mill"),
        (tag("gap", 10, 0), "the old mi…ll", "the old mi…ll"),
        (tag("gap", 9, 2), "the old m…l", "the old m…l"),
        (tag("gap", 3, 5), "the mill", "the mill"),
        (tag("gap", 12, 0), "the old mill", "the old mill"),
        (tag("blackening", 4, 3), "the mill", "the mill"),
        (tag("abbrev", 4, 8, expansion="X") + tag("del", 4, 3), "the X", "the old mill"),
        (
            tag("supplied", 0, 12, reason="lost") + tag("place", 8, 4),
            "the old mill",
            "[... ... ....]",
        ),
    ],
)
def test_the_two_layers(tmp_path, tags, reading, diplomatic, has_words):
    assert layers(tagged(tmp_path, "the old mill", tags, has_words)) == (reading, diplomatic)


def test_attributes_are_kept_where_tei_has_them(tmp_path):
    tags = tag("add", 0, 3, place="above", hand="#h2", colour="red")
    tags += tag("unclear", 4, 3, reason="faded", cert="Low", alternative="odd")
    tags += tag("gap", 8, 0, quantity="3", unit="chars") + tag("foreign", 8, 4, lang="lat")
    book = tagged(tmp_path, "the old mill", tags)
    assert [dict(e.attrib) for e in book.find("//t:add | //t:unclear[1] | //t:ab/t:gap")] == [
        {"hand": "#h2", "place": "above"},
        {"reason": "faded", "cert": "low"},
        {"unit": "chars", "quantity": "3"},
    ]
    assert book.find("//t:foreign/@xml:lang") == ["la"]
    assert book.text(layer=Layer.THIRD) == "the odd mill"


@pytest.mark.parametrize(("typed", "note"), [("[...]", ""), ("xxx", ""), ("torn", "torn")])
def test_what_is_typed_for_a_gap_is_not_text(tmp_path, typed, note):
    book = tagged(tmp_path, typed, tag("gap", 0, len(typed)), has_words=True)
    assert [book.text(role) for role in Role] == ["", note, "", ""]


def test_tags_and_styles_of_words_and_regions(tmp_path):
    words = (
        f'<Word custom="{tag("supplied", 0, 3)}">{equiv("the")}</Word>'
        f'<Word>{equiv("old")}<TextStyle strikethrough="true"/></Word>'
        f'<Word custom="{tag("abbrev", 0, 2, expansion="mill")}">{equiv("ml")}</Word>'
    )
    regions = region("", BOX, line("", inside=words, custom=tag("abbrev", 8, 2, expansion="mill")))
    custom = f'custom="{tag("del", 3, 6)}"'
    regions += region("", (0, 500, 900, 90), equiv("by an\nold weir"), attributes=custom)
    book = Book.of(tmp_path, page(regions))
    assert layers(book) == ("the mill by weir", "old ml by an old weir")
    assert len(book.find("//t:abbr")) == 1


def test_an_alto_tag_with_a_namesake(tmp_path):
    strings = '<String CONTENT="old" TAGREFS="t"/><String CONTENT="mill"/>'
    head = '<Tags><OtherTag ID="t" LABEL="surplus"/></Tags>'
    assert layers(Book.of(tmp_path, alto(block(strings), head=head))) == ("mill", "old mill")


@pytest.mark.parametrize(
    ("custom", "words"),
    [
        (tag("blackening", 3, 4), words_of("to Qqqq.")),
        (tag("blackening", 3, 4), words_of("to Qqq")),
        (tag("blackening", 3, 4) + tag("person", 0, 7, key="Qqqq") + tag("gap", 3, 5), ""),
        (tag("blackening", 3, 4) + tag("abbrev", 3, 5, expansion="Qqqquist"), ""),
        ("blackening {comment:Qqqq;}", ""),
        ("", f'<Word custom="{tag("blackening", 0, 4)}">{equiv("Qqqq")}</Word>'),
        ("", f'<Word custom="{tag("blackening", 0, 3)}">{equiv("Qqq")}</Word>'),
    ],
)
def test_what_is_blackened_is_nowhere(tmp_path, custom, words):
    book = Book.of(tmp_path, page(region("", BOX, line("to Qqqq.", custom=custom, inside=words))))
    (leaf,) = book.document.pages
    texts = "".join(passage.text for passage in book.document.passages)
    for published in (book.encoded.tei, write_alto(leaf), write_page(leaf), texts.encode()):
        assert b"qq" not in published
    assert len(book.warnings("blackened-text")) == 1


def test_a_blackened_region_is_reported(tmp_path):
    book = Book.of(tmp_path, page('<UnknownRegion id="r" custom="structure {type:Blackening;}"/>'))
    assert [notice.detail for notice in book.warnings("blackened-region")] == ["r"]
    assert book.warnings("unknown-label") == []


def abbreviations(text, **expansions):
    return "".join(
        tag("abbrev", text.index(short), len(short), expansion=long)
        for long, short in expansions.items()
    )


@pytest.mark.parametrize("has_words", [False, True])
@pytest.mark.parametrize(
    ("text", "expansions", "reading"),
    [
        ("G.P.O., at", {"General": "G.", "Post": "P.", "Office": "O."}, "General Post Office, at"),
        ("i.e. so", {"id": "i.", "est": "e."}, "id est so"),
        ("dñsnr̃ est", {"dominus": "dñs", "noster": "nr̃"}, "dominus noster est"),
        ("St.Ives", {"Saint": "St."}, "Saint Ives"),
        ("No.5", {"Number": "No."}, "Number 5"),
        ("ꝯꝑtum est", {"com": "ꝯ", "per": "ꝑ"}, "compertum est"),
        ("ꝑꝰ est", {"par": "ꝑ", "us": "ꝰ"}, "parus est"),
        ("ꝑtes", {"par": "ꝑ"}, "partes"),
    ],
)
def test_abbreviations_side_by_side(tmp_path, text, expansions, reading, has_words):
    book = tagged(tmp_path, text, abbreviations(text, **expansions), has_words)
    assert layers(book) == (reading, text)


def test_abbreviations_side_by_side_in_alto(tmp_path):
    short = '<String CONTENT="{}" SUBS_TYPE="Abbreviation" SUBS_CONTENT="{}"/>'.format
    strings = short("P.", "Post") + short("O.", "Office") + '<SP/><String CONTENT="clerk"/>'
    assert layers(Book.of(tmp_path, alto(block(strings)))) == ("Post Office clerk", "P.O. clerk")


def test_an_abbreviation_over_two_lines_is_expanded_once(tmp_path):
    first = line("Har", custom=tag("abbrev", 0, 3, continued="true", expansion="Harbour"))
    second = line("br due", custom=tag("abbrev", 0, 2, continued="true"))
    assert Book.of(tmp_path, page(region("", BOX, first, second))).text() == "Harbour due"


PROPERTIES = st.dictionaries(
    st.sampled_from("expansion sic corr alternative reason type subtype place when ref".split()),
    st.sampled_from(["lost", "a b", "1701"]),
    max_size=3,
)
TAGS = st.builds(
    lambda name, start, length, more: tag(name, start, length, continued="true", **more),
    st.sampled_from([*ELEMENTS, "blackening", "g", "addSpan", "join", "ours"]),
    st.integers(0, 8),
    st.integers(0, 8),
    PROPERTIES,
)


@settings(max_examples=150)
@given(st.lists(st.lists(TAGS, max_size=6), min_size=2, max_size=2), st.booleans())
def test_any_tags_give_valid_tei_and_no_warning(shared, tmp_path_factory, tags, has_words):
    inside = words_of("an old a") * has_words
    lines = [line("an old a", custom="".join(custom), inside=inside) for custom in tags]
    book = Book.of(tmp_path_factory.mktemp("tags"), page(region("", BOX, *lines)))
    assert_valid(shared, book.encoded.tei)
    kinds = {notice.concern.kind for notice in book.tree.notices}
    assert kinds <= {"image-not-found", "blackened-text"}
