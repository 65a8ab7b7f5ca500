"""Every order that a page file states is followed, and none loses text."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from edition.formats.conversion.stated_order import chained
from edition.source.roles import Role
from tests.edition.formats.pagefiles import Book, alto, block, coords, equiv, line, page, region


def chain(links):
    """Blocks a to d from the top down. `links` is like "ac cb"."""
    following = {link[0]: f'IDNEXT="{" ".join(link[1:])}"' for link in links.split()}
    place = 'HPOS="0" WIDTH="900" HEIGHT="90"'
    return "".join(
        block(name, attributes=f'ID="{name}" VPOS="{100 * n}" {place} {following.get(name, "")}')
        for n, name in enumerate("abcd")
    )


@pytest.mark.parametrize(
    ("links", "order", "warnings"),
    [
        ("ac cb", "a c b d", 0),
        ("dc cb ba", "d c b a", 0),
        ("ac bd", "a c b d", 0),
        ("ab db", "a c d b", 0),
        ("adc", "a d c b", 0),
        ("ac cb ba", "a c b d", 1),
        ("dc cb bc", "a d c b", 1),
        ("aa", "a b c d", 0),
        ("ad dx", "a d b c", 1),
    ],
)
def test_idnext(tmp_path, links, order, warnings):
    book = Book.of(tmp_path, alto(chain(links)))
    assert (book.text(), len(book.warnings("broken-order"))) == (order, warnings)


def test_idnext_through_a_rule_a_composed_block_and_onto_the_next_page(tmp_path):
    inner = block("f", attributes='ID="f"') + block("e", attributes='ID="e" IDNEXT="f"')
    more = f'<GraphicalElement ID="r" IDNEXT="k"/><ComposedBlock ID="k" IDNEXT="d">{inner}'
    first = alto(chain("ar cz") + more + "</ComposedBlock>")
    book = Book.of(tmp_path, first, alto(block("z", attributes='ID="z"')))
    assert (book.text(), book.warnings("broken-order")) == ("a e f d b c z", [])


@given(st.dictionaries(st.integers(0, 6), st.lists(st.integers(0, 6), max_size=3)))
def test_any_links_keep_every_item_once(links):
    ordered, loops = chained(list(range(7)), links)
    assert sorted(ordered) == list(range(7))
    for item, targets in links.items():
        for target in targets:
            assert ordered.index(item) < ordered.index(target) or (item, target) in loops


def reading_order(*groups):
    references = ("".join(f'<ElementRef REF="{n}"/>' for n in group.split(",")) for group in groups)
    inside = "".join(f"<OrderedGroup>{group}</OrderedGroup>" for group in references)
    return f"<ReadingOrder><UnorderedGroup>{inside}</UnorderedGroup></ReadingOrder>"


@pytest.mark.parametrize(
    ("groups", "links", "order"),
    [
        (["d,c", "b a"], "ab bc cd", "d c b a"),
        (["d,gone,c,b,a", "a,b,c,d"], "", "d c b a"),
        (["c,a"], "cd", "b c d a"),
    ],
)
def test_altos_reading_order_comes_before_idnext(tmp_path, groups, links, order):
    assert Book.of(tmp_path, alto(chain(links), head=reading_order(*groups))).text() == order


@pytest.mark.parametrize(
    ("names", "order"),
    [
        ("l3,l4,l2,l1", "e f g h c d a b"),
        ("l1,l3,l2,l4", "a b e f c d g h"),
        ("B2,l2", "e f g h a b c d"),
        ("h,g,f,e,d,c,b,a", "h g f e d c b a"),
    ],
)
def test_altos_reading_order_of_lines_and_words(tmp_path, names, order):
    def text_line(number, words):
        strings = "<SP/>".join(f'<String ID="{word}" CONTENT="{word}"/>' for word in words)
        return f'<TextLine ID="l{number}">{strings}</TextLine>'

    blocks = f'<TextBlock ID="B1">{text_line(1, "ab")}{text_line(2, "cd")}</TextBlock>'
    blocks += f'<TextBlock ID="B2">{text_line(3, "ef")}{text_line(4, "gh")}</TextBlock>'
    assert Book.of(tmp_path, alto(blocks, head=reading_order(names))).text() == order


def index(number):
    return "" if number is None else f"readingOrder {{index:{number};}}"


def stacked(*numbers):
    """Regions a, b, c from the top down, with these indexes."""
    return "".join(
        region("", (0, 100 * n, 900, 90), name, attributes=f'id="{name}" custom="{index(number)}"')
        for n, (name, number) in enumerate(zip("abc", numbers, strict=True))
    )


def group(*names):
    members = (f'<RegionRefIndexed index="{n - 1}" regionRef="{r}"/>' for n, r in enumerate(names))
    return (
        f"<ReadingOrder><OrderedGroup>{''.join(list(members)[::-1])}</OrderedGroup></ReadingOrder>"
    )


@pytest.mark.parametrize(
    ("regions", "order"),
    [
        (stacked(2, 0, 1), "b c a"),
        (group(*"cab") + stacked(0, 1, 2), "c a b"),
        (group("gone") + stacked(2, 0, 1), "b c a"),
        (group(*"cb") + stacked(1, 2, 0), "c a b"),
        (
            f'<TextRegion custom="{index(1)}">{stacked(2, 0, 1)}</TextRegion>'
            + region("", (0, 900, 900, 90), "z", attributes=f'custom="{index(0)}"'),
            "z b c a",
        ),
    ],
)
def test_the_indexes_of_regions(tmp_path, regions, order):
    assert Book.of(tmp_path, page(regions)).text() == order


def test_lines_of_which_only_some_have_an_index(tmp_path):
    lines = [line("b", custom=index(10)), line("c"), f'<TextLine index="9">{equiv("a")}</TextLine>']
    assert Book.of(tmp_path, page(region("", (0, 0, 9, 9), *lines))).text() == "a b c"


@pytest.mark.parametrize("text", ["", "low tide"])
def test_the_indexes_of_words(tmp_path, text):
    words = "".join(
        f'<Word custom="{index(n)}">{equiv(word)}</Word>' for n, word in ((1, "tide"), (0, "low"))
    )
    book = Book.of(tmp_path, page(region("", (0, 0, 9, 9), line(text, inside=words))))
    assert book.find("//t:w/text()") == book.text().split() == ["low", "tide"]


@pytest.mark.parametrize(("stated", "order"), [("bottom-to-top", "b a"), ("top-to-bottom", "a b")])
def test_the_order_of_lines_on_the_page(tmp_path, stated, order):
    lines = region("", (0, 0, 900, 90), "a", "b", attributes=f'textLineOrder="{stated}"')
    assert Book.of(tmp_path, page(lines)).text() == order


def related(kind, source, target, ends=("SourceRegionRef", "TargetRegionRef")):
    refs = f'<{ends[0]} regionRef="{source}"/><{ends[1]} regionRef="{target}"/>'
    return f'<Relations><Relation type="{kind}">{refs}</Relation></Relations>'


@pytest.mark.parametrize(
    ("relation", "text"),
    [
        (related("link", "a", "c"), "a c b"),
        (related("link", "a", "c", ["RegionRef"] * 2), "a c b"),
        (related("join", "a", "c"), "ac b"),
        (related("join", "a", "gone"), "a b c"),
        (related("join", "a", "c") + group(*"abc"), "a b c"),
    ],
)
def test_relations_of_regions(tmp_path, relation, text):
    assert Book.of(tmp_path, page(relation + stacked(None, None, None))).text() == text


def test_a_link_from_a_gloss_does_not_move_its_paragraph(tmp_path):
    gloss = region("marginalia", (900, 0, 90, 90), "nota", attributes='id="m"')
    book = Book.of(tmp_path, page(related("link", "m", "a") + stacked(None, None, None) + gloss))
    assert (book.text(), book.text(Role.NOTES)) == ("a b c", "nota")


def test_two_words_that_are_joined(tmp_path):
    parts = ("har", "bour")
    words = (f'<Word id="{part}">{coords(0, 0, 9, 9)}{equiv(part)}</Word>' for part in parts)
    lines = region("", (0, 0, 9, 9), *(line("", inside=word) for word in words))
    assert Book.of(tmp_path, page(related("join", *parts) + lines)).text() == "harbour"


@pytest.mark.parametrize(("kind", "text"), [("join", "a Ab c"), ("link", "a A b c")])
def test_a_drop_capital_that_names_its_paragraph(tmp_path, kind, text):
    capital = region("drop-capital", (0, 900, 90, 90), "A", attributes='id="A"')
    regions = related(kind, "A", "b") + stacked(None, None, None) + capital
    assert Book.of(tmp_path, page(regions)).text() == text
