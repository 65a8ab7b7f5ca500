from fnmatch import fnmatchcase
from random import Random

from hypothesis import given
from hypothesis import strategies as st
from msgspec import msgpack

from edition.search.contents import Content, Strand
from edition.search.index.positions import layout, writing
from edition.search.index.positions.tables import Table
from edition.search.index.positions.vocabulary import Vocabulary
from edition.search.query.likeness import Wildcard
from edition.source.passages import BARRIER
from edition.source.roles import Role
from edition.source.units import Section

# Of one, two, three and four bytes.
LETTERS = "aaβ山𐌰"


def segment_of(words):
    text, writer = "".join(f" {word}" for word in words), writing.SegmentWriter()
    strand = Strand(f"{text} ", len(text), [], [Section.WORK], [0])
    writer.add(0, {"": Content({Role.MAIN: strand}, [])})
    return writer.finish()


def test_a_segment_has_the_positions_of_each_word():
    words = Random(0).choices(["b", "a", "ab", "山", "&", BARRIER], k=300)
    (stored,) = msgpack.decode(segment_of(words), type=layout.Segment).tables.values()
    table = Table(stored)
    for word in set(words) - {BARRIER}:
        found = table.positions(table.vocabulary.numbers(frozenset([word])))
        assert found.tolist() == [n for n, each in enumerate(words) if each == word]
    assert table.barriers.tolist() == [n for n, w in enumerate([*words, BARRIER]) if w == BARRIER]


@given(
    st.sets(st.text(LETTERS, min_size=1, max_size=4), max_size=40),
    st.lists(st.text(LETTERS + "**??", min_size=1, max_size=5), min_size=5, max_size=5),
)
def test_a_wildcard_stands_for_the_words_that_a_shell_would_take(words, patterns):
    (table,) = msgpack.decode(segment_of(words), type=layout.Segment).tables.values()
    vocabulary = Vocabulary(table)
    for pattern in patterns:
        found = [vocabulary.word(n).decode() for n in vocabulary.numbers(Wildcard(pattern))]
        assert found == sorted(word for word in words if fnmatchcase(word, pattern)), pattern
