"""The structure of a description, as keys that are put into the reader's language when shown."""

from enum import StrEnum

from msgspec import Struct

from edition.source.dates.date import Date


class Group(StrEnum):
    """What a part of a header is about."""

    SOURCE = "source"
    """The manuscripts or stones that are the document's own."""
    WITNESSES = "witnesses"
    EDITION = "edition"
    COLLECTION = "collection"
    """What it inherits about the edition from its `teiCorpus`."""


class Shape(StrEnum):
    SECTION = "section"
    """It stands under a heading."""
    ROW = "field"
    """It stands beside a label."""
    PHRASE = "phrase"
    """It stands in a sentence."""


class Field(Struct, array_like=True):
    shape: Shape
    name: str
    """The key of its label: as a rule its element's name. Without one it has no label."""
    kind: str = ""
    """Its `@type`."""
    number: str = ""
    particulars: list[tuple[str, str]] = []
    """What its attributes say, by their names."""
    date: Date | None = None
    opening: str = ""
    """Its first words, which its particulars need not repeat."""
    page: int | None = None
    """The position of the page that it refers to."""
