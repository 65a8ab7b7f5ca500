"""A document: what its header says, its pages, its text and what the text names."""

import re
from typing import Literal

from msgspec import Struct

from edition.source import conventions
from edition.source.dates.date import Date
from edition.source.metadata.collections import Membership
from edition.source.pages import Page
from edition.source.parallels import Tie
from edition.source.passages import Markup, Passage
from edition.source.roles import Role
from edition.source.units import Numbering, Unit
from edition.source.versions import Authority, Version

_LIFE = re.compile(r"(?:,| \() ?(?:\w{1,3}\. ?)*\d{3,4}\??(?:[-–][^,()]{0,12})?\)?\.?$")


class Name(Struct, frozen=True, array_like=True):
    """Of a person or a body."""

    text: str
    """In the order of the file. A surname that stands first has a comma after it."""
    surname: str = ""
    forenames: str = ""
    """With any particle, as in "Alexander von". Both parts are empty unless the file marks them."""

    def __str__(self) -> str:
        return self.text

    @property
    def inverted(self) -> str:
        """As a catalogue files it, and without the dates of a life."""
        return f"{self.surname}, {self.forenames}" if self.surname else _LIFE.sub("", self.text)

    @property
    def spoken(self) -> str:
        """As it stands in a sentence."""
        is_inverted = self.surname and self.text.startswith(f"{self.surname},")
        return f"{self.forenames} {self.surname}" if is_inverted else self.text


class Credit(Struct, array_like=True):
    responsibility: str
    names: list[str]


class Metadata(Struct):
    """The header, as plain text. What it does not say is empty."""

    title: str
    subtitle: str = ""
    title_language: str = ""
    """An edition of a Greek papyrus may have an English title."""
    authors: list[Name] = []
    editors: list[Name] = []
    translators: list[Name] = []
    credits: list[Credit] = []
    date: Date | None = None
    """Of the work or its source, and of a modern edition only if it says so."""
    language: str = ""
    """Of the text itself, as a BCP 47 tag."""
    direction: Literal["ltr", "rtl"] = "ltr"
    summary: str = ""
    source: str = ""
    """The book or manuscript, as a citation or a shelf mark."""
    publisher: str = ""
    published: str = ""
    licence: str = ""
    licence_url: str = ""
    """Only ever http or https, like `same_as`."""
    same_as: str = ""
    """Another IIIF manifest of the same source."""
    work: str = ""
    """Any name for the work. Documents that have the same are parallels."""
    is_description: bool = False
    """It has no text, and the description of a manuscript takes the place of one."""
    is_summary_described: bool = False
    """`summary` is from the description of its own source, and is shown with that."""


class Heading(Struct, array_like=True):
    """An entry of the table of contents."""

    title: str
    depth: int
    """From 1."""
    passage: int
    page: int | None
    number: int | None = None
    """Among the headings. None for a unit that has no heading."""
    ref: str = ""
    pages: list[int] = []
    """All those of a unit that has no heading."""


class Extent(Struct, array_like=True, gc=False):
    """A stretch of one passage's text."""

    passage: int
    start: int
    end: int


class Mention(Struct, array_like=True):
    """An element of the text that may name something. Its pointers are left unresolved."""

    element: str
    attributes: dict[str, str]
    """By local name."""
    line: int
    """In the source file."""
    role: Role
    text: str
    """As it reads; for a speech, its speaker."""
    extents: list[Extent]
    """One for each of its parts and each passage that it touches, and never none."""


class Document(Struct):
    name: str
    """What its id is made from: a file's or folder's name without suffixes, or an `xml:id`."""
    metadata: Metadata
    pages: list[Page]
    passages: list[Passage]
    markup: list[Markup]
    """One for each passage."""
    contents: list[Heading]
    mentions: list[Mention]
    numberings: list[Numbering] = []
    units: list[list[Unit]] = []
    """Those of each numbering, in the order of the text."""
    versions: list[Version] = []
    authorities: list[Authority] = []
    convention: conventions.Name = "documentary"
    ties: list[Tie] = []
    header: bytes = b""
    """What its header says of the source and the edition, as TEI."""
    memberships: list[Membership] = []
    title_in_file: str = ""
    """If a catalogue has given it another."""
