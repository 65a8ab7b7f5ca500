from fnmatch import fnmatchcase

from hypothesis import given
from hypothesis import strategies as st
from msgspec import msgpack

from edition.search.contents import Content, Strand
from edition.search.index.positions import layout
from edition.search.index.positions.vocabulary import Vocabulary
from edition.search.index.positions.writing import SegmentWriter
from edition.search.query.likeness import Wildcard
from edition.source.roles import Role
from edition.source.units import Section

# Of one, two, three and four bytes.
LETTERS = "aaβ山𐌰"


def vocabulary_of(words):
    text, writer = "".join(f" {word}" for word in words), SegmentWriter()
    strand = Strand(f"{text} ", len(text), [], [Section.WORK], [0])
    writer.add(0, {"": Content({Role.MAIN: strand}, [])})
    (table,) = msgpack.decode(writer.finish(), type=layout.Segment).tables.values()
    return Vocabulary(table)


@given(
    st.sets(st.text(LETTERS, min_size=1, max_size=4), max_size=40),
    st.lists(st.text(LETTERS + "**??", min_size=1, max_size=5), min_size=5, max_size=5),
)
def test_a_wildcard_stands_for_the_words_that_a_shell_would_take(words, patterns):
    vocabulary = vocabulary_of(words)
    for pattern in patterns:
        found = [vocabulary.word(n).decode() for n in vocabulary.numbers(Wildcard(pattern))]
        assert found == sorted(word for word in words if fnmatchcase(word, pattern)), pattern
