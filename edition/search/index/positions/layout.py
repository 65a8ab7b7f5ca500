"""What the file of a segment holds. Each `memoryview` is an array of 32-bit integers."""

from msgspec import Struct

from edition.search.contents import Place
from edition.source.roles import Role

# What a stretch may have instead of the index of a place.
# Only the passage itself can tell whether a match there is a hit, or in which place.
UNKNOWN = -1
# No hit begins there, but one may end there.
MARGIN = -2
# The same after a strand with several places, where such a hit may touch more than its words do.
MIXED_MARGIN = -3


class Stretches(Struct, array_like=True):
    """Of positions, one after another."""

    bounds: memoryview
    """Where each begins, and where the last ends."""
    entries: memoryview
    """The index of each one's entry in `Segment.ids`."""
    places: memoryview
    """That of its place in `Segment.places`."""


class Table(Struct, array_like=True):
    """The strands of one kind, end to end. Each word in them has a position, from 0."""

    words: memoryview
    """Not integers: the distinct words in UTF-8, sorted, each with a space after it."""
    word_starts: memoryview
    """Where each begins in `words`, and where the last ends."""
    firsts: memoryview
    """The same for its positions."""
    positions: memoryview
    barriers: memoryview
    """The positions over which no phrase runs. One ends each strand."""
    text: Stretches
    extras: Stretches
    """Each is an extra and then its rivals."""
    seams: Stretches
    """Each has the seams of one strand, as pairs of words."""


class Segment(Struct, array_like=True):
    """The entries of a range of ids."""

    ids: list[int]
    places: list[Place]
    tables: dict[str, Table]


def table_name(role: Role, of_lemmas: bool, version: str) -> str:
    return f"{role} {'lemmas' if of_lemmas else 'words'} {version}"
