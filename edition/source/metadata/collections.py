"""The collections that a document is said to be in. Only the whole site can put them together."""

from enum import StrEnum

from msgspec import Struct


class Kind(StrEnum):
    CATALOGUE = "catalogue"
    CORPUS = "corpus"
    BOOK = "book"
    """A `TEI` of several texts."""
    PART = "part"
    """A `group` inside a book."""
    SERIES = "series"

    @property
    def is_in_file(self) -> bool:
        return self not in (Kind.CATALOGUE, Kind.SERIES)


class Step(Struct, array_like=True):
    """One collection on the way to a document."""

    kind: Kind
    title: str
    key: str = ""
    """Tells apart the books and corpora of one file."""
    number: str = ""
    """The document's place in its file, or in a series that of its volume."""
    identifier: str = ""
    editor: str = ""
    """These two tell apart series of one title."""


# From the outermost collection to the one that holds the document itself.
Membership = list[Step]


def book_title(memberships: list[Membership]) -> str:
    return next((s.title for steps in memberships for s in steps if s.kind is Kind.BOOK), "")
